"""Cells of text files, without the HTML that converters leave in them."""

import html
import re

from importers.tables.formats.grid import ERROR_VALUES, Cell, error_cell, raised

_BREAK = re.compile(r"(?i)</?(?:p|br|li|ol|ul|div)(?:\s[^<>]*)?/?>")
_STYLE = re.compile(r"</?(?:b|i|u|em|strong|sub|span|code)>|<span\s[^<>]*>")
_SUPERSCRIPT = re.compile(r"(?i)<sup>([^<>]*)</sup>")


def text_cell(text: str) -> Cell | None:
    """
    >>> text_cell("<p>2·10<sup>-6</sup></p>").text
    '2·10⁻⁶'
    """
    if "<" in text:
        plain = _SUPERSCRIPT.sub(lambda match: raised(match[1]), text)
        plain = _STYLE.sub("", _BREAK.sub("\n", plain))
        if plain != text:
            text = "\n".join(filter(None, map(str.strip, html.unescape(plain).split("\n"))))
    text = text.strip()
    if text in ERROR_VALUES:
        return error_cell(text)
    return Cell(text) if text else None
