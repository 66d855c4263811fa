"""Markov models with named states (Gevak, 2025, appendix А), and periodic checks."""

import heapq
import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import count, groupby, pairwise, takewhile
from typing import NamedTuple

import numpy as np

from fta.dynamic import chains
from fta.dynamic.chains import Array, Mask, Span
from fta.foundation.problems import NOWHERE, LimitError, Message, Problem
from fta.foundation.records import NON_NEGATIVE, POSITIVE, PROBABILITY
from fta.foundation.spelling import did_you_mean
from rams.methods.ranges import refusal, require
from rams.methods.survival import Survival
from rams.records.redundancy import MOST_STATES

_MOST_CHECKS = 100_000
_MOST_MULTIPLICATIONS = 2e10


class PeriodicCheck(NamedTuple):
    """Every ``interval`` hours, each state in ``restores`` becomes the one that it maps to."""

    interval: float
    restores: Mapping[str, str]


def _exact(hours: float) -> Fraction:
    """The number as it was written, so that three checks of 0.1 h fall at 0.3 h."""
    simple = Fraction(hours).limit_denominator(1_000_000)
    return simple if math.isclose(simple, hours, rel_tol=1e-15) else Fraction(f"{hours:.15g}")


@dataclass(frozen=True)
class MarkovModel:
    """``transitions[a][b]`` is the rate from a to b. The model starts in ``initial``.

    Checks that fall due together are made in their order. A figure at the very hour of a check
    is the one just before it.

    >>> unit = MarkovModel({"up": {"down": 1e-3}, "down": {"up": 0.1}}, "up", failed=["down"])
    >>> round(unit.steady_state()["up"], 6), round(unit.mttf())
    (0.990099, 1000)
    """

    transitions: Mapping[str, Mapping[str, float]]
    initial: str
    failed: Collection[str]
    checks: Sequence[PeriodicCheck] = ()

    def __post_init__(self) -> None:
        # One name would be searched letter by letter, and a generator only once.
        failed = (self.failed,) if isinstance(self.failed, str) else tuple(self.failed)
        object.__setattr__(self, "failed", failed)
        object.__setattr__(self, "checks", tuple(self.checks))
        if len(self.states) > MOST_STATES:
            message = Message(
                "over-limit",
                "the model has {count} states, and the limit is {most}.",
                count=len(self.states),
                most=MOST_STATES,
            )
            raise LimitError(Problem(NOWHERE, message))
        moved = [state for c in self.checks for move in c.restores.items() for state in move]
        self._require_states([self.initial, *self.failed, *moved])
        for row in self.transitions.values():
            require(NON_NEGATIVE, rate=row.values())
        require(POSITIVE, interval=(check.interval for check in self.checks))
        if self.initial in self.failed:
            raise refusal(
                Message(
                    "conflict",
                    "the initial state {initial} is a failed one. Start in another.",
                    initial=self.initial,
                )
            )
        if any(c.restores.get(self.initial, self.initial) != self.initial for c in self.checks):
            raise refusal(
                Message(
                    "conflict",
                    "a check moves the initial state {initial}. Leave it.",
                    initial=self.initial,
                )
            )

    def __hash__(self) -> int:
        return hash(tuple(self.states))

    @cached_property
    def states(self) -> Mapping[str, int]:
        """Each state, with its place in the matrices."""
        targets = (target for row in self.transitions.values() for target in row)
        return {name: i for i, name in enumerate(dict.fromkeys([*self.transitions, *targets]))}

    @property
    def start(self) -> int:
        return self.states[self.initial]

    @cached_property
    def down(self) -> Mask:
        return np.array([state in self.failed for state in self.states])

    @cached_property
    def rates(self) -> Array:
        rates = np.zeros((len(self.states), len(self.states)))
        for source, row in self.transitions.items():
            for target, rate in row.items():
                if source != target:
                    rates[self.states[source], self.states[target]] = rate
        return rates

    @cached_property
    def moves(self) -> list[Array]:
        """Each check as a matrix of ones and zeros."""
        identity = np.eye(len(self.states))
        return [
            identity[[self.states[check.restores.get(state, state)] for state in self.states]]
            for check in self.checks
        ]

    @cached_property
    def until_failure(self) -> "MarkovModel":
        """The same model, with no way out of a failed state."""
        transitions = {
            state: {} if state in self.failed else self.transitions.get(state, {})
            for state in self.states
        }
        checks = [
            PeriodicCheck(interval, {a: b for a, b in restores.items() if a not in self.failed})
            for interval, restores in self.checks
        ]
        return MarkovModel(transitions, self.initial, self.failed, checks)

    def history(self, times: Sequence[float]) -> Array:
        """A row of the states' probabilities for each of these rising times."""
        require(NON_NEGATIVE, hours=times)
        if any(later < earlier for earlier, later in pairwise(times)):
            raise refusal(Message("out-of-range", "times must be in rising order."))
        rows = [np.eye(len(self.states))[self.start]]
        for earlier, later in pairwise([Fraction(0), *map(_exact, times)]):
            rows.append(rows[-1] @ self._span(earlier, later).end)
        return np.array(rows[1:])

    def probabilities(self, hours: float) -> dict[str, float]:
        """The probability of each state at ``hours``."""
        return self._named(self.history([hours])[0])

    def mean_probabilities(self, hours: float) -> dict[str, float]:
        """The share of the first ``hours`` that is spent in each state."""
        require(POSITIVE, hours=hours)
        spent = self._span(Fraction(0), _exact(hours)).hours[self.start]
        return self._named(chains.normalised(spent))

    def steady_state(self) -> dict[str, float]:
        """The long-run share of the time in each state. With checks, that is over their cycle."""
        if not self.checks:
            return self._named(chains.long_run(self.rates, self.start))
        cycle = self._whole_cycle
        return self._named(chains.normalised(chains.long_run(cycle.end, self.start) @ cycle.hours))

    def availability(self, probabilities: Mapping[str, float]) -> Survival:
        """The sums of these probabilities over the working and the failed states."""
        down = math.fsum(p for state, p in probabilities.items() if state in self.failed)
        up = math.fsum(p for state, p in probabilities.items() if state not in self.failed)
        return Survival(up / (up + down), down / (up + down))

    def reliability(self, hours: float) -> Survival:
        """No failed state is entered within ``hours``."""
        return self.availability(self.until_failure.probabilities(hours))

    def mttf(self) -> float:
        """The mean time to the first failed state. It is infinite if that may never come."""
        if not self.checks:
            times = chains.time_before(self.rates, self.start, self.down)
            return math.inf if times is None else float(times.sum())
        cycle = self.until_failure._whole_cycle
        visits = chains.time_before(cycle.end, self.start, self.down)
        return math.inf if visits is None else float((visits @ cycle.hours)[~self.down].sum())

    def effectiveness(
        self, probabilities: Mapping[str, float], retained: Mapping[str, float]
    ) -> float:
        """ΣP·W. A state that is not in ``retained`` keeps all the output, or none if failed."""
        self._require_states(retained)
        require(PROBABILITY, effectiveness=retained.values())
        shares = (p * retained.get(s, s not in self.failed) for s, p in probabilities.items())
        return min(1.0, math.fsum(shares))

    def fewest_steps(self) -> int | None:
        """The fewest transitions from the start to a failed state, or None if there is no way."""
        found = np.arange(len(self.states)) == self.start
        jumps = sum(self.moves, np.zeros_like(self.rates))
        for steps in range(len(self.states)):
            found = chains.reachable(jumps, np.flatnonzero(found).tolist())
            if (found & self.down).any():
                return steps
            found |= (self.rates[found] > 0).any(axis=0)
        return None

    def checks_due(
        self, begin: Fraction, end: Fraction, rarer_than: Fraction = Fraction(0)
    ) -> Iterator[tuple[Fraction, list[int]]]:
        """Each moment from ``begin`` to just before ``end``, with the checks due at it."""
        intervals = self._intervals
        wanted = [index for index, hours in enumerate(intervals) if hours > rarer_than]
        most = min(_MOST_CHECKS, int(_MOST_MULTIPLICATIONS / len(self.states) ** 3))
        if any((end - begin) / intervals[index] > most for index in wanted):
            message = Message(
                "over-limit",
                "more than {most:,} checks fall due within {end:g} h, which is the limit for this "
                "many states. Make the intervals multiples of each other.",
                most=most,
                end=float(end - begin),
            )
            raise LimitError(Problem(NOWHERE, message))

        def moments(index: int) -> Iterator[tuple[Fraction, int]]:
            first = math.ceil(begin / intervals[index])
            every = ((k * intervals[index], index) for k in count(first))
            return takewhile(lambda moment: moment[0] < end, every)

        merged = heapq.merge(*map(moments, wanted))
        for moment, _ in groupby(merged, key=lambda item: item[0]):
            yield moment, [index for index, hours in enumerate(intervals) if not moment % hours]

    def _require_states(self, names: Collection[str]) -> None:
        for name in names:
            if name not in self.states:
                raise refusal(
                    Message("undefined-name", "{name} is no state of the model.", name=name)
                    + did_you_mean(name, self.states)
                )

    def _named(self, row: Array) -> dict[str, float]:
        return dict(zip(self.states, row.tolist(), strict=True))

    @cached_property
    def _intervals(self) -> list[Fraction]:
        return [_exact(check.interval) for check in self.checks]

    @cached_property
    def _routine(self) -> "MarkovModel":
        """The same model with only its most frequent checks."""
        pairs = zip(self.checks, self._intervals, strict=True)
        return replace(self, checks=[c for c, hours in pairs if hours == min(self._intervals)])

    @cached_property
    def _cycle(self) -> Fraction:
        """The hours after which all the checks line up again."""
        intervals = self._intervals
        return Fraction(
            math.lcm(*(hours.numerator for hours in intervals)),
            math.gcd(*(hours.denominator for hours in intervals)),
        )

    @cached_property
    def _whole_cycle(self) -> Span:
        return self._check_by_check(Fraction(0), self._cycle)

    @cached_property
    def _steps(self) -> dict[Fraction, Span]:
        return {}

    def _unchecked(self, hours: Fraction) -> Span:
        if hours not in self._steps:
            if len(self._steps) > 16:
                self._steps.clear()
            self._steps[hours] = chains.evolve(self.rates, float(hours))
        return self._steps[hours]

    def _span(self, begin: Fraction, end: Fraction) -> Span:
        if not self.checks:
            return self._unchecked(end - begin)
        first, last = math.ceil(begin / self._cycle), end // self._cycle
        if last <= first:
            return self._check_by_check(begin, end)
        return (
            self._check_by_check(begin, first * self._cycle)
            .then(self._whole_cycle.repeated(last - first))
            .then(self._check_by_check(last * self._cycle, end))
        )

    def _check_by_check(self, begin: Fraction, end: Fraction) -> Span:
        """Stops only at the rarer checks. Powers of one step cover the routine ones between."""
        shortest = min(self._intervals)
        alone = shortest == max(self._intervals)
        stops = [*self.checks_due(begin, end, Fraction(0) if alone else shortest), (end, [])]
        between = self._routine._span
        span = self._unchecked(stops[0][0] - begin) if alone else between(begin, stops[0][0])
        for (moment, due), (following, _) in pairwise(stops):
            state = span.end
            for index in due:
                state = state @ self.moves[index]
            routine = min(following, (moment // shortest + 1) * shortest)
            span = Span(state, span.hours).then(self._unchecked(routine - moment))
            if routine < following:
                span = span.then(between(routine, following))
        return span
