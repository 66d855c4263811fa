import copy
from dataclasses import replace

import pytest
from assessing import ERROR, assessed, condition, events_found, found, latent, sets
from models import project_of

import ssakit
from fta.model.events import Hidden
from fta.model.laws import Latent
from fta.solver import Solver

RULE = "single-failure"
WET = {"kind": "condition", "probability": 1e-9}


def test_one_failure_breaks_the_rule_however_rare_and_two_do_not():
    result = assessed("A | B & C", {"A": 1e-15, "B": 1e-6, "C": 1e-6})
    (finding,) = found(result, RULE)
    assert (finding.events, finding.level, result.passed) == (("A",), "error", False)
    assert finding.figure == pytest.approx(1e-15, rel=1e-9)
    assert result.conditions[0].verdict == "met"
    assert result.single_failures == {"FC": 1}


def test_the_rule_is_for_catastrophic_conditions():
    assert assessed("A", {"A": 1e-9}, "hazardous").findings == ()


def test_a_condition_is_not_a_second_failure():
    assert events_found(assessed("A & WET", {"A": 1e-6, "WET": WET}), RULE) == sets("A WET")
    inhibited = assessed("inhibit(A, ICE)", {"A": 1e-6, "ICE": {"probability": 1e-6}})
    assert events_found(inhibited, RULE) == sets("A ICE")
    (finding,) = found(assessed("WET", {"WET": WET}), RULE)
    assert "no failure at all" in str(finding.message)


def test_a_shared_event_is_a_single_failure():
    result = assessed("(A | P) & (B | P)", dict.fromkeys("ABP", 1e-10))
    assert events_found(result, RULE) == sets("P")


def test_a_common_cause_counts_as_one():
    groups = {"G": {"members": ["A", "B"], "beta": 1e-6}}
    result = assessed("A & B", dict.fromkeys("AB", 1e-6), common_causes=groups)
    assert events_found(result, RULE) == {frozenset(["G[A, B]"])}


def test_a_development_error_is_not_a_failure():
    result = assessed("E | F & A | A & B", {"E": ERROR, "F": ERROR, "A": 1e-6, "B": 1e-6})
    assert found(result, RULE) == []


def test_the_rule_needs_no_numbers():
    assert events_found(assessed("A | B & C", {key: {} for key in "ABC"}), RULE) == sets("A")


def test_single_failures_past_those_listed_are_still_named():
    events = {f"E{index}": 1e-12 for index in range(230)}
    findings = found(assessed(" | ".join(events), events), RULE)
    assert "30 more" in str(findings[-1].message)
    assert {name for finding in findings for name in finding.events} == set(events)


def with_model(logic, fewest_failures):
    """M stands for a standby group or a Markov model with a latent failure inside it."""
    events = {"M": {}, "A": {"rate": 1e-6}, "B": {"rate": 1e-6}}
    conditions = {"FC": condition("catastrophic")}
    project = project_of(events=events, gates={"TOP": logic}, conditions=conditions)
    model = replace(
        project.events["M"],
        computed_law=Latent(1e-12, 100, 1),
        fewest_failures=fewest_failures,
        hidden=Hidden(probability=1e-4, residual_rate=1e-6),
    )
    return ssakit.check(replace(project, events={**project.events, "M": model}))


@pytest.mark.parametrize(
    ("logic", "fewest", "single", "unseen"),
    [
        ("M", 1, True, set()),
        ("M", 2, False, set()),
        ("M & A", 1, False, {"residual-risk", "limit-latency"}),
        ("M & A", 2, False, set()),
        ("M & A & B", 1, False, set()),
    ],
)
def test_an_event_that_stands_for_a_model(logic, fewest, single, unseen):
    result = with_model(logic, fewest)
    assert bool(found(result, RULE)) == single
    members = {"independence"} if fewest > 1 else set()
    assert {finding.subject for finding in found(result, "incomplete-check")} == unseen | members


@pytest.mark.parametrize(
    ("failures_seen", "errors"),
    [
        (2, set()),
        (1, {"residual-risk", "limit-latency"}),
        (0, {"residual-risk", "limit-latency", RULE}),
        (-1, {"residual-risk", "limit-latency", RULE, "dal"}),
    ],
)
def test_a_rule_that_could_not_see_its_cut_sets_says_so(monkeypatch, failures_seen, errors):
    whole = Solver.cut_sets

    def cut_short(solver, top):
        family = copy.copy(whole(solver, top))
        vars(family).update(complete=False, complete_failures=failures_seen)
        return family

    monkeypatch.setattr(Solver, "cut_sets", cut_short)
    zone = {"attributes": {"zone": "bay"}}
    events = {"A": {"rate": 1e-6, **zone}, "L": latent(1e-6, 10), "B": {"rate": 1e-6, **zone}}
    result = assessed("(A | B) & L | E", {**events, "E": ERROR}, items={"E": "A"})
    levels = {finding.subject: finding.level for finding in found(result, "incomplete-check")}
    assert levels == {"independence": "warning", **dict.fromkeys(errors, "error")}
    assert result.passed == (not errors)
