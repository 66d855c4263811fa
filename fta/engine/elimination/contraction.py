"""Carries out a plan: multiplies the tables in pairs, each pair as one product of matrices.

Invariant: a node is summed out only when no other table depends on it.
"""

import math
from collections.abc import Mapping, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fta.engine.effort import Effort
from fta.engine.elimination.network import scopes
from fta.engine.elimination.planning import Plan
from fta.engine.preprocess.circuit import Circuit

Chance = tuple[float, float]
"""That an input is false, and that it is true."""


class _Table(NamedTuple):
    nodes: list[int]
    values: NDArray[np.float64]


def probability(plan: Plan, chances: Sequence[Chance], effort: Effort) -> float:
    """That the root of the plan's circuit is true."""
    tables = dict(enumerate(_tables(plan.circuit, chances)))
    # What depends on no sliced node is worked out once.
    varying = {number for number, table in tables.items() if set(table.nodes) & set(plan.sliced)}
    for made, (one, other) in plan.steps.items():
        if one in varying or other in varying:
            varying.add(made)
        else:
            tables[made] = _product(tables.pop(one), tables.pop(other), plan.kept[made])
    parts = []
    for values in product((0, 1), repeat=len(plan.sliced)):
        fixed = dict(zip(plan.sliced, values, strict=True))
        own = {number: _at(table, fixed) for number, table in tables.items()}
        for made, (one, other) in plan.steps.items():
            if made in varying:
                own[made] = _product(own.pop(one), own.pop(other), plan.kept[made])
                effort.tick(len(plan.kept))
        (last,) = own.values()
        parts.append(float(last.values.sum()))
    return math.fsum(parts)


def _tables(circuit: Circuit, chances: Sequence[Chance]) -> list[_Table]:
    tables = []
    for scope in scopes(circuit):
        node = scope[0]
        votes, literals = circuit.nodes[node]
        if literals:
            state = dict(zip(scope, np.indices((2,) * len(scope)), strict=True))
            holds = sum(state[x >> 1] ^ (x & 1) for x in literals) >= votes
            values = (state[node] == holds).astype(np.float64)
        else:
            values = np.array(chances[node - 1], dtype=np.float64)
        if node == circuit.roots[0] >> 1:
            values[circuit.roots[0] & 1] = 0
        tables.append(_Table(list(scope), values))
    return tables


def _at(table: _Table, fixed: Mapping[int, int]) -> _Table:
    index = tuple(fixed.get(node, slice(None)) for node in table.nodes)
    return _Table([n for n in table.nodes if n not in fixed], np.asarray(table.values[index]))


def _product(small: _Table, large: _Table, kept: int) -> _Table:
    """The last axes of the larger table stay last, so that copying it takes long runs."""
    if len(small.nodes) > len(large.nodes):
        small, large = large, small
    small, large = _summed(small, large, kept), _summed(large, small, kept)
    shared = [node for node in large.nodes if node in small.nodes]
    batch = [node for node in shared if kept >> node & 1]
    summed = [node for node in shared if not kept >> node & 1]
    rows = [node for node in small.nodes if node not in shared]
    columns = [node for node in large.nodes if node not in shared]
    left, right = _matrices(small, batch, rows, summed), _matrices(large, batch, summed, columns)
    nodes = batch + rows + columns
    return _Table(nodes, (left @ right if summed else left * right).reshape((2,) * len(nodes)))


def _summed(table: _Table, other: _Table, kept: int) -> _Table:
    """Without the nodes that nothing else depends on."""
    stay = [node for node in table.nodes if kept >> node & 1 or node in other.nodes]
    axes = tuple(axis for axis, node in enumerate(table.nodes) if node not in stay)
    return _Table(stay, np.asarray(table.values.sum(axes))) if axes else table


def _matrices(table: _Table, *groups: list[int]) -> NDArray[np.float64]:
    axes = [table.nodes.index(node) for group in groups for node in group]
    shape = [1 << len(group) for group in groups]
    return np.ascontiguousarray(table.values.transpose(axes)).reshape(shape)
