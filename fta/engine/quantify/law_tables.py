"""The probabilities of varying laws, flight by flight, kept for the next top that needs them.

A law repeats after a whole number of flights, so one period of it is enough.

Invariant: laws are frozen values and are the keys, so a table can never be stale.
"""

import math
from abc import abstractmethod
from collections import OrderedDict
from functools import lru_cache
from typing import TYPE_CHECKING

from fta.engine.quantify.quadrature import FlightSample
from fta.model.flight import in_flights
from fta.model.laws import Chances, Latent, Varying, age_in_flights

if TYPE_CHECKING:
    from fta.model.laws import Series

_MOST_FLIGHTS_KEPT = 1 << 23


class Composite(Varying):
    """A law that is worked out from the tables of others."""

    @abstractmethod
    def sampled(self, sample: FlightSample, count: int) -> Chances:
        """The chances in the first ``count`` flights of a sample."""


class LawTables:
    """For flights of one length. The tables that were used longest ago make room."""

    def __init__(self, flight_hours: float) -> None:
        self._flight_hours = flight_hours
        self._kept: OrderedDict[tuple[Varying, int | FlightSample, int], Chances] = OrderedDict()
        self._flights_kept = 0

    def period(self, law: Varying) -> int:
        """The flights after which a law repeats."""
        return _period(law.intervals, self._flight_hours)

    def chances(self, law: Varying, first: int, count: int) -> Chances:
        """The chances in ``count`` flights from ``first``, or in one period if that is shorter."""
        import numpy as np

        period = self.period(law)
        key = law, first % period, min(count, period)
        if found := self._kept.get(key):
            self._kept.move_to_end(key)
            return found
        if type(law) is Latent:
            found = _latent(law, _ages(law.check_interval, law.flight_hours, *key[1:]))
        else:
            found = law.chances(np.arange(key[1], key[1] + key[2], dtype=np.int64))
        return self._keep(key, found)

    def sampled(self, law: Varying, sample: FlightSample) -> Chances:
        """The chances in the flights of a sample, up to where they repeat."""
        count = sample.repeats_after(self.period(law))
        key = law, sample, count
        if found := self._kept.get(key):
            self._kept.move_to_end(key)
            return found
        if type(law) is Latent:
            found = _latent(law, _sampled_ages(law.check_interval, law.flight_hours, sample, count))
        elif isinstance(law, Composite):
            found = law.sampled(sample, count)
        else:
            found = law.chances(sample.flights[:count])
        return self._keep(key, found)

    def _keep(self, key: tuple[Varying, int | FlightSample, int], found: Chances) -> Chances:
        self._kept[key] = found
        self._flights_kept += key[2] + 100
        while self._flights_kept > _MOST_FLIGHTS_KEPT:
            self._flights_kept -= self._kept.popitem(last=False)[0][2] + 100
        return found


@lru_cache(maxsize=4096)
def _period(intervals: tuple[float, ...], flight_hours: float) -> int:
    return math.lcm(*(in_flights(hours, flight_hours).numerator for hours in intervals))


@lru_cache(maxsize=16)
def _ages(interval: float, flight_hours: float, first: int, count: int) -> "Series":
    import numpy as np

    flights = np.arange(first, first + count, dtype=np.int64)
    return age_in_flights(flights, interval, flight_hours).astype(np.float64)


@lru_cache(maxsize=32)
def _sampled_ages(
    interval: float, flight_hours: float, sample: FlightSample, count: int
) -> "Series":
    return age_in_flights(sample.flights[:count], interval, flight_hours).astype(float)


def _latent(law: Latent, ages: "Series") -> Chances:
    """The commonest law, with one exponential for each flight in place of three."""
    import numpy as np

    per_flight = law.rate * law.flight_hours
    start = ages * -per_flight
    np.negative(np.expm1(start, out=start), out=start)
    # The difference from 1 has all its digits unless the failure gets likely.
    working = np.exp(ages * -per_flight) if law.rate * law.check_interval > 1 else 1 - start
    end = working * -math.expm1(-per_flight)
    end += start
    working *= math.exp(-per_flight)
    return Chances(start, end, working)
