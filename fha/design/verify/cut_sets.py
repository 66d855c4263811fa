"""Families of sets of causes, listed one by one."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Sequence
from itertools import combinations
from typing import Any

from fha.design.verify.deadline import Deadline, TooLargeError

MOST_CUT_SETS = 100_000
_FEW = 50
_MOST_HELD = 10_000_000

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
    function: Any,
    deadline: Deadline,
    is_monotone: bool,
    wanted: Callable[[frozenset[Any]], bool] = lambda _: True,
) -> Family:
    """The least sets of causes that make a ``Decision`` true when no others arise.

    Every part of a set that is ``wanted`` must be wanted too.
    """
    by_walking = is_monotone and all(len(group.outcomes) == 2 for group in function.groups)
    needs = [group.least_causes[-1] for group in function.groups] if by_walking else []
    only = [next(iter(family)) for family in needs if len(family) == 1]
    by_walking &= len(only) == len(needs) and all(len(causes) == 1 for causes in only)

    def is_enough(causes: frozenset[Any], step: int) -> bool:
        """Without NOT, a set has a cut set in it just when it makes the function true."""
        if not by_walking or len(causes) < 4 or len(families[step]) < _FEW:
            return has_part_in(causes, families[step])
        while step > 1:
            place, branches = function.choices[step - 2]
            step = branches[only[place] <= causes]
        return step == 1

    families: dict[int, set[frozenset[Any]]] = {0: set(), 1: set(NOTHING)}
    uses = Counter(branch for _, branches in function.choices for branch in branches)
    held = 1
    for step, (place, branches) in enumerate(function.choices, 2):
        causes: Sequence[Family] = function.groups[place].least_causes
        ways = list(zip(causes, branches, strict=True))
        at_rest = next((branch for own, branch in ways if own == NOTHING), 0)
        without = families[at_rest]
        needing: set[frozenset[Any]] = set()
        for own, branch in ways:
            for rest in families[branch] if own != NOTHING else ():
                deadline.check()
                if not is_enough(rest, at_rest):
                    needing.update(filter(wanted, (first | rest for first in own)))
        uses.subtract(branches)
        for branch in set(branches) - {0}:
            held -= 0 if uses[branch] else len(families.pop(branch))
        # A family that nothing else needs is added to in place, so a wide OR takes linear time.
        family = families[step] = set(without) if at_rest in families else without
        # Sets that share one cause, and are minimal without it, need no more sifting.
        family |= needing if sum(map(len, causes)) <= 2 else minimal(needing)
        held += len(family)
        deadline.check()
        if len(family) > MOST_CUT_SETS or held > _MOST_HELD:
            raise TooLargeError
    return frozenset(families[function.root])
