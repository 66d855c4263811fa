"""The charts of one top: what contributes most to it, and how it varies from flight to flight."""

import math

import numpy as np
from numpy.typing import NDArray

from fha.analysis.tops import Analysis
from fta.foundation.figures import Figure
from fta.foundation.text import Text
from fta.results import TopResult
from reports.plot import Band, Bar, Bars, Curve, Plot
from reports.tables.units import per_hour

_MOST_BARS = 6
_STRETCHES = 800
"""More than a chart has dots across."""
_MOST_TEETH = 40
"""More would run together, so their envelope is drawn."""
_STEPS = 60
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
    cycle = len(history) * flight.length
    notes: list[Text] = []
    # The history stops short of the life only where it starts to repeat.
    if flight.life_hours is not None and 2 * cycle <= flight.life_hours:
        notes.append(Text("The pattern repeats every {hours} h.", hours=float(cycle)))
        history = np.tile(history, 2)
    flights = _outline(history)
    hours = ((flights + 1) * flight.length).tolist()
    teeth = np.count_nonzero(history[1:] < history[:-1])
    band = _envelope(history, flight.length) if teeth > _MOST_TEETH else None
    curves = () if band else (Curve(top.name, hours, history[flights].tolist()),)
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
        curves=(*curves, Curve(mean, (hours[0], hours[-1]), (average, average))),
        band=band,
        limits=tuple(limits),
        from_zero=True,
        notes=tuple(notes),
    )


def _envelope(values: NDArray[np.float64], hours: float) -> Band:
    """Steps that no flight lies above or below."""
    starts = np.unique(np.linspace(0, len(values), _STEPS, endpoint=False).astype(np.intp))
    ends = np.append(starts[1:], len(values))
    x = np.column_stack([np.maximum(starts, 1), ends]).ravel() * hours
    low, high = (np.repeat(way.reduceat(values, starts), 2) for way in (np.minimum, np.maximum))
    return Band(Text("From the best flight to the worst"), x.tolist(), low.tolist(), high.tolist())


def _outline(values: NDArray[np.float64]) -> NDArray[np.intp]:
    """The places of the ends, and of the lowest and the highest value in each short stretch."""
    length = math.ceil(len(values) / _STRETCHES)
    stretches = np.pad(values, (0, -len(values) % length), mode="edge").reshape(-1, length)
    starts = length * np.arange(len(stretches))
    extremes = (starts + stretches.argmin(axis=1), starts + stretches.argmax(axis=1))
    return np.unique(np.concatenate([*extremes, [0, len(values) - 1]]))
