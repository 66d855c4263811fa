"""The definitions of a model, as parts of a project."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from fha.model.doubts import Choice
from fha.model.project import Project
from fta.foundation.problems import InputError, Location, Message, Problem
from fta.foundation.records import EMPTY, FrozenMap
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.model.common_cause import CommonCauseGroup
from fta.model.events import Event, EventKind
from fta.model.flight import Flight
from fta.model.parameters import Parameter
from fta.model.tree import Gate
from importers.answers import EXTRA
from importers.elements import Elements
from importers.mef.definitions import (
    OWN_NAME,
    Definition,
    Definitions,
    attributes_of,
    content,
    label_of,
    truth_of,
)
from importers.mef.event_data import with_data
from importers.mef.expressions import Expressions, Growth, Value, parameters_behind
from importers.mef.formulas import Formulas
from importers.mef.groups import read_group, section
from importers.mef.spread import uncertainty_of
from importers.reading import Reading, Source
from importers.xml_document import Element

_LAWS_WITH_A_PAST = ("Weibull", "periodic-test", "GLM")
_FLAVORS = {"undeveloped": EventKind.UNDEVELOPED, "conditional": EventKind.CONDITION}


def read_model(sources: Sequence[Source], reading: Reading) -> list[Project]:
    """A part for each file, so that merging compares what two files say of one name."""
    alone = len(reading.inputs) == len(sources)
    definitions = Definitions(sources, reading)
    if not definitions.by_file and definitions.left_out:
        message = Message(
            "unsupported",
            "the model has only event trees or their parts, which ssakit does not compute. Write "
            "each sequence as an AND gate of its initiating event and its failures.",
        )
        raise InputError(Problem(sources[0].at(), message))
    if not definitions.by_file:
        message = Message(
            "nothing-to-do",
            "the model has no fault tree and no data. Also give the files that have them.",
        )
        raise InputError(Problem(sources[0].at(), message))
    stated = _stated_flight(definitions)
    hours = reading.settings.hours or stated.hours or reading.flight_hours
    model = _Model(definitions, reading, hours, frozenset())
    parts = model.parts()
    if folded := parameters_behind(model.folded):
        # Were such a parameter kept, changing it would change only some of its events.
        parts = _Model(definitions, reading, hours, folded).parts()
        message = Message(
            "assumed",
            "these parameters are used in expressions, so their values are put in wherever they "
            "are used, and cannot be changed from outside: {listed}.",
            listed=some_of(sorted(folded)),
        )
        reading.problems.append(Problem(sources[0].at(), message, "note"))
    if alone and not any(d.kind in ("basic-event", "CCF-group") for d in definitions):
        parts.append(_undeclared(parts, model.formulas.not_basic, reading))
    _record_doubts(model.doubtful, reading)
    reading.doubts += definitions.doubts
    return [replace(part, flight=stated) for part in parts]


def _record_doubts(doubtful: Mapping[tuple[str, bool], list[Definition]], reading: Reading) -> None:
    for (what, is_unit), definitions in doubtful.items():
        names = some_of(definition.name for definition in definitions)
        if is_unit:
            seen = Text(
                "values in {unit} are taken as they stand, and not converted: {events}.",
                unit=what,
                events=names,
            )
            advice = Text("Give them in hours, or per hour.")
        else:
            seen = Text(
                "the {law} law is evaluated for one mission from new, and later flights may be "
                "worse: {events}.",
                law=what,
                events=names,
            )
            advice = Text(
                "For an average over flights, give a check_interval or weibull in a project."
            )
        choice = Choice(what, EXTRA, Text("that is what is meant"))
        reading.doubt(definitions[0].at(), seen, choice, advice=advice)


def _stated_flight(definitions: Definitions) -> Flight:
    if definitions.flight is None:
        return Flight()
    parameter = definitions.flight
    hours = Expressions(definitions, 1.0).inside(parameter.element, parameter).number
    return Flight(hours=float(hours), location=parameter.at())


def _undeclared(parts: Sequence[Project], not_basic: set[str], reading: Reading) -> Project:
    """The events of a model that is logic alone, which the format need not declare.

    Where a model declares some, a name that it leaves out is more likely a slip, and an error.
    """
    known = {name for part in parts for name in (*part.gates, *part.events)}
    known |= not_basic | reading.unreadable
    events: dict[str, Event] = {}
    for gate in (gate for part in parts for gate in part.gates.values()):
        for name in gate.logic.names():
            if name not in known and name not in events:
                events[name] = Event(name=name, location=gate.location)
    if events:
        message = Message(
            "missing-value",
            "no basic event is defined, so these have no data: {events}. For probabilities, also "
            "give the file or table that has them.",
            events=some_of(events),
        )
        reading.problems.append(Problem(parts[0].location, message, "warning"))
    return Project(events=FrozenMap(events))


class _Model:
    def __init__(
        self, definitions: Definitions, reading: Reading, hours: float, unnamed: frozenset[str]
    ) -> None:
        self.folded: list[Value] = []
        """The values that went into some number which does not name them."""
        self.doubtful: dict[tuple[str, bool], list[Definition]] = defaultdict(list)
        """What uses each unit (true) or law (false) that may give too low a figure."""
        self._definitions = definitions
        self._reading = reading
        self._hours = hours
        self._unnamed = unnamed
        self.formulas = Formulas(definitions)
        self._expressions = Expressions(definitions, hours, unnamed)

    def parts(self) -> list[Project]:
        """A group's members stand in a part of their own, since a file may also describe them."""
        parts = []
        for file, defined in self._definitions.by_file.items():
            parts.append(self._part(file, [d for d in defined if d.kind != "CCF-group"]))
            if groups := [d for d in defined if d.kind == "CCF-group"]:
                parts.append(self._part(file, groups))
        return parts

    def _part(self, file: str, defined: Sequence[Definition]) -> Project:
        elements = Elements(self._reading.problems)
        for definition in defined:
            try:
                for element in self._elements(definition):
                    elements.add(element)
            except InputError as error:
                self._reading.problems += error.problems
                self._reading.unreadable.add(definition.name)
        for added in self.formulas.added.values():
            elements.add(added)
        self.formulas.added.clear()
        return replace(
            elements.project(Location(file)),
            name=self._definitions.title,
            assumptions=tuple(self._definitions.left_out),
        )

    def _elements(
        self, definition: Definition
    ) -> Sequence[Gate | Event | Parameter | CommonCauseGroup]:
        if definition.kind == "gate":
            return [self._gate(definition)]
        if definition.kind == "basic-event":
            return [self._basic_event(definition)]
        if definition.kind == "house-event":
            return [_house_event(definition)]
        if definition.kind == "parameter":
            return self._parameter(definition)
        return self._group(definition)

    def _gate(self, gate: Definition) -> Gate:
        formulas = content(gate.element)
        if len(formulas) != 1:
            message = Message(
                "bad-logic",
                "has {count} formulas. Give it one, such as <and> or <or>.",
                count=len(formulas),
            )
            raise gate.fault(gate.element, message)
        extra = _extra(gate.element)
        return Gate(
            name=gate.name,
            label=label_of(gate.element),
            logic=self.formulas.read(formulas[0], gate),
            extra=FrozenMap(extra) if extra else EMPTY,
            location=gate.at(),
        )

    def _basic_event(self, definition: Definition) -> Event:
        element = definition.element
        if [child.tag for child in element.children] == ["float"]:
            # Nearly every event of a large model, so it is built in one step.
            probability = self._expressions.inside(element, definition).number
            return Event(name=definition.name, probability=probability, location=definition.at())
        extra = _extra(element)
        flavor = extra.pop("flavor") if extra.get("flavor") in _FLAVORS else ""
        event = Event(
            name=definition.name,
            label=label_of(element),
            kind=_FLAVORS.get(flavor, EventKind.BASIC),
            source=extra.pop("source", ""),
            assumption=extra.pop("assumption", ""),
            extra=FrozenMap(extra),
            location=definition.at(),
        )
        if not content(element):
            return event
        value = self._expressions.inside(element, definition)
        self._note_doubts(value, definition)
        return with_data(event, value, self._hours, self.folded)

    def _note_doubts(self, value: Value, definition: Definition) -> None:
        for unit in sorted(value.units):
            self.doubtful[unit, True].append(definition)
        if value.operation in _LAWS_WITH_A_PAST and value.growth is not Growth.NONE:
            self.doubtful[value.operation, False].append(definition)

    def _parameter(self, definition: Definition) -> list[Parameter]:
        """One that follows the mission time, or only renames another, is put in where used."""
        try:
            value = self._expressions.of_parameter(definition)
        except InputError as error:
            # It may serve only an event tree. Any use in a fault tree raises it as an error.
            self._reading.problems += (replace(p, level="warning") for p in error.problems)
            return []
        if not value.is_own_number or definition.name in self._unnamed:
            return []
        return [
            Parameter(
                name=definition.name,
                value=value.number,
                uncertainty=uncertainty_of(value),
                label=label_of(definition.element),
                location=definition.at(),
            )
        ]

    def _group(self, group: Definition) -> list[Event | CommonCauseGroup]:
        names = self._definitions.members(group)
        try:
            section(group, "members")
            value = self._expressions.inside(section(group, "distribution"), group)
            record = read_group(group, names, self._expressions, self.folded)
        except InputError:
            self._reading.unreadable.update(names)
            raise
        self._note_doubts(value, group)
        member = with_data(Event(name="", location=group.at()), value, self._hours, self.folded)
        return [record, *(replace(member, name=name) for name in names)]


def _extra(element: Element) -> dict[str, str]:
    attributes = attributes_of(element)
    attributes.pop(OWN_NAME, None)
    return attributes


def _house_event(house: Definition) -> Event:
    states = [truth_of(constant, house) for constant in content(house.element)]
    if len(states) > 1:
        raise house.fault(
            house.element, Message("conflict", "has more than one constant. Keep one of them.")
        )
    return Event(
        name=house.name,
        label=label_of(house.element),
        kind=EventKind.HOUSE,
        state=any(states),
        assumption="" if states else "The file gives it no state, which in MEF means false.",
        extra=FrozenMap(_extra(house.element)),
        location=house.at(),
    )
