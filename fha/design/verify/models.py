"""Standby groups and Markov models by a second route, from their records.

It shares no formula with ``rams``: a group becomes a chain of its sound units, the matrix
exponential is a plain Taylor series in 80 digits, and the flights are flown one by one.
"""

from collections.abc import Callable, Hashable, Mapping, Sequence, Sized
from decimal import Context, Decimal, localcontext
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fha.design.verify.deadline import TooLargeError
from fta.model.events import Event
from rams.records.redundancy import Markov, Standby

_PRECISION = Context(prec=80, Emin=-999_999_999, Emax=999_999_999)
_MOST_STATES = 200
_LOST = ()
"""The state of a group that has too few sound units."""
_ZERO = Decimal(0)

Matrix = NDArray[np.object_]
RateOf = Callable[[Any], float]
"""The constant rate of a record, which may come from a prediction."""


class _Chain(NamedTuple):
    """``rates`` has a row for every state. Each check is its hours, and the moves that it makes."""

    rates: Mapping[Any, Mapping[Any, Decimal]]
    start: Hashable
    failed: frozenset[Hashable]
    checks: Sequence[tuple[float, Mapping[Any, Any]]]


def _of_model(record: Markov, rate_of: RateOf, flight_hours: float) -> _Chain:
    rates = {
        name: {to: Decimal(step.times) * Decimal(rate_of(step)) for to, step in state.to.items()}
        for name, state in record.states.items()
    }
    checks = [
        (
            flight_hours if check.interval == "flight" else check.interval,
            check.restores or dict.fromkeys(rates, record.start),
        )
        for check in record.checks.values()
    ]
    failed = frozenset(name for name, state in record.states.items() if state.failed)
    return _Chain(rates, record.start, failed, checks)


def _of_group(record: Standby, rate_of: RateOf, interval: float) -> _Chain:
    def both_rates(unit: Any) -> tuple[Decimal, Decimal]:
        rate = Decimal(1 / unit.weibull.scale if getattr(unit, "weibull", None) else rate_of(unit))
        for waiting in (unit.standby_rate, record.standby_rate):
            if waiting is not None:
                return rate, Decimal(waiting)
        return rate, rate * Decimal(1 if record.mode == "hot" else record.dormancy or 0)

    listed = record.units.values() or [record] * (record.needed + (record.spares or 0))
    start = tuple(map(both_rates, listed))
    rates: dict[Any, dict[Any, Decimal]] = {_LOST: {}}
    pending = {start}
    while pending and len(rates) <= _MOST_STATES:
        sound = pending.pop()
        row = rates[sound] = {}
        for place, (working, waiting) in enumerate(sound):
            rest = sound[:place] + sound[place + 1 :]
            jammed = working * Decimal(record.switch_failure)
            ways = [(rest, waiting)]
            if place < record.needed:
                ways = [(_LOST, jammed), (rest, working - jammed)]
            for target, rate in ways:
                to = target if len(target) >= record.needed else _LOST
                row[to] = row.get(to, _ZERO) + rate
        pending |= row.keys() - rates.keys()
    return _Chain(rates, start, frozenset([_LOST]), [(interval, dict.fromkeys(rates, start))])


def _times(left: Matrix, right: Matrix) -> Matrix:
    """A function of ours, since the time limit acts only at a call."""
    return np.asarray(left @ right)


def _exponential(chain: _Chain, hours: float, absorbing: frozenset[Hashable]) -> Matrix:
    """exp(Qt), with no way out of the ``absorbing`` states."""
    rows = [
        [rates.get(to, _ZERO) * Decimal(0 if state in absorbing else hours) for to in chain.rates]
        for state, rates in chain.rates.items()
    ]
    generator = np.array(rows) - np.diag(np.array(rows).sum(axis=1))
    halvings = 10 + int(abs(generator).max()).bit_length()
    step = generator / 2**halvings
    total = term = np.diag(np.array([Decimal(1)] * len(rows))) + _ZERO
    # A state that is n steps away first shows in the n-th term.
    for order in range(1, 12 + len(rows)):
        term = _times(term, step) / order
        total = total + term
    for _ in range(halvings):
        total = _times(total, total)
    return np.asarray(total)


class RecomputedLaw:
    """The chances of an event that stands for a model, in the shape of the engine's laws."""

    def __init__(
        self, event: Event, record: Standby | Markov, rate_of: RateOf, flight: Any
    ) -> None:
        hours = flight.length
        with localcontext(_PRECISION):
            if isinstance(record, Markov):
                chain = _of_model(record, rate_of, hours)
            else:
                chain = _of_group(record, rate_of, event.hours_between_checks(flight) or hours)
                hours = event.hours_at_risk(flight)
            if len(chain.rates) > _MOST_STATES:
                raise TooLargeError
            self._flown = _exponential(chain, hours, frozenset())
            exposed = _exponential(chain, hours, chain.failed)
            down = np.array([Decimal(state in chain.failed) for state in chain.rates])
            self._outcomes = np.column_stack([down, exposed @ down])
        place = {state: index for index, state in enumerate(chain.rates)}
        self._checks = [
            (
                (Fraction(interval) / Fraction(flight.length)).limit_denominator(10**6),
                [place[moves.get(state, state)] for state in place],
            )
            for interval, moves in chain.checks
        ]
        self._start = place[chain.start]
        ends = set(place.values())
        for _, moves_to in self._checks:
            ends = {moves_to[state] for state in ends}
        # Unless the checks together make the model new, its chances never repeat.
        periods = [hours for hours, _ in chain.checks]
        if len(ends) > 1:
            periods.append(flight.life_hours)
        self.intervals = tuple(hours for hours in periods if hours and hours > flight.length)

    def chances(self, numbers: Sized) -> tuple[Matrix, Matrix, None]:
        """Failed at the start, and by the end, of each of the first flights."""
        state = np.array([Decimal(index == self._start) for index in range(len(self._flown))])
        checks = [(*period.as_integer_ratio(), moves_to) for period, moves_to in self._checks]
        rows = []
        with localcontext(_PRECISION):
            for number in range(len(numbers)):
                rows.append(state @ self._outcomes)
                state = _times(state, self._flown)
                for flights, times, moves_to in checks:
                    if (number + 1) * times // flights > number * times // flights:
                        before, state = state, state * 0
                        for source, target in enumerate(moves_to):
                            state[target] += before[source]
        starts, ends = np.array(rows).T
        return starts, ends, None
