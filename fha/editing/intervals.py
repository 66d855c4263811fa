"""Intervals in months, days or flights, as the flight hours that they now come to."""

from dataclasses import replace
from typing import Any

from fha.model.fmea import FailureMode
from fha.model.project import Project
from fta.foundation.problems import Location, Message, Problem
from fta.foundation.records import FrozenMap, Interval, given, map_values
from fta.foundation.text import Text
from fta.model.events import Event
from fta.model.flight import HOURS_IN_A_YEAR, Flight
from fta.model.parameters import bind_parameters

_IN_A_YEAR = {"day": 365, "week": 365 / 7, "month": 12, "year": 1}
_WITHOUT_INTERVALS = ("gates", "conditions", "items", "functions")


def with_intervals(project: Project, problems: list[Problem]) -> Project:
    """The project with each interval converted for its present flight, and a note of how.

    Whatever changes the flight or a parameter calls this, so no conversion goes stale.
    """
    flight = project.flight
    notes: dict[Text, None] = {}

    def convert(interval: Interval, location: Location) -> float:
        hours, note = _hours(interval, flight)
        if hours is None:
            message = Message(
                "missing-value",
                "{interval} is calendar time, and nothing says how much the aircraft flies. Give "
                "the flight its hours_per_year, or give flight hours.",
                interval=interval.text,
            )
            problems.append(Problem(location, message))
            hours = HOURS_IN_A_YEAR
        elif note:
            notes[note] = None
        return interval if hours == interval else interval.as_hours(hours)

    sections = {k: v for k, v in given(project).items() if k not in _WITHOUT_INTERVALS}
    # Few among very many may hold an interval.
    rows, events = project.fmea.items(), project.events.items()
    sections["fmea"] = {n: row for n, row in rows if _is_timed(row)}
    sections["events"] = {n: e for n, e in events if e.weibull or _is_timed(e)}
    updates: dict[str, Any] = {}
    for key, old in sections.items():
        if (new := map_values(old, Interval, convert, project.at(key))) is not old:
            updates[key] = FrozenMap(getattr(project, key) | new) if isinstance(new, dict) else new
    if not updates and tuple(notes) == project.conversions:
        return project
    project = replace(project, **updates, conversions=tuple(notes))
    return bind_parameters(project, project.parameters, []) if "parameters" in updates else project


def _is_timed(record: Event | FailureMode) -> bool:
    return isinstance(record.check_interval, Interval)


def _hours(interval: Interval, flight: Flight) -> tuple[float | None, Text | None]:
    """The flight hours, if they can be known, and the sentence that shows the conversion."""
    if interval.period == "hour":
        return interval.count, None
    if interval.period == "flight":
        hours = interval.count * flight.length
        return hours, Text(
            "{interval} is {hours} flight hours, at {length} h a flight.",
            interval=interval.text,
            hours=hours,
            length=float(flight.length),
        )
    if flight.hours_per_year is None:
        return None, None
    hours = interval.count * flight.hours_per_year / _IN_A_YEAR[interval.period]
    return hours, Text(
        "{interval} is {hours} flight hours, at {yearly} flight hours a year.",
        interval=interval.text,
        hours=hours,
        yearly=float(flight.hours_per_year),
    )
