"""Requirements shared between units, and set beside what the design achieves."""

import math
from dataclasses import dataclass

from fta.foundation.text import Text
from rams.calculations.context import Context
from rams.calculations.result import Result, compared
from rams.catalogue import subsystem_catalogue, subsystem_target
from rams.methods import allocation
from rams.methods.survival import Survival, exponential, mean_time
from rams.records.allocation import AllocatedUnit, Allocation
from rams.references import located


@dataclass(frozen=True, kw_only=True)
class UnitShare:
    """``system_mtbf`` is the system's, if all of it beats its share as this unit has."""

    name: str
    analogue_mtbf: float
    share: float
    mtbf: float
    reliability: float
    first_order_mtbf: float
    first_order_reliability: float
    achieved_mtbf: float | None
    system_mtbf: float | None


@dataclass(frozen=True, kw_only=True)
class AllocationResult(Result):
    hours: float
    mtbf: float
    reliability: float
    mttr: float | None
    analogue_mtbf: float | None
    improvement_factor: float | None
    achieved_mtbf: float | None
    units: tuple[UnitShare, ...]


def share_out(record: Allocation, context: Context) -> AllocationResult:
    hours = context.hours(record.hours)
    mtbf = _required_mtbf(record, hours)
    system = exponential(1 / mtbf, hours)

    def achieved(entry: Allocation | AllocatedUnit) -> Survival | None:
        return context.life(entry, "achieved_by")(hours) if entry.achieved_by else None

    def as_mtbf(survival: Survival | None) -> float | None:
        return None if survival is None else mean_time(survival.hazard / hours)

    analogues = [_analogue_mtbf(unit, hours) for unit in record.units.values()]
    shares = allocation.allocate(mtbf, analogues, hours, record.analogue_mtbf) if analogues else []
    units = []
    for unit, analogue, share in zip(record.units.values(), analogues, shares, strict=True):
        found, allowed = achieved(unit), exponential(1 / share.mtbf, hours)
        units.append(
            UnitShare(
                name=unit.name,
                analogue_mtbf=analogue,
                **share._asdict(),
                achieved_mtbf=as_mtbf(found),
                system_mtbf=as_mtbf(found and allocation.system_estimate(system, allowed, found)),
            )
        )
    whole = record.analogue_mtbf or (1 / math.fsum(1 / a for a in analogues) if analogues else None)
    own = as_mtbf(achieved(record))
    reached = [("", mtbf, own), *((unit.name, unit.mtbf, unit.achieved_mtbf) for unit in units)]
    return AllocationResult(
        name=record.name,
        hours=hours,
        mtbf=mtbf,
        reliability=system.reliability,
        mttr=record.mttr,
        analogue_mtbf=whole,
        improvement_factor=whole and allocation.improvement_factor(mtbf, whole, hours),
        achieved_mtbf=own,
        units=tuple(units),
        requirements=tuple(
            compared("mtbf", required, value, name)
            for name, required, value in reached
            if value is not None
        ),
        notes=_notes(record),
    )


def _required_mtbf(record: Allocation, hours: float) -> float:
    if record.subsystem and record.outcome:
        with located(record, "subsystem"):
            return subsystem_target(record.subsystem, record.outcome)
    return float(record.mtbf or -hours / math.log(record.reliability or 0))


def _analogue_mtbf(unit: AllocatedUnit, hours: float) -> float:
    if unit.stages:
        return allocation.synthetic_mtbf(unit.stages)
    return float(unit.analogue_mtbf or -hours / math.log(unit.analogue_reliability or 0))


def _notes(record: Allocation) -> tuple[Text, ...]:
    notes = []
    if record.subsystem:
        listed = subsystem_catalogue()[record.subsystem]
        notes.append(
            Text(
                "The target ({subsystem}) is a first estimate, not an airworthiness requirement. "
                "Its origin is: {origin}.",
                subsystem=listed.label,
                origin=listed.origin,
            )
        )
    if any(unit.stages for unit in record.units.values()):
        notes.append(
            Text(
                "A synthetic analogue has one failure in {hours} h for each stage.",
                hours=allocation.STAGE_MTBF,
            )
        )
    return tuple(notes)
