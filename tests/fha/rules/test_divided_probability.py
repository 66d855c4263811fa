"""Shares of a probability make less than the whole, and no condition may be met by that gap."""

import math

import pytest
from assessing import assessed, condition, found, latent
from models import project_of

import ssakit

FIXED = {"A": {"probability": 0.1}, "B": {"probability": 0.1}}
GROUP = {"members": ["A", "B"], "beta": 0.5}


def member_alone(objective, events=FIXED, group=GROUP):
    return project_of(
        flight=1,
        events=events,
        conditions={"FC": condition("major", "A", objective=objective)},
        common_causes={"G": group},
    )


@pytest.mark.parametrize(
    ("objective", "verdict"), [(0.097, "not-met"), (0.099, "open"), (0.1, "met")]
)
def test_a_member_is_judged_at_its_own_probability(objective, verdict):
    result = ssakit.check(member_alone(objective))
    (judged,) = result.conditions
    assert judged.per_flight_hour == pytest.approx(1 - 0.95**2)
    assert (judged.verdict, result.passed) == (verdict, verdict == "met")
    reasons = [str(finding.message) for finding in found(result, "missing-analysis")]
    assert ["divides a probability" in reason for reason in reasons] == [True] * (verdict == "open")


@pytest.mark.parametrize("twin", [latent(1e-2, 20), latent(1e-2, 7), {"rate": 1e-2}])
def test_a_latent_member_is_judged_at_its_own_rate(twin):
    true = sum(-math.expm1(-1e-2 * age) for age in range(1, 21)) / 20
    events, group = {"A": latent(1e-2, 20), "B": twin}, {**GROUP, "split": "probability"}
    passes = [ssakit.check(member_alone(true * x, events, group)).passed for x in (0.9999, 1.0001)]
    assert passes == [False, True]


@pytest.mark.parametrize("rules", [False, True])
def test_a_sweep_meets_the_objective_where_a_check_does(rules):
    project = project_of(
        flight=1,
        parameters={"P": 0.05},
        events={name: {"probability": "P"} for name in "AB"},
        conditions={"FC": condition("major", "A", objective=0.099)},
        common_causes={"G": GROUP},
    )
    points = ssakit.sweep(project, {"P": [0.05, 0.098, 0.1]}, rules=rules).points
    assert [point.objectives_met for point in points] == [True, True, False]


def test_a_budget_leaves_room_for_the_whole_member():
    result = ssakit.budget(member_alone(0.0503))
    assert result.confirmed
    assert 0.05 <= result.events[0].budget <= 0.0503


def test_members_that_never_fail_alone_keep_their_zones():
    events = {name: {"rate": 1e-6, "attributes": {"zone": "bay"}} for name in "AC"} | {"B": 1e-6}
    result = assessed(
        "A & C",
        events,
        common_causes={"G": {**GROUP, "beta": 1}},
        scenarios={"FIRE": {"attributes": {"zone": "bay"}}},
    )
    assert {finding.rule for finding in result.warnings} == {"independence", "scenario"}
