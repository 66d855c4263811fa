import html
import itertools
import json
import math
import random
import zlib
from urllib.parse import quote
from xml.sax.saxutils import quoteattr

import pytest
from drawio_files import LOGIC, STYLES, Page, mxfile, packed, page_of
from models import project_of
from outcomes import only_top, warnings_of

import ssakit
from fha.serialization.plain import to_plain
from fta.foundation.problems import InputError
from importers.drawio import PNG_SIGNATURE, container

A, B, C = (("circle", f"{name}<br>p=0.1") for name in "ABC")
SHARED = ("box", "Потеря&nbsp;тяги", ("and", "", ("or", "", A, C), ("or", "", B, C)))
MISTAKEN_CODES = (("box", "28V<br>bus fails"), ("and", "", A, ("box", "28V<br>battery fails")))
ENTITY = '<!DOCTYPE a [<!ENTITY e "x">]><mxGraphModel>&e;</mxGraphModel>'


@pytest.fixture
def load(write):
    return lambda *pages: ssakit.load(write(mxfile(*pages), "tree.drawio"))


def chance(project):
    return pytest.approx(only_top(project).probability.exact)


def png(kind, data):
    chunks = ((b"IHDR", bytes(13)), (kind, data), (b"IEND", b""))
    return PNG_SIGNATURE + b"".join(
        len(body).to_bytes(4) + name + body + zlib.crc32(name + body).to_bytes(4)
        for name, body in chunks
    )


def web_page(content):
    settings = html.escape(json.dumps({"nav": True, "xml": content}))
    return f'<!DOCTYPE html><body><div class="mxgraph" data-mxgraph="{settings}"></div>'.encode()


def svg(content):
    return f'<svg xmlns="http://www.w3.org/2000/svg" content={quoteattr(content)}/>'.encode()


@pytest.mark.parametrize(
    "save",
    [
        lambda page: mxfile(page).encode(),
        lambda page: mxfile(page).encode("utf-16"),
        lambda page: mxfile(page, compressed=True).encode(),
        lambda page: page.model.encode(),
        lambda page: svg(mxfile(page, compressed=True)),
        lambda page: web_page(mxfile(page, compressed=True)),
        lambda page: svg(quote(mxfile(page))),
        lambda page: png(b"tEXt", b"mxfile\0" + quote(mxfile(page)).encode()),
        lambda page: png(b"zTXt", b"mxGraphModel\0\0" + zlib.compress(quote(page.model).encode())),
    ],
)
def test_every_way_of_saving(tmp_path, save):
    (tmp_path / "tree").write_bytes(save(page_of(SHARED)))
    project = ssakit.load(tmp_path / "tree")
    assert str(project.gates["Потеря тяги"].logic) == "(A | C) & (B | C)"
    assert (chance(project), project.warnings) == (0.109, ())


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (png(b"tEXt", b"Title\0x"), "Include a copy of my diagram"),
        (b"<svg/>", "Include a copy of my diagram"),
        (f"<mxfile><diagram>{packed('x' * 99)[:-6]}</diagram></mxfile>".encode(), "damaged"),
        (f"<mxfile><diagram>{packed('x' * 9999)}</diagram></mxfile>".encode(), "unpacks to over"),
        (mxfile(Page()).encode(), "no fault tree or block diagram"),
        (mxfile(page_of(SHARED)).replace('y="0"', 'y="nan"').encode(), "for a size or place"),
        (mxfile(page_of(SHARED)).replace('"c3" value', '"c2" value').encode(), "have the id c2"),
        (mxfile(Page()).replace('parent="0"', 'parent="1"').encode(), "inside itself"),
        (f"<mxfile><diagram>{packed('<a>' * 300)}</diagram></mxfile>".encode(), "200 deep"),
        (f"<mxfile><diagram>{packed(ENTITY)}</diagram></mxfile>".encode(), "entity e is not"),
        (svg(ENTITY), "entity e is not"),
    ],
)
def test_a_bad_file(tmp_path, monkeypatch, data, words):
    monkeypatch.setattr(container, "MAX_UNPACKED_BYTES", 5000)
    (tmp_path / "tree").write_bytes(data)
    with pytest.raises(InputError, match=words):
        ssakit.load(tmp_path / "tree")


@pytest.mark.parametrize(
    ("style", "text", "expected"),
    [
        ("shape=or;direction=north;", "", 0.01),
        ("shape=xor;rotation=-90;", "", 0.19),
        (f"{LOGIC}and;rotation=-90;", "", 0.01),
        (f"{LOGIC}xor;rotation=-90;", "", 0.18),
        (f"{LOGIC}logic_gate;operation=and;negating=1;rotation=270;", "", 0.99),
        (f"{LOGIC}logic_gate;operation=or;negating=1;", "", 0.81),
        ("or", "2/2", 0.01),
        ("box", "ИЛИ", 0.19),
        ("circle", "&amp;", 0.01),
        ("shape=cloud;", "AND gate", 0.01),
    ],
)
def test_gate_symbols(load, style, text, expected):
    assert chance(load(page_of(("box", "Top", (style, text, A, B))))) == expected


@pytest.mark.parametrize("pins", [True, False])
def test_a_gate_diagram_from_left_to_right(load, pins):
    page = Page()
    a, b, c = (
        page.shape("text", f"{n} p=0.1", 0, y) for n, y in zip("ABC", (0, 90, 200), strict=True)
    )
    both = page.shape(f"{LOGIC}logic_gate;operation=and;", "", 150, 40)
    either = page.shape(f"{LOGIC}logic_gate;operation=or;", "", 300, 120)
    inverter = page.shape(f"{LOGIC}inverter_2;", "", 150, 200)
    page.line(both, a, "endArrow=none;" + "exitX=0;" * pins)
    for ends in ((b, both), (both, either), (c, inverter), (inverter, either)):
        page.line(*ends, "endArrow=none;" + "entryX=0;" * pins)
    page.line(page.shape("text", "Y", 450, 120), either)
    assert str(load(page).gates["Y"].logic) == "A & B | ~C"


def test_boxes_above_symbols_and_properties(load):
    page = Page()
    gate = page.shape("or", "", 300, 50)
    page.shape("box", "<b>LOSS</b>:<div>No thrust</div>", 270, 0, (120, 50))
    pump = page.shape("box", "Pump<br>fails", 0, 200)
    page.shape("circle", "E1<br>λ = 2·10<sup>-</sup><sup>6</sup>/h", 0, 240)
    leak = page.shape("box", "Leak", 200, 200)
    page.line(leak, page.shape("diamond", "", 200, 300))
    valve = page.shape(
        "circle", "%name%<br>%part%", 400, 200, placeholders="1", name="V", part="X-1", mtbf="5000"
    )
    bare = page.shape("circle", "", 600, 200)
    page.shape("text", "W: Wire", 600, 200)
    for item in (pump, leak, valve, bare):
        page.line(item, gate, "")
    saved = to_plain(load(page))
    assert saved["gates"] == {"LOSS": {"label": "No thrust", "logic": "E1 | Leak | V | W"}}
    assert saved["events"] == {
        "E1": {"label": "Pump fails", "rate": 2e-6},
        "Leak": {"kind": "undeveloped"},
        "V": {"label": "X-1", "mtbf": 5000, "extra": {"part": "X-1"}},
        "W": {"label": "Wire"},
    }


def test_the_condition_of_an_inhibit_gate_is_at_its_side(load):
    page = Page()
    gate = page.shape("hexagon", "", 200, 100)
    for style, text, x, y in (("box", "T", 200, 0), ("circle", "Wet", 0, 95), (*A, 200, 200)):
        page.line(gate, page.shape(style, text, x, y))
    assert str(load(page).gates["T"].logic) == "inhibit(A, Wet)"


@pytest.mark.parametrize(
    ("transfer", "subtree"),
    [
        (("box", "Supply"), ("box", "Supply", ("or", "", B, C))),
        (("triangle", "Supply"), ("box", "Supply", ("or", "", B, C))),
        (("box", "Supply", ("triangle", "")), ("box", "Supply", ("or", "", B, C))),
        (("box", "Supply", ("triangle", "1")), ("triangle", "1", ("or", "", B, C))),
        (("box", "Sub", ("triangle", "1")), ("triangle", "1", ("box", "Sub", ("or", "", B, C)))),
        (("box", "Supply", ("or", "", C, B)), ("box", "Supply", ("or", "", B, C))),
    ],
)
def test_a_tree_on_two_pages(load, transfer, subtree):
    first = page_of(("box", "Top", ("and", "", A, transfer)))
    legend = page_of(("and", "AND"), "Legend")
    assert chance(load(first, page_of(subtree, "Page-2"), legend)) == 0.019


def test_groups_loose_ends_and_connectors_on_connectors(load):
    page = Page()
    group = page.shape("group", "", 1000, 500, (60, 140))
    gate = page.shape("or", "", 0, 100, parent=group)
    page.line(gate, page.shape("box", "Top", 0, 0, parent=group))
    trunk = page.line(page.shape(*A, 900, 800), group)
    page.line(page.shape(*B, 1000, 800), (1030, 646))
    page.line(page.shape(*C, 1100, 800), trunk)
    project = load(page)
    assert chance(project) == 0.271
    assert 'the circle "B p=0.1"' in warnings_of(project)


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda p: p.line(p.shape("circle", "Valve", 0, 900), (0, 700)), '"Valve" is loose'),
        (lambda p: p.shape("circle", "Valve", 0, 900), '"Valve" is not connected'),
        (lambda p: p.line(p.shape("shape=cloud;", "Rain", 0, 900), "c3"), '"Rain" has the unknown'),
        (lambda p: p.line(p.shape("circle", "", 0, 900), "c3"), "circle at x=0, y=900 has no name"),
        (lambda p: p.line(p.shape("circle", "A p=0.2", 0, 900), "c3"), "different probability"),
        (lambda p: p.tree(("and", "OR", A, B), 0, 900), "drawn as AND, but marked as another"),
        (lambda p: p.tree(("box", SHARED[1], ("or", "", A, B)), 0, 900), "with different inputs"),
        (lambda p: p.tree(("or", "G", A, ("triangle", "X9")), 0, 900), "X9, which is not defined"),
        (lambda p: p.tree(("or", "", A, B), 0, 900), "leads nowhere"),
        (lambda p: p.tree(("or", "G", A, ("triangle", "", B)), 0, 900), "could be a gate"),
        (lambda p: [p.shape("box", "", 0, 900) for _ in range(501)], "Spread them out"),
        (lambda p: p.shape("box", "Valve sticks", 2000, 300), '"Valve sticks" is not connected'),
        (lambda p: p.shape("circle", "", 825, 90, (10, 10)), "junction at x=825, y=90"),
        (lambda p: p.shape("text", "τ = 500 h", 2000, 300), "Type it into its shape"),
        (lambda p: p.shape("text", "OR", 840, 100, (50, 40)), "marked as another gate"),
        (lambda p: p.tree(("box", "T", ("or", "", A, ("circle", "В"))), 0, 900), "look alike"),
        (lambda p: p.tree(("box", "PUMP<br>NOT<br>ON", A), 0, 900), "or a sentence"),
        (lambda p: p.tree(("or", "G", A, ("circle", "<s>D</s>")), 0, 900), "struck out"),
        (lambda p: p.tree(("box", "Leak", ("circle", "0.01")), 0, 900), "rate or a probability"),
        (lambda p: p.tree(("box", "T", ("box", "D τ=6<br>months")), 0, 900), "line of its own"),
        (lambda p: p.tree(("or", "G", *MISTAKEN_CODES), 0, 900), "28V is the code of events"),
    ],
)
def test_nothing_is_dropped(load, spoil, words):
    page = page_of(SHARED)
    spoil(page)
    with pytest.raises(InputError) as caught:
        load(page)
    assert words in str(caught.value)


@pytest.mark.parametrize(
    ("high", "low"),
    [
        (("circle", "S p=0.1"), ("circle", "S p=0.1")),
        (("box", "APU<br>fails p=0.1"), ("box", "APU fails p=0.1")),
    ],
)
def test_the_same_words_are_one_event(load, high, low):
    tree = ("box", "T", ("and", "", ("or", "", A, low), ("or", "", B, high)))
    assert chance(load(page_of(tree))) == 0.109


def test_a_bar_is_a_negation(load):
    barred = ("circle", '<span style="text-decoration: overline">B</span> p=0.1')
    assert chance(load(page_of(("and", "T", A, barred)))) == 0.09


def test_a_vote_written_beside_its_gate(load):
    page = page_of(("box", "T", ("or", "", A, B, C)))
    page.shape("text", "2/3", 860, 100, (30, 40))
    assert chance(load(page)) == 0.028


def test_a_bare_number_in_a_gate_is_not_silently_its_name(load):
    assert "is not taken as a vote" in warnings_of(load(page_of(("and", "2", A, B, C))))


def test_an_open_circle_on_a_line_is_not_a_junction(load):
    page = page_of(("box", "T", ("and", "", A, B)))
    bubble = page.shape("circle", "", 825, 160, (10, 10))
    page.line("c3", bubble)
    page.line(bubble, page.shape(*C, 800, 200))
    with pytest.raises(InputError, match="looks like a negation"):
        load(page)


def test_a_hidden_layer_is_left_out(load):
    page = page_of(SHARED)
    page.cells.append('<mxCell id="old" value="Issue A" parent="0" visible="0"/>')
    hidden = page.shape("circle", "D", 0, 900, parent="old")
    assert '"Issue A" is hidden' in warnings_of(load(page))
    page.line("c3", hidden)
    with pytest.raises(InputError, match="leads to a shape that is hidden"):
        load(page)


@pytest.mark.parametrize("style", ["endArrow=none;", "endArrow=none;entryX=0;"])
def test_a_shared_event_that_is_drawn_above_one_of_its_gates(load, style):
    page = Page()
    top, shared = page.shape("and", "T", 300, 0), page.shape(*C, 100, 100)
    box, gate = page.shape("box", "M", 500, 100), page.shape("or", "", 500, 200)
    for ends in ((shared, top), (box, top), (gate, box), (page.shape(*A, 500, 300), gate)):
        page.line(*ends)
    page.line(shared, gate, style)
    if "entryX" in style:
        assert chance(load(page)) == 0.1
    else:
        with pytest.raises(InputError, match="seems to be an input of"):
            load(page)


def drawn_at_random(draw, logic, turn):
    """A tree with a random mix of symbols and arrows, and its connectors in any order."""
    page, lines, columns = Page(), [], itertools.count()
    symbols, pins = draw.random() < 0.5, draw.random() < 0.5

    def place(style, text, column, row):
        x, y = 100 * column + draw.uniform(-15, 15), 100 * row + draw.uniform(-15, 15)
        for _ in range(turn):
            x, y = -y, x
        return page.shape(style, text, x, y, (50, 50))

    def add(node, row):
        if isinstance(node, str):
            column = next(columns)
            return place(draw.choice(["box", "circle"]), f"{node} p=0.3", column, row), column
        word, *inputs = node
        found = [add(item, row + 2) for item in inputs]
        column = draw.uniform(found[0][1], found[-1][1])
        style = f"{STYLES[word]}rotation={90 * turn};" if symbols else "box"
        gate = place(style, "" if symbols else word.upper(), column, row + 1)
        lines.extend((key, gate, pins) for key, _ in found)
        if row and draw.random() < 0.5:
            return gate, column
        box = place(
            draw.choice(["box", "circle"]), f"Fault {row}{gate}" if row else "T", column, row
        )
        lines.append((gate, box, False))
        return box, column

    add(logic, 0)
    for cause, effect, pinned in draw.sample(lines, len(lines)):
        head = draw.choice(["", "endArrow=none;"])
        if draw.random() < 0.5:
            page.line(cause, effect, head + "entryX=0;" * (pinned and symbols))
        else:
            page.line(effect, cause, head + "exitX=0;" * (pinned and symbols))
    return page


def random_logic(draw, names, depth):
    """A tree of independent events, and its probability."""
    if not depth:
        return f"E{next(names)}", 0.3
    depths = [draw.randrange(depth) for _ in range(draw.randint(2, 3))]
    inputs, chances = zip(*(random_logic(draw, names, d) for d in depths), strict=True)
    if draw.random() < 0.5:
        return ("and", *inputs), math.prod(chances)
    return ("or", *inputs), 1 - math.prod(1 - p for p in chances)


@pytest.mark.parametrize("turn", range(4))
def test_a_tree_reads_the_same_however_it_is_drawn(load, turn):
    for seed in range(15):
        draw = random.Random(seed)
        logic, expected = random_logic(draw, itertools.count(), draw.randint(1, 3))
        project = load(drawn_at_random(draw, logic, turn))
        assert (only_top(project).name, chance(project)) == ("T", expected), seed


def test_remarks_are_named_and_left_out(load):
    page = page_of(SHARED)
    page.shape("text", "Issue B", 0, 900)
    page.line("c3", page.shape("shape=note;", "To be confirmed", 200, 900))
    page.shape("and", "AND", 10, 30, parent=page.shape("swimlane;", "Legend", 0, 1000, (200, 200)))
    project = load(page, page_of(("box", "Tank", ("box", "Pump")), "Schematic"))
    assert chance(project) == 0.109
    for words in ("Issue B", "To be confirmed", "Legend", '"Schematic" is left out'):
        assert words in warnings_of(project)


def block_page(places, chains, style="endArrow=none;"):
    page = Page("SYSTEM")
    page.shape("text", "shows: success", 0, -100)
    cells = {}
    for name, (x, y) in places.items():
        form = ("dot", "") if name in "xy" else ("box", f"{name[0]}<br>p=0.1")
        form = ("circle", name) if name in ("In", "Out", "2/3") else form
        cells[name] = page.shape(*form, 100 * x, 100 * y)
    for chain in map(str.split, chains):
        for index in range(1, len(chain)):
            page.line(cells[chain[index - 1]], cells[chain[index]], style)
    return page


CORNERS = {"In": (0, 1), "A": (1, 0), "B": (1, 2), "C": (5, 0), "D": (5, 2), "Out": (6, 1)}


@pytest.mark.parametrize(
    ("places", "chains", "expected"),
    [
        ({"x": (3, 0), "y": (3, 2), "E": (3, 1)}, ["A x C", "D y B", "x E y"], 0.02152),
        ({"x": (2, 0), "y": (4, 2), "E": (3, 1)}, ["A x C", "D y B", "x E y"], 0.02152),
        ({"E": (3, 1)}, ["C A", "B D", "A E B", "C E D"], 0.02152),
        ({"E": (3, 0), "E2": (3, 2)}, ["A C", "B D", "A E D", "B E2 C"], 0.02152),
        # Were plain lines two-way, B E A C would be a path; A must be passed from left to right.
        ({"E": (3, 1)}, ["A C", "A E D", "B E"], 0.9 * 0.1 * 0.19 + 0.1 * (1 - 0.9**3)),
    ],
)
def test_block_diagrams_drawn_with_plain_lines(load, places, chains, expected):
    project = load(block_page(CORNERS | places, ["A In B", "C Out D", *chains]))
    assert chance(project) == expected
    assert project_of(**to_plain(project)) == project


def test_the_side_of_a_block_shows_which_way_a_line_leads(load):
    places = CORNERS | {"A": (3, 0), "D": (2, 2)}
    page = block_page(places, ["In A C Out", "In B D Out"])
    a, b, d = "c4", "c5", "c7"
    page.line(a, d, "endArrow=none;exitX=1;exitY=0.5;entryX=0;entryY=0.5;")
    assert ssakit.paths(load(page)).tops["SYSTEM"].listed == (("A", "C"), ("A", "D"), ("B", "D"))
    page.line(a, b, "endArrow=none;exitX=0;exitY=0.5;entryX=0;entryY=0.5;")
    with pytest.raises(InputError, match="same side of two blocks"):
        load(page)


def test_a_vote_in_a_block_diagram(load):
    places = {"In": (0, 1), "A": (1, 0), "B": (1, 1), "C": (1, 2), "2/3": (2, 1), "Out": (3, 1)}
    page = block_page(places, ["In A 2/3 Out", "In B 2/3", "In C 2/3"], style="")
    assert chance(load(page)) == 0.028


def test_the_templates_of_drawio(public_data):
    folder = public_data / "drawio"
    majority = only_top(ssakit.load(folder / "fault_tree_1.xml"))
    assert sorted("".join(s.events) for s in majority.cut_sets.listed) == ["AB", "AC", "BC"]
    loose = ssakit.load(folder / "fault_tree_5.xml")
    assert only_top(loose).cut_sets.by_order == {1: 7, 2: 15, 3: 5}
    assert [n for n in "ABCDEFGHIJKLMNOPQ" if f'"{n}"' in warnings_of(loose)] == list("BCDEHIKMN")
    with pytest.raises(InputError, match=r'"Sensor" is 3 of the inputs.*its own text'):
        ssakit.load(folder / "fault_tree_3.xml")
