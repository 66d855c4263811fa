"""A family of cut sets, which can be counted, filtered and ranked without being listed.

It is a ZBDD in the form of a ``Polynomial``, in which a module's family stands where an event
would. Ranking is a best-first search, guided by the heaviest set below each slot.

Invariant: no set arises in two ways, so sums over the slots count each set once.

Source: Rauzy, "New algorithms for fault trees analysis" (1993).
"""

import heapq
import itertools
from array import array
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from fta.engine.deep_stack import with_deep_stack
from fta.engine.diagrams.flat import integers
from fta.engine.effort import Effort
from fta.engine.quantify import passes
from fta.engine.quantify.polynomial import FIRST_EVENT, ONE, Polynomial, extreme_products
from fta.engine.sets.selection import ByCount, ByWeight
from fta.foundation.text import Text

_TIE = 1 - 1e-12
"""A product that rounding puts just under a cut-off still reaches it."""
_MOST_BITS_BY_ORDER = 1 << 23

Chain = tuple[int, Any] | None
"""A linked list of slots, which branches can share."""


@dataclass(frozen=True, eq=False)
class CutSets:
    """Sets of event names, held as a polynomial over ``variables``.

    A family that is not ``complete`` was cut short by the limits. Its sets are minimal cut sets,
    and it has all those of at most ``complete_failures`` failures. So has a selection from it.
    """

    diagram: Polynomial
    variables: tuple[str, ...]
    complete: bool = True
    complete_failures: int = -1
    complete_from: float | None = None
    """An incomplete family also has every set that reaches this probability in some flight."""

    @cached_property
    def count(self) -> int:
        return self._counted(0)

    @cached_property
    def orders(self) -> range:
        """From the size of the smallest set to that of the largest."""
        least, most = self._sizes
        return range(least[self._root], most[self._root] + 1) if self._root else range(0)

    @cached_property
    def by_order(self) -> Mapping[int, int]:
        """How many sets there are of each size. Empty if that table would take megabytes."""
        size = self.count.bit_length() // 8 + 1
        if 8 * size * len(self.orders) > _MOST_BITS_BY_ORDER:
            return {}
        packed = self._counted(8 * size).to_bytes(size * len(self.orders), "little")
        return {
            order: count
            for place, order in enumerate(self.orders)
            if (count := int.from_bytes(packed[place * size : (place + 1) * size], "little"))
        }

    @cached_property
    def events(self) -> frozenset[str]:
        """The events that are in at least one set."""
        cells, first, _ = self.diagram
        used = {self._root, *cells[4 * first :]}
        return frozenset(self._name(slot) for slot in used if FIRST_EVENT <= slot < first)

    def most_among(self, events: Collection[str]) -> int:
        """The largest number of these events in any one set."""
        return self._counts_of(events)[1][self._root] if events else 0

    def having(
        self, events: Collection[str], at_least: int = 0, at_most: int | None = None
    ) -> "CutSets":
        """The sets with between ``at_least`` and ``at_most`` members among ``events``."""
        least, most = self._counts_of(events)
        levels, effort = len(self.variables), Effort(Text("selecting cut sets"))
        ceiling = levels if at_most is None else min(levels, at_most)
        selection = ByCount(self.diagram, effort, least, most)
        root = with_deep_stack(
            levels, effort, lambda: selection.between(self._root, at_least, ceiling)
        )
        return self if root == self._root else replace(self, diagram=selection.family(root))

    def above(self, weights: Mapping[str, float], cut_off: float, effort: Effort) -> "CutSets":
        """The sets whose product of weights is at least ``cut_off``."""
        selection = ByWeight(self.diagram, effort, *self._extremes(weights), cut_off * _TIE)
        root = with_deep_stack(
            2 * len(self.variables), effort, lambda: selection.above(self._root, 1.0, 0)
        )
        return replace(self, diagram=selection.family(root))

    def heaviest(self, weights: Mapping[str, float]) -> Iterator[tuple[float, tuple[str, ...]]]:
        """Each set with its product of weights, the largest first. The work is done lazily."""
        cells, first, _ = self.diagram
        _, most = self._extremes(weights)
        arrival = itertools.count()
        # Each entry is a branch not yet taken, keyed by the best set that it leads to. It has the
        # slots still to be joined on, and the events so far.
        branches: list[tuple[float, int, Chain, Chain]] = []
        if self._root:
            branches.append((-most[self._root], next(arrival), (self._root, None), None))
        while branches:
            key, _, pending, members = heapq.heappop(branches)
            while pending:
                slot, pending = pending
                if slot < first:
                    members = members if slot == ONE else (slot, members)
                    continue
                factor, high, _, low = cells[4 * slot : 4 * slot + 4]
                best: Chain = factor, (high, pending)
                if low:
                    other: Chain = low, pending
                    with_it = most[factor] * most[high]
                    if with_it < most[low]:
                        best, other = other, best
                    share = min(with_it, most[low]) / most[slot] if most[slot] else 0.0
                    heapq.heappush(branches, (key * share, next(arrival), other, members))
                pending = best
            product, names = 1.0, []
            while members:
                slot, members = members
                product *= most[slot]
                names.append(self._name(slot))
            yield product, tuple(sorted(names))

    def unordered(self) -> list[tuple[str, ...]]:
        """Every set, in no order. Only for a family that is known to be small."""
        cells, first, _ = self.diagram
        found: list[tuple[str, ...]] = []
        branches: list[tuple[Chain, tuple[str, ...]]] = []
        if self._root:
            branches.append(((self._root, None), ()))
        while branches:
            pending, members = branches.pop()
            while pending:
                slot, pending = pending
                if slot >= first:
                    if low := cells[4 * slot + 3]:
                        branches.append(((low, pending), members))
                    pending = cells[4 * slot], (cells[4 * slot + 1], pending)
                elif slot != ONE:
                    members = (*members, self._name(slot))
            found.append(members)
        return found

    def __iter__(self) -> Iterator[tuple[str, ...]]:
        """Each set as sorted names, the smallest sets first."""
        weight = 0.5 if self.orders.stop < 1000 else 1 - 2**-10
        return (members for _, members in self.heaviest(dict.fromkeys(self.variables, weight)))

    @property
    def _root(self) -> int:
        return self.diagram.roots[0]

    def _name(self, slot: int) -> str:
        return self.variables[(slot - FIRST_EVENT) >> 1]

    @cached_property
    def _sizes(self) -> tuple["array[int]", "array[int]"]:
        return self._counts_of(self.variables)

    def _counted(self, digit_bits: int) -> int:
        cells, first, _ = self.diagram
        if self._root < first:
            return int(self._root > 0)
        fewest = self._sizes[0] if digit_bits else integers(self.diagram.size)
        return int(passes.count_sets(cells, first, fewest, digit_bits))

    def _counts_of(self, events: Collection[str]) -> tuple["array[int]", "array[int]"]:
        cells, first, _ = self.diagram
        members, least = set(events), integers(self.diagram.size)
        least[FIRST_EVENT:first:2] = array("i", map(members.__contains__, self.variables))
        most = least[:]
        passes.extreme_sums(cells, first, least, most)
        return least, most

    def _extremes(self, weights: Mapping[str, float]) -> tuple["array[float]", "array[float]"]:
        return extreme_products(self.diagram, [weights[name] for name in self.variables])
