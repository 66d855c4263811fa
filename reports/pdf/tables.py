"""Tables fitted to the width of a page, as the data that report.typ sets."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from fta.foundation.text import Text
from reports.language import Language
from reports.outline.blocks import Facts
from reports.style.columns import Need, alignments, column_need, shared_out
from reports.style.lettering import legible, width
from reports.table import Cell, Link, Status, Table, cell_text

SIZE = 8.0
_PADDING = 8.5
"""Twice the inset of a cell in report.typ, and a little for rounding."""
_SQUEEZE = 0.45
"""Columns may be narrowed this part of the way from their good width to their least."""
_TALLEST_UNBROKEN = 18
"""A row of more lines may be split between pages."""
_SHORT = 32
"""A table of fewer lines is kept on one page, with its notes. A page holds about 40."""
_NARROWEST_TABLE = 0.55
_BREAK = "\u200b"


def breakable(text: str, room: float, size: float, bold: bool = False) -> str:
    """Text in which any word longer than ``room`` can be broken: typst would let it overflow."""
    text = legible(text)
    if len(text) * size * 1.05 <= room:
        return text
    long_word = rf"[^ \n]{{{max(2, int(room / size / 1.05))},}}"

    def opened(match: re.Match[str]) -> str:
        if width(match[0], size, bold) <= room:
            return match[0]
        parts = re.findall(r"[^_./]*[_./]+|.+", match[0])
        return _BREAK.join(p if width(p, size, bold) <= room else _BREAK.join(p) for p in parts)

    return re.sub(long_word, opened, text)


class Setter:
    """Turns tables and facts into rows of cells. A cell is text, or text with a tone or a link."""

    def __init__(self, language: Language, room: float, anchors: Mapping[str, str]) -> None:
        self._language, self._room, self._anchors = language, room, anchors

    def table(self, table: Table, titled: bool) -> dict[str, Any]:
        """Columns that do not fit are folded into a line under each row, so that none is lost."""
        titles = [legible(self._language(column.title)) for column in table.columns]
        texts = [[cell_text(cell, self._language) for cell in row] for row in table.rows]
        aligns = alignments(table)
        needs = [
            _need(title, [row[index] for row in texts], [row[index] for row in table.rows])
            for index, title in enumerate(titles)
        ]
        kept = self._kept(table, needs, texts)
        widths = self._widths([needs[index] for index in kept])
        rest = sum(widths[1:]) + _PADDING * (len(widths) - 2)
        rows, height = [], 0.0
        for cells, row in zip(table.rows, texts, strict=True):
            folded = [
                [breakable(titles[index], rest, SIZE, True), _run_on(breakable(text, rest, SIZE))]
                for index, text in enumerate(row)
                if text and index not in kept
            ]
            columns = list(zip(kept, widths, strict=True))
            lines = max(_lines(row[index], room) for index, room in columns)
            lines += sum(_lines(f"{title} {text}", rest) for title, text in folded)
            height += lines
            shown = [self._cell(cells[index], row[index], room) for index, room in columns]
            rows.append({"cells": shown, "folded": folded, "tall": lines > _TALLEST_UNBROKEN})
        return {
            "kind": "table",
            "title": self.text(self._language(table.title), 10.5) if titled else None,
            "widths": [room + _PADDING for room in widths],
            "aligns": [aligns[index] for index in kept],
            "header": [
                breakable(titles[index], room, SIZE, bold=True)
                for index, room in zip(kept, widths, strict=True)
            ],
            "rows": rows,
            "short": height + sum(_lines(self._language(n), self._room) for n in table.notes)
            < _SHORT,
            "notes": [self.text(self._language(note), SIZE) for note in table.notes],
        }

    def facts(self, facts: Facts) -> dict[str, Any]:
        """Short facts stand in two columns, read downwards. A long one has a line of its own."""
        rows = [
            (self._language(k), cell, cell_text(cell, self._language)) for k, cell in facts.rows
        ]
        longest = max((width(key, SIZE) for key, _, _ in rows), default=0)
        key_room = min(max(longest, 0.12 * self._room), 0.29 * self._room)
        half = self._room / 2 - key_room - 2 * _PADDING
        whole = self._room - key_room - 2 * _PADDING
        short: list[list[object]] = []
        long: list[list[object]] = []
        for key, cell, text in rows:
            is_line = "\n" not in text and not isinstance(cell, tuple)
            is_short = facts.paired and is_line and width(text, SIZE, True) <= half
            shown = self._cell(cell, text, half if is_short else whole)
            (short if is_short else long).append([breakable(key, key_room, SIZE), shown])
        down = (len(short) + 1) // 2
        right: list[list[object]] = [*short[down:], ["", ""]]
        lines = [[*pair, *other] for pair, other in zip(short[:down], right, strict=False)]
        height = len(lines) + sum(_lines(text, whole) for _, _, text in rows) - len(short)
        return {
            "kind": "facts",
            "key": key_room + _PADDING,
            "rows": [*lines, *long],
            "short": height < _SHORT,
        }

    def text(self, text: str, size: float) -> str:
        """Text that stands by itself, on at least half of the page's width."""
        return breakable(text, self._room / 2, size, bold=True)

    def _cell(self, cell: Cell, text: str, room: float) -> object:
        shown = breakable(text, room, SIZE, bold=isinstance(cell, Status))
        if isinstance(cell, Status):
            return {"text": shown, "tone": cell.tone.name}
        if isinstance(cell, Link) and cell.name in self._anchors:
            return {"text": shown, "to": self._anchors[cell.name]}
        return shown

    def _kept(
        self, table: Table, needs: Sequence[Need], texts: Sequence[Sequence[str]]
    ) -> list[int]:
        """The first to be folded are the details that are most often blank, then the last ones."""

        def priority(index: int) -> tuple[bool, bool, int]:
            mostly_filled = 2 * sum(bool(row[index]) for row in texts) > len(texts)
            column = table.columns[index]
            return not column.detail and column.title != Text("Notes"), mostly_filled, -index

        kept = list(range(len(needs)))
        narrowed = [need.good - _SQUEEZE * (need.good - need.least) + _PADDING for need in needs]
        for index in sorted(kept[1:], key=priority)[:-1]:
            if sum(narrowed[other] for other in kept) <= self._room:
                break
            kept.remove(index)
        return kept

    def _widths(self, needs: Sequence[Need]) -> list[float]:
        room = self._room - _PADDING * len(needs)
        widths = shared_out(needs, room)
        # A table is as wide as the page, unless that would put its few columns far apart.
        goal = room if sum(widths) > 0.4 * room else _NARROWEST_TABLE * room
        return [size * max(1.0, goal / sum(widths)) for size in widths]


def _need(title: str, texts: Sequence[str], cells: Sequence[Cell]) -> Need:
    need = column_need(title, texts, SIZE)
    statuses = {text for text, cell in zip(texts, cells, strict=True) if isinstance(cell, Status)}
    bold = max((width(word, SIZE, True) for text in statuses for word in text.split()), default=0)
    whole = max((width(text, SIZE, True) for text in statuses), default=0)
    return Need(max(need.least, bold), max(need.good, bold), max(need.most, whole))


def _run_on(lines: str) -> str:
    return lines.replace(".\n", ". ").replace("\n", "; ")


def _lines(text: str, room: float) -> float:
    """More lines than the text will take."""
    return 1 + text.count("\n") + len(text) * SIZE * 0.8 / room
