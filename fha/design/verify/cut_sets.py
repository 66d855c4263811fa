"""Families of sets of causes, listed one by one."""

from collections.abc import Callable, Collection, Iterable, Sequence
from itertools import combinations
from typing import Any

from fha.design.verify.deadline import Deadline, TooLargeError

MOST_CUT_SETS = 100_000
_MOST_IN_ALL = 3_000_000

Family = frozenset[frozenset[Any]]
NOTHING: Family = frozenset([frozenset()])
"""The family of what needs no cause."""


def has_part_in(members: frozenset[Any], family: Collection[frozenset[Any]]) -> bool:
    """Whether the family has this set, or a part of it."""
    if len(family) <= 2 ** len(members):
        return any(other <= members for other in family)
    sizes = range(len(members) + 1)
    return any(frozenset(part) in family for size in sizes for part in combinations(members, size))


def minimal(sets: Iterable[frozenset[Any]]) -> Family:
    kept: set[frozenset[Any]] = set()
    for members in sorted(sets, key=len):
        if not has_part_in(members, kept):
            kept.add(members)
    return frozenset(kept)


def minimal_cut_sets(
    function: Any, deadline: Deadline, wanted: Callable[[frozenset[Any]], bool] = lambda _: True
) -> Family:
    """The least sets of causes that make a ``Decision`` true when no others arise.

    Every part of a set that is ``wanted`` must be wanted too.
    """
    families: list[Family] = [frozenset(), NOTHING]
    in_all = 0
    for place, branches in function.choices:
        causes: Sequence[Family] = function.groups[place].least_causes
        ways = list(zip(causes, (families[branch] for branch in branches), strict=True))
        without = next((family for own, family in ways if own == NOTHING), frozenset())
        needing = set()
        for own, family in ways:
            for rest in family if own != NOTHING else ():
                deadline.check()
                if not has_part_in(rest, without):
                    needing.update(filter(wanted, (first | rest for first in own)))
        # Sets that share one cause, and are minimal without it, need no more sifting.
        sifted = needing if sum(map(len, causes)) <= 2 else minimal(needing)
        families.append(without | sifted if sifted else without)
        in_all += len(families[-1]) if sifted else 0
        if len(families[-1]) > MOST_CUT_SETS or in_all > _MOST_IN_ALL * 10:
            raise TooLargeError
    return families[function.root]  # type: ignore[no-any-return]
