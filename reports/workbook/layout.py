"""Where everything on a sheet goes, and how much room it needs to show in full."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import count, zip_longest
from typing import NamedTuple

from fta.foundation.text import Text
from reports.language import Language
from reports.style.columns import Need, column_need, shared_out
from reports.style.lettering import legible, width, wrap
from reports.table import Cell, Table
from reports.workbook.cells import LONGEST_CELL, SIZE, Entry, entry_of

MEASURED_SIZE = SIZE * 1.1
"""Excel sets text wider on a screen than on paper, by an amount that varies with the zoom."""
PADDING = 11.0
"""A cell's own margins, and an indent that keeps a number apart from the text beside it."""
MOST_ROWS = 1_000_000

_MOST_LINES = 28
"""A row cannot be higher than 409 points."""
_MOST_LINES_ABOVE = 3
_SCREEN_WIDTH = 860.0
_WIDTH_OF_A_LIST = 580.0
"""A sheet of two columns prints upright."""
_WIDEST_COLUMN = 520.0
_NARROWEST_SHEET = 480.0
_LONGEST_NAME = 31
_NOT_IN_A_NAME = re.compile(r"[\s\[\]:*?/\\'\U00010000-\U0010ffff]+")


class Spot(NamedTuple):
    """The start of a row, counted from 0."""

    sheet: str
    row: int


class Row(NamedTuple):
    """``cells`` is the table's row, and is empty where this row only continues the one above."""

    cells: tuple[Cell, ...]
    entries: Sequence[Entry]
    lines: int


@dataclass(frozen=True)
class Sheet:
    """From the top: the title, a line of links, any short notes, the header, the rows."""

    name: str
    table: Table
    header: Row
    rows: Sequence[Row]
    widths: Sequence[float]
    notes: Sequence[Row]
    notes_above: bool

    @property
    def header_row(self) -> int:
        return 2 + (len(self.notes) if self.notes_above else 0)

    @property
    def notes_row(self) -> int:
        return 2 if self.notes_above else self.header_row + len(self.rows) + 2

    @property
    def note_columns(self) -> int:
        return _note_span(self.widths)[0]


def sheet_names(titles: Sequence[str]) -> list[str]:
    """The titles as names that Excel accepts: short, plain and different in more than case."""
    names: list[str] = []
    taken = {"history"}  # Excel keeps this one for itself.
    for title in titles:
        plain = _NOT_IN_A_NAME.sub(" ", legible(title)).strip() or "_"
        for number in count(1):
            suffix = f" ({number})" if number > 1 else ""
            room = _LONGEST_NAME - len(suffix)
            name = (plain if len(plain) <= room else plain[: room - 1].rstrip() + "…") + suffix
            if name.casefold() not in taken:
                break
        taken.add(name.casefold())
        names.append(name)
    return names


def lay_out(table: Table, name: str, language: Language) -> Sheet:
    titles = [Entry(legible(language(column.title))) for column in table.columns]
    body = [[entry_of(cell, language) for cell in row] for row in table.rows[:MOST_ROWS]]
    widths = _widths(titles, body, language(Text("Notes"))) if body else [_NARROWEST_SHEET]
    rows: list[Row] = []
    shown = 0
    for cells, entries in zip(table.rows, body, strict=False):
        if len(rows) >= MOST_ROWS:
            break
        rows += _rows(cells, entries, widths)
        shown += 1
    notes = list(table.notes)
    if len(rows) > shown:
        notes.append(Text("Text that is too long for one cell goes on in the rows below it."))
    if shown < len(table.rows):
        cut = Text(
            "Only the first {shown} of {count} rows are shown.", shown=shown, count=len(table.rows)
        )
        notes.insert(0, cut)
    span = [_note_span(widths)[1]]
    note_rows = [row for n in notes for row in _rows((), [Entry(legible(language(n)))], span)]
    header_lines = max(
        lines_of(title.text, room, bold=True) for title, room in zip(titles, widths, strict=False)
    )
    header = Row((), titles, min(header_lines, _MOST_LINES))
    above = not rows or sum(row.lines for row in note_rows) <= _MOST_LINES_ABOVE
    return Sheet(name, table, header, rows, widths, note_rows, above)


@lru_cache(maxsize=65_536)
def lines_of(text: str, room: float, bold: bool = False) -> int:
    if "\n" not in text and width(text, MEASURED_SIZE, bold) <= room:
        return 1
    return sum(max(1, len(wrap(line, room, MEASURED_SIZE, bold))) for line in text.split("\n"))


def _widths(
    titles: Sequence[Entry], body: Sequence[Sequence[Entry]], notes_title: str
) -> list[float]:
    needs = []
    for index, title in enumerate(titles):
        entries = {row[index] for row in body}
        need = column_need(title.text, sorted(entry.text for entry in entries), MEASURED_SIZE)
        # A status is bold, and a number that does not fit shows as ####.
        whole = (e.text for e in entries if e.tone or e.number is not None)
        rigid = max((width(text, MEASURED_SIZE, True) for text in whole), default=0.0)
        sizes = (min(max(size, rigid, 3 * SIZE), _WIDEST_COLUMN) + 1 for size in need)
        needs.append(Need(*sizes))
    room = _SCREEN_WIDTH if len(needs) > 2 else _WIDTH_OF_A_LIST
    widths = shared_out(needs, max(room, sum(need.good for need in needs)))
    # Notes lie off the screen, where they would make rows tall for no cause that can be seen.
    for index, title in enumerate(titles):
        if title.text == notes_title:
            widths[index] = needs[index].most
    # The title and the notes need room too.
    factor = max(1.0, _NARROWEST_SHEET / sum(widths))
    return [size * factor for size in widths]


def _note_span(widths: Sequence[float]) -> tuple[int, float]:
    """How many columns a note runs across without leaving the screen, and their width."""
    columns, total = 1, widths[0]
    while columns < len(widths) and total + widths[columns] <= _SCREEN_WIDTH + 1:
        columns, total = columns + 1, total + widths[columns]
    return columns, total


def _rows(cells: tuple[Cell, ...], entries: Sequence[Entry], widths: Sequence[float]) -> list[Row]:
    """One row, or several where a text is too long for one."""
    lines = _lines(entries, widths)
    if lines <= _MOST_LINES and all(len(entry.text) <= LONGEST_CELL for entry in entries):
        return [Row(cells, entries, lines)]
    columns = (
        [entry._replace(text=piece) for piece in _pieces(entry.text, room)]
        for entry, room in zip(entries, widths, strict=True)
    )
    return [
        Row(() if number else cells, pieces, _lines(pieces, widths))
        for number, pieces in enumerate(zip_longest(*columns, fillvalue=Entry("")))
    ]


def _lines(entries: Sequence[Entry], widths: Sequence[float]) -> int:
    texts = zip(entries, widths, strict=True)
    return max(
        (lines_of(e.text, room, bool(e.tone)) for e, room in texts if e.number is None), default=1
    )


def _pieces(text: str, room: float) -> Iterator[str]:
    """Pieces that each fit a cell, and that join up to exactly ``text``."""
    start = 0
    while start < len(text):
        end = min(len(text), start + int(_MOST_LINES * room / (0.4 * SIZE)))
        while (lines := lines_of(text[start:end], room)) > _MOST_LINES:
            end = start + max(1, (end - start) * _MOST_LINES // (lines + 1))
        if end < len(text):
            gaps = (text.rfind(gap, (start + end) // 2, end) + 1 for gap in "\n ")
            end = next(filter(None, gaps), end)
        yield text[start:end]
        start = end
