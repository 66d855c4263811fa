"""The second route against closed forms, and against values from another state model."""

import itertools
import math

import pytest
from models import project_of

from fha.design.verify import state_model
from fha.design.verify.deadline import Deadline
from fha.design.verify.route import Route
from fha.design.verify.written import Written
from fha.editing.merging import merge
from fha.serialization.nodes import node_of
from fta.foundation.problems import Location, raise_errors
from importers.reading import Reading, Settings

LIFE = {"hours": 5, "life_hours": 60000}


def route(logic, events, flight=LIFE, **sections):
    """Validation runs the expansion, so it is left out."""
    reading = Reading(Settings())
    sections |= {"flight": flight, "events": events, "gates": {"TOP": logic}}
    project = merge([reading.bind(node_of(sections, Location("test")))], reading.problems)
    raise_errors(reading.problems)
    return Route(Written(project), "TOP", Deadline())


def event(rate, hours=None, monitor=None, coverage=1):
    watched = {"monitor": monitor, "coverage": coverage} if monitor else {}
    return {"rate": rate} | ({"check_interval": hours} if hours else {}) | watched


def group(beta, *members):
    return {"common_causes": {"G": {"members": list(members), "beta": beta}}}


@pytest.mark.parametrize("through_states", [False, True])
@pytest.mark.parametrize(
    ("a", "b", "flight", "expected"),
    [
        (None, None, 5, (4.999863e-11, 4.999863e-11, 4.999863e-11)),
        (1000, None, 5, (5.023196e-09, 9.994752e-09, 5.023196e-09)),
        (1000, 500, 5, (2.947899e-07, 9.970056e-07, 7.478165e-09)),
        (1000, 1000, 5, (6.689052e-07, 1.989039e-06, 9.945193e-09)),
        (1000, 100, 3, (8.882415e-08, 3.403358e-07, 5.495437e-09)),
        (60000, None, LIFE | {"hours": 2}, (2.940957e-07, 5.823488e-07, 2.940957e-07)),
    ],
)
def test_two_events_have_the_tabulated_figures(a, b, flight, expected, through_states):
    # A monitor that covers nothing changes no figure, but puts both into one state model.
    events = {"A": event(1e-6, a, "B" * through_states, 0), "B": event(1e-5, b)}
    found = route("A & B", events, flight)
    assert found.spelling.is_boolean != through_states
    assert found.figures == pytest.approx(expected, rel=5e-7, abs=0)


def test_a_repeated_event_counts_once():
    events = {"A": event(1e-3, 500), "B": event(2e-3), "C": {"rate": 1e-4, "exposure": 0.5}}
    figures = route("(A | C) & (B | C)", events, 2).figures
    assert figures[:2] == pytest.approx((4.518198e-04, 8.103270e-04), rel=5e-7, abs=0)


def two_monitors(rate, hours):
    watched = {name: event(rate, 500, "M" + name) for name in "AB"}
    return watched | {"MA": event(2e-6, hours), "MB": event(2e-6, hours)}


@pytest.mark.parametrize(
    ("expected", "logic", "events", "sections"),
    [
        (2.733e-9, "A.undetected & B", two_monitors(5e-5, 500), group(0.1, "A", "B")),
        (1.050e-10, "A.undetected & B", two_monitors(1e-6, 1000), group(0.1, "A", "B")),
        (
            2.499e-8,
            "A.detected & B | P & Q",
            {"A": event(1e-4, None, "B"), "B": event(1e-4), "P": event(1e-6), "Q": event(1e-6)},
            {},
        ),
        (
            1.499e-9,
            "pand(X, Y, factor=0.5) & Z",
            {"X": event(1e-6), "Y": event(1e-6), "Z": {"probability": 0.015}},
            group(0.1, "X", "Y"),
        ),
        (
            5.058e-6,
            "COM.undetected",
            {"COM": event(1e-5, 500, "MON", 0.99), "MON": event(1e-5, 500, "COM", 0.99)},
            {},
        ),
        (
            5.124e-14,
            "X & Y & Z",
            {"X": event(1e-6, 500), "Y": event(1e-6), "Z": event(1e-6)},
            group(0.01, "X", "Y"),
        ),
    ],
)
def test_dependent_failures_have_the_known_figures(expected, logic, events, sections):
    """The known values are rounded down."""
    assert expected <= route(logic, events, **sections).figures.average <= expected * 1.002


def test_a_shock_that_takes_the_monitor_too_is_missed():
    events = {"X": event(1e-5, 500, "M"), "M": event(1e-5, 500)}
    ages = range(5, 505, 5)
    expected = sum(1e-7 * age + (0.99e-5 * age) ** 2 / 2 for age in ages) / len(ages) / 5
    figures = route("X.undetected", events, **group(0.01, "X", "M")).figures
    assert figures.average == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("rate", [1e-40, 1e-9, 0.3, 40.0])
def test_a_chain_of_monitors_keeps_its_digits(rate):
    """A is missed only after B was missed, after C failed: one of six orders of three failures."""
    events = {"A": event(rate, None, "B.undetected"), "B": event(rate, None, "C"), "C": event(rate)}
    average = route("A.undetected", events, 1).figures.average
    assert average == pytest.approx((-math.expm1(-rate)) ** 3 / 6, rel=1e-12, abs=0)


def test_exclusive_modes_compete():
    events = {name: {"rate": rate, "item": "I"} for name, rate in (("A", 0.5), ("B", 1.5))}
    figures = route("A", events, 1, items={"I": {"exclusive_modes": True}}).figures
    assert figures.average == pytest.approx(-math.expm1(-2) / 4, rel=1e-12)


def test_a_missed_failure_is_found_when_its_monitor_is_repaired():
    unchecked = {"X": event(1e-3, "life", "M"), "M": event(1e-3, 20)}
    checked = unchecked | {"X": event(1e-3, 20, "M")}
    one, other = (route("X.undetected", events).figures for events in (unchecked, checked))
    assert one == pytest.approx(other, rel=1e-12)


def test_what_is_spelt_out_is_a_close_bound_of_the_state_model(monkeypatch):
    case = ("A.undetected & B", two_monitors(5e-5, 500))
    exact = route(*case, **group(0.1, "A", "B"))
    monkeypatch.setattr(state_model, "MOST_STATES", 5)
    spelt = route(*case, **group(0.1, "A", "B"))
    assert (len(exact.spelling.too_large), len(spelt.spelling.too_large)) == (0, 4)
    assert 1 <= spelt.figures.average / exact.figures.average < 1.6
    assert {*map(spelt.sources, spelt.cut_sets)} == {*map(exact.sources, exact.cut_sets)}


@pytest.mark.parametrize("shows", ["success", "failure", "failure-paths"])
def test_a_bridge_has_its_closed_form(shows):
    """The bridge is its own dual: 2p² + 2p³ - 5p⁴ + 2p⁵ either way."""
    links = ["in -> A -> x -> C -> out", "in -> B -> y -> D -> out", "x <-> E <-> y"]
    project = project_of(
        events=dict(zip("ABCDE", itertools.repeat({"probability": 0.1}))),
        diagrams={"BRIDGE": {"shows": shows, "junctions": ["x", "y"], "links": links}},
    )
    assert Route(Written(project), "BRIDGE", Deadline()).figures.average == pytest.approx(0.02152)
