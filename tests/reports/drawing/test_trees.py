import random
from collections import Counter
from dataclasses import replace

import pytest
from models import project_of, random_sections, tree_of
from svg_sheets import Sheet, sheets

import ssakit
from fta.model.formula import Operation, Reference
from fta.results import GateResult, PerFlightHour, Probability
from reports.drawing.pages import draw, sheets_of
from reports.drawing.symbols import Symbol
from reports.language import Language

OPERATORS = {
    Symbol.AND: "and",
    Symbol.OR: "or",
    Symbol.VOTE: "atleast",
    Symbol.XOR: "xor",
    Symbol.NOT: "not",
    Symbol.INHIBIT: "inhibit",
    Symbol.PRIORITY_AND: "pand",
}
WORDS = ["pump", "fails", "to", "гидросистема", "отказ", "W" * 24, "unannunciated", "2"]


def drawn(project, top=None, **choices):
    return draw(ssakit.analyze(project, top, gates=True), **choices)


def only_sheet(project, **choices):
    (page,) = drawn(project, **choices)
    return Sheet(page.svg)


def as_written(formula):
    if isinstance(formula, Reference):
        return formula.name
    assert isinstance(formula, Operation)
    return (formula.operator, formula.votes, [as_written(each) for each in formula.inputs])


def as_drawn(all_sheets, named):
    """The logic of each named gate, found by following connectors and transfers."""
    opened = [
        (number, node, inputs)
        for number, sheet in enumerate(all_sheets, 1)
        for node in sheet.nodes
        if (inputs := sheet.inputs_of(node))
    ]

    def further(node):
        return next((text for text in node.texts if text.startswith("Further")), None)

    def home(transfer):
        (found,) = [
            entry
            for entry in opened
            if (entry[0], entry[1].name) == (transfer.sheet, transfer.name)
            and further(entry[1]) == further(transfer)
        ]
        return found

    def inputs_of(entry):
        for node in entry[2]:
            if node.sheet:
                target = home(node)
                if further(node):
                    yield from inputs_of(target)
                else:
                    yield node.name if node.name in named else logic(target)
            elif node.name in named:
                yield node.name
            elif node.name:
                yield logic(next(each for each in opened if each[1] is node))

    def logic(entry):
        gate, inputs = entry[1], list(inputs_of(entry))
        if gate.symbol is None:
            return inputs[0]
        votes = int(gate.texts[-1].split("/")[0]) if gate.symbol is Symbol.VOTE else 0
        return (OPERATORS[gate.symbol], votes, inputs)

    gates = [entry for entry in opened if entry[1].name in named and not further(entry[1])]
    assert max(Counter(entry[1].name for entry in gates).values()) == 1, "a gate is drawn twice"
    return {entry[1].name: logic(entry) for entry in gates}


def assert_faithful(project, pages):
    read = sheets(page for page in pages if page.kind == "tree")
    assert [fault for sheet in read for fault in sheet.faults() + sheet.struck_through()] == []
    written = {name: as_written(gate.logic) for name, gate in project.gates.items()}
    assert as_drawn(read, {*project.gates, *project.events}) == written


def sprawling_project(seed):
    """Too large for one sheet, with shared gates, wide gates and labels of every length."""
    pick = random.Random(seed)

    def label():
        return " ".join(pick.choices(WORDS, k=pick.choice([0, 2, 3, 5, 5, 9, 40 * (seed % 2)])))

    events = {f"E{n}": {"label": label(), "rate": 1e-6} for n in range(30)}
    names, gates = list(events), {}
    for number in range(16):
        inputs = pick.sample(names[-12:], 2) + pick.sample(names, pick.choice([0, 0, 1, 2, 4, 13]))
        inputs = list(dict.fromkeys(inputs))
        a, b, listed = *inputs[:2], ", ".join(inputs)
        logic = pick.choice(
            [
                *[" | ".join(inputs)] * 3,
                " & ".join(inputs),
                f"atleast(2, {listed})",
                f"pand({listed})",
                f"inhibit({a}, {b})",
                f"xor({a}, ~{b}) | and({listed})",
                a,
            ]
        )
        gates[f"G{number}"] = {"label": label(), "logic": logic}
        names.append(f"G{number}")
    return project_of(events=events, gates=gates)


@pytest.mark.parametrize("seed", range(12))
def test_a_random_tree_is_drawn_as_written(seed):
    project = project_of(**random_sections(seed))
    assert_faithful(project, drawn(project))


@pytest.mark.parametrize("seed", range(6))
def test_a_paged_tree_is_drawn_as_written(seed):
    project = sprawling_project(seed)
    pages = drawn(project, paper=["a4", "letter", "fit"][seed % 3])
    assert_faithful(project, pages)


@pytest.mark.parametrize(("name", "lang"), [("brakes", "en"), ("radar", "ru"), ("altimeter", "ru")])
def test_nothing_in_an_example_is_clipped_or_tiny(examples, name, lang):
    pages = drawn(ssakit.load(examples / f"{name}.yaml"), language=Language(lang), highlight=True)
    for svg in [page.svg for page in pages] + [page.picture for page in pages]:
        sheet = Sheet(svg)
        assert sheet.faults() + sheet.struck_through() == []


def test_baobab1_is_drawn_as_written(public_data):
    project = ssakit.load(public_data / "aralia" / "baobab1.xml")
    assert_faithful(project, draw(ssakit.analyze(project, cut_sets=False)))


def wide_project(count, operator):
    event = {"label": "The hydraulic unit fails to deliver", "rate": 1.234e-6, "check_interval": 50}
    events = {f"UNIT_{n}": event for n in range(count)}
    top = {"label": "Any of the hydraulic units fails", "logic": operator.format(", ".join(events))}
    return project_of(flight=2, gates={"TOP": top}, events=events)


@pytest.mark.parametrize(("paper", "lang"), [("a4", "en"), ("letter", "ru")])
def test_forty_inputs_fit_one_sheet(paper, lang):
    project = wide_project(40, "or({})")
    pages = drawn(project, paper=paper, language=Language(lang), highlight=True)
    assert len(pages) == 1
    assert_faithful(project, pages)


def test_a_wider_vote_goes_on_over_sheets_as_one_gate():
    project = wide_project(100, "atleast(2, {})")
    pages = drawn(project)
    assert len(pages) > 1
    assert_faithful(project, pages)
    assert "2/100" in Sheet(pages[0].svg).text


def test_a_tree_deeper_than_the_stack_is_drawn():
    gates = {f"G{n}": f"G{n + 1} | A" for n in range(1200)} | {"G1200": "A"}
    pages = drawn(project_of(gates=gates, events={"A": {"probability": 0.1}}), highlight=True)
    assert {name for page in pages for name in page.names} == {*gates, "A"}


@pytest.mark.parametrize(("paper", "size"), [("a4", (297, 210)), ("Letter", (279.4, 215.9))])
def test_sheets_have_the_size_of_the_paper(paper, size):
    area = only_sheet(tree_of("A | B", A=0.1, B=0.1), paper=paper).area
    assert (area.right / 72 * 25.4, area.bottom / 72 * 25.4) == pytest.approx(size, abs=0.01)


def test_a_subtree_of_two_tops_is_drawn_once_and_cited_both_ways():
    gates = {"ONE": "SHARED & A", "TWO": "SHARED | A", "SHARED": "B & C"}
    pages = drawn(project_of(gates=gates, events={name: {} for name in "ABC"}))
    one, two = sheets(pages)
    assert two.named("B") == []
    assert "Sheet 1" in two.named("SHARED")[0].texts
    assert "2" in one.named("SHARED")[0].texts
    assert '<a href="ONE.svg">' in pages[1].svg
    assert [page.number for page in sheets_of(pages, "TWO")] == [2, 1]


def test_a_latent_event_shows_its_interval_and_its_time_at_risk():
    latent = {"rate": 1e-6, "check_interval": 1000, "exposure": 0.5}
    sheet = only_sheet(tree_of("A & B", flight=5, A=latent, B=0.1))
    (drawn,) = (node for node in sheet.nodes if node.name == "A")
    assert drawn.texts[-2:] == ["T = 1000 h", "t = 0.5 h"]


def test_events_show_their_symbols_and_data():
    sheet = only_sheet(
        tree_of(
            "inhibit(pand(A, B, factor=0.5), WET) | U & H",
            flight=5,
            A={"rate": 1e-6, "check_interval": 1000},
            B={"mtbf": 1e4, "exposure": 0.5},
            WET=0.999985,
            U={"kind": "undeveloped", "probability": 0.25},
            H={"kind": "house", "state": True},
        )
    )
    seen = {node.name: (node.symbol, node.texts[1:]) for node in sheet.nodes}
    # A is failed for 502.5 h on average, and B is at risk for 0.5 h.
    assert seen["A"] == (Symbol.BASIC, ["P = 5.023e-04", "λ = 1e-06/h", "T = 1000 h"])
    assert seen["B"] == (Symbol.BASIC, ["P = 5e-05", "λ = 1e-04/h", "t = 0.5 h"])
    assert seen["WET"] == (Symbol.CONDITION, ["P = 0.99999"])
    assert seen["U"] == (Symbol.UNDEVELOPED, ["P = 0.25"])
    assert seen["H"] == (Symbol.HOUSE, ["true"])
    assert seen[None][0] is Symbol.CONDITION
    assert seen[None][1][-1] == "Order factor 0.5"
    assert "House event H is true." in sheet.text


def test_an_event_is_marked_only_in_the_tree_that_repeats_it():
    gates = {"ONE": "(A | C) & (B | C)", "TWO": "A & C"}
    one, two = sheets(drawn(project_of(gates=gates, events={name: {} for name in "ABC"})))
    assert [node.name for node in one.nodes if "R" in node.texts] == ["C", "C"]
    assert [node.name for node in two.nodes if "R" in node.texts] == []


def test_a_missing_number_is_not_drawn_as_zero():
    events = {"A": {"probability": 0.1}, "B": {"probability": 0.2}, "C": {}}
    sheet = only_sheet(project_of(gates={"TOP": "AB | C", "AB": "A & B"}, events=events))
    figures = {node.name: node.texts[-1] for node in sheet.nodes}
    assert [figures[name] for name in ("TOP", "C", "AB")] == [*["P is not known"] * 2, "P = 0.02"]
    assert "these events have no data: C" in sheet.text
    assert "per flight hour" not in sheet.text


def test_a_tree_without_numbers_has_no_figures():
    sheet = only_sheet(tree_of("A & B", A={}, B={}), highlight=True)
    assert [node.texts for node in sheet.nodes] == [["TOP"], ["A"], ["B"]]
    assert "a smallest cut set of TOP: A & B" in sheet.text


def test_development_errors_alone_have_no_figure():
    error = {"kind": "development-error"}
    sheet = only_sheet(tree_of("A & B", A=error, B=error))
    assert "= 0" not in sheet.text
    assert sheet.named("A")[0].texts == ["A", "Development error"]


@pytest.mark.parametrize(
    ("bounds", "per_flight", "per_hour"),
    [
        ((1.239e-5, 4.561e-5), "1.23e-05 ≤ P ≤ 4.57e-05", "6.19e-06 ≤ Q ≤ 2.29e-05"),
        ((0.0, 4.561e-5), "P ≤ 4.57e-05", "Q ≤ 2.29e-05"),
    ],
)
def test_bounds_are_drawn_as_bounds_and_rounded_outwards(bounds, per_flight, per_hour):
    analysis = ssakit.analyze(tree_of("A & B", flight=2, A=0.1, B=0.1), gates=True)
    figures = {"probability": Probability(bounds=bounds), "per_flight_hour": PerFlightHour()}
    top = replace(analysis.tops["TOP"], gates={"TOP": GateResult("TOP", **figures)}, **figures)
    sheet = Sheet(draw(replace(analysis, tops={"TOP": top}))[0].svg)
    assert sheet.named("TOP")[0].texts[-1] == per_flight
    assert f"{per_hour} per flight hour" in sheet.text
    assert sheet.faults() == []


@pytest.mark.parametrize(("per_flight", "figure"), [(False, "1.00004e-09"), (True, "2e-09")])
def test_the_heading_has_the_figure_that_is_judged(per_flight, figure):
    condition = {"severity": "catastrophic", "top": "A", "per_flight": per_flight}
    events = {"A": {"probability": 2.00008e-9}}
    sheet = only_sheet(project_of(flight=2, events=events, conditions={"FC-1": condition}))
    assert f"Q = {figure} per flight hour" in sheet.text
    assert "FC-1 (Catastrophic)" in sheet.text


def test_every_sheet_of_a_tree_owns_up_to_its_assumptions():
    events = {f"E{n}": {"probability": 0.1, "assumption": "Guessed " * 9} for n in range(90)}
    first, *later = sheets(drawn(project_of(gates={"TOP": " | ".join(events)}, events=events)))
    listed = first.text.count(": Guessed")
    # One more note says that the flight's length is assumed.
    assert f"which the report lists: {90 - listed + 1}." in first.text
    assert later
    assert all("The notes on sheet 1 apply." in sheet.text for sheet in later)
    assert first.faults() == []


def test_the_highlight_follows_the_most_probable_cut_set():
    gates = {"TOP": "LEFT & RIGHT", "LEFT": "A | BOTH", "RIGHT": "B | C", "BOTH": "B & D"}
    events = {n: {"probability": p} for n, p in zip("ABCD", [0.1, 0.2, 0.01, 0.01], strict=True)}
    project = project_of(gates=gates, events=events)
    sheet = only_sheet(project, highlight=True)
    assert {node.name for node in sheet.nodes if node.lit} == {"TOP", "LEFT", "RIGHT", "A", "B"}
    assert "cut set of TOP: A & B, with P = 0.02." in sheet.text
    assert not any(node.lit for node in only_sheet(project).nodes)


def test_the_parts_of_one_event_say_how_they_differ():
    pump = {"label": "Pump", "rate": 1e-5}
    project = project_of(
        gates={"TOP": "A & B | C.undetected | D.covered"},
        events={
            "A": pump,
            "B": pump,
            "C": {**pump, "monitor": "M", "coverage": 0.9, "check_interval": 100},
            "M": {"rate": 1e-6, "check_interval": 100},
            "D.covered": pump,
        },
        common_causes={"G": {"members": ["A", "B"], "beta": 0.1}},
    )
    nodes = [node for sheet in sheets(drawn(project)) for node in sheet.nodes if node.box]
    labels = {node.name: " ".join(node.texts[: node.texts.index(node.name)]) for node in nodes}
    assert labels["A"] == labels["D.covered"] == "Pump"
    assert labels["A[alone]"] == "Pump (independent failure)"
    assert labels["G[A, B]"] == "Common cause"
    assert labels["C.undetected"] == "Pump (undetected)"
    assert labels["C.uncovered"] == "Pump (not covered by monitoring)"
    assert labels["C.missed"] == "Pump (hidden if the monitor has failed)"
