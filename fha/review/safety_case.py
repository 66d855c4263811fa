"""What a rule is given to look at."""

import copy
import math
from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping
from functools import cached_property
from typing import Any, TypeVar

from fha.expansion.monitors import split_members
from fha.expansion.scenario_targets import Targets
from fha.expansion.tree import tree_with_data
from fha.model.attributes import Attribute, Attributes, attributes_of
from fha.model.basis import Basis
from fha.model.fmes import Fmes
from fha.model.project import Project
from fha.model.severity import Severity
from fha.review.latent_time import hours_hidden
from fha.review.surroundings import Surroundings
from fha.review.verdicts import ConditionResult
from fta.engine.sets.cut_sets import CutSets
from fta.model.events import Event
from fta.model.flight import Flight
from fta.model.laws import CERTAIN
from fta.solver import Solver

T = TypeVar("T")


def _is_barrier(event: Event, flight: Flight) -> bool:
    """Whether the rules count it as a failure. One that is certain protects against nothing."""
    if not event.is_failure or max(event.probability or 0, event.frequency or 0) >= 1:
        return False
    rate = event.rate_per_hour or 0.0
    return rate * flight.length < 1 or -math.expm1(-rate * event.hours_at_risk(flight)) <= CERTAIN


def _is_error(event: Event, _: Flight) -> bool:
    return event.is_development_error


def _attributes(event: Event, _: Flight) -> list[Attribute]:
    return attributes_of(event)


class SafetyCase:
    """A project with its verdicts, and the questions that rules ask about its trees.

    Each answer is worked out when it is first needed, and kept.
    """

    def __init__(
        self,
        project: Project,
        basis: Basis,
        conditions: tuple[ConditionResult, ...],
        solver: Solver,
    ) -> None:
        self.project = project
        self.basis = basis
        self.results = conditions
        self.conditions = tuple(result for result in conditions if not result.condition.joins)
        """Without the phases that are judged together, which matter only to rules that add up."""
        self.solver = solver
        self.events = solver.tree.events
        self._below: dict[str, list[str]] = {}
        self._events_under: dict[str, list[Event]] = {}
        self._failure_sets: dict[str, CutSets] = {}
        self._answers: dict[str, dict[Hashable, Any]] | None = {}

    def kept(
        self,
        work: Callable[..., Iterable[T]],
        result: ConditionResult,
        given: object = None,
        *arguments: Hashable,
    ) -> tuple[T, ...]:
        """What ``work(case, result, top, *arguments)`` yields, or yielded before an edit.

        It may read only the result, the basis, the flight, what is under the top, its
        ``Surroundings`` and what ``given`` holds. It runs again if any of those differs.
        """
        top, question = result.condition.top, (work, result.id, arguments)
        answers = self._answers_on(top)
        known: tuple[object, tuple[T, ...]] | None = answers.get(question)
        if known is None or known[0] != (result, given):
            found = tuple(work(self, result, top, *arguments))
            known = answers[question] = (result, given), found
        return known[1]

    def _answers_on(self, top: str) -> dict[Hashable, Any]:
        if self._answers is None:
            return {}
        if top not in self._answers:
            place, now = self.solver.answers(top), (self.basis, self._surroundings.of(top))
            then, answers = place.get(SafetyCase, (None, {}))
            place[SafetyCase] = now, self._answers.setdefault(top, answers if then == now else {})
        return self._answers[top]

    @cached_property
    def _surroundings(self) -> Surroundings:
        return Surroundings(self.project, self.solver, self.written_events, self.members_alone)

    def supposing(
        self, latent: Collection[str] = (), conditions: Collection[str] = ()
    ) -> "SafetyCase":
        """The same trees and figures, with these failures counted as latent, or as no failures."""
        other = copy.copy(self)
        other._answers = None
        other._failures = self._failures.difference(conditions)
        hidden = {**dict.fromkeys(latent, self.project.flight.length), **self.hours_hidden}
        other.hours_hidden = {n: hours for n, hours in hidden.items() if n in other._failures}
        return other

    def with_trees(
        self, least: Severity = Severity.NONE, joined: bool = False
    ) -> Iterator[tuple[ConditionResult, str]]:
        """Each condition of this class or a worse one that has a tree, with its top."""
        for result in self.results if joined else self.conditions:
            if result.top is not None and result.severity.at_least(least):
                yield result, result.top.name

    def below(self, top: str) -> list[str]:
        """The top and every gate and event under it, each after its own inputs."""
        if top not in self._below:
            self._below[top] = self.solver.below(top)
        return self._below[top]

    def events_under(self, top: str) -> list[Event]:
        if top not in self._events_under:
            names = filter(self.events.__contains__, self.below(top))
            self._events_under[top] = [self.events[name] for name in names]
        return self._events_under[top]

    def failures(self, top: str) -> set[str]:
        return self._failures.intersection(self.below(top))

    def errors(self, top: str) -> set[str]:
        """The development errors under a top."""
        return self._errors.intersection(self.below(top))

    @cached_property
    def _failures(self) -> set[str]:
        return set(self.solver.events_with(_is_barrier))

    @cached_property
    def _errors(self) -> set[str]:
        return set(self.solver.events_with(_is_error))

    @cached_property
    def monitored(self) -> list[Event]:
        """The written events that have a coverage."""
        return [event for event in self.project.events.values() if event.coverage is not None]

    @cached_property
    def attributes(self) -> Attributes:
        return Attributes(self.events, self.solver.events_with(_attributes))

    @cached_property
    def targets(self) -> Targets:
        return Targets(self.solver.tree, self.solver.events_with(_attributes))

    @cached_property
    def hours_hidden(self) -> Mapping[str, float]:
        """Each latent failure, with the hours that it can stay hidden."""
        return self.solver.events_with(hours_hidden)

    def latent(self, top: str) -> list[str]:
        """The latent failures under a top."""
        return list(filter(self.hours_hidden.__contains__, self.below(top)))

    def has_all_sets(self, top: str, failures: int | None = None) -> bool:
        """Whether the limits left out no set of at most this many failures, or of any size."""
        family = self.solver.cut_sets(top)
        if family.complete or failures is None:
            return family.complete
        certain = sum(e.is_failure and e.name not in self._failures for e in self.events_under(top))
        return family.complete_failures >= failures + certain

    def has_negation(self, top: str) -> bool:
        """Whether NOT or XOR stands anywhere under the top."""
        return not self._negating.isdisjoint(self.below(top))

    def only_worsened_by(self, top: str, events: Collection[str]) -> bool:
        """Whether failing one of these events can never lower the top's probability."""
        return (
            not self.has_negation(top)
            and not self.solver.is_dynamic(top)
            and self.modes_with.keys().isdisjoint(events)
        )

    @cached_property
    def _negating(self) -> set[str]:
        return {name for name, gate in self.solver.tree.gates.items() if gate.logic.has_negation()}

    def may_be_in_a_set(self, top: str, event: str) -> bool:
        """Whether an event under a top is in a cut set, or may be in one that was not found."""
        family = self.solver.cut_sets(top)
        return event in family.events or not family.complete

    def failure_sets(self, top: str) -> CutSets:
        """The cut sets that need no development error."""
        if top not in self._failure_sets:
            family, errors = self.solver.cut_sets(top), self.errors(top)
            self._failure_sets[top] = family.having(errors, at_most=0) if errors else family
        return self._failure_sets[top]

    def sets_of_at_most(self, top: str, count: int) -> CutSets:
        """Those of at most this many failures, with no event that itself takes several."""
        family = self.failure_sets(top).having(self.failures(top), at_most=count)
        several = [event for event in self.events_under(top) if event.fewest_failures > 1]
        return family.having([event.name for event in several], at_most=0) if several else family

    def written_name(self, name: str) -> str:
        """The event as the project has it, for a part that the program split from one."""
        return (name in self.events and self.events[name].part_of) or name

    def written_names(self, names: Iterable[str]) -> tuple[str, ...]:
        """The same for several events, each once."""
        return tuple(dict.fromkeys(map(self.written_name, names)))

    @cached_property
    def members_alone(self) -> Mapping[str, str]:
        """For each failure alone of a common cause group's member, the gate of all its failures."""
        found: dict[str, str] = {}
        for member in split_members(self.project):
            parts = self.solver.tree.inputs.get(member, ())
            found |= {name: member for name in parts if self.written_name(name) != name}
        return found

    @cached_property
    def written_events(self) -> Mapping[str, Event]:
        """The events before any is split, with the data that they take from elsewhere."""
        return tree_with_data(self.project, []).events

    @cached_property
    def fmes(self) -> Fmes:
        return Fmes(self.project)

    def results_with(self, names: Iterable[str]) -> list[ConditionResult]:
        """The conditions whose trees have any of these gates and events, or a part of one."""
        places = set[int]().union(*(self._places.get(name, ()) for name in names))
        return [self.conditions[place] for place in sorted(places)]

    @cached_property
    def _places(self) -> Mapping[str, list[int]]:
        found: dict[str, list[int]] = defaultdict(list)
        for place, result in enumerate(self.conditions):
            if result.top:
                for name in self.below(result.top.name):
                    found[name].append(place)
        for name, event in self.events.items():
            if event.part_of:
                found[event.part_of] += found[name]
        return found

    @cached_property
    def modes_with(self) -> Mapping[str, tuple[str, ...]]:
        """For each mode that excludes others, its whole group."""
        return {name: group for group in self.solver.tree.exclusive for name in group}
