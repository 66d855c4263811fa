"""BDD operations that leave out improbable branches.

``apply`` works level by level, so it knows the weight of all the paths to a pair of operands
before it expands that pair. A pair that is too light gets a simple answer that errs towards false.

Invariant: the result implies the true result, so its probability is a lower bound.

Source: the truncated BDD of Jung, Han and Ha, "A fast BDD algorithm for large coherent fault trees
analysis" (2004).
"""

from array import array

from fta.engine.diagrams.bdd import Bdd
from fta.engine.diagrams.flat import integers, reals
from fta.engine.diagrams.node_table import NodeTable
from fta.engine.effort import Effort

_FIELDS = 4
"""Of a request: its two answers or requests, the next request of its level, and the last done."""


class PrunedBdd(Bdd):
    """The result of ``apply`` implies the true result. They differ only on light branches.

    A branch weighs the product of ``occurs`` and ``absent`` along it. Where branches meet, their
    weights add up if ``summing``: they are probabilities. Otherwise the largest counts, and the
    result is right for each single state of the events that weighs at least ``floor``.

    The work goes level by level, so that all the ways to a pair of operands are known before it
    is judged.
    """

    def __init__(
        self,
        effort: Effort,
        occurs: "array[float]",
        absent: "array[float]",
        floor: float,
        summing: bool,
    ) -> None:
        super().__init__(effort)
        # Each node also has its weights, and the requests of an operation need room as well.
        self.most_nodes = max(64, effort.most_nodes // 3)
        self.occurs, self.absent, self.floor, self.summing = occurs, absent, floor, summing
        self.pruned = False
        self._weights, self._weighed = array("d", [1.0, 0.0, 0.0, 1.0]), 2
        self._reach, self._links = reals(64), integers(_FIELDS * 64)

    def collect_garbage(self, roots: "array[int]") -> None:
        Bdd.collect_garbage(self, roots)
        self._weighed = 2

    def apply(self, operator: int, first: int, second: int) -> int:
        self._weigh_new_nodes()
        self._requests = NodeTable(self.effort)
        self._requests.most_nodes = self.most_nodes
        self._waiting = integers(len(self.occurs))
        root = self._ask(operator, first, second, 1.0)
        level, done, count = min(self.cells[4 * first], self.cells[4 * second]), 0, 2
        while count < self._requests.size:
            request = self._waiting[level]
            if request:
                self._waiting[level] = self._links[_FIELDS * request + 2]
                self._links[_FIELDS * request + 3] = done
                self._expand(operator, request, level)
                done, count = request, count + 1
            else:
                level += 1
        while done:
            at = _FIELDS * done
            high, low = self._answer(self._links[at]), self._answer(self._links[at + 1])
            node = self.node(self._requests.cells[4 * done], high, low)
            self._links[at] = node
            done = self._links[at + 3]
        return self._answer(root)

    def gap(self, low: int, rest: int) -> float:
        """The share of not ``rest`` that ``low`` fails to cover, by weight."""
        self._weigh_new_nodes()
        upper = self._weights[2 * rest]
        return 1 - self._weights[2 * low + 1] / upper if upper else 0.0

    def _answer(self, link: int) -> int:
        return link if link >= 0 else self._links[_FIELDS * ~link]

    def _meet(self, one: float, other: float) -> float:
        return one + other if self.summing else max(one, other)

    def _ask(self, operator: int, first: int, second: int, reach: float) -> int:
        """A node if the answer is plain, and else the complement of a request."""
        if first > second:
            first, second = second, first
        if first < 2 or first == second:
            return first if first == operator else second
        level = min(self.cells[4 * first], self.cells[4 * second])
        known = self._requests.size
        request = self._requests._unique(level, first, second)
        if request < known:
            self._reach[request] = self._meet(self._reach[request], reach)
            return ~request
        if request == len(self._reach):
            self._reach = _longer_reals(self._reach, 2 * request)
            links = integers(2 * _FIELDS * request)
            links[: _FIELDS * request] = self._links
            self._links = links
        self._reach[request] = reach
        self._links[_FIELDS * request + 2] = self._waiting[level]
        self._waiting[level] = request
        return ~request

    def _expand(self, operator: int, request: int, level: int) -> None:
        one, other = self._requests.cells[4 * request + 1], self._requests.cells[4 * request + 2]
        if self._weights[2 * one + 1] < self._weights[2 * other + 1] or (
            self._weights[2 * one] > self._weights[2 * other]
            and self._weights[2 * one + 1] == self._weights[2 * other + 1]
        ):
            one, other = other, one
        # An AND that is given up is false, and an OR is its likelier operand.
        at_stake = self._weights[2 * other + 1]
        if operator:
            at_stake = min(at_stake, self._weights[2 * one])
        reach = self._reach[request]
        if reach * at_stake < self.floor:
            high = low = one if operator else 0
            self.pruned = True
        else:
            high = self._ask(
                operator,
                self._branch(one, level, 1),
                self._branch(other, level, 1),
                reach * self.occurs[level],
            )
            low = self._ask(
                operator,
                self._branch(one, level, 2),
                self._branch(other, level, 2),
                reach * self.absent[level],
            )
        self._links[_FIELDS * request] = high
        self._links[_FIELDS * request + 1] = low
        self._step()

    def _branch(self, node: int, level: int, side: int) -> int:
        return self.cells[4 * node + side] if self.cells[4 * node] == level else node

    def _weigh_new_nodes(self) -> None:
        """Cell 2n weighs the ways in which node n is false, and the next those where it is true."""
        if 2 * self.size > len(self._weights):
            self._weights = _longer_reals(self._weights, 2 * self.capacity)
        for node in range(self._weighed, self.size):
            level, high, low = (
                self.cells[4 * node],
                self.cells[4 * node + 1],
                self.cells[4 * node + 2],
            )
            for value in range(2):
                self._weights[2 * node + value] = self._meet(
                    self.occurs[level] * self._weights[2 * high + value],
                    self.absent[level] * self._weights[2 * low + value],
                )
        self._weighed = self.size


def _longer_reals(old: "array[float]", count: int) -> "array[float]":
    new = reals(count)
    new[: len(old)] = old
    return new
