"""The state model of gates that depend on order, one state at a time and with nothing left out.

A state has every failed event, every pair of inputs that came in the wrong order, every spare in
use and everything that has woken. Whatever falls due together is followed in every order.
"""

from collections.abc import Callable, Collection, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import pairwise, product
from typing import NamedTuple, assert_never

import numpy as np

from fha.design.verify.cut_sets import Family, minimal
from fha.design.verify.deadline import Deadline, NotModelledError, TooLargeError
from fha.design.verify.state_model import carried
from fha.design.verify.timing import EVERY_FLIGHT, Flights, Series, age, cycle_of
from fha.design.verify.written import Written
from fta.model.formula import Formula, Operation, Operator, Reference

MOST_STATES = 2000
_MOST_DRAWS = 10
DEPENDENCIES = (Operator.DEPENDENCY, Operator.PROBABLE_DEPENDENCY)
_DELIVERED, _RESTING, _FLYING = range(3)


class _Move(NamedTuple):
    source: int
    weight: float
    events: Collection[int]
    targets: list[int]
    """There are several where an order is open."""


class _Gate(NamedTuple):
    operation: Operation
    inputs: tuple[int, ...]


class _Event(NamedTuple):
    name: str = ""
    rate: float = 0.0
    dormancy: float = 1.0
    chance: float = 0.0
    period: Fraction = EVERY_FLIGHT
    given: bool = False


class State(NamedTuple):
    failed: frozenset[int] = frozenset()
    late: frozenset[tuple[int, int]] = frozenset()
    """Pairs of inputs of which the second has failed, and did so before the first."""
    using: frozenset[tuple[int, int]] = frozenset()
    awake: frozenset[int] = frozenset()


class OrderedStates:
    """``acting`` are the gates outside ``top`` that bear on it."""

    def __init__(
        self, written: Written, top: Formula, acting: Sequence[str], deadline: Deadline
    ) -> None:
        self._written, self._deadline = written, deadline
        self._events: dict[int, _Event] = {}
        self._gates: dict[int, _Gate] = {}
        self._numbers: dict[str, int] = {}
        self._dependencies: list[tuple[int, int | None, int]] = []
        self._restrictions: list[_Gate] = []
        self._pairs: list[tuple[int, int]] = []
        logic = {name: written.project.all_gates[name].logic for name in acting}
        self._forced = {
            item.name: self._add(_Event())
            for own in logic.values()
            if isinstance(own, Operation) and own.operator in DEPENDENCIES
            for item in own.inputs[1:]
            if isinstance(item, Reference) and item.name in written.project.all_gates
        }
        self._top = self._read(top)
        for name, own in logic.items():
            if isinstance(own, Operation) and own.operator.is_constraint:
                self._constrain(own)
            else:
                self._read(Reference(name))
        self._spares = {g: i for g, (o, i) in self._gates.items() if o.operator is Operator.SPARE}
        used = {item for gate in self._gates.values() for item in gate.inputs}
        self._heads = {self._top, *({*self._gates, *self._events} - used)}
        self.periods = {event.period for event in self._events.values()}
        self.has_given = any(event.given for event in self._events.values())
        self._explore()

    # Reading the project.

    def _add(self, node: _Event | _Gate) -> int:
        number = len(self._events) + len(self._gates)
        if isinstance(node, _Event):
            self._events[number] = node
        else:
            self._gates[number] = node
        return number

    def _read(self, formula: Formula) -> int:
        if isinstance(formula, Reference):
            if formula.name not in self._numbers:
                self._numbers[formula.name] = self._named(formula.name)
            return self._numbers[formula.name]
        assert isinstance(formula, Operation)
        if formula.operator in (*DEPENDENCIES, Operator.EXCLUSION):
            return self._add(_Event())
        inputs = tuple(map(self._read, formula.inputs))
        if formula.operator is Operator.PRIORITY_AND and formula.order_factor != 1:
            raise NotModelledError(str(formula))
        if formula.operator is Operator.ORDERED_AND:
            self._pairs += pairwise(inputs)
        elif formula.operator is Operator.PRIORITY_OR:
            self._pairs += ((inputs[0], other) for other in inputs[1:])
        return self._add(_Gate(formula, inputs))

    def _named(self, name: str) -> int:
        written = self._written
        if name in written.project.all_gates:
            own = self._read(written.project.all_gates[name].logic)
            if name not in self._forced:
                return own
            return self._add(_Gate(Operation(Operator.OR, ()), (own, self._forced[name])))
        if (event := written.project.events.get(name)) is None or event.frequency is not None:
            raise NotModelledError(name)
        if event.state is not None:
            return self._add(_Event(given=event.state))
        item, onset = written.item(name), written.item(name).onset
        even = all(w.hours == written.hours for w in onset.windows) and not onset.wear
        alone = len(written.causes(name)) == 1 and len(written.causes(name)[0].members) == 1
        if item.chain or item.modes or item.coverage is not None or not (even and alone):
            raise NotModelledError(name)
        dormancy = 1.0 if event.dormancy is None else event.dormancy
        rate = onset.per_flight / written.hours
        return self._add(_Event(name, rate, dormancy, onset.probability or 0.0, item.checks[0]))

    def _constrain(self, operation: Operation) -> None:
        if operation.operator not in DEPENDENCIES:
            self._restrictions.append(_Gate(operation, tuple(map(self._read, operation.inputs))))
            return
        trigger, coin = self._read(operation.inputs[0]), None
        if operation.operator is Operator.PROBABLE_DEPENDENCY:
            coin = self._add(_Event(chance=operation.order_factor))
        for (name,) in (item.names() for item in operation.inputs[1:]):
            target = self._forced[name] if name in self._forced else self._read(Reference(name))
            self._dependencies.append((trigger, coin, target))

    # What a state means, and what follows it at the same instant.

    def _true(self, state: State) -> set[int]:
        true = set(state.failed)
        for number, (operation, inputs) in self._gates.items():
            values = [item in true for item in inputs]
            match operation.operator:
                case Operator.AND | Operator.INHIBIT | Operator.PRIORITY_AND | Operator.SEQUENCE:
                    holds = all(values)
                case Operator.OR:
                    holds = any(values)
                case Operator.ATLEAST:
                    holds = sum(values) >= operation.votes
                case Operator.NOT:
                    holds = not values[0]
                case Operator.XOR:
                    holds = sum(values) == 1
                case Operator.ORDERED_AND:
                    pairs = pairwise(inputs)
                    holds = all(values) and not any(p in state.late for p in pairs)
                case Operator.PRIORITY_OR:
                    pairs_first = ((inputs[0], item) for item in inputs[1:] if item in true)
                    holds = values[0] and state.late.isdisjoint(pairs_first)
                case Operator.SPARE:
                    left = (s for s in inputs[1:] if self._can_use(number, s, state, true))
                    holds = values[0] and next(left, None) is None
                case Operator.DEPENDENCY | Operator.PROBABLE_DEPENDENCY | Operator.EXCLUSION:
                    holds = False
                case _:
                    assert_never(operation.operator)
            if holds:
                true.add(number)
        return true

    def _can_use(self, gate: int, spare: int, state: State, true: Collection[int]) -> bool:
        others = (user for user, used in state.using if used == spare and user != gate)
        firsts = (inputs[0] for inputs in self._spares.values())
        return spare not in true and next(others, None) is None and spare not in firsts

    def _claims(self, state: State, true: set[int]) -> Iterator[tuple[int, int]]:
        for gate, inputs in self._spares.items():
            served = any((gate, spare) in state.using for spare in inputs[1:])
            if inputs[0] in true and not served and gate not in true:
                yield gate, next(s for s in inputs[1:] if self._can_use(gate, s, state, true))

    def _woken(self, state: State) -> frozenset[int]:
        awake = {*self._heads, *state.awake}
        for number in reversed(self._gates):
            inputs = self._gates[number].inputs if number in awake else ()
            if inputs and number in self._spares:
                inputs = (inputs[0], *(s for s in inputs[1:] if (number, s) in state.using))
            awake.update(inputs)
        return frozenset(awake)

    def _allows(self, state: State, event: int) -> bool:
        if not self._restrictions:
            return True
        old, new = self._true(state), self._true(state._replace(failed=state.failed | {event}))
        for operation, inputs in self._restrictions:
            for place in (p for p, item in enumerate(inputs) if item in new and item not in old):
                if operation.operator is Operator.SEQUENCE:
                    if place and inputs[place - 1] not in new:
                        return False
                elif sum(item in new for item in inputs) > 1:
                    return False
        return True

    def _triggered(self, true: set[int]) -> set[int]:
        ways = self._dependencies
        return {e for t, coin, e in ways if t in true and (coin is None or coin in true)} - true

    @cached_property
    def _restricted(self) -> set[int]:
        below = {i for o, own in self._restrictions for i in own[o.operator is Operator.SEQUENCE :]}
        for number in reversed(self._gates):
            below.update(self._gates[number].inputs if number in below else ())
        return below

    def _settled(self, state: State) -> frozenset[State]:
        if state not in self._outcomes:
            self._deadline.check()
            self._outcomes[state] = frozenset(self._following(state))
        return self._outcomes[state]

    def _following(self, state: State) -> Iterator[State]:
        true = self._true(state)
        state = state._replace(using=frozenset(u for u in state.using if u[1] not in true))
        if claims := list(self._claims(state, true)):
            for claim in claims:
                yield from self._settled(state._replace(using=state.using | {claim}))
            return
        late = (
            (a, b) for a, b in self._pairs if b in true and (a not in true or (a, b) in state.late)
        )
        state = state._replace(late=frozenset(late), awake=self._woken(state))
        due = {event for event in self._triggered(true) if self._allows(state, event)}
        if not due:
            yield state
        for events in (*({event} for event in due), due - self._restricted):
            if events:
                yield from self._settled(state._replace(failed=state.failed | events))

    def _repaired(self, state: State, checked: Collection[Fraction]) -> frozenset[State]:
        events = self._events
        stay = {e for e in state.failed if events[e].period not in checked}
        stay |= {number for number, event in events.items() if event.given}
        tossed = {(trigger, coin) for trigger, coin, _ in self._dependencies if coin is not None}
        coins, using = {coin for _, coin in tossed} & state.failed, state.using
        while True:
            after = State(frozenset(stay | coins), state.late, using)
            while held := self._triggered(true := self._true(after)) - self._restricted:
                after = after._replace(failed=after.failed | held)
            kept = frozenset(u for u in using if self._spares[u[0]][0] in true)
            heads = {coin for trigger, coin in tossed if trigger in true} & coins
            if (kept, heads) == (using, coins):
                return self._settled(after)
            using, coins = kept, heads

    def _drawn(self, state: State, first: bool) -> Iterator[tuple[float, frozenset[int]]]:
        """A coin is not tossed again while its trigger stays failed."""
        true = self._true(state)
        kept = {coin for trigger, coin, _ in self._dependencies if trigger in true and not first}
        open_ = [n for n, e in self._events.items() if e.chance and n not in {*kept, *true}]
        if len(open_) > _MOST_DRAWS:
            raise TooLargeError
        for results in product((False, True), repeat=len(open_)):
            chances = (self._events[n].chance for n in open_)
            each = [p if drawn else 1 - p for p, drawn in zip(chances, results, strict=True)]
            if chance := float(np.prod(each)):
                yield chance, frozenset(n for n, drawn in zip(open_, results, strict=True) if drawn)

    # All the states, and their chances.

    def _explore(self) -> None:
        self._outcomes: dict[State, frozenset[State]] = {}
        self._count = int(min(cycle_of(self.periods), self._written.life or np.inf))
        if self._count > 500_000:
            raise TooLargeError
        later = np.arange(1, self._count + 1)
        due = {period: (age(later, period) == 0).tolist() for period in self.periods}
        self._checks = [frozenset(p for p in due if due[p][k]) for k in range(self._count - 1)]
        numbers: dict[tuple[State, int], int] = {}
        states: list[tuple[State, int]] = []

        def numbered(found: Collection[State], stage: int) -> list[int]:
            for state in found:
                if numbers.setdefault((state, stage), len(numbers)) == len(states):
                    states.append((state, stage))
            if len(states) > MOST_STATES:
                raise TooLargeError
            return [numbers[state, stage] for state in found]

        self._first = numbered(self._repaired(State(), ()), _DELIVERED)
        self._draws: list[_Move] = []
        self._failures: list[_Move] = []
        self._repairs: dict[frozenset[Fraction], list[_Move]] = {c: [] for c in self._checks}
        for at, (state, stage) in enumerate(states):
            if stage != _FLYING:
                for chance, drawn in self._drawn(state, stage == _DELIVERED):
                    after = self._settled(state._replace(failed=state.failed | drawn))
                    self._draws.append(_Move(at, chance, drawn, numbered(after, _FLYING)))
                continue
            for number, event in self._events.items():
                rate = event.rate * (1 if number in state.awake else event.dormancy)
                if rate and number not in state.failed and self._allows(state, number):
                    after = self._settled(state._replace(failed=state.failed | {number}))
                    self._failures.append(_Move(at, rate, {number}, numbered(after, _FLYING)))
            for checked, moves in self._repairs.items():
                moves.append(_Move(at, 1.0, (), numbered(self._repaired(state, checked), _RESTING)))
        self._failed = np.array([self._top in self._true(state) for state, _ in states]) * 1.0

    def chances(self, flights: Flights) -> tuple[Series, Series]:
        """A low and a high figure for each flight. Where no order is open, they are one."""
        low, high = self._history
        return low[flights % self._count], high[flights % self._count]

    @cached_property
    def _history(self) -> tuple[Series, Series]:
        moves = [*self._draws, *self._failures, *(m for own in self._repairs.values() for m in own)]
        if len(self._first) > 1 or any(len(move.targets) > 1 for move in moves):
            return self._worked_back(np.min), self._worked_back(np.max)
        size = len(self._failed)

        def matrix(own: list[_Move]) -> Series:
            found = np.zeros((size, size))
            for source, weight, _, (target,) in own:
                found[source, target] += weight
            return found

        rest = sorted({move.source for move in self._draws})
        rates = matrix(self._failures) * self._written.hours
        flown = carried(matrix(self._draws)[rest], rates, self._deadline)
        steps = {checked: flown @ matrix(own)[:, rest] for checked, own in self._repairs.items()}
        states = [np.eye(1, len(rest))[0]]
        for checked in self._checks:
            states.append(states[-1] @ steps[checked])
        ends = np.array(states) @ (flown @ self._failed)
        return ends, ends

    def _worked_back(self, choose: Callable[[Series, int], Series]) -> Series:
        """The number of jumps in a flight is taken as known, which only widens the range."""
        size, hours = len(self._failed), self._written.hours
        if self._count * size > 100_000:
            raise TooLargeError
        leaving = np.zeros(size)
        for move in self._failures:
            leaving[move.source] += move.weight * hours
        pace = float(leaving.max())
        if pace > 500:
            raise TooLargeError

        def back(moves: list[_Move], values: Series) -> Series:
            self._deadline.check()
            found = np.zeros_like(values)
            for source, weight, _, (one, *more) in moves:
                found[source] += weight * (choose(values[[one, *more]], 0) if more else values[one])
            return found

        values = np.zeros((size, 0))
        for flight in reversed(range(self._count)):
            total = term = np.column_stack([self._failed, values])
            order = 0
            while order <= pace or (term > 1e-16 * total).any():
                order += 1
                term = (
                    back(self._failures, term) * hours + (pace - leaving)[:, None] * term
                ) / order
                total = total + term
            values = back(self._draws, total * np.exp(-pace))
            if flight:
                values = back(self._repairs[self._checks[flight - 1]], values)
        return np.asarray(choose(values[self._first], 0))

    @cached_property
    def least_causes(self) -> Family:
        """The least sets of events that bring the top about in a first flight."""
        following: dict[int, list[_Move]] = {}
        for move in (*self._draws, *self._failures):
            following.setdefault(move.source, []).append(move)
        found: dict[int, list[frozenset[str]]] = {}
        pending = [(state, frozenset[str]()) for state in self._first]
        for state, causes in pending:
            if not any(known <= causes for known in found.setdefault(state, [])):
                self._deadline.check()
                found[state].append(causes)
                for _, _, events, targets in following.get(state, ()):
                    more = causes.union(self._events[event].name for event in events) - {""}
                    pending += ((target, more) for target in targets)
        flying = found.keys() - set(self._first)
        return minimal(sets for state in flying if self._failed[state] for sets in found[state])
