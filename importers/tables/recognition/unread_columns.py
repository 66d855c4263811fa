"""Columns whose titles we do not know, but which the table is plainly not whole without."""

from collections.abc import Sequence
from difflib import get_close_matches
from typing import NamedTuple

from fha.model.severity import Severity
from fta.foundation.problems import Message
from fta.foundation.records import keys_of
from fta.foundation.text import Text
from importers.tables.formats.grid import Cell
from importers.tables.recognition.classes import named_severity
from importers.tables.recognition.columns import Column
from importers.tables.recognition.contents import is_a_remark_column
from importers.tables.recognition.header import Header
from importers.tables.sections import EXTRA, Section, pattern, squeezed
from importers.tables.titles import LONGEST_TITLE
from importers.vocabulary.quantities import looks_numeric
from importers.vocabulary.units import NO_UNIT, split_unit, unit_alone

_WITH_FIGURES = ("events", "fmea", "parts", "parameters", "fmes")
_LAWS = {"rate", "mtbf", "fit", "probability", "mode_rate", "type"}
# Without one of these, a figure is lower and nothing else looks wrong.
_NEVER_MISSED = ("check_interval", "inputs", "members", "events", "links")


class Fault(NamedTuple):
    """``message`` goes on from the column's title. A ``serious`` fault stops the work."""

    message: Message
    serious: bool


def fault_of(column: Column, cells: Sequence[Cell], header: Header) -> Fault | None:
    section, title = header.section, column.title
    keep = Text('--map "{title}=extra", or the title "Extra: {title}"', title=title)
    rival = column.rival_of
    if winner := next((c.title for c in header.columns.values() if c.path[0] == rival), ""):
        decisive = rival in ("severity", "top", "logic") or bool(section.quantity((rival,)))
        # Some lists give ω, worked out, beside λ.
        decisive = decisive and not any(pattern("frequency").search(t) for t in (title, winner))
        if decisive or (column.tied and rival == "name"):
            both = Message(
                "ambiguous",
                'and the column "{winner}" could both be the {rival}.',
                winner=winner,
                rival=rival,
            )
            return Fault(both + Text("Mark the one that is not with {keep}.", keep=keep), True)
    if section.name == "conditions" and (fault := _fault_in_an_fha(title, cells, header, keep)):
        return fault
    key = "" if is_a_remark_column(title, cells) else _vital_key(column, cells, header)
    if key:
        message = Message(
            "bad-table",
            "is not known, but may bear on the results. Say what it is, as in --map "
            '"{title}={key}", or mark it as a remark with {keep}.',
            title=title,
            key=key,
            keep=keep,
        )
        return Fault(message, True)
    if EXTRA not in keys_of(section.kind):
        return Fault(Message("left-out", "is not known, and is left out."), False)
    return None


def _fault_in_an_fha(title: str, cells: Sequence[Cell], header: Header, keep: Text) -> Fault | None:
    keys = header.keys
    if "severity" not in keys and 2 * sum(bool(named_severity(c.text)) for c in cells) > len(cells):
        remedy = Text('Title it Classification, or give --map "{title}=severity".', title=title)
        return Fault(
            Message(
                "bad-table",
                "seems to hold the classes. {remedy} If it does not, give {keep}.",
                remedy=remedy,
                keep=keep,
            ),
            True,
        )
    if "severity" in keys and all(map(_is_a_class, cells)):
        used = header.columns[keys["severity"]].title
        return Fault(
            Message("left-out", 'holds classes too. The one that is used is "{used}".', used=used),
            False,
        )
    return None


def _is_a_class(cell: Cell) -> bool:
    return named_severity(cell.text) not in (None, Severity.NONE)


def _is_a_unit(cell: Cell) -> bool:
    return len(cell.text) > 1 and bool((unit_alone(cell.text) or NO_UNIT).measure)


def _is_number(cell: Cell) -> bool:
    """Also ``500 h``, but not ``3 pumps share a supply``."""
    short = looks_numeric(cell.text) and not cell.is_date and len(cell.text.split()) < 4
    return bool(cell.number) or short


def _vital_key(column: Column, cells: Sequence[Cell], header: Header) -> str:
    """The key that the column seems to be meant as, where no figure is of use without it."""
    section, keys = header.section, header.keys
    numbers = any(map(_is_number, cells))
    if numbers and section.name == "parts" and pattern("factor_like").search(column.title):
        return "k_other"
    key = "" if column.rival_of in keys else misspelt_key(column.title, section)
    if key in _NEVER_MISSED and (key not in keys or key == "inputs"):
        # In an FMEA, the names of checks matter only if the row feeds an event.
        return key if numbers or section.name != "fmea" else ""
    if key and not section.quantity((key,)):
        if key not in keys and key not in ("unit", "interval_unit", *section.doubtful):
            return key if key == "monitor" and "coverage" in keys else ""
        key = ""
    if section.name in _WITH_FIGURES and not numbers and all(map(_is_a_unit, cells)):
        return "unit"
    if section.name in _WITH_FIGURES and not (key and numbers):
        key = _key_by_wording(column.title, section)
    if key == "check_interval" and any(pattern("an_interval").search(c.text) for c in cells):
        return key if numbers or key not in keys else ""
    # Beside a rate that was read, another is most often worked out from it.
    derived = key in _LAWS and bool(keys.keys() & _LAWS)
    derived |= "rate" in keys and bool(pattern("result_title").search(column.title))
    return key if numbers and not derived else ""


def misspelt_key(title: str, section: Section) -> str:
    words = {word: found[0][1][0] for word, found in section.titles.items()}
    words |= {word: path[0] for word, _, path in section.openings}
    rest = squeezed(split_unit(title[:LONGEST_TITLE])[0]).rstrip("0123456789")
    near = get_close_matches(rest, words, n=1, cutoff=0.8)
    return words[near[0]] if near and words[near[0]] != EXTRA else ""


def _key_by_wording(title: str, section: Section) -> str:
    unit = split_unit(title[:LONGEST_TITLE])[1]
    if unit == NO_UNIT and not pattern("risky").search(title):
        return ""
    if unit.measure == "rate" or pattern("rate_like").search(title):
        return "rate"
    if section.name == "events" and (pattern("interval_like").search(title) or unit.measure):
        return "check_interval"
    return "KEY"
