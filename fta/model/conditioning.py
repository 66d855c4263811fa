"""The conditioning events of inhibit gates and priority ANDs."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence, Set
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Annotated

from fta.foundation.problems import InputError, Message, Problem
from fta.foundation.records import Mark
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.model.events import Event, EventKind
from fta.model.formula import Formula, Operation, Operator, Reference
from fta.model.substitution import Additions, any_of, substituted
from fta.model.tree import FaultTree, Gate


@dataclass(frozen=True, kw_only=True)
class OutcomeGate(Gate):
    """A monitored failure, or an outcome of one. It arises with its ``parts``, not its monitor."""

    parts: Annotated[tuple[str, ...], Mark.DERIVED] = ()

    @property
    def title(self) -> Text:
        """The one name in its logic that can be undefined is the monitor, so messages say that."""
        return Text("the key monitor")


def mark_inhibit_conditions(tree: FaultTree) -> FaultTree:
    """Class the rateless events of each inhibit gate's condition as conditions, not failures.

    Counted as failures, they would hide the single failure that they enable.
    """
    names = [
        name
        for gate in tree.gates.values()
        for operation in gate.logic.operations()
        if operation.operator is Operator.INHIBIT
        for condition in operation.inputs[-1:]
        for name in condition.names()
    ]
    return tree.updated(
        replace(event, kind=EventKind.CONDITION, enables=True)
        for name in tree.under(*names)
        if (event := tree.events.get(name)) and event.is_failure and not event.arises_over_time
    )


def _priority_ands(tree: FaultTree, names: Sequence[str]) -> Iterator[tuple[Gate, Operation]]:
    for name in names:
        if gate := tree.gates.get(name):
            for operation in gate.logic.operations():
                if operation.operator is Operator.PRIORITY_AND:
                    yield gate, operation


def _causes(tree: FaultTree, formula: Formula) -> set[str]:
    """The names whose coming about can make the formula come about."""
    found, pending = set(), list(formula.names())
    while pending:
        if (name := pending.pop()) not in found:
            found.add(name)
            gate = tree.gates.get(name)
            pending += gate.parts if isinstance(gate, OutcomeGate) else tree.inputs.get(name, ())
    return found


def _simultaneous(tree: FaultTree, operation: Operation) -> list[str]:
    """The events that may bring about two of a priority AND's inputs at once.

    A condition with a fixed probability holds from the start, so it does that only where it
    needs no failure.
    """
    uses = Counter(name for item in operation.inputs for name in tree.under(*item.names()))
    causes = _causes(tree, operation)
    events = (tree.events[n] for n, count in uses.items() if count > 1 and n in tree.events)
    shared = [event for event in events if event.state is None and event.name in causes]

    def is_standing(event: Event) -> bool:
        return not event.can_fail and not event.arises_over_time

    def leaf(name: str, plain: bool) -> bool | None:
        event = tree.events.get(name)
        if event is None or event.state is not None:
            return event.state if event else None
        return plain and is_standing(event)

    if any(map(is_standing, shared)):
        value_of = Additions(tree).variant(tree.under(*operation.names()), "", leaf)
        if sum(substituted(item, value_of) is True for item in operation.inputs) < 2:
            shared = [event for event in shared if not is_standing(event)]
    return [event.name for event in shared]


def has_simultaneous_inputs(tree: FaultTree, gate: Gate) -> bool:
    """Whether the gate has an order factor that some event sets aside."""
    return any(o.order_factor != 1 and _simultaneous(tree, o) for o in gate.logic.operations())


def with_order_events(tree: FaultTree) -> FaultTree:
    """Turn each order factor below 1 into a condition under its gate, as ARP4761 draws it.

    The same sequence with the same factor is one event, wherever it is written. Failures that come
    together are in any order, so the factor counts only while no event of two inputs has occurred.
    """
    orders: dict[Formula, Event] = {}
    taken: set[str] = set()
    changed: dict[str, Gate] = {}
    for gate, operation in _priority_ands(tree, list(tree.gates)):
        if operation.order_factor == 1:
            continue
        changed[gate.name] = gate
        if operation not in orders:
            name = tree.free_name(f"{gate.name}.order")
            while name in taken:
                name = tree.free_name(name + "'")
            taken.add(name)
            orders[operation] = Event(
                name=name,
                label=" → ".join(map(str, operation.inputs)),
                kind=EventKind.CONDITION,
                probability=operation.order_factor,
                order_of=operation.names(),
                location=gate.at("logic"),
            )

    def spell_out(formula: Formula) -> Formula:
        if not isinstance(formula, Operation):
            return formula
        inputs = tuple(map(spell_out, formula.inputs))
        if formula in orders:
            in_order = any_of(
                *map(Reference, (orders[formula].name, *_simultaneous(tree, formula)))
            )
            assert isinstance(in_order, Formula)
            return Operation(Operator.AND, (*inputs, in_order))
        return replace(formula, inputs=inputs)

    gates = [replace(gate, logic=spell_out(gate.logic)) for gate in changed.values()]
    return tree.updated([*orders.values(), *gates]) if orders else tree


def orders_settled_by(tree: FaultTree, events: Iterable[Event], failed: Set[str]) -> list[str]:
    """The order factors among ``events`` that earn no credit once these failures are given.

    A factor is the chance of an order among failures that are still to come.
    """
    return [e.name for e in events if e.order_of and not failed.isdisjoint(tree.under(*e.order_of))]


def order_notes(tree: FaultTree, names: Sequence[str]) -> Iterator[Text]:
    """State the order factor of each priority AND among ``names``, which are under one top."""
    weighted = []
    for gate, operation in _priority_ands(tree, names):
        yield Text(
            "Priority AND {gate} is computed as an AND times its order factor, {factor}.",
            gate=gate.name,
            factor=operation.order_factor,
        )
        if operation.order_factor != 1:
            weighted.append((gate, operation, set(tree.under(*operation.names()))))
            if shared := _simultaneous(tree, operation):
                yield Text(
                    "The inputs of {gate} share {events}. Failures that come together are in any "
                    "order, so its order factor counts as 1 once one of these has occurred.",
                    gate=gate.name,
                    events=some_of(shared),
                )
    for (gate, one, below), (other_gate, other, other_below) in combinations(weighted, 2):
        if one != other and len(set(one.inputs) & set(other.inputs)) > 1:
            message = Message(
                "unsupported",
                "gates {name} and {other_name} put the same inputs in order under one top. Their "
                "order factors are not independent, so the result could be too low. Join them into "
                "one gate, or remove the factors.",
                name=gate.name,
                other_name=other_gate.name,
            )
            raise InputError(Problem(other_gate.at("logic"), message))
        if one != other and below & other_below:
            yield Text(
                "The order factors of {gates} are taken as independent, although these gates "
                "share events.",
                gates=(gate.name, other_gate.name),
            )
