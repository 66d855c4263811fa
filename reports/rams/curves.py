"""Probabilities against time."""

from collections.abc import Iterator, Mapping, Sequence

from fta.foundation.text import Text
from rams.calculations.project import RamsResults
from rams.calculations.result import Result
from reports.plot import Curve, Plot
from reports.rams.layout import worksheet
from reports.table import Cell, Column, Table

_MOST_STATES = 12
_PERCENTS = (20, 40, 60, 80, 100)
_SPREAD_FOR_LOG = 50

Points = tuple[tuple[float, float], ...]


def _curve(label: str, points: Points, log: bool) -> Curve:
    """At the start a probability is 0, which a logarithmic scale cannot show."""
    points = points[1:] if log else points
    return Curve(label, [hours for hours, _ in points], [value for _, value in points])


def _far_apart(values: Sequence[float]) -> bool:
    return max(values) > _SPREAD_FOR_LOG * min(values) > 0


def _failure_plot(kind: str, result: Result, title: Text, curves: Mapping[str, Points]) -> Plot:
    log = _far_apart([points[-1][1] for points in curves.values()])
    limits = (
        (Text("Most that the required reliability allows"), 1 - r.required)
        for r in result.requirements
        if r.figure == "reliability"
    )
    return Plot(
        name=f"{kind}-{result.name}",
        title=title,
        x_title=Text("Time, h"),
        y_title=Text("Probability of failure, 1 − R(t)"),
        curves=tuple(_curve(label, points, log) for label, points in curves.items()),
        log_y=log,
        limits=tuple(limits),
    )


def plots(results: RamsResults) -> Iterator[Plot]:
    for name, group in results.standby.items():
        if group.curve:
            title = Text("Standby group {name}", name=name)
            yield _failure_plot("standby", group, title, {"": group.curve})
    for name, scheme in results.schemes.items():
        curves = {variant.top: variant.curve for variant in scheme.variants}
        yield _failure_plot("scheme", scheme, Text("Structural scheme {name}", name=name), curves)
    for name, model in results.markov.items():
        reached = [state for state in model.states if state.probability.mean]
        reached.sort(key=lambda state: (not state.failed, -state.probability.mean))
        states = reached[:_MOST_STATES]
        notes = []
        if model.checks:
            notes.append(Text("The curves are sampled, and may skip a fall at a check."))
        if len(states) < len(reached):
            notes.append(
                Text("Only {count} states are drawn, the failed first.", count=len(states))
            )
        log = _far_apart([state.probability.mean for state in states])
        yield Plot(
            name=f"markov-{name}",
            title=Text("Markov model {name}", name=name),
            x_title=Text("Time, h"),
            y_title=Text("Probability of the state"),
            curves=tuple(_curve(state.name, state.curve, log) for state in states),
            log_y=log,
            notes=tuple(notes),
        )


def curves_table(results: RamsResults) -> Table:
    """A few points of each curve of 1 - R(t), for a reader of the workbook."""
    curves = [(name, "", group.curve) for name, group in results.standby.items() if group.curve]
    curves += [
        (n, v.top, v.curve) for n, scheme in results.schemes.items() for v in scheme.variants
    ]
    columns = [
        Column(Text("Calculation")),
        Column(Text("Variant"), optional=True),
        Column(Text("Time, h")),
        *(Column(Text("After {share}% of the time", share=share)) for share in _PERCENTS),
    ]
    rows: list[list[Cell]] = [
        [
            name,
            variant,
            points[-1][0],
            *(points[(len(points) - 1) * n // 100][1] for n in _PERCENTS),
        ]
        for name, variant, points in curves
    ]
    return worksheet("curves", Text("Probability of failure in time"), columns, rows)
