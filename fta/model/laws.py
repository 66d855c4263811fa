"""How an event's probability moves from flight to flight (AMC 25.1309, Appendix 3).

NumPy is imported only when a law varies, which keeps small analyses quick to start.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

from fta.model.flight import Flight, in_flights, whole_horizon

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    Flights = NDArray[np.int64]
    Series = NDArray[np.floating[Any]]


@dataclass(frozen=True)
class Steady:
    """The same chances in every flight.

    ``survival`` is 1 - ``end``, kept apart so that it stays accurate when ``end`` is near 1.
    """

    end: float
    survival: float
    start: float = 0.0

    @staticmethod
    def of_probability(probability: float) -> "Steady":
        """A fixed probability, drawn anew in each flight."""
        return Steady(float(probability), 1 - probability)

    @staticmethod
    def of_rate(rate: float, hours_at_risk: float) -> "Steady":
        """An active failure, which is repaired before each flight: 1 - e^(-λt)."""
        return Steady(-math.expm1(-rate * hours_at_risk), math.exp(-rate * hours_at_risk))


CERTAIN = 1 - 1e-14
"""Above this, a probability is 1: sums and averages of chances reach it only within rounding."""

_CERTAIN_HAZARD = 700.0

FAILED = Steady(end=1.0, survival=0.0, start=1.0)
WORKING = Steady(end=0.0, survival=1.0)


class Chances(NamedTuple):
    """For each of some flights: failed at its start, failed at its end, working at its end."""

    start: "Series"
    end: "Series"
    survival: "Series"


class Varying(ABC):
    """Chances that differ between flights. Subclasses are frozen dataclasses."""

    @property
    @abstractmethod
    def intervals(self) -> tuple[float, ...]:
        """The periods in flight hours, each longer than a flight, that the chances follow."""

    @abstractmethod
    def chances(self, flights: "Flights") -> Chances:
        """The chances in the flights with these numbers, counted from 0 at delivery."""

    @property
    def rises_smoothly(self) -> bool:
        """Whether, from each check to the next, the chances rise along a smooth curve."""
        return False


Law = Steady | Varying


def age_in_flights(flights: "Flights", interval: float, flight_hours: float) -> "Flights":
    """The whole flights since the last check, before each of these flights.

    Checks fall due every T hours from delivery, and each is made after the flight in which it
    falls due: a = k - ceil(floor(kt/T) * T/t). Integers keep the rounding exact.
    """
    period = in_flights(interval, flight_hours)
    if period <= 1:
        return flights * 0
    if period > int(flights.max(initial=0)):
        return flights
    checks = flights * period.denominator // period.numerator
    last_check = -(-checks * period.numerator // period.denominator)  # The division rounds up.
    return flights - last_check


def _from_hazard(start: "Series", end: "Series") -> Chances:
    import numpy as np

    return Chances(-np.expm1(-start), -np.expm1(-end), np.exp(-end))


@dataclass(frozen=True)
class Latent(Varying):
    """A failure at a constant rate λ that stays hidden until the next check.

    In a flight of t hours, a flights after a check, it goes from 1 - e^(-λat) to 1 - e^(-λ(a+1)t).
    """

    rate: float
    check_interval: float
    flight_hours: float

    @property
    def intervals(self) -> tuple[float, ...]:
        return (self.check_interval,)

    @property
    def rises_smoothly(self) -> bool:
        return True

    def most_flights_hidden(self, life_hours: float | None) -> int:
        """A check is made after the flight in which it falls due, unless the life ends first."""
        hours = min(self.check_interval, life_hours or math.inf)
        return math.ceil(in_flights(hours, self.flight_hours))

    def chances(self, flights: "Flights") -> Chances:
        age = age_in_flights(flights, self.check_interval, self.flight_hours)
        per_flight = self.rate * self.flight_hours
        return _from_hazard(age * per_flight, (age + 1) * per_flight)


@dataclass(frozen=True)
class Wear(Varying):
    """A Weibull law. Only replacement makes the item new: a repair leaves its age as it was.

    With H(x) = (x / scale)^shape, an item last seen working at age a has failed by age b with
    probability 1 - e^(H(a) - H(b)).
    """

    shape: float
    scale: float
    replacement_interval: float
    check_interval: float
    flight_hours: float
    hours_at_risk: float

    @property
    def intervals(self) -> tuple[float, ...]:
        both = (self.replacement_interval, self.check_interval)
        return tuple(hours for hours in both if hours > self.flight_hours)

    def chances(self, flights: "Flights") -> Chances:
        import numpy as np

        age = age_in_flights(flights, self.replacement_interval, self.flight_hours)
        unchecked = age_in_flights(flights, self.check_interval, self.flight_hours)
        last_known_good = age - np.minimum(age, unchecked)

        def hazard_until(until: "Flights") -> "Series":
            # H(b) - H(a) as H(b) * (1 - (a/b)^shape), which does not cancel when a is near b.
            with np.errstate(all="ignore"):
                whole = (until * (self.hours_at_risk / self.scale)) ** self.shape
                share = -np.expm1(self.shape * np.log1p((last_known_good - until) / until))
                return np.where(until > last_known_good, whole * share, 0.0)

        return _from_hazard(hazard_until(age), hazard_until(age + 1))


@dataclass(frozen=True)
class LateShare(Varying):
    """Given a latent failure, the chance that it arose in this flight: at most 1 / (a + 1)."""

    check_interval: float
    flight_hours: float

    @property
    def intervals(self) -> tuple[float, ...]:
        return (self.check_interval,)

    def chances(self, flights: "Flights") -> Chances:
        age = age_in_flights(flights, self.check_interval, self.flight_hours)
        return Chances(age * 0.0, 1 / (age + 1), age / (age + 1))


class Adjusted(Varying):
    """The law of a failure that other events bear on. Its event's own check still finds it."""


def intervals_of(laws: Iterable[Law]) -> tuple[float, ...]:
    return tuple(sorted({h for law in laws if isinstance(law, Varying) for h in law.intervals}))


def chances_of(law: Law, flights: "Flights") -> Chances:
    """The chances of any law, with a value for each of these flights."""
    if isinstance(law, Varying):
        return law.chances(flights)
    zeros = flights * 0.0
    return Chances(zeros + law.start, zeros + law.end, zeros + law.survival)


def hazards_of(law: Law, flights: "Flights") -> tuple["Series", "Series"]:
    """-ln of the chance of working, at the start and at the end of each of these flights."""
    import numpy as np

    start, end, survival = chances_of(law, flights)
    with np.errstate(divide="ignore"):
        before, after = -np.log1p(-start), -np.where(end < 0.5, np.log1p(-end), np.log(survival))
    return np.minimum(before, _CERTAIN_HAZARD), np.minimum(after, _CERTAIN_HAZARD)


@dataclass(frozen=True)
class Earlier(Adjusted):
    """A shock that came after the last check of each of ``inside``, and of none of ``outside``.

    The laws are those of one shock with different checks. Each counts the shocks of a stretch of
    time that ends now, so those stretches lie one inside another, and their hazards subtract.
    """

    inside: tuple[Law, ...]
    outside: tuple[Law, ...]

    @property
    def intervals(self) -> tuple[float, ...]:
        return intervals_of((*self.inside, *self.outside))

    def chances(self, flights: "Flights") -> Chances:
        import numpy as np

        within = np.min([hazards_of(law, flights) for law in self.inside], axis=0)
        later = np.max([0 * within, *(hazards_of(law, flights) for law in self.outside)], axis=0)
        return _from_hazard(*np.maximum(within - later, 0.0))


def worst_probability(law: Law, flight: Flight) -> float:
    """The highest probability at the end of any flight."""
    if not isinstance(law, Varying):
        return law.end
    if isinstance(law, Latent):
        hours = law.flight_hours * law.most_flights_hidden(flight.life_hours)
        return -math.expm1(-law.rate * hours)
    import numpy as np

    flights = np.arange(whole_horizon(flight, law.intervals).distinct)
    return float(law.chances(flights).end.max())
