"""Bytes to text, in the encodings that editors and spreadsheets save."""

import codecs
import re

from fta.foundation.problems import InputError, Location, Message, Problem

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def decode(data: bytes, file: str, encoding: str | None, problems: list[Problem]) -> str:
    """The text of a file, with ``\\n`` line ends. A guessed code page gets a warning.

    ``encoding`` is for files that are neither marked nor valid UTF-8.
    """
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    chosen = marked or _unmarked_unicode(data) or encoding
    if chosen is None:
        chosen = _code_page(data)
        message = Message(
            "assumed",
            "the file is not UTF-8, and was read as {chosen}. If its letters look wrong, save it "
            "as UTF-8 or give --encoding.",
            chosen=chosen,
        )
        problems.append(Problem(Location(file), message, "warning"))
    try:
        text = data.decode(chosen)
    except LookupError:
        message = Message(
            "bad-argument",
            "the encoding {chosen} is unknown. Use a name such as cp1251 or utf-16.",
            chosen=chosen,
        )
        raise InputError(Problem(Location(file), message)) from None
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        message = Message(
            "bad-file",
            "the file is not {chosen} text. Save it as UTF-8, or give --encoding.",
            chosen=chosen,
        )
        raise InputError(Problem(Location(file, line), message)) from None
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def _unmarked_unicode(data: bytes) -> str | None:
    even, odd = data[:4096:2].count(0), data[1:4096:2].count(0)
    if max(even, odd) > 8 * min(even, odd) and max(even, odd) > len(data[:4096]) // 16:
        return "utf-16-le" if odd > even else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return None
    return "utf-8"


def _code_page(data: bytes) -> str:
    """Cyrillic words are whole runs of high bytes; Western accents stand among ASCII letters."""
    runs = re.findall(rb"[\xc0-\xff]+", data)
    in_words = sum(len(run) for run in runs if len(run) > 2)
    return "cp1251" if 2 * in_words > sum(map(len, runs)) else "cp1252"
