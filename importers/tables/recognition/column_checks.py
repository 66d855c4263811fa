"""The faults of whole columns."""

from collections.abc import Iterator

from fha.model.severity import Severity
from fha.model.tabular import BLANKS, options
from fha.serialization.binding import TRUTH
from fta.foundation.problems import Message, Problem
from fta.foundation.records import keys_of
from fta.foundation.text import Text
from importers.tables.formats.grid import Cell
from importers.tables.recognition.classes import named_severity
from importers.tables.recognition.columns import Column
from importers.tables.recognition.header import Header
from importers.tables.recognition.layout import Table
from importers.tables.recognition.unread_columns import Fault, fault_of
from importers.tables.recognition.user_mapping import UserMapping
from importers.tables.sections import (
    EXTRA,
    Section,
    other_words,
    pattern,
    russian_words,
    squeezed,
)
from importers.vocabulary.quantities import bare_number, looks_numeric
from importers.vocabulary.units import NO_UNIT, UnitError, scale, unit_alone

_USUAL_UNITS = {"rate": " per hour", "time": " h", "interval": " h", "fraction": ""}
_SMALLEST_SCALED = 1e-4


def _cells(table: Table) -> dict[tuple[Header, int], list[Cell]]:
    cells: dict[tuple[Header, int], list[Cell]] = {}
    for line in table.lines:
        for at, cell in line.row.cells.items():
            if not cell.from_left and cell.text not in BLANKS:
                cells.setdefault((line.header, at), []).append(cell)
    return cells


def _fits(cell: Cell, column: Column, section: Section, mapping: UserMapping) -> bool:
    key, text = column.key, cell.text
    if key in ("unit", "interval_unit"):
        return unit_alone(text) is not None
    if key == "check_interval":
        return looks_numeric(text)
    if section.quantity(column.path):
        return any(map(str.isdigit, text))
    (kind, *_) = options(section.type_of(column.path))
    if kind is Severity:
        return bool(mapping.severity(text) or named_severity(text))
    words = TRUTH if kind is bool else getattr(kind, "__args__", None) or kind
    known = (*other_words(key), *russian_words(kind), *map(squeezed, words))
    return squeezed(text) in known


def settle_doubtful_columns(table: Table, mapping: UserMapping) -> None:
    """A title such as Type has many uses. If no value suits our key, the column is the user's."""
    doubtful = ("unit", *(() if table.literal else table.section.doubtful))
    if "unit" in keys_of(table.section.kind) or not any(
        key in doubtful for header in table.headers for key in header.keys
    ):
        return
    for (header, at), cells in _cells(table).items():
        column = header.columns.get(at)
        in_doubt = column and column.key in doubtful and not column.stated
        if column and in_doubt and not any(_fits(c, column, table.section, mapping) for c in cells):
            header.columns[at] = Column(column.title, (EXTRA, column.title))


def check_columns(table: Table) -> Iterator[Problem]:
    # A column is judged whole, however many pages it runs over.
    first: dict[Column, tuple[Header, int]] = {}
    cells: dict[Column, list[Cell]] = {}
    for (header, at), some in _cells(table).items():
        if column := header.columns.get(at):
            first.setdefault(column, (header, at))
            cells.setdefault(column, []).extend(some)
    for column, (header, at) in first.items():
        if not column.is_extra:
            fault = _fault_of_unit(column, cells[column], header, table)
        else:
            known = column.stated or column.shapes
            fault = None if known else fault_of(column, cells[column], header)
        if not fault and at in header.sheet.hidden_columns and not column.is_extra:
            fault = Fault(
                Message("assumed", "is hidden, but is read. Delete it if it no longer holds."),
                False,
            )
        if fault:
            location = header.sheet.locate(header.rows[-1].number, at)
            message = fault.message.of(Text('the column "{title}"', title=column.title))
            yield Problem(location, message, "error" if fault.serious else "warning")


def _fault_of_unit(column: Column, cells: list[Cell], header: Header, table: Table) -> Fault | None:
    quantity = table.section.quantity(column.path)
    try:
        factor = scale(column.unit, quantity)
    except UnitError as error:
        return Fault(
            Message(
                "bad-unit",
                "has a unit that does not suit {key}. {error}",
                key=column.key,
                error=error.message,
            ),
            True,
        )
    if column.stated or quantity not in _USUAL_UNITS:
        return None
    plain = f'--map "{column.title}={column.key}{_USUAL_UNITS[quantity]}"'
    if column.unit == NO_UNIT and header.keys.keys().isdisjoint(("unit", "interval_unit")):
        if remark := next((text for text in table.remarks if _gives_unit(text, quantity)), ""):
            message = Message(
                "bad-unit",
                'has no unit, but the table says "{listed}". Put the column\'s unit in its title, '
                "or give {plain}.",
                listed=" ".join(remark.split())[:80],
                plain=plain,
            )
            return Fault(message, True)
    elif factor < 1 and quantity not in ("time", "interval") and column.key != "objective":
        sizes = [size for size in (bare_number(c.number or c.text) for c in cells) if size]
        # One tiny rate in a parts list may be a solder joint's. An event's hardly is.
        pick = min if table.section.name == "events" and quantity == "rate" else max
        unscaled = 1 if column.key == "share" else _SMALLEST_SCALED
        if sizes and pick(sizes) <= unscaled:
            message = Message(
                "bad-unit",
                "has a multiplier, which makes its {sizes:g} as little as {other_sizes:g}. If the "
                "cells need none, take it out of the title. If they do, confirm it with --map "
                '"{title}={key}".',
                sizes=pick(sizes),
                other_sizes=pick(sizes) * float(factor),
                title=column.title,
                key=column.key,
            )
            return Fault(message, True)
    return None


def _gives_unit(remark: str, quantity: str) -> bool:
    if quantity in ("time", "interval"):
        return bool(pattern("other_time_unit").search(remark))
    other = pattern("other_rate_unit").search(remark) and quantity == "rate"
    return bool(other or pattern("multiplier").search(remark))
