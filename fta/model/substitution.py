"""Variants of a tree's logic, in which some names stand for something else."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from fta.model.events import Event, EventKind
from fta.model.formula import Formula, Operation, Operator, Reference, negation
from fta.model.tree import FaultTree, Gate

Logic = Formula | bool
"""A formula, or the constant that it has come down to."""


def at_least(votes: int, inputs: Sequence[Logic]) -> Logic:
    """A vote without its constant inputs, as an AND or an OR where it is one."""
    votes -= sum(item is True for item in inputs)
    rest = tuple(item for item in inputs if not isinstance(item, bool))
    if not 0 < votes <= len(rest):
        return votes <= 0
    if len(rest) == 1:
        return rest[0]
    if votes in (1, len(rest)):
        return Operation(Operator.OR if votes == 1 else Operator.AND, rest)
    return Operation(Operator.ATLEAST, rest, votes)


def any_of(*inputs: Logic) -> Logic:
    return at_least(1, inputs)


def all_of(*inputs: Logic) -> Logic:
    return at_least(len(inputs), inputs)


def none_of(logic: Logic) -> Logic:
    return not logic if isinstance(logic, bool) else negation(logic)


def substituted(
    formula: Formula, value_of: Callable[[str, bool], Logic], plain: bool = True
) -> Logic:
    """The formula with each name replaced. What does not change is the same object.

    ``value_of`` is also told whether the name counts by occurring, and not by being absent.
    """
    if isinstance(formula, Reference):
        value = value_of(formula.name, plain)
        return formula if value == formula else value
    assert isinstance(formula, Operation)
    if formula.operator.is_dynamic:
        # It is solved from its inputs as they stand, and has no lower bound if any has another.
        names = formula.names()
        same_inputs = all(value_of(name, plain) == Reference(name) for name in names)
        return formula if plain or same_inputs else False
    votes = formula.threshold
    same = () if formula.operator is Operator.NOT else formula.inputs
    opposed = formula.inputs if votes is None else ()
    inputs = [substituted(item, value_of, plain) for item in same]
    absent = [substituted(item, value_of, not plain) for item in opposed]
    if all(new is old for new, old in zip(inputs + absent, same + opposed, strict=True)):
        return formula
    if formula.operator is Operator.NOT:
        return none_of(absent[0])
    if votes is None:
        pairs = zip(inputs, reversed(absent), strict=False)
        return any_of(*(all_of(one, none_of(other)) for one, other in pairs))
    kept = tuple(item for item in inputs if not isinstance(item, bool))
    return replace(formula, inputs=kept) if len(kept) == len(inputs) else at_least(votes, inputs)


class Additions:
    """The gates and events that variants add to a tree, under names that are still free."""

    def __init__(self, tree: FaultTree) -> None:
        self.tree = tree
        self.elements: dict[str, Gate | Event] = {}

    def add(self, element: Gate | Event) -> Reference:
        name = element.name
        while name in self.tree or name in self.elements:
            name += "'"
        self.elements[name] = replace(element, name=name)
        return Reference(name)

    def named(self, like: Gate | Event, suffix: str, logic: Logic) -> Logic:
        """The logic as a gate of its own, so that many uses do not multiply it."""
        if not isinstance(logic, Operation):
            return logic
        name = f"{like.name}.{suffix}"
        return self.add(Gate(name=name, label=like.label, logic=logic, location=like.location))

    def variant(
        self, names: Iterable[str], suffix: str, leaf: Callable[[str, bool], Logic | None]
    ) -> Callable[[str, bool], Logic]:
        """A ``value_of`` for ``names``, which come after their inputs.

        ``leaf`` gives what stands for a name, or None to look inside it. A gate that changes
        is copied. Copies that nothing comes to use are dropped by ``reached_from``.
        """
        known: dict[tuple[str, bool], Logic] = {}

        def value_of(name: str, plain: bool) -> Logic:
            return known.get((name, plain), Reference(name))

        for name in names:
            for plain in (True, False):
                value, gate = leaf(name, plain), self.tree.gates.get(name)
                if value is None and gate:
                    logic = substituted(gate.logic, value_of, plain)
                    value = None if logic is gate.logic else self.named(gate, suffix, logic)
                if value is not None:
                    known[name, plain] = value
        return value_of

    def reached_from(
        self, changed: Sequence[Gate | Event], also: Iterable[Formula] = ()
    ) -> FaultTree:
        """The tree with these elements, and with the additions that they or ``also`` use."""
        used: dict[str, Gate | Event] = {}
        pending = [*also, *(gate.logic for gate in changed if isinstance(gate, Gate))]
        while pending:
            for name in pending.pop().names():
                if name in self.elements and name not in used:
                    element = used[name] = self.elements[name]
                    pending += [element.logic] if isinstance(element, Gate) else []
        return self.tree.updated([*changed, *used.values()])

    def gate_with(self, gate: Gate, logic: Logic) -> Gate:
        """The gate with other logic. A constant becomes a house event."""
        if isinstance(logic, bool):
            name = f"{gate.name}.{'always' if logic else 'never'}"
            house = Event(name=name, kind=EventKind.HOUSE, state=logic, location=gate.location)
            logic = self.add(house)
        return replace(gate, logic=logic)
