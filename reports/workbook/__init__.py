"""Tables as an Excel workbook, one sheet each."""

import traceback
from collections.abc import Sequence
from io import BytesIO
from typing import Any

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError

from fha.model.project import Project
from fta.foundation.text import Text
from reports.files.output import temporary_folder
from reports.files.provenance import created, full_stamp, stamp, tool
from reports.language import Language
from reports.style.lettering import legible
from reports.table import Cell, Column, Table, table
from reports.workbook.cells import FONT, Styles
from reports.workbook.layout import Spot, lay_out, sheet_names
from reports.workbook.links import Links
from reports.workbook.writing import Frame, write_sheet

_FEWEST_FOR_CONTENTS = 4
_LONGEST_PROPERTY = 255


def workbook(
    tables: Sequence[Table],
    language: Language,
    project: Project | None = None,
    paper: str = "a4",
) -> bytes:
    """The tables in order. Each sheet names the ``project`` that they come from, and its inputs."""
    tables = list(tables)
    has_contents = len(tables) >= _FEWEST_FOR_CONTENTS
    # The summary stays the sheet that opens first.
    place = int(has_contents and tables[0].name == "summary")
    if has_contents:
        tables.insert(place, _contents(tables, project))
    names = sheet_names([language(each.title) for each in tables])
    sheets = [lay_out(each, name, language) for each, name in zip(tables, names, strict=True)]
    origin = legible(language(stamp(project)) if project else tool())
    title = " ".join(legible(project.name).split()) if project else ""
    frame = Frame(title, origin, paper, Spot(names[place], 0) if has_contents else None)

    stream = BytesIO()
    book = xlsxwriter.Workbook(stream, {"default_format_properties": FONT})
    book.set_properties(
        {
            "title": title[:_LONGEST_PROPERTY],
            "comments": "\n".join(legible(language(line)) for line in _stamps(project)) or origin,
            "created": created().replace(tzinfo=None),
        }
    )
    book.set_size(2400, 1400)
    book.set_tab_ratio(85)
    styles, links = Styles(book), Links(sheets)
    while sheets:
        sheet = sheets.pop(0)  # Its layout is let go, as the book now holds every cell too.
        write_sheet(book.add_worksheet(sheet.name), sheet, frame, styles, links, language)
    _close(book)
    return stream.getvalue()


def _close(book: Any) -> None:
    """The sheets' XML passes through files, as in memory it would double a large book's needs."""
    with temporary_folder() as folder:
        book.tmpdir = str(folder)
        try:
            book.close()
        except FileCreateError as error:
            # XlsxWriter leaves its archive open, which would complain if it outlived the stream.
            traceback.clear_frames(error.args[0].__traceback__)
            raise error.args[0] from None


def _stamps(project: Project | None) -> tuple[Text, ...]:
    return full_stamp(project) if project else ()


def _contents(tables: Sequence[Table], project: Project | None) -> Table:
    rows: list[list[Cell]] = [[each.title, len(each.rows)] for each in tables]
    columns = [Column(Text("Sheet")), Column(Text("Rows"))]
    return table("contents", Text("Contents"), columns, rows, _stamps(project))
