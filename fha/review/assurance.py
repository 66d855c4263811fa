"""Development assurance levels: what functions and items need, and assignments that would do.

The options for the members of a functional failure set are those of ARP4754A. A basis lists them.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from fha.model.basis import DalOptions
from fha.model.conditions import Function
from fha.model.dal import Dal
from fha.model.severity import Severity
from fha.review.safety_case import SafetyCase
from fha.review.verdicts import ConditionResult
from fta.engine.sets.cut_sets import CutSets


class FunctionLevel(NamedTuple):
    """The worst class among the conditions of a function and its parts, and that class's level."""

    function: Function
    depth: int
    conditions: tuple[str, ...]
    severity: Severity | None
    needed: Dal | None


class ItemLevel(NamedTuple):
    """``alone`` is what an item needs for the worst effect that its errors have by themselves."""

    name: str
    label: str
    errors: tuple[str, ...]
    conditions: tuple[str, ...]
    given: Dal | None
    alone: Dal | None
    option_1: Dal
    """Its level in a valid assignment that keeps one item of each set high."""
    option_2: Dal
    """Its level in one that shares the work between two."""


def function_levels(case: SafetyCase) -> tuple[FunctionLevel, ...]:
    """The function tree, each function ahead of its parts. Undeclared ones are roots."""
    functions = dict(case.project.functions)
    own, parts = defaultdict(list), defaultdict(list)
    for result in case.conditions:
        if name := result.condition.function:
            own[name].append(result)
            if name not in functions:
                functions[name] = Function(name=name)
    for function in functions.values():
        parts[function.parent].append(function)
    order = []
    pending = [(function, 0) for function in reversed(parts[""])]
    while pending:
        function, depth = pending.pop()
        order.append((function, depth))
        pending += ((part, depth + 1) for part in reversed(parts[function.name]))
    levels: dict[str, FunctionLevel] = {}
    for function, depth in reversed(order):
        classes = [result.severity for result in own[function.name]]
        classes += filter(None, (levels[part.name].severity for part in parts[function.name]))
        severity = Severity.worst(classes) if classes else None
        options = case.basis.dal_options(severity) if severity else None
        conditions = tuple(result.id for result in own[function.name])
        needed = options.level if options else None
        levels[function.name] = FunctionLevel(function, depth, conditions, severity, needed)
    return tuple(reversed(levels.values()))


def item_of(case: SafetyCase, error: str) -> str:
    """The item of a development error. One that names none is its own."""
    return case.events[error].item or error


def given_level(case: SafetyCase, item: str) -> Dal | None:
    return case.project.items[item].dal if item in case.project.items else None


class Demand(NamedTuple):
    """What one condition asks of the items whose errors are in its cut sets."""

    result: ConditionResult
    options: DalOptions | None
    errors_of: Mapping[str, list[str]]
    error_sets: CutSets
    """The cut sets that need errors and no failure: the functional failure sets of ARP4754A."""

    def unmet(self, levels: Mapping[str, Dal]) -> Iterator[CutSets]:
        """Families that together hold every error set that meets no option under these levels."""
        assert self.options is not None
        pair = self.options.pair

        def reaching(level: Dal) -> dict[str, list[str]]:
            return {i: errors for i, errors in self.errors_of.items() if levels[i].at_least(level)}

        def errors_in(items: Mapping[str, list[str]]) -> set[str]:
            return {name for errors in items.values() for name in errors}

        if too_low := errors_in(self.errors_of) - errors_in(reaching(self.options.floor)):
            yield self.error_sets.having(too_low, at_least=1)
        none_high = self.error_sets.having(errors_in(reaching(self.options.level)), at_most=0)
        if pair is None or not none_high.count:
            yield none_high
            return
        paired = errors_in(reaching(pair))
        yield none_high.having(paired, at_most=1)
        for errors in reaching(pair).values():
            if len(errors) > 1:  # Two errors of one item do not make a pair.
                yield none_high.having(paired.difference(errors), at_most=0)


def demands(case: SafetyCase) -> Iterator[Demand]:
    for result, top in case.with_trees():
        errors = case.errors(top)
        if not errors:
            continue
        family = case.solver.cut_sets(top)
        errors_of = defaultdict(list)
        for name in sorted(errors & family.events if family.complete else errors):
            errors_of[item_of(case, name)].append(name)
        if errors_of:
            error_sets = family.having(case.failures(top), at_most=0).having(errors, at_least=1)
            options = case.basis.dal_options(result.severity)
            yield Demand(result, options, dict(errors_of), error_sets)


def stated_need(case: SafetyCase, item: str) -> Dal | None:
    """The level for the worst effect that the project states for an item."""
    severity = case.project.items[item].severity if item in case.project.items else None
    options = case.basis.dal_options(severity) if severity else None
    return options.level if options else None


def item_levels(case: SafetyCase) -> tuple[ItemLevel, ...]:
    """Each item that has a development error or a level, with two proposals."""
    errors = defaultdict(list)
    for event in case.events.values():
        if event.is_development_error:
            errors[item_of(case, event.name)].append(event.name)
    items = case.project.items
    names = [name for name, item in items.items() if item.dal or item.severity or name in errors]
    asked: dict[str, list[Demand]] = {name: [] for name in (*names, *errors)}
    for demand in demands(case):
        for name in demand.errors_of:
            asked[name].append(demand)
    # The items that were given the least go down first, which keeps a proposal near the design.
    order = sorted(asked, key=lambda name: given_level(case, name) or Dal.E, reverse=True)
    lower = [Dal.B, Dal.C, Dal.D, Dal.E]
    # Option 1 takes each item as low as it goes, in turn. Option 2 takes all down level by level.
    one = _lowered(case, asked, [(name, level) for name in order for level in lower])
    two = _lowered(case, asked, [(name, level) for level in lower for name in order])
    return tuple(
        ItemLevel(
            name=name,
            label=items[name].label if name in items else "",
            errors=tuple(errors[name]),
            conditions=tuple(demand.result.id for demand in asked[name]),
            given=given_level(case, name),
            alone=_need_alone(case, name, asked[name]),
            option_1=one[name],
            option_2=two[name],
        )
        for name in asked
    )


def _need_alone(case: SafetyCase, item: str, asked: Sequence[Demand]) -> Dal | None:
    needs = [stated_need(case, item)]
    for demand in asked:
        others = [name for i, errors in demand.errors_of.items() if i != item for name in errors]
        if demand.options and demand.error_sets.having(others, at_most=0).count:
            needs.append(demand.options.level)
    return min(filter(None, needs), default=None)


def _lowered(
    case: SafetyCase, asked: Mapping[str, Sequence[Demand]], steps: Sequence[tuple[str, Dal]]
) -> Mapping[str, Dal]:
    """From level A everywhere, take each step that leaves the assignment valid.

    Lowering one item never makes room for another, so no item of the result can go lower.
    """
    levels = dict.fromkeys(asked, Dal.A)
    settled = set()

    def allows(demand: Demand, level: Dal) -> bool:
        if demand.options is None:
            return False  # The basis sets no level for this class, so none can be shown to do.
        if level.at_least(demand.options.level):
            return True
        if not case.has_all_sets(demand.result.condition.top, failures=0):
            return False
        return level.at_least(demand.options.floor) and not any(
            family.count for family in demand.unmet(levels)
        )

    for name, level in steps:
        if name not in settled:
            before, levels[name] = levels[name], level
            stated = stated_need(case, name) or Dal.E
            if not (level.at_least(stated) and all(allows(d, level) for d in asked[name])):
                levels[name] = before
                settled.add(name)
    return levels
