"""The parts of a project, from several files, joined into one."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import reduce
from typing import Any, TypeVar

from fha.model.project import Project
from fta.foundation.problems import Message, Problem
from fta.foundation.records import EMPTY, FrozenMap, Named, Record, given, keys_of
from fta.foundation.text import Text
from fta.model.events import Event
from fta.model.parameters import bind_parameters

R = TypeVar("R", bound=Record)


def merge(parts: Sequence[Project], problems: list[Problem]) -> Project:
    """One project, with its parameters bound. A name means the same thing in every part.

    One part may add keys to another's element, such as the rate of an event that the other
    only names. Two values for one key are an error.
    """

    def join(first: Project, second: Project) -> Project:
        return _joined(first, second, problems)

    parameters = reduce(join, (Project(parameters=part.parameters) for part in parts)).parameters
    bound = (
        bind_parameters(replace(part, parameters=EMPTY), parameters, problems) for part in parts
    )
    return replace(reduce(join, bound), parameters=parameters)


def _differ(old: object, new: object) -> bool:
    """Two parameters differ even while they have the same value."""
    return old != new or len({v.parameter for v in (old, new) if isinstance(v, Named)}) > 1


def _stated(record: Record) -> dict[str, Any]:
    """Its keys, with the defaults that are written out: ``share: 1`` conflicts with 0.1."""
    keys = keys_of(type(record))
    defaults = {
        name: key.default
        for name in record.key_locations
        if (key := keys.get(name))
        and isinstance(key.default, str | int | float)
        and key.default != ""
    }
    return defaults | given(record)


def _joined(first: R, second: R, problems: list[Problem]) -> R:
    ours, theirs = _stated(first), _stated(second)

    def conflict(key: str) -> None:
        problems.extend(_conflict(first, second, key))

    updates: dict[str, Any] = {}

    def reconcile(key: str, old: object, new: object) -> None:
        if _differ(old, new):
            conflict(key)
        elif isinstance(new, Named):
            updates[key] = new  # It must follow its parameter, whichever file comes first.

    together = first.TOGETHER
    if ours.keys() & together and theirs.keys() & together:
        for key in together:
            reconcile(key, ours.get(key), theirs.pop(key, None))
    for key, value in theirs.items():
        old = ours.get(key)
        if old is None:
            updates[key] = value
        elif isinstance(old, Record) and type(old) is type(value):
            updates[key] = _joined(old, value, problems)
        elif isinstance(old, dict) and isinstance(value, dict):
            updates[key], agree = _joined_mappings(old, value, problems)
            if not agree:
                conflict(key)
        elif isinstance(first, Project) and isinstance(old, tuple):
            updates[key] = (*old, *(item for item in value if item not in old))
        else:
            reconcile(key, old, value)
    if isinstance(second, Event) and second.mission_hours:
        updates["mission_hours"] = second.mission_hours
    locations = {key: second.at(key) for key in theirs} | {key: first.at(key) for key in ours}
    location = first.location if first.location.file else second.location
    return replace(first, **updates, location=location, key_locations=FrozenMap(locations))


def _conflict(first: R, second: R, key: str) -> Iterator[Problem]:
    differs = Message(
        "conflict",
        "{title} has a different {key} at {location}.",
        title=second.title,
        key=key,
        location=first.at(key),
    )
    if not keys_of(type(first))[key].prose:
        remedy = Text("Make the two definitions the same, or keep only one.")
        yield Problem(second.at(key), differs + remedy)
    elif not isinstance(first, Project):  # Each file may well have a title of its own.
        yield Problem(second.at(key), differs + Text("That one is used."), "warning")


def _joined_mappings(
    first: dict[Any, Any], second: dict[Any, Any], problems: list[Problem]
) -> tuple[FrozenMap[Any, Any], bool]:
    """The entries of both, and whether the plain values that they share agree."""
    entries, agree = dict(first), True
    for name, value in second.items():
        old = entries.setdefault(name, value)
        if old is not value and isinstance(old, Record):
            entries[name] = _joined(old, value, problems)
        elif old is not value and old != value:
            agree = False
    return FrozenMap(entries), agree
