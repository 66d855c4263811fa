"""Puts the places of a network in columns and rows, from its start to its end.

This is the layered method of Sugiyama: break the cycles, give each place a column, carry long
links through the columns between, and order each column by its neighbours.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, pairwise
from statistics import median
from typing import Literal, NamedTuple

from fta.model.blocks.structure import END, START, Network

Way = Literal["forward", "backward", "both"]

_SWEEPS = 7


@dataclass(eq=False)
class Cell:
    """A place, or with no ``place`` a link on its way through a column."""

    place: str | None
    height: float
    y: float = 0.0
    before: list["Cell"] = field(default_factory=list)
    after: list["Cell"] = field(default_factory=list)


class Hop(NamedTuple):
    """A link, or a part of one, from one column to the next."""

    left: Cell
    right: Cell
    way: Way


Stack = list[Cell]
"""Cells that stay one under the other. Two-way links join them, as in the middle of a bridge."""


class Ranks(NamedTuple):
    columns: list[list[Stack]]
    hops: list[list[Hop]]
    """Those that leave each column."""


def ranked(network: Network, height: Callable[[str | None], float]) -> Ranks:
    """``height`` gives the room that each place needs in its column."""
    cells = {place: Cell(place, height(place)) for place in network.places}
    arcs = network.arcs()
    stacks = _stacks(network, set(arcs))
    head = {place: stack[0] for stack in stacks for place in stack}
    position = _left_to_right([(head[a], head[b]) for a, b in arcs], [s[0] for s in stacks])
    ways: dict[tuple[str, str], Way] = {}
    for a, b in arcs:
        if head[a] != head[b]:
            forward = position[head[a]] < position[head[b]]
            pair = (a, b) if forward else (b, a)
            ways[pair] = "both" if pair in ways else "forward" if forward else "backward"
    column = {first: int(first != START) for first in position}
    for a, b in sorted(ways, key=lambda pair: position[head[pair[0]]]):
        column[head[b]] = max(column[head[b]], column[head[a]] + 1)
    column[END] = max(n for first, n in column.items() if first != END) + 1

    ranks = Ranks([[] for _ in range(column[END] + 1)], [[] for _ in range(column[END] + 1)])
    for stack in stacks:
        ranks.columns[column[stack[0]]].append([cells[place] for place in stack])
    for (a, b), way in ways.items():
        first, last = column[head[a]], column[head[b]]
        chain = [cells[a], *(Cell(None, height(None)) for _ in range(first + 1, last)), cells[b]]
        for number, (left, right) in enumerate(pairwise(chain), first):
            left.after.append(right)
            right.before.append(left)
            ranks.hops[number].append(Hop(left, right, way))
            if right.place is None:
                ranks.columns[number + 1].append([right])
    _set_rows(ranks.columns)
    return ranks


def _stacks(network: Network, arcs: set[tuple[str, str]]) -> list[list[str]]:
    """Each block that only joins two places, both ways, is stacked between them where it can be."""
    neighbours: dict[str, dict[str, None]] = defaultdict(dict)
    for a, b in network.arcs():
        neighbours[a][b] = neighbours[b][a] = None
    stack_of = {place: [place] for place in network.places}
    for rung, block in network.places.items():
        ends = list(neighbours[rung])
        if not isinstance(block, str) or len(ends) != 2 or len(stack_of[rung]) > 1:
            continue
        upper, lower = (stack_of[place] for place in ends)
        if (
            upper is not lower
            and all(network.places[end] is None and end not in network.votes for end in ends)
            and all({(rung, end), (end, rung)} <= arcs for end in ends)
            and (upper[-1], lower[0]) == tuple(ends)
            and not any(b in neighbours[a] for a in upper for b in lower)
        ):
            joined = [*upper, rung, *lower]
            stack_of |= dict.fromkeys(joined, joined)
    return [stack for place, stack in stack_of.items() if stack[0] == place]


def _left_to_right(arcs: Sequence[tuple[str, str]], places: Sequence[str]) -> dict[str, int]:
    """An order in which only links that close a cycle run backwards."""
    import networkx as nx

    graph = nx.DiGraph((a, b) for a, b in arcs if a != b)
    graph.add_nodes_from(places)
    distance = nx.single_source_shortest_path_length(graph, START)
    knots = nx.condensation(graph)
    index = {place: number for number, place in enumerate(places)}

    def nearness(place: str) -> tuple[int, int]:
        return distance.get(place, len(places)), index[place]

    members = {knot: sorted(knots.nodes[knot]["members"], key=nearness) for knot in knots}
    order = nx.lexicographical_topological_sort(knots, lambda knot: index[members[knot][0]])
    return {place: n for n, place in enumerate(p for knot in order for p in members[knot])}


def _set_rows(columns: list[list[Stack]]) -> None:
    """Sweep to and fro, and put each cell as near as it can be to the middle of its neighbours."""
    for column in columns:
        cells = [cell for stack in column for cell in stack]
        depths = _depths(cells)
        for cell, depth in zip(cells, depths, strict=True):
            cell.y = depth - depths[-1] / 2
    for sweep in range(_SWEEPS):
        forward = sweep % 2 == 0
        for column in columns if forward else columns[::-1]:
            wishes = {stack[0]: _wish(stack, forward) for stack in column}
            column.sort(key=lambda stack: wishes[stack[0]] + _depths(stack)[-1] / 2)
            wanted = [wishes[stack[0]] + depth for stack in column for depth in _depths(stack)]
            cells = [cell for stack in column for cell in stack]
            for cell, y in zip(cells, _spread(wanted, _depths(cells)), strict=True):
                cell.y = y


def _depths(cells: Sequence[Cell]) -> list[float]:
    """How far each cell is below the first, when they touch."""
    return list(accumulate(((a.height + b.height) / 2 for a, b in pairwise(cells)), initial=0.0))


def _wish(stack: Stack, forward: bool) -> float:
    """Where the first cell of a stack would be level with the neighbours on one side.

    The ends follow the blocks. If they pulled too, they would bend every line towards the middle.
    """
    for side in (forward, not forward):
        levels = [
            other.y - depth
            for depth, cell in zip(_depths(stack), stack, strict=True)
            for other in (cell.before if side else cell.after)
            if other.place not in (START, END)
        ]
        if levels:
            return median(levels)
    return stack[0].y


def _spread(wanted: Sequence[float], depths: Sequence[float]) -> Iterator[float]:
    """The nearest levels that keep cells in order and apart: those that collide move as one."""
    pools: list[tuple[float, int]] = []
    for level, depth in zip(wanted, depths, strict=True):
        total, count = level - depth, 1
        while pools and pools[-1][0] / pools[-1][1] > total / count:
            before = pools.pop()
            total, count = total + before[0], count + before[1]
        pools.append((total, count))
    shifts = (total / count for total, count in pools for _ in range(count))
    return (depth + shift for depth, shift in zip(depths, shifts, strict=True))
