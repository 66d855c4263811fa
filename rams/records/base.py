"""What the calculations' records share."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated

from fta.foundation.problems import Message, Problem
from fta.foundation.records import NON_NEGATIVE, POSITIVE, Prose, Range, Record, fault
from fta.foundation.text import Text

MOST_RUNS = 10_000_000
MOST_UNITS = 1000

CONFIDENCE = Range(0.5, math.nextafter(1, 0), Text("at least 0.5 and below 1"))
BELOW_ONE = Range(0, math.nextafter(1, 0), Text("0 or more, and below 1"))
INSIDE_0_1 = Range(math.ulp(0), math.nextafter(1, 0), Text("above 0 and below 1"))
RUNS = Range(100, MOST_RUNS, Text("from 100 to {most:,}", most=MOST_RUNS))
UNITS = Range(1, MOST_UNITS, Text("from 1 to {most}", most=MOST_UNITS))
SPARES = Range(0, MOST_UNITS, Text("from 0 to {most}", most=MOST_UNITS))

_PROBABILITIES = ("reliability", "availability", "effectiveness")


def stated(record: Record, *keys: str) -> list[str]:
    """Those of ``keys`` that the record gives."""
    return [key for key in keys if getattr(record, key) not in (None, "", (), {})]


def at_most_one(record: Record, *keys: str) -> Iterator[Problem]:
    found = stated(record, *keys)
    if len(found) > 1:
        yield fault(
            record,
            found[1],
            Message(
                "conflict",
                "has both {found} and {other_found}. Keep one of them.",
                found=found[0],
                other_found=found[1],
            ),
        )


def exactly_one(record: Record, *keys: str) -> Iterator[Problem]:
    yield from at_most_one(record, *keys)
    if not stated(record, *keys):
        yield fault(
            record,
            keys[0],
            Message(
                "missing-value",
                "needs {listed} or {keys}. Give one.",
                listed=", ".join(keys[:-1]),
                keys=keys[-1],
            ),
        )


def unused(record: Record, keys: tuple[str, ...], reason: Text | str) -> Iterator[Problem]:
    """Refuse keys that would be ignored."""
    for key in stated(record, *keys):
        yield fault(
            record,
            key,
            Message(
                "conflict",
                "has {key}, which has no effect {reason}. Remove it.",
                key=key,
                reason=reason,
            ),
        )


def check_required(record: Record) -> Iterator[Problem]:
    """The faults of a record's ``required`` figures."""
    for figure, value in vars(record)["required"].items():
        if figure in _PROBABILITIES and value > 1:
            yield fault(
                record,
                "required",
                Message(
                    "out-of-range",
                    "requires {figure} {value:g}. Give a fraction from 0 to 1.",
                    figure=figure,
                    value=value,
                ),
            )


@dataclass(frozen=True, kw_only=True)
class Entry(Record):
    """A calculation, or a named member of one."""

    name: str
    label: Prose = ""


@dataclass(frozen=True, kw_only=True)
class Rated(Entry):
    """An entry with a constant failure rate per hour: its own, or another calculation's."""

    rate: Annotated[float | None, POSITIVE] = None
    data_from: str | None = None


@dataclass(frozen=True, kw_only=True)
class Simulation(Record):
    NOUN = Text("simulation")
    SHORT_FORM = "runs"

    runs: Annotated[int, RUNS] = 100_000
    seed: Annotated[int, NON_NEGATIVE] = 1
    confidence: Annotated[float, CONFIDENCE] = 0.95
