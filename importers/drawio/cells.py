"""The cells of a draw.io page, with their text, their properties and their place on the page."""

import math
import re
from dataclasses import dataclass, field
from functools import cached_property

from fta.foundation.problems import InputError, LimitError, Location, Message, Problem
from importers.drawio.container import Page
from importers.sketch.model import LONGEST_TEXT, Bounds, Point
from importers.vocabulary.markup import STRUCK, html_lines, plain_lines, stripped
from importers.xml_document import MAX_DEPTH, Element

_PROGRAM_KEYS = frozenset(
    ["id", "label", "placeholders", "placeholder", "tooltip", "link", "linkTarget", "tags"]
)
_PLACEHOLDER = re.compile(r"%([^%\s<>]+)%")
_STRIKE = 8
_FARTHEST = 1e9
_TURNS = {"south": 90, "west": 180, "north": 270}


@dataclass(eq=False)
class Cell:
    """A shape, a connector, a group or a layer."""

    location: Location
    element: Element
    wrapper: Element
    """The element that holds the user's properties, or else the cell's own."""
    parent: "Cell | None" = None
    children: list["Cell"] = field(default_factory=list)
    depth: int = 0
    corner: Point = (0, 0)
    """Where the coordinates of its children start."""

    @property
    def is_edge(self) -> bool:
        return self.element.get("edge") == "1"

    @property
    def is_vertex(self) -> bool:
        return self.element.get("vertex") == "1"

    @property
    def is_hidden(self) -> bool:
        unseen_line = self.is_edge and self.style.get("strokeColor") == "none"
        has_no_text = not self.lines or self.style.get("textOpacity") == "0"
        unseen = self.is_transparent and (self.is_edge or has_no_text) and not self.children
        return self.element.get("visible") == "0" or unseen or unseen_line

    @property
    def is_transparent(self) -> bool:
        """Its outline does not show. Its text and the shapes in it still do."""
        return self.style.get("opacity") == "0"

    @cached_property
    def style(self) -> dict[str, str]:
        """A bare word, such as ``ellipse``, is the value of the key ``""``."""
        items = (item.strip().rpartition("=") for item in self.element.get("style").split(";"))
        words = [(key, value) for key, _, value in items if key or value]
        return dict(words) | dict(reversed([word for word in words if not word[0]]))

    @property
    def form(self) -> str:
        return self.style.get("shape") or self.style.get("", "")

    @cached_property
    def properties(self) -> dict[str, str]:
        own = {} if self.wrapper is self.element else self.wrapper.attributes
        shown = (*_PROGRAM_KEYS, own.get("placeholder"))
        return {key: value for key, value in own.items() if key not in shown}

    @property
    def tooltip(self) -> tuple[str, ...]:
        """With its tags, which are just as far out of sight."""
        return html_lines(self.wrapper.get("tooltip")) + plain_lines(self.wrapper.get("tags"))

    @cached_property
    def lines(self) -> tuple[str, ...]:
        text = self.wrapper.get("label") or self.element.get("value")
        if self.wrapper.get("placeholders") == "1":
            text = self._inherited(self.wrapper.get("placeholder"), text)
            size = sum(len(self._filled_in(match)) for match in _PLACEHOLDER.finditer(text))
            if size > LONGEST_TEXT:
                message = Message(
                    "over-limit",
                    "a shape has a text of over {most} characters. Shorten it.",
                    most=LONGEST_TEXT,
                )
                raise LimitError(Problem(self.location, message))
            text = _PLACEHOLDER.sub(self._filled_in, text)
        font = self.style.get("fontStyle", "")
        if re.fullmatch("[0-9]{1,2}", font) and int(font) & _STRIKE:
            text = text and STRUCK + text
        if self.style.get("html") == "1":
            return html_lines(text)
        # Without html=1 brackets are text, but some programs that write such files mean tags.
        return plain_lines(stripped(text) if self.style.get("whiteSpace") == "wrap" else text)

    def _filled_in(self, placeholder: re.Match[str]) -> str:
        return self._inherited(placeholder[1], placeholder[0])

    def _inherited(self, key: str, otherwise: str) -> str:
        """A property of this cell, or of the nearest one around it that has it."""
        cell: Cell | None = self if key not in ("", *_PROGRAM_KEYS) else None
        while cell and (cell.wrapper is cell.element or key not in cell.wrapper.attributes):
            cell = cell.parent
        return cell.wrapper.attributes[key] if cell else otherwise

    @cached_property
    def geometry(self) -> Element:
        return self.element.find("mxGeometry") or Element("", {}, 0)

    def number(self, text: str) -> float:
        try:
            if abs(value := float(text or 0)) < _FARTHEST:
                return value
        except ValueError:
            pass
        message = Message(
            "bad-file",
            "a shape has {text} for a size or place. Save the file from draw.io again.",
            text=text,
        )
        raise InputError(Problem(self.location, message))

    @property
    def size(self) -> Point:
        width, height = (abs(self.number(self.geometry.get(key))) for key in ("width", "height"))
        return width, height

    @cached_property
    def bounds(self) -> Bounds:
        """The rectangle around the shape as it is turned."""
        (width, height), angle = self.size, math.radians(self._rotation)
        x, y = self.corner[0] + width / 2, self.corner[1] + height / 2
        cos, sin = abs(math.cos(angle)), abs(math.sin(angle))
        across, down = (width * cos + height * sin) / 2, (width * sin + height * cos) / 2
        return Bounds(*(round(edge, 3) for edge in (x - across, y - down, x + across, y + down)))

    @property
    def _rotation(self) -> float:
        return self.number(self.style.get("rotation", ""))

    @property
    def facing(self) -> Point:
        """Where the side points that is on the right in the palette: the output of a gate."""
        turn = _TURNS.get(self.style.get("direction", ""), 0)
        flipped = self.style.get("flipV" if turn % 180 else "flipH") == "1"
        angle = math.radians(self._rotation + turn + 180 * flipped)
        return round(math.cos(angle), 6), round(math.sin(angle), 6)

    def loose_end(self, end: str) -> Point | None:
        """Where the ``source`` or ``target`` end of a connector lies if it is not attached."""
        left, top = self.parent.corner if self.parent else (0, 0)
        for point in self.geometry.children:
            if point.get("as") == f"{end}Point":
                return left + self.number(point.get("x")), top + self.number(point.get("y"))
        return None


def cells_of(page: Page) -> dict[str, Cell]:
    """The cells by their ids, each after the one that holds it."""
    cells: dict[str, Cell] = {}
    for wrapper in (page.model.find("root") or page.model).children:
        element = wrapper if wrapper.tag == "mxCell" else wrapper.find("mxCell")
        if element is None:
            continue
        cell = Cell(page.location._replace(line=wrapper.line), element, wrapper)
        key = wrapper.get("id") or f" {len(cells)}"
        if cells.setdefault(key, cell) is not cell:
            message = Message(
                "bad-file",
                "two shapes have the id {key}. Save the file from draw.io again.",
                key=key,
            )
            raise InputError(Problem(cell.location, message))
    for cell in cells.values():
        cell.parent = cells.get(cell.element.get("parent"))
        if cell.parent:
            cell.parent.children.append(cell)
    order = [cell for cell in cells.values() if cell.parent is None]
    for cell in order:
        cell.depth = cell.parent.depth + 1 if cell.parent else 0
        if cell.depth > MAX_DEPTH:
            message = Message(
                "over-limit",
                "groups are nested over the limit of {most} deep. Ungroup them.",
                most=MAX_DEPTH,
            )
            raise LimitError(Problem(cell.location, message))
        _place(cell)
        order += cell.children
    if len(order) < len(cells):
        message = Message(
            "bad-file", "a group lies inside itself. Save the file from draw.io again."
        )
        raise InputError(Problem(page.location, message))
    keys = {cell: key for key, cell in cells.items()}
    return {keys[cell]: cell for cell in order}


def _place(cell: Cell) -> None:
    left, top = cell.parent.corner if cell.parent else (0, 0)
    if cell.is_vertex:
        x, y = cell.number(cell.geometry.get("x")), cell.number(cell.geometry.get("y"))
        if cell.geometry.get("relative") == "1" and cell.parent:
            x, y = x * cell.parent.size[0], y * cell.parent.size[1]
        left, top = left + x, top + y
    cell.corner = left, top
