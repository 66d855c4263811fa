"""What a script gets beyond figures: types that mypy can check, and a Graphviz graph."""

import graphviz
import pytest

import ssakit


def test_mypy_finds_a_misspelt_field_of_a_result(write, root, monkeypatch):
    api = pytest.importorskip("mypy.api")
    script = """
        import ssakit
        project = ssakit.load("p.yaml")
        value: float | None = ssakit.solve(project, "A").value
        ssakit.solve(project, "A").vlaue
        ssakit.dispatch(project).departures[0].pased
        """
    monkeypatch.chdir(root)
    out, _, _ = api.run(["--config-file=", "--follow-imports=silent", str(write(script, "s.py"))])
    errors = [line for line in out.splitlines() if ": error:" in line]
    assert ["vlaue" in errors[0], "pased" in errors[1], len(errors)] == [True, True, 2]


def test_a_tree_is_a_graphviz_graph_with_every_event():
    events = {name: {"rate": 1e-5} for name in ("PUMP", "VALVE", "OTHER")}
    project = ssakit.build(events=events, gates={"LOSS": "PUMP & VALVE", "REST": "OTHER"})
    graph = ssakit.to_graphviz(project, "LOSS")
    assert isinstance(graph, graphviz.Digraph)
    assert [name in graph.source for name in events] == [True, True, False]
