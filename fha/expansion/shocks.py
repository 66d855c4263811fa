"""Spells out common cause groups: each member fails alone, or in a shock that it shares.

A shock is one stream of arrivals, whatever its members make of it. Each part of a member (or the
member, if it has no monitor) is true if a shock of its kind came since that part was last
repaired. To keep the parts dependent in just that way, the stream is cut into pieces that are
independent, because they never hold the same arrival:

- by coverage. One draw u decides for all, and a member is covered if u is below its coverage. So
  the coverages cut [0, 1] into bands, and members of equal coverage are covered all or none;
- by time. A piece holds the arrivals that some of the parts still have, and the others have lost
  at a check or after a flight.

Invariant: each part is the OR of the pieces in its band and its stretch of time, so any logic of
the parts is exact for the streams.

Shares of a probability, unlike those of a rate, make less than the whole in an OR. The figures keep
that convention, and each such event also carries the law that makes the member whole.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from itertools import combinations, pairwise
from typing import NamedTuple

from fta.foundation.problems import Message, Problem
from fta.foundation.records import EMPTY, FrozenMap, altered, fault
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.model.common_cause import MAX_EVENTS_IN_ALL, CommonCauseGroup
from fta.model.events import Event
from fta.model.flight import Flight, in_flights
from fta.model.formula import Operation, Operator, Reference
from fta.model.laws import Earlier
from fta.model.shares import law_share, share_of
from fta.model.substitution import Additions
from fta.model.tree import FaultTree, Gate

Parts = Mapping[str, Mapping[str, Event]]
"""For each monitored event, those that it has of "covered", "uncovered" and "missed"."""

_Divide = Callable[[Event, float], Event]
"""Gives a share of an event."""

_MOST_MEMBERS_IN_A_NAME = 12
_MOST_STRETCHES = 256


class _Band(NamedTuple):
    """The share of a shock in which its members are covered in one way, and what it fails."""

    shock: Event
    width: float
    targets: list[Event]


class _TooManyError(Exception):
    pass


def with_shocks(
    tree: FaultTree,
    groups: Sequence[CommonCauseGroup],
    parts: Parts,
    flight: Flight,
    problems: list[Problem],
) -> FaultTree:
    """The tree with each member, or each of its parts, as an OR of its causes."""
    additions, gates = Additions(tree), []
    for group in groups:
        causes: dict[str, list[Reference]] = defaultdict(list)
        try:
            for event, targets in _causes(group, tree, parts, flight):
                if len(additions.elements) >= MAX_EVENTS_IN_ALL:
                    raise _TooManyError
                cause = additions.add(event)
                for target in targets:
                    causes[target.name].append(cause)
        except _TooManyError:
            message = Message(
                "over-limit",
                "has too many different checks and coverages to spell out. Use intervals that are "
                "multiples of each other, or smaller groups.",
            )
            problems.append(fault(group, "members", message))
            return tree
        for name, inputs in causes.items():
            old, logic = tree.events[name], Operation(Operator.OR, tuple(inputs))
            gates.append(Gate(name=name, label=old.label, logic=logic, location=old.location))
    return tree.updated([*additions.elements.values(), *gates]) if gates else tree


def _causes(
    group: CommonCauseGroup, tree: FaultTree, parts: Parts, flight: Flight
) -> Iterator[tuple[Event, Sequence[Event]]]:
    """Each event that the group becomes, with the members or parts that it brings about."""
    divide = partial(share_of, split=group.split, flight=flight)
    causes = _divided(group, tree, parts, flight, divide)
    if group.split == "rate" and tree.events[group.members[0]].probability is None:
        yield from causes
        return
    wholes = _divided(group, tree, parts, flight, partial(_share_of_hazard, flight=flight))
    for (event, targets), (whole, _) in zip(causes, wholes, strict=True):
        yield altered(event, whole_law=whole.law(flight)), targets


def _share_of_hazard(event: Event, share: float, flight: Flight) -> Event:
    law = event.law(flight)
    return altered(event, computed_law=law and law_share(law, share, "rate"))


def _divided(
    group: CommonCauseGroup, tree: FaultTree, parts: Parts, flight: Flight, divide: _Divide
) -> Iterator[tuple[Event, Sequence[Event]]]:
    members, shares = [tree.events[name] for name in group.members], group.shares()
    note = _note(group, members[0])
    for size, share in shares.items():
        for failed in combinations(members, size):
            own = [part for m in failed for part in parts.get(m.name, {"": m}).values()]
            if size == 1:
                for part in own:
                    alone = altered(part, name=f"{part.name}[alone]", part_of=failed[0].name)
                    alone = divide(alone, share)
                    yield altered(alone, notes=(*alone.notes, note)), [part]
                continue
            # The failures alone carry each member's own notes, where there are any.
            notes = [n for n in own[0].notes if all(n in part.notes for part in own)]
            notes = notes if 1 in shares else [n for part in own for n in part.notes]
            whole = altered(_together(group, failed), notes=(*dict.fromkeys(notes), note))
            if 1 not in shares:
                whole = altered(whole, attributes=_attributes_of_any(failed))
            for band in _bands(whole, failed, parts):
                yield from _stretches(band, share, divide, flight)


def _bands(whole: Event, failed: Sequence[Event], parts: Parts) -> Iterator[_Band]:
    cuts = sorted({member.coverage or 0.0 for member in failed if member.name in parts})
    if not cuts:
        yield _Band(altered(whole, name=whole.name + _listed(failed)), 1.0, list(failed))
        return
    for place, (low, high) in enumerate(pairwise([0.0, *cuts, 1.0])):
        hit = []
        for member in failed:
            covered = (member.coverage or 0.0) in cuts[place:]
            kinds = ("covered", "missed") if covered else ("uncovered",)
            own = parts.get(member.name)
            hit.append([member] if own is None else [own[kind] for kind in kinds if kind in own])
        if all(hit):
            kind = "covered" if place < len(cuts) else "uncovered"
            shock, width = whole, high - low
            if (p := whole.probability) is not None and (left := 1 - p * (1 - high)) > 0:
                # As for one event: a band counts where no less covered one occurred.
                shock, width = altered(whole, probability=min(1.0, p * width / left)), 1.0
            name = f"{whole.name}.{kind}{_listed([own[0] for own in hit])}"
            yield _Band(altered(shock, name=name), width, [part for own in hit for part in own])


def _stretches(
    band: _Band, share: float, divide: _Divide, flight: Flight
) -> Iterator[tuple[Event, Sequence[Event]]]:
    """The band's pieces in time. The first is the one that every target has."""
    whole, width, targets = band

    def checked_like(target: Event) -> Event:
        # The check comes first, since taking a share may fix the law.
        shock = altered(whole, check_interval=target.check_interval)
        shock = shock if width == 1 else share_of(shock, width, "rate", flight)
        return divide(shock, share)

    hours = {target.name: target.hours_between_checks(flight) or 0.0 for target in targets}
    shocks = {h: checked_like(t) for h, t in {hours[t.name]: t for t in targets}.items()}
    laws = {interval: law for interval, shock in shocks.items() if (law := shock.law(flight))}
    sets = _sets_of_checks(sorted(shocks), flight)
    for inside in sets:
        event, outside = shocks[min(inside)], sorted(shocks.keys() - inside)
        failed = [target for target in targets if hours[target.name] in inside]
        if outside:
            name = f"{whole.name}.earlier{_listed(failed) if len(sets) > 2 else ''}"
            note = Text(
                "An event with .earlier in its name is a common cause in an earlier flight, which "
                "is still hidden in some of the members."
            )
            event = altered(event, name=name, notes=(*event.notes, note))
        if laws and (outside or not all(_lies_in(min(inside), h, flight) for h in inside)):
            law = Earlier(tuple(laws[h] for h in sorted(inside)), tuple(laws[h] for h in outside))
            event = altered(event, computed_law=law)
        yield event, failed


def _lies_in(short: float, long: float, flight: Flight) -> bool:
    """Whether the time since one check is never more than that since another. 0 is each flight."""
    if not short or long >= (flight.life_hours or float("inf")):
        return True
    return (in_flights(long, flight.length) / in_flights(short, flight.length)).denominator == 1


def _sets_of_checks(intervals: list[float], flight: Flight) -> list[frozenset[float]]:
    """The sets of intervals for which a shock can still be hidden, the fullest first."""
    sets = [frozenset[float]()]
    for place, short in reversed(list(enumerate(intervals))):
        around = {long for long in intervals[place + 1 :] if _lies_in(short, long, flight)}
        sets += [known | {short} for known in sets if around <= known]
        if len(sets) > _MOST_STRETCHES:
            raise _TooManyError
    return sets[:0:-1]


def _listed(events: Sequence[Event]) -> str:
    few = len(events) <= _MOST_MEMBERS_IN_A_NAME
    return f"[{', '.join(event.name for event in events) if few else 'all'}]"


def _note(group: CommonCauseGroup, member: Event) -> Text:
    values = {"group": group.name, "members": some_of(group.members), "model": group.model}
    if group.split == "rate" and member.probability is None:
        return Text("Common cause group {group} ({members}): {model}, of the rate.", **values)
    return Text("Common cause group {group} ({members}): {model}, of the probability.", **values)


def _attributes_of_any(failed: Sequence[Event]) -> FrozenMap[str, tuple[str, ...]]:
    """Members that never fail alone would otherwise be in no zone, and share nothing."""
    values: dict[str, dict[str, None]] = defaultdict(dict)
    for member in failed:
        for key, own in member.attributes.items():
            values[key] |= dict.fromkeys(own)
    return FrozenMap({key: tuple(own) for key, own in values.items()})


def _together(group: CommonCauseGroup, failed: Sequence[Event]) -> Event:
    """The failure of all these members, which has only what they have in common."""
    first = failed[0]
    shared = {
        key: tuple(v for v in values if all(v in m.attributes.get(key, ()) for m in failed))
        for key, values in first.attributes.items()
    }
    return altered(
        first,
        name=group.name,
        label=group.label,
        item="",
        monitor="",
        coverage=None,
        attributes=FrozenMap({key: values for key, values in shared.items() if values}),
        source=group.source or first.source,
        assumption=" ".join(dict.fromkeys(m.assumption for m in failed if m.assumption)),
        extra=EMPTY,
        location=group.location,
        key_locations=EMPTY,
    )
