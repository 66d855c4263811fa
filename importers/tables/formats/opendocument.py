"""The content of an .ods file, for what its values leave out."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import product
from xml.etree.ElementTree import Element

from importers.tables.formats.archive import Archive, attribute, local
from importers.tables.formats.emphasis import Font, Run
from importers.tables.formats.grid import NOTE, TEXT_BOX, Surface, check_size, columns_between

_SHOWN_NUMBER = re.compile(r"(\D*?)[-+]?\d[\d\s.,]*(?:[eE][-+]?\d+)?(.*)", re.DOTALL)
_RAISED = re.compile(r"super|0*[1-9]")
_BLANKS = {"s": " ", "tab": "\t", "line-break": "\n"}
_DEEPEST = 20


class _Fonts:
    """Those of the styles, each of which says only how it differs from what it is applied to."""

    def __init__(self, *roots: Element) -> None:
        styles = (style for root in roots for style in root.iterfind("*/{*}style"))
        self._styles = {attribute(style, "name"): style for style in styles}

    def of(self, name: str, base: Font, depth: int = 0) -> Font:
        if (style := self._styles.get(name)) is None or depth > _DEEPEST:
            return base
        base = self.of(attribute(style, "parent-style-name"), base, depth + 1)
        said = partial(attribute, style.find("{*}text-properties"))
        lines = {said("text-line-through-style"), said("text-line-through-type")} - {""}
        position = said("text-position")
        return Font(
            "none" not in lines if lines else base.struck,
            bool(_RAISED.match(position)) if position else base.raised,
        )

    def runs(self, element: Element, base: Font, depth: int = 0) -> Iterator[Run]:
        """Those of a paragraph, or of a part of one."""
        font = self.of(attribute(element, "style-name"), base)
        yield _BLANKS.get(local(element.tag), element.text or ""), font
        for child in element:
            if depth > _DEEPEST:
                raise ValueError(child.tag)
            yield from self.runs(child, font, depth + 1)
            yield child.tail or "", font

    def apply(self, surface: Surface, cell: Element, style: str, place: tuple[int, int]) -> None:
        font = self.of(attribute(cell, "style-name") or style, Font())
        if font.struck:
            surface.struck.add(place)
        if cell.find("{*}p//{*}span") is not None:
            lines = ([*self.runs(line, font), ("\n", Font())] for line in cell.iterfind("{*}p"))
            surface.runs[place] = [run for line in lines for run in line]


def _words(element: Element, path: str = ".//{*}p") -> str:
    return "\n".join("".join(paragraph.itertext()) for paragraph in element.iterfind(path))


def _count(element: Element, name: str) -> int:
    return int(attribute(element, f"number-{name}", "1"))


def _format(cell: Element) -> str:
    """A format of Excel's that would show the same words beside the number."""
    kind = attribute(cell, "value-type")
    if kind == "percentage":
        return "0%"
    shown = _SHOWN_NUMBER.fullmatch(_words(cell, "{*}p").replace('"', ""))
    if kind != "float" or not shown:
        return ""
    return f'"{shown[1]}"General' if shown[1] else f'General"{shown[2]}"'


def _is_an_error(cell: Element) -> bool:
    types = {value for key, value in cell.attrib.items() if local(key) == "value-type"}
    return "error" in types or bool(attribute(cell, "formula") and not types and not len(cell))


def open_surfaces(archive: Archive) -> Iterator[Surface]:
    """Those of the sheets."""
    cells, content = 0, archive.root("content.xml")
    fonts = _Fonts(*([archive.root("styles.xml")] if "styles.xml" in archive else []), content)
    for table in content.iterfind("{*}body/{*}spreadsheet/{*}table"):
        surface, row, styles = Surface(), 0, {}
        for at, about in _columns(table):
            styles[at] = attribute(about, "default-cell-style-name")
            if attribute(about, "visibility", "visible") != "visible":
                surface.hidden_columns.add(at)
        for shape in table.iterfind("{*}shapes/*"):
            surface.texts.append((TEXT_BOX, _words(shape), 0, 0))
        for line in table.iterfind(".//{*}table-row"):
            column, height = 0, _count(line, "rows-repeated")
            for cell in line:
                width = _count(cell, "columns-repeated")
                if len(cell) or attribute(cell, "value-type") or attribute(cell, "formula"):
                    cells += height * width
                    check_size(cells, archive.source.at())
                    places = list(product(range(row, row + height), range(column, column + width)))
                    _take(surface, cell, places)
                    of_row = attribute(line, "default-cell-style-name")
                    for place in places:
                        fonts.apply(surface, cell, of_row or styles.get(place[1], ""), place)
                    if attribute(line, "visibility", "visible") != "visible":
                        surface.hidden_rows.update(range(row, row + height))
                column += width
            row += height
        yield surface


def _columns(table: Element) -> Iterator[tuple[int, Element]]:
    first = 0
    for about in table.iterfind(".//{*}table-column"):
        last = first + _count(about, "columns-repeated") - 1
        yield from ((at, about) for at in columns_between(first, last))
        first = last + 1


def _take(surface: Surface, cell: Element, places: list[tuple[int, int]]) -> None:
    surface.formats.update(dict.fromkeys(places, _format(cell)))
    surface.errors.update(places if _is_an_error(cell) else ())
    down, across = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
    for row, column in places:
        if (down, across) != (1, 1):
            surface.merges.append((row + 1, column, row + down, column + across - 1))
        for child in cell:
            if local(child.tag) != "p":
                kind = NOTE if local(child.tag) == "annotation" else TEXT_BOX
                surface.texts.append((kind, _words(child), row, column))
