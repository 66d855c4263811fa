"""Figures that findings quote, and verdicts at the edges of their limits."""

import math

import pytest
from assessing import assessed, condition, found, latent

from fha.review.verdicts import judged_probability


def test_a_single_failure_is_quoted_per_flight_hour():
    (finding,) = found(assessed("A", {"A": 1e-10}, flight=5), "single-failure")
    assert finding.figure == pytest.approx(1e-10)


def test_the_remedy_gives_the_factor_by_which_the_objective_is_missed():
    (finding,) = found(assessed("A", {"A": 4e-7}, "hazardous"), "probability")
    assert "factor of 4," in str(finding.remedy)


@pytest.mark.parametrize(("last", "count"), [(7e-6, 0), (7.01e-6, 1)])
def test_each_latent_failure_may_have_partners_up_to_the_limit_exactly(last, count):
    events = {"A": 3e-6, "B": last, "C": 9e-6, "L": latent(1e-8, 10), "M": latent(1e-8, 10)}
    findings = found(assessed("L & (A | B) | M & C", events), "residual-risk")
    assert [finding.subject for finding in findings] == ["L"] * count


def test_residual_risk_quotes_the_factor_by_which_it_is_missed():
    (finding,) = found(assessed("L & A", {"A": 3e-5, "L": latent(1e-8, 10)}), "residual-risk")
    assert "factor of 3" in str(finding.remedy)


def test_a_condition_that_cannot_occur_has_no_margin():
    assert assessed("A", {"A": 0.0}, "major").conditions[0].margin is None


def test_an_exact_figure_is_judged_as_it_is():
    top = assessed("A", {"A": 1e-6}, "major").conditions[0].top
    assert judged_probability(top) == pytest.approx(-math.expm1(-1e-6))


def test_a_result_per_flight_hour_has_its_probability_term():
    assert assessed("A", {"A": 1e-8}, "major").conditions[0].category is not None


def test_a_figure_at_the_objective_is_met_without_any_allowance():
    conditions = {"FC": condition("major", objective=0.25)}
    result = assessed("A", {"A": {"probability": 0.25}}, conditions=conditions).conditions[0]
    assert result.verdict == "met"
    assert not any("exceeds" in str(note) for note in result.notes)
