"""Budgets and derived safety requirements as tables and typed fields."""

from dataclasses import dataclass

from fha.design.budget.fitting import Allocation
from fha.design.budget.requirements import requirements
from fta.foundation.figures import Figure
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from reports.table import Cell, Column, Table, table, yes_or_no
from reports.tables.fha import fha_table
from reports.tables.findings import findings_table

_KEYS = {"rate": Text("Rate per hour"), "probability": Text("Probability per flight")}


def tables(allocation: Allocation) -> list[Table]:
    proof = fha_table(allocation.assessment)
    outcome = (
        Text("With every event at its budget, exact calculation meets every objective.")
        if allocation.confirmed
        else Text("These budgets do not meet every objective.")
    )
    return [
        _budgets(allocation),
        _requirements(allocation),
        findings_table(allocation.assessment),
        Table(
            "fha",
            Text("Results at the budgets"),
            proof.columns,
            proof.rows,
            (*proof.notes, outcome, *_standing(allocation)),
        ),
    ]


def reservations(allocation: Allocation) -> list[Text]:
    """What must go wherever the requirements go."""
    missed = [] if allocation.confirmed else [Text("These budgets do not meet every objective.")]
    return [*missed, *_standing(allocation)]


def _standing(allocation: Allocation) -> list[Text]:
    """What a check at the budgets says, where that is more than that they are met."""
    assessment = allocation.assessment
    errors, warnings = (
        tuple(dict.fromkeys(finding.rule_text for finding in findings))
        for findings in (assessment.blockers(), assessment.warnings)
    )
    said = []
    if warnings:
        said.append(Text("Warnings stand at these budgets: {rules}.", rules=warnings))
    if errors:
        said.append(
            Text("The project does not pass at these budgets. Errors stand: {rules}.", rules=errors)
        )
    return said


def _budgets(allocation: Allocation) -> Table:
    columns = [
        Column(Text("Event")),
        Column(Text("Description"), optional=True),
        Column(Text("Kind of figure")),
        Column(Text("Budget")),
        Column(Text("Present value"), optional=True),
        Column(Text("Within its budget"), optional=True),
    ]
    rows: list[list[Cell]] = [
        [
            entry.event,
            allocation.project.events[entry.event].label,
            _KEYS[entry.key],
            entry.budget,
            None if entry.present is None else Figure(entry.present, entry.budget),
            None if entry.met is None else yes_or_no(entry.met),
        ]
        for entry in allocation.events
    ]
    note = Text("All other events, and all intervals, are kept as they are.")
    return table("budgets", Text("Budgets"), columns, rows, (note, *allocation.notes))


def _requirements(allocation: Allocation) -> Table:
    columns = [
        Column(Text("ID")),
        Column(Text("Key"), detail=True),
        Column(Text("Name"), detail=True),
        Column(Text("Requirement")),
        Column(Text("Limit"), detail=True),
        Column(Text("Failure conditions")),
    ]
    rows: list[list[Cell]] = [
        [
            f"DSR-{number}",
            entry.key,
            entry.subject,
            entry.text,
            entry.limit,
            some_of(entry.conditions, 30),
        ]
        for number, entry in enumerate(requirements(allocation), 1)
    ]
    notes = [
        Text(
            "The budgets of gates hold for the events' budgets and intervals. Met in another way, "
            "they need not add up to the objective, so check the whole tree again."
        )
    ]
    notes += reservations(allocation)
    return table("requirements", Text("Derived safety requirements"), columns, rows, notes)


@dataclass(frozen=True)
class BudgetEntry:
    event: str
    key: str
    budget: float
    present: float | None


@dataclass(frozen=True)
class RequirementEntry:
    id: str
    kind: str
    subject: str
    limit: float | None
    conditions: tuple[str, ...]
    message: str
    key: str


@dataclass(frozen=True)
class AllocationFields:
    confirmed: bool
    passed: bool
    events: tuple[BudgetEntry, ...]
    requirements: tuple[RequirementEntry, ...]
    notes: tuple[str, ...]


def fields(allocation: Allocation) -> AllocationFields:
    return AllocationFields(
        confirmed=allocation.confirmed,
        passed=allocation.assessment.passed,
        events=tuple(BudgetEntry(e.event, e.key, e.budget, e.present) for e in allocation.events),
        requirements=tuple(
            RequirementEntry(
                f"DSR-{n}", r.kind, r.subject, r.limit, r.conditions, str(r.text), r.key
            )
            for n, r in enumerate(requirements(allocation), 1)
        ),
        notes=tuple(map(str, (*allocation.notes, *_standing(allocation)))),
    )
