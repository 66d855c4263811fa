"""A tree decomposition of a graph, by always removing the node that adds the fewest links.

NetworkX has the heuristic too, but rescans every node at each step, and gives no order.

Invariant: the neighbours that a node has when it is removed all lie on its way to the root.

Source: Kjærulff, "Triangulation of graphs: algorithms giving small total state space" (1990).
"""

import heapq
import random
from collections.abc import Iterable, Iterator
from typing import NamedTuple

WIDEST = 48
"""Past this, no plan could be carried out."""


class Decomposition(NamedTuple):
    """Each node has a bag: itself, and the neighbours that it had when it was removed."""

    entries: int
    """In the tables of all bags together."""
    turn: dict[int, int]
    """When each node was removed, in that order."""
    parent: list[int]
    """By turn, the next turn whose bag takes over those neighbours."""


def nodes_of(bits: int) -> Iterator[int]:
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


def decomposition(nodes: int, links: Iterable[tuple[int, int]], seed: int) -> Decomposition | None:
    """None if a bag grows too wide. The seed breaks ties."""
    beside = [0] * nodes
    for one, other in links:
        beside[one] |= 1 << other
        beside[other] |= 1 << one
    ties = random.Random(seed).sample(range(nodes), nodes)

    def rank(node: int) -> tuple[int, int, int]:
        own = beside[node]
        if own.bit_count() > WIDEST:
            return 1 << 30, ties[node], node
        return sum((own & ~beside[n]).bit_count() - 1 for n in nodes_of(own)), ties[node], node

    heap = sorted(ranks := [rank(node) for node in range(nodes)])
    turn: dict[int, int] = {}
    while heap:
        entry = heapq.heappop(heap)
        if (node := entry[2]) in turn or entry is not ranks[node]:
            continue
        if (own := beside[node]).bit_count() > WIDEST:
            return None
        turn[node] = len(turn)
        touched = own
        for other in nodes_of(own):
            beside[other] = (beside[other] | own) & ~(1 << other | 1 << node)
            touched |= beside[other] if entry[0] else 0
        for other in nodes_of(touched):
            if own >> other & 1 or (beside[other] & own).bit_count() > 1:
                ranks[other] = rank(other)
                heapq.heappush(heap, ranks[other])
    parent = [min((turn[n] for n in nodes_of(beside[node])), default=nodes - 1) for node in turn]
    return Decomposition(sum(2 << bits.bit_count() for bits in beside), turn, parent)
