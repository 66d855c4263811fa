"""The account of one table's records: their unread columns, and the cells that say more."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import Any

from fha.model.doubts import Choice
from fha.model.project import Project
from fha.model.tabular import YAML_MARK
from fta.foundation.records import FrozenMap
from fta.foundation.spelling import skeleton
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.model.flight import ROUNDING
from fta.model.formula import Operation
from importers.answers import EXTRA
from importers.tables.accounting.asking import Asker, shown
from importers.tables.accounting.columns import UnreadColumn
from importers.tables.accounting.known import ROUNDED, Known
from importers.tables.accounting.ledger import NOTE_COLUMN, Account, Rest
from importers.tables.accounting.phrases import speaks_of_time
from importers.tables.accounting.remarks import (
    Concern,
    above_their_events,
    flight_length_in,
    in_a_record,
)
from importers.tables.binding.entries import Field
from importers.tables.binding.values import UnusableError
from importers.tables.formats.grid import NOTE, Cell
from importers.tables.recognition.columns import Column
from importers.tables.recognition.contents import is_a_figure, number_in
from importers.tables.sections import KeyPath, Section, pattern
from importers.vocabulary.gates import gate_type
from importers.vocabulary.wording import plain_words

Changes = dict[tuple[str, str], dict[str, Any]]
"""New values for the keys of records, by the section and name of each."""
_UNUSED = Concern(Text("is not used, and does not follow from the rest of its row."))
_NAME_OTHERS = ("logic", "inputs", "monitor", "data_from", "operator", "top")


def changed(project: Project, changes: Changes) -> Project:
    sections: dict[str, Any] = {}
    for (section, name), values in changes.items():
        records = sections.setdefault(section, dict(getattr(project, section)))
        records[name] = replace(records[name], **values)
    frozen: dict[str, Any] = {key: FrozenMap(records) for key, records in sections.items()}
    return replace(project, **frozen)


def understood(account: Account, known: Known) -> Changes:
    """What can be read only beside the flight, with no doubt left."""
    changes: Changes = {}
    for rest in account.rests:
        event = known.events.get(rest.name) if account.section == "events" else None
        if (
            event
            and not account.table.literal
            and (event.exposure or 0) > known.flight.length * ROUNDING
        ):
            places = FrozenMap({**event.key_locations, "check_interval": event.at("exposure")})
            changes["events", rest.name] = {
                "check_interval": event.exposure,
                "exposure": None,
                "key_locations": places,
            }
        row = known.project.fmea.get(rest.name) if account.section == "fmea" else None
        if row and row.check_interval is None and known.feeds(rest.name):
            texts = (f.text for f in rest.fields if f.column.key in ("detection", "remarks"))
            said = [
                pair for text in texts if speaks_of_time(text) for pair in known.intervals_in(text)
            ]
            if len(said) == 1 and said[0][1]:
                changes["fmea", rest.name] = {"check_interval": said[0][0]}
    return changes


class Records:
    """Where a doubt stands, ``changes`` has the reading with the higher figure."""

    def __init__(self, account: Account, known: Known, asker: Asker, changes: Changes) -> None:
        self._account, self._section = account, account.section
        self._known, self._asker, self._changes = known, asker, changes
        self._answered: set[str] = set()

    def judge(self) -> None:
        unread: dict[Column, list[tuple[str, Field]]] = {}
        taken = self._account.reader.values.taken
        for rest in self._account.rests:
            # An FMEA row that says "each flight" has answered for its own words.
            answered = self._section == "fmea" and "check_interval" in rest.entry.fields
            self._answered.update([rest.name] if answered else [])
            for found in rest.fields:
                column = found.column
                if column.is_extra and column is not NOTE_COLUMN:
                    if not (column.stated or column.shapes):
                        unread.setdefault(column, []).append((rest.name, found))
                elif found.location not in taken and column is not NOTE_COLUMN:
                    self._ask(rest.name, found, self._set_aside(rest, found))
                elif column is NOTE_COLUMN or _is_free_text(
                    self._account.table.section, column.path
                ):
                    self._wording(rest.name, found)
        for cells in unread.values():
            self._column(cells)
        self._shape()
        if self._section == "conditions":
            self._objectives()
        elif self._section == "events":
            self._left_out()
        elif self._section == "fmea":
            self._effects()

    def _column(self, cells: list[tuple[str, Field]]) -> None:
        first = cells[0][1]
        title, column = first.column.title, UnreadColumn(self._account, cells, self._known)
        finding = column.finding()
        if finding is None:
            for name, found in () if column.is_understood else cells:
                self._wording(name, found)
            return
        header = next(r for r in self._account.rests if r.name == cells[0][0]).entry.line.header
        at = header.sheet.locate(header.rows[-1].number, (first.location.column or 1) - 1)
        seen = _of(Text('the column "{title}"', title=title), finding.concern)
        if not self._asker.about_column(
            at, header.sheet, title, seen, finding.key, finding.concern.advice
        ):
            return
        for name, found in cells:
            if concern := in_a_record(found.text, "", self._section, name, self._known):
                self._meanwhile(found, concern)
        if finding.key == "objective" and pattern("objective_like").search(title):
            for name, limit in column.stricter_limits().items():
                self._changes.setdefault(("conditions", name), {})["objective"] = limit

    def _wording(self, name: str, found: Field) -> None:
        key = "" if found.column.is_extra else found.column.path[0]
        concern = in_a_record(found.text, key, self._section, name, self._known)
        if found.column is NOTE_COLUMN and not concern:
            concern = flight_length_in(found.text, self._known) or _other_figure(found)
        if concern and concern.events and name in self._answered:
            concern = concern if self._known.outlasts(found.text, concern.events) else None
        self._ask(name, found, concern)

    def _ask(self, name: str, found: Field, concern: Concern | None) -> None:
        if concern is None:
            return
        title, text = found.column.title, found.text
        subject = Text('{title} "{text}"', title=title or NOTE, text=shown(text))
        # A word or a number could mean something else in the next row.
        label = title if len(text.split()) > 3 or self._section == "fmea" else f"{name} {title}"
        if self._asker.about_text(
            found.location, label, text, _of(subject, concern), concern.advice
        ):
            self._meanwhile(found, concern)

    def _meanwhile(self, found: Field, concern: Concern) -> None:
        """While the doubt stands, the longest time in the text is taken for the interval."""
        times = [
            (hours, interval) for interval, hours in self._known.intervals_in(found.text) if hours
        ]
        for event in concern.events if times else ():
            hours, interval = max(times)
            if event.arises_over_time and hours > (
                self._known.interval(event) or self._known.flight.length
            ):
                values = self._changes.setdefault(("events", event.name), {})
                values.update(check_interval=interval, exposure=None, phases=())

    def _set_aside(self, rest: Rest, found: Field) -> Concern | None:
        """A cell of a known column that gave no value. It must agree with those that did."""
        key, known = found.column.key, self._known
        if found.cell.shown:
            return Concern(
                Text(
                    "is shown as {shown}. Whichever gives the higher figure is used.",
                    shown=found.cell.shown,
                ),
                Text("Format the cell as General, and type the number that is meant."),
            )
        event = known.events.get(rest.name) if self._section == "events" else None
        if event and key == "probability":
            agrees = self._number(found) <= known.highest_probability(event) * ROUNDED
        elif event and key == "exposure":
            agrees = (
                self._number(found)
                <= max(known.interval(event) or 0, known.flight.length) * ROUNDED
            )
        elif event and key in ("kind", "latent"):
            agrees = (
                not event.arises_over_time
                or (known.interval(event) or 0) > known.flight.length
                or event.check_interval is not None
            )
        elif self._section == "fmea" and key in ("rate", "share"):
            agrees = key == "share" or self._is_the_items_rate(rest, found)
        elif self._section == "gates":
            agrees = self._describes_the_logic(rest.name, found)
        else:
            agrees = self._section == "conditions" or (not event and key == "unit")
        if agrees:
            return None
        return _UNUSED

    def _number(self, found: Field) -> float:
        """Infinite if it is none. The faults of the cell are no errors, since it is not used."""
        values = self._account.reader.values
        try:
            return float(values.quietly().number(found))
        except (UnusableError, ValueError):
            return float("inf")

    def _is_the_items_rate(self, rest: Rest, found: Field) -> bool:
        share, row = rest.entry.fields.get("share"), self._known.project.fmea.get(rest.name)
        if share is None or row is None or row.rate is None:
            return True
        return self._number(found) * self._number(share) <= row.rate * ROUNDED

    def _describes_the_logic(self, name: str, found: Field) -> bool:
        gate, key = self._known.project.gates.get(name), found.column.key
        if gate is None or not isinstance(logic := gate.logic, Operation):
            return key != "inputs" or gate is None or found.text == str(gate.logic)
        if key == "inputs":
            return set(self._known.named_in(f" {found.text}")) <= self._known.under(name)
        if key == "votes":
            return number_in(found.cell) == logic.threshold
        kind = gate_type(found.text)
        return kind is None or any(kind.operator is each.operator for each in logic.operations())

    def _shape(self) -> None:
        table, known = self._account.table, self._known
        for found in self._account.reader.conventions.unclear_lists:
            what = Text('is read as a list, but "and" may join two of its inputs into one.')
            self._ask(
                "",
                found,
                Concern(what, Text("Put such a term in brackets, or part the inputs with commas.")),
            )
        own = {rest.name for rest in self._account.rests}
        # However a tree was laid out, this is what it comes to if its shape was missed.
        for top in self._account.rests[:1] if self._section == "events" else ():
            is_top = top.name in known.project.condition_tops() and not known.project.gates
            if is_top and (unused := sorted(own - known.used)):
                seen = Text(
                    "{name} is read as an event with a figure of its own, and nothing uses "
                    "{unused}. These rows may be a tree.",
                    name=top.name,
                    unused=some_of(unused),
                )
                advice = Text("A tree needs a column of inputs, of parents or of outline numbers.")
                self._asker.about_text(top.entry.line.at(), top.name, "event", seen, advice)
        for link in (link for link in table.untyped if link.name in own):
            seen = Text(
                "{name} has rows under it, but no type of gate. It is read as OR.", name=link.name
            )
            self._asker.about_text(link.location, link.name, "OR", seen, None)
        for link in (link for link in table.links if link.name in own):
            gate = known.project.gates.get(link.parent)
            spare = link.name in known.project.gates and not known.project.conditions
            placed = (
                gate and link.name in gate.logic.names()
                if link.parent
                else link.name in known.used or spare
            )
            if not placed:
                seen = Text(
                    "{name} is in the table of a tree, but under none of its gates.", name=link.name
                )
                advice = Text("Give it its parent, or its number in the outline.")
                self._asker.about_text(link.location, link.name, link.parent or "top", seen, advice)

    def _left_out(self) -> None:
        """A list may have spare events. These do not look like spares."""
        known, table = self._known, self._account.table
        for rest in self._account.rests if known.project.gates and not table.links else ():
            event = known.events.get(rest.name)
            if event is None or rest.name in known.used or rest.name in known.monitors:
                continue
            among_gates = len(rest.entry.line.row.own()) == 1 and not table.literal
            is_a_twin = skeleton(rest.name) in known.used_skeletons
            if among_gates or is_a_twin or pattern("of_several").search(plain_words(event.label)):
                seen = Text("{name} may belong in a tree, but no gate has it.", name=rest.name)
                advice = Text("Add it to the inputs of its gate.")
                self._asker.about_text(rest.entry.line.at(), rest.name, "unused", seen, advice)

    def _effects(self) -> None:
        """Rows whose effect is an event must not add up to more than its rate."""
        by_effect: dict[str, list[tuple[str, Field]]] = {}
        for rest in self._account.rests:
            if found := rest.entry.fields.get("effect"):
                for name in self._known.listed_in(found.text):
                    by_effect.setdefault(name, []).append((rest.name, found))
        for name, rows in by_effect.items():
            self._ask(*rows[0], above_their_events(((row, name) for row, _ in rows), self._known))

    def _objectives(self) -> None:
        """A column that was copied from a report keeps the objective of a class since raised."""
        table, known = self._account.table, self._known
        titles = (c.title for h in table.headers for c in h.columns.values() if not c.stated)
        # A project workbook opens whole, so it keeps its objective beside the doubt.
        is_kept = table.literal and not any(map(pattern("result_like").search, titles))
        for rest, found in self._laxer():
            if found.text.startswith(YAML_MARK):
                continue  # So a saved project has it, from a file that gave it on purpose.
            title = found.column.title
            seen = Text(
                '{title} "{text}" is laxer than the {limit} of the class.',
                title=title,
                text=found.text,
                limit=known.limit(rest.name),
            )
            if not is_kept:
                seen = Text("{seen} It is not used.", seen=seen)
            agreed = Text("the laxer objective has been agreed")
            old = Text("the column is out of date")
            choices = Choice(title, "objective", agreed), Choice(title, EXTRA, old)
            self._asker.reading.doubt(found.location, seen, *choices)
            if not is_kept:
                self._changes.setdefault(("conditions", rest.name), {})["objective"] = None

    def _laxer(self) -> Iterator[tuple[Rest, Field]]:
        project = self._known.project
        agreed = {a.condition for a in project.accepted.values() if a.rule == "own-objective"}
        for rest in self._account.rests:
            found, condition = rest.entry.fields.get("objective"), project.conditions.get(rest.name)
            if found and condition and not found.column.stated and not agreed & {"", rest.name}:
                limit = None if condition.by_phase else self._known.limit(rest.name)
                if limit and (condition.objective or 0) > limit:
                    yield rest, found


def _of(subject: Text, concern: Concern) -> Text:
    return Text("{subject} {predicate}", subject=subject, predicate=concern.what)


@cache
def _is_free_text(section: Section, path: KeyPath) -> bool:
    return section.type_of(path) is str and path[0] not in _NAME_OTHERS


def _other_figure(note: Field) -> Concern | None:
    """A note that is only a number, perhaps after its author, is another value for its cell."""
    return _UNUSED if is_a_figure(Cell(note.text.rpartition("\n")[2])) else None
