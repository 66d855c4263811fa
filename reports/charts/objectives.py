"""Each failure condition against its objective, on one logarithmic scale."""

import math
from collections.abc import Iterator, Sequence

from fha.assessment import Assessment
from fha.review.verdicts import ConditionResult
from fta.foundation.figures import Figure
from fta.foundation.text import Text
from reports.charts.axes import Across, Scale, drawable
from reports.charts.chart import SIZE, Chart, Key, Marker, Picture, fitted
from reports.language import Language
from reports.style import palette
from reports.style.lettering import shortened, width
from reports.table import Status, Tone
from reports.tables.fha import comparison_notes, shown_verdict
from reports.tables.units import per_hour

_MOST_IN_A_CHART = 24
_PITCH = 15.0
_MOST_DECADES = 20
"""A figure this far below the largest stands at the scale's edge, so as not to squash the rest."""


def objective_charts(assessment: Assessment, language: Language, room: float) -> Iterator[Picture]:
    """As many charts as the conditions need. There is none where no condition has a figure."""
    results = assessment.conditions
    if not any(_span(result) for result in results):
        return
    values = [v for r in results for v in (*_span(r), r.objective) if v and drawable(v, True)]
    floor = max(values, default=1.0) / 10**_MOST_DECADES
    padded = [max(value, floor) * factor for value in values for factor in (0.8, 1.25)]
    scale = Scale.covering(padded or [1e-9, 1.0], True, 13)
    parts = math.ceil(len(results) / _MOST_IN_A_CHART)
    each = math.ceil(len(results) / parts)
    for part in range(parts):
        title = Text("Each condition against its objective")
        if parts > 1:
            title = Text("{title} ({part} of {parts})", title=title, part=part + 1, parts=parts)
        canvas = Chart(language(title), room)
        axis = language(Text("Probability {unit}", unit=per_hour(assessment.project)))
        own = results[part * each : (part + 1) * each]
        statuses = [shown_verdict(result.verdict, assessment) for result in own]
        _draw(canvas, own, statuses, scale, axis, language)
        canvas.notes(map(language, comparison_notes(assessment, own)))
        yield canvas.picture()


def _span(result: ConditionResult) -> tuple[float, ...]:
    """The figure, or the bounds that stand in for it."""
    return result.bounds or (() if result.figure is None else (result.figure,))


def _marker(status: Status) -> tuple[Marker, str]:
    tone = status.tone
    return "diamond" if tone is Tone.BAD else "dot", palette.TONE_INK[tone]


def _draw(
    canvas: Chart,
    results: Sequence[ConditionResult],
    statuses: Sequence[Status],
    scale: Scale,
    axis: str,
    language: Language,
) -> None:
    room = canvas.width
    names = [shortened(result.id, 0.2 * room, SIZE, bold=True) for result in results]
    indent = 8 + max(width(name, SIZE, True) for name in names)
    labels = [fitted(r.condition.description, 0.44 * room - indent, 1) for r in results]
    left = indent + 14 + max((width(line, SIZE) for lines in labels for line in lines), default=0)
    verdicts = [language(status.text) for status in statuses]
    numbers = [" … ".join(language(Figure(v, r.limit)) for v in _span(r)) for r in results]
    last = room - 4 - max(width(verdict, SIZE, True) for verdict in verdicts)
    across = Across(scale, left, last - 24 - max(width(number, SIZE) for number in numbers))
    top = canvas.y
    for index, result in enumerate(results):
        y = top + index * _PITCH
        if index % 2 == 0:
            canvas.box(0, y, room, _PITCH, palette.WASH)
        if result.objective and drawable(result.objective, True):
            x = max(left, across(result.objective))
            canvas.box(x, y + 1, across.right - x, _PITCH - 2, palette.TONE_FILL[Tone.BAD])
    across.draw(canvas, _PITCH * len(results), axis, language)

    def place(value: float) -> float:
        return max(left, across(value)) if drawable(value, True) else left

    for index, result in enumerate(results):
        y = top + (index + 0.5) * _PITCH
        marker, colour = _marker(statuses[index])
        canvas.label(0, y, [names[index]], bold=True)
        canvas.label(indent, y, labels[index])
        canvas.text(last - 10, y + 0.35 * SIZE, numbers[index], "end")
        canvas.text(last, y + 0.35 * SIZE, verdicts[index], bold=True, colour=colour)
        places = [place(value) for value in _span(result)]
        if len(places) > 1:
            canvas.line([(x, y) for x in places], colour, 3)
        if result.objective:
            canvas.marker(place(result.objective), y, "tick", palette.INK)
        if places:
            canvas.marker(places[-1], y, marker, colour)
    shown = dict.fromkeys(s for s, result in zip(statuses, results, strict=True) if _span(result))
    canvas.legend(
        [
            *(Key(*_marker(status), language(status.text)) for status in shown),
            Key("tick", palette.INK, language(Text("Objective"))),
            Key("square", palette.TONE_FILL[Tone.BAD], language(Text("Above the objective"))),
        ]
    )
    if any(place(_span(result)[-1]) == left for result in results if _span(result)):
        canvas.notes([language(Text("A figure below the scale stands at its left edge."))])
