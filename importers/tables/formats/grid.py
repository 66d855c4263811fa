"""Rows of cells, which every kind of table file is turned into first."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from fha.model.tabular import MAX_COLUMNS, MAX_ROWS
from fta.foundation.problems import LimitError, Location, Message, Problem
from fta.foundation.text import Text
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


class Row(NamedTuple):
    """``cells`` are by column, from 0. ``number`` counts from 1, as a spreadsheet does."""

    number: int
    cells: dict[int, Cell]
    hidden: bool = False

    def own(self) -> dict[int, Cell]:
        """The cells that are not part of a merged cell that starts elsewhere."""
        return {at: c for at, c in self.cells.items() if not (c.from_above or c.from_left)}


@dataclass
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
    text = (stripped(text) if "<" in text else text).strip()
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
