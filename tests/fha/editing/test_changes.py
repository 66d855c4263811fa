"""Changed copies: by value, as with --set, and by whole elements."""

import math

import pytest

import ssakit

SECTIONS = {
    "flight": {"hours": 2, "life_hours": 1000},
    "parameters": {"CHECK": 100, "RATE": 1e-5, "SPARE": 3},
    "events": {
        "A": {"rate": "RATE", "check_interval": "CHECK"},
        "B": {"rate": "RATE"},
        "C.1": {"mtbf": 1e6},
        "H": {"kind": "house", "state": False},
    },
    "gates": {"TOP": "A & B | C.1 & H"},
}


@pytest.fixture
def project():
    return ssakit.build(**SECTIONS)


def average(project):
    return ssakit.analyze(project, "TOP").tops["TOP"].per_flight_hour.average


def test_a_parameter_changes_every_use_and_leaves_the_original(project):
    changed = project.with_values(RATE=3e-5)
    assert [changed.events[name].rate for name in "AB"] == [3e-5, 3e-5]
    assert project.events["A"].rate == 1e-5


def test_an_event_set_by_itself_leaves_the_parameter(project):
    changed = project.with_values({"A.rate": "2,5e-5"}).with_values(RATE=4e-5)
    assert [changed.events[name].rate for name in "AB"] == [2.5e-5, 4e-5]


def test_a_rate_replaces_an_mtbf_under_a_name_with_a_dot(project):
    event = project.with_values({"C.1.rate": 2e-6}).events["C.1"]
    assert (event.rate, event.mtbf) == (2e-6, None)


def test_a_changed_copy_gets_its_own_figures_from_the_reused_diagram(project):
    average(project)
    active = project.with_values({"A.check_interval": None})
    assert average(active) == pytest.approx(math.expm1(-2e-5) ** 2 / 2, rel=1e-12)
    both, alone = math.expm1(-2e-5) ** 2, -math.expm1(-2e-6)
    switched = average(active.with_values(H=True))
    assert switched == pytest.approx((both + alone - both * alone) / 2, rel=1e-12)
    relogic = active.with_elements(gates={"TOP": "A | B | C.1 & H"})
    assert average(relogic) == pytest.approx(-math.expm1(-4e-5) / 2, rel=1e-12)


def test_an_override_shows_beside_the_figures(project):
    notes = ssakit.analyze(project.with_values(CHECK=50)).to_json()["notes"]
    assert "CHECK is set to 50 for this run, in place of 100." in notes


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"CHEK": 5}, "Did you mean CHECK"),
        ({"A.rat": 5}, "Did you mean A.rate"),
        ({"SPARE": 5}, "nothing uses parameter SPARE"),
        ({"RATE": -1}, "-1"),
        ({"A.rate": "fast"}, "fast"),
        ({"B.exposure": 3}, "a flight lasts 2 h"),
        ({"B": 1e-3, "B.rate": 1e-3}, "named twice"),
        ({"TOP.logic": "A & Z"}, "Z, which is not defined"),
    ],
)
def test_a_bad_override_is_refused(project, values, message):
    with pytest.raises(ssakit.InputError, match=message):
        project.with_values(values)


def test_elements_are_added_and_removed(project):
    changed = project.with_elements(events={"H": None}, gates={"TOP": "A & B | C.1"})
    assert list(changed.events) == ["A", "B", "C.1"]
    with pytest.raises(ssakit.InputError, match="A, which is not defined"):
        project.with_elements(events={"A": None})
