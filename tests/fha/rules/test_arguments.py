"""What closes a condition that has no figure, and what lifts a finding."""

import pytest
from assessing import assessed, condition, found

from fha.model.statements import is_statement
from reports.tables.catalogue import all_tables

SIMPLE = "Two cables and a lever, as on the earlier model."


@pytest.mark.parametrize(
    "text",
    [
        *("TBD", "t.b.d.", "TBC by the supplier", "To be determined", "n/a", "—", "?", "null", "x"),
        *("See FTA", "see the fault tree analysis, fig. 3", "SSA-32-001, section 4.2", "Per FTA"),
        *(
            "Refer to the hydraulic system report",
            "As above",
            "data to follow",
            "Pending review",
            "Supplier analysis in progress",
        ),
        *("Accepted", "Acceptable, closed.", "Принято", "<enter text>", "[reason for acceptance]"),
        *("Type the reason here", "Click or tap to enter text.", "Место для ввода текста."),
        "The part is safe because <insert reason>",
        *("https://example.org/ssa", "brakes.pdf", "Covered by the fault tree", "Same as FC-1"),
        *(
            "См. АДО",
            "см. отчёт по гидросистеме",
            "Уточняется",
            "Будет представлено",
            "То же",
            "н/п",
        ),
    ],
)
def test_a_pointer_or_a_placeholder_says_nothing(text):
    assert not is_statement(text)


@pytest.mark.parametrize(
    "text",
    [
        SIMPLE,
        "The shaft is a safe-life part (see SSA-32).",
        "See SSA-32: the shaft is a safe-life part.",
        "[1] shows that the shaft outlives the aircraft, as does [2]",
        "Type 2 fluid is accepted because it cannot burn.",
        "The crew can see the flag and divert.",
        "The valve is known to be open in flight.",
        "Экипаж может следить за остатком топлива, см. РЛЭ.",
        "The gear is not yet retracted, and a fire in progress shows in the cockpit.",
        "Будет выдана сигнализация.",
        "安全寿命部品",
    ],
)
def test_a_reason_may_cite_documents(text):
    assert is_statement(text)


def closed(severity, top="", **keys):
    return assessed("A", {"A": {}}, conditions={"FC": condition(severity, top, **keys)})


@pytest.mark.parametrize("severity", ["hazardous", "catastrophic"])
@pytest.mark.parametrize("claim", ["simplicity", "similarity"])
def test_only_a_claim_in_so_many_words_closes_a_severe_condition(severity, claim):
    result = closed(severity, argument=SIMPLE, rests_on=claim)
    assert (result.passed, result.conditions[0].verdict) == (True, "not-required")
    (listed,) = (table for table in all_tables(result) if table.name == "claims")
    assert listed.rows[0][-1] == SIMPLE
    assert result.to_json()["conditions"][0]["rests_on"] == claim
    for other in (
        closed(severity, argument="Simple and conventional installation"),
        closed(severity, rests_on=claim),
        closed(severity, argument="TBD", rests_on=claim),
        closed(severity, "TOP", argument=SIMPLE, rests_on=claim),
    ):
        assert (other.passed, other.conditions[0].verdict, other.claims) == (False, "open", ())


def test_a_pointer_leaves_a_major_condition_open():
    (finding,) = closed("major", argument="See FTA").blockers()
    assert "is no argument" in str(finding.message)


def test_a_placeholder_accepts_nothing():
    accepted = {
        "J": {"rule": "single-failure", "events": "A", "figure": 1e-9, "justification": "TBD"}
    }
    (finding,) = found(assessed("A", {"A": 1e-10}, accepted=accepted), "single-failure")
    assert "is no justification" in str(finding.message)


@pytest.mark.parametrize(
    ("rate", "more", "verdict"),
    [(2e-3, {}, "open"), (1e-6, {"frequency": 2}, "not-met"), (1e-6, {}, "not-required")],
)
@pytest.mark.parametrize("severity", ["minor", "major"])
def test_a_lack_of_data_does_not_lift_a_missed_objective(severity, rate, more, verdict):
    conditions = {"FC": condition(severity, argument=SIMPLE)}
    result = assessed("A | U", {"A": rate, "U": more}, conditions=conditions)
    assert (result.conditions[0].verdict, result.passed) == (verdict, verdict == "not-required")
