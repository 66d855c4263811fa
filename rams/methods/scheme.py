"""Structural schemes (Mrykin, Vilchek and Napadov, 2012), on the one engine.

Every element is new at time 0, fails independently, and is not restored.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from fta.dynamic.chains import Array
from fta.engine.sets.cut_sets import CutSets
from fta.foundation.problems import Message
from fta.foundation.records import EMPTY, NON_NEGATIVE, POSITIVE
from fta.foundation.spelling import did_you_mean
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.model.conditioning import with_order_events
from fta.model.dynamic import refuse_dynamic
from fta.model.events import Event, EventKind
from fta.model.flight import Flight
from fta.model.formula import Reference, negation
from fta.model.laws import Chances, Law, Steady, Varying
from fta.model.tree import FaultTree, Gate
from fta.results import Options
from fta.solver import Solver
from rams.methods.maintainability import Restoration, unit_availability
from rams.methods.ranges import refusal, require
from rams.methods.survival import Survival, of_hazard

if TYPE_CHECKING:
    from fta.model.laws import Flights

Life = Callable[[float], Survival]
"""An element's chances at any time."""

_MOST_HALVINGS = 9


@dataclass(frozen=True)
class Wearing:
    """R = exp(-(rate·t)^shape): a constant rate, or a Weibull law of scale 1/rate."""

    rate: float
    shape: float = 1.0

    def __call__(self, hours: float) -> Survival:
        try:
            return of_hazard((self.rate * hours) ** self.shape)
        except OverflowError:
            return Survival(0.0, 1.0)


@dataclass(frozen=True)
class Fixed:
    """Failed from the start with this probability, and otherwise never."""

    probability: float

    def __call__(self, hours: float) -> Survival:
        return Survival(1 - self.probability, self.probability)


class Influence(NamedTuple):
    """What one element means to the scheme."""

    unreliability: float
    birnbaum: float
    if_perfect: Survival
    """The scheme, were this element never to fail."""


@dataclass(frozen=True, eq=False)
class _Sampled(Varying):
    """Chances at a list of times. The engine takes each time for one flight of an hour."""

    values: Array

    @property
    def intervals(self) -> tuple[float, ...]:
        return (float(len(self.values)),)

    def chances(self, flights: "Flights") -> Chances:
        survival, end = self.values[flights % len(self.values)].T
        return Chances(np.zeros_like(end), end, survival)


def _own_life(event: Event) -> Life | None:
    if event.rate_per_hour is not None and event.computed_law is None:
        return Wearing(event.rate_per_hour)
    if event.weibull and event.computed_law is None:
        return Wearing(1 / event.weibull.scale, event.weibull.shape)
    if event.is_development_error:
        return Fixed(0.0)
    return None if event.probability is None else Fixed(event.probability)


class StructuralScheme:
    """The system that fails when ``top`` occurs. ``lives`` take the place of events' own data."""

    def __init__(self, tree: FaultTree, top: str, lives: Mapping[str, Life] = EMPTY) -> None:
        if top not in tree:
            remedy = did_you_mean(top, [*tree.gates, *tree.events]) or Text("Name one with top.")
            raise refusal(
                Message("undefined-name", "{top} is no diagram, gate or event.", top=top) + remedy
            )
        self.top = top
        refuse_dynamic(tree, top, Text("a structural scheme"))
        tree = with_order_events(tree)
        self.tree = FaultTree().updated(tree[name] for name in tree.under(top))
        for gate in self.tree.gates.values():
            if gate.logic.has_negation():
                raise refusal(
                    Message(
                        "unsupported",
                        "{name} uses NOT or XOR, so a failure could mend the system, and it has no "
                        "time to failure. Use `ssakit analyze` for it.",
                        name=gate.name,
                    )
                )
        events = [e for e in self.tree.events.values() if e.kind is not EventKind.HOUSE]
        found = {event.name: lives.get(event.name) or _own_life(event) for event in events}
        if missing := [name for name, life in found.items() if life is None]:
            raise refusal(
                Message(
                    "missing-value",
                    "these elements have no law in time: {missing}. Give rates.",
                    missing=some_of(missing),
                )
            )
        self.lives = {name: life for name, life in found.items() if life}
        # 1 - Q would lose a small R, so the engine is asked for the opposite gate as well.
        self._works = self.tree.free_name(f"{top}.works")
        opposite = Gate(name=self._works, logic=negation(Reference(top)))
        self._both = self.tree.updated([opposite])
        self._last: Solver | None = None

    @cached_property
    def cut_sets(self) -> CutSets:
        return self._at({name: life(1.0) for name, life in self.lives.items()}).cut_sets(self.top)

    def reliability(self, hours: float) -> Survival:
        require(NON_NEGATIVE, hours=hours)
        return self._solve({name: life(hours) for name, life in self.lives.items()})

    def unreliabilities(self, times: Sequence[float]) -> list[float]:
        require(NON_NEGATIVE, hours=times)
        return [float(value) for value in self._sampled(self.top, np.array(times, dtype=float))]

    def mttf(self) -> float:
        """∫R dt, by the trapezoid rule over ln t, which converges geometrically."""

        def area(logs: Array) -> Array:
            return self._sampled(self._works, np.exp(logs)) * np.exp(logs)

        coarse = np.arange(-70.0, 92.0, 2.0)
        values = area(coarse)
        matter = np.flatnonzero(values > 1e-15 * values.max())
        if not len(matter):
            return 0.0
        if matter[-1] == len(coarse) - 1:
            return math.inf
        low, high, step = coarse[matter[0]], coarse[matter[-1] + 1], 2.0
        total = float(values.sum()) * step
        for _ in range(_MOST_HALVINGS):
            middles = np.arange(low - step / 2, high, step)
            total, before, step = (total + float(area(middles).sum()) * step) / 2, total, step / 2
            if abs(total - before) <= 1e-10 * total:
                return total
        raise refusal(
            Message(
                "unsupported", "the reliability falls too abruptly for its MTTF to be integrated."
            )
        )

    def influences(self, hours: float) -> dict[str, Influence]:
        require(POSITIVE, hours=hours)
        return self._influences({name: life(hours) for name, life in self.lives.items()})

    def restoration(self, repair_hours: Mapping[str, float]) -> Restoration:
        """The long run, with each element restored by itself while the others run on.

        The system fails at the frequency ω = Σ B·λ·A. Then MTTR = (1 - A)/ω, and MTBF = A/ω.
        """
        rates = {}
        for name, life in self.lives.items():
            if not isinstance(life, Wearing) or life.shape != 1:
                raise refusal(
                    Message(
                        "missing-value",
                        "availability needs constant rates, and {name} has none. Give one.",
                        name=name,
                    )
                )
            rates[name] = life.rate
        if missing := [name for name in rates if name not in repair_hours]:
            raise refusal(
                Message(
                    "missing-value",
                    "these elements have no time to restore: {missing}. Add them.",
                    missing=some_of(missing),
                )
            )
        units = {name: unit_availability(rate, repair_hours[name]) for name, rate in rates.items()}
        up, down = self._solve(units)
        frequency = math.fsum(
            influence.birnbaum * rates[name] * units[name].reliability
            for name, influence in self._influences(units).items()
        )
        if not frequency:
            raise refusal(
                Message(
                    "bad-logic",
                    "{top} never changes between working and failed. Check its logic.",
                    top=self.top,
                )
            )
        return Restoration(down / frequency, up / frequency, up, down)

    def _solver(self, laws: Mapping[str, Law]) -> Solver:
        events = (replace(self.tree.events[name], computed_law=law) for name, law in laws.items())
        self._last = Solver(self._both.updated(events), Flight(hours=1.0), like=self._last)
        return self._last

    def _at(self, elements: Mapping[str, Survival]) -> Solver:
        return self._solver({name: Steady(q, r) for name, (r, q) in elements.items()})

    def _solve(self, elements: Mapping[str, Survival]) -> Survival:
        solver = self._at(elements)
        up, down = (solver.figures(top).probability.exact for top in (self._works, self.top))
        if up is None or down is None:
            raise refusal(
                Message(
                    "over-limit",
                    "{top} is too large to solve exactly. Use `ssakit analyze` for it.",
                    top=self.top,
                )
            )
        return Survival(up, down)

    def _sampled(self, top: str, times: Array) -> Array:
        points = [*times.tolist(), 0.0]  # A law needs more than one flight to vary over.
        laws = {
            life: _Sampled(np.array([life(hours) for hours in points]))
            for life in set(self.lives.values())
        }
        values = self._solver({name: laws[life] for name, life in self.lives.items()}).history(top)
        if not len(values):
            raise refusal(
                Message(
                    "over-limit",
                    "{top} is too large to solve exactly. Use `ssakit analyze` for it.",
                    top=self.top,
                )
            )
        return np.resize(np.array(values), len(times))

    def _influences(self, elements: Mapping[str, Survival]) -> dict[str, Influence]:
        up, down = self._solve(elements)
        options = Options(cut_sets=False, importance=True)
        found = {row.event: row for row in self._at(elements).analyze(self.top, options).importance}
        influences = {}
        for name, (_, failed) in elements.items():
            row = found.get(name)
            birnbaum, worth = (row.birnbaum, row.risk_reduction_worth or 1.0) if row else (0.0, 1.0)
            perfect = Survival(min(1.0, up + failed * birnbaum), down / worth)
            influences[name] = Influence(failed, birnbaum, perfect)
        return influences


def needed_unreliability(influence: Influence, target: Survival) -> float | None:
    """What this element alone must reach for the scheme to reach ``target``, if any value does.

    The scheme's unreliability is linear in the element's: Q = Q0 + B·q.
    """
    room = target.unreliability - influence.if_perfect.unreliability
    return room / influence.birnbaum if room > 0 and influence.birnbaum else None
