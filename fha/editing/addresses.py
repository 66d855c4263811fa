"""The names by which a user points at one value: ``A_CHECK``, ``PUMP.rate``, ``flight.hours``."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple, get_args

from fha.model.project import Project
from fta.foundation.problems import NOWHERE, InputError, Message, Problem
from fta.foundation.records import FrozenMap, Record, given, keys_of
from fta.foundation.spelling import did_you_mean
from fta.foundation.text import Text
from fta.foundation.wording import either
from fta.model.events import DATA_KEYS, Event

_SOURCES_OF_DATA = (*DATA_KEYS, "weibull", "data_from")
_OF_THE_READING = ("reading", "settled", "doubts")


class Address(NamedTuple):
    """The keys and names that lead from the project to a value, and that value's type."""

    path: tuple[str, ...]
    annotation: Any

    def value_in(self, project: Project) -> Any:
        value: Any = project
        for step in self.path:
            value = value[step] if isinstance(value, dict) else getattr(value, step)
        return value


def find(project: Project, target: str) -> Address:
    """The one value that ``target`` names. Its section can be left out where that is clear."""
    found = list(_inside(project, Project, target, ()))
    if not found:
        for key, section in given(project).items():
            if isinstance(section, dict) and key not in _OF_THE_READING:
                found += _inside(section, keys_of(Project)[key].type, target, (key,))
    if len(found) == 1:
        return found[0]
    if found:
        choices = either(".".join(address.path) for address in found)
        raise InputError(
            Problem(
                NOWHERE,
                Message(
                    "ambiguous",
                    "{target} could mean {choices}. Write it in full.",
                    target=target,
                    choices=choices,
                ),
            )
        )
    owner = target.rpartition(".")[0]
    known = [*project.parameters, *project.events, *project.gates, "flight.hours"]
    known += [f"{owner}.{key}" for key in keys_of(Event)] if owner in project.events else []
    remedy = did_you_mean(target, known) or Text("Name a parameter, or a key such as PUMP.rate.")
    raise InputError(
        Problem(
            NOWHERE,
            Message("undefined-name", "{target} names no value in the project.", target=target)
            + remedy,
        )
    )


def refuse_reading(keys: Iterable[str]) -> None:
    """These keys say how the files were read, which a later change cannot make otherwise."""
    for key in keys:
        if key in _OF_THE_READING:
            message = Message(
                "bad-argument",
                "{key} cannot be changed once the files are read. Change it in the project's "
                "file, or give the reading with --map, and load the files again.",
                key=key,
            )
            raise InputError(Problem(NOWHERE, message))


def _inside(value: object, annotation: Any, text: str, path: tuple[str, ...]) -> Iterator[Address]:
    # Names may have dots of their own, so every dot is tried as the end of the first step.
    for end in [*(index for index, sign in enumerate(text) if sign == "."), len(text)]:
        step, rest = text[:end], text[end + 1 :]
        if isinstance(value, Record) and step in keys_of(type(value)):
            if step == "name" and path:
                continue
            inner, inner_type = getattr(value, step), keys_of(type(value))[step].type
        elif isinstance(value, dict) and step in value:
            inner, inner_type = value[step], get_args(annotation)[1]
        else:
            continue
        rest = rest or _main_key(inner)
        if rest:
            yield from _inside(inner, inner_type, rest, (*path, step))
        elif not isinstance(inner, Record | dict):
            yield Address((*path, step), inner_type)


def _main_key(value: object) -> str:
    """The key that an element's bare name stands for."""
    if isinstance(value, Event):
        return next((key for key in (*DATA_KEYS, "state") if key in given(value)), "rate")
    return value.SHORT_FORM if isinstance(value, Record) else ""


def put(holder: Any, path: tuple[str, ...], value: object) -> Any:
    """A copy of ``holder`` with the value at ``path`` replaced. None clears a record's key."""
    step, rest = path[0], path[1:]
    if isinstance(holder, dict):
        return FrozenMap(holder | {step: put(holder[step], rest, value) if rest else value})
    if rest:
        return replace(holder, **{step: put(getattr(holder, step), rest, value)})
    if value is None:
        value = keys_of(type(holder))[step].default
    elif isinstance(holder, Event) and step in _SOURCES_OF_DATA:
        data: dict[str, Any] = dict.fromkeys(_SOURCES_OF_DATA) | {step: value}
        return replace(holder, **data, mission_hours=None)
    return replace(holder, **{step: value})
