"""What an item gives its events: its attributes, and modes that exclude each other."""

from collections.abc import Mapping
from dataclasses import replace

from fha.model.items import Item
from fha.model.workings import Workings
from fta.foundation.records import FrozenMap, altered
from fta.foundation.text import Text
from fta.model.events import Event
from fta.model.tree import FaultTree

_NO_PROBABILITY = Text("Development errors carry no probability, and are left out of the figures.")


def with_item_data(tree: FaultTree, items: Mapping[str, Item], workings: Workings) -> FaultTree:
    """Give each event its item's attributes, and each development error its note."""
    shared = {name: item.attributes for name, item in items.items() if item.attributes}
    events, known = {}, workings.with_items
    for name, event in tree.events.items():
        more, entry = shared.get(event.item), known.get(name)
        if entry is None or entry[0] is not event or entry[1] is not more:
            whole = _with_attributes(event, more) if more else event
            if event.is_development_error:
                whole = altered(whole, notes=(*event.notes, _NO_PROBABILITY))
            entry = known[name] = event, more, whole
        events[name] = entry[2]
    return replace(tree, events=FrozenMap(events))


def _with_attributes(event: Event, more: Mapping[str, tuple[str, ...]]) -> Event:
    if not event.attributes:
        return altered(event, attributes=more)
    attributes = {
        key: tuple(dict.fromkeys((*more.get(key, ()), *event.attributes.get(key, ()))))
        for key in (*more, *event.attributes)
    }
    return altered(event, attributes=FrozenMap(attributes))


def without_item(event: Event) -> Event:
    """The event as no mode of its item, which it still shares with others as an attribute."""
    if not event.item:
        return event
    return altered(_with_attributes(event, FrozenMap(item=(event.item,))), item="")


def is_exclusive_mode(event: Event, items: Mapping[str, Item]) -> bool:
    return event.item in items and items[event.item].exclusive_modes and event.is_failure
