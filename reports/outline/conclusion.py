"""The conclusion, which every document has, whatever its choice of chapters."""

from collections import Counter
from collections.abc import Iterator, Sequence

from fha.assessment import Assessment
from fha.review.findings import Level
from fha.review.verdicts import Verdict
from fta.foundation.text import Text
from reports.outline.blocks import Block, Facts, Paragraph
from reports.table import Table
from reports.tables.summary import outcome


def conclusion(assessment: Assessment, tables: Sequence[Table]) -> Iterator[Block]:
    """``tables`` are the statement of compliance and the open actions."""
    if assessment.conditions:
        yield Facts(((Text("Outcome"), outcome(assessment)),))
        yield Paragraph(_tally(assessment), refers=("fha", "findings"))
    for each in tables:
        if each.name == "statement":
            text = Text("The statement of compliance gives the result for each criterion.")
            yield Paragraph(text, refers=(each.name,))
        elif each.rows:
            text = Text(
                "Actions that are open: {count}. The assessment is not complete until each is "
                "closed.",
                count=len(each.rows),
            )
            yield Paragraph(text, refers=(each.name,))
    yield from tables


def _tally(assessment: Assessment) -> Text:
    verdicts = Counter(result.verdict for result in assessment.conditions)
    levels = Counter(finding.level for finding in assessment.findings)
    if assessment.project.doubts:
        return Text(
            "Failure conditions assessed against {basis}: {count}. The input is in doubt, so none "
            "is shown to be met. On probability, not met: {not_met}. Errors that stand: {errors}; "
            "warnings: {warnings}; accepted findings: {accepted}.",
            basis=assessment.basis.document or assessment.basis.name,
            count=len(assessment.conditions),
            not_met=verdicts[Verdict.NOT_MET],
            errors=levels[Level.ERROR],
            warnings=levels[Level.WARNING],
            accepted=len(assessment.accepted),
        )
    return Text(
        "Failure conditions assessed against {basis}: {count}. On probability, met: {met}; not "
        "met: {not_met}; open: {open}; no figure required: {rest}. Errors that stand: {errors}; "
        "warnings: {warnings}; accepted findings: {accepted}.",
        basis=assessment.basis.document or assessment.basis.name,
        count=len(assessment.conditions),
        met=verdicts[Verdict.MET],
        not_met=verdicts[Verdict.NOT_MET],
        open=verdicts[Verdict.OPEN],
        rest=verdicts[Verdict.NOT_REQUIRED],
        errors=levels[Level.ERROR],
        warnings=levels[Level.WARNING],
        accepted=len(assessment.accepted),
    )
