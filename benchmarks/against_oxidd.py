"""Builds the same logic in the same variable order with our BDDs and with OxiDD's.

    pip install oxidd
    python benchmarks/against_oxidd.py TREE.xml...

The logic is the largest module of each tree, and the order is the one that wins the race.
"""

import sys
import time
from pathlib import Path

from oxidd.bdd import BDDFunction, BDDManager
from processes import print_head, print_row

import ssakit
from fha.expansion.tree import fault_tree, top_names
from fta.engine.diagrams.bdd import Bdd
from fta.engine.diagrams.construction import Construction
from fta.engine.diagrams.race import build
from fta.engine.diagrams.variable_orders import Order
from fta.engine.effort import Effort
from fta.engine.preprocess.circuit import Circuit
from fta.engine.preprocess.modules import modular, modules_under
from fta.engine.preprocess.translation import translated


def largest_module(path: str) -> Circuit:
    project = ssakit.load(path)
    tree = fault_tree(project, [])
    top = top_names(project, tree)[0]
    events = [name for name in tree.under(top) if name in tree.events]
    gates = [name for name in tree.under(top) if name in tree.gates]
    modules = modules_under(modular(translated(tree, events, gates, [top]), events))
    return max((module.circuit for module in modules), key=lambda circuit: len(circuit.nodes))


def with_ours(circuit: Circuit, order: Order) -> int:
    construction = Construction(circuit, order, Bdd(Effort("")))
    construction.advance(1 << 60)
    return len(construction.diagram().low)


def with_oxidd(circuit: Circuit, order: Order) -> int:
    """The same operations in the same sequence, on one thread."""
    manager, rest = BDDManager(1 << 26, 1 << 20, 1), circuit.at_rest()
    manager.add_vars(len(order))
    built = {2 * node: manager.var(level) for level, node in enumerate(order)}

    def function(literal: int) -> BDDFunction:
        if literal not in built:
            built[literal] = ~built[literal ^ 1]
        return built[literal]

    for node in circuit.gates:
        votes, literals = circuit.nodes[node]
        operands = [function(literal ^ rest[node]) for literal in literals]
        operands.sort(key=lambda operand: operand.node_level() or 0, reverse=True)
        needed = len(operands) - votes + 1 if rest[node] else votes
        tally = [manager.true()] + [manager.false()] * needed
        for seen, operand in enumerate(operands, 1):
            for count in range(min(seen, needed), max(0, needed - 1 - len(operands) + seen), -1):
                tally[count] |= operand & tally[count - 1]
        built[2 * node + rest[node]] = tally[needed]
    return function(circuit.roots[0]).node_count()


def main() -> None:
    print_head("tree", "nodes", "ours, CPU s", "OxiDD, CPU s")
    for path in sys.argv[1:]:
        circuit = largest_module(path)
        flat, order = build(circuit, Effort(""))
        seconds = []
        for builder in (with_ours, with_oxidd):
            started = time.process_time()
            assert builder(circuit, order) == len(flat.low), "both must build the same diagram"
            seconds.append(f"{time.process_time() - started:.3f}")
        print_row(Path(path).stem, len(flat.low), *seconds)


if __name__ == "__main__":
    main()
