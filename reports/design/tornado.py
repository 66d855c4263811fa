"""A tornado as a table, charts and typed fields."""

from dataclasses import dataclass

from fha.design.tornado import Tornado
from fta.foundation.figures import Figure
from fta.foundation.text import Text
from reports.design.sweep import limit_line
from reports.plot import Bar, Bars
from reports.table import Cell, Column, Link, Table, table
from reports.tables.units import per_hour

_MOST_BARS = 15


def tables(tornado: Tornado) -> list[Table]:
    columns = [
        Column(Text("Condition")),
        Column(Text("Varied")),
        Column(Text("Lower value")),
        Column(Text("Higher value")),
        Column(Text("Result at the lower")),
        Column(Text("Result at the higher")),
    ]
    limits = {subject.name: subject.limit for subject in tornado.subjects}
    rows: list[list[Cell]] = [
        [
            Link(swing.subject),
            swing.target,
            *swing.values,
            *(Figure(figure, limits[swing.subject]) for figure in swing.figures),
        ]
        for swing in tornado.swings
    ]
    unit = Text("The figures are average probabilities {unit}.", unit=per_hour(tornado.project))
    return [table("tornado", Text("Sensitivity"), columns, rows, (unit, *tornado.notes))]


def charts(tornado: Tornado) -> list[Bars]:
    found = []
    for subject, baseline in zip(tornado.subjects, tornado.baseline, strict=True):
        swings = [swing for swing in tornado.swings if swing.subject == subject.name]
        cut = Text("The widest {shown} of {count} are drawn.", shown=_MOST_BARS, count=len(swings))
        # A limit far outside the bars would squeeze them to nothing.
        reach = 2 * max((max(swing.figures) for swing in swings), default=0)
        if swings:
            found.append(
                Bars(
                    name=subject.name,
                    title=Text("What moves {subject}", subject=subject.name),
                    x_title=Text("Average {unit}", unit=per_hour(tornado.project)),
                    bars=tuple(
                        Bar(s.target, s.figures[1], s.figures[0]) for s in swings[:_MOST_BARS]
                    ),
                    baseline=baseline,
                    limits=tuple(line for line in limit_line(subject) if line[1] <= reach),
                    notes=(tornado.notes[0], cut)
                    if len(swings) > _MOST_BARS
                    else tornado.notes[:1],
                )
            )
    return found


@dataclass(frozen=True)
class SwingEntry:
    name: str
    varied: str
    values: tuple[float, float]
    per_flight_hour: tuple[float, float]


@dataclass(frozen=True)
class TornadoFields:
    swings: tuple[SwingEntry, ...]
    notes: tuple[str, ...]


def fields(tornado: Tornado) -> TornadoFields:
    swings = (SwingEntry(s.subject, s.target, s.values, s.figures) for s in tornado.swings)
    return TornadoFields(tuple(swings), tuple(map(str, tornado.notes)))
