"""A .fta file: the name of its database, a note, and the tree's symbols in preorder."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from fta.foundation.problems import InputError, Location, Message, Problem
from fta.foundation.text import Text
from importers.reading import Source

_RECORD = re.compile(r"([A-Z])(D?)\s+(\S.*?)\s([0-9]{1,9})")
_TEXT = re.compile(r"\s*([0-9]{1,9})(?:\s(.*))?")
_WITH_TEXT = "SM"
_WITH_CHILDREN = "MAOXPH"
_LEAVES = "BUECNDIT"


@dataclass(eq=False)
class Symbol:
    """``kind`` is the format's letter, and ``name`` is empty where the file has NULL."""

    kind: str
    name: str
    dormant: bool
    location: Location
    text: str = ""
    children: list["Symbol"] = field(default_factory=list)


class Drawing(NamedTuple):
    """``symbols`` starts with the top."""

    source: Source
    database: str
    note: str
    symbols: list[Symbol]


def parse_drawing(source: Source) -> Drawing:
    lines = _Lines(source)
    database = lines.take(Text("the name of the database")).strip()
    note = ""
    symbols: list[Symbol] = []
    unfilled: list[tuple[Symbol, int]] = []
    while not symbols or unfilled:
        wanted = (
            Text("an input of line {line}", line=unfilled[-1][0].location.line)
            if unfilled
            else Text("the top")
        )
        symbol, count = lines.symbol(wanted)
        if symbol.kind == "S":
            note = symbol.text
            continue
        symbols.append(symbol)
        if unfilled:
            parent, expected = unfilled[-1]
            parent.children.append(symbol)
            if len(parent.children) == expected:
                unfilled.pop()
        # OpenFTA itself ignores the count of a transfer, which it may have left at 1.
        if count and symbol.kind in _WITH_CHILDREN:
            unfilled.append((symbol, count))
    lines.expect_end()
    return Drawing(source, "" if database == "NULL" else database, note, symbols)


class _Lines:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._lines = source.text.rstrip().split("\n")
        self._taken = 0

    def _fault(self, message: Message) -> InputError:
        remedy = Text("Open the tree in OpenFTA and save it again.")
        return InputError(Problem(self._source.at(self._taken), message + remedy))

    def take(self, wanted: Text | str) -> str:
        """The next line that is not blank."""
        while self._taken < len(self._lines):
            self._taken += 1
            if self._lines[self._taken - 1].strip():
                return self._lines[self._taken - 1]
        raise self._fault(Message("bad-file", "the file ends before {wanted}.", wanted=wanted))

    def expect_end(self) -> None:
        if self._taken < len(self._lines):
            self.take(Text("its end"))
            raise self._fault(Message("syntax", "the tree is complete, but the file goes on."))

    def symbol(self, wanted: Text | str) -> tuple[Symbol, int]:
        """The next symbol, and how many children it has."""
        match = _RECORD.fullmatch(self.take(wanted).strip())
        if match is None:
            raise self._fault(
                Message("syntax", "{wanted} should stand here, as TYPE ID CHILDREN.", wanted=wanted)
            )
        kind, dormant, name, count = match.groups()
        if kind not in _WITH_TEXT + _WITH_CHILDREN + _LEAVES:
            raise self._fault(
                Message(
                    "unknown-value", "{name} has the unknown type {kind}.", name=name, kind=kind
                )
            )
        name = "" if name.strip() == "NULL" else name.strip()
        symbol = Symbol(kind, name, bool(dormant) or kind == "D", self._source.at(self._taken))
        if kind in _WITH_TEXT:
            symbol.text = self._text()
        return symbol, int(count)

    def _text(self) -> str:
        """A length and a text of any number of lines.

        The length is in the bytes of the author's code page, so after a change of encoding it
        lies somewhere between the text's characters and its UTF-8 bytes.
        """
        match = _TEXT.fullmatch(self.take(Text("a symbol's text")))
        if match is None:
            raise self._fault(Message("syntax", "the length of a symbol's text should stand here."))
        length, parts = int(match[1]), [match[2] or ""]
        characters, size = len(parts[0]), len(parts[0].encode())
        while characters < length and self._taken < len(self._lines):
            line = self._lines[self._taken]
            characters, size = characters + len(line) + 1, size + len(line.encode()) + 1
            if size > length and _RECORD.fullmatch(line.strip()):
                break
            parts.append(line)
            self._taken += 1
        return " ".join(" ".join(parts).split())
