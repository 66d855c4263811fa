import json
import math
import multiprocessing
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest
from models import knotted_sections, project_of, tree_of
from scipy import stats

import ssakit
from fha.uncertainty.batches import Job

SIGMA = math.log(3) / stats.norm.ppf(0.95)
LOGNORMAL = stats.lognorm(SIGMA, scale=1e-4 * math.exp(-(SIGMA**2) / 2))


def spread_of(project, samples=40_000, **options):
    analysis = ssakit.analyze(project, "TOP", cut_sets=False, samples=samples, **options)
    return analysis.tops["TOP"].uncertainty


def numbers(spread):
    return [spread.mean, spread.percentile_5, spread.median, spread.percentile_95]


@pytest.mark.parametrize(
    ("uncertainty", "reference"),
    [
        (3, LOGNORMAL),
        ({"distribution": "gamma", "shape": 4}, stats.gamma(4, scale=2.5e-5)),
        ({"distribution": "beta", "shape": 3}, stats.beta(3, 29997)),
        ({"distribution": "uniform", "low": 5e-5, "high": 2e-4}, stats.uniform(5e-5, 1.5e-4)),
    ],
)
def test_each_distribution(uncertainty, reference):
    spread = spread_of(tree_of("A & B", A={"probability": 1e-4, "uncertainty": uncertainty}, B=1.0))
    expected = [reference.mean(), *reference.ppf([0.05, 0.5, 0.95])]
    assert numbers(spread) == pytest.approx(expected, rel=0.03)
    assert spread.standard_error == pytest.approx(reference.std() / 200, rel=0.05)


def test_a_shared_parameter_is_drawn_once():
    own = {"probability": 1e-4, "uncertainty": 3}
    assert spread_of(tree_of("A & B", A=own, B=own)).mean == pytest.approx(1e-8, rel=0.03)
    project = project_of(
        parameters={"P": {"value": 1e-4, "uncertainty": 3}},
        events={"A": {"probability": "P"}, "B": {"probability": "P"}},
        gates={"TOP": "A & B"},
    )
    assert spread_of(project).mean == pytest.approx(LOGNORMAL.moment(2), rel=0.05)


def test_the_chance_of_meeting_the_objective():
    condition = {"description": "Loss", "severity": "major", "top": "TOP"}
    project = project_of(
        flight=5,
        events={"A": {"rate": 1e-4, "uncertainty": 3}, "B": {"probability": 0.08}},
        gates={"TOP": "A & B"},
        conditions={"FC": condition},
    )
    analysis = ssakit.analyze(project, samples=20_000)
    found = json.loads(json.dumps(analysis.to_json()))["tops"][0]["uncertainty"]
    assert found["chance_of_meeting"] == {"FC": pytest.approx(LOGNORMAL.cdf(1.25e-4), abs=0.01)}
    assert list(analysis.table("uncertainty")["Condition"]) == ["FC"]


@pytest.mark.parametrize("seed", range(4))
def test_the_quick_ways_agree_with_rebuilding_each_sample(seed, monkeypatch):
    sections = knotted_sections(seed, latent=seed > 1)
    sections["events"]["E0"] = {"mtbf": 500, "item": "VALVE"}
    sections["events"]["E1"] = {"fit": 1e6, "exposure": 0.5, "item": "VALVE"}
    sections["items"] = {"VALVE": {"exclusive_modes": seed % 2 == 0}}
    sections["gates"] |= {"T1": "TOP & E0", "T2": "~TOP & E1"}
    for event in sections["events"].values():
        event["uncertainty"] = 5
    quick = spread_of(project_of(**sections), 20)
    monkeypatch.setattr(Job, "_are_plain", lambda *_: False)
    assert numbers(quick) == pytest.approx(numbers(spread_of(project_of(**sections), 20)), rel=1e-9)


@pytest.mark.parametrize("split", ["group", "monitor"])
def test_the_parts_of_an_event_move_together(split):
    """Their OR is the whole again, so it spreads as the whole does."""
    event = {"rate": 1e-6, "uncertainty": 10}
    sections = {"events": {"A": event, "B": event}, "gates": {"TOP": "A", "OTHER": "B"}}
    whole = spread_of(project_of(**sections), 60)
    if split == "group":
        sections["common_causes"] = {"G": {"members": ["A", "B"], "beta": 0.5}}
    else:
        sections["events"]["A"] = {**event, "coverage": 0.5}
    assert numbers(spread_of(project_of(**sections), 60)) == pytest.approx(numbers(whole), rel=1e-3)


def test_an_uncertain_check_interval():
    spread = {"distribution": "uniform", "low": 100, "high": 300}
    project = project_of(
        parameters={"T": {"value": 200, "uncertainty": spread}},
        flight={"hours": 1, "life_hours": 3000},
        events={"A": {"rate": 1e-8, "check_interval": "T"}},
        gates={"TOP": "A"},
    )
    expected = [1e-8 * hours / 2 for hours in (200, 110, 200, 290)]
    assert numbers(spread_of(project, 200)) == pytest.approx(expected, rel=0.1)


def test_the_seed_alone_decides_the_results():
    project = tree_of("A | B", A={"probability": 0.5, "uncertainty": 10}, B=0.1)
    alone = spread_of(project, 2500, seed=7)
    with ThreadPoolExecutor(2) as threads:
        assert spread_of(project, 2500, seed=7, executor=threads) == alone
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as processes:
        assert spread_of(project, 2500, seed=7, executor=processes) == alone
    assert spread_of(project, 2500, seed=8).mean != alone.mean
    assert alone.percentile_95 == 1
    assert "out of range" in str(alone.notes[0])


@pytest.mark.parametrize(
    ("event", "samples", "message"),
    [
        ({"rate": 1e-3}, 10, "nothing to sample"),
        ({"rate": 1e-3, "uncertainty": 3}, 0, "samples is 0"),
        ({"rate": "P", "uncertainty": 3}, 10, "Keep one"),
        ({"mtbf": 100, "uncertainty": {"distribution": "beta", "shape": 2}}, 10, "below 1"),
        (
            {"rate": 1, "uncertainty": {"distribution": "uniform", "low": 2, "high": 3}},
            10,
            "outside",
        ),
        ({"uncertainty": 3}, 10, "needs a rate"),
    ],
)
def test_what_cannot_be_sampled_is_refused(event, samples, message):
    parameters = {"P": {"value": 1e-3, "uncertainty": 3}}
    project = project_of(parameters=parameters, events={"A": event}, gates={"TOP": "A"})
    with pytest.raises(ssakit.InputError, match=message):
        spread_of(project, samples)


def test_an_uncertain_objective_is_refused_and_not_taken_as_exact():
    project = project_of(
        parameters={"P": {"value": 1e-6, "uncertainty": 3}},
        events={"A": {"rate": 1e-6}},
        gates={"TOP": "A"},
        conditions={"FC": {"severity": "major", "top": "TOP", "objective": "P"}},
    )
    with pytest.raises(ssakit.InputError, match="is an objective"):
        spread_of(project, 10)


def test_a_fault_of_one_sample_is_not_blamed_on_the_data():
    mode = {"probability": 0.45, "item": "VALVE"}
    project = project_of(
        items={"VALVE": {"exclusive_modes": True}},
        events={"A": mode | {"uncertainty": 3}, "B": mode},
        gates={"TOP": "A | B"},
    )
    with pytest.raises(ssakit.InputError, match="for a random sample"):
        spread_of(project, 100)
