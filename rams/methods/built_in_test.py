"""Units whose test after each flight can err (Ulansky and Machalin, formulas 2 to 6).

``false_alarm`` (α) and ``missed_failure`` (β) are the chances that one test rejects a good
unit and passes a failed one. ``hours`` is the length of a flight.
"""

import math
from typing import NamedTuple

from fta.foundation.records import NON_NEGATIVE, POSITIVE, PROBABILITY
from rams.methods.ranges import require
from rams.methods.survival import Survival, exponential
from rams.records.base import BELOW_ONE


class StateTimes(NamedTuple):
    """The mean hours between two removals of a unit that it spends in each state."""

    working: float
    """MS1: in use, and working."""
    failed: float
    """MS2: in use, but failed."""
    waiting: float
    """MS5: holding up the aircraft beyond its planned stop."""

    @property
    def cycle(self) -> float:
        """MS0."""
        return self.working + self.failed + self.waiting

    @property
    def availability(self) -> Survival:
        return Survival(self.working / self.cycle, (self.failed + self.waiting) / self.cycle)


def _share_failed(x: float) -> float:
    """1 - (1 - e^-x)/x, the share of a flight that is spent failed, without cancellation."""
    if x > 0.1:
        return 1 + math.expm1(-x) / x
    return -math.fsum((-x) ** k / math.factorial(k + 1) for k in range(1, 14))


def state_times(
    rate: float,
    hours: float,
    false_alarm: float,
    missed_failure: float,
    exchange_hours: float = 0.0,
    stop_hours: float = 0.0,
) -> StateTimes:
    """``exchange_hours`` covers the test, the wait for a spare, the removal and the fitting."""
    require(POSITIVE, rate=rate, hours=hours)
    require(PROBABILITY, false_alarm=false_alarm)
    require(BELOW_ONE, missed_failure=missed_failure)
    require(NON_NEGATIVE, exchange_hours=exchange_hours, stop_hours=stop_hours)
    survives, fails = exponential(rate, hours)
    good_starts = 1 / (fails + false_alarm * survives)
    flights_failed = _share_failed(rate * hours) + fails * missed_failure / (1 - missed_failure)
    return StateTimes(
        working=good_starts * fails / rate,
        failed=good_starts * flights_failed * hours,
        waiting=max(0.0, exchange_hours - stop_hours),
    )


def operational_reliability(rate: float, hours: float, missed_failure: float) -> Survival:
    """(1 - β)e^(-λt) / (1 - βe^(-λt)): a unit works through a flight, in the long run."""
    require(POSITIVE, rate=rate, hours=hours)
    require(BELOW_ONE, missed_failure=missed_failure)
    survives, fails = exponential(rate, hours)
    good = (1 - missed_failure) * survives
    return Survival(good / (good + fails), fails / (good + fails))
