"""``incomplete-check`` where a trigger leaves a latent failure behind it.

The cut sets name the trigger, and the latent rules know only how long the trigger itself stays
hidden. What it has failed stays hidden for longer.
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
        for name in case.solver.lingering(top):
            for rule, level in rules.items():
                yield Finding(
                    rule="incomplete-check",
                    level=level_under(case, level),
                    condition=result.id,
                    subject=rule,
                    events=(name,),
                    message=Text(
                        "{event} can stay failed after its trigger is repaired, which the rule "
                        "{rule} does not see.",
                        event=name,
                        rule=rule,
                    ),
                    remedy=Text(
                        "If {event} works again once its trigger is repaired, put the two in an "
                        "OR. Otherwise check it apart, and accept this finding.",
                        event=name,
                    ),
                )
