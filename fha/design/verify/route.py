"""One top by the second route."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cached_property

from fha.design.verify import arithmetic, boolean_function
from fha.design.verify.cut_sets import Family, minimal, minimal_cut_sets
from fha.design.verify.deadline import Deadline
from fha.design.verify.spelling import Spelling
from fha.design.verify.timing import cycle_of
from fha.design.verify.written import Cause, Written

_PART = re.compile(r"\.(?:covered|uncovered|missed)(?=$|[\[\],.'])|\[alone\]|\.earlier.*|'+$")
_LONG_CYCLE = 500_000
"""Past this many flights, and with no life, the main route may give a figure that is no lower."""


def counted(names: Iterable[str]) -> frozenset[str]:
    """The names as a set in which a repeat still counts: needing one cause twice is not once."""
    times = Counter(names).items()
    return frozenset(f"{name} ({n + 1})" if n else name for name, k in times for n in range(k))


class Route:
    """Each result is worked out when it is first read, and may raise ``TooLargeError``."""

    def __init__(self, written: Written, top: str, deadline: Deadline) -> None:
        self.written, self.deadline = written, deadline
        self.spelling = Spelling(written, top, deadline)
        self.function = boolean_function.decision(self.spelling, deadline)
        cycle = cycle_of({period for group in self.spelling.groups for period in group.periods})
        self.is_exact = self.spelling.is_boolean and bool(written.life or cycle <= _LONG_CYCLE)
        """The main route has no reason to be above the true figures."""
        self._is_monotone = self.spelling.is_boolean and not self.spelling.has_negation

    @cached_property
    def figures(self) -> arithmetic.Figures:
        return arithmetic.figures(self.written, self.function, self.deadline)

    @cached_property
    def cut_sets(self) -> Family:
        return self._sifted(minimal_cut_sets(self.function, self.deadline, self._is_monotone))

    @cached_property
    def small_sets(self) -> Family:
        """The cut sets of at most two failures that need no development error."""
        if "cut_sets" in vars(self):
            return frozenset(filter(self._is_small, self.cut_sets))
        small = minimal_cut_sets(self.function, self.deadline, self._is_monotone, self._is_small)
        return self._sifted(small)

    def _sifted(self, sets: Family) -> Family:
        """A cause that is spelt out may stand behind two variables."""
        return minimal(sets) if self.spelling.too_large else sets

    def _is_small(self, causes: frozenset[Cause]) -> bool:
        if any(cause.members[0].is_error for cause in causes):
            return False
        return sum(map(self.written.failures_in, causes)) <= 2

    def chances_of(self, sets: Family) -> Mapping[frozenset[Cause], float]:
        return arithmetic.of_sets(self.written, self.function, sets, self.deadline)

    def sources(self, causes: Iterable[Cause]) -> frozenset[str]:
        """The written events and common causes that these are shares of, without order factors."""
        return counted(cause.source for cause in causes if cause.source in self._sources)

    def source_of(self, reported: str) -> str:
        """The same for a reported event, by the names that the manual gives to parts."""
        if reported in self._sources:
            return reported
        whole = _PART.sub("", reported)
        return self._whole_groups.get(whole, whole)

    @cached_property
    def _sources(self) -> set[str]:
        written = self.written
        items = (name for name in self.spelling.items if name not in written.order_factors)
        return {cause.source for name in items for cause in written.causes(name)}

    @cached_property
    def _whole_groups(self) -> dict[str, str]:
        groups = self.written.project.common_causes.values()
        return {f"{g.name}[all]": f"{g.name}[{', '.join(g.members)}]" for g in groups}
