"""A top that depends on order, by the second route.

From the top down, a gate is split wherever its inputs have nothing in common. What cannot be split
is one piece: a state model if a dynamic gate bears on it, and else a top of the usual second route.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from itertools import combinations, product
from typing import NamedTuple

import numpy as np

from fha.design.verify import arithmetic
from fha.design.verify.cut_sets import MOST_CUT_SETS, Family, minimal
from fha.design.verify.deadline import Deadline, TooLargeError
from fha.design.verify.ordered_states import DEPENDENCIES, OrderedStates
from fha.design.verify.route import Route
from fha.design.verify.state_model import MOST_FLIGHTS
from fha.design.verify.timing import Flights, Series, cycle_of
from fha.design.verify.written import Written
from fha.model.project import Project
from fta.foundation.graphs import overlapping, reached
from fta.model.formula import Formula, Operation, Operator, Reference
from fta.model.tree import Gate


class _Vote(NamedTuple):
    votes: int
    inputs: "list[_Vote | Route | OrderedStates]"


class Reach:
    """What bears on a formula, in the project as written."""

    def __init__(self, project: Project) -> None:
        self._project = project
        self._dynamic = {n: g.logic for n, g in project.all_gates.items() if g.logic.is_dynamic()}

    def acting_on(self, formula: Formula) -> tuple[set[str], list[str]]:
        """All the names, and the dynamic gates among them."""
        names = self._under(*formula.names())
        in_use = reached(self._at_once(formula), self._used_by)
        while True:
            parts = [formula, *(self._dynamic[n] for n in names if n in self._dynamic)]
            spares = {n for part in parts for o in _spares(part) for n in _later(o)}
            waiting = (names - in_use) | spares
            new = [g for g in self._dynamic if g not in names and self._acts(g, names, waiting)]
            if not new:
                return names, [gate for gate in self._dynamic if gate in names]
            for gate in new:
                logic = self._dynamic[gate]
                assert isinstance(logic, Operation)
                needed = logic.inputs[0] if logic.operator in DEPENDENCIES else logic
                names |= {gate, *self._under(*needed.names())}

    def is_dynamic(self, formula: Formula) -> bool:
        if not self._dynamic:
            return False
        below = reached(formula.names(), self._written_inputs)
        return formula.is_dynamic() or not self._dynamic.keys().isdisjoint(
            below | self.acting_on(formula)[0]
        )

    def footprint(self, formula: Formula) -> set[str]:
        """The same names, with all that monitors, common causes and modes tie to them."""
        return reached(self.acting_on(formula)[0], self._tied_to)

    def _acts(self, gate: str, names: set[str], waiting: set[str]) -> bool:
        for operation in self._dynamic[gate].operations():
            if operation.operator in DEPENDENCIES:
                acted_on, among = set(_later(operation)), names
            elif operation.operator is Operator.SPARE:
                acted_on = self._under(*_later(operation)).union(operation.inputs[0].names())
                among = waiting
            elif operation.operator is Operator.SEQUENCE:
                acted_on, among = self._under(*_later(operation)), names
            elif operation.operator is Operator.EXCLUSION:
                acted_on, among = self._under(*operation.names()), names
            else:
                continue
            if acted_on & among:
                return True
        return False

    def _written_inputs(self, name: str) -> tuple[str, ...]:
        project = self._project
        if name in project.all_gates:
            return project.all_gates[name].logic.names()
        return tuple(project.diagrams[name].names()) if name in project.diagrams else ()

    def is_silent(self, name: str) -> bool:
        logic = self._dynamic.get(name)
        return isinstance(logic, Operation) and logic.operator in (
            *DEPENDENCIES,
            Operator.EXCLUSION,
        )

    def _under(self, *names: str) -> set[str]:
        def inputs(name: str) -> Iterator[str]:
            return (item for item in self._written_inputs(name) if not self.is_silent(item))

        return reached((name for name in names if not self.is_silent(name)), inputs)

    def _at_once(self, formula: Formula) -> list[str]:
        if not isinstance(formula, Operation):
            return [name for name in formula.names() if not self.is_silent(name)]
        inputs = formula.inputs[:1] if formula.operator is Operator.SPARE else formula.inputs
        return [name for item in inputs for name in self._at_once(item)]

    def _used_by(self, name: str) -> list[str]:
        gate = self._project.all_gates.get(name)
        return self._at_once(gate.logic) if gate else list(self._written_inputs(name))

    def _tied_to(self, name: str) -> Iterator[str]:
        project = self._project
        if name not in project.events and (whole := name.rpartition(".")[0]) in project.events:
            yield whole
        if event := project.events.get(name):
            yield from self._under(event.monitor) if event.monitor else ()
            if event.item in project.items and project.items[event.item].exclusive_modes:
                yield f"item {event.item}"
            yield from (
                f"group {g.name}" for g in project.common_causes.values() if name in g.members
            )


def _later(operation: Operation) -> list[str]:
    return [name for item in operation.inputs[1:] for name in item.names()]


def _spares(formula: Formula) -> Iterator[Operation]:
    return (operation for operation in formula.operations() if operation.operator is Operator.SPARE)


class OrderedRoute:
    """It may raise ``TooLargeError`` or ``NotModelledError``."""

    def __init__(self, written: Written, top: str, deadline: Deadline) -> None:
        self._written, self._deadline, self._reach = written, deadline, Reach(written.project)
        self._pieces: list[Route | OrderedStates] = []
        self._root = self._split(Reference(top))
        self.is_exact = all(
            p.is_exact if isinstance(p, Route) else not p.has_given for p in self._pieces
        )
        """The main route has no reason to be above the true figures."""

    def _split(self, formula: Formula) -> _Vote | Route | OrderedStates:
        self._deadline.check()
        project, reach = self._written.project, self._reach
        if not reach.is_dynamic(formula):
            gate = Gate(name=f"({formula})", logic=formula)
            written = Written(replace(project, gates={**project.gates, gate.name: gate}))
            self._pieces.append(Route(written, gate.name, self._deadline))
            return self._pieces[-1]
        logic, acting = formula, reach.acting_on(formula)[1]
        forced = {
            n
            for g in acting
            for o in project.all_gates[g].logic.operations()
            if o.operator in DEPENDENCIES
            for n in _later(o)
        }
        while isinstance(logic, Reference) and logic.name in project.all_gates.keys() - forced:
            logic = project.all_gates[logic.name].logic
        if isinstance(logic, Operation) and (vote := self._as_vote(logic)):
            return vote
        self._pieces.append(OrderedStates(self._written, formula, acting, self._deadline))
        return self._pieces[-1]

    def _as_vote(self, logic: Operation) -> _Vote | None:
        if logic.operator not in (Operator.AND, Operator.OR, Operator.INHIBIT, Operator.ATLEAST):
            return None
        inputs = [
            i
            for i in logic.inputs
            if not (isinstance(i, Reference) and self._reach.is_silent(i.name))
        ]
        prints = ([place, *self._reach.footprint(item)] for place, item in enumerate(inputs))
        groups = [
            [i for place, i in enumerate(inputs) if place in own] for own in overlapping(prints)
        ]
        if len(groups) < len(inputs) and (len(groups) == 1 or logic.operator is Operator.ATLEAST):
            return None
        parts = [own[0] if len(own) == 1 else replace(logic, inputs=tuple(own)) for own in groups]
        votes = {Operator.OR: 1, Operator.ATLEAST: int(logic.votes)}.get(logic.operator, len(parts))
        return _Vote(votes, list(map(self._split, parts)))

    @cached_property
    def figures(self) -> tuple[tuple[float, float], tuple[float, float]]:
        """The range of the average per flight, and that of the worst flight."""
        routes = (piece for piece in self._pieces if isinstance(piece, Route))
        groups = [group for route in routes for group in route.spelling.groups]
        models = [piece for piece in self._pieces if isinstance(piece, OrderedStates)]
        cycle = cycle_of(
            p for own in [*(g.periods for g in groups), *(m.periods for m in models)] for p in own
        )
        count = self._written.life or cycle
        if (distinct := min(count, cycle)) > MOST_FLIGHTS:
            raise TooLargeError
        flights = np.arange(distinct, dtype=np.int64)
        weights = (count // distinct + (flights < count % distinct)) / count
        low, high = self._chances(self._root, flights)
        return (float(weights @ low), float(weights @ high)), (float(low.max()), float(high.max()))

    def _chances(self, node: _Vote | Route | OrderedStates, flights: Flights) -> Series:
        if isinstance(node, OrderedStates):
            return np.array(node.chances(flights))
        if isinstance(node, Route):
            return np.ones((2, len(flights))) * arithmetic.at_ends(
                node.function, flights, self._deadline
            )
        # Row k is the chance that k inputs have failed, and the last that enough have.
        counts = np.zeros((node.votes + 1, 2, len(flights)))
        counts[0] = 1
        for chance in (self._chances(item, flights) for item in node.inputs):
            more = counts[:-1] * chance
            counts[:-1] *= 1 - chance
            counts[1:] += more
        return np.asarray(counts[-1])

    @cached_property
    def cut_sets(self) -> Family:
        """Of written events and common causes, as far as a first flight shows them."""
        return self._sets(self._root)

    def source_of(self, reported: str) -> str:
        names = (p.source_of(reported) for p in self._pieces if isinstance(p, Route))
        known = self._written.project.events
        return (
            reported if reported in known else next((n for n in names if n != reported), reported)
        )

    def _sets(self, node: _Vote | Route | OrderedStates) -> Family:
        if isinstance(node, OrderedStates):
            return node.least_causes
        if isinstance(node, Route):
            return frozenset(map(node.sources, node.cut_sets))
        found: set[frozenset[str]] = set()
        for some in combinations([self._sets(item) for item in node.inputs], node.votes):
            if len(found) + math.prod(map(len, some)) > MOST_CUT_SETS:
                raise TooLargeError
            self._deadline.check()
            found.update(frozenset[str]().union(*sets) for sets in product(*some))
        return minimal(found)
