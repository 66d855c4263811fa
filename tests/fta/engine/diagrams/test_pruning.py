import math
import random
from array import array

from circuits import diagram_tables, input_tables, random_logic, truth_tables

from fta.engine.diagrams import construction
from fta.engine.diagrams.construction import Construction
from fta.engine.diagrams.pruned_bdd import PrunedBdd
from fta.engine.effort import Effort

INPUTS, ALWAYS = input_tables(10)


def pruned_and_true(seed, weights, absent, floor, summing):
    circuit = random_logic(seed, gates=30)
    circuit = circuit._replace(roots=(circuit.roots[0], circuit.roots[0] ^ 1))
    bdd = PrunedBdd(Effort(""), array("d", weights), array("d", absent), floor, summing)
    run = Construction(circuit, list(range(1, 11)), bdd, from_below=True)
    assert run.advance(10**9)
    found = diagram_tables(run.diagram(), INPUTS, ALWAYS)
    return zip(found, truth_tables(circuit, INPUTS, ALWAYS), strict=True)


def test_the_result_implies_the_function_and_equals_it_without_a_floor(monkeypatch):
    monkeypatch.setattr(construction, "_FEWEST_TO_COLLECT", 20)
    short = 0
    for seed in range(120):
        draw = random.Random(seed)
        weights, floor = [draw.random() ** 3 for _ in range(10)], [0, 1e-4, 1e-2, 0.2][seed % 4]
        for found, true in pruned_and_true(seed, weights, [1 - w for w in weights], floor, True):
            assert found & ~true == 0, seed
            assert floor or found == true, seed
            short += found != true
    assert short > 50


def test_the_result_is_right_in_every_state_that_weighs_enough():
    short = 0
    for seed in range(80):
        draw = random.Random(seed)
        weights = [draw.choice([1, 0.5, 0.1, 0.01]) for _ in range(10)]
        heavy = sum(
            1 << state
            for state in range(1024)
            if math.prod(w for i, w in enumerate(weights) if state >> i & 1) >= 0.003
        )
        for found, true in pruned_and_true(seed, weights, [1] * 10, 0.003, False):
            assert found & heavy == true & heavy, seed
            short += found != true
    assert short > 10
