"""Faults of the method that version 0.1.0 had, each put back for verify to catch."""

from dataclasses import replace

import pytest
from assessing import condition, latent

import ssakit
from fha.analysis import tops
from fha.rules import latent_pairs, single_failure
from fta.solver import Solver

LIFE = {"hours": 5, "life_hours": 60000}


def project_with(events, gates, flight=LIFE, severity="catastrophic", **sections):
    conditions = {"FC": condition(severity)}
    return ssakit.build(
        events=events, gates=gates, flight=flight, conditions=conditions, **sections
    )


def disagreements(project):
    record = ssakit.verify(project)
    assert record.complete
    return {entry.quantity for entry in record.results if entry.outcome == "disagrees"}


def spell_out_as(monkeypatch, events, gates):
    """Make the main route solve this tree, whatever the project is."""
    tree = tops.fault_tree(project_with(events, gates), [])
    monkeypatch.setattr(tops, "fault_tree", lambda *_: tree)


def test_a_shock_that_is_split_into_independent_parts_loses_a_cut_set(monkeypatch):
    monitors = {"MA": latent(2e-6, 500), "MB": latent(2e-6, 500)}
    members = {name: latent(5e-5, 500, coverage=1, monitor="M" + name) for name in "AB"}
    groups = {"G": {"members": ["A", "B"], "beta": 0.1}}
    project = project_with(members | monitors, {"TOP": "A.undetected & B"}, common_causes=groups)
    assert disagreements(project) == set()
    covered, missed = "G.covered[A.covered, B.covered]", "G.missed[A.missed, B.missed]"
    parts = {covered: {"rate": 5e-6}, missed: latent(5e-6, 500), "B.covered": {"rate": 4.5e-5}}
    parts |= {"A.missed": latent(4.5e-5, 500), "B.missed": latent(4.5e-5, 500)}
    gates = {
        "A.undetected": f"(A.missed | '{missed}') & MA",
        "B": f"B.covered | '{covered}' | (B.missed | '{missed}') & MB",
        "TOP": "A.undetected & B",
    }
    spell_out_as(monkeypatch, parts | monitors, gates)
    assert ssakit.check(project).conditions[0].per_flight_hour == pytest.approx(5.7e-10, rel=0.02)
    assert {"average", "verdict", "cut_sets"} <= disagreements(project)


def test_a_detected_failure_is_taken_to_exclude_the_later_loss_of_its_monitor(monkeypatch):
    others = {"LANE2": {"rate": 1e-4}, "P1": {"rate": 1e-6}, "P2": {"rate": 1e-6}}
    gates = {"TOP": "LANE1.detected & LANE2 | P1 & P2"}
    lane = {"rate": 1e-4, "coverage": 1, "monitor": "LANE2"}
    project = project_with(others | {"LANE1": lane}, gates)
    assert disagreements(project) == set()
    gates["LANE1.detected"] = "LANE1.covered & ~LANE2"
    spell_out_as(monkeypatch, others | {"LANE1.covered": {"rate": 1e-4}}, gates)
    assert ssakit.check(project).conditions[0].per_flight_hour == pytest.approx(5e-12, rel=0.01)
    assert {"average", "verdict", "cut_sets"} <= disagreements(project)


def test_a_cycle_is_cut_at_100_000_hours(monkeypatch):
    events = {"L": latent(1e-8, 70000), "B": {"rate": 3.3e-4}, "TINY": latent(1e-15, 750)}
    project = project_with(events, {"TOP": "L & B | TINY"}, flight=5, severity="hazardous")
    assert disagreements(project) == set()

    def cut_short(tree, flight, *rest):
        return Solver(tree, replace(flight, life_hours=100_000), *rest)

    monkeypatch.setattr(tops, "Solver", cut_short)
    assert {"average", "verdict"} <= disagreements(project)


def test_a_pair_of_latent_failures_escapes_limit_latency(monkeypatch):
    project = project_with({"L": latent(1e-6, 5000), "B": latent(1e-7, 10)}, {"TOP": "L & B"})
    assert disagreements(project) == set()
    right = latent_pairs._pairs
    monkeypatch.setattr(
        latent_pairs,
        "_pairs",
        lambda case, top: right(case, top).having(case.latent(top), at_most=1),
    )
    assert ssakit.check(project).passed
    assert disagreements(project) == {"limit_latency"}


def test_a_single_failure_that_goes_unreported_is_caught(monkeypatch):
    events = {"A": {"rate": 1e-10}, "WET": {"kind": "condition", "probability": 0.1}}
    project = project_with(events, {"TOP": "A & WET"})
    assert disagreements(project) == set()
    monkeypatch.setattr(single_failure, "_single_failures", lambda *_: ())
    assert disagreements(project) == {"single_failures"}
