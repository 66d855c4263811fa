import random

import pytest
from dynamic_trees import beside_other_methods, tangled_sections, verified
from models import project_of

from fha.analysis.tops import analyze
from fha.design.verify.record import Agreement
from fta.results import Options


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
