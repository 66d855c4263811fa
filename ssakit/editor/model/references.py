"""The places in which one element names another."""

import re
from collections.abc import Callable, Iterator, Mapping
from functools import cache, lru_cache
from typing import Any

from fha.model.tabular import holds_number, sections
from fta.foundation.records import keys_of
from fta.model.formula import (
    AND_WORDS,
    BARE_NAME,
    NOT_WORDS,
    OR_WORDS,
    QUOTED_NAME,
    quote,
    unquoted,
)
from rams.sections import RamsSections
from ssakit.editor.files.documents import Keys, Piece
from ssakit.editor.model.draft import Draft, Imported, parts_of
from ssakit.editor.model.schema import expanded, inner_type, is_mapping, type_of

Sections = tuple[str, ...]

_CALCULATIONS = tuple(name for name in keys_of(RamsSections) if name != "part_types")
IN_LOGIC = ("gates", "events", "diagrams", *_CALCULATIONS)
"""The sections whose names can stand in a tree."""
_PARAMETERS = ("parameters",)
_NAMING_KEYS: Mapping[str, Sections] = {
    **dict.fromkeys(("logic", "blocks", "links", "places"), IN_LOGIC),
    **dict.fromkeys(("top", "tops", "variants", "monitor", "members", "events"), IN_LOGIC),
    **dict.fromkeys(("function", "parent"), ("functions",)),
    **dict.fromkeys(("condition", "causes", "contributes_to"), ("conditions",)),
    **dict.fromkeys(("data_from", "achieved_by", "use"), ("fmes", *_CALCULATIONS)),
    "type": ("part_types",),
    "subject": tuple(sections()),
}
_NAMING_IN_ONE_SECTION = {
    ("closures", "claim"): IN_LOGIC,
    ("closures", "inputs"): IN_LOGIC,
    ("events", "item"): ("items",),
    ("fmea", "effect"): ("fmes",),
}
_LOGIC_WORD = re.compile(rf"(=\s*|(?i:atleast)\(\s*)?({QUOTED_NAME}|{BARE_NAME})(?=(\s*[(=])?)")
_DIAGRAM_WORD = re.compile(rf"""()({QUOTED_NAME}|(?:(?!<?->|(?<=-)>)[^\s(),;="])+)(\()?""")
_WORDS = {"logic": _LOGIC_WORD} | dict.fromkeys(("blocks", "links", "places"), _DIAGRAM_WORD)
_OPERATORS = AND_WORDS + OR_WORDS + NOT_WORDS
_PART_MARK = re.compile(r"[./\[]")

Change = Callable[[Sections, str], str]
"""Gives the name that is to stand in place of one from these sections."""


def named_by(path: Keys) -> Sections:
    """The sections whose names the value at ``path`` may have."""
    return _named_by(path[0], path[-1], type_of(path))


@cache
def _named_by(section: str, key: str, annotation: Any) -> Sections:
    if annotation is None:
        return ()
    if holds_number(annotation) or annotation == tuple[float, ...]:
        return _PARAMETERS
    if section not in sections() and section != key:
        return ()
    # A group's events have a place in its name, so an acceptance may name the group too.
    extra = ("common_causes",) if key == "events" else ()
    return _NAMING_IN_ONE_SECTION.get((section, key)) or (*_NAMING_KEYS.get(key, ()), *extra)


def _changes(
    value: Any, path: Keys, key: str, annotation: Any, change: Change
) -> Iterator[tuple[Keys, Any]]:
    """Each value inside this one that ``change`` alters. ``key`` is the record's key above it."""
    value = expanded(value, annotation)
    if isinstance(value, dict):
        by_name = is_mapping(annotation)
        for step, inner in value.items():
            if inner_annotation := inner_type(annotation, "" if by_name else step):
                own = key if by_name else step
                yield from _changes(inner, (*path, step), own, inner_annotation, change)
    elif targets := _named_by(path[0], key, annotation):
        items = value if isinstance(value, list) else [value]
        new = [_with_names(i, key, targets, change) if isinstance(i, str) else i for i in items]
        if new != items:
            yield path, new if isinstance(value, list) else new[0]


def _with_names(text: str, key: str, targets: Sections, change: Change) -> str:
    if key not in _WORDS:
        new = change(targets, text.strip())
        return text if new == text.strip() else new

    def word(match: re.Match[str]) -> str:
        before, spelt, after = match.groups("")
        if spelt.casefold() == "atleast" or after or spelt.casefold() in _OPERATORS:
            return match[0]
        name = unquoted(spelt) if re.fullmatch(QUOTED_NAME, spelt) else spelt
        new = change(_PARAMETERS if before else targets, name)
        return match[0] if new == name else before + quote(new)

    return _WORDS[key].sub(word, text)


def stems(name: str) -> list[str]:
    """What a name may be a part of, the longest first: ``PUMP.undetected``, ``FC-1/taxi``."""
    return [name[: mark.start()] for mark in _PART_MARK.finditer(name)][::-1]


def _names_inside(name: str) -> list[str]:
    return [name, *stems(name), *name.partition("[")[2].removesuffix("]").split(", ")]


@lru_cache(maxsize=1024)
def _mentions(layer: Piece | Imported) -> Mapping[str, list[tuple[Keys, Sections, str]]]:
    """By name: the element that may mean it, the sections that it means, and the name in full."""
    found: dict[str, list[tuple[Keys, Sections, str]]] = {}
    for path, value in parts_of(layer.data):

        def note(targets: Sections, name: str, path: Keys = path) -> str:
            if targets is not _PARAMETERS or not name[:1].isdigit():
                for inside in _names_inside(name):
                    found.setdefault(inside, []).append((path, targets, name))
            return name

        list(_changes(value, path, path[0], type_of(path), note))
    return found


def users(draft: Draft, element: Keys) -> list[Keys]:
    """The elements, and the other keys of the project, that name this one or a part of it."""
    section, name = element
    layers: list[Piece | Imported] = [*draft.pieces, draft.imported]
    return list(
        dict.fromkeys(
            path
            for layer in layers
            for path, targets, whole in _mentions(layer).get(name, ())
            if section in targets and (whole == name or not draft.section_of(whole, targets))
        )
    )


def with_new_name(draft: Draft, element: Keys, new: str) -> Draft:
    """The draft with an element renamed, wherever it is named."""
    section, old = element

    def change(targets: Sections, name: str) -> str:
        if section not in targets or (name != old and draft.section_of(name, targets)):
            return name
        start, bracket, members = name.partition("[")
        if name == old or old in stems(name):
            return new + name.removeprefix(old)
        if bracket and members.endswith("]"):
            renamed = (new if each == old else each for each in members[:-1].split(", "))
            return f"{start}[{', '.join(renamed)}]"
        return name

    changes: dict[Keys, Any] = {}
    for path in users(draft, element):
        changes.update(_changes(draft.value(path), path, path[0], type_of(path), change))
    return draft.changed(changes).renamed(element, new)
