"""Many states side by side, so that one operation on two integers applies a gate to them all.

A state is a row of bits. Each column is held as one Python integer, whose bit r belongs to row r.
Rows are compared and copied in the other form, as packed bytes.

Source: the transposition of bit matrices in Warren, "Hacker's Delight", section 7-3.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Packed = NDArray[np.uint8]
Indices = NDArray[np.intp]

_EXCHANGES = ((7, 0x00AA00AA00AA00AA), (14, 0x0000CCCC0000CCCC), (28, 0x00000000F0F0F0F0))


@dataclass
class Rows:
    columns: list[int]
    origins: Indices
    """For each row, the move that it is an outcome of."""

    @staticmethod
    def unpacked(packed: Packed, origins: Indices) -> "Rows":
        columns = [int.from_bytes(line.tobytes(), "little") for line in _transposed(packed)]
        return Rows(columns, origins)

    @property
    def every(self) -> int:
        return (1 << len(self.origins)) - 1

    def packed(self) -> Packed:
        size = -(-len(self.origins) // 8)
        data = b"".join([column.to_bytes(size, "little") for column in self.columns])
        lines = np.frombuffer(data, np.uint8).reshape(len(self.columns), size)
        return _transposed(lines)[: len(self.origins)]

    def flags(self, column: int) -> NDArray[np.bool_]:
        data = np.frombuffer(column.to_bytes(-(-len(self.origins) // 8), "little"), np.uint8)
        return np.unpackbits(data, count=len(self.origins), bitorder="little").view(np.bool_)

    def copies(self, selections: Sequence[int]) -> tuple["Rows", list[int], Indices]:
        """The rows of each selection in turn, where each selection now is, and what was copied."""
        picked = [np.flatnonzero(self.flags(selection)) for selection in selections]
        places, first = [], 0
        for rows in picked:
            places.append((1 << len(rows)) - 1 << first)
            first += len(rows)
        copied = np.concatenate(picked)
        return Rows.unpacked(self.packed()[copied], self.origins[copied]), places, copied

    def distinct(self) -> "Rows":
        """Each outcome of each move once, in the order of the moves."""
        packed = self.packed()
        moves = self.origins.astype(">u4").view(np.uint8).reshape(-1, 4)
        _, kept = np.unique(keys(np.hstack([moves, packed])), return_index=True)
        return Rows.unpacked(packed[kept], self.origins[kept])


def keys(packed: Packed) -> NDArray[np.void]:
    """Each row as one value."""
    return np.ascontiguousarray(packed).view(f"V{packed.shape[1]}").ravel()


def at_least(count: int, columns: Sequence[int], every: int) -> int:
    """The rows in which so many of these columns are set."""
    if count == 1:
        found = 0
        for column in columns:
            found |= column
        return found
    if count == len(columns):
        for column in columns:
            every &= column
        return every
    reached = [every] + [0] * count
    for column in columns:
        for level in range(count, 0, -1):
            reached[level] |= reached[level - 1] & column
    return reached[count]


def _transposed(packed: Packed) -> Packed:
    """The bits with rows and columns exchanged. Both are filled up to whole bytes."""
    height, width = -(-len(packed) // 8), packed.shape[1]
    padded = np.zeros((8 * height, width), np.uint8)
    padded[: len(packed)] = packed
    blocks = np.ascontiguousarray(padded.reshape(height, 8, width).transpose(0, 2, 1)).view("<u8")
    for shift, mask in _EXCHANGES:
        differing = (blocks ^ (blocks >> np.uint64(shift))) & np.uint64(mask)
        blocks ^= differing ^ (differing << np.uint64(shift))
    return np.ascontiguousarray(blocks.view(np.uint8).reshape(height, 8 * width).T)
