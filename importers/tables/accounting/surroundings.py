"""The account of what is in no record: rows, sheets, notes, text boxes and paragraphs."""

import re
from collections.abc import Iterable, Iterator, Sequence

from fha.model.severity import Severity
from fta.foundation.problems import InputError, Location
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.model.events import Event
from importers.tables.accounting import remarks
from importers.tables.accounting.asking import Asker, shown
from importers.tables.accounting.known import ROUNDED, Known
from importers.tables.accounting.ledger import Account, Ledger, Rest
from importers.tables.accounting.phrases import speaks_of_time
from importers.tables.accounting.remarks import Concern
from importers.tables.binding.account import is_front_matter
from importers.tables.binding.settings_sheet import setting_columns
from importers.tables.formats.grid import NOTE, PARAGRAPH, Cell, Row, Sheet
from importers.tables.recognition import contents
from importers.tables.recognition.classes import named_severity
from importers.tables.recognition.layout import Skip
from importers.tables.sections import all_sections, pattern
from importers.tables.titles import is_known_title, meanings
from importers.vocabulary.wording import holds_a_figure, small_numbers, speaks_of_latency

_FOOTNOTE_MARK = re.compile(r"\\?[*†¹²³]|\(?\d\)|(?i:notes?\b|примечани)")
_SENTENCE_END = re.compile(r"(?<=\w\w\w[.!?])\s+(?=[A-ZА-ЯЁ])")
_ABOUT_TIME = ("check_interval", "exposure", "latent", "kind", "interval_unit")


class Surroundings:
    """Those of one file."""

    def __init__(self, ledger: Ledger, known: Known, asker: Asker) -> None:
        self._ledger, self._known, self._asker = ledger, known, asker
        self._on_sheet: dict[Sheet, list[Event]] = {}
        records = ((account, rest) for account in ledger.accounts for rest in account.rests)
        self._in_file = self._events(records)

    def judge(self) -> None:
        ledger = self._ledger
        for stray in ledger.strays():
            is_heading = stray.why is Skip.HEADING
            events = self._events(stray.about) if is_heading else self._events_on(stray.sheet)
            concern = None if stray.why is Skip.TOTAL else self._of_a_row(stray.row)
            text = _joined(stray.row)
            place = stray.sheet.locate(stray.row.number, None)
            self._ask(place, Text("the row"), text, concern or self._of_text(text, events, True))
        for account in ledger.accounts:
            self._titles(account)
        for sheet in ledger.settings:
            self._beside_settings(sheet)
        for sheet in ledger.unread_sheets():
            self._sheet(sheet)
        self._asides()

    def _events(self, records: Iterable[tuple[Account, Rest]]) -> list[Event]:
        found = (
            event
            for account, rest in records
            if account.section in ("events", "fmea")
            for event in self._known.events_of(account.section, rest.name)
        )
        return list({event.name: event for event in found}.values())

    def _events_on(self, sheet: Sheet) -> list[Event]:
        if sheet not in self._on_sheet:
            self._on_sheet[sheet] = self._events(self._ledger.records_on(sheet))
        return self._on_sheet[sheet]

    def _ask(self, at: Location, kind: Text, text: str, concern: Concern | None) -> None:
        if concern:
            subject = Text('{title} "{text}"', title=kind, text=shown(text))
            seen = Text("{subject} {predicate}", subject=subject, predicate=concern.what)
            file = self._ledger.name if kind is PARAGRAPH else ""
            self._asker.about_text(at, "", text, seen, concern.advice, file)

    def _flight_length(self, text: str) -> Concern | None:
        overridden = self._asker.reading.settings.hours is not None
        return None if overridden else remarks.flight_length_in(text, self._known)

    def _of_text(self, text: str, events: Sequence[Event], near: bool) -> Concern | None:
        """Each sentence is judged alone, and then all together, for "It is latent"."""
        pieces = dict.fromkeys([*_SENTENCE_END.split(text), text])
        found = (remarks.on_its_own(piece, events, self._known, near) for piece in pieces)
        return self._flight_length(text) or next(filter(None, found), None)

    def _of_a_row(self, row: Row, cells: Sequence[Cell] | None = None) -> Concern | None:
        """Whether a row looks like data. One letter may be a revision, and one gate a heading."""
        known, cells = self._known, list(row.own().values()) if cells is None else cells
        names = [name for cell in cells for name in known.listed_in(cell.text)]
        figures = [c.text for c in cells if contents.is_a_figure(c)]
        marked = any(contents.is_a_flag(c) or contents.is_a_gate_word(c) for c in cells)
        sure = [name for name in names if name[1:] and not name.isdigit()]
        alone = len(row.own()) == 1 and any(name in known.events for name in names)
        beside = len(names) > 1 or marked or any(map(holds_a_figure, figures)) or (sure and figures)
        if names and (alone or beside or any(name in known.events for name in sure)):
            return Concern(
                Text("names {names}, but is not read.", names=some_of(dict.fromkeys(names)))
            )
        if len(row.own()) > 1 and (rates := [text for text in figures if any(small_numbers(text))]):
            return Concern(Text("holds numbers that are not used, such as {text}.", text=rates[0]))
        classes = [
            c.text
            for c in cells
            if c.text[1:] and named_severity(c.text[:80]) not in (None, Severity.NONE)
        ]
        if classes and len(row.own()) > 1:
            return Concern(
                Text("has the class {text}, so may hold a failure condition.", text=classes[0])
            )
        return None

    def _titles(self, account: Account) -> None:
        """A tab, or a title over several columns, may call all the rows latent."""
        if account.section not in ("events", "fmea"):
            return
        events = self._events((account, rest) for rest in account.rests)
        for header in account.table.headers:
            sheet = header.sheet
            titles = [] if sheet.separator or sheet.in_document else [(sheet.caption, None)]
            over_times = {
                row.cells[at].text
                for row in header.rows
                for at, column in header.columns.items()
                if at in row.cells and (column.is_extra or column.key in (*_ABOUT_TIME, "dormancy"))
            }
            cells = [(c.text, at) for row in header.rows for at, c in row.own().items()]
            for text, at in (*titles, *cells):
                if text not in over_times and speaks_of_latency(text):
                    place = sheet.locate(header.rows[0].number, at)
                    self._ask(place, Text("the title"), text, self._of_text(text, events, True))

    def _beside_settings(self, sheet: Sheet) -> None:
        """The notes of the template explain each setting, so only figures and names count."""
        left, right = setting_columns(sheet)
        for row in sheet.rows:
            others = [cell for at, cell in row.own().items() if at not in (left, right)]
            lone = len(row.own()) == 1 and not is_known_title(_joined(row))
            for cell in row.own().values() if lone else others:
                concern = self._of_text(cell.text, self._in_file if lone else (), False)
                if contents.is_a_figure(cell) and right not in row.cells:
                    concern = Concern(Text("is not in the column of values, so is not read."))
                self._ask(sheet.locate(row.number, None), Text("the row"), cell.text, concern)

    def _asides(self) -> None:
        templates = {
            (header.sheet, header.rows[0].number)
            for account in self._ledger.accounts
            for header in account.table.headers
            if account.table.literal
        }
        for sheet, aside in self._ledger.asides():
            text = aside.text
            is_ours = aside.kind is NOTE and (sheet, aside.row) in templates
            if is_ours:
                # The template explains each title in a note, but gives no other unit there.
                concern = remarks.UNIT if pattern("other_time_unit").search(text) else None
            elif self._events_on(sheet):
                concern = self._of_text(text, self._events_on(sheet), True)
            else:
                near = aside.kind is not PARAGRAPH or bool(_FOOTNOTE_MARK.match(text))
                concern = self._of_text(text, self._in_file, near and not sheet.rows)
            if aside.kind is not PARAGRAPH and not is_ours and not concern:
                concern = self._of_a_row(Row(0, {0: Cell(text)}))
            self._ask(aside.location, aside.kind, text, concern)

    def _sheet(self, sheet: Sheet) -> None:
        row, concern = next(self._in_a_sheet(sheet), (None, None))
        if row and concern:
            subject = Text(
                '{name} is skipped, but its row "{text}"',
                name=sheet.title,
                text=shown(_joined(row)),
            )
            seen = Text("{subject} {predicate}", subject=subject, predicate=concern.what)
            section = "parameters" if _lists_parameters(sheet) else ""
            self._asker.about_sheet(
                sheet.locate(row.number, None), self._ledger.name, sheet, seen, section
            )

    def _in_a_sheet(self, sheet: Sheet) -> Iterator[tuple[Row, Concern | None]]:
        top = max(sheet.rows[:20], key=lambda row: len(row.own()))
        columns: dict[int, list[Cell]] = {}
        for row in sheet.rows:
            for at, cell in row.own().items() if row.number > top.number else ():
                columns.setdefault(at, []).append(cell)
        titles = {at: cell.text for at, cell in top.own().items() if at in columns}
        # The column that says what a row is about may have any title.
        plain = {
            at
            for at, title in titles.items()
            if contents.is_a_remark_column(title, columns[at])
            and not any(
                name[1:] for cell in columns[at] for name in self._known.listed_in(cell.text)
            )
        }
        front, legend = is_front_matter(sheet), _is_a_legend(sheet)
        of_tasks = not (front or sheet.separator) and speaks_of_time(sheet.caption, True)
        if of_tasks and (concern := self._of_tasks()):
            yield sheet.rows[-1], concern
        for row in sheet.rows:
            cells = [cell for at, cell in row.own().items() if at not in plain or row is top]
            text = _joined(row)
            if legend:
                concern = self._stricter_class(row)
            elif front:
                figures = any(holds_a_figure(c.text) for c in cells if contents.is_a_figure(c))
                concern = self._flight_length(text) or (
                    self._of_a_row(row, cells) if figures else None
                )
            else:
                concern = self._of_a_row(row, cells) or self._of_text(text, self._in_file, False)
                # On a cover, each value has its title on its left.
                title, *others = (cell for _, cell in sorted((row.own() or row.cells).items()))
                labelled = len(others) == 1 and contents.is_a_remark_column(title.text, others)
                numbers = [
                    c.text for c in cells if contents.is_a_figure(c) and others and not labelled
                ]
                if numbers and not concern and not pattern("flight_length").search(text.casefold()):
                    concern = Concern(
                        Text("holds numbers that are not used, such as {text}.", text=numbers[0])
                    )
            if concern:
                yield row, concern

    def _of_tasks(self) -> Concern | None:
        """A project that lists its maintenance has some failure that waits for it."""
        known = self._known
        lacking = [event for event in self._in_file if known.lacks_interval(event)]
        if not lacking or any(map(known.interval, known.events.values())):
            return None
        return remarks.latency_of(lacking)._replace(events=())

    def _stricter_class(self, row: Row) -> Concern | None:
        """A list of the classes may give them objectives of the user's own."""
        classes = [
            found for cell in row.cells.values() if (found := named_severity(cell.text[:80]))
        ]
        try:
            criteria = (
                self._known.project.resolved_basis().classes.get(classes[0]) if classes else None
            )
        except InputError:
            return None
        numbers = list(small_numbers(_joined(row)))
        if criteria and numbers and max(numbers) * ROUNDED < criteria.objective:
            return Concern(Text("may hold objectives that are stricter than those which are used."))
        return None


def _joined(row: Row) -> str:
    return " | ".join(cell.text for _, cell in sorted(row.own().items()))


def _is_a_legend(sheet: Sheet) -> bool:
    """Each class once: at the start of its row, or beside the other lists of drop-downs."""
    rows = sheet.rows[:100]
    cells = [(at, row, cell) for row in rows for at, cell in row.cells.items()]
    found = [(at, row, each) for at, row, cell in cells if (each := named_severity(cell.text[:80]))]
    if len(found) < 4 or len({each for _, _, each in found}) < len(found):
        return False
    words_only = all(len(cell.text.split()) < 4 and not cell.number for _, _, cell in cells)
    return words_only or (len(rows) < 12 and all(at == min(row.cells) for at, row, _ in found))


def _lists_parameters(sheet: Sheet) -> bool:
    """Such as the checks, each with its hours."""
    top, *rows = sheet.rows
    section = all_sections()["parameters"]
    paths = [
        [m.path for m in meanings(c.text, section, True)][:1] for _, c in sorted(top.cells.items())
    ]
    value = sorted(top.cells)[1] if paths[:2] == [[("name",)], [("value",)]] else None
    return value is not None and all(
        row.cells.keys() >= {min(top.cells), value} and contents.number_in(row.cells[value])
        for row in rows
    )
