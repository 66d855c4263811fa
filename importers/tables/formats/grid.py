"""Rows of cells, which every kind of table file is turned into first."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from fha.model.tabular import MAX_COLUMNS, MAX_ROWS
from fta.foundation.problems import LimitError, Location, Message, Problem
from fta.foundation.text import Text
from importers.tables.formats.emphasis import Run
from importers.vocabulary.markup import STRUCK, stripped

MAX_CELLS = 2_000_000


ERROR_VALUES = frozenset(
    "#DIV/0! #N/A #NAME? #NULL! #NUM! #REF! #VALUE! #SPILL! #CALC! "  # noqa: SIM905
    "#ДЕЛ/0! #Н/Д #ИМЯ? #ПУСТО! #ЧИСЛО! #ССЫЛКА! #ЗНАЧ!".split()
)
UNCOMPUTED = Message(
    "missing-value",
    "has a formula with no stored value, or one that is out of date. Open the workbook in Excel or "
    "LibreOffice, recalculate it and save it.",
)
NOTE, TEXT_BOX, PARAGRAPH = Text("the note"), Text("the text box"), Text("the paragraph")
PAGE_TEXT = Text("the header or footer")
_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]")

Area = tuple[int, int, int, int]
"""The top row's number, the left column, the bottom row's number and the right column."""


class Cell(NamedTuple):
    """A cell that is not blank. ``text`` is what a reader of the table sees."""

    text: str
    number: str = ""
    """The exact value, with a decimal point, where the file stores a number."""
    is_date: bool = False
    fault: Message | None = None
    """Why the cell has no usable value, as the end of a sentence."""
    struck: bool = False
    from_above: bool = False
    """A merged cell covers this one from an earlier row."""
    from_left: bool = False
    shown: str = ""
    """How a number looks, where its format adds digits or a multiplier to it."""


class Row(NamedTuple):
    """``cells`` are by column, from 0. ``number`` counts from 1, as a spreadsheet does."""

    number: int
    cells: dict[int, Cell]
    hidden: bool = False

    def own(self) -> dict[int, Cell]:
        """The cells that are not part of a merged cell that starts elsewhere."""
        return {at: c for at, c in self.cells.items() if not (c.from_above or c.from_left)}


class Aside(NamedTuple):
    """Text that is in no cell. A note has the row and column of the cell that it is on."""

    kind: Text
    text: str
    location: Location
    row: int = 0
    column: int = 0


@dataclass
class Surface:
    """What a sheet shows besides its values. Rows and columns count from 0."""

    formats: dict[tuple[int, int], str] = field(default_factory=dict)
    """Of every cell that holds something."""
    errors: set[tuple[int, int]] = field(default_factory=set)
    merges: list[Area] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    struck: set[tuple[int, int]] = field(default_factory=set)
    """The cells whose own font is struck out."""
    runs: dict[tuple[int, int], list[Run]] = field(default_factory=dict)
    """Of the cells of text that change font."""
    texts: list[tuple[Text, str, int, int]] = field(default_factory=list)
    """The kind of each ``Aside``, its text, and its row and column."""
    part: str = ""


@dataclass(eq=False)
class Sheet:
    """A worksheet, a delimited file, or one table of a document. Blank rows are left out."""

    title: Text
    """What messages call it."""
    caption: str
    """The tab, file name or heading, which may tell what the sheet holds."""
    rows: list[Row]
    locate: Callable[[int, int | None], Location]
    """The place of a row's cell or, with no column, of the row."""
    hidden: bool = False
    hidden_columns: set[int] = field(default_factory=set)
    cautions: list[Problem] = field(default_factory=list)
    """Warnings that matter only if the sheet is read."""
    in_document: bool = False
    separator: str = ""
    widths: dict[int, int] = field(default_factory=dict)
    """The number of fields in each row of a delimited file."""
    asides: list[Aside] = field(default_factory=list)
    """Those of a document are on a last sheet of their own, which has no rows."""

    @property
    def name(self) -> str:
        """Its title in English, by which the user may refer to a table that has no caption."""
        return str(self.title)


def column_letters(column: int) -> str:
    """
    >>> [column_letters(column) for column in (0, 25, 26, 702)]
    ['A', 'Z', 'AA', 'AAA']
    """
    rest, last = divmod(column, 26)
    return (column_letters(rest - 1) if rest else "") + chr(ord("A") + last)


@cache
def column_number(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError(letters)
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(letters[::-1])) - 1


def cell_at(reference: str) -> tuple[int, int]:
    """The row's number and the column of a reference such as B4."""
    letters = reference.rstrip("0123456789")
    return int(reference[len(letters) :]), column_number(letters)


def locator(file: str, name: str) -> Callable[[int, int | None], Location]:
    """The places in a workbook's sheet."""
    tab = name if re.fullmatch(r"\w+", name) else f"'{name}'"
    letters = cache(column_letters)

    def locate(row: int, column: int | None) -> Location:
        return Location(
            file, None, f"{tab}!{letters(column or 0)}{row}", None if column is None else column + 1
        )

    return locate


def spread(areas: Iterable[Area], rows: list[Row], check: Callable[[int], None]) -> int:
    """Copy each merged cell over its area, as far as the sheet has rows and columns.

    ``check`` is told how many cells that has made so far. Returns how many it made.
    """
    numbers = [row.number for row in rows]
    last_column, made = max((max(row.cells) for row in rows), default=0), 0
    for top, left, bottom, right in areas:
        covered = rows[bisect_left(numbers, top) : bisect_right(numbers, bottom)]
        if not covered or covered[0].number != top or left not in covered[0].cells:
            continue
        cell, columns = covered[0].cells[left], range(left, min(right, last_column) + 1)
        made += len(covered) * len(columns)
        check(made)
        for row in covered:
            for column in columns:
                row.cells[column] = cell._replace(
                    from_above=row.number > top, from_left=column > left
                )
    return made


def visible(text: str) -> str:
    """Without outer spaces, or the characters of no width that pasting from the web leaves."""
    return (text if text.isascii() else _INVISIBLE.sub("", text)).strip()


def columns_between(first: int, last: int) -> range:
    """Both count from 0. A style for whole rows runs far past the columns that are read."""
    return range(max(first, 0), min(last + 1, MAX_COLUMNS))


def error_cell(text: str) -> Cell:
    return Cell(
        text,
        fault=Message(
            "bad-number",
            "has the error value {text}. Mend its formula, or type the value.",
            text=text,
        ),
    )


def text_cell(text: str) -> Cell | None:
    """The cell of a text file, without any HTML that a converter left in it."""
    text = visible(stripped(text) if "<" in text else text)
    if text in ERROR_VALUES:
        return error_cell(text)
    return Cell(text.replace(STRUCK, ""), struck=STRUCK in text) if text.strip(STRUCK) else None


def check_shape(sheet: Sheet) -> None:
    columns = {at for row in sheet.rows for at in row.cells}
    if len(sheet.rows) > MAX_ROWS or len(columns) > MAX_COLUMNS:
        message = Message(
            "over-limit",
            "{name} has more than {most:,} rows or {other_most:,} columns. Split it, or leave it "
            'out with --map "{caption}=skip".',
            name=sheet.title,
            most=MAX_ROWS,
            other_most=MAX_COLUMNS,
            caption=sheet.caption,
        )
        raise LimitError(Problem(sheet.locate(1, None), message))


def check_size(cells: int, location: Location) -> None:
    if cells > MAX_CELLS:
        message = Message(
            "over-limit",
            "the file has more than {most:,} cells. Split it, or remove unused sheets.",
            most=MAX_CELLS,
        )
        raise LimitError(Problem(location, message))
