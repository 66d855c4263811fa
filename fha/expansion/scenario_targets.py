"""The events of the expanded tree that a zonal or particular-risk scenario fails."""

from collections import defaultdict

from fha.model.attributes import Attribute, attributes_in, attributes_of
from fha.model.scenarios import Scenario
from fta.model.tree import FaultTree


class Targets:
    """Finds the events that a scenario fails."""

    def __init__(self, tree: FaultTree) -> None:
        self.by_name: dict[str, list[str]] = defaultdict(list)
        self.by_attribute: dict[Attribute, list[str]] = defaultdict(list)
        for event in tree.events.values():
            if event.state is None:
                for name in {event.name, event.part_of or event.name}:
                    self.by_name[name].append(event.name)
            for attribute in attributes_of(event):
                self.by_attribute[attribute.folded].append(event.name)

    def of(self, scenario: Scenario) -> tuple[str, ...]:
        attributes = attributes_in(scenario.attributes)
        named = (name for written in scenario.events for name in self.by_name.get(written, ()))
        placed = (name for a in attributes for name in self.by_attribute.get(a.folded, ()))
        return tuple(dict.fromkeys((*named, *placed)))
