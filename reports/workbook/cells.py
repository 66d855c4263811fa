"""What Excel is given for a cell: a number with its format, or text."""

import sys
from functools import lru_cache
from typing import Any, NamedTuple

from fta.foundation.figures import Figure
from reports.language import Language
from reports.style import palette
from reports.style.lettering import legible
from reports.table import Cell, Status, Tone, cell_text

SIZE = 10
FONT = {"font_name": "Arial", "font_size": SIZE}
"""Rows and columns are measured in a font of the same widths."""
LINE_HEIGHT = 13.5
LONGEST_CELL = 16_000
"""A cell holds 32,767 units of UTF-16, and a character takes up to two."""
_EXCEL_DIGITS = 15
_LEAST_NUMBER = sys.float_info.min
_LEAST_WRITTEN_OUT = 1e-2
_BOXED = {"border": 1, "border_color": palette.RULE, "valign": "top", "indent": 1}


class Entry(NamedTuple):
    """``text`` is what shows. A cell with a ``number`` holds that, in ``number_format``."""

    text: str
    number: float | None = None
    number_format: str = ""
    tone: Tone | None = None


def entry_of(cell: Cell, language: Language) -> Entry:
    """A number that Excel would alter, such as a count of 20 digits, is kept whole as text."""
    if isinstance(cell, int) and abs(cell) < 10**_EXCEL_DIGITS:
        return Entry(f"{cell:,}", cell, "#,##0")
    if isinstance(cell, float) and _LEAST_NUMBER <= cell < _LEAST_WRITTEN_OUT:
        # Most cells of a large workbook are these, and need no search for their digits.
        return Entry(f"{cell:.3E}", cell, "0.000E+00")
    if isinstance(cell, float | Figure) and (
        entry := _figure_entry(Figure(cell) if isinstance(cell, float) else cell)
    ):
        return entry
    tone = cell.tone if isinstance(cell, Status) else None
    return Entry(legible(cell_text(cell, language)), tone=tone)


@lru_cache(maxsize=4096)
def _figure_entry(figure: Figure) -> Entry | None:
    value = float(figure.value)
    if value != 0 and not _LEAST_NUMBER <= abs(value) < sys.float_info.max / 2:
        return None
    digits = figure.digits
    if digits > _EXCEL_DIGITS:
        # With no limit to keep apart from, it differs from 1 only by a rounding error.
        return Entry("1", value, "0") if figure.limit is None else None
    if figure.scientific:
        return Entry(f"{value:.{digits - 1}E}", value, f"0.{'0' * (digits - 1)}E+00")
    decimals = len(str(figure).partition(".")[2])
    return Entry(f"{value:,.{decimals}f}", value, f"#,##0.{'0' * decimals}".rstrip("."))


class Look(NamedTuple):
    """All that sets one body cell's format apart from another's."""

    number_format: str = ""
    align: str = "left"
    tone: Tone | None = None
    link: bool = False
    starts_group: bool = False


class Styles:
    """The formats of one workbook, each made once."""

    def __init__(self, book: Any) -> None:
        self._book = book
        self._bodies: dict[Look, Any] = {}
        self.title = self._made(bold=True, font_size=14, font_color=palette.NAVY, valign="vcenter")
        self.note = self._made(font_color=palette.MUTED, text_wrap=True, valign="top")
        self.link = self._made(font_color=palette.LINK, underline=1, valign="top")
        header = {"bold": True, "font_color": "#ffffff", "bg_color": palette.NAVY}
        self.headers = {
            align: self._made(**_BOXED, **header, text_wrap=True, align=align)
            for align in ("left", "right")
        }

    def body(self, look: Look) -> Any:
        if look not in self._bodies:
            style: dict[str, object] = {**_BOXED, "align": look.align}
            if look.number_format:
                style["num_format"] = look.number_format
                if look.align == "right" and "E" not in look.number_format:
                    # LibreOffice loses the indent of a number that follows one of another format.
                    style |= {"num_format": f"{look.number_format}_0", "indent": 0}
            else:
                # With the prefix, text such as =1+1 stays text even after it is edited in Excel.
                style |= {"text_wrap": True, "quote_prefix": True}
            if look.tone:
                ink, fill = palette.TONE_INK[look.tone], palette.TONE_FILL[look.tone]
                style |= {"bold": True, "font_color": ink, "bg_color": fill}
            if look.link:
                style |= {"font_color": palette.LINK, "underline": 1}
            if look.starts_group:
                del style["border_color"]
                style |= {f"{side}_color": palette.RULE for side in ("left", "right", "bottom")}
                style |= {"top": 2, "top_color": palette.NAVY}
            self._bodies[look] = self._made(**style)
        return self._bodies[look]

    def _made(self, **style: object) -> Any:
        return self._book.add_format(style)
