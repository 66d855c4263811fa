"""Chooses the order in which the tables of a circuit are multiplied, and knows its cost.

The order is a binary tree over the tables. Annealing rotates its branches to lower the number of
products. Nodes are then sliced, that is, taken at one value after the other, until the largest
table fits in memory.

Invariant: any tree gives the same sum. The search is seeded and counts moves, so the same plan
comes out on every run.

Source: Kalachev, Panteleev and Yung, "Multi-tensor contraction for XEB verification of quantum
circuits" (2021).
"""

import random
from collections import defaultdict
from typing import NamedTuple

from fta.engine.effort import Effort
from fta.engine.elimination.min_fill import Decomposition, nodes_of
from fta.engine.elimination.network import narrowed, of_tables, of_wires, scopes
from fta.engine.preprocess.circuit import Circuit

_HOPELESS = 1 << 43
"""Table entries before annealing, which seldom saves more than a factor of a few hundred."""
_STARTS = 8
_SECONDS_A_STEP = 2e-5
_MOST_NODES = 10_000
_WIDEST_TABLE = 24
"""A table of this many nodes takes 134 MB, and several are held at once."""
_TABLES_AT_ONCE = 12
_SWEEPS = 1600
_CHEAP = 0.5
"""Seconds of work that are not worth shortening."""
_PRODUCTS_A_SECOND = 6e9
_PRODUCTS_AN_ENTRY = 32
"""Storing an entry of a table and copying it take as long as this many products."""


class Plan(NamedTuple):
    """Table i belongs to node i + 1. Each step multiplies two tables, and makes the next one."""

    circuit: Circuit
    steps: dict[int, tuple[int, int]]
    """By the table that it makes, each after those that it uses."""
    kept: list[int]
    """For each table, a bit for each node that it depends on."""
    sliced: list[int]
    seconds: float
    """What one sum should take on an ordinary processor."""


def is_promising(circuit: Circuit) -> bool:
    """A quick guess at whether a plan is worth looking for."""
    bags = of_wires(circuit) if len(circuit.nodes) <= _MOST_NODES else None
    return bags is not None and bags.entries <= _HOPELESS


def plan(circuit: Circuit, effort: Effort) -> Plan | None:
    """A plan for the probability of the first root, or None if none fits the time that is left."""
    if not is_promising(circuit) or (start := _best_start(circuit, effort)) is None:
        return None
    circuit, bags = start
    tree = _Tree(circuit, bags, effort)
    for sweeps, hope in ((_SWEEPS // 16, 1000), (_SWEEPS, 1)):
        if tree.seconds() > _CHEAP:
            tree.anneal(sweeps, 3, 20)
        if tree.seconds() > hope * effort.seconds_left:
            return None
    room = min(effort.megabytes * 1e6 / 8 / _TABLES_AT_ONCE, 1 << _WIDEST_TABLE)
    widest = int(room).bit_length() - 1
    while tree.width() > widest:
        tree.slice(widest)
        tree.anneal(_SWEEPS // 25, 10, 20)
        if tree.seconds() > effort.seconds_left:
            return None
    return Plan(circuit, tree.in_order(), tree.kept, tree.sliced, tree.seconds())


def _best_start(circuit: Circuit, effort: Effort) -> tuple[Circuit, Decomposition] | None:
    """The way to split the wide gates matters more than annealing can make up for."""
    best: tuple[Circuit, Decomposition] | None = None
    for seed in range(_STARTS):
        effort.tick(len(circuit.nodes))
        if (wires := of_wires(circuit, seed)) is None:
            continue
        narrow = narrowed(circuit._replace(roots=circuit.roots[:1]), wires)
        if narrow.roots[0] < 2 or len(narrow.nodes) > _MOST_NODES:
            return None
        if (bags := of_tables(narrow, seed)) and (not best or bags.entries < best[1].entries):
            best = narrow, bags
        if best and best[1].entries * _PRODUCTS_AN_ENTRY < _CHEAP * _PRODUCTS_A_SECOND:
            break
    return best


class _Tree:
    def __init__(self, circuit: Circuit, bags: Decomposition, effort: Effort) -> None:
        self._effort, self._random = effort, random.Random(0).random
        self.kept = [sum(1 << node for node in scope) for scope in scopes(circuit)]
        self.steps: dict[int, tuple[int, int]] = {}
        self.sliced: list[int] = []
        holders: dict[int, set[int]] = defaultdict(set)
        for table, bits in enumerate(self.kept):
            for node in nodes_of(bits):
                holders[node].add(table)
        # The root is fixed at true in its own table, so it is summed like any other node.
        unused = set(range(len(self.kept)))
        for tables in (*(holders[node] for node in bags.turn), unused):
            while len(tables) > 1:
                pair = sorted(tables, key=lambda table: (self.kept[table].bit_count(), table))[:2]
                made, bits = len(self.kept), 0
                for node in nodes_of(self.kept[pair[0]] | self.kept[pair[1]]):
                    holders[node].difference_update(pair)
                    if holders[node]:
                        holders[node].add(made)
                        bits |= 1 << node
                self.kept.append(bits)
                self.steps[made] = pair[0], pair[1]
                unused.difference_update(pair)
                unused.add(made)

    def width(self) -> int:
        return max(bits.bit_count() for bits in self.kept)

    def seconds(self) -> float:
        kept = self.kept
        products = sum(1 << (kept[a] | kept[b]).bit_count() for a, b in self.steps.values())
        entries = sum(1 << bits.bit_count() for bits in kept)
        one_slice = (products + entries * _PRODUCTS_AN_ENTRY) / _PRODUCTS_A_SECOND
        return float((one_slice + len(self.steps) * _SECONDS_A_STEP) * 2 ** len(self.sliced))

    def anneal(self, sweeps: int, hottest: float, coldest: float) -> None:
        """Turn (A B) C into (A C) B where that is cheaper and, by chance, where it is dearer."""
        kept, steps, chance = self.kept, self.steps, self._random
        for sweep in range(sweeps):
            self._effort.tick(len(kept))
            strictness = hottest * (coldest / hottest) ** (sweep / sweeps)
            for whole, pair in steps.items():
                (inner, c), draw = pair, chance()
                if inner not in steps or (draw < 0.5 and c in steps):
                    inner, c = c, inner
                    if inner not in steps:
                        continue
                a, b = steps[inner]
                if draw % 0.5 < 0.25:
                    a, b = b, a
                both = kept[a] | kept[c]
                new = both & (kept[b] | kept[whole])
                old = kept[a] | kept[b], kept[inner] | kept[c]
                before = (1 << old[0].bit_count()) + (1 << old[1].bit_count())
                after = (1 << both.bit_count()) + (1 << (new | kept[b]).bit_count())
                if after <= before or chance() < (before / after) ** strictness:
                    steps[inner], steps[whole], kept[inner] = (a, c), (inner, b), new

    def slice(self, widest: int) -> None:
        """Of the nodes in the tables that are too wide, the one that most of the work is on."""
        work: dict[int, int] = defaultdict(int)
        for made, (a, b) in self.steps.items():
            both, size = self.kept[a] | self.kept[b], self.kept[made].bit_count()
            for node in nodes_of(both):
                work[node] += 1 << both.bit_count()
            for node in nodes_of(self.kept[made] if size > widest else 0):
                work[node] += _PRODUCTS_AN_ENTRY << size
        node = max(nodes_of(max(self.kept, key=int.bit_count)), key=work.__getitem__)
        self.sliced.append(node)
        self.kept[:] = [bits & ~(1 << node) for bits in self.kept]

    def in_order(self) -> dict[int, tuple[int, int]]:
        found, pending = [], [len(self.kept) - 1]
        while pending:
            if (table := pending.pop()) in self.steps:
                found.append(table)
                pending += self.steps[table]
        return {table: self.steps[table] for table in reversed(found)}
