"""Guaranteed bounds for a circuit whose BDD is out of reach.

Each root gets two pruned BDDs: one of the root, and one of its complement. The data only choose
what to leave out.

Invariant: the lower function implies the root, and the root implies the upper one. So their
probabilities enclose its own in every flight, whatever the data.
"""

from array import array
from collections.abc import Callable, Sequence

from fta.engine.diagrams.cache import Diagram, Solved
from fta.engine.diagrams.construction import Construction
from fta.engine.diagrams.flat import TERMINAL, FlatDiagram, integers
from fta.engine.diagrams.pruned_bdd import PrunedBdd
from fta.engine.diagrams.refinement import Round, refined
from fta.engine.diagrams.variable_orders import Order
from fta.engine.effort import Effort, OutOfStepsError, OverLimitError
from fta.engine.preprocess.circuit import Circuit
from fta.engine.preprocess.modules import Place, merged, modules_under
from fta.engine.quantify.linking import linked_function
from fta.engine.quantify.polynomial import Polynomial

_CLOSE_ENOUGH = 1e-6
_LAST_ROUND = 300
_LEAST_BEARING = 1e-30


def enclosing_function(
    solved: Solved,
    events: Sequence[str],
    means_of: Callable[[Polynomial], list[float]],
    most_nodes: int,
    effort: Effort,
) -> Polynomial:
    """Two roots for each place, the lower bound first. They are one slot where it is exact.

    A module is bounded if it has no diagram, or one of more than ``most_nodes``.
    """
    known = {
        m: diagram for m, diagram in solved.diagrams.items() if len(diagram.flat.low) <= most_nodes
    }
    places = merged(solved.places, lambda module: module not in known)
    modules = modules_under(places)
    diagrams = {module: known[module] for module in modules if module in known}
    for hard in (module for module in modules if module not in known):
        sources = linked_function(diagrams, events, [(source, 0) for source in hard.sources])
        diagrams[hard] = _enclosed(hard.circuit, means_of(sources), most_nodes, effort)
    pairs: list[Place] = []
    for module, root in places:
        pairs += (
            [(module, root)] * 2
            if module in known
            else [(module, 2 * root), (module, 2 * root + 1)]
        )
    return linked_function(diagrams, events, pairs)


def _enclosed(
    circuit: Circuit, chances: Sequence[float], most_nodes: int, effort: Effort
) -> Diagram:
    both = circuit._replace(roots=tuple(root ^ side for root in circuit.roots for side in (0, 1)))

    bearing = _bearing(circuit, chances)

    def trial(number: int, order: Order, steps: int) -> Round[Diagram]:
        occurs = array("d", [min(1.0, chances[node - 1]) for node in order])
        absent = array("d", [1 - chance for chance in occurs])
        floor = 10.0**-number if number < _LAST_ROUND else 0.0
        bdd = PrunedBdd(effort, occurs, absent, floor, summing=True)

        def set_floor(gate: int) -> None:
            bdd.floor = floor / bearing[gate]

        construction = Construction(both, order, bdd, from_below=True, before_gate=set_floor)
        if not construction.advance(steps):
            raise OutOfStepsError
        bdd.allow(2 * steps)
        pairs = [(construction.cells[root], construction.cells[root ^ 1]) for root in circuit.roots]
        flat = bdd.flatten([node for low, rest in pairs for node in (low, bdd.negate(rest))])
        if len(flat.low) > most_nodes:
            raise OverLimitError
        gap = max(bdd.gap(low, rest) for low, rest in pairs)
        finished = gap < _CLOSE_ENOUGH or not bdd.pruned
        return Round(Diagram(flat, order, integers(len(order))), bdd.steps, 0 if finished else gap)

    terminals = array("i", [TERMINAL] * 2), integers(2), integers(2)
    anything = Diagram(
        FlatDiagram(*terminals, array("i", [0, 1] * len(circuit.roots))), [], integers(0)
    )
    return refined(circuit, effort, trial) or anything


def _bearing(circuit: Circuit, chances: Sequence[float]) -> list[float]:
    """Roughly how often each gate matters to a root. One behind rare events needs little care."""
    bearing = [_LEAST_BEARING] * len(circuit.nodes)
    for root in circuit.roots:
        bearing[root >> 1] = 1.0
    for node in reversed(circuit.gates):
        votes, literals = circuit.nodes[node]
        own = bearing[node] = min(1.0, bearing[node])
        for literal in literals if votes == 1 else ():
            if literal >> 1 <= circuit.inputs:
                chance = min(1.0, chances[(literal >> 1) - 1])
                own *= chance if literal & 1 else 1 - chance
        for literal in literals:
            bearing[literal >> 1] += own
    return bearing
