"""The pages of a draw.io file: plain, compressed, or inside an SVG, a PNG or a web page."""

import base64
import binascii
import html
import json
import re
import zlib
from collections.abc import Iterator
from typing import NamedTuple

from fha.serialization.binding import clean_name
from fta.foundation.problems import InputError, LimitError, Location, Message, Problem
from fta.foundation.text import Text
from fta.foundation.wording import quoted
from importers import xml_document
from importers.drawio import PNG_SIGNATURE, is_web_page
from importers.reading import Source
from importers.sketch.model import is_legend
from importers.xml_document import Element

MAX_UNPACKED_BYTES = 32 * 2**20
MAX_TAGS = 500_000

_DEFAULT_PAGE_NAME = re.compile(r"((Page|Страница|Seite|Página|Pagina)[-\s—]*[0-9]+)?")
_RAW_DEFLATE, _ZLIB = -zlib.MAX_WBITS, zlib.MAX_WBITS


class Page(NamedTuple):
    name: str
    location: Location
    model: Element


def pages_of(source: Source, problems: list[Problem]) -> Iterator[Page]:
    """Each page. An only page that was never renamed takes the file's name."""
    unpacker = _Unpacker()
    root = _root(source, unpacker)
    file_name = clean_name(source.path.stem.removesuffix(".drawio"))
    if root.tag == "mxGraphModel":
        yield Page(file_name, source.at(), root)
        return
    diagrams = [child for child in root.children if child.tag == "diagram"]
    for number, diagram in enumerate(diagrams, 1):
        title = clean_name(diagram.get("name"))
        location = source.at(diagram.line, title if len(diagrams) > 1 else "")
        model = diagram.find("mxGraphModel")
        if is_legend(title):
            message = Message(
                "left-out", "the page {title} is not part of the logic.", title=quoted(title)
            )
            problems.append(Problem(location, message, "note"))
        if model is None and diagram.text.strip():
            model = xml_document.parse_text(unpacker.page(diagram.text, location), location)
        if _DEFAULT_PAGE_NAME.fullmatch(title):
            title = file_name if len(diagrams) == 1 else f"{file_name}-{number}"
        if model is not None:
            yield Page(title, location, model)


def _root(source: Source, unpacker: "_Unpacker") -> Element:
    if source.data.startswith(PNG_SIGNATURE):
        text, location = _text_in_png(source, unpacker), source.at(1)
    elif is_web_page(source):
        text, location = _text_in_web_page(source), source.at(1)
    else:
        root = xml_document.parse(source)
        if root.tag != "svg":
            return root
        text, location = root.get("content").strip(), source.at(root.line)
    if not text:
        message = Message(
            "bad-file",
            "this picture holds no draw.io diagram. Give the .drawio file, or export it again with "
            '"Include a copy of my diagram".',
        )
        raise InputError(Problem(source.at(), message))
    if text.startswith("%"):
        text = _unquoted(text)
    if not text.startswith("<"):
        text = unpacker.page(text, location)
    return xml_document.parse_text(text, location)


def _text_in_web_page(source: Source) -> str:
    found = re.findall(r' data-mxgraph="([^"]*)"', source.text)
    if len(found) > 1:
        message = Message(
            "bad-file",
            "this page holds {count} drawings. Give their .drawio files.",
            count=len(found),
        )
        raise InputError(Problem(source.at(), message))
    try:
        return str(json.loads(html.unescape(found[0]))["xml"])
    except (ValueError, LookupError, TypeError, RecursionError):
        return ""


def _text_in_png(source: Source, unpacker: "_Unpacker") -> str:
    data, offset = source.data, len(PNG_SIGNATURE)
    while offset < len(data):
        length, kind = int.from_bytes(data[offset : offset + 4]), data[offset + 4 : offset + 8]
        keyword, _, value = data[offset + 8 : offset + 8 + length].partition(b"\0")
        if kind == b"tEXt" and keyword in (b"mxfile", b"mxGraphModel"):
            return value.decode("utf-8", "replace")
        if kind == b"zTXt" and keyword in (b"mxfile", b"mxGraphModel"):
            # Some releases leave out the header that PNG asks for.
            window = _ZLIB if value[1:2] == b"\x78" else _RAW_DEFLATE
            return _unquoted(unpacker.inflated(value[1:], window, source.at()), plus=True)
        offset += length + 12
    return ""


class _Unpacker:
    """Holds all the pages of a file to one limit."""

    def __init__(self) -> None:
        self._room = MAX_UNPACKED_BYTES
        self._tags = 0

    def page(self, text: str, location: Location) -> str:
        """A page is packed as base64 of raw deflate of URL-encoded XML."""
        if text.lstrip().startswith("<"):
            return text
        try:
            packed = base64.b64decode(text.strip() + "==")
        except (binascii.Error, ValueError):
            raise _damaged(location) from None
        return _unquoted(self.inflated(packed, _RAW_DEFLATE, location))

    def inflated(self, packed: bytes, window: int, location: Location) -> str:
        stream = zlib.decompressobj(window)
        try:
            data = stream.decompress(packed, self._room + 1)
        except zlib.error:
            raise _damaged(location) from None
        self._room -= len(data)
        self._tags += sum(data.count(bracket) for bracket in (b"<", b"%3C", b"%3c"))
        if self._room < 0 or self._tags > MAX_TAGS:
            limit = (
                f"{MAX_UNPACKED_BYTES >> 20} MB"
                if self._room < 0
                else Text("{most} XML tags", most=MAX_TAGS)
            )
            message = Message(
                "over-limit",
                "the drawing unpacks to over the limit of {limit}. Split it.",
                limit=limit,
            )
            raise LimitError(Problem(location, message))
        if not stream.eof:
            raise _damaged(location)
        return data.decode("utf-8", "replace")


def _unquoted(text: str, *, plus: bool = False) -> str:
    """URL decoding by way of quoted-printable: urllib takes gigabytes for a text of escapes."""
    if text.startswith("<"):
        return text
    printable = (text.replace("+", " ") if plus else text).replace("=", "=3D").replace("%", "=")
    return binascii.a2b_qp(printable.encode()).decode("utf-8", "replace")


def _damaged(location: Location) -> InputError:
    message = Message(
        "bad-file", "the compressed page is damaged or cut short. Save it from draw.io again."
    )
    return InputError(Problem(location, message))
