import pytest
from assessing import assessed, condition, found, refusal
from models import project_of

import ssakit

EVENTS = {"A": {"probability": 1e-6}, "B": {"probability": 1e-4}}


def with_conditions(logic="A & B", **conditions):
    return assessed(logic, EVENTS, conditions=conditions)


def test_each_phase_is_judged_against_its_own_objective():
    by_phase = {
        "landing": "hazardous",
        "takeoff": {"severity": "catastrophic", "top": "TOP", "effect": "Worse"},
    }
    result = with_conditions(
        FC=condition("major", "A", phase=["cruise", "landing"], by_phase=by_phase)
    )
    assert [
        (c.id, c.condition.phase, c.objective, c.per_flight_hour, c.verdict)
        for c in result.conditions
    ] == [
        ("FC", ("cruise",), 1e-5, 1e-6, "met"),
        ("FC/landing", ("landing",), 1e-7, 1e-6, "not-met"),
        ("FC/takeoff", ("takeoff",), 1e-9, pytest.approx(1e-10), "met"),
    ]
    assert [c.condition.effect for c in result.conditions] == ["Bad", "Bad", "Worse"]
    assert [(f.rule, f.condition) for f in result.blockers()] == [("probability", "FC/landing")]


@pytest.mark.parametrize(
    ("sections", "cause"),
    [
        (
            {"conditions": {"FC": {"phase": ["taxi", "climb"], "by_phase": {"taxi": "minor"}}}},
            "has no severity in climb",
        ),
        ({"conditions": {"FC": {"by_phase": {}}}}, "has no severity"),
        (
            {"conditions": {"FC": {"by_phase": {"taxi": {"severity": "minor", "top": "NONE"}}}}},
            "uses NONE, which is not defined",
        ),
        (
            {"conditions": {"FC": {"by_phase": {"x": "minor"}}, "FC/x": {"severity": "minor"}}},
            "also the name of a phase",
        ),
        ({"conditions": {"FC-1": {"severity": "minor", "causes": "FC1"}}}, "Did you mean FC-1?"),
        ({"conditions": {"FC": {"severity": "minor", "contributes_to": "FC"}}}, "FC -> FC"),
        ({"functions": {"F1": {"parent": "F9"}}}, "parent names F9"),
        ({"functions": {"F1": {"parent": "F2"}, "F2": {"parent": "F1"}}}, "leads back to itself"),
    ],
)
def test_a_broken_structure_is_refused(sections, cause):
    assert cause in refusal(**sections)


def test_a_bare_condition_gets_only_notes_and_passes():
    result = with_conditions(FC={"severity": "hazardous", "top": "TOP"})
    assert [(f.rule, f.level) for f in result.findings] == [
        ("missing-phase", "note"),
        ("missing-effect", "note"),
    ]
    assert result.passed


def test_a_function_with_no_condition_and_no_parts():
    functions = {"ALL": {}, "USED": {"parent": "ALL"}, "FORGOTTEN": {"parent": "ALL"}}
    conditions = {"FC": condition("minor", "", function="USED")}
    result = ssakit.check(project_of(functions=functions, conditions=conditions))
    assert [(f.rule, f.subject) for f in result.findings] == [("uncovered-function", "FORGOTTEN")]


@pytest.mark.parametrize(
    ("first", "second", "alike"),
    [
        ("FC-1", "fc 1", True),
        ("FC-1", "FС–1", True),
        ("FC-1", "FC1", True),
        ("FC-1", "FC-11", False),
        ("FC-1-1", "FC-11", False),
        ("1.1", "1.10", False),
    ],
)
def test_ids_that_look_alike(first, second, alike):
    result = with_conditions(**dict.fromkeys([first, second], condition("minor")))
    assert [f.condition for f in found(result, "duplicate-condition")] == [second] * alike


@pytest.mark.parametrize(("phase", "count"), [("all", 1), ("taxi", 0)])
def test_one_condition_under_two_ids(phase, count):
    result = with_conditions(
        ONE=condition("minor", description="Loss of lights"),
        TWO=condition("major", description="loss of lights.", phase=phase),
    )
    assert len(found(result, "duplicate-condition")) == count


@pytest.mark.parametrize(
    ("severity", "link", "logic", "count"),
    [
        ("major", "causes", "A & B", 1),
        ("hazardous", "causes", "A & B", 0),
        ("major", "contributes_to", "A & B", 0),
        ("major", "contributes_to", "A | B", 1),
        ("major", "contributes_to", "A & B | A & ~B", 1),
        ("major", "contributes_to", "B", 0),
    ],
)
def test_a_condition_classed_below_one_that_it_causes_alone(severity, link, logic, count):
    result = with_conditions(
        logic, AC=condition("hazardous"), SYS=condition(severity, "A", **{link: "AC"})
    )
    assert [(f.condition, f.subject) for f in found(result, "classification")] == [
        ("SYS", "AC")
    ] * count


def test_classes_are_compared_phase_by_phase():
    aircraft = {"top": "TOP", "by_phase": {"taxi": "minor", "landing": "hazardous"}}
    for phase, subjects in (("taxi", []), ("landing", ["AC/landing"]), ("all", ["AC/landing"])):
        result = with_conditions(AC=aircraft, SYS=condition("minor", causes="AC", phase=phase))
        assert [finding.subject for finding in found(result, "classification")] == subjects


def test_a_system_condition_that_is_linked_to_nothing():
    system = {
        "LINKED": condition("major", level="system", contributes_to="AC"),
        "LOOSE": condition("major", level="system"),
        "SLIGHT": condition("minor", level="system"),
    }
    result = with_conditions(AC=condition("major", level="aircraft"), **system)
    assert [finding.condition for finding in found(result, "unlinked-condition")] == ["LOOSE"]
    assert found(with_conditions(LOOSE=system["LOOSE"]), "unlinked-condition") == []
