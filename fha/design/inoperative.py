"""What a flight may begin without: an event, an item with all its modes, or several of these."""

import math
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from fha.assessment import Assessment
from fta.foundation.problems import NOWHERE, InputError, LimitError, Message, Problem
from fta.foundation.spelling import did_you_mean
from fta.model.events import Event

_TOGETHER = "+"
_MOST_WAYS = 256


class Inoperative(NamedTuple):
    """``parts`` are its events in the solver's tree, and ``written`` those in the project."""

    name: str
    label: str
    parts: tuple[str, ...]
    written: tuple[str, ...]
    rate: float | None
    """At least that at which it becomes inoperative, where all of it has a constant rate."""

    def ways(self, exclusive: Iterable[Sequence[str]], singly: bool) -> Iterator[frozenset[str]]:
        """All its parts failed at once, with each choice among modes that exclude each other.

        Under a NOT, fewer failures may be worse, so each part can also be taken ``singly``.
        """
        groups = [own for group in exclusive if (own := [n for n in group if n in self.parts])]
        if math.prod(map(len, groups)) > _MOST_WAYS:
            message = Message(
                "over-limit",
                "{name} can be failed in too many ways. Name its modes.",
                name=self.name,
            )
            raise LimitError(Problem(NOWHERE, message))
        free = frozenset(self.parts).difference(*groups)
        found = [free.union(choice) for choice in product(*groups)]
        found += (frozenset([name]) for name in self.parts if singly)
        return iter(dict.fromkeys(found))


class Equipment:
    """All that can be failed, among the events that bear on some condition."""

    def __init__(self, baseline: Assessment, events: Iterable[Event]) -> None:
        self._baseline = baseline
        self._parts: dict[str, Event] = {event.name: event for event in events}
        self._written: dict[str, list[Event]] = {}
        self._items: dict[str, list[Event]] = {}
        for event in self._parts.values():
            self._written.setdefault(event.part_of or event.name, []).append(event)
            if event.item:
                self._items.setdefault(event.item, []).append(event)

    def each(self) -> list[Inoperative]:
        """Every event, and then every item that has several."""
        items = (self._one(name) for name in self._items if name not in self._written)
        return [*map(self._one, self._written), *(item for item in items if len(item.written) > 1)]

    def named(self, names: Collection[str]) -> list[Inoperative]:
        """In the order of the project, whatever the order of the names."""
        place = {name: number for number, name in enumerate(self._parts)}
        return sorted(map(self._named, dict.fromkeys(names)), key=lambda t: place[t.parts[0]])

    def _named(self, name: str) -> Inoperative:
        known = {*self._written, *self._items, *self._parts}
        if name in known:
            return self._one(name)
        names = [part.strip() for part in name.split(_TOGETHER)]
        if unknown := [each for each in names if each not in known]:
            message = Message(
                "undefined-name",
                "{name} is not a failure under any condition.",
                name=unknown[0] or name,
            ) + did_you_mean(unknown[0], known)
            raise InputError(Problem(NOWHERE, message))
        members = [self._one(each) for each in dict.fromkeys(names)]
        return Inoperative(
            _TOGETHER.join(member.name for member in members),
            "; ".join(member.label for member in members if member.label),
            tuple(dict.fromkeys(part for member in members for part in member.parts)),
            tuple(dict.fromkeys(event for member in members for event in member.written)),
            # All are out together for no longer than the rarest is out.
            min((member.rate for member in members if member.rate is not None), default=None),
        )

    def _one(self, name: str) -> Inoperative:
        """A name that is both an event's and an item's stands for all of both."""
        events = [*self._written.get(name, ()), *self._items.get(name, ())] or [self._parts[name]]
        written = tuple(dict.fromkeys(event.part_of or event.name for event in events))
        known = self._baseline.written_events
        rates = [known[each].rate_per_hour if each in known else None for each in written]
        described = known.get(name) or self._baseline.project.items.get(name) or events[0]
        return Inoperative(
            name,
            described.label if described.name == name or len(written) == 1 else "",
            tuple(dict.fromkeys(event.name for event in events)),
            written,
            None if None in rates else math.fsum(filter(None, rates)),
        )
