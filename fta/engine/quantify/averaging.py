"""Evaluates a polynomial flight by flight, and averages the results.

Averaging each event first would be wrong on the unsafe side, because latent events that are
checked together are old together.

Invariant: within one flight the variables are independent, and the shares of the flights add up to
1.

Source: AMC 25.1309, Appendix 3.
"""

import copy
import math
from array import array
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from fta.engine import is_compiled
from fta.engine.diagrams.flat import reals
from fta.engine.quantify import passes
from fta.engine.quantify.columns import Columns
from fta.engine.quantify.law_tables import LawTables
from fta.engine.quantify.polynomial import FIRST_EVENT, MINUS_ONE, ONE, Polynomial
from fta.engine.quantify.quadrature import FlightSample, flight_sample
from fta.foundation import progress
from fta.foundation.text import Text
from fta.model.flight import Flight, whole_horizon
from fta.model.laws import Chances, Law, Steady, Varying

if TYPE_CHECKING:
    from fta.model.laws import Series

Moment = Literal["end", "start"]
"""Of a flight."""

_CELLS_AT_ONCE = 1 << 21
_WORK_AT_ONCE = 1 << 28
_ROWS_AT_ONCE = 1 << 24


class Mean(NamedTuple):
    """Over all flights: the mean and the highest value."""

    mean: float
    worst: float


class Slopes(NamedTuple):
    """Means over flights, where p is an event's chance, Q the root's value and B is dQ/dp."""

    b: float
    pb: float
    ppb: float
    pq: float
    p: float


class Timeline:
    """The laws of a polynomial's events, over the flights that an average covers."""

    def __init__(self, laws: Mapping[str, Law], flight: Flight, tables: LawTables) -> None:
        self.laws: dict[str, Law] = {}
        self.varying: dict[str, Varying] = {}
        self._flight, self._tables = flight, tables
        first = FIRST_EVENT + 2 * len(laws)
        self._slots = dict(zip(laws, range(FIRST_EVENT, first, 2), strict=True))
        self._ends, self._starts = reals(first), reals(first)
        self._ends[ONE] = self._starts[ONE] = 1.0
        self._ends[MINUS_ONE] = self._starts[MINUS_ONE] = -1.0
        self._take(laws)

    def changed(self, laws: Mapping[str, Law], same_flights: bool = False) -> "Timeline":
        """A copy with other laws for some of the events."""
        if not laws:
            return self
        other = copy.copy(self)
        other.laws, other.varying = self.laws.copy(), self.varying.copy()
        other._ends, other._starts = self._ends[:], self._starts[:]
        other._take(laws)
        if same_flights:
            other.horizon = self.horizon
        return other

    def _take(self, laws: Mapping[str, Law]) -> None:
        self.laws.update(laws)
        ends, starts = self._ends, self._starts
        for name, law in laws.items():
            if isinstance(law, Steady):
                slot = self._slots[name]
                ends[slot], ends[slot + 1] = law.end, law.survival
                starts[slot], starts[slot + 1] = law.start, 1 - law.start
                self.varying.pop(name, None)
            else:
                self.varying[name] = law
        self._intervals = {hours for law in self.varying.values() for hours in law.intervals}
        self.horizon = whole_horizon(self._flight, self._intervals)
        self._shares_by_period: dict[int, Series] = {}
        self._norms: dict[float, Mapping[str, float]] = {}

    @property
    def rises_smoothly(self) -> bool:
        """Whether every varying law does."""
        return all(law.rises_smoothly for law in self.varying.values())

    def means(
        self, polynomial: Polynomial, moments: Sequence[Moment] = ("end",), monotone: bool = False
    ) -> list[list[Mean]]:
        """For each moment, the mean and worst value of each root.

        If the roots are ``monotone`` in the events, the worst flight is one before a check, and a
        sample of the flights may do.
        """
        if not self.varying:
            values = (self._steady_values(polynomial, moment) for moment in moments)
            return [[Mean(v[root], v[root]) for root in polynomial.roots] for v in values]
        import numpy as np

        if monotone and (quick := self._by_quadrature(polynomial, moments)):
            total, worst = quick
        else:
            total, worst = np.zeros((2, len(moments), len(polynomial.roots)))
            for flights, found in self.series(polynomial, moments):
                total += np.einsum("mrf,f->mr", found, self.shares()[flights])
                worst = np.maximum(worst, found.max(axis=2))
        # The shares can sum to a hair over 1, which must not lift a mean above its maximum.
        pairs = zip(np.minimum(total, worst).tolist(), worst.tolist(), strict=True)
        return [list(map(Mean, *pair)) for pair in pairs]

    def _by_quadrature(
        self, polynomial: Polynomial, moments: Sequence[Moment]
    ) -> tuple["Series", "Series"] | None:
        sample = flight_sample(self._intervals, self._flight.length, self.horizon)
        if sample is None or not self.rises_smoothly:
            return None
        count = len(sample.flights)
        rows = map(sample.repeats_after, map(self._tables.period, self.varying.values()))
        cells = max(sum(rows), count * len(polynomial.roots))
        if cells > _CELLS_AT_ONCE or count * polynomial.size > _WORK_AT_ONCE:
            return None
        values = self.sampled(polynomial, moments, sample, count)
        means = sample.means(values)
        return None if means is None else (means, values.max(axis=2))

    def sampled(
        self, polynomial: Polynomial, moments: Sequence[Moment], sample: FlightSample, count: int
    ) -> "Series":
        """The values by moment, root and flight, for the first ``count`` flights of a sample."""
        import numpy as np

        chances = [self._tables.sampled(law, sample) for law in self.varying.values()]
        found = np.empty((len(moments), len(polynomial.roots), count))
        for moment, rows in zip(moments, found, strict=True):
            if is_compiled() or count * polynomial.size > _ROWS_AT_ONCE:
                self._columns(polynomial, moment, count).evaluate(*_table(chances, moment), rows)
            else:
                self._by_rows(polynomial, moment, chances, rows)
        return found

    def _by_rows(
        self, polynomial: Polynomial, moment: Moment, chances: Sequence[Chances], found: "Series"
    ) -> None:
        """Without a compiler, a slot is best a plain number until a varying event reaches it."""
        import numpy as np

        count = found.shape[1]
        value: list[Any] = list(self._ends if moment == "end" else self._starts)
        for name, (start, end, survival) in zip(self.varying, chances, strict=True):
            slot, rows = (
                self._slots[name],
                (end, survival) if moment == "end" else (start, 1 - start),
            )
            value[slot : slot + 2] = (np.tile(row, -(-count // len(row)))[:count] for row in rows)
        used = polynomial.cells[4 * polynomial.first :]
        last_use = {slot: at >> 2 for at, slot in enumerate(used + polynomial.roots)}
        cells = iter(used)
        for step, (a, b, c, d) in enumerate(zip(cells, cells, cells, cells, strict=True)):
            value.append((value[a] if b == ONE else value[a] * value[b]) + value[c] * value[d])
            for slot in (a, b, c, d):  # Rows that are freed at once stay in the processor's cache.
                if last_use[slot] == step:
                    value[slot] = None
        for row, root in zip(found, polynomial.roots, strict=True):
            row[:] = value[root]

    def mean(self, polynomial: Polynomial) -> float:
        """The mean of the first root at the end of a flight."""
        # With no worst value to find, it need not be monotone.
        return self.means(polynomial, monotone=True)[0][0].mean

    def values(self, polynomial: Polynomial) -> Any:
        """The first root at the end of each distinct flight, or one number if no event varies."""
        if not self.varying:
            return self.mean(polynomial)
        import numpy as np

        return np.concatenate([found[0, 0] for _, found in self.series(polynomial)])

    def series(
        self, polynomial: Polynomial, moments: Sequence[Moment] = ("end",), span: range = range(0)
    ) -> Iterator[tuple[slice, "Series"]]:
        """Runs of the distinct flights or of ``span``, with values by moment, root and flight."""
        import numpy as np

        span = span or range(self.horizon.distinct)
        columns = [self._columns(polynomial, moment, len(span)) for moment in moments]
        for flights, chances in self._runs(polynomial, span):
            found = np.empty((len(moments), len(polynomial.roots), flights.stop - flights.start))
            for own, moment, rows in zip(columns, moments, found, strict=True):
                own.evaluate(*_table(chances, moment), rows)
            yield flights, found

    def slopes(self, polynomial: Polynomial) -> tuple[float, dict[str, Slopes]]:
        """The mean of the first root and how it depends on each event, from one pass each way."""
        cells, first, roots = polynomial
        value, slope = self._steady_values(polynomial, "end"), reals(polynomial.size)
        whole, found = 0.0, {}
        if self.varying:
            import numpy as np

            span, sums = range(self.horizon.distinct), np.zeros((len(self.varying), 5))
            columns = self._columns(polynomial, "end", len(span))
            for flights, chances in self._runs(polynomial, span):
                table, shares = _table(chances, "end"), self.shares()[flights]
                whole += columns.differentiate(*table, shares, sums, np.asarray(slope))
            found = dict(zip(self.varying, map(Slopes._make, sums.tolist()), strict=True))
        else:
            whole, slope[roots[0]] = value[roots[0]], 1.0
        passes.differentiate(cells, first, value, slope)
        for name, slot in self._slots.items():
            if name not in found:
                p, b = value[slot], slope[slot] - slope[slot + 1]
                found[name] = Slopes(b, p * b, p * p * b, p * whole, p)
        return float(whole), found

    def power_sums(self, family: Polynomial, powers: int) -> Sequence[Any]:
        """For k from 1, the sum over a family's sets of their chance to the power k.

        Each is a value for each distinct flight, or one number if no event varies.
        """
        exponents = range(1, powers + 1)
        if not self.varying:
            return [self._raised_values(family, k)[family.roots[0]] for k in exponents]
        import numpy as np

        span, inputs = (
            range(self.horizon.distinct),
            array("i", map(self._slots.__getitem__, self.varying)),
        )
        found = np.empty((powers, 1, len(span)))
        for flights, chances in self._runs(family, span):
            ends, starts, periods = _joined([own.end for own in chances])
            table, run = ends, np.empty((1, flights.stop - flights.start))
            for k in exponents:
                table = table * ends if k > 1 else ends
                columns = Columns(family, self._raised_values(family, k), inputs, len(span))
                columns.evaluate(table, starts, periods, run)
                found[k - 1, :, flights] = run
        return list(found[:, 0])

    def period(self, events: Sequence[str]) -> int:
        """The flights after which all these events repeat, or the average ends."""
        periods = {self._tables.period(self.varying[n]) for n in events if n in self.varying}
        return min(math.lcm(*periods), self.horizon.distinct)

    def product(self, events: Sequence[str], flights: int) -> Any:
        """The chance that all these events have occurred, in each of the first flights."""
        product: Any = 1.0
        for name in events:
            law = self.laws[name]
            product = product * (law.end if isinstance(law, Steady) else self._tiled(law, flights))
        return product

    def mean_product(self, events: Sequence[str]) -> float:
        """The mean over flights of the chance that all these events have occurred."""
        period = self.period(events)
        product = self.product(events, period)
        return (
            product if isinstance(product, float) else float((product * self.shares(period)).sum())
        )

    def norms(self, power: float) -> Mapping[str, float]:
        """Each event's power mean over flights; with an infinite power, its worst flight."""

        def norm(law: Varying) -> float:
            end = self._tables.chances(law, 0, self.horizon.distinct).end
            worst = float(end.max())
            if power == math.inf or worst == 0:
                return worst
            mean = ((end / worst) ** power * self.shares(len(end))).sum()
            return worst * float(mean ** (1 / power))

        if power not in self._norms:
            by_law = {law: norm(law) for law in set(self.varying.values())}
            self._norms[power] = {
                name: law.end if isinstance(law, Steady) else by_law[law]
                for name, law in self.laws.items()
            }
        return self._norms[power]

    def shares(self, period: int = 0) -> "Series":
        """The share of all flights that each flight of a period, or each distinct one, has."""
        import numpy as np

        period = period or self.horizon.distinct
        if period not in self._shares_by_period:
            repeats, extra = divmod(self.horizon.flights, period)
            shares = np.full(period, repeats / self.horizon.flights)
            shares[:extra] = (repeats + 1) / self.horizon.flights
            self._shares_by_period[period] = shares
        return self._shares_by_period[period]

    def _tiled(self, law: Varying, flights: int) -> "Series":
        import numpy as np

        end = self._tables.chances(law, 0, flights).end
        return end if len(end) == flights else np.tile(end, -(-flights // len(end)))[:flights]

    def _steady_values(self, polynomial: Polynomial, moment: Moment) -> "array[float]":
        """The value of each slot. Those that depend on a varying event mean nothing."""
        value = self._ends if moment == "end" else self._starts
        value = value + reals(polynomial.size - polynomial.first)
        passes.evaluate(polynomial.cells, polynomial.first, value)
        return value

    def _raised_values(self, family: Polynomial, power: int) -> "array[float]":
        value = array("d", [chance**power for chance in self._ends])
        value += reals(family.size - family.first)
        passes.evaluate(family.cells, family.first, value)
        return value

    def _columns(self, polynomial: Polynomial, moment: Moment, flights: int) -> Columns:
        slots = [self._slots[name] for name in self.varying]
        inputs = array("i", [slot + absent for slot in slots for absent in (0, 1)])
        value = self._steady_values(polynomial, moment)
        return Columns(polynomial, value, inputs, flights)

    def _runs(self, polynomial: Polynomial, span: range) -> Iterator[tuple[slice, list[Chances]]]:
        """Runs short enough to fit in memory and to leave room for Ctrl-C, with their chances."""
        laws = self.varying.values()
        periods = Counter(map(self._tables.period, laws))
        width = 1 << len(span).bit_length()
        while width > 16 and (
            sum(min(period, width) * count for period, count in periods.items()) > _CELLS_AT_ONCE
            or width * len(polynomial.roots) > _CELLS_AT_ONCE
            or width * polynomial.size > _WORK_AT_ONCE
        ):
            width >>= 1
        for first in span[::width]:
            if first > span.start:
                progress.report(Text("flight {first:,} of {stop:,}", first=first, stop=span.stop))
            count = min(width, span.stop - first)
            chances = [self._tables.chances(law, first, count) for law in laws]
            yield slice(first, first + count), chances


def _table(chances: Sequence[Chances], moment: Moment) -> tuple[Any, Any, Any]:
    """The inputs of ``Columns``: for each event, that it occurs and that it is absent."""
    rows: list[Series] = []
    for start, end, survival in chances:
        rows += (end, survival) if moment == "end" else (start, 1 - start)
    return _joined(rows)


def _joined(rows: Sequence["Series"]) -> tuple[Any, Any, Any]:
    import numpy as np

    periods = np.array(list(map(len, rows)), dtype=np.longlong)
    table = np.concatenate(rows, dtype=np.float64) if rows else np.zeros(0)
    return table, periods.cumsum() - periods, periods
