"""Tells the user which sheets, columns and rows were used, and which were not."""

from collections.abc import Iterable, Iterator

from fta.foundation.problems import Location, Problem
from fta.foundation.wording import some_of, spans
from importers.tables.binding.reader import TableReader
from importers.tables.formats.grid import Row, Sheet
from importers.tables.recognition.header import Column, Header
from importers.tables.recognition.layout import MOST_ROWS_ABOVE_A_HEADER, Table
from importers.tables.sections import Section
from importers.tables.titles import is_known_title
from importers.vocabulary.units import scale

WHAT_A_TABLE_NEEDS = (
    "An FHA needs a column of classes, and one of IDs or failure conditions. An event list needs "
    "IDs, and rates or probabilities. Gates need IDs and logic. An FMEA needs failure modes and "
    'effects. Rename the titles, or say what they are: --map "Their title=rate".'
)


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def _spans(numbers: Iterable[int]) -> str:
    """
    >>> _spans([2, 3, 4, 7])
    'rows 2-4, 7'
    """
    rows = set(numbers)
    return f"{'rows' if len(rows) > 1 else 'row'} {some_of(spans(rows, '-'), 20)}"


def _rows(places: Iterable[tuple[Sheet, int]], name_sheets: bool) -> str:
    by_sheet: dict[str, list[int]] = {}
    for sheet, number in places:
        by_sheet.setdefault(f" of {sheet.name}" if name_sheets else "", []).append(number)
    return some_of(f"{_spans(numbers)}{name}" for name, numbers in by_sheet.items())


def _short(title: str) -> str:
    title = " ".join(title.split())
    return f'"{title}"' if len(title) <= 32 else f'"{title[:31]}…"'


def _use(column: Column, section: Section) -> str:
    try:
        factor = float(scale(column.unit, section.quantity(column.path)))
    except ValueError:
        factor = 1
    return f"{_short(column.title)} as {column.key}" + (f" × {factor:g}" if factor != 1 else "")


def table_note(table: Table, reader: TableReader) -> Problem:
    headers = dict.fromkeys([*table.headers, *(line.header for line in table.lines)])
    several = len({header.sheet.name for header in headers}) > 1
    columns = dict.fromkeys(c for header in headers for _, c in sorted(header.columns.items()))
    left_out = {(sheet.name, number) for sheet, number, why in table.skipped if why != "joined"}
    places = [(line.header.sheet, line.row.number) for line in table.lines]
    used = _rows((p for p in places if (p[0].name, p[1]) not in left_out), several)
    count = len(reader.entries)
    sentences = [
        f"read {counted(count, table.section.kind.NOUN)} from {used or 'no row'}",
        "Used " + ", ".join(_use(c, table.section) for c in columns if not c.is_extra),
    ]
    if own := [_short(column.title) for column in columns if column.is_extra]:
        sentences.append(f"Not interpreted: {some_of(own, 20)}")
    for reason in dict.fromkeys(why for _, _, why in table.skipped):
        rows = _rows(((s, n) for s, n, why in table.skipped if why == reason), several)
        joined = reason == "joined"
        sentences.append(
            f"Joined {rows} to the row above" if joined else f"Skipped {rows} ({reason})"
        )
    if ids := reader.made_up:
        sentences.append(
            f"Rows with no ID are named {' to '.join(dict.fromkeys([ids[0], ids[-1]]))}"
        )
    if settled := reader.values.notation.settled:
        sentences.append(f"Going by the table's other numbers, read {settled}")
    return Problem(table.location, ". ".join(sentences) + ".", "note")


def unseen_data(table: Table) -> Iterator[Problem]:
    """What the author may think is gone. It is read, since leaving it out could lower a figure."""
    sheet = table.headers[0].sheet
    yield from sheet.cautions
    if sheet.hidden and table.lines:
        message = (
            f"{sheet.name} is hidden, but is read. To leave it out, delete it or give "
            f'--map "{sheet.caption}=skip".'
        )
        yield Problem(table.location, message, "warning")
    hidden = [line for line in table.lines if line.row.hidden]
    struck = [line for line in table.lines if any(c.struck for c in line.row.cells.values())]
    for lines, what in ((hidden, "hidden or filtered out"), (struck, "struck through")):
        if lines:
            rows = _rows(((line.header.sheet, line.row.number) for line in lines), False)
            message = f"what is {what} in {rows} is read all the same. Delete what no longer holds."
            yield Problem(lines[0].at(), message, "warning")


def data_above_the_header(table: Table) -> Iterator[Problem]:
    """Sorting can move the header down, and a table that we do not know can stand above ours."""
    wide = [(header, row) for header, row in table.titles if len(row.own()) > 1]
    for header, row in wide:
        # A title block has its labels and values, but seldom a cell under each of the titles.
        if header.suits(row) and all(at in row.cells for at in _vital_columns(header)):
            message = (
                "this row stands above the titles, but looks like data. Move it below them or, "
                "if it is not data, to another sheet."
            )
            yield Problem(header.sheet.locate(row.number, None), message)
            return
    if len(rest := [(h.sheet, row.number) for h, row in wide if len(row.own()) > 2]) > 1:
        message = (
            f"skipped {_rows(rest, False)}, which may be a table with titles that are not known."
        )
        yield Problem(rest[0][0].locate(rest[0][1], None), message, "warning")


def _vital_columns(header: Header) -> list[int]:
    """The columns without which the header would not be one."""
    vital = {key for need in header.section.needs for keys in need if len(keys) < 3 for key in keys}
    return [at for key, at in header.keys.items() if key in vital]


def _likeness(row: Row) -> tuple[int, int]:
    return sum(is_known_title(cell.text) for cell in row.own().values()), len(row.cells)


def likeliest_sheet(sheets: Iterable[Sheet]) -> Sheet | None:
    """The one that the user meant to be read, and not the title block before it."""
    rows = (
        (row, sheet)
        for sheet in sheets
        for row in sheet.rows[:MOST_ROWS_ABOVE_A_HEADER]
        if len(row.own()) > 1
    )
    return max(rows, key=lambda pair: _likeness(pair[0]), default=(None, None))[1]


def likely_header(sheet: Sheet) -> tuple[Location, str] | None:
    """The place and titles of the row most like a header, if the sheet looks like a table."""
    rows = [row for row in sheet.rows[:MOST_ROWS_ABOVE_A_HEADER] if len(row.own()) > 1]
    if not rows:
        return None
    row = max(rows, key=_likeness)
    return sheet.locate(row.number, None), some_of((_short(c.text) for c in row.own().values()), 12)
