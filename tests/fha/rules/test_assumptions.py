"""What favours the design is a warning, until the project states the fact."""

import pytest
from assessing import assessed, condition, found, latent

UNCHECKED = {"rate": 1e-5, "coverage": 1, "monitor": "M"}


def warned(logic, events, severity="catastrophic", **sections):
    sections.setdefault("flight", {"hours": 5, "life_hours": 60000})
    warnings = assessed(logic, events, severity, **sections).warnings
    return {(f.rule, f.subject, *f.events) for f in warnings if f.advisory}


def test_an_undetected_failure_with_no_check():
    def of(logic, **keys):
        return warned(logic, {"X": {"rate": 1e-5, "coverage": 0.9, **keys}, "Y": 1e-5})

    assert of("X & Y") == {("unchecked-failure", "", "X")}
    assert of("X & Y", check_interval=5) == of("X & Y", coverage=1) == of("X.detected & Y") == set()
    assert of("X & Y", check_interval=50) == {("favourable-assumption", "monitor", "X")}


def test_a_monitor_with_no_check():
    assert warned("X.undetected", {"X": UNCHECKED, "M": 1e-5}) == {
        ("unchecked-failure", "", "X"),
        ("unchecked-monitor", "", "M"),
    }
    checked = {"X": {**UNCHECKED, "check_interval": 5}, "M": latent(1e-5, 5)}
    assert warned("X.undetected", checked) == set()
    assert warned("X.undetected", {"X": UNCHECKED, "M": 1e-5}, "none") == set()


def test_each_failure_under_a_monitors_gate_needs_a_check():
    events = {"X": {**UNCHECKED, "check_interval": 50}, "P": latent(1e-7, 50), "Q": 1e-7}
    assert warned("X.undetected", events, gates={"M": "P | Q"}) == {("unchecked-monitor", "", "Q")}


@pytest.mark.parametrize(
    ("partner", "chance", "rules"),
    [
        (1e-7, 3.992e-3, "latent-probability, limit-latency"),
        (2e-5, 1e-6, "residual-risk"),
        (1e-7, 1e-3, None),
    ],
)
def test_a_fixed_probability_that_would_break_a_latent_rule(partner, chance, rules):
    events = {"A": partner, "L": {"probability": chance}}
    findings = found(assessed("A & L", events, flight=2.5), "fixed-probability")
    assert [(f.level, f.events) for f in findings] == ([("warning", ("L",))] if rules else [])
    assert all(str(finding.message).endswith(f"break {rules}.") for finding in findings)
    assert not found(
        assessed("A & L", {**events, "L": {**events["L"], "kind": "condition"}}),
        "fixed-probability",
    )


def test_an_inhibits_condition_with_a_rate():
    events = {"A": 1e-5, "GUST": 1e-5}
    assert warned("inhibit(A, GUST)", events, flight=2) == {("inhibit-condition", "", "GUST")}
    assert warned("A & GUST", events) == warned("inhibit(A, GUST)", events, "hazardous") == set()
    assert warned("inhibit(A & B, GUST)", {**events, "B": 1e-5}) == set()
    pair = {**events, "B": latent(1e-5, 500)}
    assert warned("inhibit(A & B, GUST)", pair) == {("inhibit-condition", "", "GUST")}


@pytest.mark.parametrize(
    ("logic", "event", "flight", "expected"),
    [
        ("A & B", 0.0, 2, ("zero", "A")),
        ("A & ~A & B", 1e-6, 2, ("logic",)),
        ("A & B", 1e-6, {}, ("flight",)),
        ("A | B", 1e-6, {}, None),
        (
            "A & B",
            {"rate": 1e-6, "phases": ["a"]},
            {"hours": 2, "phases": {"a": 1}},
            ("phases", "A"),
        ),
        (
            "A & B",
            {"weibull": {"shape": 2, "scale": 1e6}, "exposure": 1},
            {"hours": 2, "life_hours": 100},
            ("wear", "A"),
        ),
    ],
)
def test_other_favourable_assumptions(logic, event, flight, expected):
    warnings = warned(logic, {"A": event, "B": 1e-6}, "major", flight=flight)
    assert warnings == ({("favourable-assumption", *expected)} if expected else set())


@pytest.mark.parametrize("certain", [{"frequency": 1}, {"probability": 1}, {"rate": 10.0}])
def test_what_occurs_in_every_flight_is_no_barrier(certain):
    result = assessed("X & Y", {"X": certain, "Y": 5e-10}, flight=5)
    assert [finding.rule for finding in result.blockers()] == ["single-failure"]


FLIGHT = {"phases": {"takeoff": 0.02, "cruise": 4.98}}
BRIEF = {"rate": 1e-5, "phases": ["takeoff"]}


@pytest.mark.parametrize(
    ("event", "keys", "flight", "figures"),
    [
        (BRIEF, {"phase": "takeoff"}, FLIGHT, ("4e-08", "2e-07")),
        (BRIEF, {}, FLIGHT, ("4e-08", "2e-07")),
        (4e-8, {"phase": "takeoff"}, FLIGHT, ("4e-08", "2e-07")),
        (3.9e-7, {"per_flight": True}, 0.25, ("3.9e-07", "9.75e-08")),
        (4e-8, {}, FLIGHT, None),
        (4e-8, {"phase": ["takeoff", "cruise"]}, FLIGHT, None),
        (BRIEF, {"phase": "takeoff", "per_flight": True}, FLIGHT, None),
        ({**BRIEF, "rate": 1e-6}, {"phase": "takeoff"}, FLIGHT, None),
    ],
)
def test_the_footing_that_decides_a_verdict(event, keys, flight, figures):
    conditions = {"FC": condition("hazardous", **keys)}
    findings = found(assessed("A", {"A": event}, conditions=conditions, flight=flight), "footing")
    assert [f.level for f in findings] == (["warning"] if figures else [])
    for finding in findings:
        assert "{} per flight hour and {} per flight".format(*figures) in str(finding.message)
