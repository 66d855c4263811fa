"""The chance of a single output where each open order is settled for the worst.

The chance of failing is worked back from the end of each flight, over slices of time. Within a
slice, one fixed choice gives a lower bound. Choosing anew with the number of jumps known gives an
upper bound. They agree unless the worst choice changes with time, and thinner slices bring them
together.

Invariant: the gap between the two is reported as the unknown.

Source: Butkova, Hatefi, Hermanns and Krčál, "Optimal continuous time Markov decisions" (2015).
"""

from functools import partial

import numpy as np

from fta.dynamic import chains
from fta.dynamic.chains import Array
from fta.dynamic.exploration import Chain, Moves
from fta.dynamic.flights import History, Schedule
from fta.engine.effort import Effort, OverLimitError

_SLICES = (1, 8, 64, 512, 4096)
_CLOSE = 1e-10
_MOST_WORK = 2e8
_WORK_OF_A_STEP = 3000


def worst_history(chain: Chain, plan: Schedule, effort: Effort) -> History:
    """Its ``start`` is not worked out."""
    flights = len(plan.after) + 1
    work = flights * (_WORK_OF_A_STEP + flights * len(chain.failures.targets))
    if flights > 1 and work > _MOST_WORK:
        raise OverLimitError
    low, high = np.zeros(flights), np.ones(flights)
    for slices in _SLICES:
        low = np.maximum(low, _backwards(chain, plan, slices, False, effort))
        high = np.minimum(high, _backwards(chain, plan, slices, True, effort))
        if (high - low <= _CLOSE * high).all() or 64 * slices * work > _MOST_WORK:
            break
    end = np.column_stack([1 - high, low, high - low]).clip(0, 1)
    return History(np.tile([1.0, 0.0, 0.0], (flights, 1)), end)


def _backwards(chain: Chain, plan: Schedule, slices: int, upper: bool, effort: Effort) -> Array:
    """``values`` has a row for each flight still to end, and a column for each state."""
    size, failures = len(chain.patterns), chain.failures
    failed = (chain.patterns >= 1 if upper else chain.patterns == 1) * 1.0
    leaving = np.bincount(failures.sources, failures.weights, size).astype(np.float64)
    pace = chains.pace_for(leaving)
    staying, firsts = 1 - leaving / pace, failures.counts.cumsum() - failures.counts

    def step(chosen: Array | None, values: Array) -> Array:
        effort.tick(size)
        if chosen is None:
            return values * staying + _worst(failures, values) / pace
        outcomes = np.take_along_axis(values, chosen.astype(np.intp), axis=1)
        return values * staying + _summed(failures, outcomes, size) / pace

    def choices(values: Array) -> Array:
        outcomes = values[:, failures.targets]
        best = np.repeat(np.maximum.reduceat(outcomes, firsts, axis=1), failures.counts, axis=1)
        return np.maximum.reduceat(
            np.where(outcomes == best, failures.targets, -1.0), firsts, axis=1
        )

    values, jumps = np.zeros((0, size)), pace * plan.hours / slices
    for flight in reversed(range(len(plan.after) + 1)):
        values = np.vstack([failed, values])
        for _ in range(slices if len(firsts) else 0):
            chosen = None
            if not upper:
                chosen = choices(chains.uniformised(partial(step, None), values, jumps / 2))
            values = chains.uniformised(partial(step, chosen), values, jumps)
        if len(chain.draws.sources):
            values = _worst(chain.draws, values)
        if flight:
            values = _worst(chain.repairs[plan.after[flight - 1]], values)
    return np.asarray(values[:, chain.first].max(axis=1))


def _worst(moves: Moves, values: Array) -> Array:
    firsts = moves.counts.cumsum() - moves.counts
    outcomes = np.maximum.reduceat(values[:, moves.targets], firsts, axis=1)
    return _summed(moves, outcomes, values.shape[1])


def _summed(moves: Moves, outcomes: Array, size: int) -> Array:
    places = moves.sources + size * np.arange(len(outcomes))[:, None]
    sums = np.bincount(places.ravel(), (outcomes * moves.weights).ravel(), size * len(outcomes))
    return sums.reshape(-1, size).astype(np.float64)
