"""Like units with spares, and the switch between two (Gevak, 2025, formulas 3.14 to 3.30).

``standby_rate`` is a waiting spare's: 0 for cold standby, and ``rate`` itself for hot.
"""

import math
from collections.abc import Iterator
from itertools import count, islice
from typing import NamedTuple

from fta.foundation.problems import Message
from fta.foundation.records import NON_NEGATIVE, POSITIVE, PROBABILITY
from rams.methods.ranges import refusal, require, require_whole
from rams.methods.survival import Survival
from rams.records.base import INSIDE_0_1, SPARES, UNITS


def check_standby_rate(rate: float, standby_rate: float) -> None:
    require(POSITIVE, rate=rate)
    require(NON_NEGATIVE, standby_rate=standby_rate)
    if standby_rate > rate:
        raise refusal(
            Message(
                "out-of-range",
                "standby_rate is {standby_rate:g}, but must be at most the working rate, {rate:g}.",
                standby_rate=standby_rate,
                rate=rate,
            )
        )


def _check(rate: float, standby_rate: float, spares: int, needed: int) -> None:
    check_standby_rate(rate, standby_rate)
    require_whole(SPARES, spares=spares)
    require_whole(UNITS, needed=needed)


def _log_terms(working_rate: float, standby_rate: float, hours: float) -> Iterator[float]:
    """The logarithms of e^(-λt)·a_i·(1 - e^(-λs·t))^i / i!, whose sum over all i is 1."""
    waiting = -math.expm1(-standby_rate * hours) / standby_rate if standby_rate * hours else hours
    term = -working_rate * hours
    for i in count():
        yield term
        term += math.log((working_rate + i * standby_rate) / (i + 1)) + math.log(waiting)


def standby_reliability(
    rate: float, hours: float, spares: int, *, standby_rate: float, needed: int = 1
) -> Survival:
    """``needed`` units still work after ``hours``, with a perfect switch and no repair.

    >>> round(standby_reliability(1e-3, 1000, 2, standby_rate=2.5e-4).reliability, 6)
    0.873378
    """
    _check(rate, standby_rate, spares, needed)
    require(NON_NEGATIVE, hours=hours)
    if not hours:
        return Survival(1.0, 0.0)
    terms = map(math.exp, _log_terms(needed * rate, standby_rate, hours))
    reliability = math.fsum(islice(terms, spares + 1))
    if reliability < 0.9:
        return Survival(reliability, 1 - reliability)
    rest = 0.0
    for term in terms:
        if term <= rest * 1e-20:
            break
        rest += term
    return Survival(1 - rest, rest)


def standby_mttf(rate: float, spares: int, *, standby_rate: float, needed: int = 1) -> float:
    """Σ 1/(hλ + iλs), for i from 0 to the number of spares."""
    _check(rate, standby_rate, spares, needed)
    return math.fsum(1 / (needed * rate + i * standby_rate) for i in range(spares + 1))


def standby_hazard_rate(
    rate: float, hours: float, spares: int, *, standby_rate: float, needed: int = 1
) -> float:
    """The group's failure rate at the moment ``hours``, given that it works until then."""
    _check(rate, standby_rate, spares, needed)
    require(POSITIVE, hours=hours)
    logs = list(islice(_log_terms(needed * rate, standby_rate, hours), spares + 1))
    largest = max(logs)
    last = math.exp(logs[-1] - largest) / math.fsum(math.exp(term - largest) for term in logs)
    return (needed * rate + spares * standby_rate) * last


class SwitchNeed(NamedTuple):
    """The least reliability of a switch in each place, or None where no switch will do."""

    in_spare_branch: float | None
    in_series: float | None
    best: float
    """The pair's reliability with a perfect switch."""


def required_switch(reliability: float, required: float) -> SwitchNeed:
    """The switch that lets two units of this ``reliability`` reach the ``required`` one.

    In the spare's branch it needs (Rreq - R)/(R(1 - R)), and in series Rreq/(R(2 - R)).
    """
    require(INSIDE_0_1, reliability=reliability)
    require(PROBABILITY, required=required)
    best = reliability * (2 - reliability)
    if required > best or required == 1:
        return SwitchNeed(None, None, best)
    branch = (required - reliability) / (reliability * (1 - reliability))
    return SwitchNeed(min(1.0, max(0.0, branch)), required / best, best)
