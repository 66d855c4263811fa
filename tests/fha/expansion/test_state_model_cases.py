"""Designs whose true figure is known in closed form, to first order in the rates."""

import math

import numpy as np
import pytest
from assessing import assessed, events_found, latent, refusal, sets
from models import project_of

import ssakit

LIFE = {"hours": 5, "life_hours": 60000}
AGE = 252.5
"""The mean hours since a check every 500 h, at the end of a flight of 5 h."""
SQUARED_AGE = sum((5 * flights) ** 2 for flights in range(1, 101)) / 100


def result(logic, events, flight=LIFE, gates=None, **sections):
    project = project_of(
        flight=flight, events=events, gates={"TOP": logic, **(gates or {})}, **sections
    )
    return ssakit.analyze(project, "TOP").tops["TOP"]


def average(*arguments, **sections):
    return result(*arguments, **sections).per_flight_hour.average


def cut_sets(*arguments, **sections):
    return {frozenset(each.events) for each in result(*arguments, **sections).cut_sets.listed}


def group(*members, beta=0.1):
    return {"common_causes": {"G": {"members": list(members), "beta": beta}}}


def watched(rate, monitor, coverage=1, hours=500):
    return latent(rate, hours, monitor=monitor, coverage=coverage)


def two_monitors(rate, hours):
    events = {"A": watched(rate, "MA"), "B": watched(rate, "MB")}
    return events | {"MA": latent(2e-6, hours), "MB": latent(2e-6, hours)}


def test_one_shock_is_missed_in_one_member_and_detected_in_the_other():
    events = two_monitors(5e-5, 500)
    assert 2.733e-9 <= average("A.undetected & B", events, **group("A", "B")) <= 3 * 2.733e-9
    shock = frozenset(["G.covered[A.covered, B.covered]", "MA"])
    assert shock in cut_sets("A.undetected & B", events, **group("A", "B"))


def test_that_shock_breaks_the_limit_on_latency():
    found = assessed("A.undetected & B", two_monitors(1e-6, 1000), flight=LIFE, **group("A", "B"))
    assert any("MA" in events for events in events_found(found, "limit-latency"))


@pytest.mark.parametrize("monitor", [{"rate": 1e-4}, latent(1e-4, 20), latent(1e-6, 500)])
def test_a_detected_failure_stays_so_when_its_monitor_fails_later(monitor):
    events = {"X": {"rate": 1e-4, "coverage": 1, "monitor": "M"}, "M": monitor}
    true = 1e-4 * monitor["rate"] * 5 / 2
    assert true <= average("X.detected & M", events) <= 2.01 * true


def test_the_two_outcomes_of_a_failure_never_meet():
    events = {name: watched(1e-4, "M", 0.9) for name in "AB"} | {"M": latent(1e-5, 500)}
    assert average("A.detected & A.undetected", events) == 0
    gates = {"SEEN": "A.detected | B.detected", "UNSEEN": "A.undetected | B.undetected"}
    for names in cut_sets("SEEN & UNSEEN", events, gates=gates):
        assert {"A", "B"} <= {name[0] for name in names}


@pytest.mark.parametrize("logic", ["~X.undetected", "xor(X.undetected, NEVER)", "~UNSEEN"])
def test_an_overstated_outcome_does_not_lower_the_figure_under_not(logic):
    events = {"X": {"rate": 0.5, "coverage": 0.5}, "NEVER": {"kind": "house", "state": True}}
    found = result(logic, events, 1, {"UNSEEN": "X.undetected"})
    assert 1 - 0.5 * -math.expm1(-0.5) <= found.probability.exact < 0.9
    assert any("Under NOT" in str(note) for note in found.notes)


def lanes(coverage):
    return {"COM": watched(1e-5, "MON", coverage), "MON": watched(1e-5, "COM", coverage)}


def test_two_lanes_monitor_each_other():
    assert 5.058e-6 <= average("COM.undetected", lanes(0.99)) <= 5.08e-6
    # With full coverage, only a second failure in the same flight is missed.
    assert average("COM.undetected", lanes(1)) == pytest.approx(2 * 1e-10 * 5 / 2, rel=1e-3)
    assert cut_sets("COM.undetected", lanes(1)) == sets("COM.covered MON.covered")


def test_a_shock_that_fails_both_lanes_stays_hidden():
    found = average("COM.undetected", lanes(1), **group("COM", "MON"))
    assert found == pytest.approx(1e-6 * AGE / 5, rel=1e-3)


def test_lanes_that_monitor_each_other_through_gates_keep_each_other_blind():
    events = {"A": watched(1e-5, "NO_B"), "B": watched(1e-5, "NO_A"), "P": {"rate": 1e-5}}
    gates = {"NO_A": "A.undetected | P", "NO_B": "B | P"}
    assert sets("A.missed B.missed", "A.covered P") <= cut_sets("A.undetected", events, gates=gates)


def test_a_shock_fails_a_function_and_its_monitor():
    events, shared = {"X": watched(1e-5, "M"), "M": latent(1e-5, 500)}, group("X", "M", beta=0.01)
    true = (1e-7 * AGE + 0.99e-5**2 * SQUARED_AGE / 2) / 5
    assert true <= average("X.undetected", events, **shared) <= 1.2 * true
    found = events_found(assessed("X.undetected", events, **shared), "single-failure")
    assert frozenset(["G.covered[X.covered, M]"]) in found


def test_an_evident_and_a_latent_twin_are_each_found_in_their_own_time():
    events, shared = {"X": latent(1e-6, 500), "Y": {"rate": 1e-6}}, group("X", "Y", beta=0.01)
    for name in "XY":
        assert average(name, events, **shared) == pytest.approx(average(name, events), rel=1e-9)
    true = 1e-8 + 0.99e-6 * (0.99e-6 * AGE + 1e-8 * (AGE - 5))
    assert average("X & Y", events, **shared) == pytest.approx(true, rel=1e-3)


def test_twins_whose_checks_do_not_line_up():
    events = {"X": latent(1e-3, 4), "Y": latent(1e-3, 6)}
    hours = [min(flight % 4, flight % 6) + 1 for flight in range(12)]
    true = sum(-math.expm1(-1e-3 * each) for each in hours) / 12
    # With no failure alone, the later of the two checks decides.
    assert average("X & Y", events, 1, **group("X", "Y", beta=1)) == pytest.approx(true, rel=1e-9)


def test_the_better_covered_twin_is_covered_whenever_the_other_is():
    events = {"X": {"rate": 1e-6, "coverage": 0.9}, "Y": {"rate": 1e-6, "coverage": 0.6}}
    shared = group("X", "Y", beta=1)
    assert average("X.undetected & Y.undetected", events, **shared) == pytest.approx(1e-7, 1e-4)
    assert average("X.detected & Y.undetected", events, **shared) == pytest.approx(3e-7, 1e-4)


def test_failures_that_come_together_earn_no_order_factor():
    events = {"X": {"rate": 1e-6}, "Y": {"rate": 1e-6}}
    found = average("pand(X, Y, factor=0.5)", events, **group("X", "Y"))
    assert found == pytest.approx(1e-7 + 0.5 * 0.9e-6**2 * 5, rel=1e-5)
    events["WET"] = {"kind": "condition", "probability": 0.1}
    found = average("pand(X & WET, Y & WET, factor=0.5)", events)
    assert found == pytest.approx(0.1 * 0.5 * 5e-12, rel=1e-4)
    assert average("pand(X | WET, Y | WET, factor=0.5)", events) == pytest.approx(0.02, rel=1e-4)


def test_a_mode_of_the_same_item_cannot_hide_inside_the_monitor():
    events = {"X": {"rate": 1e-5, "coverage": 1, "monitor": "MG", "item": "I"}}
    events |= {"M": latent(1e-5, 500, item="I"), "P": {"rate": 1e-9}}
    items = {"I": {"exclusive_modes": True}}
    assert "item of its own" in refusal(events=events, gates={"MG": "M | P"}, items=items)


def test_modes_compete_where_their_sum_passes_one():
    def found(logic, rate):
        events = {name: latent(rate, "life", item="I") for name in "OCD"}
        return result(logic, events, items={"I": {"exclusive_modes": True}}).probability.exact

    hours = 5 * np.arange(1, 12001)
    true = np.mean(-np.expm1(-3e-5 * hours))
    assert true <= found("O | C | D", 1e-5) <= 1.3 * true
    assert true / 3 <= found("O", 1e-5) <= np.mean(-np.expm1(-1e-5 * hours))
    assert found("O & C", 1e-5) == 0
    assert found("~O", 1e-5) >= 1 - true / 3
    figures = [found("O | C | D", rate) for rate in (6e-6, 6.7e-6, 6.8e-6, 1e-5)]
    assert figures == sorted(figures)


def test_a_standby_group_is_a_monitor():
    events = {"X": {"rate": 1e-5, "coverage": 1, "monitor": "MONS"}}
    standby = {"MONS": {"mode": "hot", "rate": 1e-5, "spares": 1}}
    assert average("X.undetected", events, standby=standby) == pytest.approx(25e-15, rel=1e-3)


def test_without_a_life_one_more_input_does_not_lower_an_or():
    events = {"L": latent(1e-8, 70000), "B": {"rate": 3.3e-4}, "TINY": latent(1e-15, 750)}
    one, more = average("L & B", events, 5), average("L & B | TINY", events, 5)
    assert one <= more == pytest.approx(1.154e-7, rel=2e-3)


@pytest.mark.parametrize("intervals", [(1009, 1013), (6 * 499, 6 * 503), (997, 1000, 17)])
def test_a_cycle_that_is_too_long_gives_a_figure_just_above_it(intervals):
    events = {f"{n}{hours}": latent(1e-5, hours) for hours in intervals for n in "AB"}
    flights = np.arange(math.lcm(*intervals[:2]))
    chances = [np.expm1(-1e-5 * (flights % hours + 1)) ** 2 for hours in intervals]
    third = np.mean(chances[2][:17]) if len(intervals) > 2 else 1
    true = np.mean(chances[0] * chances[1]) * third
    found = result(" & ".join(events), events, 1)
    assert true <= found.per_flight_hour.average <= 1.06 * true
    assert any("sure to be no lower" in str(note) for note in found.notes)


def test_an_interval_that_is_no_simple_number_of_flights():
    events = {"L": latent(1e-8, 60660.123457)}
    assert 1 <= average("L", events, 5) / average("L", {"L": latent(1e-8, 60660)}, 5) <= 1.0002


def test_two_negations_cancel():
    events = {"X": {"rate": 0.5, "coverage": 0.5}}
    found = result("~SEEN", events, 1, {"SEEN": "~X.undetected"}).probability.exact
    assert found == result("X.undetected", events, 1).probability.exact


@pytest.mark.parametrize("coverage", [1, 0.5, 0])
def test_coverage_does_not_matter_to_a_failure_while_its_monitor_is_lost(coverage):
    events = {"X": watched(1e-7, "M", coverage), "M": latent(1e-7, 500)}
    assert average("X & M", events) == pytest.approx(1e-14 * SQUARED_AGE / 5, rel=1e-4)


def spare(**keys):
    return {"standby": {"S": {"rate": 4e-5, "spares": 1, "spare_check_interval": 600, **keys}}}


def test_an_evident_main_unit_has_a_latent_spare():
    events = {"MAIN": {"rate": 4e-5}, "SPARE": latent(4e-5, 600)}
    found = average("S", {}, 1.8, **spare(mode="warm", standby_rate=4e-5))
    assert found == pytest.approx(4.776e-7, rel=2e-4)
    assert found == pytest.approx(average("MAIN & SPARE", events, 1.8), rel=1e-9)
    assert average("S", {}, 2, **spare(mode="warm", dormancy=0.1)) == pytest.approx(4.956e-8, 2e-3)


def test_a_latent_spare_behind_a_changeover_that_can_fail():
    found = average("S", {}, 2, **spare(mode="cold", switch_failure=0.01))
    assert found == pytest.approx(4e-5 * (0.01 + 0.99 * 4e-5), rel=1e-3)


def test_the_rules_see_a_latent_spare():
    found = assessed("S", {}, flight=2, **spare(mode="hot"))
    assert events_found(found, "limit-latency") == sets("S")
    events = {"E": {"data_from": "S", "check_interval": 50}}
    assert "Keep one" in refusal(events=events, **spare(mode="hot"))
    assert "life_hours" in refusal(tops=["S"], **spare(mode="hot", spare_check_interval="life"))


@pytest.mark.parametrize("members", ["XY", "YX"])
def test_a_worn_member_keeps_its_own_check_beside_a_monitored_twin(members):
    wear = {"weibull": {"shape": 2, "scale": 9000, "replacement_interval": 4}}
    events = {"X": wear | {"check_interval": 10}, "Y": wear | {"coverage": 0.5}}
    alone = average("X", events, 1)
    assert average("X", events, 1, **group(*members)) == pytest.approx(alone, rel=1e-9)


def test_a_mode_competes_with_one_that_is_almost_certain():
    events = {"E": {"rate": 0.04, "item": "I"}, "L": latent(0.1, "life", item="I")}
    flight, items = {"hours": 2, "life_hours": 500}, {"I": {"exclusive_modes": True}}
    # Each time the item fails, L wins with 5/7. So E is seen 2/5 times in the 250 flights.
    assert 0.4 / 250 <= result("E", events, flight, items=items).probability.exact < 0.01


def test_no_coverage_of_a_certain_failure_leaves_it_certain():
    wear = {"shape": 3, "scale": 0.1, "replacement_interval": 20}
    events = {"X": {"weibull": wear, "coverage": 0, "monitor": "M"}, "M": {"rate": 0.15}}
    assert average("X.undetected", events, 5) == pytest.approx(1 / 5)


@pytest.mark.parametrize(("logic", "passed"), [("~A & B", False), ("A & B", True)])
def test_a_mode_that_never_fails_alone_does_not_pass_under_not(logic, passed):
    events = {name: {"rate": 1e-7, "item": "UNIT"} for name in "AB"} | {"C": 1e-7}
    groups, items = {"G": {"members": ["A", "C"], "beta": 1}}, {"UNIT": {"exclusive_modes": True}}
    assert assessed(logic, events, "minor", common_causes=groups, items=items).passed == passed
