import math

import mpmath
import pytest
from models import project_of, tree_of

import ssakit


def top_of(project, **options):
    return ssakit.analyze(project, "TOP", **options).tops["TOP"]


def failure(rate, interval):
    return {"rate": rate} | ({"check_interval": interval} if interval else {})


@pytest.mark.parametrize(
    ("a", "b", "flight", "average", "worst", "onset"),
    [
        (None, None, 5, 4.999863e-11, 4.999863e-11, 4.999863e-11),
        (1000, None, 5, 5.023196e-09, 9.994752e-09, 5.023196e-09),
        (1000, 500, 5, 2.947899e-07, 9.970056e-07, 7.478165e-09),
        (1000, 1000, 5, 6.689052e-07, 1.989039e-06, 9.945193e-09),
        (1000, 100, 3, 8.882415e-08, 3.403358e-07, 5.495437e-09),
        ("life", None, {"hours": 2, "life_hours": 60000}, 2.940957e-07, 5.823488e-07, 2.940957e-07),
    ],
)
def test_two_items_by_check_interval(a, b, flight, average, worst, onset):
    hourly = top_of(
        tree_of("A & B", flight, A=failure(1e-6, a), B=failure(1e-5, b))
    ).per_flight_hour
    found = hourly.average, hourly.worst, hourly.onset
    assert found == pytest.approx((average, worst, onset), rel=1e-6, abs=0)


def test_a_repeated_event_with_an_exposure():
    events = {"A": failure(1e-3, 500), "B": {"rate": 2e-3}, "C": {"rate": 1e-4, "exposure": 0.5}}
    hourly = top_of(tree_of("(A | C) & (B | C)", 2, **events)).per_flight_hour
    found = hourly.average, hourly.worst, hourly.rare_event
    assert found == pytest.approx((4.518198e-04, 8.103270e-04, 4.518411e-04), rel=1e-6)


@pytest.mark.parametrize("data", [{"rate": 2e-6}, {"mtbf": 500000}, {"fit": 2000}])
def test_rate_mtbf_and_fit_agree(data):
    assert top_of(tree_of("A", 3, A=data)).probability.exact == pytest.approx(-math.expm1(-6e-6))


def test_phases_are_the_hours_at_risk():
    flight = {"phases": {"takeoff": 0.02, "cruise": 4.9, "landing": 0.08}}
    top = top_of(tree_of("A", flight, A={"rate": 1e-3, "phases": ["takeoff", "landing"]}))
    assert top.per_flight_hour.average == pytest.approx(-math.expm1(-1e-4) / 5)


def test_decimal_intervals_are_whole_flights():
    top = top_of(tree_of("A", 0.1, A=failure(1e-3, 0.3)))
    assert top.per_flight_hour.worst == pytest.approx(-math.expm1(-3e-4) / 0.1)


def test_a_long_cycle_is_covered_whole():
    tree = tree_of("A & B", 1, A=failure(1e-6, 331), B=failure(1e-6, 337))
    # The two periods have no common factor, so every pair of ages comes once.
    means = [sum(-math.expm1(-1e-6 * (age + 1)) for age in range(n)) / n for n in (331, 337)]
    assert top_of(tree).per_flight_hour.average == pytest.approx(math.prod(means), rel=1e-9)


def test_too_many_flights_are_refused():
    project = tree_of("A", {"hours": 1e-4, "life_hours": 1e6}, A=failure(1e-6, "life"))
    with pytest.raises(ssakit.InputError, match="different flights"):
        top_of(project)


@pytest.mark.parametrize("shape", [0.5, 1, 3.2])
@pytest.mark.parametrize(("check", "renewal"), [(None, None), (40, None), (None, 60), (40, 60)])
def test_weibull_ages_until_it_is_replaced(shape, check, renewal):
    law = {"shape": shape, "scale": 900} | ({"replacement_interval": renewal} if renewal else {})
    event = {"weibull": law} | ({"check_interval": check} if check else {})
    chances, age, good_at = [], 0, 0
    with mpmath.workdps(40):
        for flown in range(2, 202, 2):
            age += 2
            hazard = (mpmath.mpf(age) / 900) ** shape - (mpmath.mpf(good_at) / 900) ** shape
            chances.append(1 - mpmath.exp(-hazard))
            if flown % (check or 2) == 0:
                good_at = age
            if renewal and flown % renewal == 0:
                age = good_at = 0
    top = top_of(tree_of("A", {"hours": 2, "life_hours": 200}, A=event))
    assert top.probability.exact == pytest.approx(float(sum(chances) / 100), rel=1e-11, abs=0)


def test_a_weibull_item_that_is_new_in_every_flight():
    law = {"shape": 2, "scale": 100, "replacement_interval": "flight"}
    top = top_of(tree_of("A", 10, A={"weibull": law}))
    assert top.probability.exact == pytest.approx(1 - math.exp(-0.01))


def test_not_of_an_almost_certain_failure_keeps_its_digits():
    top = top_of(tree_of("~A", 1, A={"rate": 50}))
    assert top.probability.exact == pytest.approx(math.exp(-50), rel=1e-12, abs=0)


def test_a_missing_number_is_not_zero():
    project = project_of(
        gates={"TOP": "KNOWN | C", "KNOWN": "A & B"},
        events={"A": {"probability": 0.1}, "B": {"probability": 0.1}, "C": {}},
    )
    top = top_of(project, gates=True)
    assert (top.probability.exact, top.probability.rare_event) == (None, None)
    assert top.per_flight_hour.average is None
    assert top.missing_data == ("C",)
    assert [(s.events, s.probability) for s in top.cut_sets.listed] == [
        (("C",), None),
        (("A", "B"), None),
    ]
    assert top.gates["KNOWN"].probability.exact == pytest.approx(0.01)
    assert top.gates["TOP"].probability.exact is None
