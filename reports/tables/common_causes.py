"""Common cause groups, the independence that the design claims, and the scenarios that test it."""

from fha.assessment import Assessment
from fha.model.categories import class_term
from fha.model.severity import Severity
from fha.review.consequences import Consequence, ScenarioResult
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from reports.table import Cell, Column, Link, Status, Table, Tone, table

_MOST_NAMES = 30


def common_causes_table(assessment: Assessment) -> Table:
    columns = [
        Column(Text("Group")),
        Column(Text("Description"), optional=True),
        Column(Text("Members")),
        Column(Text("Model")),
        Column(Text("Members that fail together")),
        Column(Text("Share for each such set")),
        Column(Text("Failure conditions"), optional=True),
        Column(Text("Source"), detail=True, optional=True),
    ]
    rows: list[list[Cell]] = [
        [
            group.name,
            group.label,
            ", ".join(group.members),
            group.model,
            size,
            share,
            ", ".join(assessment.conditions_of(*group.members)),
            group.source,
        ]
        for group in assessment.project.common_causes.values()
        for size, share in group.shares().items()
    ]
    note = Text("The share is that of one member's rate or probability.")
    return table(
        "common_causes", Text("Common cause groups"), columns, rows, [note] if rows else ()
    )


def independence_table(assessment: Assessment) -> Table:
    columns = [
        Column(Text("Gate")),
        Column(Text("Requirement")),
        Column(Text("Worst class")),
        Column(Text("Failure conditions")),
        Column(Text("Shared events"), optional=True),
        Column(Text("Shared attributes"), optional=True),
    ]
    rows: list[list[Cell]] = [
        [
            Link(claim.gate),
            claim.requirement,
            class_term(claim.severity, assessment.basis),
            some_of(claim.conditions, _MOST_NAMES),
            some_of(claim.shared_events, _MOST_NAMES),
            tuple(map(str, claim.shared_attributes)),
        ]
        for claim in assessment.independence_claims
    ]
    note = Text(
        "There is a requirement for each AND gate and vote under a hazardous or catastrophic "
        "condition. The figures allow for the shared events, and not for the shared attributes."
    )
    return table("independence", Text("Independence claims"), columns, rows, [note] if rows else ())


def scenarios_table(assessment: Assessment) -> Table:
    columns = [
        Column(Text("Scenario")),
        Column(Text("Description"), detail=True, optional=True),
        Column(Text("Condition")),
        Column(Text("Classification")),
        Column(Text("Failed events")),
        Column(Text("Outcome")),
        Column(Text("What it still takes"), optional=True),
        Column(Text("Probability per flight, given the scenario")),
    ]
    rows: list[list[Cell]] = []
    for result in assessment.scenarios:
        scenario = result.scenario
        rows += (
            [
                scenario.name,
                scenario.label,
                Link(consequence.result.id),
                class_term(consequence.result.severity, assessment.basis),
                some_of(consequence.failed, _MOST_NAMES),
                _outcome(consequence),
                " & ".join((*(consequence.failures_left or ()), *consequence.given)),
                _chance(assessment, result, consequence),
            ]
            for consequence in result.consequences
        )
        if not result.consequences:
            harmless = Status(Text("No condition is affected"), Tone.GOOD)
            if not result.failed:
                harmless = Status(Text("No event is affected"), Tone.CAUTION)
            failed = some_of(result.failed, _MOST_NAMES)
            rows.append([scenario.name, scenario.label, None, None, failed, harmless, None, None])
    note = Text(
        "Conditions that a scenario does not touch are left out. Of modes that exclude each other, "
        "the worst is taken. Where a tree is only bounded, the probability is its upper bound."
    )
    return table(
        "scenarios", Text("Zonal and particular risks"), columns, rows, [note] if rows else ()
    )


def _chance(assessment: Assessment, result: ScenarioResult, consequence: Consequence) -> Cell:
    chance, top = result.probabilities[consequence.result.id], consequence.result.condition.top
    return None if assessment.analysis.is_unquantified(top, chance) else chance


def _outcome(consequence: Consequence) -> Status:
    if consequence.failures_left is None:
        return Status(Text("Not known"), Tone.CAUTION)
    if consequence.occurs:
        fatal = consequence.result.severity is Severity.CATASTROPHIC
        text = Text("Occurs in some conditions") if consequence.given else Text("Occurs")
        return Status(text, Tone.BAD if fatal else Tone.CAUTION)
    left = len(consequence.failures_left)
    return Status(Text("Further failures needed: {count}", count=left), Tone.NEUTRAL)
