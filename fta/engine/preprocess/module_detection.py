"""Finds the modules: gates whose inputs, all the way down, are reached only through them.

One depth-first walk stamps each node with the dates of its visits. A gate is a module if every
visit to every node below it falls between entering the gate and leaving it.

Invariant: nodes are numbered after their children, so one pass gathers the dates from below.

Source: Dutuit and Rauzy, "A linear-time algorithm to find modules of fault trees" (1996).
"""

from collections.abc import Iterable, Sequence


class VisitDates:
    """The dates of one depth-first walk over nodes that are numbered after their children.

    ``earliest`` and ``latest`` span all the visits to a node and to everything below it.
    """

    def __init__(self, children: Sequence[Sequence[int]], roots: Iterable[int]) -> None:
        entered, left, last = ([0] * len(children) for _ in range(3))
        clock = 0
        pending = list(roots)
        while pending:
            node = pending.pop()
            clock += 1
            if node < 0:
                left[~node] = last[~node] = clock
                continue
            last[node] = clock
            if not entered[node]:
                entered[node] = clock
                if children[node]:
                    pending.append(~node)
                    pending += children[node]
        self.entered, self.left = entered, left
        self.earliest, self.latest = earliest, latest = entered.copy(), last
        self.independent = [False] * len(children)
        for node, below in enumerate(children):
            if below:
                first, final = min([earliest[n] for n in below]), max([latest[n] for n in below])
                self.independent[node] = entered[node] < first and final < left[node]
                earliest[node], latest[node] = min(first, entered[node]), max(final, latest[node])

    def clusters(self, node: int, children: Sequence[int]) -> list[list[int]]:
        """The groups among the children of ``node`` that share nothing with anything else."""
        groups: list[list[int]] = []
        ends: list[int] = []
        for child in sorted(children, key=self.earliest.__getitem__):
            if not groups or self.earliest[child] > ends[-1]:
                groups.append([])
                ends.append(0)
            groups[-1].append(child)
            ends[-1] = max(ends[-1], self.latest[child])
        return [
            group
            for group, end in zip(groups, ends, strict=True)
            if self.entered[node] < self.earliest[group[0]] and end < self.left[node]
        ]
