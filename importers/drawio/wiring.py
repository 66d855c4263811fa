"""A draw.io page as shapes and connectors.

A drawing can look connected where the file says that it is not: a connector ends beside a shape,
or a gate stands right under its box. What the eye would take as joined is joined, with a warning.
"""

import re
from collections.abc import Iterator
from itertools import pairwise, product

from fta.foundation.problems import Location, Message, Problem
from fta.foundation.text import Text
from fta.foundation.wording import quoted
from importers.drawio.cells import Cell, cells_of
from importers.drawio.container import Page
from importers.drawio.groups import left_out, of_a_group, texts_in
from importers.drawio.nearness import LONGEST_REACH, TOUCH, ShapeMap
from importers.drawio.symbols import shape_of
from importers.remarks import Kind
from importers.sketch.captions import caption_of
from importers.sketch.model import (
    Arrow,
    Aside,
    Bounds,
    Connector,
    Outline,
    Point,
    Shape,
    Sketch,
    hull,
    is_legend,
    is_notes,
)

REACH = 10
"""How far a loose end may lie from its shape, in points: one step of the grid."""
_ENDS = ("source", "target")
_PLAIN_HEADS = re.compile("|none|(?:classic|block|open|diamond)(?:Thin)?|(?:open)?[aA]sync|oval")
_UNDER_A_BOX = (Outline.CIRCLE, Outline.DIAMOND, Outline.HOUSE, Outline.TRIANGLE)


def sketch_of(page: Page) -> Sketch:
    if not is_legend(page.name):
        return _Wiring(page).sketch()
    title = Text("the page {name}, which is left out,", name=quoted(page.name))
    kind = Kind.NOTE if is_notes(page.name) else Kind.LEGEND
    aside = Aside(page.location, title, kind, texts_in(*cells_of(page).values()), key=page.name)
    return Sketch(location=page.location, name=page.name, shapes=[], connectors=[], asides=[aside])


class _Wiring:
    def __init__(self, page: Page) -> None:
        self._page = page
        self._problems: list[Problem] = []
        self._left_out: set[Cell] = set()
        self._cells = cells_of(page)
        self._shapes: dict[Cell, Shape] = {}
        self._edges: list[Cell] = []
        self._groups: list[Cell] = []
        self._asides: list[Aside] = []
        self._stray_lines: list[tuple[Location, Text, str]] = []
        self._connectors: list[Connector] = []
        self._taps: dict[Cell, Shape] = {}
        """The junction on each connector that another connector is attached to."""
        self._attached = {
            self._cells.get(cell.element.get(end))
            for cell, end in product(self._cells.values(), _ENDS)
        }
        self._sort_cells()
        solid = (s for s in self._shapes.values() if s.outline is not Outline.TEXT)
        self._hull = hull(self._shapes[cell] for cell in self._attached if cell in self._shapes)
        self._map = ShapeMap({shape: shape.bounds for shape in solid if shape.bounds})

    def _sort_cells(self) -> None:
        for cell in self._cells.values():
            parent, text = cell.parent, " ".join(cell.lines)
            if parent in self._left_out:
                self._left_out.add(cell)
                continue
            if cell.is_hidden or (cell.children and not cell.is_edge and is_legend(text)):
                self._left_out.add(cell)
                self._asides.append(left_out(cell))
                what = (
                    quoted(text)
                    if text
                    else Text("a line")
                    if cell.is_edge
                    else Text("a shape or layer")
                )
                message = Message("left-out", "{what} is not part of the logic.", what=what)
                if cell.is_hidden:
                    message = Message(
                        "left-out", "{what} is hidden, and not part of the logic.", what=what
                    )
                self._problems.append(
                    Problem(cell.location, message, "warning" if cell.is_hidden else "note")
                )
                continue
            if cell.is_edge:
                self._edges.append(cell)
            elif parent and parent.is_edge:
                continue  # It is a label or a mark of its connector.
            elif cell.is_vertex and not self._is_frame(cell):
                self._shapes[cell] = shape_of(cell)
                self._shapes[cell].links_to_a_page = "data:page/" in cell.wrapper.get("link")
            elif parent:
                self._groups.append(cell)
        for cell in (cell for cell in self._edges if cell in self._attached):
            self._taps[cell] = Shape(location=cell.location, outline=Outline.DOT)

    def _is_frame(self, cell: Cell) -> bool:
        holds_shapes = any(child.is_vertex and child.form != "text" for child in cell.children)
        return cell.form == "group" or (holds_shapes and cell not in self._attached)

    def sketch(self) -> Sketch:
        self._place_taps()
        for cell in self._edges:
            self._connect(cell)
        self._join_touching()
        self._take_in_texts()
        roots = (cell for cell in self._cells.values() if cell.parent is None)
        properties = {key: value for cell in roots for key, value in cell.properties.items()}
        page = Text("the page {name}", name=quoted(self._page.name))
        self._asides.append(Aside(self._page.location, page, Kind.NOTE, (), properties))
        name, shapes = (self._page.name,), tuple(self._shapes.values())
        self._asides.append(Aside(self._page.location, page, Kind.ABOVE, name, shapes=shapes))
        for group in self._groups:
            self._asides += of_a_group(group, self._shapes, self._problems)
        for cell, shape in self._shapes.items():
            if cell.tooltip:
                text = quoted(" ".join(cell.tooltip))
                title = Text("the tooltip {text} of {title}", text=text, title=shape.title)
                self._asides.append(
                    Aside(cell.location, title, Kind.NOTE, cell.tooltip, shapes=(shape,))
                )
        return Sketch(
            location=self._page.location,
            name=self._page.name,
            shapes=[*self._shapes.values(), *self._taps.values()],
            connectors=self._connectors,
            properties=properties,
            problems=self._problems,
            asides=self._asides,
            stray_lines=self._stray_lines,
        )

    def _end_cell(self, edge: Cell, end: str) -> Cell | None:
        return self._cells.get(edge.element.get(end))

    def _place_taps(self) -> None:
        """The file does not say where on a connector another joins it: take its middle."""
        for edge, tap in self._taps.items():
            cells = [self._end_cell(edge, end) for end in _ENDS]
            ends = [cell.bounds for cell in cells if cell and cell.is_vertex]
            if ends:
                x, y = sum(e.x for e in ends) / len(ends), sum(e.y for e in ends) / len(ends)
                tap.bounds = Bounds(x, y, x, y)

    def _attachment(self, edge: Cell, end: str) -> Shape | None:
        cell = self._end_cell(edge, end)
        return (self._shapes.get(cell) or self._taps.get(cell)) if cell else None

    def _guess(self, edge: Cell, end: str, other: Shape | None) -> Shape | None:
        """The shape at a loose end; or, of a group, the member that faces the other end."""
        group = self._end_cell(edge, end)
        if group is None:
            point = edge.loose_end(end)
            return self._map.near(point, REACH, other) if point else None
        far = self._end_cell(edge, "target" if end == "source" else "source")
        members = [c for c in group.children if c in self._shapes and c.form != "text"]
        if far is None or not 0 < len(members) <= 2:
            return None
        nearest = min(members, key=lambda cell: cell.bounds.distance(far.bounds.x, far.bounds.y))
        return self._shapes[nearest]

    def _connect(self, edge: Cell) -> None:
        source, target = self._attachment(edge, "source"), self._attachment(edge, "target")
        start = source or self._guess(edge, "source", target)
        end = target or self._guess(edge, "target", start)
        lines = tuple(line for cell in (edge, *edge.children) for line in cell.lines)
        if start is None or end is None:
            self._problems.append(self._loose(edge, lines, start or end))
            title = Text("the text {text} on a line", text=quoted(" ".join(lines)))
            self._asides.append(Aside(edge.location, title, Kind.NOTE, lines))
            return
        cause = _cause(edge, start, end)
        heads = (edge.style.get("startArrow", "none"), edge.style.get("endArrow", "classic"))
        back, forth = (head != "none" for head in heads)
        mark, has_bubble = _mark_on(edge)
        stops = [start, *([self._taps[edge]] if edge in self._taps else []), end]
        for first, second in pairwise(stops):
            connector = Connector(
                location=edge.location,
                start=second if back and not forth else first,
                end=first if back and not forth else second,
                arrow=(Arrow.NONE, Arrow.FORWARD, Arrow.BOTH)[back + forth],
                lines=lines if first is start else (),
                mark=mark if first is start else "",
                has_bubble=has_bubble,
                sides=dict(self._sides(edge)),
                dashed=edge.style.get("dashed") == "1",
                cause=cause and (first if cause is start else second),
            )
            self._connectors.append(connector)
        for cell in (edge, *edge.children):
            aside = Aside(cell.location, connector.title, Kind.MARK, cell.tooltip, cell.properties)
            self._asides += [aside] if aside.lines or aside.properties else []
        if not (source and target):
            self._warn(
                edge.location, Text("a connector that is not attached at both ends"), start, end
            )

    def _sides(self, edge: Cell) -> Iterator[tuple[Shape, Point]]:
        for end, pin in zip(_ENDS, ("exit", "entry"), strict=True):
            cell, keys = self._end_cell(edge, end), (f"{pin}X", f"{pin}Y")
            if cell and cell in self._shapes and all(key in edge.style for key in keys):
                along, across = (2 * edge.number(edge.style[key]) - 1 for key in keys)
                x, y = cell.facing
                yield self._shapes[cell], (along * x - across * y, along * y + across * x)

    def _loose(self, edge: Cell, lines: tuple[str, ...], shape: Shape | None) -> Problem:
        named = f" {quoted(' '.join(lines))}" if lines else ""
        if shape:
            is_cut_off = any(self._end_cell(edge, end) in self._left_out for end in _ENDS)
            fault = (
                Text("leads to a shape that is hidden or in a legend. Show it, or move it out.")
                if is_cut_off
                else Text(
                    "is loose at its other end. Drag that end onto a shape until it attaches."
                )
            )
            return Problem(
                edge.location,
                Message(
                    "bad-drawing",
                    "the connector{named} from {title} {fault}",
                    named=named,
                    title=shape.title,
                    fault=fault,
                ),
            )
        points = [edge.loose_end(end) or (0, 0) for end in _ENDS]
        message = Text(
            "the line{named} at x={points:.0f}, y={other_points:.0f} joins no shapes",
            named=named,
            points=points[0][0],
            other_points=points[0][1],
        )
        if self._hull and all(self._hull.distance(*point) <= REACH for point in points):
            key = "line @{:.0f},{:.0f}".format(*points[0])
            self._stray_lines.append((edge.location, message, key))
        return Problem(
            edge.location,
            Message("left-out", "{message}, and is left out.", message=message),
            "warning",
        )

    def _join_touching(self) -> None:
        joined = {frozenset((c.start, c.end)) for c in self._connectors}
        connected = {shape for pair in joined for shape in pair}
        for shape in self._shapes.values():
            is_symbol = shape.outline in _UNDER_A_BOX and shape not in connected
            if shape.facing is None and not is_symbol and shape.outline is not Outline.HEXAGON:
                continue
            point = _output(shape)
            above = self._map.near(point, TOUCH, shape)
            if above is None or frozenset((shape, above)) in joined or _encloses(above, shape):
                continue
            connector = Connector(location=shape.location, start=shape, end=above, cause=shape)
            self._connectors.append(connector)
            self._warn(shape.location, Text("the touch of their outlines"), shape, above)

    def _warn(self, location: Location, what: Text | str, first: Shape, second: Shape) -> None:
        message = Message(
            "assumed",
            "{title} is taken as joined to {other_title} by {what}.",
            title=first.title,
            other_title=second.title,
            what=what,
        )
        self._problems.append(Problem(location, message, "warning"))

    def _take_in_texts(self) -> None:
        """A text on a shape is part of its label, and so is a gate's word or data next to it."""
        connected = {shape for c in self._connectors for shape in (c.start, c.end)}
        texts = [c for c, s in self._shapes.items() if s.outline is Outline.TEXT]
        for cell in sorted(texts, key=lambda text: text.bounds.y):
            text, centre = self._shapes[cell], (cell.bounds.x, cell.bounds.y)
            caption = caption_of(text)
            under = self._map.near(centre, 0, None)
            if under is None and (caption.gate or caption.data) and not caption.name:
                under = self._map.near(centre, LONGEST_REACH, None)
                if under in connected and under and text not in connected:
                    message = Message(
                        "assumed",
                        "{title} is taken to belong to {other_title}.",
                        title=text.title,
                        other_title=under.title,
                    )
                    self._problems.append(Problem(text.location, message, "warning"))
            if under in connected and under and text not in connected:
                under.lines += self._shapes.pop(cell).lines
                aside = Aside(cell.location, text.title, Kind.NOTE, cell.tooltip, text.properties)
                self._asides.append(aside._replace(shapes=(under,)))


def _mark_on(edge: Cell) -> tuple[str, bool]:
    """The name of an end or a shape on a connector that is no arrow, and if it is a bubble."""
    for side in ("start", "end"):
        head = edge.style.get(f"{side}Arrow", "")
        if head == "circle" or (head == "oval" and edge.style.get(f"{side}Fill") == "0"):
            return head, True
        if not _PLAIN_HEADS.fullmatch(head):
            return head, False
    for child in edge.children:
        if not child.lines and child.form not in ("text", "edgeLabel", ""):
            return child.form, shape_of(child).hollow
    return "", False


def _output(shape: Shape) -> Point:
    """The tip of a gate, or the top of an event's symbol."""
    assert shape.bounds
    (x, y), box = shape.facing or (0, -1), shape.bounds
    return box.x + x * (box.right - box.left) / 2, box.y + y * (box.bottom - box.top) / 2


def _encloses(outer: Shape, inner: Shape) -> bool:
    assert outer.bounds
    assert inner.bounds
    return outer.bounds.distance(inner.bounds.x, inner.bounds.y) == 0


def _cause(edge: Cell, start: Shape, end: Shape) -> Shape | None:
    """The input end, if the connector is attached to the pin of a gate."""
    causes = set(_by_pins(edge, start, end))
    return causes.pop() if len(causes) == 1 else None


def _by_pins(edge: Cell, start: Shape, end: Shape) -> Iterator[Shape]:
    for gate, other, pin in ((start, end, "exitX"), (end, start, "entryX")):
        if gate.facing and pin in edge.style:
            along = edge.number(edge.style[pin])
            if along < 0.3 or along > 0.95:
                yield other if along < 0.3 else gate
