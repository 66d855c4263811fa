"""The zip of XML parts that an Excel or Word file is, opened within limits."""

import posixpath
import zipfile
import zlib
from collections import deque
from collections.abc import Iterator
from io import BytesIO
from xml.etree.ElementTree import Element, ParseError, XMLPullParser

from fta.foundation.problems import InputError, LimitError, Message, Problem
from fta.foundation.text import Text
from importers.reading import Source

MAX_UNPACKED_BYTES = 150 * 2**20
MAX_PACKING_RATIO = 200
MAX_PARTS = 10_000
MAX_TAGS = 10_000_000

_SMALL_PART = 2**20
_CHUNK = 2**16
_MOST_TAGS_HELD = 3_000_000
_MOST_UNCLOSED = 10_000
_BROKEN = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError, ParseError)


def local(tag: str) -> str:
    """A tag without its namespace, which differs between the two flavours of Office XML."""
    return tag.rpartition("}")[2]


def attribute(element: Element | None, name: str, default: str = "") -> str:
    """An attribute by its local name."""
    pairs = () if element is None else element.attrib.items()
    return next((value for key, value in pairs if local(key) == name), default)


class Archive:
    """Nothing is written to disk, and links to other files are never followed."""

    def __init__(self, source: Source) -> None:
        self.source = source
        try:
            self._zip = zipfile.ZipFile(BytesIO(source.data))
        except _BROKEN:
            raise self.damaged() from None
        self._parts = {
            part.filename.replace("\\", "/").lower(): part for part in self._zip.infolist()
        }
        self._unpacked = self._tags = 0
        if len(self._parts) > MAX_PARTS:
            raise self._too_large(Text("has more than {most:,} parts", most=MAX_PARTS))

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._parts

    def damaged(self) -> InputError:
        message = Message(
            "bad-file",
            "the file is damaged or cut short. Open it in Excel or Word and save it again.",
        )
        return InputError(Problem(self.source.at(), message))

    def _too_large(self, how: Text | str) -> LimitError:
        message = Message(
            "over-limit",
            "the file {how}. Copy its tables into a new file, or save them as CSV.",
            how=how,
        )
        return LimitError(Problem(self.source.at(), message))

    def elements(self, name: str, most_tags: int = MAX_TAGS) -> Iterator[Element]:
        """Each element of a part as it ends, so that a large part need not be held whole."""
        parser: XMLPullParser[Element] = XMLPullParser()
        try:
            data = self._unpack(name, most_tags)
            for start in range(0, len(data), _CHUNK):
                parser.feed(data[start : start + _CHUNK])
                for event in parser.read_events():
                    yield event[-1]  # type: ignore[misc]
            parser.close()
            for event in parser.read_events():
                yield event[-1]  # type: ignore[misc]
        except (*_BROKEN, LookupError):
            raise self.damaged() from None

    def root(self, name: str) -> Element:
        return deque(self.elements(name, _MOST_TAGS_HELD), maxlen=1)[0]

    def check_whole(self) -> None:
        """Hold every part to the limits, before a library that has none opens the file."""
        for name in self._parts:
            self.binary(name)
        self._unpacked = 0

    def binary(self, name: str) -> bytes:
        """A part's bytes, within the limits of size."""
        part = self._parts[name.lower()]
        self._unpacked += part.file_size
        if self._unpacked > MAX_UNPACKED_BYTES:
            raise self._too_large(
                Text("unpacks to more than {most} MB", most=MAX_UNPACKED_BYTES >> 20)
            )
        if part.file_size > max(_SMALL_PART, MAX_PACKING_RATIO * part.compress_size):
            raise self._too_large(
                Text("unpacks to more than {most} times its size", most=MAX_PACKING_RATIO)
            )
        if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise self.damaged()  # Office uses no other, and zipfile does not bound their output.
        try:
            with self._zip.open(part) as stream:
                return stream.read(part.file_size)
        except _BROKEN:
            raise self.damaged() from None

    def _unpack(self, name: str, most_tags: int) -> bytes:
        """An XML part's bytes. Every limit is checked here, before the slow work of parsing."""
        data = self.binary(name)
        # Office never declares a document type, and only one can define entities.
        if b"<!DOCTYPE" in data.replace(b"\0", b""):
            raise self.damaged()
        tags = data.count(b"<")
        self._tags += tags
        if tags > most_tags or self._tags > MAX_TAGS:
            raise self._too_large(
                Text("has too many cells, counting those that are only formatted")
            )
        # An element that is never closed is held until the end, at some hundred bytes each.
        if tags - 2 * data.count(b"</") - data.count(b"/>") > _MOST_UNCLOSED:
            raise self.damaged()
        return data

    def links(self, name: str) -> dict[str, tuple[str, str]]:
        """The kind and path of the parts that a part refers to, by the reference's ID."""
        folder, file = posixpath.split(name)
        listing = posixpath.join(folder, "_rels", f"{file}.rels")
        return {
            link.get("Id", ""): (
                link.get("Type", "").rpartition("/")[2],
                posixpath.normpath(posixpath.join("/", folder, link.get("Target", ""))).lstrip("/"),
            )
            for link in (self.root(listing) if listing in self else ())
        }

    def main_part(self) -> str:
        """The path of the workbook or document, or nothing in another kind of zip."""
        return dict(self.links("").values()).get("officeDocument", "")
