"""Redundant structures: standby groups, switches, structural schemes and Markov models."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Annotated, Literal

from fta.foundation.problems import Message, Problem
from fta.foundation.records import EMPTY, NON_NEGATIVE, POSITIVE, PROBABILITY, Record, fault
from fta.foundation.spelling import did_you_mean
from fta.foundation.text import Text
from fta.model.events import Weibull
from rams.records.base import (
    INSIDE_0_1,
    MOST_UNITS,
    SPARES,
    UNITS,
    Entry,
    Rated,
    Simulation,
    at_most_one,
    check_required,
    exactly_one,
    stated,
    unused,
)

MOST_STATES = 500


@dataclass(frozen=True, kw_only=True)
class StandbyUnit(Rated):
    NOUN = Text("unit")
    SHORT_FORM = "rate"

    weibull: Weibull | None = None
    standby_rate: Annotated[float | None, NON_NEGATIVE] = None

    def check(self) -> Iterator[Problem]:
        yield from exactly_one(self, "rate", "data_from", "weibull")
        if self.weibull:
            yield from unused(self.weibull, ("replacement_interval",), Text("in a standby group"))


@dataclass(frozen=True, kw_only=True)
class Standby(Rated):
    """``needed`` working units and their spares: all alike, or listed in order of use."""

    NOUN = Text("standby group")

    mode: Literal["hot", "warm", "cold"]
    needed: Annotated[int, UNITS] = 1
    spares: Annotated[int | None, SPARES] = None
    units: Mapping[str, StandbyUnit] = EMPTY
    standby_rate: Annotated[float | None, NON_NEGATIVE] = None
    dormancy: Annotated[float | None, PROBABILITY] = None
    """A warm spare's rate over its working rate."""
    switch_failure: Annotated[float, PROBABILITY] = 0.0
    """The chance that a changeover fails, which loses the group."""
    spare_check_interval: Annotated[Literal["life"] | float | None, POSITIVE] = None
    """A failed spare stays hidden until this check. The other units are repaired after a flight."""
    hours: Annotated[float | None, POSITIVE] = None
    simulation: Simulation | None = None
    required: Annotated[Mapping[Literal["rate", "mttf", "reliability"], float], POSITIVE] = EMPTY

    def check(self) -> Iterator[Problem]:
        yield from check_required(self)
        yield from exactly_one(self, "rate", "data_from", "units")
        yield from exactly_one(self, "spares", "units")
        yield from at_most_one(self, "standby_rate", "dormancy")
        if self.units and not self.needed <= len(self.units) <= MOST_UNITS:
            yield fault(
                self,
                "units",
                Message(
                    "out-of-range",
                    "lists {count} units. List from {needed}, the number needed, to {most}.",
                    count=len(self.units),
                    needed=self.needed,
                    most=MOST_UNITS,
                ),
            )
        if self.spare_check_interval and (self.spares == 0 or len(self.units) == self.needed):
            yield from unused(self, ("spare_check_interval",), Text("without spares"))
        if self.mode != "warm":
            for record in (self, *self.units.values()):
                yield from unused(
                    record, ("standby_rate",), Text("in {mode} standby", mode=self.mode)
                )
            yield from unused(self, ("dormancy",), Text("in {mode} standby", mode=self.mode))
            return
        if not self.units and not stated(self, "standby_rate", "dormancy"):
            yield fault(
                self,
                "mode",
                Message("missing-value", "is warm. Give its spares a standby_rate or a dormancy."),
            )
        for unit in list(self.units.values())[self.needed :]:
            scaled = self.dormancy is not None and not unit.weibull
            if unit.standby_rate is None and self.standby_rate is None and not scaled:
                yield fault(
                    unit,
                    "standby_rate",
                    Message("missing-value", "is a warm spare. Give it a standby_rate."),
                )


@dataclass(frozen=True, kw_only=True)
class Switch(Rated):
    """A unit that is to be duplicated, and the reliability that the pair must reach."""

    NOUN = Text("switch")

    reliability: Annotated[float | None, INSIDE_0_1] = None
    hours: Annotated[float | None, POSITIVE] = None
    required: Annotated[Mapping[Literal["reliability"], float], POSITIVE]

    def check(self) -> Iterator[Problem]:
        yield from check_required(self)
        yield from exactly_one(self, "reliability", "rate", "data_from")
        if not self.required:
            yield fault(
                self,
                "required",
                Message("missing-value", "needs required: {{reliability: ...}}. Give it."),
            )


@dataclass(frozen=True, kw_only=True)
class Scheme(Entry):
    """The reliability of a diagram or gate: ``top``, or else the one of the scheme's name."""

    NOUN = Text("scheme")
    SHORT_FORM = "top"

    top: str = ""
    variants: tuple[str, ...] = ()
    hours: Annotated[float | None, POSITIVE] = None
    repair_hours: Annotated[float | Mapping[str, float] | None, POSITIVE] = None
    improve_by: Annotated[float, POSITIVE] = 2.0
    """The factor by which one element alone is asked to cut the equivalent rate."""
    simulation: Simulation | None = None
    required: Annotated[
        Mapping[Literal["rate", "mttf", "reliability", "availability"], float], POSITIVE
    ] = EMPTY

    def check(self) -> Iterator[Problem]:
        yield from check_required(self)
        if 0 < self.improve_by <= 1:
            yield fault(
                self,
                "improve_by",
                Message("out-of-range", "has an improve_by of 1 or less. Give more than 1."),
            )
        if "availability" in self.required and self.repair_hours is None:
            yield fault(
                self,
                "required",
                Message("missing-value", "requires an availability. Give it repair_hours."),
            )


@dataclass(frozen=True, kw_only=True)
class Transition(Record):
    """A rate per hour, ``times`` over."""

    NOUN = Text("transition")
    SHORT_FORM = "rate"

    rate: Annotated[float | None, NON_NEGATIVE] = None
    data_from: str | None = None
    times: Annotated[float, NON_NEGATIVE] = 1.0

    def check(self) -> Iterator[Problem]:
        yield from exactly_one(self, "rate", "data_from")


@dataclass(frozen=True, kw_only=True)
class State(Entry):
    NOUN = Text("state")

    to: Mapping[str, Transition] = EMPTY
    failed: bool = False
    effectiveness: Annotated[float | None, PROBABILITY] = None
    """The share of the nominal output that is kept: unless given, 1, or 0 when failed."""


@dataclass(frozen=True, kw_only=True)
class Check(Entry):
    """A periodic check. It ``restores`` states to others, or else all to the initial one."""

    NOUN = Text("check")
    SHORT_FORM = "interval"

    interval: Annotated[Literal["flight"] | float, POSITIVE]
    restores: Mapping[str, str] = EMPTY


@dataclass(frozen=True, kw_only=True)
class Markov(Entry):
    """States and the rates between them. It starts in ``initial``, or else the first state."""

    NOUN = Text("Markov model")

    states: Mapping[str, State]
    initial: str = ""
    checks: Mapping[str, Check] = EMPTY
    fewest_failures: Annotated[int, POSITIVE] = 1
    """How many separate failures it takes to reach a failed state."""
    hours: Annotated[float | None, POSITIVE] = None
    simulation: Simulation | None = None
    required: Annotated[
        Mapping[Literal["rate", "mttf", "reliability", "availability", "effectiveness"], float],
        POSITIVE,
    ] = EMPTY

    @property
    def start(self) -> str:
        return self.initial or next(iter(self.states), "")

    def check(self) -> Iterator[Problem]:
        yield from check_required(self)
        if not 2 <= len(self.states) <= MOST_STATES:
            yield fault(
                self,
                "states",
                Message(
                    "out-of-range",
                    "has {count} states. Give from 2 to {most}.",
                    count=len(self.states),
                    most=MOST_STATES,
                ),
            )
            return
        yield from self._undefined(self, "initial", [self.start])
        for state in self.states.values():
            yield from self._undefined(state, "to", list(state.to))
            if state.name in state.to:
                yield fault(
                    state,
                    "to",
                    Message("bad-logic", "leads to itself, which changes nothing. Remove that."),
                )
        for check in self.checks.values():
            moves = check.restores
            yield from self._undefined(check, "restores", [*moves, *moves.values()])
            if moves.get(self.start, self.start) != self.start:
                yield fault(
                    check,
                    "restores",
                    Message(
                        "conflict", "moves the initial state {start}. Leave it.", start=self.start
                    ),
                )
        if not any(state.failed for state in self.states.values()):
            yield fault(
                self,
                "states",
                Message("missing-value", "has no failed state. Mark one with failed: true."),
            )
        elif self.start in self.states and self.states[self.start].failed:
            yield fault(
                self,
                "initial",
                Message(
                    "conflict", "starts in the failed state {start}. Set initial.", start=self.start
                ),
            )

    def _undefined(self, user: Record, key: str, names: list[str]) -> Iterator[Problem]:
        for name in names:
            if name not in self.states:
                remedy = did_you_mean(name, self.states) or Text("Add it under states.")
                yield fault(
                    user,
                    key,
                    Message(
                        "undefined-name",
                        "names {name}, which is no state of {other_name}.",
                        name=name,
                        other_name=self.name,
                    )
                    + remedy,
                )
