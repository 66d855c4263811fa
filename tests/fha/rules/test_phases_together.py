"""Phases of one class that have their own tops are also judged as one OR."""

import math

import pytest
from assessing import assessed, found, latent, refusal
from models import project_of

import ssakit

PHASES = ("takeoff", "climb", "cruise", "landing")


def sections(shared, rate, classes=("catastrophic",) * 4, **more):
    own = {f"B_{phase}": {"rate": rate, "phases": [phase]} for phase in PHASES}
    by_phase = {p: {"severity": c, "top": f"T_{p}"} for p, c in zip(PHASES, classes, strict=True)}
    return {
        "flight": {"phases": dict.fromkeys(PHASES, 1)},
        "events": {"A": shared, **own},
        "gates": {f"T_{phase}": f"A & B_{phase}" for phase in PHASES},
        "conditions": {"FC": {"effect": "Bad", "by_phase": by_phase}},
        **more,
    }


def test_four_phases_that_each_pass_add_up():
    result = ssakit.check(project_of(**sections({"rate": 3e-5}, 3e-5)))
    *phases, joined = result.conditions
    assert {phase.verdict for phase in phases} == {"met"}
    assert (joined.id, joined.verdict) == ("FC/takeoff+climb+cruise+landing", "not-met")
    assert joined.figure == pytest.approx(math.expm1(-1.2e-4) ** 2 / 4)
    assert [(f.rule, f.condition) for f in result.blockers()] == [("probability", joined.id)]


def test_only_phases_of_one_class_are_joined_and_each_counts_once_in_its_total():
    classes = ("catastrophic", "hazardous", "major", "hazardous")
    result = ssakit.check(project_of(**sections({"rate": 3e-5}, 3e-5, classes, basis="armak-25")))
    assert [(c.id, c.objective) for c in result.conditions[4:]] == [("FC/climb+landing", 1e-7)]
    totals = [total.total for total in result.class_totals]
    assert totals == pytest.approx([9e-10, 1.8e-9, 9e-10], rel=1e-3)


def test_the_partners_of_a_latent_failure_add_up_over_the_phases():
    result = ssakit.check(project_of(**sections(latent(1e-8, 100), 3e-5)))
    (finding,) = result.blockers()
    assert (finding.rule, finding.figure) == ("residual-risk", pytest.approx(3e-5, rel=1e-4))


def test_the_conditions_own_top_is_one_of_them_and_no_finding_is_repeated():
    by_phase = {"landing": {"severity": "catastrophic", "top": "C"}}
    conditions = {"FC": {"severity": "catastrophic", "top": "TOP", "by_phase": by_phase}}
    events = {"A": 2e-5, "L": latent(1e-9, 10), "C": 1e-12}
    result = assessed("A & L", events, conditions=conditions)
    assert result.conditions[-1].condition.joins == ("TOP", "C")
    assert [f.condition for f in found(result, "single-failure")] == ["FC/landing"]
    assert [f.condition for f in found(result, "residual-risk")] == ["FC"]


def test_the_design_tools_see_the_sum():
    project = project_of(**sections({"rate": 3e-5}, 3e-5))
    assert ssakit.solve(project, "A.rate").value == pytest.approx(1e-9 / 1.2e-4, rel=1e-3)
    assert not ssakit.sweep(project, {"A.rate": [3e-5]}).points[0].objectives_met
    allocation = ssakit.budget(project, free=["A"])
    assert (allocation.passed, allocation.events[0].budget) == (True, 8.33e-6)


def test_its_name_is_kept_free():
    written = sections({"rate": 3e-5}, 3e-5)
    written["gates"]["FC/takeoff+climb+cruise+landing"] = "A"
    assert "also the name of a phase" in refusal(**written)
