"""Gates in the narrow form that MEF solvers accept.

SCRAM refuses an AND or OR of one input, an input given twice, and a vote of one or of all.
Its release 0.16.2 also miscounts a vote when two inputs turn out to be the same function: it
takes two of (A, A, B) for B. So a vote whose inputs share events is written with AND and OR.
"""

from collections.abc import Sequence
from typing import assert_never
from xml.etree.ElementTree import Element

from fta.model.events import EventKind
from fta.model.formula import Formula, Operation, Operator, Reference, StaticOperator
from fta.model.tree import FaultTree
from reports.export.mef.markup import definition, node
from reports.export.mef.names import Identifiers

_MOST_GATES_FOR_A_VOTE = 2000


class GateWriter:
    """Writes the gates of a tree, with those that have to be added, into ``definitions``."""

    def __init__(self, tree: FaultTree, identifiers: Identifiers) -> None:
        self.definitions: list[Element] = []
        self.rewritten_votes: list[str] = []
        self._tree = tree
        self._identifiers = identifiers
        self._first_of_group = {name: group[0] for group in tree.exclusive for name in group}

    def add_gates(self) -> None:
        for name, gate in self._tree.gates.items():
            body = self._formula(gate.logic, name)
            identifier = self._identifiers[name]
            self.definitions.append(
                definition("gate", identifier, body, name, gate.label, gate.extra)
            )

    def add_top(self, name: str) -> None:
        """A gate that nothing uses, which is how a solver knows a top."""
        self._added(name, "top", self._reference(name))

    def add_exclusive(self, name: str, draws: Sequence[str]) -> None:
        """An event that occurs if its own draw, the last, does and no earlier one."""
        *earlier, own = (node("basic-event", name=draw) for draw in draws)
        body = _joined("and", [own, *(node("not", draw) for draw in earlier)])
        label = self._tree[name].label
        self.definitions.append(definition("gate", self._identifiers[name], body, name, label))

    def _added(self, owner: str, suffix: str, body: Element) -> Element:
        """Adds a gate, and gives a reference to it."""
        identifier = self._identifiers.fresh(f"{self._identifiers[owner]}-{suffix}")
        self.definitions.append(definition("gate", identifier, body))
        return node("gate", name=identifier)

    def _reference(self, name: str) -> Element:
        event = self._tree.events.get(name)
        if event is None or name in self._first_of_group:
            tag = "gate"
        else:
            tag = "house-event" if event.kind is EventKind.HOUSE else "basic-event"
        return node(tag, name=self._identifiers[name])

    def _formula(self, formula: Formula, gate: str) -> Element:
        if isinstance(formula, Reference):
            return self._reference(formula.name)
        assert isinstance(formula, Operation)
        tag, votes = _tag(formula.operator.static), formula.votes
        inputs = [self._formula(item, gate) for item in formula.inputs]
        if tag == "atleast" and votes in (1, len(inputs)):
            tag = "or" if votes == 1 else "and"
        if tag in ("and", "or"):
            return _joined(tag, inputs)
        small = votes * (len(inputs) - votes + 1) <= _MOST_GATES_FOR_A_VOTE
        if tag == "atleast" and small and self._overlap(formula.inputs):
            self.rewritten_votes.append(gate)
            return self._counted(votes, inputs, gate)
        seen = set()
        for index, item in enumerate(inputs):
            if item.get("name", index) in seen:
                inputs[index] = self._added(gate, "input", item)
            seen.add(item.get("name", index))
        return node(tag, *inputs, min=str(votes)) if tag == "atleast" else node(tag, *inputs)

    def _overlap(self, inputs: Sequence[Formula]) -> bool:
        seen: set[str] = set()
        for item in inputs:
            below = {self._first_of_group.get(n, n) for n in self._tree.under(*item.names())}
            if not seen.isdisjoint(below):
                return True
            seen |= below
        return False

    def _counted(self, votes: int, inputs: Sequence[Element], gate: str) -> Element:
        """At least k of the inputs so far: k before this one, or this one and k - 1 before it."""
        reached: dict[int, Element] = {}
        for count, item in enumerate(inputs, 1):
            latest = item if item.get("name") else self._added(gate, "input", item)
            before, reached = reached, {}
            for k in range(max(1, votes - (len(inputs) - count)), min(votes, count) + 1):
                ways = [_joined("and", _copies(latest, before.get(k - 1))), *_copies(before.get(k))]
                reached[k] = self._added(gate, f"{k}of{count}", _joined("or", ways))
        return reached[votes]


def _tag(operator: StaticOperator) -> str:
    match operator:
        case Operator.AND | Operator.INHIBIT | Operator.PRIORITY_AND:
            return "and"
        case Operator.OR | Operator.NOT | Operator.XOR | Operator.ATLEAST:
            return operator.value
        case _:
            assert_never(operator)


def _copies(*references: Element | None) -> list[Element]:
    return [node(item.tag, **item.attrib) for item in references if item is not None]


def _joined(tag: str, inputs: Sequence[Element]) -> Element:
    """An AND or OR with each named input once."""
    distinct = list({item.get("name", index): item for index, item in enumerate(inputs)}.values())
    return distinct[0] if len(distinct) == 1 else node(tag, *distinct)
