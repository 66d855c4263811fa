"""What the records' annotations say of a written value: its shape, and its text in a form."""

import re
from collections.abc import Mapping
from functools import cache
from typing import Any, get_args, get_origin

from fha.model.project import Project
from fha.model.tabular import (
    holds_keys,
    holds_list,
    holds_number,
    is_record,
    is_yaml,
    list_items,
    options,
    sections,
    type_inside,
)
from fha.serialization.binding import NOTHING, clean_name
from fha.serialization.numbers import NumberError, parse_number
from fha.serialization.plain import to_plain
from fta.foundation.problems import NOWHERE, InputError
from fta.foundation.records import Record, keys_of
from importers.project_yaml.syntax import parse_yaml
from ssakit.editor.files.documents import Keys, plain_of
from ssakit.editor.files.splices import inline
from ssakit.editor.refusal import RefusedError

_AS_YAML_WRITES = re.compile(r"[0-9.]+(?:[eE][-+]?[0-9]+)?")
inner_type = cache(type_inside)


def type_of(path: Keys) -> Any:
    """The annotation of the value at ``path``, or None if the format has no such key."""
    annotation: Any = Project
    for step in path:
        annotation = inner_type(annotation, "" if is_mapping(annotation) else step)
    return annotation


@cache
def record_in(annotation: Any) -> type[Record] | None:
    """The record that a key holds, if it holds nothing else."""
    choices = options(annotation)
    return choices[0] if len(choices) == 1 and is_record(choices[0]) else None


@cache
def is_mapping(annotation: Any) -> bool:
    return all(get_origin(option) is Mapping for option in options(annotation))


def expanded(value: Any, annotation: Any) -> Any:
    """A value with its outermost short form spelt out: ``1000`` as ``{value: 1000}``."""
    kind = record_in(annotation)
    if value is None or isinstance(value, dict) or not (kind or is_mapping(annotation)):
        return value
    if value in NOTHING:
        return {}
    if kind:
        return {kind.SHORT_FORM: value} if kind.SHORT_FORM else value
    named = record_in(get_args(options(annotation)[0])[1])
    if named and "name" in keys_of(named) and isinstance(value, list):
        return {clean_name(name): {} for name in value if isinstance(name, str)}
    return value


def expanded_at(data: Any, path: Keys) -> Any:
    """The value at ``path`` of a document's data, found through any short forms."""
    for depth, step in enumerate(path, 1):
        if not isinstance(data, dict) or step not in data:
            return None
        data = data[step]
        if not isinstance(data, dict):
            data = expanded(data, type_of(path[:depth]))
    return data


def written(value: object, keyed: bool = False) -> Any:
    """A record or one of its values as a file would have it, with every number as text."""

    def as_text(plain: Any) -> Any:
        if isinstance(plain, dict):
            return {str(key): as_text(item) for key, item in plain.items()}
        if isinstance(plain, list):
            return list(map(as_text, plain))
        return str(plain).lower() if isinstance(plain, bool) else str(plain)

    return as_text(to_plain(value, keyed=keyed))


def has_lines(path: Keys) -> bool:
    """Whether this is a list of sentences, which commas do not divide."""
    annotation = type_of(path)
    own = path[0] not in sections() and path != ("tops",)
    return annotation == tuple[str, ...] and (own or path[-1] == "links")


def field_text(value: Any, path: Keys) -> str:
    """A value as its field shows it. ``typed_value`` reads it back."""
    annotation = type_of(path)
    if value is None:
        return ""
    if isinstance(value, str):
        if not holds_list(annotation):
            return value.strip()
        value = [value] if value else []
    if isinstance(value, list) and all(isinstance(item, str) for item in value):
        text = ("\n" if has_lines(path) else ", ").join(value)
        if (typed_value(text, path) or []) == value:
            return text
    return inline(value)


def typed_value(text: str, path: Keys) -> Any:
    """What to write for the text of a field. None, for a blank one, removes the key."""
    text, annotation = clean_name(text), type_of(path)
    if not text:
        return None
    if is_yaml(text, annotation):
        braced = holds_keys(annotation) and "\n" not in text and text[0] not in "[{"
        try:
            nodes = parse_yaml(f"{{{text}}}" if braced else text, NOWHERE, [])
        except InputError as error:
            raise RefusedError(error.problems[0].text) from None
        return plain_of(nodes[0]) if nodes else None
    if has_lines(path):
        return [line.strip() for line in text.splitlines() if line.strip()]
    if holds_list(annotation):
        return list_items(text) or None
    if holds_number(annotation) and not _AS_YAML_WRITES.fullmatch(text):
        try:
            return written(parse_number(text))
        except NumberError:
            pass  # It names a parameter, or else the analysis will say what is wrong with it.
    return text
