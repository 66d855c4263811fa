"""Intervals in a table that are not plain hours, as the project format writes them."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from fha.model.project import Project
from fha.serialization.intervals import parse_interval
from fha.serialization.numbers import NumberError
from fta.foundation.problems import Location
from fta.foundation.records import Named, map_numbers
from fta.foundation.spelling import skeleton
from importers.tables.formats.grid import Cell
from importers.vocabulary.quantities import Notation, looks_numeric, ways_to_part
from importers.vocabulary.units import NO_UNIT, Unit

_EVERY = re.compile(
    r"(?i)^(?:every|each|once (?:in|per|every)|кажды[ей]|через|(?:1 |один )?раз в)\s+(?=\d)"
)
_OF_A_CHECK = re.compile(r"(?i)\d?[^\W\d][^\d()]*\((\d[^()]*[^\W\d])\.?\)")
_SEVERAL_CHECKS = re.compile(r"(?i)\b(?:every|each|other|second|third|alternate|кажд\w+|через)\b")
_FIRST_OF = re.compile(
    r"(?i)(\d[\d\s.,]*(?:fh|h|hrs?|(?:flight )?hours|ч|л\.? ?ч\.?))"
    r"\s*(?:/|or|или)\s*\d+\s*[^\W\d]+\.?"
    r"(?:[\s,(]*(?:whichever (?:\w+ )?(?:first|earlier|sooner)"
    r"|что (?:наступит )?(?:раньше|ранее))\)?)?"
)


def bare_interval(text: str) -> str:
    """The one length of time in a cell. Of two limits, that in hours bounds the first to come.

    >>> [bare_interval(t) for t in ("every 600 FH", "C-check (6000 h)", "6000 FH or 24 months")]
    ['600 FH', '6000 h', '6000 FH']
    """
    text = _EVERY.sub("", text)
    if (check := _OF_A_CHECK.fullmatch(text)) and not _SEVERAL_CHECKS.search(text):
        text = check[1]
    return first[1] if (first := _FIRST_OF.fullmatch(text)) else text


def in_periods(cell: Cell, column_unit: Unit, notation: Notation) -> str | None:
    """Such as ``24 months``, if the cell or else its column has such a unit."""
    text = cell.number or cell.text
    if not looks_numeric(text):
        return None
    number, unit = next(iter(ways_to_part(text)), (text, column_unit))
    for longer, whole in ways_to_part(text):
        number, unit = (longer, whole) if whole.period else (number, unit)
    if not unit.period and not (column_unit.period and unit.measure == "time"):
        return None
    if unit.power < 0:
        return None
    try:
        count = notation.read(number, bool(cell.number), NO_UNIT, "time") * 10**unit.power
    except NumberError as error:
        if error.message.code == "ambiguous":
            raise
        return None
    with suppress(NumberError):
        if unit.period and (typed := parse_interval(text)) and typed.count == count:
            return text
    return f"{count:.15g} {unit.period}" if unit.period else repr(count * float(unit.factor))


def with_checks_by_name(parts: Sequence[Project]) -> list[Project]:
    """``A-check`` in a cell is the parameter ``A_CHECK``, where only one is spelt so."""
    defined = {name for part in parts for name in part.parameters}
    spellings: dict[str, list[str]] = {}
    for name in defined:
        spellings.setdefault(skeleton(name), []).append(name)

    def respell(use: Named, _: Location) -> float:
        near = spellings.get(skeleton(use.parameter), [])
        return Named(use, near[0]) if use.parameter not in defined and len(near) == 1 else use

    return [
        replace(p, events=map_numbers(p.events, respell), fmea=map_numbers(p.fmea, respell))
        if defined
        else p
        for p in parts
    ]
