import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from models import project_of, random_project, tree_of
from outcomes import probability
from peer import SIX_DIGITS, answers, needs_scram, scram

import ssakit
from fta.foundation.problems import InputError
from fta.model.formula import quote
from reports.export.mef import mef_document
from reports.export.mef.names import Identifiers


@pytest.fixture
def export(tmp_path):
    """Writes a project, and gives the file with what was reported."""

    def save(project):
        document, problems = mef_document(project)
        (tmp_path / "out.xml").write_bytes(document)
        return tmp_path / "out.xml", "\n".join(map(str, problems))

    return save


def agrees(path, project, top="TOP"):
    """Whether both SCRAM and our own reader get the project's answer from the file."""
    expected = probability(project, top)
    assert scram(path)[top].probability == pytest.approx(expected, **SIX_DIGITS)
    return probability(ssakit.load(path), top) == pytest.approx(expected, rel=1e-12, abs=0)


@needs_scram
@pytest.mark.parametrize("seed", range(20))
def test_scram_gets_our_answer_for_random_projects(export, seed):
    project = random_project(seed, latent=False)
    assert agrees(export(project)[0], project)


@needs_scram
@pytest.mark.parametrize(
    "logic",
    [
        "A",
        "and(A)",
        "A | A | and(A)",
        "atleast(1, A, B)",
        "atleast(2, A, B)",
        "atleast(1, A)",
        "atleast(2, A, A, B)",
        "atleast(3, A, or(A), B, C)",
        "atleast(2, A & B, A & B, C)",
        "atleast(2, A & B, (A & B) | A, C) & B",
        "xor(A, A) | B",
        "~~A & ~A | B",
        "inhibit(A, B)",
        "pand(A, B, factor=0.5) | C",
    ],
)
def test_gates_that_scram_would_refuse_are_rewritten(export, logic):
    project = tree_of(logic, A=0.1, B=0.2, C={"rate": 0.3})
    assert agrees(export(project)[0], project)


NAMES = [
    "1.10",
    "1_10",
    "_1_10",
    "Отказ-1",
    "left pump",
    "a--b",
    "-",
    "x-",
    "NO",
    "no",
    '<&">',
    "泵",
    "é",
]


@needs_scram
def test_any_name_is_written_and_comes_back(export):
    project = project_of(
        name="Тормоза & <колёса>",
        flight=2,
        parameters=dict.fromkeys(("λ 1", "flight-hours"), 0.001),
        gates={
            "TOP": {"logic": f"atleast(2, {', '.join(map(quote, NAMES))})", "label": "a\nb\x01"}
        },
        events={name: {"rate": "λ 1", "label": name} for name in NAMES}
        | {"NO": {"rate": "flight-hours", "extra": {"Part no.": "7", "empty": ""}}},
    )
    path, reported = export(project)
    assert agrees(path, project)
    back = ssakit.load(path)
    assert (back.name, back.flight, back.parameters) == (
        project.name,
        project.flight,
        project.parameters,
    )
    assert back.gates["TOP"].logic == project.gates["TOP"].logic
    assert back.events["1.10"] == project.events["1.10"]
    assert "1.10 as _1_10-2" in reported


@given(st.lists(st.text("aя1.- _", min_size=1, max_size=4), unique=True))
def test_identifiers_are_distinct_and_valid(names):
    identifiers = Identifiers(names)
    written = [identifiers[name] for name in names]
    assert len(set(written)) == len(names)
    assert all(w.replace("-", "_").isidentifier() and all(w.split("-")) for w in written)


@needs_scram
def test_every_top_is_a_top_for_scram(export):
    project = project_of(
        gates={"ALL": "PART | C", "PART": "A & B"},
        events={name: {"probability": 0.1} for name in "ABC"},
        conditions={top: {"severity": "major", "top": top} for top in ("PART", "C")},
    )
    path, reported = export(project)
    found = {name: answer.probability for name, answer in scram(path).items()}
    assert found == pytest.approx({"ALL": 0.109, "PART-top": 0.01, "C-top": 0.1})
    assert "left out: conditions" in reported


@needs_scram
@pytest.mark.parametrize("split", ["rate", "probability"])
def test_groups_and_diagrams_need_no_option(export, split):
    project = project_of(
        gates={"TOP": "D"},
        diagrams={"D": {"shows": "success", "blocks": "atleast(2, A, B, C)"}},
        events={name: {"rate": 0.1} for name in "ABC"},
        common_causes={"G": {"members": list("ABC"), "mgl": [0.1, 0.3], "split": split}},
        flight=3,
    )
    path, reported = export(project)
    assert agrees(path, project)
    assert scram(path)["TOP"].cut_sets == answers(project)["TOP"].cut_sets
    assert "plain gates and events, with the same result: D, G" in reported


@needs_scram
@pytest.mark.parametrize(("life", "hours"), [(60_000, 102), (50, 51)])
def test_a_latent_event_is_written_at_its_worst_flight(export, life, hours):
    flight = {"hours": 3, "life_hours": life}
    project = tree_of("A", flight=flight, A={"rate": 1e-3, "check_interval": 100})
    path, reported = export(project)
    assert scram(path)["TOP"].probability == pytest.approx(1 - math.exp(-1e-3 * hours), rel=1e-5)
    assert "warning: MEF cannot average over flights" in reported


@needs_scram
def test_a_wearing_event_is_written_at_its_worst_flight(export):
    project = tree_of("A", A={"weibull": {"shape": 2, "scale": 100, "replacement_interval": 10}})
    expected = 1 - math.exp(-(0.1**2 - 0.09**2))
    assert scram(export(project)[0])["TOP"].probability == pytest.approx(expected, rel=1e-5)


@needs_scram
def test_without_a_flight_the_rates_follow_the_mission_time(export):
    path, reported = export(project_of(gates={"TOP": "A"}, events={"A": {"mtbf": 1000}}))
    assert scram(path, "--mission-time", 500)["TOP"].probability == pytest.approx(0.393469)
    assert "--mission-time 1" in reported


def test_the_time_option_overrides_the_written_flight(export):
    path, _ = export(tree_of("A", flight=5, A={"rate": 1e-3}))
    assert probability(ssakit.load(path, time=500)) == pytest.approx(1 - math.exp(-0.5))


@needs_scram
@pytest.mark.parametrize(
    ("data", "kept"),
    [
        ({"rate": 1e-3, "uncertainty": 10}, True),
        ({"rate": 1e-3, "uncertainty": {"distribution": "gamma", "shape": 2}}, True),
        ({"rate": 1e-3, "uncertainty": {"distribution": "beta", "shape": 2}}, True),
        ({"probability": 1e-3, "uncertainty": 3}, True),
        (
            {
                "probability": 0.2,
                "uncertainty": {"distribution": "uniform", "low": 0.1, "high": 0.3},
            },
            True,
        ),
        (
            {"probability": 0.1, "uncertainty": {"distribution": "uniform", "low": 0, "high": 0.3}},
            False,
        ),
        ({"probability": 0.3, "uncertainty": 10}, False),
        ({"probability": 0.3, "uncertainty": {"distribution": "beta", "shape": 2}}, False),
        ({"mtbf": 1e3, "uncertainty": 3}, False),
    ],
)
def test_uncertainty_is_written_or_reported(export, data, kept):
    project = tree_of("A", A=data)
    path, reported = export(project)
    assert agrees(path, project)
    assert (ssakit.load(path).events["A"].uncertainty == project.events["A"].uncertainty) == kept
    assert ("uncertainty of these is left out: A" in reported) != kept


def test_missing_data_and_frequencies_are_reported(export):
    path, reported = export(tree_of("A & B", A={"frequency": 27}, B={}))
    assert "only cut sets: B" in reported
    assert "above 1: A" in reported
    assert probability(ssakit.load(path)) is None


def test_a_project_without_trees_is_refused():
    with pytest.raises(InputError, match="there are none"):
        mef_document(project_of(conditions={"FC": {"severity": "major"}}))


@pytest.mark.parametrize(
    "other",
    [{"rate": "R", "coverage": 0.9}, {"rate": 1e-3, "exposure": "R"}, {"fit": "R"}],
)
def test_a_parameter_is_named_at_every_use_or_at_none(export, other):
    project = project_of(
        parameters={"R": 0.01, "S": 0.02},
        gates={"TOP": "A | B | C"},
        events={"A": {"rate": "R"}, "B": other, "C": {"rate": "S"}},
    )
    back = ssakit.load(export(project)[0])
    assert list(back.parameters) == ["S"]
    assert probability(back, "TOP") == pytest.approx(probability(project, "TOP"))


@needs_scram
@pytest.mark.parametrize(
    "logic", ["A & B | C & D", "A | B | C", "atleast(2, A, C, D)", "D.detected"]
)
def test_exclusive_modes_and_monitors_keep_their_figures(export, logic):
    modes = {name: {"probability": p, "item": "VALVE"} for name, p in (("A", 0.2), ("B", 0.3))}
    project = project_of(
        gates={"TOP": logic},
        items={"VALVE": {"exclusive_modes": True}},
        events={**modes, "C": {"rate": 0.4}, "D": {"rate": 0.5, "monitor": "C", "coverage": 0.9}},
    )
    assert agrees(export(project)[0], project)


@needs_scram
def test_a_calculation_is_written_as_its_result(export):
    standby = {"FANS": {"mode": "cold", "rate": 0.1, "spares": 1}}
    path, reported = export(project_of(standby=standby, gates={"TOP": "FANS"}))
    assert scram(path)["TOP"].probability == pytest.approx(1 - 1.1 * math.exp(-0.1), rel=1e-5)
    assert "only its result is written: FANS" in reported
