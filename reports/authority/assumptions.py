"""The assumptions, numbered, so that each is stated once and cited wherever it bears."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from fha.assessment import Assessment
from fha.model.closures import Closure
from fha.model.doubts import doubt_notes
from fha.review.closures import closure_of
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from reports.table import Cell, Column, Status, Table, Tone, table

Note = Text | str

_MOST_NAMES = 30
_OF_THE_MODEL = Status(Text("Part of the model"), Tone.NEUTRAL)
_OVERRIDDEN = Status(Text("Differs from the files"), Tone.CAUTION)
_CONFIRMED = Status(Text("Confirmed"), Tone.GOOD)
_UNCONFIRMED = Status(Text("To be confirmed"), Tone.CAUTION)


@dataclass
class _Entry:
    number: int
    said: tuple[Note, ...]
    status: Status
    closure: Closure | None
    bears_on: list[str] | None = field(default_factory=list)
    """None stands for everything."""

    @property
    def label(self) -> Text:
        return Text("A{number}", number=self.number)


class Assumptions:
    """The project's own come first. A doubt or a warning is none, and always stays in words."""

    def __init__(self, assessment: Assessment) -> None:
        project, analysis = assessment.project, assessment.analysis
        self._project = project
        self._entries: list[_Entry] = []
        self._by_note: dict[Note, _Entry] = {}
        for text in project.assumptions:
            self._stated(text).bears_on = None
        for event in analysis.solver.tree.events.values():
            if text := event.assumption:
                note = Text("{event}: {text}", event=event.name, text=text)
                self._by_note[note] = self._stated(text)
        if project.notes:
            self._added(project.notes, _OVERRIDDEN).bears_on = None
        doubts = doubt_notes(project.doubts)
        for note in assessment.notes:
            if note not in doubts:
                self._of_the_model(note).bears_on = None
        named: dict[str, list[str]] = {}
        for result in assessment.conditions:
            named.setdefault(result.condition.top, []).append(result.id)
        for top in analysis.tops.values():
            for note in top.notes:
                if (bears_on := self._of_the_model(note).bears_on) is not None:
                    bears_on += named.get(top.name, [top.name])

    def _added(
        self, said: tuple[Note, ...], status: Status, closure: Closure | None = None
    ) -> _Entry:
        entry = _Entry(len(self._entries) + 1, said, status, closure)
        self._entries.append(entry)
        self._by_note |= dict.fromkeys(said, entry)
        return entry

    def _stated(self, text: str) -> _Entry:
        if text in self._by_note:
            return self._by_note[text]
        closure = closure_of(text, self._project)
        return self._added((text,), _CONFIRMED if closure else _UNCONFIRMED, closure)

    def _of_the_model(self, note: Text) -> _Entry:
        return self._by_note.get(note) or self._added((note,), _OF_THE_MODEL)

    @property
    def unconfirmed(self) -> tuple[Text, ...]:
        return tuple(entry.label for entry in self._entries if entry.status is _UNCONFIRMED)

    @property
    def overridden(self) -> tuple[Text, ...]:
        return tuple(entry.label for entry in self._entries if entry.status is _OVERRIDDEN)

    @property
    def closures(self) -> set[str]:
        """The names of those that close an assumption."""
        return {entry.closure.name for entry in self._entries if entry.closure}

    def table(self) -> Table:
        columns = [
            Column(Text("No.")),
            Column(Text("Assumption")),
            Column(Text("Bears on")),
            Column(Text("Status")),
            Column(Text("Evidence"), optional=True),
        ]
        rows: list[list[Cell]] = [
            [
                entry.label,
                entry.said,
                Text("All results")
                if entry.bears_on is None
                else some_of(dict.fromkeys(entry.bears_on), _MOST_NAMES),
                entry.status,
                entry.closure.evidence if entry.closure else None,
            ]
            for entry in self._entries
        ]
        return table("assumptions", Text("Assumptions"), columns, rows)

    def cite(self, notes: Iterable[Note]) -> tuple[Note, ...]:
        """The notes that are no assumption, and then one that has the numbers of the rest."""
        notes = tuple(notes)
        cited = {entry.number: entry for note in notes if (entry := self._by_note.get(note))}
        if not cited:
            return notes
        labels = tuple(cited[number].label for number in sorted(cited))
        others = (note for note in notes if note not in self._by_note)
        return (*others, Text("Assumptions: {numbers}.", numbers=labels))

    def cited_in(self, whole: Table) -> Table:
        """The table with numbers in place of assumptions, under it and in its column of notes."""
        rows = whole.rows
        for at, column in enumerate(whole.columns):
            if column.title == Text("Notes"):
                rows = tuple(
                    (*row[:at], self.cite(cell), *row[at + 1 :])
                    if isinstance(cell := row[at], tuple)
                    else row
                    for row in rows
                )
        return replace(whole, rows=rows, notes=self.cite(whole.notes))
