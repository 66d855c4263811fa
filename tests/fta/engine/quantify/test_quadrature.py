"""The mean from a sample of the flights, against a plain sum over every flight."""

import random

import numpy as np
import pytest

import ssakit
from fta.engine.quantify.quadrature import FlightSample, flight_sample
from fta.model.flight import Flight, horizon

LOGIC = {
    "A & B & C | D": lambda a, b, c, d: d + (1 - d) * a * b * c,
    "(A | B) & (C | D)": lambda a, b, c, d: (a + b - a * b) * (c + d - c * d),
    "A & B & C & D": lambda a, b, c, d: a * b * c * d,
    "A & ~B & (C | D)": lambda a, b, c, d: a * (1 - b) * (c + d - c * d),
}


def ages(interval, hours, flights):
    """The hours since the last check, at the start of each flight."""
    found, age = [], 0
    for flight in range(flights):
        found.append(age)
        due = (flight + 1) * hours // interval > flight * hours // interval
        age = 0 if due else age + hours
    return np.array(found)


@pytest.fixture
def outcomes(monkeypatch):
    """For each sample that was tried, whether it was accurate enough."""
    found, means = [], FlightSample.means

    def noted(sample, values):
        result = means(sample, values)
        found.append(result is not None)
        return result

    monkeypatch.setattr(FlightSample, "means", noted)
    return found


def test_the_figures_are_those_of_every_flight(outcomes):
    for seed in range(60):
        draw = random.Random(seed)
        hours, flights = draw.choice([1, 2, 3]), draw.choice([3000, 4321, 7500])
        logic, highest = draw.choice(list(LOGIC)), draw.choice([-6, -5, -3, -1])
        data = {
            name: (10 ** draw.uniform(-8, highest), draw.choice([100, 250, 750, 1001, 3000, 50000]))
            for name in "ABCD"
        }
        project = ssakit.build(
            flight={"hours": hours, "life_hours": hours * flights},
            events={n: {"rate": rate, "check_interval": t} for n, (rate, t) in data.items()},
            # A second top makes SHARED a subtree that is solved once.
            gates={"SHARED": logic, "TOP": "SHARED & SHARED", "OTHER": "SHARED | SHARED"},
        )
        hazards = [(rate, ages(interval, hours, flights)) for rate, interval in data.values()]
        start, end = (
            LOGIC[logic](*(-np.expm1(-rate * (age + flown)) for rate, age in hazards)) / hours
            for flown in (0, hours)
        )
        for top in ssakit.analyze(project, top=["TOP", "SHARED"]).tops.values():
            found = top.per_flight_hour
            assert found.average == pytest.approx(end.mean(), rel=1e-10, abs=0), seed
            assert found.worst == pytest.approx(end.max(), rel=1e-10, abs=0), seed
            if "~" not in logic:
                assert found.onset == pytest.approx((end - start).mean(), rel=1e-9, abs=0), seed
    assert outcomes.count(True) > 30
    assert outcomes.count(False) > 10


def test_a_step_between_two_sampled_flights_is_noticed():
    flight = Flight(hours=1)
    sample = flight_sample([2000], 1, horizon(flight, [2000]))
    for step in range(1, 250):
        assert sample.means((sample.flights >= step)[None, None] * 1.0) is None, step
