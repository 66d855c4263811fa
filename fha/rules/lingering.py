"""``incomplete-check`` where a trigger or a sequence leaves a latent failure behind it.

The cut sets name the trigger, and the latent rules know only how long the trigger itself stays
hidden. What it has failed stays hidden for longer. Likewise, a cut set has an event of a sequence
with the one before it, which need not fail again while the later one stays failed.
"""

from collections.abc import Iterator

from fha.model.severity import Severity
from fha.review.findings import Finding, Level
from fha.review.latency import level_under
from fha.review.safety_case import SafetyCase
from fta.foundation.text import Text


def check(case: SafetyCase) -> Iterator[Finding]:
    for result, top in case.with_trees(Severity.HAZARDOUS):
        rules = {"latent-probability": Level.WARNING}
        if result.severity is Severity.CATASTROPHIC:
            rules |= dict.fromkeys(("residual-risk", "limit-latency"), Level.ERROR)
        for rule, level in rules.items():
            for name, message, remedy in _unseen(case, top, rule):
                yield Finding(
                    rule="incomplete-check",
                    level=level_under(case, level),
                    condition=result.id,
                    subject=rule,
                    events=(name,),
                    message=message,
                    remedy=remedy,
                )


def _unseen(case: SafetyCase, top: str, rule: str) -> Iterator[tuple[str, Text, Text]]:
    lingering = case.solver.lingering(top)
    for name in lingering:
        message = Text(
            "{event} can stay failed after its trigger is repaired, which the rule "
            "{rule} does not see.",
            event=name,
            rule=rule,
        )
        remedy = Text(
            "If {event} works again once its trigger is repaired, put the two in an "
            "OR. Otherwise check it apart, and accept this finding.",
            event=name,
        )
        yield name, message, remedy
    for name in (name for name in case.solver.outlasting(top) if name not in lingering):
        message = Text(
            "{event} can stay failed after what precedes it in a sequence is repaired, which the "
            "rule {rule} does not see.",
            event=name,
            rule=rule,
        )
        remedy = Text(
            "Check the rule for {event} without the sequence, and accept this finding.", event=name
        )
        yield name, message, remedy
