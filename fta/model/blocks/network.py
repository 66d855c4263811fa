"""The failure logic of a network, without listing its paths.

Places are removed one by one, as in Kleene's construction. Each way into a place and each way
out of it make a new link, which holds the two in series with the place's block; links with the
same ends join in parallel. A loop back to the same place adds no path, and is dropped. For n
places this makes at most 2n³ terms, and nested series and parallel blocks come out as such.
"""

from collections import defaultdict, deque
from collections.abc import Iterable, Iterator
from functools import reduce
from graphlib import CycleError, TopologicalSorter

from fta.foundation.problems import Message
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.model.blocks.structure import (
    END,
    START,
    DiagramError,
    Network,
    Shows,
    failure_of,
    names_in,
)
from fta.model.blocks.terms import Terms
from fta.model.formula import Formula, Operator

MAX_STEPS = 500_000

_WIRE = -1
"""Stands for the term of a link with no block on it."""

_Point = str | tuple[str, str]
"""A place, or the end of a link at a vote: each of those is counted, so they must stay apart."""


def network_logic(
    network: Network, shows: Shows, name: str, spare_names: Iterator[str]
) -> dict[str, Formula]:
    """The failure of the network under ``name``, and its shared parts under spare names."""
    arcs = network.arcs()
    _check_connected(network, arcs)
    reduction = _Reduction(network, shows, arcs)
    reduction.remove_places(_reached(START, arcs))
    formulas = reduction.terms.formulas(reduction.whole(), name, spare_names)
    used = {item for formula in formulas.values() for item in formula.names()}
    idle = [p for p, block in network.places.items() if block and not used >= {*names_in(block)}]
    if idle:
        raise DiagramError(
            Message(
                "bad-logic",
                "{idle} can have no effect, being bypassed by a link or at a dead end. Correct the "
                "links, or remove the block.",
                idle=some_of(idle),
            )
        )
    return formulas


def _reached(origin: str, arcs: Iterable[tuple[str, str]]) -> dict[str, None]:
    """The places that a path leads to, the nearest first."""
    onward = defaultdict(list)
    for source, target in arcs:
        onward[source].append(target)
    reached, pending = {origin: None}, deque([origin])
    while pending:
        found = [place for place in onward[pending.popleft()] if place not in reached]
        reached.update(dict.fromkeys(found))
        pending += found
    return reached


def _check_connected(network: Network, arcs: list[tuple[str, str]]) -> None:
    for source, target, two_way in network.links:
        if not two_way and (source == END or target == START):
            raise DiagramError(
                Message(
                    "bad-logic",
                    "the link {source} -> {target} points backwards. Links lead from {start} to "
                    "{end}.",
                    source=source,
                    target=target,
                    start=START,
                    end=END,
                )
            )
    fed, feeding = _reached(START, arcs), _reached(END, ((b, a) for a, b in arcs))
    unfed = [place for place in network.places if place not in fed and place != END]
    dead_ends = [place for place in network.places if place not in feeding and place != START]
    faults = []
    if END not in fed:
        faults.append(
            Text(
                "its ends are not connected: no path leads from {start} to {end}",
                start=START,
                end=END,
            )
        )
    if unfed:
        faults.append(
            Text("no path leads from {start} to {unfed}", start=START, unfed=some_of(unfed))
        )
    if dead_ends:
        faults.append(
            Text("no path leads from {dead_ends} to {end}", dead_ends=some_of(dead_ends), end=END)
        )
    if faults:
        raise DiagramError(
            Message(
                "bad-logic",
                "{faults}. Add the missing link, or check the direction of the arrows.",
                faults=reduce(
                    lambda one, other: Text("{one}; {other}", one=one, other=other), faults
                ),
            )
        )


class _Reduction:
    """A network from which places are removed, with the failure term of each link that is left."""

    def __init__(self, network: Network, shows: Shows, arcs: list[tuple[str, str]]) -> None:
        self.terms = Terms()
        self._network = network
        self._shows = shows
        self._into: dict[_Point, dict[_Point, int]] = defaultdict(dict)
        self._out_of: dict[_Point, dict[_Point, int]] = defaultdict(dict)
        self._ballots: dict[str, list[_Point]] = {vote: [] for vote in network.votes}
        self._ballots[END] = [END]
        for source, target in arcs:
            if target in network.votes:
                self._ballots[target].append((source, target))
            self._link(source, (source, target) if target in network.votes else target, _WIRE)

    def _series(self, *terms: int) -> int:
        blocks = [term for term in terms if term != _WIRE]
        return self.terms.join(self._shows.series, blocks) if blocks else _WIRE

    def _parallel(self, *terms: int) -> int:
        return _WIRE if _WIRE in terms else self.terms.join(self._shows.parallel, terms)

    def _link(self, source: _Point, target: _Point, term: int) -> None:
        if source in self._into[target]:
            term = self._parallel(self._into[target][source], term)
        self._into[target][source] = self._out_of[source][target] = term

    def remove_places(self, sweep: Iterable[str]) -> None:
        """Leave only the ends and the votes.

        A place that is merely in series goes at once, which keeps the logic small. The others go
        in the order of ``sweep``, so that each term covers neighbouring blocks: the decision
        diagram then grows with the width of the network, and not with its length.
        """
        places = [place for place in sweep if place != START and place not in self._ballots]
        left = set(places)
        changed, steps = deque[_Point](places), 0
        for due in places:
            while due in left:
                place = changed.popleft() if changed else due
                forced = place == due and not changed
                if not isinstance(place, str) or place not in left:
                    continue
                if forced or self._is_in_series(place):
                    steps += len(self._into[place]) * len(self._out_of[place])
                    if steps > MAX_STEPS:
                        raise DiagramError(
                            Message(
                                "over-limit",
                                "its logic would take more than {most} steps to work out. Split it "
                                "into several diagrams, or join many links through one junction.",
                                most=MAX_STEPS,
                            )
                        )
                    left.remove(place)
                    changed += self._remove(place)

    def _is_in_series(self, place: str) -> bool:
        into, out_of = self._into[place], self._out_of[place]
        return max(len(into), len(out_of)) <= 2 and len(into.keys() | out_of.keys()) <= 2

    def _remove(self, place: str) -> list[_Point]:
        block = self._network.places[place]
        own = _WIRE if block is None else self.terms.leaf(failure_of(block, self._shows))
        into, out_of = self._into.pop(place), self._out_of.pop(place)
        for target in out_of:
            del self._into[target][place]
        for source, before in into.items():
            del self._out_of[source][place]
            through = self._series(before, own)
            for target, after in out_of.items():
                if source != target:
                    self._link(source, target, self._series(through, after))
        return [*into, *out_of]

    def whole(self) -> int:
        """The term of the whole network, once its places are removed."""
        sources: dict[_Point, list[_Point]] = {
            vote: [source for point in points for source in self._into[point]]
            for vote, points in self._ballots.items()
        }
        try:
            order = list(TopologicalSorter(sources).static_order())
        except CycleError as error:
            raise DiagramError(
                Message(
                    "cycle",
                    "the vote {args} is in a loop. Make the links around it one-way.",
                    args=error.args[1][0],
                )
            ) from None
        lost: dict[_Point, int] = {START: _WIRE}
        for vote in (point for point in order if isinstance(point, str) and point != START):
            inputs = [
                self._parallel(*(self._series(lost[s], t) for s, t in self._into[point].items()))
                for point in self._ballots[vote]
            ]
            if _WIRE in inputs:
                raise DiagramError(
                    Message(
                        "bad-logic",
                        "links lead from {start} to {vote} with no block on the way. Remove the "
                        "link that bypasses the blocks.",
                        start=START,
                        vote=vote,
                    )
                )
            lost[vote] = inputs[0] if vote == END else self._vote(vote, inputs)
        return lost[END]

    def _vote(self, name: str, inputs: list[int]) -> int:
        votes, count = self._network.votes[name], len(inputs)
        if not 1 <= votes <= count:
            raise DiagramError(
                Message(
                    "bad-logic",
                    "the vote {name} of at least {votes} out of {count} is impossible. Give a "
                    "number from 1 to {count}, or add the missing links.",
                    name=name,
                    votes=votes,
                    count=count,
                )
            )
        return self.terms.join(Operator.ATLEAST, inputs, self._shows.failures(votes, count))
