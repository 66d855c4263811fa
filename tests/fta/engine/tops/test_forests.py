"""Several tops that share subtrees, with small models sent down the routes of large ones."""

import pytest
from forests import faults_in_forest
from models import tree_of
from starving import starver

from fha.analysis.tops import analyze
from fta.engine.diagrams import construction
from fta.engine.quantify import averaging
from fta.engine.tops import forest
from fta.results import Options


@pytest.mark.parametrize("seed", range(10))
def test_every_result_agrees_with_the_truth_table(seed, monkeypatch):
    monkeypatch.setattr(forest, "_FEWEST_TO_SHARE", 2)
    if seed % 2:
        monkeypatch.setattr(averaging, "_CELLS_AT_ONCE", 1)
        monkeypatch.setattr(construction, "_FEWEST_TO_COLLECT", 2)
    if seed % 5 > 2:
        starver(monkeypatch)(seed // 5 + 1)
    assert faults_in_forest(seed) == []


def test_importance_keeps_its_digits_when_a_nearly_certain_event_counts_by_its_absence():
    project = tree_of("~A & B | C", A=1 - 2**-40, B=0.3, C=1e-14)
    top = analyze(project, Options(importance=True)).tops["TOP"]
    (found,) = (item for item in top.importance if item.event == "A")
    share = 1e-14 / (0.3 * 2**-40 + 1e-14)
    assert found.risk_achievement_worth == pytest.approx(share, rel=1e-9)
    assert found.diagnostic == pytest.approx(share, rel=1e-9)
