"""A comparison of two versions as tables and JSON."""

from typing import Any

from fha.design.diff import Diff
from fta.foundation.figures import Figure
from fta.foundation.text import Text
from reports.assessment_json import finding_json
from reports.table import Cell, Column, Status, Table, Tone, table
from reports.tables.fha import verdict_status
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
        [status, finding.level.text, finding.rule, finding.condition, finding.message]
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
            *(verdict and verdict_status(verdict) for verdict in (r.old_verdict, r.new_verdict)),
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


def to_json(diff: Diff) -> dict[str, Any]:
    return {
        "same": diff.same,
        "worse": diff.worse,
        "changes": [
            {"section": e.section, "name": e.name, "key": e.key, "old": e.old, "new": e.new}
            for e in diff.edits
        ],
        "logic": [
            {
                "top": change.top,
                "cut_set_count": {"old": change.old_count, "new": change.new_count},
                "gained": [list(events) for events in change.gained],
                "lost": [list(events) for events in change.lost],
                "complete": change.complete,
            }
            for change in diff.logic
        ],
        "results": [
            {
                "name": r.name,
                "per_flight_hour": {"old": r.old_figure, "new": r.new_figure},
                "verdict": {
                    "old": r.old_verdict and r.old_verdict.value,
                    "new": r.new_verdict and r.new_verdict.value,
                },
                "worse": r.worse,
            }
            for r in diff.results
        ],
        "new_findings": [finding_json(finding) for finding in diff.new_findings],
        "resolved_findings": [finding_json(finding) for finding in diff.resolved_findings],
        "notes": [str(note) for note in diff.notes],
    }
