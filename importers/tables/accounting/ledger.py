"""What is left of the files once their tables have been read."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from fta.foundation.problems import Location
from importers.tables.binding.entries import Entry, Field
from importers.tables.binding.reader import TableReader
from importers.tables.formats.grid import NOTE, Aside, Cell, Row, Sheet
from importers.tables.recognition.columns import Column
from importers.tables.recognition.layout import Skip, Table
from importers.tables.sections import EXTRA

NOTE_COLUMN = Column("", (EXTRA, ""))
"""That of a note on a cell, which is judged as one more cell of its row."""
_SAY_NOTHING = (Skip.HEADER, Skip.COLUMN_NUMBERS, Skip.REPEAT, Skip.JOINED)


class Rest(NamedTuple):
    """A record, with the cells of it that gave no value or are free text."""

    name: str
    entry: Entry
    fields: list[Field]


@dataclass(eq=False)
class Account:
    """One table, and what is left of each of its records."""

    table: Table
    reader: TableReader
    rests: list[Rest]

    @property
    def section(self) -> str:
        return self.table.section.name

    @cached_property
    def keys(self) -> set[str]:
        return {key for header in self.table.headers for key in header.keys}


class Stray(NamedTuple):
    """A row that is in no record, and the records that it may be about."""

    sheet: Sheet
    row: Row
    why: Skip | None
    about: Sequence[tuple[Account, Rest]]


@dataclass
class Ledger:
    """That of one file."""

    name: str
    sheets: list[Sheet] = field(default_factory=list)
    """All but those that the user has asked to skip."""
    settings: list[Sheet] = field(default_factory=list)
    accounts: list[Account] = field(default_factory=list)
    _noted: set[Location] = field(default_factory=set)

    def add(self, table: Table, reader: TableReader) -> None:
        notes: dict[tuple[Sheet, int], list[Aside]] = {}
        for sheet in {header.sheet for header in table.headers}:
            for aside in (aside for aside in sheet.asides if aside.kind is NOTE and aside.text):
                notes.setdefault((sheet, aside.row), []).append(aside)
        rests = []
        for name, entry in reader.records:
            cells = (
                found for fields in (entry.fields, *entry.further) for found in fields.values()
            )
            values = reader.values
            left = [f for f in cells if f.location not in values.taken or not values.quantity(f)]
            for note in notes.get((entry.line.header.sheet, entry.line.row.number), ()):
                left.append(Field(Cell(note.text), NOTE_COLUMN, note.location))
                self._noted.add(note.location)
            rests.append(Rest(name, entry, left))
        self.accounts.append(Account(table, reader, rests))

    def records_on(self, sheet: Sheet) -> list[tuple[Account, Rest]]:
        return [
            (account, rest)
            for account in self.accounts
            if any(header.sheet is sheet for header in account.table.headers)
            for rest in account.rests
            if rest.entry.line.header.sheet is sheet
        ]

    @cached_property
    def _reasons(self) -> dict[Sheet, dict[int, Skip | None]]:
        """Why each row that a table took in is no record. None is for one that is."""
        reasons: dict[Sheet, dict[int, Skip | None]] = {}
        tables = [account.table for account in self.accounts]
        for table in tables:
            for line in table.lines:
                reasons.setdefault(line.header.sheet, {})[line.row.number] = None
            for header in table.headers:
                numbers = (row.number for row in header.rows)
                reasons.setdefault(header.sheet, {}).update(dict.fromkeys(numbers))
        for sheet, number, why in (skip for table in tables for skip in table.skipped):
            reasons.setdefault(sheet, {})[number] = None if why in _SAY_NOTHING else why
        return reasons

    def unread_sheets(self) -> list[Sheet]:
        read = {*self._reasons, *self.settings}
        return [sheet for sheet in self.sheets if sheet.rows and sheet not in read]

    def strays(self) -> Iterator[Stray]:
        """The rows of the sheets that were read. A heading is about the rows down to the next."""
        for sheet, reasons in self._reasons.items():
            rows = [row for row in sheet.rows if reasons.get(row.number, Skip.TITLE)]
            records = self.records_on(sheet) if rows else []
            sections: dict[int, list[tuple[Account, Rest]]] = {}
            if headings := {n for n, why in reasons.items() if why is Skip.HEADING}:
                by_row = {rest.entry.line.row.number: (account, rest) for account, rest in records}
                below: list[tuple[Account, Rest]] = []
                for number in sorted(by_row.keys() | headings):
                    if number in headings:
                        below = sections[number] = []
                    else:
                        below.append(by_row[number])
            for row in rows:
                about = sections.get(row.number) or records
                yield Stray(sheet, row, reasons.get(row.number), about)

    def asides(self) -> Iterator[tuple[Sheet, Aside]]:
        """All but the notes on records."""
        for sheet in self.sheets:
            for aside in sheet.asides:
                if aside.text and not (aside.kind is NOTE and aside.location in self._noted):
                    yield sheet, aside
