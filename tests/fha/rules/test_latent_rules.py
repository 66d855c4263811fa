import math

import pytest
from assessing import assessed, events_found, found, latent, sets

WET = {"kind": "condition", "probability": 1e-3}


def test_latent_probability_at_its_limit():
    def findings(hours, severity="hazardous", **sections):
        result = assessed("A & L", {"A": 1e-6, "L": latent(1e-6, hours)}, severity, **sections)
        return found(result, "latent-probability")

    assert findings(1000) == findings(1001, "major") == []
    (finding,) = findings(1001)
    assert (finding.level, finding.events, finding.limit) == ("warning", ("L",), 1e-3)
    assert finding.figure == pytest.approx(1.001e-3)
    assert finding.paragraph == "14 CFR 25.1309(b)(4)"
    assert "every 1000 h" in str(finding.remedy)
    assert findings(5000, flight={"hours": 1, "life_hours": 1000}) == []


@pytest.mark.parametrize(("partner", "count"), [(0.999e-7, 0), (1.001e-7, 1)])
def test_a_latent_failure_is_excused_if_the_objective_holds_with_it(partner, count):
    result = assessed("A & L", {"A": partner, "L": latent(1e-5, 1000)}, "hazardous", flight=5)
    assert len(found(result, "latent-probability")) == count


def test_a_latent_failure_that_is_in_no_cut_set_is_not_significant():
    result = assessed("A | A & L", {"A": 1e-3, "L": latent(1e-4, 1000)}, "hazardous")
    assert (found(result, "latent-probability"), result.latent_failures) == ([], ())


def test_a_wearing_latent_failure_is_taken_in_its_worst_flight():
    wear = {"weibull": {"shape": 2, "scale": 10000}, "check_interval": 100}
    flight = {"hours": 1, "life_hours": 1000}
    result = assessed("A & L", {"A": 1e-6, "L": wear}, "hazardous", flight=flight)
    (finding,) = found(result, "latent-probability")
    assert finding.figure == pytest.approx(-math.expm1(0.09**2 - 0.1**2))


def test_residual_risk_at_its_limit():
    def findings(chance, severity="catastrophic"):
        events = {"A": {"probability": 2e-5}, "B": {"probability": chance}, "L": latent(1e-8, 50)}
        return found(assessed("(A | B) & L", events, severity, flight=5), "residual-risk")

    assert findings(3e-5) == findings(3.001e-5, "hazardous") == []
    (finding,) = findings(3.001e-5)
    assert (finding.level, finding.events, finding.limit) == ("error", ("L", "A", "B"), 1e-5)
    assert finding.figure == pytest.approx(1.0002e-5)


def test_residual_risk_counts_the_hours_at_risk():
    events = {"A": {"rate": 4e-5, "exposure": 1}, "L": latent(1e-8, 50)}
    assert found(assessed("A & L", events, flight=5), "residual-risk") == []


def test_limit_latency_at_its_limit():
    def findings(hours):
        events = {"A": 1e-7, "L": latent(1e-6, 500), "M": latent(1e-6, hours)}
        return found(assessed("A & (L | M)", events), "limit-latency")

    assert findings(500) == []
    (finding,) = findings(501)
    assert (finding.level, finding.events) == ("error", ("A", "L", "M"))
    assert finding.figure == pytest.approx(-math.expm1(-500e-6) - math.expm1(-501e-6))


def test_a_check_that_falls_due_in_flight_comes_after_it():
    events = {"A": 1e-7, "L": latent(1e-5, 100)}
    assert found(assessed("A & L", events, flight=5), "limit-latency") == []
    (finding,) = found(assessed("A & L", events, flight=3), "limit-latency")
    assert finding.figure == pytest.approx(-math.expm1(-1e-5 * 102))


def test_a_third_failure_lifts_both_limits_and_a_condition_does_not():
    events = {"A": 1e-4, "B": 1e-4, "L": latent(1e-5, 1000), "WET": WET}
    for rule in ("residual-risk", "limit-latency"):
        assert found(assessed("A & B & L", events), rule) == []
        assert events_found(assessed("A & L & WET", events), rule) == sets("A L")


def test_two_latent_failures_are_noted():
    result = assessed("L & M", {"L": latent(1e-8, 100), "M": latent(1e-8, 100)})
    assert [(f.level, f.events) for f in found(result, "latent-pair")] == [("note", ("L", "M"))]


@pytest.mark.parametrize(
    ("basis", "levels"),
    [
        ("faa-25", {"error", "warning"}),
        ("easa-25", {"error", "warning"}),
        ("armak-25", {"note"}),
        ("faa-23-iv", {"note"}),
    ],
)
def test_the_latent_rules_are_notes_under_other_bases(basis, levels):
    events = {"A": 2e-5, "L": latent(1e-5, 200), "WET": WET}
    result = assessed("A & L & WET", events, basis=basis)
    findings = [f for f in result.findings if f not in result.open_actions]
    assert len(findings) == 3
    assert {finding.level for finding in findings} == levels
    assert result.passed == (levels == {"note"})


def test_one_bad_pair_is_found_among_thousands():
    events = {f"A{index}": 1e-8 for index in range(60)}
    hidden = {f"L{index}": latent(1e-9, 10) for index in range(60)}
    logic = f"({' | '.join(events)}) & ({' | '.join(hidden)}) | X & L7"
    (finding,) = found(assessed(logic, {**events, **hidden, "X": 1e-5}), "residual-risk")
    assert (finding.subject, len(finding.events)) == ("L7", 62)
    assert finding.figure == pytest.approx(1.06e-5, rel=1e-4)


def test_the_list_of_significant_latent_failures():
    events = {"A": 1e-6, "L": latent(1e-6, 100), "M": latent(1e-5, "life"), "N": latent(1e-6, 9)}
    conditions = {
        "CAT": {"severity": "catastrophic", "top": "TOP"},
        "HAZ": {"severity": "hazardous", "top": "BOTH"},
        "MAJ": {"severity": "major", "top": "N"},
    }
    flight = {"hours": 2, "life_hours": 400}
    result = assessed(
        "A & L", events, conditions=conditions, gates={"BOTH": "L & M"}, flight=flight
    )
    assert [
        (f.event.name, f.interval, f.worst_flight, f.severity, [c.id for c in f.conditions])
        for f in result.latent_failures
    ] == [
        ("L", 100, pytest.approx(-math.expm1(-1e-4)), "catastrophic", ["CAT", "HAZ"]),
        ("M", 400, pytest.approx(-math.expm1(-4e-3)), "hazardous", ["HAZ"]),
    ]
