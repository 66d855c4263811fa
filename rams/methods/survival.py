"""A probability of working and its complement, each accurate when it is small."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from fta.foundation.problems import Message
from fta.foundation.records import NON_NEGATIVE, PROBABILITY
from rams.methods.ranges import refusal, require, require_whole
from rams.records.base import UNITS


class Survival(NamedTuple):
    """``unreliability`` is 1 - ``reliability``, but is never found by that subtraction."""

    reliability: float
    unreliability: float

    @property
    def hazard(self) -> float:
        """-ln R. Over the time, it is the constant rate that gives the same reliability."""
        if self.unreliability < 0.5:
            return -math.log1p(-self.unreliability)
        return -math.log(self.reliability) if self.reliability else math.inf

    @property
    def opposite(self) -> "Survival":
        return Survival(self.unreliability, self.reliability)


def _checked(unit: Survival | float) -> Survival:
    """A plain number is a reliability."""
    if not isinstance(unit, Survival):
        require(PROBABILITY, reliability=[unit])
        return Survival(float(unit), 1 - float(unit))
    require(PROBABILITY, reliability=unit.reliability, unreliability=unit.unreliability)
    if not math.isclose(sum(unit), 1):
        raise refusal(
            Message(
                "out-of-range",
                "reliability and unreliability must add up to 1, not {unit:g}.",
                unit=sum(unit),
            )
        )
    return unit


def _all_checked(units: Iterable[Survival | float]) -> list[Survival]:
    if isinstance(units, Survival):  # It is a tuple, and would be read as two reliabilities.
        raise TypeError("units must be a list of units, not a single one.")
    return [_checked(unit) for unit in units]


def of_hazard(hazard: float) -> Survival:
    return Survival(math.exp(-hazard), -math.expm1(-hazard))


def exponential(rate: float, hours: float) -> Survival:
    """R = exp(-λt)."""
    require(NON_NEGATIVE, rate=[rate], hours=[hours])
    return of_hazard(rate * hours)


def series(units: Iterable[Survival | float]) -> Survival:
    """Every one of these independent units works. A plain number is a reliability."""
    return of_hazard(math.fsum(unit.hazard for unit in _all_checked(units)))


def parallel(units: Iterable[Survival | float]) -> Survival:
    """At least one of these independent units works."""
    return series(unit.opposite for unit in _all_checked(units)).opposite


def h_of_m(unit: Survival | float, needed: int, count: int) -> Survival:
    """At least ``needed`` of ``count`` like, independent units work.

    >>> round(h_of_m(Survival(0.9, 0.1), 2, 3).reliability, 6)
    0.972
    """
    require_whole(UNITS, needed=needed, count=count)
    if needed > count:
        raise refusal(
            Message(
                "out-of-range",
                "needed is {needed}, but must be at most the count of {count}.",
                needed=needed,
                count=count,
            )
        )
    unit = _checked(unit)
    if not unit.reliability or not unit.unreliability:
        return unit
    up, down = unit.hazard, unit.opposite.hazard
    working = [
        math.exp(math.log(math.comb(count, i)) - i * up - (count - i) * down)
        for i in range(count + 1)
    ]
    return Survival(min(1.0, math.fsum(working[needed:])), min(1.0, math.fsum(working[:needed])))


def mean_time(rate: float) -> float:
    """1/λ, which is infinite for what never fails."""
    return 1 / rate if rate else math.inf
