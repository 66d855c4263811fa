"""One file of tables to parts of a project."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial

from fha.model.conditions import Condition
from fha.model.fmea import FailureMode
from fha.model.project import Project
from fta.foundation.problems import InputError, Message, Problem, has_errors
from fta.foundation.records import Record
from fta.foundation.text import Text
from importers.answers import Answer, Answers
from importers.event_remarks import watched
from importers.reading import Reading, Source
from importers.tables.accounting.ledger import Ledger
from importers.tables.accounting.review import review
from importers.tables.binding import account
from importers.tables.binding.intervals import with_checks_by_name
from importers.tables.binding.reader import TableReader
from importers.tables.binding.settings_sheet import (
    is_settings,
    read_settings,
    reading_rows,
    states_format,
)
from importers.tables.formats.containers import sheets_of
from importers.tables.formats.grid import Sheet, check_shape
from importers.tables.recognition.layout import Layout, Table
from importers.tables.recognition.trees import Trees
from importers.tables.recognition.user_mapping import UserMapping
from importers.tables.sections import section_called, section_resembling, squeezed

_ROUNDED_WHOLE = 0.975
"""Ratios that were each rounded to a whole per cent still add up to this."""


def stated_reading(source: Source) -> Iterator[Answer]:
    with suppress(InputError):
        for sheet in sheets_of(source):
            if is_settings(sheet, UserMapping(Answers({}))):
                yield from reading_rows(sheet)


def read_files(sources: Sequence[Source], reading: Reading) -> list[Project]:
    mapping = UserMapping(reading.answers)
    if unknown := list(mapping.unknown_targets()):
        raise InputError(*unknown)
    problems: list[Problem] = []
    files = [_File(source, reading, mapping, problems) for source in sources]
    files = [file for file in files if file.attempt(file.lay_out)]
    trees = Trees([table for file in files for table in file.tables], mapping)
    serials: Counter[str] = Counter()
    files = [file for file in files if file.attempt(partial(file.read, trees, serials))]
    parts = with_checks_by_name([part for file in files for part in file.parts])
    reading.reviews.append(partial(review, [file.ledger for file in files], reading))
    problems += (*_clashing_conditions(parts), *_clashing_rows(parts), *_missing_modes(parts))
    reading.clues += (problem for problem in problems if problem.level == "warning")
    reading.problems += problems
    return parts


class _File:
    def __init__(
        self, source: Source, reading: Reading, mapping: UserMapping, problems: list[Problem]
    ) -> None:
        self._source = source
        self._reading = reading
        self._mapping = mapping
        self._problems = problems
        self._unread: list[Sheet] = []
        self.tables: list[Table] = []
        self.parts: list[Project] = []
        self.ledger = Ledger(source.path.name)

    def _note(self, message: Message) -> None:
        self._problems.append(Problem(self._source.at(), message, "note"))

    def attempt(self, step: Callable[[], None]) -> bool:
        """Whether the file is still of use after this step."""
        try:
            step()
        except InputError as error:
            self._problems += error.problems
            self._reading.is_whole = False
            return False
        return True

    def lay_out(self) -> None:
        """Find the tables."""
        mapping, ledger = self._mapping, self.ledger
        for sheet in sheets_of(self._source):
            if mapping.skips(sheet.caption, sheet.name):
                self._note(Message("as-read", "skipped {name}, as asked.", name=sheet.title))
            else:
                check_shape(sheet)
                ledger.sheets.append(sheet)
        sheets = [sheet for sheet in ledger.sheets if sheet.rows]
        ledger.settings = [sheet for sheet in sheets if is_settings(sheet, mapping)]
        layout = Layout(mapping, any(map(states_format, ledger.settings)))
        self._unread = [s for s in sheets if s not in ledger.settings and not layout.add(s)]
        if len(self._unread) == len(sheets) == 1 and layout.add_by_titles(sheets[0]):
            self._unread = []
        self.tables = layout.tables

    def read(self, trees: Trees, serials: Counter[str]) -> None:
        mapping, settings, parts = self._mapping, self.ledger.settings, self.parts
        literal = any(map(states_format, settings))
        stated = (self._reading.bind(read_settings(s, mapping, self._problems)) for s in settings)
        parts += watched(stated, self._reading)
        used: list[Text | str] = [sheet.caption for sheet in settings]
        for table in (part for whole in self.tables for part in trees.parts(whole)):
            if _is_a_legend(table):
                message = Message(
                    "left-out",
                    "skipped what seems to be a list of the classes. If it is an FHA, add IDs.",
                )
                self._problems.append(Problem(table.location, message, "warning"))
                continue
            reader = TableReader(table, mapping, serials, self._problems)
            document = reader.document()
            self.ledger.add(table, reader)
            self._reading.unreadable |= reader.unreadable
            self._problems += account.unseen_data(table)
            self._problems += account.data_above_the_header(table)
            if not table.literal:
                self._problems.append(account.table_note(table, reader))
            if reader.entries:
                parts.append(self._reading.bind(document))
                if table.literal:
                    used.append(_counted(table.headers[0].sheet.caption, len(reader.entries)))
        if not parts:
            raise InputError(self._nothing_to_read(self.tables, self._unread))
        if used:
            self._note(Message("as-read", "read {used}.", used=tuple(used)))
        skipped = [self._skipped(sheet, literal) for sheet in self._unread]
        self._problems += skipped
        self._reading.is_whole &= not has_errors(skipped)

    def _nothing_to_read(self, tables: list[Table], unread: list[Sheet]) -> Problem:
        if tables:
            message = Message(
                "nothing-to-do",
                "the table has a header, but no row that can be used. Add its rows.",
            )
            return Problem(tables[0].location, message)
        sheet = account.likeliest_sheet(unread)
        if header := sheet and account.likely_header(sheet):
            message = Message(
                "bad-table",
                "no table that ssakit knows was found. The titles here are {header}.",
                header=header[1],
            )
            return Problem(header[0], message + account.WHAT_A_TABLE_NEEDS)
        message = Message(
            "bad-table",
            "the file has no table with a row of titles. Check that it is the right file.",
        )
        return Problem(self._source.at(), message)

    def _skipped(self, sheet: Sheet, literal: bool) -> Problem:
        header = account.likely_header(sheet)
        if header is None:
            return Problem(
                self._source.at(),
                Message("as-read", "skipped {name}: it has no table.", name=sheet.title),
                "note",
            )
        if account.is_front_matter(sheet):
            return Problem(
                self._source.at(), Message("as-read", "skipped {name}.", name=sheet.title), "note"
            )
        name = sheet.name if sheet.in_document else sheet.caption
        leave = Text('To leave it out, give --map "{name}=skip".', name=name)
        expected = self._mapping.section(sheet.caption, sheet.name) or section_called(sheet.caption)
        if literal and not expected and (near := section_resembling(sheet.caption)):
            title = near.captions[0].capitalize()
            message = Message(
                "bad-table",
                '{name} is not known. If it is meant to be "{title}", rename it.',
                name=sheet.title,
                title=title,
            )
            return Problem(header[0], message + leave)
        if expected and (expected.needs or literal):
            message = Message(
                "bad-table",
                "{name} should hold {other_name}, but its titles are {header}. "
                "{what_a_table_needs} {leave}",
                name=sheet.title,
                other_name=expected.name,
                header=header[1],
                what_a_table_needs=account.WHAT_A_TABLE_NEEDS,
                leave=leave,
            )
            return Problem(header[0], message)
        message = Message(
            "left-out",
            "skipped {name}, whose titles are {header}. If it is part of the project, say what it "
            'holds, as in --map "{other_name}=parameters", or what its columns are: --map "Their '
            'title=rate". {leave}',
            name=sheet.title,
            header=header[1],
            other_name=name,
            leave=leave,
        )
        return Problem(header[0], message, "warning")


def _counted(sheet: str, rows: int) -> Text:
    if rows == 1:
        return Text("{sheet} (1 row)", sheet=sheet)
    return Text("{sheet} ({count} rows)", sheet=sheet, count=rows)


def _is_a_legend(table: Table) -> bool:
    """A list of the classes with what each means has the titles of an FHA, too."""
    keys = table.headers[0].keys
    if table.section.name != "conditions" or "name" in keys or not table.lines:
        return False
    if keys.get("severity") != min(keys.values()) or keys.keys() & {"function", "phase", "top"}:
        return False
    classes = [line.row.cells.get(keys["severity"]) for line in table.lines]
    return len(classes) >= 4 and len({squeezed(c.text) for c in classes if c}) == len(classes)


def _clashing_conditions(parts: Sequence[Project]) -> Iterator[Problem]:
    """Sheets that each number their rows from 1 must not have their conditions merged."""
    first: dict[str, Condition] = {}
    for condition in (c for part in parts for c in part.conditions.values() if c.description):
        other = first.setdefault(condition.name, condition)
        if other.description != condition.description:
            yield Problem(
                condition.location,
                Message(
                    "duplicate-name",
                    "{title} is another one at {location}. Give each its own ID.",
                    title=condition.title,
                    location=other.location,
                ),
            )


def _clashing_rows(parts: Sequence[Project]) -> Iterator[Problem]:
    """Two like rows of one ID would merge into one, and their sum would lack a rate."""
    first: dict[tuple[str | None, str], Record] = {}
    for part in parts:
        rows: dict[tuple[str | None, str], Record] = {
            (None, name): row for name, row in part.fmea.items() if row.rate is not None
        }
        for assembly in part.predictions.values():
            rows |= {(assembly.name, name): row for name, row in assembly.parts.items()}
        for key, row in rows.items():
            if (other := first.setdefault(key, row)) is not row:
                message = Message(
                    "duplicate-name",
                    "{title} is also at {location}. Give each row its own ID.",
                    title=row.title,
                    location=other.location,
                )
                yield Problem(row.location, message)


def _missing_modes(parts: Sequence[Project]) -> Iterator[Problem]:
    """A ratio of 0.03 typed for 0.3, or a deleted row, takes part of a rate out of every sum."""
    items: dict[tuple[str, float], list[FailureMode]] = {}
    for row in (row for part in parts for row in part.fmea.values()):
        if row.item and row.rate and "share" in row.key_locations:
            items.setdefault((row.item, row.rate), []).append(row)
    for (item, _), rows in items.items():
        shares = [row.share for row in rows]
        # A ratio that is a parameter has no value yet.
        if all(type(share) is float for share in shares) and sum(shares) < _ROUNDED_WHOLE:
            message = Message(
                "assumed",
                "the mode ratios of {item} add up to {shares:.3g}, so the rest of its rate is in "
                "no effect. Correct them, or add a row for the other modes.",
                item=item,
                shares=sum(shares),
            )
            yield Problem(rows[0].at("share"), message, "warning")
