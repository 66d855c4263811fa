"""The unit or multiplier in a column's title or after a number."""

import re
import unicodedata
from fractions import Fraction
from functools import lru_cache
from typing import Literal, NamedTuple

from fha.serialization.numbers import with_carets
from fta.foundation.problems import Message, MessageError

Measure = Literal["", "time", "rate", "per flight", "other"]

_HOUR = (
    r"(?:(?:flight|flying|flt|operating|op|летн\w*|лет|л)[ .-]*)?"
    r"(?:hours?|hrs?|h|fh|час(?:а|ов|ы|ах)?|ч)\.?(?: (?:of flight|полета|налета|работы))?"
)
_PERIODS = {
    "days": r"days?|d|сут\w*|дн\w*|день",
    "weeks": r"weeks?|wks?|нед\w*",
    "months": r"months?|mo|mths?|мес\w*",
    "years": r"years?|yrs?|y|год\w*|лет",
    "flights": r"cycles?|flights|landings|fc|цикл\w*|полет(?:ов|ы|ах)|^полета|посад\w*",
}
_OTHER_TIME = rf"(?:(?:calendar|flight) )?(?:{'|'.join(_PERIODS.values())})\.?"
_MINUTE = r"(?:minutes?|mins?|мин\w*)\.?"
_SECOND = r"(?:seconds?|secs?|s|сек\w*|с)\.?"
_PER = r"(?:(?:\b(?:failures?|f|отк\w*\.?|1) ?)?/|\b(?:per|на|за)\b) ?"
_FIT = Fraction(1, 10**9)
_UNITS: tuple[tuple[str, Measure, Fraction], ...] = (
    (r"\b(?:fits?|фит)", "rate", _FIT),
    (r"\bf?pmh", "rate", Fraction(1, 10**6)),
    (rf"{_PER}{_HOUR}|\bв час|\b{_HOUR} ?\^? ?-1|\bpfh", "rate", Fraction(1)),
    (rf"{_PER}(?:flight|demand|полет|требование)", "per flight", Fraction(1)),
    (rf"(?:{_PER}|\b){_OTHER_TIME}|{_PER}(?:{_MINUTE}|{_SECOND})", "other", Fraction(1)),
    (rf"\b{_HOUR}", "time", Fraction(1)),
    (rf"\b{_MINUTE}", "time", Fraction(1, 60)),
    (rf"\b{_SECOND}", "time", Fraction(1, 3600)),
)
_AT_THE_END = [
    (re.compile(f"(?:\\b(?:in|в) )?(?:{unit})$"), measure, size) for unit, measure, size in _UNITS
]
_POWER = re.compile(
    r"(?:[·⋅∙•×*]|(?<![^\W\dλω])[xх])? ?(?:"
    r"(?<![\d.])10 ?(?:(?:\^|\*\*) ?|(?=-))(?P<power>[-+]?\d{1,2})"
    r"|(?<![^\Wλωxх])(?:1(?:\.0+)?e|e(?=[-+]))(?P<exponent>[-+]?\d{1,2})"
    r"|(?<![\d.])1(?P<zeros>(?: ?000){1,3})"
    r"|\b(?P<word>thousand|million|billion|тыс|млн|миллион|млрд)[a-zа-я]*\.?"
    r")(?!\d)"
)
_WORDS = {"thousand": 3, "тыс": 3, "billion": 9, "млрд": 9}
_TEX = {r"\lambda": "λ", r"\cdot": "·", r"\times": "×", r"\tau": "τ", r"\omega": "ω", r"\%": "%"}


class Unit(NamedTuple):
    """``factor`` leads to hours, to a rate per hour, or to a plain number."""

    measure: Measure = ""
    factor: Fraction = Fraction(1)
    power: int = 0
    """Of ten, as written. What its sign means depends on the quantity."""
    period: str = ""
    """Days, weeks, months, years or flights, which only an interval may come in."""


NO_UNIT = Unit()
FIT = Unit("rate", _FIT)


class UnitError(MessageError):
    """The unit does not suit the quantity. The message says what to give instead."""


def _plain(text: str) -> str:
    for command, sign in _TEX.items():
        text = text.replace(command, sign)
    text = unicodedata.normalize("NFKC", with_carets(text)).casefold().replace("ё", "е")
    text = re.sub(r"(?<=\d),(?=000)|[${}]", "", re.sub("[−–‑]", "-", text))
    return " ".join(re.sub(r"[()\[\],;:_]", " ", text).split())


@lru_cache(maxsize=4096)
def split_unit(text: str) -> tuple[str, Unit]:
    """The words that are left, in lower case, and the unit that was among them.

    >>> split_unit("λ·10⁻⁶, 1/ч")
    ('λ', Unit(measure='rate', factor=Fraction(1, 1), power=-6, period=''))
    """
    rest, power, factor = _plain(text), 0, Fraction(1)
    if re.fullmatch(r"column [a-z]{1,3}", rest):
        return rest, NO_UNIT  # The letter of a column with no title: D is not days.
    if match := _POWER.search(rest):
        digits, zeros = match["power"] or match["exponent"], match["zeros"]
        power = int(digits) if digits else zeros.count("0") if zeros else _WORDS.get(match[4], 6)
        rest = f"{rest[: match.start()]} {rest[match.end() :]}"
    rest, percent = re.subn(r"%|\b(?:percent(?:age)?|pct)\b", " ", rest, count=1)
    rest, factor = " ".join(rest.split()), factor / 100**percent
    for pattern, measure, size in _AT_THE_END:
        if match := pattern.search(rest):
            period = _period(match[0]) if measure == "other" else ""
            return rest[: match.start()].strip(), Unit(measure, factor * size, power, period)
    return rest, Unit("", factor, power)


def _period(unit: str) -> str:
    """Nothing for a unit such as per year."""
    word = re.sub(r"^(?:in |в )?(?:calendar |flight )?|\.$", "", unit)
    return next((name for name, words in _PERIODS.items() if re.fullmatch(words, word)), "")


def unit_alone(text: str) -> Unit | None:
    """The unit that is the whole of ``text``, if it is one."""
    rest, unit = split_unit(text) if len(text) < 60 else (text, NO_UNIT)
    return unit if unit != NO_UNIT and rest in ("", "failures", "отказов") else None


@lru_cache(maxsize=256)
def scale(unit: Unit, quantity: str) -> Fraction:
    """What a number in this unit is multiplied by, to give the quantity as a project has it."""
    if unit == NO_UNIT:
        return Fraction(1)
    if unit.period and unit.power >= 0 and quantity in ("interval", "any"):
        return Fraction(1)  # It stays in that unit until the flight is known.
    if quantity == "any" and unit.measure in ("time", "rate"):
        return scale(unit, unit.measure)
    if quantity in ("time", "interval"):
        if unit.measure != "time" and (unit.measure or unit.factor != 1):
            raise UnitError(
                Message(
                    "bad-unit",
                    "Give it in flight hours: days and cycles depend on the utilisation.",
                )
            )
        if unit.power < 0:
            raise UnitError(
                Message("bad-unit", "Its multiplier could be meant either way. Give plain hours.")
            )
        return unit.factor * Fraction(10) ** unit.power
    in_fit = unit.factor == _FIT or (quantity == "fit" and abs(unit.power) != 9)
    if in_fit and unit.power:
        raise UnitError(
            Message("bad-unit", "FIT with a multiplier could be meant either way. Give plain FIT.")
        )
    # Handbooks head a column of millionths both λ·10⁶ and λ·10⁻⁶.
    size = unit.factor / Fraction(10) ** abs(unit.power)
    if quantity in ("rate", "fit"):
        if unit.measure != "rate" and (unit.measure or unit.factor != 1):
            raise UnitError(
                Message("bad-unit", "Give a rate per hour, per million hours or in FIT.")
            )
        return size * 10**9 if quantity == "fit" else size
    if quantity in ("fraction", "any") and unit.measure in ("", "per flight"):
        return size
    if quantity == "fraction" and unit.measure == "rate":
        raise UnitError(
            Message("bad-unit", "A probability is per flight. Give a figure per hour as a rate.")
        )
    raise UnitError(
        Message("bad-unit", "Give a plain number, in hours or per hour where that applies.")
    )
