"""Flights that begin with one item failed."""

import brute_force
import pytest
from models import project_of, random_sections

import ssakit
from fha.design.dispatch import dispatch


def test_two_of_three_left_is_still_safe_and_one_of_two_is_not():
    project = ssakit.build(
        events={name: {"rate": 1e-5} for name in "ABCDE"},
        gates={"TOP": "A & B & C | D & E"},
        conditions={"FC": {"severity": "catastrophic", "top": "TOP"}},
    )
    effects = {d.event.name: d.effects[0] for d in dispatch(project).departures}
    assert [name for name in effects if effects[name].no_longer_passes] == ["D", "E"]
    assert effects["A"].after.per_flight_hour == pytest.approx(2e-10, rel=1e-4)
    assert (effects["A"].new_single_failures, effects["D"].new_single_failures) == ((), ("E",))
    assert {finding.rule for finding in effects["D"].new_errors} == {
        "probability",
        "single-failure",
    }


@pytest.mark.parametrize("seed", range(20))
def test_each_departure_agrees_with_brute_force(seed):
    sections = random_sections(seed, most_events=5)
    sections["flight"]["life_hours"] = 120
    sections["conditions"] = {"FC": {"severity": "major", "top": "TOP"}}

    def singles(project):
        sets = brute_force.minimal_cut_sets(project, "TOP")
        return {name for members in sets if len(members) == 1 for name in members}

    departures = dispatch(ssakit.build(**sections)).departures
    before = project_of(**sections)
    assert {d.event.name for d in departures} == set(brute_force.events_under(before, "TOP"))
    for departure in departures:
        house = {departure.event.name: {"kind": "house", "state": True}}
        failed = project_of(**sections | {"events": sections["events"] | house})
        (effect,) = departure.effects
        expected = brute_force.figures(failed, "TOP")["average"]
        assert effect.after.per_flight_hour == pytest.approx(expected, rel=1e-9, abs=0)
        assert set(effect.new_single_failures) == singles(failed) - singles(before)


def test_an_item_stands_for_its_modes_and_an_unknown_one_is_refused(cli, examples):
    brakes = examples / "brakes.yaml"
    departures = dispatch(ssakit.load(brakes), ["METER"]).departures
    assert [departure.event.name for departure in departures] == ["METER"]
    assert departures[0].event.written == ("METER_VALVE", "METER_OPEN")
    outcome = cli("dispatch", brakes, "--item", "METRE")
    assert outcome.status == 2
    assert "Did you mean METER" in outcome.err


@pytest.mark.parametrize("seed", range(15))
def test_the_one_pass_for_large_projects_agrees_with_full_checks(seed, monkeypatch):
    sections = random_sections(seed, coherent=True)
    sections["flight"]["life_hours"] = 120
    sections["events"] |= {"H": {"rate": 1e-4}}
    project = ssakit.build(**sections, conditions={"FC": {"severity": "minor", "top": "TOP"}})
    full = dispatch(project)
    monkeypatch.setattr("fha.design.dispatch.MOST_WORK_IN_FULL", 0)
    quick = dispatch(project)
    assert any("too many items" in str(note) for note in quick.notes)
    for one, other in zip(quick.departures, full.departures, strict=True):
        (found,), (expected,) = one.effects, other.effects
        assert found.after.figure == pytest.approx(expected.after.figure, rel=1e-9)
        assert found.new_single_failures == expected.new_single_failures
        assert found.passes == expected.passes


def test_what_the_one_pass_cannot_follow_is_checked_in_full(examples, monkeypatch):
    brakes = ssakit.load(examples / "brakes.yaml")
    full = [(each.event, each.passed) for each in ssakit.dispatch(brakes).departures]
    monkeypatch.setattr("fha.design.dispatch.MOST_WORK_IN_FULL", 0)
    assert [(each.event, each.passed) for each in ssakit.dispatch(brakes).departures] == full


def packs(**conditions):
    return ssakit.build(
        events={"L": {"rate": 1e-4}, "R": {"rate": 1e-4}, "RAM": {"rate": 1e-4}},
        gates={"ONE": "L | R", "BOTH": "L & R", "ALL": "BOTH & RAM"},
        conditions={name: {"severity": s, "top": name} for name, s in conditions.items()},
    )


@pytest.mark.parametrize(("severity", "passes"), [("minor", True), ("major", False)])
def test_only_a_minor_condition_may_be_the_state_of_dispatch(severity, passes):
    project = packs(ONE=severity).with_values({"L.rate": 1e-6, "R.rate": 1e-6})
    assert ssakit.check(project).passed
    assert ssakit.dispatch(project, "L").departures[0].passed is passes


def test_items_fail_together():
    one, both = ssakit.dispatch(packs(ALL="hazardous"), ["L", "L + R"]).departures
    assert (one.passed, both.event, both.passed) == (True, "L+R", False)
    assert both.conditions[0].per_flight_hour == pytest.approx(1e-4, rel=1e-3)


@pytest.mark.parametrize(("hours", "passes"), [(None, False), (990, True), (1010, False)])
def test_a_time_limit_weighs_the_figure_by_the_share_of_hours(hours, passes):
    (departure,) = ssakit.dispatch(packs(BOTH="major"), "L", hours=hours).departures
    assert departure.passed is passes
    if hours:
        (effect,) = departure.conditions
        assert effect.with_time_limit == pytest.approx(1e-8 + 1e-4 * hours * 1e-4, rel=1e-3)
        assert effect.longest_hours == pytest.approx(999, rel=1e-3)


@pytest.mark.parametrize(("severity", "rate"), [("catastrophic", 1e-8), ("hazardous", 2e-5)])
def test_no_time_limit_excuses_a_single_failure_or_a_risk_far_above_the_objective(severity, rate):
    project = packs(BOTH=severity).with_values({"L.rate": 1e-6, "R.rate": rate})
    assert ssakit.check(project).passed
    assert not ssakit.dispatch(project, "L", hours=1).departures[0].passed


@pytest.mark.parametrize("seed", range(12))
def test_an_item_is_at_least_as_bad_as_all_its_modes_at_once_and_as_each(seed):
    sections = random_sections(seed, most_events=5)
    sections["flight"]["life_hours"] = 120
    sections["conditions"] = {"FC": {"severity": "major", "top": "TOP"}}
    modes = sorted(brute_force.events_under(project_of(**sections), "TOP"))[:2]

    def figure(*failed):
        houses = {name: {"kind": "house", "state": True} for name in failed}
        changed = project_of(**sections | {"events": sections["events"] | houses})
        return brute_force.figures(changed, "TOP")["average"]

    events = sections["events"] | {n: sections["events"][n] | {"item": "BOX"} for n in modes}
    (departure,) = dispatch(ssakit.build(**sections | {"events": events}), ["BOX"]).departures
    worst = max(figure(*modes), *map(figure, modes))
    assert departure.effects[0].after.figure == pytest.approx(worst, rel=1e-9)


def test_a_monitored_event_is_one_row(examples):
    names = [d.event for d in ssakit.dispatch(ssakit.load(examples / "brakes.yaml")).departures]
    assert {"TEMP_SENSOR", "CHANNEL_1", "METER"} <= set(names)
    assert [name for name in names if "." in name or "[" in name] == []
