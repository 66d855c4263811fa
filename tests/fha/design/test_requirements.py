"""A budget says all that it rests on, asks no less than the objectives, and owns to its errors."""

import pytest
from assessing import condition, latent
from models import project_of

import ssakit

LIFE = {"hours": 5, "life_hours": 60000}


def budget(gates, events, flight=LIFE, **classes):
    conditions = {f"FC-{top}": condition(severity, top) for top, severity in classes.items()}
    return ssakit.budget(
        project_of(flight=flight, events=events, gates=gates, conditions=conditions)
    )


def limits(allocation):
    return {(each.kind, each.subject): each.limit for each in allocation.requirements}


@pytest.mark.parametrize(("hours", "passed"), [(5000, False), (500, True)])
def test_an_error_that_no_budget_cures_is_the_last_word(hours, passed):
    allocation = budget({"T": "L & B"}, {"L": latent(1e-6, hours), "B": {}}, T="catastrophic")
    assert (allocation.confirmed, allocation.to_json()["passed"]) == (True, passed)
    assert repr(allocation).rstrip().endswith("Errors stand: limit-latency.") != passed


def test_the_requirements_have_every_premise():
    events = {
        "BEARING": {"weibull": {"shape": 3, "scale": 40000, "replacement_interval": 5000}},
        "BRAKE": {},
        "WET": {"kind": "condition", "probability": 0.1},
        "OPT": {"kind": "house", "state": False},
        "Z": {"rate": 1e-4},
    }
    gates = {"T": "pand(BEARING, BRAKE, factor=0.5) & WET | Z & OPT"}
    assert limits(budget(gates, events, T="catastrophic")).items() >= {
        (("wear", "BEARING"), None),
        (("life", "BEARING"), 5000),
        (("order", "T.order"), 0.5),
        (("condition", "WET"), 0.1),
        (("house", "OPT"), None),
        (("flight", "flight.hours"), 5),
        (("life", "flight.life_hours"), 60000),
    }


def test_no_requirement_is_laxer_than_its_objective():
    rates = {"A": 1e-4, "B": 1e-4, "D": 1e-7, "E": 1e-7}
    events = {name: {"rate": rate} for name, rate in rates.items()} | {"C": {}}
    gates = {"T": "A & (B | C)", "U": "D & E", "V": "C | D"}
    found = limits(budget(gates, events, 2, T="catastrophic", U="hazardous", V="major"))
    assert (found["gate", "T"], found["gate", "U"]) == (1e-9, 1e-7)
    assert 0.99e-5 <= found["gate", "V"] <= 1e-5


def test_fixed_data_that_miss_an_objective_alone_are_not_required():
    events = {"A": {"rate": 1e-3}, "B": {"rate": 1e-3}, "C": {}, "D": {"rate": 1e-4}}
    found = limits(budget({"T": "G | C | D", "G": "A & B"}, events, T="hazardous"))
    assert found["gate", "G"] == 1e-7
    assert 0.99e-7 <= found["rate", "D"] <= 1e-7
