"""Random drawings, in which one thing that matters is reworded or moved, never pass.

Each design fails with that thing and passes without it, so a reader that drops it is caught.
"""

import itertools
import json
import random
from dataclasses import dataclass, field

import pytest
from drawio_files import Page, mxfile, page_of

import ssakit

CONDITION = """
functions: {F1: {label: Stop}}
conditions:
  FC-1: {function: F1, description: Loss, phase: all, effect: Stop, severity: hazardous, top: TOP}
"""
PARTS = {
    "en": ["Pump fails", "Valve sticks", "Filter clogs", "Power bus fails", "Relay welds"],
    "ru": ["Отказ насоса", "Заклинивание клапана", "Засор фильтра", "Отказ шины", "Обрыв реле"],
}
LATENCY = [
    "latent",
    "dormant, found at the C-check",
    "tested every 5000 FH",
    "Ti = 5000",
    "5000 h",
    "not annunciated",
    "скрытый отказ",
    "проверка раз в 2 года",
    "Тп = 5000 ч",
]
PROPERTIES = [("Ti", "5000"), ("evident", "no"), ("Тип", "скрытый"), ("task", "C-check")]
REPEATS = ["{} (ref)", "{}*", "{}\n(see page 2)", "{} - repeated", "Copy: {}", "{} (повтор)"]
REPEATS += ["{} (см. лист 1)", "{} [2]", "{}'", "{} (as under G1)", "{}, shared"]
VOTES = ["2", "any two", "two of three", "m=2", "2 из 3 каналов", "2 or more", "любые два"]
REMARKS = ["Issue B", "ATA 29-11", "Drawn by J. Smith, 12.03.2024", "Лист 1 из 3", "REQ-1042"]
REMARKS += ["P/N 1234-56", "Objective: 1e-7 per flight hour", "Гидросистема", "Checked by AB"]
HARMLESS = [("ATA", "29"), ("partNumber", "771234"), ("owner", "Systems"), ("Статус", "принято")]
PLACES = ["label", "text", "note", "connector", "tooltip", "group", "hidden", "page", "gate"]


@dataclass(eq=False)
class Item:
    """An event or a gate, with all that is to be drawn at it."""

    text: str
    data: str = ""
    gate: str = ""
    inputs: list = field(default_factory=list)
    properties: dict = field(default_factory=dict)
    beside: dict = field(default_factory=dict)
    """Texts, by their place."""
    head: bool = False


def design(draw):
    """Three channels that must all fail: about 1e-12, and far above 1e-7 once one thing holds."""
    texts = draw.sample(PARTS[draw.choice(["en", "ru"])], 4)
    events = [Item(text, f"λ = {draw.uniform(2, 9):.1f}e-5") for text in texts]
    return Item("TOP", gate="and", inputs=events[:2]), events


def latent(draw, state):
    top, (_, event, *_) = design(draw)
    place = draw.choice([*PLACES, "property", "property"])
    if state == "plain":
        event.data += "\nτ = 5000 h"
    elif state == "reworded" and place == "property":
        event.properties = dict([draw.choice(PROPERTIES)])
    elif state == "reworded":
        (top if place == "gate" else event).beside[place] = draw.choice(
            LATENCY[: 4 if place == "gate" else None]
        )
    return top


def shared(draw, state):
    top, (left, right, supply, other) = design(draw)
    text = {"plain": supply.text, "dropped": other.text}.get(state)
    copy = Item(text or draw.choice(REPEATS).format(supply.text), supply.data)
    top.inputs = [Item("", gate="or", inputs=pair) for pair in ([left, supply], [right, copy])]
    draw.shuffle(top.inputs)
    return top


def vote(draw, state):
    top, events = design(draw)
    for event in events:
        event.data = "p = 1e-3"
    word = {"plain": "2/3", "dropped": "", "reworded": draw.choice(VOTES)}[state]
    top.gate, top.inputs = (
        "or",
        [Item(word, gate="vote" if word == "2/3" else "and", inputs=events[:3])],
    )
    top.inputs.append(Item(events[3].text, "p = 1e-9"))
    return top


def negated(draw, state):
    top, (_, event, *_) = design(draw)
    if state == "plain":
        top.inputs[1] = Item("", gate="not", inputs=[event])
    elif state == "reworded":
        event.head = draw.random() < 0.5
        event.beside = (
            {} if event.head else {"connector": draw.choice(["no", "нет", "if not", "~"])}
        )
    return top


def lines_of(item):
    own = [item.beside[place] for place in ("label", "gate") if place in item.beside]
    return "\n".join(filter(None, [item.text, *own, item.data]))


def as_drawio(draw, top):
    page, other, columns = Page(), Page("Remarks"), itertools.count()
    symbols, under_a_box = draw.random() < 0.5, draw.random() < 0.5

    def add(item, row):
        found = [(own, *add(own, row + 1)) for own in item.inputs]
        x, y = found[0][2] + 60 if found else 250 * next(columns), 250 * row
        text, beside, parent = lines_of(item), item.beside, "1"
        if "group" in beside:
            parent = page.shape("group", beside["group"], 0, 0)
        keys = item.properties | {k: v for k, v in beside.items() if k == "tooltip"}
        if not item.gate:
            style = "box" if under_a_box else "circle"
            key = page.shape(style, text.replace("\n", "<br>"), x, y, parent=parent, **keys)
            if under_a_box:
                page.line(key, page.shape("circle", "", x, y + 80, parent=parent))
        elif symbols and item.gate in ("and", "or"):
            key = page.shape(item.gate, text.replace("\n", "<br>"), x, y, **keys)
        else:
            word = "" if item.gate == "vote" else f"({item.gate.upper()})\n"
            key = page.shape("box", (word + text).replace("\n", "<br>"), x, y, **keys)
        for own, below, _ in found:
            head = draw.choice(["circle", "oval;endFill=0", "dash"]) if own.head else "none"
            page.line(below, key, f"endArrow={head};", own.beside.get("connector", ""))
        if "text" in beside:
            page.shape("text", beside["text"], x + 110, y + 60)
        if "note" in beside:
            page.line(key, page.shape("shape=note;", beside["note"], x + 110, y + 150))
        if "hidden" in beside:
            page.cells.append('<mxCell id="old" value="Old" parent="0" visible="0"/>')
            page.shape("text", beside["hidden"], x, y, parent="old")
        if "page" in beside:
            other.shape("text", beside["page"], 0, 0)
        return key, x

    add(top, 0)
    return mxfile(page, other, compressed=draw.random() < 0.5)


def as_dot(draw, top):
    lines, numbers, upwards = [], itertools.count(), draw.random() < 0.5

    def quoted(text):
        return json.dumps(text, ensure_ascii=False)

    def add(item):
        key, beside = "TOP" if item is top else f"n{next(numbers)}", item.beside
        keys = {"label": lines_of(item) or item.gate.upper(), **item.properties}
        keys |= {"gate": item.gate} if item.gate not in ("", "vote") else {}
        keys |= {k: v for k, v in beside.items() if k == "tooltip"}
        lines.append(f"{key} [{', '.join(f'{k}={quoted(v)}' for k, v in keys.items())}]")
        for own in item.inputs:
            ends = " -> ".join([key, add(own)][:: -1 if upwards else 1])
            head = draw.choice(["odot", "tee", "invodot"]) if own.head else "normal"
            lines.append(
                f"{ends} [arrowhead={head}, label={quoted(own.beside.get('connector', ''))}]"
            )
        for place, form in {
            "text": "x [shape=plaintext, label=%s]",
            "note": "x [shape=note, label=%s]",
            "hidden": "x [style=invis, label=%s]",
            "group": f"subgraph cluster_1 {{ label=%s; {key} }}",
            "page": "label=%s",
        }.items():
            lines.extend([form % quoted(beside[place])] if place in beside else [])
        return key

    add(top)
    return "digraph {\n" + "\n".join(lines) + "\n}"


@pytest.fixture
def drawn(write):
    def files(draw, top):
        return write(draw.choice([as_drawio, as_dot])(draw, top), "tree"), write(CONDITION)

    return files


def passes(*files):
    return ssakit.check(ssakit.load(*files)).passed


@pytest.mark.parametrize("kind", [latent, shared, vote, negated])
def test_the_design_fails_with_the_thing_and_passes_without(drawn, kind):
    for seed, state in itertools.product(range(4), ["plain", "dropped"]):
        draw = random.Random(seed)
        result = ssakit.check(ssakit.load(*drawn(draw, kind(draw, state))))
        assert (result.passed, result.project.doubts) == (state == "dropped", ()), seed


@pytest.mark.parametrize(("kind", "count"), [(latent, 60), (shared, 30), (vote, 20), (negated, 12)])
def test_a_reworded_or_moved_thing_never_passes_and_the_advice_settles_it(
    drawn, write, kind, count
):
    for seed in range(count):
        draw = random.Random(seed)
        files = drawn(draw, kind(draw, "reworded"))
        project = ssakit.load(*files)
        assert not ssakit.check(project).passed, seed
        for pick in (0, -1) if project.doubts else ():
            lines = [doubt.choices[pick].line for doubt in project.doubts]
            assert all(line in str(d.remedy) for line, d in zip(lines, project.doubts, strict=True))
            settled = ssakit.load(*files, write("\n".join(lines), "reading.yaml"))
            assert (settled.doubts, settled.settled) == ((), settled.reading), seed


def test_harmless_additions_still_pass(drawn):
    for seed in range(60):
        draw = random.Random(seed)
        top = draw.choice([latent, shared])(draw, "dropped")
        event = top.inputs[0].inputs[0] if top.inputs[0].inputs else top.inputs[0]
        event.beside[draw.choice(PLACES[:-1])] = draw.choice(REMARKS)
        event.properties = dict(draw.sample(HARMLESS, 2))
        assert passes(*drawn(draw, top)), seed


@pytest.mark.parametrize(
    ("one", "other", "doubts"),
    [
        ("Pump fails (left)", "Pump fails (right)", 0),
        ("Отказ насоса (левый)", "Отказ насоса (правый)", 0),
        ("Pump fails", "Pump fails (standby)", 0),
        ("Pump 1 of engine 2 fails", "Pump 2 of engine 1 fails", 0),
        ("P1: Pump fails", "P2: Pump fails", 0),
        ("Reference voltage lost", "Voltage lost", 0),
        ("Loss of power", "Power lost", 1),
        ("Отказ шины питания", "Шина питания отказала", 1),
        ("P1: Pump fails", "Pump fails", 1),
        ("P1: Pump fails", "P2: Pump fails (repeat)", 1),
        ("BUS1", "BUS1*", 1),
        ("Pump fails (left)", "Pump fails (left) (ref)", 1),
        ("Pump fails", "No supply (same as the pump)", 1),
    ],
)
def test_two_wordings(write, one, other, doubts):
    page = Page()
    branches = [
        ("or", "", ("circle", f"{text}<br>p=0.1"), ("circle", f"{own} p=0.1"))
        for text, own in ((one, "X"), (other, "Y"))
    ]
    page.tree(("and", "TOP", *branches))
    assert len(ssakit.load(write(mxfile(page), "tree.drawio")).doubts) == doubts


@pytest.mark.parametrize(
    ("note", "doubts"),
    [
        ("Both pumps are fed from one bus", 1),
        ("Оба насоса питаются от одной шины", 1),
        ("Both are required", 1),
        ("Power supply not yet modelled", 1),
        ("Rates are per million hours", 1),
        ("Yellow events are dormant", 1),
        ("Flight time: 10 h", 1),
        ("Flight time: 1 h", 0),
        ("Common mode analysis: see CMA-001", 0),
        ("Рисунок 3. Дерево отказов", 0),
    ],
)
def test_a_note_on_the_whole_drawing(write, note, doubts):
    drawing = write(f'digraph {{ label="{note}"; AND -> {{P1 P2}}; P1, P2 [rate=1e-5] }}', "t.dot")
    assert len(ssakit.load(drawing).doubts) == doubts


@pytest.mark.parametrize(("gate", "name"), [("TOP (continued)", "Page-2"), ("Leak", "Notes")])
def test_logic_on_another_page_that_may_belong_to_the_tree(write, gate, name):
    first, second = (
        page_of(("box", top, ("or", "", ("circle", f"{one} p=1e-3"), ("circle", other))), page)
        for top, one, other, page in (("TOP", "A", "B", "Page-1"), (gate, "C", "D", name))
    )
    assert len(ssakit.load(write(mxfile(first, second), "tree.drawio")).doubts) == 1


def test_another_file_may_give_the_interval_that_a_label_speaks_of(write):
    drawing = write('digraph { AND -> {A B}; B [label="Latent failure of the valve"] }', "t.dot")
    data = write(
        "flight: {hours_per_year: 3000}\nevents: {B: {rate: 1e-5, check_interval: 1 year}}"
    )
    assert [len(ssakit.load(*files).doubts) for files in ([drawing], [drawing, data])] == [1, 0]


def test_an_interval_in_months_is_read_from_a_label(write):
    drawing = write('digraph { AND -> {A B}; B [label="λ=1e-5\\nτ = 6 months"] }', "t.dot")
    project = ssakit.load(drawing, write("flight: {hours_per_year: 3000}"))
    assert project.events["B"].check_interval == 1500


def test_the_examples_and_the_templates_of_drawio_have_no_doubts(examples, public_data):
    files = [public_data / "drawio" / f"fault_tree_{n}.xml" for n in (1, 5)]
    files.append([*(examples / "drawio").glob("gear.*")])
    assert [ssakit.load(file).doubts for file in files] == [()] * 3
