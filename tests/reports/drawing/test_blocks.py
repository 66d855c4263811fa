import random
from collections import Counter

import pytest
from models import project_of
from svg_sheets import Area, Sheet, area_of, lies_on, sheets

import ssakit
from fha.analysis.tops import analyze
from fta.model.blocks.structure import Link, Network
from fta.results import Options
from reports.drawing.blocks import pieces
from reports.drawing.blocks.network import routed
from reports.drawing.nodes import Node
from reports.drawing.pages import draw


def diagram_pages(names, **diagram):
    events = {name: {"label": "The unit fails to deliver", "rate": 1e-6} for name in names}
    project = project_of(diagrams={"D": {"shows": "success", **diagram}}, events=events)
    pages = draw(ssakit.analyze(project, gates=True, cut_sets=False))
    return [page for page in pages if page.kind == "blocks"]


def reached_from(point, wires, inlets):
    """The blocks that wires lead to from a point, never going to the left."""
    points, found = [point], set()
    ends = dict.fromkeys(end for wire in wires for end in wire)
    areas = {area_of(*wire) for wire in wires}
    for here in points:
        found |= {name for name, inlet in inlets if lies_on(here, (inlet, inlet))}
        spot = Area(*here, *here)
        for area in [area for area in areas if area.holds(spot)]:
            areas.remove(area)
            # Where two wires merely cross, neither has an end.
            stops = [end for end in ends if end[0] > here[0] - 0.1 and area.holds(Area(*end, *end))]
            points += [stop for stop in stops if stop not in points]
    return found


def links_on(sheet):
    boxes = [(node.name, node.box) for node in sheet.nodes]
    inlets = [(name, (box.left, (box.top + box.bottom) / 2)) for name, box in boxes]
    return {
        name: reached_from((box.right, (box.top + box.bottom) / 2), sheet.wires, inlets)
        for name, box in boxes
    }


def test_groups_are_wired_as_written():
    blocks = "series(A, parallel(series(B, C), E), F)"
    (sheet,) = sheets(diagram_pages("ABCEF", blocks=blocks))
    assert links_on(sheet) == {"A": {"B", "E"}, "B": {"C"}, "C": {"F"}, "E": {"F"}, "F": set()}
    assert sheet.faults() + sheet.struck_through() == []


@pytest.mark.parametrize(
    ("shows", "words"), [("success", "must work"), ("failure", "branches fail")]
)
def test_a_vote_says_what_it_counts(shows, words):
    (sheet,) = sheets(diagram_pages("ABCE", shows=shows, blocks="atleast(3, A, B, C, E)"))
    assert "3/4" in sheet.text
    assert words in sheet.text


def random_group(pick, names):
    if len(names) == 1:
        return names[0]
    count = min(len(names), pick.choice([2, 2, 3, 5, 14]))
    cuts = [0, *sorted(pick.sample(range(1, len(names)), count - 1)), len(names)]
    parts = ", ".join(random_group(pick, names[cuts[n] : cuts[n + 1]]) for n in range(count))
    return pick.choice([f"series({parts})", f"parallel({parts})", f"atleast(2, {parts})"])


@pytest.mark.parametrize("seed", range(6))
def test_a_large_diagram_has_every_block_once_and_every_part_cited(seed):
    names = [f"B{n}" for n in range(60)]
    pages = diagram_pages(names, blocks=random_group(random.Random(seed), names))
    read = sheets(pages)
    assert [fault for sheet in read for fault in sheet.faults() + sheet.struck_through()] == []
    nodes = [node for sheet in read for node in sheet.nodes]
    assert Counter(node.name for node in nodes if not node.sheet) == Counter(names)
    cited = {node.name: node.sheet for node in nodes if node.sheet}
    assert cited == {page.heads[0]: page.number for page in pages[1:]}


def test_a_bridge_has_its_rung_between_its_rails():
    links = ["in -> A -> x -> C -> out", "in -> B -> y -> F -> out", "x <-> E <-> y"]
    (sheet,) = sheets(diagram_pages("ABCEF", junctions=["x", "y"], links=links))
    box = {node.name: node.box for node in sheet.nodes}
    assert box["A"].top == box["C"].top < box["E"].top < box["B"].top == box["F"].top
    assert box["A"].right < box["E"].left < box["E"].right < box["C"].left
    assert sheet.faults() == []


@pytest.mark.parametrize("on_grid", [False, True])
@pytest.mark.parametrize("seed", range(8))
def test_a_network_shows_its_links_and_no_others(seed, on_grid):
    pick, blocks = random.Random(seed), [f"B{n}" for n in range(9)]
    order = ["in", *blocks, "out"]
    arcs = {(pick.choice(order[:n]), order[n]) for n in range(1, 11)}
    arcs |= {(order[n], pick.choice(order[n + 1 :])) for n in range(10) for _ in range(2)}
    network = Network(dict.fromkeys(order, "block"), tuple(Link(*a) for a in sorted(arcs)), {})
    made = {
        name: pieces.block(Node(key=name, name=name, label="unit " * pick.randint(0, 9)), 84)
        for name in order
    }
    plan = routed(network, made, on_grid)
    inlets = [(piece.nodes[0].name, at) for piece, at in plan.pieces]
    shown = {
        (name, target)
        for name, (x, y) in inlets
        for target in reached_from((x + 84, y), plan.wires, inlets)
    }
    assert shown == arcs
    boxes = [Area(x, y - p.above, x + p.width, y + p.below) for p, (x, y) in plan.pieces]
    assert not any(box.overlaps(area_of(*wire)) for box in boxes for wire in plan.wires)


def test_a_network_too_large_for_a_sheet_is_cut_between_its_blocks():
    grid = [[f"B{row}_{column}" for column in range(8)] for row in range(7)]
    links = [" -> ".join(["in", *row, "out"]) for row in grid]
    read = sheets(diagram_pages([name for row in grid for name in row], links=links))
    assert len(read) > 2
    assert [fault for sheet in read for fault in sheet.faults()] == []
    assert Counter(node.name for sheet in read for node in sheet.nodes) == Counter(
        name for row in grid for name in row
    )
    numbers = Counter(line.text for sheet in read for line in sheet.lines if line.text.isdigit())
    assert set(numbers.values()) == {2}


def test_the_function_tree_has_parts_and_conditions_under_their_functions():
    project = project_of(
        name="Aircraft",
        functions={"F1": "Decelerate", "F1.1": {"label": "Brake", "parent": "F1", "dal": "A"}},
        conditions={
            "F1": {"function": "F1.1", "description": "No braking", "severity": "hazardous"}
        },
    )
    (page,) = draw(analyze(project, Options()))
    sheet = Sheet(page.svg)
    chain = [sheet.named("Aircraft")[0]]
    for node in chain:
        chain += sheet.inputs_of(node)
    assert [node.texts for node in chain[1:]] == [
        ["Decelerate", "F1"],
        ["Brake", "F1.1", "Level A"],
        ["No braking", "F1", "Hazardous"],
    ]


def test_a_large_function_tree_loses_no_condition():
    conditions = {
        f"FC-{n}": {
            "function": f"F{n % 3 * (n % 7)}",
            "description": "Loss " * 9,
            "severity": "minor",
        }
        for n in range(150)
    }
    functions = {condition["function"]: "Does a thing" for condition in conditions.values()}
    read = sheets(draw(analyze(project_of(functions=functions, conditions=conditions), Options())))
    assert [fault for sheet in read for fault in sheet.faults() + sheet.struck_through()] == []
    drawn = [node.name for sheet in read for node in sheet.nodes if node.name.startswith("FC")]
    assert sorted(drawn) == sorted(conditions)
