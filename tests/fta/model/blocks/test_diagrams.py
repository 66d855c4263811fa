import itertools
import math
import random

import pytest
from models import project_of

import ssakit
from fha.expansion.tree import fault_tree
from fha.serialization.plain import to_plain
from fta.foundation.problems import InputError

BRIDGE = ["in -> A -> x -> C -> out", "in -> B -> y -> D -> out", "x <-> E <-> y"]


def diagram_of(names="ABCDE", chance=0.1, shows="success", **keys):
    events = {name: {"probability": chance} for name in names}
    return project_of(events=events, diagrams={"TOP": {"shows": shows, **keys}})


def probability(project):
    return ssakit.analyze(project, "TOP", cut_sets=False).tops["TOP"].probability.exact


@pytest.mark.parametrize(
    "keys",
    [
        {"links": BRIDGE, "junctions": ["x", "y"]},
        {"links": ["in->A->C->out, in->B->D->out", "A->E->D\nC<-E<-B"]},
        {"blocks": "parallel(series(A, C), series(B, D), series(A, E, D), series(B, E, C))"},
        {
            "links": ["in → A → p → out", "in → B → q → out"],
            "places": {"p": "parallel(C, series(E, D))", "q": "parallel(D; series(E; C))"},
        },
    ],
)
def test_the_bridge_however_it_is_written(keys):
    project = diagram_of(**keys)
    assert probability(project) == pytest.approx(0.02152, rel=1e-12)
    assert project_of(**to_plain(project)) == project


@pytest.mark.parametrize(
    ("shows", "blocks", "expected"),
    [
        ("success", "series(A, B)", 0.19),
        ("failure", "series(A, B)", 0.19),
        ("failure-paths", "series(A, B)", 0.01),
        ("success", "parallel(A, B)", 0.01),
        ("failure", "parallel(A, B)", 0.01),
        ("failure-paths", "parallel(A, B)", 0.19),
        ("success", "atleast(2, A, B, C, D)", 0.0037),
        ("failure", "atleast(2, A, B, C, D)", 0.0523),
        ("failure-paths", "atleast(2, A, B, C, D)", 0.0523),
        ("success", "parallel(series(A, C), series(B, C))", 0.109),
        ("success", "A", 0.1),
    ],
)
def test_what_a_diagram_shows(shows, blocks, expected):
    assert probability(diagram_of(shows=shows, blocks=blocks)) == pytest.approx(expected)


def test_a_block_can_be_a_gate_or_a_diagram_and_the_whole_a_top():
    project = project_of(
        events={name: {"probability": 0.1} for name in ("A", "B", "left pump")},
        gates={"G": 'A | "left pump"'},
        diagrams={
            "TOP": {"shows": "success", "links": ["in -> G -> out", "in -> INNER -> out"]},
            "INNER": {"shows": "failure", "blocks": 'series(B, "left pump")'},
        },
        conditions={"FC": {"severity": "minor", "top": "TOP"}},
    )
    assert list(ssakit.analyze(project).tops) == ["TOP"]
    assert probability(project) == pytest.approx(0.109)


def connected(arcs, passable, needs):
    reached = {"in"}
    while more := {
        place
        for place in passable - reached
        if sum((source, place) in arcs for source in reached) >= needs.get(place, 1)
    }:
        reached |= more
    return "out" in reached


def random_network(draw):
    """Its keys, arcs and the event at each place. Every place is on a chain from in to out."""
    places = [f"p{index}" for index in range(draw.randint(5, 11))]
    junctions = [place for place in places[1:] if draw.random() < 0.2]
    held = {place: draw.choice("ABCDEFG") for place in places if place not in junctions}
    links, arcs = [], set()
    for place in places[2:-2]:
        middle = draw.sample([place, draw.choice(places)], 2)
        chain = ["in", draw.choice(places[:2]), *middle, draw.choice(places[-2:]), "out"]
        for source, target in itertools.pairwise(chain):
            two_way = draw.random() < 0.2
            links.append(f"{source} {'<->' if two_way else '->'} {target}")
            arcs |= {(source, target), (target, source)} if two_way else {(source, target)}
    linked = {place for arc in arcs for place in arc}
    junctions = [place for place in junctions if place in linked]
    held = {place: name for place, name in held.items() if place in linked}
    return {"links": links, "junctions": junctions, "places": held}, arcs, held


def outcomes(chances):
    for states in itertools.product((True, False), repeat=len(chances)):
        pairs = list(zip(chances.items(), states, strict=True))
        weight = math.prod(p if failed else 1 - p for (_, p), failed in pairs)
        yield {name for (name, _), failed in pairs if failed}, weight


@pytest.mark.parametrize("shows", ["success", "failure-paths"])
def test_random_networks_agree_with_connectivity(shows):
    compared = 0
    for seed in range(80):
        draw = random.Random(seed)
        keys, arcs, held = random_network(draw)
        chances = {name: draw.uniform(0.05, 0.6) for name in sorted(set(held.values()))}
        passes = {
            frozenset(failed): connected(
                arcs,
                {"out", *keys["junctions"]}
                | {p for p, name in held.items() if (name in failed) == (shows != "success")},
                {},
            )
            for failed, _ in outcomes(chances)
        }
        try:
            project = project_of(
                events={name: {"probability": p} for name, p in chances.items()},
                diagrams={"TOP": {"shows": shows, **keys}},
            )
        except InputError:
            idle = (all(passes[s] == passes[s | {name}] for s in passes) for name in chances)
            assert not chances or any(idle), seed
            continue
        fails = shows != "success"
        expected = sum(w for failed, w in outcomes(chances) if passes[frozenset(failed)] == fails)
        assert probability(project) == pytest.approx(expected, rel=1e-9), seed
        compared += 1
    assert compared > 50


@pytest.mark.parametrize(("shows", "votes", "needed"), [("success", 3, 3), ("failure", 3, 2)])
def test_a_vote_in_a_network(shows, votes, needed):
    chains = ["in A B v", "A C v", "in D v", "in E v F out", "D G out"]
    arcs = {arc for chain in chains for arc in itertools.pairwise(chain.split())}
    links = [chain.replace(" ", " -> ") for chain in chains]
    project = diagram_of("ABCDEFG", 0.3, shows, links=links, votes={"v": votes})
    expected = sum(
        weight
        for failed, weight in outcomes(dict.fromkeys("ABCDEFG", 0.3))
        if not connected(arcs, {"v", "out", *"ABCDEFG"} - failed, {"v": needed})
    )
    assert probability(project) == pytest.approx(expected)


def test_a_network_with_a_great_many_paths_has_small_logic():
    stages = 12
    links = ["in -> x0", "in -> y0", f"x{stages} -> out", f"y{stages} -> out"]
    for n in range(stages):
        links += [f"x{n} -> A{n} -> x{n + 1}", f"y{n} -> B{n} -> y{n + 1}"]
        links += [f"x{n + 1} <-> E{n} <-> y{n + 1}"] * (n + 1 < stages)
    names = [f"{kind}{n}" for kind in "ABE" for n in range(stages)][:-1]
    junctions = [f"{side}{n}" for side in "xy" for n in range(stages + 1)]
    project = diagram_of(names, links=links, junctions=junctions)
    gates = fault_tree(project, []).gates.values()
    assert sum(1 for gate in gates for _ in gate.logic.walk()) < 40 * len(names)
    both, one = 1.0, 0.0
    for _ in range(stages):
        both, one = 0.81 * both, 0.18 * both + 0.9 * one
        both, one = both + 0.9 * one, 0.1 * one
    assert probability(project) == pytest.approx(1 - both - one, rel=1e-9)


def test_a_long_chain_is_one_gate():
    names = [f"B{index}" for index in range(3000)]
    project = diagram_of(names, links=" -> ".join(["in", *names, "out"]))
    assert [str(gate.logic) for gate in fault_tree(project, []).gates.values()] == [
        " | ".join(names)
    ]


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({}, "it is empty"),
        ({"blocks": "series(A, AA)"}, "diagram TOP uses AA, which is not defined. Did you mean A?"),
        ({"blocks": "series(A, TOP)"}, "TOP -> TOP"),
        ({"blocks": "paralel(A, B)"}, "Did you mean parallel?"),
        ({"blocks": "A & B"}, "Write series(A, B)"),
        ({"blocks": "series(A, B"}, "ends where a comma or ) should follow"),
        ({"blocks": "atleast(3, A, B)"}, "at least 3 out of 2"),
        ({"blocks": "atleast(A, B)"}, "starts with a whole number"),
        ({"blocks": "series(" * 200 + "A" + ")" * 200}, "nested more than 100 deep"),
        ({"blocks": "A", "links": "in -> A -> out"}, "both blocks and links"),
        ({"links": "in -> A"}, "no link touches out"),
        ({"links": "IN -> A -> out"}, "no link touches in. Did you mean IN?"),
        ({"links": ["in -> A", "B -> out"]}, "its ends are not connected"),
        ({"links": ["in -> A -> out", "B -> A"]}, "no path leads from in to B"),
        ({"links": ["in -> A -> out", "A -> B"]}, "no path leads from B to out"),
        ({"links": ["in -> A -> out", "A <-> B"]}, "B can have no effect"),
        ({"links": ["in -> A -> B -> out", "A -> out"]}, "B can have no effect"),
        ({"links": ["in -> A -> out", "in -> out"]}, "no block on the way"),
        ({"links": ["in -> A -> out -> B"]}, "out -> B points backwards"),
        ({"links": ["in -> A B -> out"]}, "in 'in -> A B -> out', expected -> or <->"),
        ({"links": ["in -> A -> v -> out"], "votes": {"v": 2}}, "at least 2 out of 1"),
        ({"links": ["in -> A <-> v -> out"], "votes": {"v": 1}}, "vote v is in a loop"),
        ({"links": "in -> x -> out", "junctions": "x", "places": {"x": "A"}}, "already a junction"),
    ],
)
def test_a_bad_diagram_has_one_clear_error(keys, words):
    with pytest.raises(InputError) as caught:
        project_of(
            events={"A": {"probability": 0.1}, "B": {"probability": 0.1}},
            gates={"USER": "TOP"},
            diagrams={"TOP": {"shows": "success", **keys}},
        )
    assert len(caught.value.problems) == 1
    assert words in str(caught.value)


def test_what_it_shows_is_never_assumed():
    with pytest.raises(InputError, match="does not say what it shows"):
        project_of(events=["A"], diagrams={"TOP": {"blocks": "A"}})


def test_a_diagram_cannot_have_the_name_of_an_event():
    with pytest.raises(InputError, match="TOP is a diagram here, and the event TOP at"):
        diagram_of(["A", "TOP"], blocks="A")


def test_the_parts_of_a_network_leave_the_names_of_events_alone():
    links = [link.replace("A", "TOP.1") for link in BRIDGE]
    project = diagram_of(["TOP.1", *"BCDE"], links=links, junctions=["x", "y"])
    assert probability(project) == pytest.approx(0.02152)


def test_a_network_past_the_limit_is_refused():
    names = [f"B{index}" for index in range(150)]
    links = [f"{a} <-> {b}" for a, b in itertools.combinations(names, 2)]
    with pytest.raises(InputError, match="Split it into several diagrams"):
        diagram_of(names, links=["in -> B0", "B1 -> out", *links])
