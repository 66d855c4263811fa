"""The cut sets of one or two failures, which an authority reads one by one."""

from collections.abc import Iterator
from typing import NamedTuple

from fha.model.severity import Severity
from fha.review.safety_case import SafetyCase
from fha.review.verdicts import ConditionResult
from fta.results import CutSet

_MOST_IN_ALL = 5000
_LEAST_FOR_EACH = 20


class ShortSets(NamedTuple):
    """Conditions and development errors may be members too, and are not counted as failures."""

    result: ConditionResult
    listed: tuple[CutSet, ...]
    total: int
    all_found: bool


def failures_in(case: SafetyCase, top: str, members: tuple[str, ...]) -> int:
    return sum(
        case.events[name].fewest_failures for name in case.failures(top).intersection(members)
    )


def short_sets(case: SafetyCase) -> Iterator[ShortSets]:
    """Those of each hazardous and catastrophic condition, the most probable first."""
    trees = list(case.with_trees(Severity.HAZARDOUS))
    families = {
        top: case.solver.cut_sets(top).having(case.failures(top), at_most=2) for _, top in trees
    }
    counts = sorted(families[top].count for _, top in trees)
    most, left = _MOST_IN_ALL, _MOST_IN_ALL
    for place, count in enumerate(counts):
        most = max(_LEAST_FOR_EACH, left // (len(counts) - place))
        if count > most:
            break
        left -= count
    for result, top in trees:
        family = families[top]
        listed = case.solver.most_probable(top, family, min(most, family.count))
        kept = tuple(each for each in listed if failures_in(case, top, each.events) <= 2)
        count = family.count - len(listed) + len(kept)
        yield ShortSets(result, kept, count, case.has_all_sets(top, failures=2))
