"""Ties each FMES line to its basic events, and through them to the failure conditions."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from fha.model.fmes import FmesLine
from fha.review.safety_case import SafetyCase
from fta.model.events import Event


class TracedLine(NamedTuple):
    """A line, the events that stand for it, and the conditions whose trees have those."""

    line: FmesLine
    events: tuple[Event, ...]
    conditions: tuple[str, ...]


def traced_lines(case: SafetyCase) -> Iterator[TracedLine]:
    """An event stands for the line that its ``data_from`` names, or else its name or its label."""
    if not case.project.fmea and not case.project.fmes:
        return
    events = defaultdict(list)
    for event in case.project.events.values():
        line = case.fmes.find(event.data_from)
        line = line or case.fmes.find(event.name) or case.fmes.find(event.label)
        if line and event.is_failure:
            events[line.name].append(event)
    for line in case.fmes:
        own = events[line.name]
        results = case.results_with(event.name for event in own)
        yield TracedLine(line, tuple(own), tuple(result.id for result in results))
