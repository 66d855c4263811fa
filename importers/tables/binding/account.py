"""Tells the user which sheets, columns and rows were used, and which were not."""

from collections.abc import Iterable, Iterator

from fta.foundation.problems import Location, Message, Problem
from fta.foundation.text import Text
from fta.foundation.wording import some_of, some_texts, spans
from importers.tables.binding.reader import TableReader
from importers.tables.formats.grid import Row, Sheet
from importers.tables.recognition.columns import Column
from importers.tables.recognition.header import Header
from importers.tables.recognition.layout import MOST_ROWS_ABOVE_A_HEADER, Skip, Table
from importers.tables.sections import Section, pattern
from importers.tables.titles import is_known_title
from importers.vocabulary.units import scale

WHAT_A_TABLE_NEEDS = Text(
    "An FHA needs a column of classes, and one of IDs or failure conditions. An event list needs "
    "IDs, and rates or probabilities. Gates need IDs and logic. An FMEA needs failure modes and "
    'effects. Rename the titles, or say what they are: --map "Their title=rate".'
)


def _rows(places: Iterable[tuple[Sheet, int]], name_sheets: bool) -> Text:
    by_sheet: dict[Text | None, list[int]] = {}
    for sheet, number in places:
        by_sheet.setdefault(sheet.title if name_sheets else None, []).append(number)
    return some_texts(
        Text("{rows} of {sheet}", rows=_spans(numbers), sheet=title) if title else _spans(numbers)
        for title, numbers in by_sheet.items()
    )


def _spans(numbers: Iterable[int]) -> Text:
    """
    >>> print(_spans([2, 3, 4, 7]))
    rows 2-4, 7
    """
    rows = set(numbers)
    listed = some_of(spans(rows, "-"), 20)
    return Text("rows {rows}", rows=listed) if len(rows) > 1 else Text("row {row}", row=listed)


def _short(title: str) -> str:
    title = " ".join(title.split())
    return f'"{title}"' if len(title) <= 32 else f'"{title[:31]}…"'


def _use(column: Column, section: Section) -> Text:
    try:
        factor = float(scale(column.unit, section.quantity(column.path)))
    except ValueError:
        factor = 1
    key = column.key + (f" × {factor:g}" if factor != 1 else "")
    return Text("{name} as {identifier}", name=_short(column.title), identifier=key)


def table_note(table: Table, reader: TableReader) -> Problem:
    headers = dict.fromkeys([*table.headers, *(line.header for line in table.lines)])
    several = len({header.sheet.name for header in headers}) > 1
    columns = dict.fromkeys(c for header in headers for _, c in sorted(header.columns.items()))
    left_out = {(sheet.title, n) for sheet, n, why in table.skipped if why is not Skip.JOINED}
    places = [(line.header.sheet, line.row.number) for line in table.lines]
    kept = [place for place in places if (place[0].title, place[1]) not in left_out]
    count, noun = len(reader.entries), table.section.kind.NOUN
    used = _rows(kept, several) if kept else Text("no row")
    note = Message(
        "as-read", "read {count} {noun}s from {rows}.", count=count, noun=noun, rows=used
    )
    if count == 1:
        note = Message("as-read", "read 1 {noun} from {rows}.", noun=noun, rows=used)
    uses = tuple(_use(column, table.section) for column in columns if not column.is_extra)
    note += Text("Used {columns}.", columns=uses)
    if own := [_short(column.title) for column in columns if column.is_extra]:
        note += Text("Not interpreted: {columns}.", columns=some_of(own, 20))
    for reason in dict.fromkeys(why for _, _, why in table.skipped):
        rows = _rows(((s, n) for s, n, why in table.skipped if why is reason), several)
        if reason is Skip.JOINED:
            note += Text("Joined {rows} to the row above.", rows=rows)
        else:
            note += Text("Skipped {rows} ({reason}).", rows=rows, reason=reason.value)
    if ids := reader.made_up:
        names = Text("{first} to {last}", first=ids[0], last=ids[-1]) if ids[1:] else ids[0]
        note += Text("Rows with no ID are named {names}.", names=names)
    if settled := reader.values.notation.settled:
        note += Text("Going by the table's other numbers, read {number}.", number=settled)
    return Problem(table.location, note, "note")


def unseen_data(table: Table) -> Iterator[Problem]:
    """What the author may think is gone. It is read, since leaving it out could lower a figure."""
    sheet = table.headers[0].sheet
    yield from sheet.cautions
    if sheet.hidden and table.lines:
        message = Message(
            "assumed",
            "{name} is hidden, but is read. To leave it out, delete it or give --map "
            '"{caption}=skip".',
            name=sheet.title,
            caption=sheet.caption,
        )
        yield Problem(table.location, message, "warning")
    hidden = [line for line in table.lines if line.row.hidden]
    struck = [line for line in table.lines if any(c.struck for c in line.row.cells.values())]
    for lines, what in ((hidden, Text("hidden or filtered out")), (struck, Text("struck through"))):
        if lines:
            rows = _rows(((line.header.sheet, line.row.number) for line in lines), False)
            message = Message(
                "assumed",
                "what is {what} in {rows} is read all the same. Delete what no longer holds.",
                what=what,
                rows=rows,
            )
            yield Problem(lines[0].at(), message, "warning")


def data_above_the_header(table: Table) -> Iterator[Problem]:
    """Sorting can move the header down, and a table that we do not know can stand above ours."""
    wide = [(header, row) for header, row in table.titles if len(row.own()) > 1]
    for header, row in wide:
        # A title block has its labels and values, but seldom a cell under each of the titles.
        if header.suits(row) and all(at in row.cells for at in _vital_columns(header)):
            message = Message(
                "bad-table",
                "this row stands above the titles, but looks like data. Move it below them or, if "
                "it is not data, to another sheet.",
            )
            yield Problem(header.sheet.locate(row.number, None), message)
            return
    if len(rest := [(h.sheet, row.number) for h, row in wide if len(row.own()) > 2]) > 1:
        message = Message(
            "left-out",
            "skipped {rest}, which may be a table with titles that are not known.",
            rest=_rows(rest, False),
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


def is_front_matter(sheet: Sheet) -> bool:
    """A cover or a record of changes. In a document, a title block is known by who signs it."""
    if not sheet.in_document:
        return bool(pattern("front_matter").fullmatch(sheet.caption))
    roles = (row.cells[min(row.cells)].text for row in sheet.rows)
    return sum(bool(pattern("signature").fullmatch(role)) for role in roles) > 1
