"""Exchanges of nodes that leave a network as it was, so that the states that they relate are one.

Candidates come from colour refinement. Each is then checked against the whole network, with its
dependencies, shared spares and outputs: subtrees that merely look alike are never exchanged.

Invariant: a state is only ever replaced by its image under a checked exchange, so a symmetry that
is missed costs time, and no accuracy.

Source: McKay and Piperno, "Practical graph isomorphism, II" (2014).
"""

from collections import Counter, defaultdict
from itertools import combinations, pairwise

from fta.dynamic.layout import Layout
from fta.dynamic.network import Kind
from fta.engine.effort import Effort

Exchange = list[tuple[int, int]]
"""Pairs of columns."""

_FEW = 6


def exchanges(layout: Layout, effort: Effort) -> list[Exchange]:
    graph = _Graph(layout)
    cells = defaultdict(list)
    for event in layout.events:
        cells[graph.colours[event]].append(event)
    found: list[list[int]] = []
    for cell in sorted(cells.values(), key=len):
        pairs = combinations(cell, 2) if len(cell) <= _FEW else pairwise(cell)
        for one, other in pairs:
            effort.tick(len(found))
            known = any(image[one] == other for image in found)
            if not known and (image := graph.exchanging(one, other)):
                found.append(image)
    return [_columns(layout, image) for image in found]


def least_images(columns: list[int], found: list[Exchange]) -> None:
    """Apply each exchange to the rows that it makes smaller, until none does."""
    changed = True
    while changed:
        changed = False
        for pairs in found:
            smaller = decided = 0
            for one, other in pairs:
                differing = columns[one] ^ columns[other] | decided
                smaller |= (differing ^ decided) & columns[one]
                decided = differing
            changed |= bool(smaller)
            for one, other in pairs if smaller else ():
                differing = (columns[one] ^ columns[other]) & smaller
                columns[one] ^= differing
                columns[other] ^= differing


class _Graph:
    """The nodes and then the restrictions, with a label on each and on each link."""

    def __init__(self, layout: Layout) -> None:
        network = layout.network
        self._labels: list[object] = [
            (node._replace(inputs=()), [i for i, o in enumerate(network.outputs) if o == index])
            for index, node in enumerate(network.nodes)
        ]
        self._links = Counter(
            (index, 1 if node.kind is Kind.VOTE else 4 + place, item)
            for index, node in enumerate(network.nodes)
            for place, item in enumerate(node.inputs)
        )
        self._links.update((trigger, 2, event) for trigger, event in network.dependencies)
        self._links.update((trigger, 3, coin) for trigger, coin in network.coins)
        for index, (in_order, inputs) in enumerate(network.restrictions, layout.n):
            self._labels.append(in_order)
            self._links.update((index, 4 + place * in_order, i) for place, i in enumerate(inputs))
        self._around: list[list[tuple[int, int]]] = [[] for _ in self._labels]
        for one, label, other in self._links.elements():
            self._around[one].append((label, other))
            self._around[other].append((-label, one))
        numbers: dict[str, int] = {}
        self.colours = self._refined(
            [numbers.setdefault(repr(x), len(numbers)) for x in self._labels]
        )

    def _refined(self, colours: list[int]) -> list[int]:
        while True:
            marks = [
                hash((own, *sorted([(label, colours[other]) for label, other in around])))
                for own, around in zip(colours, self._around, strict=True)
            ]
            if len(set(marks)) <= len(set(colours)):
                return marks
            colours = marks

    def exchanging(self, one: int, other: int) -> list[int] | None:
        """The image of each node under an exchange of these two, if one is found."""
        sides = [list(self.colours), list(self.colours)]
        for step in range(len(self.colours)):
            sides[0][one] = sides[1][other] = 2 * step
            sides[0][other] = sides[1][one] = 2 * step + 1
            sides = [self._refined(side) for side in sides]
            if sorted(sides[0]) != sorted(sides[1]):
                return None
            cells: dict[int, tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
            for index, (ours, theirs) in enumerate(zip(*sides, strict=True)):
                cells[ours][0].append(index)
                cells[theirs][1].append(index)
            unsettled = [(a, b) for a, b in cells.values() if len(a) > 1 and a != b]
            if not unsettled:
                moved = dict(pair for a, b in cells.values() for pair in zip(a, b, strict=True))
                image = [moved[index] for index in range(len(moved))]
                return image if self._is_exchange(image) else None
            one, other = unsettled[0][0][0], unsettled[0][1][0]
        return None

    def _is_exchange(self, image: list[int]) -> bool:
        moved = Counter((image[a], label, image[b]) for a, label, b in self._links.elements())
        return moved == self._links and all(
            image[to] == index and self._labels[to] == self._labels[index]
            for index, to in enumerate(image)
        )


def _columns(layout: Layout, image: list[int]) -> Exchange:
    pairs = []
    for index, to in enumerate(image[: layout.n]):
        pairs += [(index, to), (layout.n + index, layout.n + to)]
        for columns in (layout.free, layout.awake):
            if index in columns:
                pairs.append((columns[index], columns[to]))
        if index in layout.using:
            both = zip(layout.using[index], layout.using[to], strict=True)
            pairs += [(ours, theirs) for (_, ours), (_, theirs) in both]
    return sorted((one, other) for one, other in pairs if one < other)
