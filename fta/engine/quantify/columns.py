"""Evaluates a polynomial for many flights or samples at once, each in a column.

Only the slots that depend on a varying event are computed again, for a block of columns at a time.

Invariant: a column has the value that ``passes.evaluate`` would give for its inputs.
"""

from array import array
from typing import Any

from fta.engine.quantify import passes
from fta.engine.quantify.polynomial import Polynomial

_INTERPRETED = __file__.endswith(".py")


class Columns:
    """The slots that depend on ``inputs`` get a value in each column. The rest keep ``value``.

    Input i reads ``table`` from ``starts[i]`` on, and goes round after ``periods[i]`` columns.
    The work goes in blocks of columns that fit the processor's cache. Without a compiler the
    blocks are wide instead, and NumPy runs the inner loops.
    """

    def __init__(
        self, polynomial: Polynomial, value: "array[float]", inputs: "array[int]", columns: int
    ) -> None:
        import numpy as np

        size = polynomial.size
        usual = (1 << 22) // size if _INTERPRETED else min(128, max(16, (1 << 16) // size))
        self.width = max(1, min(columns, usual, (1 << 25) // size))
        self.cells, self.inputs, self.roots = polynomial.cells, inputs, polynomial.roots
        self.active = passes.dependents(polynomial.cells, polynomial.first, inputs)
        self.value = self.rows = np.repeat(value, self.width).reshape(size, self.width)

    def evaluate(self, table: Any, starts: Any, periods: Any, found: Any) -> None:
        """Fill ``found``, which has a row for each root."""
        for first in range(0, found.shape[1], self.width):
            count = min(self.width, found.shape[1] - first)
            self._load(table, starts, periods, first, count)
            self._forward(count)
            for root in range(len(self.roots)):
                slot = self.roots[root]
                if _INTERPRETED:
                    _copy(self.rows, slot, found, root, first, count)
                    continue
                for column in range(count):
                    found[root, first + column] = self.value[slot, column]

    def differentiate(
        self, table: Any, starts: Any, periods: Any, shares: Any, sums: Any, steady: Any
    ) -> float:
        """Add up the derivatives of the first root Q, with the columns weighted by ``shares``.

        The inputs come in pairs: an event's p, and its absence. With B = dQ/dp, row i of ``sums``
        gains B, pB, ppB, pQ and p for pair i. ``steady`` gains the slopes of the constant slots.
        The result is the sum of Q.
        """
        import numpy as np

        slope = slopes = np.zeros_like(self.rows)
        root, whole = self.roots[0], 0.0
        for first in range(0, len(shares), self.width):
            count = min(self.width, len(shares) - first)
            self._load(table, starts, periods, first, count)
            self._forward(count)
            if _INTERPRETED:
                whole += _seed(self.rows, slopes, root, shares[first:][:count])
            else:
                for column in range(count):
                    slope[root, column] += shares[first + column]
                    whole += self.value[root, column] * shares[first + column]
            self._backward(slope, count)
            for pair in range(len(self.inputs) >> 1):
                occurs, absent = self.inputs[2 * pair], self.inputs[2 * pair + 1]
                if _INTERPRETED:
                    _tally(self.rows, slopes, root, occurs, shares[first:][:count], sums[pair])
                    continue
                b = pb = ppb = pq = p = 0.0
                for column in range(count):
                    chance = self.value[occurs, column]
                    change = slope[occurs, column] - slope[absent, column]
                    slope[occurs, column] = slope[absent, column] = 0
                    b += change
                    pb += chance * change
                    ppb += chance * chance * change
                    pq += chance * self.value[root, column] * shares[first + column]
                    p += chance * shares[first + column]
                sums[pair, 0] += b
                sums[pair, 1] += pb
                sums[pair, 2] += ppb
                sums[pair, 3] += pq
                sums[pair, 4] += p
        steady += slopes.sum(axis=1)
        return whole

    def _load(self, table: Any, starts: Any, periods: Any, first: int, count: int) -> None:
        for row in range(len(self.inputs)):
            slot, start, period = self.inputs[row], starts[row], periods[row]
            done, phase = 0, first % period
            while done < count:
                length = min(count - done, period - phase)
                if _INTERPRETED:
                    self.rows[slot, done : done + length] = table[start + phase :][:length]
                else:
                    for column in range(length):
                        self.value[slot, done + column] = table[start + phase + column]
                done, phase = done + length, 0

    def _forward(self, count: int) -> None:
        value, rows = self.value, self.rows
        for position in range(len(self.active)):
            slot = self.active[position]
            a, b = self.cells[4 * slot], self.cells[4 * slot + 1]
            c, d = self.cells[4 * slot + 2], self.cells[4 * slot + 3]
            if _INTERPRETED:
                rows[slot] = rows[a] * rows[b] + rows[c] * rows[d]
                continue
            for column in range(count):
                value[slot, column] = (
                    value[a, column] * value[b, column] + value[c, column] * value[d, column]
                )

    def _backward(self, slope: Any, count: int) -> None:
        """Leaves the slopes of the active slots at 0, ready for the next block."""
        value = self.value
        for position in range(len(self.active) - 1, -1, -1):
            slot = self.active[position]
            for at in range(4 * slot, 4 * slot + 4):
                own, partner = self.cells[at], self.cells[at ^ 1]
                if own < 3:
                    continue
                if _INTERPRETED:
                    _add_product(slope, own, slot, self.rows[partner])
                    continue
                for column in range(count):
                    slope[own, column] += slope[slot, column] * value[partner, column]
            slope[slot, :] = 0


# What NumPy does in place of each inner loop.


def _copy(rows: Any, slot: int, found: Any, root: int, first: int, count: int) -> None:
    found[root, first : first + count] = rows[slot, :count]


def _seed(rows: Any, slopes: Any, root: int, shares: Any) -> float:
    slopes[root, : len(shares)] += shares
    return float((rows[root, : len(shares)] * shares).sum())


def _tally(rows: Any, slopes: Any, root: int, occurs: int, shares: Any, sums: Any) -> None:
    count = len(shares)
    chance, change = rows[occurs, :count], slopes[occurs, :count] - slopes[occurs + 1, :count]
    slopes[occurs : occurs + 2] = 0
    weighted, moved = chance * shares, chance * change
    terms = change, moved, chance * moved, weighted * rows[root, :count], weighted
    sums += [term.sum() for term in terms]


def _add_product(rows: Any, target: int, source: int, factors: Any) -> None:
    rows[target] += rows[source] * factors
