"""The average flight, and the run of flights that a probability is averaged over.

The average is that of AMC 25.1309, Appendix 3.
"""

import math
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache
from typing import Annotated

from fta.foundation.problems import InputError, LimitError, Message, Problem
from fta.foundation.records import EMPTY, POSITIVE, FrozenMap, Range, Record
from fta.foundation.text import Text

LONGEST_CYCLE_HOURS = 100_000.0
MAX_FLIGHTS = 10_000_000
_SHORT_CYCLE = 500_000
"""A cycle of up to this many flights is always gone through in full."""
HOURS_IN_A_YEAR = 8784.0
_YEARLY = Range(POSITIVE.low, HOURS_IN_A_YEAR, Text("above 0, and no more than a year has"))
ROUNDING = 1 + 1e-9
"""Sums of hours that people type are compared with this much slack."""


@dataclass(frozen=True, kw_only=True)
class Flight(Record):
    """The length of the average flight, its phases and the aircraft's life, all in hours."""

    NOUN = Text("flight")
    SHORT_FORM = "hours"

    hours: Annotated[float | None, POSITIVE] = None
    life_hours: Annotated[float | None, POSITIVE] = None
    phases: Annotated[Mapping[str, float], POSITIVE] = EMPTY
    hours_per_year: Annotated[float | None, _YEARLY] = None
    """The utilisation, by which an interval in days, months or years becomes flight hours."""

    @property
    def length(self) -> float:
        """The hours that were given, or else the sum of the phases, or else one."""
        if self.hours is not None:
            return self.hours
        return math.fsum(self.phases.values()) if self.phases else 1.0

    @property
    def hours_in_no_phase(self) -> float:
        """What the phases, if there are any, leave of the flight."""
        total = math.fsum(self.phases.values())
        return self.length - total if self.phases and total * ROUNDING < self.length else 0.0

    @property
    def notes(self) -> tuple[Text, ...]:
        """What was assumed about the flight."""
        if self.hours is None and not self.phases:
            return (Text("No flight length is given, so a flight is taken to last one hour."),)
        return ()

    def lasting(self, hours: float) -> "Flight":
        """The same flight at another length. Its longest phase takes up the difference."""
        phases = dict(self.phases)
        if phases:
            longest = max(phases, key=phases.__getitem__)
            phases[longest] += hours - self.length
            if phases[longest] <= 0:
                message = Message(
                    "out-of-range",
                    "a flight of {hours:g} h leaves no time for phase {longest}. Give a longer "
                    "time, or change the phases.",
                    hours=hours,
                    longest=longest,
                )
                raise InputError(Problem(self.at("phases"), message))
        return replace(self, hours=hours, phases=FrozenMap(phases))

    def check(self) -> Iterator[Problem]:
        total = math.fsum(self.phases.values())
        sums = Message(
            "conflict",
            "the phases add up to {total:g} h, and the flight lasts {length:g} h.",
            total=total,
            length=self.length,
        )
        if self.length > 0 and total > self.length * ROUNDING:
            yield Problem(
                self.at("phases"), sums + Text("Shorten a phase, or lengthen the flight.")
            )
        elif self.hours_in_no_phase:
            yield Problem(
                self.at("phases"), sums + Text("The rest belongs to no phase."), "warning"
            )
        if self.life_hours is not None and 0 < self.life_hours < self.length:
            yield Problem(
                self.at("life_hours"),
                Message(
                    "out-of-range",
                    "life_hours is {life_hours:g}, less than one flight of {length:g} h. Give the "
                    "aircraft's whole life in flight hours.",
                    life_hours=self.life_hours,
                    length=self.length,
                ),
            )


@lru_cache(maxsize=4096)
def in_flights(hours: float, flight_hours: float) -> Fraction:
    """A time as an exact number of flights, so that 0.3 h is three flights of 0.1 h."""
    return (Fraction(hours) / Fraction(flight_hours)).limit_denominator(1_000_000)


@dataclass(frozen=True)
class Horizon:
    """The ``flights`` that an average covers. They repeat after the first ``distinct``."""

    flights: int
    distinct: int
    whole: bool = True
    """False for a cycle that is too long to go through. No average may be taken over a part."""


def cycle_of(intervals: Collection[float], flight_hours: float) -> int:
    """An interval of n/d flights, in lowest terms, repeats its pattern after n flights."""
    return math.lcm(*(in_flights(hours, flight_hours).numerator for hours in intervals))


def whole_horizon(flight: Flight, intervals: Collection[float]) -> Horizon:
    """The horizon, for a caller that goes through all its flights."""
    found = horizon(flight, intervals)
    if not found.whole:
        message = Message(
            "over-limit",
            "the checks every {hours} h line up again only after {flights:,} flights, too many to "
            "average over. Give the flight its life_hours.",
            hours=tuple(sorted(map(float, intervals))),
            flights=found.flights,
        )
        raise LimitError(Problem(flight.location, message))
    return found


def horizon(flight: Flight, intervals: Collection[float]) -> Horizon:
    """The flights to average over, for events that are renewed at these intervals in hours.

    That is the aircraft's life where one is given. Otherwise it is one cycle, after which the
    flights and all the checks line up again.
    """
    length = flight.length
    flights = cycle = cycle_of(intervals, length)
    if flight.life_hours is not None:
        flights = math.ceil(in_flights(flight.life_hours, length))
    elif cycle > _SHORT_CYCLE:
        longest = math.ceil(in_flights(max([LONGEST_CYCLE_HOURS, *intervals]), length))
        if cycle > min(longest, MAX_FLIGHTS):
            return Horizon(cycle, cycle, whole=False)
    distinct = min(cycle, flights)
    if distinct > MAX_FLIGHTS:
        message = Message(
            "over-limit",
            "the average would cover more than {most:,} different flights of {length:g} h. Check "
            "the flight's length, the life and the check intervals.",
            most=MAX_FLIGHTS,
            length=length,
        )
        raise LimitError(Problem(flight.location, message))
    return Horizon(flights, distinct)
