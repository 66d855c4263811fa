"""Places the nodes of one part of a tree, in rows, as close together as they can stand.

Subtrees are pushed together until their outlines meet, and each gate is centred over its inputs.
A gate with many inputs has them in several rows, on both sides of a trunk.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from reports.drawing import symbols
from reports.drawing.boxes import DATA, NAME, Box
from reports.drawing.nodes import Node

GAP = 6.0
"""Between neighbouring boxes."""
STEM = 4.0
"""From a box down to its symbol."""
DROP = 6.0
"""From a row down to the bus under it, and from the bus down to the next row."""
CREST = 18.0
"""Above the head of a part that a transfer leads to."""
BESIDE = 15.0
"""From the middle of a gate's symbol to the text beside it."""
TAG_GAP = 3.0
"""From the stem of a gate that has no box to its name."""
INDENT = 12.0
"""Of the inputs that are listed one under the other."""

_COUSIN_GAP = 14.0
_TRUNK_GAP = 12.0
_BARE_HALF_WIDTH = 22.0
_CREST_WIDTH = 84.0
_SNAP = 16.0

Outline = list[tuple[float, float]]
"""The left and right edge of a subtree in each row, from its head down."""


@dataclass(eq=False)
class Item:
    """One appearance of a node. ``rows`` holds its inputs, unless they are drawn elsewhere."""

    node: Node
    box: Box
    rows: list[list["Item"]] = field(default_factory=list)
    side: "Item | None" = None
    is_head: bool = False
    is_list: bool = False
    """Its inputs stand one under the other, as in an organisation chart."""

    @property
    def is_transfer(self) -> bool:
        return bool(self.node.inputs) and not self.rows

    @property
    def has_box(self) -> bool:
        return not self.node.nested or self.is_head or self.is_transfer

    @property
    def has_symbol(self) -> bool:
        return self.node.symbol is not None or self.is_transfer

    @property
    def depth(self) -> float:
        """The height of all that hangs under its box."""
        lines = 1 if self.is_transfer else 0 if self.rows else len(self.box.data)
        text = lines * DATA.line + 1 if lines else 0
        # A gate that only renames its input has no symbol, but a transfer may lead to it.
        hangs = self.has_symbol or self.node.element is not None
        return STEM + symbols.HEIGHT + text if hangs else 0

    def walk(self) -> Iterator["Item"]:
        yield self
        if self.side:
            yield self.side
        for row in self.rows:
            for item in row:
                yield from item.walk()


class Place(NamedTuple):
    """The middle of an item, and the top and bottom of the boxes in its row."""

    x: float
    top: float
    bottom: float


@dataclass(frozen=True)
class Layout:
    head: Item
    places: dict[Item, Place]
    width: float
    height: float


def lay_out(head: Item, crested: bool) -> Layout:
    """Place ``head`` and all under it. ``crested`` leaves room above it for a transfer."""
    offsets: dict[Item, float] = {}
    return _placed(head, crested, _outline(head, offsets), offsets)


def fits(head: Item, crested: bool, width: float, height: float) -> bool:
    """Whether the layout would be no larger than this. Most trials fail on the width alone."""
    offsets: dict[Item, float] = {}
    outline = _outline(head, offsets)
    left, right = _edges(outline, crested)
    return right - left <= width and _placed(head, crested, outline, offsets).height <= height


def _edges(outline: Outline, crested: bool) -> tuple[float, float]:
    lefts, rights = zip(*outline, strict=True)
    return min(lefts), max(*rights, _CREST_WIDTH if crested else 0)


def _placed(head: Item, crested: bool, outline: Outline, offsets: dict[Item, float]) -> Layout:
    left, right = _edges(outline, crested)
    spots = [(head, -left, 0)]
    for item, x, level in spots:
        if item.side:
            spots.append((item.side, x + offsets[item.side], level))
        for below, row in enumerate(item.rows, level + 1):
            spots += [(each, x + offsets[each], below) for each in row]
    heights, depths = [0.0] * len(outline), [0.0] * len(outline)
    for item, _, level in spots:
        heights[level] = max(heights[level], item.box.height if item.has_box else item.box.strips)
        depths[level] = max(depths[level], item.depth)
    tops = [CREST if crested else 0.0]
    for height, depth in zip(heights, depths, strict=True):
        tops.append(tops[-1] + height + depth + 2 * DROP)
    places = {item: Place(x, tops[n], tops[n] + heights[n]) for item, x, n in spots}
    return Layout(head, places, right - left, tops[-1] - 2 * DROP)


def _outline(item: Item, offsets: dict[Item, float]) -> Outline:
    """The outline of a subtree. Each item's distance from its gate goes into ``offsets``."""
    half = right = item.box.width / 2 if item.has_box else _BARE_HALF_WIDTH
    if not item.rows:
        return [(-half, half)]
    if not item.has_box:
        right = max(right, TAG_GAP + max(map(NAME.width, item.box.name), default=0))
    if item.box.data:
        right = max(right, BESIDE + max(map(DATA.width, item.box.data)))
    if item.side:
        offsets[item.side] = right + GAP + item.side.box.width / 2
        right += GAP + item.side.box.width
    if item.is_list:
        offsets.update((each, INDENT - half + each.box.width / 2) for (each,) in item.rows)
        return [(-half, right), *((-half, INDENT - half + each.box.width) for (each,) in item.rows)]
    if len(item.rows) == 1:
        return [(-half, right), *_side_by_side(item.rows[0], offsets)]
    return [(-half, right), *(_astride(row, offsets) for row in item.rows)]


def _side_by_side(row: Sequence[Item], offsets: dict[Item, float]) -> Outline:
    whole: Outline = []
    positions = []
    for item in row:
        own = _outline(item, offsets)
        shared = min(len(whole), len(own))
        x = whole[0][1] - own[0][0] + GAP if whole else 0.0
        for level in range(1, shared):
            x = max(x, whole[level][1] - own[level][0] + _COUSIN_GAP)
        positions.append(x)
        for level in range(shared):
            whole[level] = (whole[level][0], own[level][1] + x)
        whole += [(left + x, right + x) for left, right in own[shared:]]
    middle = (positions[0] + positions[-1]) / 2
    # A connector that just misses an input looks like a mistake.
    nearest = min(positions, key=lambda x: abs(x - middle))
    if abs(nearest - middle) < _SNAP:
        middle = nearest
    offsets.update((item, x - middle) for item, x in zip(row, positions, strict=True))
    return [(left - middle, right - middle) for left, right in whole]


def _astride(row: Sequence[Item], offsets: dict[Item, float]) -> tuple[float, float]:
    """Put half of a row on each side of the trunk."""
    split = (len(row) + 1) // 2
    edges = []
    for sign, items in ((-1, row[:split][::-1]), (1, row[split:])):
        edge = _TRUNK_GAP / 2 - GAP
        for item in items:
            offsets[item] = sign * (edge + GAP + item.box.width / 2)
            edge += GAP + item.box.width
        edges.append(sign * max(edge, GAP))
    return edges[0], edges[1]
