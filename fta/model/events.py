"""The leaves of a fault tree, and their data."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Annotated, Literal, NamedTuple, assert_never

from fta.foundation.problems import Message, Problem
from fta.foundation.records import (
    EMPTY,
    NON_NEGATIVE,
    POSITIVE,
    PROBABILITY,
    Mark,
    Prose,
    Record,
    fault,
)
from fta.foundation.spelling import did_you_mean
from fta.foundation.text import Text
from fta.model.flight import ROUNDING, Flight
from fta.model.laws import WORKING, Latent, Law, Steady, Wear
from fta.model.uncertainty import Uncertainty

DATA_KEYS = ("rate", "mtbf", "fit", "probability")
"""The keys that each give an event its data as one number."""
_LAW_KEYS = (*DATA_KEYS, "frequency", "weibull", "data_from")
_NOT_GIVEN = (None, (), "", EMPTY)
_TIME_KEYS = ("check_interval", "exposure", "phases", "phase_rates")


class EventKind(StrEnum):
    BASIC = "basic"
    UNDEVELOPED = "undeveloped"
    HOUSE = "house"
    CONDITION = "condition"
    """An operating or environmental condition. It is not a failure."""
    DEVELOPMENT_ERROR = "development-error"
    """A mistake in requirements or design. It has an assurance level, and no probability."""

    @classmethod
    def _missing_(cls, value: object) -> "EventKind | None":
        if value in ("development error", "development_error"):
            return cls.DEVELOPMENT_ERROR
        return cls.CONDITION if value in ("operating", "environmental") else None

    @property
    def text(self) -> Text:
        match self:
            case EventKind.BASIC:
                return Text("Basic")
            case EventKind.UNDEVELOPED:
                return Text("Undeveloped")
            case EventKind.HOUSE:
                return Text("House")
            case EventKind.CONDITION:
                return Text("External condition")
            case EventKind.DEVELOPMENT_ERROR:
                return Text("Development error")
            case _:
                assert_never(self)


@dataclass(frozen=True, kw_only=True)
class Weibull(Record):
    """A wear-out law, with its scale and replacement interval in hours."""

    NOUN = Text("weibull")

    shape: Annotated[float, POSITIVE]
    scale: Annotated[float, POSITIVE]
    replacement_interval: Annotated[Literal["flight"] | float | None, POSITIVE] = None


class Hidden(NamedTuple):
    """What the latent rules need to know of the failures inside a model."""

    probability: float
    """That any of them is present at the end of the worst flight."""
    residual_rate: float
    """The highest rate at which the model then fails in one step, with one of them present."""
    hours: float | None = None
    """The longest that one stays hidden. A changeover that fails on demand has no such time."""


@dataclass(frozen=True, kw_only=True)
class Event(Record):
    """A failure, a condition or a switch. Rates are per hour, and times are in hours."""

    NOUN = Text("event")
    TOGETHER = (*_LAW_KEYS, *_TIME_KEYS, "state")

    name: str
    label: Prose = ""
    kind: EventKind = EventKind.BASIC
    rate: Annotated[float | None, NON_NEGATIVE] = None
    mtbf: Annotated[float | None, POSITIVE] = None
    fit: Annotated[float | None, NON_NEGATIVE] = None
    probability: Annotated[float | None, PROBABILITY] = None
    frequency: Annotated[float | None, NON_NEGATIVE] = None
    """An initiator's expected occurrences, in the period that its source uses. It may exceed 1."""
    weibull: Weibull | None = None
    data_from: str | None = None
    """The FMES line or the calculation that gives this event its rate or law."""
    check_interval: Annotated[Literal["life"] | float | None, POSITIVE] = None
    exposure: Annotated[float | None, POSITIVE] = None
    phases: tuple[str, ...] = ()
    phase_rates: Annotated[Mapping[str, float], NON_NEGATIVE] = EMPTY
    """The rate in each of these phases. ``rate`` holds in all the other hours."""
    dormancy: Annotated[float | None, PROBABILITY] = None
    """Its rate while it waits as a spare, as a share of its rate in use."""
    state: bool | None = None
    monitor: str = ""
    """The event or gate that stands for the loss of what detects this failure."""
    coverage: Annotated[float | None, PROBABILITY] = None
    """The share of these failures that a working monitor detects."""
    item: str = ""
    """The hardware or software of which this is a failure mode or a development error."""
    attributes: Mapping[str, tuple[str, ...]] = EMPTY
    """What it may share with other events: zones, supplies, a part type, software."""
    uncertainty: Uncertainty | None = None
    source: Prose = ""
    assumption: Prose = ""
    """Shown beside every figure that the event affects."""
    extra: Mapping[str, str] = EMPTY
    """The user's own columns, carried through to the report."""
    computed_law: Annotated[Law | None, Mark.DERIVED] = None
    """A law that the program worked out, which stands in for the data above."""
    whole_law: Annotated[Law | None, Mark.DERIVED] = None
    """For a share of a member's probability: the higher law with which the shares make it whole."""
    rate_is_mean: Annotated[bool, Mark.DERIVED] = False
    """``rate`` has become the mean over the flight, with ``phase_rates`` in it."""
    notes: Annotated[tuple[Text, ...], Mark.DERIVED] = ()
    """The program's own assumptions, shown as ``assumption`` is."""
    part_of: Annotated[str, Mark.DERIVED] = ""
    """The written event that the program split this one from."""
    mission_hours: Annotated[float | None, Mark.DERIVED] = field(default=None, compare=False)
    """The only flight length for which ``probability`` holds, where another tool's law gave it."""
    enables: Annotated[bool, Mark.DERIVED] = False
    """It is written as a failure, and is a condition only through an inhibit gate."""
    order_of: Annotated[tuple[str, ...], Mark.DERIVED] = ()
    """For an order factor, the inputs of its priority AND."""
    fewest_failures: Annotated[int, Mark.DERIVED] = 1
    """How many failures it takes to bring about an event that stands for a whole model."""
    hidden: Annotated[Hidden | None, Mark.DERIVED] = None
    """The failures inside that model that can stay hidden from one flight to the next."""

    @property
    def is_failure(self) -> bool:
        match self.kind:
            case EventKind.BASIC | EventKind.UNDEVELOPED:
                return True
            case EventKind.HOUSE | EventKind.CONDITION | EventKind.DEVELOPMENT_ERROR:
                return False
            case _:
                assert_never(self.kind)

    @property
    def can_fail(self) -> bool:
        """Whether it may be equipment, even if the rules take no credit for it as a barrier."""
        return self.is_failure or self.enables

    @property
    def is_development_error(self) -> bool:
        return self.kind is EventKind.DEVELOPMENT_ERROR

    @property
    def arises_over_time(self) -> bool:
        """Whether it has a rate or another law in time, or the keys that wait for one."""
        keys = ("rate", "mtbf", "fit", "weibull", "data_from", "computed_law", *_TIME_KEYS)
        return self.rate is not None or bool(self._given(keys))

    @property
    def state_text(self) -> Text:
        return Text("true") if self.state else Text("false")

    @property
    def rate_per_hour(self) -> float | None:
        """The constant rate, whichever of ``rate``, ``mtbf`` and ``fit`` gives it."""
        if self.mtbf is not None:
            # An MTBF of 0 is refused, but readers look at an event before that.
            return 1 / self.mtbf if self.mtbf else float("inf")
        return self.rate if self.fit is None else self.fit / 1e9

    def rate_in(self, flight: Flight) -> float | None:
        """The mean rate over the hours at risk. None if some of them have no rate."""
        if not self.phase_rates or self.rate_is_mean:
            return self.rate_per_hour
        hours = {phase: flight.phases.get(phase, 0.0) for phase in self.phase_rates}
        rest = max(0.0, flight.length - math.fsum(hours.values()))
        if not flight.length > 0 or (self.rate_per_hour is None and self._has_other_hours(flight)):
            return None
        hazards = (self.phase_rates[phase] * length for phase, length in hours.items())
        return math.fsum([*hazards, rest * (self.rate_per_hour or 0.0)]) / flight.length

    def _has_other_hours(self, flight: Flight) -> bool:
        return bool(flight.hours_in_no_phase or flight.phases.keys() - self.phase_rates.keys())

    def hours_at_risk(self, flight: Flight) -> float:
        """The hours of each flight in which the event can arise."""
        if self.phases:
            return math.fsum(flight.phases[phase] for phase in set(self.phases))
        return flight.length if self.exposure is None else self.exposure

    def hours_between_checks(self, flight: Flight) -> float | None:
        """The check interval of a latent event, or None for one found before each flight."""
        hours = flight.life_hours if self.check_interval == "life" else self.check_interval
        return hours if hours is not None and hours > flight.length else None

    def law(self, flight: Flight) -> Law | None:
        """The event's chances in each flight, or None where it has no data."""
        if self.computed_law is not None:
            return self.computed_law
        if self.is_development_error:
            return WORKING
        if self.probability is not None:
            return Steady.of_probability(self.probability)
        if self.frequency is not None:
            return Steady(float(self.frequency), 1 - self.frequency)
        interval = self.hours_between_checks(flight)
        if self.weibull is not None:
            renewal = self.weibull.replacement_interval or flight.life_hours
            assert renewal is not None, "check_against refuses a Weibull law with no end"
            return Wear(
                shape=self.weibull.shape,
                scale=self.weibull.scale,
                replacement_interval=flight.length if renewal == "flight" else renewal,
                check_interval=interval or flight.length,
                flight_hours=flight.length,
                hours_at_risk=self.hours_at_risk(flight),
            )
        rate = self.rate_in(flight)
        if rate is None:
            return None
        if interval is None:
            return Steady.of_rate(rate, self.hours_at_risk(flight))
        return Latent(rate * (self.hours_at_risk(flight) / flight.length), interval, flight.length)

    def _given(self, keys: tuple[str, ...]) -> list[str]:
        values = vars(self)
        return [key for key in keys if values[key] not in _NOT_GIVEN]

    def check(self) -> Iterator[Problem]:
        laws, times = self._given(_LAW_KEYS), self._given(_TIME_KEYS)
        yield from self._check_monitor()
        if self.state is not None and self.kind is not EventKind.HOUSE:
            yield fault(
                self,
                "state",
                Message("conflict", "has a state, which only house events have. Add kind: house."),
            )
        match self.kind:
            case EventKind.HOUSE:
                if self.state is None:
                    message = Message(
                        "missing-value", "is a house event. Give it state: true or state: false."
                    )
                    yield fault(self, "kind", message)
                for key in laws + times:
                    message = Message(
                        "conflict",
                        "is a house event, which has only a state. Remove {key}.",
                        key=key,
                    )
                    yield fault(self, key, message)
            case EventKind.DEVELOPMENT_ERROR:
                for key in laws + times:
                    message = Message(
                        "conflict",
                        "is a development error, which has no probability. Remove {key}.",
                        key=key,
                    )
                    yield fault(self, key, message)
            case EventKind.BASIC | EventKind.UNDEVELOPED | EventKind.CONDITION:
                yield from self._check_data(laws, times)
            case _:
                assert_never(self.kind)

    def _check_data(self, laws: list[str], times: list[str]) -> Iterator[Problem]:
        # An event keeps data_from once its data is filled in, so only check_as_written minds that.
        if len(own := [key for key in laws if key != "data_from"]) > 1:
            yield fault(
                self,
                own[1],
                Message(
                    "conflict",
                    "has both {own} and {other_own}. Keep one of them.",
                    own=own[0],
                    other_own=own[1],
                ),
            )
        if times and (self.probability, self.frequency) != (None, None):
            fixed = Text("probability per flight") if self.frequency is None else "frequency"
            yield fault(
                self,
                times[0],
                Message(
                    "conflict",
                    "has a fixed {fixed}, on which {times} has no effect. Give a rate instead, or "
                    "remove {times}.",
                    fixed=fixed,
                    times=times[0],
                ),
            )
        elif len(keys := self._given(("exposure", "phases", "phase_rates"))) > 1 or (
            len(keys := self._given(("weibull", "data_from", "phase_rates"))) > 1
            and self.phase_rates
        ):
            message = Message(
                "conflict",
                "has both {own} and {other_own}. Keep one of them.",
                own=keys[0],
                other_own=keys[-1],
            )
            yield fault(self, keys[-1], message)
        for key in laws:
            if getattr(self, key) == 0 and not any(self.phase_rates.values()):
                message = Message(
                    "assumed",
                    "{title} has a {key} of 0, so it never occurs.",
                    title=self.title,
                    key=key,
                )
                yield Problem(self.at(key), message, "warning")

    def check_as_written(self) -> Iterator[Problem]:
        """The faults that show only before ``data_from`` has supplied its data."""
        if self.data_from and len(laws := self._given(_LAW_KEYS)) > 1:
            yield fault(
                self,
                "data_from",
                Message(
                    "conflict", "has both {laws} and data_from. Keep one of them.", laws=laws[0]
                ),
            )

    def _check_monitor(self) -> Iterator[Problem]:
        if not self.is_failure:
            for key in self._given(("monitor", "coverage")):
                yield fault(
                    self,
                    key,
                    Message(
                        "conflict",
                        "is not a failure, so nothing detects it. Remove {key}.",
                        key=key,
                    ),
                )
        elif self.monitor == self.name:
            yield fault(
                self,
                "monitor",
                Message("cycle", "is its own monitor. Name the loss of what detects it."),
            )
        elif self.frequency is not None and self.coverage is not None:
            yield fault(
                self,
                "coverage",
                Message("conflict", "is an initiator, which cannot be split. Remove coverage."),
            )
        elif self.monitor and self.coverage is None:
            yield fault(
                self,
                "monitor",
                Message(
                    "missing-value",
                    "has a monitor but no coverage. Add the share of its failures that the monitor "
                    "detects, such as 0.95.",
                ),
            )

    def check_against(self, flight: Flight) -> Iterator[Problem]:
        """The faults that show only beside the flight."""
        if self.phase_rates and not self._given(_LAW_KEYS) and self._has_other_hours(flight):
            message = Message(
                "missing-value",
                "has phase_rates for only a part of the flight. List every phase, with 0 where it "
                "cannot arise, or add a rate for the other hours.",
            )
            yield fault(self, "phase_rates", message)
        for phase in (*self.phases, *self.phase_rates):
            if phase not in flight.phases:
                yield Problem(
                    self.at("phases" if phase in self.phases else "phase_rates"),
                    Message(
                        "undefined-name",
                        "{title} uses phase {phase}, which is not defined.",
                        title=self.title,
                        phase=phase,
                    )
                    + (
                        did_you_mean(phase, flight.phases) or Text("Add it to the flight's phases.")
                    ),
                )
        if self.exposure is not None and self.exposure > flight.length * ROUNDING > 0:
            yield Problem(
                self.at("exposure"),
                Message(
                    "out-of-range",
                    "{title} is exposed for {exposure:g} h, but a flight lasts {length:g} h. For a "
                    "failure that stays hidden over several flights, give check_interval instead.",
                    title=self.title,
                    exposure=self.exposure,
                    length=flight.length,
                ),
            )
        if self.mission_hours and not math.isclose(self.mission_hours, flight.length):
            yield Problem(
                self.location,
                Message(
                    "conflict",
                    "{title} has a law that was worked out for {mission_hours:g} h when its file "
                    "was read, but a flight now lasts {length:g} h. Give the length with --time, "
                    "or give the event a rate.",
                    title=self.title,
                    mission_hours=self.mission_hours,
                    length=flight.length,
                ),
            )
        if flight.life_hours is None and self.check_interval == "life":
            yield Problem(
                self.at("check_interval"),
                Message(
                    "missing-value",
                    "{title} is latent for the aircraft's life, which is not given. Give the "
                    "flight its life_hours.",
                    title=self.title,
                ),
            )
        if flight.life_hours is None and self.weibull and not self.weibull.replacement_interval:
            yield Problem(
                self.at("weibull"),
                Message(
                    "missing-value",
                    "{title} wears with age, but nothing says how old it gets. Give the flight its "
                    "life_hours, or the law a replacement_interval.",
                    title=self.title,
                ),
            )
