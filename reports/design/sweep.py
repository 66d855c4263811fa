"""A sweep as a table, plots and typed fields."""

from dataclasses import dataclass

from fha.design.evaluator import Subject
from fha.design.sweep import Sweep
from fta.foundation.figures import Figure
from fta.foundation.text import Text
from reports.plot import Curve, Plot
from reports.table import Cell, Column, Table, table, yes_or_no
from reports.tables.fha import IN_DOUBT
from reports.tables.units import per_hour

_MOST_CURVES = 8
_LOG_SPAN = 50


def tables(sweep: Sweep) -> list[Table]:
    judged = any(subject.limit is not None for subject in sweep.subjects)
    columns = [
        *(Column(target) for target in sweep.targets),
        *(Column(subject.name) for subject in sweep.subjects),
        Column(Text("Objectives met"), optional=True),
        Column(Text("Check passed"), optional=True),
    ]
    rows: list[list[Cell]] = [
        [
            *point.values,
            *(
                None if figure is None else Figure(figure, subject.limit)
                for figure, subject in zip(point.figures, sweep.subjects, strict=True)
            ),
            _met(point.objectives_met, sweep) if judged else None,
            None if point.passed is None else yes_or_no(point.passed),
        ]
        for point in sweep.points
    ]
    notes = [Text("The figures are average probabilities {unit}.", unit=per_hour(sweep.project))]
    if judged and sweep.points[0].passed is None:
        notes.append(Text("Only the objectives are judged here, not the other rules."))
    return [table("sweep", Text("Sweep"), columns, rows, (*notes, *sweep.notes))]


def _met(is_met: bool, sweep: Sweep) -> Cell:
    return IN_DOUBT if is_met and sweep.project.doubts else yes_or_no(is_met)


def limit_line(subject: Subject) -> tuple[tuple[Text, float], ...]:
    return () if subject.limit is None else ((Text("Limit"), subject.limit),)


def charts(sweep: Sweep) -> list[Plot]:
    """For each subject, its figure over the first target, with a curve for each of the others."""
    plots = []
    for index, subject in enumerate(sweep.subjects):
        series: dict[tuple[object, ...], list[tuple[float, float]]] = {}
        for point in sweep.points:
            x, y = point.values[0], point.figures[index]
            if isinstance(x, float) and y is not None:
                series.setdefault(point.values[1:], []).append((x, y))
        curves = [
            Curve(_label(sweep, subject, others), *zip(*sorted(points), strict=True))
            for others, points in series.items()
        ]
        xs, ys = ([v for c in curves for v in getattr(c, axis)] for axis in "xy")
        if len(set(xs)) < 2:
            continue
        cut = Text(
            "The first {shown} of {count} curves are drawn.", shown=_MOST_CURVES, count=len(curves)
        )
        plots.append(
            Plot(
                name=subject.name,
                title=Text(
                    "{subject} against {target}", subject=subject.name, target=sweep.targets[0]
                ),
                x_title=sweep.targets[0],
                y_title=Text("Average {unit}", unit=per_hour(sweep.project)),
                curves=tuple(curves[:_MOST_CURVES]),
                limits=limit_line(subject),
                log_x=min(xs) > 0 and max(xs) > _LOG_SPAN * min(xs),
                log_y=min(ys) > 0,
                notes=((cut,) if len(curves) > _MOST_CURVES else ()),
            )
        )
    return plots


def _label(sweep: Sweep, subject: Subject, others: tuple[object, ...]) -> Text | str:
    pairs = zip(sweep.targets[1:], others, strict=True)
    settings = tuple(Text("{name} = {value}", name=name, value=value) for name, value in pairs)
    return Text("{settings}", settings=settings) if settings else subject.name


@dataclass(frozen=True)
class PointEntry:
    values: dict[str, float | str]
    per_flight_hour: dict[str, float | None]
    objectives_met: bool
    passed: bool | None


@dataclass(frozen=True)
class SweepFields:
    points: tuple[PointEntry, ...]
    notes: tuple[str, ...]


def fields(sweep: Sweep) -> SweepFields:
    names = [subject.name for subject in sweep.subjects]
    points = (
        PointEntry(
            values=dict(zip(sweep.targets, point.values, strict=True)),
            per_flight_hour=dict(zip(names, point.figures, strict=True)),
            objectives_met=point.objectives_met,
            passed=point.passed,
        )
        for point in sweep.points
    )
    return SweepFields(tuple(points), tuple(map(str, sweep.notes)))
