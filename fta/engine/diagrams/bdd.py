"""Boolean functions as reduced ordered binary decision diagrams.

``apply`` joins two functions by Shannon expansion on their top variable, and caches each pair of
operands. There are no complement edges, since coherent trees need no negation.

Invariant: variables rise along every path, and no node has equal children.

Source: Bryant, "Graph-based algorithms for Boolean function manipulation" (1986).
"""

from fta.engine.diagrams.node_table import NodeTable

AND, OR = 0, 1
"""Each operator is the number of the terminal that decides it: false for AND, true for OR."""


class Bdd(NodeTable):
    """A function is the index of its root. No node has ``high`` equal to ``low``.

    The operations recurse once for each variable.
    """

    def node(self, variable: int, high: int, low: int) -> int:
        return low if high == low else self._unique(variable, high, low)

    def apply(self, operator: int, first: int, second: int) -> int:
        """The AND or the OR of two functions."""
        return self._apply(operator, first, second)

    def _apply(self, operator: int, first: int, second: int) -> int:
        if first > second:
            first, second = second, first
        if first < 2:
            return first if first == operator else second
        if first == second:
            return first
        result = self._cached(1 + operator, first, second)
        if result >= 0:
            return result
        one, other = 4 * first, 4 * second
        if self.cells[one] > self.cells[other]:
            one, other = other, one
        variable = self.cells[one]
        if variable == self.cells[other]:
            high = self._apply(operator, self.cells[one + 1], self.cells[other + 1])
            low = self._apply(operator, self.cells[one + 2], self.cells[other + 2])
            if high == self.cells[other + 1] and low == self.cells[other + 2]:
                return self._cache_result(1 + operator, first, second, other >> 2)
        else:
            high = self._apply(operator, self.cells[one + 1], other >> 2)
            low = self._apply(operator, self.cells[one + 2], other >> 2)
        if high == low:
            result = low
        elif high == self.cells[one + 1] and low == self.cells[one + 2]:
            result = one >> 2
        else:
            result = self._unique(variable, high, low)
        return self._cache_result(1 + operator, first, second, result)

    def negate(self, function: int) -> int:
        if function < 2:
            return 1 - function
        result = self._cached(3, function, 0)
        if result >= 0:
            return result
        high = self.negate(self.cells[4 * function + 1])
        low = self.negate(self.cells[4 * function + 2])
        return self._cache_result(3, function, 0, self._unique(self.cells[4 * function], high, low))
