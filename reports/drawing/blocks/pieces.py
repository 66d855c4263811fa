"""Blocks, and blocks joined in series or in parallel. Each piece has a wire in and a wire out."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise

from reports.drawing.boxes import CITATION, NAME, box_of, draw_box
from reports.drawing.nodes import Node
from reports.style.canvas import INK, WHITE, Canvas, Link, Point

WIRE = 14.0
"""Between pieces in series, and from a piece to the bus beside it."""
BRANCH_GAP = 9.0
_DOT = "M0-1.7A1.7 1.7 0 0 1 0 1.7A1.7 1.7 0 0 1 0-1.7Z"
_END = "M0-3A3 3 0 0 1 0 3A3 3 0 0 1 0-3Z"
_END_ROOM = 3.0

Citation = Callable[[], tuple[str, int]]
"""Gives the text and number of a sheet, which are known only once all are laid out."""


@dataclass(frozen=True)
class Piece:
    """``draw`` takes the point at which the wire enters. It leaves ``fall`` lower on the right."""

    width: float
    above: float
    below: float
    draw: Callable[[Canvas, Point], None]
    nodes: tuple[Node, ...] = ()
    fall: float = 0.0
    has_vote: bool = False

    @property
    def height(self) -> float:
        return self.above + self.below


def wire(canvas: Canvas, *points: Point) -> None:
    canvas.line(points, role="connector")


def dot(canvas: Canvas, at: Point) -> None:
    canvas.shape(_DOT, at, INK)


def block(node: Node, width: float, citation: Citation | None = None) -> Piece:
    """A box with its data inside, since wires may touch it on any side."""
    box = box_of(node, width)
    box = replace(box, figure=(*box.figure, *box.data, *([""] if citation else [])))

    def draw(canvas: Canvas, at: Point) -> None:
        x, top = at[0] + box.width / 2, at[1] - box.height / 2
        text, sheet = citation() if citation else ("", 0)
        data = {"name": node.key} | ({"sheet": str(sheet)} if sheet else {})
        with canvas.group(data, node.tooltip):
            draw_box(canvas, box, (x, top), box.height, node.tint)
            canvas.text([text], (x, top + box.height - CITATION.line - 1), CITATION)
        if sheet:
            canvas.links.append(Link(at[0], top, box.width, box.height, sheet))

    return Piece(box.width, box.height / 2, box.height / 2, draw, (node,))


def vote(needed: int, count: int) -> Piece:
    """The circle in which the branches of a k-of-n group meet."""
    text = f"{needed}/{count}"
    radius = max(11.0, NAME.width(text) / 2 + 3)
    arc = f"A{radius:.1f} {radius:.1f} 0 0 1"

    def draw(canvas: Canvas, at: Point) -> None:
        canvas.shape(f"M0 0{arc} {2 * radius:.1f} 0{arc} 0 0Z", at, WHITE)
        canvas.text([text], (at[0] + radius, at[1] - NAME.line / 2), NAME)

    return Piece(2 * radius, radius, radius, draw, has_vote=True)


def end() -> Piece:
    def draw(canvas: Canvas, at: Point) -> None:
        canvas.shape(_END, (at[0] + _END_ROOM, at[1]), WHITE)

    return Piece(2 * _END_ROOM, _END_ROOM, _END_ROOM, draw)


def junction() -> Piece:
    return Piece(0, 2, 2, dot)


def _whole(
    parts: Sequence[Piece],
    size: tuple[float, float, float],
    draw: Callable[[Canvas, Point], None],
    fall: float = 0,
) -> Piece:
    nodes = tuple(node for part in parts for node in part.nodes)
    return Piece(*size, draw, nodes, fall, any(part.has_vote for part in parts))


def series(parts: Sequence[Piece]) -> Piece:
    falls = list(accumulate((part.fall for part in parts), initial=0.0))

    def draw(canvas: Canvas, at: Point) -> None:
        x = at[0]
        for index, part in enumerate(parts):
            y = at[1] + falls[index]
            if index:
                wire(canvas, (x - WIRE, y), (x, y))
            part.draw(canvas, (x, y))
            x += part.width + WIRE

    width = sum(part.width for part in parts) + WIRE * (len(parts) - 1)
    above = max(part.above - fall for part, fall in zip(parts, falls, strict=False))
    below = max(part.below + fall for part, fall in zip(parts, falls, strict=False))
    return _whole(parts, (width, above, below), draw, falls[-1])


def _levels(parts: Sequence[Piece], gap: float) -> list[float]:
    """The height of the wire of each piece in a stack, from the first."""
    steps = (upper.below + gap + lower.above for upper, lower in pairwise(parts))
    return list(accumulate(steps, initial=0.0))


def parallel(parts: Sequence[Piece]) -> Piece:
    levels = _levels(parts, BRANCH_GAP)
    width, middle = max(part.width for part in parts) + 2 * WIRE, levels[-1] / 2
    # A wire that just misses a branch looks like a mistake.
    nearest = min(levels, key=lambda level: abs(level - middle))
    middle = nearest if abs(nearest - middle) < WIRE else middle

    def draw(canvas: Canvas, at: Point) -> None:
        left, right, top = at[0], at[0] + width, at[1] - middle
        for part, level in zip(parts, levels, strict=True):
            x, y = left + (width - part.width) / 2, top + level
            wire(canvas, (left, y), (x, y))
            wire(canvas, (x + part.width, y), (right, y))
            part.draw(canvas, (x, y))
        for x in (left, right):
            wire(canvas, (x, top), (x, top + levels[-1]))
            dot(canvas, (x, at[1]))

    size = (width, parts[0].above + middle, levels[-1] - middle + parts[-1].below)
    return _whole(parts, size, draw)


def folded(lines: Sequence[Piece]) -> Piece:
    """One series in several lines, each joined to the start of the next."""
    if len(lines) == 1:
        return lines[0]
    levels = _levels(lines, 2 * BRANCH_GAP)
    width = max(line.width for line in lines) + 2 * WIRE

    def draw(canvas: Canvas, at: Point) -> None:
        left = at[0] + WIRE
        wire(canvas, at, (left, at[1]))
        for index, (line, level) in enumerate(zip(lines, levels, strict=True)):
            y, right = at[1] + level, left + line.width
            line.draw(canvas, (left, y))
            if index == len(lines) - 1:
                wire(canvas, (right, y), (at[0] + width, y))
            else:
                back, down = y + line.below + BRANCH_GAP, at[1] + levels[index + 1]
                out, start = right + WIRE / 2, at[0] + WIRE / 2
                turns = ((out, y), (out, back), (start, back), (start, down))
                wire(canvas, (right, y), *turns, (left, down))

    return _whole(lines, (width, lines[0].above, levels[-1] + lines[-1].below), draw, levels[-1])
