"""The report as a PDF. Users' text reaches typst only as data, never as code."""

import json
import re
from itertools import groupby
from pathlib import Path
from typing import Any

from fta.foundation.text import Text
from reports.outline.blocks import GALLERY_GAP
from reports.printing.items import (
    INSET,
    TABLE_SIZE,
    Caption,
    Entry,
    Figure,
    Grid,
    Image,
    Item,
    Part,
    Row,
)
from reports.printing.sheet import EDGE, LINE, PAGE, PAGES, frame_picture, page_of, title_block
from reports.printing.volume import Volume
from reports.style import palette
from reports.style.lettering import shortened, width
from reports.table import Tone
from reports.typesetting import typeset, typeset_apart

_BREAK = "\u200b"


def document(volume: Volume) -> bytes:
    return _Document(volume).compiled()


def _breakable(text: str, room: float, size: float, bold: bool = False) -> str:
    """Text in which any word longer than ``room`` can be broken: typst would let it overflow."""
    if len(text) * size * 1.05 <= room:
        return text
    long_word = rf"[^ \n]{{{max(2, int(room / size / 1.05))},}}"

    def opened(match: re.Match[str]) -> str:
        if width(match[0], size, bold) <= room:
            return match[0]
        parts = re.findall(r"[^_./]*[_./]+|.+", match[0])
        return _BREAK.join(p if width(p, size, bold) <= room else _BREAK.join(p) for p in parts)

    return re.sub(long_word, opened, text)


class _Document:
    """Writes the data that report.typ sets."""

    def __init__(self, volume: Volume) -> None:
        self._volume, self._plan, self._control = volume, volume.plan, volume.control
        self._pages = [page_of(volume.paper, wide, volume.control.framed) for wide in (False, True)]
        self._room = self._pages[0].room.width
        self._files: dict[str, str | bytes] = {}

    def compiled(self) -> bytes:
        say, control, parts = self._volume.language, self._control, self._plan.parts
        figures = (item for part in parts for item in part.items if isinstance(item, Figure))
        data = {
            "language": say.code,
            "gap": GALLERY_GAP,
            "inset": INSET,
            "colours": palette.COLOURS | ({"navy": palette.INK} if control.framed else {}),
            "tones": {t.name: (palette.TONE_INK[t], palette.TONE_FILL[t]) for t in Tone},
            "pages": [self._page(wide) for wide in (False, True)],
            "numbering": say(Text("Page {page} of {pages}", page="\n", pages="\n")).split("\n"),
            "contents": say(Text("Contents")),
            "cover": self._cover(),
            "eskd": self._eskd() if control.framed else None,
            "runs": [
                {"wide": wide, "sections": list(map(self._section, own))}
                for wide, own in groupby(parts, lambda part: part.wide)
            ],
            "sheets": [
                (figure.caption.anchor, shortened(figure.caption.title, self._room - 70, 9))
                for figure in figures
                if figure.caption.anchor.startswith("sheet-")
            ],
        }
        self._files["report.json"] = json.dumps(data, ensure_ascii=False)
        source = Path(__file__).with_name("report.typ").read_text(encoding="utf-8")
        if self._volume.alone:
            return typeset(source, self._files, {})
        return typeset_apart(source, self._files)

    def _page(self, wide: bool) -> dict[str, Any]:
        page, control = self._pages[wide], self._control
        marking = shortened(control.marking, 0.45 * page.room.width, 7.5, bold=True)
        beside = page.room.width - width(marking, 7.5, bold=True) - 12
        return {
            **page._asdict(),
            "marking": marking,
            "running": shortened(control.stamp if control.framed else control.running, beside, 7.5),
            "stamp": shortened(control.stamp, page.room.width - 70, 7),
            "frame": self._file(frame_picture(page), "svg") if control.framed else None,
        }

    def _eskd(self) -> dict[str, Any]:
        blocks = (title_block(self._control, first) for first in (True, False))
        forms = [{**b._asdict(), "boxes": [box._asdict() for box in b.boxes]} for b in blocks]
        return {"forms": forms, "edge": EDGE, "line": LINE, "page": PAGE, "pages": PAGES}

    def _cover(self) -> dict[str, Any]:
        control, room = self._control, self._room
        return {
            "organisation": self._text(control.organisation, 12),
            "marking": self._text(control.marking, 10),
            "logo": control.logo and self._image(control.logo),
            "kind": control.kind,
            "title": _breakable(shortened(control.title, 4 * room, 22), room, 22, bold=True),
            "number": self._text(control.number, 14),
            "origin": control.origin,
            "signing": control.signing,
            "signatories": [[_breakable(t, room / 4, 9.5) for t in s] for s in control.signatories],
            "facts": [
                (_breakable(key, 0.27 * room, 9.5), self._entry(entry, 0.7 * room))
                for key, entry in control.facts
            ],
        }

    def _section(self, part: Part) -> dict[str, Any]:
        return {
            "key": part.key,
            "number": part.number,
            "level": part.level,
            "title": self._text(part.title, 14),
            "blocks": list(map(self._item, part.items)),
        }

    def _item(self, item: Item) -> dict[str, Any]:
        if isinstance(item, Grid):
            return self._grid(item)
        if isinstance(item, Figure):
            return {
                "kind": "figure",
                "images": list(map(self._image, item.images)),
                "caption": self._caption(item.caption),
                "changed": item.changed,
            }
        return {
            "kind": "text",
            "title": self._text(item.title, 10.5),
            "text": self._text(item.text, 10),
            "refers": self._refers(item.refers),
            "changed": item.changed,
        }

    def _grid(self, grid: Grid) -> dict[str, Any]:
        rooms = [size - 2 * INSET for size in grid.widths]
        rest = sum(rooms[1:])

        def row(own: Row) -> dict[str, Any]:
            cells = (
                self._entry(entry, sum(rooms[at : at + entry.span]))
                for at, entry in enumerate(own.entries)
            )
            folded = [[_breakable(text, rest, TABLE_SIZE) for text in pair] for pair in own.folded]
            return {
                "cells": list(cells),
                "folded": folded,
                "tall": own.tall,
                "changed": own.changed,
                "continues": own.continues,
            }

        titles = zip(grid.header, rooms, strict=False)
        return {
            "kind": "table",
            "caption": grid.caption and self._caption(grid.caption),
            "widths": grid.widths,
            "right": grid.right or [False] * len(rooms),
            "header": [_breakable(title, room, TABLE_SIZE, bold=True) for title, room in titles],
            "rows": list(map(row, grid.rows)),
            "short": grid.short,
            "notes": [self._text(note, TABLE_SIZE) for note in grid.notes],
        }

    def _entry(self, entry: Entry, room: float) -> object:
        """Most cells are plain text, and are given as that."""
        text = _breakable(entry.text, room, TABLE_SIZE, bold=entry.tone is not None)
        marks = {
            "tone": entry.tone and entry.tone.name,
            "to": entry.to in self._plan.anchors and entry.to,
            "span": entry.span > 1 and entry.span,
            "key": entry.is_key,
            "refers": self._refers(entry.refers),
        }
        given = {key: value for key, value in marks.items() if value}
        return {"text": text, **given} if given else text

    def _refers(self, names: tuple[str, ...]) -> list[tuple[str, str | None]]:
        anchors = self._plan.anchors
        return [
            (c.label, c.anchor if c.anchor in anchors else None) for c in self._plan.cited(names)
        ]

    def _caption(self, caption: Caption) -> dict[str, str]:
        text = " — ".join(filter(None, (caption.label, self._text(caption.title, 9))))
        return {"text": text, "anchor": caption.anchor}

    def _image(self, image: Image) -> dict[str, Any]:
        return {
            "file": self._file(image.data, image.suffix),
            "size": (image.width, image.height),
            "links": [link for link in image.links if f"sheet-{link.sheet}" in self._plan.anchors],
        }

    def _text(self, text: str, size: float) -> str:
        """Text that stands by itself, on most of the page's width."""
        return _breakable(text, 0.6 * self._room, size, bold=True)

    def _file(self, data: str | bytes, suffix: str) -> str:
        name = f"{len(self._files)}.{suffix}"
        self._files[name] = data
        return name
