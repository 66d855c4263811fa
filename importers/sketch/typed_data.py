"""Failure data as people type it into a label, such as ``λ = 2·10^-6 /h``."""

import re
from decimal import Decimal

from fha.serialization.numbers import NumberError, parse_number
from fta.foundation.problems import Message, MessageError
from fta.foundation.text import Text
from importers.vocabulary.quantities import looks_numeric, scaled, ways_to_part
from importers.vocabulary.units import FIT, Unit, UnitError, scale, unit_alone

_KEYS = {
    word: key
    for key, words in {
        "rate": "rate,failure rate,lambda,λ,fr,интенсивность,интенсивность отказов",
        "probability": "probability,prob,pr,p,q,р,вероятность",
        "reliability": "reliability,r",
        "mtbf": "mtbf,mttf",
        "fit": "fit",
        "check_interval": "check interval,test interval,interval,tau,τ,интервал",
        "exposure": "exposure,exposure time",
        "dormancy": "dormancy,dorm,dormancy factor",
        "state": "state",
        "time": "t,т,time",
    }.items()
    for word in words.split(",")
}
_WORD = "|".join(word.replace(" ", "[ _]") for word in sorted(_KEYS, key=len, reverse=True))
_KEY = rf"(?<![\w-])({_WORD})(?:(?<=λ)\w{{1,3}})?(?:\([^()]{{1,20}}\))? ?"
# After a colon, or a key with a number, only a number counts: "P1: pump fails" is a name.
_ITEM = re.compile(rf"{_KEY}(?:[=≈] ?(?=\S)|: ?(?=[0-9]|true\b|false\b))", re.I)
_REST_OF_A_NUMBER = re.compile(r"[(\[]?(?:[x×·*] ?10\b|e[-+−][0-9]|1?/|per |%[)\]]?$)", re.I)
_QUANTITIES = {
    "rate": "rate",
    "fit": "fit",
    "probability": "fraction",
    "coverage": "fraction",
    "dormancy": "fraction",
    "mtbf": "time",
    "check_interval": "time",
    "exposure": "time",
}


class DataError(MessageError):
    """The data could mean two things. The message continues a sentence about the shape."""


def data_key(word: str) -> str | None:
    """The key that a word such as ``λ`` stands for."""
    return _KEYS.get(word.casefold().replace("_", " "))


def is_unit(line: str) -> bool:
    """Whether a line is the rest of a number, which would be wrong without it."""
    # One or two letters are more often a name, and plain hours change nothing.
    unit = unit_alone(line) if len(line) > 2 else None
    return unit not in (None, Unit("time")) or bool(_REST_OF_A_NUMBER.match(line))


def split_data(line: str) -> tuple[str, list[tuple[str, str]]]:
    """The text ahead of any data, and each key with its value as it was typed.

    >>> split_data("Pump fails (λ = 1,5e-6 /h, τ = 100 h)")
    ('Pump fails', [('rate', '1,5e-6 /h'), ('check_interval', '100 h')])
    """
    found = list(_ITEM.finditer(line))
    if not found:
        return line, []
    text = line[: found[0].start()]
    if text.rstrip().endswith(("(", "[")):
        line = line.rstrip(")]")
    ends = [match.start() for match in found[1:]] + [len(line)]
    items = [
        (data_key(match[1]) or match[1], line[match.end() : end].strip(" ,;"))
        for match, end in zip(found, ends, strict=True)
    ]
    return text.rstrip(" ,;:([-–—"), items


def in_project_terms(key: str, value: str) -> tuple[str, str]:
    """The key and value of the project format. A unit that is not known stays, to be refused."""
    if key == "time":
        raise DataError(
            Message(
                "ambiguous",
                "has a time of {value}, which could be a check interval or a time at risk. Write "
                "check_interval= or exposure=.",
                value=value,
            )
        )
    if key == "reliability":
        return "probability", str(1 - _share(value))
    for head, unit in ways_to_part(value) if key in _QUANTITIES else ():
        own = "rate" if key == "probability" and unit.measure == "rate" else key
        if own == "rate" and unit == FIT:
            return "fit", head
        try:
            factor = scale(unit, _QUANTITIES[own])
            if factor == 1 and not looks_numeric(head):
                return own, head
            return own, repr(scaled(parse_number(head), factor))
        except (NumberError, UnitError):
            continue
    return key, value


def _share(value: str) -> Decimal:
    """In decimal, so that 1 - 0.999999 keeps its digits."""
    try:
        number = Decimal(repr(parse_number(value.removesuffix("%"))))
    except NumberError as error:
        raise DataError(error.message.after(Text("has the value {value}", value=value))) from None
    return number / 100 if value.endswith("%") else number
