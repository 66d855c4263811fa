"""What the texts of a project imply and its logic does not have, in any format.

Only a redundancy can be undone by a wait or by a shared part, so only the events of one are judged.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from fha.model.doubts import Choice
from fha.model.project import Project
from fta.foundation.problems import Location
from fta.foundation.spelling import caseless
from fta.foundation.text import Text
from fta.foundation.wording import quoted
from fta.model.blocks.diagram import BlockDiagram
from fta.model.events import Event
from fta.model.formula import Operator, Reference
from fta.model.tree import Gate
from importers.answers import EXTRA
from importers.reading import Reading
from importers.vocabulary import roles
from importers.vocabulary.wording import plain_words, speaks_of_common_cause

_LONGEST_KEY = 120
_WORD = re.compile(r"\w(?:[\w.-]*\w)?")
_LEFT_OR_LATENT = re.compile(r"[(\[]l[)\]]")
_RIGHT = re.compile(r"[(\[]r[)\]]|\b(?:right|rh)\b")
_ONE_ITEM = re.compile(r"(?<![\w./-])(?:\d\b(?![./-])|left\b|right\b|лев|прав)")

_Reason = tuple[Text, Text]
_WAITS = (
    Text("implies a failure that shows only when the item is needed, and has no check interval."),
    Text("If the failure is latent, give its event a check_interval, such as τ = 500 h."),
)
_TIED = (
    Text("speaks of a common cause, which the figures do not take in."),
    Text("If there is one, give it as an event or under common_causes, and reword this text."),
)
_NOT_SPARE = (
    Text("implies that one item cannot do the work alone, where the logic has a redundancy."),
    Text("If it matters, put it into the logic, and take it out of this text."),
)
_ALIASED = (
    Text("names one item, but a YAML alias gives it to several events, which fail apart."),
    Text("If they are one failure, use one name. If not, give each a label of its own."),
)


class _Said(NamedTuple):
    text: str
    location: Location
    about: str = ""
    """The event, gate or diagram that has it."""


def doubt_implications(project: Project, reading: Reading) -> None:
    """A text that was doubted or settled for another reason is not asked about again."""
    known = {*map(caseless, (*project.settled, *reading.answers.applied))}
    known |= {caseless(doubt.subject) for doubt in (*reading.doubts, *project.doubts)}
    judge = _Judge(project)
    for said, (predicate, advice) in judge.findings():
        key = " ".join(said.text.split())[:_LONGEST_KEY].strip()
        if not any(caseless(key) in other for other in known):
            known.add(caseless(key))
            subject = Text("the text {text}", text=quoted(said.text))
            seen = Text("{subject} {predicate}", subject=subject, predicate=predicate)
            choice = Choice(key, EXTRA, Text("it is only a remark"))
            reading.doubt(said.location, seen, choice, advice=advice)
    for event in judge.stray_intervals():
        if caseless(key := f"{event.name} / unused") not in known:
            reading.doubt(
                event.location,
                Text(
                    "{title} has a check interval, but no failure data, and nothing uses it. The "
                    "interval may be meant for an event with another name.",
                    title=event.title,
                ),
                Choice(key, EXTRA, Text("it is no part of the logic")),
                advice=Text("Spell its name as the logic does."),
            )


def _attributes(event: Event) -> set[tuple[str, str]]:
    return {(key, value) for key, values in event.attributes.items() for value in values}


class _Judge:
    def __init__(self, project: Project) -> None:
        self._project = project

    def findings(self) -> Iterator[tuple[_Said, _Reason]]:
        for said in self._texts():
            if reason := self._reason(said):
                yield said, reason
        labels: dict[tuple[str, Location], list[str]] = defaultdict(list)
        for event in self._project.events.values():
            at = event.at("label")
            if at.column and at.file.endswith((".yaml", ".yml")):
                labels[event.label, at].append(event.name)
        for (label, at), names in labels.items():
            is_one = len(names) > 1 and _ONE_ITEM.search(plain_words(label))
            if is_one and self._redundant.issuperset(names):
                yield _Said(label, at), _ALIASED

    def stray_intervals(self) -> Iterator[Event]:
        project = self._project
        for event in project.events.values():
            data = (event.rate_per_hour, event.phase_rates, event.weibull, event.data_from)
            if event.check_interval is None or any(data) or self._uses[event.name]:
                continue
            monitors = (other.monitor for other in project.events.values())
            if event.name not in (*monitors, *project.tops, *project.condition_tops()):
                yield event

    def _texts(self) -> Iterator[_Said]:
        project = self._project
        elements: list[Event | Gate | BlockDiagram] = [*project.events.values()]
        elements += (*project.gates.values(), *project.diagrams.values())
        for each in elements:
            if text := each.label or (each.name if " " in each.name else ""):
                yield _Said(text, each.at("label"), each.name)
            if isinstance(each, Event) and each.assumption:
                yield _Said(each.assumption, each.at("assumption"), each.name)
        yield from (_Said(text, project.at("assumptions")) for text in project.assumptions)
        yield _Said(project.description, project.at("description"))

    def _reason(self, said: _Said) -> _Reason | None:
        words, project = plain_words(said.text), self._project
        is_marked = _LEFT_OR_LATENT.search(words) and not self._has_a_right_side
        if (is_marked or roles.WAITING.search(words)) and self._lacks_an_interval(said):
            return _WAITS
        if roles.speaks_of_a_tie(words) and self._lacks_a_common_cause(said):
            return _TIED
        is_partial = said.about in project.events and roles.PART_OF_THE_WORK.search(words)
        is_whole = said.about not in project.events and roles.ALL_NEEDED.search(words)
        if said.about and (is_partial or is_whole) and self._events_of(said):
            return _NOT_SPARE
        return None

    def _lacks_an_interval(self, said: _Said) -> bool:
        events = self._events_of(said)
        is_modelled = any(e.check_interval is not None or e.dormancy is not None for e in events)
        is_given = len(events) > 1 and any(e.probability is not None for e in events)
        return any(e.arises_over_time for e in events) and not (is_modelled or is_given)

    def _lacks_a_common_cause(self, said: _Said) -> bool:
        project, events = self._project, self._events_of(said)
        grouped = {name for group in project.common_causes.values() for name in group.members}
        is_modelled = any(self._uses[e.name] > 1 or e.name in grouped for e in events)
        others = (e for e in project.events.values() if e.name != said.about and self._uses[e.name])
        is_named = any(speaks_of_common_cause(f"{e.name} {e.label}") for e in others)
        struck = {name for scenario in project.scenarios.values() for name in scenario.events}
        # The rule on independence judges an attribute that two events share.
        held = Counter(pair for event in project.events.values() for pair in _attributes(event))
        is_reviewed = any(
            e.name in struck or any(held[pair] > 1 for pair in _attributes(e)) for e in events
        )
        return bool(events) and not (is_modelled or is_named or is_reviewed)

    def _events_of(self, said: _Said) -> list[Event]:
        """The failures in a redundancy that it belongs to or names, or else all of them."""
        project = self._project
        named = [w for w in _WORD.findall(said.text) if len(w) > 1 and w in self._uses]
        names = self._under([said.about] if said.about else named) or self._redundant
        events = (project.events.get(name) for name in sorted(names & self._redundant))
        return [event for event in events if event and event.is_failure]

    def _inputs(self, name: str) -> tuple[str, ...]:
        project = self._project
        if name in project.gates:
            return tuple(project.gates[name].logic.names())
        if diagram := project.diagrams.get(name):
            text = " ".join((diagram.blocks, *diagram.links, *diagram.places.values()))
            found = re.findall(r'"([^"]+)"|(\w(?:[\w.-]*\w)?)', text)
            return tuple(dict.fromkeys(in_quotes or bare for in_quotes, bare in found))
        return ()

    def _under(self, names: list[str]) -> set[str]:
        found, pending = set(names), list(names)
        for name in pending:
            below = set(self._inputs(name)) - found
            found |= below
            pending += below
        return found

    @cached_property
    def _uses(self) -> Counter[str]:
        project = self._project
        parts = (part for gate in project.gates.values() for part in gate.logic.walk())
        uses = Counter(part.name for part in parts if isinstance(part, Reference))
        return uses + Counter(name for each in project.diagrams for name in self._inputs(each))

    @cached_property
    def _redundant(self) -> set[str]:
        """All that stands under anything but an OR."""
        project = self._project
        parts = (part for gate in project.gates.values() for part in gate.logic.operations())
        names = [n for part in parts if part.operator is not Operator.OR for n in part.names()]
        return self._under([*names, *project.diagrams])

    @cached_property
    def _has_a_right_side(self) -> bool:
        return any(_RIGHT.search(plain_words(said.text)) for said in self._texts())
