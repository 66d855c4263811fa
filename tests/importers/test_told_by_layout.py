"""What the structure of a file, or a text in passing, says against the logic is a doubt.

Two pumps at 1e-5 per hour give 1e-10 under an AND. Either one alone, or a check of one every
5,000 hours, would put the loss above the hazardous objective or close to it.
"""

import pytest

import ssakit

CONDITION = "conditions: {FC-1: {description: Loss, severity: hazardous, top: TOP}}\n"
PUMPS = 'TOP [gate=and]; TOP -> {P1 P2}; P1 [rate="1e-5"]; P2 [rate="1e-5"];'


def dot(more, start=PUMPS):
    return "tree.dot", f"digraph TOP {{\n{start}\n{more}\n}}"


def blocks(more):
    return dot(more, 'shows=success; in; out; node [rate="1e-5"]; in -> {P1 P2} -> out')


def vote(label):
    return dot(f'V [label="{label}"]', "TOP -> V; node [p=0.0001]; V -> {P1 P2 P3 P4}")


def project(second="", top="", more="", first="", logic="P1 & P2"):
    events = f"  P1: {{rate: 1e-5, label: '{first}'}}\n  P2: {{rate: 1e-5, label: '{second}'}}"
    gates = f"gates:\n  TOP:\n    label: '{top}'\n    logic: {logic}"
    return "tree.yaml", f"{gates}\nevents:\n{events}\n{more}\n"


def aliased(label):
    events = f"events:\n  P1: &pump {{label: {label}, rate: 1e-5}}\n  P2: *pump"
    return "tree.yaml", f"{events}\ngates: {{TOP: P1 & P2}}\n"


def page(name, texts, links=(), linked=""):
    cells = ""
    for n, text in enumerate(texts):
        link = ' link="data:page/id,2"' if text == linked else ""
        cells += (
            f'<object id="s{n}" label="{text}"{link}><mxCell vertex="1" parent="1">'
            f'<mxGeometry x="{200 * n}" y="{100 * min(n, 1)}" width="80" height="40" '
            'as="geometry"/></mxCell></object>'
        )
    cells += "".join(
        f'<mxCell id="e{n}" edge="1" parent="1" source="s{n}" target="s0"/>' for n in links
    )
    root = f'<root><mxCell id="0"/><mxCell id="1" parent="0"/>{cells}</root>'
    return f'<diagram name="{name}"><mxGraphModel>{root}</mxGraphModel></diagram>'


def drawio(other, linked=""):
    first = page("Tree", ["TOP (AND)", "P1&#10;λ = 1e-5", "P2&#10;λ = 1e-5"], (1, 2), linked)
    return "tree.drawio", f"<mxfile>{first}{other}</mxfile>"


CHANNEL = page("Channel", ["CH2 (OR)", "X1&#10;λ = 1e-5", "X2&#10;λ = 1e-5"], (1, 2))
DOUBTED = [
    dot("subgraph cluster_1 {node [check_interval=5000]; P2}"),
    dot('P2 [rate="1e-6"]'),
    dot("", f"TOP [gate=or]; {PUMPS}"),
    dot('U [shape=record, label="<a> Seal|<b> Shaft", p=0.1]; TOP -> U:a; TOP -> U:b'),
    dot("node [p=0.1]; G1 [gate=or]; TOP -> {E05 G1}; G1 -> {E5 E6}"),
    vote(r"3/4\nmust work"),
    vote(r"3 из 4\nисправны"),
    vote("3/4:G"),
    blocks('in -> PSU; PSU -> P3 [label="28 V"]; P3 -> out'),
    blocks('label="2 of 2 needed"'),
    blocks('P2 [label="Pump, 50% capacity"]'),
    dot('label="Интенсивности даны в 1/с"'),
    drawio(CHANNEL, linked="P2&#10;λ = 1e-5"),
    drawio(page("Data", ["Событие", "Тк", "P2", "5000"])),
    project(more="  p2: {check_interval: 5000}"),
    project(logic="P1 & P2\n    # | TANK", more="  TANK: {rate: 1e-5}"),
    aliased("DC bus 1 fails"),
    project("P2 sits idle until P1 stops"),
    project("Pump unavailable when needed"),
    project("Pump fails (L)"),
    project("Насос включается при отказе основного"),
    project(top="The second pump fails on demand"),
    project(top="Both pumps fail, co-located in the rotor burst zone"),
    project(top="Насосы питаются от одной шины"),
    project(top="Both pumps are needed"),
    project(top="Motor or impeller fails"),
    project("Pump, fed from the same bus as the first"),
    project(more="description: The pumps have a common cause in their drive."),
    project(more="description: The two pumps share one reservoir."),
]
HARMLESS = [
    dot('node [shape=box]; P1; P2 [color=red]; P2 [color=blue]; P2 [rate="1e-5"]'),
    dot("", 'TOP [gate=and]; node [rate="1e-5"]; TOP:s -> P1:n; TOP:s -> P2:n; {rank=same; P1}'),
    vote(r"3/4\nfailed"),
    blocks('P1 -> out [label="fuel"]'),
    drawio(CHANNEL),
    drawio(page("Changes", ["Revision", "2", "First issue"])),
    aliased("Pump fails"),
    project("Standby pump fails"),
    project("Pump fails (L)", first="Pump fails (R)"),
    project("Valve, normally closed, leaks"),
    project(top="Loss of both pumps"),
    project(more="description: The pumps are not in the same zone, and do not share a supply."),
    project(more="description: Common causes are the subject of another report."),
    project("Pump sits idle", more="  P3: {rate: 1e-5, check_interval: 500}", logic="P1 & P3"),
]


@pytest.mark.parametrize(("name", "text"), DOUBTED)
def test_it_stands_until_it_is_settled(write, tmp_path, name, text):
    files = [write(text, name), write(CONDITION, "fha.yaml")]
    doubted = ssakit.load(*files)
    assert doubted.doubts
    assert not ssakit.check(doubted).passed
    lines = "\n".join(doubt.choices[-1].line for doubt in doubted.doubts)
    settled = ssakit.load(*files, write(lines, "answers.yaml"))
    assert not settled.doubts
    settled.save(tmp_path / "settled.yaml")
    assert not ssakit.load(tmp_path / "settled.yaml").doubts


@pytest.mark.parametrize(("name", "text"), HARMLESS)
def test_clutter_passes(write, name, text):
    assert ssakit.check(ssakit.load(write(text, name), write(CONDITION, "fha.yaml"))).passed


def test_the_design_tools_show_no_met_under_a_doubt(write, cli):
    def saved(name, label, rate):
        text = project(label)[1].replace("1e-5", rate) + CONDITION
        return write(text, name)

    old, new = saved("old.yaml", "Pump", "1e-2"), saved("new.yaml", "Pump sits idle", "1e-8")
    for arguments in (
        ("diff", old, new),
        ("dispatch", new),
        ("sweep", new, "--vary", "P1.rate=1e-8,1e-7"),
    ):
        shown = cli(*arguments).out
        assert "Not shown" in shown, shown
        assert "Met" not in shown
