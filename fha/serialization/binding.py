"""Nodes to records, by following the records' type annotations.

Every fault is collected and the reading goes on, so that the user sees them all at once.
"""

import math
import re
import unicodedata
from collections.abc import Mapping
from enum import Enum
from functools import cache
from types import NoneType, UnionType
from typing import Any, Literal, TypeVar, Union, cast, get_args, get_origin

from fha.serialization.intervals import parse_interval
from fha.serialization.nodes import Entries, Items, Node, Scalar
from fha.serialization.numbers import NumberError, parse_number
from fta.foundation.problems import Message, Problem
from fta.foundation.records import FrozenMap, Interval, Named, Record, keys_of, made
from fta.foundation.spelling import did_you_mean
from fta.foundation.text import Text
from fta.model.formula import Formula
from fta.model.formula_parser import FormulaError, parse_formula

R = TypeVar("R", bound=Record)

TRUTH = dict.fromkeys(("true", "yes", "on", "1", "да", "истина"), True) | dict.fromkeys(
    ("false", "no", "off", "0", "нет", "ложь"), False
)
NOTHING = ("", "~", "null")
_LIKE_A_NUMBER = re.compile(r"[-+−.,]?[0-9]")
_BAD_NUMBER = Named(math.nan, "")
"""Stands in for a number that has its error already, and raises no further ones."""


class _UnreadableError(Exception):
    """A value cannot be used. Its problem has been recorded."""


def clean_name(text: str) -> str:
    """A name without the differences that cannot be seen: outer spaces, and composed letters."""
    return unicodedata.normalize("NFC", text).strip()


@cache
def _shape(annotation: Any) -> tuple[Any, tuple[Any, ...]]:
    origin = get_origin(annotation)
    return (Union if origin is UnionType else origin), get_args(annotation)


@cache
def _required(kind: Any) -> list[str]:
    return [name for name, key in keys_of(kind).items() if key.required]


@cache
def _is_a(annotation: Any, base: type) -> bool:
    return isinstance(annotation, type) and issubclass(annotation, base)


class Binder:
    """Reads records. ``unreadable`` gets the names of those that had to be left out."""

    def __init__(self, problems: list[Problem]) -> None:
        self.problems = problems
        self.unreadable: set[str] = set()

    def bind(self, kind: type[R], node: Node) -> R | None:
        """The record that ``node`` describes, or None if a required key is unusable."""
        try:
            return self._record(kind, node, None)
        except _UnreadableError:
            return None

    def bind_value(self, annotation: Any, node: Node, what: Text | str) -> Any:
        """One value of this type, or None if it is unusable. Messages call it ``what``."""
        try:
            return self._value(annotation, node, what)
        except _UnreadableError:
            return None

    def _fault(self, node: Node, message: Message) -> _UnreadableError:
        self.problems.append(Problem(node.location, message))
        return _UnreadableError()

    def _record(self, kind: type[R], node: Node, name: Scalar | None) -> R:
        keys = dict(keys_of(kind))
        values: dict[str, Any] = {}
        if name is not None:
            values["name"] = name.text
            del keys["name"]
        title = kind.called(name.text if name else "")
        if isinstance(node, Scalar) and node.text in NOTHING:
            node = Entries([], node.location)
        elif not isinstance(node, Entries) and kind.SHORT_FORM:
            node = Entries([(Scalar(kind.SHORT_FORM, node.location), node)], node.location)
        elif not isinstance(node, Entries):
            some = ", ".join(list(keys)[:5])
            raise self._fault(
                node,
                Message(
                    "syntax",
                    "{title} needs keys with values. Its keys include {some}.",
                    title=title,
                    some=some,
                ),
            )
        locations = {}
        entries = self._unique(node, title)
        for key, value in entries:
            if key.text not in keys:
                self._fault(key, _unknown_key(key.text, value, keys).of(title))
                continue
            locations[key.text] = key.location
            annotation = keys[key.text].type
            if annotation is str and isinstance(value, Scalar):
                values[key.text] = clean_name(value.text)
                continue
            try:
                values[key.text] = self._value(annotation, value, _called(kind, title, key.text))
            except _UnreadableError:
                continue
        absent = [key for key in _required(cast(Any, kind)) if key not in values]
        for key_name in absent:
            if key_name not in locations:
                self._fault(
                    name or node,
                    Message(
                        "missing-value",
                        "{title} has no {key_name}. Add it.",
                        title=title,
                        key_name=key_name,
                    ),
                )
        if absent:
            raise _UnreadableError
        values.update(location=(name or node).location, key_locations=FrozenMap(locations))
        return made(kind, values)

    def _unique(self, node: Entries, title: Text | str) -> list[tuple[Scalar, Node]]:
        first: dict[str, tuple[Scalar, Node]] = {}
        for written, value in node.entries:
            text = clean_name(written.text)
            key = written if text == written.text else Scalar(text, written.location)
            if key.text in first:
                self._fault(
                    key,
                    Message(
                        "duplicate-name",
                        "{title} has the duplicate key {text}, first given at {location}. Remove "
                        "or rename one of them.",
                        title=title,
                        text=key.text,
                        location=first[key.text][0].location,
                    ),
                )
            else:
                first[key.text] = key, value
        return list(first.values())

    def _value(self, annotation: Any, node: Node, what: Text | str) -> Any:
        origin, arguments = _shape(annotation)
        if origin is Union:
            return self._value(_choose(arguments, node), node, what)
        if origin is Mapping:
            return self._mapping(arguments[0], arguments[1], node, what)
        if origin is tuple:
            if isinstance(node, Scalar) and not node.text:
                return ()
            items = node.items if isinstance(node, Items) else [node]
            return tuple(self._value(arguments[0], item, what) for item in items)
        if _is_a(annotation, Record):
            return self._record(annotation, node, None)
        if not isinstance(node, Scalar):
            found = Text("a list") if isinstance(node, Items) else Text("keys of its own")
            raise self._fault(
                node,
                Message(
                    "syntax",
                    "{what} must be a single value, but has {found}. Put text in quotes.",
                    what=what,
                    found=found,
                ),
            )
        return self._scalar(annotation, node, what)

    def _mapping(self, key_type: Any, value_type: Any, node: Node, what: Text | str) -> Any:
        named = _is_a(value_type, Record) and "name" in keys_of(value_type)
        if isinstance(node, Scalar) and node.text in NOTHING:
            return FrozenMap()
        if named and isinstance(node, Items) and all(isinstance(n, Scalar) for n in node.items):
            names = [item for item in node.items if isinstance(item, Scalar)]
            node = Entries([(name, Scalar("", name.location)) for name in names], node.location)
        if not isinstance(node, Entries):
            raise self._fault(
                node,
                Message(
                    "syntax", "{what} must be lines of NAME: value, with no dashes.", what=what
                ),
            )
        mapping = {}
        for key, value in self._unique(node, what):
            try:
                if not key.text:
                    raise self._fault(
                        key,
                        Message(
                            "missing-value",
                            "{what} has an entry with no name. Give it one.",
                            what=what,
                        ),
                    )
                if named:
                    mapping[key.text] = self._record(value_type, value, key)
                else:
                    read_key = self._scalar(key_type, key, Text("{what}: a key", what=what))
                    mapping[read_key] = self._value(
                        value_type, value, Text("{what}: {text}", what=what, text=key.text)
                    )
            except _UnreadableError:
                self.unreadable.add(key.text)
        return FrozenMap(mapping)

    def _scalar(self, annotation: Any, node: Scalar, what: Text | str) -> Any:
        text = clean_name(node.text)
        if annotation is str:
            return text
        if annotation is float:
            return self._number(node, what)
        if not text:
            raise self._fault(
                node,
                Message(
                    "missing-value", "{what} has no value. Give one, or remove the key.", what=what
                ),
            )
        if annotation is Formula:
            try:
                return parse_formula(text)
            except FormulaError as error:
                raise self._fault(node, error.message.under(what)) from None
        if annotation is int:
            number = self._number(node, what)
            if number is _BAD_NUMBER:
                raise _UnreadableError
            if isinstance(number, Interval) or not number.is_integer():
                raise self._fault(
                    node,
                    Message(
                        "bad-number",
                        "{what} is {text}, but must be a whole number.",
                        what=what,
                        text=text,
                    ),
                )
            return int(number)
        return self._word(annotation, Scalar(text, node.location), what)

    def _word(self, annotation: Any, node: Scalar, what: Text | str) -> Any:
        word = node.text.casefold()
        if annotation is bool:
            if word in TRUTH:
                return TRUTH[word]
            choices = ["true", "false"]
        elif _is_a(annotation, Enum):
            try:
                return annotation(word)
            except ValueError:
                choices = [member.value for member in annotation]
        else:
            choices = list(_shape(annotation)[1])
            if word in choices:
                return word
        raise self._fault(
            node,
            Message(
                "unknown-value", "{what} is {text}, which is unknown.", what=what, text=node.text
            )
            + did_you_mean(word, choices)
            + Text("Use one of: {choices}.", choices=", ".join(choices)),
        )

    def _number(self, node: Scalar, what: Text | str) -> float:
        text = clean_name(node.text)
        if text in NOTHING:
            self._fault(
                node,
                Message(
                    "missing-value",
                    "{what} has no value. Give a number, or remove the key.",
                    what=what,
                ),
            )
            return _BAD_NUMBER
        try:
            interval = parse_interval(text) if not text[-1].isdigit() else None
            return parse_number(text) if interval is None else interval
        except NumberError as error:
            if not _LIKE_A_NUMBER.match(text):
                return Named(math.nan, text)
            self._fault(node, error.message.after(Text("{what} is {text}", what=what, text=text)))
            return _BAD_NUMBER


def _called(kind: type[Record], title: Text, key: str) -> Text | str:
    """A value as messages call it. A section needs no project, and logic is the gate itself."""
    annotation = keys_of(kind)[key].type
    if kind.IS_ROOT and _shape(annotation)[0] is Mapping:
        return key
    return title if annotation is Formula else Text("{event}: {text}", event=title, text=key)


def _choose(options: tuple[Any, ...], node: Node) -> Any:
    """The member of a union that fits the shape of the node, or else the first, to complain."""
    if len(options) == 2 and options[1] is NoneType:
        return options[0]
    usable = [option for option in options if option is not NoneType]
    words = [option for option in usable if _shape(option)[0] is Literal]
    for option in words:
        if isinstance(node, Scalar) and node.text.strip().casefold() in _shape(option)[1]:
            return option
    others = [option for option in usable if option not in words] or usable

    def shape_of(option: Any) -> type:
        if _shape(option)[0] is tuple:
            return Items
        return Entries if _shape(option)[0] is Mapping or _is_a(option, Record) else Scalar

    return next((option for option in others if isinstance(node, shape_of(option))), others[0])


def _unknown_key(key: str, value: Node, keys: Mapping[str, object]) -> Message:
    if isinstance(value, Scalar) and not value.text and ":" in key:
        remedy = Text("Put a space after the colon.")
    elif isinstance(value, Scalar) and not value.text:
        remedy = did_you_mean(key, keys) or (
            Text(
                "Inside {{ }}, a comma ends the value: put text with commas in quotes, and write "
                "numbers with a decimal point."
            )
        )
    else:
        remedy = did_you_mean(key, keys) or Text("The known keys are {keys}.", keys=", ".join(keys))
    return Message("unknown-key", "has the unknown key {key}.", key=key) + remedy
