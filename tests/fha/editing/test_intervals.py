"""Intervals in calendar time or flights, against the same projects written in hours."""

import pickle

import pytest

import ssakit

FLIGHT = {"hours": 2, "hours_per_year": 3000}


def project(interval, flight=FLIGHT, **sections):
    return ssakit.build(
        flight=flight,
        events={"A": {"rate": 1e-5}, "B": {"rate": 1e-5, "check_interval": interval}},
        gates={"TOP": "A & B"},
        **sections,
    )


def figure(built):
    return ssakit.analyze(built).tops["TOP"].probability.exact


@pytest.mark.parametrize(
    ("text", "hours"),
    [
        ("24 months", 6000),
        ("24MO", 6000),
        ("2 years", 6000),
        ("1,5 года", 4500),
        ("73 days", 600),
        ("73 сут.", 600),
        ("73 weeks", 4200),
        ("6 мес", 1500),
        ("400 flights", 800),
        ("3 000 FC", 6000),
        ("400 полётов", 800),
        ("250 cycles", 500),
        ("500 FH", 500),
    ],
)
def test_an_interval_is_its_flight_hours(text, hours):
    assert project(text).events["B"].check_interval == pytest.approx(hours)


def test_the_conversion_stands_beside_the_figures():
    notes = ssakit.analyze(project("24 months")).to_json()["notes"]
    assert "24 months is 6000 flight hours, at 3000 flight hours a year." in notes


@pytest.mark.parametrize("named", [False, True])
@pytest.mark.parametrize(
    ("text", "change", "hours"),
    [
        ("24 months", {"flight.hours_per_year": 4000}, 8000),
        ("400 flights", {"flight.hours": 5}, 2000),
        ("400 flights", {"LEG": 5}, 2000),
    ],
)
def test_an_interval_follows_the_flight(text, change, hours, named):
    parameters = {"LEG": 2} | ({"CHECK": text} if named else {})
    before = project("CHECK" if named else text, FLIGHT | {"hours": "LEG"}, parameters=parameters)
    after = pickle.loads(pickle.dumps(before)).with_values(change)
    expected = figure(project(hours, after.flight.length))
    assert figure(after) == expected
    swept = ssakit.sweep(before, {key: [value] for key, value in change.items()}).to_json()
    per_hour = swept["points"][0]["per_flight_hour"]["TOP"]
    assert per_hour == pytest.approx(expected / after.flight.length, rel=1e-9, abs=0)
    flight = {"hours": after.flight.length, "hours_per_year": after.flight.hours_per_year}
    assert figure(before.with_elements(flight=flight)) == expected


def test_it_follows_the_time_of_a_run_and_is_saved_as_written(tmp_path):
    project("400 flights").save(tmp_path / "saved.yaml")
    assert "400 flights" in (tmp_path / "saved.yaml").read_text(encoding="utf-8")
    assert ssakit.load(tmp_path / "saved.yaml", time=5).events["B"].check_interval == 2000


def test_a_life_and_an_override_can_be_in_years():
    built = project("life", FLIGHT | {"life_hours": "20 years"})
    assert figure(built) == figure(project("life", {"hours": 2, "life_hours": 60000}))
    assert project(100).with_values({"B.check_interval": "1 year"}) == project(3000)


@pytest.mark.parametrize(
    ("build", "words"),
    [
        (lambda: project("24 months", 2), "hours_per_year"),
        (lambda: project("24 months").with_values({"flight.hours_per_year": None}), "calendar"),
        (lambda: project("1,500 cycles"), "could mean"),
        (lambda: project(9, {"hours": "2 days"}), "not a number"),
        (lambda: project(9).with_values({"A.rate": "2 years"}), "not a number"),
        (lambda: project(9, {"hours_per_year": 9000}), "no more than a year"),
    ],
)
def test_what_cannot_be_converted_is_refused(build, words):
    with pytest.raises(ssakit.InputError, match=words):
        build()


def test_two_files_must_agree_on_an_interval(write):
    text = "flight: {hours_per_year: 3000}\nevents: {B: {rate: 1e-5, check_interval: %s}}\ntops: B"
    one, same, other = (
        write(text % interval, f"{n}.yaml")
        for n, interval in enumerate(("2 years", "2 года", "3 years"))
    )
    assert ssakit.load(one, same).events["B"].check_interval == 6000
    with pytest.raises(ssakit.InputError, match="different check_interval"):
        ssakit.load(one, other)
