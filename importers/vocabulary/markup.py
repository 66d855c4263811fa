"""A label in HTML as the lines that a reader sees."""

import html
import re

from fha.serialization.binding import clean_name

STRUCK = "\u0336"
"""Marks text that is struck out."""

_UNSEEN = re.compile(r"<!--.*?(?:-->|\Z)|<(style|script)\b.*?(?:</\1\s*>|\Z)", re.I | re.S)
_TAG = re.compile(r"""</?([a-z][\w:]*+)(?:[^<>"']|"[^"<]*"|'[^'<]*')*+>""", re.I)
_BREAK = re.compile("br|div|p|li|t[rdh]|h[r1-6]|pre|blockquote")
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200e\u200f\u2060\ufeff"))


def plain_lines(text: str) -> tuple[str, ...]:
    """The lines that are not blank, with single spaces."""
    lines = (" ".join(line.split()) for line in text.translate(_INVISIBLE).splitlines())
    return tuple(clean_name(line) for line in lines if line)


def html_lines(markup: str) -> tuple[str, ...]:
    """A superscript keeps its meaning, the exponent of a rate, and so does a bar: negation.

    >>> html_lines("<b>Pump</b>&nbsp;fails<br>λ = 2·10<sup>-6</sup>")
    ('Pump fails', 'λ = 2·10^-6')
    """

    def meaning(tag: re.Match[str]) -> str:
        name = tag[1].lower()
        start = "\n" if _BREAK.fullmatch(name) else ""
        if tag[0].startswith("</"):
            return start
        if name in ("s", "strike", "del") or "line-through" in tag[0]:
            return start + STRUCK
        if name == "o" or "overline" in tag[0]:
            return start + "¬"
        return "^" if name == "sup" else start

    text = _TAG.sub(meaning, _UNSEEN.sub("", markup))
    return plain_lines(html.unescape(re.sub(r"(?<=\^)([-−–+]?)\^", r"\1", text)))
