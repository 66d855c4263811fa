"""The numerics of Markov chains, without subtraction.

Every step adds, multiplies or divides numbers that are not negative. So each probability keeps
its own relative accuracy, however small it is and however far apart the rates are. A general
matrix exponential or linear solver is accurate only beside the largest entry.

``rates[i, j]`` leads from state i to state j. The diagonal is ignored.
"""

import math
from collections.abc import Callable, Iterable
from itertools import count
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fta.foundation.problems import NOWHERE, InputError, Message, Problem

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]

_TERMS = 170
"""The Poisson weights of a mean of at most 1/2 underflow before this."""
_MOST_JUMPS_AT_ONCE = 200
"""The first Poisson weight of this mean is far from underflow."""


class Span(NamedTuple):
    """For each state at the start of some time: where it ends, and the hours in each state."""

    end: Array
    hours: Array

    @staticmethod
    def instant(moves: Array) -> "Span":
        return Span(moves, np.zeros_like(moves))

    def then(self, other: "Span") -> "Span":
        return Span(normalised(self.end @ other.end), self.hours + self.end @ other.hours)

    def repeated(self, times: int) -> "Span":
        result, power = Span.instant(np.eye(len(self.end))), self
        while times:
            times, odd = divmod(times, 2)
            result = result.then(power) if odd else result
            power = power.then(power) if times else power
        return result


def normalised(rows: Array) -> Array:
    """Rows that sum to 1. Left alone, their rounding would double with each squaring."""
    return np.asarray(rows / rows.sum(axis=-1, keepdims=True))


def _off_diagonal(rates: Array) -> Array:
    return np.where(np.eye(len(rates), dtype=bool), 0.0, rates)


def evolve(rates: Array, hours: float) -> Span:
    """exp(Qt) and its integral: uniformisation over a short step, which is then doubled."""
    rates = _off_diagonal(rates)
    leaving, identity = rates.sum(axis=1), np.eye(len(rates))
    # At twice the fastest rate every state keeps at least 1/2, so no diagonal cancels.
    pace = 2 * float(leaving.max())
    if not pace * hours:
        return Span(identity, identity * hours)
    if math.isinf(pace * hours):
        raise _refusal(
            Message(
                "out-of-range",
                "a rate times the hours is too large to compute with. Check the exponents.",
            )
        )
    doublings = max(0, math.frexp(pace * hours)[1] + 1)
    jumps = math.ldexp(pace * hours, -doublings)
    step = rates / pace + np.diag(1 - leaving / pace)
    exactly = math.exp(-jumps) * np.cumprod([1.0, *(jumps / k for k in range(1, _TERMS))])
    more_than = np.cumsum(exactly[::-1])[::-1][1:]
    end, spent, power = np.zeros_like(step), np.zeros_like(step), identity
    for weight, tail in zip(exactly, more_than, strict=False):
        end += weight * power
        spent += tail / pace * power
        if (weight * power <= 1e-18 * end).all():
            break
        power = power @ step
    return Span(normalised(end), spent).repeated(1 << doublings)


def pace_for(leaving: Array) -> float:
    """A rate of jumps at which every state keeps a share, so that no diagonal cancels."""
    return 1.05 * float(leaving.max()) or 1.0


def uniformised(step: Callable[[Array], Array], rows: Array, jumps: float) -> Array:
    """``rows`` after a Poisson number of steps with this mean, for chains too large to square."""
    parts = max(1, math.ceil(jumps / _MOST_JUMPS_AT_ONCE))
    mean = jumps / parts
    for _ in range(parts):
        weight, power = math.exp(-mean), rows
        rows = weight * power
        for taken in count(1):
            weight *= mean / taken
            power = step(power)
            rows += (term := weight * power)
            if taken > mean and (term <= 1e-16 * rows).all():
                break
    return rows


def spread(
    rows: Array, sources: NDArray[np.intp], targets: NDArray[np.intp], weights: Array
) -> Array:
    """``rows`` times a sparse matrix."""
    size = rows.shape[1]
    found = [np.bincount(targets, row[sources] * weights, size) for row in rows]
    return np.array(found, dtype=np.float64)


def _refusal(message: Message) -> InputError:
    return InputError(Problem(NOWHERE, message))


def reachable(rates: Array, starts: Iterable[int]) -> Mask:
    found = np.zeros(len(rates), dtype=bool)
    found[list(starts)] = True
    newest = found.copy()
    while newest.any():
        newest = (rates[newest] > 0).any(axis=0) & ~found
        found |= newest
    return found


def _stationary(rates: Array) -> Array:
    """Of an irreducible chain, by the state reduction of Grassmann, Taksar and Heyman."""
    rates, size = _off_diagonal(rates), len(rates)
    leaving = np.ones(size)
    for last in range(size - 1, 0, -1):
        leaving[last] = rates[last, :last].sum()
        if not leaving[last]:
            raise _refusal(
                Message(
                    "out-of-range",
                    "the rates are too far apart to compute with. Check the exponents.",
                )
            )
        rates[:last, :last] += np.outer(rates[:last, last], rates[last, :last] / leaving[last])
    weights = np.zeros(size)
    weights[0] = 1
    for state in range(1, size):
        # Scaling the earlier weights down, not this one up, avoids overflow.
        inflow = weights[:state] @ rates[:state, state]
        weights[:state] *= leaving[state]
        weights[state] = inflow
        weights = normalised(weights)
    return weights


def time_before(rates: Array, start: int, targets: Mask) -> Array | None:
    """The mean time in each state before a target is reached, or None if one may never be.

    With probabilities in place of rates, it is the mean number of visits.
    """
    rates = np.where(targets[:, None], 0.0, rates)
    visited = reachable(rates, [start]) & ~targets
    if (visited & ~reachable(rates.T, np.flatnonzero(targets).tolist())).any():
        return None
    states = [start, *(state for state in np.flatnonzero(visited).tolist() if state != start)]
    # The targets become one state that leads back to the start after an hour on average.
    closed = np.zeros((len(states) + 1, len(states) + 1))
    closed[:-1, :-1] = rates[np.ix_(states, states)]
    closed[:-1, -1] = rates[states][:, targets].sum(axis=1)
    closed[-1, 0] = 1
    weights = _stationary(closed)
    if weights[-1] < 1e-300:
        return None
    times = np.zeros(len(rates))
    times[states] = weights[:-1] / weights[-1]
    return times


def long_run(rates: Array, start: int) -> Array:
    """The long-run share of each state, also where the chain can end in several ways."""
    from scipy.sparse.csgraph import connected_components

    rates = _off_diagonal(rates)
    _, labels = connected_components(rates > 0, connection="strong")
    leaks = ((rates > 0) & (labels[:, None] != labels[None, :])).any(axis=1)
    final = ~np.isin(labels, labels[leaks])
    entering = np.eye(len(rates))[start]
    if not final[start]:
        times = time_before(rates, start, final)
        if times is None:
            raise _refusal(
                Message(
                    "out-of-range",
                    "the rates are too far apart to compute with. Check the exponents.",
                )
            )
        entering = times @ rates
    shares = np.zeros(len(rates))
    for label in np.unique(labels[final]):
        members = labels == label
        shares[members] = entering[members].sum() * _stationary(rates[np.ix_(members, members)])
    return normalised(shares)
