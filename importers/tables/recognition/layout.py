"""Where the tables of a file are: their headers, their data, and the rows in between."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum
from typing import NamedTuple

from fha.model.tabular import CONTINUED
from fta.foundation.problems import Location
from fta.foundation.text import Text
from importers.tables.formats.grid import Cell, Row, Sheet
from importers.tables.recognition.header import Header, HeaderSearch
from importers.tables.recognition.user_mapping import UserMapping
from importers.tables.sections import (
    Section,
    all_sections,
    pattern,
    section_called,
    section_mentioned,
)
from importers.tables.titles import is_known_title

MOST_ROWS_ABOVE_A_HEADER = 100
INPUTS = -1
"""The column in which a gate is given the inputs that named it as their parent."""
_MOST_HEADER_TRIALS = 2000


class Skip(Enum):
    """Why a row of a table is no record of its own."""

    JOINED = Text("joined")
    HEADER = Text("header")
    TITLE = Text("title")
    FOOTNOTE = Text("footnote")
    SIGNATURES = Text("signatures")
    COLUMN_NUMBERS = Text("column numbers")
    COMMENT = Text("comment")
    TOTAL = Text("total")
    HEADING = Text("heading")
    REPEAT = Text("repeated")
    NO_RECORD = Text("not a record")


class Line(NamedTuple):
    """A row of data, under the header that is in force there."""

    row: Row
    header: Header
    after_gap: bool
    after_page_break: bool

    def at(self, column: int | None = None) -> Location:
        return self.header.sheet.locate(self.row.number, None if column == INPUTS else column)


class Link(NamedTuple):
    """A row of a tree, and the gate that it says it is under, if any."""

    name: str
    parent: str
    location: Location


@dataclass(eq=False)
class Table:
    """The rows of one section, over any number of pages.

    A ``literal`` table is a sheet of a project workbook: each row is one whole record.
    """

    headers: list[Header]
    literal: bool
    lines: list[Line] = field(default_factory=list)
    skipped: list[tuple[Sheet, int, Skip]] = field(default_factory=list)
    """The sheet, the row's number and the reason."""
    titles: list[tuple[Header, Row]] = field(default_factory=list)
    """The rows above each header."""
    links: list[Link] = field(default_factory=list)
    untyped: list[Link] = field(default_factory=list)
    """The rows of a tree that have several others under them, and no type of gate."""

    @property
    def section(self) -> Section:
        return self.headers[0].section

    @property
    def remarks(self) -> Iterator[str]:
        """The caption, titles and footnotes, any of which may give a unit."""
        yield self.headers[0].sheet.caption
        yield from (cell.text for _, row in self.titles for cell in row.own().values())
        yield from (
            c.text
            for h in self.headers
            for row in h.rows[:-1]
            for c in row.own().values()
            if not is_known_title(c.text)
        )
        if not self.literal:
            yield from filter(None, (_lone_text(line.row) for line in self.lines))

    @property
    def location(self) -> Location:
        header = self.headers[0]
        return header.sheet.locate(header.rows[0].number, None)


class Layout:
    """Collects the tables of one file, sheet by sheet."""

    def __init__(self, mapping: UserMapping, literal: bool) -> None:
        self.tables: list[Table] = []
        self._mapping = mapping
        self._literal = literal

    def add(self, sheet: Sheet) -> bool:
        """Take in a sheet, and say whether it has a table."""
        stated = self._mapping.section(sheet.caption, sheet.name)
        own = section_called(sheet.caption) if self._literal else None
        expected = stated or section_mentioned(sheet.caption)
        if not expected and sheet.separator and not sheet.in_document:
            # A spreadsheet saves each sheet as a CSV file named BOOK-SHEET.
            expected = section_called(sheet.caption.rpartition("-")[2])
        search = HeaderSearch(sheet, self._mapping, expected, bool(stated or own))
        if own:
            sheet.rows = list(whole_rows(sheet.rows))
        found = _Walk(search, self.tables, literal=own is not None).run()
        rows: dict[Header, list[Row]] = {}
        for line in (line for table in self.tables for line in table.lines):
            if line.header.sheet is sheet:
                rows.setdefault(line.header, []).append(line.row)
        for header, own_rows in rows.items():
            search.name_untitled(header, own_rows)
        return found

    def add_by_titles(self, sheet: Sheet) -> bool:
        """Take in a sheet of any name whose titles are all those of one section, and no other."""
        searches = (HeaderSearch(sheet, self._mapping, s, True) for s in all_sections().values())
        fitting = [
            search
            for search in searches
            if (header := search.at(0)) and 1 < len(header.keys) == len(header.columns)
        ]
        return len(fitting) == 1 and _Walk(fitting[0], self.tables, literal=False).run()


def whole_rows(rows: Sequence[Row]) -> Iterator[Row]:
    """The rows of a project workbook, with cells that were too long for Excel put together."""
    held: Row | None = None
    for row in rows:
        first = min(row.cells)
        if held and row.cells[first].text == CONTINUED:
            for at, cell in row.cells.items():
                if at != first:
                    start = held.cells[at].text if at in held.cells else ""
                    held.cells[at] = Cell(start + cell.text, fault=cell.fault)
            continue
        if held:
            yield held
        held = row
    if held:
        yield held


def _numbers_its_columns(row: Row) -> bool:
    if len(row.cells) < 2 or row.cells[min(row.cells)].text.strip("()") != "1":
        return False
    texts = [cell.text.strip("()") for _, cell in sorted(row.own().items())]
    return len(texts) > 1 and texts == [str(number + 1) for number in range(len(texts))]


def _is_total(row: Row) -> bool:
    if not pattern("total").fullmatch(row.cells[min(row.cells)].text):
        return False
    others = [cell for _, cell in sorted(row.own().items())][1:]
    return all(c.number or c.fault or sum(map(str.isalpha, c.text)) < 2 for c in others)


def _is_a_signature(row: Row, header: Header) -> bool:
    role = row.cells[min(row.cells)].text
    return bool(pattern("signature").fullmatch(role)) and not header.suits(row)


def _lone_text(row: Row) -> str:
    """The text of a row that has a single cell."""
    own = [cell.text for cell in row.cells.values() if not cell.from_left]
    return own[0] if len(own) == 1 else ""


class _Walk:
    """One pass down a sheet."""

    def __init__(self, search: HeaderSearch, tables: list[Table], literal: bool) -> None:
        self._search = search
        self._sheet = search.sheet
        self._tables = tables
        self._literal = literal
        self._header: Header | None = None
        self._titles: list[Row] = []
        self._page_break = False
        self._signed = False
        self._trials = 0

    def run(self) -> bool:
        rows, index, last, at_a_break = self._sheet.rows, 0, 0, True
        while index < len(rows):
            row = rows[index]
            gap = row.number > last + 1 and not self._page_break
            height = 1
            if header := self._header_at(index, at_a_break or gap):
                self._start(header)
                height = len(header.rows)
            elif self._header is None and not (index == 0 and self._carry_over(row)):
                self._titles.append(row)
            else:
                self._take(row, gap)
            index += height
            last, at_a_break = rows[index - 1].number, len(row.cells) < 2 or bool(_lone_text(row))
        return self._header is not None

    def _header_at(self, index: int, at_a_break: bool) -> Header | None:
        rows = self._sheet.rows
        if self._header is None:
            likely = index < MOST_ROWS_ABOVE_A_HEADER or at_a_break
        else:
            top = self._header.rows[0]
            same = sum(top.cells.get(at) == cell for at, cell in rows[index].cells.items())
            if same == len(top.cells) and not self._literal:
                return self._search.at(index) or replace(self._header, rows=[rows[index]])
            likely = not self._literal and (at_a_break or same > 1)
        if not likely or self._trials > _MOST_HEADER_TRIALS:
            return None
        if any(cell.number for cell in rows[index].cells.values()) and self._header:
            return None
        search = self._search
        if index and not search.certain and (named := section_called(_lone_text(rows[index - 1]))):
            search = replace(search, expected=named)
        header = search.at(index)
        self._trials += header is None
        if header and self._header and len(header.rows) > 1 and not self._opens(header):
            return None
        return header

    @staticmethod
    def _opens(header: Header) -> bool:
        """Below other data, the upper of two header rows must not be the last row of that data."""
        upper, lower = header.rows
        return any(c.from_above for c in lower.cells.values()) or any(
            column.title.startswith(upper.cells[at].text)
            for at, column in header.columns.items()
            if at in upper.cells and not column.is_extra
        )

    def _start(self, header: Header) -> None:
        table = self._tables[-1] if self._tables else None
        if table and self._header:
            self._give_back_titles(table)
        goes_on = self._header is not None or self._sheet.in_document
        if table and goes_on and table.section is header.section:
            table.headers.append(header)
            table.skipped += [(self._sheet, row.number, Skip.HEADER) for row in header.rows]
        else:
            table = Table([header], self._literal)
            self._tables.append(table)
        table.skipped += [(self._sheet, row.number, Skip.TITLE) for row in self._titles]
        table.titles += [(header, row) for row in self._titles]
        self._header, self._titles, self._page_break = header, [], True

    def _give_back_titles(self, table: Table) -> None:
        """Single cells between a blank row and a header are titles, not the table above."""
        for count, line in enumerate(reversed(table.lines), 1):
            text = _lone_text(line.row)
            if not text or line.header is not self._header:
                return
            if line.after_gap or section_called(text):
                self._titles = [line.row for line in table.lines[-count:]]
                del table.lines[-count:]
                return

    def _carry_over(self, row: Row) -> bool:
        """A table that goes on in a new sheet or page may not repeat its titles."""
        if not self._tables or self._literal:
            return False
        header = self._tables[-1].headers[-1]
        said = _numbers_its_columns(row) or pattern("continued").search(self._sheet.caption)
        # In a document, a table that a page break cut in two has nothing between its halves.
        adjoins = self._sheet.in_document and not self._sheet.caption
        if (said or (adjoins and header.suits(row))) and max(
            max(r.cells) for r in self._sheet.rows
        ) == max(header.columns):
            self._header, self._page_break = replace(header, sheet=self._sheet), True
            self._header.columns = dict(header.columns)
        return self._header is not None

    def _take(self, row: Row, gap: bool) -> None:
        assert self._header is not None
        table, reason, lone = self._tables[-1], None, _lone_text(row)
        first = min(row.cells)
        # In a column further in, or straight under a record, a note may be part of that record.
        apart = first <= min(self._header.columns) and (gap or not self._literal)
        if apart and pattern("footnote").fullmatch(lone):
            reason = Skip.FOOTNOTE
        elif (gap or self._signed) and _is_a_signature(row, self._header):
            reason = Skip.SIGNATURES
        elif not self._literal:
            if (self._page_break or gap or len(row.cells) > 3) and _numbers_its_columns(row):
                reason = Skip.COLUMN_NUMBERS
            elif lone and pattern("page_break").fullmatch(lone):
                reason = Skip.TITLE
            elif row.cells[first].text.startswith("# ") and not self._header.suits(row):
                reason = Skip.COMMENT
            elif _is_total(row):
                reason = Skip.TOTAL
        if reason in (Skip.TITLE, Skip.COMMENT, Skip.FOOTNOTE):
            table.titles.append((self._header, row))
        if reason:
            table.skipped.append((self._sheet, row.number, reason))
        else:
            table.lines.append(Line(row, self._header, gap, self._page_break))
        self._page_break = reason in (Skip.COLUMN_NUMBERS, Skip.TITLE)
        self._signed = reason in (Skip.SIGNATURES, Skip.FOOTNOTE)
