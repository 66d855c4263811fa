"""Each edit, by what it leaves in the file."""

import pytest

import ssakit
from fha.model.tabular import sections
from fta.foundation.records import keys_of
from fta.model.formula import Operator
from ssakit.editor.files.documents import Document
from ssakit.editor.model.draft import Draft
from ssakit.editor.model.elements import renamed
from ssakit.editor.model.grafting import gate_types


def logic(path):
    return {name: str(gate.logic) for name, gate in ssakit.load(path).gates.items()}


def test_a_tree_is_built_and_rearranged(edit, pumps):
    tab = edit(pumps)
    tab.select("LEAK").do("add_gate", name="SHUT", type="and")
    tab.do("add_event", name="V 1", rate="1,5·10⁻⁴").do("reuse", query="both pum")
    assert logic(pumps) == {
        "LOSS": "BOTH | LEAK | SHUT",
        "BOTH": "PUMP_1 & PUMP_2",
        "SHUT": '"V 1" & BOTH',
    }
    assert ssakit.load(pumps).events["V 1"].rate == 1.5e-4
    tab.select("LEAK").do("cut").select("SHUT").do("move").do("shift", step=-1)
    tab.select("SHUT").do("set_type", text="atleast").do("set_votes", text="3")
    tab.select("LOSS").do("add_gate", name="ALL", type="or", above="on")
    assert logic(pumps)["SHUT"] == 'atleast(3, "V 1", LEAK, BOTH)'
    assert (logic(pumps)["LOSS"], logic(pumps)["ALL"]) == ("BOTH | SHUT", "or(LOSS)")
    assert ssakit.load(pumps).conditions["FC-1"].top == "ALL"
    assert "# Agreed at the review." in pumps.read_text()


@pytest.mark.parametrize("kind", gate_types())
def test_every_type_of_gate_can_be_chosen_drawn_and_left_empty(edit, pumps, kind):
    tab = edit(pumps).select("PUMP_2").do("prune").select("BOTH")
    assert kind in [option.attributes["value"] for option in tab.page["gate-type"].all("option")]
    tab.do("set_type", text=kind)
    if kind != Operator.NOT:
        tab.select("PUMP_1").do("prune").do("add_event", name="A", rate="1e-6")
    chosen = [
        o for o in tab.select("BOTH").page["gate-type"].all("option") if "selected" in o.attributes
    ]
    assert [option.attributes["value"] for option in chosen] == [kind]


@pytest.mark.parametrize(
    ("node", "action", "data", "words"),
    [
        ("BOTH", "reuse", {"name": "LOSS"}, "depend on itself"),
        ("BOTH", "move", {"spot": "0.0"}, "depend on itself"),
        ("BOTH", "reuse", {"name": "PUMP_1"}, "already"),
        ("BOTH", "reuse", {"query": "nothing"}, "Nothing matches"),
        ("BOTH", "set_type", {"text": "not"}, "exactly one input"),
        ("BOTH", "add_event", {"name": "LOSS"}, "gate LOSS already"),
        ("LOSS", "cut", {}, "top of the tree"),
        ("LEAK", "rename", {"path": ["events", "LEAK"], "name": "BOTH"}, "already"),
        ("LEAK", "remove", {"path": ["events", "LEAK"]}, "used by LOSS"),
        ("LEAK", "set", {"path": ["events", "LEAK", "x"], "text": "1", "was": ""}, "no key"),
        ("LEAK", "undo", {}, "no step"),
    ],
)
def test_a_refused_edit_says_why_and_changes_nothing(edit, pumps, node, action, data, words):
    before = pumps.read_bytes()
    assert words in edit(pumps).select(node).attempt(action, **data)
    assert pumps.read_bytes() == before


def test_deleting_a_branch_deletes_only_what_nothing_else_uses(edit, brakes):
    tab = edit(brakes).show("gates", "GREEN_LOST").do("prune")
    project = ssakit.load(brakes)
    tab.do("undo")
    whole = ssakit.load(brakes)
    gone = {*whole.gates, *whole.events} - {*project.gates, *project.events}
    # A scenario names the leak and the pump, and channel 2 needs the bus.
    assert gone == {"GREEN_LOST", "ELECTRIC_LOST", "ELECTRIC_PUMP"}


def test_every_element_can_be_renamed_with_no_other_effect(brakes):
    def gist():
        result = ssakit.check(ssakit.load(brakes))
        figures = [(c.per_flight_hour and f"{c.per_flight_hour:.9e}") for c in result.conditions]
        return figures, len(result.findings), len(result.accepted), len(result.project.warnings)

    before, text, project = gist(), brakes.read_text(), ssakit.load(brakes)
    draft = Draft({brakes: Document.of(brakes.read_bytes())})
    elements = [(key, name) for key in sections() for name in getattr(project, key)]
    for key, name in elements:
        draft = renamed(draft, (key, name), f"Я {name}")
    brakes.write_bytes(draft.documents[brakes].to_bytes())
    assert gist() == before
    project = ssakit.load(brakes)
    assert all(f"Я {name}" in getattr(project, key) for key, name in elements)
    assert len(brakes.read_text(encoding="utf-8").splitlines()) == len(text.splitlines())


def test_renaming_keeps_the_spelling_and_reaches_diagrams_and_parts(edit, write):
    path = write("""
        parameters: {A: 0.5}
        gates:
          G: A и не A.1 или pand(A.undetected, AA, factor=A)
        diagrams:
          D: {shows: success, blocks: 'series(A, AA)'}
          N: {shows: success, links: [in->A->out]}
        events:
          A: {label: A, rate: 1e-5, coverage: A}
          A.1: {rate: 1e-5}
          AA: {rate: 1e-5}
        accepted:
          J: {rule: independence, events: ['A[alone]', 'CC[AA, A]'], justification: A}
    """)
    before = path.read_text(encoding="utf-8")
    edit(path).do("rename", path=["events", "A"], name="B")
    for old in ("G: A", "(A.", "s(A", ">A", "  A: {l", "'A[", " A]"):
        before = before.replace(old, old.replace("A", "B"))
    assert path.read_text(encoding="utf-8") == before


def test_a_new_source_of_data_takes_the_place_of_the_old(edit, pumps):
    tab = edit(pumps).type(("events", "LEAK", "mtbf"), "10 000")
    assert "LEAK: {mtbf: 10000}" in pumps.read_text()
    assert tab.view["notice"] == "mtbf takes the place of rate."


def test_lists_records_and_mappings_are_typed(edit, pumps):
    tab = edit(pumps).type(("conditions", "FC-1", "phase"), "taxi, climb at 2,5°")
    tab.type(("assumptions",), "Dry, level runway.\nNo ice.")
    tab.type(("events", "LEAK", "uncertainty", "error_factor"), "3")
    tab.do("add_entry", path=["events", "LEAK", "attributes"], name="zone", text="wing; bay")
    tab.do("add_entry", path=["conditions", "FC-1", "by_phase"], name="taxi", text="minor")
    tab.type(("conditions", "FC-1", "by_phase", "taxi", "effect"), "Slow")
    project = ssakit.load(pumps)
    assert project.conditions["FC-1"].phase == ("taxi", "climb at 2,5°")
    assert project.conditions["FC-1"].by_phase["taxi"].effect == "Slow"
    assert project.assumptions == ("Dry, level runway.", "No ice.")
    assert project.events["LEAK"].uncertainty.error_factor == 3
    assert project.events["LEAK"].attributes == {"zone": ("wing", "bay")}


@pytest.mark.parametrize("section", sections())
def test_every_key_of_every_section_has_a_field_with_a_russian_title(edit, write, section):
    tab = edit(write("format: 1\n"), lang="ru", section=section, dialog="element")
    tab.do("add_element", section=section, name="X").show(section, "X")
    form = tab.page["form"]
    paths = [e.data("path") for e in form.all("data-path")]
    paths += [e.data("submit")["path"] for e in form.all("data-submit")]
    assert {path[2] for path in paths} == keys_of(sections()[section]).keys() - {"name"}
    titles = [e.text for e in form.all("label") + form.all("summary")]
    assert [title for title in titles if title.isascii() and not title.isupper()] == []


def test_an_element_stays_in_its_own_file(edit, pumps, write):
    data = write("events:\n  LEAK: {source: Field}\n  SPARE: {rate: 1}\n", "data.yaml")
    before = pumps.read_text()
    tab = edit(pumps, data).type(("events", "LEAK", "source"), "Test")
    tab.type(("events", "SPARE", "label"), "Spare")
    assert pumps.read_text() == before
    tab.do("rename", path=["events", "LEAK"], name="DRIP")
    assert pumps.read_text() == before.replace("LEAK", "DRIP")
    assert data.read_text() == "events:\n  DRIP: {source: Test}\n  SPARE: {rate: 1, label: Spare}\n"
    tab.do("undo").do("undo").do("redo")
    assert (pumps.read_text(), "label: Spare" in data.read_text()) == (before, True)


def test_a_change_that_an_alias_carries_is_told(edit, write):
    tab = edit(write("events:\n  A: &pump {rate: 1}\n  B: *pump\n"))
    assert "to B too" in tab.type(("events", "A", "rate"), "2").view["notice"]


@pytest.mark.parametrize(
    "text",
    [
        'ID\tDescription\tRate per million hours\r\nLEAK\tLeak\t4\r\nNEW\t"A ""B"""\t2,5\r\n',
        'Код\tОписание\tИнтенсивность отказов, 1/ч\nLEAK\tLeak\t4E-06\nNEW\tA "B"\t2,5E-06',
        'LEAK\tLeak\t\t4e-6\nNEW\tA "B"\t\t2.5e-6\n',
    ],
)
def test_rows_are_pasted_with_their_units(edit, pumps, text):
    tab = edit(pumps).look(section="events", dialog="paste", query=text)
    assert "New: 1. Changed: 1." in tab.page["dialog-paste"].text
    tab.do("paste", section="events", text=text)
    events = ssakit.load(pumps).events
    assert [events[name].rate for name in ("LEAK", "NEW")] == pytest.approx([4e-6, 2.5e-6])
    assert events["NEW"].label == 'A "B"'


def test_rows_that_are_in_doubt_are_not_pasted(edit, pumps):
    text = "ID\tRate\tRemarks\nLEAK\t1e-6\tLatent, inspected every 4000 h\n"
    before = pumps.read_bytes()
    assert "not all understood" in edit(pumps).attempt("paste", section="events", text=text)
    assert pumps.read_bytes() == before


def test_a_change_outside_is_shown_and_never_overwritten(edit, pumps):
    path = ["events", "LEAK", "rate"]
    tab = edit(pumps).type(("events", "PUMP_1", "rate"), "5e-4").show(*path)
    pumps.write_text(pumps.read_text().replace("1e-6", "7e-6"))
    theirs = pumps.read_bytes()
    assert "changed elsewhere" in tab.attempt("prune")
    assert (tab.shown(*path), "Changed: LEAK" in tab.view["notice"]) == ("7e-6", True)
    refusal = tab.attempt("set", path=path, text="3e-6", was="1e-6")
    assert ("3e-6" in refusal, "7e-6" in refusal) == (True, True)
    assert tab.attempt("undo")
    assert pumps.read_bytes() == theirs
    tab.do("set", path=["events", "LEAK", "label"], text="Leak", was="")
    assert "LEAK: {rate: 7e-6, label: Leak}" in pumps.read_text()


def test_one_tab_does_not_undo_another(edit, pumps):
    one = edit(pumps).type(("events", "LEAK", "rate"), "2e-6")
    other = type(one)(one.session).type(("events", "PUMP_1", "rate"), "3e-3")
    assert one.look().attempt("undo")
    other.do("undo")
    one.look().do("undo")
    assert "{rate: 1e-3}\n  PUMP_2: {rate: 2e-3}\n  LEAK: {rate: 1e-6}" in pumps.read_text()


@pytest.mark.parametrize(
    "damage", [lambda p: p.write_text("events: {A: [\n"), lambda p: p.unlink()]
)
def test_a_file_that_is_broken_outside_still_shows_and_is_not_written(edit, pumps, damage):
    tab, text = edit(pumps), pumps.read_text()
    tab.settled()
    damage(pumps)
    assert "No figures" in tab.settled()["outcome"].text
    assert "cannot be read just now" in tab.select("LEAK").attempt("prune")
    assert not pumps.exists() or pumps.read_text() == "events: {A: [\n"
    pumps.write_text(text)
    assert "criteria are met" in tab.settled()["outcome"].text
