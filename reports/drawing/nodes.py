"""A fault tree as it is drawn: one node for each gate, nested formula and event."""

from collections import Counter, defaultdict
from collections.abc import Collection, Container, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import assert_never

from fha.analysis.tops import Analysis
from fha.expansion.tree import fault_tree
from fta.foundation.text import Text
from fta.model.events import Event, EventKind
from fta.model.formula import Formula, Operation, Operator, Reference
from fta.model.tree import FaultTree, Gate
from reports.drawing import captions
from reports.drawing.symbols import Symbol, holds
from reports.language import Language


def gate_symbol(operator: Operator) -> Symbol:
    match operator:
        case Operator.AND:
            return Symbol.AND
        case Operator.OR:
            return Symbol.OR
        case Operator.ATLEAST:
            return Symbol.VOTE
        case Operator.XOR:
            return Symbol.XOR
        case Operator.NOT:
            return Symbol.NOT
        case Operator.INHIBIT:
            return Symbol.INHIBIT
        case Operator.PRIORITY_AND | Operator.ORDERED_AND:
            return Symbol.PRIORITY_AND
        case Operator.PRIORITY_OR:
            return Symbol.PRIORITY_OR
        case Operator.SPARE:
            return Symbol.SPARE
        case Operator.DEPENDENCY | Operator.PROBABLE_DEPENDENCY:
            return Symbol.DEPENDENCY
        case Operator.SEQUENCE:
            return Symbol.SEQUENCE
        case Operator.EXCLUSION:
            return Symbol.EXCLUSION
        case _:
            assert_never(operator)


def event_symbol(kind: EventKind) -> Symbol:
    match kind:
        case EventKind.BASIC:
            return Symbol.BASIC
        case EventKind.UNDEVELOPED | EventKind.DEVELOPMENT_ERROR:
            return Symbol.UNDEVELOPED
        case EventKind.HOUSE:
            return Symbol.HOUSE
        case EventKind.CONDITION:
            return Symbol.CONDITION
        case _:
            assert_never(kind)


@dataclass(frozen=True, kw_only=True)
class Node:
    """A box and the symbol under it. Its text is already in the drawing's language."""

    key: str
    """Unique among the nodes. For a gate or an event, it is the name."""
    name: str
    alias: str = ""
    """The name as it is shown, where a language has its own word for a part of an event."""
    label: str = ""
    figure: str = ""
    letter: str = ""
    """What the figure is: P for a probability, and F for a frequency."""
    symbol: Symbol | None = None
    inscription: str = ""
    data: tuple[str, ...] = ()
    """The lines under an event's symbol, or beside a gate's."""
    inputs: tuple[str, ...] = ()
    side: str | None = None
    """The condition that stands beside the gate."""
    nested: bool = False
    """Part of a gate's formula. Its name stands in a box only where a transfer needs one."""
    tint: str | None = None
    """The colour behind the name, where there is no symbol to tell kinds of node apart."""
    latent: bool = False
    repeated: bool = False
    repeats: frozenset[str] = frozenset()
    """The events among its inputs that stand elsewhere too, in a tree that this gate is part of."""
    element: Gate | Event | None = None
    operation: Operation | None = None

    @property
    def tooltip(self) -> str:
        return ": ".join(filter(None, (self.alias or self.name, self.label)))

    @property
    def below(self) -> tuple[str, ...]:
        return self.inputs if self.side is None else (*self.inputs, self.side)


Nodes = Mapping[str, Node]


def reach(nodes: Nodes, top: str, closed: Container[str] = ()) -> list[Node]:
    """The top and all below it, level by level, each once, but nothing below a ``closed`` gate."""
    found, seen = [nodes[top]], {top}
    for node in found:
        for key in () if node.key in closed and node.key != top else node.below:
            if key not in seen:
                seen.add(key)
                found.append(nodes[key])
    return found


def acting_on(analysis: Analysis, top: str) -> list[str]:
    """The dynamic gates that bear on a top from outside it, and are under no other such gate."""
    solver = analysis.solver
    if not solver.is_dynamic(top):
        return []
    gates = [name for name in solver.below(top) if name in solver.tree.gates]
    drawn = {*solver.tree.under(top), *(n for gate in gates for n in solver.tree.inputs[gate])}
    return [name for name in gates if name not in drawn]


def tree_nodes(analysis: Analysis, language: Language) -> Nodes:
    """The nodes under all the analysed tops."""
    # The solver's own tree has priority ANDs rewritten as plain ones.
    tree = fault_tree(analysis.project, [])
    beside = [gate for top in analysis.tops for gate in acting_on(analysis, top)]
    names = tree.under(*analysis.tops, *beside)
    figures = captions.figures(analysis, tree, names)

    nodes: dict[str, Node] = {}
    for name in names:
        element = tree[name]
        if isinstance(element, Gate):
            nodes |= {node.key: node for node in _gate_nodes(element, tree, language)}
        else:
            nodes[name] = _event_node(element, analysis, language)
        if name in figures:
            letter, line = figures[name]
            nodes[name] = replace(nodes[name], figure=language(line), letter=letter)
        if (alias := language(name)) != name:
            nodes[name] = replace(nodes[name], alias=alias)
        if role := captions.role(name, analysis.project):
            nodes[name] = replace(nodes[name], label=_with_role(element.label, language(role)))
    for key, events in _repeats(nodes, analysis.tops).items():
        nodes[key] = replace(nodes[key], repeats=frozenset(events))
    return nodes


def _with_role(label: str, role: str) -> str:
    return f"{label} ({role})" if label else role[0].upper() + role[1:]


def _event_node(event: Event, analysis: Analysis, language: Language) -> Node:
    flight = analysis.project.flight
    return Node(
        key=event.name,
        name=event.name,
        label=event.label,
        symbol=event_symbol(event.kind),
        data=tuple(map(language, captions.event_data(event, flight))),
        latent=event.hours_between_checks(flight) is not None,
        element=event,
    )


def _gate_nodes(gate: Gate, tree: FaultTree, language: Language) -> Iterator[Node]:
    """The gate's node, and one named ``GATE/1``, ``GATE/2``... for each formula within it."""
    own = Node(key=gate.name, name=gate.name, label=gate.label, element=gate)
    if not isinstance(gate.logic, Operation):
        yield replace(own, inputs=gate.logic.names())
        return
    pending = [(own, gate.logic)]

    def key_of(formula: Formula) -> str:
        if isinstance(formula, Reference):
            return formula.name
        assert isinstance(formula, Operation)
        key = tree.free_name(f"{gate.name}/{len(pending)}")
        label = language(Text("Part of {gate}", gate=gate.name))
        pending.append(
            (Node(key=key, name=key, alias=language(key), label=label, nested=True), formula)
        )
        return key

    for node, operation in pending:
        inputs = tuple(map(key_of, operation.inputs))
        drawn = replace(
            node, symbol=gate_symbol(operation.operator), inputs=inputs, operation=operation
        )
        if operation.operator is Operator.INHIBIT:
            drawn = replace(drawn, inputs=inputs[:-1], side=inputs[-1])
        elif operation.operator is Operator.PRIORITY_AND:
            order = _order_node(tree.free_name(f"{node.key}/order"), operation, language)
            drawn = replace(drawn, side=order.key)
            yield order
        elif operation.operator is Operator.ORDERED_AND:
            drawn = replace(drawn, data=(language(Text("Exact order")),))
        elif operation.operator is Operator.PROBABLE_DEPENDENCY:
            chance = Text("{letter} = {value}", letter="p", value=float(operation.order_factor))
            drawn = replace(drawn, data=(language(chance),))
        elif operation.operator is Operator.ATLEAST:
            vote = f"{operation.votes}/{len(inputs)}"
            drawn = (
                replace(drawn, inscription=vote) if holds(vote) else replace(drawn, data=(vote,))
            )
        yield drawn


def _order_node(key: str, operation: Operation, language: Language) -> Node:
    return Node(
        key=key,
        name="",
        label=language(Text("The inputs occur in order, from left to right")),
        figure=language(Text("Order factor {factor}", factor=float(operation.order_factor))),
        symbol=Symbol.CONDITION,
    )


def _repeats(nodes: Nodes, tops: Collection[str]) -> Mapping[str, set[str]]:
    repeats: dict[str, set[str]] = defaultdict(set)
    events = {
        key: [each for each in node.below if not nodes[each].inputs] for key, node in nodes.items()
    }
    anywhere = Counter(event for used in events.values() for event in used)
    gates = {
        key: replace(node, inputs=tuple(k for k in node.below if nodes[k].inputs), side=None)
        for key, node in nodes.items()
        if node.inputs
    }
    # Trees share large subtrees, so each is searched only for events that could be repeated.
    shared = {key: [event for event in events[key] if anywhere[event] > 1] for key in gates}
    for top in gates.keys() & tops:
        links = [(gate.key, event) for gate in reach(gates, top) for event in shared[gate.key]]
        uses = Counter(event for _, event in links)
        for gate, event in links:
            if uses[event] > 1:
                repeats[gate].add(event)
    return repeats
