"""Trees that are large, deep, shared or otherwise awkward, against closed forms and brute force."""

import json
import math

import brute_force
import pytest
from models import knotted_sections, project_of, tree_of

import ssakit
from fta.engine.diagrams import cache
from fta.engine.quantify import averaging
from fta.model.laws import FAILED, Latent


def close(value):
    return pytest.approx(value, rel=1e-9, abs=0)


def events_of(count, **data):
    return {f"E{index}": data for index in range(count)}


def test_a_gate_with_thousands_of_inputs():
    events = events_of(3000, probability=1e-4)
    top = ssakit.analyze(tree_of(" | ".join(events), **events), importance=True).tops["TOP"]
    assert top.probability.exact == close(1 - 0.9999**3000)
    assert top.importance[-1].birnbaum == close(0.9999**2999)
    assert top.cut_sets.by_order == {1: 3000}


def test_a_tree_thousands_of_gates_deep():
    gates, expected = {"G0": "E0"}, 0.3
    for index in range(1, 1500):
        gates[f"G{index}"] = f"E{index} {'&|'[index % 2]} G{index - 1}"
        expected = 0.3 + 0.7 * expected if index % 2 else 0.3 * expected
    project = project_of(events=events_of(1500, probability=0.3), gates=gates)
    top = ssakit.analyze(project, gates=True, max_order=700).tops["G1499"]
    assert top.probability.exact == close(expected)
    assert top.gates["G2"].probability.exact == close(0.3 * 0.51)
    assert top.cut_sets.by_order == dict.fromkeys(range(1, 701), 1)


def test_a_wide_vote():
    events = events_of(70, probability=0.25)
    top = ssakit.analyze(tree_of(f"atleast(35, {', '.join(events)})", **events)).tops["TOP"]
    tail = sum(math.comb(70, k) * 0.25**k * 0.75 ** (70 - k) for k in range(35, 71))
    assert top.probability.exact == close(tail)
    assert top.cut_sets.by_order == {35: math.comb(70, 35)}


def test_more_cut_sets_than_a_float_holds():
    events = events_of(2200, probability=0.45)
    logic = " & ".join(f"(E{index} | E{index + 1})" for index in range(0, 2200, 2))
    analysis = ssakit.analyze(tree_of(logic, **events), listed=1)
    assert json.loads(json.dumps(analysis.to_json()))["tops"][0]["cut_sets"]["count"] == 2**1100
    assert analysis.table("tops")["Minimal cut sets"][0] == "1.358299e+331"


def test_the_absence_of_a_nearly_certain_module_keeps_its_digits():
    certain = {"rate": 20}
    top = ssakit.analyze(tree_of("C & ~(A | B)", A=certain, B=certain, C=0.5)).tops["TOP"]
    assert top.probability.exact == close(0.5 * math.exp(-40))


def test_a_module_that_never_occurs_leaves_no_cut_sets():
    never = "xor(A, B) & xor(B, C) & xor(A, C)"
    data = dict.fromkeys("ABCDE", 0.1)
    top = ssakit.analyze(tree_of(f"atleast(2, {never}, D, E)", **data)).tops["TOP"]
    assert [cut_set.events for cut_set in top.cut_sets.listed] == [("D", "E")]
    top = ssakit.analyze(tree_of(f"({never}) & (D | E)", **data)).tops["TOP"]
    assert "can never occur" in str(top.warnings[0])


def test_an_initiator_is_not_clipped_to_one():
    top = ssakit.analyze(tree_of("I & A", I={"frequency": 27}, A=0.5)).tops["TOP"]
    assert top.probability.exact == close(13.5)
    project = tree_of("(I | J) & A", I={"frequency": 27}, J={"frequency": 3}, A=0.5)
    top = ssakit.analyze(project).tops["TOP"]
    assert (top.probability.bounds, top.probability.rare_event) == (None, close(15))
    assert "frequency above 1" in str(top.warnings[0])


def sharing(seed):
    """Three tops over one subtree."""
    sections = knotted_sections(seed)
    sections["events"]["X"] = {"rate": 1e-3, "check_interval": 14}
    sections["gates"] |= {"T1": "TOP & X", "T2": "~TOP & X", "T3": "TOP | X"}
    return project_of(**sections)


@pytest.mark.parametrize("seed", range(6))
def test_tops_that_share_a_subtree(seed, monkeypatch):
    monkeypatch.setattr(averaging, "_CELLS_AT_ONCE", 1 if seed < 3 else 1 << 21)
    project = sharing(seed)
    analysis = ssakit.analyze(project, gates=True, listed=999)
    for name, top in analysis.tops.items():
        expected = brute_force.figures(project, name)
        assert top.per_flight_hour.average == close(expected["average"])
        assert top.per_flight_hour.worst == close(expected["worst"])
        assert top.per_flight_hour.rare_event == close(expected["rare_event"])
        if top.per_flight_hour.onset is not None:
            assert top.per_flight_hour.onset == pytest.approx(expected["onset"], rel=1e-6)
    gate = analysis.tops["T2"].gates["G1"].per_flight_hour
    assert gate.average == close(brute_force.figures(project, "G1")["average"])


def test_other_laws_reach_into_a_shared_subtree():
    sections = knotted_sections(0)
    sections["flight"] = {"hours": 2}
    sections["events"]["X"] = {"probability": 0.1}
    sections["gates"] |= {"T1": "TOP & X", "T2": "TOP | X"}
    solver = ssakit.analyze(project_of(**sections)).solver
    found = solver.averages("T1", [{"E4": Latent(0.01, 10, 2), "X": FAILED, "OTHER": FAILED}, {}])
    unchanged = brute_force.figures(project_of(**sections), "T1")["average"]
    sections["events"]["E4"] = {"rate": 0.01, "check_interval": 10}
    assert found == close(
        [brute_force.figures(project_of(**sections), "TOP")["average"], unchanged]
    )


def test_a_variant_with_other_numbers_builds_nothing(monkeypatch):
    from fha.analysis.tops import analyze
    from fta.results import Options

    sections = knotted_sections(2)
    first = analyze(project_of(**sections), Options())
    monkeypatch.delattr(cache, "build")
    sections["events"]["E0"] = {"probability": 0.123}
    project = project_of(**sections)
    found = analyze(project, Options(), like=first.solver).tops["TOP"].per_flight_hour
    assert found.average == close(brute_force.figures(project, "TOP")["average"])
