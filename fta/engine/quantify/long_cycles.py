"""Laws with a short cycle whose average is sure to be no lower than that of a very long one.

With no life, the average covers the flights until all checks line up again. A check of n/d flights
repeats after n. Take L, a multiple of the common divisor of every two such n. Given the flight's
number modulo L, the ages of different checks are independent, and each takes n / gcd(n, L) values
equally often. Those values are sorted into B bins of equal weight, each of which stands at its
oldest age. The bin is chosen by the flight's number modulo B, which is independent of all the rest
because B shares no factor with it. The cycle is then L times each B.

Invariant: only ages go up, by about one part in B, and only of events that cannot make the top less
probable.

Source: the Chinese remainder theorem.
"""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations
from typing import TYPE_CHECKING

from fta.model.flight import Flight, cycle_of, horizon, in_flights
from fta.model.laws import Chances, Earlier, Latent, Law, Steady, Varying, intervals_of
from fta.model.shares import Share

if TYPE_CHECKING:
    from fta.model.laws import Flights

_FLIGHTS = 200_000


def shortened(laws: Mapping[str, Law], flight: Flight, exact: Collection[str]) -> dict[str, Law]:
    """The laws to use in place of these, if their cycle is too long. Those in ``exact`` stay."""
    if horizon(flight, intervals_of(laws.values())).whole:
        return {}
    # A piece of a shock's time is no more probable than the whole time since one of its checks.
    wider = {n: w.inside[0] for n, w in laws.items() if isinstance(w, Earlier) and n not in exact}
    varying = {n: law for n, law in {**laws, **wider}.items() if isinstance(law, Varying)}
    cycle = cycle_of(intervals_of(varying[n] for n in varying if n in exact), flight.length)
    free = {law for name, law in varying.items() if name not in exact}
    found: dict[Law, Law] = {}
    for intervals in sorted({law.intervals for law in free if not _only_ages(law)}):
        if (longer := math.lcm(cycle, cycle_of(intervals, flight.length))) <= _FLIGHTS:
            cycle = longer
        elif (own := horizon(flight, intervals)).whole:
            rigid = (law for law in free if law.intervals == intervals and not _only_ages(law))
            found |= {law: _at_its_worst(law, own.distinct) for law in rigid}
    ageing = [law for law in free if _only_ages(law)]
    bins = _bins({in_flights(law.intervals[0], flight.length) for law in ageing}, cycle)
    for law in ageing:
        if (period := in_flights(law.intervals[0], flight.length)) in bins:
            binned = _Binned(law, period, *bins[period], flight.length)
            found[law] = binned if binned.shared * binned.bins > 1 else _at_its_worst(binned, 1)
    return wider | {n: found[law] for n, law in varying.items() if law in found and n not in exact}


def _only_ages(law: Law) -> bool:
    """Whether its chances depend only on the time since one check, and grow with it."""
    return _only_ages(law.whole) if isinstance(law, Share) else isinstance(law, Latent)


def _at_its_worst(law: Varying, flights: int) -> Steady:
    import numpy as np

    start, end, survival = law.chances(np.arange(flights))
    worst = end.argmax()
    return Steady(float(end[worst]), float(survival[worst]), float(start[worst]))


def _bins(periods: Collection[Fraction], cycle: int) -> dict[Fraction, tuple[int, int]]:
    """For each period that does not fit into the cycle: gcd(n, L), and B."""
    lengths = [period.numerator for period in periods]
    common = math.lcm(cycle, *(math.gcd(*pair) for pair in combinations(lengths, 2)))
    independent = common <= max(cycle, _FLIGHTS)
    cycle, found = common if independent else cycle, {}
    ordered = sorted((p.numerator // math.gcd(p.numerator, cycle), p) for p in periods)
    for place, (_, period) in enumerate(ordered):
        shared = math.gcd(period.numerator, cycle)
        room = max(1, int((_FLIGHTS / cycle) ** (1 / (len(ordered) - place if independent else 1))))
        if period.numerator // shared <= room:
            cycle *= period.numerator // shared
            continue
        taken = math.lcm(cycle, *lengths)
        bins = next(b for b in range(room if independent else 1, 0, -1) if math.gcd(b, taken) == 1)
        found[period], cycle = (shared, bins), cycle * bins
    return found


@dataclass(frozen=True)
class _Binned(Varying):
    whole: Varying
    period: Fraction
    shared: int
    bins: int
    flight_hours: float

    @property
    def intervals(self) -> tuple[float, ...]:
        return (self.shared * self.bins * self.flight_hours,)

    def chances(self, flights: "Flights") -> Chances:
        # Flight k has the age floor(x / d), where x = kd modulo n.
        values, step = self.period.numerator // self.shared, self.period.denominator
        last = -(-(flights % self.bins + 1) * values // self.bins) - 1
        return self.whole.chances((flights * step % self.shared + self.shared * last) // step)
