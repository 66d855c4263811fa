"""All that bears on one top, with one operator to a gate, and its constraints set apart."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from fta.foundation.graphs import depth_first, reached
from fta.foundation.records import FrozenMap
from fta.model.dynamic import Ties, is_constraint, never_fails
from fta.model.events import Event
from fta.model.formula import Formula, Operation, Operator, Reference
from fta.model.tree import FaultTree, Gate


class Step(NamedTuple):
    operator: Operator
    inputs: tuple[str, ...]
    votes: int = 0

    def renamed(self, names: Mapping[str, str]) -> "Step":
        return self._replace(inputs=tuple([names.get(name, name) for name in self.inputs]))

    @property
    def operation(self) -> Operation:
        return Operation(self.operator, tuple(map(Reference, self.inputs)), self.votes)


Steps = dict[str, Step]
NEVER, ALWAYS = Step(Operator.OR, ()), Step(Operator.AND, ())


class Logic:
    """``tree`` has an event for each order factor and for each chance of a dependency."""

    def __init__(self, ties: Ties, tree: FaultTree, top: str) -> None:
        self.tree, self.top, scope = tree, top, ties.scope(top)
        self.events = {name: tree.events[name] for name in scope if name in tree.events}
        self.steps: Steps = {}
        self.triggers: dict[str, list[str]] = defaultdict(list)
        """For each dependent event."""
        self.coins: list[tuple[str, str]] = []
        self.restrictions: list[Step] = []
        self.stand_ins: dict[str, str] = {}
        """For each gate that a trigger fails, an event that fails only so."""
        self._taken: set[str] = set()
        gates = [tree.gates[name] for name in scope if name in tree.gates]
        self._silent = {name for name, gate in ties.gates.items() if never_fails(gate)}
        used = {top}.union(*(tree.inputs[gate.name] for gate in gates))
        for gate in gates:
            if not is_constraint(gate) or (gate.name in used and not never_fails(gate)):
                self.steps[gate.name] = self._step(gate.name, gate.logic)
        if top in self._silent:
            self.steps[top] = NEVER
        for gate in filter(is_constraint, gates):
            self._add_constraint(gate, ties)
        # To be a trigger, with or without a chance, is not to be in use.
        coins = {coin for _, coin in self.coins}
        users = {
            name: step.inputs for name, step in self.steps.items() if coins.isdisjoint(step.inputs)
        }
        heads = {*users, *self.events}.difference(*users.values())
        self.awake = reached([top, *heads], self._woken_by)
        """What is in use from the start."""

    def new_name(self, after: str) -> str:
        name = after
        while name in self.tree or name in self._taken:
            name = f"{after}/{len(self._taken)}{name[len(after) :]}"
        self._taken.add(name)
        return name

    def of_kind(self, *operators: Operator) -> Steps:
        return {name: step for name, step in self.steps.items() if step.operator in operators}

    def as_tree(self, steps: Steps, tops: Sequence[str], more: Iterable[Event] = ()) -> FaultTree:
        """Static steps as a tree for the engine."""
        events = self.events | {event.name: event for event in more}
        names = in_order(steps, tops)
        return FaultTree(
            FrozenMap({name: events[name] for name in names if name not in steps}),
            FrozenMap({n: Gate(name=n, logic=steps[n].operation) for n in names if n in steps}),
            self.tree.exclusive,
        )

    def failed_with(self, events: Collection[str], but: str = "") -> set[str]:
        """All that these events fail, with no regard to order. The gate ``but`` stays sound."""
        failed = {*events, *(name for name, event in self.events.items() if event.state)}
        order = [name for name in in_order(self.steps, list(self.steps)) if name in self.steps]
        while True:
            for name in order:
                operator, inputs, votes = self.steps[name]
                holds = Operation(operator, (), votes).holds([item in failed for item in inputs])
                (failed.add if holds and name != but else failed.discard)(name)
            caused = {e for e, triggers in self.triggers.items() if not failed.isdisjoint(triggers)}
            if caused <= failed:
                return failed
            failed |= caused

    def _woken_by(self, name: str) -> Sequence[str]:
        step = self.steps.get(name, NEVER)
        return step.inputs[:1] if step.operator is Operator.SPARE else step.inputs

    def _named(self, owner: str, formula: Formula) -> str:
        if isinstance(formula, Reference):
            return formula.name
        self.steps[name := self.new_name(owner)] = self._step(owner, formula)
        return name

    def _step(self, owner: str, formula: Formula) -> Step:
        if not isinstance(formula, Operation):
            return Step(Operator.OR, formula.names())
        inputs = (self._named(owner, item) for item in formula.inputs)
        operator = Operator.AND if formula.operator is Operator.SEQUENCE else formula.operator
        return Step(operator, tuple([n for n in inputs if n not in self._silent]), formula.votes)

    def _add_constraint(self, gate: Gate, ties: Ties) -> None:
        logic = gate.logic
        assert isinstance(logic, Operation)
        if logic.operator in (Operator.SEQUENCE, Operator.EXCLUSION):
            own = self.steps.get(gate.name) if logic.operator is Operator.SEQUENCE else None
            inputs = (own or self._step(gate.name, logic)).inputs
            self.restrictions.append(Step(logic.operator, inputs))
            return
        trigger = self._named(gate.name, logic.inputs[0])
        if coin := ties.chances.get(gate.name):
            self.coins.append((trigger, coin.name))
            both = Step(Operator.AND, (trigger, coin.name))
            self.steps[trigger := self.new_name(gate.name)] = both
        for (name,) in (item.names() for item in logic.inputs[1:]):
            if name in self.steps and name not in self.stand_ins:
                body, event = self.new_name(name), Event(name=self.new_name(name), rate=0.0)
                self.steps[body] = self.steps[name]
                self.steps[name] = Step(Operator.OR, (body, event.name))
                self.events[event.name], self.stand_ins[name] = event, event.name
            if (name := self.stand_ins.get(name, name)) in self.events:
                self.triggers[name].append(trigger)

    def widened(
        self, steps: Steps, causes: Mapping[str, Sequence[str]]
    ) -> tuple[Steps, dict[str, str]]:
        """The steps with each name in an OR with its ``causes``, and the names of those ORs.

        Causes may form a loop, which fails nothing by itself. It is written out as often as it
        has causes, since each turn that changes anything adds one.
        """
        new = {name: self.new_name(name) for name in causes}
        found = {name: step.renamed(new) for name, step in steps.items()}
        ghosts = set(self.stand_ins.values())
        own = {new[name]: () if name in ghosts else (name,) for name in causes}
        extra = {new[name]: tuple([new.get(n, n) for n in causes[name]]) for name in causes}
        found |= {name: Step(Operator.OR, own[name] + extra[name]) for name in own}
        knot = _in_loops(found)
        turns = len({cause for name in knot for cause in extra.get(name, ()) if cause in knot})
        written, before = {name: found[name] for name in sorted(knot)}, dict[str, str]()
        for turn in range(turns + 1):
            names = {name: name if turn == turns else self.new_name(name) for name in written}
            for name, step in written.items():
                found[names[name]] = step.renamed(names)
                if name in own:
                    earlier = [before.get(n, n) for n in extra[name] if turn or n not in knot]
                    inputs = (*(names.get(n, n) for n in own[name]), *earlier)
                    found[names[name]] = Step(Operator.OR, inputs)
            before = names
        return found, new


def in_order(steps: Steps, tops: Sequence[str]) -> list[str]:
    """The tops and all below them, each after its inputs."""
    return depth_first(tops, lambda name, none: steps[name].inputs if name in steps else none)


def _in_loops(steps: Steps) -> set[str]:
    try:
        TopologicalSorter({name: step.inputs for name, step in steps.items()}).prepare()
    except CycleError:
        below = {
            n: reached(s.inputs, lambda x: steps.get(x, NEVER).inputs) for n, s in steps.items()
        }
        return {name for name in steps if name in below[name]}
    return set()
