import csv
import math
import os
from pathlib import Path

import pytest
from assessing import latent, refusal
from models import project_of

import ssakit
from fha.analysis.tops import analyze
from fta.dynamic import solution
from fta.results import Limits, Options

CASES = Path(__file__).with_name("cases")
PUBLIC = Path(os.environ.get("SSAKIT_PUBLIC_DATA", "absent"), "dft")
Q = -math.expm1(-1)


def rows(folder):
    with (folder / "expected.csv").open(encoding="utf-8") as lines:
        return list(csv.DictReader(lines))


def of_file(folder, row):
    project = ssakit.load(folder / row["file"], time=float(row["hours"]))
    (top,) = ssakit.analyze(project, cut_sets=False).tops.values()
    return top


def solved(logic, events, flight=1, gates=None, options=None, **sections):
    events = {name: e if isinstance(e, dict) else {"rate": e} for name, e in events.items()}
    project = project_of(
        flight=flight, events=events, gates={"TOP": logic, **(gates or {})}, **sections
    )
    return analyze(project, options or Options(), ["TOP"]).tops["TOP"]


@pytest.mark.parametrize("row", rows(CASES), ids=lambda row: row["file"])
def test_each_choice_of_meaning(row):
    top = of_file(CASES, row)
    assert top.probability.exact == pytest.approx(float(row["probability"]), rel=2e-9)
    if "left open" in row["meaning"]:
        assert any("worst of their orders" in str(note) for note in top.notes)


@pytest.mark.skipif(not PUBLIC.is_dir(), reason="the public models are not here")
def test_the_public_trees():
    for row in rows(PUBLIC):
        if row["file"] != "ftpp_complex.dft":  # It takes 15 s, and is left to the benchmark.
            tolerance = 2e-5 if "unconfirmed" in row["source"] else 1e-9
            expected = pytest.approx(float(row["probability"]), rel=tolerance)
            assert of_file(PUBLIC, row).probability.exact == expected, row["file"]


@pytest.mark.parametrize(("order", "average"), [("L, B", 4.998209e-9), ("B, L", 2.498707e-11)])
def test_an_order_with_a_latent_failure(order, average):
    top = solved(f"pand({order}, order=exact)", {"L": latent(1e-6, 1000), "B": 1e-5}, flight=5)
    assert top.per_flight_hour.average == pytest.approx(average, rel=2e-7)
    assert top.cut_sets.listed[0].order == (order.replace(",", " →"),)


def test_a_spare_that_ages_until_its_check():
    events = {"MAIN": 4e-5, "BACKUP": latent(4e-5, 600, dormancy=0.1)}
    top = solved("spare(MAIN, BACKUP)", events, flight=2)
    assert top.per_flight_hour.average == pytest.approx(4.956e-8, rel=2e-3)


def test_both_orders_make_the_plain_and_over_a_long_life():
    events = {"A": latent(1e-6, 1000), "B": latent(1e-5, 100)}
    flight = {"hours": 3, "life_hours": 30_000}
    one, other, plain = (
        solved(logic, events, flight).per_flight_hour
        for logic in ("pand(A, B, order=exact)", "pand(B, A, order=exact)", "A & B")
    )
    assert one.average + other.average == pytest.approx(plain.average, rel=1e-10)
    assert one.onset + other.onset == pytest.approx(plain.onset, rel=1e-8)


def test_an_event_that_the_rest_of_the_tree_shares():
    top = solved("pand(A, B, order=exact) | B & ~A & C", {"A": 1, "B": 1, "C": 1})
    assert top.probability.exact == pytest.approx(Q * Q / 2 + Q * (1 - Q) * Q, rel=1e-12)


def test_a_trigger_of_many_events_needs_no_state_model():
    events = {f"E{n}": 1e-3 for n in range(60)}
    gates = {"F": f"fdep(X, {', '.join(events)})"}
    top = solved(" & ".join(events), events | {"X": 1e-9}, gates=gates)
    assert top.probability.exact == pytest.approx(-math.expm1(-1e-9), rel=1e-12)
    assert top.cut_sets.by_order == {1: 1, 60: 1}


def test_a_latent_event_stays_failed_after_its_trigger_is_repaired():
    top = solved("A", {"A": latent(1e-3, 10), "X": 2e-3}, gates={"F": "fdep(X, A)"})
    expected = sum(-math.expm1(-3e-3 * k) for k in range(1, 11)) / 10
    assert top.probability.exact == pytest.approx(expected, rel=1e-12)


def test_the_worst_order_may_change_with_time():
    """Late in the flight the quick K is the better bet for failing, and early the two slow ones."""
    events = {"X": 1, "A": 0, "B": 0, "S": 0, "K": 0.5, "L": 3, "M": {"rate": 3, "dormancy": 0}}
    gates = {"F": "fdep(X, A, B)", "ONE": "spare(A, S)", "TWO": "spare(B, S)"}
    logic = "pand(ONE, K, order=exact) | pand(TWO, spare(L, M), order=exact)"
    low, high = solved(logic, events, gates=gates).probability.bounds

    def either(t):
        left, sound = 1 - t, lambda x: math.exp(-3 * x) * (1 + 3 * x)
        return math.exp(-0.5 * t) * -math.expm1(-0.5 * left), sound(t) - sound(1)

    # One who sees which units have failed does at least as well as one who knows only the time.
    steps = [(k + 0.5) / 2000 for k in range(2000)]
    blind = sum(math.exp(-t) * max(either(t)) for t in steps) / 2000
    both = sum(math.exp(-t) * sum(either(t)) for t in steps) / 2000
    assert blind < low <= high < both
    assert high == pytest.approx(low, rel=1e-6)


def cold_chain(count, rate=1):
    events = {f"E{n}": {"rate": rate, "dormancy": 0} for n in range(1, count)}
    return f"spare(E0, {', '.join(events)})", events | {"E0": rate}


def test_many_spares_keep_their_relative_accuracy():
    erlang = sum(math.exp(-1e-3) * 1e-3**k / math.factorial(k) for k in range(12, 30))
    assert solved(*cold_chain(12, 1e-3)).probability.exact == pytest.approx(erlang, rel=1e-10)


def shared_spares(rate):
    events = {f"E{n}": rate(n) for n in range(12)} | {"S": {"rate": 0.5, "dormancy": 0.5}}
    return f"atleast(5, {', '.join(f'spare(E{n}, S)' for n in range(12))})", events


def test_like_units_are_counted_and_not_told_apart(monkeypatch):
    merged = solved(*shared_spares(lambda n: 0.3 + n % 2 / 10)).probability.exact
    monkeypatch.setattr(solution, "exchanges", lambda *_: [])
    apart = solved(*shared_spares(lambda n: 0.3 + n % 2 / 10)).probability.exact
    assert merged == pytest.approx(apart, rel=1e-12)


def test_too_little_memory_gives_bounds():
    model = shared_spares(lambda n: 0.3 + n / 100)
    exact = solved(*model).probability.exact
    top = solved(*model, options=Options(cut_sets=False, limits=Limits(megabytes=1e-3)))
    low, high = top.probability.bounds
    assert top.probability.exact is None
    assert low < exact < high < 1
    assert "guaranteed bounds only" in str(top.warnings[0])


@pytest.mark.parametrize(
    "other",
    [
        {"weibull": {"shape": 2, "scale": 10, "replacement_interval": "flight"}},
        {"rate": 0.01, "exposure": 0.5},
        {"rate": 0.01, "coverage": 0.9, "check_interval": 10},
    ],
)
@pytest.mark.parametrize(
    ("logic", "envelope"),
    [
        ("pand(A, B, order=exact)", "A & B"),
        ("por(A, B)", "A"),
        ("spare(A, B) | spare(C, B)", "atleast(2, A, B, C)"),
    ],
)
def test_what_no_state_model_holds_is_bounded_by_the_envelope(logic, envelope, other):
    events = {"A": 0.1, "B": other, "C": 0.1, "D": 1e-3}
    top, plain = (solved(f"{each} | D", events) for each in (logic, envelope))
    assert top.probability.exact is None
    assert top.probability.bounds == pytest.approx(
        (-math.expm1(-1e-3), plain.probability.exact), 1e-9
    )
    assert "cannot hold B" in str(top.warnings[0])


def test_the_envelope_is_not_used_where_a_failure_lingers():
    events = {"A": latent(0, 100), "X": {"rate": 1e-3, "exposure": 0.5}}
    top = solved("A", events, gates={"F": "fdep(X, A)"})
    assert top.probability.bounds[1] > sum(-math.expm1(-5e-4 * k) for k in range(1, 101)) / 100


@pytest.mark.parametrize(
    ("logic", "gates", "expected"),
    [
        ("spare(A, S) & spare(B, S)", {}, ["A B S"]),
        ("spare(A, S) | spare(B, S)", {}, ["A B", "A S", "B S"]),
        ("A & B", {"F": "fdep(S, A, B)"}, ["A B", "S"]),
        ("A & B", {"F": "fdep(A, B)", "G": "fdep(B, A)"}, ["A", "B"]),
        ("A & B | S", {"F": "mutex(A, B)"}, ["S"]),
        ("B", {"F": "seq(A, B)", "G": "fdep(S, A)"}, ["A B", "B S"]),
        ("por(A, B) | ~pand(A, B, order=exact) & S", {}, ["A", "S"]),
    ],
)
def test_cut_sets_name_the_real_events(logic, gates, expected):
    top = solved(logic, dict.fromkeys("ABS", 1e-3), gates=gates)
    assert sorted(" ".join(each.events) for each in top.cut_sets.listed) == expected


def test_importance_inside_a_state_model():
    top = solved("pand(A, B, order=exact)", {"A": 1, "B": 1}, options=Options(importance=True))
    for entry in top.importance:
        assert entry.birnbaum == pytest.approx(Q)
        assert entry.risk_achievement_worth == pytest.approx(2 / Q)
        assert (entry.criticality, entry.fussell_vesely) == (1, 1)
    assert len(top.importance) == 2


def test_importance_of_the_chance_of_a_dependency():
    gates, options = {"F": "pdep(X, A, probability=0.25)"}, Options(importance=True)
    top = solved("pand(A, B, order=exact)", {"A": latent(0, 3), "B": 1, "X": 1}, 1, gates, options)
    (chance,) = (entry for entry in top.importance if entry.event == "F.chance")
    assert 1 < chance.risk_achievement_worth <= 4


@pytest.mark.parametrize(
    ("gates", "more", "message"),
    [
        ({"TOP": "A & F", "F": "fdep(B, C)"}, {}, "never fails itself"),
        ({"TOP": "A | fdep(B, C)"}, {}, "a gate of its own"),
        ({"TOP": "spare(A, ~B)"}, {}, "has NOT, XOR"),
        ({"TOP": "A", "F": "fdep(B, A | C)"}, {}, "only the names"),
        ({"TOP": "A", "F": "fdep(B)"}, {}, "at least one event"),
        ({"TOP": "A", "F": "pdep(B, A)"}, {}, "needs its chance"),
        ({"TOP": "spare(A, A)"}, {}, "same input twice"),
        ({"TOP": "pand(A, B, order=typed)"}, {}, "order=exact"),
        ({"TOP": "pand(A, B, factor=0.5)", "F": "fdep(C, A, B)"}, {}, "in place of the factor"),
        (
            {"TOP": "A | B", "F": "fdep(C, TOP)"},
            {"A": latent(1e-3, 9)},
            "when it would be repaired",
        ),
        ({"TOP": "spare(A, B)"}, {"A": {"frequency": 2}}, "the initiator A"),
        (
            {"TOP": "A", "F": "fdep(C, B)"},
            {"A": {"rate": 1, "coverage": 1, "monitor": "B"}},
            "static monitor",
        ),
    ],
)
def test_what_does_not_combine_is_refused(gates, more, message):
    events = {name: {"rate": 1e-3} for name in "ABC"} | more
    assert message in refusal(events=events, gates=gates)
