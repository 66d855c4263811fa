"""What the calculations' records share."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated

from fta.foundation.problems import Problem
from fta.foundation.records import NON_NEGATIVE, POSITIVE, Prose, Range, Record, fault

MOST_RUNS = 10_000_000
MOST_UNITS = 1000

CONFIDENCE = Range(0.5, math.nextafter(1, 0), "at least 0.5 and below 1")
BELOW_ONE = Range(0, math.nextafter(1, 0), "0 or more, and below 1")
INSIDE_0_1 = Range(math.ulp(0), math.nextafter(1, 0), "above 0 and below 1")
RUNS = Range(100, MOST_RUNS, f"from 100 to {MOST_RUNS:,}")
UNITS = Range(1, MOST_UNITS, f"from 1 to {MOST_UNITS}")
SPARES = Range(0, MOST_UNITS, f"from 0 to {MOST_UNITS}")

_PROBABILITIES = ("reliability", "availability", "effectiveness")


def stated(record: Record, *keys: str) -> list[str]:
    """Those of ``keys`` that the record gives."""
    return [key for key in keys if getattr(record, key) not in (None, "", (), {})]


def at_most_one(record: Record, *keys: str) -> Iterator[Problem]:
    found = stated(record, *keys)
    if len(found) > 1:
        yield fault(record, found[1], f"has both {found[0]} and {found[1]}. Keep one of them.")


def exactly_one(record: Record, *keys: str) -> Iterator[Problem]:
    yield from at_most_one(record, *keys)
    if not stated(record, *keys):
        yield fault(record, keys[0], f"needs {', '.join(keys[:-1])} or {keys[-1]}. Give one.")


def unused(record: Record, keys: tuple[str, ...], reason: str) -> Iterator[Problem]:
    """Refuse keys that would be ignored."""
    for key in stated(record, *keys):
        yield fault(record, key, f"has {key}, which has no effect {reason}. Remove it.")


def check_required(record: Record) -> Iterator[Problem]:
    """The faults of a record's ``required`` figures."""
    for figure, value in vars(record)["required"].items():
        if figure in _PROBABILITIES and value > 1:
            yield fault(
                record, "required", f"requires {figure} {value:g}. Give a fraction from 0 to 1."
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
    NOUN = "simulation"
    SHORT_FORM = "runs"

    runs: Annotated[int, RUNS] = 100_000
    seed: Annotated[int, NON_NEGATIVE] = 1
    confidence: Annotated[float, CONFIDENCE] = 0.95
