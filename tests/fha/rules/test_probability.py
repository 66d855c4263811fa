"""``probability``, ``missing-analysis`` and ``class-total``."""

from dataclasses import replace

import pytest
from assessing import ERROR, assessed, condition, found

from fha.assessment import assess
from fta.results import PerFlightHour, Probability


def with_chance(chance, severity="hazardous", **sections):
    return assessed("A", {"A": {"probability": chance}}, severity, **sections)


@pytest.mark.parametrize(
    ("severity", "objective"),
    [("catastrophic", 1e-9), ("hazardous", 1e-7), ("major", 1e-5), ("minor", 1e-3)],
)
def test_the_objective_is_the_last_figure_that_meets_it(severity, objective):
    assert with_chance(objective, severity).conditions[0].verdict == "met"
    outside = with_chance(objective * 1.000001, severity)
    (finding,) = found(outside, "probability")
    assert (outside.conditions[0].verdict, outside.passed) == ("not-met", False)
    assert (finding.level, finding.events, finding.limit) == ("error", ("A",), objective)
    assert finding.figure == pytest.approx(objective * 1.000001, rel=1e-12)
    assert "1.000001e" in str(finding.message)
    assert finding.paragraph == "14 CFR 25.1309(b)"


def test_the_allowance_applies_only_on_request_and_is_shown():
    assert not with_chance(2.9e-7).passed
    inside = with_chance(2.9e-7, use_allowance=True)
    assert inside.passed
    assert "allowed factor of 3" in str(inside.conditions[0].notes[-1])
    assert not with_chance(3.1e-7, use_allowance=True).passed
    assert not with_chance(2.1e-5, "major", use_allowance=True).passed
    assert not with_chance(1.1e-7, use_allowance=True, basis="armak-25").passed
    assert with_chance(0.9e-7, use_allowance=True).conditions[0].notes == ()


def test_a_condition_can_be_judged_per_flight_or_by_its_own_objective():
    def verdict(**keys):
        conditions = {"FC": condition("hazardous", **keys)}
        return with_chance(4e-7, flight=5, conditions=conditions).conditions[0].verdict

    assert verdict() == "met"
    assert verdict(per_flight=True) == "not-met"
    assert verdict(objective=7.9e-8) == "not-met"


@pytest.mark.parametrize(
    ("severity", "argument", "verdict"),
    [
        ("catastrophic", "Service history", "open"),
        ("hazardous", "Service history", "open"),
        ("major", "", "open"),
        ("major", "Service history", "not-required"),
        ("minor", "", "not-required"),
        ("none", "", "not-required"),
    ],
)
def test_which_conditions_need_an_analysis(severity, argument, verdict):
    result = with_chance(0.1, conditions={"FC": condition(severity, "", argument=argument)})
    assert result.conditions[0].verdict == verdict
    assert bool(found(result, "missing-analysis")) == (verdict == "open") != result.passed


def test_missing_data_is_never_taken_as_zero():
    (finding,) = found(assessed("A & B", {"A": 1e-12, "B": {}}), "missing-analysis")
    assert finding.events == ("B",)


def test_a_development_error_is_neither_missing_data_nor_a_probability():
    result = assessed("A | E", {"A": {"probability": 1e-8}, "E": ERROR}, "hazardous")
    assert (result.conditions[0].per_flight_hour, result.conditions[0].verdict) == (1e-8, "met")
    assert "no probability" in str(result.conditions[0].notes[0])


def test_a_tree_of_development_errors_does_not_meet_its_objective_with_zero():
    result = assessed("A & E", {"A": 1e-3, "E": ERROR}, "hazardous")
    assert (result.conditions[0].per_flight_hour, result.conditions[0].verdict) == (None, "open")
    assert "development error" in str(found(result, "missing-analysis")[0].message)


@pytest.mark.parametrize(
    ("low", "high", "verdict", "rule"),
    [
        (1e-8, 1e-7, "met", None),
        (1e-7, 1.1e-7, "open", "missing-analysis"),
        (1.1e-7, 1e-6, "not-met", "probability"),
    ],
)
def test_a_bounded_figure_is_met_only_by_its_upper_bound(low, high, verdict, rule):
    analysis = with_chance(1e-7, flight=2).analysis
    top = replace(
        analysis.tops["TOP"],
        probability=Probability(bounds=(2 * low, 2 * high)),
        per_flight_hour=PerFlightHour(bounds=(low, high)),
    )
    assessment = assess(replace(analysis, tops={"TOP": top}))
    (result,) = assessment.conditions
    assert (result.verdict, result.per_flight_hour, result.bounds) == (verdict, None, (low, high))
    assert result.margin == pytest.approx(1e-7 / high)
    assert [finding.rule for finding in assessment.blockers()] == ([rule] if rule else [])


@pytest.mark.parametrize(
    ("severity", "each", "count"),
    [("catastrophic", 1e-9, 100), ("hazardous", 1e-7, 10), ("major", 1e-5, 10)],
)
def test_the_total_of_a_class_under_armak(severity, each, count):
    def totals(count, basis="armak-25"):
        conditions = {f"FC{index}": condition(severity) for index in range(count)}
        return found(with_chance(each, conditions=conditions, basis=basis), "class-total")

    assert totals(count) == totals(count + 1, "faa-25") == []
    (finding,) = totals(count + 1)
    assert (finding.level, finding.condition, finding.subject) == ("warning", None, severity)
    assert (finding.figure, finding.limit) == pytest.approx((each * (count + 1), each * count))


def test_phases_that_share_a_tree_count_once_in_the_total():
    conditions = {"FC": {"top": "TOP", "by_phase": {"climb": "major", "cruise": "major"}}}
    (total,) = with_chance(1e-6, conditions=conditions, basis="armak-25").class_totals
    assert total.total == 1e-6
