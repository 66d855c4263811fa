import pytest
from assessing import ERROR, assessed, condition, found, latent, refusal

from fha.review.safety_case import SafetyCase
from reports.assessment_json import assessment_json
from reports.tables.summary import outcome

WHY = "The shaft is a safe-life part."


def with_acceptance(chance=1e-10, logic="A", **keys):
    acceptance = {"rule": "single-failure", "events": ["A"], "figure": 1e-10, **keys}
    accepted = {"D-1": {key: value for key, value in acceptance.items() if value is not None}}
    accepted["D-1"]["justification"] = WHY
    events = {"A": {"probability": chance}, "B": {"probability": 1e-11}}
    return assessed(logic, events, accepted=accepted)


def test_an_accepted_error_passes_and_keeps_its_justification():
    result = with_acceptance(condition="FC")
    assert (result.passed, result.findings) == (True, ())
    (listed,) = assessment_json(result)["accepted"]
    assert (listed["id"], listed["events"], listed["justification"]) == ("D-1", ["A"], WHY)
    assert "except for accepted errors" in str(outcome(result).text)


def test_an_acceptance_lapses_when_the_figure_gets_worse():
    assert with_acceptance(0.9e-10).passed
    result = with_acceptance(1.001e-10)
    assert (result.passed, result.accepted) == (False, ())
    (finding,) = result.findings
    assert "accepted as D-1 at 1e-10, and is now worse: 1.001e-10" in str(finding.message)


def test_a_figure_counts_as_it_is_printed():
    assert with_acceptance(1.23449e-10, figure=1.234e-10).passed
    assert not with_acceptance(1.23451e-10, figure=1.234e-10).passed


def test_an_acceptance_must_state_the_figure():
    (finding,) = with_acceptance(figure=None).findings
    assert "until it states the figure, 1e-10" in str(finding.message)


def test_an_acceptance_does_not_cover_other_events():
    assert [finding.events for finding in with_acceptance(logic="A | B").findings] == [("B",)]
    assert with_acceptance(logic="A | B", events=["A", "B"]).passed


@pytest.mark.parametrize(
    "keys", [{"events": None}, {"condition": "OTHER"}, {"rule": "dal"}, {"subject": "zone: bay"}]
)
def test_an_acceptance_of_something_else_is_noted(keys):
    result = with_acceptance(**keys)
    assert [f.rule for f in result.findings] == ["single-failure", "unused-acceptance"]


def test_a_justification_covers_one_attribute_only():
    events = {key: {"rate": 1e-06, "attributes": {"zone": "bay", "type": "P1"}} for key in "AB"}
    keys = {"rule": "independence", "subject": "type: p1", "events": ["A", "B"]}
    result = assessed("A & B", events, accepted={"J": {**keys, "justification": WHY}})
    assert [finding.subject for finding in result.findings] == ["zone: bay"]


def test_an_accepted_objective_is_still_not_met():
    accepted = {"J": {"rule": "probability", "figure": 2e-7, "limit": 1e-7, "justification": WHY}}
    result = assessed("A", {"A": {"probability": 2e-7}}, "hazardous", accepted=accepted)
    assert (result.passed, result.conditions[0].verdict) == (True, "not-met")


def test_an_open_condition_cannot_be_accepted_into_passing():
    accepted = {"J": {"rule": "missing-analysis", "justification": WHY}}
    conditions = {"FC": condition("hazardous", "")}
    assert not assessed("A", {"A": 1e-9}, conditions=conditions, accepted=accepted).passed


def test_an_acceptance_of_a_condition_covers_its_phases():
    conditions = {"FC": {"top": "TOP", "effect": "Bad", "by_phase": {"climb": "catastrophic"}}}
    keys = {"rule": "limit-latency", "condition": "FC", "events": ["A", "L"], "figure": 0.01}
    keys["limit"] = 1e-3
    events = {"A": 1e-10, "L": latent(1e-5, 200)}
    accepted = {"J": {**keys, "justification": WHY}}
    result = assessed("A & L", events, conditions=conditions, accepted=accepted)
    assert [finding.condition for finding in result.accepted] == ["FC/climb"]


@pytest.mark.parametrize(("level", "count"), [("B", 0), ("C", 1)])
def test_an_accepted_level_lapses_when_it_is_lowered(level, count):
    accepted = {"J": {"rule": "dal", "subject": "E: B < A", "events": ["E"], "justification": WHY}}
    result = assessed("E", {"E": ERROR}, items={"E": level}, accepted=accepted)
    assert len(found(result, "dal")) == count


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"rule": "dal"}, "has no justification"),
        ({"rule": "dal", "justification": " "}, "has no justification"),
        ({"rule": "single_failure", "justification": WHY}, "Did you mean single-failure?"),
    ],
)
def test_a_bad_acceptance_is_refused(keys, cause):
    assert cause in refusal(accepted={"J": keys})


@pytest.mark.parametrize(
    ("severity", "basis", "limit", "cause"),
    [
        ("hazardous", "faa-23-i", 1e-5, None),
        ("major", "faa-25", 1e-5, None),
        ("hazardous", "faa-25", 1e-5, "against a limit of 1e-05, which is now 1e-07"),
        ("hazardous", "faa-23-i", None, "states the figure, 2e-05, and the limit, 1e-05"),
    ],
)
def test_an_acceptance_lapses_under_a_stricter_class_or_basis(severity, basis, limit, cause):
    keys = {"rule": "probability", "figure": 2e-5, "justification": WHY}
    accepted = {"J": keys | ({"limit": limit} if limit else {})}
    result = assessed("A", {"A": {"probability": 2e-5}}, severity, basis=basis, accepted=accepted)
    assert result.passed == (cause is None)
    assert all(cause in str(finding.message) for finding in found(result, "probability"))


@pytest.mark.parametrize(("severity", "count"), [("hazardous", 0), ("catastrophic", 1)])
def test_an_accepted_level_lapses_when_more_is_needed(severity, count):
    accepted = {"J": {"rule": "dal", "subject": "E: C < B", "events": ["E"], "justification": WHY}}
    result = assessed("E", {"E": ERROR}, severity, items={"E": "C"}, accepted=accepted)
    assert len(found(result, "dal")) == count


def test_no_acceptance_covers_an_error_in_cut_sets_that_were_not_found(monkeypatch):
    monkeypatch.setattr(SafetyCase, "has_all_sets", lambda *_, **__: False)
    keys = {"rule": "incomplete-check", "subject": "single-failure", "justification": WHY}
    events = {"A": 1e-6, "B": 1e-6}
    assert not assessed("A & B", events, accepted={"J": {**keys, "events": ["A"]}}).passed
    result = assessed("A & B", events, accepted={"J": {**keys, "figure": 1.0}})
    assert not result.passed
    assert "could not lapse" in str(result.findings[0].message)


def test_an_acceptance_lapses_when_another_event_joins_its_finding():
    events = {name: {"rate": 1e-6, "attributes": {"zone": "bay"}} for name in "ABC"}
    keys = {"rule": "independence", "subject": "zone: bay", "events": ["A", "B"]}
    result = assessed("A & (B | C)", events, accepted={"J": {**keys, "justification": WHY}})
    (finding,) = result.findings
    assert str(finding.message).endswith("Accepted finding J does not cover C.")


@pytest.mark.parametrize(("rate", "passed"), [(1e-10, True), (1.5e-10, False)])
def test_an_accepted_single_failure_is_held_to_the_sum_of_its_parts(rate, passed):
    keys = {"rule": "single-failure", "events": ["A"], "figure": 1e-10, "justification": WHY}
    result = assessed("A", {"A": {"rate": rate, "coverage": 0.5}}, accepted={"J": keys})
    assert result.passed == passed
