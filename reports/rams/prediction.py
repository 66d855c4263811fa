"""The worksheets of parts lists, field data, storage and allocation."""

from collections.abc import Iterator

from fta.foundation.figures import lower_bound, upper_bound
from fta.foundation.text import Text
from rams.calculations.project import RamsResults
from rams.records.prediction import FACTORS
from reports.rams.layout import citations, details, shown, summary
from reports.table import Column, Table

_FACTORS = {
    "k_vibration": Text("K vibration"),
    "k_shock": Text("K shock"),
    "k_load": Text("K load"),
    "k_humidity": Text("K humidity"),
    "k_pressure": Text("K pressure"),
    "k_temperature": Text("K temperature"),
    "k_quality": Text("K quality"),
    "k_other": Text("K other"),
}


def prediction_tables(results: RamsResults) -> Iterator[Table]:
    predictions = results.predictions.values()
    yield summary(
        "predictions",
        Text("Predictions"),
        predictions,
        [
            Column(Text("Rate per hour")),
            Column(Text("MTBF, h")),
            Column(Text("Time, h")),
            Column(Text("Reliability")),
        ],
        lambda r: [
            shown(r, "rate", r.rate),
            shown(r, "mtbf", r.mtbf),
            r.hours,
            shown(r, "reliability", r.reliability),
        ],
        Text("Rates are constant, and a unit fails when any of its parts does."),
    )
    marks, origins = citations(part.source for r in predictions for part in r.parts)
    yield details(
        "parts",
        Text("Parts count"),
        predictions,
        [
            Column(Text("Part")),
            Column(Text("Description"), optional=True),
            Column(Text("Number of parts")),
            Column(Text("Base rate per hour")),
            *(Column(_FACTORS[key], detail=True, optional=True) for key in FACTORS),
            Column(Text("Rate per hour")),
            Column(Text("Total rate per hour")),
            Column(Text("Share of the rate")),
            Column(Text("Source"), optional=True),
        ],
        lambda r: (
            [
                *(p.name, p.label, p.quantity, p.base_rate),
                *(p.factors.get(key) for key in FACTORS),
                *(p.rate, p.total, p.share),
                marks[p.source],
            ]
            for p in r.parts
        ),
        *origins,
    )


def field_tables(results: RamsResults) -> Iterator[Table]:
    yield summary(
        "field_data",
        Text("Rates from field data"),
        results.field_data.values(),
        [
            Column(Text("Failures seen")),
            Column(Text("Time in service, h")),
            Column(Text("Rate per hour")),
            Column(Text("Confidence")),
            Column(Text("Interval from")),
            Column(Text("Interval to")),
            Column(Text("One-sided upper bound")),
            Column(Text("MTBF at least, h")),
        ],
        lambda r: [
            *(r.failures, r.hours, r.estimate, r.confidence),
            *(lower_bound(r.interval[0]), upper_bound(r.interval[1])),
            shown(r, "rate", r.upper_bound, upper_bound),
            shown(r, "mtbf", r.mtbf_lower_bound, lower_bound),
        ],
        Text("The bounds are chi-square. Requirements and other calculations use the upper bound."),
    )


def storage_tables(results: RamsResults) -> Iterator[Table]:
    stores = results.storage.values()
    yield summary(
        "storage",
        Text("Storage and use"),
        stores,
        [
            Column(Text("Storage, h")),
            Column(Text("Dormant rate per hour")),
            Column(Text("Use, h")),
            Column(Text("Operating rate per hour")),
            Column(Text("Rate per calendar hour")),
            Column(Text("Survives storage"), detail=True),
            Column(Text("Survives use"), detail=True),
            Column(Text("Survives both")),
            Column(Text("Mean life in this time, h")),
        ],
        lambda r: [
            *(r.storage_hours, r.storage_rate, r.hours, r.operating_rate, r.duty_cycle_rate),
            *(r.storage_reliability, r.use_reliability),
            shown(r, "reliability", r.reliability),
            r.mean_life,
        ],
    )
    yield details(
        "periods",
        Text("Storage periods"),
        stores,
        [Column(Text("Period")), Column(Text("Time, h")), Column(Text("Dormant rate per hour"))],
        lambda r: ([period.name, period.hours, period.rate] for period in r.periods),
    )


def allocation_tables(results: RamsResults) -> Iterator[Table]:
    allocations = results.allocations.values()
    yield summary(
        "allocations",
        Text("Allocations"),
        allocations,
        [
            Column(Text("Required MTBF, h")),
            Column(Text("Time, h")),
            Column(Text("Required reliability")),
            Column(Text("Required MTTR, h"), optional=True),
            Column(Text("Analogue's MTBF, h"), optional=True),
            Column(Text("Improvement factor"), optional=True),
            Column(Text("Achieved MTBF, h"), optional=True),
        ],
        lambda r: [
            *(r.mtbf, r.hours, r.reliability, r.mttr, r.analogue_mtbf, r.improvement_factor),
            None if r.achieved_mtbf is None else shown(r, "mtbf", r.achieved_mtbf),
        ],
    )
    yield details(
        "shares",
        Text("Allocated requirements"),
        allocations,
        [
            Column(Text("Unit")),
            Column(Text("Analogue's MTBF, h")),
            Column(Text("Share of the rate")),
            Column(Text("Required MTBF, h")),
            Column(Text("Required reliability")),
            Column(Text("First-order MTBF, h"), detail=True),
            Column(Text("Achieved MTBF, h"), optional=True),
            Column(Text("System's MTBF if all do as well, h"), detail=True, optional=True),
        ],
        lambda r: (
            [
                *(u.name, u.analogue_mtbf, u.share, u.mtbf, u.reliability),
                *(u.first_order_mtbf, u.achieved_mtbf, u.system_mtbf),
            ]
            for u in r.units
        ),
        Text("The units are in series, and each gets its analogue's share of the rate."),
    )
