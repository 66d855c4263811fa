"""Families of sets as zero-suppressed decision diagrams.

A path to terminal 1 is a set: the variables at which it takes the high branch. The minimal
solutions of ite(x, F, G) are those of G, and x joined to each of F that contains none of G.

Invariant: variables rise along every path, and no node has the high child 0.

Source: Minato, "Zero-suppressed BDDs for set manipulation in combinatorial problems" (1993);
Rauzy, "New algorithms for fault trees analysis" (1993).
"""

from array import array

from fta.engine.diagrams.flat import integers
from fta.engine.diagrams.node_table import NodeTable


class Zbdd(NodeTable):
    """A family is the index of its root: 0 has no set, 1 has the empty set.

    No node has ``high`` 0. The operations recurse once for each variable.
    """

    def node(self, variable: int, high: int, low: int) -> int:
        """The sets of ``high``, each with ``variable`` added, and the sets of ``low``."""
        return self._unique(variable, high, low) if high else low

    def difference(self, family: int, others: int) -> int:
        if family == 0:
            return 0
        variable = self.cells[4 * family]
        while self.cells[4 * others] < variable:
            others = self.cells[4 * others + 2]
        if family == others:
            return 0
        if others == 0 or family == 1:
            return family
        result = self._cached(1, family, others)
        if result >= 0:
            return result
        high, rest = self.cells[4 * family + 1], others
        if self.cells[4 * others] == variable:
            high = self.difference(high, self.cells[4 * others + 1])
            rest = self.cells[4 * others + 2]
        low = self.difference(self.cells[4 * family + 2], rest)
        return self._cache_result(1, family, others, self._changed(family, high, low))

    def without(self, family: int, subsets: int) -> int:
        """The sets of ``family`` that contain no set of ``subsets``. Both are minimal."""
        if family == 0 or subsets == 1:
            return 0
        if family == 1:
            return 1
        variable = self.cells[4 * family]
        while self.cells[4 * subsets] < variable:
            subsets = self.cells[4 * subsets + 2]
        if family == subsets:
            return 0
        if subsets == 0:
            return family
        result = self._cached(2, family, subsets)
        if result >= 0:
            return result
        high, rest = self.cells[4 * family + 1], subsets
        if self.cells[4 * subsets] == variable:
            high = self.without(high, self.cells[4 * subsets + 1])
            rest = self.cells[4 * subsets + 2]
        high = self.without(high, rest)
        low = self.without(self.cells[4 * family + 2], rest)
        return self._cache_result(2, family, subsets, self._changed(family, high, low))

    def _changed(self, family: int, high: int, low: int) -> int:
        if high == self.cells[4 * family + 1] and low == self.cells[4 * family + 2]:
            return family
        return self.node(self.cells[4 * family], high, low)

    def minimal_solutions(
        self,
        variable: "array[int]",
        high: "array[int]",
        low: "array[int]",
        root: int,
        monotone: "array[int]",
    ) -> int:
        """The minimal sets of events that make a flat BDD true when all others are absent.

        A ``monotone`` variable never turns the function off. Then a solution that needs it can
        contain one that does not only by being equal to it, which is far cheaper to find.
        """
        solutions = integers(len(variable))
        solutions[1] = 1
        for node in range(2, root + 1):
            others = solutions[low[node]]
            if monotone[variable[node]]:
                needing_it = self.difference(solutions[high[node]], others)
            else:
                needing_it = self.without(solutions[high[node]], others)
            solutions[node] = self.node(variable[node], needing_it, others)
        return solutions[root]
