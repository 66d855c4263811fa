"""CSV and its kin, with any of the separators that spreadsheets save."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from io import StringIO
from itertools import islice

from fta.foundation.problems import InputError, Location, Message, Problem
from fta.foundation.text import Text
from importers.reading import MAX_FILE_BYTES, Source
from importers.tables.formats.grid import Row, Sheet, check_size, column_letters, text_cell
from importers.tables.titles import is_known_title

_SEPARATORS = "\t;,|"
_DECLARED = re.compile(r'(?i)"?sep=(.)"?[,;\t ]*\n')
_UP_TO_A_TAB = re.compile(r"[^\t\n]*")
_SAMPLE_ROWS = 200


def _records(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    """The fields of each record, and the line that it ends on."""
    csv.field_size_limit(max(csv.field_size_limit(), MAX_FILE_BYTES))
    reader = csv.reader(StringIO(text), delimiter=separator, skipinitialspace=True)
    for fields in reader:
        yield reader.line_num, fields


def _evidence(text: str, separator: str) -> tuple[int, int]:
    """The most column titles that one row has, and the number of rows of one width."""
    sample: list[list[str]] = []
    with suppress(csv.Error):
        sample += (fields for _, fields in islice(_records(text, separator), _SAMPLE_ROWS))
    rows = [fields for fields in sample if len(fields) > 1]
    # Split at its commas, "Item;Rate, 1/h" would seem to have two titles as well.
    whole = ([f for f in fields[:100] if ";" not in f and "\t" not in f] for fields in rows[:30])
    titles = max((sum(map(is_known_title, fields)) for fields in whole), default=0)
    return titles if titles > 1 else 0, max(Counter(map(len, rows)).values(), default=0)


def has_header(text: str) -> bool:
    """Whether some row has column titles that we know."""
    return any(_evidence(text[:200_000], separator)[0] for separator in _SEPARATORS)


def read_delimited(source: Source) -> list[Sheet]:
    text = source.text
    if declared := _DECLARED.match(text):
        separator, text = declared[1], text[declared.end() - 1 :]
    else:
        # Decimal commas and commas in titles are frequent, so the header decides.
        separator = max(_SEPARATORS, key=lambda sign: _evidence(text[:200_000], sign))
    # A sheet that was formatted to its last row is saved with a million rows of separators.
    end = text.find("\n", len(text.rstrip(f"{separator}\n")))
    text = text[: end + 1] if end >= 0 else text
    check_size(text.count(separator) + text.count("\n"), source.at())
    lines: dict[int, int] = {}

    def locate(row: int, column: int | None) -> Location:
        if column is None:
            return source.at(lines.get(row))
        return source.at(lines.get(row), f"{column_letters(column)}{row}", column + 1)

    sheet = Sheet(Text("the table"), source.path.stem, [], locate, separator=separator)
    text, line = _with_sound_quotes(text, separator, source), 0
    try:
        for number, (last_line, fields) in enumerate(_records(text, separator), 1):
            lines[number], sheet.widths[number], line = line + 1, len(fields), last_line
            cells = {at: cell for at, field in enumerate(fields) if (cell := text_cell(field))}
            if cells:
                sheet.rows.append(Row(number, cells))
    except (csv.Error, ValueError) as error:
        message = Message(
            "syntax",
            "this is not valid CSV ({error}). Save it again from a spreadsheet.",
            error=error,
        )
        raise InputError(Problem(source.at(line + 1), message)) from None
    return [sheet]


def _with_sound_quotes(text: str, separator: str, source: Source) -> str:
    """A stray quote would swallow the rows after it. Between tabs it is part of its value."""
    sign = re.escape(separator)
    closed = re.compile(rf'"(?:[^"]++|"")*+" *(?={sign}|\n|\Z)')
    opening = re.compile(rf'(?:\A|{sign}|\n) *+(?=")')
    position, pieces = 0, []
    while start := opening.search(text, position):
        field = closed.match(text, start.end())
        # A quote that seems to close some cells further on is more likely another stray one.
        if separator == "\t" and (not field or {"\t", "\n"} <= set(field[0])):
            value = _UP_TO_A_TAB.match(text, start.end())
            assert value
            pieces += [text[position : start.end()], '"', value[0].replace('"', '""'), '"']
            position = value.end()
            continue
        if not field:
            message = Message(
                "syntax",
                "a value starts with a quote that is not closed where the value ends. Put the "
                'whole value in quotes, and double each quote inside it: """A"" fails".',
            )
            raise InputError(Problem(source.at(text.count("\n", 0, start.end()) + 1), message))
        pieces.append(text[position : field.end()])
        position = field.end()
    return "".join([*pieces, text[position:]])
