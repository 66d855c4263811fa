"""What an analysis is asked for, and what it finds."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Annotated

from fta.foundation.records import EMPTY, NON_NEGATIVE, POSITIVE, PROBABILITY, Range, Record
from fta.foundation.text import Text


@dataclass(frozen=True, kw_only=True)
class Limits(Record):
    """What the diagrams of one top may take. Past that, the top gets bounds and a cut-off."""

    NOUN = Text("limits")

    seconds: Annotated[float, POSITIVE] = 240.0
    megabytes: Annotated[float, POSITIVE] = 3000.0


USUAL_LIMITS = Limits()


@dataclass(frozen=True, kw_only=True)
class Options(Record):
    """How much to compute. A cut-off or an order limit never affects the exact figures."""

    NOUN = Text("analysis")

    cut_sets: bool = True
    listed: Annotated[int, NON_NEGATIVE] = 10
    cut_off: Annotated[float | None, PROBABILITY] = None
    max_order: Annotated[int | None, POSITIVE] = None
    gates: bool = False
    importance: bool = False
    prime_implicants: bool = False
    limits: Limits = USUAL_LIMITS


@dataclass(frozen=True, kw_only=True)
class Sampling(Record):
    """How to sample the uncertain data. The same seed gives the same results."""

    NOUN = Text("sampling")

    samples: Annotated[int, Range(2, 10_000_000, Text("from 2 to 10,000,000"))]
    seed: Annotated[int, NON_NEGATIVE] = 0


@dataclass(frozen=True)
class Probability:
    """Per flight, averaged over flights. ``bounds`` holds the true value even without ``exact``."""

    exact: float | None = None
    rare_event: float | None = None
    bounds: tuple[float, float] | None = None
    min_cut_upper_bound: float | None = None
    """1 - the product of (1 - p) over all cut sets. It is computed with importance."""


@dataclass(frozen=True)
class PerFlightHour:
    """The figures of AMC 25.1309, Appendix 3. A verdict rests on ``average``.

    ``bounds`` holds the average, also where that is out of reach.
    """

    average: float | None = None
    worst: float | None = None
    onset: float | None = None
    rare_event: float | None = None
    bounds: tuple[float, float] | None = None


@dataclass(frozen=True)
class CutSet:
    """A minimal cut set, with its probability per flight, averaged over flights."""

    events: tuple[str, ...]
    probability: float | None
    absent: tuple[str, ...] = ()
    """The events that must not occur, in a prime implicant."""
    order: tuple[str, ...] = ()
    """The orders in which its events must come, such as ``MONITOR → LANE``."""


@dataclass(frozen=True)
class CutSetSummary:
    """The sets that were kept, and the most probable of them."""

    count: int | None
    """None if the limits were reached before any set was found."""
    by_order: Mapping[int, int]
    listed: tuple[CutSet, ...]
    complete: bool = True
    """No minimal cut set is left out, by a cut-off, an order limit or the limits."""

    @property
    def has_more(self) -> bool:
        """Whether some of the sets that were counted are not listed."""
        return len(self.listed) < (self.count or 0)


def readable_count(count: int | None, most_digits: int = 15) -> int | str | None:
    """A count of sets, or its first digits where the whole is more than a sheet or JSON holds."""
    return count if count is None or count < 10**most_digits else f"{Decimal(count):.6e}"


@dataclass(frozen=True)
class Importance:
    """What one event means to the average Q per flight hour of a top.

    Q1 is Q with the event failed in every flight, and Q0 with it never failed. A ratio is None
    where Q is 0.
    """

    event: str
    probability: float | None
    """Of the event, per flight."""
    birnbaum: float
    """Q1 - Q0."""
    criticality: float | None
    """(Q - Q0) / Q."""
    fussell_vesely: float | None
    """The share of the rare-event sum that comes from the cut sets with the event."""
    diagnostic: float | None
    """The chance that the event has occurred, given the top."""
    risk_achievement_worth: float | None
    """Q1 / Q."""
    risk_reduction_worth: float | None
    """Q / Q0, which is infinite for an event that is in every cut set."""


@dataclass(frozen=True, kw_only=True)
class Spread:
    """The average per flight hour of a top, over samples of the uncertain data."""

    samples: int
    seed: int
    mean: float
    standard_error: float
    """Of the mean, from the finite number of samples."""
    percentile_5: float
    median: float
    percentile_95: float
    chance_of_meeting: Mapping[str, float]
    """For each condition with this top, the share of the samples that meet its objective."""
    notes: tuple[Text, ...] = ()


@dataclass(frozen=True)
class GateResult:
    """The figures of one gate. None stands for a figure that is not known, never for zero."""

    name: str
    probability: Probability
    per_flight_hour: PerFlightHour


@dataclass(frozen=True)
class TopResult(GateResult):
    """All the results for one top. ``notes`` lists every assumption behind them."""

    cut_sets: CutSetSummary | None = None
    prime_implicants: CutSetSummary | None = None
    gates: Mapping[str, GateResult] = EMPTY
    importance: tuple[Importance, ...] = ()
    """Every event, by falling criticality. Empty unless the top has an exact figure."""
    uncertainty: Spread | None = None
    missing_data: tuple[str, ...] = ()
    notes: tuple[Text, ...] = ()
    warnings: tuple[Text, ...] = ()
