"""Gives events their rates and check intervals from the FMES."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from fha.model.fmea import FailureMode
from fha.model.fmes import Fmes, FmesLine
from fha.model.project import Project
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.model.events import Event
from fta.model.flight import Flight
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
    fed = (_with_rate(users[line.name], line, project.flight) for line in fmes)
    return tree.updated(event for events in fed for event in events)


def _with_rate(events: list[Event], line: FmesLine, flight: Flight) -> Iterator[Event]:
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
    for event in events:
        yield _with_interval(replace(event, rate=rate, notes=(*event.notes, *notes)), line, flight)


def _with_interval(event: Event, line: FmesLine, flight: Flight) -> Event:
    """A latent mode makes the whole event latent, which errs on the safe side."""

    def hours(holder: Event | FailureMode) -> float:
        interval = holder.check_interval
        return (flight.life_hours or math.inf) if interval == "life" else interval or flight.length

    row = max(line.rows, key=hours, default=None)
    if row is None or row.check_interval is None or hours(row) <= hours(event):
        return event
    note = Text(
        "{event} is taken to be latent for {hours} h, as FMEA row {row} says.",
        event=event.name,
        hours=float(hours(row)),
        row=row.name,
    )
    return replace(
        event,
        check_interval=row.check_interval,
        exposure=None,
        phases=(),
        notes=(*event.notes, note),
    )
