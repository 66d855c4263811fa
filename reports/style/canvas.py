"""SVG, written element by element. Lengths are in points, and all users' text is escaped here."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Literal, NamedTuple

from reports.style import lettering

INK = "#1c2733"
GREY = "#55616e"
RULE = "#9aa5b1"
WHITE = "#ffffff"
LINK = "#17508f"
LINE_WIDTH = 0.7
LEADING = 1.18
"""The distance between lines of text, in font sizes."""

_BASELINE = 0.93
_EXPONENT = re.compile("([⁻⁰¹²³⁴-⁹]+)")
_EXPONENT_SIZE = 0.72
_RISE = 0.34

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]


class Pen(NamedTuple):
    colour: str = INK
    width: float = LINE_WIDTH
    dashes: str = ""


class Type(NamedTuple):
    """A size, weight and colour of text."""

    size: float
    bold: bool = False
    colour: str = INK

    @property
    def line(self) -> float:
        return self.size * LEADING

    @property
    def ascent(self) -> float:
        """From the top of a line to its baseline."""
        return self.size * _BASELINE

    def width(self, text: str) -> float:
        return lettering.width(text, self.size, self.bold)

    def wrap(self, text: str, room: float, most: int | None = None) -> tuple[str, ...]:
        return lettering.wrap(text, room, self.size, self.bold, most)

    def shortened(self, text: str, room: float) -> str:
        return lettering.shortened(text, room, self.size, self.bold)


class Link(NamedTuple):
    """An area that leads to another sheet."""

    x: float
    y: float
    width: float
    height: float
    sheet: int


PEN = Pen()
THIN = Pen(RULE, 0.4)


def number(value: float) -> str:
    return f"{value + 0.0:.2f}".rstrip("0").rstrip(".")


def _escaped(text: str) -> str:
    return lettering.escaped(text).replace("\n", "&#10;")


def _paint(fill: str, pen: Pen | None) -> str:
    stroke = f' stroke="{pen.colour}" stroke-width="{pen.width}"' if pen else ""
    if pen and pen.dashes:
        stroke += f' stroke-dasharray="{pen.dashes}" stroke-linecap="butt"'
    return f'fill="{fill}"{stroke}'


class Canvas:
    """A picture with its origin at the top left. It has no ids, so a page can hold many."""

    def __init__(self, width: float = 0, height: float = 0) -> None:
        self.width, self.height = width, height
        self.links: list[Link] = []
        self._elements: list[str] = []

    def rectangle(
        self, corner: Point, size: Point, fill: str = "none", pen: Pen | None = PEN, role: str = ""
    ) -> None:
        x, y, width, height = map(number, (*corner, *size))
        named = f' class="{role}"' if role else ""
        self._elements.append(
            f'<rect{named} x="{x}" y="{y}" width="{width}" height="{height}" {_paint(fill, pen)}/>'
        )

    def line(self, points: Sequence[Point], pen: Pen = PEN, role: str = "") -> None:
        listed = " ".join(f"{number(x)},{number(y)}" for x, y in points)
        named = f' class="{role}"' if role else ""
        self._elements.append(f'<polyline{named} points="{listed}" {_paint("none", pen)}/>')

    def shape(
        self, path: str, at: Point, fill: str, pen: Pen | None = PEN, scale: float = 1
    ) -> None:
        """An SVG path, with its origin moved to ``at``."""
        pen = pen and pen._replace(width=round(pen.width / scale, 2))
        self._elements.append(
            f'<path class="symbol" transform="{_moved(at, scale)}" d="{path}" {_paint(fill, pen)}/>'
        )

    def text(self, lines: Sequence[str], at: Point, style: Type, anchor: Anchor = "middle") -> None:
        """Lines from ``at`` down. ``textLength`` holds each to its measured length in any font."""
        x, top = at
        for index, line in enumerate(filter(None, lines)):
            y = top + index * style.line + style.ascent
            if "⁻" not in line and "⁰" not in line:
                self._text(line, (x, y), style, anchor, style.width(line))
                continue
            # The font lacks these two, and a viewer would set the whole line in another.
            left = x - style.width(line) * {"start": 0, "middle": 0.5, "end": 1}[anchor]
            small = style._replace(size=round(_EXPONENT_SIZE * style.size, 2))
            for place, piece in enumerate(_EXPONENT.split(line)):
                if place % 2:
                    digits, raised = unicodedata.normalize("NFKC", piece), y - _RISE * style.size
                    self._text(digits, (left, raised), small, "start", style.width(piece))
                elif words := piece.strip():
                    indent = style.width(piece[: piece.index(words)])
                    self._text(words, (left + indent, y), style, "start", style.width(words))
                left += style.width(piece)

    def _text(self, line: str, at: Point, style: Type, anchor: Anchor, length: float) -> None:
        weight = ' font-weight="bold"' if style.bold else ""
        self._elements.append(
            f'<text x="{number(at[0])}" y="{number(at[1])}" font-size="{style.size}"{weight} '
            f'fill="{style.colour}" text-anchor="{anchor}" '
            f'textLength="{number(length)}" lengthAdjust="spacingAndGlyphs">{_escaped(line)}</text>'
        )

    @contextmanager
    def group(self, data: Mapping[str, str], tooltip: str = "") -> Iterator[None]:
        """Elements that belong together, with ``data-`` attributes for scripts."""
        attributes = "".join(f' data-{key}="{_escaped(value)}"' for key, value in data.items())
        title = f"<title>{_escaped(tooltip)}</title>" if tooltip else ""
        self._elements.append(f"<g{attributes}>{title}")
        yield
        self._elements.append("</g>")

    def place(self, other: "Canvas", at: Point, scale: float = 1) -> None:
        self._elements += [f'<g transform="{_moved(at, scale)}">', *other._elements, "</g>"]
        self.links += [
            Link(at[0] + x * scale, at[1] + y * scale, width * scale, height * scale, sheet)
            for x, y, width, height, sheet in other.links
        ]

    def svg(self, title: str, description: str = "", files: Sequence[str] = ()) -> str:
        """The whole document. With the ``files`` of all the sheets, its links can be clicked."""
        width, height = number(self.width), number(self.height)
        links = (
            f'<a href="{_escaped(files[sheet - 1])}"><rect x="{number(x)}" y="{number(y)}" '
            f'width="{number(across)}" height="{number(down)}" fill-opacity="0"/></a>'
            for x, y, across, down, sheet in (self.links if files else ())
        )
        return "\n".join(
            [
                f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" '
                f'viewBox="0 0 {width} {height}" font-family="{lettering.FAMILY}" '
                'stroke-linejoin="round" stroke-linecap="round" '
                'text-rendering="geometricPrecision">',
                f"<title>{_escaped(title)}</title>",
                *([f"<desc>{_escaped(description)}</desc>"] if description else []),
                f'<rect width="{width}" height="{height}" fill="{WHITE}"/>',
                *self._elements,
                *links,
                "</svg>\n",
            ]
        )


def _moved(to: Point, scale: float) -> str:
    scaled = "" if scale == 1 else f" scale({scale:.4g})"
    return f"translate({number(to[0])} {number(to[1])}){scaled}"
