"""What a page is set from. All text is in the document's language, and lengths are in points."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from reports.style.canvas import Link
from reports.table import Tone

TABLE_SIZE = 8.0
INSET = 3.5
"""On the left and the right of a cell."""


class Room(NamedTuple):
    """The area of a page that text may take."""

    width: float
    height: float


class Rooms(NamedTuple):
    upright: Room
    wide: Room
    spread: float = 1.0
    """How much wider than ours the letters of an unknown font may be."""


@dataclass(frozen=True)
class Entry:
    """A cell. It leads ``to`` an anchor, and may cite a table or a figure by its number."""

    text: str
    tone: Tone | None = None
    to: str = ""
    span: int = 1
    is_key: bool = False
    refers: tuple[str, ...] = ()


@dataclass(frozen=True)
class Row:
    """``folded`` has the title and the text of each column that stands in a line under the rest."""

    entries: tuple[Entry, ...]
    folded: tuple[tuple[str, str], ...] = ()
    tall: bool = False
    """It may be split between pages."""
    changed: bool = False
    continues: bool = False
    """It belongs to the row above, as the members of a cut set do, and stays on its page."""


@dataclass(frozen=True)
class Caption:
    word: str
    number: int
    title: str
    anchor: str

    @property
    def label(self) -> str:
        return f"{self.word}\xa0{self.number}"


@dataclass(frozen=True)
class Grid:
    """A table. Named values are one with no caption and no header."""

    widths: tuple[float, ...]
    rows: tuple[Row, ...]
    short: bool
    """It is kept on one page."""
    header: tuple[str, ...] = ()
    right: tuple[bool, ...] = ()
    caption: Caption | None = None
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Prose:
    text: str
    title: str = ""
    refers: tuple[str, ...] = ()
    changed: bool = False


@dataclass(frozen=True)
class Image:
    """``suffix`` is svg, png or jpg."""

    data: str | bytes
    suffix: str
    width: float
    height: float
    links: tuple[Link, ...] = ()

    def within(self, width: float, height: float) -> "Image":
        """The same picture, made smaller if it has to be."""
        scale = min(1.0, width / self.width, height / self.height)
        links = (
            Link(x * scale, y * scale, w * scale, h * scale, to) for x, y, w, h, to in self.links
        )
        return Image(self.data, self.suffix, self.width * scale, self.height * scale, tuple(links))


@dataclass(frozen=True)
class Figure:
    """Pictures side by side."""

    images: tuple[Image, ...]
    caption: Caption
    changed: bool = False


Item = Grid | Prose | Figure


@dataclass(frozen=True)
class Part:
    """A chapter or a section. Front matter has no ``number``.

    One with no ``key`` has no heading, and goes on from the last on pages that lie another way.
    """

    key: str
    number: str
    title: str
    wide: bool
    items: tuple[Item, ...]

    @property
    def level(self) -> int:
        return self.number.count(".") + 1


@dataclass(frozen=True)
class Plan:
    """One volume. ``captions`` has those of all volumes, by the names that items refer to."""

    parts: tuple[Part, ...]
    captions: Mapping[str, Caption]
    anchors: frozenset[str]
    """Those in this volume."""

    def cited(self, names: tuple[str, ...]) -> list[Caption]:
        return [self.captions[name] for name in names if name in self.captions]
