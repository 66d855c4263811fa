"""A circuit as a product of small tables, whose sum over all values is its probability.

Each input has a table of its two chances. Each gate has one that is 1 where the gate agrees with
its inputs, and else 0. A wide OR is first split into ORs of two, which pair the inputs that lie
close together in a tree decomposition of the circuit.

Invariant: no table has a negative entry, so nothing cancels, and small probabilities keep their
digits.

Source: Dechter, "Bucket elimination: a unifying framework for reasoning" (1999).
"""

import heapq
from collections.abc import Iterator, Sequence
from itertools import combinations

from fta.engine.elimination.min_fill import Decomposition, decomposition
from fta.engine.preprocess.circuit import FALSE, TRUE, Circuit, CircuitBuilder, Vote

_WIDEST_VOTE = 5


def of_wires(circuit: Circuit, seed: int = 0) -> Decomposition | None:
    """Of the graph that joins each gate to its inputs."""
    wires = ((gate, x >> 1) for gate in circuit.gates for x in circuit.nodes[gate][1])
    return decomposition(len(circuit.nodes), wires, seed)


class _Unshared(CircuitBuilder):
    """Two gates that pair the same inputs keep a pair each. A shared one would link them."""

    def _gate(self, vote: Vote) -> int:
        self.nodes.append(vote)
        return 2 * len(self.nodes) - 2


def narrowed(circuit: Circuit, bags: Decomposition) -> Circuit:
    """The same logic, in gates of few inputs."""
    builder = _Unshared(circuit.inputs)
    new = list(range(0, 2 * circuit.inputs + 2, 2))
    for gate in circuit.gates:
        votes, literals = circuit.nodes[gate]
        placed = [
            (min(bags.turn[gate], bags.turn[x >> 1]), new[x >> 1] ^ (x & 1)) for x in literals
        ]
        if votes == 1:
            new.append(_paired(builder, placed, bags.parent))
        elif len(literals) <= _WIDEST_VOTE:
            new.append(builder.at_least(votes, [literal for _, literal in placed]))
        else:
            new.append(_tallied(builder, votes, [literal for _, literal in sorted(placed)]))
    return builder.circuit([new[root >> 1] ^ (root & 1) for root in circuit.roots])


def _paired(builder: CircuitBuilder, placed: list[tuple[int, int]], parent: list[int]) -> int:
    """Each input climbs the tree of bags until it meets another, and the two become one."""
    heap = placed.copy()
    heapq.heapify(heap)
    while len(heap) > 1:
        bag, literal = heapq.heappop(heap)
        if heap[0][0] == bag:
            heapq.heapreplace(heap, (bag, builder.any_of([literal, heap[0][1]])))
        else:
            heapq.heappush(heap, (parent[bag], literal))
    return heap[0][1]


def _tallied(builder: CircuitBuilder, votes: int, literals: Sequence[int]) -> int:
    reached = [TRUE] + [FALSE] * votes
    for literal in literals:
        for count in range(votes, 0, -1):
            one_more = builder.all_of([reached[count - 1], literal])
            reached[count] = builder.any_of([reached[count], one_more])
    return reached[votes]


def scopes(circuit: Circuit) -> Iterator[tuple[int, ...]]:
    """The nodes that each table depends on. There is a table for each node but the constant."""
    for node in range(1, len(circuit.nodes)):
        yield (node, *dict.fromkeys(x >> 1 for x in circuit.nodes[node][1]))


def of_tables(circuit: Circuit, seed: int) -> Decomposition | None:
    """Of the graph that joins the nodes of each table."""
    links = (pair for scope in scopes(circuit) for pair in combinations(scope, 2))
    return decomposition(len(circuit.nodes), links, seed)
