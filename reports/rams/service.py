"""The worksheets of built-in test, repair and spares."""

from collections.abc import Iterator

from fta.foundation.figures import Figure
from fta.foundation.text import Text
from rams.calculations.project import RamsResults
from reports.rams.layout import details, shown, summary
from reports.table import Column, Table

_METHODS = {
    "series-idle": Text("In series, the others idle"),
    "series-running": Text("In series, the others running"),
    "structure": Text("By the structure"),
}


def built_in_test_tables(results: RamsResults) -> Iterator[Table]:
    tests = results.built_in_tests.values()
    yield summary(
        "built_in_tests",
        Text("Systems with built-in test"),
        tests,
        [
            Column(Text("Channels")),
            Column(Text("Flight, h")),
            Column(Text("Operational reliability")),
            Column(Text("Probability of failure")),
            Column(Text("Availability")),
            Column(Text("Unavailability")),
        ],
        lambda r: [
            *(r.channels, r.hours, shown(r, "reliability", r.reliability), r.unreliability),
            *(shown(r, "availability", r.availability), r.unavailability),
        ],
        Text("Each unit is tested after every flight. Voting and changeover never fail."),
    )
    yield details(
        "tested_units",
        Text("Units with built-in test"),
        tests,
        [
            Column(Text("Unit")),
            Column(Text("Units needed")),
            Column(Text("Units installed")),
            Column(Text("Rate per hour")),
            Column(Text("False alarm"), detail=True),
            Column(Text("Missed failure"), detail=True),
            Column(Text("Working (MS1), h")),
            Column(Text("Failed in use (MS2), h")),
            Column(Text("Waiting (MS5), h")),
            Column(Text("Operational reliability"), detail=True),
            Column(Text("Availability")),
        ],
        lambda r: (
            [
                *(u.name, u.needed, u.count, u.rate, u.false_alarm, u.missed_failure),
                *(u.working_hours, u.failed_hours, u.waiting_hours, u.reliability, u.availability),
            ]
            for u in r.units
        ),
        Text("The times are the means between two removals of one unit."),
    )


def repair_tables(results: RamsResults) -> Iterator[Table]:
    repairs = results.repairs.values()
    yield summary(
        "repairs",
        Text("Maintainability"),
        repairs,
        [
            Column(Text("Solved by")),
            Column(Text("MTTR, h")),
            Column(Text("MTBF, h")),
            Column(Text("Availability")),
            Column(Text("Unavailability")),
        ],
        lambda r: [
            *(_METHODS[r.method], shown(r, "mttr", r.mttr), shown(r, "mtbf", r.mtbf)),
            *(shown(r, "availability", r.availability), r.unavailability),
        ],
    )
    yield details(
        "repair_times",
        Text("Times to restore"),
        repairs,
        [
            Column(Text("Unit")),
            Column(Text("Rate per hour")),
            Column(Text("Check interval, h"), optional=True),
            Column(Text("Detect, h")),
            Column(Text("Locate, h")),
            Column(Text("Fix, h")),
            Column(Text("Replace, h")),
            Column(Text("Delay, h")),
            Column(Text("MTTR, h")),
        ],
        lambda r: (
            [
                *(u.name, u.rate),
                u.check_intervals[0]
                if len(u.check_intervals) == 1
                else tuple(Text("{value}", value=float(hours)) for hours in u.check_intervals),
                *(u.detect, u.locate, u.fix, u.replace, u.delay, u.mttr),
            ]
            for u in r.units
        ),
    )
    yield summary(
        "spares",
        Text("Spares"),
        results.spares.values(),
        [
            Column(Text("Rate per hour")),
            Column(Text("Units installed")),
            Column(Text("Time, h")),
            Column(Text("Expected failures")),
            Column(Text("Confidence")),
            Column(Text("Spares needed")),
            Column(Text("Probability that the stock lasts")),
        ],
        lambda r: [
            *(r.rate, r.count, r.hours, r.expected_failures, r.confidence, r.spares),
            Figure(r.probability, r.confidence),
        ],
        Text("Failures follow a Poisson law, and no failed unit returns to the stock."),
    )
