"""When failures arise, and when checks are made. Flights are counted from 0 at delivery."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Flights = NDArray[np.int64]
Series = NDArray[np.float64]

EVERY_FLIGHT = Fraction(1)


@lru_cache(maxsize=1024)
def period_of(hours: float, flight_hours: float) -> Fraction:
    """An interval in flights. Nothing is checked more often than once in a flight."""
    ratio = Fraction(repr(float(hours))) / Fraction(repr(float(flight_hours)))
    return max(EVERY_FLIGHT, ratio.limit_denominator(10**6))


def cycle_of(periods: Iterable[Fraction]) -> int:
    """The flights after which all these checks fall due together, just as a flight ends."""
    return math.lcm(*(period.numerator for period in periods))


def age(flights: Flights, period: Fraction) -> Flights:
    """Flights since the end of the one in which the last check fell due."""
    if period.numerator > int(flights.max()) * period.denominator:
        return flights
    due = flights * period.denominator // period.numerator * period.numerator
    return flights - (due + period.denominator - 1) // period.denominator


class Window(NamedTuple):
    """The hours of a flight in which a failure arises at one rate."""

    begins: float
    hours: float
    rate: float


class Wear(NamedTuple):
    shape: float
    scale: float
    renewal: Fraction


@dataclass(frozen=True)
class Onset:
    """How a failure arises: with a ``probability`` in each flight, or else in its ``windows``.

    Under ``wear``, the rate of each window is 1, so that together they give the hours of use.
    """

    windows: tuple[Window, ...] = ()
    probability: float | None = None
    wear: Wear | None = None

    @property
    def per_flight(self) -> float:
        return math.fsum(window.hours * window.rate for window in self.windows)

    def hazard(self, flights: Flights, earlier: Flights, with_this: bool) -> Series:
        """What builds up in the ``earlier`` flights before each of these, and perhaps in it."""
        if self.wear is None:
            return np.asarray((earlier + with_this) * self.per_flight)
        shape, scale, renewal = self.wear
        used = age(flights, renewal)
        span, until = np.minimum(used, earlier) + with_this, used + with_this
        with np.errstate(all="ignore"):
            recent = -np.expm1(shape * np.log1p(-span / until))
            return np.where(span > 0, (until * self.per_flight / scale) ** shape * recent, 0.0)
