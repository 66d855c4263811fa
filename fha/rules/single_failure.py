"""``single-failure``: no single failure causes a catastrophic condition (25.1309(b)(1)(ii)).

Operating and environmental conditions are not failures, so a cut set of one failure and any
number of them breaks the rule, however improbable it is. A common cause is one failure.
"""

from collections.abc import Iterator

from fha.model.severity import Severity
from fha.review.findings import MOST_FINDINGS_EACH, Finding, Level
from fha.review.safety_case import SafetyCase
from fha.review.verdicts import ConditionResult, judged_hours, judged_probability
from fha.rules.incomplete import unseen_sets
from fta.foundation.text import Text
from fta.foundation.wording import some_of


def check(case: SafetyCase) -> Iterator[Finding]:
    for result, _ in case.with_trees(Severity.CATASTROPHIC):
        yield from case.kept(_findings, result)


def _findings(case: SafetyCase, result: ConditionResult, top: str) -> Iterator[Finding]:
    yield from unseen_sets(case, "single-failure", Level.ERROR, result, failures=1)
    hours = judged_hours(result.condition, case.project)
    for events, message, chance in _single_failures(case, top):
        yield Finding(
            rule="single-failure",
            level=Level.ERROR,
            condition=result.id,
            events=events,
            message=message,
            remedy=Text("Add an independent barrier. A lower rate does not cure this."),
            figure=None if chance is None else chance / hours,
        )


def _single_failures(
    case: SafetyCase, top: str
) -> Iterator[tuple[tuple[str, ...], Text, float | None]]:
    family, failures = case.sets_of_at_most(top, 1), case.failures(top)
    if not family.count:
        return
    listed = case.solver.most_probable(top, family, MOST_FINDINGS_EACH)
    for cut_set in listed:
        failure = tuple(name for name in cut_set.events if name in failures)
        conditions = tuple(name for name in cut_set.events if name not in failures)
        if not failure:
            message = Text("The condition can arise with no failure at all.")
        elif conditions:
            message = Text(
                "The single failure {event} causes the condition, given {conditions}.",
                event=failure,
                conditions=conditions,
            )
        else:
            message = Text("The single failure {event} causes the condition.", event=failure)
        yield cut_set.events, message, cut_set.probability
    if family.count > len(listed):
        rest = sorted((family.events & failures).difference(*(c.events for c in listed)))
        message = Text(
            "{count} more cut sets have a single failure. Those not named above: {events}.",
            count=family.count - len(listed),
            events=some_of(rest) or "—",
        )
        yield tuple(sorted(family.events)), message, judged_probability(case.solver.figures(top))
