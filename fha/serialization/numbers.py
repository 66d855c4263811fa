"""Numbers as engineers type them."""

import math
import re

from fta.foundation.problems import Message, MessageError

_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺"
_RAISED = re.compile(f"[{_SUPERSCRIPTS}]+")
_PLAIN = str.maketrans(_SUPERSCRIPTS + "−–‑Ее", "0123456789-+---ee")
TIMES = "[·⋅∙•×xXхХ*]"
"""The pattern of a sign that stands before a power of ten."""
_GROUP_GAP = re.compile(r"(?<=[0-9])[\s_'’](?=[0-9]{3}(?![0-9]))")
_POWER = r"10\s*(?:\^|\*\*)\s*[({]?\s*([-+]?[0-9]{1,4})\s*[)}]?"
_NUMBER = re.compile(
    rf"([-+]?[0-9.,]*[0-9][.]?)(?:\s*[eE]([-+]?[0-9]{{1,4}})|\s*{TIMES}\s*{_POWER})?|{_POWER}"
)
_USUAL = re.compile(r"[0-9]{1,20}(?:\.[0-9]{1,20})?(?:[eE][-+]?[0-9]{1,2})?")
_GROUPED = r"[-+]?[1-9][0-9]{0,2}(?:%s[0-9]{3})+"


class NumberError(MessageError):
    """The text is not one clear number. The message continues a sentence that quotes it."""


def parse_number(text: str, decimal_mark: str | None = None) -> float:
    """Read a number. ``decimal_mark`` is the file's own, where that is known.

    >>> [parse_number(text) for text in ("1,5·10⁻⁶", "1.5E-06", "1.5x10^-6", "10 000")]
    [1.5e-06, 1.5e-06, 1.5e-06, 10000.0]
    """
    if _USUAL.fullmatch(text):
        return float(text)
    plain = with_carets(text.strip()).translate(_PLAIN)
    match = _NUMBER.fullmatch(_GROUP_GAP.sub("", plain))
    if match is None:
        raise NumberError(
            Message(
                "bad-number", "which is not a number. Write it like 1000 or 1.5e-6, with no unit."
            )
        )
    exponent = match[2] or match[3] or match[4]
    digits = _with_decimal_point(match[1] or "1", "," if exponent else decimal_mark)
    try:
        value = float(f"{digits}e{exponent or 0}")
    except ValueError:
        raise NumberError(
            Message("bad-number", "which is not a number. Use one decimal mark.")
        ) from None
    if math.isinf(value) or (value == 0 and float(digits) != 0):
        raise NumberError(
            Message(
                "bad-number", "which is too large or too small to compute with. Check its exponent."
            )
        )
    return value


def with_carets(text: str) -> str:
    """The text with ^ before each raised exponent, so that lowering it keeps its meaning."""
    return text if text.isascii() else _RAISED.sub(r"^\g<0>", text)


def is_count(text: str) -> bool:
    """Whether the text is a plain whole number, of a size that a count can have."""
    return text.isdecimal() and len(text) < 10


def _with_decimal_point(digits: str, decimal_mark: str | None) -> str:
    for group, decimal in (",.", ".,"):
        whole, mark, fraction = digits.partition(decimal)
        if not re.fullmatch(_GROUPED % re.escape(group), whole):
            continue
        if mark or whole.count(group) > 1 or (group, decimal_mark) == (",", "."):
            return f"{whole.replace(group, '')}.{fraction}"
        if group == "," and decimal_mark is None:
            raise NumberError(
                Message(
                    "ambiguous",
                    "which could mean {value} or {other_value}. Write the one that you mean.",
                    value=whole.replace(",", ""),
                    other_value=whole.replace(",", "."),
                )
            )
    return digits.replace(",", ".")
