"""An item's exclusive modes: while one is present, the others do not arise.

Each mode keeps its own probability, and no two occur together. That is never too low for logic
without NOT. The mode that is truly present is one of those that would have arisen with no
competition. Whatever else has failed, the top then needs one mode out of some set, and the sum of
their own probabilities is at least the chance that any of them arose.

Where the own probabilities add up to more than 1, they are brought down towards the true ones,
just far enough to add up to 1. So no figure drops as a rate grows past that point. Modes that are
monitored, in a group, or at risk at different times have no such simple truth, and are then taken
as independent.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Set
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import TYPE_CHECKING

from fha.expansion.items import is_exclusive_mode
from fha.model.items import Item
from fta.foundation.text import Text
from fta.model.common_cause import is_computable
from fta.model.events import Event
from fta.model.flight import Flight, horizon
from fta.model.laws import (
    Adjusted,
    Chances,
    Law,
    Steady,
    hazards_of,
    intervals_of,
    worst_probability,
)
from fta.model.tree import FaultTree

if TYPE_CHECKING:
    from fta.model.laws import Flights, Series


def modes_of(tree: FaultTree, items: Mapping[str, Item]) -> list[list[Event]]:
    """For each item with modes that exclude each other, their events or parts."""
    modes = defaultdict(list)
    for event in tree.events.values() if any(i.exclusive_modes for i in items.values()) else ():
        if is_exclusive_mode(event, items):
            modes[event.item].append(event)
    return [events for events in modes.values() if len(events) > 1]


def overstated_modes(tree: FaultTree, items: Mapping[str, Item], members: Set[str]) -> list[str]:
    """The written modes that are true too often, since another may keep them from arising."""
    events = tree.events.values()
    if members - {event.part_of for event in events}:
        # A member that never fails alone has left no event to tell which modes it competes with.
        return [e.part_of or e.name for e in events if is_exclusive_mode(e, items)]
    return [
        mode.part_of or mode.name
        for modes in modes_of(tree, items)
        if any(other.arises_over_time or other.part_of in members for other in modes)
        for mode in modes
    ]


def with_exclusive_modes(
    tree: FaultTree, items: Mapping[str, Item], members: Set[str], flight: Flight
) -> FaultTree:
    """Make one exclusive group of each item's failures. ``members`` have common causes too."""
    groups, changed = [], dict[str, Event]()
    for own in modes_of(tree, items):
        modes = [_with_common_cause_note(m) if m.part_of in members else m for m in own]
        changed |= {mode.name: mode for mode in modes}
        laws = [mode.law(flight) if is_computable(mode, flight) else None for mode in modes]
        timed = [mode for mode in modes if mode.arises_over_time]
        known = tuple(law for law in laws if law)
        if timed and math.fsum(worst_probability(law, flight) for law in known) > 1:
            plain = not any(mode.part_of or mode.computed_law for mode in modes)
            whole = horizon(flight, intervals_of(known)).whole
            if plain and whole and _race_evenly(modes) and len(timed) == len(known) == len(modes):
                changed |= {m.name: m for m in _competing(modes, known, flight)}
            else:
                changed |= {mode.name: _with_note_of_independence(mode) for mode in timed}
                modes = [mode for mode in modes if not mode.arises_over_time]
        if len(modes) > 1:
            groups.append(tuple(mode.name for mode in modes))
    if not changed:
        return tree
    return replace(tree.updated(changed.values()), exclusive=(*tree.exclusive, *groups))


def _race_evenly(modes: list[Event]) -> bool:
    """Whether their rates keep one ratio all flight. Otherwise the earlier mode wins more often."""
    hours = {(mode.exposure, frozenset(mode.phases)) for mode in modes}
    return len(hours) == 1 and not any(mode.weibull or mode.phase_rates for mode in modes)


def _competing(modes: list[Event], laws: tuple[Law, ...], flight: Flight) -> Iterator[Event]:
    import numpy as np

    flights = horizon(flight, intervals_of(laws)).distinct
    evident = tuple(law for m in modes if (law := replace(m, check_interval=None).law(flight)))
    note = Text(
        "The modes of {item} compete. In flights where their own probabilities add up to more "
        "than 1, they are lowered to add up to 1, which is still above the truth.",
        item=modes[0].item,
    )
    for place, mode in enumerate(modes):
        varying = _Competing(laws, evident, place, flights)
        law = (
            varying
            if varying.intervals
            else Steady.of_probability(varying.chances(np.arange(1)).end[0])
        )
        yield replace(mode, computed_law=law, notes=(*mode.notes, note))


@dataclass(frozen=True)
class _Competing(Adjusted):
    laws: tuple[Law, ...]
    evident: tuple[Law, ...]
    """The same modes, were they repaired before each flight: what arises in it."""
    place: int
    flights: int

    @property
    def intervals(self) -> tuple[float, ...]:
        return intervals_of(self.laws)

    def chances(self, flights: "Flights") -> Chances:
        shares = _shares(self.laws, self.evident, self.flights)
        start, end = shares[:, self.place, flights % self.flights]
        return Chances(start, end, 1 - end)


@lru_cache(maxsize=8)
def _shares(laws: tuple[Law, ...], evident: tuple[Law, ...], flights: int) -> "Series":
    """By the flight's start and end, by mode and by flight: the probabilities that are used."""
    import numpy as np

    hazards = np.array([hazards_of(law, np.arange(flights)) for law in laws]).swapaxes(0, 1)
    arising = np.array([hazards_of(law, np.arange(flights))[1] for law in evident])
    total = arising.sum(axis=0)
    first = arising * -np.expm1(-total) / np.where(total > 0, total, 1.0)
    starts, ends, present = [], [], [0.0] * len(laws)
    for kept, new in zip((hazards[0] > 0).T.tolist(), first.T.tolist(), strict=True):
        starts.append([chance * stays for chance, stays in zip(present, kept, strict=True)])
        sound = max(0.0, 1 - sum(starts[-1]))
        present = [old + sound * chance for old, chance in zip(starts[-1], new, strict=True)]
        ends.append(present)
    true, own = np.array([starts, ends]).swapaxes(1, 2), -np.expm1(-hazards)
    room, excess = 1 - true.sum(axis=1), (own - true).sum(axis=1)
    share = np.divide(room, excess, out=np.ones_like(room), where=excess > np.maximum(room, 0))
    shares: Series = true + np.maximum(share, 0)[:, None] * (own - true)
    return shares


def _with_note_of_independence(event: Event) -> Event:
    note = Text(
        "The probabilities of the modes of {item} add up to more than 1, so no credit is taken "
        "for their excluding each other.",
        item=event.item,
    )
    return replace(event, notes=(*event.notes, note))


def _with_common_cause_note(event: Event) -> Event:
    note = Text(
        "The common cause failures of {item} are taken as independent of its other modes.",
        item=event.item,
    )
    return replace(event, notes=(*event.notes, note))
