"""Draws the parts on a sheet: connectors first, then boxes and symbols over them."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

from fta.foundation.text import Text
from reports.drawing import symbols
from reports.drawing.boxes import CITATION, DATA, LABEL, NAME, draw_box
from reports.drawing.captions import REPEATED
from reports.drawing.layout import BESIDE, CREST, DROP, INDENT, STEM, TAG_GAP, Item, Layout, Place
from reports.drawing.paging import PART_GAP, Sheet, shelf_width
from reports.drawing.symbols import LATENT_FILL, LIT_FILL, LIT_PEN, Symbol, draw_symbol
from reports.language import Language
from reports.style.canvas import PEN, Canvas, Link, Point

_SMALL = 0.5
_CREST_TEXT_ROOM = 74.0


class Painter:
    """Knows where every gate is drawn and which sheets refer to it."""

    def __init__(self, sheets: Sequence[Sheet], first_number: int, language: Language) -> None:
        self._language = language
        self._homes: dict[str, int] = {}
        self._citations: dict[str, list[int]] = defaultdict(list)
        for number, sheet in enumerate(sheets, first_number):
            for item in sheet.items:
                if item.rows:
                    self._homes[item.node.key] = number
                elif item.is_transfer and number not in self._citations[item.node.key][-1:]:
                    self._citations[item.node.key].append(number)

    def home(self, item: Item) -> int:
        """The sheet on which a gate has its inputs."""
        return self._homes[item.node.key]

    def is_cited(self, item: Item) -> bool:
        """Whether transfers lead to this appearance of a gate."""
        return bool(item.rows and self._citations.get(item.node.key))

    def paint(self, sheet: Sheet, number: int, lit: frozenset[str]) -> Canvas:
        canvas = Canvas(*sheet.size)
        y = 0.0
        for shelf in sheet.shelves:
            x = (canvas.width - shelf_width(shelf)) / 2
            for part in shelf:
                canvas.place(self._part(part, number, lit), (x, y))
                x += part.width + PART_GAP
            y += max(part.height for part in shelf) + PART_GAP
        return canvas

    def _part(self, part: Layout, number: int, lit: frozenset[str]) -> Canvas:
        canvas = Canvas(part.width, part.height)
        for item in part.places:
            for points in connectors(item, part, lambda _: True):
                canvas.line(points, PEN, "connector")
        for item in (item for item in part.places if item.node.key in lit):
            for points in connectors(item, part, lambda each: each.node.key in lit):
                canvas.line(points, LIT_PEN, "connector")
        for item, place in part.places.items():
            node = item.node
            data = {"name": node.name} if node.name else {}
            if item.is_transfer:
                data["sheet"] = str(self.home(item))
            with canvas.group(data, node.tooltip):
                self._item(canvas, item, place, number, node.key in lit)
        return canvas

    def _item(self, canvas: Canvas, item: Item, place: Place, number: int, lit: bool) -> None:
        node, (x, top, bottom) = item.node, place
        pen, fill = (LIT_PEN, LIT_FILL) if lit else (PEN, None)
        if item.has_symbol:
            canvas.line(
                [(x, bottom if item.has_box else top), (x, bottom + STEM)], pen, "connector"
            )
        if self.is_cited(item):
            self._transfer_out(canvas, item, place)
        if item.has_box:
            draw_box(canvas, item.box, (x, top), bottom - top, node.tint, lit)
        else:
            above = len(item.box.name) * NAME.line
            canvas.text(item.box.name, (x + TAG_GAP, bottom - above), NAME, "start")
        hang, under = (x, bottom + STEM), (x, bottom + STEM + symbols.HEIGHT + 1)
        if item.is_transfer:
            home = self.home(item)
            draw_symbol(canvas, Symbol.TRANSFER, hang, fill=fill, pen=pen)
            canvas.text([self._language(sheet_citation(home, number))], under, CITATION)
            size = (item.box.width, item.depth)
            canvas.links.append(Link(x - item.box.width / 2, bottom, *size, home))
        elif node.symbol is not None:
            fill = LATENT_FILL if node.latent else fill
            mark = self._language(REPEATED) if node.repeated else node.inscription
            draw_symbol(canvas, node.symbol, hang, inscription=mark, fill=fill, pen=pen)
            if item.rows:
                canvas.text(item.box.data, (x + BESIDE, bottom + 2 * STEM), LABEL, "start")
            else:
                canvas.text(item.box.data, under, DATA)

    def _transfer_out(self, canvas: Canvas, item: Item, place: Place) -> None:
        """The triangle on a gate that transfers lead to, with the sheets that they are on."""
        x, top, bottom = place
        citations = self._citations[item.node.key]
        height = symbols.HEIGHT * _SMALL
        if item.is_head:
            canvas.line([(x, top - CREST + height), (x, top)], role="connector")
            draw_symbol(canvas, Symbol.TRANSFER, (x, top - CREST), scale=_SMALL)
            text = self._cited(citations, _CREST_TEXT_ROOM, named=True)
            canvas.text([text], (x + 10, top - CREST + 3), CITATION, "start")
            canvas.links.append(Link(x - 8, top - CREST, _CREST_TEXT_ROOM, CREST, citations[0]))
        else:
            room = item.box.width / 2 - BESIDE + 2
            at = (x - BESIDE - 7, bottom + STEM)
            canvas.line([(at[0], bottom), at], role="connector")
            draw_symbol(canvas, Symbol.TRANSFER, at, scale=_SMALL)
            text = self._cited(citations, room, named=False)
            middle = min(at[0], x - BESIDE + 2 - CITATION.width(text) / 2)
            canvas.text([text], (middle, at[1] + height + 1), CITATION)

    def _cited(self, sheets: Sequence[int], room: float, named: bool) -> str:
        """As many of the numbers as have room."""
        text = ""
        for count in range(min(len(sheets), 8), 0, -1):
            text = ", ".join(map(str, sheets[:count])) + ("…" if count < len(sheets) else "")
            if named and len(sheets) == 1:
                text = self._language(Text("From sheet {number}", number=text))
            elif named:
                text = self._language(Text("From sheets {numbers}", numbers=text))
            if CITATION.width(text) <= room:
                break
        return text


def sheet_citation(sheet: int, on: int) -> Text:
    return Text("This sheet") if sheet == on else Text("Sheet {number}", number=sheet)


def connectors(gate: Item, part: Layout, wanted: Callable[[Item], bool]) -> Iterator[list[Point]]:
    """The lines from the middle of a gate's symbol to its ``wanted`` inputs. None overlap."""
    x, _, bottom = part.places[gate]
    y = bottom + (STEM + symbols.HEIGHT / 2) if gate.has_symbol else bottom
    if gate.side and wanted(gate.side):
        yield [(x, y), (part.places[gate.side].x, y)]
    if gate.is_list:
        x += INDENT / 2 - gate.box.width / 2
        for place in (part.places[item] for (item,) in gate.rows if wanted(item)):
            middle = (place.top + place.bottom) / 2
            yield [(x, y), (x, middle), (x + INDENT / 2, middle)]
            y = middle
        return
    for row in gate.rows:
        if places := [part.places[item] for item in row if wanted(item)]:
            bus, ends = places[0].top - DROP, [x, *(place.x for place in places)]
            yield [(x, y), (x, bus)]
            if min(ends) < max(ends):
                yield [(min(ends), bus), (max(ends), bus)]
            yield from ([(place.x, bus), (place.x, place.top)] for place in places)
            y = bus
