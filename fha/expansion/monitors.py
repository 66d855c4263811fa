"""Splits a monitored failure into its detected and undetected parts.

A failure X with rate λ, coverage c and monitor M becomes these events and gates:

    X.covered     cλ, repaired before the next flight
    X.uncovered   (1 - c)λ, hidden until the check of X
    X.missed      cλ, hidden until X or M is checked; it counts only while M is failed

    X             = X.covered | X.uncovered | X.missed & M
    X.undetected  = X.uncovered | X.missed & M
    X.detected    = X.covered & ~X.uncovered & ~M

Where nothing can stay hidden past a flight, X.covered stands in for X.missed. No credit is
taken for M having to fail first.
"""

from collections.abc import Container, Iterator, Mapping
from dataclasses import replace

from fha.expansion.items import is_exclusive_mode, without_item
from fha.model.project import Project
from fta.foundation.problems import Message, Problem, has_errors
from fta.foundation.records import check_records
from fta.foundation.text import Text
from fta.model.common_cause import CommonCauseGroup
from fta.model.events import Event
from fta.model.flight import Flight
from fta.model.formula import Formula, Operation, Operator, Reference, negation
from fta.model.shares import share_of
from fta.model.tree import FaultTree, Gate

_PARTS = ("covered", "uncovered", "missed")


class _PartGate(Gate):
    """The one name in its logic that can be undefined is the monitor, so messages say that."""

    @property
    def title(self) -> Text:
        return Text("the key monitor")


def is_monitored(event: Event) -> bool:
    return event.is_failure and (event.coverage is not None or bool(event.monitor))


def split_rates(event: Event) -> tuple[float | None, float | None]:
    """cλ and (1 - c)λ, where the event has a constant rate."""
    rate, coverage = event.rate_per_hour, event.coverage or 0.0
    return (None, None) if rate is None else (rate * coverage, rate * (1 - coverage))


def outcome_gates(name: str) -> tuple[str, str]:
    """The names by which logic uses the detected and the undetected part of an event."""
    return f"{name}.detected", f"{name}.undetected"


def with_monitors(
    tree: FaultTree, project: Project, problems: list[Problem], unwatched: Container[str]
) -> FaultTree:
    """The tree with each monitored event replaced by its parts."""
    added: list[Gate | Event] = []
    for event in filter(is_monitored, tree.events.values()):
        exclusive = is_exclusive_mode(event, project.items)
        monitor = tree.events.get(event.monitor)
        if exclusive and monitor and monitor.item == event.item and monitor.is_failure:
            message = Message(
                "conflict",
                "{title} and the loss of its monitor, {name}, are exclusive modes of {item}, so "
                "the monitor would never miss it. Give the monitor an item of its own.",
                title=event.title,
                name=monitor.name,
                item=event.item,
            )
            problems.append(Problem(event.at("monitor"), message))
        repaired = None if event.name in unwatched else monitor
        for element in _spelt_out(event, repaired, exclusive, project.flight):
            if element.name != event.name and element.name in tree:
                message = Message(
                    "duplicate-name",
                    "{name} is the name of a part of the monitored {title}. Rename it.",
                    name=element.name,
                    title=event.title,
                )
                problems.append(Problem(tree[element.name].location, message))
            added.append(element)
    return tree.updated(added) if added else tree


def _spelt_out(
    event: Event, repaired: Event | None, exclusive: bool, flight: Flight
) -> Iterator[Gate | Event]:
    if not _is_sound(event, flight):
        # Validation reports its data. The parts are still named, so that their uses stay valid.
        event = Event(name=event.name, monitor=event.monitor, location=event.location)
    coverage = event.coverage or 0.0
    if coverage < 1 or event.monitor:
        event = _with_note_of_no_check(event)
    covered, uncovered, missed = _covered(event, exclusive, flight), None, None
    # With full coverage, a part that cannot occur would be reported as a single failure.
    if coverage < 1 or not event.monitor:
        uncovered = _part(event, "uncovered", 1 - coverage, flight)
    if event.monitor and (hours := _hours_missed(event, repaired, flight)):
        # It is the covered mode again, so it is not one more of its item's exclusive modes.
        unlisted = replace(without_item(event), check_interval=hours)
        missed = _part(unlisted, "missed", coverage, flight)
    yield from (part for part in (covered, uncovered, missed) if part)
    for name, logic in _logic(event, covered, uncovered, missed).items():
        yield _PartGate(name=name, label=event.label, logic=logic, location=event.at("monitor"))


def _logic(
    event: Event, covered: Event, uncovered: Event | None, missed: Event | None
) -> dict[str, Formula]:
    """The three gates at the top of this file, over those parts that the event has."""
    whole: list[Formula] = [Reference(covered.name)]
    detected: list[Formula] = [Reference(covered.name)]
    undetected: list[Formula] = []
    if uncovered:
        whole.append(Reference(uncovered.name))
        undetected.append(Reference(uncovered.name))
        detected.append(negation(Reference(uncovered.name)))
    if event.monitor:
        monitor = Reference(event.monitor)
        unseen = Operation(Operator.AND, (Reference((missed or covered).name), monitor))
        if missed:
            whole.append(unseen)
        undetected.append(unseen)
        detected.append(negation(monitor))
    detected_name, undetected_name = outcome_gates(event.name)
    return {
        event.name: Operation(Operator.OR, tuple(whole)),
        detected_name: Operation(Operator.AND, tuple(detected)),
        undetected_name: Operation(Operator.OR, tuple(undetected)),
    }


def _covered(event: Event, exclusive: bool, flight: Flight) -> Event:
    coverage = event.coverage or 0.0
    covered = _part(replace(event, check_interval=None), "covered", coverage, flight)
    if event.probability is None or exclusive:
        return covered
    # The parts are independent events, whose union must have the written probability p.
    # So this one has pc / (1 - p(1 - c)).
    not_uncovered = 1 - event.probability * (1 - coverage)
    if not_uncovered > 0:
        return replace(covered, probability=min(1.0, event.probability * coverage / not_uncovered))
    return covered


def _with_note_of_no_check(event: Event) -> Event:
    if event.check_interval is None and event.probability is None and event.computed_law is None:
        note = Text(
            "{event} has no check interval, so even its undetected failures are taken to be "
            "found before the next flight.",
            event=event.name,
        )
        return replace(event, notes=(*event.notes, note))
    return event


def _is_sound(event: Event, flight: Flight) -> bool:
    problems = (*check_records(event), *check_records(flight), *event.check_against(flight))
    return not has_errors(problems)


def _part(event: Event, part: str, share: float, flight: Flight) -> Event:
    if event.monitor:
        note = Text(
            "{monitor} detects {coverage} of the failures of {event}. No credit is taken for "
            "the order in which the two fail.",
            monitor=event.monitor,
            coverage=event.coverage,
            event=event.name,
        )
    else:
        note = Text(
            "{coverage} of the failures of {event} are detected, by a monitor that is taken "
            "never to fail.",
            coverage=event.coverage,
            event=event.name,
        )
    return replace(
        share_of(event, share, "rate", flight),
        name=f"{event.name}.{part}",
        part_of=event.name,
        monitor="",
        coverage=None,
        notes=(*event.notes, note),
    )


def _hours_missed(event: Event, monitor: Event | None, flight: Flight) -> float | None:
    """How long a covered failure stays hidden behind a failed monitor, if past one flight."""
    own = event.hours_between_checks(flight)
    if own is None or monitor is None or not _is_sound(monitor, flight):
        return own
    if monitor.rate_per_hour is None or monitor.computed_law:
        return own
    monitor_interval = monitor.hours_between_checks(flight)
    return None if monitor_interval is None else min(own, monitor_interval)


def watched_by(project: Project, monitors: Container[str]) -> set[str]:
    """The events with these monitors, and those that a common cause group splits like them."""
    watched = {name for name, e in project.events.items() if e.monitor and e.monitor in monitors}
    groups = (group.members for group in project.common_causes.values())
    return watched.union(*(members for members in groups if not watched.isdisjoint(members)))


def groups_by_part(
    project: Project, tree: FaultTree, problems: list[Problem]
) -> Mapping[str, CommonCauseGroup]:
    """The common cause groups, with a group of monitored events as one group for each part."""
    groups = {}
    for group in project.common_causes.values():
        members = [project.events[name] for name in group.members if name in project.events]
        if not any(map(is_monitored, members)):
            groups[group.name] = group
            continue
        for part in _PARTS:
            names = tuple(f"{member.name}.{part}" for member in members)
            present = [name in tree for name in names]
            if all(present) and len(members) == len(group.members):
                name = f"{group.name}.{part}"
                groups[name] = replace(group, name=name, members=names)
            elif any(present):
                message = Message(
                    "unsupported",
                    "{title} has members that are not all events monitored alike. Give each the "
                    "same coverage, check interval and kind of monitor.",
                    title=group.title,
                )
                problems.append(Problem(group.at("members"), message))
    return groups


def with_owners_of_parts(
    tree: FaultTree, project: Project, groups: Mapping[str, CommonCauseGroup]
) -> FaultTree:
    """Once those groups are spelt out, tie what is left of each part to the written event again."""
    changed = []
    for name in groups.keys() - project.common_causes.keys():
        for member in groups[name].members:
            for part in (tree.events[n] for n in tree.inputs.get(member, ())):
                owner = member.rpartition(".")[0] if part.part_of == member else ""
                changed.append(replace(part, part_of=owner))
    return tree.updated(changed) if changed else tree
