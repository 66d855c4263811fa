"""A comparison of two versions as tables and typed fields."""

from dataclasses import dataclass

from fha.design.diff import Diff, Edit, ResultChange
from fta.foundation.figures import Figure
from fta.foundation.text import Text
from reports.design.fields import Change, FindingEntry, finding_entries
from reports.table import Cell, Column, Status, Table, Tone, table
from reports.tables.fha import shown_verdict
from reports.tables.units import per_hour

MOST_SETS_LISTED = 1000


def tables(diff: Diff) -> list[Table]:
    return [_edits(diff), _cut_sets(diff), _findings(diff), _results(diff)]


def _exactly(value: float | str | None, other: float | str | None) -> Cell:
    """A value with the digits that tell it from the other version's."""
    if isinstance(value, float):
        return Figure(value, other if isinstance(other, float) else None)
    return "—" if value is None else value


def _edits(diff: Diff) -> Table:
    titles = Text("Section"), Text("Name"), Text("Key"), Text("Old"), Text("New")
    rows: list[list[Cell]] = [
        [e.section, e.name, e.key, _exactly(e.old, e.new), _exactly(e.new, e.old)]
        for e in diff.edits
    ]
    return table("changes", Text("Changes"), map(Column, titles), rows)


def _cut_sets(diff: Diff) -> Table:
    rows: list[list[Cell]] = []
    notes = []
    for change in diff.logic:
        for word, sets in ((Text("Gained"), change.gained), (Text("Lost"), change.lost)):
            rows += ([change.top, word, " & ".join(s) or "∅"] for s in sets[:MOST_SETS_LISTED])
        notes.append(
            Text(
                "{top}: the logic differs. It had {old} minimal cut sets, and has {new}.",
                top=change.top,
                old=change.old_count,
                new=change.new_count,
            )
        )
        if not change.complete or max(len(change.gained), len(change.lost)) > MOST_SETS_LISTED:
            notes.append(Text("{top}: more cut sets may differ than are listed.", top=change.top))
    columns = map(Column, (Text("Top"), Text("Change"), Text("Events")))
    return table("cut_set_changes", Text("Cut sets gained and lost"), columns, rows, notes)


def _findings(diff: Diff) -> Table:
    titles = Text("Change"), Text("Level"), Text("Rule"), Text("Condition"), Text("Finding")
    rows: list[list[Cell]] = [
        [status, finding.level.text, finding.rule_text, finding.condition, finding.message]
        for status, findings in (
            (Status(Text("Raised"), Tone.BAD), diff.new_findings),
            (Status(Text("Resolved"), Tone.GOOD), diff.resolved_findings),
        )
        for finding in findings
    ]
    return table("finding_changes", Text("Findings that changed"), map(Column, titles), rows)


def _results(diff: Diff) -> Table:
    unit = per_hour(diff.project)
    columns = [
        Column(Text("Name")),
        Column(Text("Old result {unit}", unit=unit)),
        Column(Text("New result {unit}", unit=unit)),
        Column(Text("Old verdict"), optional=True),
        Column(Text("New verdict"), optional=True),
        Column(Text("Change"), optional=True),
    ]
    rows: list[list[Cell]] = [
        [
            r.name,
            _exactly(r.old_figure, r.new_figure),
            _exactly(r.new_figure, r.old_figure),
            r.old_verdict and shown_verdict(r.old_verdict, diff.old),
            r.new_verdict and shown_verdict(r.new_verdict, diff.new),
            Status(Text("Worse"), Tone.BAD) if r.worse else None,
        ]
        for r in diff.results
    ]
    if diff.same:
        outcome = Text("The two versions do not differ.")
    else:
        outcome = Text("A verdict got worse.") if diff.worse else Text("No verdict got worse.")
    notes = (*diff.notes, outcome)
    return table("result_changes", Text("Results that changed"), columns, rows, notes)


@dataclass(frozen=True)
class LogicEntry:
    top: str
    cut_set_count: Change[int]
    gained: tuple[tuple[str, ...], ...]
    lost: tuple[tuple[str, ...], ...]
    complete: bool


@dataclass(frozen=True)
class ResultEntry:
    name: str
    per_flight_hour: Change[float | None]
    verdict: Change[str | None]
    worse: bool


@dataclass(frozen=True)
class DiffFields:
    same: bool
    worse: bool
    changes: tuple[Edit, ...]
    logic: tuple[LogicEntry, ...]
    results: tuple[ResultEntry, ...]
    new_findings: tuple[FindingEntry, ...]
    resolved_findings: tuple[FindingEntry, ...]
    notes: tuple[str, ...]


def fields(diff: Diff) -> DiffFields:
    return DiffFields(
        same=diff.same,
        worse=diff.worse,
        changes=diff.edits,
        logic=tuple(
            LogicEntry(
                c.top, {"old": c.old_count, "new": c.new_count}, c.gained, c.lost, c.complete
            )
            for c in diff.logic
        ),
        results=tuple(map(_result_entry, diff.results)),
        new_findings=finding_entries(diff.new_findings),
        resolved_findings=finding_entries(diff.resolved_findings),
        notes=tuple(map(str, diff.notes)),
    )


def _result_entry(change: ResultChange) -> ResultEntry:
    old, new = (v.value if v else None for v in (change.old_verdict, change.new_verdict))
    figures: Change[float | None] = {"old": change.old_figure, "new": change.new_figure}
    return ResultEntry(change.name, figures, {"old": old, "new": new}, change.worse)
