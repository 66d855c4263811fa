"""The credit for repairing an item within a time limit.

An item of rate λ that stays out for T hours is out in at most λT of all hours. So the average over
all flights is at most the figure with nothing failed, plus λT times that with the item out.
"""

from typing import NamedTuple

from fha.review.verdicts import ConditionResult

MOST_OVER_THE_LIMIT = 100
"""However short the time, no single flight may begin with more than this many times the limit."""


class TimeCredit(NamedTuple):
    average: float
    longest_hours: float
    """The longest time limit that keeps the average within the condition's limit."""
    suffices: bool


def time_credit(
    before: ConditionResult, after: ConditionResult, rate: float | None, hours: float
) -> TimeCredit | None:
    """There is none without a rate, or without both figures."""
    if not (rate and after.figure and after.limit) or before.figure is None:
        return None
    average = before.figure + min(1.0, rate * hours) * after.figure
    tolerable = after.figure <= MOST_OVER_THE_LIMIT * after.limit
    longest = max(0.0, after.limit - before.figure) / (rate * after.figure) if tolerable else 0.0
    return TimeCredit(average, longest, tolerable and average <= after.limit)
