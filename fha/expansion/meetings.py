"""Finds the ANDs and votes in which two sides of one monitored event come together."""

from collections import Counter
from collections.abc import Collection, Mapping

from fta.model.formula import Formula
from fta.model.tree import FaultTree

Sides = frozenset[tuple[str, str]]
"""Each is an event, and one of two words."""


def meetings(
    tree: FaultTree, gates: Collection[str], marks: Mapping[str, Sides]
) -> dict[str, list[str]]:
    """For each of the gates, from the bottom up, the events whose two sides meet in it.

    ``marks`` gives the sides that a name stands for. They meet if they come by different inputs.
    """
    below, found = dict(marks), {}

    def sides(formula: Formula) -> Sides:
        return frozenset().union(*(below.get(name, ()) for name in formula.names()))

    for name in tree.under(*gates):
        if name not in gates or name not in tree.gates:
            continue
        logic, events = tree.gates[name].logic, set[str]()
        below[name] = sides(logic)
        for operation in logic.operations() if below[name] else ():
            if (operation.threshold or 0) > 1:
                inputs = list(map(sides, operation.inputs))
                ways = Counter(event for own in inputs for event in {event for event, _ in own})
                kinds = Counter(event for event, _ in frozenset().union(*inputs))
                events |= {event for event, count in kinds.items() if count > 1 and ways[event] > 1}
        if events:
            found[name] = sorted(events)
    return found
