"""What the cells of a column hold, whatever its title."""

import re
from collections.abc import Sequence
from functools import lru_cache

from importers.tables.formats.grid import Cell
from importers.tables.sections import other_words, pattern, squeezed
from importers.vocabulary.gates import gate_type
from importers.vocabulary.quantities import bare_number, ways_to_part
from importers.vocabulary.units import NO_UNIT, split_unit
from importers.vocabulary.wording import holds_a_figure, plain_words

_ABOUT = re.compile(r"^(?:\w{1,6}\s?=|[<>≤≥≈~=×x*]+)\s*")
_NUMBER_AND_WORD = re.compile(
    r"\d[\d.,]*(?:\s?[/–-]\s?\d[\d.,]*)?\s?(?:[kкx×]|\s\S+)|\d+:\d\d(?::\d\d)?"
    r"|\d\s?(?:/|oo|of|из)\s?\d|\d[ACАС]"
)
_GAP = re.compile(r"(?i)[\s,;&|+*()]+(?:(?:and|or|и|или)\s+)?")
_ROUND = 50


def number_in(cell: Cell) -> float | None:
    """The number that is the whole of a cell, as it is written."""
    text = _ABOUT.sub("", cell.number or cell.text)
    if cell.is_date or not text[:1].isdigit():
        return None
    spellings = (text, *(number for number, _ in ways_to_part(text)))
    return next((n for n in map(bare_number, spellings) if n is not None), None)


@lru_cache(maxsize=4096)
def is_a_figure(cell: Cell) -> bool:
    """A number, with or without a unit. A date is none, nor is a code such as 32-41-00."""
    text = _ABOUT.sub("", cell.text)
    if is_a_date(cell):
        return False
    short = len(text.split()) < 4 and holds_a_figure(text)
    return short or number_in(cell) is not None or bool(_NUMBER_AND_WORD.fullmatch(text))


def is_a_date(cell: Cell) -> bool:
    """A time of day is not: Excel shows 1000:00 hours in that way."""
    if cell.is_date:
        return not re.fullmatch(r"[\d:]+|190[0-9]-.*|.*days?,.*", cell.text)
    return bool(pattern("a_date").fullmatch(cell.text))


def is_a_flag(cell: Cell) -> bool:
    return flag_in(cell.text) is not None


def flag_in(text: str) -> bool | None:
    """Yes or no, in any of the ways in which people tick a box."""
    if pattern("yes").fullmatch(text):
        return True
    return False if pattern("no").fullmatch(text) else None


@lru_cache(maxsize=4096)
def is_a_gate_word(cell: Cell) -> bool:
    return (
        not (cell.is_date or cell.number)
        and len(cell.text) < 30
        and gate_type(cell.text) is not None
    )


def is_an_event_word(text: str) -> bool:
    return squeezed(text) in other_words("kind")


def words_in(text: str) -> list[str]:
    """The items of what may be a list of names, or logic."""
    return [word for word in _GAP.split(text) if word]


def counts_rows(cells: Sequence[Cell]) -> bool:
    """1, 2, 3 and so on. A few such numbers could as well be quantities."""
    texts = [cell.text.rstrip(".") for cell in cells]
    return len(texts) > 3 and texts == [str(number + 1) for number in range(len(texts))]


def is_a_remark_column(title: str, cells: Sequence[Cell]) -> bool:
    """Whether a column is known to say who, when or which document, and so to hold no data.

    Its content must agree with its title: 5000 under Owner is no owner.
    """
    words = plain_words(title)
    if all(is_a_date(c) or pattern("a_remark").fullmatch(c.text) for c in cells):
        return True
    if not (figures := [cell for cell in cells if is_a_figure(cell)]):
        return bool(
            pattern("remark_title").search(words) or pattern("a_reference").fullmatch(words)
        )
    numbers = [number_in(cell) or 0 for cell in figures]
    if any(holds_a_figure(cell.text) for cell in figures):
        return False
    if pattern("a_reference").fullmatch(words):
        return True
    if pattern("risky").search(title) or split_unit(title[:300])[1] != NO_UNIT:
        return False
    like_hours = all(number >= 2 * _ROUND and number % _ROUND == 0 for number in numbers)
    return counts_rows(cells) or (bool(pattern("code_title").search(words)) and not like_hours)
