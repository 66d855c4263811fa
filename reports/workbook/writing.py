"""Writes one laid-out sheet, and sets it up to print."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from fta.foundation.text import Text
from reports.language import Language
from reports.style import palette
from reports.style.columns import alignments
from reports.style.lettering import legible
from reports.table import Link, Tone
from reports.workbook.cells import LINE_HEIGHT, Look, Styles
from reports.workbook.layout import PADDING, Row, Sheet, Spot
from reports.workbook.links import Links

_FILTER_BUTTON = 13.0
_MOST_LINKS = 65_000
_PIXELS_IN_A_POINT = 96 / 72
_WIDEST_FROZEN = 260.0
_WIDEST_PORTRAIT = 640.0
_WIDEST_ON_ONE_PAGE = 1250.0
"""Wider sheets would print at less than 60%, so they take larger paper, and then more pages."""
_PAPER_CODES = {"a4": (9, 8), "letter": (1, 3)}
"""Excel's numbers for the paper and for its double, A3 or Tabloid."""
_LONGEST_MARGIN_TEXT = 200


class Frame(NamedTuple):
    """What stands around the table on every sheet."""

    project: str
    stamp: str
    paper: str
    contents: Spot | None


def write_sheet(
    page: Any, sheet: Sheet, frame: Frame, styles: Styles, links: Links, language: Language
) -> None:
    page.hide_gridlines(2)
    page.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    for column, room in enumerate(sheet.widths):
        page.set_column_pixels(column, column, round((room + PADDING) * _PIXELS_IN_A_POINT))
    _write_heading(page, sheet, frame, styles, language)
    # A first column that is repeated in print would repeat the stump of each note.
    first = int(_pages_across(sheet) > 1 and sheet.note_columns < len(sheet.widths))
    for number, note in enumerate(sheet.notes, sheet.notes_row):
        if sheet.note_columns > 1:
            page.merge_range(number, first, number, sheet.note_columns - 1 + first, "", styles.note)
        page.write_string(number, first, note.entries[0].text, styles.note)
        page.set_row(number, _height(note))
    if sheet.rows:
        aligns = alignments(sheet.table)
        _write_header(page, sheet, styles, aligns)
        _write_rows(page, sheet, styles, aligns, links)
    _set_up_printing(page, sheet, frame, language)


def _height(row: Row) -> float:
    return row.lines * LINE_HEIGHT + 3


def _link(page: Any, row: int, column: int, spot: Spot, text: str, style: Any) -> None:
    page.write_url(row, column, f"internal:'{spot.sheet}'!A{spot.row + 1}", style, text)


def _write_heading(
    page: Any, sheet: Sheet, frame: Frame, styles: Styles, language: Language
) -> None:
    page.write_string(0, 0, legible(language(sheet.table.title)), styles.title)
    page.set_row(0, 24)
    page.set_row(1, 17)
    has_way_back = frame.contents is not None and frame.contents.sheet != sheet.name
    if not sheet.notes_above:
        text = language(Text("Read the notes under this table: {count}", count=len(sheet.notes)))
        _link(page, 1, 0, Spot(sheet.name, sheet.notes_row), text, styles.link)
    if frame.contents and has_way_back:
        column = 0 if sheet.notes_above else sheet.note_columns - 1
        if column or sheet.notes_above:
            _link(page, 1, column, frame.contents, language(Text("Contents")), styles.link)


def _write_header(page: Any, sheet: Sheet, styles: Styles, aligns: Sequence[str]) -> None:
    top = sheet.header_row
    for column, title in enumerate(sheet.header.entries):
        page.write_string(top, column, title.text, styles.headers[aligns[column]])
    page.freeze_panes(top + 1, int(sheet.widths[0] <= _WIDEST_FROZEN and len(sheet.widths) > 2))
    is_list = sheet.table.name not in ("summary", "contents")
    # The filter's buttons get a line of their own, or they would cover the titles.
    page.set_row(top, _height(sheet.header) + (_FILTER_BUTTON if is_list else 0))
    if is_list:
        page.autofilter(top, 0, top + len(sheet.rows), len(sheet.widths) - 1)


def _write_rows(
    page: Any, sheet: Sheet, styles: Styles, aligns: Sequence[str], links: Links
) -> None:
    firsts = [row[0] for row in sheet.table.rows]
    grouped = isinstance(firsts[0], Link) and 2 * len(set(firsts)) < len(firsts)
    first, linked, is_bad = firsts[0], 0, False
    for index, row in enumerate(sheet.rows):
        number = sheet.header_row + 1 + index
        starts_group = grouped and bool(row.cells) and row.cells[0] != first
        first = row.cells[0] if row.cells else first
        for column, entry in enumerate(row.entries):
            spot = None
            if row.cells and linked < _MOST_LINKS:
                spot = links.target(sheet, index, column, row.cells[column])
            look = Look(entry.number_format, aligns[column], entry.tone, bool(spot), starts_group)
            style = styles.body(look)
            is_bad = is_bad or entry.tone is Tone.BAD
            if entry.number is not None:
                page.write_number(number, column, entry.number, style)
            elif not entry.text:
                page.write_blank(number, column, None, style)
            elif spot:
                _link(page, number, column, spot, entry.text, style)
                linked += 1
            else:
                page.write_string(number, column, entry.text, style)
        page.set_row(number, _height(row))
    if is_bad:
        page.set_tab_color(palette.TONE_INK[Tone.BAD])


def _full_width(widths: Sequence[float]) -> float:
    return sum(widths) + PADDING * len(widths)


def _pages_across(sheet: Sheet) -> int:
    return 1 + int(_full_width(sheet.widths) / (_WIDEST_ON_ONE_PAGE * 1.5))


def _set_up_printing(page: Any, sheet: Sheet, frame: Frame, language: Language) -> None:
    total = _full_width(sheet.widths)
    usual, double = _PAPER_CODES[frame.paper]
    page.set_paper(double if total > _WIDEST_ON_ONE_PAGE else usual)
    if total > _WIDEST_PORTRAIT:
        page.set_landscape()
    page.fit_to_pages(_pages_across(sheet), 0)
    if _pages_across(sheet) > 1:
        page.repeat_columns(0)
    if sheet.rows:
        page.repeat_rows(sheet.header_row)
    page.set_margins(left=0.5, right=0.5, top=0.75, bottom=0.75)
    number = language(Text("Page {page} of {pages}", page="&P", pages="&N"))
    unscaled = {"scale_with_doc": False}
    page.set_header(f"&L&8 {_in_margin(frame.project)}&R&8 &A", unscaled)
    page.set_footer(f"&L&7 {_in_margin(frame.stamp)}&R&7 {number}", unscaled)


def _in_margin(text: str) -> str:
    """A header holds 255 characters, and in it & starts a code."""
    # XlsxWriter takes &G for a picture even after an escaping &.
    escaped = text.replace("&", "&&").replace("&G", "&\u200bG").replace("&[", "&\u200b[")
    if len(escaped.encode("utf-16-le")) // 2 <= _LONGEST_MARGIN_TEXT:
        return escaped
    return _in_margin(text[: min(_LONGEST_MARGIN_TEXT, len(text) * 3 // 4)] + "…")
