"""The laws of a tree's events and shared subtrees, each worked out once for all its tops.

Invariant: an event without data is in ``missing``, and no figure that needs it is reported.
"""

from collections.abc import Mapping, Sequence

from fta.engine.quantify.averaging import Timeline
from fta.engine.quantify.law_tables import LawTables
from fta.engine.quantify.long_cycles import shortened
from fta.engine.quantify.subtree_law import subtree_law
from fta.engine.tops.forest import SharedSubtree
from fta.foundation.records import EMPTY
from fta.model.flight import Flight
from fta.model.laws import WORKING, Law
from fta.model.tree import FaultTree


class EventLaws:
    def __init__(self, tree: FaultTree, flight: Flight) -> None:
        self.tree, self.flight = tree, flight
        self.tables = LawTables(flight.length)
        self._laws: dict[str, Law] = {}
        self.missing: set[str] = set()
        """The events so far that have no data. They are given WORKING, which no figure may use."""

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
        laws = self.laws(part.events) | dict(changed)
        law = subtree_law(part.function, laws, self.flight, self.tables)
        return law if changed else self._laws.setdefault(name, law)

    def timeline(self, laws: Mapping[str, Law]) -> Timeline:
        """An event alone gets its short cycle here. Beside others, its top has seen to that."""
        if len(laws) == 1:
            laws = {**laws, **shortened(laws, self.flight, ())}
        return Timeline(laws, self.flight, self.tables)
