"""The statement of compliance, paragraph by paragraph. It claims only what a rule has checked."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fha.assessment import Assessment
from fha.model.attributes import attributes_of
from fha.model.severity import Severity
from fha.review.closures import claim_standings
from fha.review.findings import Finding, Level
from fha.review.verdicts import ConditionResult, Verdict
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from reports.table import Cell, Column, Status, Table, Tone, table

_MOST_NAMES = 12
_NOT_SHOWN = Status(Text("Not shown"), Tone.CAUTION)
_UNDER_WAY = Status(Text("Still open"), Tone.CAUTION)


class _Criterion(NamedTuple):
    """``rules`` check it for the conditions of class ``least`` or worse. The first is cited."""

    rules: tuple[str, ...]
    text: Text
    least: Severity
    needs_trees: bool = True
    lacking: Text | None = None
    """Why there was nothing to check."""
    unclosed: Text | None = None


def _criteria(assessment: Assessment) -> Iterator[_Criterion]:
    project, latent = assessment.project, assessment.basis.latent
    worst, serious = Severity.CATASTROPHIC, Severity.HAZARDOUS
    yield _Criterion(
        ("probability", "own-objective", "footing"),
        Text("The probability of each condition is within its objective."),
        Severity.NONE,
    )
    yield _Criterion(
        ("missing-analysis",),
        Text("Each major or worse condition has an analysis or a stated argument."),
        Severity.MAJOR,
        needs_trees=False,
    )
    yield _Criterion(
        ("single-failure",), Text("No single failure causes a catastrophic condition."), worst
    )
    if latent.binding:
        text = Text(
            "Each significant latent failure has a probability of at most {limit}, unless the "
            "basis exempts it.",
            limit=latent.probability,
        )
        yield _Criterion(("latent-probability",), text, serious)
        text = Text("For each pair of failures with a latent one, more tolerance is impractical.")
        yield _Criterion(("fault-tolerance",), text, worst)
        text = Text(
            "Given a latent failure of such a pair, the risk is at most {limit} per hour.",
            limit=latent.residual_risk,
        )
        yield _Criterion(("residual-risk", "latent-pair"), text, worst)
        text = Text(
            "The latent failures paired with any one failure add up to at most {limit}.",
            limit=latent.limit_latency,
        )
        yield _Criterion(("limit-latency", "latent-pair"), text, worst)
    if assessment.class_totals:
        text = Text("The conditions of each class add up to no more than its limit.")
        yield _Criterion(("class-total",), text, Severity.MAJOR)
    yield _levels(assessment)
    yield _independence(assessment)
    yield _Criterion(
        ("scenario",),
        Text("No stated zonal or particular risk causes a catastrophic condition."),
        worst,
        lacking=None if project.scenarios else Text("The project states no such risk."),
    )
    yield _Criterion(
        ("fmes-coverage",),
        Text("Each line of the FMES that bears on safety is in a tree, at its rate."),
        Severity.NONE,
        needs_trees=False,
        lacking=None if assessment.fmes else Text("The project has no FMEA."),
    )


def _levels(assessment: Assessment) -> _Criterion:
    given = {f.function.name: f.function.dal for f in assessment.function_levels if f.needed}
    given |= {item.name: item.given for item in assessment.item_levels}
    missing = [name for name, level in given.items() if level is None]
    return _Criterion(
        ("dal",),
        Text("The assurance levels given to functions and items are high enough."),
        Severity.NONE,
        needs_trees=False,
        lacking=None if any(given.values()) else Text("The project assigns no levels."),
        unclosed=Text("No level is given to {names}.", names=some_of(missing)) if missing else None,
    )


def _independence(assessment: Assessment) -> _Criterion:
    claims = assessment.independence_claims
    standings = claim_standings(claims, assessment.findings, assessment.project)
    left = sum(not standing.closed for standing in standings)
    declared = any(map(attributes_of, assessment.case.events.values()))
    return _Criterion(
        ("independence",),
        Text(
            "The members of a hazardous or catastrophic cut set share no declared attribute, and "
            "each claim of independence is closed."
        ),
        Severity.HAZARDOUS,
        lacking=None if declared or claims else Text("No attribute or claim is declared."),
        unclosed=Text("Claims that are not closed: {count}.", count=left) if left else None,
    )


def statement_table(assessment: Assessment) -> Table:
    columns = [
        Column(Text("Paragraph"), optional=True),
        Column(Text("Criterion")),
        Column(Text("Result")),
        Column(Text("Remarks"), optional=True),
    ]
    criteria = list(_criteria(assessment)) if assessment.conditions else []
    cited = {rule for criterion in criteria for rule in criterion.rules}
    every = (*assessment.findings, *assessment.accepted)
    others = [f for f in every if f.rule not in cited and f.level is not Level.NOTE]
    rows: list[list[Cell]] = [
        [
            assessment.basis.paragraphs.get(criterion.rules[0]),
            criterion.text,
            *_result(criterion, assessment, others),
        ]
        for criterion in criteria
    ]
    if found := _of_findings(others):
        rules = tuple(dict.fromkeys(finding.rule_text for finding in others))
        rows.append([None, Text("The other checks of the assessment."), found[0], rules])
    note = Text(
        "Only these criteria were checked, and only on the model and data that were given. Nothing "
        "is claimed for the rest of these paragraphs, or for any other."
    )
    title = Text("Statement of compliance")
    return table("statement", title, columns, rows, [note] if rows else ())


def _result(
    criterion: _Criterion, assessment: Assessment, others: Sequence[Finding]
) -> tuple[Status, Cell]:
    own = [f for f in (*assessment.findings, *assessment.accepted) if f.rule in criterion.rules]
    found = _of_findings(own)
    if found and found[0].tone is Tone.BAD:
        return found
    if assessment.project.doubts:
        return _NOT_SHOWN, Text("Some of the input was not understood.")
    scope = [r for r in assessment.conditions if r.severity.at_least(criterion.least)]
    if criterion.rules[0] == "probability":
        scope = [r for r in scope if r.verdict is not Verdict.NOT_REQUIRED]
    if criterion.lacking and not found:
        return Status(Text("Not assessed"), Tone.NEUTRAL), criterion.lacking
    if unshown := _unshown(criterion, scope, others):
        remark = Text("Not for {names}.", names=some_of(unshown, _MOST_NAMES))
        if found and found[0] is _UNDER_WAY:
            return _NOT_SHOWN, (remark, Text("Findings stand for {names}.", names=found[1]))
        return _NOT_SHOWN, remark
    if found and found[0] is _UNDER_WAY:
        return found
    if criterion.unclosed:
        return _UNDER_WAY, criterion.unclosed
    if found:
        return found
    if not scope:
        return Status(Text("Not applicable"), Tone.NEUTRAL), Text("No condition is subject to it.")
    return Status(Text("Met"), Tone.GOOD), _checked(criterion, scope, assessment)


def _checked(
    criterion: _Criterion, scope: Sequence[ConditionResult], assessment: Assessment
) -> tuple[Text, ...]:
    remarks = [Text("Conditions checked: {count}.", count=len(scope))]
    if criterion.rules[0] == "probability":
        if over := tuple(r.id for r in scope if r.margin is not None and r.margin < 1):
            remarks.append(
                Text("These conditions are met only by the allowance: {names}.", names=over)
            )
        argued = (r for r in assessment.conditions if r.verdict is Verdict.NOT_REQUIRED)
        if names := [r.id for r in argued if r.severity is not Severity.NONE]:
            remarks.append(Text("No figure is given for {names}.", names=some_of(names)))
    return tuple(remarks)


def _unshown(
    criterion: _Criterion, scope: Sequence[ConditionResult], others: Sequence[Finding]
) -> list[str]:
    """The conditions on which the rule's silence proves nothing."""
    unsound = {
        f.condition
        for f in others
        if (
            f.subject in criterion.rules if f.rule == "incomplete-check" else f.level is Level.ERROR
        )
    }
    return [
        result.id
        for result in scope
        if not unsound.isdisjoint((None, result.id))
        or (criterion.needs_trees and (result.top is None or result.verdict is Verdict.OPEN))
        or (result.verdict is Verdict.OPEN and criterion.rules[0] == "missing-analysis")
    ]


def _of_findings(findings: Sequence[Finding]) -> tuple[Status, Cell] | None:
    """The worst that these findings say. A note counts only where it is a question to answer."""
    counted = [f for f in findings if f.level is not Level.NOTE or f.rule == "fault-tolerance"]
    standing = [finding for finding in counted if finding.acceptance is None]
    errors = [finding for finding in standing if finding.level is Level.ERROR]
    accepted = Status(Text("Rests on accepted findings"), Tone.CAUTION)
    for status, own in (
        (Status(Text("Not met"), Tone.BAD), errors),
        (_UNDER_WAY, standing),
        (accepted, counted),
    ):
        if own:
            names = dict.fromkeys(filter(None, (f.condition or f.subject for f in own)))
            return status, some_of(names, _MOST_NAMES)
    return None
