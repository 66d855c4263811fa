"""The unique table and the computed table of a decision diagram under construction.

The unique table makes equal nodes one, so that equal functions have equal indices. The computed
table is a cache of the results of operations.

Invariant: no two nodes are equal, and a node's children have lower indices than it has.

Source: Brace, Rudell and Bryant, "Efficient implementation of a BDD package" (1990).
"""

from array import array

from fta.engine.diagrams.flat import TERMINAL, FlatDiagram, integers, scattered_integers
from fta.engine.effort import Effort, OutOfStepsError, OverLimitError

_STEPS_BETWEEN_TICKS = 1 << (13 if __file__.endswith(".py") else 18)


class NodeTable:
    """Owns its nodes, and keeps the invariants of ``FlatDiagram``. No two nodes are equal.

    Node n takes four cells from 4n: its variable, high, low, and the next node in its bucket.
    A cache entry takes four too: an operation, two operands and the result. A collision
    overwrites an entry, which only costs time.

    An operation that passes ``most_nodes`` or ``most_steps`` raises ``OverLimitError``. The
    tables stay valid, so it can be tried again with more.
    """

    def __init__(self, effort: Effort) -> None:
        self.effort = effort
        self.most_nodes = effort.most_nodes
        self.most_steps = 1 << 62
        self.steps = 0
        self._next_tick = _STEPS_BETWEEN_TICKS
        self._cache_mask = 63
        self._cache = integers(4 * 64)
        self._next_check = 64
        self.size = 2
        self.cells = array("i", [TERMINAL, 0, 0, 0, TERMINAL, 1, 1, 0])
        self._resize(32)

    def allow(self, steps: int) -> None:
        """Let the operations go on until they have taken this many steps in all."""
        self.most_steps = steps
        self._next_check = 0

    def _check(self) -> None:
        if self.steps >= self.most_steps:
            raise OutOfStepsError
        entries = self._cache_mask + 1
        small = entries < 1 << 16
        if self.steps >= (entries if small else 4 * entries) and 4 * entries <= self.most_nodes:
            self._resize_cache(4 * entries if small else 2 * entries)
        self._next_check = min(self.steps + min(entries, _STEPS_BETWEEN_TICKS), self.most_steps)
        if self.steps >= self._next_tick:
            self._next_tick = self.steps + _STEPS_BETWEEN_TICKS
            self.effort.tick(self.size)

    def _resize_cache(self, entries: int) -> None:
        old = self._cache
        self._cache = scattered_integers(4 * entries)
        self._cache_mask = entries - 1
        for entry in range(len(old) >> 2):
            at = 4 * (self._entry(old[4 * entry], old[4 * entry + 1], old[4 * entry + 2]))
            for cell in range(4):
                self._cache[at + cell] = old[4 * entry + cell]

    def _grow(self) -> None:
        if self.size >= self.most_nodes:
            raise OverLimitError
        factor = 4 if self.size < 1 << 20 else 2
        self._resize(min(factor * self.size, self.most_nodes))

    def _resize(self, capacity: int) -> None:
        cells = scattered_integers(4 * capacity)
        cells[: 4 * self.size] = self.cells[: 4 * self.size]
        self.cells = cells
        self.capacity = capacity
        self._index()

    def _index(self) -> None:
        buckets = 32
        while 3 * buckets < 2 * self.capacity:
            buckets *= 2
        self._bucket_mask = buckets - 1
        self._buckets = scattered_integers(buckets)
        for node in range(2, self.size):
            at = 4 * node
            bucket = self._bucket(self.cells[at], self.cells[at + 1], self.cells[at + 2])
            self.cells[at + 3] = self._buckets[bucket]
            self._buckets[bucket] = node

    def _mix(self, first: int, second: int, third: int) -> int:
        mixed = first * 1000000007 + second * 998244353 + third * 1162261459
        return mixed ^ (mixed >> 23)

    def _bucket(self, variable: int, high: int, low: int) -> int:
        """Near the younger child, which was often made just now: memory there is still at hand."""
        return (max(high, low) + (self._mix(variable, high, low) & 4095)) & self._bucket_mask

    def _entry(self, operation: int, first: int, second: int) -> int:
        """Neighbouring operands get neighbouring entries, for the same reason."""
        block = self._mix(operation, first >> 2, second >> 2)
        return (block + (first & 3) + 4 * (second & 3)) & self._cache_mask

    def _unique(self, variable: int, high: int, low: int) -> int:
        bucket = self._bucket(variable, high, low)
        # The newest node has no parent yet, which saves most of the searches.
        if high != self.size - 1 and low != self.size - 1:
            node: int = self._buckets[bucket]
            while node:
                at = 4 * node
                if (
                    self.cells[at + 1] == high
                    and self.cells[at + 2] == low
                    and self.cells[at] == variable
                ):
                    return node
                node = self.cells[at + 3]
        if self.size == self.capacity:
            self._grow()
            bucket = self._bucket(variable, high, low)
        node = self.size
        at = 4 * node
        self.cells[at] = variable
        self.cells[at + 1] = high
        self.cells[at + 2] = low
        self.cells[at + 3] = self._buckets[bucket]
        self._buckets[bucket] = node
        self.size += 1
        return node

    def _cached(self, operation: int, first: int, second: int) -> int:
        """The result of an operation (never 0) if it is in the cache, or else -1."""
        at = 4 * (self._entry(operation, first, second))
        if (
            self._cache[at + 1] == first
            and self._cache[at + 2] == second
            and self._cache[at] == operation
        ):
            return self._cache[at + 3]
        return -1

    def _cache_result(self, operation: int, first: int, second: int, result: int) -> int:
        at = 4 * (self._entry(operation, first, second))
        self._cache[at] = operation
        self._cache[at + 1] = first
        self._cache[at + 2] = second
        self._cache[at + 3] = result
        self._step()
        return result

    def _step(self) -> None:
        self.steps += 1
        if self.steps >= self._next_check:
            self._check()

    def parts(self, node: int) -> tuple[int, int, int]:
        """Its variable, high and low."""
        return self.cells[4 * node], self.cells[4 * node + 1], self.cells[4 * node + 2]

    def top_variable(self, node: int) -> int:
        return self.cells[4 * node]

    def _renumbered(self, roots: "array[int]") -> "array[int]":
        """The new index of each node under ``roots``, or else 0. One more cell has their count."""
        index = scattered_integers(self.size + 1)
        for position in range(len(roots)):
            index[roots[position]] = 1
        for node in range(self.size - 1, 1, -1):
            if index[node]:
                index[self.cells[4 * node + 1]] = 1
                index[self.cells[4 * node + 2]] = 1
        index[0], index[1], size = 0, 1, 2
        for node in range(2, self.size):
            if index[node]:
                index[node] = size
                size += 1
        index[self.size] = size
        return index  # type: ignore[no-any-return]

    def collect_garbage(self, roots: "array[int]") -> None:
        """Drop the nodes that ``roots`` do not need, and put their new indices in ``roots``."""
        index = self._renumbered(roots)
        for node in range(2, self.size):
            if index[node]:
                at = 4 * index[node]
                self.cells[at] = self.cells[4 * node]
                self.cells[at + 1] = index[self.cells[4 * node + 1]]
                self.cells[at + 2] = index[self.cells[4 * node + 2]]
        for position in range(len(roots)):
            roots[position] = index[roots[position]]
        self.size = index[self.size]
        self._cache = scattered_integers(len(self._cache))
        self._index()

    def flatten(self, roots: list[int]) -> FlatDiagram:
        """The nodes under ``roots`` alone."""
        index = self._renumbered(array("i", roots))
        size = index[self.size]
        flat = FlatDiagram(integers(size), integers(size), integers(size), integers(len(roots)))
        variable, high, low = flat.variable, flat.high, flat.low
        variable[0] = variable[1] = TERMINAL
        for node in range(2, self.size):
            if index[node]:
                variable[index[node]] = self.cells[4 * node]
                high[index[node]] = index[self.cells[4 * node + 1]]
                low[index[node]] = index[self.cells[4 * node + 2]]
        for position, root in enumerate(roots):
            flat.roots[position] = index[root]
        return flat
