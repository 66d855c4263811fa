"""``missing-analysis``: a condition that needs a figure has one (AC 25.1309-1B, AMC 25.1309).

Hazardous and catastrophic conditions need a tree with numbers. A major one may rest on a
stated qualitative argument instead.
"""

from collections.abc import Iterator

from fha.model.severity import Severity
from fha.review.findings import Finding, Level
from fha.review.safety_case import SafetyCase
from fha.review.verdicts import ConditionResult, Verdict
from fta.foundation.figures import lower_bound, upper_bound
from fta.foundation.text import Text
from fta.foundation.wording import some_of


def check(case: SafetyCase) -> Iterator[Finding]:
    for result in case.conditions:
        if result.verdict is Verdict.OPEN:
            message, remedy = _what_is_missing(result)
            yield Finding(
                rule="missing-analysis",
                level=Level.ERROR,
                condition=result.id,
                events=result.top.missing_data if result.top else (),
                message=message,
                remedy=remedy,
            )


def _what_is_missing(result: ConditionResult) -> tuple[Text, Text]:
    if result.top is None:
        if result.severity.at_least(Severity.HAZARDOUS):
            return Text("The condition has no analysis."), Text("Name its tree with top.")
        remedy = Text("Name its tree with top, or state an argument.")
        return Text("The condition has no analysis."), remedy
    if result.top.missing_data:
        message = Text(
            "The tree has no probability, because these events have no data: {events}.",
            events=some_of(result.top.missing_data),
        )
        return message, Text("Give each a rate or a probability.")
    if result.limit is None:
        remedy = Text("Give the condition its own.")
        return Text("The basis sets no objective for this class."), remedy
    if result.bounds:
        message = Text(
            "The probability per hour lies between {low} and {high}, on both sides of the limit.",
            low=lower_bound(result.bounds[0], result.limit),
            high=upper_bound(result.bounds[1], result.limit),
        )
        return message, Text("Allow more memory or time, or split the tree.")
    if result.top.probability.bounds is None and result.top.warnings:
        return result.top.warnings[0], Text("Give each a rate or a probability.")
    message = Text("The tree has no probability, because it always needs a development error.")
    return message, Text("Add the failures that cause the condition.")
