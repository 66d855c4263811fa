"""Text, lists and mappings that remember where they were written."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from fta.foundation.problems import Location


class Scalar(NamedTuple):
    """A value exactly as it was spelt. Only the key that it belongs to gives it a type."""

    text: str
    location: Location


class Items(NamedTuple):
    items: Sequence["Node"]
    location: Location


class Entries(NamedTuple):
    """A mapping, with any repeated keys still in it."""

    entries: Sequence[tuple[Scalar, "Node"]]
    location: Location


Node = Scalar | Items | Entries


def node_of(value: object, location: Location) -> Node:
    """Plain Python data as nodes, all at one location."""
    if isinstance(value, Mapping):
        pairs = [(Scalar(str(k), location), node_of(v, location)) for k, v in value.items()]
        return Entries(pairs, location)
    if isinstance(value, list | tuple):
        return Items([node_of(item, location) for item in value], location)
    return Scalar("" if value is None else str(value), location)
