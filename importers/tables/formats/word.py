"""The tables of a Word document, as they read with all tracked changes accepted."""

from collections.abc import Iterator
from functools import partial
from xml.etree.ElementTree import Element

from fha.model.tabular import MAX_COLUMNS
from fta.foundation.problems import InputError, Location, Message, Problem
from fta.foundation.text import Text
from importers.tables.formats.archive import Archive, attribute, local
from importers.tables.formats.grid import (
    NOTE,
    PAGE_TEXT,
    PARAGRAPH,
    Aside,
    Cell,
    Row,
    Sheet,
    check_size,
    visible,
)
from importers.tables.formats.word_numbering import paragraph_numbers
from importers.tables.formats.word_styles import Styles, setting
from importers.tables.formats.word_text import NOT_SHOWN, is_placeholder, paragraph_text

_MARGINS = dict.fromkeys(("comments", "footnotes", "endnotes"), NOTE)
_MARGINS |= dict.fromkeys(("header", "footer"), PAGE_TEXT)
_DELETED = {"tr": "{*}trPr/{*}del", "tc": "{*}tcPr/{*}cellDel"}


def read_document(archive: Archive, part: str) -> list[Sheet]:
    try:
        return list(_Document(archive, part).sheets())
    except (ValueError, RecursionError):
        raise archive.damaged() from None


def _location(file: str, table: Text, row: int, column: int | None) -> Location:
    place = Text("{table}, row {row}", table=table, row=row)
    if column is None:
        return Location(file, None, place)
    return Location(
        file, None, Text("{row}, column {number}", row=place, number=column + 1), column + 1
    )


def _is_deleted(element: Element) -> bool:
    mark = _DELETED.get(local(element.tag))
    return mark is not None and element.find(mark) is not None


def _inside(parent: Element, *tags: str) -> Iterator[Element]:
    """The nearest elements with these tags, looking through content controls and the like."""
    for child in parent:
        if local(child.tag) in tags:
            yield child
        elif local(child.tag) not in NOT_SHOWN and not _is_deleted(child):
            yield from _inside(child, *tags)


def _blocks(parent: Element) -> Iterator[Element]:
    """Paragraphs and tables in the order of reading, with those in cells and text boxes."""
    for block in _inside(parent, "p", "tbl", "altChunk"):
        yield block
        yield from _blocks(block)


def _runs_on(paragraph: Element) -> bool:
    return paragraph.find("{*}pPr/{*}rPr/{*}del") is not None


def _continues(cell: Element, merge: str) -> bool:
    mark = cell.find(f"{{*}}tcPr/{{*}}{merge}")
    return mark is not None and attribute(mark, "val") != "restart"


class _Document:
    def __init__(self, archive: Archive, part: str) -> None:
        self._source = archive.source
        self._root = archive.root(part)
        parts = dict(archive.links(part).values())
        styles, numbering = (
            archive.root(parts[kind]) if parts.get(kind, "") in archive else Element(kind)
            for kind in ("styles", "numbering")
        )
        self._styles = Styles(styles)
        self._margins = [
            (_MARGINS[kind], archive.root(path))
            for kind, path in archive.links(part).values()
            if kind in _MARGINS and path in archive
        ]
        self._blocks = list(_blocks(self._root))
        paragraphs = (b for b in self._blocks if local(b.tag) == "p" and not _runs_on(b))
        self._numbers = paragraph_numbers(paragraphs, numbering, self._styles)
        controls = filter(is_placeholder, self._root.iterfind(".//{*}sdt"))
        self._prompts = {p for control in controls for p in control.iterfind(".//{*}p")}

    def sheets(self) -> Iterator[Sheet]:
        """A table inside a cell, as in a page frame, or in a text box is a table of its own."""
        outermost = set(_inside(self._root, "p"))
        caption, tables, cells = "", 0, 0
        rest = Sheet(Text("the text"), "", [], lambda *_: self._source.at(), in_document=True)
        for block in self._blocks:
            if block in outermost:
                text = paragraph_text(block, self._styles).strip()
                caption = text or caption
                place = Text("after table {number}", number=tables) if tables else ""
                rest.asides.append(Aside(PARAGRAPH, text, self._source.at(None, place)))
            elif local(block.tag) == "altChunk":
                message = Message(
                    "bad-file",
                    "the document has a part in another format, which may hold tables. Open it in "
                    "Word and save it again.",
                )
                raise InputError(Problem(self._source.at(), message))
            elif local(block.tag) == "tbl":
                tables += 1
                name, rows = Text("table {number}", number=tables), []
                for row in self._rows(block):
                    cells += len(row.cells)
                    check_size(cells, self._source.at())
                    rows.append(row)
                locate = partial(_location, str(self._source.path), name)
                yield Sheet(name, caption, rows, locate, in_document=True)
                caption = ""
        for kind, root in self._margins:
            texts = (paragraph_text(p, self._styles) for p in root.iterfind(".//{*}p"))
            rest.asides += (Aside(kind, text, self._source.at()) for text in texts)
        yield rest

    def _rows(self, table: Element) -> Iterator[Row]:
        merging: dict[int, Cell | None] = {}
        for number, row in enumerate(_inside(table, "tr"), 1):
            if _is_deleted(row):
                continue
            cells: dict[int, Cell] = {}
            above, merging = merging, {}
            column = int(setting(row.find("{*}trPr"), "gridBefore", "0"))
            for element in _inside(row, "tc"):
                span = int(setting(element.find("{*}tcPr"), "gridSpan", "1"))
                if column < 0 or span < 0 or column + span > MAX_COLUMNS:
                    raise ValueError("no table is so wide")
                # A merge that no cell above has begun is ignored.
                if _continues(element, "vMerge") and column in above:
                    cell = (top := above[column]) and top._replace(from_above=True)
                elif _continues(element, "hMerge") and column - 1 in cells:
                    cell = cells[column - 1]._replace(from_left=True)
                else:
                    cell = None if _is_deleted(element) else self._cell(element)
                if element.find("{*}tcPr/{*}vMerge") is not None:
                    merging[column] = cell
                for step in range(span):
                    if cell:
                        cells[column + step] = cell._replace(from_left=True) if step else cell
                column += span
            if cells:
                yield Row(number, cells)

    def _cell(self, element: Element) -> Cell | None:
        paragraphs = [p for p in _inside(element, "p") if p not in self._prompts]
        for struck in (False, True):
            whole = "".join(
                paragraph_text(p, self._styles, struck) + ("" if _runs_on(p) else "\n")
                for p in paragraphs
            )
            if text := "\n".join(filter(None, map(visible, whole.split("\n")))):
                return Cell(text, struck=struck)
        # Beside text, a number only marks an item of a list. Alone, it is the row's ID.
        label = self._numbers.get(paragraphs[0]) if paragraphs else None
        return Cell(label) if label else None
