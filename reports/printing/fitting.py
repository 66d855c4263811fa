"""Tables and named values, fitted to the width of a page."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from fta.foundation.text import Text
from reports.language import Language
from reports.outline.blocks import Facts
from reports.printing.items import INSET, TABLE_SIZE, Entry, Grid, Row
from reports.style.columns import Need, alignments, column_need, shared_out
from reports.style.lettering import legible, width
from reports.table import Cell, Link, Status, Table, cell_text

_PADDING = 2 * INSET + 1
"""Of a cell, with a little for its border and for rounding."""
_SQUEEZE = 0.6
"""Columns may be narrowed this part of the way from their good width to their least."""
_TALLEST_UNBROKEN = 18
"""A row of more lines may be split between pages."""
_SHORT = 12
"""A table of fewer lines is kept on one page, with its notes."""

IsNew = Callable[[tuple[str, ...]], bool]


class Fitter:
    def __init__(
        self, language: Language, room: float, anchors: Mapping[str, str], spread: float
    ) -> None:
        self._spread = spread
        self._language, self._room, self._anchors = language, room, anchors

    def table(self, table: Table, is_new: IsNew) -> Grid:
        """Columns that do not fit are folded into a line under each row, so that none is lost."""
        titles = [legible(self._language(column.title)) for column in table.columns]
        texts = [[self._text(cell) for cell in row] for row in table.rows]
        aligns = alignments(table)
        needs = [
            _need(title, [row[index] for row in texts], [row[index] for row in table.rows])
            for index, title in enumerate(titles)
        ]
        needs = [Need(*(self._spread * size for size in need)) for need in needs]
        kept = self._kept(table, needs, texts)
        widths = self._widths([needs[index] for index in kept])
        rest = max(sum(widths[1:]), widths[0])
        rows: list[Row] = []
        height = together = 0.0
        for cells, row in zip(table.rows, texts, strict=True):
            folded = tuple(
                (
                    "" if table.columns[index].title == Text("Notes") else f"{titles[index]}: ",
                    _run_on(text),
                )
                for index, text in enumerate(row)
                if text and index not in kept
            )
            lines = max(_lines(row[index], room) for index, room in zip(kept, widths, strict=True))
            lines += sum(_lines(f"{title} {text}", rest) for title, text in folded)
            height += lines
            entries = tuple(self._entry(cells[index], row[index]) for index in kept)
            said = tuple(
                f"{title}\t{text}" for title, text in zip(titles, row, strict=True) if text
            )
            tall = lines > _TALLEST_UNBROKEN
            continues = bool(rows) and not any(row[:2]) and together + lines <= _TALLEST_UNBROKEN
            together = together + lines if continues else lines
            rows.append(Row(entries, folded, tall, is_new(said), continues))
        notes = tuple(legible(self._language(note)) for note in table.notes)
        return Grid(
            widths=tuple(room + _PADDING for room in widths),
            rows=tuple(rows),
            short=height + sum(_lines(note, self._room) for note in notes) < _SHORT,
            header=tuple(titles[index] for index in kept),
            right=tuple(aligns[index] == "right" for index in kept),
            notes=notes,
        )

    def facts(self, facts: Facts, is_new: IsNew) -> Grid:
        """Short facts stand in two columns, read downwards. A long one has a line of its own."""
        keys = [legible(self._language(key)) for key, _ in facts.rows]
        longest = max((width(key, TABLE_SIZE) for key in keys), default=0)
        key_room = min(max(longest, 0.12 * self._room), 0.32 * self._room) + _PADDING
        half = self._room / 2 - key_room
        short: list[Row] = []
        long: list[Row] = []
        lists: list[Row] = []
        for key, (title, cell) in zip(keys, facts.rows, strict=True):
            text = self._text(cell)
            refers = tuple(target for own, target in facts.refers if own == title)
            fits = (
                self._spread * width(text, TABLE_SIZE, isinstance(cell, Status)) <= half - _PADDING
            )
            is_short = facts.paired and fits and "\n" not in text
            entry = replace(self._entry(cell, text), span=1 if is_short else 3, refers=refers)
            tall = _lines(text, self._room - key_room) > _TALLEST_UNBROKEN
            row = Row((Entry(key, is_key=True), entry), (), tall, is_new((key, text)))
            (
                short if is_short else lists if facts.paired and isinstance(cell, tuple) else long
            ).append(row)
        down = (len(short) + 1) // 2
        right = [*short[down:], Row((Entry("", is_key=True), Entry("")))]
        paired = (
            Row((*one.entries, *other.entries), changed=one.changed or other.changed)
            for one, other in zip(short[:down], right, strict=False)
        )
        height = down + sum(
            _lines(row.entries[1].text, self._room - key_room) for row in (*long, *lists)
        )
        return Grid(
            (key_room, half, key_room, half),
            (*long, *paired, *lists) if facts.paired else tuple(long),
            height < 2 * _SHORT,
        )

    def _text(self, cell: Cell) -> str:
        return legible(cell_text(cell, self._language))

    def _entry(self, cell: Cell, text: str) -> Entry:
        if isinstance(cell, Status):
            return Entry(text, tone=cell.tone)
        return Entry(text, to=self._anchors.get(cell.name, "") if isinstance(cell, Link) else "")

    def _kept(
        self, table: Table, needs: Sequence[Need], texts: Sequence[Sequence[str]]
    ) -> list[int]:
        """The first to be folded are the details that are most often blank, then the last ones.

        Optional words go before figures, so that a result stays beside its objective. A column of
        verdicts is the very last, as a folded one would lose its colour.
        """

        def priority(index: int) -> tuple[bool, bool, bool, bool, int]:
            mostly_filled = 2 * sum(bool(row[index]) for row in texts) > len(texts)
            column = table.columns[index]
            judged = any(isinstance(row[index], Status) for row in table.rows)
            main = not column.detail and column.title != Text("Notes")
            return (
                judged,
                main,
                main and (aligns[index] == "right" or not column.optional),
                mostly_filled,
                -index,
            )

        aligns = alignments(table)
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
        return [size * max(1.0, room / sum(widths)) for size in widths]


def _need(title: str, texts: Sequence[str], cells: Sequence[Cell]) -> Need:
    need = column_need(title, texts, TABLE_SIZE)
    statuses = {text for text, cell in zip(texts, cells, strict=True) if isinstance(cell, Status)}
    words = (word for text in statuses for word in text.split())
    bold = max((width(word, TABLE_SIZE, True) for word in words), default=0)
    whole = max((width(text, TABLE_SIZE, True) for text in statuses), default=0)
    return Need(max(need.least, bold), max(need.good, bold), max(need.most, whole))


def _run_on(lines: str) -> str:
    return lines.replace(".\n", ". ").replace("\n", "; ")


def _lines(text: str, room: float) -> float:
    """More lines than the text will take."""
    return 1 + text.count("\n") + len(text) * TABLE_SIZE * 0.6 / room
