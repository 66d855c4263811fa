"""Parts lists, field data and storage."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial

from fta.foundation.problems import InputError, Message
from fta.foundation.records import fault
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from rams.calculations.context import Context
from rams.calculations.result import Result, judged
from rams.methods import storage
from rams.methods.survival import exponential, mean_time
from rams.rates import field_figures
from rams.records.prediction import FieldData, Prediction, Storage


@dataclass(frozen=True, kw_only=True)
class PartResult:
    """``rate`` is one part's, with its ``factors``. ``total`` is that of the whole line."""

    name: str
    label: Text | str
    type: str
    quantity: int
    base_rate: float
    factors: Mapping[str, float]
    rate: float
    total: float
    share: float
    source: Text | str


@dataclass(frozen=True, kw_only=True)
class PredictionResult(Result):
    rate: float
    mtbf: float
    hours: float
    reliability: float
    parts: tuple[PartResult, ...]


def predict(record: Prediction, context: Context) -> PredictionResult:
    rate, hours = context.rates.given_by(record), context.hours(record.hours)
    survival, parts = exponential(rate, hours), []
    for line in context.rates.lines(record):
        part, listed = line.part, line.listed
        from_list = listed.origin if listed and part.rate is None else ""
        parts.append(
            PartResult(
                name=part.name,
                label=part.label or (listed.label if listed else part.type),
                type=listed.name if listed else part.type,
                quantity=line.quantity,
                base_rate=line.base_rate,
                factors=line.factors,
                rate=line.rate,
                total=line.total,
                share=line.total / rate,
                source=part.source or part.data_from or from_list or record.source,
            )
        )
    return PredictionResult(
        name=record.name,
        rate=rate,
        mtbf=1 / rate,
        hours=hours,
        reliability=survival.reliability,
        parts=tuple(parts),
        requirements=judged(record.required, rate=rate, mtbf=1 / rate, reliability=survival),
        notes=tuple(context.rates.assumptions(record)),
    )


@dataclass(frozen=True, kw_only=True)
class FieldResult(Result):
    """``interval`` is two-sided and ``upper_bound`` one-sided, both at ``confidence``."""

    failures: int
    hours: float
    confidence: float
    estimate: float
    interval: tuple[float, float]
    upper_bound: float
    mtbf_lower_bound: float


def estimate(record: FieldData, context: Context) -> FieldResult:
    rate = field_figures(record)
    mtbf = mean_time(rate.upper_bound)
    return FieldResult(
        name=record.name,
        failures=record.failures,
        hours=record.hours,
        confidence=record.confidence,
        estimate=rate.estimate,
        interval=rate.interval,
        upper_bound=rate.upper_bound,
        mtbf_lower_bound=mtbf,
        requirements=judged(record.required, rate=rate.upper_bound, mtbf=mtbf),
    )


@dataclass(frozen=True)
class PeriodResult:
    name: str
    hours: float
    rate: float


@dataclass(frozen=True, kw_only=True)
class StorageResult(Result):
    """Rates are of all the units together. ``duty_cycle_rate`` is per calendar hour."""

    periods: tuple[PeriodResult, ...]
    storage_hours: float
    storage_rate: float
    hours: float
    operating_rate: float
    duty_cycle_rate: float
    rate_per_operating_hour: float
    storage_reliability: float
    use_reliability: float
    reliability: float
    mean_life: float


def store(record: Storage, context: Context) -> StorageResult:
    periods, operating = context.rates.periods(record), context.rates.operating_rate(record)
    waiting, dormant = math.fsum(hours for _, hours in periods), storage.mixed_rate(periods)
    use = context.life(record, "use") if record.use else partial(exponential, operating)
    survival = storage.storage_then_use(dormant, waiting, use(record.hours))
    notes = []
    if record.use:
        _check_count(record, context)
        notes.append(
            Text(
                "All {count} stored units must survive storage. Their use follows {model}.",
                count=record.count,
                model=record.use,
            )
        )
    if mild := [
        name
        for name, period in record.periods.items()
        if (period.rate, period.celsius, period.k_temperature) == (None, None, None)
    ]:
        notes.append(
            Text("These periods are taken to be below 40 °C: {names}.", names=some_of(mild))
        )
    return StorageResult(
        name=record.name,
        periods=tuple(
            PeriodResult(name, hours, rate)
            for name, (rate, hours) in zip(record.periods, periods, strict=True)
        ),
        storage_hours=waiting,
        storage_rate=dormant,
        hours=record.hours,
        operating_rate=operating,
        duty_cycle_rate=storage.duty_cycle_rate(operating, record.hours, dormant, waiting),
        rate_per_operating_hour=context.rates.given_by(record),
        storage_reliability=exponential(dormant, waiting).reliability,
        use_reliability=use(record.hours).reliability,
        reliability=survival.reliability,
        mean_life=storage.mean_life(periods, use, record.hours),
        requirements=judged(record.required, reliability=survival),
        notes=tuple(notes),
    )


def _check_count(record: Storage, context: Context) -> None:
    """Spares that are left out of storage would make the result too high."""
    group = context.sections.standby.get(record.use or "")
    alike = group and (group.rate, group.data_from) == (record.rate, record.data_from)
    if group and alike and record.count < (units := group.needed + (group.spares or 0)):
        message = Message(
            "conflict",
            "stores {count} of the {units} units of {name}.",
            count=record.count,
            units=units,
            name=group.name,
        )
        raise InputError(
            fault(record, "count", message + Text("Give count: {units}.", units=units))
        )
