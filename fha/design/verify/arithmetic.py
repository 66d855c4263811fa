"""Probabilities flight by flight, in decimal arithmetic of 50 digits."""

import math
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from decimal import Context, Decimal, localcontext
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple

from fha.design.verify.boolean_function import Decision
from fta.model.events import Event

_PRECISION = Context(prec=50, Emin=-999_999_999, Emax=999_999_999)
_LONGEST_CYCLE = 100_000
_ZERO = Decimal(0)

Pair = tuple[Decimal, Decimal]
"""An event's probability at the start and at the end of a flight."""


class Model(NamedTuple):
    """An event's chances in a flight, given the flights since each of its ``periods`` began."""

    periods: tuple[Fraction, ...]
    chances: Callable[..., Pair]


class Figures(NamedTuple):
    """Per flight hour."""

    average: Decimal
    worst: Decimal
    onset: Decimal


def _decimal(number: float) -> Decimal:
    return Decimal(repr(float(number)))


def _occurred(hazard: Decimal) -> Decimal:
    return hazard * (1 - hazard / 2) if hazard < Decimal("1e-20") else 1 - (-hazard).exp()


def _period(hours: Any, flight: Any) -> Fraction:
    """A check or replacement interval, in flights."""
    hours = {"life": flight.life_hours, "flight": None}.get(hours, hours) or flight.length
    ratio = Fraction(_decimal(hours)) / Fraction(_decimal(flight.length))
    return max(Fraction(1), ratio.limit_denominator(10**6))


def _model(event: Event, flight: Any) -> Model:
    if event.computed_law is not None:
        return _given(event.computed_law, flight)
    if event.is_development_error:
        return Model((), lambda: (_ZERO, _ZERO))
    if (fixed := event.probability) is not None:
        return Model((), lambda: (_ZERO, _decimal(fixed)))
    phases = sum(_decimal(flight.phases[phase]) for phase in set(event.phases))
    hours = phases or _decimal(event.exposure or flight.length)
    checks = _period(event.check_interval, flight)
    if (law := event.weibull) is not None:

        def worn(flights: int) -> Decimal:
            return (flights * hours / _decimal(law.scale)) ** _decimal(law.shape)

        def wearing(unchecked: int, age: int) -> Pair:
            known = worn(age - min(age, unchecked))
            return _occurred(worn(age) - known), _occurred(worn(age + 1) - known)

        return Model((checks, _period(law.replacement_interval or "life", flight)), wearing)
    if event.mtbf is not None:
        rate = 1 / _decimal(event.mtbf)
    else:
        rate = _decimal(event.rate or 0) + _decimal(event.fit or 0) / 10**9
    return Model(
        (checks,), lambda age: (_occurred(rate * hours * age), _occurred(rate * hours * (age + 1)))
    )


def _given(law: Any, flight: Any) -> Model:
    """A law that another calculation supplied, which is an input here."""
    if not hasattr(law, "chances"):
        return Model((), lambda: (Decimal(law.start), Decimal(law.end)))
    import numpy as np

    periods = tuple(_period(hours, flight) for hours in law.intervals)
    numbers = np.arange(_flight_count(periods, flight)[1])
    start, end, _ = law.chances(numbers)
    first = {tuple(_age(k, period) for period in periods): k for k in numbers.tolist()}
    return Model(periods, lambda *ages: (Decimal(start[first[ages]]), Decimal(end[first[ages]])))


def _age(flight_number: int, period: Fraction) -> int:
    """Flights since the end of the one in which the last check fell due."""
    due = flight_number * period.denominator // period.numerator * period.numerator
    whole, part = divmod(due, period.denominator)
    return flight_number - whole - (part > 0)


def _flight_count(periods: Collection[Fraction], flight: Any) -> tuple[int, int]:
    """The flights to average over, and how many pass before they repeat."""
    cycle = math.lcm(*(period.numerator for period in periods))
    if flight.life_hours:
        count = math.ceil(_period("life", flight))
    else:
        count = min(cycle, math.ceil(max([_period(_LONGEST_CYCLE, flight), *periods])))
    return count, min(count, cycle)


class Flights:
    """The distinct flights of an average, with each event's chances in them."""

    def __init__(self, events: Sequence[Event], flight: Any) -> None:
        with localcontext(_PRECISION):
            self._hours = _decimal(flight.length)
            self._models = {event.name: _model(event, flight) for event in events}
        self._chances = {name: cache(model.chances) for name, model in self._models.items()}
        self._periods = sorted({p for model in self._models.values() for p in model.periods})
        self._count, cycle = _flight_count(self._periods, flight)
        self._times: Counter[tuple[int, ...]] = Counter()
        for number in range(cycle):
            ages = tuple(_age(number, period) for period in self._periods)
            self._times[ages] += len(range(number, self._count, cycle))

    def _each(self) -> Iterator[tuple[Decimal, Mapping[str, Pair]]]:
        places = {n: [self._periods.index(p) for p in m.periods] for n, m in self._models.items()}
        for ages, times in self._times.items():
            chances = {n: self._chances[n](*[ages[at] for at in places[n]]) for n in places}
            yield Decimal(times) / self._count, chances

    def figures(self, function: Decision) -> Figures:
        with localcontext(_PRECISION):
            average = worst = onset = _ZERO
            for share, chances in self._each():
                start, end = (_probability(function, chances, moment) for moment in (0, 1))
                average, onset = average + share * end, onset + share * (end - start)
                worst = max(worst, end)
            return Figures(average / self._hours, worst / self._hours, onset / self._hours)

    def cut_sets(self, sets: Collection[frozenset[str]]) -> dict[frozenset[str], Decimal]:
        """The probability of each set per flight."""
        with localcontext(_PRECISION):
            means = dict.fromkeys(sets, _ZERO)
            for share, chances in self._each():
                for members in sets:
                    means[members] += math.prod([chances[n][1] for n in members], start=share)
            return means


def _probability(function: Decision, chances: Mapping[str, Pair], moment: int) -> Decimal:
    values = [_ZERO, Decimal(1)]
    for events, branches in function.choices:
        none, value = Decimal(1), _ZERO
        for event, branch in zip(events, branches, strict=False):
            none -= chances[event][moment]
            value += chances[event][moment] * values[branch]
        values.append(value + none * values[branches[-1]])
    return values[function.root]
