"""Small drawings and project files that are easy to misread, each with what is right."""

import math
from pathlib import Path

import pytest
from outcomes import probability, refusal, warnings_of

import ssakit

CASES = Path(__file__).with_name("cases")
DRAWINGS, YAML = CASES / "drawings", CASES / "yaml"


@pytest.mark.parametrize(
    ("drawing", "conditions", "passes", "figure", "doubts"),
    [
        ("group-data.drawio", "hazardous", False, 2.459e-7, 0),
        ("group-label.drawio", "hazardous", False, 2.459e-7, 0),
        ("transparent-box.drawio", "hazardous", False, 2.459e-7, 0),
        ("not-bubble.drawio", "hazardous", False, 1e-5, 1),
        ("css-superscript.drawio", "hazardous", False, 4.838e-7, 0),
        ("placeholder.drawio", "hazardous", True, 1e-10, 0),
        ("angle-brackets.drawio", "hazardous", False, 2e-5, 0),
        ("repeated-gate.dot", "catastrophic", False, 2e-5, 1),
        ("reference.dot", "catastrophic", False, 1e-5, 1),
        ("reference.drawio", "by-label", False, 2e-5, 1),
        ("transfer.dot", "catastrophic", False, 2e-5, 0),
        ("frame-line.drawio", "by-label", False, 2e-5, 1),
    ],
)
def test_a_drawing(drawing, conditions, passes, figure, doubts):
    result = ssakit.check(ssakit.load(DRAWINGS / drawing, DRAWINGS / f"{conditions}.yaml"))
    assert (result.passed, len(result.project.doubts)) == (passes, doubts)
    assert result.conditions[0].per_flight_hour == pytest.approx(figure, rel=2e-3)


@pytest.mark.parametrize(("name", "doubts"), [("at-least-one.dot", 0), ("at-most-one.dot", 1)])
def test_a_sign_in_brackets_is_never_an_exclusive_or(name, doubts):
    project = ssakit.load(DRAWINGS / name)
    assert (probability(project), len(project.doubts)) == (0.75, doubts)


@pytest.mark.parametrize("key", ["probability", "rate"])
def test_bare_numbers_get_one_message_whose_advice_works(write, key):
    (message,) = refusal(DRAWINGS / "bare-number.dot").splitlines()
    line = f"reading: {{bare numbers: {key}}}"
    assert line in message
    project = ssakit.load(DRAWINGS / "bare-number.dot", write(line))
    assert ([getattr(e, key) for e in project.events.values()], project.warnings) == (
        [1e-5, 2e-5],
        (),
    )


def test_null_is_no_text(write):
    assert not ssakit.check(ssakit.load(YAML / "argument-null.yaml")).passed
    assert "has no justification" in refusal(YAML / "justification-null.yaml")
    project = ssakit.load(write("events: {null: {label: ~, source: 'null'}}\ntops: [null]"))
    assert (project.events["null"].label, project.events["null"].source) == ("", "null")


@pytest.mark.parametrize(
    ("name", "doubts", "words"),
    [
        ("hash-in-logic.yaml", 1, '"#2 | PUMP" is a comment'),
        ("hash-in-text.yaml", 0, 'ends after "engine"'),
        ("two-merge-keys.yaml", 1, "two merge keys"),
        ("windows-path.yaml", 0, "control character"),
    ],
)
def test_yaml_that_says_something_else(name, doubts, words):
    project = ssakit.load(YAML / name)
    assert len(project.doubts) == doubts
    assert words in warnings_of(project)


@pytest.mark.parametrize(
    ("gate", "doubts"),
    [
        ("A |\n    B #2 | C", 1),
        ("A | B # 2 | C", 1),
        ("\n    logic: A | B #1", 1),
        ("A | B  # 2 of the pumps", 0),
        ("A | B #main gate", 0),
        ("A | B # | C", 0),
        ("'A | B' #2", 0),
        ("A | B\n  #2 is below", 0),
    ],
)
def test_a_comment_is_doubted_only_where_it_may_cut_logic(write, gate, doubts):
    text = f"events:\n  A:\n    rate: 1e-5 #1 pump\n  B: {{}}\ngates:\n  T: {gate}\n"
    project = ssakit.load(write(text))
    assert (len(project.doubts), len(project.warnings)) == (doubts, doubts)


@pytest.mark.parametrize(
    ("keys", "doubts"),
    [
        ("label: Standby pump fails (dormant)", 1),
        ("label: Скрытый отказ клапана", 1),
        ("extra: {check_interval: 5000}", 1),
        ("extra: {Evident: no}", 1),
        ("extra: {Remark: found at the C-check}", 1),
        ("extra: {Probability: 5e-5}", 0),
        ("extra: {beta: 0.1}", 1),
        ("attributes: {test period: 5000}", 1),
        ("label: Dormant failure, check_interval: 500, extra: {Latent: yes, Interval: 500}", 0),
        (
            "label: Check valve leaks, extra: {ATA: 29, Mass: 2.5, Latent: no, Owner: Maintenance}",
            0,
        ),
    ],
)
def test_what_a_project_says_beside_the_data_of_an_event(write, keys, doubts):
    project = ssakit.load(write(f"events: {{A: {{rate: 1e-5, {keys}}}}}\ntops: A"))
    assert len(project.doubts) == doubts


def test_many_flights_of_a_weibull_law_do_not_overflow_in_mef(tmp_path):
    ssakit.load(YAML / "int32-overflow.yaml").save(tmp_path / "model.xml")
    last_flight = -math.expm1(((20000 - 2.16667) / 4e5) ** 3 - (20000 / 4e5) ** 3)
    assert probability(ssakit.load(tmp_path / "model.xml")) == pytest.approx(last_flight, rel=2e-3)


def test_event_trees_alone_are_named():
    assert "only event trees" in refusal(CASES / "event-tree.xml")


def floats(*values):
    return "".join(f'<float value="{value}"/>' for value in values)


@pytest.mark.parametrize(
    ("body", "words"),
    [
        (f"<periodic-test>{floats(1e-5, 5000, 5000)}<system-mission-time/></periodic-test>", "new"),
        (f"<Weibull>{floats(1e4, 3, 0)}<system-mission-time/></Weibull>", "from new"),
        (f'<exponential>{floats(1e-5)}<parameter name="T"/></exponential>', "not converted"),
        (
            f'<attributes><attribute name="flavor" value="dormant"/></attributes>{floats(0.1)}',
            "lat",
        ),
    ],
)
def test_what_mef_leaves_unread(write, body, words):
    text = f"""<opsa-mef><model-data>
        <define-parameter name="T" unit="years">{floats(2)}</define-parameter>
        <define-basic-event name="A">{body}</define-basic-event></model-data></opsa-mef>"""
    (doubt,) = ssakit.load(write(text, "model.xml")).doubts
    assert words in doubt.text
    assert not ssakit.load(write(text, "model.xml"), write(doubt.choices[0].line)).doubts


@pytest.mark.parametrize(
    ("name", "text", "kind"),
    [
        ("plant.caf", "\0\1", "CAFTA"),
        ("plant.FTL", "PLANT, TOP =\nTOP OR A B\n", "SAPHIRE"),
        ("plant.txt", "PLANT, TOP =\nTOP OR A B\n", "SAPHIRE"),
        ("tree.txt", "- times: 1\n\nGate: T\n- label: Top\n- type: OR\n- inputs: A, B\n", "PFTA"),
        ("tree.json", '{"toplevel": "1", "nodes": [{"data": {"id": "1"}}]}', "Storm"),
        ("tree.txt", "%% Top\ngraph TD\n T --> A{AND}\n", "Mermaid"),
        ("tree.md", "```mermaid\nflowchart LR\n T --> A\n```\n", "Mermaid"),
        ("tree.txt", "@startuml\nT --> A\n@enduml\n", "PlantUML"),
        ("tree.vsdx", "PK\3\4", "Visio"),
        ("report", "%PDF-1.7\n", "PDF"),
    ],
)
def test_a_known_kind_that_is_not_read_is_named(write, name, text, kind):
    message = refusal(write(text, name))
    assert kind in message
    assert "which ssakit does not read. " in message
