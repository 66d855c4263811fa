"""The sheets of .xls, .xlsb and .ods workbooks.

calamine gives their values. It shows an error value as a blank, and no note, text box, font or
number format. Any of those could lower a figure unseen, so each sheet's ``Surface`` is added.
"""

import struct
from collections.abc import Callable, Iterable, Iterator
from datetime import date, time, timedelta
from functools import cache, partial
from io import BytesIO
from typing import Any

from fta.foundation.problems import InputError, Message, Problem
from fta.foundation.text import Text
from importers.reading import Source
from importers.tables.formats.archive import Archive
from importers.tables.formats.biff import binary_surfaces, old_surfaces
from importers.tables.formats.emphasis import as_seen
from importers.tables.formats.grid import (
    NOTE,
    Aside,
    Cell,
    Row,
    Sheet,
    Surface,
    check_size,
    error_cell,
    locator,
    spread,
    visible,
)
from importers.tables.formats.number_formats import number_reader
from importers.tables.formats.office_notes import sheet_asides
from importers.tables.formats.opendocument import open_surfaces

_BROKEN = (ValueError, LookupError, ArithmeticError, OSError, struct.error)
_MOST_OF_AN_AREA = 10
"""calamine holds the blanks between cells too, so their area has a limit: so many times ours."""


def read_old_workbook(source: Source) -> list[Sheet] | None:
    """None for any other old Office file."""
    try:
        surfaces = old_surfaces(source.data)
    except _BROKEN:
        return None
    return None if surfaces is None else _sheets(source, surfaces)


def read_zipped_workbook(archive: Archive, part: str) -> list[Sheet]:
    """``part`` is the workbook of an .xlsb file, and nothing for .ods."""
    try:
        archive.check_whole()
        surfaces = list(binary_surfaces(archive, part) if part else open_surfaces(archive))
        sheets = _sheets(archive.source, surfaces)
        for sheet, surface in zip(sheets, surfaces, strict=True):
            sheet.asides += sheet_asides(archive, surface.part, sheet) if part else ()
    except _BROKEN:
        raise archive.damaged() from None
    return sheets


def _sheets(source: Source, surfaces: list[Surface]) -> list[Sheet]:
    from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

    check_size(sum(len(surface.formats) for surface in surfaces), source.at())
    for places in (surface.formats for surface in surfaces if surface.formats):
        height, width = (max(numbers) + 1 for numbers in zip(*places, strict=True))
        check_size(height * width // _MOST_OF_AN_AREA, source.at())
    sheets = []
    try:
        book = CalamineWorkbook.from_filelike(BytesIO(source.data))
        for about, surface in zip(book.sheets_metadata, surfaces, strict=True):
            name, hidden = about.name, about.visible != SheetVisibleEnum.Visible
            locate = locator(str(source.path), name)
            sheet = Sheet(Text("sheet {name}", name=name), name, [], locate, hidden)
            sheet.hidden_columns = surface.hidden_columns
            if surface.formats:
                values = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
                sheet.rows = list(_rows(values, surface))
                spread(surface.merges, sheet.rows, partial(check_size, location=source.at()))
            for kind, text, row, column in surface.texts:
                cell = (row + 1, column) if kind is NOTE else ()
                sheet.asides.append(Aside(kind, text, locate(row + 1, column), *cell))
            sheets.append(sheet)
    except BaseException as error:
        # A panic of its Rust code is no Exception, and its class cannot be imported.
        panicked = type(error).__name__ == "PanicException"
        if not panicked and not isinstance(error, (CalamineError, *_BROKEN)):
            raise
        message = Message("bad-file", "the workbook cannot be read. Open it and save it as .xlsx.")
        raise InputError(Problem(source.at(), message)) from None
    return sheets


def _rows(values: Iterable[Iterable[Any]], surface: Surface) -> Iterator[Row]:
    reader = cache(partial(number_reader, year_1904=False))
    rows: dict[int, dict[int, Cell]] = {}
    for row, line in enumerate(values):
        for column, value in enumerate(line):
            if value == "":
                continue
            place = row, column
            runs = surface.runs.get(place) if isinstance(value, str) else None
            seen, struck = as_seen(runs) if runs else (value, place in surface.struck)
            if cell := _cell(seen, reader(surface.formats.get(place, ""))):
                rows.setdefault(row, {})[column] = cell._replace(struck=True) if struck else cell
    for row, column in surface.errors:
        rows.setdefault(row, {})[column] = error_cell("#N/A")
    return (Row(row + 1, rows[row], row in surface.hidden_rows) for row in sorted(rows))


def _cell(value: Any, read_number: Callable[[str], Cell]) -> Cell | None:
    if isinstance(value, bool):
        return Cell("TRUE" if value else "FALSE")
    if isinstance(value, int | float):
        return read_number(repr(value))
    if isinstance(value, date | time | timedelta):
        return Cell(str(value).removesuffix(" 00:00:00"), is_date=True)
    return Cell(text) if (text := visible(value)) else None
