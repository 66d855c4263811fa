"""Cuts a circuit into modules, which are solved one by one.

A module shares no event with the rest, so it stands in its parent as one variable. Inputs of an OR
that are independent only as a group first get a gate of their own.

Invariant: each module is false while all its inputs are, so that its cut sets can be put in place
of its variable.

Source: Birnbaum and Esary, "Modules of coherent binary systems" (1965).
"""

from typing import NamedTuple

from fta.engine.preprocess.circuit import INPUT, Circuit, CircuitBuilder
from fta.engine.preprocess.module_detection import VisitDates


class Piece(NamedTuple):
    """One module. Its first root is its value to the piece that uses it.

    That value is false while all inputs are, so the cut sets of the pieces compose. A source
    s >= 0 is that input of the whole logic, and s < 0 is the earlier piece ~s.
    """

    circuit: Circuit
    sources: tuple[int, ...]


class Split(NamedTuple):
    """The pieces, the outermost last, and the piece and root that each original root became."""

    pieces: list[Piece]
    places: list[tuple[int, int]]


def split(circuit: Circuit) -> Split:
    """All roots must be under the first one, or else the last piece holds those that are not."""
    circuit = _clustered(circuit)
    independent = _visits(circuit).independent
    independent[circuit.roots[0] >> 1] = False
    rest = circuit.at_rest()
    heads = [node for node in circuit.gates if independent[node]]
    number = {node: index for index, node in enumerate(heads)}
    owner = [len(heads)] * len(circuit.nodes)
    members: list[list[int]] = [[] for _ in range(len(heads) + 1)]
    for node in reversed(circuit.gates):
        own = owner[node] = number.get(node, owner[node])
        members[own].append(node)
        for literal in circuit.nodes[node][1]:
            owner[literal >> 1] = own
    roots = [[2 * head + rest[head]] for head in heads] + [[]]
    places = []
    for root in circuit.roots:
        own = owner[root >> 1]
        places.append((own, len(roots[own])))
        roots[own].append(root)
    pieces = [
        _piece(circuit, gates[::-1], own_roots, number, rest)
        for gates, own_roots in zip(members, roots, strict=True)
    ]
    return Split(pieces, places)


def _visits(circuit: Circuit) -> VisitDates:
    children = [[x >> 1 for x in literals] for _, literals in circuit.nodes]
    used = {child for below in children for child in below}
    return VisitDates(children, {root >> 1 for root in circuit.roots} - used)


def _clustered(circuit: Circuit) -> Circuit:
    """Give a gate of its own to each group of an OR's inputs that is independent as a group."""
    visits = _visits(circuit)
    builder, new = CircuitBuilder(circuit.inputs), list(range(0, 2 * len(circuit.nodes), 2))
    for node in circuit.gates:
        votes, old = circuit.nodes[node]
        literals = {x >> 1: new[x >> 1] ^ (x & 1) for x in old} if votes == 1 else {}
        if len(literals) < 3:
            new[node] = builder.at_least(votes, [new[x >> 1] ^ (x & 1) for x in old])
            continue
        clusters = visits.clusters(node, list(literals))
        own = builder.any_of(
            [builder.any_of([literals.pop(child) for child in group]) for group in clusters]
        )
        new[node] = builder.any_of([own, *literals.values()])
    return builder.circuit([new[root >> 1] ^ (root & 1) for root in circuit.roots])


def _piece(
    circuit: Circuit, gates: list[int], roots: list[int], number: dict[int, int], rest: list[int]
) -> Piece:
    used = dict.fromkeys(x >> 1 for node in gates for x in circuit.nodes[node][1])
    used.update(dict.fromkeys(root >> 1 for root in roots))
    for node in (0, *gates):
        used.pop(node, None)
    new = {node: 2 * index + rest[node] for index, node in enumerate(used, 1)}
    new[0] = 0
    nodes = [INPUT] * (len(used) + 1)
    for node in gates:
        votes, literals = circuit.nodes[node]
        new[node] = 2 * len(nodes)
        nodes.append((votes, tuple([new[x >> 1] ^ (x & 1) for x in literals])))
    local = Circuit(len(used), tuple(nodes), tuple([new[x >> 1] ^ (x & 1) for x in roots]))
    return Piece(local, tuple([~number[node] if node in number else node - 1 for node in used]))
