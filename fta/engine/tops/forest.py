"""What the tops of one tree have in common: the signs of its gates, and its shared subtrees.

A supply or a bus stands under many tops. If it is a module of the whole tree, it is solved once
and stands in each top as one variable.

Invariant: nothing here depends on the numbers, so copies with other data can share it.
"""

from collections.abc import Set
from functools import cached_property
from typing import NamedTuple, assert_never

from fta.engine.diagrams.cache import DiagramCache, Solved
from fta.engine.effort import Effort
from fta.engine.preprocess.circuit import FLIPPED, NEGATED, PLAIN
from fta.engine.preprocess.module_detection import VisitDates
from fta.engine.preprocess.modules import Module, modular
from fta.engine.preprocess.translation import translated
from fta.engine.quantify.linking import linked_function
from fta.engine.quantify.polynomial import Polynomial
from fta.model.formula import Formula, Operation, Operator, Reference
from fta.model.tree import FaultTree

_FEWEST_TO_SHARE = 4


class SharedSubtree(NamedTuple):
    """A subtree that is independent wherever it is used, and so is solved once for all tops."""

    module: Module
    events: tuple[str, ...]
    gates: tuple[str, ...]
    solved: Solved
    function: Polynomial
    """Its two roots are that the subtree occurs, and that it does not."""


class Forest:
    def __init__(self, tree: FaultTree) -> None:
        self.tree = tree
        self.cache = DiagramCache()
        self._signs: dict[str, int] = {}
        self._parts: dict[str, SharedSubtree | None] = {}

    def take_over(self, earlier: "Forest", rewired: Set[str]) -> set[str]:
        """Keep the subtrees that an edit left alone. The result names those that it did not.

        Those above a gate that has come to be shared, or ceased to be, are solved again too, so
        that each top has the very diagram that it would get afresh.
        """
        stale = self.tree.above(rewired | (earlier.shared ^ self.shared))
        self._parts = {n: part for n, part in list(earlier._parts.items()) if n not in stale}
        return stale

    def variables(self, names: list[str]) -> tuple[str, ...]:
        """The events among these names, but for house events."""
        events = self.tree.events
        return tuple([name for name in names if name in events and events[name].state is None])

    @cached_property
    def group_of(self) -> dict[str, tuple[str, ...]]:
        return {name: group for group in self.tree.exclusive for name in group}

    def incoherent(self, gates: tuple[str, ...]) -> frozenset[str]:
        """The gates in which, as they are written, some event counts by being absent.

        Each of ``gates`` comes after those that it uses.
        """
        signs, events = self._signs, self.tree.events

        def signs_of(formula: Formula) -> int:
            if isinstance(formula, Reference):
                if formula.name in signs:
                    return signs[formula.name]
                return PLAIN if events[formula.name].state is None else 0
            assert isinstance(formula, Operation)
            found = 0
            for item in formula.inputs:
                found |= signs_of(item)
            match operator := formula.operator.static:
                case Operator.NOT:
                    return FLIPPED[found]
                case Operator.XOR:
                    return found | FLIPPED[found]
                case (
                    Operator.OR
                    | Operator.ATLEAST
                    | Operator.AND
                    | Operator.INHIBIT
                    | Operator.PRIORITY_AND
                ):
                    return found
                case _:
                    assert_never(operator)

        for name in gates:
            if name not in signs:
                signs[name] = signs_of(self.tree.gates[name].logic)
        return frozenset(name for name in gates if signs[name] & NEGATED)

    def part(self, name: str, effort: Effort) -> SharedSubtree | None:
        """The gate as a shared subtree, if it is one."""
        if name not in self.shared:
            return None
        if name not in self._parts:
            self._parts[name] = self._solved_alone(name, effort)
        return self._parts[name]

    def _solved_alone(self, name: str, effort: Effort) -> SharedSubtree | None:
        below = self.tree.under(name)
        events = self.variables(below)
        if len(events) < _FEWEST_TO_SHARE or not self.group_of.keys().isdisjoint(events):
            return None
        gates = [gate for gate in below if gate in self.tree.gates]
        circuit = translated(self.tree, events, gates, [name])
        if circuit.at_rest()[circuit.roots[0] >> 1] != circuit.roots[0] & 1:
            return None
        solved = self.cache.functions(modular(circuit, events, self.cache.splits), effort)
        module = solved.places[0][0]
        if not solved.exact or solved.diagrams[module].flat.roots[0] == 0:
            return None
        function = linked_function(solved.diagrams, events, solved.places, [module])
        return SharedSubtree(module, events, tuple(gates), solved, function)

    @cached_property
    def shared(self) -> frozenset[str]:
        """The independent gates to which more than one way leads, in a tree with several tops."""
        tree = self.tree
        heads = [name for name in tree.gates if name not in tree.used]
        if len(heads) < 2:
            return frozenset()
        names = tree.under(*heads)
        number = {name: index for index, name in enumerate(names)}
        children = [[number[used] for used in tree.inputs.get(name, ())] for name in names]
        independent = VisitDates(children, [number[head] for head in heads]).independent
        ways = [0] * len(names)
        for node in reversed(range(len(names))):
            for child in children[node]:
                ways[child] = min(2, ways[child] + (ways[node] or 1))
        return frozenset(name for name, n in number.items() if independent[n] and ways[n] > 1)
