"""Rates by phase, latent failures in some phases, latent spares and named votes."""

import math

import pytest
from assessing import assessed, events_found, refusal, sets
from models import project_of

import ssakit
from reports.export import save

FLIGHT = {"phases": {"takeoff": 0.5, "cruise": 4.5}, "life_hours": 60000}
SECTIONS = {
    "flight": FLIGHT,
    "parameters": {"K": 2, "HOT": 1e-4},
    "events": {
        "A": {"phase_rates": {"takeoff": "HOT", "cruise": 1e-6}},
        "B": {"rate": 1e-6, "phase_rates": {"takeoff": 1e-4}, "check_interval": 10},
        "C": {"rate": 1e-5, "phases": ["takeoff"], "check_interval": 10},
        "D": {"rate": 1e-5, "exposure": 0.5, "check_interval": 10},
        "COM": {"rate": 1e-5, "check_interval": 500, "monitor": "MON", "coverage": 1},
        "MON": {"rate": 1e-5, "check_interval": 500, "monitor": "COM", "coverage": 1},
        "X": {"rate": 1e-5, "monitor": "S", "coverage": 1},
    },
    "standby": {"S": {"mode": "hot", "rate": 1e-5, "spares": 1, "spare_check_interval": 10}},
    "gates": {"VOTE": "atleast(K, A, C, D)"},
    "tops": ["A", "B", "C", "D", "S", "VOTE", "COM.undetected", "X.undetected"],
}
HAZARD = 0.5 * 1e-4 + 4.5 * 1e-6
EXPECTED = {
    "A": HAZARD,
    "B": 1.5 * HAZARD,
    "C": 1.5 * 5e-6,
    "D": 1.5 * 5e-6,
    "S": 5e-5 * 1.5 * 5e-5,
    "VOTE": 2 * HAZARD * 1.5 * 5e-6 + 2.5 * 5e-6**2,
    "COM.undetected": 5e-5**2,
    "X.undetected": 5e-5 * 5e-5 * 1.5 * 5e-5,
}


def figures(project):
    return {name: top.probability.exact for name, top in ssakit.analyze(project).tops.items()}


def test_each_has_its_first_order_figure():
    assert figures(project_of(**SECTIONS)) == pytest.approx(EXPECTED, rel=3e-4)


@pytest.mark.parametrize(
    ("suffix", "language"), [(".yaml", "en"), (".xlsx", "en"), (".xlsx", "ru")]
)
def test_each_is_saved(tmp_path, suffix, language):
    project = project_of(**SECTIONS)
    save(project, tmp_path / f"saved{suffix}", language)
    again = ssakit.load(tmp_path / f"saved{suffix}")
    assert figures(again) == pytest.approx(figures(project), rel=1e-12)
    assert str(again.gates["VOTE"].logic) == "atleast(K, A, C, D)"
    assert again.events["A"].phase_rates["takeoff"].parameter == "HOT"


def test_the_parameters_move_them():
    found = figures(project_of(**SECTIONS | {"parameters": {"K": 1, "HOT": 0}}))
    assert found["VOTE"] == pytest.approx(4.5e-6 + 3 * 5e-6, rel=1e-4)


def test_the_rules_take_a_latent_failure_only_in_its_hours_at_risk():
    def found(hours):
        events = {
            "L": {"rate": 1e-5, "check_interval": 500, "exposure": hours},
            "Y": {"rate": 1e-7},
        }
        return events_found(assessed("L & Y", events, flight=5), "limit-latency")

    assert (found(0.5), found(1.5)) == (set(), sets("L Y"))


def test_a_monitored_event_has_rates_by_phase():
    events = {"A": {"phase_rates": {"takeoff": 1e-4, "cruise": 1e-6}, "coverage": 0.9}}
    found = figures(project_of(flight=FLIGHT, events=events, tops=["A.undetected"]))
    assert found["A.undetected"] == pytest.approx(-math.expm1(-0.1 * HAZARD))


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"phase_rates": {"takeoff": 1e-4}}, "List every phase"),
        ({"rate": 1e-6, "phase_rates": {"takeof": 1e-4}}, "Did you mean takeoff?"),
        ({"rate": 1e-6, "phase_rates": {"takeoff": -1}}, "0 or more"),
        ({"rate": 1e-6, "phase_rates": {"takeoff": 1}, "exposure": 1}, "Keep one"),
        ({"weibull": {"shape": 2, "scale": 9}, "phase_rates": {"takeoff": 1}}, "Keep one"),
        ({"probability": 0.1, "phase_rates": {"takeoff": 1}}, "no effect"),
    ],
)
def test_bad_rates_by_phase_get_one_error(keys, cause):
    (message,) = refusal(flight=FLIGHT, events={"A": keys}, tops=["A"]).splitlines()
    assert cause in message


@pytest.mark.parametrize(
    ("parameters", "cause"),
    [
        ({"K": 1.5}, "whole number"),
        ({"K": 3}, "from 1 to 2"),
        ({"N": 1}, "starts with a whole number"),
    ],
)
def test_a_bad_count_is_refused(parameters, cause):
    events, gates = {"A": {}, "B": {}}, {"T": "atleast(K, A, B)"}
    assert cause in refusal(events=events, gates=gates, parameters=parameters)
