"""A .ped file: a record ``id;;type;description;value;L;`` for each event. L marks a rate."""

import re
from dataclasses import replace

from fha.serialization.numbers import NumberError, parse_number
from fta.foundation.problems import InputError, Location, Message, Problem
from fta.foundation.text import Text
from fta.model.events import Event, EventKind
from importers.elements import Elements
from importers.reading import Reading, Source

_START = re.compile(r"([^;]+);[^;]*;\s*([BUECND])(D?)\s*;(.*)", re.DOTALL)
DORMANT = "It is marked dormant, but has no check interval, so it does not build up."
_KINDS = {
    "U": EventKind.UNDEVELOPED,
    "E": EventKind.CONDITION,
    "C": EventKind.CONDITION,
}


def primary_event(name: str, letter: str, dormant: bool, location: Location) -> Event:
    """An event of the format's type ``letter``, as yet without data."""
    event = Event(name=name, kind=_KINDS.get(letter, EventKind.BASIC), location=location)
    if letter == "N":
        assumption = "It is a condition that the file marks as not analysed."
        return replace(event, kind=EventKind.HOUSE, state=True, assumption=assumption)
    if dormant:
        return replace(event, assumption=DORMANT)
    return event


def parse_database(source: Source, reading: Reading) -> dict[str, Event]:
    if re.search(rb";;[A-Z]", source.data):
        # OpenFTA writes an unset flag as a zero byte, and many of them would look like UTF-16.
        source = Source(source.path, source.data.replace(b"\0", b""), reading)
    records: list[tuple[int, list[str]]] = []
    for number, line in enumerate(source.text.replace("\0", "").split("\n"), 1):
        if records and not _START.match(line) and not records[-1][1][-1].rstrip().endswith(";"):
            records[-1][1].append(line)
        elif line.strip():
            records.append((number, [line]))
    elements = Elements(reading.problems)
    for number, lines in records:
        try:
            elements.add(_event(" ".join(lines).strip(), source.at(number)))
        except InputError as error:
            reading.problems += error.problems
    return elements.events


def _event(record: str, at: Location) -> Event:
    match = _START.match(record)
    fields = match[4].rsplit(";", 3) if match else []
    if not match or len(fields) != 4 or fields[2].strip() not in ("L", "") or fields[3]:
        message = Message(
            "syntax", "this is not an event. Write: id;;type;description;value;L or nothing;"
        )
        raise InputError(Problem(at, message))
    description, value, flag, _ = (field.strip() for field in fields)
    event = primary_event(match[1].strip(), match[2], "D" in match.group(2, 3), at)
    event = replace(event, label=" ".join(description.split()))
    if event.kind is EventKind.HOUSE or not value:
        return event
    try:
        number = parse_number(value)
    except NumberError as error:
        raise InputError(
            Problem(
                at,
                error.message.after(
                    Text("{title} has the value '{value}'", title=event.title, value=value)
                ),
            )
        ) from None
    return replace(event, rate=number) if flag else replace(event, probability=number)
