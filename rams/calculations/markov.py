"""Markov models, over a time of their own and in the long run."""

import math
from dataclasses import dataclass

from fta.foundation.text import Text
from fta.model.flight import ROUNDING, Flight
from rams.calculations.context import Context
from rams.calculations.result import Result, cross_check, judged
from rams.calculations.standby import curve_times
from rams.methods.markov import MarkovModel
from rams.methods.simulation import Simulated, simulate_markov
from rams.models import model_of
from rams.records.redundancy import Markov


@dataclass(frozen=True)
class Views:
    """One figure at ``hours``, averaged from the start to then, and in the long run."""

    at_end: float
    mean: float
    steady: float


@dataclass(frozen=True, kw_only=True)
class StateResult:
    name: str
    failed: bool
    effectiveness: float
    probability: Views
    to: dict[str, float]
    curve: tuple[tuple[float, float], ...]
    """Hours, and the probability then."""


@dataclass(frozen=True)
class CheckResult:
    name: str
    interval: float
    restores: dict[str, str]


@dataclass(frozen=True, kw_only=True)
class MarkovResult(Result):
    """``rate`` is the constant one that gives the same reliability over ``hours``."""

    hours: float
    reliability: float
    unreliability: float
    rate: float
    mttf: float
    availability: Views
    unavailability: Views
    effectiveness: Views
    states: tuple[StateResult, ...]
    checks: tuple[CheckResult, ...]
    simulation: Simulated | None


def _time(record: Markov, model: MarkovModel, flight: Flight) -> tuple[float, list[Text]]:
    """One flight from new would leave out what builds up between checks, and be far too good."""
    longest = max((check.interval for check in model.checks), default=0.0)
    if record.hours:
        return float(record.hours), []
    if flight.life_hours:
        return float(flight.life_hours), [Text("The time is the aircraft's life.")]
    if longest > flight.length:
        return float(longest), [Text("The time is the longest check interval.")]
    return float(flight.length), [Text("The time is one flight, from the initial state.")]


def _curve_times(model: MarkovModel, hours: float) -> list[float]:
    """Points that fell anywhere between frequent checks would draw a ripple that is not there."""
    times = curve_times(hours)
    shortest = min((check.interval for check in model.checks), default=math.inf)
    if shortest > times[1]:
        return times
    return [math.floor(time / shortest * ROUNDING) * shortest for time in times]


def solve_model(record: Markov, context: Context) -> MarkovResult:
    model = model_of(record, context.rates, context.flight)
    hours, notes = _time(record, model, context.flight)
    views = model.probabilities(hours), model.mean_probabilities(hours), model.steady_state()
    retained = {
        name: float(not state.failed if state.effectiveness is None else state.effectiveness)
        for name, state in record.states.items()
    }
    up = [model.availability(view) for view in views]
    *_, long_run = up
    effectiveness = Views(*(model.effectiveness(view, retained) for view in views))
    survival, mttf, simulated = model.reliability(hours), model.mttf(), None
    if settings := record.simulation:
        simulated = simulate_markov(
            model, hours, runs=settings.runs, seed=settings.seed, confidence=settings.confidence
        )
    notes += cross_check(simulated, survival)
    if math.isinf(mttf):
        notes.append(Text("The system may never fail, so it has no finite MTTF."))
    if "availability" in record.required:
        notes.append(Text("The requirement is compared with the long-run availability."))
    if "effectiveness" in record.required:
        notes.append(Text("The requirement is compared with the mean effectiveness."))
    times = _curve_times(model, hours)
    history = model.history(times)
    return MarkovResult(
        name=record.name,
        hours=hours,
        reliability=survival.reliability,
        unreliability=survival.unreliability,
        rate=survival.hazard / hours,
        mttf=mttf,
        availability=Views(*(view.reliability for view in up)),
        unavailability=Views(*(view.unreliability for view in up)),
        effectiveness=effectiveness,
        states=tuple(
            StateResult(
                name=name,
                failed=state.failed,
                effectiveness=retained[name],
                probability=Views(*(view[name] for view in views)),
                to=dict(model.transitions[name]),
                curve=tuple(zip(times, history[:, model.states[name]].tolist(), strict=True)),
            )
            for name, state in record.states.items()
        ),
        checks=tuple(
            CheckResult(name, interval, {a: b for a, b in restores.items() if a != b})
            for name, (interval, restores) in zip(record.checks, model.checks, strict=True)
        ),
        simulation=simulated,
        requirements=judged(
            record.required,
            reliability=survival,
            rate=survival.hazard / hours,
            mttf=mttf,
            availability=long_run,
            effectiveness=effectiveness.mean,
        ),
        notes=tuple(notes),
    )
