"""The sheet with a title and a value in each row: the project's name, basis, flight and so on."""

import re
from collections.abc import Iterator
from contextlib import suppress

from fha.model.tabular import BLANKS, SETTINGS, holds_list
from fha.serialization.binding import clean_name
from fha.serialization.nodes import Entries, Items, Node
from fta.foundation.problems import Message, Problem
from fta.foundation.spelling import did_you_mean
from fta.foundation.text import Text
from importers.answers import Answer
from importers.project_yaml import without_format
from importers.tables.binding.entries import Field
from importers.tables.binding.values import UnusableError, Values, nested
from importers.tables.formats.grid import Cell, Row, Sheet
from importers.tables.recognition.columns import Column
from importers.tables.recognition.layout import whole_rows
from importers.tables.recognition.user_mapping import UserMapping
from importers.tables.sections import KeyPath, all_sections, section_called, squeezed
from importers.tables.titles import Meaning, meanings
from importers.vocabulary.units import UnitError, scale

_READING = re.compile(r"(?is)(?:reading|чтение)\s*:(.+)")
_VALUE_TITLES = ("value", "значение")
_SETTING_TITLES = ("setting", "settings", "настройка")


def _texts(row: Row) -> list[str]:
    return [squeezed(cell.text) for _, cell in sorted(row.own().items())]


def states_format(sheet: Sheet) -> bool:
    """The row ``Format | 1`` marks a project workbook, whose sheets are read as they stand."""
    rows = map(_texts, sheet.rows[:100])
    return any(row[0] in ("format", "формат") and row[1].isdigit() for row in rows if len(row) > 1)


def is_settings(sheet: Sheet, mapping: UserMapping) -> bool:
    section = mapping.section(sheet.caption, sheet.name) or section_called(sheet.caption)
    first = _texts(sheet.rows[0]) if sheet.rows else []
    titled = len(first) > 1 and first[0] in _SETTING_TITLES and first[1] in _VALUE_TITLES
    return section.name == SETTINGS if section else titled


def reading_rows(sheet: Sheet) -> Iterator[Answer]:
    """The rows such as ``Reading: Owner | extra``, which say how to read the other sheets."""
    for row in sheet.rows:
        cells = sorted(row.own().items())
        if len(cells) > 1 and (theirs := _READING.fullmatch(cells[0][1].text)):
            at, ours = cells[1]
            yield Answer(clean_name(theirs[1]), clean_name(ours.text), sheet.locate(row.number, at))


def setting_columns(sheet: Sheet) -> tuple[int, int]:
    """That of the titles, and that of the values."""
    rows = [row for row in sheet.rows if len(row.own()) > 1]
    left = min((min(row.cells) for row in rows), default=0)
    return left, min((at for row in rows for at in row.own() if at > left), default=1)


def _fields(sheet: Sheet, mapping: UserMapping, problems: list[Problem]) -> list[Field]:
    section = all_sections()[SETTINGS]
    rows = [row for row in whole_rows(sheet.rows) if len(row.own()) > 1]
    left, right = setting_columns(sheet)
    fields = []
    for row in rows:
        value = row.cells.get(right)
        title = row.cells.get(left, Cell("")).text
        if value is None or value.text in BLANKS or squeezed(title) in _SETTING_TITLES:
            continue
        if _READING.fullmatch(title):
            continue
        known = mapping.column(title, section) or next(iter(meanings(title, section, True)), None)
        if known is None and squeezed(value.text) in _VALUE_TITLES:
            continue
        if fault := _fault_of(title, known):
            location = sheet.locate(row.number, left)
            problems.append(Problem(location, fault.of(Text('the setting "{title}"', title=title))))
        elif known:
            column = Column(title, known.path, known.unit)
            fields.append(Field(value, column, sheet.locate(row.number, right)))
    return fields


def _fault_of(title: str, known: Meaning | None) -> Message | None:
    section = all_sections()[SETTINGS]
    if known is None:
        names = [" ".join(path).replace("_", " ") for path in section.keys.values()]
        remedy = did_you_mean(title, names) or Text("Delete the row, or move it to another sheet.")
        return Message("unknown-key", "is unknown.") + remedy
    try:
        scale(known.unit, section.quantity(known.path))
    except UnitError as error:
        return Message("bad-unit", "has a unit that does not suit it. {error}", error=error.message)
    return None


def read_settings(sheet: Sheet, mapping: UserMapping, problems: list[Problem]) -> Node:
    """The settings as a document. A list, such as the assumptions, may take a row for each item."""
    section = all_sections()[SETTINGS]
    fields = _fields(sheet, mapping, problems)
    values = Values(section, fields, sheet.separator, mapping, problems, literal=True)
    location = sheet.locate(1, None)
    pairs: list[tuple[KeyPath, Node]] = []
    lists: dict[KeyPath, list[Node]] = {}
    with suppress(UnusableError):
        for path, node in values.pairs(fields):
            if holds_list(section.type_of(path)):
                if path not in lists:
                    pairs.append((path, Items(lists.setdefault(path, []), node.location)))
                lists[path] += node.items if isinstance(node, Items) else [node]
            else:
                pairs.append((path, node))
        return without_format(nested(pairs, location))
    return Entries([], location)
