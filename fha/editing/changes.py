"""Copies of a project with some of its values changed."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from fha.editing.addresses import Address, find, put, refuse_reading
from fha.editing.intervals import with_intervals
from fha.editing.validation import validated
from fha.model.project import Project
from fha.serialization.binding import Binder
from fha.serialization.nodes import node_of
from fha.serialization.plain import to_plain
from fta.foundation.problems import NOWHERE, InputError, Location, Message, Problem, raise_errors
from fta.foundation.records import (
    POSITIVE,
    Interval,
    Named,
    Record,
    check_records,
    given,
    keys_of,
    map_numbers,
)
from fta.foundation.text import Text
from fta.model.assumptions import length_notes
from fta.model.events import DATA_KEYS
from fta.model.flight import Flight
from fta.model.parameters import bind_parameters


class Variation:
    """Makes many copies of one project that differ in the same few values."""

    def __init__(self, project: Project, targets: Sequence[str]) -> None:
        self.project = project
        self.targets = tuple(targets)
        self.addresses = tuple(find(project, target) for target in targets)
        refuse_reading(address.path[0] for address in self.addresses)
        if len({address.path for address in self.addresses}) < len(targets):
            message = Message(
                "bad-argument",
                "one value is named twice among {targets}. Name it once.",
                targets=", ".join(targets),
            )
            raise InputError(Problem(NOWHERE, message))
        changed = {a.path[1] for a in self.addresses if a.path[0] == "parameters"}
        uses = parameter_uses(project) if changed else {}
        if unused := sorted(changed - uses.keys()):
            name = unused[0]
            message = Message(
                "bad-argument",
                "nothing uses parameter {name}, so changing it would have no effect.",
                name=name,
            )
            raise InputError(Problem(project.parameters[name].location, message))
        own = (_element_of(project, address.path) for address in self.addresses)
        self._elements = tuple(dict.fromkeys([*own, *(e for n in changed for e in uses[n])]))

    def read(self, values: Sequence[object]) -> tuple[object, ...]:
        """The values in the types of their keys, read as a file's would be."""
        problems: list[Problem] = []
        typed = []
        for target, address, value in zip(self.targets, self.addresses, values, strict=True):
            if value is None and not _can_be_cleared(self.project, address.path):
                problems.append(
                    Problem(
                        NOWHERE,
                        Message(
                            "missing-value", "{target} needs a value. Give one.", target=target
                        ),
                    )
                )
            node = node_of(value, NOWHERE)
            binder = Binder(problems)
            typed.append(
                None if value is None else binder.bind_value(address.annotation, node, target)
            )
        raise_errors(problems)
        return tuple(typed)

    def apply(self, values: Sequence[object]) -> Project:
        """The copy with these typed values. Only the elements that change are checked."""
        project = self.project
        for address, value in zip(self.addresses, values, strict=True):
            project = put(project, address.path, value)
        problems: list[Problem] = []
        for path in self._elements:
            element = _element_at(project, path)
            bound = bind_parameters(element, project.parameters, problems)
            if isinstance(bound, Flight):
                bound = _phases_fitted(self.project.flight, bound)
            project = project if bound is element else put(project, path, bound)
        if project.conversions or any(isinstance(value, Interval) for value in values):
            project = with_intervals(project, problems)
        for path in self._elements:
            if isinstance(element := _element_at(project, path), Record):
                problems += check_records(element)
        names = project.events if project.flight is not self.project.flight else self._events
        for name in names:
            problems += project.events[name].check_against(project.flight)
        raise_errors(problems)
        return project

    @property
    def _events(self) -> list[str]:
        return [path[1] for path in self._elements if path[0] == "events"]


def _phases_fitted(old: Flight, new: Flight) -> Flight:
    """A new length acts as --time does, unless the phases are changed with it."""
    if new.phases != old.phases or new.length == old.length or new.length not in POSITIVE:
        return new
    return replace(new, phases=old.lasting(new.length).phases)


def _element_at(project: Project, path: tuple[str, ...]) -> object:
    section = getattr(project, path[0])
    return section[path[1]] if path[1:] else section


def _element_of(project: Project, path: tuple[str, ...]) -> tuple[str, ...]:
    return path[:2] if isinstance(getattr(project, path[0]), dict) else path[:1]


def _can_be_cleared(project: Project, path: tuple[str, ...]) -> bool:
    holder: Any = project
    for step in path[:-1]:
        holder = holder[step] if isinstance(holder, dict) else getattr(holder, step)
    return isinstance(holder, Record) and not keys_of(type(holder))[path[-1]].required


def parameter_uses(project: Project) -> dict[str, list[tuple[str, ...]]]:
    """For each parameter in use, the paths of the elements that use it."""
    uses: dict[str, list[tuple[str, ...]]] = {}
    for key, section in given(project).items():
        elements = section.items() if isinstance(section, dict) else [(None, section)]
        for name, element in elements:
            path = (key,) if name is None else (key, name)

            def note(use: Named, _: Location, path: tuple[str, ...] = path) -> float:
                uses.setdefault(use.parameter, []).append(path)
                return use

            map_numbers(element, note)
    return uses


def revalidated(project: Project) -> Project:
    """A changed copy, checked as a whole."""
    return validated(replace(project, warnings=()))


def with_values(project: Project, values: Mapping[str, object]) -> Project:
    """A valid copy with these values. Its results say what was overridden."""
    variation = Variation(project, list(values))
    typed = variation.read(list(values.values()))
    changed = variation.apply(typed)
    notes = (
        _overridden(target, shown(address.value_in(changed)), _replaced(project, address))
        for target, address in zip(values, variation.addresses, strict=True)
    )
    lengths = length_notes(project.flight, changed.flight, changed.events.values())
    checked = revalidated(replace(changed, notes=(*project.notes, *notes, *lengths)))
    return replace(checked, warnings=tuple(dict.fromkeys(project.warnings + checked.warnings)))


def _overridden(target: str, value: float | str, old: Text | float | str) -> Text:
    if old == shown(None):
        return Text("{target} is set to {value} for this run.", target=target, value=value)
    return Text(
        "{target} is set to {value} for this run, in place of {old}.",
        target=target,
        value=value,
        old=old,
    )


def _replaced(project: Project, address: Address) -> Text | float | str:
    """What stood at this address. A new rate also cuts an event off from its calculation."""
    section, *inner = address.path
    is_data = section == "events" and inner[-1] in DATA_KEYS
    if is_data and (source := project.events[inner[0]].data_from):
        return Text("the data from {name}", name=source)
    return shown(address.value_in(project))


def shown(value: object) -> float | str:
    """A value as a message or a table gives it."""
    if isinstance(value, Interval):
        return value.text
    if isinstance(value, float):
        return float(value)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, tuple):
        return ", ".join(str(shown(item)) for item in value) or "—"
    return "—" if value in (None, "") else str(to_plain(value))
