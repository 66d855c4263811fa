"""The chances of a chain's outputs, flight by flight through its checks.

Invariant: nothing is subtracted, so the smallest chance keeps its relative accuracy.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fta.dynamic import chains
from fta.dynamic.chains import Array
from fta.dynamic.exploration import Chain, Moves
from fta.dynamic.rows import Indices
from fta.engine.effort import Effort
from fta.model.laws import age_in_flights

_MOST_DENSE_STATES = 100
_MOST_CELLS = 4_000_000


class Schedule(NamedTuple):
    """The combinations of checks, and which of them follows each flight but the last."""

    hours: float
    checks: Sequence[frozenset[float]]
    after: Sequence[int]


class History(NamedTuple):
    """For each flight, the chance of each pattern of outputs, and last of the unknown."""

    start: Array
    end: Array


def schedule(intervals: Sequence[float], hours: float, flights: int) -> Schedule:
    if flights == 1:
        return Schedule(hours, [], [])
    later = np.arange(1, flights, dtype=np.int64)
    due = np.array([age_in_flights(later, interval, hours) == 0 for interval in intervals])
    combinations, after = np.unique(due.T, axis=0, return_inverse=True)
    checks = [frozenset(np.compress(own, intervals).tolist()) for own in combinations]
    return Schedule(hours, checks, after.ravel().tolist())


def history(chain: Chain, plan: Schedule, effort: Effort) -> History:
    """Of a chain in which no order is open."""
    size = len(chain.patterns)
    shown = np.eye(chain.patterns[-1] + 1)[chain.patterns]
    resting = np.flatnonzero(
        np.bincount(np.concatenate([chain.first, *(own.targets for own in chain.repairs)]))
    )
    flights = len(plan.after) + 1
    start, end = np.empty((2, flights, shown.shape[1]))
    if len(resting) > flights + _MOST_DENSE_STATES or len(resting) * size > _MOST_CELLS:
        state = _each_of(chain.first, size)
        for flight in range(flights):
            effort.tick(size)
            start[flight] = state @ shown
            state = _flown(chain, state, plan.hours, effort)
            end[flight] = state @ shown
            if flight < len(plan.after):
                state = _moved(chain.repairs[plan.after[flight]], state)
        return History(start, end)
    # Few states can begin a flight, so one flight from each of them serves for all flights.
    flown = _flown(chain, _each_of(resting, size), plan.hours, effort)
    steps = [chains.normalised(_moved(own, flown)[:, resting]) for own in chain.repairs]
    both = np.hstack([shown[resting], flown @ shown])
    found = np.empty((flights, both.shape[1]))
    state = (resting == chain.first[0]) * 1.0
    for first in range(0, flights, 1000):
        effort.tick(size)
        states = []
        for flight in range(first, min(first + 1000, flights)):
            state = state @ steps[plan.after[flight - 1]] if flight else state
            states.append(state)
        found[first : first + 1000] = np.array(states) @ both
    return History(*np.hsplit(found, 2))


def _each_of(states: Indices, size: int) -> Array:
    rows = np.zeros((len(states), size))
    rows[np.arange(len(states)), states] = 1
    return rows


def _moved(moves: Moves, rows: Array) -> Array:
    return chains.spread(rows, moves.sources, moves.targets, moves.weights)


def _flown(chain: Chain, rows: Array, hours: float, effort: Effort) -> Array:
    if len(chain.draws.sources):
        rows = _moved(chain.draws, rows)
    size, (sources, rates, _, targets) = len(chain.patterns), chain.failures
    if size <= _MOST_DENSE_STATES:
        matrix = np.zeros((size, size))
        np.add.at(matrix, (sources, targets), rates)
        return rows @ chains.evolve(matrix, hours).end
    leaving = np.bincount(sources, rates, size).astype(np.float64)
    pace = chains.pace_for(leaving)
    staying, shares = 1 - leaving / pace, rates / pace

    def step(rows: Array) -> Array:
        effort.tick(size)
        return rows * staying + chains.spread(rows, sources, targets, shares)

    return chains.uniformised(step, rows, pace * hours)
