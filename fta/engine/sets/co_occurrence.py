"""Which members of a group of events stand together in a cut set, for many groups at once.

A pass upwards marks the groups that occur in each slot's sets. A pass downwards marks those that
occur in what the slot is joined to.

Invariant: a group's bit reaches an event's slot only if some set has that event and another
member.
"""

from collections.abc import Collection, Sequence

from fta.engine.quantify.polynomial import FIRST_EVENT
from fta.engine.sets.cut_sets import CutSets


def co_occurring(family: CutSets, groups: Sequence[Collection[str]]) -> list[list[str]]:
    """For each group, those of its members that are in some set with another of them."""
    cells, first, _ = family.diagram
    slot_of = {name: FIRST_EVENT + 2 * index for index, name in enumerate(family.variables)}
    # Each group is a bit: of ``inside`` if a slot's sets have a member, and of ``beside`` if what
    # they are joined to has one.
    inside, beside = [0] * family.diagram.size, [0] * family.diagram.size
    for bit, group in enumerate(groups):
        for name in filter(slot_of.__contains__, group):
            inside[slot_of[name]] |= 1 << bit
    factors, highs, lows = (cells[4 * first + place :: 4] for place in (0, 1, 3))
    nodes = list(enumerate(zip(factors, highs, lows, strict=True), first))
    for slot, (factor, high, low) in nodes:
        inside[slot] = inside[factor] | inside[high] | inside[low]
    for slot, (factor, high, low) in reversed(nodes):
        beside[factor] |= beside[slot] | inside[high]
        beside[high] |= beside[slot] | inside[factor]
        beside[low] |= beside[slot]
    return [
        [name for name in group if name in slot_of and beside[slot_of[name]] >> bit & 1]
        for bit, group in enumerate(groups)
    ]
