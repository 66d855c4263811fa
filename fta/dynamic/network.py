"""One independent part of a dynamic tree, as numbered nodes of four kinds.

Every dynamic gate is made of these. ``por(A, B)`` is FIRST(A, B), and ``pand(A, B)`` is that and B.
A network has no names, so parts of the same shape and data are equal, and are solved once.

Invariant: each node comes after its inputs.
"""

from enum import IntEnum
from typing import NamedTuple

from fta.foundation.graphs import reached


class Kind(IntEnum):
    EVENT = 0
    VOTE = 1
    FIRST = 2
    """Its first input has failed, and not after its second."""
    SPARE = 3


class Node(NamedTuple):
    kind: Kind
    inputs: tuple[int, ...] = ()
    votes: int = 0
    awake: bool = True
    """It is in use from the start, and waits for no spare gate."""
    rate: float = 0.0
    dormancy: float = 1.0
    chance: float = 0.0
    """Of being failed when a flight begins."""
    given: bool = False
    """It is failed in every flight."""
    interval: float = 0.0
    """The hours between its checks, or 0 if it is repaired after each flight."""


class Restriction(NamedTuple):
    """A sequence, or else a mutual exclusion."""

    in_order: bool
    inputs: tuple[int, ...]


class Network(NamedTuple):
    nodes: tuple[Node, ...]
    outputs: tuple[int, ...]
    """What the rest of the tree uses."""
    dependencies: tuple[tuple[int, int], ...] = ()
    """Each trigger, with an event that it fails."""
    coins: tuple[tuple[int, int], ...] = ()
    """Each trigger, with an event for its chance, which is not drawn again while it is failed."""
    restrictions: tuple[Restriction, ...] = ()
    monotone: bool = True
    """No output that fails can make the top less likely."""

    @property
    def intervals(self) -> tuple[float, ...]:
        return tuple(sorted({node.interval for node in self.nodes if node.interval}))

    def of_kind(self, kind: Kind) -> list[int]:
        return [index for index, node in enumerate(self.nodes) if node.kind is kind]

    def under(self, *tops: int) -> set[int]:
        return reached(tops, lambda index: self.nodes[index].inputs)
