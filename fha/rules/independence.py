"""``independence``: the members of a hazardous or catastrophic cut set share no attribute.

A cut set multiplies its members' probabilities, which holds only if no one cause can fail two of
them (ARP4761, common mode analysis). The justification of a shared attribute is an acceptance.
"""

from collections.abc import Iterator

from fha.model.attributes import Attribute
from fha.model.severity import Severity
from fha.review.findings import Finding, Level
from fha.review.safety_case import SafetyCase
from fha.review.verdicts import ConditionResult
from fha.rules.incomplete import unseen_members, unseen_sets
from fta.engine.sets.co_occurrence import co_occurring
from fta.foundation.text import Text
from fta.foundation.wording import some_of

_MOST_EXAMPLES = 20
"""Each takes a search of the cut sets, so a condition's later findings go without."""


def check(case: SafetyCase) -> Iterator[Finding]:
    for result, _ in case.with_trees(Severity.HAZARDOUS):
        yield from case.kept(_findings, result, case.attributes.respelt)


def _findings(case: SafetyCase, result: ConditionResult, top: str) -> Iterator[Finding]:
    for event in case.events_under(top):
        if event.fewest_failures > 1 and case.may_be_in_a_set(top, event.name):
            yield unseen_members(result.id, event.name)
    shared = case.attributes.shared(case.below(top))
    if not shared:
        return
    family = case.solver.cut_sets(top)
    yield from unseen_sets(case, "independence", Level.WARNING, result)
    groups = zip(shared, co_occurring(family, list(shared.values())), strict=True)
    for number, (attribute, names) in enumerate(group for group in groups if group[1]):
        shortest = None
        if number < _MOST_EXAMPLES:
            shortest = next(iter(family.having(names, at_least=2)))
        yield _finding(case, result.id, attribute, tuple(sorted(names)), shortest)


def _finding(
    case: SafetyCase,
    condition: str,
    attribute: Attribute,
    events: tuple[str, ...],
    shortest: tuple[str, ...] | None,
) -> Finding:
    message = Text(
        "Members of one cut set have the same {key}, {value}: {events}.",
        key=attribute.key,
        value=attribute.value,
        events=some_of(case.written_names(events)),
    )
    if shortest:
        message = Text(
            "{message} The shortest such set is {members}.",
            message=message,
            members=some_of(shortest),
        )
    return Finding(
        rule="independence",
        level=Level.WARNING,
        condition=condition,
        subject=str(attribute),
        events=events,
        message=message,
        remedy=Text(
            "Separate them, or record under accepted why one cause cannot fail several, or how "
            "the tree allows for it."
        ),
    )
