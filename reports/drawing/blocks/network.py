"""Routes the links of a network at right angles, so that no path appears that is not there.

Links share a line only where every place on its left leads to every place on its right. Any other
link has its own line, and its own port with an arrowhead.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from fta.model.blocks.structure import Network
from reports.drawing.blocks.pieces import BRANCH_GAP, Piece
from reports.drawing.blocks.ranks import Cell, Hop, Way, ranked
from reports.style.canvas import Point

_TRACK = 6.0
_PORT = 7.0
_NEAR = 2.0
_LANE = 16.0
_LEAD = 10.0
_MOST_PORT_SPAN = 24.0


class Net(NamedTuple):
    """Cells that one line joins, between two columns."""

    left: tuple[Cell, ...]
    right: tuple[Cell, ...]
    way: Way


@dataclass
class Plan:
    """A routed network. It can be cut along ``columns`` and ``rows`` without cutting a block."""

    pieces: list[tuple[Piece, Point]] = field(default_factory=list)
    wires: list[tuple[Point, Point]] = field(default_factory=list)
    dots: list[Point] = field(default_factory=list)
    arrows: list[tuple[Point, int]] = field(default_factory=list)
    """The tip of each, and 1 if it points to the right or -1 if to the left."""
    columns: list[float] = field(default_factory=list)
    rows: list[float] = field(default_factory=list)

    @property
    def size(self) -> Point:
        return self.columns[-1] - self.columns[0], self.rows[-1] - self.rows[0]

    def join(self, *points: Point) -> None:
        self.wires += [(a, b) for a, b in pairwise(points) if a != b]


def routed(network: Network, pieces: Mapping[str, Piece], on_grid: bool) -> Plan:
    """``on_grid`` keeps places to whole rows, for a network that must be cut between them."""
    heights = {
        place: max(2 * piece.above, 2 * piece.below, _MOST_PORT_SPAN) + 2 * BRANCH_GAP
        for place, piece in pieces.items()
    }
    pitch = math.ceil(max(heights.values()))
    columns, hops = ranked(
        network, lambda place: pitch if on_grid else heights.get(place or "", _LANE)
    )
    nets = [list(_nets(leaving)) for leaving in hops]
    cells = [[cell for stack in column for cell in stack] for column in columns]
    top = min(cell.y - cell.height / 2 for column in cells for cell in column)
    level = {cell: round(cell.y - top, 2) for column in cells for cell in column}
    if on_grid:
        level = {cell: (math.floor(y / pitch + 0.001) + 0.5) * pitch for cell, y in level.items()}
    bottom = max(y + cell.height / 2 for cell, y in level.items())
    plan = Plan(
        rows=[*range(0, math.ceil(bottom), pitch if on_grid else math.ceil(bottom)), bottom]
    )
    x, entries = 0.0, dict[Cell, list[float]]()
    for column, stacks, leaving in zip(cells, columns, nets, strict=True):
        plan.columns.append(x)
        width = max(pieces[cell.place].width if cell.place else 0 for cell in column) + 2 * _LEAD
        for stack in stacks:
            plan.join(*((x + width / 2, level[cell]) for cell in stack))
        outs, ins = _ports(leaving, level)
        exits: dict[Cell, list[float]] = defaultdict(list)
        for (_, cell), y in outs.items():
            exits[cell].append(y)
        for cell in column:
            piece = pieces[cell.place] if cell.place else None
            ports = (entries.get(cell, []), exits[cell])
            _place(plan, piece, (x, x + width), level[cell], ports)
        x += width
        x = _route(plan, leaving, outs, ins, x)
        entries = defaultdict(list)
        for (_, cell), y in ins.items():
            entries[cell].append(y)
    plan.columns.append(x)
    return plan


def _nets(hops: Sequence[Hop]) -> Iterator[Net]:
    targets: dict[Cell, list[Cell]] = defaultdict(list)
    for hop in hops:
        if hop.way == "forward":
            targets[hop.left].append(hop.right)
        else:
            yield Net((hop.left,), (hop.right,), hop.way)
    sources: dict[frozenset[Cell], list[Cell]] = defaultdict(list)
    for cell, reached in targets.items():
        sources[frozenset(reached)].append(cell)
    for cells in sources.values():
        yield Net(tuple(cells), tuple(targets[cells[0]]), "forward")


Ports = dict[tuple[int, Cell], float]
"""The height at which each net, by its index, meets each of its cells."""


def _ports(nets: Sequence[Net], level: Mapping[Cell, float]) -> tuple[Ports, Ports]:
    def side(of: int) -> Ports:
        meeting: dict[Cell, list[int]] = defaultdict(list)
        for index, net in enumerate(nets):
            for cell in (net.left, net.right)[of]:
                meeting[cell].append(index)
        ports = {}
        for cell, indices in meeting.items():
            indices.sort(key=lambda n: min(level[c] for c in (nets[n].right, nets[n].left)[of]))
            step = min(_PORT, _MOST_PORT_SPAN / len(indices))
            for rank, index in enumerate(indices):
                ports[index, cell] = level[cell] + step * (rank - (len(indices) - 1) / 2)
        return ports

    return side(0), side(1)


def _route(plan: Plan, nets: Sequence[Net], outs: Ports, ins: Ports, x: float) -> float:
    """Draw the nets between two columns, from ``x``, and return where the next column starts."""

    def heights(index: int) -> tuple[list[float], list[float]]:
        net = nets[index]
        return [outs[index, cell] for cell in net.left], [ins[index, cell] for cell in net.right]

    def turn(index: int) -> tuple[bool, float]:
        """Lines that fall turn in the opposite order to those that rise, to cross least."""
        left, right = map(min, heights(index))
        return right > left, -left if right > left else left

    order = sorted(range(len(nets)), key=turn)
    end = x + _TRACK * (len(nets) + 1)
    for rank, index in enumerate(order):
        # A line to the next column must not run along one that comes from this column.
        later = [y for other in order[rank + 1 :] for y in heights(other)[0]]
        for cell in nets[index].right:
            taken = later + [y for key, y in ins.items() if key[1] is cell and key[0] != index]
            if any(abs(y - ins[index, cell]) < _NEAR for y in later):
                shifts = (sign * n * _NEAR for n in range(2, len(taken) + 4) for sign in (1, -1))
                ins[index, cell] += next(
                    shift
                    for shift in shifts
                    if all(abs(y - ins[index, cell] - shift) >= _NEAR for y in taken)
                )
        track, (left, right) = x + _TRACK * (rank + 1), heights(index)
        for y in left:
            plan.join((x, y), (track, y))
        for y in right:
            plan.join((track, y), (end, y))
        top, bottom = min(left + right), max(left + right)
        plan.join((track, top), (track, bottom))
        plan.dots += [
            (track, y)
            for y in dict.fromkeys(left + right)
            if top < y < bottom or (top < bottom and y in left and y in right)
        ]
        net = nets[index]
        if net.way != "backward":
            tips = (y for cell, y in zip(net.right, right, strict=True) if cell.place)
            plan.arrows += [((end + _LEAD / 2, y), 1) for y in tips]
        if net.way != "forward" and net.left[0].place:
            plan.arrows.append(((x - _LEAD / 2, left[0]), -1))
    return end


def _place(
    plan: Plan,
    piece: Piece | None,
    span: tuple[float, float],
    y: float,
    ports: tuple[list[float], list[float]],
) -> None:
    """Put a piece in the middle of its column, and gather its ports on each side into its wire."""
    half = piece.width / 2 if piece else 0
    middle = (span[0] + span[1]) / 2
    for edge, sign, heights in zip(span, (1, -1), ports, strict=True):
        if heights:
            bar = edge + sign * _LEAD / 2
            for height in heights:
                plan.join((edge, height), (bar, height))
            plan.join((bar, min(y, *heights)), (bar, max(y, *heights)))
            plan.join((bar, y), (middle - sign * half, y))
    if piece:
        plan.pieces.append((piece, (middle - half, y)))
