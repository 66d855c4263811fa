"""The state model that defines the true figure, solved for items that depend on each other.

A state says of each item whether it is sound, or how it is failed. In a flight, failures arise
at their rates. The top is judged at its end, and then the repairs are made. Every step is a sum
of products of numbers that are not negative, so the smallest probabilities keep their digits.

A fixed probability is drawn as the flight begins. Wear is taken as even within one flight.
"""

import math
from collections import defaultdict
from collections.abc import Collection, Hashable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from fha.design.verify.cut_sets import NOTHING, Family, minimal
from fha.design.verify.deadline import Deadline, TooLargeError
from fha.design.verify.timing import Flights, Series, age, cycle_of
from fha.design.verify.written import Cause, Item, Leaf, View, Written

MOST_STATES = 1200
MOST_FLIGHTS = 500_000
_MOST_WORK = 2e11
"""Multiplications, for the matrices of flights that differ from each other."""

SOUND, DETECTED, MISSED, UNCOVERED = range(4)
"""An item with a chain of its own has twice the chain's state instead, plus 1 if it has been
failed at any moment of this flight."""

State = tuple[int, ...]
"""A number for each item, and then for each common cause whose presence the logic asks about."""


class _Move(NamedTuple):
    source: int
    target: int
    cause: int
    factor: float
    """On the cause's rate."""


class StateModel:
    """The joint chances of some ``variables``, from the items that they depend on."""

    def __init__(
        self,
        written: Written,
        items: Sequence[Item],
        variables: Sequence[Leaf],
        deadline: Deadline,
    ) -> None:
        self.variables: tuple[Hashable, ...] = tuple(variables)
        self._written, self._items, self._deadline = written, items, deadline
        self._place = {item.name: at for at, item in enumerate(items)}
        self._monitors = {
            at: written.logic.under(written.expression(item.monitor))
            for at, item in enumerate(items)
            if item.monitor
        }
        asked = [*variables]
        for parts in self._monitors.values():
            asked += written.leaves(parts[-1])
        shocks = dict.fromkeys(name for name, view in asked if view is View.STRUCK)
        self._flags = {name: at for at, name in enumerate(shocks, len(items))}
        self._rivals = [
            [at for at, other in enumerate(items) if item.modes and other.modes == item.modes]
            or [own]
            for own, item in enumerate(items)
        ]
        self._causes = list(dict.fromkeys(c for item in items for c in written.causes(item.name)))
        self._checks = sorted({period for item in items for period in item.checks})
        self.periods: Collection[Fraction] = {*self._checks}
        for cause in self._causes:
            if cause.probability_share != 1:
                self.periods = {*self.periods, *(p for item in cause.members for p in item.checks)}
        if written.life and not all(item.chain.renews for item in items if item.chain):
            self.periods = {*self.periods, Fraction(written.life)}
        self._flights = np.arange(self._flight_count())
        self._lost: dict[tuple[int, State], bool] = {}
        self._explore()
        outcomes: dict[frozenset[Hashable], int] = {}
        self._outcome_of = [
            outcomes.setdefault(frozenset(v for v in variables if self._is(v, s)), len(outcomes))
            for s in self._states
        ]
        self.outcomes = tuple(outcomes)

    def _flight_count(self) -> int:
        count = min(cycle_of(self.periods), self._written.life or math.inf)
        if count > MOST_FLIGHTS:
            raise TooLargeError
        return int(count)

    # What each state means, and what follows it.

    def _is(self, leaf: Any, state: Sequence[int]) -> bool:
        name, view = leaf
        if view is View.STRUCK:
            return bool(state[self._flags[name]])
        own = state[at := self._place[name]]
        if view is View.FAILED:
            return bool(own & 1 if self._items[at].chain else own)
        return own == DETECTED if view is View.DETECTED else own >= MISSED

    def _monitor_is_lost(self, at: int, state: Sequence[int]) -> bool:
        if at not in self._monitors:
            return False
        return self._written.logic.holds(self._monitors[at], lambda leaf: self._is(leaf, state))

    def _can_fail(self, at: int, state: State) -> bool:
        return not any(state[r] & 1 if self._items[r].chain else state[r] for r in self._rivals[at])

    def _struck(self, state: State, cause: Cause) -> State:
        """The state just after a cause, with each failure that it covers as missed for now."""
        after, hit = list(state), 0
        for item, covered in zip(cause.members, cause.covered, strict=True):
            if (at := self._place.get(item.name)) is not None and self._can_fail(at, state):
                after[at], hit = MISSED if covered else UNCOVERED, hit + 1
        if cause.source in self._flags and hit == len(cause.members):
            after[self._flags[cause.source]] = 1
        return tuple(after)

    def _noticed(self, before: State, state: State) -> State:
        """Each new covered failure is detected, unless its monitor is lost now."""
        after = list(state)
        new = [at for at, was in enumerate(before) if was == SOUND and state[at] == MISSED]
        new = [at for at in new if not self._items[at].chain]
        while seen := [at for at in new if not self._monitor_is_lost(at, after)]:
            for at in seen:
                after[at] = DETECTED
                new.remove(at)
        return tuple(after)

    def _arising(self, state: State) -> Iterator[tuple[State, int, float]]:
        """Each state that can come next in a flight, with its cause and a factor on its rate."""
        for number, cause in enumerate(self._causes):
            if (chain := cause.members[0].chain) is not None:
                own = state[at := self._place[cause.source]]
                for to, rate in chain.rates[own >> 1].items():
                    entered = 2 * to + (own & 1 or to in chain.failed)
                    if rate and (own & 1 or not entered & 1 or self._can_fail(at, state)):
                        yield (*state[:at], entered, *state[at + 1 :]), number, rate
            elif cause.onset.probability is None and (after := self._struck(state, cause)) != state:
                yield self._noticed(state, after), number, 1.0

    @cached_property
    def _draws(self) -> list[list[tuple[Cause, float]]]:
        """Each draw picks at most one of its causes."""
        draws = defaultdict(list)
        for cause in self._causes:
            if (fixed := cause.onset.probability) is not None:
                modes = len(cause.members) == 1 and cause.members[0].modes
                chance = fixed * cause.rate_share * cause.probability_share
                draws[(modes,) if modes else cause.source].append((cause, chance))
        return list(draws.values())

    def _drawn(self, state: State) -> list[tuple[State, float, Family]]:
        """The states that the fixed probabilities give, with their chances and least causes."""
        ways: dict[State, tuple[float, Family]] = {state: (1.0, NOTHING)}
        for draw in self._draws:
            earlier, ways = ways, {}
            none = max(0.0, 1 - math.fsum(chance for _, chance in draw))
            for before, (reached, family) in earlier.items():
                results = [(before, none, family)]
                results += (
                    (self._struck(before, cause), chance, frozenset(s | {cause} for s in family))
                    for cause, chance in draw
                )
                for after, chance, sets in results:
                    total, known = ways.get(after, (0.0, frozenset()))
                    ways[after] = total + reached * chance, minimal(known | sets)
            if len(ways) > MOST_STATES:
                raise TooLargeError
        return [(self._noticed(state, after), *way) for after, way in ways.items()]

    def _repaired(self, state: State, due: Collection[int]) -> State:
        """After a flight: ``due`` has the places, among all the checks, of those that are made."""
        after = list(state)
        for at, item in enumerate(self._items):
            if item.chain:
                own = state[at] >> 1
                for check, (_, moves) in zip(self._own_checks[at], item.chain.checks, strict=True):
                    own = moves[own] if check in due else own
                after[at] = 2 * own + (own in item.chain.failed)
            elif state[at] == DETECTED or any(check in due for check in self._own_checks[at]):
                after[at] = SOUND
        while True:
            for name, at in self._flags.items():
                if after[at]:
                    after[at] = all(after[self._place[m]] for m in self._written.shocks[name])
            missed = (at for at in self._monitors if after[at] == MISSED)
            if not (found := [at for at in missed if not self._monitor_is_lost(at, after)]):
                return tuple(after)
            for at in found:
                after[at] = SOUND

    @cached_property
    def _own_checks(self) -> list[list[int]]:
        return [[self._checks.index(period) for period in item.checks] for item in self._items]

    # All the states that can be reached.

    def _explore(self) -> None:
        due = zip(*((age(self._flights + 1, p) == 0).tolist() for p in self._checks), strict=True)
        kinds: dict[tuple[bool, ...], int] = {}
        self._kind_of_repair = [kinds.setdefault(each, len(kinds)) for each in due]
        if not self._checks:
            kinds, self._kind_of_repair = {(): 0}, [0] * len(self._flights)
        repairs = [{at for at, made in enumerate(kind) if made} for kind in kinds]
        first = [int(bool(item.chain and 0 in item.chain.failed)) for item in self._items]
        self._states: list[State] = [(*first, *(0 for _ in self._flags))]
        numbers = {self._states[0]: 0}

        def number(state: State) -> int:
            if state not in numbers:
                if len(numbers) == MOST_STATES:
                    raise TooLargeError
                numbers[state] = len(numbers)
                self._states.append(state)
            return numbers[state]

        def drawn(state: State) -> list[tuple[int, float, Family]]:
            return [(number(to), chance, causes) for to, chance, causes in self._drawn(state)]

        # The states in which a flight can begin have a numbering of their own.
        self._begins = {0: 0}
        self._starts = [drawn(self._states[0])]
        self._moves: list[_Move] = []
        self._repairs: list[list[int]] = [[] for _ in repairs]
        for at, state in enumerate(self._states):
            self._deadline.check()
            self._moves += (_Move(at, number(to), c, rate) for to, c, rate in self._arising(state))
            for targets, made in zip(self._repairs, repairs, strict=True):
                if (kept := number(after := self._repaired(state, made))) not in self._begins:
                    self._begins[kept] = len(self._begins)
                    self._starts.append(drawn(after))
                targets.append(self._begins[kept])

    # The numbers.

    @cached_property
    def _stretches(self) -> list[tuple[float, ...]]:
        """For each stretch of a flight with steady rates, its share of each cause's hazard."""
        windows = [cause.onset.windows for cause in self._causes]
        moments = sorted(
            {t for own in windows for w in own for t in (w.begins, w.begins + w.hours)}
        )
        stretches = []
        for begins, ends in pairwise(moments):
            middle = (begins + ends) / 2
            shares = (
                sum(w.rate for w in own if w.begins <= middle < w.begins + w.hours)
                * (ends - begins)
                / (cause.onset.per_flight or 1.0)
                for cause, own in zip(self._causes, windows, strict=True)
            )
            stretches.append(tuple(shares))
        return stretches

    def _flown(self, hazards: Sequence[float]) -> Series:
        """From each state in which a flight can begin, the chance of each state at its end."""
        size = len(self._states)
        flown = np.zeros((len(self._begins), size))
        for row, starts in enumerate(self._starts):
            for target, chance, _ in starts:
                flown[row, target] += chance
        if not self._moves:
            return flown
        sources, targets, causes, factors = map(np.array, zip(*self._moves, strict=True))
        for shares in self._stretches:
            rates = np.zeros((size, size))
            np.add.at(rates, (sources, targets), np.multiply(hazards, shares)[causes] * factors)
            flown = carried(flown, rates, self._deadline)
        return flown

    @cached_property
    def _history(self) -> tuple[Series, Series]:
        """The chance of each outcome at the start and at the end of each flight of one cycle."""
        flights, begins, size = self._flights, len(self._begins), len(self._states)
        hazards = np.array([cause.hazard(flights) for cause in self._causes]).T.tolist()
        kinds: dict[tuple[float, ...], int] = {}
        kind_of = [kinds.setdefault(tuple(each), len(kinds)) for each in hazards]
        if len(kinds) * begins * size**2 > _MOST_WORK / 10:
            raise TooLargeError
        shows = np.eye(len(self.outcomes))[self._outcome_of]
        flown = [self._flown(kind) for kind in kinds]
        steps: dict[tuple[int, int], Series] = {}
        state, states = np.eye(1, begins)[0], np.empty((len(flights), begins))
        for flight, key in enumerate(zip(kind_of, self._kind_of_repair, strict=True)):
            if key not in steps:
                steps[key] = flown[key[0]] @ np.eye(begins)[self._repairs[key[1]]]
            if flight % 256 == 255:
                self._deadline.check()
            states[flight] = state
            state = state @ steps[key]
        ends, kind_array = np.empty((len(flights), len(self.outcomes))), np.array(kind_of)
        for kind, matrix in enumerate(flown):
            ends[kind_array == kind] = states[kind_array == kind] @ (matrix @ shows)
        return (states @ shows[list(self._begins)]).T, ends.T

    def chances(self, flights: Flights) -> tuple[Series, Series]:
        """A row for each outcome, at the start and at the end of these flights."""
        starts, ends = self._history
        within = flights % len(self._flights)
        return starts[:, within], ends[:, within]

    @cached_property
    def least_causes(self) -> Sequence[Family]:
        """For each outcome, the least sets of causes that bring it about in some order."""
        following = defaultdict(list)
        for move in self._moves:
            following[move.source].append((move.target, self._causes[move.cause]))
        found: dict[int, list[frozenset[Any]]] = defaultdict(list)
        pending = [(state, causes) for state, _, family in self._starts[0] for causes in family]
        for state, causes in pending:
            if not any(known <= causes for known in found[state]):
                self._deadline.check()
                found[state].append(causes)
                pending += ((target, causes | {cause}) for target, cause in following[state])
        families: list[set[frozenset[Any]]] = [set() for _ in self.outcomes]
        for state, sets in found.items():
            families[self._outcome_of[state]].update(sets)
        return [minimal(family) for family in families]


def carried(rows: Series, rates: Series, deadline: Deadline) -> Series:
    """``rows`` times the exponential of the generator with these rates, by uniformisation."""
    leaving = rates.sum(axis=1)
    fastest = float(leaving.max())
    if fastest == 0:
        return rows
    halvings = max(0, math.ceil(math.log2(fastest)))
    step = (rates + np.diag(fastest - leaving)) / 2**halvings
    total = term = np.eye(len(rates)) if halvings else rows
    order = 0
    # A state that is n steps away first shows in the n-th term, so every entry must have settled.
    while (term > total * 1e-16).any():
        deadline.check()
        order += 1
        term = term @ step / order
        total = total + term
    total = total * math.exp(-fastest / 2**halvings)
    for _ in range(halvings):
        deadline.check()
        total = total @ total
        total /= total.sum(axis=1, keepdims=True)
    return rows @ total if halvings else total
