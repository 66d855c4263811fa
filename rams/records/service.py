"""Equipment in service: built-in test, repair and spares."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Annotated, Literal

from fta.foundation.problems import Message, Problem
from fta.foundation.records import EMPTY, NON_NEGATIVE, POSITIVE, PROBABILITY, Record, fault
from fta.foundation.text import Text
from rams.records.base import (
    BELOW_ONE,
    CONFIDENCE,
    UNITS,
    Entry,
    Rated,
    check_required,
    exactly_one,
    stated,
    unused,
)


@dataclass(frozen=True, kw_only=True)
class Monitored(Entry):
    """A test's errors, and the hours that an exchange takes. A unit's own come first."""

    false_alarm: Annotated[float | None, PROBABILITY] = None
    missed_failure: Annotated[float | None, BELOW_ONE] = None
    test_hours: Annotated[float | None, NON_NEGATIVE] = None
    removal_hours: Annotated[float | None, NON_NEGATIVE] = None
    fitting_hours: Annotated[float | None, NON_NEGATIVE] = None
    delay_hours: Annotated[float | None, NON_NEGATIVE] = None


@dataclass(frozen=True, kw_only=True)
class MonitoredUnit(Monitored, Rated):
    """``count`` like units, of which ``needed`` must work."""

    NOUN = Text("unit")
    SHORT_FORM = "rate"

    count: Annotated[int, UNITS] = 1
    needed: Annotated[int | None, UNITS] = None

    def check(self) -> Iterator[Problem]:
        yield from exactly_one(self, "rate", "data_from")
        if self.count > 1 and self.needed is None:
            yield fault(
                self,
                "count",
                Message(
                    "missing-value",
                    "has a count of {count}. Say how many are needed.",
                    count=self.count,
                ),
            )
        elif (self.needed or 1) > self.count > 0:
            yield fault(
                self,
                "needed",
                Message(
                    "out-of-range",
                    "needs {needed} of {count}. Raise its count.",
                    needed=self.needed,
                    count=self.count,
                ),
            )


@dataclass(frozen=True, kw_only=True)
class BuiltInTest(Monitored):
    """``units`` in series make a channel, and one of ``channels`` must work."""

    NOUN = Text("built-in test")

    units: Mapping[str, MonitoredUnit]
    channels: Annotated[int, UNITS] = 1
    hours: Annotated[float | None, POSITIVE] = None
    stop_hours: Annotated[float, NON_NEGATIVE] = 0.0
    required: Annotated[Mapping[Literal["reliability", "availability"], float], POSITIVE] = EMPTY

    def check(self) -> Iterator[Problem]:
        yield from check_required(self)
        if not self.units:
            yield fault(self, "units", Message("missing-value", "has no units. Give at least one."))
        for unit in self.units.values():
            for key in ("false_alarm", "missed_failure"):
                if not stated(self, key) and not stated(unit, key):
                    yield fault(
                        unit,
                        key,
                        Message(
                            "missing-value",
                            "has no {key}. Give it here or for all of {name}.",
                            key=key,
                            name=self.name,
                        ),
                    )


@dataclass(frozen=True, kw_only=True)
class Detection(Record):
    """How a fault in some of a unit's output ``parameters`` comes to light."""

    NOUN = Text("detection")
    SHORT_FORM = "hours"

    hours: Annotated[float | None, NON_NEGATIVE] = None
    check_interval: Annotated[Literal["best"] | float | None, POSITIVE] = None
    check_hours: Annotated[float | None, POSITIVE] = None
    random: bool = False
    parameters: Annotated[int, POSITIVE] = 1

    def check(self) -> Iterator[Problem]:
        yield from exactly_one(self, "hours", "check_interval")
        if self.check_interval != "best":
            yield from unused(self, ("check_hours",), Text("unless check_interval is best"))
        elif self.check_hours is None:
            yield fault(
                self,
                "check_interval",
                Message("missing-value", "asks for the best interval. Give check_hours."),
            )
        if self.random and self.check_interval in (None, "best"):
            yield fault(
                self,
                "random",
                Message("missing-value", "has random checks. Give their mean check_interval."),
            )


@dataclass(frozen=True, kw_only=True)
class RepairGroup(Rated):
    """Replaceable elements that are traced and fixed alike."""

    NOUN = Text("group")

    setup: Annotated[float, NON_NEGATIVE] = 0.0
    tests: Annotated[tuple[tuple[float, ...], ...], NON_NEGATIVE] = ()
    """Pairs of a number of parameters and the hours to test one."""
    fix: Annotated[float, NON_NEGATIVE]

    def check(self) -> Iterator[Problem]:
        yield from exactly_one(self, "rate", "data_from")
        if any(len(test) != 2 for test in self.tests):
            yield fault(
                self,
                "tests",
                Message("syntax", "needs tests as [[parameters, hours for each], ...]."),
            )


@dataclass(frozen=True, kw_only=True)
class RepairUnit(Rated):
    """The hours of each step in restoring a unit. A step that is not given takes none."""

    NOUN = Text("unit")

    detect: tuple[Detection, ...] = ()
    locate: Annotated[float | None, NON_NEGATIVE] = None
    """With ``groups``, the preparation that comes before their own search."""
    fix: Annotated[Literal["parts"] | float | None, NON_NEGATIVE] = None
    replace: Annotated[float | None, NON_NEGATIVE] = None
    delay: Annotated[float | None, NON_NEGATIVE] = None
    groups: Mapping[str, RepairGroup] = EMPTY

    def check(self) -> Iterator[Problem]:
        yield from exactly_one(self, "rate", "data_from", "groups")
        if self.groups:
            yield from unused(self, ("fix",), Text("beside groups, which have their own"))
        elif not stated(self, "fix", "replace"):
            yield fault(
                self,
                "fix",
                Message("missing-value", "is never restored. Give it fix, replace or groups."),
            )
        elif self.fix == "parts" and not self.data_from:
            yield fault(
                self,
                "fix",
                Message("missing-value", "has fix: parts. Name its prediction with data_from."),
            )


@dataclass(frozen=True, kw_only=True)
class Repair(Entry):
    """Units in series, or else the events of the diagram or gate ``top``."""

    NOUN = Text("repair")

    units: Mapping[str, RepairUnit]
    others: Literal["running", "idle"] = "running"
    """What the other units do while one is restored."""
    top: str = ""
    required: Annotated[Mapping[Literal["mttr", "mtbf", "availability"], float], POSITIVE] = EMPTY

    def check(self) -> Iterator[Problem]:
        yield from check_required(self)
        if not self.units:
            yield fault(self, "units", Message("missing-value", "has no units. Give at least one."))
        if self.top and self.others == "idle":
            yield fault(
                self,
                "others",
                Message(
                    "unsupported",
                    "has idle units and a top, but the formula for idle units holds only in "
                    "series. Remove one of the two, or use a Markov model.",
                ),
            )


@dataclass(frozen=True, kw_only=True)
class Spares(Rated):
    """The stock for ``count`` installed units that each work ``hours`` before it is renewed."""

    NOUN = Text("spares")

    count: Annotated[int, POSITIVE]
    hours: Annotated[float, POSITIVE]
    confidence: Annotated[float, CONFIDENCE]
    stock: Annotated[int | None, NON_NEGATIVE] = None

    def check(self) -> Iterator[Problem]:
        yield from exactly_one(self, "rate", "data_from")
