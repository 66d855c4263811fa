"""The content of an .ods file, for what its values leave out."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from importers.tables.formats.archive import Archive, attribute, local
from importers.tables.formats.grid import NOTE, TEXT_BOX, Surface, check_size

_SHOWN_NUMBER = re.compile(r"(\D*?)[-+]?\d[\d\s.,]*(?:[eE][-+]?\d+)?(.*)", re.DOTALL)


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
    cells = 0
    for table in archive.root("content.xml").iterfind("{*}body/{*}spreadsheet/{*}table"):
        surface, row = Surface(), 0
        for shape in table.iterfind("{*}shapes/*"):
            surface.texts.append((TEXT_BOX, _words(shape), 0, 0))
        for line in table.iterfind(".//{*}table-row"):
            column, height = 0, _count(line, "rows-repeated")
            for cell in line:
                width = _count(cell, "columns-repeated")
                if len(cell) or attribute(cell, "value-type") or attribute(cell, "formula"):
                    cells += height * width
                    check_size(cells, archive.source.at())
                    _take(surface, cell, range(row, row + height), range(column, column + width))
                    if attribute(line, "visibility", "visible") != "visible":
                        surface.hidden_rows.update(range(row, row + height))
                column += width
            row += height
        yield surface


def _take(surface: Surface, cell: Element, rows: range, columns: range) -> None:
    places = [(row, column) for row in rows for column in columns]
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
