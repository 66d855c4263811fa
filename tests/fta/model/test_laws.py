"""The laws and the flight at their edges, against closed forms."""

import math

import numpy as np
import pytest

from fta.foundation.problems import InputError
from fta.model.events import Event
from fta.model.flight import Flight
from fta.model.laws import CERTAIN, Latent, Steady


@pytest.mark.parametrize(("interval", "hidden"), [(4.9, None), (5, None), (5.001, 5.001)])
def test_a_failure_is_latent_only_if_its_check_is_rarer_than_the_flights(interval, hidden):
    event, flight = Event(name="A", rate=1e-6, check_interval=interval), Flight(hours=5)
    assert event.hours_between_checks(flight) == hidden
    assert isinstance(event.law(flight), Latent if hidden else Steady)


def test_a_latent_failure_builds_up_from_each_check():
    chances = Latent(rate=1e-3, check_interval=15, flight_hours=5).chances(np.arange(5))
    ages = [0, 5, 10, 0, 5]
    assert chances.start == pytest.approx([-math.expm1(-1e-3 * age) for age in ages])
    assert chances.end == pytest.approx([-math.expm1(-1e-3 * (age + 5)) for age in ages])
    assert chances.survival == pytest.approx([math.exp(-1e-3 * (age + 5)) for age in ages])


def test_a_check_that_falls_due_before_the_last_flight_counts():
    chances = Latent(rate=1e-3, check_interval=3, flight_hours=1).chances(np.arange(4))
    assert chances.start[3] == 0


def test_a_frequency_leaves_the_rest_of_the_flights_alone():
    assert Event(name="A", frequency=0.25).law(Flight(hours=1)).survival == 0.75


def test_a_sum_that_rounds_below_one_is_certain():
    assert 0.999999 < CERTAIN < sum([0.1] * 10)


@pytest.mark.parametrize(("hours", "rest"), [(0.3, 0), (0.5, 0.2)])
def test_phases_leave_the_rest_of_the_flight_but_not_a_rounding_error(hours, rest):
    flight = Flight(hours=hours, phases={"climb": 0.1, "cruise": 0.2})
    assert flight.hours_in_no_phase == pytest.approx(rest)
    assert [problem.level for problem in flight.check()] == ["warning"] * bool(rest)


def test_a_flight_without_phases_has_no_rest_and_no_assumed_length():
    assert (Flight(hours=2).hours_in_no_phase, Flight(hours=2).notes) == (0, ())


def test_the_longest_phase_takes_up_a_change_of_length():
    flight = Flight(phases={"climb": 1, "cruise": 3})
    assert dict(flight.lasting(6).phases) == {"climb": 1, "cruise": 5}
    with pytest.raises(InputError, match="no time for phase cruise"):
        flight.lasting(1)


@pytest.mark.parametrize(("life", "faults"), [(2, 0), (1.9, 1)])
def test_a_life_is_at_least_one_flight(life, faults):
    assert len(list(Flight(hours=2, life_hours=life).check())) == faults
