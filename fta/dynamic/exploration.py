"""The states of a network that can be reached, the fewest failures first, and the moves between.

Invariant: the search can stop anywhere. All states that it has not left yet then become one last
state, the *unknown*, which nothing leaves. So what the known states show is a lower bound, and
that plus the unknown is an upper bound.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fta.dynamic.chains import Array
from fta.dynamic.machine import Machine
from fta.dynamic.rows import Indices, Packed, Rows, keys
from fta.dynamic.symmetry import Exchange, least_images

_MOVES_AT_ONCE = 1 << 16


class Moves(NamedTuple):
    """Each has a source and a rate or chance. It has several targets where an order is open."""

    sources: Indices
    weights: Array
    counts: Indices
    targets: Indices

    @property
    def has_choices(self) -> bool:
        return len(self.targets) > len(self.sources)


class Chain(NamedTuple):
    patterns: Indices
    """For each state, the outputs that have failed, as bits. The unknown has a number above all."""
    first: Indices
    """The state at delivery. There are several if an order is open even then."""
    draws: Moves
    failures: Moves
    repairs: Sequence[Moves]
    """For each combination of checks."""

    @property
    def has_choices(self) -> bool:
        moves = (self.draws, self.failures, *self.repairs)
        return len(self.first) > 1 or any(own.has_choices for own in moves)


class Search:
    """``checks`` are the combinations of intervals that fall due after some flight."""

    def __init__(
        self, machine: Machine, checks: Sequence[frozenset[float]], exchanges: list[Exchange]
    ) -> None:
        self._machine, self._checks, self._exchanges = machine, checks, exchanges
        self._numbers: dict[bytes, int] = {}
        self._waiting: Packed = np.zeros((0, -(-machine.width // 8)), np.uint8)
        self._patterns: list[Indices] = []
        self._moves: list[list[Moves]] = [[] for _ in range(2 + len(checks))]
        self.visited = self.moves = 0
        self._first = self._numbered(machine.new())[1]

    @property
    def finished(self) -> bool:
        return not len(self._waiting)

    @property
    def megabytes(self) -> float:
        """With the room that solving the chain takes."""
        return (80 * self.moves + (150 + self._machine.width // 2) * len(self._numbers)) / 1e6

    def advance(self) -> None:
        """Visit the next states. If a limit stops it, the chain is still that from before."""
        machine = self._machine
        packed = self._waiting[: max(1, _MOVES_AT_ONCE // max(1, len(machine.events)))]
        rows = Rows.unpacked(packed, self.visited + np.arange(len(packed)))
        patterns = np.zeros(len(packed), np.intp)
        for place, output in enumerate(machine.network.outputs):
            patterns[rows.flags(rows.columns[output])] += 1 << place
        undrawn = rows.columns[machine.undrawn]
        flying = rows.copies([rows.every ^ undrawn])[0] if undrawn else rows
        found: dict[int, Moves] = {}
        if undrawn:
            resting = rows.copies([undrawn])[0]
            found[0] = self._recorded(resting, *machine.draws(resting))
        if count := len(flying.origins):
            found[1] = self._recorded(flying, *machine.failures(flying))
            for place, due in enumerate(self._checks, 2):
                after = Rows(list(flying.columns), np.arange(count))
                if due or not machine.renewed_whole:
                    after = machine.repaired(after, due)
                found[place] = self._recorded(flying, np.arange(count), np.ones(count), after)
        for place, moves in found.items():
            self._moves[place].append(moves)
            self.moves += len(moves.targets)
        self._patterns.append(patterns)
        self._waiting = self._waiting[len(packed) :]
        self.visited += len(packed)

    def chain(self) -> Chain:
        unknown, none = self.visited, np.zeros(0, np.intp)

        def joined(parts: list[Moves], stays: bool) -> Moves:
            one = np.ones(int(stays), np.intp)
            last = Moves(one * unknown, np.ones(len(one)), one, one * unknown)
            sources, weights, counts, targets = map(np.concatenate, zip(*parts, last, strict=True))
            return Moves(sources, weights, counts, np.minimum(targets, unknown))

        patterns = np.concatenate(
            [none, *self._patterns, [1 << len(self._machine.network.outputs)]]
        )
        draws, failures, *repairs = self._moves
        return Chain(
            patterns,
            np.minimum(self._first, unknown),
            joined(draws, bool(self._machine.drawn)),
            joined(failures, False),
            [joined(parts, True) for parts in repairs],
        )

    def _recorded(self, before: Rows, sources: Indices, weights: Array, after: Rows) -> Moves:
        moves, targets = self._numbered(after)
        counts = np.bincount(moves, minlength=len(sources))
        return Moves(before.origins[sources], weights, counts, targets)

    def _numbered(self, rows: Rows) -> tuple[Indices, Indices]:
        """Each distinct outcome's move and state, in the order of the moves."""
        least_images(rows.columns, self._exchanges)
        packed, numbers, known = rows.packed(), self._numbers, len(self._numbers)
        found = [numbers.setdefault(key, len(numbers)) for key in keys(packed).tolist()]
        states = np.array(found, np.intp)
        new = np.flatnonzero(states >= known)
        new = new[np.unique(states[new], return_index=True)[1]]
        self._waiting = np.concatenate([self._waiting, packed[new]])
        if (np.diff(rows.origins) > 0).all():
            return rows.origins, states
        return np.divmod(np.unique(rows.origins * len(numbers) + states), len(numbers))
