"""Builds the BDD of a circuit by a race between variable orders.

Each order gets a number of steps, which grows until one order finishes. Those that have got
further get more. So a bad order costs only a small multiple of what the best one does.

Invariant: the race counts steps and never seconds, so the same order wins on every run.
"""

from fta.engine.diagrams.bdd import Bdd
from fta.engine.diagrams.construction import Construction
from fta.engine.diagrams.flat import FlatDiagram
from fta.engine.diagrams.variable_orders import Order, candidate_orders
from fta.engine.effort import Effort, OutOfTimeError, OverLimitError
from fta.engine.elimination.planning import is_promising
from fta.engine.preprocess.circuit import Circuit

_FIRST_STEPS = 30_000
_FIRST_STEPS_AN_INPUT = 10
_GROWTH = 1.3
_PATIENCE = 12_000_000
"""The nodes that a race may hold before it asks whether elimination would be quicker."""
_HANDICAP = 2.0
"""An order may take this many times fewer steps for each order that has got further."""


def build(circuit: Circuit, effort: Effort) -> tuple[FlatDiagram, Order]:
    """The diagram of the roots, and the order that won. The outcome does not depend on timing."""
    first_steps = _FIRST_STEPS + _FIRST_STEPS_AN_INPUT * sum(
        len(literals) for _, literals in circuit.nodes
    )
    constructions: list[Construction] = []
    for order in candidate_orders(circuit):
        if all(order != construction.order for construction in constructions):
            constructions.append(Construction(circuit, order, Bdd(effort)))
            if _advance(constructions[-1], first_steps, constructions):
                return constructions[-1].diagram(), order
    patient = not effort.may_give_way
    while True:
        if not patient and sum(each.bdd.capacity for each in constructions) > _PATIENCE:
            if is_promising(circuit):
                effort.gave_way = True
                raise OverLimitError
            patient = True
        constructions.sort(
            key=lambda construction: (-construction.done, construction.steps_when_done)
        )
        _, construction = min(
            enumerate(constructions), key=lambda entry: entry[1].bdd.steps * _HANDICAP ** entry[0]
        )
        if _advance(
            construction, int(max(first_steps, construction.bdd.steps) * _GROWTH), constructions
        ):
            return construction.diagram(), construction.order


def _advance(construction: Construction, steps: int, constructions: list[Construction]) -> bool:
    """All the orders share one memory. When it is full, the last of them gives up its part."""
    held = sum(other.bdd.capacity for other in constructions if other is not construction)
    construction.bdd.most_nodes = max(
        construction.bdd.capacity, construction.bdd.effort.most_nodes - held
    )
    try:
        return construction.advance(steps)
    except OutOfTimeError:
        raise
    except MemoryError:  # The machine has less than the limits, and the tables may be torn.
        constructions.remove(construction)
        if not constructions:
            raise OverLimitError from None
        return False
    except OverLimitError:
        if len(constructions) == 1:
            raise
        constructions.pop()
        return False
