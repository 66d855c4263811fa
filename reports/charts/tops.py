"""The charts of one top: what contributes most to it, and how it varies from flight to flight."""

import math

import numpy as np
from numpy.typing import NDArray

from fha.analysis.tops import Analysis
from fta.foundation.figures import Figure
from fta.foundation.text import Text
from fta.results import TopResult
from reports.plot import Bar, Bars, Curve, Plot
from reports.tables.units import per_hour

_MOST_BARS = 6
_STRETCHES = 800
"""More than a chart has dots across."""
_LEAST_SWING = 1.05
_FURTHEST_OBJECTIVE = 5
"""An objective more than this many times the peak would flatten the curve, so is not drawn."""


def contributors(analysis: Analysis, top: TopResult) -> Bars | None:
    """The events of the highest criticality. One event alone makes no chart."""
    ranked = [(item.event, item.criticality) for item in top.importance if item.criticality]
    if len(ranked) < 2:
        return None
    events = analysis.solver.tree.events
    bars = tuple(
        Bar(": ".join(filter(None, (name, events[name].label))), 100 * share)
        for name, share in ranked[:_MOST_BARS]
    )
    notes: tuple[Text, ...] = ()
    if len(bars) < len(top.importance):
        count = len(top.importance)
        notes = (Text("The first {shown} of {count} events.", shown=len(bars), count=count),)
    axis = Text("Fall in the result if the event never occurred, %")
    return Bars("contributors", Text("Main contributors"), axis, bars, notes=notes)


def saw_tooth(analysis: Analysis, top: TopResult, objective: float | None) -> Plot | None:
    """The figure of each flight. There is no chart where the worst is close to the average."""
    average, worst = top.per_flight_hour.average, top.per_flight_hour.worst
    if average is None or worst is None or worst <= average * _LEAST_SWING:
        return None
    flight = analysis.project.flight
    history = np.asarray(analysis.solver.history(top.name)) / flight.length
    if not len(history):
        return None
    flights = _outline(history)
    hours, figures = ((flights + 1) * flight.length).tolist(), history[flights].tolist()
    notes: list[Text] = []
    # The history stops short of the life only where it starts to repeat.
    if flight.life_hours is not None and 2 * hours[-1] <= flight.life_hours:
        notes.append(Text("The pattern repeats every {hours} h.", hours=hours[-1]))
        hours += [hours[-1] + later for later in hours]
        figures *= 2
    mean = Text("Average, {figure}", figure=Figure(average, objective))
    limits = []
    if objective is not None and objective <= _FURTHEST_OBJECTIVE * worst:
        limits.append((Text("Objective for the average, {figure}", figure=objective), objective))
    operating = analysis.project.resolved_basis().per == "operating hour"
    return Plot(
        name="history",
        title=Text("Probability between checks"),
        x_title=Text("Operating hours") if operating else Text("Flight hours"),
        y_title=Text("Probability {unit}", unit=per_hour(analysis.project)),
        curves=(
            Curve(top.name, hours, figures),
            Curve(mean, (hours[0], hours[-1]), (average, average)),
        ),
        limits=tuple(limits),
        from_zero=True,
        notes=tuple(notes),
    )


def _outline(values: NDArray[np.float64]) -> NDArray[np.intp]:
    """The places of the ends, and of the lowest and the highest value in each short stretch."""
    length = math.ceil(len(values) / _STRETCHES)
    stretches = np.pad(values, (0, -len(values) % length), mode="edge").reshape(-1, length)
    starts = length * np.arange(len(stretches))
    extremes = (starts + stretches.argmin(axis=1), starts + stretches.argmax(axis=1))
    return np.unique(np.concatenate([*extremes, [0, len(values) - 1]]))
