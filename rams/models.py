"""From the records of standby groups and Markov models to their mathematics."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

from fta.foundation.problems import InputError, Message
from fta.foundation.records import fault
from fta.model.flight import Flight
from rams.methods.standby import standby_mttf, standby_reliability
from rams.methods.survival import Survival
from rams.methods.unequal_standby import Unit, check_group, latent_spares_model, standby_model
from rams.rates import Rates
from rams.records.redundancy import Markov, Standby, StandbyUnit
from rams.references import located

if TYPE_CHECKING:
    from rams.methods.markov import MarkovModel


@dataclass(frozen=True)
class Group:
    """A standby group, solved by the closed form where that holds."""

    units: tuple[Unit, ...]
    needed: int
    switch_failure: float

    @property
    def spares(self) -> int:
        return len(self.units) - self.needed

    @property
    def exponential(self) -> bool:
        return all(unit.shape == 1 for unit in self.units)

    @cached_property
    def closed_form(self) -> tuple[float, float] | None:
        """The working and the waiting rate, if the units are alike and the switch is perfect."""
        rate, waiting, _ = self.units[-1]
        if self.switch_failure or len(set(self.units)) > 1 or not self.exponential:
            return None
        return rate, rate if waiting is None else waiting

    @property
    def fewest_failures(self) -> int:
        """A changeover that fails is a failure too, unless it always does."""
        if self.switch_failure == 1:
            return 1
        return min(2, self.spares + 1) if self.switch_failure else self.spares + 1

    @cached_property
    def model(self) -> "MarkovModel":
        return standby_model(self.units, self.needed, self.switch_failure)

    def checked_every(self, hours: float) -> "MarkovModel":
        from rams.methods.markov import PeriodicCheck

        renewal = PeriodicCheck(hours, dict.fromkeys(self.model.states, self.model.initial))
        return replace(self.model, checks=[renewal])

    def with_latent_spares(self, flight_hours: float, interval: float) -> "MarkovModel":
        return latent_spares_model(
            self.units, self.needed, self.switch_failure, flight_hours, interval
        )

    def at_risk_for(self, share: float) -> "Group":
        """The group whose units can fail only in this share of the time."""
        units = (
            Unit(rate * share, waiting and waiting * share, shape)
            for rate, waiting, shape in self.units
        )
        return replace(self, units=tuple(units))

    def reliability(self, hours: float) -> Survival:
        if self.closed_form is None:
            return self.model.reliability(hours)
        rate, waiting = self.closed_form
        return standby_reliability(
            rate, hours, self.spares, standby_rate=waiting, needed=self.needed
        )

    def mttf(self) -> float:
        if self.closed_form is None:
            return self.model.mttf()
        rate, waiting = self.closed_form
        return standby_mttf(rate, self.spares, standby_rate=waiting, needed=self.needed)


def group_of(record: Standby, rates: Rates) -> Group:
    def unit_of(unit: StandbyUnit) -> Unit:
        law = unit.weibull
        rate = 1 / law.scale if law else rates.of(unit)
        choices = unit.standby_rate, record.standby_rate, (record.dormancy or 0.0) * rate
        waiting = next(choice for choice in choices if choice is not None)
        return Unit(rate, None if record.mode == "hot" else waiting, law.shape if law else 1.0)

    with located(record):
        if record.spares is None:
            units = tuple(map(unit_of, record.units.values()))
        else:
            alike = StandbyUnit(name=record.name, rate=rates.of(record))
            units = (unit_of(alike),) * (record.needed + record.spares)
        check_group(units, record.needed, record.switch_failure)
    return Group(units, record.needed, record.switch_failure)


def exact_group(record: Standby, rates: Rates) -> Group:
    """The group, for another calculation or an event to build on."""
    group = group_of(record, rates)
    if not group.exponential:
        message = Message(
            "unsupported",
            "has a Weibull unit, so it is only simulated, and a simulation cannot resolve the "
            "small probabilities that others would take from it. Give its units constant rates.",
        )
        raise InputError(fault(record, "units", message))
    return group


def model_of(record: Markov, rates: Rates, flight: Flight) -> "MarkovModel":
    from rams.methods.markov import MarkovModel, PeriodicCheck

    transitions = {
        name: {target: step.times * rates.of(step) for target, step in state.to.items()}
        for name, state in record.states.items()
    }
    checks = [
        PeriodicCheck(
            flight.length if check.interval == "flight" else check.interval,
            check.restores or dict.fromkeys(record.states, record.start),
        )
        for check in record.checks.values()
    ]
    failed = [name for name, state in record.states.items() if state.failed]
    with located(record):
        model = MarkovModel(transitions, record.start, failed, checks)
    steps = model.fewest_steps()
    if steps is None:
        message = Message(
            "bad-logic",
            "has no way from {start} to a failed state. Check its transitions.",
            start=record.start,
        )
        raise InputError(fault(record, "states", message))
    if steps < record.fewest_failures:
        message = Message(
            "conflict",
            "has fewest_failures: {fewest_failures}, but its shortest way to a failed state has "
            "only {steps}. Give at most that.",
            fewest_failures=record.fewest_failures,
            steps=steps,
        )
        raise InputError(fault(record, "fewest_failures", message))
    return model
