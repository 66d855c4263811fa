"""A Markov model as an event of a fault tree, flight by flight (AMC 25.1309, Appendix 3).

No constant rate can stand for such a model: with a hidden failure in it, its chance of failing
grows from one check to the next.
"""

import heapq
import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import compress, count, groupby, takewhile
from typing import TYPE_CHECKING

import numpy as np

from fta.dynamic import chains
from fta.dynamic.chains import Array, Mask
from fta.foundation.problems import Message
from fta.foundation.wording import some_of
from fta.model.events import Hidden
from fta.model.flight import MAX_FLIGHTS, Flight, in_flights, whole_horizon
from fta.model.laws import Chances, Law, Steady, Varying
from rams.methods.markov import MarkovModel
from rams.methods.ranges import refusal

if TYPE_CHECKING:
    from fta.model.laws import Flights

_LONGEST_RUN = 4096


@dataclass(frozen=True)
class MarkovLaw(Varying):
    """Failed at any moment of a flight: a repair in the air does not undo the failure.

    As for a latent event, a check is made after the flight in which it falls due.
    """

    model: MarkovModel
    flight_hours: float
    life_hours: float | None
    """Given only where the checks do not renew the model, so that its chances never repeat."""
    _known: list[Array] = field(default_factory=list, repr=False, compare=False)

    @property
    def intervals(self) -> tuple[float, ...]:
        hours = [*(check.interval for check in self.model.checks), self.life_hours or 0.0]
        return tuple(interval for interval in hours if interval > self.flight_hours)

    def chances(self, flights: "Flights") -> Chances:
        start, end, survival, _ = self.rows(flights).T
        return Chances(start, end, survival)

    def rows(self, flights: "Flights") -> Array:
        """For each flight: failed at its start, by its end, never in it; and in a hidden state."""
        if self.life_hours is None:
            flights = flights % min(self._cycle, 2**62)
        needed = int(flights.max(initial=0)) + 1
        if not self._known or len(self._known[0]) < needed:
            # The engine asks for one stretch after another, so look ahead.
            ahead = min(self._cycle, MAX_FLIGHTS, 4 * needed)
            self._known[:] = [self._first(max(needed, ahead))]
        return self._known[0][flights]

    @property
    def _cycle(self) -> int:
        return math.lcm(*(in_flights(h, self.flight_hours).numerator for h in self.intervals))

    def _first(self, flights: int) -> Array:
        model = self.model
        flown = chains.evolve(model.rates, self.flight_hours).end
        periods = [
            max(Fraction(1), in_flights(c.interval, self.flight_hours)) for c in model.checks
        ]
        routine = [index for index, period in enumerate(periods) if period == 1]
        ordinary = self._checked(flown, routine)
        exposed = chains.evolve(model.until_failure.rates, self.flight_hours).end
        outcomes = [model.down, exposed[:, model.down].sum(1), exposed[:, ~model.down].sum(1)]
        outcomes.append(flown[:, _hidden_states(model, self.flight_hours)].sum(1))
        # ahead[a] gives the outcomes a ordinary flights after the state that it multiplies.
        ahead, power = np.column_stack(outcomes)[None], ordinary
        while len(ahead) < min(flights, _LONGEST_RUN):
            ahead, power = np.concatenate([ahead, power @ ahead]), chains.normalised(power @ power)
        powers: dict[int, Array] = {}
        state, rows, done = np.eye(len(flown))[model.start], np.empty((flights, 4)), 0
        for stop, due in _stops(periods, flights):
            run = stop - done
            if run not in powers:
                powers[run] = chains.Span.instant(ordinary).repeated(run - 1).end @ flown
            rows[done:stop] = state @ ahead[:run]
            state = chains.normalised(self._checked(state @ powers[run], sorted([*routine, *due])))
            done = stop
        return np.minimum(rows, 1.0)

    def _checked(self, states: Array, due: list[int]) -> Array:
        for index in due:
            states = states @ self.model.moves[index]
        return states


def _stops(periods: list[Fraction], flights: int) -> Iterator[tuple[int, list[int]]]:
    """After how many flights the rarer checks come, and which. Extra stops keep runs short."""

    def stops_of(period: Fraction, index: int) -> Iterator[tuple[int, int]]:
        # Check k follows flight ceil(k * period). Whole numbers are quicker than fractions.
        every = ((-(-k * period.numerator // period.denominator), index) for k in count(1))
        return takewhile(lambda stop: stop[0] < flights, every)

    rare = (stops_of(period, index) for index, period in enumerate(periods) if period > 1)
    merged = heapq.merge(*rare, stops_of(Fraction(_LONGEST_RUN), -1))
    for stop, due in groupby(merged, key=lambda item: item[0]):
        yield stop, [index for _, index in due if index >= 0]
    yield flights, []


def _hidden_states(model: MarkovModel, longest: float) -> Mask:
    """The states that can arise, and that the checks up to this interval do not make new."""
    ends = np.eye(len(model.states))
    for check, moves in zip(model.checks, model.moves, strict=True):
        if check.interval <= longest:
            ends = ends @ moves
    arising = chains.reachable(sum(model.moves, model.rates), [model.start])
    return np.asarray(arising & (ends[:, model.start] == 0))


def left_after_checks(model: MarkovModel) -> list[str]:
    """The states that even all the checks together do not bring back to the initial one."""
    return list(compress(model.states, _hidden_states(model, math.inf)))


def hidden_failures(model: MarkovModel, flight: Flight) -> Hidden | None:
    """What the checks before each flight miss, unless that is only the failure of the whole."""
    hidden = _hidden_states(model, flight.length) & ~model.down
    if not hidden.any():
        return None
    law = _law(model, flight)
    flights = np.arange(whole_horizon(flight, law.intervals).distinct, dtype=np.int64)
    one_failure = hidden & (model.rates[model.start] > 0)
    residual = model.rates[one_failure][:, model.down].sum(axis=1).max(initial=0.0)
    intervals = (check.interval for check in model.checks)
    enough = (hours for hours in intervals if not (_hidden_states(model, hours) & hidden).any())
    hours = min(enough, default=flight.life_hours)
    return Hidden(float(law.rows(flights)[:, 3].max()), float(residual), hours)


def _law(model: MarkovModel, flight: Flight) -> MarkovLaw:
    lasting = left_after_checks(model)
    if lasting and flight.life_hours is None:
        raise refusal(
            Message(
                "missing-value",
                "no check brings these states back to {initial}: {lasting}. Add one, such as "
                "checks: {{preflight: flight}}, or give flight: life_hours, over which they then "
                "build up.",
                initial=model.initial,
                lasting=some_of(lasting),
            )
        )
    return MarkovLaw(model, flight.length, flight.life_hours if lasting else None)


def flight_law(model: MarkovModel, flight: Flight) -> Law:
    """The model's chances of being failed in each flight."""
    law = _law(model, flight)
    if law.intervals:
        return law
    _, end, survival = law.chances(np.zeros(1, dtype=np.int64))
    return Steady(float(end[0]), float(survival[0]))
