"""The box of a node: its description, its name and its figure, one above the other."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property, lru_cache

from reports.drawing.nodes import Node
from reports.drawing.symbols import LIT_FILL, LIT_PEN
from reports.style.canvas import GREY, LINK, PEN, THIN, WHITE, Canvas, Point, Type
from reports.style.lettering import ELLIPSIS

LABEL = Type(7.0)
NAME = Type(7.0, bold=True)
DATA = Type(7.0, colour=GREY)
CITATION = Type(7.0, colour=LINK)
WIDTHS = (62.0, 84.0, 104.0, 124.0)
"""The widths that the boxes of a tree can have."""

_WIDEST = 250.0
_PADDING = 3.0
_STRIP_PADDING = 1.2
_USUAL_LINES = 4
_TALL_LINES = 7
_MOST_LINES = 12
_MOST_NAME_LINES = 3
_STRIP_FILL = "#f0f3f7"


@dataclass(frozen=True)
class Box:
    width: float
    label: tuple[str, ...]
    name: tuple[str, ...]
    figure: tuple[str, ...]
    data: tuple[str, ...]
    is_cut: bool
    """Some of the text had no room even in the largest box."""

    @property
    def strips(self) -> float:
        """The height of the name and the figure."""
        return _strip(self.name) + _strip(self.figure)

    @cached_property
    def height(self) -> float:
        return self.strips + (len(self.label) * LABEL.line + 2 * _PADDING if self.label else 0)


def _strip(lines: tuple[str, ...]) -> float:
    return len(lines) * NAME.line + 2 * _STRIP_PADDING if lines else 0


def box_of(node: Node, width: float) -> Box:
    """A box of this width, or a wider one where the text would make it very tall."""
    return _box(node.label, node.alias or node.name, node.figure, node.data, width)


@lru_cache(maxsize=4096)
def _box(label: str, name: str, figure: str, data: tuple[str, ...], width: float) -> Box:
    width = max(width, *(DATA.width(line) + 2 * _PADDING for line in (figure, *data)))
    while True:
        room = width - 2 * _PADDING
        labels = LABEL.wrap(label, room, _MOST_LINES)
        names = NAME.wrap(name, room, _MOST_NAME_LINES)
        if width >= _WIDEST or (len(labels) <= _TALL_LINES and len(names) < _MOST_NAME_LINES):
            break
        width = min(width * 1.4, _WIDEST)
    is_cut = any(
        len(lines) == most and lines[-1].endswith(ELLIPSIS)
        for lines, most in ((labels, _MOST_LINES), (names, _MOST_NAME_LINES))
    )
    return Box(width, labels, names, (figure,) if figure else (), data, is_cut)


def keeps_words(node: Node, width: float) -> bool:
    """Whether a box of this width has room for each word of the label."""
    room = width - 2 * _PADDING
    return all(LABEL.width(word) <= room for word in node.label.replace("-", " ").split())


def suitable_widths(nodes: Collection[Node]) -> tuple[float, ...]:
    """The widths at which nearly all of these nodes have short labels, and no broken word."""
    boxed = [node for node in nodes if not node.nested]

    def suits(node: Node, width: float) -> bool:
        box = box_of(node, width)
        lines = _USUAL_LINES if width > WIDTHS[0] else 1
        if box.width > width or len(box.label) > lines or len(box.name) > 1:
            return False
        return keeps_words(node, width)

    for index, width in enumerate(WIDTHS[:-1]):
        if sum(not suits(node, width) for node in boxed) <= len(boxed) / 10:
            return WIDTHS[index:]
    return WIDTHS[-1:]


def draw_box(
    canvas: Canvas, box: Box, top: Point, height: float, tint: str | None, lit: bool = False
) -> None:
    """Draw a box that hangs from ``top``, stretched to the ``height`` of its row."""
    x, y = top
    left, right, bottom = x - box.width / 2, x + box.width / 2, y + height
    pen = LIT_PEN if lit else PEN
    name_top = bottom - box.strips if box.label else y
    name_bottom = bottom - _strip(box.figure)
    # The border comes after the tint, which would hide it in a viewer that rounds to pixels.
    canvas.rectangle((left, y), (box.width, height), WHITE, None)
    if box.name:
        size = (box.width, name_bottom - name_top)
        canvas.rectangle((left, name_top), size, tint or _STRIP_FILL, None)
    canvas.rectangle((left, y), (box.width, height), LIT_FILL if lit else "none", pen, "box")
    for rule in dict.fromkeys((name_top, name_bottom)):
        if y < rule < bottom:
            canvas.line([(left + pen.width, rule), (right - pen.width, rule)], THIN)
    canvas.text(box.label, (x, (y + name_top - len(box.label) * LABEL.line) / 2), LABEL)
    canvas.text(box.name, (x, (name_top + name_bottom - len(box.name) * NAME.line) / 2), NAME)
    canvas.text(box.figure, (x, name_bottom + _STRIP_PADDING), LABEL)
