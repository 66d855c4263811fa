"""The diagrams of one top: everything about it that does not depend on the numbers.

The BDDs that give its probability take exclusive modes into account. Its cut sets come from the
logic as it is written, less the sets that hold two such modes.

Invariant: each diagram is built at most once, within the top's share of the time.
"""

import copy
from collections.abc import Sequence
from functools import cached_property

from fta.engine.diagrams.cache import Solved
from fta.engine.effort import TimeAllowance
from fta.engine.preprocess.modules import Module, modular
from fta.engine.preprocess.translation import translated
from fta.engine.quantify.linking import FamilyAssembly, linked_function
from fta.engine.quantify.polynomial import Polynomial
from fta.engine.sets.cut_sets import CutSets
from fta.engine.tops.forest import Forest, SharedSubtree
from fta.foundation.text import Text
from fta.results import Limits

EXACT_SHARE = 0.6
"""Of a top's time. The rest is kept for what may have to stand in for an exact diagram."""
_STEP_SHARE = 0.8
"""Of the time that is left, for any one step."""


class Structure:
    """The diagrams of one top, each built when it is first needed, and within its limits."""

    def __init__(self, forest: Forest, top: str, limits: Limits) -> None:
        self._forest, self._top = forest, top
        self.may_give_way = self.gave_way = False
        """Whether a hard BDD may be left to variable elimination, and whether one was."""
        self._allowance = TimeAllowance(limits, EXACT_SHARE)
        self.below = forest.tree.under(top)
        self.gates = tuple([name for name in self.below if name in forest.tree.gates])
        self.variables = forest.variables(self.below)
        present, group_of = set(self.variables), forest.group_of
        touched = dict.fromkeys([group_of[name] for name in self.variables if name in group_of])
        groups = ([name for name in group if name in present] for group in touched)
        self.exclusive = tuple(tuple(group) for group in groups if len(group) > 1)

    def moved_to(self, forest: Forest) -> "Structure":
        """The same diagrams, for a tree in which the top has the same logic."""
        other = copy.copy(self)
        other._forest = forest
        return other

    @cached_property
    def incoherent(self) -> frozenset[str]:
        return self._forest.incoherent(self.gates)

    @cached_property
    def leaves(self) -> dict[str, SharedSubtree | None]:
        """The shared subtrees that the top uses, and its events outside them."""
        tree, found = self._forest.tree, dict[str, SharedSubtree | None]()
        if self._top in self._forest.shared:
            return dict.fromkeys(self.variables)
        own = {self._top}
        with self._allowance.spending(_STEP_SHARE / 2, Text("solving a shared subtree")) as effort:
            for name in reversed(self.gates):
                if name in own and (part := self._forest.part(name, effort)):
                    found[name] = part
                elif name in own:
                    own.update(tree.inputs[name])
        return {name: None for name in self.variables if name in own} | found

    @cached_property
    def own_gates(self) -> list[str]:
        """Those outside the shared subtrees."""
        inside = {gate for part in self.leaves.values() if part for gate in part.gates}
        return [name for name in self.gates if name not in inside]

    @cached_property
    def solved(self) -> Solved:
        """The BDDs that give the top's probability."""
        return self._with_parts(self._above_parts)

    @cached_property
    def function(self) -> Polynomial:
        """The top's probability over ``variables``, if it is ``solved`` exactly."""
        if not any(self.leaves.values()):
            return self.outline
        return linked_function(self.solved.diagrams, self.variables, self.solved.places)

    @cached_property
    def outline(self) -> Polynomial:
        """The same over ``leaves``."""
        return linked_function(self._above_parts.diagrams, self._sources, self._above_parts.places)

    @property
    def exact(self) -> bool:
        return self._above_parts.exact

    @cached_property
    def largest(self) -> int:
        """The nodes of the largest diagram."""
        return max((len(diagram.flat.low) for diagram in self.solved.diagrams.values()), default=0)

    @property
    def constant(self) -> bool | None:
        """The top's value, if it is known not to depend on any event."""
        (module, _), diagrams = self._above_parts.places[0], self._above_parts.diagrams
        root = diagrams[module].flat.roots[0] if module in diagrams else 2
        return bool(root) if root < 2 else None

    @cached_property
    def gates_solved(self) -> Solved:
        """BDDs with a place for each of ``own_gates``, from the top down."""
        tree, leaves, gates = self._forest.tree, list(self.leaves), self.own_gates
        circuit = translated(tree, leaves, gates, gates[::-1], self.exclusive)
        share, splits = _STEP_SHARE if self.exact else 0, self._forest.cache.splits
        with self._allowance.spending(share, Text("solving its gates")) as effort:
            return self._forest.cache.functions(modular(circuit, leaves, splits), effort)

    @cached_property
    def plain(self) -> Solved:
        """BDDs of the logic as it is written, in which no event excludes another."""
        return self._with_parts(self._solve(())) if self.exclusive else self.solved

    @cached_property
    def families(self) -> Solved:
        plain = self.plain
        with self._allowance.spending(_STEP_SHARE, Text("finding its cut sets")) as effort:
            return self._forest.cache.families(plain, effort)

    @cached_property
    def cut_sets(self) -> CutSets:
        """All the minimal cut sets that can occur, if ``families`` is exact."""
        places, diagrams, _ = self.families
        assembly = FamilyAssembly(diagrams, self.variables)
        return self.possible(CutSets(assembly.family(assembly.slots[places[0][0]]), self.variables))

    def possible(self, family: CutSets) -> CutSets:
        """The sets with no two events that exclude each other."""
        for group in self.exclusive:
            family = family.having(group, at_most=1)
        return family

    @property
    def _sources(self) -> list[str | Module]:
        return [part.module if part else name for name, part in self.leaves.items()]

    @cached_property
    def _above_parts(self) -> Solved:
        return self._solve(self.exclusive)

    def _solve(self, exclusive: Sequence[Sequence[str]]) -> Solved:
        leaves = list(self.leaves)
        circuit = translated(self._forest.tree, leaves, self.own_gates, [self._top], exclusive)
        known = [part.module for part in self.leaves.values() if part]
        with self._allowance.spending(_STEP_SHARE, Text("building its diagram")) as effort:
            effort.may_give_way = self.may_give_way
            cache = self._forest.cache
            solved = cache.functions(modular(circuit, self._sources, cache.splits), effort, known)
            self.gave_way |= effort.gave_way
            return solved

    def _with_parts(self, solved: Solved) -> Solved:
        parts = (part.solved.diagrams for part in self.leaves.values() if part)
        diagrams = {module: diagram for part in parts for module, diagram in part.items()}
        return solved._replace(diagrams=diagrams | solved.diagrams)
