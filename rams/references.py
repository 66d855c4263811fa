"""How calculations name each other, and how a formula's refusal finds its place in a file."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

from fta.foundation.problems import NOWHERE, InputError, Problem
from fta.foundation.records import Record, fault, given, parts
from fta.foundation.spelling import did_you_mean
from rams.records.base import Entry
from rams.sections import RamsSections

RATES = ("predictions", "field_data", "storage")
"""The sections whose calculations give a constant rate."""
SUPPLIERS = (*RATES, "standby", "markov")
MODELS = (*SUPPLIERS, "schemes")
"""The sections whose calculations give a reliability at any time."""

_KEYS = {"data_from": RATES, "use": ("standby", "markov", "schemes"), "achieved_by": MODELS}


@contextmanager
def located(record: Record, key: str = "") -> Iterator[None]:
    """Put the refusals that have no place yet at this record."""
    try:
        yield
    except InputError as error:
        placed = (
            replace(problem, location=record.at(key), message=f"{record.title}: {problem.message}")
            if problem.location == NOWHERE
            else problem
            for problem in error.problems
        )
        raise type(error)(*placed) from None
    except (OverflowError, ZeroDivisionError):
        message = "has numbers too large or too small to compute with. Check their exponents."
        raise InputError(fault(record, key, message)) from None


@contextmanager
def collected(problems: list[Problem]) -> Iterator[None]:
    """Note a refusal and go on, so that the user sees them all at once."""
    try:
        yield
    except InputError as error:
        problems += error.problems


def named(sections: RamsSections, user: Record, key: str, among: Sequence[str] = ()) -> Entry:
    """The one calculation that ``key`` of ``user`` names."""
    name, among = getattr(user, key), among or _KEYS[key]
    found: list[Entry] = [
        getattr(sections, section)[name] for section in among if name in getattr(sections, section)
    ]
    if len(found) == 1:
        return found[0]
    if found:
        both = " and ".join(f"a {entry.NOUN} at {entry.location}" for entry in found)
        raise InputError(fault(user, key, f"names {name}, which is both {both}. Rename one."))
    elsewhere = [section for section in MODELS if name in getattr(sections, section)]
    if elsewhere:
        remedy = f" It is under {elsewhere[0]}, which {key} cannot use here."
    else:
        remedy = did_you_mean(name, (n for section in among for n in getattr(sections, section)))
    message = f"names {name}, which is not under {' or '.join(among)}.{remedy or ' Add it.'}"
    raise InputError(fault(user, key, message))


def references(record: Record) -> Iterator[tuple[Record, str]]:
    """Each record, of this one and those inside it, with a key that names a calculation."""
    for key, value in given(record).items():
        if key in _KEYS:
            yield record, key
        for part in parts(value):
            if isinstance(part, Record):
                yield from references(part)
