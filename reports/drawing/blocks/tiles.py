"""Cuts a routed network into tiles that fit a sheet. A cut wire has a number on both sides."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from reports.drawing.blocks.network import Plan
from reports.drawing.blocks.pieces import Piece, dot, wire
from reports.drawing.boxes import CITATION
from reports.drawing.paging import Room
from reports.style.canvas import INK, Canvas, Point

MARGIN = 16.0
"""Around a tile, for the numbers of the wires."""

_ARROWS = {1: "M0 0L-5-2V2Z", -1: "M0 0L5-2V2Z"}

Position = tuple[int, int]
"""The row and column of a tile."""


@dataclass
class Tile(Plan):
    numbers: list[tuple[Point, int]] = field(default_factory=list)

    def piece(self) -> Piece:
        """The tile, with the middle of its left edge as the origin."""
        margin = MARGIN if self.numbers else 0
        width, height = self.size[0] + 2 * margin, self.size[1] + 2 * margin

        def draw(canvas: Canvas, at: Point) -> None:
            left, top = at[0] + margin - self.columns[0], at[1] - self.size[1] / 2 - self.rows[0]
            inner = Canvas()
            self._draw(inner)
            canvas.place(inner, (left, top))

        nodes = tuple(node for piece, _ in self.pieces for node in piece.nodes)
        voted = any(piece.has_vote for piece, _ in self.pieces)
        return Piece(width, height / 2, height / 2, draw, nodes, has_vote=voted)

    def _draw(self, canvas: Canvas) -> None:
        for ends in self.wires:
            wire(canvas, *ends)
        for at in self.dots:
            dot(canvas, at)
        for tip, direction in self.arrows:
            canvas.shape(_ARROWS[direction], tip, INK)
        for piece, at in self.pieces:
            piece.draw(canvas, at)
        left, top, (width, height) = self.columns[0], self.rows[0], self.size
        for (x, y), number in self.numbers:
            text = [str(number)]
            if x <= left:
                canvas.text(text, (x - 2, y - CITATION.line / 2), CITATION, "end")
            elif y <= top or y >= top + height - 0.01:
                # Tracks are close together, so their numbers take turns in two lines.
                step = CITATION.line * (number % 2)
                down = -CITATION.line - step if y <= top else step
                canvas.text(text, (x, y + down), CITATION)
            else:
                canvas.text(text, (left + width + 2, y - CITATION.line / 2), CITATION, "start")


def _cuts(allowed: Sequence[float], room: float) -> list[float]:
    """Of the places where a cut is allowed, as few as keep each span within ``room``."""
    cuts = [allowed[0]]
    for before, here in pairwise(allowed):
        if here - cuts[-1] > room and before > cuts[-1]:
            cuts.append(before)
    return [*cuts, allowed[-1]]


def tiles_of(plan: Plan, room: Room) -> dict[Position, Tile]:
    """The tiles that have something on them, in reading order."""
    xs, ys = (
        _cuts(plan.columns, room.width - 2 * MARGIN),
        _cuts(plan.rows, room.height - 2 * MARGIN),
    )
    tiles: dict[Position, Tile] = defaultdict(Tile)

    def tile_at(x: float, y: float) -> Tile:
        return tiles[
            bisect_right(ys, y, hi=len(ys) - 1) - 1, bisect_right(xs, x, hi=len(xs) - 1) - 1
        ]

    for piece, at in plan.pieces:
        tile_at(*at).pieces.append((piece, at))
    for at in plan.dots:
        tile_at(*at).dots.append(at)
    for tip, direction in plan.arrows:
        tile_at(*tip).arrows.append((tip, direction))
    crossings: set[Point] = set()
    for (x, y), (far_x, far_y) in map(sorted, plan.wires):
        stops = [(cut, y) for cut in xs[1:-1] if x < cut <= far_x]
        stops += [(x, cut) for cut in ys[1:-1] if y < cut <= far_y]
        crossings.update(stops)
        for start, stop in zip([(x, y), *stops], [*stops, (far_x, far_y)], strict=True):
            tile_at(*start).join(start, stop)
    for number, (x, y) in enumerate(
        sorted(crossings, key=lambda p: p[:: 1 if p[0] in xs else -1]), 1
    ):
        before = tile_at(x - 1, y) if x in xs else tile_at(x, y - 1)
        for tile in (before, tile_at(x, y)):
            tile.numbers.append(((x, y), number))
    for (row, column), tile in tiles.items():
        tile.columns, tile.rows = xs[column : column + 2], ys[row : row + 2]
    return dict(sorted(tiles.items(), key=lambda entry: entry[0]))
