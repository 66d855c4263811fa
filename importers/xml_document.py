"""XML as a tree of elements that know their lines. No entity is expanded, and nothing fetched."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NoReturn

from fta.foundation.problems import InputError, LimitError, Location, Message, Problem
from fta.foundation.text import Text
from importers.decoding import decode
from importers.reading import Source

MAX_DEPTH = 200

_ROOT = re.compile(
    r"(?:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*+(?:\[.*?\]\s*)?>)*+<(?:[\w.-]+:)?([\w.-]+)",
    re.DOTALL,
)
_ENTITY = re.compile(r"&(?!(?:amp|lt|gt|quot|apos);)([^\W\d][\w.:-]*+);")
_DECLARED = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.-]+)["']""")


class Element:
    """``tag`` has no namespace prefix. ``text`` is all the text that stands directly inside."""

    __slots__ = ("attributes", "children", "column", "line", "tag", "text")

    def __init__(
        self, tag: str, attributes: dict[str, str], line: int, column: int | None = None
    ) -> None:
        self.tag = tag
        self.attributes = attributes
        self.line = line
        self.column = column
        self.children: list[Element] = []
        self.text = ""

    def get(self, attribute: str, default: str = "") -> str:
        return self.attributes.get(attribute, default)

    def find(self, tag: str) -> "Element | None":
        """The first child with this tag."""
        return next((child for child in self.children if child.tag == tag), None)

    def walk(self) -> Iterator["Element"]:
        """This element and all inside it, in the order of the file."""
        pending = [self]
        while pending:
            element = pending.pop()
            yield element
            pending.extend(reversed(element.children))


def root_tag(source: Source) -> str:
    """The tag of the outermost element, found without parsing; or nothing if it is not XML."""
    match = _ROOT.match(source.preview)
    return match[1] if match else ""


def parse(source: Source) -> Element:
    """The outermost element of a file.

    The bytes outrank the declared encoding, which editors leave as it was when they convert.
    """
    declared = _DECLARED.match(source.data)
    if declared and not declared[1].lower().startswith(b"utf"):
        encoding = declared[1].decode("ascii")
        try:
            text = decode(source.data, str(source.path), encoding, [])
            text.encode()
        except UnicodeError:
            message = Message(
                "bad-file",
                "the file is not {encoding} text, as it declares. Save it as UTF-8.",
                encoding=encoding,
            )
            raise InputError(Problem(source.at(1), message)) from None
    else:
        text = source.text
    return parse_text(text, source.at())


def parse_text(text: str, location: Location) -> Element:
    """The outermost element of ``text``. If ``location`` has a line, every element is on it."""
    from xml.parsers import expat

    body = text.lstrip()
    skipped = text.count("\n", 0, len(text) - len(body))
    document = Element("", {}, 0)
    path = [document]
    texts: dict[Element, list[str]] = {}
    parser = expat.ParserCreate()
    first_entity = cache(lambda: _ENTITY.search(body))

    def here() -> Location:
        if location.line:
            return location
        return location._replace(
            line=parser.CurrentLineNumber + skipped, column=parser.CurrentColumnNumber + 1
        )

    def start(tag: str, attributes: dict[str, str]) -> None:
        line = location.line or parser.CurrentLineNumber + skipped
        column = location.column if location.line else parser.CurrentColumnNumber + 1
        element = Element(tag.rpartition(":")[2], attributes, line, column)
        path[-1].children.append(element)
        path.append(element)
        if len(path) > MAX_DEPTH + 1:
            message = Message(
                "over-limit",
                "the XML is nested over the limit of {most} deep. Flatten it.",
                most=MAX_DEPTH,
            )
            raise LimitError(Problem(here(), message))

    def characters(data: str) -> None:
        if not data.isspace() or path[-1] in texts:
            texts.setdefault(path[-1], []).append(data)

    def refuse_entity(name: str, *_: object) -> NoReturn:
        message = Message(
            "unsupported",
            "the XML entity {name} is not expanded, for safety. Write its text in place.",
            name=name,
        )
        raise InputError(Problem(here(), message))

    def refuse_default(tag: str, name: str, _: str, default: str | None, __: object) -> None:
        if default is not None:
            message = Message(
                "unsupported",
                "the DOCTYPE gives <{tag}> a default {name}. Write it in each element.",
                tag=tag,
                name=name,
            )
            raise InputError(Problem(here(), message))

    def has_outside_definitions() -> int:
        # From here on, expat would drop an unknown entity from an attribute without a word.
        if entity := first_entity():
            refuse_entity(entity[1])
        return 1

    parser.buffer_text = True
    parser.AttlistDeclHandler = refuse_default
    parser.NotStandaloneHandler = has_outside_definitions
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: path.pop()
    parser.CharacterDataHandler = characters
    parser.EntityDeclHandler = parser.SkippedEntityHandler = refuse_entity
    try:
        parser.Parse(body, True)
    except expat.ExpatError as error:
        inside = (
            Text(", inside the <{tag}> of line {line}", tag=path[-1].tag, line=path[-1].line)
            if path[1:]
            else ""
        )
        message = Message(
            "syntax",
            "the XML is broken at column {offset}{inside}: {code}. Mend it, or export the file "
            "again.",
            offset=error.offset + 1,
            inside=inside,
            code=expat.ErrorString(error.code),
        )
        raise InputError(Problem(here(), message)) from None
    for element, pieces in texts.items():
        element.text = "".join(pieces)
    return document.children[0]
