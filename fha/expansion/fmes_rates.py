"""Gives events their rates from the FMES."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from fha.model.fmes import Fmes, FmesLine
from fha.model.project import Project
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.model.events import Event
from fta.model.tree import FaultTree


def with_fmes_rates(tree: FaultTree, project: Project) -> FaultTree:
    """Give its rate to each event whose ``data_from`` names an FMES line."""
    if not project.fmea and not project.fmes:
        return tree
    fmes = Fmes(project)
    users = defaultdict(list)
    for event in tree.events.values():
        if line := fmes.find(event.data_from):
            users[line.name].append(event)
    return tree.updated(event for line in fmes for event in _with_rate(users[line.name], line))


def _with_rate(events: list[Event], line: FmesLine) -> Iterator[Event]:
    """Two events of one line are two like parts. Meant as one, their AND is far too low."""
    rate, notes = line.rate, []
    if len(events) > 1:
        notes.append(
            Text(
                "{events} each take the whole rate of FMES line {line}, as separate failures.",
                events=some_of(event.name for event in events),
                line=line.name,
            )
        )
    return (replace(event, rate=rate, notes=(*event.notes, *notes)) for event in events)
