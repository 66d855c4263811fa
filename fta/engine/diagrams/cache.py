"""The BDD and the ZBDD of each module, built once for all modules of the same shape.

The key is the circuit itself, which holds no names and no numbers. So like channels share one
diagram, and so do the copies of a project that differ only in their data.

Invariant: a diagram depends on its key alone, and so can never be stale.
"""

from array import array
from collections.abc import Callable, Collection, Sequence
from functools import partial
from typing import NamedTuple

from fta.engine.deep_stack import with_deep_stack
from fta.engine.diagrams.flat import FlatDiagram
from fta.engine.diagrams.race import build
from fta.engine.diagrams.variable_orders import Order
from fta.engine.diagrams.zbdd import Zbdd
from fta.engine.effort import Effort, OverLimitError
from fta.engine.preprocess.circuit import FALSE, NEGATED, Circuit, CircuitBuilder
from fta.engine.preprocess.modules import Module, Place, Splits, modules_under


class Diagram(NamedTuple):
    """Variable i of ``flat`` is input ``order[i]``. It is ``monotone`` if it turns no root off."""

    flat: FlatDiagram
    order: Order
    monotone: "array[int]"


class Solved(NamedTuple):
    """Some roots, and the diagram of each module under them that the limits allowed."""

    places: list[Place]
    diagrams: dict[Module, Diagram]
    exact: bool


class DiagramCache:
    """Builds each diagram once. None stands for one that was past the limits."""

    def __init__(self) -> None:
        self.splits: Splits = {}
        self._functions: dict[Circuit, Diagram | None] = {}
        self._families: dict[Circuit, Diagram | None] = {}

    def forget_unbuilt(self) -> None:
        """Let the BDDs that were given up be tried again."""
        self._functions = {key: found for key, found in self._functions.items() if found}

    def functions(
        self, places: Sequence[Place], effort: Effort, known: Collection[Module] = ()
    ) -> Solved:
        """BDDs. A module that turns out never to occur is folded into the one that uses it."""
        modules = modules_under(places, known)
        # Small ones first, so that one hard module does not take the time of all the others.
        for module in sorted(modules, key=lambda module: len(module.circuit.nodes)):
            self._function(module.circuit, effort)
        changed: dict[str | Module, Module] = {}
        never: set[str | Module] = set()
        diagrams = {}
        for written in modules:
            module = written
            if changed and any(source in changed for source in written.sources):
                sources = tuple(changed.get(source, source) for source in written.sources)
                module = changed[written] = Module(
                    _without(written.circuit, sources, never), sources
                )
            if diagram := self._function(module.circuit, effort):
                diagrams[module] = diagram
                if diagram.flat.roots[0] == 0:
                    changed[written] = module
                    never.add(module)
        places = [(changed.get(module, module), root) for module, root in places]
        return Solved(places, diagrams, len(diagrams) == len(modules))

    def families(self, functions: Solved, effort: Effort) -> Solved:
        """ZBDDs of the minimal cut sets of each module's first root."""
        found = {}
        for module, bdd in sorted(functions.diagrams.items(), key=lambda e: len(e[1].flat.low)):
            make = partial(minimal_cut_sets, bdd, effort)
            found[module] = _kept(self._families, module.circuit, effort, make)
        diagrams = {module: zbdd for module in functions.diagrams if (zbdd := found[module])}
        return Solved(functions.places, diagrams, functions.exact and len(diagrams) == len(found))

    def _function(self, circuit: Circuit, effort: Effort) -> Diagram | None:
        def made() -> Diagram:
            flat, order = build(circuit, effort)
            signs = circuit.signs()
            return Diagram(flat, order, array("i", [not signs[node] & NEGATED for node in order]))

        return _kept(self._functions, circuit, effort, made)


def minimal_cut_sets(bdd: Diagram, effort: Effort) -> Diagram:
    zbdd, (variable, high, low, roots) = Zbdd(effort), bdd.flat
    root = zbdd.minimal_solutions(variable, high, low, roots[0], bdd.monotone)
    return bdd._replace(flat=zbdd.flatten([root]))


def _without(
    circuit: Circuit, sources: Sequence[str | Module], never: set[str | Module]
) -> Circuit:
    builder = CircuitBuilder(circuit.inputs)
    inputs = [FALSE if source in never else 2 * node for node, source in enumerate(sources, 1)]
    return builder.circuit(builder.include(circuit, inputs))


def _kept(
    known: dict[Circuit, Diagram | None],
    circuit: Circuit,
    effort: Effort,
    make: Callable[[], Diagram],
) -> Diagram | None:
    try:
        return known[circuit]
    except KeyError:
        pass
    try:
        known[circuit] = with_deep_stack(circuit.inputs, effort, make)
    except (OverLimitError, MemoryError):
        known[circuit] = None
    return known[circuit]
