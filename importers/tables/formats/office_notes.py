"""What an Office file shows beside its cells: notes, text boxes, and page headers and footers."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from importers.tables.formats.archive import Archive, local
from importers.tables.formats.grid import NOTE, TEXT_BOX, Aside, Sheet, cell_at

_PAGE_CODE = re.compile(r'&(?:"[^"]*"|K[0-9A-Fa-f+-]{6}|\d+|[A-Z])')


def _words(element: Element) -> str:
    paragraphs = element.findall(".//{*}p") or [element]
    runs = ([t.text or "" for t in p.iterfind(".//{*}t")] for p in paragraphs)
    return "\n".join(map("".join, runs)).strip()


def page_text(element: Element) -> str:
    """The words of a sheet's header and footer, without Excel's codes."""
    return " ".join(_PAGE_CODE.sub(" ", " ".join(element.itertext())).split())


def sheet_asides(archive: Archive, part: str, sheet: Sheet) -> Iterator[Aside]:
    """Excel keeps a copy of each threaded comment as a note, so the notes are all that is read."""
    for kind, path in archive.links(part).values():
        if path not in archive or not path.endswith(".xml"):
            continue
        if kind == "comments":
            for note in archive.root(path).iterfind(".//{*}comment"):
                row, column = cell_at(note.get("ref", "A1"))
                # A threaded comment's copy opens with Microsoft's own words about versions.
                text = re.sub(r"(?s)^\[.*?linkid=870924", "", _words(note)).strip()
                yield Aside(NOTE, text, sheet.locate(row, column), row, column)
        elif kind == "drawing":
            for anchor in archive.root(path):
                row = int(anchor.findtext("{*}from/{*}row", "0")) + 1
                place = sheet.locate(row, int(anchor.findtext("{*}from/{*}col", "0")))
                shapes = (shape for shape in anchor.iter() if local(shape.tag) == "txBody")
                yield from (Aside(TEXT_BOX, _words(shape), place) for shape in shapes)
