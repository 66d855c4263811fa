"""``own-objective``: a condition's own objective is no laxer than that of the basis.

The verdict rests on the condition's own, so a laxer one is a deviation that needs a justification.
This is our own check: no regulation states it.
"""

from collections.abc import Iterator

from fha.review.findings import Finding, Level
from fha.review.safety_case import SafetyCase
from fta.foundation.figures import Figure
from fta.foundation.text import Text


def check(case: SafetyCase) -> Iterator[Finding]:
    for result in case.conditions:
        criteria = case.basis.classes.get(result.severity)
        if criteria and result.objective and result.objective > criteria.objective:
            yield Finding(
                rule="own-objective",
                level=Level.WARNING,
                condition=result.id,
                message=Text(
                    "The verdict rests on the condition's own objective, {figure}, which is laxer "
                    "than the {limit} of the basis.",
                    figure=Figure(result.objective, criteria.objective),
                    limit=criteria.objective,
                ),
                remedy=Text("Remove the objective, or record under accepted who agreed to it."),
                figure=result.objective,
                limit=criteria.objective,
            )
