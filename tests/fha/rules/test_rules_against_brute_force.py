"""The rules on cut sets, worked out again from the truth table of random models."""

import itertools
import math
import random
from dataclasses import replace

import brute_force
import pytest
from assessing import ERROR, condition, events_found, found
from hypothesis import given
from hypothesis import strategies as st
from models import project_of
from starving import starver

import ssakit
from fha.review import conditional_probability
from fha.rules import latent_pairs

seeds = st.integers(0, 10**6)


def random_logic(draw, names, negated=0.0):
    """Mostly short cut sets, which are the ones that the rules look at."""

    def factor():
        members = draw.sample(names, draw.choice([1, 1, 2, 3]))
        if len(members) == 3 and draw.random() < 0.3:
            return f"atleast(2, {', '.join(members)})"
        return f"{'~' * (draw.random() < negated)}({' | '.join(members)})"

    terms = (" & ".join(factor() for _ in range(draw.choice([2, 2, 3]))) for _ in range(2))
    return " | ".join(terms)


def random_case(seed, negated=0.15):
    draw = random.Random(seed)

    def failure():
        keys = {"attributes": {"zone": draw.sample(["a", "b", "c", "d"], draw.choice([0, 1, 2]))}}
        if draw.random() < 0.5:
            keys["check_interval"] = draw.choice([50, 100, 125])
        return {"rate": draw.choice([1e-10, 3e-6, 6e-6, 9e-6, 2e-5]), **keys}

    events = {f"F{index}": failure() for index in range(6)}
    events |= {"WET": {"kind": "condition", "probability": 0.1}}
    return project_of(
        flight={"hours": draw.choice([2, 3, 5]), "life_hours": 300},
        events=events,
        gates={"TOP": random_logic(draw, list(events), negated)},
        conditions={"FC": condition("catastrophic")},
        scenarios={"S": draw.sample(list(events)[:6], 2)},
    )


def failures_in(cut_set):
    return cut_set - {"WET"}


@given(seeds)
def test_single_failures(seed):
    project = random_case(seed)
    expected = {s for s in brute_force.minimal_cut_sets(project, "TOP") if len(failures_in(s)) < 2}
    assert events_found(ssakit.check(project), "single-failure") == expected


@pytest.mark.parametrize("listed", [0, 500])
@given(seed=seeds)
def test_residual_risk_and_limit_latency(listed, seed):
    project = random_case(seed)
    flights = brute_force.flight_count(project, [])
    chance = {name: brute_force.chances(project, name, flights)[1].max() for name in project.events}
    hidden = {name for name, event in project.events.items() if event.check_interval}
    pairs = {failures_in(s) for s in brute_force.minimal_cut_sets(project, "TOP")}
    pairs = {pair for pair in pairs if len(pair) == 2 and pair & hidden}
    hours, expected, asked = project.flight.length, {}, {}
    for name in project.events:
        partners = {other for pair in pairs if name in pair for other in pair - {name}}
        hourly = sum(-math.expm1(-project.events[n].rate * hours) for n in partners) / hours
        if name in hidden and partners:
            asked[name] = {name, *partners}
        if name in hidden and hourly > 1e-5:
            expected["residual-risk", name] = hourly
        if (total := sum(chance[other] for other in partners & hidden)) > 1e-3:
            expected["limit-latency", name] = total
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(latent_pairs, "_FEW_ENOUGH_TO_LIST", listed)
        patch.setattr(latent_pairs, "_SETS_LISTED_PER_SUBJECT", listed)
        result = ssakit.check(project)
    findings = found(result, "residual-risk") + found(result, "limit-latency")
    assert {(f.rule, f.subject): f.figure for f in findings} == pytest.approx(expected, rel=1e-9)
    assert {f.subject: set(f.events) for f in result.open_actions} == asked


def with_failed(project, names):
    def failed(event):
        return replace(event, rate=None, check_interval=None, probability=1.0)

    events = {n: failed(e) if n in names else e for n, e in project.events.items()}
    return brute_force.figures(replace(project, events=events), "TOP")["average"]


@pytest.mark.parametrize("one_by_one", [0, 12])
@given(seed=seeds)
def test_latent_probability(one_by_one, seed):
    project = random_case(seed)
    members = set().union(*brute_force.minimal_cut_sets(project, "TOP"))
    hidden = [event for event in project.events.values() if event.check_interval]
    significant = [event for event in hidden if event.name in members]
    raised = max(1e-9, with_failed(project, []) * (1 + 1e-9))
    expected = {
        frozenset([event.name])
        for event in hidden
        if round(event.rate * event.check_interval, 12) > 1e-3
        and with_failed(project, [event.name]) > (1e-9 if event in significant else raised)
    }
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(conditional_probability, "_MOST_SOLVED_ONE_BY_ONE", one_by_one)
        result = ssakit.check(project)
    assert events_found(result, "latent-probability") == expected
    assert {failure.event for failure in result.latent_failures} == set(significant)


@given(seeds)
def test_independence(seed):
    project = random_case(seed)
    expected = {}
    for cut_set, zone in itertools.product(brute_force.minimal_cut_sets(project, "TOP"), "abcd"):
        inside = {n for n in cut_set if zone in project.events[n].attributes.get("zone", ())}
        if len(inside) > 1:
            expected.setdefault(f"zone: {zone}", set()).update(inside)
    findings = found(ssakit.check(project), "independence")
    assert {finding.subject: set(finding.events) for finding in findings} == expected


@given(seeds)
def test_scenarios(seed):
    project = random_case(seed, negated=0)
    failed = set(project.scenarios["S"].events)
    cut_sets = brute_force.minimal_cut_sets(project, "TOP")
    result = ssakit.check(project)
    (scenario,) = result.scenarios
    if not any(failed & cut_set for cut_set in cut_sets):
        assert scenario.consequences == ()
        return
    (consequence,) = scenario.consequences
    fewest = min(len(failures_in(cut_set) - failed) for cut_set in cut_sets)
    assert len(consequence.failures_left) == fewest
    assert brute_force.holds(
        project, "TOP", {*failed, *consequence.failures_left, *consequence.given}
    )
    assert bool(found(result, "scenario")) == (fewest == 0)
    per_hour = scenario.probabilities["FC"] / project.flight.length
    assert math.isclose(per_hour, with_failed(project, failed), rel_tol=1e-9)


@pytest.mark.parametrize("rounds", [0, 2])
def test_past_the_budget_no_finding_is_lost_in_silence(monkeypatch, rounds):
    exact = [ssakit.check(random_case(seed)) for seed in range(40)]
    starver(monkeypatch)(rounds)
    cut_short = 0
    for seed, truth in enumerate(exact):
        result = ssakit.check(random_case(seed))
        assert result.conditions[0].verdict in (truth.conditions[0].verdict, "open")
        unseen = {finding.subject for finding in found(result, "incomplete-check")}
        seen = {(finding.rule, finding.subject) for finding in result.findings}
        for finding in truth.findings:
            if finding.level != "note" and finding.rule not in {"probability", *unseen}:
                assert (finding.rule, finding.subject) in seen
                assert any(
                    set(finding.events) <= set(f.events) for f in found(result, finding.rule)
                )
        cut_short += bool(unseen)
    assert cut_short


# For each class: the level of one member, that of two, and the lowest for the others.
OPTIONS = {"catastrophic": "ABC", "hazardous": "BCD", "major": "CDE", "minor": "DDE"}


def meets_an_option(levels, severity):
    one, two, others = OPTIONS[severity]
    best = sorted(levels)
    return best[-1] <= others and (best[0] <= one or (len(best) > 1 and best[1] <= two))


@given(seeds)
def test_assurance_levels_and_their_proposals(seed):
    draw = random.Random(seed)
    severity = draw.choice(list(OPTIONS))
    owner = {f"E{index}": draw.choice("WXYZ") for index in range(5)}
    given_levels = {item: draw.choice("ABCDE") for item in owner.values()}
    events = {name: {**ERROR, "item": item} for name, item in owner.items()}
    events |= {"F": {"rate": 1e-9}, "WET": {"kind": "condition", "probability": 0.1}}
    project = project_of(
        events=events,
        items=given_levels,
        gates={"TOP": random_logic(draw, list(events))},
        conditions={"FC": condition(severity)},
    )
    cut_sets = brute_force.minimal_cut_sets(project, "TOP")
    teams = {frozenset(owner[n] for n in s if n in owner) for s in cut_sets if "F" not in s}
    involved = {owner[name] for cut_set in cut_sets for name in cut_set if name in owner}

    def unmet(levels):
        return {t for t in teams if t and not meets_an_option([levels[i] for i in t], severity)}

    def valid(levels):
        return not unmet(levels) and all(levels[i] <= OPTIONS[severity][2] for i in involved)

    result = ssakit.check(project)
    findings = found(result, "dal")
    errors = {frozenset(owner[n] for n in f.events) for f in findings if f.level == "error"}
    assert errors == unmet(given_levels)
    assert valid(given_levels) == (not findings)
    for option in ("option_1", "option_2"):
        proposal = {item.name: getattr(item, option).value for item in result.item_levels}
        assert valid(proposal)
        for item, level in proposal.items():
            assert level == "E" or not valid({**proposal, item: chr(ord(level) + 1)})
