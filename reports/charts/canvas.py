"""The marks that charts are made of. Lengths are in points, and y runs downwards."""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from reports.style import palette
from reports.style.lettering import FAMILY, escaped, legible, shortened, width, wrap

SIZE = 8.0
LEADING = 1.25 * SIZE
GRID = "#e1e5ea"
_TITLE_SIZE = 9.5

Marker = Literal["dot", "diamond", "tick", "square", "line", "dashes"]


class Picture(NamedTuple):
    """A finished chart."""

    title: str
    svg: str
    width: float
    height: float


class Key(NamedTuple):
    """One entry of a legend."""

    marker: Marker
    colour: str
    label: str


def fitted(text: str, room: float, lines: int) -> tuple[str, ...]:
    """At most this many lines, the last of which ends in … if some text is left out."""
    return wrap(text.replace("\n", " "), room, SIZE, most=lines)


class Canvas:
    """A chart is drawn from the top down. ``y`` is how far it has got."""

    def __init__(self, title: str, room: float) -> None:
        self.title, self.width = legible(title), room
        self._marks: list[str] = []
        self.y = 0.0
        for line in wrap(self.title, room, _TITLE_SIZE, True):
            self.y += 1.25 * _TITLE_SIZE
            self.text(0, self.y - 2, line, size=_TITLE_SIZE, bold=True, colour=palette.NAVY)
        self.y += 6

    def text(
        self,
        x: float,
        y: float,
        text: str,
        anchor: Literal["start", "middle", "end"] = "start",
        *,
        size: float = SIZE,
        bold: bool = False,
        colour: str = palette.INK,
    ) -> None:
        weight = ' font-weight="bold"' if bold else ""
        self._marks.append(
            f'<text x="{x:.1f}" y="{y:.1f}" font-size="{size:g}" text-anchor="{anchor}" '
            f'fill="{colour}"{weight}>{escaped(text)}</text>'
        )

    def label(self, x: float, middle: float, lines: Sequence[str], bold: bool = False) -> None:
        """Lines that start at ``x``, centred on the height ``middle``."""
        top = middle - (len(lines) - 1) * LEADING / 2 + 0.35 * SIZE
        for number, line in enumerate(lines):
            self.text(x, top + number * LEADING, line, bold=bold)

    def line(
        self,
        points: Iterable[tuple[float, float]],
        colour: str,
        weight: float = 0.6,
        dashes: str = "",
    ) -> None:
        path = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
        pattern = f' stroke-dasharray="{dashes}"' if dashes else ""
        self._marks.append(
            f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="{weight:g}" '
            f'stroke-linejoin="round"{pattern}/>'
        )

    def box(
        self, x: float, y: float, wide: float, high: float, fill: str, stroke: str = "none"
    ) -> None:
        self._marks.append(
            f'<rect x="{x:.1f}" y="{y:.1f}" width="{wide:.1f}" height="{high:.1f}" '
            f'fill="{fill}" stroke="{stroke}" stroke-width="0.6"/>'
        )

    def marker(self, x: float, y: float, marker: Marker, colour: str) -> None:
        if marker == "dot":
            self._marks.append(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="3.2" fill="{colour}"/>')
        elif marker == "diamond":
            self._marks.append(f'<path d="M{x:.1f} {y - 5:.1f}l5 5-5 5-5-5z" fill="{colour}"/>')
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
        wide, high = self.width + 2 * margin, self.y + 3 + 2 * margin
        svg = (
            f'<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{wide:.1f}pt" '
            f'height="{high:.1f}pt" viewBox="{-margin:g} {-margin:g} {wide:.1f} {high:.1f}" '
            f'font-family="{FAMILY}">'
            f"<title>{escaped(self.title)}</title><desc>{escaped(description)}</desc>"
            f'<rect x="{-margin:g}" y="{-margin:g}" width="{wide:.1f}" height="{high:.1f}" '
            f'fill="#fff"/>{"".join(self._marks)}</svg>'
        )
        return Picture(self.title, svg, wide, high)
