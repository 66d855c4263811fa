"""Where rates come from: parts lists, field data and storage."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Annotated, Literal

from fta.foundation.problems import Message, Problem
from fta.foundation.records import EMPTY, NON_NEGATIVE, POSITIVE, Prose, Range, Record, fault
from fta.foundation.text import Text
from rams.records.base import (
    CONFIDENCE,
    Entry,
    Rated,
    at_most_one,
    check_required,
    exactly_one,
    stated,
    unused,
)

FACTORS = (
    "k_vibration",
    "k_shock",
    "k_load",
    "k_humidity",
    "k_pressure",
    "k_temperature",
    "k_quality",
    "k_other",
)
STORAGE_CELSIUS = Range(-273, 60, Text("from -273 to 60 °C, where the temperature law ends"))

Per = Literal["part", "metre", "cycle"]
Place = Literal["heated", "unheated", "shelter"]


@dataclass(frozen=True, kw_only=True)
class PartType(Entry):
    """A project's own line of the catalogue. ``label`` and ``label_ru`` also name it."""

    NOUN = Text("part type")
    SHORT_FORM = "rate"

    rate: Annotated[float, POSITIVE]
    per: Per = "part"
    group: str = ""
    label_ru: Prose = ""
    typical_load: Annotated[float, POSITIVE] = 1.0
    repair_hours: Annotated[float | None, POSITIVE] = None
    source: Prose = ""


@dataclass(frozen=True, kw_only=True)
class Stressed(Entry):
    """The factors on a base rate. A part's own takes the place of its prediction's."""

    k_vibration: Annotated[float | None, POSITIVE] = None
    k_shock: Annotated[float | None, POSITIVE] = None
    k_load: Annotated[Literal["typical"] | float | None, POSITIVE] = None
    k_humidity: Annotated[float | None, POSITIVE] = None
    k_pressure: Annotated[float | None, POSITIVE] = None
    k_temperature: Annotated[float | None, POSITIVE] = None
    k_quality: Annotated[float | None, POSITIVE] = None
    k_other: Annotated[float | None, POSITIVE] = None
    k_storage: Annotated[float | None, POSITIVE] = None
    """The dormant rate over the base rate. It plays no part in the operating rate."""
    source: Prose = ""


@dataclass(frozen=True, kw_only=True)
class Part(Stressed):
    """A line of a parts list. Its own ``rate`` takes the place of its type's."""

    NOUN = Text("part")
    SHORT_FORM = "type"

    type: str = ""
    quantity: Annotated[int, NON_NEGATIVE] = 1
    rate: Annotated[float | None, POSITIVE] = None
    data_from: str | None = None
    in_service: bool = False
    """The rate was found in real conditions, so the prediction's factors do not apply."""
    metres: Annotated[float | None, POSITIVE] = None
    cycles_per_hour: Annotated[float | None, POSITIVE] = None
    repair_hours: Annotated[float | None, POSITIVE] = None

    def check(self) -> Iterator[Problem]:
        yield from at_most_one(self, "rate", "data_from")
        yield from at_most_one(self, "metres", "cycles_per_hour")
        if not stated(self, "type", "rate", "data_from"):
            yield fault(
                self,
                "type",
                Message("missing-value", "has no rate. Give it a type, a rate or data_from."),
            )


@dataclass(frozen=True, kw_only=True)
class Prediction(Stressed):
    """A unit that fails when any of its parts does."""

    NOUN = Text("prediction")

    parts: Mapping[str, Part] = EMPTY
    hours: Annotated[float | None, POSITIVE] = None
    required: Annotated[Mapping[Literal["rate", "mtbf", "reliability"], float], POSITIVE] = EMPTY

    def check(self) -> Iterator[Problem]:
        yield from check_required(self)
        if not any(part.quantity for part in self.parts.values()):
            yield fault(
                self,
                "parts",
                Message("missing-value", "has no parts. List them, or name the file that does."),
            )


@dataclass(frozen=True, kw_only=True)
class FieldData(Entry):
    """The failures seen in ``hours`` of service, summed over all units."""

    NOUN = Text("field data")

    failures: Annotated[int, NON_NEGATIVE]
    hours: Annotated[float, POSITIVE]
    confidence: Annotated[float, CONFIDENCE] = 0.9
    ended_at_failure: bool = False
    source: Prose = ""
    required: Annotated[Mapping[Literal["rate", "mtbf"], float], POSITIVE] = EMPTY

    def check(self) -> Iterator[Problem]:
        if self.ended_at_failure and not self.failures:
            yield fault(
                self,
                "ended_at_failure",
                Message("conflict", "has no failure to end at. Remove the key."),
            )


@dataclass(frozen=True, kw_only=True)
class TemperatureLaw(Record):
    """The constants of A·exp(B(T/Nt)^G)·exp(B1(T/273)^J), for one class of parts."""

    NOUN = Text("temperature law")

    a: Annotated[float, POSITIVE]
    b: float
    nt: Annotated[float, POSITIVE]
    g: float
    b1: float = 0.0
    j: float = 1.0


@dataclass(frozen=True, kw_only=True)
class Period(Entry):
    """The total time spent unpowered in one kind of conditions."""

    NOUN = Text("period")

    hours: Annotated[float, POSITIVE]
    place: Place | None = None
    k_environment: Annotated[float | None, POSITIVE] = None
    celsius: Annotated[float | None, STORAGE_CELSIUS] = None
    k_temperature: Annotated[float | None, POSITIVE] = None
    rate: Annotated[float | None, NON_NEGATIVE] = None

    def check(self) -> Iterator[Problem]:
        yield from exactly_one(self, "place", "k_environment", "rate")
        yield from at_most_one(self, "celsius", "k_temperature")
        if self.rate is not None:
            yield from unused(self, ("celsius", "k_temperature"), Text("on a given rate"))


@dataclass(frozen=True, kw_only=True)
class Storage(Rated):
    """``count`` units that spend ``periods`` unpowered, and work for ``hours``."""

    NOUN = Text("storage")

    count: Annotated[int, POSITIVE] = 1
    periods: Mapping[str, Period]
    temperature_laws: Mapping[str, TemperatureLaw] = EMPTY
    """By part type, by catalogue group, or for ``all``."""
    hours: Annotated[float, POSITIVE]
    use: str | None = None
    """The standby group, scheme or Markov model that describes the units at work."""
    required: Annotated[Mapping[Literal["reliability"], float], POSITIVE] = EMPTY

    def check(self) -> Iterator[Problem]:
        yield from check_required(self)
        yield from exactly_one(self, "data_from", "rate")
        if not self.periods:
            yield fault(
                self, "periods", Message("missing-value", "has no periods. Give at least one.")
            )
