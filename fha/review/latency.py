"""Latent failures: which they are, how probable they get, and which conditions they bear on.

The significant ones are the subject of 25.1309(b)(4).
"""

import math
from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from fha.model.severity import Severity
from fha.review.findings import Level
from fha.review.latent_time import hours_hidden
from fha.review.safety_case import SafetyCase
from fha.review.verdicts import ConditionResult
from fta.model.events import Event
from fta.model.flight import Flight, whole_horizon
from fta.model.laws import Adjusted, Earlier, Latent, Law, Steady, Wear, worst_probability
from fta.model.shares import Share, law_share


class LatentFailure(NamedTuple):
    """A latent failure in a cut set of a hazardous or catastrophic condition.

    Its check is a candidate for a certification maintenance requirement.
    """

    event: Event
    interval: float | None
    worst_flight: float | None
    conditions: tuple[ConditionResult, ...]

    @property
    def severity(self) -> Severity:
        return Severity.worst(result.severity for result in self.conditions)


def constant_rate(event: Event, flight: Flight) -> float | None:
    """The rate of a latent failure that has a constant one."""
    law = event.law(flight)
    return law.rate if isinstance(law, Latent) else None


def worst_flight(case: SafetyCase, name: str) -> float | None:
    """An event's probability at the end of the flight in which it is highest."""
    flight = case.project.flight
    law = case.events[name].law(flight)
    if isinstance(law, Latent):
        return -math.expm1(-law.rate * flight.length * law.most_flights_hidden(flight.life_hours))
    worst = case.solver.event_figures(name).per_flight_hour.worst
    if worst is None:
        return None
    # What earlier flights left of a failure is latent, and so is its twin in this flight.
    twins = law.outside if isinstance(law, Earlier) else ()
    if any(hours_hidden(replace(case.events[name], computed_law=twin), flight) for twin in twins):
        twins = ()
    return worst * flight.length + max((worst_probability(t, flight) for t in twins), default=0.0)


def arising_in_a_flight(case: SafetyCase, name: str) -> float | None:
    """A failure's average probability per flight, were it found and repaired before each."""
    flight = case.project.flight
    law = case.events[name].law(flight)
    if law is None:
        return None
    if name in case.hours_hidden and name in case.modes_with and not isinstance(law, Earlier):
        # Modes that compete fill up over the flights, which says nothing of how often one arises.
        event = case.events[name]
        own = replace(event, computed_law=None).law(flight) if isinstance(law, Adjusted) else None
        law = own or law
    law = _as_evident(law) if name in case.hours_hidden else law
    if isinstance(law, Steady):
        return law.end
    import numpy as np

    covered = whole_horizon(flight, law.intervals)
    start, end, _ = law.chances(np.arange(covered.distinct))
    arising = np.divide(end - start, 1 - start, out=np.ones(len(end)), where=start < 1)
    arising = arising.clip(min=0)
    cycles, rest = divmod(covered.flights, covered.distinct)
    return float(cycles * arising.sum() + arising[:rest].sum()) / covered.flights


def _as_evident(law: Law) -> Law:
    if isinstance(law, Share):
        return law_share(_as_evident(law.whole), law.share, law.split)
    if isinstance(law, Wear):
        return replace(law, check_interval=law.flight_hours)
    if isinstance(law, Latent):
        return Steady.of_rate(law.rate, law.flight_hours)
    return law


def level_under(case: SafetyCase, binding: Level) -> Level:
    """A latent rule gives only notes under a basis that does not have it."""
    return binding if case.basis.latent.binding else Level.NOTE


def _extent(case: SafetyCase, name: str) -> tuple[float | None, float | None]:
    """The hours hidden and the worst flight: for a model, those of the failures inside it."""
    if hidden := case.events[name].hidden:
        return hidden.hours, hidden.probability
    return case.hours_hidden[name], worst_flight(case, name)


def latent_failures(case: SafetyCase) -> tuple[LatentFailure, ...]:
    """The significant latent failures: the worst class first, then the most probable."""
    affected = defaultdict(list)
    for result, top in case.with_trees(Severity.HAZARDOUS):
        models = (event.name for event in case.events_under(top) if event.hidden)
        for name in dict.fromkeys([*case.latent(top), *models]):
            if case.may_be_in_a_set(top, name):
                affected[name].append(result)
    found = [
        LatentFailure(case.events[name], *_extent(case, name), tuple(results))
        for name, results in affected.items()
    ]
    found.sort(key=lambda f: (f.severity is not Severity.CATASTROPHIC, -(f.worst_flight or 0)))
    return tuple(found)
