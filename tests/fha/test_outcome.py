import pytest
from assessing import ERROR, assessed, condition
from models import project_of

import ssakit
from reports.table import Tone
from reports.tables.summary import outcome
from ssakit.projects import Project

FIRE = {"scenarios": {"FIRE": {"events": ["A", "B"]}}}
SHIELDED = {
    "rule": "scenario",
    "subject": "FIRE",
    "events": ["A", "B"],
    "justification": "Shielded",
}
SINGLE = {"rule": "single-failure", "events": ["C"], "figure": 1e-12, "justification": "A forging"}


def project(logic="A & B", **sections):
    rates = {"A": 1e-6, "B": 1e-6, "C": 1e-12}
    return project_of(
        flight=2,
        events={name: {"rate": rate} for name, rate in rates.items() if name in logic},
        gates={"TOP": logic},
        conditions={"FC": condition("catastrophic")},
        **sections,
    )


@pytest.mark.parametrize(
    ("logic", "sections", "expected", "tone", "warnings"),
    [
        ("A & B", {}, "met", Tone.GOOD, 0),
        ("A & B", FIRE, "met-with-warnings", Tone.CAUTION, 1),
        ("A & B", {**FIRE, "accepted": {"J": SHIELDED}}, "met", Tone.GOOD, 0),
        ("A & B | C", {"accepted": {"J": SINGLE}}, "met-with-accepted-errors", Tone.CAUTION, 0),
        (
            "A & B | C",
            {**FIRE, "accepted": {"J": SINGLE}},
            "met-with-accepted-errors",
            Tone.CAUTION,
            1,
        ),
        ("A & B | C", {}, "not-met", Tone.BAD, 0),
    ],
)
def test_the_outcome_says_when_warnings_stand(logic, sections, expected, tone, warnings):
    result = ssakit.check(project(logic, **sections))
    data, status = result.to_json(), outcome(result)
    assert (data["outcome"], data["warnings"], status.tone) == (expected, warnings, tone)
    assert ("warnings stand" in repr(result).splitlines()[0]) == bool(warnings)
    assert result.passed == (expected != "not-met")
    strict = ssakit.check(project(logic, **sections), strict=True)
    assert strict.passed == (result.passed and not warnings)


def test_strict_on_the_command_line(cli, tmp_path):
    path = tmp_path / "project.yaml"
    Project._of(project(**FIRE)).save(path)
    plain, strict = cli("check", path), cli("check", path, "--strict")
    assert (plain.status, strict.status) == (0, 1)
    assert "met, but warnings stand" in plain.out.splitlines()[-1]
    assert "The strict check fails" in strict.out.splitlines()[-1]


def test_an_error_of_level_e_beside_one_failure_is_not_plain_green():
    events = {"E": {**ERROR, "item": "SW"}, "VALVE": 1e-3, "X": 1e-6, "Y": 1e-6}
    result = assessed("E & VALVE | X & Y", events, items={"SW": "E"}, basis="easa-25")
    assert (result.outcome, [f.rule for f in result.warnings]) == ("met-with-warnings", ["dal"])
