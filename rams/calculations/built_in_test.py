"""Redundant units with built-in test."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from fta.foundation.records import given
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from rams.calculations.context import Context
from rams.calculations.result import Result, judged
from rams.methods.built_in_test import StateTimes, operational_reliability, state_times
from rams.methods.survival import Survival, h_of_m, parallel, series
from rams.records.base import stated
from rams.records.service import BuiltInTest

_EXCHANGE = ("delay_hours", "test_hours", "removal_hours", "fitting_hours")


@dataclass(frozen=True, kw_only=True)
class MonitoredResult:
    """One unit of a kind. The times are MS1, MS2, MS5 and their sum, MS0."""

    name: str
    rate: float
    count: int
    needed: int
    false_alarm: float
    missed_failure: float
    working_hours: float
    failed_hours: float
    waiting_hours: float
    cycle_hours: float
    reliability: float
    availability: float


@dataclass(frozen=True, kw_only=True)
class BuiltInTestResult(Result):
    """``reliability`` is the operational one: of a flight, in the long run."""

    hours: float
    channels: int
    reliability: float
    unreliability: float
    availability: float
    unavailability: float
    units: tuple[MonitoredResult, ...]


def solve_test(record: BuiltInTest, context: Context) -> BuiltInTestResult:
    hours, units, flights, times = context.hours(record.hours), [], [], list[StateTimes]()
    for unit in record.units.values():
        data, rate = given(record) | given(unit), context.rates.of(unit)
        alpha, beta = data["false_alarm"], data["missed_failure"]
        exchange = math.fsum(data.get(key, 0.0) for key in _EXCHANGE)
        times.append(state_times(rate, hours, alpha, beta, exchange, record.stop_hours))
        flights.append(operational_reliability(rate, hours, beta))
        units.append(
            MonitoredResult(
                name=unit.name,
                rate=rate,
                count=unit.count,
                needed=unit.needed or 1,
                false_alarm=alpha,
                missed_failure=beta,
                working_hours=times[-1].working,
                failed_hours=times[-1].failed,
                waiting_hours=times[-1].waiting,
                cycle_hours=times[-1].cycle,
                reliability=flights[-1].reliability,
                availability=times[-1].availability.reliability,
            )
        )

    def system(figures: Iterable[Survival]) -> Survival:
        pairs = zip(figures, units, strict=True)
        channel = series(h_of_m(figure, unit.needed, unit.count) for figure, unit in pairs)
        return parallel([channel] * record.channels)

    reliability, availability = system(flights), system(each.availability for each in times)
    instant = [name for name, unit in record.units.items() if not stated(unit, *_EXCHANGE)]
    notes = []
    if instant and not stated(record, *_EXCHANGE):
        notes.append(Text("These take no time to exchange: {units}.", units=some_of(instant)))
    return BuiltInTestResult(
        name=record.name,
        hours=hours,
        channels=record.channels,
        reliability=reliability.reliability,
        unreliability=reliability.unreliability,
        availability=availability.reliability,
        unavailability=availability.unreliability,
        units=tuple(units),
        requirements=judged(record.required, reliability=reliability, availability=availability),
        notes=tuple(notes),
    )
