"""Candidate orders of a BDD's variables.

The order decides the size of a BDD, and no one heuristic suits every tree. These are depth-first
walks with several rankings, and FORCE, which pulls the inputs of each gate together.

Invariant: an order has each input once. It follows the shape of the circuit, so names and the
order of writing only break ties.

Source: Aloul, Markov and Sakallah, "FORCE: a fast and easy-to-implement variable-ordering
heuristic" (2003).
"""

from collections.abc import Callable, Iterator

from fta.engine.preprocess.circuit import Circuit

Order = list[int]
"""The input nodes, from the top of the diagram down."""

_MOST_SUPPORT_BITS = 1 << 31
_MOST_TO_RANK_AGAIN = 100
_FORCE_ROUNDS = 30


def candidate_orders(circuit: Circuit) -> Iterator[Order]:
    """The orders, each worked out when it is asked for. The cheapest comes first."""
    shape = _Shape(circuit)
    size, uses, share = shape.size, shape.uses, shape.share
    small_first = shape.depth_first(lambda node: (size[node], -uses[node], -share[node]))
    yield small_first
    if circuit.inputs * len(circuit.nodes) <= _MOST_SUPPORT_BITS:
        yield shape.familiar_first()
    large_first = shape.depth_first(lambda node: (-size[node], -uses[node], -share[node]))
    yield large_first
    yield shape.pulled_together(large_first)
    yield shape.pulled_together(small_first)
    yield shape.depth_first(lambda node: (-uses[node], -size[node], -share[node]))


class _Shape:
    """``size`` counts the inputs under a node, and ``share`` is its part of the roots' weight."""

    def __init__(self, circuit: Circuit) -> None:
        self.circuit = circuit
        self.children = [[x >> 1 for x in literals] for _, literals in circuit.nodes]
        used = {child for below in self.children for child in below}
        self.heads = sorted({root >> 1 for root in circuit.roots} - used - {0})
        self.uses = circuit.uses()
        self.support: list[int] = []
        if circuit.inputs * len(circuit.nodes) <= _MOST_SUPPORT_BITS:
            self.support = [1 << node for node in range(circuit.inputs + 1)]
            for node in circuit.gates:
                support = 0
                for child in self.children[node]:
                    support |= self.support[child]
                self.support.append(support)
            self.size = [support.bit_count() for support in self.support]
        else:
            self.size = [1] * len(circuit.nodes)
            for node in circuit.gates:
                self.size[node] = 1 + max(self.size[child] for child in self.children[node])
        self.share = [0.0] * len(circuit.nodes)
        for head in self.heads:
            self.share[head] = 1.0
        for node in reversed(circuit.gates):
            part = self.share[node] / len(self.children[node])
            for child in self.children[node]:
                self.share[child] += part

    def depth_first(self, rank: Callable[[int], tuple[float, ...]]) -> Order:
        order, seen, pending = [], set(), sorted(self.heads, key=rank)[::-1]
        while pending:
            node = pending.pop()
            if node not in seen:
                seen.add(node)
                if node <= self.circuit.inputs:
                    order.append(node)
                else:
                    pending += sorted(self.children[node], key=rank)[::-1]
        return order

    def familiar_first(self) -> Order:
        """Depth first, always into the gate with the smallest part of its inputs still to place."""
        order, unplaced = [], (2 << self.circuit.inputs) - 1
        support, size = self.support, self.size

        def rank(node: int) -> tuple[float, ...]:
            new = (support[node] & unplaced).bit_count()
            return new / size[node], size[node], -self.uses[node], -self.share[node]

        path = [sorted(self.heads, key=rank, reverse=True)]
        while path:
            waiting = path[-1]
            if len(waiting) <= _MOST_TO_RANK_AGAIN:
                waiting[:] = sorted((n for n in waiting if support[n] & unplaced), key=rank)[::-1]
            if not waiting:
                path.pop()
            elif support[node := waiting.pop()] & unplaced:
                if node <= self.circuit.inputs:
                    order.append(node)
                    unplaced ^= 1 << node
                else:
                    path.append(sorted(self.children[node], key=rank, reverse=True))
        return order

    def pulled_together(self, order: Order) -> Order:
        """Move each node to the centre of its gates, repeatedly (FORCE; Aloul et al. 2003)."""
        place = [0.0] * len(self.children)
        for position, node in enumerate(order):
            place[node] = position
        groups = [[node, *self.children[node]] for node in self.circuit.gates]
        count = [0] * len(place)
        for group in groups:
            place[group[0]] = sum([place[node] for node in group[1:]]) / (len(group) - 1)
            for node in group:
                count[node] += 1
        nodes = [node for node, groups_in in enumerate(count) if groups_in]
        for _ in range(_FORCE_ROUNDS):
            pull = [0.0] * len(place)
            for group in groups:
                centre = sum([place[node] for node in group]) / len(group)
                for node in group:
                    pull[node] += centre / count[node]
            for position, node in enumerate(sorted(nodes, key=pull.__getitem__)):
                place[node] = position
        return sorted(order, key=place.__getitem__)
