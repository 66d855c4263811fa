"""A system's requirement, and the units that share it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Annotated, Literal

from fta.foundation.problems import Message, Problem
from fta.foundation.records import EMPTY, POSITIVE, fault
from fta.foundation.text import Text
from rams.records.base import INSIDE_0_1, Entry, exactly_one, unused

Outcome = Literal["mission-loss", "aircraft-loss", "catastrophe"]


@dataclass(frozen=True, kw_only=True)
class AllocatedUnit(Entry):
    """A unit's analogue: a real one's figure, or the ``stages`` of a synthetic one."""

    NOUN = Text("unit")

    analogue_mtbf: Annotated[float | None, POSITIVE] = None
    analogue_reliability: Annotated[float | None, INSIDE_0_1] = None
    stages: Annotated[int | None, POSITIVE] = None
    achieved_by: str | None = None

    def check(self) -> Iterator[Problem]:
        yield from exactly_one(self, "analogue_mtbf", "analogue_reliability", "stages")


@dataclass(frozen=True, kw_only=True)
class Allocation(Entry):
    """A requirement: an ``mtbf``, a ``reliability``, or the target of a ``subsystem``."""

    NOUN = Text("allocation")

    mtbf: Annotated[float | None, POSITIVE] = None
    reliability: Annotated[float | None, INSIDE_0_1] = None
    subsystem: str | None = None
    outcome: Outcome | None = None
    hours: Annotated[float | None, POSITIVE] = None
    mttr: Annotated[float | None, POSITIVE] = None
    analogue_mtbf: Annotated[float | None, POSITIVE] = None
    """Of the whole analogue, where ``units`` lists only some of it."""
    units: Mapping[str, AllocatedUnit] = EMPTY
    achieved_by: str | None = None

    def check(self) -> Iterator[Problem]:
        yield from exactly_one(self, "mtbf", "reliability", "subsystem")
        if not self.subsystem:
            yield from unused(self, ("outcome",), Text("without a subsystem"))
        elif not self.outcome:
            yield fault(
                self,
                "subsystem",
                Message(
                    "missing-value", "needs an outcome: mission-loss, aircraft-loss or catastrophe."
                ),
            )
        if not self.units:
            yield from unused(self, ("analogue_mtbf",), Text("without units"))
