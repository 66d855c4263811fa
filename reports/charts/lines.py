"""A line plot."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from fta.foundation.text import Text
from reports.charts.axes import Across, Scale, drawable
from reports.charts.chart import GRID, LEADING, SIZE, Chart, Key, fitted
from reports.language import Language
from reports.plot import Curve, Plot
from reports.style import palette
from reports.style.lettering import width

_MOST_MARKED_POINTS = 15
_BAND = "#cfe0f2"
_LIMIT_COLOURS = ("#b3201a", "#1b2430", "#805500")

Point = tuple[float, float]


def draw_plot(plot: Plot, language: Language, room: float) -> Chart:
    canvas = Chart(language(plot.title), room)
    runs = [list(_runs(curve, plot)) for curve in plot.curves]
    points = [point for curve in runs for run in curve for point in run]
    limits = [(label, value) for label, value in plot.limits if drawable(value, plot.log_y)]
    heights = [*(y for _, y in points), *(value for _, value in limits)]
    band = plot.band
    if band:
        heights += (*band.low, *band.high)
    if plot.from_zero:
        heights.append(0.0)
    up = Scale.covering(heights, plot.log_y, 7)
    labels = up.labels(language)
    left = 6 + max(width(label, SIZE) for _, label in labels)
    scale = Scale.covering((x for x, _ in points), plot.log_x, int(room / 44))
    across = Across(scale, left, room - 12)

    for line in fitted(language(plot.y_title), room, 2):
        canvas.y += LEADING
        canvas.text(0, canvas.y - 3, line)
    canvas.y += 6
    high = min(0.4 * room, 220)
    bottom = canvas.y + high
    for part, label in labels:
        y = bottom - part * high
        canvas.line([(left - 2, y), (across.right, y)], GRID)
        canvas.text(left - 5, y + 0.35 * SIZE, label, "end", colour=palette.MUTED)
    across.draw(canvas, high, language(plot.x_title), language)

    keys = []
    if band:
        edge = [
            *zip(band.x, band.high, strict=True),
            *reversed([*zip(band.x, band.low, strict=True)]),
        ]
        canvas.area(
            ((across(x), bottom - up.part(y) * high) for x, y in edge), _BAND, palette.SERIES[0]
        )
        keys.append(Key("square", _BAND, language(band.label)))
    for index, (curve, own) in enumerate(zip(plot.curves, runs, strict=True), len(keys)):
        round_, place = divmod(index, len(palette.SERIES))
        colour, dashed = palette.SERIES[place], round_ % 2 == 1
        for run in own:
            placed = [(across(x), bottom - up.part(y) * high) for x, y in run]
            canvas.line(_thinned(placed), colour, 1.2, "3 2" if dashed else "")
            if len(run) == 1 or 2 < len(curve.x) <= _MOST_MARKED_POINTS:
                for x, y in placed:
                    canvas.marker(x, y, "dot", colour)
        keys.append(Key("dashes" if dashed else "line", colour, language(curve.label)))
    for index, (title, value) in enumerate(limits):
        colour, y = _LIMIT_COLOURS[index % len(_LIMIT_COLOURS)], bottom - up.part(value) * high
        canvas.line([(left, y), (across.right, y)], colour, 1, "3 2")
        keys.append(Key("dashes", colour, language(title)))
    canvas.legend(key for key in keys if key.label)
    notes = list(plot.notes)
    if hidden := sum(len(curve.x) for curve in plot.curves) - len(points):
        notes.append(Text("Points that this scale cannot show: {count}.", count=hidden))
    canvas.notes(map(language, notes))
    return canvas


def _runs(curve: Curve, plot: Plot) -> Iterator[list[Point]]:
    """A line breaks at a point that the scales cannot show."""

    def shows(point: Point) -> bool:
        return drawable(point[0], plot.log_x) and drawable(point[1], plot.log_y)

    points = zip(curve.x, curve.y, strict=True)
    return (list(run) for shown, run in groupby(points, shows) if shown)


def _thinned(points: Sequence[Point]) -> Iterator[Point]:
    """Of points that crowd together, only the ends and the extremes, so that no peak is lost."""
    for _, group in groupby(points, lambda point: int(2 * point[0])):
        near = list(group)
        heights = [y for _, y in near]
        kept = {0, heights.index(min(heights)), heights.index(max(heights)), len(near) - 1}
        yield from (near[index] for index in sorted(kept))
