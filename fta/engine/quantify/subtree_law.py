"""A shared subtree as one event, so that its flights are evaluated once for all its tops.

Its law in a flight is the value of its own polynomial in that flight.

Invariant: the subtree is a module of every top that uses it, so no figure changes.
"""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from fta.engine.quantify.averaging import Timeline
from fta.engine.quantify.law_tables import Composite, LawTables
from fta.engine.quantify.polynomial import Polynomial
from fta.engine.quantify.quadrature import FlightSample
from fta.model.flight import Flight
from fta.model.laws import Chances, Law, Steady

if TYPE_CHECKING:
    from fta.model.laws import Flights


def subtree_law(
    function: Polynomial, laws: Mapping[str, Law], flight: Flight, tables: LawTables
) -> Law:
    """The two roots of ``function`` are that the subtree occurs, and that it does not."""
    timeline = Timeline(laws, flight, tables)
    if timeline.varying:
        return _Subtree(function, timeline)
    (end, survival), (start, _) = timeline.means(function, ("end", "start"))
    return Steady(end.mean, survival.mean, start.mean)


class _Subtree(Composite):
    def __init__(self, function: Polynomial, timeline: Timeline) -> None:
        self._function, self._timeline = function, timeline
        self._intervals = tuple({h for law in timeline.varying.values() for h in law.intervals})

    @property
    def intervals(self) -> tuple[float, ...]:
        return self._intervals

    @property
    def rises_smoothly(self) -> bool:
        """Under NOT it may fall, but then the tops that use it are not coherent."""
        return self._timeline.rises_smoothly

    def sampled(self, sample: FlightSample, count: int) -> Chances:
        values = self._timeline.sampled(self._function, ("end", "start"), sample, count)
        (end, survival), (start, _) = values
        return Chances(start, end, survival)

    def chances(self, flights: "Flights") -> Chances:
        import numpy as np

        span = range(int(flights.min()), int(flights.max()) + 1)
        runs = self._timeline.series(self._function, ("end", "start"), span)
        (end, survival), (start, _) = np.concatenate([values for _, values in runs], axis=2)
        at = flights - span.start
        return Chances(start[at], end[at], survival[at])
