"""Changes cells of a user's workbook in its XML, so that all else stays byte for byte.

A library that loads and saves the whole book drops its shapes and the values of its formulas.
"""

import posixpath
import re
from collections.abc import Iterator
from copy import deepcopy
from io import BytesIO
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from lxml import etree
from xlsxwriter.utility import xl_cell_to_rowcol, xl_rowcol_to_cell

from reports.style.lettering import legible

Element = Any

_SCIENTIFIC = 200
"""The first number that a format of ours may have."""
_PRESERVE = "{http://www.w3.org/XML/1998/namespace}space"


def spot(reference: str) -> tuple[int, int]:
    """The row and the column of ``B3``, each from 0."""
    row, column = xl_cell_to_rowcol(reference.upper())
    return row, column


def _child(parent: Element, name: str, **attributes: object) -> Element:
    """A new element in the namespace of ``parent``, of which the format has two."""
    tag = etree.QName(etree.QName(parent).namespace, name)
    return parent.makeelement(tag, {key: str(value) for key, value in attributes.items()})


class Book:
    def __init__(self, data: bytes) -> None:
        self._zip = ZipFile(BytesIO(data))
        self._names = {name.replace("\\", "/").lower(): name for name in self._zip.namelist()}
        self._changed: dict[str, Element] = {}
        main = next(path for kind, path in self._related("").values() if kind == "officeDocument")
        related = self._related(main)
        parts = dict(related.values())
        self.sheets: dict[str, str] = {}
        """The part of each worksheet, by its name."""
        for sheet in self._parsed(main).iterfind("{*}sheets/{*}sheet"):
            key = next(value for name, value in sheet.items() if name.endswith("}id"))
            if related[key][0] == "worksheet":
                self.sheets[sheet.get("name")] = related[key][1]
        strings = self._parsed(parts["sharedStrings"]) if "sharedStrings" in parts else []
        self.strings = [_text_in(each) for each in strings]
        self._styles = parts.get("styles")

    @property
    def is_signed(self) -> bool:
        return any(name.startswith("_xmlsignatures/") for name in self._names)

    def _parsed(self, path: str) -> Element:
        parser = etree.XMLParser(resolve_entities=False, remove_comments=True, remove_pis=True)
        return etree.fromstring(self._zip.read(self._names[path.lower()]), parser)

    def _related(self, path: str) -> dict[str, tuple[str, str]]:
        """The kind and the path of each part that this one names."""
        folder, name = posixpath.split(path)
        return {
            each.get("Id"): (
                each.get("Type").rpartition("/")[2],
                posixpath.normpath(posixpath.join("/", folder, each.get("Target"))).lstrip("/"),
            )
            for each in self._parsed(posixpath.join(folder, "_rels", f"{name}.rels"))
        }

    def sheet(self, name: str) -> "Sheet":
        return Sheet(self._parsed(self.sheets[name]), self.strings)

    def keep(self, name: str, sheet: "Sheet") -> None:
        self._changed[self._names[self.sheets[name].lower()]] = sheet.root

    def style(self, like: int, fill: str = "", number_format: str = "") -> int:
        """A style with the border of style ``like``. A book that has no styles gets none."""
        if self._styles is None:
            return 0
        name = self._names[self._styles.lower()]
        if name not in self._changed:
            self._changed[name] = self._parsed(self._styles)
        sheet = self._changed[name]
        styles, fills = sheet.find("{*}cellXfs"), sheet.find("{*}fills")
        if styles is None or fills is None:
            return 0
        fill_id = 0
        if fill:
            entry, pattern = (
                _child(sheet, "fill"),
                _child(sheet, "patternFill", patternType="solid"),
            )
            pattern.append(_child(sheet, "fgColor", rgb=f"FF{fill.removeprefix('#').upper()}"))
            entry.append(pattern)
            fill_id = _place_of(entry, fills)
        style = _child(
            sheet,
            "xf",
            numFmtId=_format_id(sheet, number_format) if number_format else 0,
            fontId=0,
            fillId=fill_id,
            borderId=styles[like].get("borderId", 0) if like < len(styles) else 0,
            applyNumberFormat=1,
            applyFill=1,
            applyBorder=1,
            applyAlignment=1,
        )
        style.append(_child(sheet, "alignment", vertical="top", wrapText=1))
        return _place_of(style, styles)

    def saved(self) -> bytes:
        stream = BytesIO()
        with ZipFile(stream, "w", ZIP_DEFLATED) as copy:
            for entry in self._zip.infolist():
                root = self._changed.get(entry.filename)
                data = (
                    self._zip.read(entry)
                    if root is None
                    else etree.tostring(
                        root, encoding="UTF-8", xml_declaration=True, standalone=True
                    )
                )
                copy.writestr(deepcopy(entry), data)
        return stream.getvalue()


def _place_of(entry: Element, listed: Element) -> int:
    """It is added only if the list has no equal."""

    def content(element: Element) -> list[object]:
        return [(each.tag, dict(each.attrib)) for each in element.iter()]

    wanted = content(entry)
    place = next((n for n, each in enumerate(listed) if content(each) == wanted), len(listed))
    if place == len(listed):
        listed.append(entry)
        listed.set("count", str(len(listed)))
    return place


def _format_id(styles: Element, code: str) -> int:
    if styles.find("{*}numFmts") is None:
        styles.insert(0, _child(styles, "numFmts"))
    formats = styles.find("{*}numFmts")
    known = {each.get("formatCode"): int(each.get("numFmtId")) for each in formats}
    if code not in known:
        used = (int(each.get("numFmtId", 0)) for each in styles.iterfind(".//{*}numFmt"))
        known[code] = 1 + max([_SCIENTIFIC, *used])
        _place_of(_child(styles, "numFmt", numFmtId=known[code], formatCode=code), formats)
    return known[code]


def _text_in(element: Element) -> str:
    return "".join(each.text or "" for each in element.iterfind(".//{*}t"))


class Sheet:
    """Rows and columns count from 0."""

    def __init__(self, root: Element, strings: list[str]) -> None:
        self.root, self._strings = root, strings
        self._rows: dict[int, Element] = {}
        self._cells: dict[tuple[int, int], Element] = {}
        number = -1
        for row in root.iterfind("{*}sheetData/{*}row"):
            number, column = int(row.get("r", number + 2)) - 1, -1
            self._rows[number] = row
            for cell in row.iterfind("{*}c"):
                column = spot(cell.get("r"))[1] if cell.get("r") else column + 1
                cell.set("r", xl_rowcol_to_cell(number, column))
                self._cells[number, column] = cell

    def text(self, row: int, column: int) -> str:
        cell = self._cells.get((row, column))
        if cell is None:
            return ""
        value = cell.findtext("{*}v") or ""
        if cell.get("t") == "s" and value:
            return self._strings[int(value)]
        return value or _text_in(cell) or cell.findtext("{*}f") or ""

    def style(self, row: int, column: int) -> int:
        cell = self._cells.get((row, column))
        return 0 if cell is None else int(cell.get("s", 0))

    def filled(self) -> Iterator[tuple[int, int, str]]:
        return ((*at, text) for at in list(self._cells) if (text := self.text(*at)))

    def first_free_column(self) -> int:
        merged = self.root.iterfind("{*}mergeCells/{*}mergeCell")
        ends = [spot(each.get("ref").rpartition(":")[2])[1] for each in merged]
        return 1 + max([-1, *ends, *(column for _, column, _ in self.filled())])

    @property
    def has_tables(self) -> bool:
        return self.root.find("{*}tableParts/{*}tablePart") is not None

    def clear(self, row: int, column: int) -> None:
        if (cell := self._cells.pop((row, column), None)) is not None:
            self._rows[row].remove(cell)

    def put(self, row: int, column: int, value: str | float | None, style: int) -> None:
        """Text is stored as text, so it is never a formula."""
        self.clear(row, column)
        parent = self._rows[row]
        cell = _child(parent, "c", r=xl_rowcol_to_cell(row, column), s=style)
        if isinstance(value, str):
            cell.set("t", "inlineStr")
            cell.append(_child(parent, "is"))
            cell[0].append(text := _child(parent, "t"))
            text.text = re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", legible(value))
            text.set(_PRESERVE, "preserve")
        elif value is not None:
            cell.append(_child(parent, "v"))
            cell[0].text = repr(float(value))
        parent.insert(
            sum(spot(each.get("r"))[1] < column for each in parent.iterfind("{*}c")), cell
        )
        parent.attrib.pop("spans", None)
        self._cells[row, column] = cell

    def show_column(self, column: int, width: float) -> None:
        """Give the column a width, and take it out of any range of hidden ones."""
        if self.root.find("{*}cols") is None:
            self.root.find("{*}sheetData").addprevious(_child(self.root, "cols"))
        listed, number = self.root.find("{*}cols"), column + 1
        ranges = [_child(listed, "col", min=number, max=number, width=width, customWidth=1)]
        for each in listed:
            low, high = int(each.get("min")), int(each.get("max"))
            for start, end in ((low, min(high, number - 1)), (max(low, number + 1), high)):
                if start <= end:
                    ranges.append(
                        _child(listed, "col", **{**each.attrib, "min": start, "max": end})
                    )
        listed[:] = sorted(ranges, key=lambda each: int(each.get("min")))

    def reach(self, column: int) -> None:
        """Widen the used range and the filter, so that sorting takes the new cells along."""
        for each in (*self.root.iterfind("{*}dimension"), *self.root.iterfind("{*}autoFilter")):
            if corners := each.get("ref", "").replace("$", ""):
                row, last = spot(corners.rpartition(":")[2])
                each.set(
                    "ref",
                    f"{corners.partition(':')[0]}:{xl_rowcol_to_cell(row, max(last, column))}",
                )
