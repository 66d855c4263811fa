"""``probability``: the average per flight hour is at most the objective (25.1309(b))."""

from collections.abc import Iterator

from fha.review.findings import Finding, Level
from fha.review.safety_case import SafetyCase
from fha.review.verdicts import ConditionResult, Verdict
from fta.foundation.figures import Figure, lower_bound
from fta.foundation.text import Text
from fta.foundation.wording import some_of


def check(case: SafetyCase) -> Iterator[Finding]:
    for result, _ in case.with_trees(joined=True):
        if result.verdict is Verdict.NOT_MET:
            yield from case.kept(_findings, result)


def _findings(case: SafetyCase, result: ConditionResult, top: str) -> Iterator[Finding]:
    figure, limit = result.figure, result.limit
    assert figure is not None
    assert limit is not None
    if result.bounds:
        message = Text(
            "The probability per hour is at least {figure}, above the limit of {limit}.",
            figure=lower_bound(result.bounds[0], limit),
            limit=limit,
        )
    else:
        message = Text(
            "The probability per hour, {figure}, is above the limit of {limit}.",
            figure=Figure(figure, limit),
            limit=limit,
        )
    remedy = Text(
        "Lower it by a factor of {factor}, through shorter intervals, lower rates or more "
        "redundancy.",
        factor=Figure(figure / limit),
    )
    # The leading cut set is only advice, and not worth a second search of a huge tree.
    events = () if result.bounds else _leading_cut_set(case, top)
    if events:
        remedy = Text(
            "{remedy} The most probable cut set is {events}.",
            remedy=remedy,
            events=some_of(events),
        )
    yield Finding(
        rule="probability",
        level=Level.ERROR,
        condition=result.id,
        events=events,
        message=message,
        remedy=remedy,
        figure=figure,
        limit=limit,
    )


def _leading_cut_set(case: SafetyCase, top: str) -> tuple[str, ...]:
    leading = case.solver.most_probable(top, case.solver.cut_sets(top), 1)
    return leading[0].events if leading else ()
