"""``scenario``: no zonal or particular-risk scenario causes a catastrophic condition alone.

ARP4761 asks this of the zonal and particular risks analyses. It is a warning, since an authority
can accept such a risk where the design minimises it.
"""

from collections.abc import Iterator

from fha.model.severity import Severity
from fha.review.consequences import consequences
from fha.review.findings import Finding, Level
from fha.review.safety_case import SafetyCase
from fha.rules.incomplete import unseen_sets
from fta.foundation.text import Text
from fta.foundation.wording import some_of


def check(case: SafetyCase) -> Iterator[Finding]:
    for scenario in case.project.scenarios.values():
        for consequence in consequences(case, case.targets.of(scenario), Severity.CATASTROPHIC):
            if consequence.failures_left is None:
                size = len(consequence.failed)
                yield from unseen_sets(case, "scenario", Level.WARNING, consequence.result, size)
            if not consequence.occurs:
                continue
            message = Text(
                "Scenario {scenario} causes the condition with no further failure: it fails "
                "{events}.",
                scenario=scenario.name,
                events=some_of(case.written_names(consequence.failed)),
            )
            if consequence.given:
                message = Text(
                    "{message} It also needs {conditions}.",
                    message=message,
                    conditions=consequence.given,
                )
            yield Finding(
                rule="scenario",
                level=Level.WARNING,
                condition=consequence.result.id,
                subject=scenario.name,
                events=consequence.failed,
                message=message,
                remedy=Text("Move or shield a member of each cut set that the scenario covers."),
            )
