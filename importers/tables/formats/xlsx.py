"""The sheets of an Excel workbook.

openpyxl gives either a formula or its stored value, and its fast mode drops merged cells and
hidden rows. All of these matter here, so the sheet XML is read directly, in one pass.
"""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import NamedTuple
from xml.etree.ElementTree import Element

from fha.model.tabular import MAX_COLUMNS
from fta.foundation.problems import Location, Message, Problem
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from importers.tables.formats.archive import Archive, attribute, local
from importers.tables.formats.grid import (
    UNCOMPUTED,
    Cell,
    Row,
    Sheet,
    check_size,
    column_letters,
    error_cell,
)
from importers.tables.formats.number_formats import BUILT_IN, number_reader
from importers.vocabulary.markup import raised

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


@cache
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError(letters)
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(letters[::-1])) - 1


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
        text = _unescaped(item[0].text or "").strip()
        return Cell(text, struck=in_struck_font) if text else None
    runs = [(item.findtext("{*}t", ""), in_struck_font)]
    for run in item.iterfind("{*}r"):
        text, font = run.findtext("{*}t", ""), run.find("{*}rPr")
        if attribute(run.find("{*}rPr/{*}vertAlign"), "val") == "superscript":
            text = raised(text)
        runs.append((text, in_struck_font if font is None else _is_struck(font)))
    kept = "".join(text for text, struck in runs if not struck).strip()
    text = kept or "".join(text for text, _ in runs).strip()
    return Cell(_unescaped(text), struck=not kept) if text else None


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
            kind, part = self._links[attribute(entry, "id")]
            name = _unescaped(entry.get("name", ""))
            locate = _locator(str(self._archive.source.path), name)
            hidden = entry.get("state", "visible") != "visible"
            sheet = Sheet(Text("sheet {name}", name=name), name, [], locate, hidden)
            if kind == "worksheet":
                self._fill(sheet, part)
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
            elif element.tag.endswith("}col") and element.get("hidden") in _YES:
                first, last = (int(element.get(end, "1")) for end in ("min", "max"))
                sheet.hidden_columns.update(range(max(first - 1, 0), min(last, MAX_COLUMNS)))
        rows.sort(key=lambda row: row.number)
        self._spread(areas, rows)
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
            column = _column(reference.rstrip("0123456789")) if reference else column + 1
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
        return Cell(_unescaped(stored).strip(), is_date=kind == "d")

    def _spread(self, areas: list[str], rows: list[Row]) -> None:
        """Copy each merged cell over its area, as far as the sheet has rows and columns."""
        if not areas or not rows:
            return
        numbers = [row.number for row in rows]
        last_column = max(max(row.cells) for row in rows)
        for area in filter(None, map(_AREA.fullmatch, areas)):
            top, left = int(area[2]), _column(area[1])
            covered = rows[bisect_left(numbers, top) : bisect_right(numbers, int(area[4]))]
            if not covered or covered[0].number != top or left not in covered[0].cells:
                continue
            cell = covered[0].cells[left]
            columns = range(left, min(_column(area[3]), last_column) + 1)
            self._count(len(covered) * len(columns))
            for row in covered:
                for column in columns:
                    row.cells[column] = cell._replace(
                        from_above=row.number > top, from_left=column > left
                    )


def _locator(file: str, name: str) -> Callable[[int, int | None], Location]:
    tab = name if re.fullmatch(r"\w+", name) else f"'{name}'"
    letters = cache(column_letters)

    def locate(row: int, column: int | None) -> Location:
        return Location(
            file, None, f"{tab}!{letters(column or 0)}{row}", None if column is None else column + 1
        )

    return locate
