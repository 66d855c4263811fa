"""Standby groups, and the switch that a pair needs."""

from dataclasses import dataclass
from typing import Literal

from fta.foundation.figures import Figure
from fta.foundation.problems import LimitError
from fta.foundation.text import Text
from rams.calculations.context import Context
from rams.calculations.result import (
    Requirement,
    Result,
    cross_check,
    judged,
    judged_by_simulation,
)
from rams.methods.simulation import Simulated, simulate_standby
from rams.methods.standby import required_switch, standby_hazard_rate
from rams.methods.survival import Survival, exponential
from rams.models import Group, group_of
from rams.records.base import Simulation
from rams.records.redundancy import Standby, Switch

Method = Literal["closed-form", "markov", "simulation"]
POINTS = 100
"""The steps of a curve."""


@dataclass(frozen=True, kw_only=True)
class StandbyResult(Result):
    """``rate`` is the constant one that gives the same reliability over ``hours``."""

    mode: str
    needed: int
    spares: int
    switch_failure: float
    method: Method
    hours: float
    reliability: float
    unreliability: float
    rate: float
    hazard_rate: float | None
    mttf: float
    simulation: Simulated | None
    curve: tuple[tuple[float, float], ...]
    """Hours, and the unreliability then."""


def curve_times(hours: float) -> list[float]:
    return [hours * step / POINTS for step in range(POINTS + 1)]


def _method(group: Group) -> Method:
    if group.closed_form:
        return "closed-form"
    try:
        return "markov" if group.exponential and group.model else "simulation"
    except LimitError:
        return "simulation"


def _curve(group: Group, hours: float) -> tuple[tuple[float, float], ...]:
    times = curve_times(hours)
    if group.closed_form:
        return tuple((time, group.reliability(time).unreliability) for time in times)
    failed = group.model.history(times)[:, group.model.down].sum(axis=1)
    return tuple(zip(times, failed.tolist(), strict=True))


def solve_group(record: Standby, context: Context) -> StandbyResult:
    group, hours = group_of(record, context.rates), context.hours(record.hours)
    method, simulated, hazard_rate = _method(group), None, None
    if record.simulation or method == "simulation":
        settings = record.simulation or Simulation()
        simulated = simulate_standby(
            group.units,
            hours,
            needed=group.needed,
            switch_failure=group.switch_failure,
            runs=settings.runs,
            seed=settings.seed,
            confidence=settings.confidence,
        )
    notes: tuple[Text, ...]
    if simulated and simulated.mttf and method == "simulation":
        chance = simulated.unreliability
        survival, mttf = Survival(1 - chance.cautious, chance.cautious), simulated.mttf.value
        requirements = judged_by_simulation(record.required, simulated, hours)
        notes = (
            Text(
                "The figures are simulated. The probability of failure is between {low} and "
                "{high}, at a confidence of {confidence}.",
                low=chance.low,
                high=chance.high,
                confidence=simulated.confidence,
            ),
        )
        if not chance.value:
            notes += (Text("No run failed, so the figures are those of the upper bound."),)
    else:
        survival, mttf = group.reliability(hours), group.mttf()
        rate = survival.hazard / hours
        requirements = judged(record.required, reliability=survival, rate=rate, mttf=mttf)
        notes = cross_check(simulated, survival)
    if group.spares and not group.switch_failure:
        notes += (Text("The changeover is taken never to fail."),)
    if group.closed_form:
        working, waiting = group.closed_form
        hazard_rate = standby_hazard_rate(
            working, hours, group.spares, standby_rate=waiting, needed=group.needed
        )
    return StandbyResult(
        name=record.name,
        mode=record.mode,
        needed=group.needed,
        spares=group.spares,
        switch_failure=group.switch_failure,
        method=method,
        hours=hours,
        reliability=survival.reliability,
        unreliability=survival.unreliability,
        rate=survival.hazard / hours,
        hazard_rate=hazard_rate,
        mttf=mttf,
        simulation=simulated,
        curve=() if method == "simulation" else _curve(group, hours),
        requirements=requirements,
        notes=notes,
    )


@dataclass(frozen=True, kw_only=True)
class SwitchResult(Result):
    """The switch's least reliability in each place, or None where no switch will do."""

    unit_reliability: float
    required: float
    best: float
    in_spare_branch: float | None
    in_series: float | None


def size_switch(record: Switch, context: Context) -> SwitchResult:
    reliability, required = record.reliability, record.required["reliability"]
    if reliability is None:
        reliability = exponential(context.rates.of(record), context.hours(record.hours)).reliability
    need, notes = required_switch(reliability, required), []
    if need.in_series is None:
        notes.append(
            Text(
                "No switch can do it: even with a perfect one, the pair reaches only {best} of the "
                "required {required}. Improve the unit, or add another spare.",
                best=Figure(need.best, required),
                required=Figure(required, need.best),
            )
        )
    elif reliability >= required:
        notes.append(Text("One unit meets the requirement, so it needs no spare and no switch."))
    return SwitchResult(
        name=record.name,
        unit_reliability=reliability,
        required=required,
        **need._asdict(),
        requirements=(
            Requirement("best_reliability", required, need.best, need.in_series is not None),
        ),
        notes=tuple(notes),
    )
