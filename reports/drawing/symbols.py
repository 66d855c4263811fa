"""The symbols of gates and events, as fault trees are drawn for ARP4761."""

from enum import Enum, auto
from typing import NamedTuple

from fta.foundation.text import Text
from reports.style.canvas import PEN, WHITE, Canvas, Pen, Point, Type

HEIGHT = 22.0
"""Every symbol hangs from the origin and is this high, so that symbols line up across a row."""

GATE_FILL = "#d5e4f5"
EVENT_FILL = "#e3f0dc"
LATENT_FILL = "#ffe9b0"
LIT_FILL = "#fbdcd7"
LIT_PEN = Pen("#b3261e", 1.5)
_INSCRIPTION_SIZE = 7.0
_INSCRIPTION_ROOM = 17.0


class Symbol(Enum):
    AND = auto()
    OR = auto()
    VOTE = auto()
    XOR = auto()
    NOT = auto()
    INHIBIT = auto()
    PRIORITY_AND = auto()
    PRIORITY_OR = auto()
    SPARE = auto()
    DEPENDENCY = auto()
    SEQUENCE = auto()
    EXCLUSION = auto()
    BASIC = auto()
    UNDEVELOPED = auto()
    HOUSE = auto()
    CONDITION = auto()
    TRANSFER = auto()


class Shape(NamedTuple):
    title: Text
    path: str
    fill: str
    text_at: float = HEIGHT / 2
    """The height at which the shape has most room for an inscription."""


_AND = "M-11 22V11A11 11 0 0 1 11 11V22Z"
_OR = "M-11 22V15Q-11 5 0 0Q11 5 11 15V22Q0 14-11 22Z"
_BOX = "M-12 0H12V22H-12Z"
SHAPES = {
    Symbol.AND: Shape(Text("AND"), _AND, GATE_FILL),
    Symbol.OR: Shape(Text("OR"), _OR, GATE_FILL),
    Symbol.VOTE: Shape(Text("k/n: at least k of n"), _OR, GATE_FILL, 12),
    Symbol.XOR: Shape(Text("Exclusive OR"), _OR + "M-11 22L0 0L11 22Q0 14-11 22Z", GATE_FILL),
    Symbol.NOT: Shape(Text("NOT"), "M0 0A3 3 0 0 1 0 6A3 3 0 0 1 0 0ZM0 6L9 22H-9Z", GATE_FILL),
    Symbol.INHIBIT: Shape(Text("Inhibit"), "M0 0L10 5.5V16.5L0 22L-10 16.5V5.5Z", GATE_FILL),
    Symbol.PRIORITY_AND: Shape(Text("Priority AND"), _AND + "M-11 22L0 0L11 22Z", GATE_FILL),
    Symbol.PRIORITY_OR: Shape(
        Text("Priority OR: the left input first"), _OR + "M-11 13H11", GATE_FILL
    ),
    Symbol.SPARE: Shape(
        Text("Spare gate: the main unit, then its spares"),
        _BOX + "M-12 13H12M-4 13V22M4 13V22",
        GATE_FILL,
    ),
    Symbol.DEPENDENCY: Shape(
        Text("Dependency: the left input fails the others"),
        _BOX + "M-12 3L-2 11L-12 19M-2 11H12",
        GATE_FILL,
    ),
    Symbol.SEQUENCE: Shape(
        Text("Sequence: inputs fail only from left to right"),
        _BOX + "M-8 11H8M3 6L8 11M8 11L3 16",
        GATE_FILL,
    ),
    Symbol.EXCLUSION: Shape(Text("Mutual exclusion"), _BOX + "M-6 5L6 17M6 5L-6 17", GATE_FILL),
    Symbol.BASIC: Shape(Text("Basic event"), "M0 0A11 11 0 0 1 0 22A11 11 0 0 1 0 0Z", EVENT_FILL),
    Symbol.UNDEVELOPED: Shape(Text("Undeveloped event"), "M0 0L16 11L0 22L-16 11Z", EVENT_FILL),
    Symbol.HOUSE: Shape(Text("House event"), "M0 0L11 8V22H-11V8Z", WHITE, 14),
    Symbol.CONDITION: Shape(
        Text("Conditioning event"), "M0 0A20 11 0 0 1 0 22A20 11 0 0 1 0 0Z", WHITE
    ),
    Symbol.TRANSFER: Shape(Text("Transfer"), "M0 0L13 22H-13Z", WHITE, 15),
}


def draw_symbol(
    canvas: Canvas,
    symbol: Symbol,
    at: Point,
    *,
    inscription: str = "",
    fill: str | None = None,
    pen: Pen = PEN,
    scale: float = 1,
) -> None:
    """Draw a symbol that hangs from ``at``. It is opaque, so connectors can run to its middle."""
    shape = SHAPES[symbol]
    canvas.shape(shape.path, at, fill or shape.fill, pen, scale)
    if inscription:
        style = Type(_INSCRIPTION_SIZE, bold=True)
        middle = at[1] + shape.text_at * scale
        canvas.text([inscription], (at[0], middle - style.line / 2), style)


def holds(inscription: str) -> bool:
    """Whether text fits inside a symbol."""
    return Type(_INSCRIPTION_SIZE, bold=True).width(inscription) <= _INSCRIPTION_ROOM
