"""``missing-analysis``: a condition that needs a figure has one (AC 25.1309-1B, AMC 25.1309).

Hazardous and catastrophic conditions need a tree with numbers. A major one may rest on a
stated qualitative argument instead. So may a worse one of a simple and conventional system, or of
one like a system in service, where the project claims that (AC 25.1309-1B, 7.5.4).
"""

from collections.abc import Iterator

from fha.model.severity import Severity
from fha.model.statements import is_statement
from fha.review.findings import Finding, Level
from fha.review.safety_case import SafetyCase
from fha.review.verdicts import ConditionResult, Verdict
from fta.foundation.figures import Figure, lower_bound, upper_bound
from fta.foundation.text import Text
from fta.foundation.wording import some_of


def check(case: SafetyCase) -> Iterator[Finding]:
    for result in case.results:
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
        argument, message = result.condition.argument, Text("The condition has no analysis.")
        if argument and not is_statement(argument):
            message = Text(
                "The condition has no analysis, and a pointer or a placeholder is no argument."
            )
        if result.severity.at_least(Severity.HAZARDOUS) and not result.condition.rests_on:
            return message, Text(
                "Name its tree with top. For a simple or a similar system, give an argument and "
                "rests_on: simplicity or rests_on: similarity."
            )
        return message, Text("Name its tree with top, or state an argument.")
    if result.top.missing_data:
        message = Text(
            "The tree has no probability, because these events have no data: {events}.",
            events=some_of(result.top.missing_data),
        )
        return message, Text("Give each a rate or a probability.")
    if result.limit is None:
        remedy = Text("Give the condition its own.")
        return Text("The basis sets no objective for this class."), remedy
    if result.with_whole_members is not None:
        message = Text(
            "The limit of {limit} is met only because a common cause group divides a probability. "
            "With the members at their full data, the figure is {figure}.",
            limit=result.limit,
            figure=Figure(result.with_whole_members, result.limit),
        )
        return message, Text("Give the members rates and the group split: rate, or lower the data.")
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
