"""Times to restore, and spares."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from fta.foundation.problems import InputError, Message
from fta.foundation.records import fault
from fta.foundation.spelling import did_you_mean
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from rams.calculations.context import Context
from rams.calculations.result import Result, compared, judged
from rams.methods import maintainability as formulas
from rams.methods.scheme import StructuralScheme, Wearing
from rams.methods.survival import Survival
from rams.records.prediction import Prediction
from rams.records.service import Detection, Repair, RepairUnit, Spares
from rams.references import located, named


@dataclass(frozen=True, kw_only=True)
class UnitRepair:
    """The hours of each step, and their sum."""

    name: str
    rate: float
    check_intervals: tuple[float, ...]
    detect: float
    locate: float
    fix: float
    replace: float
    delay: float
    mttr: float


@dataclass(frozen=True, kw_only=True)
class RepairResult(Result):
    method: Literal["series-idle", "series-running", "structure"]
    mttr: float
    mtbf: float
    availability: float
    unavailability: float
    units: tuple[UnitRepair, ...]


def solve_repair(record: Repair, context: Context) -> RepairResult:
    units = []
    for unit in record.units.values():
        with located(unit):
            units.append(_unit(unit, context))
    method: Literal["series-idle", "series-running", "structure"]
    if record.top:
        method, system = "structure", _structure(record, units, context)
    else:
        idle = record.others == "idle"
        method = "series-idle" if idle else "series-running"
        system = formulas.series_restoration(((u.rate, u.mttr) for u in units), others_idle=idle)
    up = Survival(system.availability, system.unavailability)
    return RepairResult(
        name=record.name,
        method=method,
        **system._asdict(),
        units=tuple(units),
        requirements=judged(record.required, mttr=system.mttr, mtbf=system.mtbf, availability=up),
        notes=tuple(_notes(record)),
    )


def _structure(record: Repair, units: list[UnitRepair], context: Context) -> formulas.Restoration:
    with located(record, "top"):
        lives = {unit.name: Wearing(unit.rate) for unit in units}
        scheme = StructuralScheme(context.tree, record.top, lives)
        for unit in units:
            written = record.units[unit.name]
            if unit.name not in scheme.lives:
                remedy = did_you_mean(unit.name, scheme.lives) or Text(
                    "Name each unit as its event."
                )
                raise InputError(
                    fault(
                        written,
                        "",
                        Message("undefined-name", "is no event under {top}.", top=record.top)
                        + remedy,
                    )
                )
            own = scheme.tree.events[unit.name].rate_per_hour
            if own is not None and not math.isclose(own, unit.rate):
                message = Message(
                    "conflict",
                    "has a rate of {rate:g}, and its event {own:g}. Make them agree.",
                    rate=unit.rate,
                    own=own,
                )
                raise InputError(fault(written, "rate", message))
        return scheme.restoration({unit.name: unit.mttr for unit in units})


def _unit(unit: RepairUnit, context: Context) -> UnitRepair:
    locate = float(unit.locate or 0)
    if unit.groups:
        groups = [(context.rates.of(group), group) for group in unit.groups.values()]
        rate = math.fsum(weight for weight, _ in groups)
        fix = formulas.weighted_time((weight, group.fix) for weight, group in groups)
        locate += formulas.weighted_time(
            (weight, group.setup + math.fsum(map(math.prod, group.tests)))
            for weight, group in groups
        )
    else:
        rate = context.rates.of(unit)
        fix = _fix_by_parts(unit, context) if unit.fix == "parts" else float(unit.fix or 0)
    intervals = [_interval(way, rate) for way in unit.detect]
    found_in = [
        (way.parameters, formulas.detection_time(every, random=way.random) if every else way.hours)
        for way, every in zip(unit.detect, intervals, strict=True)
    ]
    detect = formulas.weighted_time((n, hours or 0.0) for n, hours in found_in) if found_in else 0.0
    replace, delay = float(unit.replace or 0), float(unit.delay or 0)
    return UnitRepair(
        name=unit.name,
        rate=rate,
        check_intervals=tuple(filter(None, intervals)),
        detect=detect,
        locate=locate,
        fix=fix,
        replace=replace,
        delay=delay,
        mttr=math.fsum([detect, locate, fix, replace, delay]),
    )


def _interval(way: Detection, rate: float) -> float | None:
    if way.check_interval == "best":
        return formulas.best_check_interval(1 / rate, way.check_hours or 0.0)
    if way.check_interval and not way.random and way.check_interval * rate > 1:
        message = Message(
            "out-of-range",
            "has a check_interval of {check_interval:g} h, but half the interval is the time to "
            "detect only where it is below the MTBF of {value:g} h. Use a Markov model.",
            check_interval=way.check_interval,
            value=1 / rate,
        )
        raise InputError(fault(way, "check_interval", message))
    return way.check_interval


def _fix_by_parts(unit: RepairUnit, context: Context) -> float:
    prediction = named(context.sections, unit, "data_from", ("predictions",))
    assert isinstance(prediction, Prediction)
    times, missing = [], []
    for line in context.rates.all_parts(prediction):
        hours = line.part.repair_hours or (line.listed and line.listed.repair_hours)
        if hours:
            times.append((line.total, hours))
        else:
            missing.append(line.part.name)
    if missing:
        message = Message(
            "missing-value",
            "has fix: parts, but these have no typical time: {missing}.",
            missing=some_of(missing),
        )
        raise InputError(fault(unit, "fix", message + Text("Give them repair_hours.")))
    return formulas.weighted_time(times)


def _notes(record: Repair) -> Iterator[Text]:
    if evident := [name for name, unit in record.units.items() if not unit.detect]:
        yield Text("The failures of these show at once: {units}.", units=some_of(evident))
    if any(way.check_interval for unit in record.units.values() for way in unit.detect):
        yield Text("The time that the checks themselves take is not counted as down time.")


@dataclass(frozen=True, kw_only=True)
class SparesResult(Result):
    """``probability`` is that of not running out with ``spares`` in stock."""

    rate: float
    count: int
    hours: float
    confidence: float
    expected_failures: float
    spares: int
    probability: float


def size_stock(record: Spares, context: Context) -> SparesResult:
    rate, requirements = context.rates.of(record), []
    need = formulas.spares_needed(rate, record.count, record.hours, record.confidence)
    if record.stock is not None:
        enough = formulas.stock_sufficiency(record.stock, need.expected_failures)
        requirements.append(compared("stock_sufficiency", record.confidence, enough))
    return SparesResult(
        name=record.name,
        rate=rate,
        count=record.count,
        hours=record.hours,
        confidence=record.confidence,
        **need._asdict(),
        requirements=tuple(requirements),
    )
