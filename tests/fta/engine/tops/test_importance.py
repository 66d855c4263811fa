import itertools
import json
import math

import brute_force
import numpy as np
import pytest
from models import knotted_project, knotted_sections, project_of, tree_of

import ssakit
from fta.engine.quantify import averaging


def measures_by_truth_table(project, modes=()):
    """Each measure from its definition, with ``modes`` excluding each other."""
    names = brute_force.events_under(project, "TOP")
    flights = brute_force.flight_count(project, names)
    own = {name: brute_force.chances(project, name, flights)[1] for name in names}
    states = [s for s in brute_force.true_states(project, "TOP") if len(s & {*modes}) < 2]

    def top(p, needing=None):
        total = np.zeros(flights)
        for state in (s for s in states if needing is None or needing in s):
            terms = [p[n] if n in state else 1 - p[n] for n in names if n not in modes]
            terms += [p[n] for n in modes if n in state] or [1 - sum(p[n] for n in modes)]
            total += math.prod(terms)
        return total.mean()

    sets = [s for s in brute_force.minimal_cut_sets(project, "TOP") if len(s & {*modes}) < 2]
    chances = {s: math.prod((own[n] for n in s), start=np.ones(flights)) for s in sets}
    whole, total = top(own), sum(chance.mean() for chance in chances.values())
    for name in names if whole else ():
        rivals = dict.fromkeys(modes if name in modes else (), 0)
        failed, working = top(own | rivals | {name: 1}), top(own | {name: 0})
        yield (
            name,
            {
                "probability": own[name].mean(),
                "birnbaum": (failed - working) / project.flight.length,
                "criticality": 1 - working / whole,
                "fussell_vesely": sum(c.mean() for s, c in chances.items() if name in s) / total,
                "diagnostic": top(own, name) / whole,
                "risk_achievement_worth": failed / whole,
                "risk_reduction_worth": whole / working if working else math.inf,
            },
        )


def check_measures(project, modes=()):
    found = ssakit.analyze(project, "TOP", importance=True).tops["TOP"].importance
    by_name = {item.event: vars(item) for item in found}
    for name, expected in measures_by_truth_table(project, modes):
        assert {key: by_name[name][key] for key in expected} == pytest.approx(
            expected, rel=1e-7, abs=1e-13
        )
    ranks = [item.criticality or 0 for item in found]
    assert ranks == pytest.approx(sorted(ranks, reverse=True))


@pytest.mark.parametrize("seed", range(14))
def test_every_measure_follows_its_definition(seed, monkeypatch):
    monkeypatch.setattr(averaging, "_CELLS_AT_ONCE", 1 if seed % 4 < 2 else 1 << 21)
    check_measures(knotted_project(seed, latent=seed % 3))


@pytest.mark.parametrize("seed", range(8))
def test_modes_that_exclude_each_other(seed):
    sections, modes = knotted_sections(seed), ("E0", "E4", "E6")
    data = [{"probability": 0.2}, {"rate": 1e-2, "check_interval": 6}, {"rate": 1e-3}]
    for place, name in enumerate(modes):
        sections["events"][name] = {**data[(seed + place) % 3], "item": "VALVE"}
    check_measures(project_of(**sections, items={"VALVE": {"exclusive_modes": True}}), modes)


def test_an_event_in_every_cut_set_has_an_infinite_worth_in_valid_json():
    project = tree_of("A & (B | C) | A & D & B", A=0.1, B=1e-9, C=0.3, D=0.2)
    text = json.dumps(ssakit.analyze(project, importance=True).to_json(), allow_nan=False)
    first = json.loads(text)["tops"][0]["importance"][0]
    assert (first["event"], first["criticality"]) == ("A", 1)
    assert float(first["risk_reduction_worth"]) == math.inf


def test_a_worth_keeps_its_digits_when_one_event_dominates():
    top = ssakit.analyze(tree_of("A | B", A=1e-3, B=1e-18), importance=True).tops["TOP"]
    assert top.importance[0].risk_reduction_worth == pytest.approx(1e15, rel=1e-12)


@pytest.mark.parametrize("seed", range(16))
def test_the_min_cut_upper_bound(seed):
    project = knotted_project(seed, latent=seed % 4 > 1)
    flights = brute_force.flight_count(project, list(project.events))
    survival = np.zeros(flights)
    for events in brute_force.minimal_cut_sets(project, "TOP"):
        ends = (brute_force.chances(project, name, flights)[1] for name in events)
        with np.errstate(divide="ignore"):
            survival += np.log1p(-math.prod(ends, start=np.ones(flights)))
    found = ssakit.analyze(project, "TOP", importance=True).tops["TOP"].probability
    assert found.min_cut_upper_bound == pytest.approx(-np.expm1(survival).mean(), rel=1e-10, abs=0)
    assert found.exact <= found.min_cut_upper_bound * (1 + 1e-12)


@pytest.mark.parametrize("seed", range(1, 24, 2))
def test_prime_implicants(seed):
    project = knotted_project(seed)
    names = brute_force.events_under(project, "TOP")
    # Along each axis: absent, occurs, and either.
    implies = np.zeros((2,) * len(names), bool)
    for state in brute_force.true_states(project, "TOP"):
        implies[tuple(int(name in state) for name in names)] = True
    for axis in range(len(names)):
        implies = np.concatenate([implies, implies.all(axis, keepdims=True)], axis)
    flights = brute_force.flight_count(project, names)
    ends = [brute_force.chances(project, name, flights)[1] for name in names]
    expected = {}
    for term in map(tuple, np.argwhere(implies)):
        if not any(implies[(*term[:i], 2, *term[i + 1 :])] for i, v in enumerate(term) if v < 2):
            key = tuple(tuple(itertools.compress(names, np.equal(term, v))) for v in (1, 0))
            terms = [[1 - end, end][v] for end, v in zip(ends, term, strict=True) if v < 2]
            expected[key] = math.prod(terms, start=np.ones(flights)).mean()

    found = ssakit.analyze(project, "TOP", prime_implicants=True, listed=999).tops["TOP"]
    listed = {
        (each.events, each.absent): each.probability for each in found.prime_implicants.listed
    }
    assert listed == pytest.approx(expected, rel=1e-9, abs=0)
    assert found.prime_implicants.count == len(expected)


def test_prime_implicants_include_the_consensus_term():
    analysis = ssakit.analyze(tree_of("A & B | ~A & C", A=0.1, B=0.2, C=0.3), prime_implicants=True)
    assert list(analysis.table("prime_implicants")["Events"]) == ["C & ~A", "B & C", "A & B"]
