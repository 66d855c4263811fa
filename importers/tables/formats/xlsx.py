"""The sheets of an Excel workbook.

openpyxl gives either a formula or its stored value, and its fast mode drops merged cells and
hidden rows. All of these matter here, so the sheet XML is read directly, in one pass.
"""

import re
from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import NamedTuple
from xml.etree.ElementTree import Element

from fta.foundation.problems import Message, Problem
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from importers.tables.formats.archive import Archive, attribute, local
from importers.tables.formats.emphasis import Font, as_seen
from importers.tables.formats.grid import (
    PAGE_TEXT,
    UNCOMPUTED,
    Aside,
    Cell,
    Row,
    Sheet,
    check_size,
    column_number,
    columns_between,
    error_cell,
    locator,
    spread,
    visible,
)
from importers.tables.formats.number_formats import BUILT_IN, number_reader
from importers.tables.formats.office_notes import page_text, sheet_asides

_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_AREA = re.compile(r"([A-Z]{1,3})([0-9]{1,7}):([A-Z]{1,3})([0-9]{1,7})")
_OTHER_WORKBOOK = re.compile(r"(?<![\w\]])\[\d+\]")
_YES = ("1", "true")


class _Style(NamedTuple):
    read_number: Callable[[str], Cell]
    struck: bool = False


def read_workbook(archive: Archive, part: str) -> list[Sheet]:
    try:
        return list(_Workbook(archive, part).sheets())
    except (ValueError, LookupError, ArithmeticError):
        raise archive.damaged() from None


def _unescaped(text: str) -> str:
    if "_x" in text:
        text = _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text)
        return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    return text


def _is_struck(font: Element) -> bool:
    strike = font.find("{*}strike")
    return strike is not None and strike.get("val", "1") in _YES


def _string(item: Element, in_struck_font: bool = False) -> Cell | None:
    """A shared or inline string. Words struck out of a cell are no longer part of it.

    Only the words that have no font of their own take that of the cell.
    """
    if len(item) == 1 and item[0].tag.endswith("}t"):
        text = visible(_unescaped(item[0].text or ""))
        return Cell(text, struck=in_struck_font) if text else None
    runs = [(item.findtext("{*}t", ""), Font(in_struck_font))]
    for run in item.iterfind("{*}r"):
        text, font = run.findtext("{*}t", ""), run.find("{*}rPr")
        raised = attribute(run.find("{*}rPr/{*}vertAlign"), "val") == "superscript"
        runs.append((text, Font(in_struck_font if font is None else _is_struck(font), raised)))
    text, struck = as_seen(runs)
    text = visible(_unescaped(text))
    return Cell(text, struck=struck) if text else None


class _Workbook:
    def __init__(self, archive: Archive, part: str) -> None:
        self._archive = archive
        self._root = archive.root(part)
        self._links = archive.links(part)
        parts = dict(self._links.values())
        self._cells = 0
        self._rich_when_struck: dict[int, Cell | None] = {}
        self._strings = list(self._shared_strings(parts.get("sharedStrings", "")))
        self._year_1904 = attribute(self._root.find("{*}workbookPr"), "date1904") in _YES
        calculation = partial(attribute, self._root.find("{*}calcPr"))
        # Libraries that cannot compute a formula store 0 for it, and ask for a recalculation.
        self._zero_is_stale = calculation("fullCalcOnLoad") in _YES
        self._all_are_stale = calculation("calcCompleted", "1") not in _YES or (
            calculation("calcMode") == "manual" and calculation("calcOnSave", "1") not in _YES
        )
        self._linked: list[str] = []
        self._plain = _Style(number_reader("", self._year_1904))
        self._styles = dict(self._cell_styles(parts.get("styles", "")))

    def _shared_strings(self, part: str) -> Iterator[Cell | None]:
        if part in self._archive:
            items = (e for e in self._archive.elements(part) if e.tag.endswith("}si"))
            for index, item in enumerate(items):
                yield _string(item)
                if len(item) > 1:
                    self._rich_when_struck[index] = _string(item, in_struck_font=True)
                item.clear()

    def _cell_styles(self, part: str) -> Iterator[tuple[str, _Style]]:
        if part not in self._archive:
            return
        root = self._archive.root(part)
        codes = BUILT_IN | {
            int(entry.get("numFmtId", "0")): entry.get("formatCode", "")
            for entry in root.iterfind("{*}numFmts/{*}numFmt")
        }
        fonts = enumerate(root.iterfind("{*}fonts/{*}font"))
        struck = {str(index) for index, font in fonts if _is_struck(font)}
        reader = cache(partial(number_reader, year_1904=self._year_1904))
        for index, style in enumerate(root.iterfind("{*}cellXfs/{*}xf")):
            code = codes.get(int(style.get("numFmtId", "0")), "")
            yield str(index), _Style(reader(code), style.get("fontId") in struck)

    def sheets(self) -> Iterator[Sheet]:
        for entry in self._root.iterfind("{*}sheets/{*}sheet"):
            # The sheet of a macro module has no part.
            kind, part = self._links[link] if (link := attribute(entry, "id")) else ("", "")
            name = _unescaped(entry.get("name", ""))
            locate = locator(str(self._archive.source.path), name)
            hidden = entry.get("state", "visible") != "visible"
            sheet = Sheet(Text("sheet {name}", name=name), name, [], locate, hidden)
            if kind == "worksheet":
                self._fill(sheet, part)
                sheet.asides += sheet_asides(self._archive, part, sheet)
            yield sheet

    def _fill(self, sheet: Sheet, part: str) -> None:
        rows = sheet.rows
        areas: list[str] = []
        number, self._linked = 0, []
        for element in self._archive.elements(part):
            if element.tag.endswith("}row"):
                number = int(element.get("r") or number + 1)
                if cells := self._row_cells(element):
                    rows.append(Row(number, cells, element.get("hidden") in _YES))
                    self._count(len(cells))
                element.clear()
            elif element.tag.endswith("}mergeCell"):
                areas.append(element.get("ref", ""))
            elif element.tag.endswith("}headerFooter"):
                sheet.asides.append(Aside(PAGE_TEXT, page_text(element), sheet.locate(1, None)))
            elif element.tag.endswith("}col") and element.get("hidden") in _YES:
                first, last = (int(element.get(end, "1")) for end in ("min", "max"))
                sheet.hidden_columns.update(columns_between(first - 1, last - 1))
        rows.sort(key=lambda row: row.number)
        found = filter(None, map(_AREA.fullmatch, areas))
        merges = ((int(a[2]), column_number(a[1]), int(a[4]), column_number(a[3])) for a in found)
        place = self._archive.source.at()
        self._count(spread(merges, rows, lambda made: check_size(self._cells + made, place)))
        if self._linked:
            message = Message(
                "assumed",
                "the formulas in {linked} refer to another workbook. The values stored here are "
                "read, and may be out of date. Update the links and save.",
                linked=some_of(self._linked),
            )
            sheet.cautions.append(Problem(sheet.locate(1, None), message, "warning"))

    def _count(self, cells: int) -> None:
        self._cells += cells
        check_size(self._cells, self._archive.source.at())

    def _row_cells(self, row: Element) -> dict[int, Cell]:
        cells = {}
        column = -1
        for element in row:
            reference = element.get("r")
            column = column_number(reference.rstrip("0123456789")) if reference else column + 1
            if len(element):
                style = self._styles.get(element.get("s", "0"), self._plain)
                if cell := self._cell(element, style):
                    cells[column] = cell
        return cells

    def _cell(self, element: Element, style: _Style) -> Cell | None:
        if not style.struck:
            return self._value(element, style)
        if (inline := element.find("{*}is")) is not None:
            return _string(inline, in_struck_font=True)
        index = int(element.findtext("{*}v") or -1) if element.get("t") == "s" else -1
        if index in self._rich_when_struck:
            return self._rich_when_struck[index]
        cell = self._value(element, style)
        return cell and cell._replace(struck=True)

    def _value(self, element: Element, style: _Style) -> Cell | None:
        kind, stored, formula = element.get("t", "n"), None, None
        for child in element:
            if child.tag.endswith("}v"):
                stored = child.text or ""
            elif local(child.tag) == "is":
                return _string(child)
            elif local(child.tag) == "f":
                formula = child.text or ""
        if formula is not None:
            missing = stored is None or (not stored and kind != "str")
            if missing or self._all_are_stale or (self._zero_is_stale and stored == "0"):
                return Cell(f"={formula}", fault=UNCOMPUTED)
            if _OTHER_WORKBOOK.search(formula):
                self._linked.append(element.get("r", "a cell"))
        if not stored or stored.isspace():
            return None
        if kind == "s":
            return self._strings[int(stored)]
        if kind == "n":
            return style.read_number(stored)
        if kind == "b":
            return Cell("TRUE" if stored in _YES else "FALSE")
        if kind == "e":
            return error_cell(stored)
        return Cell(visible(_unescaped(stored)), is_date=kind == "d")
