"""Events and parameters. MEF has one mission, and so no flights, checks or frequencies."""

import math
from collections import Counter
from typing import assert_never
from xml.etree.ElementTree import Element

from fha.model.project import Project
from fta.foundation.problems import Location
from fta.foundation.records import Named, map_numbers
from fta.model.events import Event, EventKind
from fta.model.laws import Latent, Law, Varying, worst_probability
from fta.model.tree import FaultTree
from fta.model.uncertainty import Z_95, Distribution, Uncertainty
from reports.export.mef.losses import Losses
from reports.export.mef.markup import definition, node, number
from reports.export.mef.names import Identifiers


def _whole_parameters(project: Project, tree: FaultTree) -> set[str]:
    """The parameters that the file can name at every use, so that changing one there is safe."""
    uses: Counter[str] = Counter()

    def count(use: Named, _: Location) -> float:
        uses[use.parameter] += 1
        return use

    map_numbers(project, count)
    exclusive = {name for group in tree.exclusive for name in group}
    for name, event in tree.events.items():
        if name in project.events and name not in exclusive:
            value = event.rate if event.probability is None else event.probability
            if isinstance(value, Named) and not (event.uncertainty or event.computed_law):
                uses[value.parameter] -= 1
    return {name for name, others in uses.items() if not others}


class Data:
    """Writes events, and the parameters that they use.

    With ``fixed_time``, the flight's length is in the file. Otherwise it is the solver's
    mission time.
    """

    def __init__(self, project: Project, tree: FaultTree, fixed_time: bool) -> None:
        self.losses = Losses()
        self._parameters = project.parameters
        self._whole = _whole_parameters(project, tree)
        self._flight = project.flight
        self._identifiers = Identifiers(project.parameters)
        self._time = self._identifiers.fresh("flight-hours") if fixed_time else ""
        self._used: dict[str, bool] = {}
        """Whether each parameter in use is anywhere a probability."""

    def event(self, event: Event, identifier: str) -> Element:
        if event.kind is EventKind.HOUSE:
            state = node("constant", value="true" if event.state else "false")
            return definition(
                "house-event", identifier, state, event.name, event.label, event.extra
            )
        remarks = [event.assumption, *map(str, event.notes)]
        body = self._expression(event, remarks)
        attributes = {
            **event.extra,
            **{key: ", ".join(values) for key, values in event.attributes.items()},
        }
        own = {
            "flavor": _flavor(event.kind),
            "frequency": "" if event.frequency is None else f"{event.frequency:.15g}",
            "source": event.source,
            "assumption": " ".join(filter(None, remarks)),
        }
        attributes |= {key: text for key, text in own.items() if text}
        return definition("basic-event", identifier, body, event.name, event.label, attributes)

    def _expression(self, event: Event, remarks: list[str]) -> Element | None:
        law, flight, rate = event.law(self._flight), self._flight, event.rate_per_hour
        if law is None:
            self.losses.no_data.append(event.name)
            return None
        if event.frequency is not None:
            self.losses.frequencies.append(event.name)
            return number(event.frequency) if event.frequency <= 1 else None
        if isinstance(law, Varying):
            self.losses.varying.append(event.name)
            remarks.append("It is taken at its worst flight.")
        if event.computed_law is None and event.probability is not None:
            return self._value(event, event.probability, is_probability=True)
        if event.computed_law is None and rate is not None:
            return node("exponential", self._value(event, rate), self._hours(event, law))
        if event.uncertainty:
            self.losses.uncertainties.append(event.name)
        if not event.is_development_error:
            remarks.append(f"Its probability is that of a flight of {flight.length:g} h.")
        return number(worst_probability(law, flight))

    def _hours(self, event: Event, law: Law) -> Element:
        flight = self._flight
        if isinstance(law, Latent):
            return number(law.most_flights_hidden(flight.life_hours) * event.hours_at_risk(flight))
        if event.exposure is not None or event.phases:
            return number(event.hours_at_risk(flight))
        return node("parameter", name=self._time) if self._time else node("system-mission-time")

    def _value(self, event: Event, value: float, is_probability: bool = False) -> Element:
        if isinstance(value, Named) and value.parameter in self._whole:
            self._used[value.parameter] = self._used.get(value.parameter, False) or is_probability
            return node("parameter", name=self._identifiers[value.parameter])
        # The spread of an MTBF is not that of its rate, and a group's parts share one draw.
        own = event.mtbf is None and event.fit is None and not event.notes
        deviate = _deviate(value, event.uncertainty, is_probability) if own else None
        if deviate is None and event.uncertainty:
            self.losses.uncertainties.append(event.name)
        return number(value) if deviate is None else deviate

    def parameters(self) -> list[Element]:
        """Those that the events written so far name."""
        elements = []
        if self._time:
            hours, mark = number(self._flight.length), {"ssakit-flight": "hours"}
            elements.append(definition("parameter", self._time, hours, attributes=mark))
        for name, parameter in self._parameters.items():
            body = None
            if name in self._used:
                body = _deviate(parameter.value, parameter.uncertainty, self._used[name])
            if body is None and parameter.uncertainty:
                self.losses.uncertainties.append(name)
            if name in self._used:
                body = number(parameter.value) if body is None else body
                identifier = self._identifiers[name]
                elements.append(definition("parameter", identifier, body, name, parameter.label))
        return elements


def _deviate(mean: float, spread: Uncertainty | None, is_probability: bool) -> Element | None:
    """A deviate with this mean, unless SCRAM would refuse it as able to leave its range."""
    if spread is None or mean <= 0:
        return None
    factor, shape, low, high = spread.error_factor, spread.shape, spread.low, spread.high
    arguments: tuple[float, ...] = ()
    if factor is not None and factor > 1:
        sigma = math.log(factor) / Z_95
        if not is_probability or mean * math.exp(3 * sigma - sigma**2 / 2) < 1:
            arguments = mean, factor, 0.95
    elif low is not None and high is not None:
        centred = low < high and math.isclose((low + high) / 2, mean, rel_tol=1e-12)
        if centred and (high <= 1 or not is_probability):
            arguments = low, high
    elif shape is not None and not is_probability:
        if spread.distribution is Distribution.GAMMA:
            arguments = shape, mean / shape
        elif mean < 1:
            arguments = shape, shape * (1 - mean) / mean
    return node(f"{spread.distribution}-deviate", *map(number, arguments)) if arguments else None


def _flavor(kind: EventKind) -> str:
    match kind:
        case EventKind.UNDEVELOPED:
            return "undeveloped"
        case EventKind.CONDITION:
            return "conditional"
        case EventKind.BASIC | EventKind.HOUSE | EventKind.DEVELOPMENT_ERROR:
            return ""
        case _:
            assert_never(kind)
