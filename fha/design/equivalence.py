"""Whether two versions of a gate are the same Boolean function, and how their cut sets differ."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from fta.engine.sets.cut_sets import CutSets
from fta.foundation.records import FrozenMap
from fta.model.dynamic import Ties
from fta.model.events import Event
from fta.model.flight import Flight
from fta.model.formula import Formula, Operation, Operator, Reference
from fta.model.tree import FaultTree, Gate
from fta.results import USUAL_LIMITS, Limits
from fta.solver import Solver

MOST_SETS_COMPARED = 200_000
_SAMPLE = 50


@dataclass(frozen=True)
class CutSetChange:
    """The minimal cut sets that a top has gained and lost, the smallest first."""

    top: str
    old_count: int
    new_count: int
    gained: tuple[tuple[str, ...], ...]
    lost: tuple[tuple[str, ...], ...]
    complete: bool
    """False where the families were too large to compare whole, so that more may differ."""


def _unordered(formula: Formula) -> object:
    if not isinstance(formula, Operation):
        return formula
    inputs = [_unordered(item) for item in formula.inputs]
    if not formula.operator.is_ordered:
        inputs.sort(key=repr)
    return formula.operator, formula.votes, formula.order_factor, tuple(inputs)


def roles_in(gate: Gate | None) -> list[str]:
    """A gate's operations whose inputs have roles, in a form that no regrouping changes."""
    operations = gate.logic.operations() if gate else ()
    return sorted({repr(_unordered(each)) for each in operations if each.operator.is_ordered})


def _definition(tree: FaultTree, name: str) -> object:
    element = tree[name]
    return _unordered(element.logic) if isinstance(element, Gate) else element.state


class Comparison:
    """Two trees over the same events, joined so that one solver can tell them apart."""

    def __init__(self, old: FaultTree, new: FaultTree, limits: Limits = USUAL_LIMITS) -> None:
        self._limits = limits
        self._trees, self._ties = (old, new), (Ties(old), Ties(new))
        self.rewritten = frozenset(
            name
            for name in (*new.gates, *new.events)
            if name in old and _definition(old, name) != _definition(new, name)
        )

    def excludes_others(self, name: str) -> bool:
        """Whether the events under ``name`` that exclude each other differ, as may its cut sets."""
        old, new = self._trees
        if old.exclusive == new.exclusive:
            return False
        below = frozenset(old.under(name)).intersection(new.under(name))
        before, after = (
            {modes for group in tree.exclusive if len(modes := below.intersection(group)) > 1}
            for tree in self._trees
        )
        return before != after

    def equivalent(self, name: str) -> bool:
        """Whether ``name`` is true for exactly the same events in both trees.

        No Boolean function shows an order, so a dynamic top must be written the same way.
        """
        if any(ties.gates_of(name) for ties in self._ties):
            old, new = (set(ties.scope(name)) for ties in self._ties)
            return old == new and self.rewritten.isdisjoint(new)
        if self.rewritten.isdisjoint(self._trees[1].under(name)):
            return True
        sides = [
            list(_renamed(tree, name, tag)) for tree, tag in zip(self._trees, "ab", strict=True)
        ]
        elements = {element.name: element for side in sides for element in side}
        tops = tuple(Reference(side[-1].name) for side in sides)
        elements["differ"] = Gate(name="differ", logic=Operation(Operator.XOR, tops))
        joined = FaultTree(
            FrozenMap({n: e for n, e in elements.items() if isinstance(e, Event)}),
            FrozenMap({n: e for n, e in elements.items() if isinstance(e, Gate)}),
        )
        family = Solver(joined, Flight(), self._limits).cut_sets("differ")
        return family.complete and family.count == 0


def _renamed(tree: FaultTree, top: str, tag: str) -> Iterator[Gate | Event]:
    """All under ``top``, which comes last. Events are shared; gates and switches get ``tag``."""

    def new_name(name: str) -> str:
        shared = name in tree.events and tree.events[name].state is None
        return f"{'e' if shared else tag}:{name}"

    def rename(part: Formula) -> Formula:
        if isinstance(part, Operation):
            return replace(part, order_factor=1.0)
        assert isinstance(part, Reference)
        return Reference(new_name(part.name))

    for name in tree.under(top):
        element = tree[name]
        if isinstance(element, Gate):
            yield Gate(name=new_name(name), logic=element.logic.rewrite(rename))
        elif element.state is None:
            yield Event(name=new_name(name))
        else:
            yield replace(element, name=new_name(name))


def cut_set_change(top: str, old: CutSets, new: CutSets) -> CutSetChange:
    small = max(old.count, new.count) <= MOST_SETS_COMPARED
    if small:
        before, after = set(old), set(new)
        gained, lost = after - before, before - after
    else:
        gained, lost = (
            {events for events in islice(family, _SAMPLE) if not _has(other, events)}
            for family, other in ((new, old), (old, new))
        )

    # A set that is missing from a family which was cut short may still be a cut set.
    gained = {events for events in gained if old.complete or len(events) <= old.complete_failures}
    lost = {events for events in lost if new.complete or len(events) <= new.complete_failures}

    def in_order(sets: set[tuple[str, ...]]) -> tuple[tuple[str, ...], ...]:
        return tuple(sorted(sets, key=lambda events: (len(events), events)))

    complete = small and old.complete and new.complete
    return CutSetChange(top, old.count, new.count, in_order(gained), in_order(lost), complete)


def _has(family: CutSets, events: Sequence[str]) -> bool:
    with_them = family.having(events, at_least=len(events))
    return with_them.having(with_them.events, at_most=len(events)).count > 0
