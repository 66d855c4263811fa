"""The elements of one file, gathered by name."""

from typing import TypeVar

from fha.model.project import Project
from fta.foundation.problems import Location, Message, Problem
from fta.foundation.records import FrozenMap
from fta.model.common_cause import CommonCauseGroup
from fta.model.events import Event
from fta.model.parameters import Parameter
from fta.model.tree import Gate

E = TypeVar("E", Gate, Event, Parameter, CommonCauseGroup)


class Elements:
    """A name may be defined twice only in the same way."""

    def __init__(self, problems: list[Problem]) -> None:
        self.gates: dict[str, Gate] = {}
        self.events: dict[str, Event] = {}
        self._parameters: dict[str, Parameter] = {}
        self._groups: dict[str, CommonCauseGroup] = {}
        self._problems = problems

    def add(self, element: Gate | Event | Parameter | CommonCauseGroup) -> None:
        if isinstance(element, Gate):
            self._add(self.gates, element)
        elif isinstance(element, Event):
            self._add(self.events, element)
        elif isinstance(element, Parameter):
            self._add(self._parameters, element)
        else:
            self._add(self._groups, element)

    def _add(self, known: dict[str, E], element: E) -> None:
        first = known.setdefault(element.name, element)
        if first is not element and first != element:
            message = Message(
                "duplicate-name",
                "{title} is also defined at {location}, differently. Rename or remove one of them.",
                title=element.title,
                location=first.location,
            )
            self._problems.append(Problem(element.location, message))

    def project(self, location: Location) -> Project:
        return Project(
            parameters=FrozenMap(self._parameters),
            gates=FrozenMap(self.gates),
            events=FrozenMap(self.events),
            common_causes=FrozenMap(self._groups),
            location=location,
        )
