"""Each condition's standing under all the rules, its categories, and the totals of its class."""

from collections import Counter

from fha.assessment import Assessment
from fha.model.basis import built_in_basis
from fha.model.categories import category_of, category_term, class_term, older_faa_term
from fha.model.severity import Severity
from fta.foundation.figures import Figure
from fta.foundation.text import Text
from reports.table import Cell, Column, Link, Table, table
from reports.tables.fha import (
    bound_notes,
    comparison_notes,
    findings_by_condition,
    result_figure,
    result_margin,
    shown_verdict,
)
from reports.tables.units import per_hour


def _result_notes(assessment: Assessment) -> tuple[Text, ...]:
    compared = comparison_notes(assessment, assessment.conditions)
    return (*bound_notes(assessment), *compared, *assessment.analysis.notes)


def compliance_table(assessment: Assessment) -> Table:
    unit = per_hour(assessment.project)
    columns = [
        Column(Text("ID")),
        Column(Text("Failure condition"), detail=True, optional=True),
        Column(Text("Classification")),
        Column(Text("Objective {unit}", unit=unit)),
        Column(Text("Result {unit}", unit=unit)),
        Column(Text("Margin")),
        Column(Text("Assurance level"), optional=True),
        Column(Text("Single failures"), optional=True),
        Column(Text("Latent failures"), optional=True),
        Column(Text("Evidence"), optional=True),
        Column(Text("Verdict")),
        Column(Text("Findings"), optional=True),
    ]
    findings = findings_by_condition(assessment)
    latent = Counter(c.id for failure in assessment.latent_failures for c in failure.conditions)
    rows: list[list[Cell]] = []
    for result in assessment.conditions:
        condition, options = result.condition, assessment.basis.dal_options(result.severity)
        significant = result.top is not None and result.severity.at_least(Severity.HAZARDOUS)
        rows.append(
            [
                Link(result.id),
                condition.description,
                class_term(result.severity, assessment.basis),
                result.objective,
                result_figure(result),
                result_margin(result),
                options.level.value if options else None,
                assessment.single_failures.get(result.id),
                latent[result.id] if significant else None,
                Link(condition.top) if condition.top else condition.argument,
                shown_verdict(result.verdict, assessment),
                findings[result.id],
            ]
        )
    note = Text(
        "The verdict is on the probability alone. Single failures are counted for catastrophic "
        "conditions, and latent ones for hazardous and catastrophic conditions."
    )
    notes = (note, *_result_notes(assessment)) if rows else ()
    return table("compliance", Text("Compliance summary"), columns, rows, notes)


def categories_table(assessment: Assessment) -> Table:
    """The two authorities' terms side by side, on the scale of transport aircraft."""
    faa, armak = built_in_basis("faa-25"), built_in_basis("armak-25")
    columns = [
        Column(Text("ID")),
        Column(Text("FAA class")),
        Column(Text("ARMAK class")),
        Column(Text("Result {unit}", unit=per_hour(assessment.project))),
        Column(Text("FAA category")),
        Column(Text("Older FAA category")),
        Column(Text("ARMAK category")),
    ]
    rows: list[list[Cell]] = []
    results = assessment.conditions if assessment.basis.per == "flight hour" else ()
    for result in results:
        terms: list[Cell] = [None] * 3
        if result.figure is not None:
            ours, theirs = category_of(result.figure, faa), category_of(result.figure, armak)
            terms = [category_term(ours, faa), older_faa_term(ours), category_term(theirs, armak)]
        classes = [class_term(result.severity, basis) for basis in (faa, armak)]
        rows.append([Link(result.id), *classes, result_figure(result), *terms])
    note = Text(
        "These categories are those of transport aircraft, whatever the project's basis. The "
        "older ones are those of AC 25.1309-1A."
    )
    notes = (note, *_result_notes(assessment)) if rows else ()
    return table("categories", Text("FAA and ARMAK categories"), columns, rows, notes)


def class_totals_table(assessment: Assessment) -> Table:
    columns = [
        Column(Text("Classification")),
        Column(Text("Sum {unit}", unit=per_hour(assessment.project))),
        Column(Text("Limit")),
        Column(Text("Verdict")),
        Column(Text("Conditions without a figure"), optional=True),
    ]
    rows: list[list[Cell]] = [
        [
            class_term(total.severity, assessment.basis),
            Figure(total.total, total.limit) if total.total or not total.without_figure else None,
            total.limit,
            shown_verdict(total.verdict, assessment),
            ", ".join(total.without_figure),
        ]
        for total in assessment.class_totals
    ]
    notes = bound_notes(assessment) if rows else ()
    return table("class_totals", Text("Totals by class"), columns, rows, notes)
