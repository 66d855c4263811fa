"""A figure that is partial, unknown or judged in a special way says so wherever it stands."""

import pytest
from assessing import ERROR, assessed, condition, latent
from models import project_of, tree_of

import ssakit
from fha.analysis.tops import analyze
from fha.uncertainty.spreads import with_uncertainty
from fta.results import Options, Sampling
from reports.analysis_json import analysis_json
from reports.charts.objectives import objective_charts
from reports.drawing.highlight import highlight_of
from reports.drawing.nodes import tree_nodes
from reports.language import ENGLISH
from reports.tables import compliance, trees
from reports.tables.common_causes import scenarios_table
from reports.tables.importance import importance_table
from reports.tables.uncertainty import uncertainty_table

EVERYTHING = Options(gates=True, importance=True, prime_implicants=True)


def column(table, title):
    index = [str(each.title) for each in table.columns].index(title)
    return [row[index] for row in table.rows]


def notes(table):
    return " ".join(map(str, table.notes))


def highlighted(analysis):
    return str(highlight_of(analysis.tops["TOP"], tree_nodes(analysis, ENGLISH)).notes[0])


def test_what_needs_a_development_error_is_blank_and_not_zero():
    project = tree_of("BUG & A", BUG=ERROR, A={"rate": 1e-3, "uncertainty": 3})
    analysis = with_uncertainty(analyze(project, EVERYTHING), Sampling(samples=10))
    for make in (trees.tops_table, trees.gates_table, trees.prime_implicants_table):
        (row,) = make(analysis).rows
        assert not any(isinstance(cell, float) for cell in row)
    assert not uncertainty_table(analysis).rows
    assert highlighted(analysis) == "In red, a cut set of TOP: A & BUG."


def test_scripts_get_no_zero_for_it_either():
    project = ssakit.build(events={"BUG": ERROR, "A": {"rate": 1e-3}}, gates={"TOP": "BUG & A"})
    result = ssakit.analyze(project, gates=True, importance=True)
    assert result.tops["TOP"].per_flight_hour.average is None
    (top,) = analysis_json(analyze(project, EVERYTHING))["tops"]
    assert {*top["probability"].values(), *top["gates"][0]["per_flight_hour"].values()} == {None}
    assert top["cut_sets"]["listed"] == [{"events": ["A", "BUG"], "probability": None}]
    assert [item["probability"] is None for item in top["importance"]] == [False, True]


def test_a_tree_that_does_not_always_need_the_error_keeps_its_figure():
    analysis = analyze(tree_of("BUG | A", BUG=ERROR, A=0.25), EVERYTHING)
    assert column(trees.tops_table(analysis), "Probability per flight") == [0.25]


def test_a_scenario_does_not_make_a_development_error_impossible():
    events = {"BUG": ERROR, "A": 1e-3}
    table = scenarios_table(assessed("BUG & A", events, scenarios={"FIRE": {"events": ["A"]}}))
    assert column(table, "Probability per flight, given the scenario") == [None]


@pytest.mark.parametrize("limit", [{"cut_off": 1e-3}, {"max_order": 1}])
def test_a_partial_list_of_sets_does_not_look_whole(limit):
    project = tree_of("A | B & C", A=0.01, B=0.01, C=0.01)
    partial = analyze(project, Options(prime_implicants=True, **limit))
    whole = analyze(project, EVERYTHING)
    for make in (trees.cut_sets_table, trees.orders_table, trees.prime_implicants_table):
        assert "leaves out some sets" in notes(make(partial))
        assert not notes(make(whole))


def test_the_highlight_is_not_called_the_most_probable_when_that_is_left_out():
    analysis = analyze(tree_of("A | B & C", A=1e-6, B=0.1, C=0.1), Options(max_order=1))
    assert "that were kept" in highlighted(analysis)


def test_a_short_list_of_prime_implicants_gives_their_number():
    analysis = analyze(tree_of("A | B", A=0.1, B=0.1), Options(prime_implicants=True, listed=1))
    assert "the first 1 of 2" in notes(trees.prime_implicants_table(analysis))


def test_a_frequency_is_not_passed_off_as_a_probability():
    analysis = analyze(tree_of("I & A", I={"frequency": 3}, A=0.1), EVERYTHING)
    for make in (trees.gates_table, trees.cut_sets_table, importance_table):
        assert "is a frequency" in notes(make(analysis))


def test_a_top_is_drawn_with_its_own_figure_where_it_is_also_a_gate():
    """WHOLE has a cycle of 420,000 h. Cut at 100,000 h, it would flatter PART by a tenth."""
    project = project_of(
        flight=100,
        events={"A": latent(1e-9, 60_000), "B": latent(1e-9, 70_000)},
        gates={"PART": "A", "WHOLE": "PART & B"},
    )
    analysis = analyze(project, EVERYTHING, ["PART", "WHOLE"])
    assert analysis.tops["WHOLE"].gates["PART"].probability.exact == pytest.approx(3.005e-5, 1e-4)
    assert tree_nodes(analysis, ENGLISH)["PART"].figure == "P = 3.005e-05"


@pytest.mark.parametrize(
    ("event", "keys", "sections", "note"),
    [
        (1e-10, {"per_flight": True}, {}, "per flight, divided by one hour: FC"),
        ({"frequency": 1e-10}, {}, {}, "frequencies, not probabilities: FC"),
        (1e-7, {"objective": 1e-6}, {}, "their own objective: FC"),
        (1.2e-9, {}, {"use_allowance": True}, "only by the allowance: FC"),
    ],
)
def test_a_special_comparison_shows_beside_its_verdict(event, keys, sections, note):
    conditions = {"FC": condition("catastrophic", **keys)}
    assessment = assessed("A", {"A": event}, conditions=conditions, **sections)
    assert note in notes(compliance.compliance_table(assessment))
    assert note in notes(compliance.categories_table(assessment))
    assert note in next(objective_charts(assessment, ENGLISH, 700)).svg
    assert ": FC" not in notes(compliance.compliance_table(assessed("A", {"A": 1e-10})))


def test_a_class_without_any_figure_has_no_sum():
    table = compliance.class_totals_table(assessed("A", {"A": {}}, basis="armak-25"))
    assert column(table, "Sum per flight hour") == [None]


def test_the_samples_say_that_they_are_independent():
    project = tree_of("A", A={"rate": 1e-3, "uncertainty": 3})
    analysis = with_uncertainty(analyze(project, Options()), Sampling(samples=10))
    assert "drawn independently" in notes(uncertainty_table(analysis))
