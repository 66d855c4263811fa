"""The DOT files that ssakit writes, whose nodes carry their logic in attributes."""

import re
from collections import defaultdict

from fha.serialization.nodes import Entries, Node, Scalar, node_of
from fta.foundation.problems import InputError, Message, Problem
from fta.model.formula_parser import FormulaError, parse_formula
from importers.dot.syntax import Graph
from importers.dot.syntax import Node as DotNode

_PREFIX = "ssakit_"


def is_own(graph: Graph) -> bool:
    return "ssakit" in graph.attributes


def own_document(graph: Graph, problems: list[Problem]) -> Node:
    """The gates and events, in the project format."""
    if graph.attributes["ssakit"] != "tree":
        message = Message(
            "bad-file",
            "this is a picture that ssakit drew, and it does not hold the logic. Give the files "
            "that it was drawn from.",
        )
        raise InputError(Problem(graph.location, message))
    sections: dict[str, dict[str, tuple[Scalar, Node]]] = {"gates": {}, "events": {}}
    for node in graph.nodes.values():
        keys = _keys(node)
        if name := keys.pop("name", ""):
            section = sections["gates" if "logic" in keys else "events"]
            section.setdefault(name, (Scalar(name, node.location), node_of(keys, node.location)))
    _check_unchanged(graph)
    at = graph.location
    message = Message(
        "assumed",
        "ssakit drew this tree. Its logic is read from the ssakit_logic attributes, not from the "
        "labels, and it holds no failure data. For figures, give the files that it was drawn from.",
    )
    problems.append(Problem(at, message, "warning"))
    entries: list[tuple[Scalar, Node]] = [
        (Scalar(key, at), Entries([*found.values()], at)) for key, found in sections.items()
    ]
    doubts = [text for key, text in _keys(graph).items() if key.startswith("doubt_")]
    return Entries([*entries, (Scalar("doubts", at), node_of(doubts, at))], at)


def _check_unchanged(graph: Graph) -> None:
    """An edge or node that was added or removed by hand would show, but not be read."""
    below: dict[str, list[str]] = defaultdict(list)
    for edge in graph.edges:
        below[edge.tail].append(edge.head)
    names = {key: _keys(node).get("name") for key, node in graph.nodes.items()}
    explained = set()
    for key, node in graph.nodes.items():
        if not names[key]:
            continue
        drawn, pending = set(), list(below[key])
        explained.add(key)
        while pending:
            item = pending.pop()
            if names[item] or item in explained or not below[item]:
                drawn.add(names[item])
            else:
                explained.add(item)
                pending += below[item]
        if drawn != _names_in(_keys(node).get("logic", "")):
            raise _changed(key, node)
    if added := [key for key in graph.nodes if key not in explained]:
        raise _changed(added[0], graph.nodes[added[0]])


def _names_in(logic: str) -> set[str] | None:
    try:
        return set(parse_formula(logic).names()) if logic else set()
    except FormulaError:
        return None


def _changed(key: str, node: DotNode) -> InputError:
    message = Message(
        "bad-drawing",
        "ssakit drew this tree, and it was changed at {key}, so that the picture and the logic "
        "differ. Make the change in the files that it was drawn from.",
        key=key,
    )
    return InputError(Problem(node.location, message))


def _keys(node: DotNode | Graph) -> dict[str, str]:
    return {
        key.removeprefix(_PREFIX): re.sub(r"\\([\\n])", _unescaped, value)
        for key, value in node.attributes.items()
        if key.startswith(_PREFIX)
    }


def _unescaped(escape: re.Match[str]) -> str:
    return "\n" if escape[1] == "n" else "\\"
