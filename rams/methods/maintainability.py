"""Times to restore (Zhadnov, 2015, after OST 4.012.012-83), and spares (Gevak, 2025, 3.40)."""

import math
from bisect import bisect_left
from collections.abc import Iterable
from typing import NamedTuple

from fta.foundation.problems import Message
from fta.foundation.records import NON_NEGATIVE, POSITIVE, Range
from fta.foundation.text import Text
from rams.methods.ranges import refusal, require, require_whole
from rams.methods.survival import Survival, series
from rams.records.base import CONFIDENCE

_EXPECTED_FAILURES = Range(0, 1e9, Text("at most 1e9"))


def best_check_interval(mtbf: float, check_hours: float) -> float:
    """√(2·T0·τ): the interval that loses least time to checks and to undetected failures."""
    require(POSITIVE, mtbf=mtbf, check_hours=check_hours)
    if 2 * check_hours >= mtbf:
        raise refusal(
            Message(
                "out-of-range",
                "check_hours is {check_hours:g}, but the best interval is known only for checks "
                "shorter than half the MTBF of {mtbf:g} h.",
                check_hours=check_hours,
                mtbf=mtbf,
            )
        )
    return math.sqrt(2 * mtbf * check_hours)


def detection_time(check_interval: float, *, random: bool = False) -> float:
    """Half the interval of regular checks, or the whole mean interval of random ones."""
    require(POSITIVE, check_interval=check_interval)
    return check_interval if random else check_interval / 2


def weighted_time(times: Iterable[tuple[float, float]]) -> float:
    """Σwt/Σw, over pairs of a weight and hours. A weight is a rate, or a count of parameters."""
    pairs = list(times)
    require(NON_NEGATIVE, weight=(w for w, _ in pairs), hours=(hours for _, hours in pairs))
    total = math.fsum(weight for weight, _ in pairs)
    require(POSITIVE, total_weight=total)
    return math.fsum(weight * hours for weight, hours in pairs) / total


class Restoration(NamedTuple):
    """A repaired system in the long run. ``mtbf`` is its mean time up between failures."""

    mttr: float
    mtbf: float
    availability: float
    unavailability: float


def unit_availability(rate: float, mttr: float) -> Survival:
    """1/(1 + λT), and its complement."""
    require(NON_NEGATIVE, rate=rate, mttr=mttr)
    return Survival(1 / (1 + rate * mttr), rate * mttr / (1 + rate * mttr))


def series_restoration(
    units: Iterable[tuple[float, float]], *, others_idle: bool = False
) -> Restoration:
    """Units in series, as pairs of a rate and an MTTR.

    Where the others stand idle during a repair, the MTTR is Σλt/Σλ. Where they run on and are
    restored independently, it is T0(1 - A)/A.
    """
    pairs = list(units)
    mttr = weighted_time(pairs)
    total = math.fsum(rate for rate, _ in pairs)
    if others_idle:
        return Restoration(mttr, 1 / total, *unit_availability(total, mttr))
    up, down = series(unit_availability(*pair) for pair in pairs)
    return Restoration(down / up / total if up else math.inf, 1 / total, up, down)


def stock_sufficiency(stock: int, expected_failures: float) -> float:
    """The Poisson probability of no more than ``stock`` failures."""
    from scipy.special import pdtr

    require_whole(NON_NEGATIVE, stock=stock)
    require(_EXPECTED_FAILURES, expected_failures=expected_failures)
    return float(pdtr(stock, expected_failures))


class SparesNeed(NamedTuple):
    spares: int
    probability: float
    expected_failures: float


def spares_needed(rate: float, count: int, hours: float, confidence: float) -> SparesNeed:
    """The least stock that lasts ``count`` units for ``hours`` each, with this confidence.

    >>> spares_needed(1e-4, 20, 2000, 0.99).spares
    9
    """
    require(POSITIVE, rate=rate, hours=hours)
    require_whole(POSITIVE, count=count)
    require(CONFIDENCE, confidence=confidence)
    expected = rate * count * hours
    require(_EXPECTED_FAILURES, expected_failures=expected)
    stocks = range(int(2 * expected) + 200)
    spares = bisect_left(stocks, confidence, key=lambda n: stock_sufficiency(n, expected))
    return SparesNeed(spares, stock_sufficiency(spares, expected), expected)
