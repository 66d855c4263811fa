"""The figures of a dynamic top: its parts as state models, and the engine above them.

Where a share of a part's chances is unknown, the engine is asked twice: with that share as the
best for the top, and as the worst.

Invariant: a figure is exact, or it is a pair of guaranteed bounds.
"""

import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Literal, NamedTuple, Protocol

from fta.dynamic.building import Builder, obstacles
from fta.dynamic.logic import Logic, Step, Steps
from fta.dynamic.network import Network
from fta.dynamic.parts import Part, Partition
from fta.dynamic.solution import Solution, solved, unsolved
from fta.engine.sets.cut_sets import CutSets
from fta.model.events import Event
from fta.model.flight import Flight
from fta.model.formula import Operator
from fta.model.laws import Chances, Law, Steady, Varying
from fta.model.tree import FaultTree
from fta.results import CutSet, GateResult, Limits, Options, PerFlightHour, Probability, TopResult

if TYPE_CHECKING:
    from fta.dynamic.chains import Array
    from fta.model.laws import Flights

_MOST_KEPT = 2000
_ROUNDING = 1e-10

Side = Literal["exact", "lower", "upper"]


class Engine(Protocol):
    """The solver of a static tree."""

    def analyze(self, top: str, options: Options) -> TopResult: ...
    def figures(self, top: str, laws: Mapping[str, Law] = ...) -> GateResult: ...
    def history(self, top: str) -> Sequence[float]: ...
    def cut_sets(self, top: str) -> CutSets: ...
    def most_probable(self, top: str, family: CutSets, count: int) -> tuple[CutSet, ...]: ...


class Setting:
    """What the dynamic tops of one tree have in common."""

    def __init__(self, flight: Flight, limits: Limits, engine: Callable[[FaultTree], Engine]):
        self.flight, self.limits, self.engine = flight, limits, engine
        self._solutions: dict[Network, Solution] = {}

    def solution(self, network: Network, seconds: float) -> Solution:
        if network not in self._solutions:
            found = solved(network, self.flight, max(0.0, seconds), self.limits.megabytes)
            if not found.is_exact:
                return found
            if len(self._solutions) > _MOST_KEPT:
                self._solutions.clear()
            self._solutions[network] = found
        return self._solutions[network]


class Outcome(NamedTuple):
    result: GateResult
    solutions: Sequence[Solution]


@dataclass(frozen=True, eq=False)
class _Table(Varying):
    """Chances for each flight of one cycle of the checks, or of the aircraft's life."""

    table: Chances
    periods: tuple[float, ...]

    @property
    def intervals(self) -> tuple[float, ...]:
        return self.periods

    def chances(self, flights: "Flights") -> Chances:
        return Chances(*(column[flights % len(column)] for column in self.table))


class Figures:
    def __init__(self, logic: Logic, setting: Setting, seconds: float) -> None:
        self._logic, self._setting, self._flight = logic, setting, setting.flight
        self._seconds = seconds
        self.partition = Partition(logic, self._flight)
        self._engines: dict[Side, tuple[Engine, str]] = {}
        self._own: dict[Part, tuple[Network | None, Solution]] = {}
        self._variables: dict[Part, list[str]] = {}

    @cached_property
    def own(self) -> Outcome:
        """With the events' own data. It settles the parts, so it comes before all else."""
        deadline, partition = time.monotonic() + self._seconds, self.partition
        while todo := [part for part in partition.parts if part not in self._own]:
            seconds = (deadline - time.monotonic()) / min(len(todo), 2)
            part = todo[0]
            self._own[part] = self._solve(part, {}, frozenset(), seconds)
            if self._own[part][1].has_choices and len(part.outputs) > 1 and self._monotone:
                partition.grow(part)
        self.inside = frozenset(name for part in partition.parts for name in part.names)
        return self._highest({}, deadline)

    @cached_property
    def _monotone(self) -> bool:
        return self.partition.monotone

    def obstacles(self) -> list[str]:
        parts = self.partition.parts
        return [name for part in parts for name in obstacles(self.partition, part, self._flight)]

    def with_laws(self, laws: Mapping[str, Law], deadline: float) -> GateResult:
        own = self.own
        return self._highest(laws, deadline).result if laws else own.result

    def engine(self) -> tuple[Engine, str]:
        """For the static logic above the parts, if their solutions are exact."""
        return self._engine("exact")

    def _highest(self, laws: Mapping[str, Law], deadline: float) -> Outcome:
        """What is failed in every flight has no moment of failing, so it may come in any order."""
        logic, found = self._logic, self._outcome(laws, frozenset(), deadline)
        given = [n for n, law in laws.items() if isinstance(law, Steady) and law.start == 1]
        if given or any(event.state for event in logic.events.values()):
            later = {n for s in logic.of_kind(Operator.ORDERED_AND).values() for n in s.inputs[1:]}
            if unordered := frozenset(later and later & logic.failed_with(given)):
                other = self._outcome(laws, unordered, deadline)
                return max(found, other, key=lambda o: (o.result.probability.bounds or (0, 1))[1])
        return found

    def _solve(
        self, part: Part, laws: Mapping[str, Law], unordered: frozenset[str], seconds: float
    ) -> tuple[Network | None, Solution]:
        has_had_a_network = part in self._own and self._own[part][0] is not None
        if not has_had_a_network and obstacles(self.partition, part, self._flight):
            return None, unsolved(len(part.outputs))
        builder = Builder(self.partition, part, self._flight, laws, unordered)
        network = builder.network(self._monotone)
        return network, self._setting.solution(network, seconds)

    def _outcome(self, laws: Mapping[str, Law], unordered: frozenset[str], until: float) -> Outcome:
        changed, solutions = {n: law for n, law in laws.items() if n not in self.inside}, []
        for part in self.partition.parts:
            network, solution = self._own[part]
            if not part.names.isdisjoint([*laws, *unordered]):
                network, solution = self._solve(part, laws, unordered, until - time.monotonic())
                changed |= self._laws(part, network, solution)
            solutions.append(solution)

        def figures(side: Side) -> GateResult:
            engine, top = self._engine(side)
            return replace(engine.figures(top, changed), name=self._logic.top)

        if all(solution.is_exact for solution in solutions):
            result = figures("exact")
            if any(solution.has_choices for solution in solutions):
                result = replace(
                    result, per_flight_hour=replace(result.per_flight_hour, onset=None)
                )
            return Outcome(result, solutions)
        low, high = (figures(side).probability.bounds for side in ("lower", "upper"))
        if not low or not high:
            return Outcome(GateResult(self._logic.top, Probability(), PerFlightHour()), solutions)
        return Outcome(between(self._logic.top, low[0], high[1], self._flight), solutions)

    def _names(self, part: Part) -> list[str]:
        """Entry 0 is the unknown. Entry 2^k + b is output k, given the bits b of those before."""
        if part not in self._variables:
            names = (self._logic.new_name(part.outputs[0]) for _ in range(1 << len(part.outputs)))
            self._variables[part] = list(names)
        return self._variables[part]

    def _laws(self, part: Part, network: Network | None, solution: Solution) -> dict[str, Law]:
        start, end = solution.history

        def law(occurs: slice, absent: slice) -> Law:
            table = Chances(_share(start, occurs, absent), *(
                _share(end, one, other) for one, other in ((occurs, absent), (absent, occurs))
            ))  # fmt: skip
            table.survival[table.end == 0] = 1
            if network is None or len(end) == 1:
                return Steady(float(table.end[0]), float(table.survival[0]), float(table.start[0]))
            return _Table(table, network.intervals)

        laws = [law(slice(-1, None), slice(-1))]
        for count in (1 << place for place in range(len(part.outputs))):
            laws += [
                law(slice(b + count, -1, 2 * count), slice(b, -1, 2 * count)) for b in range(count)
            ]
        return dict(zip(self._names(part), laws, strict=True))

    def _engine(self, side: Side) -> tuple[Engine, str]:
        if side not in self._engines:
            partition, top = self.partition, self.partition.top
            steps, events = (
                {name: partition.steps[name] for name in partition.above()},
                list[Event](),
            )
            for part in partition.parts:
                laws = self._laws(part, *self._own[part])
                events += (Event(name=name, computed_law=law) for name, law in laws.items())
                self._write_outputs(part, steps, side if self._monotone else "exact")
            if side != "exact" and not self._monotone:
                unknown = Step(Operator.OR, tuple([self._names(p)[0] for p in partition.parts]))
                top = self._add(steps, self._beside(steps, top, self._add(steps, unknown), side))
            tree = self._logic.as_tree(steps, [top], events)
            self._engines[side] = self._setting.engine(tree), top
        return self._engines[side]

    def _add(self, steps: Steps, step: Step) -> str:
        steps[name := self._logic.new_name(self._logic.top)] = step
        return name

    def _beside(self, steps: Steps, name: str, unknown: str, side: Side) -> Step:
        if side == "lower":
            return Step(Operator.AND, (name, self._add(steps, Step(Operator.NOT, (unknown,)))))
        return Step(Operator.OR, (name, unknown) if side == "upper" else (name,))

    def _write_outputs(self, part: Part, steps: Steps, side: Side) -> None:
        names, paths = self._names(part), [tuple[str, ...]()]
        for output in part.outputs:
            events = names[len(paths) : 2 * len(paths)]
            failed = [(*path, event) for path, event in zip(paths, events, strict=True)]
            ways = tuple([self._add(steps, Step(Operator.AND, path)) for path in failed])
            known = self._add(steps, Step(Operator.OR, ways))
            steps[output] = self._beside(steps, known, names[0], side)
            paths = [
                (*p[:-1], self._add(steps, Step(Operator.NOT, p[-1:]))) for p in failed
            ] + failed


def _share(chances: "Array", one: slice, other: slice) -> "Array":
    ours: Array = chances[:, one].sum(axis=1)
    both = ours + chances[:, other].sum(axis=1)
    ours /= both + (both == 0)
    return ours


def between(name: str, low: float, high: float, flight: Flight) -> GateResult:
    low, high = min(low, high) * (1 - _ROUNDING), min(1.0, high * (1 + _ROUNDING))
    hourly = PerFlightHour(bounds=(low / flight.length, high / flight.length))
    return GateResult(name, Probability(bounds=(low, high)), hourly)
