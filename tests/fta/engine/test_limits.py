"""Past its budget a top gets bounds and some of its cut sets, never a figure that is too low."""

import itertools
import json
import random

import brute_force
import pytest
from models import knotted_project, project_of
from starving import starver

import ssakit
from fta.engine import effort
from fta.engine.diagrams import node_table
from fta.foundation import progress
from fta.model.laws import FAILED


@pytest.fixture
def starve(monkeypatch):
    return starver(monkeypatch)


def tangle(events, gates, seed=1, probability=1e-3, **sections):
    """An OR of random triples, whose BDD is large in every order."""
    draw, names = random.Random(seed), [f"E{index}" for index in range(events)]
    triples = {tuple(sorted(draw.sample(names, 3))) for _ in range(gates)}
    logic = " | ".join(" & ".join(triple) for triple in sorted(triples))
    data = {name: {"probability": probability} for name in names}
    return project_of(flight=1, events=data, gates={"TOP": logic}, **sections), triples


@pytest.mark.parametrize("rounds", [0, 1, 3, 6])
def test_bounds_enclose_every_gate(starve, rounds):
    starve(rounds)
    bounded = 0
    for seed in range(12):
        project = knotted_project(seed)
        top = ssakit.analyze(project, "TOP", gates=True, cut_sets=False).tops["TOP"]
        for name, gate in top.gates.items():
            low, high = gate.per_flight_hour.bounds
            true = brute_force.figures(project, name)["average"]
            assert low * (1 - 1e-9) <= true <= high * (1 + 1e-9), (seed, name)
            assert gate.probability.exact is None or low == high
        bounded += top.probability.exact is None
        assert (top.probability.exact is None) == any("bounds" in str(w) for w in top.warnings)
    assert bounded > 4


def test_bounds_hold_under_other_data_than_they_were_made_for(starve):
    cases = []
    for seed in range(20):
        project = knotted_project(seed)
        failed = {brute_force.events_under(project, "TOP")[0]: FAILED}
        true = ssakit.analyze(project, "TOP").solver.figures("TOP", failed).probability.exact
        cases.append((seed, failed, true))
    starve(2)
    for seed, failed, true in cases:
        solver = ssakit.analyze(knotted_project(seed), "TOP").solver
        low, high = solver.figures("TOP", failed).probability.bounds
        assert low * (1 - 1e-9) <= true <= high * (1 + 1e-9), seed


@pytest.mark.parametrize("rounds", [0, 1, 2, 3])
def test_a_family_that_is_cut_short_has_all_that_it_claims(starve, rounds):
    starve(rounds)
    short = 0
    for seed in range(25):
        project = knotted_project(seed, latent=False)
        true = brute_force.figures(project, "TOP")["cut_sets"]
        family = ssakit.analyze(project, "TOP").solver.cut_sets("TOP")
        found = set(map(frozenset, family))
        assert len(found) == family.count
        assert found <= true.keys(), seed
        for events in true.keys() - found:
            assert not family.complete, seed
            assert len(events) > family.complete_failures, seed
            assert true[events] < (family.complete_from or 2), seed
        assert family.complete or family.complete_failures >= [-1, 1, 2, 2][rounds]
        assert family.having(["E0"], at_most=0).complete == family.complete
        short += found != true.keys()
    assert short > 0


def test_a_cut_off_gives_the_same_sets_without_the_whole_diagram(starve):
    starve(100)
    for seed in range(25):
        project = knotted_project(seed, latent=False)
        true = brute_force.figures(project, "TOP")["cut_sets"]
        top = ssakit.analyze(project, "TOP", listed=999, cut_off=1.1e-7).tops["TOP"]
        found = {frozenset(cut_set.events) for cut_set in top.cut_sets.listed}
        assert found == {events for events, chance in true.items() if chance >= 1.1e-7}, seed


def test_a_memory_limit_gives_close_bounds_and_says_so():
    project, triples = tangle(45, 90)
    analysis = ssakit.analyze(project, importance=True, memory_limit=0.5)
    top = json.loads(json.dumps(analysis.to_json()))["tops"][0]
    # Bonferroni's inequalities enclose the true value.
    first = len(triples) * 1e-9
    second = sum(1e-3 ** len({*a, *b}) for a, b in itertools.combinations(triples, 2))
    low, high = top["probability"]["bounds"]
    assert top["probability"]["exact"] is top["per_flight_hour"]["average"] is None
    assert low <= first
    assert first - second <= high < 1e-3
    assert not top["cut_sets"]["complete"]
    assert "importance" not in top
    assert "guaranteed bounds" in top["notes"][0]
    assert analysis.table("tops")["Upper bound per flight hour"][0] >= high


def test_cut_sets_that_were_not_reached_have_no_count_and_no_sum(starve, monkeypatch):
    starve(1)
    monkeypatch.setattr("fta.engine.sets.truncation.refined", lambda *_: None)
    analysis = ssakit.analyze(tangle(12, 20)[0])
    top = analysis.to_json()["tops"][0]
    assert top["cut_sets"] == {"count": None, "complete": False, "by_order": {}, "listed": []}
    assert top["probability"]["rare_event"] is top["per_flight_hour"]["rare_event"] is None
    assert "Minimal cut sets" not in analysis.table("tops").dropna(axis=1)


def test_a_time_limit_ends_the_work(monkeypatch):
    clock = itertools.count()
    monkeypatch.setattr(effort.time, "monotonic", lambda: next(clock))
    monkeypatch.setattr(node_table, "_STEPS_BETWEEN_TICKS", 2000)
    project, triples = tangle(150, 300)
    low, high = ssakit.analyze(project, time_limit=20).tops["TOP"].probability.bounds
    assert low <= len(triples) * 1e-9 <= high * 1.01


@pytest.mark.parametrize("rounds", [0, 1, 12])
@pytest.mark.parametrize("probability", [2e-4, 2e-3])
def test_a_condition_is_met_only_if_its_upper_bound_is(starve, rounds, probability):
    starve(rounds)
    condition = {"description": "Loss", "severity": "catastrophic", "top": "TOP"}
    project, triples = tangle(12, 20, probability=probability, conditions={"FC": condition})
    assessment = ssakit.check(project, basis="faa-25")
    truly = "met" if len(triples) * probability**3 < 1e-9 else "not-met"
    assert assessment.conditions[0].verdict == (truly if rounds == 12 else "open")
    assert rounds == 12 or not assessment.passed
    unseen = {f.subject for f in assessment.findings if f.rule == "incomplete-check"}
    assert ("single-failure" in unseen) == (rounds == 0)


def test_long_work_shows_progress_and_can_be_interrupted(monkeypatch):
    monkeypatch.setattr(node_table, "_STEPS_BETWEEN_TICKS", 2000)
    states = []

    def interrupt(state):
        states.append(str(state or ""))
        if len(states) == 3:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt), progress.listening(interrupt):
        ssakit.analyze(tangle(150, 300)[0], time_limit=1e6)
    assert states[0] == "TOP: simplifying"
    assert states[1].startswith("TOP: building its diagram")
    assert states[3:] == [""]
