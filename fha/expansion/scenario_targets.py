"""The events of the expanded tree that a zonal or particular-risk scenario fails."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, cached_property

from fha.model.attributes import Attribute, attributes_in, attributes_of
from fha.model.scenarios import Scenario
from fta.model.tree import FaultTree


class Targets:
    """Finds the events that a scenario fails. ``attributes`` has each event's, where known."""

    def __init__(
        self, tree: FaultTree, attributes: Mapping[str, Sequence[Attribute]] | None = None
    ) -> None:
        self._events, self._attributes = tree.events, attributes

    @cached_property
    def by_name(self) -> Mapping[str, list[str]]:
        found = defaultdict(list)
        for event in self._events.values():
            if event.state is None:
                for name in {event.name, event.part_of or event.name}:
                    found[name].append(event.name)
        return found

    @cached_property
    def by_attribute(self) -> Mapping[Attribute, list[str]]:
        found, own = defaultdict[Attribute, list[str]](list), self._attributes
        if own is None:
            own = {name: attributes_of(event) for name, event in self._events.items()}
        lists = cache(lambda attribute: found[attribute.folded])
        for name, attributes in own.items():
            for attribute in attributes:
                lists(attribute).append(name)
        return dict(found)

    def absent(self, attributes: Iterable[Attribute]) -> set[Attribute]:
        """Those that no event has, folded."""
        wanted = {attribute.folded for attribute in attributes}
        for event in self._events.values():
            if not wanted:
                break
            wanted.difference_update(attribute.folded for attribute in attributes_of(event))
        return wanted

    def of(self, scenario: Scenario) -> tuple[str, ...]:
        attributes = attributes_in(scenario.attributes)
        named = (name for written in scenario.events for name in self.by_name.get(written, ()))
        placed = (name for a in attributes for name in self.by_attribute.get(a.folded, ()))
        return tuple(dict.fromkeys((*named, *placed)))
