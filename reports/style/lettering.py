"""Makes text fit to show, and measures and wraps it in the font that comes with the program.

Liberation Sans has the widths of Arial, so nearly every machine has a font that matches.
"""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from html import escape
from itertools import islice
from pathlib import Path

FONTS = Path(__file__).with_name("fonts")
FAMILY = "Liberation Sans, Arial, Helvetica, sans-serif"
ELLIPSIS = "…"

_BRACKET = re.compile(r"(?=\[)")
"""The best place to break the name of a common cause event."""
_JOINTS = re.compile(r"[^_\-/\\.,:]*[_\-/\\.,:]+|.+")
"""The parts of a long name, each with the mark after which it may be broken."""
_SPACES = re.compile("[\t\x0b\x0c\r\x85\u2028\u2029]")
_UNPRINTABLE = re.compile(
    "[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)


def legible(text: str) -> str:
    """Text that XML can hold and that reads in the order written. A lost character shows as �.

    >>> legible("a\\tb\\x00c\\r\\nd")
    'a b�c\\nd'
    """
    if text.isprintable():
        return text
    return _UNPRINTABLE.sub("\ufffd", _SPACES.sub(" ", text.replace("\r\n", "\n")))


def escaped(text: str) -> str:
    """Legible text as it is written in SVG or HTML, in an element or in an attribute."""
    return escape(legible(text))


@cache
def _advances(bold: bool) -> dict[str, float]:
    """The width of each letter of the font, at size 1."""
    from fontTools.ttLib import TTFont

    with TTFont(FONTS / f"LiberationSans-{'Bold' if bold else 'Regular'}.ttf", lazy=True) as font:
        metrics, em = font["hmtx"], font["head"].unitsPerEm
        own = {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}
    # A power of ten takes its minus and its zero from a font that comes with typst.
    # All of it is set a little larger than the font has it.
    return own | dict.fromkeys("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", 1.2 * own["⁹"])


def covers(text: str) -> bool:
    """Whether the font has every letter of ``text``."""
    return all(letter in _advances(False) or letter.isspace() for letter in set(text))


@lru_cache(maxsize=16384)
def width(text: str, size: float, bold: bool = False) -> float:
    """The length of one line. A letter that the font lacks is given a full square."""
    advances = _advances(bold)
    return size * sum(advances.get(letter, 1.0) for letter in text)


def wrap(
    text: str, room: float, size: float, bold: bool = False, most: int | None = None
) -> tuple[str, ...]:
    """Lines no longer than ``room``. Past ``most`` lines, the last one ends in an ellipsis.

    >>> wrap("Loss of HYDRAULIC_PRESSURE", 60, 7)
    ('Loss of', 'HYDRAULIC_', 'PRESSURE')
    >>> wrap("CHANNELS[CHANNEL_1, CHANNEL_2]", 79, 7)
    ('CHANNELS', '[CHANNEL_1,', 'CHANNEL_2]')
    """
    lines = _lines(unicodedata.normalize("NFC", legible(text)), room, size, bold)
    kept = list(islice(lines, most))
    if next(lines, None) is not None:
        last = kept.pop()
        while last and width(last + ELLIPSIS, size, bold) > room:
            last = last[:-1]
        kept.append(last.rstrip() + ELLIPSIS)
    return tuple(kept)


def shortened(text: str, room: float, size: float, bold: bool = False) -> str:
    """As much of ``text`` as one line holds."""
    return "".join(wrap(text.replace("\n", " "), room, size, bold, most=1))


def _lines(text: str, room: float, size: float, bold: bool) -> Iterator[str]:
    def fits(line: str) -> bool:
        return width(line, size, bold) <= room

    def pieces(word: str) -> Iterator[str]:
        for half in [word] if fits(word) else filter(None, _BRACKET.split(word)):
            for part in [half] if fits(half) else _JOINTS.findall(half):
                yield from [part] if fits(part) else part

    for paragraph in text.split("\n"):
        line = ""
        for word in filter(None, paragraph.split(" ")):
            space = " "
            for piece in pieces(word):
                if line and not fits(line + space + piece):
                    yield line
                    line = ""
                line += space + piece if line else piece
                space = ""
        if line:
            yield line
