"""Single passes over the cells of a ``Polynomial``, whose slots start at ``first``.

A pass upwards gives values, counts or extremes. A pass downwards gives the derivative by every
event at once, which is reverse-mode differentiation.

Invariant: a slot refers only to earlier slots, so no pass needs recursion.

Source: Dutuit and Rauzy, "Efficient algorithms to assess component and gate importance in fault
tree analysis" (2001).
"""

from array import array
from typing import Any

from fta.engine.diagrams.flat import integers


def shifted_cells(
    variable: "array[int]",
    high: "array[int]",
    low: "array[int]",
    occurs: "array[int]",
    absent: "array[int]",
    shift: int,
    negated: int,
) -> "array[int]":
    """The cells of a flat diagram whose node n goes to slot n + ``shift``."""
    cells = made = integers(4 * (len(variable) - 2))
    for node in range(2, len(variable)):
        at = 4 * (node - 2)
        cells[at] = occurs[variable[node]]
        cells[at + 1] = high[node] + shift if high[node] > 1 else high[node] ^ negated
        cells[at + 2] = absent[variable[node]]
        cells[at + 3] = low[node] + shift if low[node] > 1 else low[node] ^ negated
    return made


def needed_cells(cells: "array[int]", first: int, root: int) -> "array[int]":
    """The cells that ``root`` needs, renumbered in their order."""
    index = integers(max(first, root + 1))
    index[root], size = 1, first
    for slot in range(root, first - 1, -1):
        if index[slot]:
            size += 1
            for at in range(4 * slot, 4 * slot + 4):
                index[cells[at]] = 1
    kept = made = integers(4 * size)
    for slot in range(first):
        index[slot] = slot
    size = first
    for slot in range(first, root + 1):
        if index[slot]:
            for at in range(4):
                kept[4 * size + at] = index[cells[4 * slot + at]]
            index[slot] = size
            size += 1
    return made


def evaluate(cells: "array[int]", first: int, value: "array[float]") -> None:
    """Fill in the value of every slot, given those before ``first``."""
    for slot in range(first, len(value)):
        at = 4 * slot
        value[slot] = (
            value[cells[at]] * value[cells[at + 1]] + value[cells[at + 2]] * value[cells[at + 3]]
        )


def differentiate(
    cells: "array[int]", first: int, value: "array[float]", slope: "array[float]"
) -> None:
    """Carry the derivatives in ``slope`` down to the events, by the chain rule."""
    for slot in range(len(value) - 1, first - 1, -1):
        if slope[slot]:
            for at in range(4 * slot, 4 * slot + 4):
                slope[cells[at]] += slope[slot] * value[cells[at ^ 1]]


def dependents(cells: "array[int]", first: int, inputs: "array[int]") -> "array[int]":
    """The other slots whose values depend on these, in ascending order."""
    marked = integers(len(cells) >> 2)
    found = made = integers(len(marked))
    for at in range(len(inputs)):
        marked[inputs[at]] = 1
    count = 0
    for slot in range(first, len(marked)):
        at = 4 * slot
        if (
            not marked[slot]
            and (marked[cells[at]] | marked[cells[at + 1]] | marked[cells[at + 2]])
            | marked[cells[at + 3]]
        ):
            marked[slot] = 1
            found[count] = slot
            count += 1
    return made[:count]


def extreme_products(
    cells: "array[int]", first: int, least: "array[float]", most: "array[float]"
) -> None:
    """The smallest and the largest product of weights among the sets of each slot."""
    for slot in range(first, len(least)):
        factor, high, low = cells[4 * slot], cells[4 * slot + 1], cells[4 * slot + 3]
        least[slot] = least[factor] * least[high]
        most[slot] = most[factor] * most[high]
        if low:
            least[slot] = min(least[slot], least[low])
            most[slot] = max(most[slot], most[low])


def extreme_sums(cells: "array[int]", first: int, least: "array[int]", most: "array[int]") -> None:
    """The smallest and the largest sum of weights among the sets of each slot."""
    for slot in range(first, len(least)):
        factor, high, low = cells[4 * slot], cells[4 * slot + 1], cells[4 * slot + 3]
        least[slot] = least[factor] + least[high]
        most[slot] = most[factor] + most[high]
        if low:
            least[slot] = min(least[slot], least[low])
            most[slot] = max(most[slot], most[low])


def count_sets(cells: "array[int]", first: int, fewest: "array[int]", digit_bits: int) -> Any:
    """The sets of the last slot, counted in Python's unbounded integers.

    With ``digit_bits`` 0 this is their number. Otherwise it is a number in base 2**digit_bits
    whose k-th digit counts the sets that have k more members than the ``fewest`` of that slot.
    """
    last_use = integers(len(fewest))
    for at in range(4 * first, len(cells)):
        last_use[cells[at]] = at >> 2
    counts: list[Any] = [0] + [1] * (first - 1)
    for slot in range(first, len(fewest)):
        factor, high, low = cells[4 * slot], cells[4 * slot + 1], cells[4 * slot + 3]
        count = counts[high] if factor < first else counts[factor] * counts[high]
        if low:
            gap = (fewest[factor] + fewest[high] - fewest[low]) * digit_bits
            count = (count << gap) + counts[low] if gap > 0 else count + (counts[low] << -gap)
        counts.append(count)
        for at in range(4 * slot, 4 * slot + 4):
            if cells[at] >= first and last_use[cells[at]] == slot:
                counts[cells[at]] = None
    return counts[len(fewest) - 1]
