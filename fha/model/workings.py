"""What was worked out for a project, kept for the copies that are derived from it."""

from collections.abc import Sequence
from typing import NamedTuple, Self

from fta.foundation.problems import Problem
from fta.foundation.records import Record
from fta.model.events import Event
from fta.model.tree import FaultTree


class Expansion(NamedTuple):
    """The tree that a project with these very sections is spelt out as."""

    sections: Sequence[object]
    tree: FaultTree
    problems: Sequence[Problem]


class Workings:
    """A project and its copies share one. It is never saved or compared.

    Each entry holds the frozen objects that it was made from, and serves only for those same
    objects, so none can be stale.
    """

    def __init__(self) -> None:
        self.expansion: Expansion | None = None
        self.with_items: dict[str, tuple[Event, object, Event]] = {}
        """By name: an event, the attributes of its item, and the event that has them."""
        self.faultless: dict[int, Record] = {}
        """By ``id``, the records that have no fault of their own."""

    def __reduce__(self) -> tuple[type[Self], tuple[()]]:
        return type(self), ()
