"""The tables of a report: those of the assessment, and those that an authority asks for."""

from collections.abc import Sequence
from dataclasses import replace

from fha.assessment import Assessment
from fha.review.closures import ClaimStanding, claim_standings
from fta.foundation.text import Text
from reports.authority.actions import Action, actions_table
from reports.authority.assumptions import Assumptions
from reports.authority.maintenance import maintenance_table
from reports.authority.short_sets import short_sets_table
from reports.authority.statement import statement_table
from reports.table import Cell, Column, Status, Table, Tone, table


def for_an_authority(
    tables: Sequence[Table],
    assessment: Assessment,
    assumptions: Assumptions,
    further: Sequence[Action] = (),
) -> list[Table]:
    """The tables with their assumptions cited by number, and each new one after its kin."""
    added = {
        "compliance": [
            statement_table(assessment),
            actions_table(assessment, assumptions, further),
        ],
        "findings": [assumptions.table()],
        "cut_sets": [short_sets_table(assessment)],
        "latent": [maintenance_table(assessment)],
    }
    found = []
    for each in map(assumptions.cited_in, tables):
        found.append(_with_closures(each, assessment) if each.name == "independence" else each)
        found += added.pop(each.name, ())
    found += (each for rest in added.values() for each in rest)
    return [each for each in found if each.says_something]


def _with_closures(claims: Table, assessment: Assessment) -> Table:
    standings = claim_standings(
        assessment.independence_claims, assessment.findings, assessment.project
    )
    columns = (*claims.columns, Column(Text("Status")), Column(Text("Evidence"), optional=True))
    rows = ((*row, *_closure(own)) for row, own in zip(claims.rows, standings, strict=True))
    closed = table(claims.name, claims.title, columns, rows)
    return replace(claims, columns=closed.columns, rows=closed.rows)


def _closure(standing: ClaimStanding) -> tuple[Status, Cell]:
    evidence = standing.closure.evidence if standing.closure else None
    if standing.closed:
        return Status(Text("Closed"), Tone.GOOD), evidence
    text = Text("Open: a finding stands") if standing.against else Text("Still open")
    return Status(text, Tone.CAUTION), evidence
