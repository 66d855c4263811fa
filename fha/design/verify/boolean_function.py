"""The Boolean function and the minimal cut sets, from PyEDA."""

import operator
from collections.abc import Sequence
from functools import reduce
from typing import Any, NamedTuple, assert_never

from pyeda.boolalg import bdd

from fha.design.verify.deadline import TooLargeError
from fta.model.formula import Formula, Operation, Operator, Reference
from fta.model.tree import FaultTree

MOST_CUT_SETS = 100_000


class Choice(NamedTuple):
    """At most one of ``events`` occurs. ``branches`` has a step for each, then one for none.

    Steps 0 and 1 are false and true, and step n + 2 is the n-th choice.
    """

    events: tuple[str, ...]
    branches: tuple[int, ...]


class Decision(NamedTuple):
    """A function as choices, each of which leads only to earlier steps."""

    choices: tuple[Choice, ...]
    root: int


def decision(tree: FaultTree, top: str) -> Decision:
    """The function of ``top``. Modes that exclude each other are one choice."""
    below = tree.under(top)
    free = [name for name in below if name in tree.events and tree.events[name].state is None]
    groups = {name: (name,) for name in free} | {
        name: tuple(mode for mode in group if mode in free)
        for group in tree.exclusive
        for name in group
    }
    # PyEDA orders variables by their first creation, so the same indices serve every tree.
    order = list(dict.fromkeys(mode for name in free for mode in groups[name]))
    functions = {name: bdd.bddvar("event", index) for index, name in enumerate(order)}
    names = {variable.uniqid: name for name, variable in functions.items()}

    def function_of(formula: Formula) -> Any:
        if isinstance(formula, Reference):
            return functions[formula.name]
        assert isinstance(formula, Operation)
        return _combine(formula, [function_of(item) for item in formula.inputs])

    for name in below:
        if name in tree.gates:
            functions[name] = function_of(tree.gates[name].logic)
        elif name not in functions:
            functions[name] = bdd.BDDONE if tree.events[name].state else bdd.BDDZERO

    choices: list[Choice] = []
    steps = {bdd.BDDNODEZERO: 0, bdd.BDDNODEONE: 1}

    def after(node: Any, group: tuple[str, ...], occurred: str | None) -> Any:
        while names.get(node.root) in group:
            node = node.hi if names[node.root] == occurred else node.lo
        return node

    def step(node: Any) -> int:
        if node not in steps:
            group = groups[names[node.root]]
            branches = tuple(step(after(node, group, mode)) for mode in (*group, None))
            steps[node] = len(choices) + 2
            choices.append(Choice(group, branches))
        return steps[node]

    root = step(functions[top].node)
    return Decision(tuple(choices), root)


def _combine(operation: Operation, inputs: Sequence[Any]) -> Any:
    match operation.operator:
        case Operator.NOT:
            return ~inputs[0]
        case Operator.ATLEAST:
            exactly = [bdd.BDDONE]
            for function in inputs:
                fewer, same = [bdd.BDDZERO, *exactly], [*exactly, bdd.BDDZERO]
                exactly = [bdd.ite(function, a, b) for a, b in zip(fewer, same, strict=True)]
            return reduce(operator.or_, exactly[operation.votes :])
        case Operator.OR:
            return reduce(operator.or_, inputs)
        case Operator.XOR:
            return reduce(operator.xor, inputs)
        case Operator.AND | Operator.INHIBIT | Operator.PRIORITY_AND:
            return reduce(operator.and_, inputs)
        case _:
            assert_never(operation.operator)


def minimal_cut_sets(function: Decision) -> frozenset[frozenset[str]]:
    """The smallest sets of events that make it true when no others occur, listed one by one."""
    families: list[frozenset[frozenset[str]]] = [frozenset(), frozenset([frozenset()])]
    for events, (*with_each, with_none) in function.choices:
        without = families[with_none]
        needing = (
            members | {event}
            for event, branch in zip(events, with_each, strict=True)
            for members in families[branch]
            if not any(smaller <= members for smaller in without)
        )
        families.append(without.union(needing))
        if len(families[-1]) > MOST_CUT_SETS:
            raise TooLargeError
    return families[function.root]
