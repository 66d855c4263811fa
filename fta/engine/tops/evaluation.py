"""The figures of one top under the data of its events.

They come from the top's own BDDs where those fit the limits, else from variable elimination, and
else from two enclosing functions.

Invariant: a figure is exact, or it is a pair of guaranteed bounds, or it is None.
"""

import copy
from collections.abc import Callable, Hashable, Mapping
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

from fta.engine.diagrams.cache import Solved
from fta.engine.effort import TimeAllowance
from fta.engine.quantify.averaging import Mean, Moment, Timeline
from fta.engine.quantify.bounds import enclosing_function
from fta.engine.quantify.eliminated import end_and_start
from fta.engine.quantify.exclusion import conditional_laws
from fta.engine.quantify.long_cycles import shortened
from fta.engine.quantify.polynomial import Polynomial
from fta.engine.sets.cut_sets import CutSets
from fta.engine.sets.truncation import truncated_cut_sets
from fta.engine.tops.event_laws import EventLaws
from fta.engine.tops.structure import EXACT_SHARE, Structure
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.model.flight import horizon, whole_horizon
from fta.model.laws import CERTAIN, Law, Steady, intervals_of
from fta.results import GateResult, Limits, PerFlightHour, Probability

if TYPE_CHECKING:
    from fta.model.laws import Series

_ROUNDING = 1e-12
_SMALL = 1000
_NODE_FLIGHTS_A_SECOND = 2e8
"""What the limits allow for evaluating. A processor does several times as many."""


class Evaluation:
    """The figures of one top. They are exact where the limits allow, and else bounds."""

    def __init__(self, top: str, structure: Structure, data: EventLaws, limits: Limits) -> None:
        self.top, self.structure, self.data, self._limits = top, structure, data, limits
        self._written = data.laws(structure.variables)
        self.raised = self._shortened(self._written)
        """The laws that stand in for events' own, where the cycle of checks is too long."""
        self.laws = self._written | self.raised
        self.missing = tuple([name for name in self.laws if name in data.missing])
        self.allowance = TimeAllowance(limits, 1 - EXACT_SHARE)
        self._truncated: dict[float | None, CutSets] = {}
        self.answers: dict[Hashable, Any] = {}
        """What others have worked out from this top, and may want again."""

    def moved_to(self, structure: Structure, data: EventLaws) -> "Evaluation | None":
        """The same figures, for a tree in which nothing under the top differs.

        Bounds are not kept, since they depend on the time that was left for them.
        """
        if not vars(self).get("exact"):
            return None
        other = copy.copy(self)
        other.structure, other.data = structure, data
        return other

    def _shortened(self, laws: Mapping[str, Law]) -> dict[str, Law]:
        flight, tree = self.data.flight, self.data.tree
        if flight.life_hours is not None or horizon(flight, intervals_of(laws.values())).whole:
            return {}
        operations = (
            o for name in self.structure.gates for o in tree.gates[name].logic.operations()
        )
        negated = (name for o in operations if not o.operator.is_monotone for name in o.names())
        raised = shortened(laws, flight, set(tree.under(*negated)))
        whole_horizon(flight, intervals_of({**laws, **raised}.values()))
        return raised

    @cached_property
    def timeline(self) -> Timeline:
        """Of the events themselves, which is what cut sets are made of."""
        return self.data.timeline(self.laws)

    @property
    def notes(self) -> tuple[Text, ...]:
        """What is assumed about the flights."""
        if self.missing or not self.raised:
            return ()
        note = Text(
            "The checks take too many flights to line up again, so {events} count as somewhat "
            "older than they are. The figure is sure to be no lower than that of the whole "
            "cycle. Give the aircraft's life for an exact one.",
            events=some_of(self.raised),
        )
        return (note,)

    @property
    def is_steady(self) -> bool:
        """Whether every event has the same chances in every flight."""
        return all(type(law) is Steady for law in self.laws.values())

    @cached_property
    def most_nodes(self) -> int:
        """The largest diagram that there is time to evaluate for every flight."""
        work = max(1, self._limits.seconds) * _NODE_FLIGHTS_A_SECOND
        return int(max(_SMALL, work / self.timeline.horizon.distinct))

    @cached_property
    def exact(self) -> bool:
        """Whether the top's own diagram is in use."""
        largest = self.structure.largest
        return self.structure.exact and (largest <= _SMALL or largest <= self.most_nodes)

    @cached_property
    def initiators(self) -> dict[str, float]:
        """The events that have a frequency. They make the top one, which may exceed 1."""
        events = (self.data.tree.events[name] for name in self.laws)
        return {event.name: event.frequency for event in events if event.frequency is not None}

    @cached_property
    def too_frequent(self) -> tuple[str, ...]:
        """The frequencies above 1 that leave the top without a figure.

        The top is linear in one such number, but a product of two, or a bound, has no meaning.
        """
        frequent = tuple(name for name, frequency in self.initiators.items() if frequency > 1)
        return frequent if frequent and (len(self.initiators) > 1 or not self.exact) else ()

    @cached_property
    def eliminated(self) -> tuple[float, float] | None:
        """The probability at the end and the start of a flight, for a top without its diagram.

        Each distinct flight would cost a pass of its own, so all must be alike.
        """
        timeline = self._variables_with({})
        if timeline.varying or self.structure.exact:
            return None

        def means_of(function: Polynomial) -> tuple[list[float], list[float]]:
            ends, starts = timeline.means(function, ("end", "start"))
            return [end.mean for end in ends], [start.mean for start in starts]

        laws = {name: law for name, law in timeline.laws.items() if isinstance(law, Steady)}
        # A race that gave way has left most of its own share unspent.
        time = TimeAllowance(self._limits, 0.8) if self.structure.gave_way else self.allowance
        with time.spending(0.9, Text("summing over its gates")) as effort:
            return end_and_start(self.structure.solved, laws, means_of, effort)

    @cached_property
    def figures(self) -> GateResult:
        return self.figures_with({})

    def figures_with(self, laws: Mapping[str, Law], onset: bool = True) -> GateResult:
        """The figures with ``laws``, all of which are for events under the top."""
        if self.too_frequent or any(name not in laws for name in self.missing):
            return _unknown(self.top)
        onset = onset and self.top not in self.structure.incoherent
        moments: list[Moment] = ["end", "start"] if onset else ["end"]
        if not self.exact and not laws and self.eliminated:
            end, start = (Mean(value, value) for value in self.eliminated)
            return self._exact(self.top, end, start if onset else None)
        if not self.exact:
            found = self._variables_with(laws).means(self._enclosing, moments)
            return self._enclosed(self.top, self._enclosing, found, 0)
        monotone = self.top not in self.structure.incoherent and not self.initiators
        found = self._outline_with(laws).means(self.structure.outline, moments, monotone)
        return self._exact(self.top, found[0][0], found[1][0] if onset else None)

    def history(self) -> list[float]:
        """The probability at the end of each distinct flight. Empty without an exact figure."""
        if self.missing or self.too_frequent or self.raised or not self.exact:
            return []
        values = self._outline_with({}).values(self.structure.outline)
        return [values] if isinstance(values, float) else values.tolist()

    def side_by_side(self, laws: Mapping[str, Law], count: int) -> "Series":
        import numpy as np

        runs = self._outline_with(laws).series(self.structure.outline, span=range(count))
        return np.concatenate([found[0, 0] for _, found in runs])

    def gates(self, of_part: Callable[[str], Mapping[str, GateResult]]) -> dict[str, GateResult]:
        """The figures of each gate, after those it uses. ``of_part`` gives a shared subtree's."""
        results = dict(self._own_gates)
        for name, part in self.structure.leaves.items():
            results |= of_part(name) if part else {}
        return {name: results[name] for name in self.structure.gates}

    def cut_sets(self, cut_off: float | None = None) -> CutSets:
        """All of them if the limits allow. Otherwise the search goes down to ``cut_off``."""
        structure, events = self.structure, self.data.tree.events
        if structure.families.exact:
            return structure.cut_sets
        if cut_off not in self._truncated:
            chances = None if self.missing else self.timeline.norms(float("inf"))
            failures = {name for name in self.laws if events[name].is_failure}
            with self.allowance.spending(0.7, Text("finding its likeliest cut sets")) as effort:
                family = truncated_cut_sets(
                    structure.families, structure.variables, chances, failures, cut_off, effort
                )
            self._truncated[cut_off] = structure.possible(family)
        return self._truncated[cut_off]

    def can_sum(self, family: CutSets) -> bool:
        """Whether there is time to evaluate a family for every flight."""
        return family.diagram.size - 2 * family.diagram.first <= 4 * self.most_nodes

    def _variables_with(self, laws: Mapping[str, Law]) -> Timeline:
        """The timeline of the diagram's variables."""
        return self.timeline.changed(self._conditional(laws))

    @cached_property
    def _own_gates(self) -> dict[str, GateResult]:
        structure, timeline = self.structure, self._outline_with({})
        unknown = {*self.missing, *self.too_frequent}
        if len(structure.own_gates) == 1:
            return {self.top: self.figures}
        function = self._enclose(structure.gates_solved, timeline, 0.25)
        monotone = structure.gates_solved.exact and not (structure.incoherent or self.initiators)
        found = timeline.means(function, ("end", "start"), monotone)
        for name, part in structure.leaves.items():
            if part and not unknown.isdisjoint(part.events):
                unknown.add(name)
        results = {}
        for number, name in enumerate(structure.own_gates, 1):
            if unknown.isdisjoint(self.data.tree.inputs[name]):
                place = len(structure.own_gates) - number
                results[name] = self._enclosed(name, function, found, place)
            else:
                unknown.add(name)
                results[name] = _unknown(name)
        return results | {self.top: self.figures}

    @cached_property
    def _enclosing(self) -> Polynomial:
        return self._enclose(self.structure.solved, self._variables_with({}), 0.5)

    def _enclose(self, solved: Solved, timeline: Timeline, share: float) -> Polynomial:
        with self.allowance.spending(share, Text("narrowing its bounds")) as effort:
            means_of = partial(_means, timeline)
            return enclosing_function(
                solved, list(timeline.laws), means_of, self.most_nodes, effort
            )

    def _enclosed(
        self, name: str, function: Polynomial, found: list[list[Mean]], place: int
    ) -> GateResult:
        low, high = 2 * place, 2 * place + 1
        if function.roots[low] == function.roots[high]:
            onset = len(found) > 1 and name not in self.structure.incoherent
            return self._exact(name, found[0][low], found[1][low] if onset else None)
        if any(frequency > 1 for frequency in self.initiators.values()):
            return _unknown(name)
        lower = max(0.0, found[0][low].mean * (1 - _ROUNDING))
        upper = min(1.0, found[0][high].mean * (1 + _ROUNDING))
        hours = self.data.flight.length
        hourly = PerFlightHour(bounds=(lower / hours, upper / hours))
        return GateResult(name, Probability(bounds=(lower, upper)), hourly)

    def _exact(self, name: str, end: Mean, start: Mean | None) -> GateResult:
        if end.mean < 0:  # A frequency above 1 stands under a NOT.
            return _unknown(name)
        if end.worst > CERTAIN and not self.initiators:
            end = Mean(1.0 if end.mean > CERTAIN else end.mean, 1.0)
        return exact_result(name, end, start, self.data.flight.length)

    def _conditional(self, laws: Mapping[str, Law]) -> dict[str, Law]:
        if laws and (self.raised or intervals_of(laws.values())):
            own = {name: self._written[name] for name in self.raised} | dict(laws)
            laws = own | self._shortened(self._written | own)
        groups = self.structure.exclusive
        modes = {name: laws.get(name) or self.laws[name] for group in groups for name in group}
        return {**laws, **conditional_laws(modes, groups)}

    @cached_property
    def _outline(self) -> Timeline:
        leaves, of_part = self.structure.leaves, self.data.of_part
        if not any(leaves.values()):
            return self.timeline
        laws = {}
        for name, part in leaves.items():
            raised = {n: self.raised[n] for n in part.events if n in self.raised} if part else {}
            laws[name] = of_part(name, part, raised) if part else self.laws[name]
        return self.data.timeline(laws)

    def _outline_with(self, laws: Mapping[str, Law]) -> Timeline:
        changed = self._conditional(laws)
        for name, part in self.structure.leaves.items() if laws else ():
            if part and not changed.keys().isdisjoint(part.events):
                inside = {n: changed.pop(n) for n in part.events if n in changed}
                changed[name] = self.data.of_part(name, part, inside)
        return self._outline.changed(changed)


def _means(timeline: Timeline, function: Polynomial) -> list[float]:
    return [mean for mean, _ in timeline.means(function)[0]]


def _unknown(name: str) -> GateResult:
    return GateResult(name, Probability(), PerFlightHour())


def exact_result(name: str, end: Mean, start: Mean | None, hours: float) -> GateResult:
    mean, worst = end
    return GateResult(
        name,
        Probability(exact=mean, bounds=(mean, mean)),
        PerFlightHour(
            average=mean / hours,
            worst=worst / hours,
            onset=None if start is None else max(0.0, mean - start.mean) / hours,
            bounds=(mean / hours, mean / hours),
        ),
    )
