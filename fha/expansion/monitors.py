"""Splits a monitored failure into its detected and undetected parts.

A failure X with rate λ, coverage c and monitor M becomes these events and gates:

    X.covered     cλ, in this flight
    X.uncovered   (1 - c)λ, since the check of X
    X.missed      cλ, since the check of X or of M, whichever is the more frequent

    X             = X.covered | X.uncovered | X.missed & M
    X.undetected  = X.uncovered | X.missed & M
    X.detected    = X.covered & ~(M surely lost before the flight)

Where nothing can stay hidden past a flight, X.covered stands in for X.missed.

Why none is too low. Think of failures as arrivals that go on while X is failed, and are then
ignored. A failure that is present came with an arrival since its last repair. If it was missed, M
has been lost ever since. If it was detected, it came in this flight and M worked at its start,
whatever M did later. No credit is taken for M having to fail first.

X.covered and X.missed both count this flight's arrivals, yet are independent events. That is safe
because M does not depend on them. While M works, X.missed does not count. While M is lost, X is
either detected or missed, each no more often than its part says, and the two together no more often
than X.missed.

A common cause keeps them dependent, by ``shocks``. Two other designs count this flight only once,
by leaving it out of X.missed. One is lanes that monitor each other, where M does depend on X. The
other is X in an AND with M: counted twice there, a lower coverage would lower the figure. Their
gates are these, where held(M) is from ``blindness`` for lanes, and else M:

    X             = X.covered | X.uncovered | X.missed & held(M)
    X.undetected  = X.uncovered | X.covered & M | X.missed & held(M)
"""

from collections import defaultdict
from collections.abc import Collection, Container, Iterator, Mapping

from fha.expansion.blindness import Blindness, lanes_of, owners_of
from fha.expansion.items import is_exclusive_mode, without_item
from fha.expansion.meetings import meetings
from fha.expansion.shocks import Parts
from fha.model.project import Project
from fta.foundation.problems import Message, Problem
from fta.foundation.records import altered
from fta.foundation.text import Text
from fta.model.common_cause import is_computable
from fta.model.conditioning import OutcomeGate
from fta.model.events import Event
from fta.model.flight import Flight
from fta.model.formula import Formula, Operation, Operator, Reference
from fta.model.laws import Earlier
from fta.model.shares import share_of
from fta.model.substitution import Logic, all_of, any_of, none_of
from fta.model.tree import FaultTree

_PARTS = ("covered", "uncovered", "missed")


def is_monitored(event: Event) -> bool:
    return (event.coverage is not None or bool(event.monitor)) and event.is_failure


def split_rates(event: Event) -> tuple[float | None, float | None]:
    """cλ and (1 - c)λ, where the event has a constant rate."""
    rate, coverage = event.rate_per_hour, event.coverage or 0.0
    return (None, None) if rate is None else (rate * coverage, rate * (1 - coverage))


def outcome_gates(name: str) -> tuple[str, str]:
    """The names by which logic uses the detected and the undetected part of an event."""
    return f"{name}.detected", f"{name}.undetected"


def monitored_in(tree: FaultTree) -> dict[str, Event]:
    return {name: event for name, event in tree.events.items() if is_monitored(event)}


def parts_of(
    tree: FaultTree, project: Project, problems: list[Problem], unwatched: Container[str]
) -> Parts:
    """The events that each monitored one is split into."""
    monitored, parts = monitored_in(tree), {}
    owners = owners_of(monitored)
    counted_once = {*lanes_of(tree, monitored), *_beside_their_monitors(tree, monitored)}
    for name, event in monitored.items():
        exclusive = is_exclusive_mode(event, project.items)
        if exclusive and event.monitor:
            below = (tree.events.get(owners.get(n, n)) for n in tree.under(event.monitor))
            problems += _modes_in_monitor(event, [other for other in below if other])
        repaired = None if name in unwatched else tree.events.get(event.monitor)
        parts[name] = _parts(event, repaired, exclusive, project.flight)
        if name in counted_once:
            parts[name] = _counted_once(parts[name], project.flight)
        for taken in (*(part.name for part in parts[name].values()), *outcome_gates(name)):
            if taken in tree:
                message = Message(
                    "duplicate-name",
                    "{name} is the name of a part of the monitored {title}. Rename it.",
                    name=taken,
                    title=event.title,
                )
                problems.append(Problem(tree[taken].location, message))
    return parts


def _beside_their_monitors(tree: FaultTree, monitored: Mapping[str, Event]) -> set[str]:
    """The events that an AND or a vote takes, whole, together with the loss of their monitor."""
    whole = [name for name, event in monitored.items() if event.monitor and name in tree.used]
    if not whole:
        return set()
    below = {m: tree.under(m) for m in {event.monitor for event in monitored.values()} if m}
    marks: dict[str, set[tuple[str, str]]] = defaultdict(set)
    for name in whole:
        for loss in below[monitored[name].monitor]:
            marks[loss].add((name, "monitor"))
    for name, event in monitored.items():
        if (unseen := outcome_gates(name)[1]) in tree.used:
            losses = (side for loss in below.get(event.monitor, ()) for side in marks.get(loss, ()))
            marks[unseen] |= {side for side in losses if side[0] != name}
    for name in whole:
        marks[name].add((name, "whole"))
    found = meetings(tree, tree.gates, {name: frozenset(own) for name, own in marks.items()})
    return {name for names in found.values() for name in names}


def _counted_once(parts: dict[str, Event], flight: Flight) -> dict[str, Event]:
    """The parts, with X.missed left to the earlier flights."""
    missed, now = parts.get("missed"), parts["covered"].law(flight)
    if missed is None or now is None or (since_check := missed.law(flight)) is None:
        return parts
    note = Text(
        "{name} is a failure in an earlier flight. One in this flight is {other_name}.",
        name=missed.name,
        other_name=parts["covered"].name,
    )
    law = Earlier((since_check,), (now,))
    return parts | {"missed": altered(missed, computed_law=law, notes=(*missed.notes, note))}


def _modes_in_monitor(event: Event, below: list[Event]) -> Iterator[Problem]:
    for other in below:
        if other.item == event.item and other.is_failure and other.name != event.name:
            message = Message(
                "conflict",
                "{title} and the loss of its monitor, {name}, are exclusive modes of {item}, so "
                "the monitor would never miss it. Give the monitor an item of its own.",
                title=event.title,
                name=other.name,
                item=event.item,
            )
            yield Problem(event.at("monitor"), message)


def _parts(
    event: Event, repaired: Event | None, exclusive: bool, flight: Flight
) -> dict[str, Event]:
    if not is_computable(event, flight):
        # Validation reports its data. The parts are still named, so that their uses stay valid.
        event = Event(name=event.name, monitor=event.monitor, location=event.location)
    coverage = event.coverage or 0.0
    if coverage < 1 or event.monitor:
        event = _with_note_of_no_check(event)
    parts = {"covered": _covered(event, exclusive, flight)}
    # With full coverage, a part that cannot occur would be reported as a single failure.
    if coverage < 1 or not event.monitor:
        parts["uncovered"] = _part(event, "uncovered", 1 - coverage, flight)
    if event.monitor and (hours := _hours_missed(event, repaired, flight)):
        # It is the covered mode again, so it is not one more of its item's exclusive modes.
        unlisted = altered(without_item(event), check_interval=hours)
        parts["missed"] = _part(unlisted, "missed", coverage, flight)
    return parts


def with_monitors(
    tree: FaultTree,
    parts: Parts,
    project: Project,
    members: Container[str],
    unwatched: Container[str],
) -> tuple[FaultTree, dict[str, Logic]]:
    """The tree, which has the parts, with the gates of each monitored event.

    Also the lower bound of each such gate that is not exact. ``members`` have common causes.
    """
    if not parts:
        return tree, {}
    monitored = {name: tree.events[name] for name in parts}
    names = {part.name for own in parts.values() for part in own.values()}
    blindness, gates, sure = Blindness(tree, monitored, names, project), [], {}
    for name, event in monitored.items():
        fixed = event.probability is not None and name not in members
        once = "missed" in parts[name] and isinstance(parts[name]["missed"].computed_law, Earlier)
        bounds = _bounds(event, blindness, fixed, once, name in unwatched, project.flight)
        for key, (low, high) in zip((name, *outcome_gates(name)), bounds, strict=True):
            gate = OutcomeGate(
                name=key,
                label=event.label,
                logic=Reference(name),
                parts=tuple(part.name for part in parts[name].values()),
                location=event.at("monitor"),
            )
            gates.append(blindness.additions.gate_with(gate, _as_gate(high)))
            if low != high:
                sure[key] = low
    # The lower bounds use additions too, which are unused gates unless a NOT calls on them.
    wanted = [low for low in sure.values() if isinstance(low, Formula)]
    negated = any(gate.logic.has_negation() for gate in tree.gates.values())
    return blindness.additions.reached_from(gates, wanted if negated else ()), sure


def _as_gate(logic: Logic) -> Logic:
    return Operation(Operator.OR, (logic,)) if isinstance(logic, Reference) else logic


def _bounds(
    event: Event, blindness: Blindness, fixed: bool, once: bool, unwatched: bool, flight: Flight
) -> list[tuple[Logic, Logic]]:
    """The lower and the upper bound of the event, of its detected and of its undetected outcome.

    A ``fixed`` probability is split so that its uncovered part rules out the covered one. With
    ``once``, X.missed leaves out this flight.
    """
    covered, uncovered, missed = (blindness.part(event, part) for part in _PARTS)
    lost = blindness.ever(event) if event.monitor else False
    before = blindness.surely(event) if event.monitor else False
    brief = all_of(covered, lost)
    if event.name in blindness.lanes:
        lasting = all_of(missed, unwatched or blindness.held(event))
        unseen = any_of(brief, lasting)
    else:
        lasting = all_of(missed, lost)
        unseen = any_of(brief if once or not missed else False, lasting)
    whole, undetected = any_of(covered, uncovered, lasting), any_of(uncovered, unseen)
    detected = all_of(covered, none_of(uncovered) if fixed else True, none_of(before))
    if event.probability is not None and not fixed:
        return [(False, whole), (False, detected), (False, undetected)]
    seen = all_of(covered, none_of(uncovered), none_of(lost))
    if event.hours_between_checks(flight) is None:
        first = all_of(uncovered, True if fixed else none_of(covered))
        surely_unseen = any_of(first, all_of(covered, before))
        return [(whole, whole), (seen, detected), (surely_unseen, undetected)]
    # An uncovered arrival in an earlier flight is ignored if X was failed then, so it is not sure.
    present = all_of(covered, none_of(lost) if missed else True)
    return [(present, whole), (seen, detected), (False, undetected)]


def _covered(event: Event, exclusive: bool, flight: Flight) -> Event:
    coverage = event.coverage or 0.0
    covered = _part(altered(event, check_interval=None), "covered", coverage, flight)
    if event.probability is None or exclusive:
        return covered
    # The parts are independent events, whose union must have the written probability p.
    # So this one has pc / (1 - p(1 - c)).
    not_uncovered = 1 - event.probability * (1 - coverage)
    if not_uncovered > 0:
        return altered(covered, probability=min(1.0, event.probability * coverage / not_uncovered))
    return covered


def _with_note_of_no_check(event: Event) -> Event:
    if event.check_interval is None and event.probability is None and event.computed_law is None:
        note = Text(
            "{event} has no check interval, so even its undetected failures are taken to be "
            "found before the next flight.",
            event=event.name,
        )
        return altered(event, notes=(*event.notes, note))
    return event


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
    return altered(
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
    if own is None or monitor is None or not is_computable(monitor, flight):
        return own
    if monitor.rate_per_hour is None or monitor.computed_law:
        return own
    monitor_interval = monitor.hours_between_checks(flight)
    return None if monitor_interval is None else min(own, monitor_interval)


def watched_by(project: Project, monitors: Collection[str]) -> set[str]:
    """The events whose parts depend on when one of these monitors is repaired."""
    watched = {name for name, e in project.events.items() if e.monitor and e.monitor in monitors}
    tree = FaultTree(project.events, project.gates)
    monitored = monitored_in(tree)
    owners = owners_of(monitored)
    for name in lanes_of(tree, monitored):
        if any(owners.get(n, n) in monitors for n in tree.under(monitored[name].monitor)):
            watched.add(name)
    return watched


def split_members(project: Project) -> Iterator[str]:
    """The members of the common cause groups, and the names that their parts would have."""
    for group in project.common_causes.values():
        for name in group.members:
            is_split = name in project.events and is_monitored(project.events[name])
            yield from [f"{name}.{part}" for part in _PARTS] if is_split else [name]
