"""What results show, and the names by which scripts reach them."""

import inspect
import math
import pickle
import re

import pytest

import ssakit
from fta import solver
from ssakit.cli.main import build_parser

YAML = """
events: {A: {rate: 1e-3, assumption: A guess.}, B: {rate: 1e-3, check_interval: 5}}
gates: {TOP: A & B}
conditions: {FC: {severity: major, top: TOP}}
"""
TOOLS = {
    "sweep": lambda p, **limits: ssakit.sweep(p, {"A": [1e-4]}, rules=True, **limits),
    "tornado": ssakit.tornado,
    "solve": lambda p, **limits: ssakit.solve(p, "A", choices=[1e-3, 1e-2], **limits),
    "budget": ssakit.budget,
    "dispatch": ssakit.dispatch,
    "diff": lambda p, **limits: ssakit.diff(p, p.with_values({"TOP": "A | B"}), **limits),
}
FLAGS = {"sweep": ["--vary", "A=1e-4"], "solve": ["--vary", "A", "--choices", "1e-3"]}


@pytest.fixture
def project(write):
    return ssakit.load(write(YAML))


@pytest.fixture
def budgets(monkeypatch):
    """The limits that each solver was given."""
    seen, start = set(), solver.Solver.__init__

    def noting(self, *arguments, **keywords):
        start(self, *arguments, **keywords)
        seen.add((self.limits.seconds, self.limits.megabytes))

    monkeypatch.setattr(solver.Solver, "__init__", noting)
    return seen


@pytest.mark.parametrize("name", TOOLS)
def test_the_limits_reach_every_solver_of_a_design_tool(name, project, budgets, cli, write):
    TOOLS[name](project, time_limit=77, memory_limit=88)
    files = [write(YAML)] * (2 if name == "diff" else 1)
    cli(name, *files, *FLAGS.get(name, []), "--time-limit", "55", "--memory-limit", "66")
    assert budgets == {(77, 88), (55, 66)}


@pytest.mark.parametrize("name", TOOLS)
def test_a_design_result_has_its_json_fields_and_the_page_names_them(name, project, root):
    result = pickle.loads(pickle.dumps(TOOLS[name](project)))
    page = (root / "docs" / "python.md").read_text(encoding="utf-8")
    for field, value in result.to_json().items():
        entries = getattr(result, field)
        inner = list(value[0]) if isinstance(value, list) and value and field != "notes" else []
        assert all(hasattr(entries[0], key) for key in inner)
        assert [key for key in (field, *inner) if f"`{key}`" not in page] == []


def test_the_page_has_the_signature_of_every_function(root):
    page = (root / "docs" / "python.md").read_text(encoding="utf-8")
    for name in ssakit.__all__:
        if inspect.isfunction(function := getattr(ssakit, name)):
            written = re.search(rf"`{name}\((.*?)\)`", page)[1]
            written = written.replace("LIMITS", "time_limit, memory_limit")
            keywords = [word.partition("=")[0].strip(" *") for word in written.split(",")]
            assert list(filter(None, keywords)) == list(inspect.signature(function).parameters)


@pytest.mark.parametrize("name", [*TOOLS, "analyze", "check", "paths", "verify"])
def test_each_keyword_is_a_flag(name, capsys):
    with pytest.raises(SystemExit):
        build_parser(name).parse_args([name, "--help"])
    flags = set(re.findall(r"--(?:no-)?([\w-]+)", capsys.readouterr().out))
    keywords = set(inspect.signature(getattr(ssakit, name)).parameters)
    assert {k.replace("_", "-") for k in keywords} - flags <= {"project", "listed", "executor"}


@pytest.mark.parametrize("function", [ssakit.analyze, ssakit.check])
def test_a_printed_result_shows_its_assumptions(project, function):
    result = function(project)
    assert "A guess." in repr(result)
    assert "A guess." in result._repr_html_()


def test_an_analysis_shows_what_was_asked_for(project):
    assert "Birnbaum" in ssakit.analyze(project, importance=True)._repr_html_()
    assert "importance" not in ssakit.analyze(project).tables


def test_a_condition_is_found_by_its_id_or_its_place(project):
    conditions = ssakit.check(project).conditions
    assert conditions["FC"] is conditions[0]


def test_a_column_of_yes_and_no_can_select_rows(project):
    frame = ssakit.sweep(project, {"A": [1e-4, 1e-1]}).table()
    assert frame[frame["Objectives met"]]["A"].tolist() == [1e-4]


def test_an_element_prints_only_the_keys_that_it_was_given(project):
    assert repr(project.events["B"]) == "Event(name='B', rate=0.001, check_interval=5.0)"
    assert repr(project.gates["TOP"]) == "Gate(name='TOP', logic='A & B')"


def test_solve_says_its_answer_first(project, cli, write):
    assert repr(TOOLS["solve"](project)).startswith("The highest A that passes")
    printed = cli("solve", write(YAML), "--vary", "A", "--choices", "1e-3,1e-2").out
    assert printed.startswith("The highest A")
    assert printed.count("The highest A") == 1


def test_a_budget_hands_back_a_project_that_meets_it():
    found = ssakit.budget(
        ssakit.build(conditions={"FC": {"severity": "major", "top": ssakit.event("A")}})
    )
    assert found.budgeted.events["A"].rate == pytest.approx(1e-5, rel=2e-3)
    assert found.check.passed
    assert ssakit.check(found.budgeted).passed


def test_a_budget_requires_the_model_that_it_rests_on():
    states = {"ok": {"to": {"one": 2e-7}}, "one": {"to": {"dead": 1e-7}}, "dead": {"failed": True}}
    checks = {"test": {"interval": 100, "restores": {"one": "ok"}}}
    built = ssakit.build(
        ssakit.gate("TOP", ssakit.event("A") | "PAIR"),
        flight={"hours": 1, "life_hours": 1000},
        markov={"PAIR": {"states": states, "checks": checks}},
        conditions={"FC": {"severity": "major", "top": "TOP"}},
    )
    assert [r.kind for r in ssakit.budget(built).requirements if r.subject == "PAIR"] == ["model"]


def test_a_diagram_can_name_a_standby_group():
    built = ssakit.build(
        standby={"PUMPS": {"mode": "cold", "rate": 0.1, "spares": 1}},
        events={"FAN": {"probability": 0.5}},
        diagrams={"COOL": {"shows": "success", "blocks": "parallel(PUMPS, FAN)"}},
    )
    figure = ssakit.analyze(built).tops["COOL"].probability.exact
    assert figure == pytest.approx(0.5 * (1 - 1.1 * math.exp(-0.1)))
    assert "The data of PUMPS are varied only on request." in ssakit.tornado(built).notes


def test_a_script_is_warned_on_its_own_line_as_a_command_would_warn():
    elements = ssakit.event("SPARE"), ssakit.gate("TOP", ssakit.event("A"))
    with pytest.warns(ssakit.InputWarning) as caught:
        ssakit.analyze(ssakit.build(elements).with_elements(ssakit.event("OTHER")))
    assert [warning.filename for warning in caught] == [__file__] * 3
    for warning, words in zip(caught, ["SPARE is not", "OTHER is not", "no data: A"], strict=True):
        assert words in str(warning.message)


def test_a_basis_may_be_a_file(project, tmp_path, write):
    path = tmp_path / "own.yaml"
    path.write_text("name: Own\nclasses: {major: {objective: 1e-8}}", encoding="utf-8")
    for basis in (path, str(path)):
        assert ssakit.check(project, basis=basis).conditions["FC"].objective == 1e-8
    assert not ssakit.check(ssakit.load(write(YAML), basis=path)).passed


def test_a_drawing_is_saved_in_the_format_of_its_name(project, tmp_path):
    drawing = ssakit.draw(project, "TOP")
    drawing.save(tmp_path / "tree.dot")
    drawing.save(tmp_path / "sheets")
    assert "digraph" in (tmp_path / "tree.dot").read_text(encoding="utf-8")
    assert (tmp_path / "sheets" / "TOP.svg").read_text(encoding="utf-8") == drawing.sheets[
        "TOP.svg"
    ]


def test_rams_exits_with_0_when_a_requirement_is_missed(cli, write):
    path = write("predictions: {UNIT: {parts: {R: {rate: 1e-3}}, required: {mtbf: 2000}}}")
    outcome = cli("rams", path, "--json")
    assert (outcome.status, outcome.json["passed"]) == (0, False)
