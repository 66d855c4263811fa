"""Splits trees into parts that fit a sheet, so that every gate is drawn exactly once.

A part grows from its head, gate by gate and level by level, for as long as it fits. A gate that
has no room becomes a transfer, and the head of a later part. Small parts share a sheet.
"""

import math
from bisect import bisect_left
from collections import Counter, deque
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from fta.foundation.text import Text
from reports.drawing.boxes import WIDTHS, box_of, keeps_words, suitable_widths
from reports.drawing.layout import GAP, Item, Layout, fits, lay_out
from reports.drawing.nodes import Node, Nodes, reach
from reports.drawing.symbols import Symbol
from reports.language import Language
from reports.style.canvas import Point

SMALLEST_SCALE = 6 / 7
"""Text of 7 points may shrink to 6, where that keeps a part on one sheet."""
LARGEST_SCALE = 1.2
PART_GAP = 20.0

_CUT = "\0+"
_OPEN_SHEETS = 3
_FEWEST_TO_STACK = 5
_NEARLY_WHOLE = 3
_MOST_TO_NARROW = 60
_NARROWING = 5.0
_MOST_COLUMNS = 16
_MOST_ROWS = 16


class Room(NamedTuple):
    width: float
    height: float

    def scale_for(self, width: float, height: float) -> float:
        return min(self.width / width, self.height / height, LARGEST_SCALE)

    def holds(self, layout: Layout) -> bool:
        return layout.width <= self.width and layout.height <= self.height

    @property
    def stretched(self) -> "Room":
        """The room that a drawing has at the smallest scale."""
        return Room(self.width / SMALLEST_SCALE, self.height / SMALLEST_SCALE)


@dataclass
class Sheet:
    """The parts on one sheet, in shelves from the top down."""

    top: str
    shelves: list[list[Layout]] = field(default_factory=list)

    @property
    def parts(self) -> list[Layout]:
        return [part for shelf in self.shelves for part in shelf]

    @property
    def items(self) -> list[Item]:
        return [item for part in self.parts for item in part.places]

    @property
    def size(self) -> Point:
        heights = [max(part.height for part in shelf) for shelf in self.shelves]
        return max(map(shelf_width, self.shelves)), sum(heights) + PART_GAP * (len(heights) - 1)

    def take(self, part: Layout, room: Room) -> bool:
        """Add a part to a shelf, or as a new shelf, if there is room for it."""
        before = self.shelves
        # The top stays alone at the head of its sheet.
        for index in range(before[0][0].head.node.key == self.top, len(before) + 1):
            shelf = before[index] if index < len(before) else []
            self.shelves = [*before[:index], [*shelf, part], *before[index + 1 :]]
            if room.scale_for(*self.size) >= 1:
                return True
        self.shelves = before
        return False


def shelf_width(shelf: Sequence[Layout]) -> float:
    return sum(part.width for part in shelf) + PART_GAP * (len(shelf) - 1)


class Pager:
    """Pages the trees of ``tops``, one after the other. A later tree refers to an earlier one."""

    def __init__(self, nodes: Nodes, tops: Collection[str], language: Language) -> None:
        self._nodes = nodes
        self._language = language
        self._uses = Counter(key for node in nodes.values() for key in node.below)
        self._claimed = set(tops)
        """The gates that are drawn, or are sure to head a part."""

    def coming(self, top: str) -> list[Node]:
        """The nodes that the sheets of ``top`` will show, if it is paged next."""
        return reach(self._nodes, top, self._claimed)

    def sheets(self, top: str, first_room: Room, room: Room) -> list[Sheet]:
        """The sheets of one tree. The first has less room, since it has the notes."""
        node, widths = self._nodes[top], suitable_widths(self.coming(top))

        def merit(part: Layout) -> tuple[bool, float]:
            whole = not self._unclaimed(part)
            return whole, first_room.scale_for(part.width, part.height) if whole else 0.0

        first = self._part(node, widths[0], first_room)
        # Wider boxes are lower, which can only help a tree that fits its sheet or nearly does.
        if len(self._unclaimed(first)) <= _NEARLY_WHOLE:
            wider = (self._part(node, width, first_room) for width in widths[1:3])
            first = max((first, *wider), key=merit)
        sheets = [Sheet(top, [[first]])]
        pending = [(later, 0) for later in self._claim(first)[::-1]]
        while pending:
            # A part goes on the sheet that refers to it, or on a later one.
            node, earliest = pending.pop()
            part = self._part(node, widths[0], room)
            recent = range(max(earliest, len(sheets) - _OPEN_SHEETS), len(sheets))
            takers = (n for n in recent if sheets[n].take(part, room if n else first_room))
            index = next(takers, len(sheets))
            if index == len(sheets):
                sheets.append(Sheet(top, [[part]]))
            pending += [(later, index) for later in self._claim(part)[::-1]]
        return sheets

    def _unclaimed(self, part: Layout) -> list[Node]:
        """The gates that a part leaves for other parts to draw, from left to right."""
        items = list(part.head.walk())
        drawn = {item.node.key for item in items if item.rows}
        left = {item.node.key: item.node for item in items if item.is_transfer}
        return [node for key, node in left.items() if key not in drawn and key not in self._claimed]

    def _claim(self, part: Layout) -> list[Node]:
        later = self._unclaimed(part)
        self._claimed.update(item.node.key for item in part.places)
        return later

    def _part(self, node: Node, width: float, room: Room) -> Layout:
        """Text shrinks only where that saves a split."""
        tight = self._grown(node, width, room.stretched)
        if self._is_continued(tight) and (narrow := self._narrowed(node, width, room.stretched)):
            return narrow
        if room.holds(tight) or not self._unclaimed(tight):
            return tight
        roomy = self._grown(node, width, room)
        return tight if self._is_continued(roomy) and not self._is_continued(tight) else roomy

    def _narrowed(self, node: Node, width: float, room: Room) -> Layout | None:
        """A wide gate with all its inputs, where narrower boxes make room for them."""
        if len(node.inputs) > _MOST_TO_NARROW:
            return None
        while (width := width - _NARROWING) >= WIDTHS[0] and all(
            keeps_words(self._nodes[key], width) for key in node.inputs
        ):
            if not self._is_continued(part := self._grown(node, width, room)):
                return part
        return None

    def _is_continued(self, part: Layout) -> bool:
        return any(item.is_transfer and item.node.key not in self._nodes for item in part.places)

    def _grown(self, node: Node, width: float, room: Room) -> Layout:
        head = Item(node, box_of(node, width), is_head=True)
        crested = node.key in self._uses or node.key not in self._nodes

        def opens(item: Item) -> bool:
            return any(fits(head, crested, *room) for _ in self._openings(item, width, room))

        if node.inputs and not opens(head):
            self._continue(head, width, room, crested)
        drawn = {node.key}
        queue = deque(head.rows[0] if len(head.rows) == 1 else ())
        while queue:
            item = queue.popleft()
            key = item.node.key
            if (
                not item.is_transfer
                or key in drawn
                or key in self._claimed
                or key not in self._nodes
            ):
                continue
            if opens(item):
                drawn.add(key)
                inputs = item.rows[0] if len(item.rows) == 1 else []
                # A nested formula is read with its gate, so it has the first call on the room.
                queue.extendleft(each for each in inputs[::-1] if each.node.nested)
                queue.extend(each for each in inputs if not each.node.nested)
            else:
                item.rows, item.side = [], None
        return lay_out(head, crested)

    def _item(self, gate: Node, key: str, width: float) -> Item:
        node = self._nodes[key]
        return Item(
            replace(node, repeated=True) if key in gate.repeats else node, box_of(node, width)
        )

    def _openings(self, item: Item, width: float, room: Room) -> Iterator[None]:
        """Give a gate its inputs in each way in turn: in one row, then in ever more rows."""
        node = item.node
        item.side = None if node.side is None else self._item(node, node.side, width)
        count, across = len(node.inputs), int(room.width // (WIDTHS[0] + GAP)) + 1
        if count > max(across, _MOST_COLUMNS * _MOST_ROWS):
            return
        inputs = [self._item(node, key, width) for key in node.inputs]
        leaves = not any(each.node.inputs for each in inputs)
        if node.symbol is None and count > 1 and not item.is_head and leaves:
            item.rows, item.is_list = _in_rows(inputs, 1), True
            yield
            item.is_list = False
        if count <= across:
            item.rows = [inputs]
            yield
        # Nothing can hang from a stacked input, so gates are stacked only for want of a choice.
        ends = all(not each.node.inputs or each.node.key in self._claimed for each in inputs)
        if item.is_head or (ends and count >= _FEWEST_TO_STACK):
            for rows in range(2, min(count, _MOST_ROWS) + 1):
                columns = 2 * math.ceil(count / (2 * rows))
                if columns <= min(across, _MOST_COLUMNS) and columns < count:
                    item.rows = _in_rows(inputs, columns)
                    yield

    def _continue(self, head: Item, width: float, room: Room, crested: bool) -> None:
        """Give a gate the most inputs that fit, and a transfer to the rest."""
        keys = head.node.inputs
        inputs = [self._item(head.node, key, width) for key in keys[: _MOST_COLUMNS * _MOST_ROWS]]

        def arrange(count: int, columns: int) -> bool:
            rest = self._rest(head.node, count)
            head.rows = _in_rows([*inputs[:count], Item(rest, box_of(rest, width))], columns)
            return fits(head, crested, *room)

        counts = range(1, min(len(inputs), len(keys) - 1))
        most = min(int(room.width // (width + GAP)), _MOST_COLUMNS) // 2 * 2
        best = (1, 2)
        for columns in range(max(most, 2), 0, -2):
            if columns * _MOST_ROWS > best[0]:
                count = bisect_left(counts, True, key=lambda n: not arrange(n, columns))
                best = max(best, (count, columns))
        if counts:
            arrange(*best)
        else:
            head.rows = [inputs]

    def _rest(self, node: Node, drawn: int) -> Node:
        """A node for the inputs after the first ``drawn``."""
        left = node.inputs[drawn:]
        label = Text("Further inputs: {count}", count=len(left))
        # Part of a vote or of a sequence is no gate of its own, so it has no symbol.
        symbol = node.symbol if node.symbol in (Symbol.AND, Symbol.OR) else None
        return Node(
            key=f"{node.key.partition(_CUT)[0]}{_CUT}{len(left)}",
            name=node.name,
            label=self._language(label),
            symbol=symbol,
            inputs=left,
            repeats=node.repeats,
        )


def _in_rows(items: Sequence[Item], columns: int) -> list[list[Item]]:
    return [list(items[start : start + columns]) for start in range(0, len(items), columns)]
