"""What an Excel number format says about the number under it."""

import operator
import re
from collections.abc import Callable
from datetime import datetime, timedelta
from decimal import Decimal

from fta.foundation.problems import Message
from importers.tables.formats.grid import Cell

_DATE_IDS = (*range(14, 23), *range(27, 37), 45, 46, 47, *range(50, 59))
BUILT_IN = {1: "0", 2: "0.00", 9: "0%", 10: "0.00%"} | dict.fromkeys(_DATE_IDS, "yyyy-mm-dd")

_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|[_*].|\[(?![hms]+\])[^\]]*\]')
_PADDED = re.compile(r"(0+)(?:\.(0+))?")
_SECTION = re.compile(r'(?:^|;)((?:"[^"]*"|\\.|[^;])*)')
_CONDITION = re.compile(r"\[(<>|[<>]=?|=)(-?[0-9]+\.?[0-9]*(?:[eE][-+]?[0-9]+)?)\]")
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_IN_THOUSANDS = re.compile(r"[0#?]\.?,+(?![0#?,])")
_LEADING = re.compile(r'(?:\[(?!\$)[^\]]*\])*["\\]')
_MORE_DIGITS = re.compile(r"[\W\dxх⁰-⁹]*\d[\W\dxх⁰-⁹¹²³]*")
_SCALED = Message(
    "bad-unit",
    "has a format that shows it in thousands or millions, so its unit is in doubt. Format the cell "
    "as General, and check its value.",
)


def number_reader(code: str, year_1904: bool) -> Callable[[str], Cell]:
    """A function from a stored number to its cell, under the format ``code``."""
    sections = _SECTION.findall(code)[:3]
    if not _CONDITION.search(sections[0]):
        return _section_reader(sections[0], year_1904)
    choices = [(_CONDITION.search(part), _section_reader(part, year_1904)) for part in sections]

    def by_condition(stored: str) -> Cell:
        for condition, read in choices:
            if not condition or _COMPARISONS[condition[1]](float(stored), float(condition[2])):
                return read(stored)
        return _general(stored)

    return by_condition


def _section_reader(section: str, year_1904: bool) -> Callable[[str], Cell]:
    pattern = re.sub("(?i)general|standard", "", _LITERAL.sub("", section)).strip()
    words = "".join(map("".join, _LITERAL.findall(section))).strip()
    if re.search("(?i)[dmyhs]", pattern):
        return lambda stored: Cell(_date(float(stored), year_1904), is_date=True)
    if _IN_THOUSANDS.search(pattern):
        return lambda stored: _general(stored)._replace(fault=_SCALED)
    if "%" in pattern:
        return _percentage
    if pattern and _MORE_DIGITS.fullmatch(words) and not _LEADING.match(section):
        return lambda stored: _general(stored)._replace(shown=f"{_general(stored).text} {words}")
    if any(letter.isalpha() or letter == "%" for letter in words):
        # A format such as 0 "days" or "FC-"00 shows words that belong to the value.
        leading = _LEADING.match(section)
        digits = _section_reader(pattern, year_1904)

        def with_words(stored: str) -> Cell:
            cell = digits(stored)
            text = words + cell.text if leading else f"{cell.text} {words}"
            return Cell(text, f"{cell.number} {words}")

        return with_words
    if padded := _PADDED.fullmatch(pattern):
        # The zeros of an ID such as 007 or 1.10 are in its format.
        decimals = min(len(padded[2] or ""), 30)
        shape = f"0{min(len(pattern), 60)}.{decimals}f"

        def with_zeros(stored: str) -> Cell:
            cell = _general(stored)
            text = format(float(stored), shape)
            return Cell(text, cell.number) if float(text) == float(stored) else cell

        return with_zeros
    return _general


def _general(stored: str) -> Cell:
    value = float(stored)
    return Cell(f"{value:.15g}", repr(value))


def _percentage(stored: str) -> Cell:
    text = f"{Decimal(repr(float(stored))).scaleb(2):f}%"
    return Cell(text, text)


def _date(serial: float, year_1904: bool) -> str:
    origin = datetime(1904, 1, 1) if year_1904 else datetime(1899, 12, 30)
    if not year_1904 and serial < 60:
        origin += timedelta(days=1)  # Excel counts a 29 February 1900, which never was.
    try:
        moment = origin + timedelta(seconds=round(serial * 86400))
    except (OverflowError, ValueError):
        return f"{serial:.15g}"
    return f"{moment:%H:%M}" if serial < 1 else f"{moment:%Y-%m-%d %H:%M}".removesuffix(" 00:00")
