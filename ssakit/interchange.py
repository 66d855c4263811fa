"""Trees as SymPy expressions and NetworkX graphs."""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

from fha.expansion.tree import fault_tree, top_names
from fha.model.project import Project
from fta.foundation.problems import NOWHERE, raise_errors
from fta.foundation.text import Text
from fta.model.events import Event
from fta.model.formula import Operation
from fta.model.tree import FaultTree
from fta.solver import Solver
from ssakit import arguments
from ssakit.arguments import Names
from ssakit.logic import Logic

if TYPE_CHECKING:
    from networkx import DiGraph


def _tree_with(project: Project, tops: Iterable[str] | None) -> FaultTree:
    tree = fault_tree(project, [])
    raise_errors(
        tree.undefined(NOWHERE, Text("the call"), top) for top in tops or () if top not in tree
    )
    return tree


def _of_each(project: Project, top: Names | None, make: Callable[[Solver, str], object]) -> Any:
    tops = arguments.tops(project, top)
    solver = Solver(tree := _tree_with(project, tops), project.flight)
    made = {name: make(solver, name) for name in tops or top_names(project, tree)}
    return made.popitem()[1] if isinstance(top, str | Logic) else made


def to_sympy(project: Project, top: Names | None = None) -> Any:
    """The logic of ``top`` as a SymPy expression over its events.

    A list of tops, or None for all, gives a dictionary by name.
    """
    from fta import symbolic

    return _of_each(project, top, lambda solver, name: symbolic.to_sympy(solver.tree, name))


def sum_of_products(project: Project, top: Names | None = None) -> Any:
    """The logic of ``top`` as a minimal sum of products, in SymPy.

    A list of tops, or None for all, gives a dictionary by name.
    """
    from fta import symbolic

    return _of_each(project, top, symbolic.sum_of_products)


def to_networkx(project: Project, top: Names | None = None) -> "DiGraph[str]":
    """A graph with an edge from each gate to each of its inputs.

    Nodes have ``kind`` and ``label``, and gates also their ``logic``.
    """
    import networkx as nx

    tops = arguments.tops(project, top)
    tree = _tree_with(project, tops)
    graph: DiGraph[str] = nx.DiGraph()
    for name in [*tree.events, *tree.gates] if tops is None else tree.under(*tops):
        element = tree[name]
        if isinstance(element, Event):
            graph.add_node(name, kind=element.kind.value, label=element.label)
        else:
            kind = element.logic.operator.value if isinstance(element.logic, Operation) else "or"
            graph.add_node(name, kind=kind, label=element.label, logic=str(element.logic))
            graph.add_edges_from((name, used) for used in tree.inputs[name])
    return graph
