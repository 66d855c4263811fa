"""The rules, the design tools and the files, with gates that depend on order."""

import math

import pytest
from assessing import assessed, events_found, found, latent, sets

import ssakit
from fha.design.dispatch import dispatch

PUMPS = """
flight: 2
events:
  MAIN: {rate: 4e-5}
  BACKUP: {rate: 4e-5, dormancy: 0.1, check_interval: 600}
  BUS: {rate: 1e-7, uncertainty: 3}
gates:
  SUPPLY: spare(MAIN, BACKUP)
  POWER: pdep(BUS, MAIN, probability=0.5)
conditions:
  FC: {severity: hazardous, top: SUPPLY, phase: all, effect: Bad}
"""


def figure(*paths):
    (top,) = ssakit.analyze(ssakit.load(*paths), cut_sets=False).tops.values()
    return top.per_flight_hour.average


def test_a_trigger_of_both_lanes_is_a_single_failure():
    events = {"A": 1e-6, "B": 1e-6, "X": 1e-12}
    for logic in ("fdep(X, A, B)", "pdep(X, A, B, probability=0.01)"):
        result = assessed("spare(A, B)", events, gates={"F": logic})
        (finding,) = found(result, "single-failure")
        assert "X" in finding.events
        assert not result.passed


def test_the_latent_rules_and_independence_see_inside():
    zone = {"attributes": {"zone": "bay"}}
    events = {"L": latent(1e-8, 100, **zone), "B": {"rate": 1e-4, **zone}}
    result = assessed("pand(L, B, order=exact)", events)
    assert (
        events_found(result, "residual-risk") == events_found(result, "independence") == sets("L B")
    )


def test_a_failure_that_outlasts_its_trigger_keeps_the_project_from_passing():
    events = {"L": latent(1e-9, 100), "B": 1e-6, "X": 1e-9}
    assert not assessed("L & B", events, gates={"F": "fdep(X, L)"}).passed
    events["X"] = latent(1e-9, 200)
    assert assessed("L & B", events, gates={"F": "fdep(X, L)"}).passed


@pytest.mark.parametrize(("order", "too_low"), [("L, B", True), ("B, L", False)])
def test_a_typed_factor_stands_beside_the_exact_one(order, too_low):
    result = assessed(f"pand({order}, factor=0.5)", {"L": latent(1e-6, 1000), "B": 1e-5}, flight=5)
    (factor,) = result.analysis.solver.order_factors("TOP")
    exact = 4.998209e-9 if too_low else 2.498707e-11
    assert factor.exact == pytest.approx(exact / 5.023196e-9, rel=1e-6)
    assert factor.text in result.conditions[0].notes
    assert len(found(result, "order-factor")) == too_low


def test_dispatch_fails_triggers_and_takes_no_credit_for_the_order_of_what_is_out():
    events = {"A": 1e-5, "B": 1e-5, "X": 1e-9}
    project = assessed("pand(A, B, order=exact)", events, gates={"F": "fdep(X, A)"}).project
    after = {d.event.name: d.effects[0].after.figure for d in dispatch(project).departures}
    expected = {"A": -math.expm1(-1e-5), "B": -math.expm1(-1e-5 - 1e-9), "X": -math.expm1(-1e-5)}
    assert after == pytest.approx(expected, rel=1e-9)


def test_a_sweep_and_samples_follow_the_dormancy_and_the_trigger(write, cli):
    path, hot = write(PUMPS), write(PUMPS.replace("0.1", "1"), "hot.yaml")
    out = cli("sweep", path, "--vary", "BACKUP.dormancy=0.1,1").out
    assert all(f"{figure(each):.4g}" in out for each in (path, hot))
    spread = ssakit.analyze(ssakit.load(path), samples=8).tops["SUPPLY"].uncertainty
    assert spread.percentile_5 < spread.percentile_95


def test_budgets_require_the_dormancy_and_the_dependency(write, cli):
    keys = {each["key"] for each in cli("budget", write(PUMPS), "--json").json["requirements"]}
    assert {"dormancy:BACKUP", "dependence:POWER", "rate:BUS"} <= keys


def test_diff_sees_a_dependency_that_no_gate_uses(write):
    old, new = (ssakit.load(write(PUMPS.replace("MAIN, p", f"{n}, p"))) for n in ("MAIN", "BACKUP"))
    assert [change.top for change in ssakit.diff(old, new).logic] == ["SUPPLY"]


def test_verify_has_a_state_model_of_its_own(write):
    result = ssakit.verify(ssakit.load(write(PUMPS)))
    assert result.agrees
    assert result.complete


@pytest.mark.parametrize(("name", "lang"), [("a.yaml", "en"), ("a.xlsx", "en"), ("a.xlsx", "ru")])
def test_a_saved_project_is_the_same(write, cli, tmp_path, name, lang):
    assert cli("convert", write(PUMPS), "-o", tmp_path / name, "--lang", lang).status == 0
    assert ssakit.diff(ssakit.load(write(PUMPS)), ssakit.load(tmp_path / name)).same


def test_what_cannot_express_order_says_so(write, cli, tmp_path):
    for words in (["convert", "-o", tmp_path / "a.xml"], ["paths"]):
        outcome = cli(words[0], write(PUMPS), *words[1:])
        assert outcome.status == 2
        assert "gate SUPPLY is dynamic" in outcome.err
    with pytest.raises(ssakit.InputError, match="Boolean equation"):
        ssakit.to_sympy(ssakit.load(write(PUMPS)))


def test_drawings_show_what_acts_from_outside(write, cli, tmp_path):
    assert cli("draw", write(PUMPS), "-o", tmp_path / "a.svg").status == 0
    sheets = "".join(path.read_text(encoding="utf-8") for path in tmp_path.glob("*.svg"))
    assert all(text in sheets for text in ("Spare gate", "Dormancy 0.1", "POWER", "p = 0.5"))
    assert cli("draw", write(PUMPS), "-o", tmp_path / "a.dot").status == 0
    assert ssakit.load(tmp_path / "a.dot").gates.keys() == {"SUPPLY", "POWER"}


WARM = 0.3426219968
"""Two units at one per hour, of which the spare waits at half that."""


@pytest.mark.parametrize("title", ["Dormancy", "Dormancy factor", "Коэффициент ожидания"])
def test_a_table(write, title):
    gates = write('ID,Type,Inputs\nT,Spare,"A, B"\n', "gates.csv")
    events = write(f"ID,Rate per hour,{title}\nA,1,\nB,1,0.5\n", "events.csv")
    assert figure(gates, events) == pytest.approx(WARM)
    assert not ssakit.load(gates, events).doubts


def test_a_dormancy_in_hours_is_still_an_interval(write):
    events = write("ID,Rate per hour,Dormancy\nA,1e-5,1\nB,1e-5,500\n", "events.csv")
    assert ssakit.load(events).events["B"].check_interval == 500


def test_a_drawing(write):
    text = """digraph {
        T -> "SPARE gate"; "SPARE gate" -> A; "SPARE gate" -> B
        A [rate=1]; B [rate=1, dormancy=0.5]
    }"""
    assert figure(write(text, "tree.dot")) == pytest.approx(WARM)


def test_a_script():
    a, b = ssakit.event("A", rate=1), ssakit.event("B", rate=1, dormancy=0.5)
    gates = {
        "spare(A, B)": ssakit.spare(a, b),
        "pand(A, B, order=exact)": ssakit.pand(a, b, order="exact"),
        "por(A, B)": ssakit.por(a, b),
        "fdep(A, B)": ssakit.fdep(a, b),
        "pdep(A, B, probability=0.3)": ssakit.pdep(a, b, probability=0.3),
        "seq(A, B)": ssakit.seq(a, b),
        "mutex(A, B)": ssakit.mutex(a, b),
    }
    assert [str(logic) for logic in gates.values()] == list(gates)
    project = ssakit.build(ssakit.gate("T", gates["spare(A, B)"]))
    assert ssakit.analyze(project).tops["T"].probability.exact == pytest.approx(WARM)


def test_galileo_warns_where_gate_and_event_differ(write):
    text = 'toplevel "T"; "T" {} "A" "B"; "A" lambda=1; "B" lambda=1 {};'
    for kind, dorm, kept in (("csp", "", None), ("csp", "dorm=0.5", 0.5), ("hsp", "dorm=0", 1)):
        project = ssakit.load(write(text.format(kind, dorm), "tree.dft"))
        assert project.events["B"].dormancy == kept
        assert any("higher rate" in str(warning) for warning in project.warnings)


def test_a_latent_failure_that_outlasts_its_sequence_keeps_the_project_from_passing():
    # Once L has failed and A is repaired, B alone is left, at ten times the residual risk allowed.
    events = {"A": 1e-3, "L": latent(1e-6, 100), "B": 1e-4}
    result = assessed("L & B", events, gates={"K": "seq(A, L)"})
    assert "residual-risk" in {finding.subject for finding in found(result, "incomplete-check")}
    assert not result.passed
    # The cut sets tell all where the top needs A anyway, or A is repaired only with L.
    assert not found(assessed("A & L & B", events, gates={"K": "seq(A, L)"}), "incomplete-check")
    events["A"] = latent(1e-6, 200)
    assert not found(assessed("L & B", events, gates={"K": "seq(A, L)"}), "incomplete-check")


@pytest.mark.parametrize(("hit", "left"), [(["A", "B"], []), (["B"], ["A", "X"]), (["A"], ["B"])])
def test_no_sequence_holds_back_what_a_scenario_destroys(hit, left):
    project = ssakit.build(
        events={name: {"rate": 1e-6} for name in "ABX"},
        gates={"TOP": "A & B", "K": "seq(X, A)"},
        conditions={"FC": {"severity": "catastrophic", "top": "TOP"}},
        scenarios={"BURST": {"events": hit}},
    )
    result = ssakit.check(project)
    assert sorted(result.to_json()["scenarios"][0]["conditions"][0]["failures_left"]) == left
    assert any(finding.rule == "scenario" for finding in result.findings) == (not left)


@pytest.mark.parametrize(
    ("inputs", "warned"),
    [("A, W", True), ("A, B | W", True), ("W, A", False), ("A, B & W", False), ("V, W", False)],
)
def test_a_fixed_probability_that_cannot_come_late_enough_is_named(inputs, warned):
    chance = {"kind": "condition", "probability": 0.5}
    events = {"A": 1e-3, "B": 1e-9, "C": 1e-9, "V": chance, "W": chance}
    result = assessed(f"pand({inputs}, order=exact) | C", events)
    named = [f.events for f in found(result, "favourable-assumption") if f.subject == "order"]
    assert named == [("W",)] * warned
    assert any(f.subject == "order" and f.level == "error" for f in result.findings) == warned


@pytest.mark.parametrize(("link", "names"), [("fdep(X, L)", "AX"), ("seq(X, L)", "ALX")])
def test_a_cut_set_keeps_exclusive_events_that_can_come_in_different_flights(link, names):
    # X leaves L failed and is repaired, after which A can fail.
    project = ssakit.build(
        events={"A": {"rate": 1e-6}, "X": {"rate": 1e-6}, "L": latent(1e-6, 10)},
        gates={"TOP": "A & L", "LINK": link, "APART": "mutex(A, X)"},
    )
    listed = ssakit.analyze(project).tops["TOP"].cut_sets.listed
    assert {"".join(sorted(own.events)): own.probability for own in listed}.get(names, 0) > 0
