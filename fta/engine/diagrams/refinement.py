"""Approximates a hard circuit in rounds, each finer than the last, until a limit is reached.

The early rounds are cheap, and also serve to compare the variable orders.

Invariant: the result is that of a round that finished, and so is valid however early the work
stops.
"""

import itertools
from collections.abc import Callable
from contextlib import suppress
from typing import Generic, NamedTuple, TypeVar

from fta.engine.deep_stack import with_deep_stack
from fta.engine.diagrams.variable_orders import Order, candidate_orders
from fta.engine.effort import Effort, OutOfStepsError, OverLimitError
from fta.engine.preprocess.circuit import Circuit

T = TypeVar("T")

_STEPS_TO_COMPARE_ORDERS = 200_000
_ANY_STEPS = 1 << 60


class Round(NamedTuple, Generic[T]):
    result: T
    steps: int
    shortfall: float
    """How far the result is from its goal, to compare orders by. With 0 the work ends."""


def refined(
    circuit: Circuit, effort: Effort, trial: Callable[[int, Order, int], Round[T]]
) -> T | None:
    """The result of the last round that could be finished.

    ``trial`` takes the number of the round from 1, an order, and the most steps that it may take.
    """
    best: Round[T] | None = None

    def run() -> None:
        nonlocal best
        orders = candidate_orders(circuit)
        order = next(orders)
        for number in itertools.count(1):
            best = trial(number, order, _ANY_STEPS)
            if not best.shortfall:
                return
            for rival in orders if best.steps > _STEPS_TO_COMPARE_ORDERS else ():
                with suppress(OutOfStepsError):
                    other = trial(number, rival, 2 * best.steps)
                    if other.steps * other.shortfall < best.steps * best.shortfall:
                        best, order = other, rival

    with suppress(OverLimitError, MemoryError):
        with_deep_stack(2 * circuit.inputs, effort, run)
    return best and best.result
