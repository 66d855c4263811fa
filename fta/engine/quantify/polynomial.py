"""The one form in which diagrams are evaluated: a table of sums of two products.

By Shannon expansion, the probability of a BDD node is p × high + (1 - p) × low. A ZBDD's sum over
its sets has the same shape, so one set of passes serves both.

Invariant: a slot refers only to earlier slots.

Source: Rauzy, "New algorithms for fault trees analysis" (1993).
"""

from array import array
from collections.abc import Sequence
from typing import NamedTuple

from fta.engine.diagrams.flat import FlatDiagram, integers, reals
from fta.engine.quantify import passes

ZERO, ONE, MINUS_ONE = range(3)
FIRST_EVENT = 4
"""Event i has two slots from 4 + 2i: that it occurs, and that it is absent."""


class Polynomial(NamedTuple):
    """Each slot n from ``first`` on is a * b + c * d, of the earlier slots in cells 4n to 4n + 3.

    A BDD's node is occurs * high + absent * low. A family of sets has c = ONE: it joins each set
    of a to each set of b, and adds the sets of d. No set arises twice, so the same table gives
    counts and rare-event sums. A module stands where an event would, and is held only once.
    """

    cells: "array[int]"
    first: int
    roots: "array[int]"

    @property
    def size(self) -> int:
        return len(self.cells) >> 2


class Assembly:
    """A polynomial under construction."""

    def __init__(self, events: int) -> None:
        self._first = FIRST_EVENT + 2 * events
        self._cells = integers(4 * self._first)

    def complement(self, slot: int) -> int:
        self._cells.extend((ONE, ONE, MINUS_ONE, slot))
        return (len(self._cells) >> 2) - 1

    def include(
        self,
        diagram: FlatDiagram,
        occurs: Sequence[int],
        absent: Sequence[int],
        negated: bool = False,
    ) -> list[int]:
        """Add a diagram with these slots for its variables, and return the slots of its roots."""
        shift = (len(self._cells) >> 2) - 2
        self._cells += passes.shifted_cells(
            *diagram[:3], array("i", occurs), array("i", absent), shift, negated
        )
        return [root + shift if root > 1 else root ^ negated for root in diagram.roots]

    def substitute(self, family: Polynomial, events: Sequence[int]) -> int:
        """Add a family with these slots for its events, and return the slot of its root."""
        start = len(self._cells) >> 2
        slots = [*range(FIRST_EVENT), *(slot for slot in events for _ in range(2))]
        slots += range(start, start + family.size - family.first)
        self._cells.extend(map(slots.__getitem__, family.cells[4 * family.first :]))
        return slots[family.roots[0]]

    def polynomial(self, roots: Sequence[int]) -> Polynomial:
        return Polynomial(self._cells, self._first, array("i", roots))


def family_at(cells: "array[int]", first: int, root: int) -> Polynomial:
    """The family of sets in one slot, which comes last, without the slots that it does not need."""
    kept = passes.needed_cells(cells, first, root)
    return Polynomial(kept, first, array("i", [root if root < first else (len(kept) >> 2) - 1]))


def extreme_products(
    family: Polynomial, weights: Sequence[float]
) -> tuple["array[float]", "array[float]"]:
    """The smallest and the largest product of the events' weights, among each slot's sets."""
    least = reals(family.size)
    least[ONE] = 1.0
    least[FIRST_EVENT : family.first : 2] = array("d", weights)
    most = least[:]
    passes.extreme_products(family.cells, family.first, least, most)
    return least, most
