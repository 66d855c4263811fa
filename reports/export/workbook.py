"""The project workbook as an Excel file, laid out for typing in: with drop-downs and notes."""

import math
import textwrap
from collections.abc import Iterator, Sequence
from io import BytesIO
from itertools import zip_longest
from typing import Any

import xlsxwriter

from fha.model.basis import basis_names
from fha.model.project import Project
from fha.model.severity import Severity
from fha.model.tabular import CONTINUED, MAX_COLUMNS, MAX_ROWS, SETTINGS, options
from fta.foundation.problems import NOWHERE, LimitError, Message, Problem
from reports.export.sheets import (
    Heading,
    ProjectSheet,
    Value,
    choices,
    project_sheets,
    template,
    worded,
)
from reports.files.provenance import created
from reports.language import Language
from reports.style.lettering import width as text_width
from reports.workbook.cells import FONT, LINE_HEIGHT, LONGEST_CELL
from reports.workbook.layout import MEASURED_SIZE, lines_of

_SPARE_ROWS = 2000
_SETTINGS_WIDTHS = (32, 60, 76)
_HIGHEST_ROW = 409
_POINTS_IN_A_CHARACTER = 5.25
_PADDING = 4
# The sheet whose IDs a column offers.
_OFFERS = {
    ("conditions", "function"): "functions",
    ("conditions", "top"): "gates",
}


def project_workbook(project: Project, lang: str = "en") -> bytes:
    language = Language(lang)
    stream = BytesIO()
    book = xlsxwriter.Workbook(stream, {"in_memory": True, "default_format_properties": FONT})
    book.set_properties({"created": created().replace(tzinfo=None)})
    sheets = project_sheets(project, language)
    writer = _Writer(book, {sheet.key: sheet for sheet in sheets}, language)
    for sheet in sheets:
        if sheet.key == SETTINGS:
            writer.settings(sheet)
        else:
            writer.section(sheet)
    book.close()
    return stream.getvalue()


def _pieces(value: Value) -> Iterator[Value]:
    """A value in parts that each fit a cell. None is cut at a space, which reading would trim."""
    while isinstance(value, str) and len(value) > LONGEST_CELL:
        cuts = (at for at in range(LONGEST_CELL, 1, -1) if len(value[at - 1 : at + 1].strip()) == 2)
        cut = next(cuts, LONGEST_CELL)
        yield value[:cut]
        value = value[cut:]
    yield value


def _fitted(values: Sequence[Value]) -> list[Sequence[Value]]:
    """A row, and under it as many more as its longest cell needs."""
    if not any(isinstance(value, str) and len(value) > LONGEST_CELL for value in values):
        return [values]
    first, *rest = zip_longest([values[0]], *map(_pieces, values[1:]))
    return [first, *((CONTINUED, *row[1:]) for row in rest)]


def _characters(line: str) -> int:
    """The width of a column that fits a line, in Excel's unit. Capitals take more than one each."""
    return math.ceil((text_width(line, MEASURED_SIZE) + _PADDING) / _POINTS_IN_A_CHARACTER)


def _make_room(page: Any, row: int, values: Sequence[Value], widths: Sequence[float]) -> None:
    """LibreOffice lets wrapped text run over the next row, unless the height is stored.

    A row of one line keeps its automatic height, and so grows with what is typed into it.
    """
    lines = max(
        lines_of(value, width * _POINTS_IN_A_CHARACTER - _PADDING) if isinstance(value, str) else 1
        for value, width in zip(values, widths, strict=True)
    )
    if lines > 1:
        page.set_row(row, min(LINE_HEIGHT * lines + 2, _HIGHEST_ROW))


class _Writer:
    def __init__(self, book: Any, sheets: dict[str, ProjectSheet], language: Language) -> None:
        self._book = book
        self._sheets = sheets
        self._language = language

        def style(**properties: object) -> Any:
            return book.add_format({"valign": "top", "text_wrap": True} | properties)

        # In a text cell, Excel leaves 1.10, 007 and 1-2 as they are typed.
        self._text = style(num_format="@")
        self._number = style(align="left")
        self._small = style(align="left", num_format="0.0##############E+00")
        self._title = style(bold=True, font_color="white", bg_color="#1F3864")
        self._setting = style(bold=True, num_format="@")
        self._note = style(font_color="#595959")

    def _start(self, title: str, titles: Sequence[str], frozen_columns: int) -> Any:
        page = self._book.add_worksheet(title)
        page.freeze_panes(1, frozen_columns)
        page.set_landscape()
        page.set_paper(9)
        page.fit_to_pages(1, 0)
        page.repeat_rows(0)
        page.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        for column, text in enumerate(titles):
            page.write_string(0, column, text, self._title)
        return page

    def _write(self, page: Any, row: int, column: int, value: Value, numeric: bool) -> None:
        if isinstance(value, str):
            page.write_string(row, column, value, self._number if numeric else self._text)
        elif value is not None:
            page.write_number(row, column, value, self._small if 0 < value < 1e-3 else self._number)

    def _offer(self, page: Any, area: tuple[int, ...], source: object, only: bool) -> None:
        refusal = worded(template()["refusal"], self._language)
        rule = {"validate": "list", "source": source, "show_error": only, "error_message": refusal}
        page.data_validation(*area, rule)

    def settings(self, sheet: ProjectSheet) -> None:
        titles = [worded(texts, self._language) for texts in template()[SETTINGS]["header"]]
        page = self._start(sheet.title, titles, 0)
        for column, width in enumerate(_SETTINGS_WIDTHS):
            page.set_column(column, column, width)
        row, noted = 1, set()
        for heading, (value,) in zip(sheet.headings, sheet.rows, strict=True):
            note = "" if heading.note in noted else heading.note
            page.write(row, 2, note, self._note)
            noted.add(note)
            words = choices(heading.annotation, self._language)
            if offered := basis_names() if heading.path == ("basis",) else words:
                self._offer(page, (row, 1, row, 1), offered, only=bool(words))
            for title, piece in _fitted([heading.title, value]):
                page.write_string(row, 0, title, self._setting)
                page.write_blank(row, 1, None, self._number if heading.is_numeric else self._text)
                self._write(page, row, 1, piece, heading.is_numeric)
                _make_room(page, row, (title, piece, note), _SETTINGS_WIDTHS)
                row += 1

    def section(self, sheet: ProjectSheet) -> None:
        rows = [part for values in sheet.rows for part in _fitted(values)]
        if len(rows) >= MAX_ROWS or len(sheet.headings) > MAX_COLUMNS:
            message = Message(
                "over-limit",
                "the sheet {title} would be too large to read back. Save as YAML.",
                title=sheet.title,
            )
            raise LimitError(Problem(NOWHERE, message))
        page = self._start(sheet.title, [heading.title for heading in sheet.headings], 1)
        title_lines, widths = 1, []
        for column, heading in enumerate(sheet.headings):
            self._column(page, column, heading, sheet.key, len(rows))
            texts = (row[column] for row in rows[:_SPARE_ROWS])
            lines = (line for text in texts if isinstance(text, str) for line in text.split("\n"))
            longest = max(map(_characters, lines), default=0)
            width = heading.width if heading.note or heading.width > 18 else 12
            style = self._number if heading.is_numeric else self._text
            width = max(width, min(longest, 40), max(map(len, heading.title.split())) + 4)
            page.set_column(column, column, width, style)
            widths.append(width)
            title_lines = max(title_lines, len(textwrap.wrap(heading.title, width - 3)))
        # A title's unit is on its last line, which LibreOffice would otherwise cut off.
        page.set_row(0, LINE_HEIGHT * title_lines + 2)
        numeric = [heading.is_numeric for heading in sheet.headings]
        for row, values in enumerate(rows, 1):
            for column, value in enumerate(values):
                self._write(page, row, column, value, numeric[column])
            _make_room(page, row, values, widths)

    def _column(self, page: Any, column: int, heading: Heading, section: str, rows: int) -> None:
        if heading.note:
            lines = sum(math.ceil(len(line) / 36) for line in heading.note.split("\n"))
            size = {"width": 300, "height": 20 * lines + 20, "font_size": 10}
            page.write_comment(0, column, heading.note, size)
        area = (1, column, rows + _SPARE_ROWS, column)
        if words := choices(heading.annotation, self._language):
            # A class has other names too, such as КС, which reading checks.
            self._offer(page, area, words, only=Severity not in options(heading.annotation))
        elif other := self._sheets.get(_OFFERS.get((section, heading.path[0]), "")):
            last = len(other.rows) + _SPARE_ROWS
            self._offer(page, area, f"='{other.title}'!$A$2:$A${last}", only=False)
