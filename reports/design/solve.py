"""A solution as tables and typed fields."""

from dataclasses import dataclass

from fha.design.solve import Solution
from fta.foundation.text import Text
from reports.design.fields import FindingEntry, finding_entries
from reports.table import Cell, Column, Link, Table, table, yes_or_no


def answer(solution: Solution) -> Text:
    target, value = solution.target, solution.value
    if value is None:
        return Text("No value of {target} that was tried passes.", target=target)
    if solution.beyond is None:
        return Text(
            "{target} still passes at {value}, where the search ends.", target=target, value=value
        )
    if solution.highest:
        return Text("The highest {target} that passes is {value}.", target=target, value=value)
    return Text("The lowest {target} that passes is {value}.", target=target, value=value)


def tables(solution: Solution) -> list[Table]:
    columns = [Column(solution.target), Column(Text("Condition")), Column(Text("Rule"))]
    columns.append(Column(Text("Finding")))
    limits: list[list[Cell]] = [
        [solution.beyond.value, Link(f.condition) if f.condition else None, f.rule, f.message]
        for f in solution.limited_by
        if solution.beyond
    ]
    trials: list[list[Cell]] = [
        [
            trial.value,
            yes_or_no(trial.passes),
            tuple(dict.fromkeys(f"{f.condition or ''} {f.rule}".strip() for f in trial.blockers)),
        ]
        for trial in solution.trials
    ]
    trial_columns = [columns[0], Column(Text("All rules met")), Column(Text("Findings"))]
    notes = (answer(solution), *solution.notes)
    return [
        table("limit", Text("What sets the limit"), columns, limits, notes),
        table("trials", Text("Values tried"), trial_columns, trials),
    ]


@dataclass(frozen=True)
class TrialEntry:
    value: float
    passed: bool


@dataclass(frozen=True)
class SolutionFields:
    varied: str
    value: float | None
    highest: bool
    fails_at: float | None
    limited_by: tuple[FindingEntry, ...]
    trials: tuple[TrialEntry, ...]
    notes: tuple[str, ...]


def fields(solution: Solution) -> SolutionFields:
    return SolutionFields(
        varied=solution.target,
        value=solution.value,
        highest=solution.highest,
        fails_at=solution.beyond.value if solution.beyond else None,
        limited_by=finding_entries(solution.limited_by),
        trials=tuple(TrialEntry(trial.value, trial.passes) for trial in solution.trials),
        notes=tuple(map(str, solution.notes)),
    )
