"""Intervals as maintenance programmes and commercial suites give them."""

import pytest
from outcomes import read, refusal

import ssakit

FLIGHT = "Setting;Value\nFlight length;2\nHours per year;3000"
CHECKS = "Parameter;Value\nA_CHECK;600\nC check;24 months"


def load(write, *texts):
    return read(*(write(text, f"{n}.csv") for n, text in enumerate([FLIGHT, *texts])))


@pytest.mark.parametrize(
    ("title", "cell", "hours"),
    [
        ("Check interval, h", "24 months", 6000),
        ("Check interval, months", "24", 6000),
        ("Check interval, months", "500 h", 500),
        ("Интервал проверки, сут", "73", 600),
        ("Интервал проверки", "каждые 400 полётов", 800),
        ("Interval (FC)", "400", 800),
        ("Interval", "C-check (5000 FH)", 5000),
        ("Interval", "5000 FH or 24 months, whichever comes first", 5000),
        ("Interval", "A-check", 600),
        ("Interval", "C-check", 6000),
        ("Interval", "before each flight", None),
        ("Exposure time", "1000", 1000),
        ("Exposure time", "2", None),
    ],
)
def test_an_interval_in_flight_hours(write, title, cell, hours):
    project = load(write, CHECKS, f"ID;Rate;{title}\nA;1e-6;{cell}")
    assert (project.events["A"].check_interval, project.doubts) == (hours, ())


@pytest.mark.parametrize(
    "cell", ["every second C-check (5000 FH)", "5000 FH or 24 months, whichever is later"]
)
def test_one_that_could_be_longer_than_it_looks_is_refused(write, cell):
    path = write(f"ID;Rate;Interval\nA;1e-6;{cell}", "t.csv")
    assert "t.csv:2:C2" in refusal(path, write(FLIGHT, "s.csv"))


@pytest.mark.parametrize(("probability", "doubts"), [("0.095", 0), ("0.049", 0), ("0.5", 1)])
def test_a_worked_out_probability_must_follow_from_its_row(write, probability, doubts):
    project = load(write, f"ID;Rate;Exposure;Probability\nA;1e-4;1000;{probability}\nB;0;0;0.01")
    assert (project.events["B"].probability, len(project.doubts)) == (0.01, doubts)


@pytest.mark.parametrize(
    ("title", "cell"), [("Check interval", "300 flights"), ("Detection", "Tested every 600 FH")]
)
def test_the_interval_of_an_fmea_row_is_that_of_its_event(write, title, cell):
    fmea = f"Item;Mode;Effect;Rate;{title}\nPump;Stops;Loss;1e-6;{cell}\nPipe;Leaks;Loss;1e-6;"
    project = load(write, "ID;Rate;Data from;Interval\nA;;Loss;\nB;2e-6;;600", fmea)
    fed, typed = (ssakit.analyze(project, name).tops[name] for name in "AB")
    assert (fed.probability.exact, project.doubts) == (typed.probability.exact, ())


def test_an_fmea_row_cannot_be_latent_for_a_life_that_is_not_given(write):
    path = write("fmea: {R: {rate: 1e-6, effect: Loss, check_interval: life}}")
    assert "FMEA row R is latent for the aircraft's life" in refusal(path)
