"""Boolean logic in the one form that the engine works on: votes over literals.

A literal is twice the number of a node, plus one if it is negated. An OR is a vote of one, and an
AND is a negated OR of negated inputs, so a rule for ORs also covers its dual.

Invariant: a gate comes after its inputs, has no constant among them, and equals no other gate.

Source: the literals and structural hashing of and-inverter graphs (Kuehlmann et al. 2002).
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

FALSE, TRUE = 0, 1
PLAIN, NEGATED = 1, 2
FLIPPED = 0, NEGATED, PLAIN, PLAIN | NEGATED

Vote = tuple[int, tuple[int, ...]]
"""How many of the literals must be true. A node with no literals is an input."""

INPUT: Vote = (0, ())


class Circuit(NamedTuple):
    """Node 0 is false, the next ``inputs`` nodes are the inputs, and gates follow what they use."""

    inputs: int
    nodes: tuple[Vote, ...]
    roots: tuple[int, ...]

    @property
    def gates(self) -> range:
        return range(self.inputs + 1, len(self.nodes))

    def uses(self) -> list[int]:
        """How often each node is an input of a gate, or a root."""
        count = [0] * len(self.nodes)
        for _, literals in (*self.nodes, (0, self.roots)):
            for literal in literals:
                count[literal >> 1] += 1
        return count

    def at_rest(self) -> list[int]:
        """The value of each node while every input is false."""
        value = [0] * len(self.nodes)
        for node in self.gates:
            votes, literals = self.nodes[node]
            value[node] = int(sum([value[x >> 1] ^ (x & 1) for x in literals]) >= votes)
        return value

    def signs(self) -> list[int]:
        """For each node: PLAIN if it counts for a root by being true, NEGATED if by being false."""
        sign = [0] * len(self.nodes)
        for root in self.roots:
            sign[root >> 1] |= NEGATED if root & 1 else PLAIN
        for node in reversed(self.gates):
            own = sign[node], FLIPPED[sign[node]]
            for literal in self.nodes[node][1]:
                sign[literal >> 1] |= own[literal & 1]
        return sign


class CircuitBuilder:
    """Logic under construction. It folds constants, and makes equal gates one."""

    def __init__(self, inputs: int) -> None:
        self.inputs = inputs
        self.nodes = [INPUT] * (inputs + 1)
        self._known: dict[Vote, int] = {}

    def any_of(self, literals: Iterable[int]) -> int:
        distinct = set(literals)
        distinct.discard(FALSE)
        if len(distinct) < 2:
            return distinct.pop() if distinct else FALSE
        if TRUE in distinct or len({x >> 1 for x in distinct}) < len(distinct):
            return TRUE
        return self._gate((1, tuple(sorted(distinct))))

    def all_of(self, literals: Iterable[int]) -> int:
        return self.any_of([literal ^ 1 for literal in literals]) ^ 1

    def at_least(self, votes: int, literals: Sequence[int]) -> int:
        """An input that is given twice counts twice."""
        if votes == 1:
            return self.any_of(literals)
        votes -= literals.count(TRUE)
        literals = sorted(literal for literal in literals if literal > TRUE)
        if votes < 1 or votes > len(literals):
            return TRUE if votes < 1 else FALSE
        if votes == 1:
            return self.any_of(literals)
        if votes == len(literals):
            return self.all_of(literals)
        return self._gate((votes, tuple(literals)))

    def _gate(self, vote: Vote) -> int:
        literal = self._known.setdefault(vote, 2 * len(self.nodes))
        if literal == 2 * len(self.nodes):
            self.nodes.append(vote)
        return literal

    def include(self, circuit: Circuit, inputs: Sequence[int]) -> list[int]:
        """Copy in other logic with these literals for its inputs, and return its roots."""
        new = [FALSE, *inputs]
        for votes, literals in circuit.nodes[circuit.inputs + 1 :]:
            new.append(self.at_least(votes, [new[x >> 1] ^ (x & 1) for x in literals]))
        return [new[root >> 1] ^ (root & 1) for root in circuit.roots]

    def circuit(self, roots: Sequence[int]) -> Circuit:
        """The finished logic, without the gates that ``roots`` do not need."""
        needed = bytearray(len(self.nodes))
        for root in roots:
            needed[root >> 1] = 1
        for node in range(len(self.nodes) - 1, self.inputs, -1):
            if needed[node]:
                for literal in self.nodes[node][1]:
                    needed[literal >> 1] = 1
        if all(needed[self.inputs + 1 :]):
            return Circuit(self.inputs, tuple(self.nodes), tuple(roots))
        new = list(range(0, 2 * len(self.nodes), 2))
        nodes = self.nodes[: self.inputs + 1]
        for node in range(self.inputs + 1, len(self.nodes)):
            if needed[node]:
                new[node] = 2 * len(nodes)
                votes, literals = self.nodes[node]
                nodes.append((votes, tuple([new[x >> 1] | (x & 1) for x in literals])))
        return Circuit(self.inputs, tuple(nodes), tuple(new[x >> 1] | (x & 1) for x in roots))
