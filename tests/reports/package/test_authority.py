import math

import brute_force
import numpy as np
import pytest
from models import project_of, random_sections

import ssakit
from fha.analysis.tops import analyze
from fha.assessment import assess
from fha.design.maintenance import tasks
from fha.review.short_sets import short_sets
from fta.results import Options
from reports.authority.actions import actions_table
from reports.authority.assumptions import Assumptions
from reports.authority.short_sets import short_sets_table
from reports.authority.statement import statement_table
from reports.charts.tops import saw_tooth
from reports.files.provenance import full_stamp
from reports.language import ENGLISH
from reports.table import Tone, cell_text
from reports.tables.fha import fha_table
from reports.tables.latent import latent_table

PAIR = {
    "basis": "faa-25",
    "flight": {"hours": 1, "life_hours": 20_000},
    "parameters": {"CHECK": 100},
    "events": {"A": {"rate": 1e-6}, "B": {"rate": 1e-6, "check_interval": "CHECK"}},
    "gates": {"TOP": "A & B"},
    "conditions": {"FC": {"severity": "catastrophic", "top": "TOP"}},
}


def checked(**changes):
    return ssakit.check(ssakit.build(**PAIR | changes))


def said(table):
    return [[cell_text(cell, ENGLISH) for cell in row] for row in table.rows]


def results(assessment):
    return {row[0]: row[2] for row in reversed(said(statement_table(assessment)))}


def actions(assessment):
    return " ".join(
        " ".join(row) for row in said(actions_table(assessment, Assumptions(assessment)))
    )


def test_the_statement_claims_only_what_was_checked():
    found = results(checked())
    assert found["14 CFR 25.1309(b)(1)(ii)"] == found["14 CFR 25.1309(b)(5)(iii)"] == "Met"
    assert found["14 CFR 25.1309(b)(5)(i)"] == "Still open"
    assert found["ARP4754A"] == "Not assessed"
    minor = results(checked(conditions={"FC": {"severity": "minor", "top": "TOP"}}))
    assert minor["14 CFR 25.1309(b)(1)(ii)"] == "Not applicable"
    treeless = results(checked(conditions=PAIR["conditions"] | {"X": {"severity": "catastrophic"}}))
    assert treeless["14 CFR 25.1309(b)(1)(ii)"] == treeless["14 CFR 25.1309(b)"] == "Not shown"
    assert results(checked(gates={"TOP": "A | B"}))["14 CFR 25.1309(b)(1)(ii)"] == "Not met"


@pytest.mark.parametrize(
    ("basis", "hours", "stated"),
    [("faa-25", 5000, True), ("faa-25", 100, False), ("easa-25", 5000, False)],
)
def test_the_exemption_is_stated_beside_a_latent_failure_above_the_limit(basis, hours, stated):
    notes = latent_table(checked(basis=basis, parameters={"CHECK": hours})).notes
    assert any("exempt" in ENGLISH(note) for note in notes) is stated


def test_with_a_doubt_nothing_is_met(write):
    text = """
        format: 1
        events: {A: {rate: 1e-9}, B: {rate: 1}}
        conditions: {FC: {severity: major, top: TOP}}
        gates:
          TOP: A #2 | B
    """
    assessment = ssakit.check(ssakit.load(write(text)))
    assert assessment.project.doubts
    assert "Met" not in results(assessment).values()
    assert "unread-input" in actions(assessment)


@pytest.mark.parametrize("seed", range(25))
def test_short_sets_and_the_statement_agree_with_brute_force_and_the_check(seed):
    sections = random_sections(seed, most_events=6, coherent=True)
    sections["flight"]["life_hours"] = 120
    project = project_of(**sections, conditions={"FC": {"severity": "catastrophic", "top": "TOP"}})
    assessment = assess(analyze(project, Options()))
    failures = assessment.case.failures("TOP")
    expected = {frozenset(s) for s in brute_force.minimal_cut_sets(project, "TOP")}
    (found,) = short_sets(assessment.case)
    assert {frozenset(s.events) for s in found.listed} == {
        s for s in expected if len(s & failures) < 3
    }
    tones = {row[-2].tone for row in statement_table(assessment).rows}
    assert (Tone.BAD not in tones) == assessment.passed == ("Error" not in actions(assessment))


def test_a_set_with_a_development_error_is_listed_with_its_members_data():
    events = PAIR["events"] | {"BUG": {"kind": "development-error"}}
    rows = said(short_sets_table(checked(events=events, gates={"TOP": "A & B & BUG"})))
    assert rows == [
        ["FC", "1", "2", "A", "Evident", "1e-06", ""],
        ["FC", "", "", "B", "Latent", "1e-06", "100"],
        ["FC", "", "", "BUG", "Development error", "", ""],
    ]


def test_the_longest_interval_of_a_task_is_where_the_latency_reaches_its_limit():
    (task,) = tasks(checked())
    assert (task.name, task.interval) == ("CHECK", 100)
    assert task.longest.value == pytest.approx(1e-3 / 1e-6, abs=1)


def test_an_assumption_is_stated_once_and_is_open_until_its_own_words_are_closed():
    events = PAIR["events"] | {"A": {"rate": 1e-6, "assumption": "A is new."}}
    closures = {"C": {"assumption": "the crew  acts", "evidence": "Test 7"}}
    assessment = checked(events=events, assumptions=["The crew acts."], closures=closures)
    register = Assumptions(assessment)
    assert said(register.table()) == [
        ["A1", "The crew acts.", "All results", "Confirmed", "Test 7"],
        ["A2", "A is new.", "FC", "To be confirmed", ""],
    ]
    assert said(register.cited_in(fha_table(assessment)))[0][-1] == "Assumptions: A2."
    reworded = actions(checked(assumptions=["The crew acts at once."], closures=closures))
    assert "Assumptions: A1." in reworded
    assert "close nothing: C." in reworded


@pytest.mark.parametrize(
    ("closure", "zone", "closed"),
    [
        ({"evidence": "CMA 4"}, "tail", True),
        ({"evidence": "CMA 4"}, "nose", False),
        ({"evidence": "TBD"}, "tail", False),
        ({"evidence": "CMA 4", "inputs": ["A", "C"]}, "tail", False),
    ],
)
def test_a_claim_is_closed_only_by_evidence_that_nothing_speaks_against(closure, zone, closed):
    places = {"A": "nose", "B": zone}
    events = {n: e | {"attributes": {"zone": places[n]}} for n, e in PAIR["events"].items()}
    assessment = checked(events=events, closures={"C": {"claim": "TOP", **closure}})
    assert ("Claims of independence: TOP" not in actions(assessment)) == closed


def test_a_project_in_code_has_a_hash_that_follows_its_values():
    project = ssakit.build(**PAIR)
    changed = project.with_values(CHECK=200).with_values({"A.rate": 2e-6})
    one, same, other = (str(full_stamp(p)[-1]) for p in (project, ssakit.build(**PAIR), changed))
    assert one == same != other
    (row,) = said(Assumptions(ssakit.check(changed)).table())
    assert row[1].count("for this run") == 2


def test_teeth_that_would_run_together_become_an_envelope():
    events = {"A": {"rate": 1e-5, "check_interval": 7}, "B": {"rate": 1e-7, "check_interval": 3000}}
    flight = {"hours": 1, "life_hours": 6000}
    analysis = analyze(project_of(flight=flight, events=events, gates={"T": "A | B"}), Options())
    band = saw_tooth(analysis, analysis.tops["T"], None).band
    hours = np.arange(6000)
    exact = -np.expm1(-1e-5 * (hours % 7 + 1) - 1e-7 * (hours % 3000 + 1))
    for step in range(0, len(band.x), 2):
        within = exact[math.floor(band.x[step]) - (step == 0) : round(band.x[step + 1])]
        assert (band.low[step], band.high[step]) == pytest.approx((within.min(), within.max()))
