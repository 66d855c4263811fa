"""The rules on pairs: both failures latent, the footing, the open action, and many pairs."""

import math

import pytest
from assessing import assessed, condition, found, latent

from fha.rules import latent_pairs

LIFE = {"hours": 5, "life_hours": 60000}


def figures(result, rule):
    return {finding.subject: finding.figure for finding in found(result, rule)}


@pytest.mark.parametrize("partner", [1e-7, latent(1e-7, 10)])
def test_making_a_partner_latent_does_not_cure_limit_latency(partner):
    result = assessed("L & B", {"L": latent(1e-6, 5000), "B": partner}, flight=LIFE)
    assert figures(result, "limit-latency") == {"B": pytest.approx(-math.expm1(-5e-3))}


@pytest.mark.parametrize(
    "law", [{"rate": 2e-5}, {"weibull": {"shape": 2, "scale": 1e4, "replacement_interval": 5000}}]
)
def test_a_latent_partner_has_the_residual_risk_of_an_evident_one(law):
    evident, hidden = (
        figures(assessed("L & B", {"L": latent(1e-9, 50), "B": b}, flight=LIFE), "residual-risk")
        for b in (law, {**law, "check_interval": 100})
    )
    # The mean hazard of the Weibull law is (5000 / 1e4)² / 5000.
    assert evident == {"L": pytest.approx(law.get("rate", 5e-5), rel=1e-3)}
    assert hidden == pytest.approx(evident, rel=1e-12)


@pytest.mark.parametrize(("per_flight", "expected"), [(True, {"L": 9e-5}), (False, {})])
def test_residual_risk_is_on_the_conditions_footing(per_flight, expected):
    events = {"L": latent(1e-7, 100), "B": {"probability": 9e-5}}
    conditions = {"FC": condition("catastrophic", per_flight=per_flight)}
    result = assessed("L & B", events, conditions=conditions, flight=10)
    assert figures(result, "residual-risk") == pytest.approx(expected)


@pytest.mark.parametrize(("basis", "count"), [("faa-25", 0), ("easa-25", 1)])
def test_only_the_faa_excuses_a_latent_failure_with_which_the_objective_is_met(basis, count):
    events = {"A": 5e-8, "L": latent(1e-5, 20000), "M": latent(1e-5, 20000)}
    result = assessed("A & L | A & L & M", events, "hazardous", basis=basis, flight=2)
    assert [f.events for f in result.warnings] == [("L",)] * count


def test_more_fault_tolerance_is_an_open_action_until_it_is_answered():
    events = {"A": 1e-6, "B": 1e-7, "L": latent(1e-6, 500)}
    answer = {"rule": "fault-tolerance", "events": ["L", "A"], "justification": "No room for more"}
    (action,) = assessed("A & L", events).open_actions
    assert (action.level, action.paragraph) == ("note", "14 CFR 25.1309(b)(5)(i)")
    assert assessed("A & L", events, accepted={"J": answer}).open_actions == ()
    assert len(assessed("(A | B) & L", events, accepted={"J": answer}).open_actions) == 1
    assert assessed("A & B & L", events).open_actions == ()


def test_partners_that_all_share_are_not_listed(monkeypatch):
    monkeypatch.setattr(latent_pairs, "defaultdict", None)
    events = {"A": 6e-6, "B": 6e-6, "L": latent(1e-6, 600), "M": latent(1e-6, 600)}
    result = assessed("(A | B) & (L | M)", events)
    assert figures(result, "residual-risk") == pytest.approx({"L": 1.2e-5, "M": 1.2e-5}, rel=1e-3)
    assert figures(result, "limit-latency") == pytest.approx({"A": 1.2e-3, "B": 1.2e-3}, rel=1e-3)


@pytest.mark.parametrize("listed", [0, 500])
@pytest.mark.parametrize(
    ("logic", "expected"),
    [
        # As many sets as if all shared their partners, but through conditions.
        ("L & (A | B) | M & A & (WET | ICE)", {"L"}),
        ("L & A | M & B", set()),
        ("L & A | M & (A | B) | N & B", {"M"}),
        ("L & A | M & B | N & (A | B)", {"N"}),
        ("L & M | L & A | N & B", {"L"}),
    ],
)
def test_each_subject_gets_its_own_partners(monkeypatch, listed, logic, expected):
    monkeypatch.setattr(latent_pairs, "_FEW_ENOUGH_TO_LIST", listed)
    monkeypatch.setattr(latent_pairs, "_SETS_LISTED_PER_SUBJECT", listed)
    events = {"A": 6e-6, "B": 6e-6, **dict.fromkeys("LMN", latent(6e-6, 10))}
    events |= {name: {"kind": "condition", "probability": 0.1} for name in ("WET", "ICE")}
    assert figures(assessed(logic, events), "residual-risk").keys() == expected


def test_a_common_cause_and_one_members_monitor_are_a_pair():
    events = {name: latent(1e-6, 500, coverage=1, monitor=f"M{name}") for name in "AB"}
    events |= {"MA": latent(2e-6, 1000), "MB": latent(2e-6, 1000)}
    group = {"G": {"members": ["A", "B"], "beta": 0.1}}
    result = assessed("A.undetected & B", events, common_causes=group, flight=LIFE)
    assert max(figures(result, "limit-latency").values()) == pytest.approx(-math.expm1(-2e-3))
