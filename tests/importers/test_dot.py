import itertools
import random

import pytest
from brute_force import holds
from outcomes import only_top, warnings_of

import ssakit
from fha.expansion.tree import fault_tree
from fha.serialization.plain import to_plain
from fta.foundation.problems import InputError, Location
from fta.model.formula import Reference
from importers.dot.syntax import parse_dot

DATA = 'A [p=0.1]; B [probability="0,1"]; C [label="C\\nP = 10%"];'


@pytest.fixture
def load(write):
    return lambda text, *others: ssakit.load(write(text, "tree.dot"), *others)


@pytest.mark.parametrize(
    "body",
    [
        "TOP [gate=and]; G1 [gate=or]; G2 [type=OR]; TOP -> {G1 G2}; G1 -> {A C}; G2 -> B, C",
        "TOP [gate=and]; G1 [gate=or]; G2 [gate=or]; {G1 G2} -> TOP; {A C} -> G1; {B C} -> G2",
        "TOP -> AND1 -> {OR1 OR2}; OR1 -> {A C}; OR2 -> {B C}",
        'TOP -> g -> {m1 m2}; m1 -> h -> {A C}; m2 -> i -> {B C}; g [label="AND", shape=house];'
        'h, i [label="≥1", shape=house]; m1 [label="Left lost"]; m2 [label="Right lost"]',
        'TOP [label="И: всё"]; x [label="Left (OR)"]; y [label=<<b>OR</b><br/>Right>];'
        "edge [dir=back]; TOP -> {x y}; x -> {A C}; y -> {B C}; A -> B [style=invis]",
        'TOP [shape=record, label="{<f0> Loss|AND}"]; g1, g2 [label="", image="img/or_gate.png"];'
        "j [shape=point]; TOP:f0:s -> j -> {g1 g2}; g1 -> {A C}; g2 -> {B C}",
        'TOP [label="2/2"]; TOP -> {OR1 OR2}; OR1 -> {A C}; OR2 -> {B c2};c2 [label="C\\nP = 10%"]',
        "TOP [gate=nor]; x, y [gate=nor]; TOP -> {x y}; x -> {A C}; y -> {B C};"
        "subgraph cluster_1 {label=Legend; AND -> basic; house [shape=house]}",
    ],
)
def test_the_usual_ways_to_write_a_tree(load, body):
    top = only_top(load(f"/* A tree. */ digraph {{ {DATA} {body} }}"))
    assert (top.name, top.probability.exact) == ("TOP", pytest.approx(0.109))
    assert [cut_set.events for cut_set in top.cut_sets.listed] == [("C",), ("A", "B")]


def test_an_undirected_tree_hangs_from_its_first_node(load):
    project = load("graph {\nTOP\nOR1 -- TOP; A -- OR1 -- AND1; B -- AND1 -- C\n" + DATA + "}")
    assert only_top(project).probability.exact == pytest.approx(0.109)


def test_a_no_break_space_from_a_web_page_parts_words(load):
    assert load("digraph { AND -> {A\xa0B};\xa0A\xa0[p=0.1] }").events["A"].probability == 0.1


def test_one_arrow_the_wrong_way_is_not_a_second_top(load):
    with pytest.raises(InputError, match='input of the box "TOP", the box "C'):
        load(f"digraph {{\nTOP -> OR1\nOR1 -> {{A B}}; C -> OR1\n{DATA} }}")


def test_a_gate_node_that_is_used_twice_is_reported(load):
    project = load("digraph { T -> OR -> {x y}; x -> AND -> {A B}; y -> AND -> {C D} }")
    assert "is one gate under" in warnings_of(project)


def test_two_tops_may_share_an_event(load):
    project = load("digraph { T1 -> AND1 -> {A S}; T2 -> OR1 -> {S B} }")
    tops = ssakit.analyze(project).tops
    assert {name: top.cut_sets.count for name, top in tops.items()} == {"T1": 1, "T2": 2}


@pytest.mark.parametrize("upwards", [False, True])
def test_random_trees_read_as_their_yaml(load, write, upwards):
    for seed in range(15):
        draw = random.Random(seed)
        chances = {f"E{n}": draw.uniform(0.1, 0.5) for n in range(6)}
        names, unused, gates = list(chances), [], {}
        lines = [f"{name} [p={chance}]" for name, chance in chances.items()]
        for name in ("G1", "G2", "G3", "TOP"):
            inputs = list(dict.fromkeys([*unused, *draw.sample(names, 3)]))
            word, call = draw.choice([("AND", "and("), ("OR", "or("), (">=2", "atleast(2, ")])
            gates[name], unused = f"{call}{', '.join(inputs)})", [name]
            lines.append(f'{name} [label="{name}\\n{word}"]')
            lines += (" -> ".join([name, item][:: -1 if upwards else 1]) for item in inputs)
            names.append(name)
        used = {name for logic in gates.values() for name in chances if name in logic}
        lines = [line for line in lines if line[0] != "E" or line[:2] in used]
        draw.shuffle(lines)
        drawn = load("digraph {\n" + "\n".join(lines) + "}")
        events = {name: {"probability": chances[name]} for name in used}
        written = ssakit.load(write(repr({"gates": gates, "events": events})))
        expected = only_top(written).probability.exact
        assert only_top(drawn).probability.exact == pytest.approx(expected), seed


@pytest.mark.parametrize(
    ("label", "expected"),
    [
        ("Pump fails\\nλ = 2·10⁻⁶ /h", {"rate": 2e-6}),
        ("Pump fails (rate=2e-6, τ = 500 h)", {"rate": 2e-6, "check_interval": 500}),
        ("Pump\\lfails\\lλ1=1,5E-06 1/ч\\l", {"rate": 1.5e-6}),
        ("Pump fails\\nP = 1e-5 per flight hour", {"rate": 1e-5}),
        ("Pump fails\\nP(t): 0.25", {"probability": 0.25}),
        ("Pump fails\\nR=0.999999", {"probability": 1e-6}),
        ("Pump fails\\nMTBF = 20 000 hours; exposure=0.5", {"mtbf": 20000, "exposure": 0.5}),
        ("Pump fails, λ = 150 FIT", {"fit": 150}),
    ],
)
def test_data_typed_in_a_label(load, label, expected):
    project = load(f'digraph {{ AND -> {{PUMP B}}; PUMP [label="{label}"] }}')
    assert to_plain(project)["events"]["PUMP"] == {"label": "Pump fails", **expected}


def test_kinds_order_and_factor(load):
    project = load("""digraph {
        TOP [gate=or]; TOP -> {P I U H}; U [shape=diamond]; H [shape=house, state=false]
        P [gate=pand, factor=0.5]; P -> B; P -> A
        I [label=INHIBIT]; I -> WET; I -> C; WET [kind=condition]
    }""")
    assert str(project.gates["P"].logic) == "pand(B, A, factor=0.5)"
    assert str(project.gates["I"].logic) == "inhibit(C, WET)"
    assert [project.events[name].kind for name in "UH"] == ["undeveloped", "house"]


@pytest.mark.parametrize(
    "text",
    [
        "digraph { shows=success; x, y [shape=point]; in -> A -> x -> C -> out;"
        "in -> B -> y -> D -> out; x -> E -> y [dir=both]; %s }",
        "digraph RBD { edge [arrowhead=none]; start -> {A B}; A -> {C E}; B -> {D E}; E -> {C D};"
        "{C D} -> end; %s }",
        'graph { label="Dependence diagram"; x, y [shape=point];'
        "in -- x [label=A]; in -- y [label=B]"
        "x -- out [label=C]; y -- out [label=D]; x -- y [label=E]; %.0s }",
        "digraph { shows=success; in -> {A B}; A -> C; B -> D; A -> e1 -> D; B -> e2 -> C;"
        "{C D} -> out; e1, e2 [name=E]; %.0s }",
    ],
)
def test_a_bridge(load, write, text):
    events = write("events:\n" + "".join(f"  {n}: {{probability: 0.1}}\n" for n in "ABCDE"))
    project = load(text % "A, B, C, D, E [p=0.1]", events)
    assert only_top(project).probability.exact == pytest.approx(0.02152)


def test_a_link_with_no_arrowhead_still_leads_one_way(load):
    project = load("""digraph RBD { j [shape=point]; in -> A; in -> X -> B -> D -> out
        {A B} -> j [arrowhead=none]; j -> C -> out }""")
    assert sorted(map("".join, ssakit.paths(project).tops["RBD"].listed)) == ["AC", "BCX", "BDX"]


@pytest.mark.parametrize("lang", ["en", "ru"])
def test_our_own_dot_reads_back(cli, write, load, tmp_path, lang):
    source = write("""
        events:
          {A: {probability: 0.1}, B: {rate: 1e-3}, 'C "1"': {probability: 0.2, label: 'a\\n OR'},
           Д: {probability: 0.3}, AND1: {probability: 0.4}, H: {kind: house, state: true}}
        gates:
          TOP: atleast(2, A, G & ~B, xor(Д, AND1), NET) | inhibit(G, H) & pand(A, B, factor=0.5)
          G: B | 'C "1"'
        diagrams:
          NET: {shows: success, links: [in -> A -> B -> out, in -> Д -> AND1 -> out, A -> AND1]}
    """)
    assert cli("draw", source, "-o", tmp_path / "top.dot", "--lang", lang).status == 0
    text = (tmp_path / "top.dot").read_text("utf-8")
    drawn, original = (fault_tree(p, []) for p in (load(text), ssakit.load(source)))
    names = [name for name in original.events if name != "H"]
    assert drawn.events.keys() == original.events.keys()
    for size in range(len(names) + 1):
        for failed in map(set, itertools.combinations(names, size)):
            assert len({holds(tree, Reference("TOP"), failed) for tree in (drawn, original)}) == 1
    assert "holds no failure data" in warnings_of(load(text))
    for edit in ('"G" -> "B"; "G" -> "NEW"', '"G" -> "A"', '"G" -> "B"; NEW'):
        with pytest.raises(InputError, match="the picture and the logic differ"):
            load(text.replace('"G" -> "B"', edit))


def test_a_vote_in_a_block_diagram_counts_what_it_shows(load):
    text = 'digraph { shows=%s; A, B, C, D [p=0.1]; in -> {A B C D} -> "2/4" -> out }'
    chances = [only_top(load(text % shows)).probability.exact for shows in ("success", "failure")]
    assert chances == pytest.approx([0.0037, 0.0523])


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("a -> b -> c", "no fault tree or block diagram"),
        ("T -> {A B}; A [p=0.1]", '"T" has 2 inputs but no gate'),
        ("T -> G -> {A B}; G [shape=invhouse]; A, B [p=0.1]", '"G" has 2 inputs but no gate'),
        ("T -> OR1 -> {A B AND2}", '"AND2" is a gate with no inputs'),
        ('OR -> {A B}\nC [label="Lost one", p=0.1]', ':2: the box "Lost one" is not connected'),
        ("OR -> {a b}; a, b [label=Sensor]", '"Sensor" is 2 of the inputs'),
        ('"2/3" -> {A B C D}', "votes among 3 inputs, but has 4"),
        ("T -> SEQ -> {A B}", "dynamic gate"),
        ("AND -> A; AND -> B [label=NOT]", "is marked NOT"),
        ('OR -> {A B}; A [label="Pump\\n1e-5"]', "could be a rate or a probability"),
        ('OR -> {A B}; A [label="λ=1e-5, T=100"]', "check interval or a time at risk"),
        ('OR -> {A B}; A [label="λ=0.2 per year"]', "0.2 per year, which is not a number"),
        ('OR -> {A B}; A [label="p=0.1", p=0.2]', "two values for probability"),
        ("OR -> {A B}; A [p=1.5]", "must be from 0 to 1"),
        ("in -> A -> out", "does not say clearly what it shows"),
        ("shows=success; A -> B", "needs a shape with the text in"),
        ("shows=success; in -> A -> out; A -> B", "no path leads from B to out"),
        ("shows=success; in -> Source -> A -> out", "several shapes for its end in"),
        ('shows=success; in -> {A B} -> C -> out; C [label="C (1/2)", p=0.1]', "cannot fail"),
        ("A -> B -> C; A, B, C [p=0.1]", "has failure data, but no fault tree"),
        ('AND -> {a b}; a [label="E1: bus"]; b [label="E1: power"]', "look alike"),
        ("T -> OR -> {A B}; C", '"C" is not connected'),
        ("T -> OR -> {A B}; g [label=AND]; g -> {C D}", "leads nowhere"),
        ("a -> \n -> b", ":2: the DOT has -> where a node"),
        ("a -- b", "has -- where -> should be"),
        ('a [label="open]', "is never closed"),
        ("{" * 200 + "}" * 200, "limit of 100 deep"),
        ("ssakit=picture; a -> b", "a picture that ssakit drew"),
    ],
)
def test_what_cannot_be_read_is_named(load, body, words):
    with pytest.raises(InputError) as caught:
        load(f"digraph {{ {body} }}")
    assert words in str(caught.value)


def test_what_is_left_out_is_named(load):
    project = load("""digraph {
        T [label="Loss\\nP=0.5"]; T -> OR -> {A B}; OR -> C [label=rarely]
        title [shape=plaintext, label="Issue B"]; A [rate=1e-6, chek_interval=100]
    }""")
    for words in ("its probability is not used", "rarely", "Issue B", "mean check_interval?"):
        assert words in warnings_of(project)


def test_a_deep_tree_and_a_wide_gate(load):
    deep = "".join(f"g{n} [label=OR]; g{n} -> {{E{n} g{n + 1}}}\n" for n in range(1200))
    wide = " ".join(f"W{n}" for n in range(1200))
    project = load(f"digraph {{ {deep} g1200 [label=OR]; g1200 -> {{ {wide} }} }}")
    assert only_top(project).cut_sets.count == 2400


def test_the_parser_agrees_with_graphviz():
    graphviz = pytest.importorskip("pygraphviz")
    text = r"""# a preprocessor line
        DiGraph "a b" { node [shape=box]; a; // a comment
          subgraph s { node [shape=circle, rate="1" + "e-5"];
            b -> {c; a} -> "d \"x\"" [w=1][v=-.5] }
          Отказ:n -> 1.10:p:sw; f [label=<a<br/>b>; tip="one \
two"]
        }"""
    (ours,), theirs = parse_dot(text, Location("test")), graphviz.AGraph(string=text)
    assert sorted((edge.tail, edge.head) for edge in ours.edges) == sorted(theirs.edges())
    for name in theirs.nodes():
        expected = {key: value for key, value in name.attr.to_dict().items() if value}
        for key in ("shape", "rate", "tip"):
            assert ours.nodes[name].attributes.get(key) == expected.get(key), (name, key)


def test_a_strict_graph_has_each_edge_once_and_a_subgraph_may_be_opened_again():
    text = """strict digraph {
        subgraph s { node [shape=circle] a }
        top -> subgraph s { b }
        top -> a [color=red]
    }"""
    (graph,) = parse_dot(text, Location("t.dot"))
    assert [(e.head, e.attributes) for e in graph.edges] == [("a", {"color": "red"}), ("b", {})]
    assert graph.nodes["b"].attributes == {"shape": "circle"}
