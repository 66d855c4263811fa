"""Failure data as people type it into a label, such as ``λ = 2·10^-6 /h``."""

import re
from decimal import Decimal

from fha.serialization.numbers import NumberError, parse_number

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
        "state": "state",
        "time": "t,т,time",
    }.items()
    for word in words.split(",")
}
_WORD = "|".join(word.replace(" ", "[ _]") for word in sorted(_KEYS, key=len, reverse=True))
_KEY = rf"(?<![\w-])({_WORD})(?:(?<=λ)\w{{1,3}})?(?:\([^()]{{1,20}}\))? ?"
# After a colon, or a key with a number, only a number counts: "P1: pump fails" is a name.
_ITEM = re.compile(rf"{_KEY}(?:[=≈] ?(?=\S)|: ?(?=[0-9]|true\b|false\b))", re.I)
_HOURS = r"(?:flight[ -])?(?:hours?|hrs?|h|fh|часов|часа?|ч)\.?"
_PER_HOUR = re.compile(rf"(?: 1/|,1/| ?/ ?| per | в ){_HOURS}$| ?{_HOURS}(?:\^?[-−]1|⁻¹)$", re.I)
_IN_HOURS = re.compile(rf"(?<=[0-9]) ?{_HOURS}$", re.I)
_PER_FLIGHT = re.compile(r"(?: ?/ ?| per )(?:flight|demand)$", re.I)
_UNIT = re.compile(
    r"[(\[]?(?:[x×·*] ?10\b.*|e[-+−][0-9].*|(?:1?/|per ).*|fit|%|(?:minute|day|week|month|year"
    r"|flight|cycle)s?|мин\w*|сут\w*|дн(?:я|ей)|мес\w*|года?|лет|пол[её]т\w*)\.?[)\]]?",
    re.I,
)


class DataError(ValueError):
    """The data could mean two things. The message continues a sentence about the shape."""


def data_key(word: str) -> str | None:
    """The key that a word such as ``λ`` stands for."""
    return _KEYS.get(word.casefold().replace("_", " "))


def is_unit(line: str) -> bool:
    """Whether a line is the rest of a number, which would be wrong without it."""
    return bool(_UNIT.fullmatch(line))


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
            f"has a time of {value}, which could be a check interval or a time at risk. Write "
            "check_interval= or exposure=."
        )
    if key == "rate" and value.upper().endswith(" FIT"):
        return "fit", value[: -len(" FIT")]
    if key in ("rate", "probability") and _PER_HOUR.search(value):
        return "rate", _PER_HOUR.sub("", value).rstrip(", ")
    if key in ("mtbf", "check_interval", "exposure"):
        return key, _IN_HOURS.sub("", value)
    if key == "probability":
        value = _PER_FLIGHT.sub("", value)
        return key, str(_share(value)) if value.endswith("%") else value
    if key == "reliability":
        return "probability", str(1 - _share(value))
    return key, value


def _share(value: str) -> Decimal:
    """In decimal, so that 1 - 0.999999 keeps its digits."""
    try:
        number = Decimal(repr(parse_number(value.removesuffix("%"))))
    except NumberError as error:
        raise DataError(f"has the value {value}, {error}") from None
    return number / 100 if value.endswith("%") else number
