"""YAML text to nodes. Every scalar stays text, so that NO and 1.10 keep their spelling."""

import re
from dataclasses import dataclass, field
from typing import Any

import yaml

from fha.serialization.nodes import Entries, Items, Node, Scalar
from fta.foundation.problems import InputError, LimitError, Location, Message, Problem
from fta.foundation.text import Text

MAX_DEPTH = 100
MAX_ALIASED_NODES = 2_000_000

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_new = tuple.__new__
"""Makes a named tuple in half the time, which tells in a file of 200,000 values."""
_NULL = frozenset(["null", "Null", "NULL", "~"])
_STANDARD_TAG = re.compile(r"tag:yaml\.org,2002:(str|int|float|bool|map|seq)")
_HARD_SPACE_INDENT = re.compile(r"(?m)^[ \xa0]*\xa0[ \xa0]*|(?<=:)\xa0")


@dataclass
class _Open:
    """A list or mapping whose end has not been reached. ``size`` counts its nodes."""

    start: Any
    location: Location
    children: list[Node] = field(default_factory=list)
    size: int = 1

    @property
    def awaits_a_value(self) -> bool:
        return isinstance(self.start, yaml.MappingStartEvent) and len(self.children) % 2 == 1


def parse_yaml(text: str, origin: Location, problems: list[Problem]) -> list[Node]:
    """The documents in ``text``. If ``origin`` names a place, such as a cell, all is there."""
    # Text pasted from Word or a web page brings no-break spaces where YAML needs plain ones.
    if "\xa0" in text:
        text = _HARD_SPACE_INDENT.sub(lambda match: " " * len(match[0]), text)
    try:
        return _Composer(origin, problems).compose(text)
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark or error.context_mark
        line = mark.line if mark else 0
        began = error.context_mark.line if error.context_mark else line
        # An open bracket or quote shows only later, so point to where it was opened.
        at_fault = began if re.search("flow|quoted|simple key", error.context or "") else line
        column = mark.column if mark and at_fault == line else None
        advice = _advice(text.split("\n")[at_fault : line + 1])
        message = Message(
            "syntax",
            "this is not valid YAML ({problem}). {advice}",
            problem=error.problem,
            advice=advice,
        )
        raise InputError(Problem(_at(origin, at_fault, column), message)) from None
    except yaml.YAMLError:
        control = re.search(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f\ufffe\uffff]", text)
        line = text.count("\n", 0, control.start()) if control else 0
        message = Message(
            "syntax", "the line has a control character, which YAML does not allow. Retype it."
        )
        raise InputError(Problem(_at(origin, line), message)) from None


def _at(origin: Location, line_from_zero: int, column_from_zero: int | None = None) -> Location:
    if origin.place or origin.line:
        return origin
    column = None if column_from_zero is None else column_from_zero + 1
    return Location(origin.file, line_from_zero + 1, "", column)


def _advice(lines: list[str]) -> Text:
    text = "\n".join(lines)
    if re.search(r"(?m)^ *\t", text):
        return Text("Indent with spaces, not tabs.")
    if re.search(r""":\s+("[^"]*"|'[^']*')\s*[&|A-Za-zА-я]""", text):
        return Text(
            "If logic starts with a quoted name, put all of it in single quotes: '\"A 1\" & B'."
        )
    if re.search(r'"[^"\n]*\\', text):
        return Text("Between double quotes a backslash is special. Put a path in single quotes.")
    if re.search(r":\s+[!&*|]", text):
        return Text("A value cannot start with !, &, * or |. Write NOT as ~, or put it in quotes.")
    return Text(
        "Check the indentation, close each bracket and quote, and quote text that has a colon."
    )


class _Composer:
    def __init__(self, origin: Location, problems: list[Problem]) -> None:
        self._origin = origin
        self._problems = problems
        self._anchors: dict[str, tuple[Node, int]] = {}
        self._aliased = 0

    def compose(self, text: str) -> list[Node]:
        stack = [_Open(None, self._origin)]
        file, is_one_place = self._origin.file, self._origin.place or self._origin.line
        event: Any
        for event in iter(_LOADER(text).get_event, None):
            mark = event.start_mark
            location = self._origin
            if mark and not is_one_place:
                location = _new(Location, (file, mark.line + 1, "", mark.column + 1))
            node: Node
            if isinstance(event, yaml.ScalarEvent):
                is_null = event.value in _NULL and not event.style and stack[-1].awaits_a_value
                node, size = _new(Scalar, ("" if is_null else event.value, location)), 1
            elif isinstance(event, yaml.CollectionStartEvent):
                stack.append(_Open(event, location))
                if len(stack) > MAX_DEPTH:
                    message = Message(
                        "over-limit",
                        "the file is nested more than {most} deep. Flatten it.",
                        most=MAX_DEPTH,
                    )
                    raise LimitError(Problem(location, message))
                continue
            elif isinstance(event, yaml.CollectionEndEvent):
                done = stack.pop()
                event, node, size = done.start, self._closed(done), done.size  # noqa: PLW2901
            elif isinstance(event, yaml.AliasEvent):
                node, size = self._alias(str(event.anchor), location)
            else:
                continue
            if (event.anchor or event.tag) and not isinstance(event, yaml.AliasEvent):
                self._properties(event, node, size)
            stack[-1].children.append(node)
            stack[-1].size += size
        return stack[0].children

    def _properties(self, event: Any, node: Node, size: int) -> None:
        if event.anchor:
            self._anchors[event.anchor] = node, size
        if event.tag and not _STANDARD_TAG.fullmatch(event.tag):
            message = Message(
                "syntax",
                "YAML reads {tag} as a tag. Write NOT as ~, or put the value in quotes.",
                tag=event.tag,
            )
            self._problems.append(Problem(node.location, message))

    def _alias(self, anchor: str, location: Location) -> tuple[Node, int]:
        if anchor not in self._anchors:
            message = Message(
                "syntax",
                "the alias *{anchor} has no complete anchor above it. Define &{anchor} first.",
                anchor=anchor,
            )
            raise InputError(Problem(location, message))
        self._aliased += self._anchors[anchor][1]
        if self._aliased > MAX_ALIASED_NODES:
            message = Message(
                "over-limit",
                "aliases expand to more than {most:,} values. Use parameters.",
                most=MAX_ALIASED_NODES,
            )
            raise LimitError(Problem(location, message))
        return self._anchors[anchor]

    def _closed(self, done: _Open) -> Node:
        if isinstance(done.start, yaml.SequenceStartEvent):
            return Items(done.children, done.location)
        entries: list[tuple[Scalar, Node]] = []
        inherited: list[tuple[Scalar, Node]] = []
        for key, value in zip(done.children[::2], done.children[1::2], strict=True):
            if not isinstance(key, Scalar):
                message = Message(
                    "syntax",
                    "a key must be a plain name. Remove the brackets, or put it in quotes.",
                )
                self._problems.append(Problem(key.location, message))
            elif key.text == "<<":
                if inherited:
                    message = Message(
                        "unread-input",
                        "there are two merge keys (<<) here, and programs differ on which wins.",
                    )
                    self._problems.append(Problem(key.location, message, "warning"))
                for other in value.items if isinstance(value, Items) else [value]:
                    inherited += other.entries if isinstance(other, Entries) else [(key, other)]
            elif entries and (logic := _rejoined(entries[-1], key, value)):
                entries[-1] = entries[-1][0], logic
            else:
                entries.append((key, value))
        taken = {key.text for key, _ in entries} if inherited else set()
        for key, value in inherited:
            if key.text not in taken:
                taken.add(key.text)
                entries.append((key, value))
        return Entries(entries, done.location)


def _rejoined(previous: tuple[Scalar, Node], key: Scalar, value: Node) -> Scalar | None:
    """Inside { }, YAML cuts ``atleast(2, A, B)`` at its commas. An open bracket shows that."""
    start = previous[1]
    if (
        isinstance(start, Scalar)
        and isinstance(value, Scalar)
        and not value.text
        and start.text.count("(") > start.text.count(")")
    ):
        return Scalar(f"{start.text}, {key.text}", start.location)
    return None
