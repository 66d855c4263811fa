"""Corners of the expansion that random projects found."""

import math

import pytest
from assessing import assessed, found, latent

MODES = {"items": {"UNIT": {"exclusive_modes": True}}}


def test_a_mode_that_is_at_risk_first_is_not_lowered_by_a_later_one():
    events = {
        "EARLY": {"rate": 1.0, "phases": ["climb"], "item": "UNIT"},
        "LATE": {"rate": 5.0, "phases": ["cruise"], "item": "UNIT"},
    }
    flight = {"phases": {"climb": 0.5, "cruise": 0.5}}
    (result,) = assessed("EARLY", events, flight=flight, **MODES).conditions
    assert result.per_flight_hour == pytest.approx(-math.expm1(-0.5))


def test_a_house_event_can_stand_in_the_loss_of_a_monitor():
    events = {"X": {"rate": 1e-5, "coverage": 1, "monitor": "BLIND"}, "M": 1e-5}
    events["INHIBITED"] = {"kind": "house", "state": True}
    (result,) = assessed("X.undetected", events, gates={"BLIND": "M | INHIBITED"}).conditions
    assert result.per_flight_hour == pytest.approx(-math.expm1(-1e-5))


def test_a_latent_mode_that_competes_arises_at_its_own_rate():
    events = {name: latent(2e-5, "life", item="UNIT") for name in "AB"} | {"L": latent(1e-9, 10)}
    flight = {"hours": 1, "life_hours": 60000}
    findings = found(assessed("A & L", events, flight=flight, **MODES), "residual-risk")
    assert {each.subject: each.figure for each in findings} == {"L": pytest.approx(2e-5, rel=1e-4)}


def test_a_member_that_never_fails_alone_still_keeps_a_rival_mode_from_arising():
    events = {"A": {"probability": 0.5, "item": "UNIT"}, "B": {"probability": 0.5}}
    events["RIVAL"] = {"rate": 1.0, "item": "UNIT"}
    groups = {"G": {"members": ["A", "B"], "beta": 1}}
    (result,) = assessed("~RIVAL", events, common_causes=groups, **MODES).conditions
    assert result.per_flight_hour >= 0.5 + 0.5 * math.exp(-1)
