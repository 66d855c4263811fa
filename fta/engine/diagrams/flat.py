"""A finished decision diagram as three arrays.

Without the hash tables that built it, a diagram takes twelve bytes a node, and one loop in the
order of the nodes visits children before their parents.

Invariant: those of ``FlatDiagram``, which every pass relies on.
"""

import mmap
from array import array
from contextlib import suppress
from typing import Any, NamedTuple

TERMINAL = 2**31 - 1
"""The variable of the two terminals, which sorts below every real one."""

_LARGE_PAGE = 1 << 21


class FlatDiagram(NamedTuple):
    """Node i tests ``variable[i]``, and leads to ``high[i]`` if it occurs, else to ``low[i]``.

    Invariants: node 0 is false (no set) and node 1 is true (the empty set); children come
    before their parents; variables increase from a parent to its children.
    """

    variable: "array[int]"
    high: "array[int]"
    low: "array[int]"
    roots: "array[int]"


def integers(count: int) -> "array[int]":
    return array("i", [0]) * count


def reals(count: int) -> "array[float]":
    return array("d", [0.0]) * count


def scattered_integers(count: int) -> Any:
    """Zeros for a table that is read at random. Large pages make that up to twice as fast."""
    if 4 * count < _LARGE_PAGE:
        return integers(count)
    try:
        memory = mmap.mmap(-1, 4 * count, access=mmap.ACCESS_COPY)
    except OSError:
        raise MemoryError from None
    with suppress(AttributeError, OSError):  # Only Linux has them.
        memory.madvise(getattr(mmap, "MADV_HUGEPAGE"))  # noqa: B009
    return memoryview(memory).cast("i")
