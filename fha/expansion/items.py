"""What an item gives its events: its attributes, and modes that exclude each other."""

from collections.abc import Mapping
from dataclasses import replace

from fha.model.items import Item
from fta.foundation.records import FrozenMap
from fta.foundation.text import Text
from fta.model.events import Event
from fta.model.tree import FaultTree

_NO_PROBABILITY = Text("Development errors carry no probability, and are left out of the figures.")


def with_item_data(tree: FaultTree, items: Mapping[str, Item]) -> FaultTree:
    """Give each event its item's attributes, and each development error its note."""
    changed = []
    for event in tree.events.values():
        whole = event
        if event.item in items and items[event.item].attributes:
            whole = _with_attributes(whole, items[event.item].attributes)
        if event.is_development_error:
            whole = replace(whole, notes=(*event.notes, _NO_PROBABILITY))
        if whole is not event:
            changed.append(whole)
    return tree.updated(changed) if changed else tree


def _with_attributes(event: Event, more: Mapping[str, tuple[str, ...]]) -> Event:
    if not event.attributes:
        return replace(event, attributes=FrozenMap(more))
    attributes = {
        key: tuple(dict.fromkeys((*more.get(key, ()), *event.attributes.get(key, ()))))
        for key in (*more, *event.attributes)
    }
    return replace(event, attributes=FrozenMap(attributes))


def without_item(event: Event) -> Event:
    """The event as no mode of its item, which it still shares with others as an attribute."""
    if not event.item:
        return event
    return replace(_with_attributes(event, {"item": (event.item,)}), item="")


def is_exclusive_mode(event: Event, items: Mapping[str, Item]) -> bool:
    return event.is_failure and event.item in items and items[event.item].exclusive_modes
