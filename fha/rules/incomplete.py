"""``incomplete-check``: a rule that could not see all it needs says so, and does not pass.

The finding has the level of the rule that it stands in for, and names that rule as its subject.
An acceptance of one says that the design was checked apart, so it must lapse when that changes.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from fha.review.findings import Finding, Level
from fha.review.safety_case import SafetyCase
from fha.review.verdicts import ConditionResult
from fta.foundation.text import Text

_CHECK_APART = Text("Write those failures as events, or check them apart and accept this finding.")


def unseen_sets(
    case: SafetyCase, rule: str, level: Level, result: ConditionResult, failures: int | None = None
) -> Iterator[Finding]:
    """A finding, if a cut set of at most this many failures, or of any size, may be missing."""
    if not case.has_all_sets(result.condition.top, failures):
        yield cut_short(rule, level, result.id)


def cut_short(rule: str, level: Level, condition: str) -> Finding:
    return Finding(
        rule="incomplete-check",
        level=level,
        condition=condition,
        subject=rule,
        message=Text(
            "Not every cut set could be found, so the rule {rule} may have missed findings.",
            rule=rule,
        ),
        remedy=Text("Allow more memory or time, or split the tree."),
    )


def with_figures(case: SafetyCase, findings: Sequence[Finding]) -> list[Finding]:
    """Each ``incomplete-check`` takes its condition's figure, for an acceptance to be held to."""
    figures: dict[str | None, float | None] = {result.id: result.figure for result in case.results}
    return [
        replace(each, figure=figures[each.condition]) if each.rule == "incomplete-check" else each
        for each in findings
    ]


def refusal(finding: Finding, acceptance: str) -> Text | None:
    """No acceptance lifts an error from cut sets that were not found: a new one may not show."""
    if finding.rule != "incomplete-check" or finding.level is not Level.ERROR or finding.events:
        return None
    return Text(
        "Accepted finding {name} does not count, because it could not lapse: a later fault in "
        "this tree would go unseen too.",
        name=acceptance,
    )


def unseen_model(
    rule: str, level: Level, condition: str, event: str, partners: Sequence[str]
) -> Finding:
    """For an event that stands for a standby group or a Markov model with latent failures."""
    return Finding(
        rule="incomplete-check",
        level=level,
        condition=condition,
        subject=rule,
        events=(event, *partners),
        message=Text(
            "{event} stands for a model with latent failures inside it, to which the rule {rule} "
            "could not be applied.",
            event=event,
            rule=rule,
        ),
        remedy=_CHECK_APART,
    )


def unseen_members(condition: str, event: str) -> Finding:
    """For an event that stands for a model of several failures, whose attributes are not known."""
    return Finding(
        rule="incomplete-check",
        level=Level.WARNING,
        condition=condition,
        subject="independence",
        events=(event,),
        message=Text(
            "{event} stands for a model of several failures, whose independence could not be "
            "checked.",
            event=event,
        ),
        remedy=_CHECK_APART,
    )
