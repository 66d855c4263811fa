"""The project as sheets: what the workbook's reader and its writer must agree on.

All of it follows from the records' annotations, so a new key or section needs no code here.
"""

import re
import tomllib
from collections.abc import Mapping
from enum import Enum
from functools import cache, reduce
from pathlib import Path
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, TypeGuard, Union, get_args, get_origin

from fha.model.project import Project
from fta.foundation.records import Record, keys_of

MAX_ROWS, MAX_COLUMNS = 200_000, 1000
"""Of one sheet, counting those that hold something."""
SETTINGS = "settings"
PARTS = "parts"
"""With the settings, the one sheet that is not a section: the parts of all the predictions."""
CONTINUED = "(continued)"
"""Starts a row that holds the rest of the cells above, which were too long for Excel."""
YAML_MARK = "--- "
"""Starts a cell that is YAML whatever its column, for values that plain text cannot show."""
BLANKS = ("-", "–", "—", "−", "--")
"""What people type where there is nothing to say."""

_LIST_GAP = re.compile(r"[;\n]|(?<![0-9]),|,(?![0-9])")
_KEY_AND_VALUE = re.compile(r"^[\[{]|:\s")


@cache
def russian_titles() -> Mapping[str, Mapping[str, str]]:
    """The tables ``sheets``, ``words`` and ``keys``, each by the project format's own names."""
    path = Path(__file__).with_name("russian_titles.toml")
    return tomllib.loads(path.read_text(encoding="utf-8"))


def is_record(annotation: Any) -> TypeGuard[type[Record]]:
    return isinstance(annotation, type) and issubclass(annotation, Record)


def options(annotation: Any) -> tuple[Any, ...]:
    """The members of a union, or else the type itself."""
    if get_origin(annotation) is Annotated:
        return options(get_args(annotation)[0])
    if get_origin(annotation) in (Union, UnionType):
        members = (member for member in get_args(annotation) if member is not NoneType)
        return tuple(option for member in members for option in options(member))
    return (annotation,)


@cache
def sections() -> Mapping[str, type[Record]]:
    """The project's keys that hold named records. Each is a sheet, with a row for each record."""
    held = {key.name: get_args(key.type) for key in keys_of(Project).values()}
    return {
        name: types[1]
        for name, types in held.items()
        if get_origin(keys_of(Project)[name].type) is Mapping
        and is_record(types[1])
        and "name" in keys_of(types[1])
    }


def type_inside(annotation: Any, key: str) -> Any:
    """The type of a record's key or a mapping's entry, or None if there is no such thing."""
    for option in options(annotation):
        if get_origin(option) is Mapping:
            return get_args(option)[1]
        if is_record(option) and key in keys_of(option):
            return keys_of(option)[key].type
    return None


def type_at(annotation: Any, path: tuple[str, ...]) -> Any:
    """The same for a key and the keys inside it."""
    return reduce(type_inside, path, annotation)


def holds_number(annotation: Any) -> bool:
    return not {float, int}.isdisjoint(options(annotation))


@cache
def holds_list(annotation: Any) -> bool:
    return any(get_origin(option) is tuple for option in options(annotation))


@cache
def holds_keys(annotation: Any) -> bool:
    return any(
        get_origin(option) is Mapping
        or is_record(option)
        or (get_origin(option) is tuple and holds_keys(get_args(option)[0]))
        for option in options(annotation)
    )


@cache
def words_of(annotation: Any) -> tuple[str, ...]:
    """The words that a key takes, where it takes nothing else."""
    words: list[str] = []
    for option in options(annotation):
        if isinstance(option, type) and issubclass(option, Enum):
            words += (str(member.value) for member in option)
        elif option is bool:
            words += ("yes", "no")
        elif get_origin(option) is Literal:
            words += get_args(option)
        else:
            return ()
    return tuple(words)


def is_yaml(text: str, annotation: Any) -> bool:
    """Whether a cell of this type holds YAML, such as ``shape: 2, scale: 900`` or ``[A, B]``."""
    if holds_keys(annotation):
        return bool(_KEY_AND_VALUE.search(text))
    return holds_list(annotation) and text.startswith("[") and text.endswith("]")


def list_items(text: str) -> list[str]:
    """The items of a list typed in one cell. A comma between digits is a decimal comma.

    >>> list_items("taxi, climb at 2,5°; landing")
    ['taxi', 'climb at 2,5°', 'landing']
    """
    return [item for item in map(str.strip, _LIST_GAP.split(text)) if item]
