import math
import re
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st
from models import project_of
from reporting import PUMPS

from fha.analysis.tops import analyze
from fha.assessment import assess
from fta.foundation.text import Text
from reports.charts.axes import Scale
from reports.charts.files import chart_file
from reports.charts.matrix import matrix_charts
from reports.charts.objectives import objective_charts
from reports.charts.tops import contributors, saw_tooth
from reports.language import ENGLISH
from reports.package import OPTIONS
from reports.plot import Curve, Plot


def marks(svg, tag):
    return ElementTree.fromstring(svg).findall(f".//{{*}}{tag}")


def places(svg):
    return {text.text: (float(text.get("x")), float(text.get("y"))) for text in marks(svg, "text")}


@pytest.fixture(scope="module")
def assessment():
    keys = ("flight", "events", "gates", "conditions")
    return assess(analyze(project_of(**{key: PUMPS[key] for key in keys}), OPTIONS))


@given(st.lists(st.floats(1e-200, 1e200), min_size=1, max_size=4), st.booleans())
def test_a_scale_holds_its_values_with_few_ticks(values, log):
    scale = Scale.covering(values, log, 7)
    assert all(-1e-4 <= scale.part(value) <= 1 + 1e-4 for value in values)
    assert 2 <= len(scale.ticks) <= 9


def test_each_result_stands_at_its_place_on_the_log_scale(assessment):
    (chart,) = objective_charts(assessment, ENGLISH, 700)
    low, high = (places(chart.svg)[tick][0] for tick in ("1e-07", "1e-05"))
    round_marks = [mark for mark in marks(chart.svg, "path") if "a" in mark.get("d")]
    dots = [float(re.search(r"\((\S+)", dot.get("transform"))[1]) for dot in round_marks[:2]]
    met = [result.figure for result in assessment.conditions[1:]]
    expected = [low + (math.log10(figure) + 7) / 2 * (high - low) for figure in met]
    assert dots == pytest.approx(expected, abs=0.3)


def test_the_matrix_puts_a_condition_in_its_row_and_band(assessment):
    (chart,) = matrix_charts(assessment, ENGLISH, 700)
    at = places(chart.svg)
    assert at["FC-1"][1] == at["Hazardous"][1]
    assert at["1e-09 … 1e-07"][0] < at["FC-1"][0] < at["1e-07 … 1e-05"][0]


def test_a_contributor_is_the_fall_in_the_result_without_it(assessment):
    chart = contributors(assessment.analysis, assessment.analysis.tops["NO_READING"])
    assert [bar.label for bar in chart.bars] == ["GAUGE: Gauge is blank", "LEAK: Pipe leaks"]
    assert chart.bars[0].value == pytest.approx(100 * 3e-5 / (3e-5 + 2e-7), rel=1e-5)


def test_the_saw_tooth_of_a_long_life_keeps_every_peak_and_trough():
    events = {"A": {"rate": 1e-6, "check_interval": 997}, "B": {"rate": 0, "check_interval": 1009}}
    flight = {"hours": 1, "life_hours": 30_000}
    analysis = analyze(project_of(flight=flight, events=events, gates={"T": "A | B"}), OPTIONS)
    curve = saw_tooth(analysis, analysis.tops["T"], None).curves[0]
    drawn = dict(zip(curve.x, curve.y, strict=True))
    for check in range(997, int(curve.x[-1]), 997):
        assert drawn[check] == pytest.approx(-math.expm1(-997e-6))
        assert drawn[check + 1] == pytest.approx(-math.expm1(-1e-6))
    assert curve.x[-1] >= 997 * 2
    assert len(curve.x) < 3500


def test_flights_that_are_all_alike_have_no_saw_tooth(assessment):
    assert saw_tooth(assessment.analysis, assessment.analysis.tops["NO_READING"], None) is None


def test_a_plot_says_how_many_points_it_cannot_show():
    curve = Curve("<b>", [1, 2, 3, 4], [1e-3, 0, math.nan, 1e-2])
    svg = chart_file(Plot("p", Text("Plot"), "x", "y", (curve,), log_y=True), ENGLISH)
    assert {"Points that this scale cannot show: 2.", "<b>"} <= places(svg).keys()
