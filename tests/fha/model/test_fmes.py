import math

import pytest
from assessing import assessed, found, refusal

RULE = "fmes-coverage"
FMEA = {
    "1": {"item": "R1", "rate": 2e-6, "share": 0.25, "quantity": 4, "effect": "No output"},
    "2": {"item": "C1", "rate": 1e-6, "effect": "no  output.", "detection": "Self-test"},
    "3": {"item": "R1", "rate": 2e-6, "share": 0.75, "effect": "No effect"},
}


def with_event(event, fmea=FMEA, **sections):
    return assessed("A", {"A": event}, "minor", fmea=fmea, **sections)


def test_a_figure_is_traced_from_the_verdict_to_the_parts():
    result = with_event({"data_from": "No output"})
    assert result.conditions[0].per_flight_hour == pytest.approx(-math.expm1(-3e-6), rel=1e-12)
    line, events, conditions = result.fmes[0]
    assert ([row.item for row in line.rows], line.detection) == (["R1", "C1"], ("Self-test",))
    assert (events[0].name, conditions, result.findings) == ("A", ("FC",), ())


def test_a_line_is_named_by_its_reference_or_its_effect():
    fmea = {**FMEA, "4": {"rate": 1e-6, "effect": "OUT"}}
    for name in ("OUT", "No output"):
        result = with_event({"data_from": name}, fmea, fmes={"OUT": "No output"})
        assert result.conditions[0].per_flight_hour == pytest.approx(4e-6, rel=1e-5)


def test_a_rate_from_the_fmes_can_be_latent_and_monitored():
    event = {"data_from": "No output", "check_interval": 100, "coverage": 0.5}
    result = assessed("A.undetected", {"A": event}, "hazardous", fmea=FMEA)
    assert result.latent_failures[0].worst_flight == pytest.approx(-math.expm1(-1.5e-4))
    assert found(result, RULE) == []


def test_a_row_without_a_rate_is_not_taken_as_zero():
    fmea = {**FMEA, "4": {"effect": "No output"}}
    result = assessed("A", {"A": {"data_from": "No output"}}, "major", fmea=fmea)
    assert result.conditions[0].verdict == "open"
    assert "Give a rate to 4" in str(found(result, RULE)[0].remedy)


@pytest.mark.parametrize(("stated", "used"), [(5e-6, 5e-6), (1e-6, 3e-6)])
def test_the_higher_of_a_stated_rate_and_its_rows_is_used(stated, used):
    result = with_event({"data_from": "No output"}, fmes={"No output": {"rate": stated}})
    assert result.conditions[0].per_flight_hour == pytest.approx(used, rel=1e-5)
    assert len(found(result, RULE)) == 1


def test_a_suppliers_line_needs_no_rows():
    result = with_event({"data_from": "S1"}, {}, fmes={"S1": {"rate": 1e-6}})
    assert result.conditions[0].per_flight_hour == pytest.approx(1e-6, rel=1e-5)
    assert result.findings == ()


@pytest.mark.parametrize(
    ("rate", "count"), [(2.98e-6, 1), (2.99e-6, 0), (3.01e-6, 0), (3.02e-6, 1)]
)
def test_an_event_with_its_own_rate_must_agree_with_its_line(rate, count):
    findings = found(with_event({"label": "No output", "rate": rate}), RULE)
    assert [(f.level, f.events, f.limit) for f in findings] == [("warning", ("A",), rate)] * count


def test_an_effect_that_is_in_no_tree():
    (finding,) = found(with_event({"rate": 1e-6}), RULE)
    assert (finding.subject, finding.figure) == ("No output", pytest.approx(3e-6))
    unused = {"A": 1e-6, "B": {"data_from": "No output"}}
    assert found(assessed("A", unused, "minor", fmea=FMEA), RULE)[0].events == ("B",)


@pytest.mark.parametrize(
    ("classes", "line", "count"),
    [
        (["none", "none"], {}, 0),
        (["none", None], {}, 1),
        ([None, None], {"severity": "none"}, 0),
        (["minor", None], {"severity": "none"}, 1),
    ],
)
def test_which_effects_matter_to_safety(classes, line, count):
    fmea = {
        str(index): {"rate": 1e-6, "effect": "Dim", **({"severity": c} if c else {})}
        for index, c in enumerate(classes)
    }
    assert len(found(with_event({"rate": 1e-6}, fmea, fmes={"Dim": line}), RULE)) == count


def test_a_row_without_an_effect_is_not_lost():
    (finding,) = found(with_event({"rate": 1e-6}, {"7": {"rate": 1e-6}}), RULE)
    assert "no FMES line: 7" in str(finding.message)


def test_an_unknown_or_unclear_source_is_refused():
    events = {"A": {"data_from": "No outputs"}}
    assert "Did you mean No output?" in refusal(events=events, fmea=FMEA)
    assert "not an FMES line or a calculation" in refusal(events=events)
    twins = {"L1": "No output", "L2": "No output"}
    assert "several FMES lines" in refusal(fmea=FMEA, fmes=twins)
    assert "only in case" in refusal(fmes={"L1": "One", "l1": "Two"})


def test_a_rate_from_the_fmes_can_be_in_a_common_cause_group():
    events = {name: {"data_from": "No output"} for name in "AB"}
    group = {"G": {"members": ["A", "B"], "beta": 0.1}}
    result = assessed("A & B", events, fmea=FMEA, common_causes=group)
    assert result.conditions[0].per_flight_hour == pytest.approx(3e-7 + 2.7e-6**2, rel=1e-5)


def test_an_event_cannot_have_its_own_rate_too():
    event = {"data_from": "No output", "rate": 1e-9}
    assert "both rate and data_from" in refusal(events={"A": event}, fmea=FMEA)
