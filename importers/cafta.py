"""The .ftp text that CAFTA writes for the FTREX solver."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from fha.model.project import Project
from fha.serialization.numbers import NumberError, is_count, parse_number
from fta.foundation.problems import InputError, Location, Message, Problem
from fta.foundation.records import FrozenMap
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.model.events import Event
from fta.model.formula import Formula, Operation, Operator, Reference, negation
from fta.model.tree import Gate
from importers.elements import Elements
from importers.event_remarks import watched
from importers.reading import Reading, Source

_ENDTREE = re.compile(r"^[ \t]*ENDTREE[ \t]*$", re.MULTILINE | re.IGNORECASE)
_FIRST_GATE = re.compile(r"(?:\s|\*\*.*\n)*+\S+[ \t]+(?:[*+]|[0-9]+)[ \t]+\S")
_OPERATORS = {"*": Operator.AND, "+": Operator.OR}
_COMMANDS = ("ENDTREE", "PROCESS", "IMPORT", "LIMIT", "*XEQ")
_NO_VALUE = -1
_INITIATOR = "It is an initiator: its value is a frequency, in the file's own unit of time."


def recognises(source: Source) -> bool:
    text = source.preview
    if source.path.suffix.lower() == ".ftp":
        return bool(text.strip())
    return bool(_FIRST_GATE.match(text) and _ENDTREE.search(text))


def read(sources: Sequence[Source], reading: Reading) -> Iterator[Project]:
    files = [_File(source, reading) for source in sources]
    gates = {name for file in files for name in file.elements.gates} | reading.unreadable
    for file in files:
        yield from watched([file.project(gates)], reading)


class _File:
    def __init__(self, source: Source, reading: Reading) -> None:
        self.elements = Elements(reading.problems)
        self._source = source
        self._reading = reading
        self._tops: list[str] = []
        self._tops_at = source.at()
        self._title = ""
        self._without_value: list[Event] = []
        section, margin = "", 0
        gates: list[tuple[Location, list[str]]] = []
        for number, line in enumerate(source.text.split("\n"), 1):
            words, at = line.split(), source.at(number)
            if not words or words[0].startswith("**"):
                if line.lstrip().upper().startswith("**FTITLE:"):
                    self._title = line.partition(":")[2].strip()
            elif words[0].upper() in _COMMANDS and (section or len(words) == 1):
                section = words[0].upper()
                self._command(section, words[1:], at)
            elif section:
                self._command(section, words, at)
            elif gates and _indent(line) > margin and not _OPERATORS.keys() & words[1:2]:
                gates[-1][1].extend(words)
            else:
                margin = _indent(line)
                gates.append((at, words))
        if not section:
            message = Message(
                "bad-file", "the file has no ENDTREE line, so it may be cut short. Export it again."
            )
            raise InputError(Problem(source.at(), message))
        for at, words in gates:
            self._gate(words, at)
        if self._without_value:
            message = Message(
                "assumed",
                "a value of {no_value} is read as no data, so a top that needs one of these has no "
                "probability until it is given: {listed}.",
                no_value=_NO_VALUE,
                listed=some_of(e.name for e in self._without_value),
            )
            reading.problems.append(Problem(self._without_value[0].location, message, "warning"))

    def _fault(self, at: Location, message: Message, name: str = "") -> None:
        self._reading.problems.append(Problem(at, message))
        self._reading.unreadable.add(name)

    def _gate(self, words: list[str], at: Location) -> None:
        name, sign = words[0], "".join(words[1:2])
        inputs = tuple(map(_input, words[2:]))
        if sign in _OPERATORS:
            logic = Operation(_OPERATORS[sign], inputs)
        elif is_count(sign):
            logic = Operation(Operator.ATLEAST, inputs, int(sign))
        else:
            message = Message(
                "unknown-value",
                "gate {name} has the type '{sign}'. Write * for AND, + for OR or a number for a "
                "vote. A line that continues a gate must be indented.",
                name=name,
                sign=sign,
            )
            return self._fault(at, message, name)
        return self.elements.add(Gate(name=name, logic=logic, location=at))

    def _command(self, command: str, words: list[str], at: Location) -> None:
        if not words:
            return
        if command == "PROCESS":
            self._tops += (word for name in words for word in name.split(",") if word)
            self._tops_at = at
        elif command == "IMPORT":
            self._event(words, at)
        elif command == "LIMIT" and len(words) == 1 and _is_number(words[0]):
            message = Message(
                "left-out",
                "LIMIT is not applied. To drop those cut sets, give --cut-off {words}.",
                words=words[0],
            )
            self._reading.problems.append(Problem(at, message, "note"))
        else:
            message = Message(
                "syntax",
                "'{words}' is not understood after {command}. Mend or remove it.",
                words=" ".join(words),
                command=command,
            )
            self._fault(at, message)

    def _event(self, words: list[str], at: Location) -> None:
        name = "".join(words[1:2])
        if not name or words[2:] not in ([], ["I"], ["i"]):
            message = Message(
                "syntax",
                "'{words}' is not understood. Write: value NAME, and I for an initiator.",
                words=" ".join(words),
            )
            return self._fault(at, message, name)
        try:
            value = parse_number(words[0])
        except NumberError as error:
            return self._fault(
                at,
                error.message.after(
                    Text("event {name} has the value '{words}'", name=name, words=words[0])
                ),
                name,
            )
        event = Event(name=name, location=at)
        if value == _NO_VALUE:
            self._without_value.append(event)
        elif words[2:]:
            event = replace(event, frequency=value, assumption=_INITIATOR)
        else:
            event = replace(event, probability=value)
        return self.elements.add(event)

    def project(self, gates: set[str]) -> Project:
        """An input that is no gate in any file is an event, even if no line gives its value."""
        events = self.elements.events
        for gate in self.elements.gates.values():
            for name in gate.logic.names():
                if name not in gates and name not in events:
                    events[name] = Event(name=name, location=gate.location)
        return replace(
            self.elements.project(self._source.at()),
            name=self._title,
            tops=tuple(dict.fromkeys(self._tops)),
            key_locations=FrozenMap(tops=self._tops_at),
        )


def _indent(line: str) -> int:
    return len(line[: len(line) - len(line.lstrip())].expandtabs())


def _input(word: str) -> Formula:
    if word.startswith("-") and word[1:]:
        return negation(Reference(word[1:]))
    return Reference(word)


def _is_number(word: str) -> bool:
    try:
        parse_number(word)
    except NumberError:
        return False
    return True
