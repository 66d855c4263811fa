"""The uncertain numbers of a project. Each is drawn once in a sample, however often it is used."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from fha.model.project import Project
from fta.foundation.problems import Message, Problem, raise_errors
from fta.foundation.records import PROBABILITY, Named, Range, Record, given, keys_of, parts
from fta.model.events import DATA_KEYS, Event
from fta.model.formula import Formula
from fta.model.uncertainty import Uncertainty
from fta.uncertainty.variates import fault_of


class Use(NamedTuple):
    record: Record
    key: str
    range: Range | None


class Source(NamedTuple):
    """A parameter, an event's own number, or the one number of a common cause group's members."""

    name: str
    is_parameter: bool
    mean: float
    spread: Uncertainty
    uses: tuple[Use, ...]

    @property
    def limits(self) -> tuple[float, float]:
        """What all its uses allow."""
        ranges = [use.range for use in self.uses if use.range]
        low = max((each.low for each in ranges), default=-math.inf)
        return low, min((each.high for each in ranges), default=math.inf)


def sources_of(project: Project) -> list[Source]:
    problems: list[Problem] = []
    sources = [*_of_parameters(project, problems), *_of_events(project, problems)]
    raise_errors(problems)
    return sources


def _of_parameters(project: Project, problems: list[Problem]) -> Iterator[Source]:
    uncertain = {name: p for name, p in project.parameters.items() if p.uncertainty}
    uses = defaultdict(list)
    if uncertain:
        for name, use in _uses_in(project):
            uses[name].append(use)
    for name, parameter in uncertain.items():
        assert parameter.uncertainty
        if fault := fault_of(parameter.uncertainty, parameter.value):
            problems.append(Problem(parameter.at("uncertainty"), fault.under(parameter.title)))
        if any(use.key == "objective" for use in uses[name]):
            message = Message(
                "conflict",
                "{title} is an objective, so it is exact. Remove its uncertainty.",
                title=parameter.title,
            )
            problems.append(Problem(parameter.at("uncertainty"), message))
        if any(name in gate.logic.vote_parameters() for gate in project.gates.values()):
            message = Message(
                "conflict",
                "{title} is the count of a vote, so it is exact. Remove its uncertainty.",
                title=parameter.title,
            )
            problems.append(Problem(parameter.at("uncertainty"), message))
        if uses[name]:
            yield Source(name, True, parameter.value, parameter.uncertainty, tuple(uses[name]))


def _uses_in(record: Record) -> Iterator[tuple[str, Use]]:
    keys = keys_of(type(record))
    for key, value in given(record).items():
        for part in parts(value):
            if isinstance(part, Record):
                yield from _uses_in(part)
            elif isinstance(part, Named):
                yield part.parameter, Use(record, key, keys[key].range)
            elif isinstance(part, Formula):
                for operation in part.operations():
                    if isinstance(operation.order_factor, Named):
                        yield operation.order_factor.parameter, Use(record, key, PROBABILITY)


def _of_events(project: Project, problems: list[Problem]) -> Iterator[Source]:
    group_of = {name: g.members for g in project.common_causes.values() for name in g.members}
    for name, event in project.events.items():
        alike = [project.events.get(member, event) for member in group_of.get(name, [name])]
        if fault := _fault_of_event(event, alike, project):
            problems.append(Problem(event.at("uncertainty"), fault.under(event.title)))
        elif event.uncertainty and event is alike[0]:
            key = _key_of(event)
            uses = tuple(Use(member, key, keys_of(Event)[key].range) for member in alike)
            yield Source(name, False, getattr(event, key), event.uncertainty, uses)


def _key_of(event: Event) -> str:
    return next((key for key in (*DATA_KEYS, "frequency") if getattr(event, key) is not None), "")


def _spread_of(event: Event, project: Project) -> object:
    """What makes an event's number uncertain: its own spread, or a parameter by its name."""
    key = _key_of(event)
    value = getattr(event, key, None)
    if isinstance(value, Named) and project.parameters[value.parameter].uncertainty:
        return key, value.parameter
    return event.uncertainty and (key, event.uncertainty)


def _fault_of_event(event: Event, alike: list[Event], project: Project) -> Message | None:
    spread, key = _spread_of(event, project), _key_of(event)
    if spread != _spread_of(alike[0], project):
        return Message(
            "conflict",
            "its uncertainty differs from that of {name}, in the same common cause group. Give all "
            "the members the same one, on the same key.",
            name=alike[0].name,
        )
    if event.uncertainty is None:
        return None
    if not key:
        return Message(
            "missing-value",
            "its uncertainty needs a rate, mtbf, fit, probability or frequency to apply to. For "
            "any other number, make it a parameter and give that the uncertainty.",
        )
    if spread != (key, event.uncertainty):
        parameter = getattr(event, key).parameter
        return Message(
            "conflict",
            "both it and its parameter, {parameter}, have an uncertainty. Keep one.",
            parameter=parameter,
        )
    return fault_of(event.uncertainty, getattr(event, key))
