"""The conditions that rest on a claim of simplicity or similarity, in place of a figure."""

from fha.assessment import Assessment
from fha.model.categories import class_term
from fta.foundation.text import Text
from reports.table import Cell, Column, Link, Table, table


def claims_table(assessment: Assessment) -> Table:
    columns = [
        Column(Text("ID")),
        Column(Text("Failure condition"), optional=True),
        Column(Text("Classification")),
        Column(Text("Rests on")),
        Column(Text("Qualitative argument")),
    ]
    rows: list[list[Cell]] = [
        [
            Link(result.id),
            result.condition.description,
            class_term(result.severity, assessment.basis),
            result.claim,
            result.condition.argument,
        ]
        for result in assessment.claims
    ]
    note = Text(
        "These conditions have no figure, and no rule on single or latent failures was applied to "
        "them. The authority must agree to each claim."
    )
    return table("claims", Text("Qualitative claims"), columns, rows, (note,) if rows else ())
