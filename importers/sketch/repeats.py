"""Shapes that may be one event under two wordings. Taken for two, it would count as redundancy."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from fha.model.doubts import Choice
from fha.model.project import Project
from fta.foundation.records import FrozenMap, given
from fta.foundation.text import Text
from fta.model.events import Event
from fta.model.formula import Reference
from fta.model.tree import Gate
from importers.answers import EXTRA, SAME, SEPARATE
from importers.reading import Reading
from importers.sketch.model import Shape
from importers.vocabulary.repetition import Wording, has_repeat_mark, wording_of

_MOST_ORIGINALS = 20
"""How many of the shapes with one wording each other one is compared with."""
_NOT_DATA = ("name", "label", "extra", "source", "kind")
_WITHOUT_NAMES = ("events", "gates", "diagrams", "conditions", "reading", "settled", "doubts")


class Drawn(NamedTuple):
    """An event or a gate of a drawing."""

    name: str
    shape: Shape
    text: str
    """What a reader sees of it, without its code."""
    coded: bool
    copies: int = 1


class _Seen(NamedTuple):
    drawn: Drawn
    wording: Wording


def with_repeats(drawn: Sequence[Drawn], project: Project, reading: Reading) -> Project:
    """The project in which each repeat stands for its original, with a doubt on each guess."""
    repeats = _Repeats(project, reading)
    paired = set()
    for first, second in _pairs(drawn):
        if repeats.judge(first, second):
            paired |= {first.drawn.name, second.drawn.name}
    for item in drawn:
        is_alone = item.copies == 1 and item.name not in paired and item.name in project.events
        if is_alone and has_repeat_mark(item.text):
            reading.doubt(
                item.shape.location,
                Text(
                    "{title} is marked as standing elsewhere too, but no other shape has its text.",
                    title=item.shape.title,
                ),
                Choice(item.text, EXTRA, Text("it stands only here")),
                advice=Text("If it is a repeat, give it exactly the text of the other shape."),
            )
    return repeats.project


def _pairs(drawn: Sequence[Drawn]) -> Iterator[tuple[_Seen, _Seen]]:
    """Those with the same words, and those whose codes differ only by a mark."""
    alike: dict[tuple[str, ...], dict[str, _Seen]] = defaultdict(dict)
    for item in drawn:
        texts = [item.text, item.name, f"{item.name} {item.text}"] if item.coded else [item.text]
        for wording in map(wording_of, texts):
            if wording.stem:
                alike[tuple(map(_unpadded, wording.stem))].setdefault(
                    item.name, _Seen(item, wording)
                )
    for group in alike.values():
        by_asides: dict[tuple[str, ...], list[_Seen]] = defaultdict(list)
        for seen in sorted(group.values(), key=lambda seen: seen.wording.is_marked):
            by_asides[seen.wording.asides].append(seen)
        for seen in group.values():
            for asides in dict.fromkeys([seen.wording.asides, ()]):
                others = by_asides[asides][:_MOST_ORIGINALS]
                yield from ((o, seen) for o in others if o is not seen and _may_be_one(o, seen))


def _unpadded(text: str) -> str:
    """E05 as E5."""
    return re.sub(r"(?<![\d.])0+(?=\d)", "", text)


def _may_be_one(first: _Seen, second: _Seen) -> bool:
    one, other = first.wording, second.wording
    if _unpadded(first.drawn.name) == _unpadded(second.drawn.name):
        return True
    if first.drawn.coded and second.drawn.coded and not (one.is_marked or other.is_marked):
        return False  # Two codes are how an author says that like failures are two.
    if one.asides == other.asides:
        return True
    return not (one.asides and other.asides) and not (one.is_told_apart or other.is_told_apart)


class _Repeats:
    def __init__(self, project: Project, reading: Reading) -> None:
        self.project = project
        self._written = project
        self._reading = reading
        self._judged: set[str] = set()

    def judge(self, first: _Seen, second: _Seen) -> bool:
        """Whether the two may be one. Each copy is judged once."""
        events = self._written.events

        def likeness_to_a_copy(seen: _Seen) -> tuple[bool, bool, bool, bool]:
            event, wording = events.get(seen.drawn.name), seen.wording
            has_none = event is not None and not _data(event)
            return event is not None, has_none, wording.is_marked, bool(wording.asides)

        kept, repeat = sorted((first, second), key=likeness_to_a_copy)
        original, copy = kept.drawn, repeat.drawn
        if copy.name in self._under(original.name):
            return False
        if copy.name not in events:
            return repeat.wording.is_marked and self._doubt_continuation(copy, original)
        if copy.name in self._judged or (original.name in self._judged and original.name in events):
            return True
        self._judged.add(copy.name)
        joinable = self._can_join(copy.name, original.name)
        is_marked = kept.wording.is_marked or repeat.wording.is_marked
        presumed = joinable and is_marked and not self._side_by_side(copy.name, original.name)
        seen = Text(
            "{title} and {other_title} may be one failure that is drawn twice.",
            title=copy.shape.title,
            other_title=original.shape.title,
        )
        key = " / ".join(d.name if d.coded else d.text for d in (copy, original))
        choices = [Choice(key, SEPARATE, Text("they are two"))]
        advice: Text | None = Text("If they are one, give both one text and one figure.")
        if joinable:
            choices, advice = [Choice(key, SAME, Text("they are one")), *choices], None
        seen += Text("For now they count as one.") if presumed else None
        answer = self._reading.doubt(copy.shape.location, seen, *choices, advice=advice)
        if answer == SAME or (presumed and not answer):
            self._join(copy, original)
        return True

    def _doubt_continuation(self, part: Drawn, whole: Drawn) -> bool:
        """A gate that is marked as going on from another may hold the rest of its inputs."""
        gates = self._written.gates
        if part.name not in gates or whole.name not in gates or part.name in self._judged:
            return False
        below = self._under(part.name)
        if whole.name in below or below == self._under(whole.name):
            return False
        self._judged.add(part.name)
        self._reading.doubt(
            part.shape.location,
            Text(
                "{title} and {other_title} may be parts of one gate, and only one of them counts "
                "in each place.",
                title=part.shape.title,
                other_title=whole.shape.title,
            ),
            Choice(f"{part.name} / {whole.name}", SEPARATE, Text("they are two")),
            advice=Text("If they are, draw all the inputs under one gate."),
        )
        return True

    def _side_by_side(self, *names: str) -> bool:
        """As inputs of one OR, two events give a higher figure than one."""
        both, gates = {*map(Reference, names)}, self._written.gates.values()
        return any(both <= {*part.inputs} for gate in gates for part in gate.logic.operations())

    def _under(self, name: str) -> set[str]:
        project, found, pending = self.project, set[str](), [name]
        for item in pending:
            if item in project.gates:
                below = {*project.gates[item].logic.names()} - found
                found |= below
                pending += below
        return found

    def _can_join(self, copy: str, original: str) -> bool:
        """Whether nothing that is said of the copy would be lost, but for a gate's typed figure."""
        project = self._written
        own = _data(project.events[copy])
        if original in project.events:
            agrees = not own or own == _data(project.events[original])
        else:
            agrees = own.keys() <= {"rate", "probability"}
        others = (str(value) for key, value in given(project).items() if key not in _WITHOUT_NAMES)
        return agrees and not any(repr(copy) in text for text in others)

    def _join(self, copy: Drawn, original: Drawn) -> None:
        project = self.project
        alias = Gate(name=copy.name, logic=Reference(original.name), location=copy.shape.location)
        events = {name: event for name, event in project.events.items() if name != copy.name}
        gates = FrozenMap({**project.gates, copy.name: alias})
        self.project = replace(project, events=FrozenMap(events), gates=gates)


def _data(event: Event) -> dict[str, object]:
    return {key: value for key, value in given(event).items() if key not in _NOT_DATA}
