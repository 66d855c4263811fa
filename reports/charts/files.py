"""A plot or a bar chart as a picture for a document, or as a file of its own."""

from fha.model.project import Project
from reports.charts.bars import draw_bars
from reports.charts.chart import Chart, Picture
from reports.charts.lines import draw_plot
from reports.files.provenance import full_stamp, stamp, tool
from reports.language import Language
from reports.plot import Bars, Plot

_WIDTH_ALONE = 520
_MARGIN_ALONE = 14


def chart_picture(chart: Plot | Bars, language: Language, room: float) -> Picture:
    return _drawn(chart, language, room).picture()


def chart_file(chart: Plot | Bars, language: Language, project: Project | None = None) -> bytes:
    """The chart as SVG, with the stamp of the ``project``."""
    canvas = _drawn(chart, language, _WIDTH_ALONE)
    canvas.notes([language(stamp(project)) if project else tool()])
    origin = "\n".join(map(language, full_stamp(project))) if project else tool()
    return canvas.picture(_MARGIN_ALONE, origin).svg.encode()


def _drawn(chart: Plot | Bars, language: Language, room: float) -> Chart:
    if isinstance(chart, Plot):
        return draw_plot(chart, language, room)
    return draw_bars(chart, language, room)
