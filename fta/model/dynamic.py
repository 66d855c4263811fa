"""What dynamic gates tie together, and where they may stand.

A dependency, a sequence or an exclusion acts wherever it is written, and a spare gate takes its
spare whether or not the top uses that gate. So more can bear on a top than lies under it.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property

from fta.foundation.graphs import reached
from fta.foundation.problems import InputError, Message, Problem
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.model.events import Event, EventKind
from fta.model.formula import Formula, Operation, Operator, Reference
from fta.model.tree import FaultTree, Gate

_DEPENDENCIES = (Operator.DEPENDENCY, Operator.PROBABLE_DEPENDENCY)


def operator_of(gate: Gate) -> Operator | None:
    return gate.logic.operator if isinstance(gate.logic, Operation) else None


def is_constraint(gate: Gate) -> bool:
    """Whether the gate acts on its inputs, and so need not be used by any other."""
    return isinstance(gate.logic, Operation) and gate.logic.operator.is_constraint


def never_fails(gate: Gate) -> bool:
    return is_constraint(gate) and operator_of(gate) is not Operator.SEQUENCE


def dynamic_gates(tree: FaultTree) -> list[Gate]:
    return [gate for gate in tree.gates.values() if gate.logic.is_dynamic()]


def typed_orders(formula: Formula) -> list[Operation]:
    """The priority ANDs that have an order factor."""
    orders = (each for each in formula.operations() if each.operator is Operator.PRIORITY_AND)
    return [operation for operation in orders if operation.order_factor != 1]


def chance_of(tree: FaultTree, gate: Gate) -> Event:
    """That the trigger of a ``pdep`` takes effect. It is no failure, and so no barrier."""
    assert isinstance(gate.logic, Operation)
    event = Event(
        name=f"{gate.name}.chance",
        label=f"{gate.logic.inputs[0]} → {', '.join(map(str, gate.logic.inputs[1:]))}",
        kind=EventKind.CONDITION,
        probability=gate.logic.order_factor,
        location=gate.at("logic"),
    )
    if tree.events.get(event.name) == event and event.name not in tree.used:
        return event  # The tree has been solved before.
    return replace(event, name=tree.free_name(event.name))


class Ties:
    """The dynamic gates of a valid tree, and what each of them acts on."""

    def __init__(self, tree: FaultTree) -> None:
        self.tree = tree
        self.gates = {gate.name: gate for gate in dynamic_gates(tree)}
        self._scopes: dict[str, list[str]] = {}
        self._gates_of: dict[str, list[Gate]] = {}

    @cached_property
    def chances(self) -> dict[str, Event]:
        """For each ``pdep``."""
        likely = (g for g in self.gates.values() if operator_of(g) is Operator.PROBABLE_DEPENDENCY)
        return {gate.name: chance_of(self.tree, gate) for gate in likely}

    @cached_property
    def _acting(self) -> tuple[dict[str, list[str]], dict[str, list[str]]]:
        """For each name, the gates that act on it: always, and only while it waits as a spare."""
        always, waiting = defaultdict(list), defaultdict(list)
        for gate in self.gates.values():
            for operation in gate.logic.operations():
                later = [name for item in operation.inputs[1:] for name in item.names()]
                if operation.operator in _DEPENDENCIES:
                    acted_on = later
                elif operation.operator is Operator.SEQUENCE:
                    acted_on = self.tree.under(*later)
                elif operation.operator is Operator.EXCLUSION:
                    acted_on = self.tree.under(*operation.names())
                else:
                    acted_on = []
                for name in acted_on:
                    always[name].append(gate.name)
                if operation.operator is Operator.SPARE:
                    for name in (*self.tree.under(*later), *operation.inputs[0].names()):
                        waiting[name].append(gate.name)
        return always, waiting

    def scope(self, top: str) -> list[str]:
        """The top and all that can bear on it, each after those of its inputs that do."""
        if top not in self._scopes:
            self._scopes[top] = self._scope(top) if self.gates else self.tree.under(top)
        return self._scopes[top]

    def gates_of(self, top: str) -> list[Gate]:
        """The dynamic gates that bear on the top, or hang under it."""
        if self.gates and top not in self._gates_of:
            names = dict.fromkeys([*self.scope(top), *self.tree.under(top)])
            self._gates_of[top] = [self.gates[name] for name in names if name in self.gates]
        return self._gates_of.get(top, [])

    def _scope(self, top: str) -> list[str]:
        always, waiting = self._acting
        # What the top uses outside every spare is in use from the start, and waits for no gate.
        in_use = reached([top], self._used_at_once)
        found: set[str] = set()
        pending = [top]
        while pending:
            if (name := pending.pop()) not in found:
                found.add(name)
                pending += [*self._inputs(name), *always.get(name, ())]
                pending += () if name in in_use else waiting.get(name, ())
                pending += (g for spare in self._spares(name) for g in waiting.get(spare, ()))
        order = [name for name in self.tree.under(top, *sorted(found)) if name in found]
        return [*(self.chances[name].name for name in order if name in self.chances), *order]

    def _inputs(self, name: str) -> Iterable[str]:
        """A dependency that merely hangs under a gate brings nothing with it."""
        if name in self.gates and operator_of(gate := self.gates[name]) in _DEPENDENCIES:
            assert isinstance(gate.logic, Operation)
            return gate.logic.inputs[0].names()
        inputs = self.tree.inputs.get(name, ())
        return [n for n in inputs if n not in self.gates or not never_fails(self.gates[n])]

    def _used_at_once(self, name: str) -> Iterable[str]:
        if name not in self.gates:
            return self._inputs(name)
        return set(_outside_spares(self.gates[name].logic)).intersection(self._inputs(name))

    def _spares(self, name: str) -> Iterator[str]:
        for operation in self.gates[name].logic.operations() if name in self.gates else ():
            if operation.operator is Operator.SPARE:
                yield from (name for item in operation.inputs[1:] for name in item.names())


def _outside_spares(formula: Formula) -> Iterator[str]:
    if isinstance(formula, Reference):
        yield formula.name
    elif isinstance(formula, Operation):
        for item in formula.inputs[: 1 if formula.operator is Operator.SPARE else None]:
            yield from _outside_spares(item)


def refusal_of(gate: Gate, method: Text) -> InputError:
    message = Message(
        "unsupported",
        "{title} is dynamic, and {method} cannot express order or spares. Use `ssakit analyze` "
        "for it, or keep the model as YAML or a workbook.",
        title=gate.title,
        method=method,
    )
    return InputError(Problem(gate.at("logic"), message))


def refuse_dynamic(tree: FaultTree, top: str, method: Text) -> None:
    """For a method that knows only Boolean logic."""
    if gates := Ties(tree).gates_of(top):
        raise refusal_of(gates[0], method)


def check_as_written(tree: FaultTree) -> Iterator[Problem]:
    """What is spelt out as Boolean logic cannot rest on a dynamic gate."""
    ties = Ties(tree)
    for event in tree.events.values() if ties.gates else ():
        if event.monitor and (gates := ties.gates_of(event.monitor)):
            message = Message(
                "unsupported",
                "the monitor of {title} depends on the dynamic gate {name}. Give it a static "
                "monitor, or write the order as pand(MONITOR, FAILURE, order=exact).",
                title=event.title,
                name=gates[0].name,
            )
            yield Problem(event.at("monitor"), message)
    for own in tree.gates.values() if ties.gates else ():
        for operation in typed_orders(own.logic):
            if operation.is_dynamic() or any(map(ties.gates_of, operation.names())):
                message = Message(
                    "unsupported",
                    "{title} has an order factor, and a dynamic gate bears on its inputs. Write "
                    "order=exact in place of the factor.",
                    title=own.title,
                )
                yield Problem(own.at("logic"), message)


def check_dynamic(tree: FaultTree, tops: Iterable[str]) -> Iterator[Problem]:
    """What has no meaning here, in a tree that has no undefined name and no cycle."""
    gates = dynamic_gates(tree)
    silent = {gate.name for gate in gates if never_fails(gate)}
    for name in sorted(silent.intersection(tops)):
        yield _misplaced(tree.gates[name], tree.gates[name])
    for gate in tree.gates.values() if silent else ():
        for part in gate.logic.walk():
            inputs = part.inputs if isinstance(part, Operation) else ()
            if isinstance(part, Operation) and part.operator is Operator.OR:
                continue
            for item in inputs or (part,) * (part is gate.logic):
                if isinstance(item, Reference) and item.name in silent:
                    yield _misplaced(tree.gates[item.name], gate)
    for gate in gates:
        for operation in gate.logic.operations():
            if operation.operator.is_dynamic and (fault := _fault_of(tree, gate, operation)):
                yield Problem(gate.at("logic"), fault)
    yield from _idle_dormancies(tree, gates)


def _misplaced(constraint: Gate, user: Gate) -> Problem:
    message = Message(
        "bad-logic",
        "{title} ({operator}) acts on its inputs, and never fails itself. Use it nowhere, or only "
        "as an input of an OR.",
        title=constraint.title,
        operator=operator_of(constraint),
    )
    return Problem(user.at("logic"), message)


def _fault_of(tree: FaultTree, gate: Gate, operation: Operation) -> Message | None:
    operator = operation.operator
    if operator.is_constraint and operation is not gate.logic:
        return Message(
            "bad-logic",
            "{title} has {operator} inside its logic. Make that a gate of its own.",
            title=gate.title,
            operator=operator,
        )
    for name in tree.under(*operation.names()):
        event = tree.events.get(name)
        if event and event.frequency is not None:
            return Message(
                "unsupported",
                "{title} is dynamic, and has the initiator {name} under it. Give that a rate.",
                title=gate.title,
                name=name,
            )
    watched = operation.inputs[:1] if operator in _DEPENDENCIES else operation.inputs
    below = [tree.gates.get(n) for n in tree.under(*(n for i in watched for n in i.names()))]
    parts = [*watched, *(inner.logic for inner in below if inner)]
    if any(part.has_negation() for part in parts):
        return Message(
            "unsupported",
            "{title} is dynamic, and has NOT, XOR or a detected failure under it, which has no "
            "moment of failing. Move that above the gate.",
            title=gate.title,
        )
    if operator in _DEPENDENCIES:
        return _fault_of_dependents(tree, gate, operation)
    return None


def _fault_of_dependents(tree: FaultTree, gate: Gate, operation: Operation) -> Message | None:
    for item in operation.inputs[1:]:
        if not isinstance(item, Reference):
            return Message(
                "bad-logic",
                "{title} takes a trigger, and then only the names of what it fails.",
                title=gate.title,
            )
        below = (tree.events[name] for name in tree.under(item.name) if name in tree.events)
        if item.name in tree.gates and any(
            e.check_interval or e.part_of or e.hidden for e in below
        ):
            return Message(
                "unsupported",
                "{title} fails {name}, which has a monitor or a common cause, or is a gate with "
                "latent failures under it. Nothing says when it would be repaired. Name plain "
                "events, or put the trigger in an OR with it.",
                title=gate.title,
                name=item.name,
            )
    return None


def _idle_dormancies(tree: FaultTree, gates: list[Gate]) -> Iterator[Problem]:
    spares = (
        name
        for gate in gates
        for operation in gate.logic.operations()
        if operation.operator is Operator.SPARE
        for item in operation.inputs[1:]
        for name in item.names()
    )
    waiting = set(tree.under(*spares))
    idle = [
        event
        for event in tree.events.values()
        if event.dormancy not in (None, 1) and event.name not in waiting and not event.part_of
    ]
    if idle:
        message = Message(
            "left-out",
            "these events have a dormancy, but are no spare of any gate, so their full rate is "
            "used: {names}.",
            names=some_of(event.name for event in idle),
        )
        yield Problem(idle[0].at("dormancy"), message, "warning")
