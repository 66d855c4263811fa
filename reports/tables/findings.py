"""Where the rules do not hold, and which of those findings are accepted."""

from fha.assessment import Assessment
from fha.review.findings import Finding, Level
from fta.foundation.figures import Figure
from fta.foundation.text import Text
from reports.table import Cell, Column, Link, Status, Table, Tone, table

_TONES = {Level.ERROR: Tone.BAD, Level.WARNING: Tone.CAUTION, Level.NOTE: Tone.NEUTRAL}


def _columns(accepted: bool) -> list[Column]:
    """Where room is short, an accepted finding's subject stands for its whole message."""
    return [
        Column(Text("Level")),
        Column(Text("Rule")),
        Column(Text("Paragraph"), detail=True, optional=True),
        Column(Text("Condition"), optional=True),
        Column(Text("Subject"), detail=not accepted, optional=True),
        Column(Text("Events"), detail=not accepted, optional=True),
        Column(Text("Finding"), detail=accepted),
        Column(Text("Figure"), detail=True, optional=True),
        Column(Text("Limit"), detail=True, optional=True),
    ]


def _cells(finding: Finding) -> list[Cell]:
    return [
        Status(finding.level.text, Tone.NEUTRAL if finding.acceptance else _TONES[finding.level]),
        finding.rule_text,
        finding.paragraph,
        Link(finding.condition) if finding.condition else None,
        finding.subject,
        ", ".join(finding.events),
        finding.message,
        None if finding.figure is None else Figure(finding.figure, finding.limit),
        finding.limit,
    ]


def findings_table(assessment: Assessment) -> Table:
    columns = [*_columns(accepted=False), Column(Text("Remedy"))]
    rows = [[*_cells(finding), finding.remedy] for finding in assessment.findings]
    if rows:
        notes = []
    elif assessment.accepted:
        notes = [Text("There are no findings but the accepted ones.")]
    else:
        notes = [Text("There are no findings.")]
    return table("findings", Text("Findings"), columns, rows, notes)


def accepted_table(assessment: Assessment) -> Table:
    columns = [
        Column(Text("ID")),
        *_columns(accepted=True),
        Column(Text("Accepted figure"), detail=True, optional=True),
        Column(Text("Justification")),
    ]
    rows: list[list[Cell]] = [
        [accepted.name, *_cells(finding), accepted.figure, accepted.justification]
        for finding in assessment.accepted
        if (accepted := finding.acceptance)
    ]
    return table("accepted", Text("Accepted findings"), columns, rows)
