"""The decision diagram of a top, from OxiDD, and again from PyEDA."""

import threading
from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from importlib.util import find_spec
from typing import Any, NamedTuple

from oxidd.bdd import BDDManager
from oxidd.util import DDMemoryError

from fha.design.verify.deadline import Deadline, TooLargeError
from fha.design.verify.logic import Term
from fha.design.verify.spelling import Group, Spelling

_CAPACITIES = (1 << 12, 1 << 17, 1 << 19, 1 << 21, 1 << 23)
"""In nodes. Every order of the variables is tried with each, until one fits."""
_SHALLOW, _MOST_VARIABLES, _STACK_BYTES = 1000, 250_000, 200 << 20
_MOST_CHOICES_FOR_PYEDA = 1000
_SECONDS_FOR_PYEDA = 1.0

Choice = tuple[int, tuple[int, ...]]
"""The place of a group, and the step that each of its outcomes leads to."""


class Decision(NamedTuple):
    """Steps 0 and 1 are false and true. Step n + 2 is choice n, which leads to earlier steps."""

    groups: Sequence[Group]
    choices: Sequence[Choice]
    root: int


class _Library(NamedTuple):
    """What is needed of a library whose functions have the operators & | and ~."""

    constants: tuple[Any, Any]
    variable: Callable[[int], Any]
    level: Callable[[Any], int | None]
    cofactors: Callable[[Any], Any]
    """With the first variable true, and with it false."""
    attempt: Callable[[Callable[[], Any]], Any]


def decision(spelling: Spelling, deadline: Deadline) -> Decision:
    variables = sum(len(group.variables) for group in spelling.groups)
    if variables <= _SHALLOW:
        return _by_oxidd(spelling, variables, deadline)
    if variables > _MOST_VARIABLES:
        raise TooLargeError
    # OxiDD calls itself once for each variable, and an overflow of the stack ends the process.
    with ThreadPoolExecutor(1) as pool:
        usual = threading.stack_size(_STACK_BYTES)
        try:
            result = pool.submit(_by_oxidd, spelling, variables, deadline)
        finally:
            threading.stack_size(usual)
        return result.result()


def _by_oxidd(spelling: Spelling, variables: int, deadline: Deadline) -> Decision:
    for capacity in (capacity for capacity in _CAPACITIES if capacity > 2 * variables):
        for groups in _orders(spelling):
            library = _oxidd(capacity, variables)
            try:
                function = _built(spelling, groups, library, deadline)
            except DDMemoryError:
                continue
            return _read(function, groups, library, deadline)
    raise TooLargeError


def by_pyeda(spelling: Spelling, first: Decision) -> Decision | None:
    """The same again, if PyEDA is installed and can do it quickly. It must be equal."""
    if len(first.choices) > _MOST_CHOICES_FOR_PYEDA or find_spec("pyeda") is None:
        return None
    from pyeda.boolalg import bdd

    levels: dict[int, int] = {}
    variables = []
    # PyEDA orders variables by their first creation, so the same indices serve every tree.
    for level in range(sum(len(group.variables) for group in first.groups)):
        variables.append(bdd.bddvar("event", level))
        levels[variables[-1].uniqid] = level
    library = _Library(
        (bdd.BDDZERO, bdd.BDDONE),
        variables.__getitem__,
        lambda function: levels.get(function.node.root),
        lambda function: [function.restrict({function.top: value}) for value in (1, 0)],
        lambda operation: operation(),
    )
    deadline = Deadline(_SECONDS_FOR_PYEDA)
    try:
        with deadline.enforced():
            function = _built(spelling, first.groups, library, deadline)
            return _read(function, first.groups, library, deadline)
    except TooLargeError:
        return None


def _oxidd(capacity: int, variables: int) -> _Library:
    manager = BDDManager(capacity, capacity // 2, 1)
    manager.add_vars(variables)

    def attempt(operation: Callable[[], Any]) -> Any:
        try:
            return operation()
        except DDMemoryError:
            manager.gc()
            if manager.num_inner_nodes() > capacity * 0.75:
                raise
            return operation()

    kind = type(manager.true())
    constants = manager.false(), manager.true()
    return _Library(constants, manager.var, kind.node_level, kind.cofactors, attempt)


def _orders(spelling: Spelling) -> Iterator[list[Group]]:
    """The groups as a walk from the top meets them, by several rules for which input is first."""
    terms, parts = spelling.logic.terms, spelling.logic.under(spelling.root)
    group_of = {variable: group for group in spelling.groups for variable in group.variables}
    uses = Counter(item for number in parts for item in terms[number].inputs)
    size: dict[int, float] = {}
    for number in parts:
        size[number] = sum(size[item] for item in terms[number].inputs) or 1.0
    rules: list[Callable[[int], Any]] = [
        lambda item: size[item],
        lambda item: -size[item],
        lambda item: (uses[item] == 1 and size[item] == 1, -uses[item], -size[item]),
        lambda item: (uses[item] > 1 or size[item] > 1, -size[item]),
    ]
    for rule in rules:
        groups: dict[Group, None] = {}
        seen, pending = set(), [spelling.root]
        while pending:
            if (number := pending.pop()) not in seen:
                seen.add(number)
                pending += sorted(terms[number].inputs, key=rule)[::-1]
                if (leaf := terms[number].leaf) is not None:
                    groups[group_of[leaf]] = None
        yield list(groups)


def _built(
    spelling: Spelling, groups: Sequence[Group], library: _Library, deadline: Deadline
) -> Any:
    levels = {v: level for level, v in enumerate(v for group in groups for v in group.variables)}
    terms, parts = spelling.logic.terms, spelling.logic.under(spelling.root)
    uses = Counter(item for number in parts for item in terms[number].inputs)
    functions: dict[int, Any] = {}

    def function(term: Term) -> Any:
        if term.leaf is not None:
            return library.variable(levels[term.leaf])
        inputs = [functions[item] for item in term.inputs]
        return ~inputs[0] if term.negates else _vote(term.needed, inputs, library, deadline)

    for number in parts:
        functions[number] = library.attempt(lambda: function(terms[number]))  # noqa: B023
        for item in terms[number].inputs:
            uses[item] -= 1
            if not uses[item]:
                del functions[item]
    return functions[spelling.root]


def _vote(needed: int, inputs: list[Any], library: _Library, deadline: Deadline) -> Any:
    """``enough[n]`` is true when at least n of the inputs so far are."""
    false, true = library.constants
    enough = [true] + [false] * needed
    inputs.sort(key=lambda function: -(library.level(function) or 0))
    for left, function in zip(range(len(inputs) - 1, -1, -1), inputs, strict=True):
        deadline.check()
        for count in range(min(needed, len(inputs) - left), max(0, needed - left - 1), -1):
            enough[count] = enough[count] | (function & enough[count - 1])
            if count == needed - left and count > 1:
                enough[count - 1] = false
    return enough[needed]


def _read(root: Any, groups: Sequence[Group], library: _Library, deadline: Deadline) -> Decision:
    """The function as choices among the outcomes of whole groups."""
    level_of, cofactors = library.level, library.cofactors
    variables: list[tuple[int, Hashable]] = [
        (place, variable) for place, group in enumerate(groups) for variable in group.variables
    ]
    simple = [
        list(map(len, group.outcomes)) == [0, 1] == [0, len(group.variables)] for group in groups
    ]

    def after(function: Any, place: int, outcome: frozenset[Hashable]) -> Any:
        while (level := level_of(function)) is not None and variables[level][0] == place:
            function = cofactors(function)[variables[level][1] not in outcome]
        return function

    choices: list[Choice] = []
    steps = {constant: step for step, constant in enumerate(library.constants)}
    pending: list[tuple[Any, int, Any]] = [(root, 0, None)]
    while pending:
        function, place, branches = pending.pop()
        if branches is not None:
            steps[function] = len(steps)
            choices.append((place, tuple([steps[branch] for branch in branches])))
            if not len(choices) % 4096:
                deadline.check()
        elif function not in steps:
            place = variables[level_of(function) or 0][0]
            if simple[place]:
                branches = cofactors(function)[::-1]
            else:
                branches = [after(function, place, outcome) for outcome in groups[place].outcomes]
            pending.append((function, place, branches))
            pending += [(branch, 0, None) for branch in branches if branch not in steps]
    return Decision(groups, choices, steps[root])
