"""What a comment, a gate's text or a typed result says against the logic is a doubt.

Two pumps at 1e-4 per hour give 1e-8 under an AND, which meets a hazardous objective.
"""

import pytest

import ssakit

CONDITION = "conditions: {FC-1: {description: Loss, severity: hazardous, top: TOP}}\n"


def dot(top="Loss", gate="AND", more="", parts=("Main pump fails", "Standby pump fails")):
    nodes = f'A [label="{parts[0]}", rate="1e-4"]; B [label="{parts[1]}", rate="1e-4"]'
    logic = f'TOP [label="{top}"]; G1 [label="{gate}"]; TOP -> G1 -> {{A B}}'
    return "tree.dot", f"digraph {{\n{nodes}; {logic}\n{more}\n}}"


def project(event="", gate="", more=""):
    events = f"events:\n  A: {{rate: 1e-4}}\n  B: {{rate: 1e-4, {event}}}"
    return "tree.yaml", f"gates:\n  TOP: {{logic: A & B, {gate}}}\n{events} {more}\n"


def galileo(name="B", more=""):
    text = f"toplevel TOP;\nTOP and A {name};\nA lambda=1e-4;\n{name} lambda=1e-4; {more}\n"
    return "tree.dft", text


def cafta(more):
    return "tree.ftp", f"TOP * A B\nENDTREE\nPROCESS TOP\nIMPORT\n1e-4 A\n1e-4 B\n{more}\n"


def mef(more):
    events = "".join(
        f'<define-basic-event name="{name}"><float value="1e-4"/></define-basic-event>'
        for name in "AB"
    )
    gate = '<define-gate name="TOP"><and><event name="A"/><event name="B"/></and></define-gate>'
    tree = f'<define-fault-tree name="F">{more}{gate}{events}</define-fault-tree>'
    return "tree.xml", f"<opsa-mef>{tree}</opsa-mef>"


RUSSIAN = ("Отказ основного насоса", "Отказ резервного насоса")
DOUBTED = [
    dot("Loss of either pump"),
    dot("Loss of one pump"),
    dot("Main or standby pump fails"),
    dot("Отказ основного или резервного насоса", parts=RUSSIAN),
    dot("Отказ одного насоса", parts=RUSSIAN),
    dot(r"Loss\nQ = 2.5e-5"),
    dot("Loss (1.3E-8)"),
    dot(gate=r"AND\nλ = 3e-6"),
    dot(more="// B is dormant"),
    dot(more="/* TODO: the reservoir */"),
    dot(more='label="Each pump gives 50% of the flow"'),
    dot(more='label="Both pumps are fed from bus 1"'),
    dot(parts=("Отказ шины 1", "Отказ шины №1")),
    project("assumption: Checked every 5000 h"),
    project("extra: {Quantity: 24}"),
    project(gate="label: Any pump fails"),
    project(gate="extra: {probability: 2.5e-5}"),
    project(gate="extra: {beta: 0.1}"),
    project(more="# проверяется раз в год"),
    project(more="\nassumptions: [B is tested every 5000 flight hours]"),
    project(more="\nparameters: {B_CHECK_INTERVAL: 5000}"),
    galileo(more="// tested yearly"),
    galileo("B_latent"),
    dot("Main/standby pump fails"),
    dot(r"Loss\n1 in 40,000 flights"),
    dot(more="// TOP -> RESERVOIR;"),
    dot(more='label="One controller drives both pumps"'),
    project("label: Fails to start on demand"),
    project("label: Valve sticks (x16)"),
    project(more="\nassumptions: [A and B share one reservoir]"),
    galileo(more="// per minute"),
    galileo(more="\n// CC lambda=1e-5;"),
    cafta("** The flight lasts 14 h"),
    mef("<label>B is tested every 5000 h</label>"),
    mef("<!-- B is dormant -->"),
    cafta("** B is latent"),
    cafta("1e-5 CCF_AB"),
]
HARMLESS = [
    dot("No flow from either pump"),
    dot("Loss of pressure in takeoff or landing"),
    dot("Loss of one hydraulic system"),
    dot(r"Loss\nQ = 1e-8"),
    dot(r"Loss\nObjective < 1e-7"),
    dot(more='A [URL="http://example.org/latent"] // drawn in May'),
    project("source: Supplier test report TR-12"),
    project("check_interval: 2", more="# latent"),
    project(gate="label: The loss goes unnoticed"),
    project(more="# checked by J. Smith"),
    galileo(more="// the standby pump"),
    dot(r"Loss\nBudget 5E-8"),
    project(more="# 100 per million hours"),
    project(more="\nflight: {hours: 1, hours_per_year: 3000}  # hours per year"),
    mef("<label>Hydraulics</label>"),
    cafta("1e-5 SPARE"),
]


@pytest.mark.parametrize(("name", "text"), DOUBTED)
def test_it_stands_until_it_is_settled(write, tmp_path, name, text):
    files = [write(text, name), write(CONDITION, "fha.yaml")]
    doubted = ssakit.load(*files)
    assert doubted.doubts
    assert not ssakit.check(doubted).passed
    doubted.save(tmp_path / "doubted.yaml")
    assert ssakit.load(tmp_path / "doubted.yaml").doubts
    lines = "\n".join(doubt.choices[-1].line for doubt in doubted.doubts)
    settled = ssakit.load(*files, write(lines, "answers.yaml"))
    assert ssakit.check(settled).passed
    settled.save(tmp_path / "settled.yaml")
    assert not ssakit.load(tmp_path / "settled.yaml").doubts


@pytest.mark.parametrize(("name", "text"), HARMLESS)
def test_a_plain_remark_passes(write, name, text):
    assert ssakit.check(ssakit.load(write(text, name), write(CONDITION, "fha.yaml"))).passed


def test_no_row_reads_met_while_a_doubt_stands(write, cli):
    name, text = dot("Loss of either pump")
    files = [write(text, name), write(CONDITION, "fha.yaml")]
    (row,) = (
        line
        for line in cli("check", *files).out.splitlines()
        if "1e-07" in line or "Hazardous" in line
    )
    assert "Not shown" in row
    (condition,) = cli("check", *files, "--json").json["conditions"]
    assert (condition["verdict"], condition["in_doubt"]) == ("met", True)
