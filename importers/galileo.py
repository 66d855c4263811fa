"""The Galileo format of dynamic fault trees. Repairs and inspections are refused."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from fha.model.project import Project
from fha.serialization.numbers import NumberError, parse_number
from fta.foundation.graphs import reached
from fta.foundation.problems import InputError, Location, Message, MessageError, Problem
from fta.foundation.records import FrozenMap
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.model.events import Event
from fta.model.formula import Operation, Operator, Reference
from fta.model.tree import FaultTree, Gate
from importers.elements import Elements
from importers.event_remarks import watched
from importers.reading import Reading, Source

_TOPLEVEL = re.compile(r"""^[ \t]*toplevel[ \t]+(?:"[^"\n]+"|[^\s;,"]+)[ \t]*;""", re.I | re.M)
_TOKEN = re.compile(r'//[^\n]*|/\*.*?(?:\*/|\Z)|"([^"\n]+)"|((?:[^\s;="/]|/(?![/*]))+|[;="])', re.S)
_VOTE = re.compile(r"([0-9]{1,9})of([0-9]{1,9})|vot([0-9]{1,9})")
_REPAIR = re.compile(r"[0-9]*insp|ru(_|$)|rdep|rep|spare_management")
_STATIC = {"and": Operator.AND, "or": Operator.OR, "not": Operator.NOT, "xor": Operator.XOR}
_SPARES = ("wsp", "csp", "hsp", "spare")
_DYNAMIC = {
    "pand": Operator.ORDERED_AND,
    "por": Operator.PRIORITY_OR,
    **dict.fromkeys(_SPARES, Operator.SPARE),
    "fdep": Operator.DEPENDENCY,
    "pdep": Operator.PROBABLE_DEPENDENCY,
    "seq": Operator.SEQUENCE,
    "mutex": Operator.EXCLUSION,
}
_INCLUSIVE = ("", "-incl", "<=")
_LAWS = ("lambda", "prob")
# Each of these changes the result, except at the value given here.
_NEUTRAL = {"cov": 1, "res": 0, "repl": 1, "phases": 1, "repair": 0}


class _Word(NamedTuple):
    text: str
    quoted: bool = False


_EQUALS, _END, _QUOTE = _Word("="), _Word(";"), _Word('"')


class _StatementError(MessageError):
    """What is wrong with one statement."""


def recognises(source: Source) -> bool:
    if source.path.suffix.lower() == ".dft":
        return bool(source.preview.strip())
    return source.path.suffix.lower() != ".md" and bool(_TOPLEVEL.search(source.preview))


def read(sources: Sequence[Source], reading: Reading) -> Iterator[Project]:
    return watched(_parts(sources, reading), reading)


def _parts(sources: Sequence[Source], reading: Reading) -> Iterator[Project]:
    for source in sources:
        elements = Elements(reading.problems)
        tops: dict[str, Location] = {}
        spares: dict[str, str] = {}
        for at, words in _statements(source):
            try:
                if words[0].text.lower() == "toplevel" and not words[0].quoted:
                    tops[_top(words)] = at
                elif _EQUALS in words[2:3] and _kind(words[1]) not in _DYNAMIC:
                    elements.add(_event(words, at))
                else:
                    elements.add(_gate(words, at))
                    if (kind := _kind(words[1])) in _SPARES:
                        spares[words[0].text] = kind
            except _StatementError as fault:
                reading.problems.append(Problem(at, fault.message))
                reading.unreadable.update(word.text for word in words)
        yield replace(
            _with_spares(elements.project(source.at()), spares, reading.problems),
            tops=tuple(tops),
            key_locations=FrozenMap(tops=next(iter(tops.values()), source.at())),
        )


def _statements(source: Source) -> Iterator[tuple[Location, list[_Word]]]:
    text, words = source.text, list[_Word]()
    line, counted = 1, 0

    def here() -> Location:
        return source.at(line, column=counted - text.rfind("\n", 0, counted))

    for match in _TOKEN.finditer(text):
        if match.lastindex is None:
            continue
        word = _Word(match[match.lastindex], quoted=match.lastindex == 1)
        if not words or word == _QUOTE:
            line, counted = line + text.count("\n", counted, match.start()), match.start()
        if word == _QUOTE:
            raise InputError(
                Problem(here(), Message("syntax", "a quotation mark is unpaired. Close it."))
            )
        if word != _END:
            words.append(word)
        elif words:
            yield here(), words
            words = []
    if words:
        message = Message(
            "syntax", "the last statement has no semicolon, so the file may be cut short. End it."
        )
        raise InputError(Problem(here(), message))


def _kind(word: _Word) -> str:
    """The type of a gate, without the marks of its variants: ``pand-excl``, ``por<``."""
    return "" if word.quoted else re.split("[-<]", word.text.lower())[0]


def _top(words: list[_Word]) -> str:
    if len(words) != 2:
        raise _StatementError(
            Message(
                "syntax",
                'toplevel takes one name. Write it as toplevel "NAME"; with the semicolon.',
            )
        )
    return words[1].text


def _gate(words: list[_Word], at: Location) -> Gate:
    name, kind = words[0].text, _kind(words[1]) if words[1:] else ""
    if name == "param" and not words[0].quoted and len(words) == 2:
        raise _StatementError(
            Message(
                "missing-value",
                "{text} is a parameter with no value. Put a number wherever it is used.",
                text=words[1].text,
            )
        )
    if kind in _DYNAMIC:
        return _dynamic_gate(words, at)
    if _REPAIR.match(kind):
        raise _StatementError(
            Message(
                "unsupported",
                "{name} is a repair or an inspection ({kind}), which ssakit does not read from "
                "Galileo. Remove it, and give the events a check_interval in a project.",
                name=name,
                kind=kind,
            )
        )
    vote = _VOTE.fullmatch(kind)
    if not vote and kind not in _STATIC:
        found = (
            Text("has the type {text}", text=words[1].text) if words[1:] else Text("has no type")
        )
        raise _StatementError(
            Message(
                "unknown-value",
                "{name} {found}. Give it and, or, a vote such as 2of3, lambda= or prob=.",
                name=name,
                found=found,
            )
        )
    inputs = _inputs(name, words[2:])
    if not vote:
        return Gate(name=name, logic=Operation(_STATIC[kind], inputs), location=at)
    if vote[2] and int(vote[2]) != len(inputs):
        raise _StatementError(
            Message(
                "bad-logic",
                "gate {name} is {kind}, but has {count} inputs. Make them agree.",
                name=name,
                kind=kind,
                count=len(inputs),
            )
        )
    logic = Operation(Operator.ATLEAST, inputs, int(vote[1] or vote[3]))
    return Gate(name=name, logic=logic, location=at)


def _inputs(name: str, words: list[_Word]) -> tuple[Reference, ...]:
    if any(word == _EQUALS or _kind(word) in _STATIC for word in words):
        raise _StatementError(
            Message(
                "syntax",
                "gate {name} runs on into the next statement. End it with a semicolon.",
                name=name,
            )
        )
    return tuple(Reference(word.text) for word in words)


def _dynamic_gate(words: list[_Word], at: Location) -> Gate:
    name, kind, rest = words[0].text, _kind(words[1]), words[2:]
    variant, chance = words[1].text.lower().removeprefix(kind), 1.0
    if variant == "<" and rest[:1] == [_EQUALS]:
        variant, rest = "<=", rest[1:]
    if variant not in _INCLUSIVE:
        raise _StatementError(
            Message(
                "unsupported",
                "gate {name} is {text}. Failures that come together satisfy any order here, so "
                "write {kind}.",
                name=name,
                text=words[1].text,
                kind=kind,
            )
        )
    if kind == "pdep":
        if rest[:1] != [_EQUALS] or len(rest) < 2:
            raise _StatementError(
                Message("missing-value", "gate {name} needs its chance: pdep=0.3.", name=name)
            )
        try:
            chance, rest = parse_number(rest[1].text), rest[2:]
        except NumberError as error:
            raise _StatementError(error.message.under(Text("gate {name}", name=name))) from None
    logic = Operation(_DYNAMIC[kind], _inputs(name, rest), order_factor=chance)
    return Gate(name=name, logic=logic, location=at)


def _with_spares(project: Project, kinds: dict[str, str], problems: list[Problem]) -> Project:
    """A dormancy is kept for spares only. Where gate and event differ on it, the higher counts."""
    tree, events = FaultTree(project.events, project.gates), dict(project.events)
    waiting: set[str] = set()
    differing: dict[str, Gate] = {}
    for gate in (tree.gates[name] for name in kinds if name in tree.gates):
        spares, kind = tree.inputs[gate.name][1:], kinds[gate.name]
        waiting.update(tree.under(*spares))
        # The spares of a gate inside a spare are that gate's own affair.
        own = reached(spares, lambda n: tree.inputs.get(n, ())[: 1 if n in kinds else None])
        for event in (events[name] for name in sorted(own) if name in events):
            if event.rate and kind == "hsp" and event.dormancy not in (None, 1):
                events[event.name], differing[event.name] = replace(event, dormancy=1.0), gate
            elif event.rate and kind == "csp" and event.dormancy != 0:
                differing[event.name] = gate
    if differing:
        message = Message(
            "assumed",
            "the dorm of these spares is not what their csp or hsp gate says, so the higher rate "
            "is used: {names}. A missing dorm is 1.",
            names=some_of(differing),
        )
        problems.append(Problem(next(iter(differing.values())).location, message, "warning"))
    kept = {n: e if n in waiting else replace(e, dormancy=None) for n, e in events.items()}
    return replace(project, events=FrozenMap(kept))


def _event(words: list[_Word], at: Location) -> Event:
    name = words[0].text
    if len(words) % 3 != 1 or set(words[2::3]) != {_EQUALS}:
        raise _StatementError(
            Message(
                "syntax",
                "event {name} is not a list of key=value. Check it, and its semicolon.",
                name=name,
            )
        )
    values: dict[str, float] = {}
    for key, value in zip((word.text.lower() for word in words[1::3]), words[3::3], strict=True):
        if key in values:
            raise _StatementError(
                Message(
                    "duplicate-name", "event {name} has {key} twice. Keep one.", name=name, key=key
                )
            )
        try:
            values[key] = parse_number(value.text)
        except NumberError as error:
            raise _StatementError(
                error.message.after(
                    Text("event {name} has {key}={text}", name=name, key=key, text=value.text)
                )
            ) from None
        if key not in (*_LAWS, "dorm") and values[key] != _NEUTRAL.get(key):
            raise _StatementError(
                Message(
                    "unsupported",
                    "event {name} has {key}={text}, which ssakit does not compute. Give only a "
                    "rate as lambda, or the probability at the mission time as prob.",
                    name=name,
                    key=key,
                    text=value.text,
                )
            )
    if all(key in values for key in _LAWS):
        raise _StatementError(
            Message(
                "conflict",
                "event {name} has both lambda and prob, on which tools differ. Keep one.",
                name=name,
            )
        )
    return Event(
        name=name,
        rate=values.get("lambda"),
        probability=values.get("prob"),
        dormancy=values.get("dorm"),
        location=at,
    )
