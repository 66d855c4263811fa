import math
from collections import defaultdict

import pytest
from assessing import assessed, events_found, latent, refusal, sets
from hypothesis import given
from hypothesis import strategies as st
from models import project_of

import ssakit


def chance(logic, flight=1, **sections):
    project = project_of(flight=flight, gates={"TOP": logic}, **sections)
    return ssakit.analyze(project, "TOP").tops["TOP"].probability.exact


@given(st.floats(0, 1), st.floats(1e-9, 1), st.floats(0, 1))
def test_the_parts_exclude_each_other_and_make_up_the_whole(coverage, whole, lost):
    events = {
        "X": {"probability": whole, "monitor": "M", "coverage": coverage},
        "M": {"probability": lost},
    }
    detected = whole * coverage * (1 - lost)
    assert chance("X", events=events) == pytest.approx(whole, rel=1e-9)
    assert chance("X.detected", events=events) == pytest.approx(detected, abs=1e-12)
    assert chance("X.undetected", events=events) == pytest.approx(whole - detected, abs=1e-12)
    assert chance("X.detected & X.undetected", events=events) == 0


def test_a_monitor_leaves_the_probability_of_an_active_failure_as_it_is():
    events = {"X": {"mtbf": 100, "exposure": 2, "monitor": "M", "coverage": 0.7}}
    events["M"] = latent(1e-3, 50)
    assert chance("X", 5, events=events) == pytest.approx(-math.expm1(-0.02), rel=1e-12)


def test_one_coverage_used_twice_is_not_one_shared_event():
    events = {key: {"probability": 0.1, "coverage": 0.9} for key in "XY"}
    assert chance("X.undetected & Y.undetected", events=events) == pytest.approx(1e-4)


def test_a_monitor_is_shared_by_all_that_name_it():
    events = {key: {"probability": 0.1, "coverage": 1, "monitor": "M"} for key in "XY"}
    events["M"] = {"probability": 0.01}
    assert chance("X.undetected & Y.undetected", events=events) == pytest.approx(1e-4)


def played_out(rate, coverage, interval, monitor_rate, monitor_interval):
    """The mean chances that X is failed, and failed unnoticed, over one-hour flights.

    A state is: a covered failure is present, an uncovered one is, the monitor is failed.
    """
    rates = (rate * coverage, rate * (1 - coverage), monitor_rate)
    states, failed, unnoticed = {(False, False, False): 1.0}, [], []
    for flown in range(1, math.lcm(interval, monitor_interval) + 1):
        for index, fails in enumerate(-math.expm1(-each) for each in rates):
            after = defaultdict(float)
            for state, weight in states.items():
                after[state] += weight * (1 - fails)
                after[*state[:index], True, *state[index + 1 :]] += weight * fails
            states = after
        failed.append(sum(w for (c, u, _), w in states.items() if c or u))
        unnoticed.append(sum(w for (c, u, m), w in states.items() if u or (c and m)))
        after = defaultdict(float)
        for (covered, uncovered, blind), weight in states.items():
            unchecked, stays = flown % interval > 0, blind and flown % monitor_interval > 0
            after[covered and stays and unchecked, uncovered and unchecked, stays] += weight
        states = after
    return sum(failed) / len(failed), sum(unnoticed) / len(unnoticed)


@given(
    st.sampled_from([1e-5, 1e-3]),
    st.sampled_from([0, 0.5, 0.99, 1]),
    st.sampled_from([1, 6, 20, 30]),
    st.sampled_from([1e-5, 1e-2]),
    st.sampled_from([1, 4, 20, 60]),
)
def test_the_figures_are_never_below_those_of_the_real_process(rate, coverage, hours, lost, often):
    events = {"X": latent(rate, hours, monitor="M", coverage=coverage), "M": latent(lost, often)}
    real = played_out(rate, coverage, hours, lost, often)
    for top, expected in zip(("X", "X.undetected"), real, strict=True):
        # The order in which X and M fail is worth a factor of up to two.
        assert expected * (1 - 1e-9) <= chance(top, events=events) <= expected * 2.1


def test_what_the_rules_see_of_a_monitored_failure():
    def single_failures(**keys):
        events = {"X": {"rate": 1e-6, **keys}, "M": latent(1e-6, 100)}
        return events_found(assessed("X.undetected", events), "single-failure")

    assert single_failures(monitor="M", coverage=0.999) == sets("X.uncovered")
    assert single_failures(monitor="M", coverage=1) == set()
    assert single_failures(coverage=1) == sets("X.uncovered")
    events = {"X": {"rate": 2e-5, "monitor": "M", "coverage": 1}, "M": latent(1e-6, 100)}
    assert events_found(assessed("X.undetected", events), "residual-risk") == sets("M X.covered")


def test_a_monitor_can_be_a_gate_and_its_events_count_as_used():
    project = project_of(
        events={"X": {"probability": 0.1, "monitor": "BLIND", "coverage": 1}}
        | {key: {"probability": 0.5} for key in "MP"},
        gates={"TOP": "X.undetected", "BLIND": "M | P"},
    )
    (top,) = ssakit.analyze(project).tops.values()
    assert (project.warnings, top.probability.exact) == ((), pytest.approx(0.075))


def test_monitored_events_in_a_common_cause_group():
    events = {key: {"rate": 1e-06, "coverage": 0.9} for key in "XY"}
    sections = {"common_causes": {"G": {"members": ["X", "Y"], "beta": 0.1}}}
    assert chance("X & Y", events=events, **sections) == pytest.approx(1e-7, rel=1e-4)
    hidden = chance("X.undetected & Y.undetected", events=events, **sections)
    assert hidden == pytest.approx(1e-8, rel=1e-4)
    (scenario,) = assessed("X & Y", events, scenarios={"S": ["X"]}, **sections).scenarios
    assert scenario.probabilities["FC"] == pytest.approx(1e-6, rel=1e-4)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"monitor": "MON"}, "no coverage"),
        ({"monitor": "MOM", "coverage": 0.5}, "uses MOM, which is not defined. Did you mean MON?"),
        ({"monitor": "X", "coverage": 0.5}, "its own monitor"),
        ({"coverage": 95}, "from 0 to 1"),
        ({"coverage": 0.5, "kind": "condition"}, "not a failure"),
        ({"coverage": 0.5, "phases": ["orbit"]}, "phase orbit"),
        ({"coverage": 0.5, "check_interval": "life"}, "life_hours"),
        ({"coverage": "SHARE"}, "no parameter"),
    ],
)
def test_a_bad_monitor_gets_one_error(keys, cause):
    message = refusal(events={"X": {"rate": 1e-6, **keys}, "MON": {}}, gates={"TOP": "X"})
    assert cause in message
    assert len(message.splitlines()) == 1


def test_the_names_of_the_parts_are_reserved():
    assert "Rename it" in refusal(events={"X": {"coverage": 0.5}, "X.detected": {}})


def test_exclusive_modes_add_up_and_never_meet():
    events = {
        "OPEN": {"probability": 0.2, "item": "VALVE"},
        "SHUT": {"probability": 0.3, "item": "VALVE"},
    }
    exclusive = {"VALVE": {"exclusive_modes": True}}
    assert chance("OPEN | SHUT", events=events, items=exclusive) == pytest.approx(0.5)
    assert chance("OPEN & SHUT", events=events, items=exclusive) == 0
    assert chance("OPEN & SHUT", events=events, items={"VALVE": {}}) == pytest.approx(0.06)


def test_an_item_that_is_not_declared_gets_a_warning():
    project = project_of(events={"A": {"item": "VALV"}}, items={"VALVE": {}}, tops=["A"])
    assert "Did you mean VALVE?" in project.warnings[0].message


@pytest.mark.parametrize("coverage", [0.5, 1])
def test_a_weibull_law_of_shape_one_is_missed_as_often_as_its_rate(coverage):
    def undetected(law):
        watched = {**law, "check_interval": 2, "coverage": coverage, "monitor": "M"}
        events = {"X": watched, "M": latent(1e-3, 4)}
        return chance("X.undetected", {"hours": 1, "life_hours": 12}, events=events)

    worn = undetected({"weibull": {"shape": 1, "scale": 1e4}})
    assert worn == pytest.approx(undetected({"rate": 1e-4}), rel=1e-9)
