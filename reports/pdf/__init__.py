"""The report as a document to print. Users' text reaches typst only as data, never as code."""

import json
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from pathlib import Path, PurePath
from typing import Any

from fta.foundation.text import Text
from reports.drawing.frame import paper_named
from reports.files.provenance import created, full_stamp, stamp, tool
from reports.outline.blocks import (
    Block,
    Drawings,
    Facts,
    Gallery,
    Outline,
    Paragraph,
    Section,
    first_rows,
    sheet_numbers,
)
from reports.outline.chapters import GALLERY_GAP
from reports.pdf.tables import Setter
from reports.pdf.volumes import Volume, divided
from reports.style import palette
from reports.style.lettering import shortened
from reports.table import Cell, Column, Status, Table, Tone, cell_text, table
from reports.tables.summary import outcome
from reports.typesetting import typeset, typeset_apart

_MARGIN = 27.9
_MOST_CUT_SETS = 20
_FEW_ROWS = 4
_FILES_ON_THE_COVER = 6
_ON_A_NEW_PAGE = ("fha", "compliance", "latent", "data", "method")


def text_width(paper: str) -> float:
    """In points. Every page lies on its side, as trees and wide tables need."""
    return paper_named(paper).width - 2 * _MARGIN


def documents(outline: Outline, paper: str) -> dict[str, Callable[[], bytes]]:
    """What sets ssa.pdf and, for a report too large for one volume, ssa-2.pdf and so on."""
    parts = divided((number, _for_print(section)) for number, section in outline.numbered())

    def compiled(index: int) -> bytes:
        return _Document(outline, paper, parts, index).compiled()

    return {_file_name(index): partial(compiled, index) for index in range(len(parts))}


def _file_name(index: int) -> str:
    return f"ssa-{index + 1}.pdf" if index else "ssa.pdf"


def _for_print(section: Section) -> Section:
    blocks = tuple(
        replace(block, cut_sets=first_rows(block.cut_sets, _MOST_CUT_SETS))
        if isinstance(block, Drawings) and block.cut_sets
        else block
        for block in section.blocks
    )
    # A tree tends to start a page, so a short table fills the rest of the page before it.
    last = blocks[-1] if blocks else None
    if isinstance(last, Table) and last.name == "importance" and len(last.rows) <= _FEW_ROWS:
        blocks = (*blocks[:-2], last, blocks[-2])
    return replace(section, blocks=blocks)


def _new_pages(volume: Volume) -> Iterator[bool]:
    """Whether each section starts a page. A chapter's heading is never left alone on one."""
    yield True
    for (_, before), (_, section) in pairwise(volume):
        wanted = bool(section.sections) or section.key in _ON_A_NEW_PAGE
        yield wanted and bool(before.blocks)


def _sheets_in(volume: Volume) -> set[int]:
    drawings = (b for _, section in volume for b in section.blocks if isinstance(b, Drawings))
    return {page.number for block in drawings for page in block.pages}


class _Document:
    def __init__(self, outline: Outline, paper: str, parts: Sequence[Volume], index: int) -> None:
        self._outline, self._paper, self._say = outline, paper, outline.language
        self._parts, self._index = parts, index
        self._sheets = _sheets_in(parts[index])
        keys = {section.key for _, section in parts[index]}
        anchors = {name: key for name, key in outline.anchors.items() if key in keys}
        self._setter = Setter(outline.language, text_width(paper), anchors)
        self._files: dict[str, str] = {}

    def compiled(self) -> bytes:
        own = self._parts[self._index]
        data = {
            **self._frame(),
            "cover": self._cover(),
            "volumes": self._list_of_volumes() if len(self._parts) > 1 else None,
            "sections": [
                self._section(*each, new_page)
                for each, new_page in zip(own, _new_pages(own), strict=True)
            ],
        }
        self._files["report.json"] = json.dumps(data, ensure_ascii=False)
        source = Path(__file__).with_name("report.typ").read_text(encoding="utf-8")
        if len(self._parts) > 1:
            return typeset_apart(source, self._files)
        return typeset(source, self._files, {})

    def _volume(self) -> Text | None:
        count = len(self._parts)
        return (
            Text("Volume {number} of {count}", number=self._index + 1, count=count)
            if count > 1
            else None
        )

    def _list_of_volumes(self) -> dict[str, Any]:
        def heading(number: str, section: Section) -> str:
            return f"{number} {self._say(section.title)}"

        titles = (Text("File"), Text("First section"), Text("Last section"), Text("Drawing sheets"))
        rows = (
            (
                _file_name(index),
                heading(*part[0]),
                heading(*part[-1]),
                sheet_numbers(_sheets_in(part)),
            )
            for index, part in enumerate(self._parts)
        )
        return self._setter.table(
            table("volumes", Text("Volumes"), map(Column, titles), rows), True
        )

    def _frame(self) -> dict[str, Any]:
        say, project, room = self._say, self._outline.assessment.project, text_width(self._paper)
        running = self._outline.title
        if project.revision:
            running += " · " + say(Text("Revision {revision}", revision=project.revision))
        if volume := self._volume():
            running += " · " + say(volume)
        return {
            "language": say.code,
            "paper": paper_named(self._paper)[:2],
            "margin": _MARGIN,
            "gap": GALLERY_GAP,
            "colours": palette.COLOURS,
            "tones": {t.name: (palette.TONE_INK[t], palette.TONE_FILL[t]) for t in Tone},
            "running": shortened(running, 0.52 * room, 7.5),
            "stamp": shortened(say(stamp(project)), 0.88 * room, 7),
            "page": say(Text("Page {page} of {pages}", page="\n", pages="\n")).split("\n"),
            "contents": say(Text("Contents")),
            "drawings": say(Text("Drawing sheets")),
        }

    def _cover(self) -> dict[str, Any]:
        say, assessment = self._say, self._outline.assessment
        project, basis = assessment.project, assessment.basis
        rows: list[tuple[Text, Cell]] = [
            (Text("Revision"), project.revision),
            (Text("Date"), created().date().isoformat()),
            (Text("Basis"), basis.citation),
            (Text("Outcome"), outcome(assessment)),
            (Text("Tool"), tool()),
        ]
        for file in project.inputs[:_FILES_ON_THE_COVER]:
            rows.append((Text("SHA-256 of {file}", file=PurePath(file.path).name), file.sha256))
        if more := len(project.inputs[_FILES_ON_THE_COVER:]):
            rows.append((Text("Input files"), Text("and {count} more", count=more)))
        kind, title = say(self._outline.kind), self._outline.title
        return {
            "kind": " · ".join(
                say(part) for part in (kind, self._volume()) if part and part != title
            ),
            "title": self._setter.text(shortened(title, 2.5 * text_width(self._paper), 26), 14),
            "origin": self._setter.text("; ".join(map(say, full_stamp(project))), 1),
            "roles": [say(Text("Prepared by")), say(Text("Checked by")), say(Text("Approved by"))],
            "signature": say(Text("Name, signature, date")),
            "facts": [
                (
                    shortened(say(key), 0.35 * text_width(self._paper), 10.5),
                    self._setter.text(cell_text(cell, say), 10.5),
                    cell.tone.name if isinstance(cell, Status) else None,
                )
                for key, cell in rows
                if cell
            ],
        }

    def _section(self, number: str, section: Section, new_page: bool) -> dict[str, Any]:
        blocks = [part for block in section.blocks for part in self._block(block, section)]
        title = self._say(section.title)
        return {
            "key": section.key,
            "number": number,
            "level": number.count(".") + 1,
            "title": self._setter.text(title, 13),
            "running": shortened(f"{number}\u2003{title}", 0.45 * text_width(self._paper), 7.5),
            "new_page": new_page,
            "blocks": blocks,
        }

    def _block(self, block: Block, section: Section) -> Iterator[dict[str, Any]]:
        say = self._say
        if isinstance(block, Paragraph):
            title = block.title and say(block.title)
            yield {"kind": "text", "title": title, "text": self._setter.text(say(block.text), 9.5)}
        elif isinstance(block, Facts):
            yield self._setter.facts(block)
        elif isinstance(block, Table):
            yield self._setter.table(block, section.needs_title(block))
        elif isinstance(block, Gallery):
            files = [self._file(picture.svg) for picture in block.pictures]
            yield {"kind": "gallery", "files": files}
        else:
            yield from self._drawings(block)

    def _drawings(self, drawings: Drawings) -> Iterator[dict[str, Any]]:
        say, room = self._say, text_width(self._paper)
        for page in drawings.pages:
            number = say(Text("Sheet {number}", number=page.number))
            yield {
                "kind": "drawing",
                "number": page.number,
                "title": shortened(f"{number}. {page.title}", room, 10.5, bold=True),
                "entry": shortened(page.title, room / 2 - 75, 9),
                "file": self._file(page.picture),
                "size": page.size,
                "links": [tuple(link) for link in page.links if link.sheet in self._sheets],
            }
        if drawings.cut_sets:
            yield self._setter.table(drawings.cut_sets, True)

    def _file(self, svg: str) -> str:
        name = f"{len(self._files)}.svg"
        self._files[name] = svg
        return name
