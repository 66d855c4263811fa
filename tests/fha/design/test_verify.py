"""The second route, and the faults that it must catch."""

from dataclasses import replace

import pytest
from models import random_sections

import ssakit
from fha.check import check
from fha.design.verify import boolean_function, comparison, state_model
from fha.review.verdicts import Verdict
from fta.model import laws

SECTIONS = {
    "flight": 2,
    "events": {
        "A": {"rate": 1e-3, "check_interval": 50},
        "B": {"rate": 2e-3},
        "C": {"rate": 1e-4, "exposure": 0.5},
    },
    "gates": {"TOP": "(A | C) & (B | C)"},
    "conditions": {"FC": {"severity": "major", "top": "TOP"}},
}
NEARLY = 1 - 1e-8


def outcomes(record, agreement):
    return {entry.quantity for entry in record.confirmations if entry.agreement == agreement}


@pytest.fixture
def assessment():
    from fha.analysis.tops import analyze
    from fha.assessment import assess
    from fta.results import Options

    return assess(analyze(ssakit.build(**SECTIONS), Options()))


@pytest.mark.parametrize("seed", range(25))
def test_right_results_are_confirmed(seed):
    record = ssakit.verify(ssakit.build(**random_sections(seed)))
    assert {entry.outcome for entry in record.results} == {"confirmed"}


def test_the_brakes_are_confirmed_with_their_monitors_groups_and_exclusive_modes(cli, examples):
    outcome = cli("verify", examples / "brakes.yaml", "--json")
    assert (outcome.status, outcome.json["agrees"], outcome.json["complete"]) == (0, True, True)


def _lower(record, key):
    return replace(record, **{key: getattr(record, key) * NEARLY})


def _sets(top, **changes):
    return replace(top, cut_sets=replace(top.cut_sets, **changes))


def _hourly(key):
    return lambda top: replace(top, per_flight_hour=_lower(top.per_flight_hour, key))


FAULTS = [
    *((key, _hourly(key)) for key in ("average", "worst", "onset", "rare_event")),
    ("probability", lambda top: replace(top, probability=_lower(top.probability, "exact"))),
    ("cut_sets", lambda top: _sets(top, count=1)),
    ("cut_sets", lambda top: _sets(top, by_order={2: 2})),
    ("cut_sets", lambda top: _sets(top, listed=(replace(top.cut_sets.listed[0], events=("A",)),))),
    ("cut_set_figures", lambda top: _sets(top, listed=top.cut_sets.listed[::-1])),
    ("cut_set_figures", lambda t: _sets(t, listed=(_lower(t.cut_sets.listed[0], "probability"),))),
]


@pytest.mark.parametrize(("quantity", "plant"), FAULTS)
def test_a_fault_planted_in_a_top_is_caught(assessment, quantity, plant):
    tops = {"TOP": plant(assessment.analysis.tops["TOP"])}
    faulty = replace(assessment, analysis=replace(assessment.analysis, tops=tops))
    assert quantity in outcomes(comparison.verify(faulty, 20), "disagrees")


@pytest.mark.parametrize(
    ("quantity", "plant"),
    [
        ("result", lambda result: _lower(result, "per_flight_hour")),
        ("verdict", lambda result: replace(result, verdict=Verdict.MET)),
    ],
)
def test_a_fault_planted_in_a_condition_is_caught(assessment, quantity, plant):
    faulty = replace(assessment, conditions=(plant(assessment.conditions[0]),))
    assert outcomes(comparison.verify(faulty, 20), "disagrees") == {quantity}


@pytest.mark.parametrize(
    "files",
    [
        "altimeter.yaml",
        "brakes-flawed.yaml",
        "fuel_feed.yaml",
        "radar.yaml",
        "drawio/gear.yaml drawio/gear.drawio",
        "excel/cargo-fire.xlsx",
    ],
)
def test_every_condition_of_the_examples_is_confirmed(examples, files):
    project = ssakit.load(*(examples / name for name in files.split()))
    record = comparison.verify(check(project), 20, with_pyeda=False)
    confirmed = {e.subject for e in record.confirmations if e.quantity == "result"}
    assert confirmed >= {each.name for each in project.judged_conditions() if each.top}
    assert {entry.agreement for entry in record.confirmations} == {"confirmed"}


def test_the_latency_of_modes_that_compete_is_confirmed():
    mode = {"rate": 1e-5, "item": "I", "check_interval": "life"}
    project = ssakit.build(
        flight={"hours": 5, "life_hours": 60000},
        items={"I": {"exclusive_modes": True}},
        events=dict.fromkeys("ABC", mode) | {"Y": {"rate": 1e-9}},
        gates={"TOP": "(A | B | C) & Y"},
        conditions={"FC": {"severity": "catastrophic", "top": "TOP"}},
    )
    assert {entry.outcome for entry in ssakit.verify(project).results} == {"confirmed"}


def test_pyeda_catches_a_fault_in_the_first_diagram(assessment, monkeypatch):
    pytest.importorskip("pyeda")
    assert "diagram" in outcomes(comparison.verify(assessment, 20), "confirmed")
    right = boolean_function.decision
    monkeypatch.setattr(boolean_function, "decision", lambda *a: right(*a)._replace(root=0))
    assert "diagram" in outcomes(comparison.verify(assessment, 20), "disagrees")


def test_a_diagram_is_the_same_on_the_stack_for_deep_ones(monkeypatch):
    monkeypatch.setattr(boolean_function, "_SHALLOW", 0)
    assert {entry.outcome for entry in ssakit.verify(ssakit.build(**SECTIONS)).results} == {
        "confirmed"
    }


def test_a_figure_below_a_mere_bound_is_not_confirmed(monkeypatch):
    events = {"X": {"rate": 1e-6, "monitor": "M", "coverage": 0.9}, "M": {"rate": 1e-5}}
    assessment = check(
        ssakit.build(**SECTIONS | {"events": events, "gates": {"TOP": "X.undetected"}})
    )
    monkeypatch.setattr(state_model, "MOST_STATES", 2)
    assert {"average", "verdict"} <= outcomes(comparison.verify(assessment, 20), "confirmed")
    tops = {"TOP": _hourly("average")(assessment.analysis.tops["TOP"])}
    faulty = replace(assessment, analysis=replace(assessment.analysis, tops=tops))
    assert outcomes(comparison.verify(faulty, 20), "not-confirmed") == {"average"}


def test_a_fault_in_the_engine_makes_the_command_exit_1(cli, examples, monkeypatch):
    right = laws.Steady.of_rate
    monkeypatch.setattr(laws.Steady, "of_rate", lambda rate, hours: right(rate * 0.999, hours))
    assert cli("verify", examples / "radar.yaml").status == 1


def test_what_is_too_large_is_recorded_as_not_confirmed():
    names = [f"E{index}" for index in range(40)]
    project = ssakit.build(
        events={name: {"probability": 0.1} for name in names},
        gates={"TOP": f"atleast(20, {', '.join(names)})"},
    )
    record = ssakit.verify(project, time_limit=0.2)
    assert ("cut_sets", "not-confirmed") in {(r.quantity, r.outcome) for r in record.results}
    assert (record.agrees, record.complete) == (True, False)
