"""The mean over flights from a few flights between each two checks.

Between two checks every latent failure only grows older, so a probability is a smooth function of
the flight's number, and nearly a polynomial of low degree. Its sum over such a stretch is that of
the polynomial through seven of the flights. The polynomial through five of them gives a second,
much coarser sum, and the difference is taken as the error.

Invariant: a mean is given only if that error is below one part in 10¹⁰. Otherwise the caller goes
through every flight. The last flight before each check is always among those taken.

Source: embedded rules, as in Piessens and others, QUADPACK (1983), here for sums.
"""

import math
from collections.abc import Collection
from fractions import Fraction
from functools import lru_cache
from typing import TYPE_CHECKING

from fta.model.flight import Horizon, in_flights

if TYPE_CHECKING:
    from fta.model.laws import Flights, Series

_TOLERANCE = 1e-10
_ROUNDING = 1e-15
_PLACES = (0, 0.085, 0.266, 0.5, 0.734, 0.915, 1)
"""Along a stretch: near Lobatto's points."""
_COARSE = [0, 2, 3, 4, 6]
_LONGEST_STRETCH = 256
_FEWEST_FLIGHTS = 1000
"""Fewer are gone through as quickly as they are sampled."""


class FlightSample:
    """Some of the distinct flights, in order, with the weights that give a mean over them all."""

    def __init__(self, starts: "Flights", horizon: Horizon, cycle: int) -> None:
        import numpy as np

        lengths = np.diff(starts, append=horizon.distinct)
        distinct = sorted(set(lengths.tolist()))
        rules, kinds = map(_rule, distinct), np.searchsorted(distinct, lengths)
        places, fine, error = (np.array(column)[kinds] for column in zip(*rules, strict=True))
        repeats, extra = divmod(horizon.flights, horizon.distinct)
        shares = ((repeats + (starts < extra)) / horizon.flights)[:, None]
        self.flights: Flights = (starts[:, None] + places).ravel()
        self._weights, self._errors = (fine * shares).ravel(), error * shares
        self._cycle = cycle
        self._repeats: dict[int, int] = {}

    def repeats_after(self, period: int) -> int:
        """How many of the flights it takes for a law of this period to start again."""
        import numpy as np

        if period not in self._repeats:
            flights, shift = self.flights, math.lcm(period, self._cycle)
            count = len(flights) if shift > int(flights[-1]) else int(flights.searchsorted(shift))
            repeats = count < len(flights) and np.array_equal(
                flights[count:] - shift, flights[:-count]
            )
            self._repeats[period] = count if repeats else len(flights)
        return self._repeats[period]

    def means(self, values: "Series") -> "Series | None":
        """From values by moment, root and flight. None if any mean is not accurate enough.

        An onset is the small difference between two moments, so that must be accurate too.
        """
        import numpy as np

        means: Series = np.einsum("mrf,f->mr", values, self._weights)
        stretches = values.reshape(*means.shape, *self._errors.shape)
        errors = np.einsum("mrsp,sp->mrs", stretches, self._errors)
        if not (abs(errors).sum(axis=2) <= _TOLERANCE * means).all():
            return None
        allowed = _TOLERANCE * abs(means[0] - means[1:]) + _ROUNDING * means[0]
        return means if (abs(errors[0] - errors[1:]).sum(axis=2) <= allowed).all() else None


def flight_sample(
    intervals: Collection[float], flight_hours: float, horizon: Horizon
) -> FlightSample | None:
    """For checks at these intervals. None if it would not save half the flights."""
    if horizon.distinct < _FEWEST_FLIGHTS:
        return None
    periods = _own_checks(frozenset(intervals), flight_hours)
    return _sample(periods, horizon.flights, horizon.distinct)


@lru_cache(maxsize=256)
def _own_checks(intervals: frozenset[float], flight_hours: float) -> tuple[Fraction, ...]:
    """The periods in flights, without those whose checks all fall on the checks of another."""
    periods: list[Fraction] = []
    for period in sorted(in_flights(hours, flight_hours) for hours in intervals):
        if all(period % shorter for shorter in periods):
            periods.append(period)
    return tuple(periods)


@lru_cache(maxsize=16)
def _sample(periods: tuple[Fraction, ...], flights: int, distinct: int) -> FlightSample | None:
    import numpy as np

    most = distinct // (2 * len(_PLACES))
    if distinct / periods[0] > most:
        return None
    # The first flights of an unfinished cycle are flown once more than the others.
    breaks = [np.array([0, flights % distinct])]
    for period in (period for period in periods if period < distinct):
        due = np.arange(math.ceil(distinct / period), dtype=np.int64) * period.numerator
        breaks.append(-(-due // period.denominator))  # The division rounds up.
    starts = np.sort(np.concatenate(breaks))
    starts = starts[(starts < distinct) & (np.diff(starts, prepend=-1) > 0)]
    lengths = np.diff(starts, append=distinct)
    counts = -(-lengths // _LONGEST_STRETCH)
    if counts.sum() > most:
        return None
    whole = np.repeat(np.arange(len(starts)), counts)
    piece = np.arange(len(whole)) - (counts.cumsum() - counts)[whole]
    cycle = math.lcm(*(period.numerator for period in periods))
    pieces = starts[whole] + lengths[whole] * piece // counts[whole]
    return FlightSample(pieces, Horizon(flights, distinct), cycle)


@lru_cache(maxsize=_LONGEST_STRETCH)
def _rule(length: int) -> tuple["Flights", "Series", "Series"]:
    """The flights of a stretch to take, the weights of their sum, and those of its error."""
    import numpy as np

    steps = np.arange(len(_PLACES))
    if length <= len(steps):
        return np.minimum(steps, length - 1), (steps < length) * 1.0, steps * 0.0
    places = np.rint(np.array(_PLACES) * (length - 1)).astype(np.int64)
    powers = np.linspace(-1, 1, length) ** steps[:, None]
    sums, coarse = powers.sum(axis=1), np.zeros(len(steps))
    fine = np.linalg.solve(powers[:, places], sums)
    few = len(_COARSE)
    coarse[_COARSE] = np.linalg.solve(powers[:few, places[_COARSE]], sums[:few])
    return places, fine, fine - coarse
