"""Keeps long work within its limits of time and memory, and lets it be watched and interrupted.

A BDD can grow exponentially, so each piece of work gets a number of nodes and a deadline.

Invariant: work that passes a limit raises ``OverLimitError``. It never returns a partial result as
a whole one.
"""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager

from fta.foundation import progress
from fta.foundation.text import Text
from fta.results import Limits

_BYTES_PER_NODE = 56
"""A node, its share of the tables, and the room that both take while they grow."""
_MOST_NODES = 1 << 28


class OverLimitError(Exception):
    """A diagram needs more nodes than it was allowed."""


class OutOfStepsError(OverLimitError):
    """An operation has had its turn, and can be given another."""


class OutOfTimeError(OverLimitError):
    """The time is up, so more nodes would not help."""


class Effort:
    """The room and the time for one piece of work. Compiled loops call ``tick`` now and then.

    As ``tick`` is interpreted, it is also where Python gets to hear Ctrl-C.
    """

    def __init__(self, task: Text, seconds: float = math.inf, megabytes: float = math.inf) -> None:
        self.task, self.megabytes = task, megabytes
        self.most_nodes = int(min(_MOST_NODES, max(64, megabytes * 1e6 / _BYTES_PER_NODE)))
        self.deadline = time.monotonic() + seconds
        self.may_give_way = False
        """Whether a probability is all that is wanted, so that elimination would do as well."""
        self.gave_way = False

    @property
    def seconds_left(self) -> float:
        return self.deadline - time.monotonic()

    def stop(self) -> None:
        """End the work at its next tick, in whichever thread it runs."""
        self.deadline = -math.inf

    def tick(self, nodes: int) -> None:
        if time.monotonic() > self.deadline:
            raise OutOfTimeError
        progress.report(Text("{task}, {nodes:,} nodes", task=self.task, nodes=nodes))


class TimeAllowance:
    """What is left of a share of one top's time."""

    def __init__(self, limits: Limits, share: float) -> None:
        self._seconds, self._megabytes = limits.seconds * share, limits.megabytes

    @contextmanager
    def spending(self, share: float, task: Text) -> Iterator[Effort]:
        """An effort with all the room, and with this share of the time that is left."""
        started = time.monotonic()
        try:
            yield Effort(task, max(0, self._seconds) * share, self._megabytes)
        finally:
            self._seconds -= time.monotonic() - started
