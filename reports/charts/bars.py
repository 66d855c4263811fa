"""A chart of horizontal bars, which may be a tornado."""

from fta.foundation.figures import Figure
from reports.charts.axes import Across, Scale, drawable
from reports.charts.chart import LEADING, SIZE, Chart, Key, fitted
from reports.language import Language
from reports.plot import Bar, Bars
from reports.style import palette
from reports.style.lettering import width
from reports.table import Tone

_THICKNESS = 9.0
_RISE, _FALL = palette.SERIES[1], palette.SERIES[0]


def draw_bars(chart: Bars, language: Language, room: float) -> Chart:
    canvas = Chart(language(chart.title), room)
    labels = [fitted(language(bar.label), 0.42 * room, 2) for bar in chart.bars]
    numbers = [_numbers(bar, chart, language) for bar in chart.bars]
    left = 8 + max((width(line, SIZE) for lines in labels for line in lines), default=0)
    right = room - 10 - max((width(number, SIZE) for number in numbers), default=0)
    across = Across(_scale(chart, int((right - left) / 28)), left, right)
    pitch = 5 + LEADING * max([1, *map(len, labels)])
    top, high = canvas.y, pitch * len(chart.bars)
    across.draw(canvas, high, language(chart.x_title), language)

    def place(value: float) -> float:
        if drawable(value, log=False):
            return across(value)
        return right if value > 1 else left

    for index, (bar, lines, number) in enumerate(zip(chart.bars, labels, numbers, strict=True)):
        y = top + (index + 0.5) * pitch
        canvas.label(0, y, lines)
        canvas.text(room, y + 0.35 * SIZE, number, "end")
        if bar.start is None or chart.baseline is None:
            spans = [(place(bar.start or 0), place(bar.value), _FALL)]
        else:
            middle = place(chart.baseline)
            spans = [(middle, place(bar.value), _RISE), (middle, place(bar.start), _FALL)]
        # Where both parts lie on one side, the shorter must not be hidden.
        for start, end, colour in sorted(spans, key=lambda span: -abs(span[1] - span[0])):
            canvas.box(min(start, end), y - _THICKNESS / 2, abs(end - start), _THICKNESS, colour)
    if chart.baseline is not None:
        x = place(chart.baseline)
        canvas.line([(x, top), (x, top + high)], palette.INK, 0.8)
    red = palette.TONE_INK[Tone.BAD]
    for _, value in chart.limits:
        canvas.line([(place(value), top), (place(value), top + high)], red, 1, "3 2")
    canvas.legend(Key("dashes", red, language(title)) for title, _ in chart.limits)
    canvas.notes(map(language, chart.notes))
    return canvas


def _scale(chart: Bars, most_ticks: int) -> Scale:
    values = [*(value for _, value in chart.limits), *(bar.value for bar in chart.bars)]
    if chart.baseline is not None:
        values.append(chart.baseline)
    values.extend(bar.start or 0 for bar in chart.bars)
    return Scale.covering(values, log=False, most_ticks=most_ticks)


def _numbers(bar: Bar, chart: Bars, language: Language) -> str:
    limits = [value for _, value in chart.limits]
    return " … ".join(
        language(Figure(value, min(limits, key=lambda limit: abs(limit - value), default=None)))
        for value in (bar.start, bar.value)
        if value is not None
    )
