"""The design tools on a top whose exact figure is out of reach."""

import random

import pytest

import ssakit
from fta.engine import effort
from fta.engine.quantify import eliminated

NAMES = [f"E{index}" for index in range(24)]
NOTE = "its upper bound stands in"


def tangle(rate=1e-2, seed=1):
    draw = random.Random(seed)
    return ssakit.build(
        parameters={"RATE": rate},
        events={name: {"rate": "RATE"} for name in NAMES},
        gates={"TOP": " | ".join(" & ".join(draw.sample(NAMES, 3)) for _ in range(40))},
        conditions={"FC": {"severity": "minor", "top": "TOP", "objective": 1}},
    )


def exact(project):
    return ssakit.analyze(project).tops["TOP"].per_flight_hour.average


@pytest.fixture
def cramped(monkeypatch):
    """Call it to leave the diagrams too little room from then on."""

    def cramp():
        monkeypatch.setattr(effort, "_MOST_NODES", 600)
        monkeypatch.setattr(eliminated, "plan", lambda *_: None)
        assert exact(tangle()) is None

    return cramp


def notes_of(result):
    return " ".join(map(str, result.notes))


@pytest.mark.parametrize("rules", [False, True])
def test_a_sweep_gives_upper_bounds_and_says_so(cramped, rules):
    truths = [exact(tangle(rate)) for rate in (1e-3, 2e-2)]
    cramped()
    result = ssakit.sweep(tangle(), {"RATE": [1e-3, 2e-2]}, rules=rules)
    assert all(
        truth <= p.per_flight_hour["FC"] < 1 for p, truth in zip(result.points, truths, strict=True)
    )
    assert all(point.objectives_met for point in result.points)
    assert NOTE in notes_of(result)


def test_a_tornado_does_not_pass_over_a_bounded_top(cramped):
    cramped()
    result = ssakit.tornado(tangle())
    assert [swing.varied for swing in result.swings] == ["RATE"]
    assert NOTE in notes_of(result)


def test_dispatch_gives_bounds_that_hold(cramped):
    (before,) = ssakit.dispatch(tangle(), "E0").departures[0].conditions
    cramped()
    result = ssakit.dispatch(tangle(), "E0")
    low, high = result.to_json()["departures"][0]["conditions"][0]["bounds"]
    assert low <= before.per_flight_hour <= high
    assert NOTE in notes_of(result)


def test_a_diff_shows_a_bounded_figure_that_moved(cramped):
    truth = exact(tangle(2e-2))
    cramped()
    assert ssakit.diff(tangle(), tangle()).same
    result = ssakit.diff(tangle(), tangle(2e-2))
    assert result.results[0].per_flight_hour["new"] >= truth
    assert NOTE in notes_of(result)


def test_a_diff_calls_no_cut_set_lost_that_was_only_not_found(cramped):
    def versions():
        whole = tangle()
        first = str(whole.gates["TOP"].logic.inputs[0])
        logic = " | ".join(map(str, whole.gates["TOP"].logic.inputs))
        rare = {f"{name}.rate": 1e-12 for name in first.split(" & ")}
        return whole.with_values({"TOP": first}), whole.with_values({"TOP": logic, **rare})

    assert ssakit.diff(*versions()).logic[0].lost == ()
    cramped()
    (change,) = ssakit.diff(*versions()).logic
    assert (change.lost, change.complete) == ((), False)
