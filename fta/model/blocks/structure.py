"""The two shapes of a block diagram: nested groups, and a network of places and links."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from fta.foundation.problems import MessageError
from fta.model.formula import Formula, Operation, Operator, Reference

START, END = "in", "out"


class DiagramError(MessageError):
    """The diagram cannot be read or makes no sense. The message says why, and what to do."""


class Shows(StrEnum):
    """What the blocks of a diagram are. The name in a block is always that of a failure."""

    SUCCESS = "success"
    """A reliability block diagram: the system works while a path of working blocks is left."""
    FAILURE = "failure"
    """A dependence diagram: failures in series are an OR, and failures in parallel an AND."""
    FAILURE_PATHS = "failure-paths"
    """The system fails once a path of failed blocks joins the ends: series is an AND."""

    @property
    def series(self) -> Operator:
        """How the failures of blocks in series make the failure of the whole."""
        return Operator.AND if self is Shows.FAILURE_PATHS else Operator.OR

    @property
    def parallel(self) -> Operator:
        return Operator.OR if self is Shows.FAILURE_PATHS else Operator.AND

    def failures(self, votes: int, inputs: int) -> int:
        """How many inputs must fail to fail a vote, which counts whatever the diagram shows."""
        return inputs - votes + 1 if self is Shows.SUCCESS else votes


class Arrangement(StrEnum):
    SERIES = "series"
    PARALLEL = "parallel"
    ATLEAST = "atleast"


@dataclass(frozen=True, slots=True)
class Group:
    """Blocks in one arrangement. ``votes`` is the k of ``atleast``, as it is written."""

    arrangement: Arrangement
    blocks: tuple["Block", ...]
    votes: int = 0


Block = str | Group
"""A string is the name of an event, a gate or another diagram."""


def names_in(block: Block) -> Iterator[str]:
    """The names in a block, from left to right, with their repeats."""
    if isinstance(block, str):
        yield block
    else:
        for part in block.blocks:
            yield from names_in(part)


def failure_of(block: Block, shows: Shows) -> Formula:
    """The logic by which a block fails."""
    if isinstance(block, str):
        return Reference(block)
    inputs = tuple(failure_of(part, shows) for part in block.blocks)
    if block.arrangement is Arrangement.ATLEAST:
        return Operation(Operator.ATLEAST, inputs, shows.failures(block.votes, len(inputs)))
    operator = shows.series if block.arrangement is Arrangement.SERIES else shows.parallel
    return Operation(operator, inputs) if len(inputs) > 1 else inputs[0]


class Link(NamedTuple):
    source: str
    target: str
    two_way: bool = False


@dataclass(frozen=True)
class Network:
    """Places joined by links, from ``START`` to ``END``.

    ``places`` gives the block at each place, or None at an end, a junction or a vote.
    """

    places: Mapping[str, Block | None]
    links: tuple[Link, ...]
    votes: Mapping[str, int]

    def arcs(self) -> list[tuple[str, str]]:
        """Each way in which a link can be passed, once. None enters the start or leaves the end."""
        arcs = [(link.source, link.target) for link in self.links]
        arcs += [(link.target, link.source) for link in self.links if link.two_way]
        return [(a, b) for a, b in dict.fromkeys(arcs) if a != b and a != END and b != START]
