"""Reference answers by truth table and flight by flight, with none of the engine."""

import itertools
import math
from fractions import Fraction

import numpy as np

from fta.model.formula import Reference


def holds(project, formula, occurred):
    """Whether a formula, or the gate or event of this name, is true."""
    if isinstance(formula, Reference):
        formula = formula.name
    if isinstance(formula, str):
        if formula in project.gates:
            return holds(project, project.gates[formula].logic, occurred)
        state = project.events[formula].state
        return formula in occurred if state is None else state
    true = sum(holds(project, item, occurred) for item in formula.inputs)
    return {
        "or": true > 0,
        "not": true == 0,
        "xor": true == 1,
        "atleast": true >= formula.votes,
    }.get(formula.operator, true == len(formula.inputs))


def events_under(project, top):
    if top in project.events:
        return [top] if project.events[top].state is None else []
    names = project.gates[top].logic.names()
    return sorted({event for name in names for event in events_under(project, name)})


def true_states(project, top):
    """Every set of occurred events that makes the top true, smallest first."""
    names = events_under(project, top)
    sets = (s for size in range(len(names) + 1) for s in itertools.combinations(names, size))
    return [frozenset(s) for s in sets if holds(project, top, s)]


def minimal_cut_sets(project, top):
    minimal = []
    for state in true_states(project, top):
        if not any(smaller <= state for smaller in minimal):
            minimal.append(state)
    return set(minimal)


def _exact(number):
    return Fraction(repr(float(number)))


def _interval(project, event):
    hours = project.flight.life_hours if event.check_interval == "life" else event.check_interval
    return None if hours is None else _exact(hours)


def flight_count(project, names):
    length = _exact(project.flight.length)
    if project.flight.life_hours:
        return math.ceil(_exact(project.flight.life_hours) / length)
    intervals = [_interval(project, project.events[name]) for name in names]
    intervals = [hours for hours in intervals if hours and hours > length]
    return next(n for n in itertools.count(1) if all(n * length % i == 0 for i in intervals))


def chances(project, name, flights):
    """An event's probability at the start and end of each flight, by playing the flights out."""
    event, length = project.events[name], _exact(project.flight.length)
    if event.probability is not None:
        return np.zeros(flights), np.full(flights, float(event.probability))
    at_risk = event.exposure or sum(project.flight.phases[p] for p in event.phases) or length
    interval = _interval(project, event) or length
    ages, age, due = [], 0, interval
    for flown in range(1, flights + 1):
        ages.append(age)
        age += 1
        while due <= flown * length:
            age, due = 0, due + interval
    hazard = event.rate_per_hour * float(at_risk)
    return -np.expm1(-hazard * np.array(ages)), -np.expm1(-hazard * (np.array(ages) + 1))


def figures(project, top):
    """The figures per flight hour, and the mean probability of each minimal cut set."""
    names = events_under(project, top)
    flights = flight_count(project, names)
    series = {name: chances(project, name, flights) for name in names}
    states = true_states(project, top)

    def probability(moment):
        total = np.zeros(flights)
        for state in states:
            term = np.ones(flights)
            for name in names:
                term *= series[name][moment] if name in state else 1 - series[name][moment]
            total += term
        return total

    start, end = probability(0), probability(1)
    cut_sets = {
        members: float(math.prod((series[n][1] for n in members), start=np.ones(flights)).mean())
        for members in minimal_cut_sets(project, top)
    }
    hours = project.flight.length
    return {
        "average": end.mean() / hours,
        "worst": end.max() / hours,
        "onset": (end - start).mean() / hours,
        "rare_event": sum(cut_sets.values()) / hours,
        "cut_sets": cut_sets,
    }
