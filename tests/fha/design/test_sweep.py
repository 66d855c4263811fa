"""Sweeps and tornado charts."""

import math
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context

import brute_force
import pytest
from models import project_of, random_sections
from random_projects import random_design, sections_of

import ssakit
from fha.design.sweep import sweep
from fha.design.tornado import tornado

PAIR = {
    "flight": 5,
    "events": {"A": {"rate": 1e-6, "check_interval": 1000}, "B": {"rate": 1e-5}},
    "gates": {"TOP": "A & B"},
    "conditions": {"FC": {"severity": "hazardous", "top": "TOP"}},
}
GRID = {"A.rate": [1e-7 * n for n in range(1, 91)], "A.check_interval": [100, 250, 1000]}


def test_a_sweep_of_an_interval_gives_the_known_averages():
    swept = sweep(ssakit.build(**PAIR), {"B.check_interval": [5, 500, 1000]})
    figures = [point.figures[0] for point in swept.points]
    assert figures == pytest.approx([5.023196e-09, 2.947899e-07, 6.689052e-07], rel=1e-6)
    assert [point.objectives_met for point in swept.points] == [True, False, False]


@pytest.mark.parametrize("seed", range(15))
def test_every_point_of_a_grid_agrees_with_brute_force(seed):
    sections = random_sections(seed, most_events=5)
    sections["events"]["E0"] = {"rate": 1e-3, "check_interval": 20}
    sections["tops"] = ["TOP"]
    axes = {"E0.rate": [1e-5, 2e-2], "E0.check_interval": [1, 15, 40], "flight.hours": [5, 8]}
    swept = sweep(ssakit.build(**sections), axes)
    assert len(swept.points) == 12
    for point in swept.points:
        rate, interval, sections["flight"]["hours"] = point.values
        sections["events"]["E0"] = {"rate": rate, "check_interval": interval}
        expected = brute_force.figures(project_of(**sections), "TOP")["average"]
        assert point.figures[0] == pytest.approx(expected, rel=1e-9, abs=0)


def test_the_quick_route_agrees_with_a_full_check_under_monitors_and_common_causes(examples):
    brakes = ssakit.load(examples / "brakes.yaml")
    axes = {"A_CHECK": [300, 4000], "CHANNEL_RATE": [1e-4], "TEMP_SENSOR.coverage": [0.5, 1]}
    for point in ssakit.sweep(brakes, axes).to_json()["points"]:
        fresh = ssakit.load(examples / "brakes.yaml").with_values(point["values"])
        full = {c.id: c.per_flight_hour for c in ssakit.check(fresh).conditions if c.top}
        assert point["per_flight_hour"] == pytest.approx(full, rel=1e-12, abs=0)


def test_a_group_follows_a_rate_that_reaches_its_members_through_the_fmes():
    project = ssakit.build(
        events={"A": {"data_from": "LOST"}, "B": {"data_from": "LOST"}},
        gates={"TOP": "A & B"},
        common_causes={"G": {"members": ["A", "B"], "beta": 0.1}},
        fmea={"M": {"item": "Coil", "mode": "Open", "rate": 1e-6, "effect": "LOST"}},
    )
    (point,) = sweep(project, {"M.rate": [3e-6]}).points
    assert point.figures[0] == pytest.approx(3e-7 + 2.7e-6**2, rel=1e-6)


def test_the_rules_can_fail_a_point_whose_objectives_are_met():
    project = ssakit.build(**PAIR).with_values({"FC.severity": "catastrophic", "B.rate": 1e-8})
    points = sweep(project, {"A.check_interval": [900, 1100]}, rules=True).points
    assert [(p.objectives_met, p.passed) for p in points] == [(True, True), (True, False)]


@pytest.mark.parametrize(
    "pool", [lambda: ThreadPoolExecutor(3), lambda: ProcessPoolExecutor(2, get_context("spawn"))]
)
def test_an_executor_gives_the_same_points(pool):
    project = ssakit.build(**PAIR)
    with pool() as executor:
        spread = sweep(project, GRID, executor=executor)
    assert spread.points == sweep(project, GRID).points


def test_a_tornado_swings_each_number_alone():
    a, b, c = (ssakit.event(n, rate=r) for n, r in zip("ABC", [1e-3, 1e-3, 1e-5], strict=True))
    swings = ssakit.tornado(ssakit.build(ssakit.gate("TOP", a & b | c)), factor=10).swings

    def top(rate_a, rate_c):
        pair, single = math.expm1(-rate_a) * math.expm1(-1e-3), -math.expm1(-rate_c)
        return pair + single - pair * single

    assert [swing.varied for swing in swings] == ["C.rate", "A.rate", "B.rate"]
    assert swings[0].per_flight_hour == pytest.approx((top(1e-3, 1e-6), top(1e-3, 1e-4)), rel=1e-12)
    assert swings[1].per_flight_hour == pytest.approx((top(1e-4, 1e-5), top(1e-2, 1e-5)), rel=1e-12)


def test_a_tornado_moves_the_members_of_a_group_together():
    project = ssakit.build(
        events={"A": {"rate": 1e-6}, "B": {"rate": 1e-6}},
        gates={"TOP": "A & B"},
        common_causes={"G": {"members": ["A", "B"], "beta": 0.1}},
    )
    swings = {swing.varied: swing.per_flight_hour for swing in ssakit.tornado(project).swings}
    assert swings.keys() == {"A.rate, B.rate", "G.beta"}
    assert swings["A.rate, B.rate"] == pytest.approx((0.5e-7, 2e-7), rel=1e-4)


def test_a_tornado_says_where_a_number_cannot_move():
    chart = ssakit.tornado(ssakit.build(gates={"TOP": "A"}, events={"A": {"probability": 0.6}}))
    assert chart.swings[0].per_flight_hour == pytest.approx((0.3, 0.6))
    assert "A.probability cannot be 1.2, so that end is not moved." in map(str, chart.notes)


def test_the_command_takes_ranges_and_writes_a_plot(cli, examples, tmp_path):
    vary = "--vary", "A_CHECK=100:10000:3:log"
    outcome = cli("sweep", examples / "brakes.yaml", *vary, "--json", "-o", tmp_path / "s.xlsx")
    assert [point["values"]["A_CHECK"] for point in outcome.json["points"]] == [100, 1000, 10000]
    assert (tmp_path / "s.xlsx").exists()
    assert list(tmp_path.glob("s-FC-1.svg"))


@pytest.mark.parametrize("values", ["A_CHECK", "A_CHECK=1:2", "A_CHECK=0:9:3:log", "A_CHECK=-5"])
def test_the_command_refuses_a_bad_range(cli, examples, values):
    outcome = cli("sweep", examples / "brakes.yaml", "--vary", values)
    assert (outcome.status, outcome.out) == (2, "")


def test_a_tornado_of_a_large_project_varies_the_most_critical_numbers(monkeypatch):
    monkeypatch.setattr("fha.design.tornado.MOST_WORK", 0)
    rates = {f"R{n}": (n + 1) * 1e-7 for n in range(40)}
    events = {f"E{name}": {"rate": name} for name in rates} | {"PLAIN": {"rate": 1e-9}}
    project = ssakit.build(parameters=rates, events=events, gates={"TOP": " | ".join(events)})
    chart = ssakit.tornado(project)
    assert [swing.varied for swing in chart.swings] == [*list(rates)[:14:-1], "PLAIN.rate"]
    assert any("Only 26 of the 41 numbers" in str(note) for note in chart.notes)


@pytest.mark.filterwarnings("ignore::ssakit.InputWarning")
def test_plain_numbers_swing_as_they_do_in_whole_copies(monkeypatch):
    def swings(project):
        found = tornado(project, 3)
        notes = sorted(map(str, found.notes))
        return {(s.subject, s.target, s.values): s.figures for s in found.swings}, notes

    monkeypatch.setattr("fha.design.plain_numbers._MOST_ONE_BY_ONE", 2)
    projects = [ssakit.build(**sections_of(random_design(seed))) for seed in range(30)]
    quick = list(map(swings, projects))
    monkeypatch.setattr("fha.design.plain_numbers.PlainNumbers.events", {})
    for (found, notes), (expected, same) in zip(quick, map(swings, projects), strict=True):
        assert (found.keys(), notes) == (expected.keys(), same)
        for key, figures in found.items():
            assert figures == pytest.approx(expected[key], rel=1e-9, abs=0)
