"""The marks that charts are made of. Lengths are in points, and y runs downwards."""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from reports.style import palette
from reports.style.canvas import Anchor, Canvas, Pen, Type, number
from reports.style.lettering import legible, shortened, width, wrap

SIZE = 8.0
LEADING = 1.25 * SIZE
GRID = "#e1e5ea"
_TITLE_SIZE = 9.5
_DOT = "M-3.2 0a3.2 3.2 0 1 0 6.4 0a3.2 3.2 0 1 0-6.4 0z"
_DIAMOND = "M0-5l5 5-5 5-5-5z"

Marker = Literal["dot", "diamond", "tick", "square", "line", "dashes"]


class Picture(NamedTuple):
    """A finished chart."""

    title: str
    svg: str
    width: float
    height: float
    untitled: "Picture | None" = None
    """The same without its title, for where a caption gives that."""


class Key(NamedTuple):
    """One entry of a legend."""

    marker: Marker
    colour: str
    label: str


def fitted(text: str, room: float, lines: int) -> tuple[str, ...]:
    """At most this many lines, the last of which ends in … if some text is left out."""
    return wrap(text.replace("\n", " "), room, SIZE, most=lines)


class Chart:
    """A chart is drawn from the top down. ``y`` is how far it has got."""

    def __init__(self, title: str, room: float) -> None:
        self.title, self.width = legible(title), room
        self._heading = self._canvas = Canvas()
        self.y = 0.0
        for line in wrap(self.title, room, _TITLE_SIZE, True):
            self.y += 1.25 * _TITLE_SIZE
            self.text(0, self.y - 2, line, size=_TITLE_SIZE, bold=True, colour=palette.NAVY)
        self._canvas, self._top = Canvas(), self.y
        self.y += 6

    def text(
        self,
        x: float,
        y: float,
        text: str,
        anchor: Anchor = "start",
        *,
        size: float = SIZE,
        bold: bool = False,
        colour: str = palette.INK,
    ) -> None:
        """One line, whose baseline is at ``y``."""
        style = Type(size, bold, colour)
        self._canvas.text([text], (x, y - style.ascent), style, anchor)

    def label(self, x: float, middle: float, lines: Sequence[str], bold: bool = False) -> None:
        """Lines that start at ``x``, centred on the height ``middle``."""
        top = middle - (len(lines) - 1) * LEADING / 2 + 0.35 * SIZE
        for index, line in enumerate(lines):
            self.text(x, top + index * LEADING, line, bold=bold)

    def line(
        self,
        points: Iterable[tuple[float, float]],
        colour: str,
        weight: float = 0.6,
        dashes: str = "",
    ) -> None:
        self._canvas.line(list(points), Pen(colour, weight, dashes))

    def box(
        self, x: float, y: float, wide: float, high: float, fill: str, stroke: str = ""
    ) -> None:
        self._canvas.rectangle((x, y), (wide, high), fill, Pen(stroke, 0.6) if stroke else None)

    def area(self, points: Iterable[tuple[float, float]], fill: str, stroke: str) -> None:
        path = "M" + "L".join(f"{number(x)} {number(y)}" for x, y in points) + "Z"
        self._canvas.shape(path, (0, 0), fill, Pen(stroke, 0.8))

    def marker(self, x: float, y: float, marker: Marker, colour: str) -> None:
        if marker == "dot":
            self._canvas.shape(_DOT, (x, y), colour, None)
        elif marker == "diamond":
            self._canvas.shape(_DIAMOND, (x, y), colour, None)
        elif marker == "square":
            self.box(x - 4, y - 4, 8, 8, colour, palette.RULE)
        elif marker == "tick":
            self.line([(x, y - 6), (x, y + 6)], colour, 1.8)
        else:
            self.line([(x - 7, y), (x + 7, y)], colour, 1.4, "3 2" if marker == "dashes" else "")

    def legend(self, keys: Iterable[Key]) -> None:
        x = self.width
        for key in keys:
            label = shortened(key.label, self.width - 20, SIZE)
            wide = 19 + width(label, SIZE)
            if x + wide > self.width:
                x, self.y = 0, self.y + LEADING + 3
            self.marker(x + 8, self.y - 0.35 * SIZE, key.marker, key.colour)
            self.text(x + 19, self.y, label)
            x += wide + 12

    def notes(self, notes: Iterable[str]) -> None:
        for note in notes:
            self.y += 3
            for line in wrap(note, self.width, SIZE):
                self.y += LEADING
                self.text(0, self.y, line, colour=palette.MUTED)

    def picture(self, margin: float = 1, description: str = "") -> Picture:
        def drawn(top: float, *parts: Canvas) -> Picture:
            sheet = Canvas(self.width + 2 * margin, self.y - top + 3 + 2 * margin)
            for part in parts:
                sheet.place(part, (margin, margin - top))
            svg = sheet.svg(self.title, description)
            return Picture(self.title, svg, sheet.width, sheet.height)

        whole = drawn(0, self._heading, self._canvas)
        return whole._replace(untitled=drawn(self._top, self._canvas))
