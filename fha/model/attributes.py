"""What events can share, so that one cause may fail several: a zone, a supply, an item."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from typing import NamedTuple

from fta.foundation.spelling import folded
from fta.model.events import Event


class Attribute(NamedTuple):
    """One thing that events can share, such as the zone ``wheel well``."""

    key: str
    value: str

    def __str__(self) -> str:
        return f"{self.key}: {self.value}"

    @property
    def folded(self) -> "Attribute":
        """Equal for two spellings of the same attribute."""
        return Attribute(folded(self.key.replace("_", " ")), folded(self.value))


def attributes_in(mapping: Mapping[str, tuple[str, ...]]) -> list[Attribute]:
    return [Attribute(key, value) for key, values in mapping.items() for value in values if value]


def attributes_of(event: Event) -> list[Attribute]:
    """Those of a failure or a development error. Two failures of one item share that item."""
    if not (event.can_fail or event.is_development_error):
        return []
    item = [Attribute("item", event.item)] if event.item and event.can_fail else []
    return [*attributes_in(event.attributes), *item]


class Attributes:
    """The attributes of all the events, each as it is first spelt."""

    def __init__(self, events: Mapping[str, Event], own: Mapping[str, Sequence[Attribute]]) -> None:
        first: dict[Attribute, Attribute] = {}
        self._events, self.own = events, own
        self.respelt = {
            attribute: spelt
            for attribute in dict.fromkeys(chain.from_iterable(own.values()))
            if (spelt := first.setdefault(attribute.folded, attribute)) != attribute
        }
        """Each later spelling, with the first."""

    def shared(self, names: Iterable[str]) -> Mapping[Attribute, list[str]]:
        """Each that two or more written events among these have, with the events."""
        holders, respelt = defaultdict[Attribute, list[str]](list), self.respelt
        for name in names:
            for attribute in self.own.get(name, ()):
                found = holders[respelt.get(attribute, attribute) if respelt else attribute]
                if not found or found[-1] != name:
                    found.append(name)
        return {attribute: own for attribute, own in holders.items() if self._differ(own)}

    def _differ(self, names: list[str]) -> bool:
        written = (self._events[name].part_of or name for name in names)
        first = next(written)
        return any(name != first for name in written)
