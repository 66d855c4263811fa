"""What a MEF file does not say of its project, in words."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from fha.model.project import Project
from fta.foundation.problems import NOWHERE, Message, Problem
from fta.foundation.records import given
from fta.foundation.text import Text
from fta.foundation.wording import some_texts
from fta.model.tree import FaultTree

_WRITTEN = ("name", "flight", "parameters", "gates", "events", "tops", "doubts")
_SPELT_OUT = ("diagrams", "common_causes")


@dataclass
class Losses:
    """The names of the elements of which something could not be written."""

    varying: list[str] = field(default_factory=list)
    frequencies: list[str] = field(default_factory=list)
    no_data: list[str] = field(default_factory=list)
    uncertainties: list[str] = field(default_factory=list)
    votes: list[str] = field(default_factory=list)


def losses(
    project: Project, tree: FaultTree, lost: Losses, renamed: Mapping[str, str], fixed_time: bool
) -> Iterator[Problem]:
    """A warning where a figure or some content is lost, and a note where only a form is."""
    sections, written = given(project), project.events.values()
    warnings: dict[Text, Sequence[Text | str]] = {
        Text(
            "MEF cannot average over flights, so each of these events is written at its worst "
            "flight. Without NOT gates, the result is no lower than that of the worst flight"
        ): lost.varying,
        Text(
            "MEF has no frequencies. These initiators are written as independent probabilities, or "
            "with no value where that is above 1"
        ): lost.frequencies,
        Text("these events have no data, so a solver can give only cut sets"): lost.no_data,
        Text("the uncertainty of these is left out"): lost.uncertainties,
        Text(
            "these events take their data from a calculation or an FMES line, and only its result "
            "is written"
        ): [event.name for event in tree.events.values() if event.data_from],
        Text("these development errors are written as events of probability 0"): [
            event.name for event in written if event.is_development_error
        ],
        Text("MEF has no place for these parts of the project, which are left out"): [
            key for key in sections if key not in _WRITTEN + _SPELT_OUT
        ],
    }
    notes: dict[Text, Sequence[Text | str]] = {
        Text("these are written as plain gates and events, with the same result"): [
            *project.diagrams,
            *project.common_causes,
            *(event.name for event in written if event.name in tree.gates),
            *lost.votes,
            *(name for group in tree.exclusive for name in group),
        ],
        Text("these inhibit and priority gates are written as AND, with the same result"): [
            name
            for name, gate in project.gates.items()
            if any(operation.operator.is_ordered for operation in gate.logic.operations())
        ],
        Text(
            "MEF does not allow some names, so they are changed, and restored when ssakit reads "
            "the file"
        ): [
            Text("{name} as {identifier}", name=name, identifier=identifier)
            for name, identifier in renamed.items()
        ],
    }
    levels: tuple[Literal["warning", "note"], ...] = ("warning", "note")
    for level, lists in zip(levels, (warnings, notes), strict=True):
        for what, names in lists.items():
            if names:
                message = Message(
                    "not-exported", "{what}: {names}.", what=what, names=some_texts(names)
                )
                yield Problem(NOWHERE, message, level)
    if fixed_time:
        hours = f"{project.flight.length:g}"
        message = Message(
            "not-exported",
            "the file holds one flight of {hours} h, whatever mission time a solver is given.",
            hours=hours,
        )
        yield Problem(NOWHERE, message, "note")
    elif any(event.rate_per_hour is not None for event in tree.events.values()):
        message = Message(
            "not-exported",
            "no flight length is given, so the rates act over the solver's mission time. For "
            "ssakit's one hour, run SCRAM with --mission-time 1.",
        )
        yield Problem(NOWHERE, message, "note")
