import pytest
from circuits import diagram_tables, input_tables, random_logic, truth_tables

from fta.engine.diagrams import construction, race
from fta.engine.diagrams.bdd import Bdd
from fta.engine.diagrams.construction import Construction
from fta.engine.diagrams.variable_orders import candidate_orders
from fta.engine.effort import Effort
from fta.engine.preprocess import simplification
from fta.engine.preprocess.circuit import CircuitBuilder
from fta.engine.preprocess.modules import merged, modular, modules_under

INPUTS, ALWAYS = input_tables(10)
NAMES = [f"E{index}" for index in range(10)]


def tables_of_places(places):
    known, roots = dict(zip(NAMES, INPUTS, strict=True)), {}
    for module in modules_under(places):
        roots[module] = truth_tables(module.circuit, [known[s] for s in module.sources], ALWAYS)
        known[module] = roots[module][0]
    return [roots[module][root] for module, root in places]


@pytest.mark.parametrize(
    "rewrite", ["coalesced", "absorbed", "factored", "twins_joined", "simplified"]
)
def test_each_rewrite_keeps_every_root(rewrite):
    changed = 0
    for seed in range(300):
        circuit = random_logic(seed, roots=1 + seed % 3)
        after = getattr(simplification, rewrite)(circuit)
        assert truth_tables(after, INPUTS, ALWAYS) == truth_tables(circuit, INPUTS, ALWAYS), seed
        changed += after != circuit
    assert changed > 20


def test_modules_share_nothing_and_keep_every_root():
    split = 0
    for seed in range(400):
        circuit = random_logic(seed, gates=4 + seed % 12, roots=1 + seed % 3)
        places, expected = modular(circuit, NAMES), truth_tables(circuit, INPUTS, ALWAYS)
        modules = modules_under(places)
        sources = [source for module in modules for source in module.sources]
        assert len(sources) == len(set(sources)), seed
        assert tables_of_places(places) == expected, seed
        assert tables_of_places(merged(places, modules[:1].__contains__)) == expected, seed
        split += len(modules) > 1
    assert split > 100


def test_every_order_gives_the_function_through_pauses_and_collections(monkeypatch):
    monkeypatch.setattr(construction, "_FEWEST_TO_COLLECT", 20)
    for seed in range(40):
        circuit = random_logic(seed, gates=30, roots=2)
        for order in candidate_orders(circuit):
            run, steps = Construction(circuit, order, Bdd(Effort(""))), 5
            while not run.advance(steps):
                steps *= 2
            found = diagram_tables(run.diagram(), [INPUTS[node - 1] for node in order], ALWAYS)
            assert found == truth_tables(circuit, INPUTS, ALWAYS), seed


def test_a_good_order_wins_the_race_against_a_hopeless_one(monkeypatch):
    """The OR of 40 pairs takes 80 nodes with the pairs together, and 2**40 with them apart."""
    builder = CircuitBuilder(80)
    pairs = [builder.all_of([2 * node, 2 * node + 80]) for node in range(1, 41)]
    together = [node + side for node in range(1, 41) for side in (0, 40)]
    monkeypatch.setattr(race, "candidate_orders", lambda _: [list(range(1, 81)), together])
    flat, order = race.build(builder.circuit([builder.any_of(pairs)]), Effort("", megabytes=50))
    assert (order, len(flat.low)) == (together, 82)
