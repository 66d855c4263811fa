"""Cases that other tools have got wrong for their users."""

import pytest
from models import project_of, tree_of

import ssakit
from fta.foundation.figures import Figure


def solve(logic, **events):
    return ssakit.analyze(tree_of(logic, **events), "TOP").tops["TOP"]


def cut_sets(top):
    return {cut_set.events for cut_set in top.cut_sets.listed}


def test_a_vote_counts_failures_not_survivors():
    top = solve("atleast(2, A, B, C, D)", **dict.fromkeys("ABCD", 1e-5))
    assert top.probability.exact == pytest.approx(5.99992e-10, rel=1e-9, abs=0)


def test_a_vote_of_likely_events():
    top = solve("atleast(2, A, B, C)", **dict.fromkeys("ABC", 0.2))
    assert top.probability.exact == pytest.approx(0.104)


def test_a_repeated_event_is_one_event():
    top = solve("(A | C) & (B | C)", **dict.fromkeys("ABC", 0.1))
    assert top.probability.exact == pytest.approx(0.109)
    assert cut_sets(top) == {("C",), ("A", "B")}


@pytest.mark.parametrize(
    ("logic", "probability", "sets", "warning"),
    [("A | ~A", 1, {()}, "always occurs"), ("A & ~A", 0, set(), "never occur")],
)
def test_a_constant_top_gets_a_warning(logic, probability, sets, warning):
    top = solve(logic, A=0.1)
    assert (top.probability.exact, cut_sets(top)) == (probability, sets)
    assert warning in str(top.warnings[0])


@pytest.mark.parametrize(("logic", "state"), [("A & H", True), ("A | H", False)])
def test_a_house_event_vanishes_but_is_stated(logic, state):
    top = solve(logic, A=0.1, H={"kind": "house", "state": state})
    assert (top.probability.exact, cut_sets(top)) == (0.1, {("A",)})
    assert "House event H" in str(top.notes[0])


@pytest.mark.parametrize("logic", ["A", "((A))", "A | A", "A & (A | A & A)", "and(A)"])
def test_one_input_nesting_and_repeats_are_accepted(logic):
    assert solve({"label": "Just A", "logic": logic}, A=0.1).probability.exact == 0.1


@pytest.mark.parametrize(
    ("logic", "factor"),
    [("pand(A, B)", 1), ("pand(A, B, factor=0.5)", 0.5), ("priority_and(A, B, factor=1/4)", 0.25)],
)
def test_a_priority_and_shows_its_factor(logic, factor):
    top = solve(logic, A=0.1, B=0.2)
    assert top.probability.exact == pytest.approx(0.02 * factor)
    assert f"order factor, {factor}." in str(top.notes[0])


def test_the_same_sequence_twice_takes_its_factor_once():
    gates = {"TOP": "X & Y", "X": "pand(A, B, factor=0.5)", "Y": "pand(A, B, factor=0.5)"}
    project = project_of(gates=gates, events={n: {"probability": 0.1} for n in "AB"})
    assert ssakit.analyze(project).tops["TOP"].probability.exact == pytest.approx(0.005)


def test_opposite_sequences_are_refused_not_taken_as_independent():
    with pytest.raises(ssakit.InputError, match="not independent"):
        solve("pand(A, B, factor=0.5) | pand(B, A, factor=0.5)", A=0.1, B=0.1)


@pytest.mark.parametrize(
    ("value", "limit"),
    [(0.999985, None), (1.004e-9, 1e-9), (1.0000001e-9, 1e-9), (9.99996e-8, 1e-7)],
)
def test_a_figure_is_not_rounded_onto_its_limit(value, limit):
    shown = float(str(Figure(value, limit)))
    assert (shown - (limit or 1)) * (value - (limit or 1)) > 0
    assert shown == pytest.approx(value, rel=1e-3, abs=0)


def test_tiny_probabilities_add_up():
    assert solve("A | B", A=1e-17, B=1e-17).probability.exact == pytest.approx(2e-17, abs=0)


def test_a_hundred_billion_cut_sets_are_counted_not_listed():
    trains = [[f"E{train}_{part}" for part in range(10)] for train in range(11)]
    logic = " & ".join(f"({' | '.join(names)})" for names in trains)
    top = solve(logic, **{name: 0.01 for names in trains for name in names})
    assert top.cut_sets.by_order == {11: 10**11}
    assert top.probability.exact == pytest.approx((1 - 0.99**10) ** 11, rel=1e-12, abs=0)
    assert top.probability.rare_event == pytest.approx(1e-11, rel=1e-12, abs=0)
    assert len(top.cut_sets.listed) == 10


def test_counts_beyond_floating_point_are_exact():
    trains = [[f"E{train}_{part}" for part in range(3)] for train in range(45)]
    logic = " & ".join(f"({' | '.join(names)})" for names in trains)
    top = solve(logic, **{name: 0.1 for names in trains for name in names})
    assert top.cut_sets.count == 3**45


def test_a_deep_tree_does_not_overflow_the_stack():
    depth = 3000
    gates = {f"G{i}": f"G{i + 1} | E{i}" for i in range(depth)} | {f"G{depth}": "E0"}
    events = {f"E{i}": {"probability": 1e-6} for i in range(depth)}
    top = ssakit.analyze(project_of(gates=gates, events=events)).tops["G0"]
    assert top.probability.exact == pytest.approx(1 - (1 - 1e-6) ** depth, rel=1e-9)
    assert top.cut_sets.count == depth
