"""No change for the worse lifts an error, under any rule, on projects that sit near the limits."""

import copy
import random

import pytest
from assessing import assessed, condition, found, latent
from models import project_of

import ssakit


def random_design(draw):
    events = {}
    for name in "ABCDE":
        events[name] = {"rate": draw.choice([1e-9, 1e-7, 4e-6, 8e-6, 1.2e-5])}
        if draw.random() < 0.5:
            events[name]["check_interval"] = draw.choice([10, 50, 100])
        if draw.random() < 0.25:
            events[name] |= {"coverage": draw.choice([0.5, 0.9, 1]), "monitor": "M"}
    events["M"] = {"rate": 8e-6, "check_interval": draw.choice([2, 100, 200])}
    events["WET"] = {"kind": "condition", "probability": 1e-4}
    # The condition keeps the objective out of the way, so that the other rules decide.
    terms = [[*draw.sample("ABCDE", draw.choice([2, 2, 3])), "WET"] for _ in range(3)]
    return events, terms


def worsened(draw, design):
    events, terms = copy.deepcopy(design)
    event = events[draw.choice([*terms[0][:-1], "M"])]
    match draw.choice(["rate", "coverage", "interval", "interval", "or", "and"]):
        case "rate":
            event["rate"] *= draw.choice([1.5, 10])
        case "coverage" if "coverage" in event:
            event["coverage"] *= draw.choice([0, 0.5])
        case "or":
            terms.append([*draw.sample("ABCDE", draw.choice([1, 2])), "WET"])
        case "and":
            terms[0].pop(draw.randrange(len(terms[0])))
        case _:
            event["check_interval"] = event.get("check_interval", 2) * draw.choice([2, 5])
    return events, terms


@pytest.mark.parametrize("seed", range(6))
def test_a_failing_project_fails_after_any_change_for_the_worse(seed):
    draw, failing = random.Random(seed), 0

    def passes(design, per_flight):
        events, terms = design
        project = project_of(
            flight={"hours": 2, "life_hours": 1000},
            events=events,
            gates={"TOP": " | ".join(map(" & ".join, terms))},
            conditions={"FC": condition("catastrophic", per_flight=per_flight)},
        )
        return ssakit.check(project).passed

    for _ in range(12):
        design, per_flight = random_design(draw), draw.random() < 0.3
        if not passes(design, per_flight):
            failing += 1
            for worse in (worsened(draw, design) for _ in range(4)):
                assert not passes(worse, per_flight), (design, worse)
    assert failing


@pytest.mark.parametrize(("figure", "passes"), [(0.6e-10, False), (1e-10, True)])
@pytest.mark.parametrize("coverage", [0.9, 0.5])
def test_the_pieces_of_a_common_cause_are_accepted_by_their_sum(coverage, figure, passes):
    events = {name: {"rate": 1e-9, "coverage": coverage} for name in "AB"}
    group = {"G": {"members": ["A", "B"], "beta": 0.1}}
    pieces = found(assessed("A & B", events, common_causes=group), "single-failure")
    names = [name for finding in pieces for name in finding.events]
    accepted = {
        "rule": "single-failure",
        "events": names,
        "figure": figure,
        "justification": "Rare",
    }
    result = assessed("A & B", events, common_causes=group, accepted={"J": accepted})
    assert (len(pieces), result.passed) == (2, passes)


@pytest.mark.parametrize("coverage", [0.9, 0.5])
def test_a_lower_coverage_does_not_share_a_latent_failure_out_below_the_limit(coverage):
    watched = latent(3e-6, 500, coverage=coverage, monitor="M")
    result = assessed("A & X", {"X": watched, "M": latent(1e-6, 500), "A": 1e-3}, "hazardous")
    figures = {f.events: f.figure for f in found(result, "latent-probability")}
    assert figures["X.missed",] == pytest.approx(1.5e-3)


@pytest.mark.parametrize("coverage", [0.9, 0.5])
def test_a_failure_that_its_lost_monitor_misses_is_one_partner_and_not_two(coverage):
    events = {"X": latent(2e-5, 10, coverage=coverage, monitor="M"), "M": latent(1e-6, 100)}
    figures = {f.subject: f.figure for f in found(assessed("X & M", events), "residual-risk")}
    assert figures["M"] == pytest.approx(2e-5, rel=1e-4)
