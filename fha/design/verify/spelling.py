"""A top as logic over groups of variables, where no group depends on another.

Items that monitors, common causes or exclusive modes tie together are a cluster. A cluster with
few enough states is one group, which the state model solves. A larger one is spelt out as
independent causes, which without NOT can only raise the figure.
"""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Protocol

import numpy as np

from fha.design.verify.cut_sets import NOTHING, Family
from fha.design.verify.deadline import Deadline, NotModelledError, TooLargeError
from fha.design.verify.logic import FALSE, TRUE, Logic
from fha.design.verify.state_model import StateModel
from fha.design.verify.timing import Flights, Series
from fha.design.verify.written import Cause, Item, Leaf, View, Written, flights_hidden


class Group(Protocol):
    """Variables with joint ``outcomes``. Each is the set of those that are true in it."""

    @property
    def variables(self) -> Sequence[Hashable]: ...

    @property
    def outcomes(self) -> Sequence[frozenset[Hashable]]: ...

    @property
    def periods(self) -> Collection[Fraction]: ...

    @property
    def least_causes(self) -> Sequence[Family]: ...

    def chances(self, flights: Flights) -> tuple[Series, Series]: ...


@dataclass(frozen=True, eq=False)
class Occurrence:
    """A group of one variable: a cause has arisen, in this flight or in those that it can last.

    It lasts as long as it does in any of ``hidden_in``: until a check of any item of that list.
    """

    cause: Cause
    hidden_in: tuple[tuple[Item, ...], ...]
    in_this_flight: bool = True

    @property
    def variables(self) -> Sequence[Hashable]:
        return (self,)

    @property
    def outcomes(self) -> Sequence[frozenset[Hashable]]:
        return frozenset(), frozenset([self])

    @property
    def periods(self) -> Collection[Fraction]:
        items = [*self.cause.members, *(item for items in self.hidden_in for item in items)]
        return {period for item in items for period in item.checks}

    @property
    def least_causes(self) -> Sequence[Family]:
        return NOTHING, frozenset([frozenset([self.cause])])

    def chances(self, flights: Flights) -> tuple[Series, Series]:
        earlier = flights * 0
        for items in self.hidden_in:
            if all(item.is_latent for item in items):
                lasts = np.min([flights_hidden(item, flights) for item in items], axis=0)
                earlier = np.maximum(earlier, lasts)
        before, not_before, after, not_after = self.cause.chances(flights, earlier)
        start = np.array([not_before, before])
        return start, np.array([not_after, after]) if self.in_this_flight else start


class Spelling:
    """The ``root`` of a top in ``logic``, whose leaves are the variables of ``groups``."""

    def __init__(self, written: Written, top: str, deadline: Deadline) -> None:
        self._written, self._deadline = written, deadline
        self.logic = Logic()
        self.groups: list[Group] = []
        self.too_large: list[Item] = []
        """The items that are spelt out for want of room, so that the figure is a bound."""
        self._made: dict[Hashable, int] = {}
        whole = written.expression(top)
        self.is_boolean = written.together.isdisjoint(written.logic.under(whole))
        """The written events are independent, or simply shared among like members of a group."""
        self.has_negation = written.logic.has_negation(whole)
        leaves = written.leaves(whole)
        self.items = self._depended_on(leaves)
        asked = defaultdict(list)
        for leaf in leaves:
            asked[self._names(leaf)[0]].append(leaf)
        for cluster in self._clusters():
            self._add(cluster, [leaf for item in cluster for leaf in asked[item.name]])
        self.root = self.logic.copy_of(written.logic, whole, self._leaf)

    @property
    def has_true_sets(self) -> bool:
        """Whether each of its cut sets can come about, although some logic may be a bound."""
        if not self.too_large:
            return True
        written, spelt = self._written, {item.name for item in self.too_large}
        monitors = (written.expression(item.monitor) for item in self.too_large if item.monitor)
        return not (
            self.has_negation
            or any(item.modes for item in self.too_large)
            or any(Leaf(name, View.DETECTED) in self._made for name in spelt)
            or any(view is not View.FAILED for m in monitors for _, view in written.leaves(m))
        )

    def _names(self, leaf: Leaf) -> Sequence[str]:
        return self._written.shocks[leaf.name] if leaf.view is View.STRUCK else (leaf.name,)

    def _depended_on(self, leaves: Sequence[Leaf]) -> dict[str, Item]:
        """The items of these leaves, with their monitors and their rival modes."""
        written, items = self._written, {}
        self._ties: dict[Hashable, list[Hashable]] = defaultdict(list)
        pending = [name for leaf in leaves for name in self._names(leaf)]
        for name in pending:
            if name in items:
                continue
            item = items[name] = written.item(name)
            needed = list(written.modes[item.modes]) if item.modes else []
            if item.monitor:
                watching = written.expression(item.monitor)
                self.has_negation |= written.logic.has_negation(watching)
                needed += (n for leaf in written.leaves(watching) for n in self._names(leaf))
            pending += needed
            for other in (*needed, *(c for c in written.causes(name) if len(c.members) > 1)):
                self._ties[name].append(other)
                self._ties[other].append(name)
        return items

    def _clusters(self) -> Iterator[list[Item]]:
        seen: set[Hashable] = set()
        for name in self.items:
            if name not in seen:
                seen.add(name)
                found: list[Hashable] = [name]
                for each in found:
                    new = [o for o in dict.fromkeys(self._ties.get(each, ())) if o not in seen]
                    seen.update(new)
                    found += new
                yield [self.items[each] for each in found if isinstance(each, str)]

    def _add(self, cluster: list[Item], leaves: list[Leaf]) -> None:
        first, written = cluster[0], self._written
        kin = {m.name: m for i in cluster for c in written.causes(i.name) for m in c.members}
        plain = all(
            item.coverage is None
            and (item.checks, item.onset) == (first.checks, first.onset)
            and (not item.modes or len(written.modes[item.modes]) == 1)
            for item in kin.values()
        )
        self.is_boolean &= plain
        if plain and first.chain is None:
            return
        causes = (cause for item in cluster for cause in written.causes(item.name))
        for cause in causes if self.has_negation else ():
            # No one stream of shocks gives that share both in this flight and since a check.
            if cause.probability_share != 1 and any(item.is_latent for item in cause.members):
                raise NotModelledError(cause.source)
        try:
            self._add_model(cluster, leaves)
        except TooLargeError:
            self._deadline.check()
            self.too_large += cluster
            for item in cluster:
                if item.chain:
                    self._add_model([item], [Leaf(item.name, View.FAILED)])

    def _add_model(self, items: list[Item], leaves: list[Leaf]) -> None:
        self.groups.append(StateModel(self._written, items, leaves, self._deadline))
        self._made |= {leaf: self.logic.leaf(leaf) for leaf in leaves}

    def _leaf(self, leaf: Any) -> int:
        if leaf not in self._made:
            # Where monitors watch each other, the inner use of a leaf takes its monitor as lost.
            self._made[leaf] = self._spelt(leaf, TRUE)
            if leaf.view is not View.STRUCK and (monitor := self.items[leaf.name].monitor):
                lost = self._written.expression(monitor)
                lost = self.logic.copy_of(self._written.logic, lost, self._leaf)
                self._made[leaf] = self._spelt(leaf, lost)
            elif leaf.view is not View.STRUCK:
                self._made[leaf] = self._spelt(leaf, FALSE)
        return self._made[leaf]

    def _spelt(self, leaf: Leaf, monitor_lost: int) -> int:
        logic, name, ways = self.logic, self._names(leaf)[0], []
        for cause in self._written.causes(name):
            covered = cause.covered[[item.name for item in cause.members].index(name)]
            now, earlier = self._variables(cause)
            if leaf.view is View.STRUCK:
                ways += [now, earlier] if cause.source == leaf.name else []
            elif not covered:
                ways += [] if leaf.view is View.DETECTED else [now, earlier]
            else:
                missed = logic.all_of([logic.any_of([now, earlier]), monitor_lost])
                ways += [] if leaf.view is View.UNDETECTED else [now]
                ways += [] if leaf.view is View.DETECTED else [missed]
        return logic.any_of(ways)

    def _variables(self, cause: Cause) -> tuple[int, int]:
        """A cause in this flight, and in earlier ones. If nothing covers it, the first is both."""
        if (cause, 0) not in self._made:
            lasting: list[tuple[Item, ...]] = []
            for item, covered in zip(cause.members, cause.covered, strict=True):
                if item.name in self.items and not covered:
                    lasting.append((item,))
                elif item.name in self.items and item.monitor:
                    monitor = self.items.get(item.monitor)
                    lasting.append((item, monitor) if monitor and not monitor.chain else (item,))
            parts = [Occurrence(cause, tuple(lasting))]
            if any(cause.covered):
                parts = [Occurrence(cause, ()), Occurrence(cause, tuple(lasting), False)]
            self.groups += parts
            self._made[cause, 1] = FALSE
            self._made |= {(cause, at): self.logic.leaf(part) for at, part in enumerate(parts)}
        return self._made[cause, 0], self._made[cause, 1]
