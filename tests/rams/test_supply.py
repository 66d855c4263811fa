"""Calculations as events: the same system, written as plain events, must be judged alike."""

import math

import pytest

import ssakit
from fha.design.dispatch import dispatch
from fta.dynamic import chains
from ssakit import InputError


def condition(top):
    return {"FC": {"severity": "catastrophic", "top": top}}


def as_model(latent, active, interval, flight, fewest_failures=2):
    states = {
        "sound": {"to": {"L": latent, "A": active}},
        "L": {"to": {"both": active}},
        "A": {"to": {"both": latent}},
        "both": {"failed": True},
    }
    checks = {
        "preflight": {"interval": "flight", "restores": {"A": "sound", "both": "L"}},
        "test": {"interval": interval, "restores": {"L": "sound"}},
    }
    model = {"states": states, "checks": checks, "fewest_failures": fewest_failures}
    return ssakit.build(flight=flight, markov={"TOP": model}, conditions=condition("TOP"))


def as_events(latent, active, interval, flight):
    events = {"L": {"rate": latent, "check_interval": interval}, "A": {"rate": active}}
    gates = {"TOP": "L & A"}
    return ssakit.build(flight=flight, events=events, gates=gates, conditions=condition("TOP"))


def figures(project):
    found = ssakit.analyze(project, "TOP").tops["TOP"].per_flight_hour
    return found.average, found.worst, found.onset


def broken(project):
    findings = ssakit.check(project).findings
    return {f.rule: f.figure for f in findings if f.level != "note" and f.subject != "independence"}


@pytest.mark.parametrize(
    ("interval", "flight"),
    [
        (1000, {"hours": 5}),
        (100, {"hours": 3}),
        (60000, {"hours": 2, "life_hours": 60000}),
        (500, {"hours": 1.37, "life_hours": 1234}),
    ],
)
def test_a_markov_model_has_the_figures_of_its_tree(interval, flight):
    both = (figures(make(1e-6, 1e-5, interval, flight)) for make in (as_model, as_events))
    assert next(both) == pytest.approx(next(both), rel=1e-10, abs=0)


@pytest.mark.parametrize(
    ("latent", "active", "rules"),
    [
        (1e-7, 1e-6, set()),
        (1e-8, 2e-5, {"residual-risk"}),
        (2e-6, 1e-7, {"limit-latency", "latent-probability"}),
        (2e-6, 2e-5, {"probability", "residual-risk", "limit-latency", "latent-probability"}),
    ],
)
def test_a_markov_model_breaks_the_rules_that_its_tree_does(latent, active, rules):
    model, tree = (broken(make(latent, active, 1000, 5)) for make in (as_model, as_events))
    assert set(model) == rules
    assert model == pytest.approx(tree, rel=2e-3)


def test_the_check_inside_a_model_is_listed_as_that_of_its_tree_is():
    (model,), (tree,) = (
        ssakit.check(make(1e-6, 1e-5, 1000, 5)).latent_failures for make in (as_model, as_events)
    )
    assert model.interval == tree.interval
    assert model.worst_flight == pytest.approx(tree.worst_flight, rel=1e-3)


def test_a_markov_model_is_one_failure_until_it_says_otherwise():
    result = ssakit.check(as_model(1e-7, 1e-6, 1000, 5, fewest_failures=1))
    assert "single-failure" in {finding.rule for finding in result.findings}
    assert any("fewest_failures" in str(note) for note in result.conditions[0].notes)
    with pytest.raises(InputError, match="has only 2"):
        as_model(1e-7, 1e-6, 1000, 5, fewest_failures=3)


def test_the_independence_inside_a_model_is_not_passed_in_silence():
    findings = ssakit.check(as_model(1e-7, 1e-6, 1000, 5)).findings
    assert ("incomplete-check", "independence") in {(f.rule, f.subject) for f in findings}


def group(event=None, **keys):
    return ssakit.build(
        flight=3,
        standby={"G": {"mode": "hot", "rate": 1e-6, "spares": 1} | keys},
        events={"TOP": {"data_from": "G"} | (event or {})},
        conditions=condition("TOP"),
    )


@pytest.mark.parametrize("timing", [{}, {"exposure": 0.5}, {"check_interval": 100}])
def test_a_hot_pair_is_an_and_gate(timing):
    unit = {"rate": 1e-6} | timing
    tree = ssakit.build(flight=3, events={"A": unit, "B": unit}, gates={"TOP": "A & B"})
    assert figures(group(timing)) == pytest.approx(figures(tree), rel=1e-10, abs=0)


@pytest.mark.parametrize(
    ("keys", "rules"),
    [
        ({}, set()),
        ({"spares": 0, "rate": 1e-10}, {"single-failure"}),
        ({"switch_failure": 1e-4}, set()),
        ({"switch_failure": 1e-5, "rate": 1.1e-5}, {"residual-risk"}),
        ({"switch_failure": 0.01, "rate": 1e-8}, {"limit-latency", "latent-probability"}),
        (
            {"switch_failure": 0.01, "rate": 1e-8, "spares": 3},
            {"limit-latency", "latent-probability"},
        ),
    ],
)
def test_the_rules_see_into_a_standby_group(keys, rules):
    assert set(broken(group(**keys))) == rules


def test_a_predicted_rate_is_split_by_monitors_and_common_causes_like_any_other():
    def project(data):
        latent = data | {"check_interval": 100}
        watched = latent | {"coverage": 0.9, "monitor": "M"}
        return ssakit.build(
            predictions={"P": {"parts": {"R": {"rate": 1e-5, "quantity": 2}}}},
            events={"A": watched, "M": latent, "B": latent, "C": latent},
            gates={"TOP": "A.undetected | B & C"},
            common_causes={"CC": {"members": ["B", "C"], "beta": 0.1}},
        )

    assert figures(project({"data_from": "P"})) == figures(project({"rate": 2e-5}))


def test_a_repair_in_the_air_does_not_undo_the_failure():
    states = {"up": {"to": {"down": 1e-4}}, "down": {"failed": True, "to": {"up": 100}}}
    model = {"states": states, "checks": {"preflight": "flight"}}
    project = ssakit.build(flight=5, markov={"TOP": model}, conditions=condition("TOP"))
    assert figures(project)[0] == pytest.approx(-math.expm1(-5e-4) / 5)


def test_what_no_check_finds_builds_up_over_the_life():
    model = {"TOP": {"states": {"up": {"to": {"down": 1e-6}}, "down": {"failed": True}}}}
    with pytest.raises(InputError, match="no check brings these states back to up: down"):
        ssakit.build(markov=model, conditions=condition("TOP"))
    flight = {"hours": 2, "life_hours": 30000}
    project = ssakit.build(flight=flight, markov=model, conditions=condition("TOP"))
    latent = ssakit.build(flight=flight, events={"TOP": {"rate": 1e-6, "check_interval": "life"}})
    assert figures(project) == pytest.approx(figures(latent), rel=1e-10, abs=0)
    assert [failure.interval for failure in ssakit.check(project).latent_failures] == [30000]


def test_a_models_own_figures_cover_its_longest_check_interval():
    project = as_model(1e-6, 1e-5, 1000, 5)
    found = ssakit.rams.calculate(project).markov["TOP"]
    assert (found.hours, found.rate) == pytest.approx((1000, figures(project)[0]), rel=0.01, abs=0)


def test_two_events_of_one_model_are_said_to_be_independent():
    project = group().with_elements(events={"TWIN": {"data_from": "G"}})
    notes = ssakit.check(project).conditions[0].notes
    assert "TOP, TWIN are separate copies of G, which fail independently." in map(str, notes)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"events": {"TOP": {"data_from": "G", "coverage": 0.9}}}, "has coverage"),
        ({"events": {"G": {"rate": 1e-6}}}, "Rename one"),
        (
            {
                "events": {"TWIN": {"data_from": "G"}},
                "common_causes": {"C": {"members": ["TOP", "TWIN"], "beta": 0.1}},
            },
            "an event of its own",
        ),
        (
            {
                "standby": {
                    "G": {"mode": "hot", "units": {"a": {"weibull": {"shape": 2, "scale": 9}}}}
                }
            },
            "only simulated",
        ),
    ],
)
def test_refusals(changes, message):
    with pytest.raises(InputError, match=message):
        group().with_elements(**changes)


def test_a_new_rate_says_that_it_replaces_the_calculation():
    notes = group().with_values({"TOP.rate": 1e-9}).notes
    assert str(notes[0]) == "TOP.rate is set to 1e-09 for this run, in place of the data from G."


def test_dispatch_says_that_it_fails_a_model_as_a_whole():
    found = dispatch(as_model(1e-7, 1e-6, 1000, 5))
    assert [departure.event.name for departure in found.departures] == ["TOP"]
    assert any("failed as a whole: TOP" in str(note) for note in found.notes)


@pytest.mark.parametrize(
    "make",
    [
        lambda: as_model(1e-6, 1e-5, 100, 3),
        lambda: group({"check_interval": 50}, mode="warm", dormancy=0.2, needed=2, spares=2),
        lambda: group({"exposure": 1}, mode="cold", switch_failure=1e-3),
    ],
)
def test_verify_solves_the_model_again(make, monkeypatch):
    pytest.importorskip("pyeda")
    assert {entry.outcome for entry in ssakit.verify(make()).results} == {"confirmed"}
    right = chains.evolve
    monkeypatch.setattr(chains, "evolve", lambda rates, hours: right(rates, hours * 0.999))
    assert not ssakit.verify(make()).agrees


@pytest.mark.parametrize("suffix", [".yaml", ".xlsx"])
def test_convert_keeps_the_calculations(examples, tmp_path, suffix):
    project = ssakit.load(examples / "rams" / "power.yaml")
    project.save(tmp_path / f"copy{suffix}")
    assert ssakit.load(tmp_path / f"copy{suffix}") == project


def test_open_psa_gets_the_worst_flight_and_a_warning(tmp_path):
    project = as_model(1e-6, 1e-5, 1000, 5)
    with pytest.warns(Warning, match="written|left out") as losses:
        project.save(tmp_path / "model.xml")
    assert any("worst flight" in str(loss.message) for loss in losses)
    (top,) = ssakit.analyze(ssakit.load(tmp_path / "model.xml")).tops.values()
    assert top.probability.exact == pytest.approx(5 * figures(project)[1], rel=1e-9, abs=0)
