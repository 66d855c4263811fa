"""The margins of a page, and the frame and title blocks of ЕСКД (ГОСТ 2.104, forms 2 and 2а)."""

from collections.abc import Iterator
from html import escape
from typing import NamedTuple

from reports.drawing.frame import paper_named
from reports.printing.control import Control
from reports.printing.items import Room, Rooms
from reports.style.lettering import FAMILY, shortened, wrap

MM = 72 / 25.4
EDGE = 5 * MM
"""From the frame to the edge of the paper, but on the side of the binding."""
PAGE, PAGES = "\x01", "\x02"
"""Stand for the page's number and the count of pages. No user's text has them."""
LINE = 1.0
"""The weight of the frame."""

_BINDING = 20 * MM
_ARCHIVE = (
    ("Инв. № подл.", 25),
    ("Подп. и дата", 35),
    ("Взам. инв. №", 25),
    ("Инв. № дубл.", 25),
    ("Подп. и дата", 35),
)
_CHANGE = (("Изм.", 7), ("Лист", 10), ("№ докум.", 23), ("Подп.", 15), ("Дата", 10))
_ROLES = {
    "Разраб.": ("разраб", "prepared"),
    "Пров.": ("пров", "checked"),
    "": (),
    "Н. контр.": ("н. контр", "н.контр", "нормоконтр"),
    "Утв.": ("утв", "approved"),
}
"""The rows of the title block, with how a role that belongs in each begins."""


class Page(NamedTuple):
    """A sheet of paper and its margins."""

    width: float
    height: float
    top: float
    right: float
    bottom: float
    left: float

    @property
    def room(self) -> Room:
        return Room(self.width - self.left - self.right, self.height - self.top - self.bottom)


def page_of(paper: str, wide: bool, framed: bool) -> Page:
    """A sheet on its side is bound along its top."""
    long, short, _ = paper_named(paper)
    if framed:
        margins = (30, 10, 23, 10) if wide else (16, 10, 25, 25)
    else:
        margins = (19, 12, 16, 12) if wide else (20, 15, 18, 22)
    top, right, bottom, left = (MM * margin for margin in margins)
    return Page(*((long, short) if wide else (short, long)), top, right, bottom, left)


def rooms_of(paper: str, framed: bool) -> Rooms:
    return Rooms(page_of(paper, False, framed).room, page_of(paper, True, framed).room)


def frame_picture(page: Page) -> str:
    """The frame with the archive's boxes, as SVG of the size of the page."""
    wide = page.width > page.height
    left, top = (EDGE, _BINDING) if wide else (_BINDING, EDGE)

    def box(x: float, y: float, across: float, down: float) -> str:
        return (
            f'<rect x="{x:.2f}" y="{y:.2f}" width="{across:.2f}" height="{down:.2f}" fill="none" '
            f'stroke="#000" stroke-width="{LINE}"/>'
        )

    boxes, along = [], 0.0
    for label, length in _ARCHIVE:
        boxes += [
            box(along, 0, length * MM, 5 * MM),
            box(along, 5 * MM, length * MM, 7 * MM),
            f'<text x="{along + length * MM / 2:.2f}" y="10" font-size="8" text-anchor="middle">'
            f"{escape(label)}</text>",
        ]
        along += length * MM
    start = (EDGE, _BINDING - 12 * MM) if wide else (_BINDING - 12 * MM, page.height - EDGE)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{page.width}pt" height="{page.height}pt" '
        f'viewBox="0 0 {page.width} {page.height}" font-family="{FAMILY}">'
        + box(left, top, page.width - left - EDGE, page.height - top - EDGE)
        + f'<g transform="translate({start[0]:.2f} {start[1]:.2f}) rotate({0 if wide else -90})">'
        + "".join(boxes)
        + "</g></svg>"
    )


class Box(NamedTuple):
    """A cell of a title block."""

    column: int
    row: int
    text: str = ""
    across: int = 1
    down: int = 1
    size: float = 7.0
    centred: bool = True


class TitleBlock(NamedTuple):
    widths: tuple[float, ...]
    heights: tuple[float, ...]
    boxes: tuple[Box, ...]


def title_block(control: Control, first: bool) -> TitleBlock:
    """Form 2 is for the ``first`` sheet after the title page."""
    changes = [width for _, width in _CHANGE]
    if first:
        widths, heights = [*changes, 70, 5, 5, 5, 15, 20], [5] * 8
        boxes = [*_changes([(0, 1), (1, 1), (2, 1)]), *_first_sheet(control)]
    else:
        widths, heights = [*changes, 110, 10], [5, 2, 3, 5]
        boxes = [
            *_changes([(0, 1), (1, 2), (3, 1)]),
            Box(5, 0, _held(control.number or control.title, 110, 12, 2), down=4, size=12),
            Box(6, 0, "Лист", down=2),
            Box(6, 2, PAGE, down=2, size=9),
        ]
    return TitleBlock(tuple(MM * n for n in widths), tuple(MM * n for n in heights), tuple(boxes))


def _changes(rows: list[tuple[int, int]]) -> Iterator[Box]:
    for row, down in rows:
        for column, (label, _) in enumerate(_CHANGE):
            yield Box(column, row, label if row == rows[-1][0] else "", down=down)


def _first_sheet(control: Control) -> Iterator[Box]:
    yield Box(5, 0, _held(control.number, 120, 14, 2), across=6, down=3, size=14)
    name = f"{_held(control.title, 70, 9, 4)}\n{_held(control.kind, 70, 9, 2)}"
    yield Box(5, 3, name, down=5, size=9)
    yield from (Box(6, 3, "Лит.", across=3), Box(9, 3, "Лист"), Box(10, 3, "Листов"))
    yield from (Box(6, 4), Box(7, 4), Box(8, 4), Box(9, 4, PAGE), Box(10, 4, PAGES))
    yield Box(6, 5, _held(control.organisation, 50, 9, 3), across=5, down=3, size=9)
    known = tuple(start for starts in _ROLES.values() for start in starts)
    others = [pair for pair in control.signatories if not pair[0].casefold().startswith(known)]
    for row, (label, starts) in enumerate(_ROLES.items(), 3):
        names = (name for role, name in control.signatories if role.casefold().startswith(starts))
        role, name = (label, next(names, "")) if label else next(iter(others), ("", ""))
        yield Box(0, row, shortened(role, 17 * MM - 4, 7), across=2, centred=False)
        yield Box(2, row, shortened(name, 23 * MM - 4, 7), centred=False)
        yield from (Box(3, row), Box(4, row))


def _held(text: str, millimetres: float, size: float, lines: int) -> str:
    return "\n".join(wrap(text, millimetres * MM - 6, size, most=lines))
