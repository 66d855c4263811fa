"""What a font does to the meaning of a cell: it strikes words out, or raises an exponent."""

from collections.abc import Iterable
from typing import NamedTuple

from importers.vocabulary.markup import raised


class Font(NamedTuple):
    struck: bool = False
    raised: bool = False


Run = tuple[str, Font]
"""Letters in one font."""


def as_seen(runs: Iterable[Run]) -> tuple[str, bool]:
    """The text without the words that are struck out, or all of it and True if none is left.

    >>> as_seen([("5 ", Font(struck=True)), ("10", Font()), ("4", Font(raised=True))])
    ('10⁴', False)
    """
    pieces = [(raised(text) if font.raised else text, font.struck) for text, font in runs]
    kept = "".join(text for text, struck in pieces if not struck).strip()
    return kept or "".join(text for text, _ in pieces).strip(), not kept
