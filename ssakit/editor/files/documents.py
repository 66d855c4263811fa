"""A YAML file as an immutable value that gives changed copies.

Invariant: a copy is returned only if the project's own reader finds in it the change that was
asked for, and no other, except in the values that an alias copies from the changed one.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Any, Self

import yaml

from fha.model.project import FORMAT
from fha.model.tabular import sections
from fha.serialization.binding import NOTHING, clean_name
from fha.serialization.nodes import Entries, Items, Node
from fta.foundation.problems import NOWHERE, InputError
from fta.foundation.text import Text
from importers.decoding import decode
from importers.project_yaml.syntax import parse_yaml
from ssakit.editor.files.spans import Span, spans_of
from ssakit.editor.files.splices import Splicer, inline
from ssakit.editor.refusal import RefusedError

PIECE_SIZE = 12_000
"""The characters after which a large file is cut, so that an edit reads little of it again."""
_LINES = re.compile(r"[^\r\n]*(?:\r*\n|\r)")
_CODECS = ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be", "cp1251", "cp1252")

Keys = tuple[str, ...]
"""The keys and names that lead from the project to a value."""


def plain_of(node: Node) -> Any:
    """Text, lists and dictionaries. Of a repeated key, the first counts, as for the reader."""
    if isinstance(node, Items):
        return list(map(plain_of, node.items))
    if not isinstance(node, Entries):
        return node.text
    plain: dict[str, Any] = {}
    for key, value in node.entries:
        plain.setdefault(clean_name(key.text), plain_of(value))
    return plain


def _repeats(node: Node) -> int:
    if not isinstance(node, Entries):
        return 0
    inside = sum(_repeats(value) for _, value in node.entries)
    return inside + len(node.entries) - len({clean_name(key.text) for key, _ in node.entries})


def value_at(data: Any, path: Sequence[str]) -> Any:
    for step in path:
        data = data.get(step) if isinstance(data, dict) else None
    return data


def with_value(data: Any, path: Sequence[str], value: Any) -> Any:
    """A copy of plain data with this value at ``path``. None removes its key."""
    if not path:
        return value
    entries = dict(data) if isinstance(data, dict) else {}
    if value is None and len(path) == 1:
        entries.pop(path[0], None)
    elif value is not None or path[0] in entries:
        entries[path[0]] = with_value(entries.get(path[0]), path[1:], value)
    return entries


def _same(one: Any, other: Any) -> bool:
    """A key with nothing under it is an empty mapping."""
    if isinstance(one, dict) and isinstance(other, dict):
        return one.keys() == other.keys() and all(_same(one[key], other[key]) for key in one)
    return bool(one == other or (one in ("", {}) and other in ("", {})))


def _with_newlines(text: str) -> str:
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


@dataclass(frozen=True, eq=False)
class Piece:
    """Lines of a file that are a YAML document by themselves, once ``head`` names their section."""

    head: str
    text: str
    newline: str

    @cached_property
    def _read(self) -> tuple[dict[str, Any], int]:
        """Its data, and how many keys are repeated in it."""
        nodes = parse_yaml(_with_newlines(self.head + self.text), NOWHERE, [])
        (data,) = list(map(plain_of, nodes)) or [""]
        if not isinstance(data, dict) and data not in NOTHING:
            raise ValueError(data)
        return data if isinstance(data, dict) else {}, sum(map(_repeats, nodes))

    @property
    def data(self) -> dict[str, Any]:
        """Raises ``InputError`` for bad YAML, and ``ValueError`` for what is no mapping."""
        return self._read[0]

    @cached_property
    def line_count(self) -> int:
        return len(_LINES.findall(self.text))

    @cached_property
    def _splicer(self) -> Splicer:
        return Splicer(self.head + self.text, self.newline)

    def put(self, path: Sequence[str], value: Any) -> Self:
        """A copy with this value at ``path``. None removes its key."""
        wanted = with_value(self.data, path, value)
        splicer = self._splicer
        found = splicer.along(path)
        staying = found[: len(path) - (value is None)]
        is_copied = any(span.has_anchor for _, span in staying)
        # What an alias or a merge key brings may have to be written out, with the keys around it.
        for depth in range(len(path), min(len(path), 2) - 1, -1):
            outer = path[:depth]
            if depth < len(path) and len(found) >= depth and splicer.has_comment(outer):
                break
            copy = self._reading(splicer.put(outer, value_at(wanted, outer)))
            if copy and _same(copy.data, wanted):
                return copy
            if copy and is_copied and _same(value_at(copy.data, path), value):
                return copy
        raise _cannot(path)

    def put_all(self, changes: Mapping[Keys, Any]) -> Self:
        """A copy with all these values: at one go where they do not meet, and else in halves."""
        if len(changes) < 2:
            return self.put(*next(iter(changes.items()))) if changes else self
        wanted = self.data
        for path, value in changes.items():
            wanted = with_value(wanted, path, value)
        copy = self._reading(self._splicer.put_all(changes))
        if copy and _same(copy.data, wanted):
            return copy
        pairs, half = list(changes.items()), len(changes) // 2
        return self.put_all(dict(pairs[:half])).put_all(dict(pairs[half:]))

    def path_at(self, line: int, column: int) -> Keys:
        """The keys that lead to a place, which counts from 0 in ``text``."""
        lines = _LINES.findall(self.text)
        return self._splicer.path_at(len(self.head) + sum(map(len, lines[:line])) + column)

    def renamed(self, path: Sequence[str], name: str) -> Self:
        """A copy with another name for the last key of ``path``."""
        moved = with_value(self.data, (*path[:-1], name), value_at(self.data, path))
        copy = self._reading(self._splicer.renamed(path, name))
        if copy and _same(copy.data, with_value(moved, path, None)):
            return copy
        raise _cannot(path)

    def _reading(self, text: str) -> Self | None:
        copy = replace(self, text=text.removeprefix(self.head))
        try:
            return copy if text.startswith(self.head) and copy._read[1] <= self._read[1] else None
        except (InputError, ValueError):
            return None


def _cannot(path: Sequence[str]) -> RefusedError:
    return RefusedError(
        Text(
            "{place} cannot be changed without harm to the lines around it, such as an alias that "
            "copies it. Change it in a text editor.",
            place=": ".join(path),
        )
    )


@dataclass(frozen=True)
class Document:
    """``start`` is a byte order mark, and ``end`` the mark that DOS put at the end of a file."""

    pieces: tuple[Piece, ...]
    codec: str = "utf-8"
    start: str = ""
    end: str = ""

    @classmethod
    def of(cls, data: bytes, encoding: str | None = None) -> Self | None:
        """The document in these bytes, or None where they cannot be edited."""
        try:
            read = decode(data, "", encoding, [])
            codec, whole = next(_decodings(data, read, encoding))
            text = whole.removeprefix("\ufeff").rstrip("\x1a")
            start, _, end = whole.partition(text) if text else (whole, "", "")
            newline = max(("\n", "\r\n", "\r"), key=lambda sign: _count(text, sign))
            if not text.strip():
                text = f"format: {FORMAT}{newline}"
            pieces = tuple(_pieces(text, newline))
            return (
                cls(pieces, codec, start, end) if all(p.data is not None for p in pieces) else None
            )
        except (InputError, ValueError, StopIteration, yaml.YAMLError):
            return None

    def to_bytes(self, encoding: str | None = None) -> bytes:
        text = "".join(piece.text for piece in self.pieces)
        try:
            data = (self.start + text + self.end).encode(self.codec)
            # New letters can change the guess at a code page.
            if self.codec.startswith("utf") or decode(data, "", encoding, []) == _with_newlines(
                text
            ):
                return data
        except (UnicodeError, InputError):
            pass
        raise RefusedError(
            Text(
                "The file's encoding, {codec}, cannot hold this text. Save the file as UTF-8.",
                codec=self.codec,
            )
        )

    def with_pieces(self, changed: Mapping[Piece, Piece]) -> Self:
        if changed.keys().isdisjoint(self.pieces):
            return self
        return replace(self, pieces=tuple(changed.get(each, each) for each in self.pieces))

    def path_at(self, line: int, column: int) -> Keys:
        """The keys that lead to a place in the file, which counts from 1."""
        line -= 1
        for piece in self.pieces[:-1]:
            if line < piece.line_count:
                return piece.path_at(line, column - 1)
            line -= piece.line_count
        return self.pieces[-1].path_at(line, column - 1)


def _count(text: str, newline: str) -> int:
    return text.count(newline) - (0 if newline == "\r\n" else text.count("\r\n"))


def _decodings(data: bytes, read: str, encoding: str | None) -> Iterator[tuple[str, str]]:
    """Each codec that gives the text that the reader finds, and the same bytes back."""
    for codec in (*_CODECS[:5], *filter(None, [encoding]), *_CODECS[5:]):
        try:
            whole = data.decode(codec)
        except UnicodeError:
            continue
        text = _with_newlines(whole.removeprefix("\ufeff")).rstrip("\x1a")
        if text == read and whole.encode(codec) == data:
            yield codec, whole


def _pieces(text: str, newline: str) -> Iterator[Piece]:
    cuts = [(0, "")]

    def line_start(index: int) -> int:
        return text.rfind(newline[-1], 0, index) + 1

    for number, document in enumerate(spans_of(text)):
        if number:
            cuts.append((text.rfind(f"{newline[-1]}---", 0, document.start + 3) + 1, ""))
        if len(text) <= PIECE_SIZE or document.kind != "mapping" or _has_alias(document):
            continue
        for section, entries in document.entries:
            is_block = entries.kind == "mapping" and not entries.is_flow
            if (
                is_block
                and section.text in sections()
                and line_start(section.start) == section.start
            ):
                for key, _ in entries.entries[1:]:
                    if key.start - cuts[-1][0] > PIECE_SIZE:
                        cuts.append((line_start(key.start), f"{inline(section.text)}:{newline}"))
    for (start, head), (end, _) in pairwise([*cuts, (len(text), "")]):
        yield Piece(head, text[start:end], newline)


def _has_alias(document: Span) -> bool:
    spans = [document]
    for span in spans:
        spans += span.children
    return any(span.kind == "alias" for span in spans)
