"""The numbers that a budget sets, and the events of the solved tree that each one drives."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace

from fha.editing.addresses import put
from fha.expansion.tree import fault_tree
from fha.model.project import Project
from fta.foundation.problems import NOWHERE, InputError, Message, Problem
from fta.foundation.records import FrozenMap, Named
from fta.foundation.spelling import did_you_mean
from fta.model.events import DATA_KEYS, Event


@dataclass(frozen=True)
class Unknown:
    """The rate, or the probability, of events that must all have the same."""

    events: tuple[str, ...]
    key: str
    present: float | None


def _can_have_a_budget(event: Event) -> bool:
    others = event.weibull, event.data_from, event.frequency, event.phase_rates or None
    return event.is_failure and others == (None,) * 4


def _present(event: Event) -> float | None:
    return event.rate_per_hour if event.probability is None else event.probability


def unknowns(project: Project, fixed: Collection[str], free: Collection[str]) -> list[Unknown]:
    """The ``free`` events; or all but the ``fixed``; or those without data; or else all."""
    eligible = {name: e for name, e in project.events.items() if _can_have_a_budget(e)}
    if unknown := [*(n for n in free if n not in eligible), *(set(fixed) - project.events.keys())]:
        name = unknown[0]
        message = Message(
            "bad-argument",
            "{name} is not a failure with a rate or probability of its own.",
            name=name,
        )
        raise InputError(Problem(NOWHERE, message + did_you_mean(name, set(eligible) - {name})))
    # No designer can make a wet runway rarer, so an inhibit's condition is free only on request.
    solved = fault_tree(project, []).events
    failures = [name for name in eligible if name not in solved or solved[name].is_failure]
    without_data = [name for name in failures if _present(eligible[name]) is None]
    chosen = set(free or (() if fixed else without_data) or failures) - set(fixed)
    alike: dict[tuple[str, str], list[Event]] = {}
    group_of = {name: g for g in project.common_causes.values() for name in g.members}
    for event in (event for name, event in eligible.items() if name in chosen):
        parameters = [v for key in DATA_KEYS if isinstance(v := getattr(event, key), Named)]
        if group := group_of.get(event.name):
            if not chosen.issuperset(group.members):
                message = Message(
                    "bad-argument",
                    "the members of {title} must be all fixed or all free.",
                    title=group.title,
                )
                raise InputError(Problem(group.location, message))
            kind = "group", group.name
        else:
            kind = ("parameter", parameters[0].parameter) if parameters else ("event", event.name)
        alike.setdefault(kind, []).append(event)
    return [
        Unknown(
            tuple(event.name for event in events),
            "rate" if events[0].probability is None else "probability",
            _present(events[0]),
        )
        for events in alike.values()
    ]


def with_budgets(project: Project, values: Mapping[Unknown, float]) -> Project:
    changed = {
        name: put(project.events[name], (unknown.key,), value)
        for unknown, value in values.items()
        for name in unknown.events
    }
    return replace(project, events=FrozenMap({**project.events, **changed}))


def driven_events(project: Project, free: Collection[Unknown]) -> dict[str, Unknown]:
    """The unknown behind each event of the solved tree, where monitors and groups split them."""
    one, other = (
        fault_tree(with_budgets(project, dict.fromkeys(free, v)), []) for v in (1e-9, 2e-9)
    )
    owners = {name: unknown for unknown in free for name in unknown.events}
    for name, unknown in list(owners.items()):
        for part in one.inputs.get(name, ()):
            owners.setdefault(part, unknown)
    return {
        name: owner
        for name, event in one.events.items()
        if (owner := owners.get(event.part_of) or owners.get(name))
        and event.law(project.flight) != other.events[name].law(project.flight)
    }
