"""Sections and expressions, as a script gives them, turned into a project's elements."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from fha.editing.elements import with_elements as with_plain_elements
from fha.model.project import Project
from fta.foundation.problems import NOWHERE, InputError, Location, Message, Problem
from fta.model.formula import Reference
from ssakit.arguments import unpacked, wrong_type
from ssakit.logic import Logic, flattened, name_of

_SECTIONS_OF_LOGIC = ("events", "gates")


def with_elements(
    project: Project, elements: Iterable[object], sections: Mapping[str, object], origin: Location
) -> Project:
    """A valid copy with these elements and sections, and with whatever their expressions use."""
    data = {key: unpacked(value) for key, value in sections.items() if key != "format"}
    listed = [data.pop(key) for key in _SECTIONS_OF_LOGIC if isinstance(data.get(key), list)]
    named = [_element(item) for item in flattened([*elements, *listed])]
    found = list(named)
    data = {key: plain(value, found, key) for key, value in data.items()}
    meant = {name_of(element, "") for element in named}
    for section in _SECTIONS_OF_LOGIC:
        if isinstance(written := data.get(section), dict):
            meant.update(written)
    brought = []
    for section, name, keys in _definitions(found):
        definition = plain(keys, found)
        entries = data.setdefault(section, {})
        if not isinstance(entries, dict) or entries.setdefault(name, definition) != definition:
            message = Message(
                "duplicate-name",
                "{name} is defined in two different ways. Use one definition for both.",
                name=name,
            )
            raise InputError(Problem(NOWHERE, message))
        if name in getattr(project, section) and name not in meant:
            brought.append((section, name))
    changed = with_plain_elements(project, data, origin)
    for section, name in brought:
        # An old variable would otherwise quietly undo a later change, such as a higher rate.
        if getattr(project, section)[name] != getattr(changed, section)[name]:
            message = Message(
                "conflict",
                "an expression brings another {name} than the project has. Write {other_name} in "
                "quotes to keep the project's, or pass the new one to with_elements by itself.",
                name=name,
                other_name=repr(name),
            )
            raise InputError(Problem(origin, message))
    return changed


def _element(item: object) -> Logic:
    if not isinstance(item, Logic):
        remedy = "Give sections by keyword: events={'A': {'rate': 1e-5}}."
        raise wrong_type("an element", "an event or a gate", item, remedy)
    if not item._section:
        raise InputError(
            Problem(
                NOWHERE,
                Message(
                    "missing-value", "{item} has no name. Give it one: gate('TOP', ...).", item=item
                ),
            )
        )
    return item


def plain(value: object, found: list[Logic], key: object = "") -> Any:
    """Dictionaries, lists and scalars. Each expression becomes text, and is added to ``found``."""
    if isinstance(value, Logic):
        found.append(value)
        # Outside logic, a name is written without its quotes.
        return str(value) if key in ("logic", "gates") else name_of(value, "")
    value = unpacked(value)
    if isinstance(value, Mapping):
        return {
            plain(k, found) if isinstance(k, Logic) else k: plain(
                item, found, key if key == "gates" and isinstance(item, Logic) else k
            )
            for k, item in value.items()
        }
    return [plain(item, found) for item in value] if isinstance(value, list) else value


def _definitions(pending: list[Logic]) -> Iterator[tuple[str, str, Mapping[str, object]]]:
    """Each named element once, breadth first. The caller may add to ``pending`` meanwhile."""
    seen = set()
    for logic in pending:
        if logic not in seen:
            seen.add(logic)
            pending += logic._inputs
            if isinstance(logic._formula, Reference) and logic._section:
                yield logic._section, logic._formula.name, logic._keys
