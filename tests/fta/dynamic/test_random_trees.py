import random
import re

import pytest
from dynamic_trees import beside_other_methods, tangled_sections, verified
from models import project_of

from fha.analysis.tops import analyze
from fha.design.verify.record import Agreement
from fta.dynamic import exploration, flights, solution
from fta.results import Limits, Options


def test_the_second_route_confirms_tangled_trees():
    results = filter(None, (verified(tangled_sections(seed)) for seed in range(120)))
    entries = [entry for _, own in results for entry in own]
    assert [entry for entry in entries if entry.agreement is Agreement.DISAGREES] == []
    assert sum(e.quantity == "average" and e.agreement is Agreement.CONFIRMED for e in entries) > 90


def test_nothing_disagrees_beside_monitors_and_groups():
    results = filter(None, (verified(beside_other_methods(seed)) for seed in range(25)))
    outcomes = {entry.agreement for _, own in results for entry in own}
    assert outcomes == {Agreement.CONFIRMED, Agreement.NOT_CONFIRMED}


@pytest.mark.parametrize("seed", range(200, 215))
def test_the_order_of_rows_changes_nothing(seed):
    sections, draw = tangled_sections(seed), random.Random(seed)
    mixed = {
        key: dict(draw.sample(list(sections[key].items()), len(sections[key])))
        for key in ("events", "gates")
    }
    one, other = (
        analyze(project_of(**own), Options(cut_sets=False)).tops["TOP"].probability.bounds
        for own in (sections, sections | mixed)
    )
    assert one == pytest.approx(other, rel=1e-9)


def twins(seed):
    """Two copies of a tangled tree that share their first event."""
    sections = tangled_sections(seed)

    def copy(text):
        return re.sub(r"\b(E[1-9]|[GC][0-9]|TOP)\b", r"\1x", text)

    events = sections["events"] | {copy(name): own for name, own in sections["events"].items()}
    gates = sections["gates"] | {copy(name): copy(own) for name, own in sections["gates"].items()}
    return sections | {"events": events, "gates": gates | {"T": "TOP & TOPx"}, "tops": ["T"]}


@pytest.mark.parametrize("seed", [seed for seed in range(50) if len(twins(seed)["events"]) <= 7])
def test_the_ways_of_large_models_on_small_ones(seed, monkeypatch):
    project = project_of(**twins(seed))

    def bounds(**limits):
        options = Options(cut_sets=False, limits=Limits(**limits))
        return analyze(project, options).tops["T"].probability.bounds

    low, high = bounds()
    monkeypatch.setattr(solution, "_MOVES_WORTH_A_SYMMETRY", 0)
    monkeypatch.setattr(flights, "_MOST_DENSE_STATES", 0)
    monkeypatch.setattr(flights, "_MOST_CELLS", seed % 2 * 10**6)
    assert bounds() == pytest.approx((low, high), rel=1e-6)
    monkeypatch.setattr(exploration, "_MOVES_AT_ONCE", 20)
    cut_low, cut_high = bounds(megabytes=0.01)
    assert cut_low <= high * (1 + 1e-9)
    assert low <= cut_high * (1 + 1e-9)
