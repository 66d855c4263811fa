"""HTML in a label or a cell, as the text that a reader sees."""

import html
import re

from fha.serialization.binding import clean_name

STRUCK = "\u0336"
"""Marks text that is struck out."""

_UNSEEN = re.compile(r"<!--.*?(?:-->|\Z)|<(style|script)\b.*?(?:</\1\s*>|\Z)", re.I | re.S)
_TAG = re.compile(r"""</?([a-z][\w:]*+)(?:[^<>"']|"[^"<]*"|'[^'<]*')*+>""", re.I)
_BREAK = re.compile("br|div|p|li|[ou]l|t[rdh]|h[r1-6]|pre|blockquote")
# In plain text, <B> may be an event's name, so a tag of one letter must be in lower case.
_KNOWN_TAG = re.compile(
    r"</?((?i:p|br|li|ol|ul|div|span|font)(?=[\s/>])|(?:b|i|u|em|strong|sub|code)(?=>))[^<>]*>"
)
_EXPONENT = re.compile(r"(?i)<sup>([^<>]*)</sup>")
_LIFTED = re.compile(
    r"(?i)vertical-align: ?(?:super|(?:text-)?top|[0-9.]*[1-9])|[;\"' ]top: ?-[0-9.]"
)
_RAISED = str.maketrans("0123456789+-−–", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻")
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200e\u200f\u2060\ufeff"))


def plain_lines(text: str) -> tuple[str, ...]:
    """The lines that are not blank, with single spaces."""
    lines = (" ".join(line.split()) for line in text.translate(_INVISIBLE).splitlines())
    return tuple(clean_name(line) for line in lines if line)


def html_lines(markup: str) -> tuple[str, ...]:
    """The lines of a label that is known to be HTML.

    >>> html_lines("<b>Pump</b>&nbsp;fails<br>λ = 2·10<sup>-6</sup>")
    ('Pump fails', 'λ = 2·10^-6')
    """
    return plain_lines(html.unescape(_without_tags(_UNSEEN.sub("", markup), _TAG)))


def stripped(text: str) -> str:
    """Text in which a converter may have left HTML. Brackets that are no known tag stay.

    >>> stripped("<p>2·10<sup>-6</sup></p>"), stripped("<Left> pump, a<b or c>d")
    ('2·10⁻⁶', '<Left> pump, a<b or c>d')
    """
    plain = _without_tags(_EXPONENT.sub(lambda match: raised(match[1]), text), _KNOWN_TAG)
    if plain == text:
        return text
    return "\n".join(filter(None, map(str.strip, html.unescape(plain).split("\n"))))


def raised(text: str) -> str:
    """Superscript text in letters that stay raised, so that 10⁻⁶ does not become 10-6."""
    return text.translate(_RAISED)


def _without_tags(markup: str, tags: re.Pattern[str]) -> str:
    """A superscript keeps its meaning, the exponent of a rate, and so does a bar: negation."""

    def meaning(tag: re.Match[str]) -> str:
        name = tag[1].lower()
        start = "\n" if _BREAK.fullmatch(name) else ""
        if tag[0].startswith("</"):
            return start
        if name in ("s", "strike", "del") or "line-through" in tag[0]:
            return start + STRUCK
        if name == "o" or "overline" in tag[0]:
            return start + "¬"
        return "^" if name == "sup" or (not start and _LIFTED.search(tag[0])) else start

    return re.sub(r"(?<=\^)([-−–+]?)\^", r"\1", tags.sub(meaning, markup))
