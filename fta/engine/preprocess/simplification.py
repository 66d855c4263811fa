"""Rewrites that make the BDD of a circuit cheaper to build.

They are the laws of Boolean algebra: association, absorption and factoring. Each is stated for
ORs, and by the form of ``Circuit`` it holds for ANDs too. Fewer shared inputs also give more
modules.

Invariant: every root keeps its Boolean function.

Source: Niemelä, "On simplification of large fault trees" (1994).
"""

from collections import defaultdict

from fta.engine.preprocess.circuit import FALSE, TRUE, Circuit, CircuitBuilder

_MOST_ROUNDS = 6


def simplified(circuit: Circuit) -> Circuit:
    """Apply all the rewrites for as long as the logic keeps shrinking."""
    circuit = coalesced(circuit)
    for _ in range(_MOST_ROUNDS):
        if max(circuit.uses()) < 2:
            break
        before = _size(circuit)
        circuit = coalesced(factored(coalesced(absorbed(circuit))))
        if _size(circuit) > 0.98 * before:
            break
    return twins_joined(circuit)


def _size(circuit: Circuit) -> int:
    return sum(len(literals) for _, literals in circuit.nodes)


def _start(circuit: Circuit) -> tuple[CircuitBuilder, list[int]]:
    """An empty circuit, and a list for the new literal of each node."""
    return CircuitBuilder(circuit.inputs), list(range(0, 2 * len(circuit.nodes), 2))


def _finish(circuit: Circuit, builder: CircuitBuilder, new: list[int]) -> Circuit:
    return builder.circuit([new[root >> 1] ^ (root & 1) for root in circuit.roots])


def coalesced(circuit: Circuit) -> Circuit:
    """a | (b | c) = a | b | c, where nothing else uses the inner gate."""
    nodes, uses = circuit.nodes, circuit.uses()
    inner = {
        x
        for votes, literals in nodes
        if votes == 1
        for x in literals
        if not x & 1 and uses[x >> 1] == 1 and nodes[x >> 1][0] == 1
    }
    if not inner:
        return circuit
    builder, new = _start(circuit)
    for node in circuit.gates:
        if 2 * node not in inner:
            votes, pending, literals = nodes[node][0], list(nodes[node][1]), []
            while pending:
                x = pending.pop()
                if x in inner:
                    pending += nodes[x >> 1][1]
                else:
                    literals.append(new[x >> 1] ^ (x & 1))
            new[node] = builder.at_least(votes, literals)
    return _finish(circuit, builder, new)


def absorbed(circuit: Circuit) -> Circuit:
    """a | f(a) = a | f(false), through all the gates that only this OR leads to."""
    nodes, uses = circuit.nodes, circuit.uses()
    builder, new = _start(circuit)
    private = {
        x >> 1 for _, literals in nodes for x in literals if uses[x >> 1] == 1 and nodes[x >> 1][0]
    }
    false: set[int] = set()
    for head in (node for node in circuit.gates if node not in private):
        # A node is met twice: on the way down, and then with what it added to ``false``.
        pending: list[tuple[int, list[int] | None]] = [(head, None)]
        while pending:
            node, added = pending.pop()
            votes, literals = nodes[node]
            if added is None:
                shared = [x for x in literals if uses[x >> 1] > 1] if votes == 1 else []
                added = [x for x in shared if x not in false and x ^ 1 not in false]
                false.update(added)
                pending.append((node, added))
                pending += [(x >> 1, None) for x in literals if x >> 1 in private]
                continue
            false.difference_update(added)
            new[node] = builder.at_least(
                votes,
                [
                    FALSE if x in false else TRUE if x ^ 1 in false else new[x >> 1] ^ (x & 1)
                    for x in literals
                ],
            )
    return _finish(circuit, builder, new)


def factored(circuit: Circuit) -> Circuit:
    """a & b | a & c = a & (b | c), and the like for what all the inputs of a vote share."""
    uses = circuit.uses()
    builder, new = _start(circuit)
    for node in circuit.gates:
        votes, old = circuit.nodes[node]
        literals = [new[x >> 1] ^ (x & 1) for x in old]
        if votes > 1:
            new[node] = _factored_vote(builder, votes, literals)
            continue
        products, others = [], []
        for before, x in zip(old, literals, strict=True):
            if x & 1 and builder.nodes[x >> 1][0] == 1 and uses[before >> 1] == 1:
                products.append(x)
            else:
                others.append(x)
        new[node] = builder.any_of(others + _factored_products(builder, products))
    return _finish(circuit, builder, new)


def _factored_products(builder: CircuitBuilder, products: list[int]) -> list[int]:
    """Fewer ANDs with the same OR. The commonest factor is taken out first."""
    if len(products) < 2:
        return products
    holders = defaultdict(list)
    for product in products:
        for x in builder.nodes[product >> 1][1]:
            holders[x].append(product)
    left, made = set(products), []
    for group in sorted((g for g in holders.values() if len(g) > 1), key=len, reverse=True):
        sets = [set(builder.nodes[product >> 1][1]) for product in group if product in left]
        if len(sets) > 1:
            common = set.intersection(*sets)
            rest = builder.all_of([builder.any_of(own - common) for own in sets])
            made.append(builder.any_of([*common, rest]) ^ 1)
            left.difference_update(group)
    return [*left, *made]


def _factored_vote(builder: CircuitBuilder, votes: int, literals: list[int]) -> int:
    sign = literals[0] & 1
    if all(x & 1 == sign and builder.nodes[x >> 1][0] == 1 for x in literals):
        sets = [set(builder.nodes[x >> 1][1]) for x in literals]
        if common := set.intersection(*sets):
            rest = builder.at_least(votes, [builder.any_of(own - common) ^ sign for own in sets])
            return builder.any_of([*common, rest ^ sign]) ^ sign
    return builder.at_least(votes, literals)


def twins_joined(circuit: Circuit) -> Circuit:
    """Give a gate of their own to literals that only ever stand together in the same ORs."""
    parents = defaultdict(list)
    for node in circuit.gates:
        if circuit.nodes[node][0] == 1:
            for x in circuit.nodes[node][1]:
                parents[x].append(node)
    uses, twins = circuit.uses(), defaultdict(list)
    for x, own in parents.items():
        if len(own) == uses[x >> 1]:
            twins[tuple(own)].append(x)
    group_of = {x: group for group in twins.values() if len(group) > 1 for x in group}
    builder, new = _start(circuit)
    for node in circuit.gates:
        votes, old = circuit.nodes[node]
        literals = []
        for x in old:
            if x not in group_of:
                literals.append(new[x >> 1] ^ (x & 1))
            elif x == group_of[x][0]:
                literals.append(builder.any_of([new[y >> 1] ^ (y & 1) for y in group_of[x]]))
        new[node] = builder.at_least(votes, literals)
    return _finish(circuit, builder, new)
