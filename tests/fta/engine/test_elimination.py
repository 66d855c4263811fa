"""Variable elimination against truth tables and brute force."""

import math
import random

import brute_force
import pytest
from circuits import input_tables, random_logic, truth_tables
from models import project_of
from starving import starver

import ssakit
from fta.engine.diagrams import race
from fta.engine.effort import Effort
from fta.engine.elimination import planning
from fta.engine.elimination.contraction import probability
from fta.engine.preprocess.circuit import CircuitBuilder
from fta.engine.quantify import eliminated
from fta.foundation.text import Text


@pytest.mark.parametrize("seed", range(40))
def test_any_plan_gives_the_sum_over_the_truth_table(seed, monkeypatch):
    monkeypatch.setattr(planning, "_CHEAP", 0)
    monkeypatch.setattr(planning, "_SWEEPS", 32)
    monkeypatch.setattr(planning, "_WIDEST_TABLE", 6)
    circuit, draw, effort = random_logic(seed, 8, 12), random.Random(seed), Effort(Text("test"))
    chances = [(1 - p, p) for p in (10 ** draw.uniform(-9, 0) for _ in range(8))]
    (table,) = truth_tables(circuit, *input_tables(8))
    states = (state for state in range(256) if table >> state & 1)
    true = math.fsum(math.prod(c[s >> i & 1] for i, c in enumerate(chances)) for s in states)
    if plan := planning.plan(circuit, effort):
        assert probability(plan, chances, effort) == pytest.approx(true, rel=1e-12)
    else:
        assert table in (0, 2**256 - 1)


def test_a_wide_vote_is_binomial():
    builder, effort = CircuitBuilder(12), Effort(Text("test"))
    circuit = builder.circuit([builder.at_least(4, range(2, 26, 2))])
    true = sum(math.comb(12, k) * 0.1**k * 0.9 ** (12 - k) for k in range(4, 13))
    found = probability(planning.plan(circuit, effort), [(0.9, 0.1)] * 12, effort)
    assert found == pytest.approx(true)


def triples(seed):
    draw, names = random.Random(seed), [f"E{index}" for index in range(9)]
    events = {name: {draw.choice(["rate", "probability"]): draw.random() / 50} for name in names}
    events |= {name: {"rate": 1e-3} for name in "XYZ"}
    inputs = [*names, "PAIR", "~E0" if seed % 2 else "E0"]
    logic = " | ".join(" & ".join(draw.sample(inputs, 3)) for _ in range(12))
    gates = {"TOP": f"({logic}) & Z", "PAIR": "X | Y"}
    return project_of(flight=2, events=events, gates=gates)


@pytest.mark.parametrize("seed", range(4))
def test_a_top_without_its_diagram_is_still_exact(seed, monkeypatch):
    starver(monkeypatch)(0, eliminating=True)
    top = ssakit.analyze(triples(seed), "TOP", cut_sets=False).tops["TOP"]
    true = brute_force.figures(triples(seed), "TOP")
    assert top.per_flight_hour.average == pytest.approx(true["average"], rel=1e-12)
    assert seed % 2 or top.per_flight_hour.onset == pytest.approx(true["onset"], rel=1e-9)


def test_a_diagram_that_gave_way_is_built_when_cut_sets_are_wanted(monkeypatch):
    monkeypatch.setattr(race, "_PATIENCE", 0)
    monkeypatch.setattr(race, "_FIRST_STEPS", 5)
    monkeypatch.setattr(race, "_FIRST_STEPS_AN_INPUT", 0)
    project, plans = triples(2), []
    monkeypatch.setattr(eliminated, "plan", lambda *given: plans.append(1) or planning.plan(*given))
    alone = ssakit.analyze(project, "TOP", cut_sets=False).tops["TOP"]
    whole = ssakit.analyze(project, "TOP").tops["TOP"]
    assert (plans, whole.cut_sets.complete) == ([1], True)
    assert alone.probability.exact == pytest.approx(whole.probability.exact, rel=1e-12)
