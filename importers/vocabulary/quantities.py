"""The number in a cell, in the unit that a project has it in."""

import math
from collections.abc import Iterable, Iterator
from fractions import Fraction

from fha.serialization.numbers import TIMES, NumberError, parse_number
from fta.foundation.patterns import pattern
from fta.foundation.problems import Message
from fta.foundation.text import Text
from importers.vocabulary.units import NO_UNIT, Unit, UnitError, scale, unit_alone

_LONGEST_NUMBER = 80
_NARROW = {wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)}
_GROUPED = pattern(r"[-+]?[1-9][0-9]{0,2}([.,])[0-9]{3}(?![0-9.,])(?!\s*(?:[eEеЕ·⋅∙•×xXхХ*]))")
_LAST_MARK = pattern(r"[-+]?(?:[0-9\s]*|[0-9.]+(?=,)|[0-9,]+(?=\.))([.,])[0-9]+(?![0-9.,])")
# Pasting plain text flattens 10⁻⁶.
_FLAT_POWER = pattern(rf"({TIMES}\s*10)\s*([-−–]\s*[0-9])")
# A second number is no multiplier: 1e-6 1e-5 is a range, or an old value beside a new one.
_UNIT_START = pattern(r"[\s(,]*+(?:[/%]|1 ?/|(?![eExXхХ][-+\d\s])[^\W\d])")
_STARTS_A_NUMBER = pattern(r"[-+−.,]?\d")


def looks_numeric(text: str) -> bool:
    return bool(_STARTS_A_NUMBER.match(text))


def bare_number(text: str) -> float | None:
    """The size of a number that has no unit, where its decimal mark matters little."""
    try:
        return parse_number(text, ",")
    except NumberError:
        return None


def ways_to_part(text: str) -> Iterator[tuple[str, Unit]]:
    """Each way to read the text as a value and then its unit, the shortest unit first."""
    for end in range(min(len(text), _LONGEST_NUMBER) - 1, 0, -1):
        whole_digits = text[end - 1].isdigit() and not text[end].isdigit()
        whole_name = not looks_numeric(text) and text[end] in " /" and text[end - 1].isalnum()
        may_part = (whole_digits or whole_name) and _UNIT_START.match(text, end)
        if may_part and (unit := unit_alone(text[end:])):
            yield text[:end], unit


def scaled(value: float, factor: Fraction) -> float:
    """In decimals, so that 1.5 millionths is exactly the number 1.5e-6."""
    try:
        return float(Fraction(repr(value)) * factor)
    except OverflowError:
        raise NumberError(
            Message("bad-number", "which is too large to compute with. Check its exponent.")
        ) from None


class Notation:
    """How one table writes its numbers, which settles what 1,000 or 1.000 means in it."""

    def __init__(self, texts: Iterable[str], separator: str) -> None:
        clear = (text for text in texts if not _GROUPED.match(text))
        self._marks = {found[1] for found in map(_LAST_MARK.match, clear) if found}
        self._semicolons = separator == ";"
        self.settled: Text | None = None
        """A number that only the rest of the table made clear, and how it was read."""

    def _number(self, text: str, quantity: str) -> float:
        grouped = _GROUPED.fullmatch(text)
        if grouped is None:
            return parse_number(_FLAT_POWER.sub(r"\1^\2", text))
        mark = grouped[1]
        whole, fraction = text.replace(mark, ""), text.replace(mark, ".")
        # With nothing to go by, 2.500 hours may be a German 2500.
        unclear = not self._marks and (self._semicolons or quantity in ("time", "interval"))
        if mark == "." and "," not in self._marks and not unclear:
            return float(fraction)
        # In a column of hours, 1,000 beside 1,5e-6 is too likely to be a thousand.
        if len(self._marks) != 1 or (self._marks == {","} and text.endswith("000")):
            raise NumberError(
                Message(
                    "ambiguous",
                    "which could mean {whole} or {fraction:g}. Write it with no thousands mark or, "
                    "if it is {fraction:g}, with a fourth decimal: {text}0.",
                    whole=whole,
                    fraction=float(fraction),
                    text=text,
                )
            )
        value = float(fraction if mark in self._marks else whole)
        self.settled = self.settled or Text("{text} as {value:g}", text=text, value=value)
        return value

    def _with_unit(self, text: str, quantity: str) -> tuple[float, Unit]:
        text = text.translate(_NARROW)
        try:
            return self._number(text, quantity), NO_UNIT
        except NumberError:
            for number, unit in ways_to_part(text):
                try:
                    return self._number(number, quantity), unit
                except NumberError:
                    if _GROUPED.fullmatch(number):
                        raise
            raise

    def read(self, text: str, stored: bool, column_unit: Unit, quantity: str) -> float:
        """The value of a cell. A ``stored`` number has a decimal point, whatever the table."""
        number, _, words = text.replace("%", " %").partition(" ")
        if stored and (not words or unit_alone(words)):
            value, unit = float(number), unit_alone(words) or NO_UNIT
        else:
            value, unit = self._with_unit(text, quantity)
        if not math.isfinite(value):
            raise NumberError(Message("bad-number", "which is not a number. Give one."))
        if unit is NO_UNIT and column_unit == NO_UNIT:
            return value
        try:
            factor = scale(column_unit, quantity)
            if unit != NO_UNIT:
                if unit.period:
                    raise UnitError(Message("bad-unit", "Give one number and its unit."))
                own = scale(unit, quantity)
                if factor not in (1, own):
                    raise UnitError(
                        Message("bad-unit", "The column's title has another. Keep one of the two.")
                    )
                factor = own
            return scaled(value, factor)
        except UnitError as error:
            raise NumberError(
                Message("bad-unit", "in a unit that does not suit it. {error}", error=error.message)
            ) from None
