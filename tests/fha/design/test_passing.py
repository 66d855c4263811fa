"""No design tool passes what the check fails, and new warnings move no answer."""

import pytest
from assessing import condition, latent
from models import project_of

import ssakit
from fha.design import dispatch

LIFE = {"hours": 5, "life_hours": 60000}


def project(logic, events, severity="catastrophic", **sections):
    sections.setdefault("conditions", {"FC": condition(severity)})
    return project_of(flight=LIFE, events=events, gates={"TOP": logic}, **sections)


@pytest.mark.parametrize("most_work", [0, 10**9])
def test_an_open_condition_that_is_accepted_passes_nowhere(monkeypatch, most_work):
    monkeypatch.setattr(dispatch, "MOST_WORK_IN_FULL", most_work)
    events = {"L": latent(1e-6, 500), "B": {"rate": 1e-6}, "U": {}}
    accepted = {"J": {"rule": "missing-analysis", "events": "U", "justification": "It is rare"}}
    design = project("L & B & U", events, accepted=accepted)
    result = ssakit.check(design)
    assert (result.passed, len(result.accepted)) == (False, 1)
    assert ssakit.solve(design, "L.check_interval").value is None
    assert [departure.passed for departure in ssakit.dispatch(design).departures] == [False] * 3
    assert ssakit.sweep(design, {"B.rate": [1e-9]}, rules=True).points[0].passed is False


def test_an_error_of_the_whole_project_counts_against_each_condition():
    items = {"SW": {"dal": "D", "severity": "catastrophic"}}
    design = project("A & B", {"A": {"rate": 1e-9}, "B": {"rate": 1e-9}}, "major", items=items)
    assert ssakit.solve(design, "A.rate", condition="FC").value is None
    assert not any(departure.passed for departure in ssakit.dispatch(design).departures)


def test_a_quick_dispatch_passes_nothing_that_a_latent_rule_fails(monkeypatch):
    events = {"A": {"rate": 1e-8}, "B": {"rate": 1e-8}, "L": latent(1e-6, 5000)}
    design = project("A & B & L", events)
    full = {each.event: each.passed for each in ssakit.dispatch(design).departures}
    assert full == {"A": False, "B": False, "L": True}
    monkeypatch.setattr(dispatch, "MOST_WORK_IN_FULL", 0)
    quick = ssakit.dispatch(design)
    assert {each.event: each.passed for each in quick.departures} == full


def test_a_warning_that_asks_for_a_judgement_sets_no_limit_and_is_named():
    conditions = {"FC": condition("hazardous", phase="landing")}
    design = project("A", {"A": {"rate": 1e-9}}, conditions=conditions)
    solution = ssakit.solve(design, "A.rate")
    assert solution.value == pytest.approx(1e-7)
    assert "Warnings stand at this value: footing." in solution.notes
    assert ssakit.solve(design, "A.rate", strict=True).value == pytest.approx(2e-8)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("pand(A, B, factor=0.5)", "pand(A, B, factor=0.1)"),
        ("pand(A, B)", "pand(B, A)"),
        ("pand(A, B)", "A & B"),
        ("inhibit(A, B)", "A & B"),
        ("inhibit(A, B)", "inhibit(B, A)"),
    ],
)
def test_diff_lists_an_edit_that_keeps_the_boolean_function(old, new):
    events = {"A": {"rate": 1e-8}, "B": {"probability": 0.05}}
    changes = ssakit.diff(project(old, events), project(new, events)).changes
    assert [(change.name, change.old, change.new) for change in changes] == [("TOP", old, new)]
