"""What an edit changed in a tree, so that whatever it cannot touch can be used again."""

from collections.abc import Mapping
from typing import NamedTuple

from fta.model.tree import FaultTree


class Differences(NamedTuple):
    """The names of the gates and events that two trees do not have alike."""

    names: set[str]
    in_logic: set[str]
    """Those of them that change a diagram: not those that differ only in their data or words."""


def differences(old: FaultTree, new: FaultTree) -> Differences:
    """A name that only one tree has differs in its logic. So does a mode whose group changed."""
    gates, events = _unlike(old.gates, new.gates), _unlike(old.events, new.events)
    in_logic = {name for group in set(old.exclusive) ^ set(new.exclusive) for name in group}
    in_logic.update(name for name in gates | events if _logic(old, name) != _logic(new, name))
    return Differences(gates | events | in_logic, in_logic)


def _logic(tree: FaultTree, name: str) -> object:
    if name in tree.gates:
        return tree.gates[name].logic
    return (tree.events[name].state,) if name in tree.events else None


def _unlike(old: Mapping[str, object], new: Mapping[str, object]) -> set[str]:
    if old is new:
        return set()
    found = {n for n, own in new.items() if (other := old.get(n)) is not own and other != own}
    return found | (old.keys() - new.keys())
