"""Selects sets from a family, by their members or their weight, without listing them.

Each slot knows the least and the most that its sets reach. A slot that is wholly inside or outside
the range is kept or dropped whole, and only the others are split.

Invariant: the selection is a family of the same form, with no set that the original lacks.
"""

from array import array

from fta.engine.effort import Effort, OverLimitError
from fta.engine.quantify.polynomial import ONE, Polynomial, family_at

_NODES_FOR_AN_ANSWER = 4
"""A remembered answer takes about as much room as this many nodes."""
_TICK_MASK = (1 << 16) - 1


class Selection:
    """Adds slots to a copy of a family. Its methods recurse once for each event and module."""

    def __init__(self, family: Polynomial, effort: Effort) -> None:
        self.cells, self.first, self.size = family.cells, family.first, family.size
        self.grown = family.cells[:]
        self.effort = effort
        self.answers: dict[object, int] = {}

    def family(self, root: int) -> Polynomial:
        return family_at(self.grown, self.first, root)

    def _node(self, factor: int, high: int, low: int) -> int:
        if not factor or not high:
            return low
        if not low and (factor == 1 or high == 1):
            return factor * high
        self.grown.extend((factor, high, ONE, low))
        self.size += 1
        return self.size - 1

    def _cache_result(self, question: object, answer: int) -> int:
        self.answers[question] = answer
        if not len(self.answers) & _TICK_MASK:
            self.effort.tick(self.size)
            if _NODES_FOR_AN_ANSWER * len(self.answers) > self.effort.most_nodes:
                raise OverLimitError
        return answer


class ByCount(Selection):
    """``least`` and ``most`` are the extreme numbers of counted events in each slot's sets."""

    def __init__(
        self, family: Polynomial, effort: Effort, least: "array[int]", most: "array[int]"
    ) -> None:
        super().__init__(family, effort)
        self.least, self.most = least, most

    def between(self, slot: int, floor: int, ceiling: int) -> int:
        floor, ceiling = max(floor, self.least[slot]), min(ceiling, self.most[slot])
        if not slot or floor > ceiling:
            return 0
        if floor == self.least[slot] and ceiling == self.most[slot]:
            return slot
        question = slot, floor, ceiling
        if question in self.answers:
            return self.answers[question]
        factor, high = self.cells[4 * slot], self.cells[4 * slot + 1]
        found = self.between(self.cells[4 * slot + 3], floor, ceiling)
        count = max(self.least[factor], floor - self.most[high])
        while count <= min(self.most[factor], ceiling - self.least[high]):
            # These counts in the factor all go with every set of ``high``.
            last = count
            if count + self.least[high] >= floor:
                last = max(count, ceiling - self.most[high])
            if own := self.between(factor, count, last):
                found = self._node(own, self.between(high, floor - count, ceiling - count), found)
            count = last + 1
        return self._cache_result(question, found)


class ByWeight(Selection):
    """``least`` and ``most`` are the extreme products of weights in each slot's sets.

    A tail is the families that are still to be joined on: the first of them, the tail after it,
    a slot for their join, and its extremes. Tail 0 is empty.
    """

    def __init__(
        self,
        family: Polynomial,
        effort: Effort,
        least: "array[float]",
        most: "array[float]",
        floor: float,
    ) -> None:
        super().__init__(family, effort)
        self.least, self.most, self.floor = least, most, floor
        self.tails = [(ONE, 0, ONE, 1.0, 1.0)]

    def above(self, slot: int, product: float, tail: int) -> int:
        """The joins of ``slot`` and ``tail`` that, times ``product``, reach the floor."""
        following, rest, whole, least, most = self.tails[tail]
        if not slot or product * self.most[slot] * most < self.floor:
            return 0
        if product * self.least[slot] * least >= self.floor:
            return self._node(slot, whole, 0)
        question = slot, product, tail
        if question in self.answers:
            return self.answers[question]
        if slot < self.first:
            found = self._node(slot, self.above(following, product * self.most[slot], rest), 0)
            return self._cache_result(question, found)
        factor, high = self.cells[4 * slot], self.cells[4 * slot + 1]
        if factor < self.first:
            found = self.above(high, product * self.most[factor], tail)
        else:
            factor, found = ONE, self.above(factor, product, self._tail(high, tail))
        low = self.above(self.cells[4 * slot + 3], product, tail)
        return self._cache_result(question, self._node(factor, found, low))

    def _tail(self, slot: int, tail: int) -> int:
        if slot == ONE:
            return tail
        if (slot, tail) not in self.answers:
            _, _, whole, least, most = self.tails[tail]
            whole = self._node(slot, whole, 0)
            self.tails.append((slot, tail, whole, least * self.least[slot], most * self.most[slot]))
            self._cache_result((slot, tail), len(self.tails) - 1)
        return self.answers[slot, tail]
