"""A page of shapes and connectors, whichever program drew it."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from fta.foundation.problems import Location, Problem
from fta.foundation.records import EMPTY
from fta.foundation.text import Text
from fta.foundation.wording import excerpt, quoted
from importers.remarks import Kind

_LEGEND = re.compile(
    r"(cluster_?)?(legend|key|notes?|легенда|(условные )?обозначения|примечани[ея]):?", re.I
)

_NOTES = re.compile(r"(cluster_?)?(notes?|примечани[ея]):?", re.I)

LONGEST_TEXT = 20_000


class Outline(Enum):
    """What a shape looks like. Its text may still make it a gate."""

    BOX = Text("box")
    TEXT = Text("text")
    CIRCLE = Text("circle")
    DIAMOND = Text("diamond")
    HOUSE = Text("house")
    TRIANGLE = Text("triangle")
    HEXAGON = Text("hexagon")
    DOT = Text("junction")
    GATE = Text("gate")
    UNKNOWN = Text("shape")


EVENT_SYMBOLS = (Outline.CIRCLE, Outline.DIAMOND, Outline.HOUSE)

Point = tuple[float, float]


class Bounds(NamedTuple):
    """A rectangle on the page, where y grows downwards."""

    left: float
    top: float
    right: float
    bottom: float

    @property
    def x(self) -> float:
        return (self.left + self.right) / 2

    @property
    def y(self) -> float:
        return (self.top + self.bottom) / 2

    def distance(self, x: float, y: float) -> float:
        """How far a point lies outside it."""
        return math.hypot(
            max(self.left - x, 0, x - self.right), max(self.top - y, 0, y - self.bottom)
        )


def hull(shapes: "Iterable[Shape]") -> Bounds | None:
    """The rectangle around all the shapes that have places."""
    if not (boxes := [shape.bounds for shape in shapes if shape.bounds]):
        return None
    left, top, right, bottom = zip(*boxes, strict=True)
    return Bounds(min(left), min(top), max(right), max(bottom))


@dataclass(eq=False, kw_only=True)
class Shape:
    location: Location
    outline: Outline
    lines: tuple[str, ...] = ()
    properties: Mapping[str, str] = field(default_factory=dict)
    identifier: str = ""
    """The name that the author gave the shape apart from its text, where the format has one."""
    symbol: str = ""
    """The word for a gate's symbol, such as ``nand``, or the program's name for an unknown one."""
    bounds: Bounds | None = None
    facing: Point | None = None
    """The unit vector from the centre of a gate's symbol to its output."""
    hollow: bool = False
    """A junction that is drawn as a small open circle, like the bubble of a negation."""
    links_to_a_page: bool = False
    fields: tuple[str, ...] = ()
    """The parts of a record that have connectors of their own."""
    lost: tuple[tuple[str, str], ...] = ()
    """Keys and values that the file seems to give it, and that its program does not."""

    @property
    def title(self) -> Text:
        """The shape as a message names it, so that its author can find it."""
        noun = (
            Text("{symbol} gate", symbol=self.symbol.upper())
            if self.outline is Outline.GATE
            else self.outline.value
        )
        if text := " ".join(self.lines) or self.identifier:
            return Text("the {noun} {text}", noun=noun, text=quoted(text))
        where = (
            Text(" at x={x:.0f}, y={y:.0f}", x=self.bounds.left, y=self.bounds.top)
            if self.bounds
            else ""
        )
        return Text("the unlabelled {noun}{where}", noun=noun, where=where)

    @property
    def key(self) -> str:
        """The shape as a ``reading`` line names it."""
        place = f"{self.bounds.left:.0f},{self.bounds.top:.0f}" if self.bounds else ""
        return self.identifier or excerpt(" ".join(self.lines[:1])) or f"@{place}"


class Aside(NamedTuple):
    """What a group, a layer, a legend or a tooltip says. ``shapes`` are those that it is about."""

    location: Location
    title: Text
    kind: Kind
    lines: tuple[str, ...]
    properties: Mapping[str, str] = EMPTY
    key: str = ""
    shapes: tuple[Shape, ...] = ()


class Arrow(Enum):
    NONE = auto()
    FORWARD = auto()
    BOTH = auto()


@dataclass(eq=False, kw_only=True)
class Connector:
    """A line between two shapes. One with a single arrowhead points from ``start`` to ``end``."""

    location: Location
    start: Shape
    end: Shape
    arrow: Arrow = Arrow.NONE
    lines: tuple[str, ...] = ()
    cause: Shape | None = None
    """The end that is the input of the other, where the pin of a gate shows it."""
    ordered: bool = False
    """It was written as leading from ``start`` to ``end``, even if no arrowhead is drawn."""
    dashed: bool = False
    mark: str = ""
    """The program's name for an end, or a shape on the line, that is no plain arrow."""
    has_bubble: bool = False
    """That mark is an open circle."""
    sides: Mapping[Shape, Point] = field(default_factory=dict)
    """Where it is fixed to a shape: from -1 at the left or top to 1 at the right or bottom."""

    @property
    def ends(self) -> tuple[Shape, Shape]:
        return self.start, self.end

    @property
    def key(self) -> str:
        """The connector as a ``reading`` line names it."""
        return f"{self.start.key} -- {self.end.key}"

    def other(self, shape: Shape) -> Shape:
        return self.end if shape is self.start else self.start

    @property
    def title(self) -> Text:
        return Text(
            "the connector between {title} and {other_title}",
            title=self.start.title,
            other_title=self.end.title,
        )


@dataclass(kw_only=True)
class Sketch:
    location: Location
    name: str
    shapes: list[Shape]
    connectors: list[Connector]
    properties: Mapping[str, str] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    """They matter only if the page holds logic."""
    asides: list[Aside] = field(default_factory=list)
    stray_lines: list[tuple[Location, Text, str]] = field(default_factory=list)
    """Lines among the shapes that join none: the place, title and ``reading`` key of each."""


def is_legend(title: str) -> bool:
    """Whether a page, layer or frame with this title explains the symbols, and holds no logic."""
    return bool(_LEGEND.fullmatch(title.strip()))


def is_notes(title: str) -> bool:
    """Whether such a legend holds notes on this drawing, and not only samples of its symbols."""
    return bool(_NOTES.fullmatch(title.strip()))


def neighbours_of(connectors: Sequence[Connector]) -> dict[Shape, list[Shape]]:
    neighbours: dict[Shape, list[Shape]] = defaultdict(list)
    for connector in connectors:
        for shape in connector.ends:
            neighbours[shape].append(connector.other(shape))
    return neighbours
