"""``dal``: functions and items are developed to the levels that their effects need (ARP4754A).

Each set of items whose development errors together cause a condition meets one of the basis's
options. An item that causes it alone is a set of one, and so needs the full level.
"""

import itertools
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from fha.model.basis import DalOptions
from fha.model.dal import Dal
from fha.review.assurance import Demand, demands, function_levels, given_level, item_of, stated_need
from fha.review.findings import Finding, Level
from fha.review.safety_case import SafetyCase
from fha.rules.incomplete import unseen_sets
from fta.foundation.text import Text
from fta.foundation.wording import some_of

_MOST_SETS_LISTED = 100


def check(case: SafetyCase) -> Iterator[Finding]:
    if any(function.dal for function in case.project.functions.values()):
        for level in function_levels(case):
            if level.function.dal:
                yield from _below_need(level.function.name, level.function.dal, level.needed)
    for item in case.project.items.values():
        yield from _below_need(item.name, item.dal, stated_need(case, item.name))
    for demand in demands(case):
        if demand.options is None:
            yield Finding(
                rule="dal",
                level=Level.WARNING,
                condition=demand.result.id,
                message=Text(
                    "The tree has development errors, but the basis sets no level for its class."
                ),
                remedy=Text("Add dal to that class of the basis."),
            )
        elif demand.options.level is not Dal.E:
            yield from unseen_sets(case, "dal", Level.ERROR, demand.result, failures=0)
            yield from _items(case, demand, demand.options)


def _below_need(name: str, given: Dal | None, needed: Dal | None) -> Iterator[Finding]:
    if needed is None or (given or Dal.E).at_least(needed):
        return
    message = Text("These items have no assurance level: {items}.", items=name)
    if given:
        message = Text(
            "{name} is developed to level {given}, and its worst effect needs {needed}.",
            name=name,
            given=given.value,
            needed=needed.value,
        )
    yield Finding(
        rule="dal",
        level=Level.ERROR,
        condition=None,
        subject=f"{name}: {given or '?'} < {needed}",
        message=message,
        remedy=Text("Raise {name} to level {level}.", name=name, level=needed.value),
    )


def _items(case: SafetyCase, demand: Demand, options: DalOptions) -> Iterator[Finding]:
    given = {item: given_level(case, item) for item in demand.errors_of}
    errors = {name for names in demand.errors_of.values() for name in names}

    def items_in(events: Iterable[str]) -> tuple[str, ...]:
        return tuple(sorted({item_of(case, name) for name in events if name in errors}))

    def finding(items: Sequence[str], message: Text, level: Level = Level.ERROR) -> Finding:
        # With the given and the needed levels in its subject, an acceptance lapses with either.
        return Finding(
            rule="dal",
            level=level,
            condition=demand.result.id,
            subject=f"{_with_levels(items, given)} < {options.level}",
            events=tuple(sorted(name for item in items for name in demand.errors_of[item])),
            message=message,
            remedy=_remedy(options),
        )

    if unassigned := [item for item, level in given.items() if level is None]:
        message = Text("These items have no assurance level: {items}.", items=some_of(unassigned))
        yield finding(unassigned, message)
    # An item without a level has its finding, and must not raise one for each of its sets too.
    levels = {item: level or Dal.A for item, level in given.items()}
    unmet = [family for family in demand.unmet(levels) if family.count]
    sets = (members for family in unmet for members in itertools.islice(family, _MOST_SETS_LISTED))
    for items in dict.fromkeys(map(items_in, sets)):
        listed = _with_levels(items, given)
        if len(items) == 1:
            message = Text("An error in one item ({items}) causes the condition.", items=listed)
            remedy = Text(
                "Raise it to level {level}, or add an independent item.", level=options.level.value
            )
            yield replace(finding(items, message), remedy=remedy)
        else:
            message = Text(
                "Errors in these items together cause the condition, and their levels meet no "
                "option: {items}.",
                items=listed,
            )
            yield finding(items, message)
    if any(family.count > _MOST_SETS_LISTED for family in unmet):
        involved = items_in(name for family in unmet for name in family.events)
        message = Text(
            "More sets of items meet no option than are listed. They are made of: {items}.",
            items=some_of(involved),
        )
        yield finding(involved, message)
    for item, names in demand.errors_of.items():
        if not levels[item].at_least(options.floor) and demand.error_sets.events.isdisjoint(names):
            message = Text(
                "An error in one item ({items}) causes the condition together with failures, and "
                "its level is below the lowest that any option allows.",
                items=_with_levels([item], given),
            )
            yield finding([item], message, Level.WARNING)


def _with_levels(items: Sequence[str], given: Mapping[str, Dal | None]) -> str:
    return ", ".join(f"{item}: {given[item] or '?'}" for item in items)


def _remedy(options: DalOptions) -> Text:
    level, floor = options.level.value, options.floor.value
    if options.pair is None:
        return Text(
            "Give one item of each set level {level}, and the others at least {floor}.",
            level=level,
            floor=floor,
        )
    return Text(
        "Give one item of each set level {level} or two level {pair}, and the others at least "
        "{floor}.",
        level=level,
        pair=options.pair.value,
        floor=floor,
    )
