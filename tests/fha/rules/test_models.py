"""The latent rules inside an event that stands for a whole model."""

from dataclasses import replace

import pytest
from assessing import condition, found
from models import project_of

from fha.check import check
from fta.model.events import Hidden


def with_models(logic, hidden, fewest=2, flight=1, accepted=None, **keys):
    """S has these failures inside it, and N, which comes first, has none."""
    project = project_of(
        flight=flight,
        events={name: {"rate": 1e-12} for name in "NSAB" if name in logic},
        gates={"TOP": logic},
        conditions={"FC": condition("catastrophic", **keys)},
        accepted=accepted or {},
    )
    model = replace(project.events["S"], hidden=Hidden(*hidden, 500), fewest_failures=fewest)
    return check(replace(project, events={**project.events, "S": model}))


def pair_findings(result):
    rules = ("residual-risk", "limit-latency")
    return [(f.rule, f.subject, f.figure, f.limit) for rule in rules for f in found(result, rule)]


@pytest.mark.parametrize("logic", ["S", "N & A | S"])
def test_the_limits_inside_a_model(logic):
    assert pair_findings(with_models(logic, (1e-3, 1e-5))) == []
    assert pair_findings(with_models(logic, (1.001e-3, 1.001e-5))) == [
        ("residual-risk", "S", 1.001e-5, 1e-5),
        ("limit-latency", "S", 1.001e-3, 1e-3),
    ]


def test_the_footing_inside_a_model():
    result = with_models("S", (1e-4, 4e-6), flight=5, per_flight=True)
    assert pair_findings(result) == [("residual-risk", "S", pytest.approx(2e-5), 1e-5)]


@pytest.mark.parametrize(
    ("logic", "fewest", "breaches", "unseen"),
    [
        ("S", 1, 2, 0),
        ("S", 2, 2, 0),
        ("S", 3, 0, 0),
        ("S & A", 1, 0, 2),
        ("S & A", 2, 0, 0),
        ("S & A & B", 1, 0, 0),
    ],
)
def test_which_models_can_hold_a_pair(logic, fewest, breaches, unseen):
    result = with_models(logic, (1e-2, 1e-4), fewest)
    errors = [f for f in found(result, "incomplete-check") if f.level == "error"]
    assert (len(pair_findings(result)), len(errors)) == (breaches, unseen)
    assert len(result.open_actions) == breaches // 2


def test_latent_probability_inside_a_model_has_no_subject():
    (finding,) = found(with_models("S", (2e-3, 1e-6)), "latent-probability")
    assert (finding.subject, finding.events, finding.figure) == ("", ("S",), 2e-3)


@pytest.mark.parametrize(
    ("logic", "figure", "passed"),
    [("S & A", 1e-24, True), ("S & A", 0.9e-24, False), ("S & (A | B)", 1e-20, False)],
)
def test_a_model_that_was_checked_apart_is_held_to_its_figure_and_partners(logic, figure, passed):
    keys = {"rule": "incomplete-check", "events": ["S", "A"], "figure": figure}
    keys["justification"] = "Its states were summed by hand."
    accepted = {rule: {**keys, "subject": rule} for rule in ("residual-risk", "limit-latency")}
    assert with_models(logic, (1e-4, 1e-6), 1, accepted=accepted).passed == passed
