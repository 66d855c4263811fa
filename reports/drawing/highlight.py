"""The most probable cut set of a top, and the gates through which it acts."""

from collections.abc import Collection
from typing import NamedTuple

from fta.foundation.text import Text
from fta.model.events import Event
from fta.results import TopResult
from reports.drawing.nodes import Node, Nodes


class Highlight(NamedTuple):
    keys: frozenset[str] = frozenset()
    notes: tuple[Text, ...] = ()


def highlight_of(top: TopResult, nodes: Nodes) -> Highlight:
    """Nothing is marked in a tree that has no cut set."""
    if top.cut_sets is None or not top.cut_sets.listed:
        return Highlight()
    first = top.cut_sets.listed[0]
    events = " & ".join(first.events) or Text("(no event is needed)")
    if first.probability is None:
        note = Text("In red, a smallest cut set of {top}: {events}.", top=top.name, events=events)
    elif any(_is_error(nodes.get(name)) for name in first.events):
        note = Text("In red, a cut set of {top}: {events}.", top=top.name, events=events)
    elif not top.cut_sets.complete:
        note = Text(
            "In red, the most probable of the cut sets that were kept for {top}: {events}, with "
            "P = {probability}.",
            top=top.name,
            events=events,
            probability=first.probability,
        )
    else:
        note = Text(
            "In red, the most probable cut set of {top}: {events}, with P = {probability}.",
            top=top.name,
            events=events,
            probability=first.probability,
        )
    return Highlight(_acting(nodes, top.name, frozenset(first.events)), (note,))


def _is_error(node: Node | None) -> bool:
    element = node and node.element
    return isinstance(element, Event) and element.is_development_error


def _acting(nodes: Nodes, top: str, cut_set: Collection[str]) -> frozenset[str]:
    """The nodes that occur, and that lead to the top through others that do."""
    occurs: dict[str, bool] = {}
    pending = [top]
    while pending:
        node = nodes[pending[-1]]
        if unknown := [key for key in node.below if key not in occurs]:
            pending += unknown
        else:
            occurs[pending.pop()] = _occurs(node, [occurs[key] for key in node.below], cut_set)
    acting: set[str] = set()
    pending = [top]
    while pending:
        key = pending.pop()
        if occurs[key] and key not in acting:
            acting.add(key)
            pending += nodes[key].below
    # Under a NOT or an XOR, an event of the set may act through a gate that does not occur.
    return frozenset(acting).union(cut_set)


def _occurs(node: Node, inputs: list[bool], cut_set: Collection[str]) -> bool:
    if isinstance(node.element, Event):
        return node.key in cut_set or node.element.state is True
    return all(inputs) if node.operation is None else node.operation.holds(inputs)
