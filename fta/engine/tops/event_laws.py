"""The laws of a tree's events and shared subtrees, each worked out once for all its tops.

Invariant: an event without data is in ``missing``, and no figure that needs it is reported.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from itertools import filterfalse

from fta.engine.quantify.averaging import Timeline
from fta.engine.quantify.law_tables import LawTables
from fta.engine.quantify.long_cycles import shortened
from fta.engine.quantify.subtree_law import subtree_law
from fta.engine.tops.forest import SharedSubtree
from fta.foundation.records import EMPTY
from fta.foundation.text import Text
from fta.model.assumptions import event_notes
from fta.model.flight import Flight
from fta.model.laws import FAILED, WORKING, Law
from fta.model.tree import FaultTree


class EventLaws:
    def __init__(self, tree: FaultTree, flight: Flight) -> None:
        self.tree, self.flight = tree, flight
        self.tables = LawTables(flight.length)
        self._laws: dict[str, Law] = {}
        self.missing: set[str] = set()
        """The events so far that have no data. They are given WORKING, which no figure may use."""
        self._with_failures: dict[tuple[str, ...], Law] = {}
        self._noted: dict[str, bool] = {}

    def take_over(self, earlier: "EventLaws", stale: Set[str]) -> None:
        """Keep what is known of an earlier tree with the same flight, but for these names."""
        self.tables, self.missing = earlier.tables, earlier.missing - stale
        self._laws, self._noted = earlier._laws.copy(), earlier._noted.copy()
        for name in stale:
            self._laws.pop(name, None)
            self._noted.pop(name, None)

    def notes(self, names: Iterable[str]) -> Iterator[Text]:
        """What is taken for granted about the events among these. Most have nothing."""
        events, noted = self.tree.events, self._noted
        present = list(filter(events.__contains__, names))
        for name in filterfalse(noted.__contains__, present):
            noted[name] = next(event_notes([events[name]], self.flight), None) is not None
        return event_notes(map(events.__getitem__, filter(noted.get, present)), self.flight)

    def laws(self, events: Sequence[str]) -> dict[str, Law]:
        laws = self._laws
        for name in events:
            if name not in laws:
                law = self.tree.events[name].law(self.flight)
                laws[name] = law or WORKING
                if law is None:
                    self.missing.add(name)
        return {name: laws[name] for name in events}

    def of_part(self, name: str, part: SharedSubtree, changed: Mapping[str, Law] = EMPTY) -> Law:
        if name in self._laws and not changed:
            return self._laws[name]
        # A scenario fails the same events of a subtree under each top that uses it.
        key = (name, *changed) if all(law is FAILED for law in changed.values()) else ()
        if key in self._with_failures:
            return self._with_failures[key]
        laws = self.laws(part.events) | dict(changed)
        law = subtree_law(part.function, laws, self.flight, self.tables)
        if not changed:
            self._laws[name] = law
        elif key:
            self._with_failures[key] = law
        return law

    def timeline(self, laws: Mapping[str, Law]) -> Timeline:
        """An event alone gets its short cycle here. Beside others, its top has seen to that."""
        if len(laws) == 1:
            laws = {**laws, **shortened(laws, self.flight, ())}
        return Timeline(laws, self.flight, self.tables)
