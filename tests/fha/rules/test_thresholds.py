"""Each rule on both sides of the line that it draws."""

import math

import pytest
from assessing import ERROR, assessed, condition, events_found, found, latent, sets

from fha.rules import classification

LIFE = {"hours": 1, "life_hours": 1000}


def fmes_findings(severity, used, **line):
    fmea = {"R": {"item": "Valve", "mode": "Jams", "rate": 2e-6, "effect": "JAM"}}
    events = {"A": 1e-9, "JAM": 1e-6} if used else {"A": 1e-9}
    fmes = {"JAM": {"severity": severity, **line}}
    result = assessed(" | ".join(events), events, "minor", fmea=fmea, fmes=fmes)
    return [(f.events, f.figure, f.limit) for f in found(result, "fmes-coverage")]


def test_an_fmes_line_is_checked_if_it_matters_to_safety_or_is_in_a_tree():
    assert fmes_findings("none", used=False) == []
    assert fmes_findings("major", used=False) == [((), 2e-6, None)]
    assert fmes_findings("none", used=True) == [(("JAM",), 2e-6, 1e-6)]


@pytest.mark.parametrize(("stated", "differs"), [(2.009e-6, False), (2.02e-6, True), (1e-6, True)])
def test_a_stated_rate_is_set_against_the_sum(stated, differs):
    assert (((), 2e-6, stated) in fmes_findings("major", False, rate=stated)) == differs


@pytest.mark.parametrize(
    ("flight", "low", "high", "likelier"),
    [
        (LIFE, "TOP", "A", True),
        (LIFE, "A", "TOP", False),
        (LIFE, "A", "A", False),
        (1, "TOP", "A", False),
    ],
)
def test_a_likelier_condition_is_not_enough_for_a_rarer(flight, low, high, likelier):
    conditions = {
        "LOW": condition("minor", low, contributes_to="HIGH"),
        "HIGH": condition("major", high),
    }
    result = assessed("A | B", {"A": 1e-6, "B": 1e-6}, conditions=conditions, flight=flight)
    tops = (each.top for each in result.conditions)
    assert classification._is_likelier(result.case, *tops) == likelier
    assert bool(found(result, "classification")) == (low == "A")


def test_latent_failures_are_excused_one_by_one():
    events = {"A": 1e-6, "B": 1e-8, "L": latent(1e-5, 500), "M": latent(1e-5, 500)}
    for logic, names in (("A & L | B & M", "L"), ("B & (L | M)", ""), ("A & (L | M)", "L M")):
        result = assessed(logic, events, "hazardous")
        assert events_found(result, "latent-probability") == sets(*names.split())


def test_a_wearing_member_of_a_group_is_judged_on_all_its_parts():
    wear = {"weibull": {"shape": 2, "scale": 10000}, "check_interval": 100}
    group = {"G": {"members": ["L", "M"], "beta": 0.5}}
    events = {"A": 1e-6, "L": wear, "M": wear}
    result = assessed("A & L", events, "hazardous", flight=LIFE, common_causes=group)
    (finding,) = found(result, "latent-probability")
    half = -math.expm1((0.09**2 - 0.1**2) / 2)
    assert (finding.events, finding.figure) == (("L",), pytest.approx(2 * half))


@pytest.mark.parametrize(("figure", "left"), [(1e-10, 1), (0.9e-10, 3)])
def test_the_parts_of_a_single_failure_are_accepted_by_their_sum(figure, left):
    events = {"X": {"rate": 1e-10, "coverage": 0.5, "check_interval": 1}, "Y": 1e-10}
    accepted = {
        "J": {"rule": "single-failure", "events": "X", "figure": figure, "justification": "Forged"}
    }
    assert len(found(assessed("X | Y", events, accepted=accepted), "single-failure")) == left


@pytest.mark.parametrize(("landing", "count"), [("minor", 0), ("major", 1), ("hazardous", 1)])
def test_a_system_condition_needs_a_link_if_any_phase_is_major(landing, count):
    conditions = {
        "AC": condition("minor", level="aircraft"),
        "FC": condition("minor", level="system", by_phase={"landing": landing}),
    }
    result = assessed("A", {"A": 1e-9}, conditions=conditions)
    assert len(found(result, "unlinked-condition")) == count


@pytest.mark.parametrize(("rate", "verdict"), [(0.9e-4, "open"), (1.1e-4, "not-met")])
def test_a_class_total_with_a_condition_that_has_no_figure(rate, verdict):
    conditions = {"ARGUED": condition("major", "", argument="Rare"), "FC": condition("major")}
    result = assessed("A", {"A": rate}, conditions=conditions, basis="armak-25")
    (total,) = result.class_totals
    assert total.total == pytest.approx(rate, rel=1e-3)
    assert (total.without_figure, total.verdict) == (("ARGUED",), verdict)
    remedies = [str(finding.remedy) for finding in found(result, "class-total")]
    assert remedies == ["Lower the most probable of them: FC, ARGUED."] * (verdict == "not-met")


@pytest.mark.parametrize(("other", "says"), [("P", "in one item (P: C)"), ("Q", "together")])
def test_errors_of_one_item_are_told_from_those_of_two(other, says):
    events = {"E": {**ERROR, "item": "P"}, "F": {**ERROR, "item": other}}
    (finding,) = found(assessed("E & F", events, items={"P": "C", "Q": "C"}), "dal")
    assert says in str(finding.message)
    assert ("independent item" in str(finding.remedy)) == (other == "P")
