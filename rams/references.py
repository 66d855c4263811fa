"""How calculations name each other, and how a formula's refusal finds its place in a file."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import reduce

from fta.foundation.problems import NOWHERE, InputError, Message, Problem
from fta.foundation.records import Record, fault, given, parts
from fta.foundation.spelling import did_you_mean
from fta.foundation.text import Text
from fta.foundation.wording import either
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
            replace(problem, location=record.at(key), text=problem.text.under(record.title))
            if problem.location == NOWHERE
            else problem
            for problem in error.problems
        )
        raise type(error)(*placed) from None
    except (OverflowError, ZeroDivisionError):
        message = Message(
            "out-of-range",
            "has numbers too large or too small to compute with. Check their exponents.",
        )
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
        both = _both(
            Text("a {noun} at {location}", noun=entry.NOUN, location=entry.location)
            for entry in found
        )
        raise InputError(
            fault(
                user,
                key,
                Message(
                    "ambiguous",
                    "names {name}, which is both {both}. Rename one.",
                    name=name,
                    both=both,
                ),
            )
        )
    elsewhere = [section for section in MODELS if name in getattr(sections, section)]
    remedy: Text | None
    if elsewhere:
        remedy = Text(
            "It is under {elsewhere}, which {key} cannot use here.", elsewhere=elsewhere[0], key=key
        )
    else:
        remedy = did_you_mean(name, (n for section in among for n in getattr(sections, section)))
    message = Message(
        "undefined-name",
        "names {name}, which is not under {among}.",
        name=name,
        among=either(among),
    ) + (remedy or Text("Add it."))
    raise InputError(fault(user, key, message))


def references(record: Record) -> Iterator[tuple[Record, str]]:
    """Each record, of this one and those inside it, with a key that names a calculation."""
    for key, value in given(record).items():
        if key in _KEYS:
            yield record, key
        for part in parts(value):
            if isinstance(part, Record):
                yield from references(part)


def _both(texts: Iterable[Text]) -> Text:
    return reduce(
        lambda one, other: Text("{name} and {other_name}", name=one, other_name=other), texts
    )
