"""Judges what a reader found beside the logic and the data: a remark, or a doubt?

The judgement waits until all the files are joined, since another file may give the interval that
a label speaks of, or the event that a note names.
"""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from enum import Enum, auto
from functools import cached_property
from typing import NamedTuple

from fha.model.doubts import Choice
from fha.model.project import Project
from fha.serialization.binding import TRUTH
from fta.foundation.problems import Location
from fta.foundation.records import Interval, keys_of
from fta.foundation.spelling import caseless, did_you_mean
from fta.foundation.text import Text
from fta.model.events import Event
from fta.model.formula import Reference
from importers.answers import EXTRA
from importers.reading import Reading
from importers.vocabulary import hints, wording
from importers.vocabulary.quantities import bare_number
from importers.vocabulary.repetition import has_repeat_mark

_LONGEST_KEY = 120
_LONGEST_FLAG = 4
_SHORTEST_INTERVAL = 10
"""A smaller number that stands alone in a label is taken to number the equipment."""
_WORD = re.compile(r"\w(?:[\w./-]*\w)?")
_LIKE_A_COUNT = re.compile(r"\b[XХxх]\d+\b")
_MOST_WORDS_IN_A_NAME = 8
_EVENT_KEYS = [key for key in keys_of(Event) if key not in ("name", "label", "extra", "source")]


class Kind(Enum):
    """Where a text stands, which decides how much it takes to make it a doubt."""

    LABEL = auto()
    """What describes an event."""
    POSTSCRIPT = auto()
    """What follows the data in an event's shape."""
    ABOVE = auto()
    """What describes a gate, or a group of shapes."""
    BOTH = auto()
    """What describes an AND gate."""
    PROSE = auto()
    """An event's label in a format that has keys for its data."""
    NAME = auto()
    """An event's name in such a format."""
    HEADING = auto()
    """A gate's label in such a format."""
    COMMENT = auto()
    """In the text of a file, where it may as well explain the format."""
    STATEMENT = auto()
    """Among the assumptions or in the description, which the report shows."""
    PROPERTY = auto()
    EXTRA = auto()
    """A property that its author has set apart from the data."""
    MARK = auto()
    """On a connector or among the shapes, where even a number or a letter means something."""
    NOTE = auto()
    PAGE = auto()
    """In a part of a drawing that has connectors, and is left out."""
    LEGEND = auto()


class Remark(NamedTuple):
    """Text that plays no part in the figures."""

    location: Location
    title: Text
    """The thing that has the text, as a message names it."""
    kind: Kind
    lines: tuple[str, ...]
    key: str = ""
    """What a ``reading`` line calls it, if not by its text. A property goes by its name."""
    about: tuple[str, ...] = ()
    """The events or gates that it belongs to."""
    can_be_read: bool = False
    """A ``reading`` line can make this property a key of its events."""


def key_of(lines: Sequence[str]) -> str:
    """A text as a ``reading`` line names it."""
    return " ".join(" ".join(lines).split())[:_LONGEST_KEY].strip()


def record_doubts(remarks: Iterable[Remark], project: Project, reading: Reading) -> None:
    """One doubt for each key, however often it stands."""
    judge = _Judge(project)
    by_key: dict[str, list[Remark]] = defaultdict(list)
    for remark in remarks:
        by_key[remark.key or key_of(remark.lines)].append(remark)
    for key, alike in by_key.items():
        reasons = ((remark, judge.reason(remark)) for remark in alike)
        first, reason = next(((remark, why) for remark, why in reasons if why), (alike[0], None))
        if reason is None:
            continue
        choices = [Choice(key, EXTRA, Text("it is only a remark"))]
        if all(map(judge.may_be_an_interval, alike)):
            choices.insert(0, Choice(key, "check interval", Text("it is the time between checks")))
        seen = Text("{subject} {predicate}", subject=first.title, predicate=reason[0])
        reading.doubt(first.location, seen, *choices, advice=reason[1])


_Reason = tuple[Text, Text]
_AS_DATA = Text("If it matters, give it as data of its event, and take it out of this text.")
_AS_LOGIC = Text("If it matters, put it into the logic, and take it out of this text.")
_LATENT = (
    Text("speaks of a latent failure or of checks, and no check interval goes with it."),
    Text("If the failure is latent, give its event a check_interval, such as τ = 500 h."),
)
_FIGURE = Text("holds a number that is not used. It may be a rate, a time or a factor."), _AS_DATA
_FLAG = Text("is a flag or a code that is not used. It may mark a latent failure."), _AS_DATA
_KEY = Text("looks like a key of an event, but is not read as one."), _AS_DATA
_COUNT = (
    Text("may stand for several like items, and only one is counted."),
    Text("If it does, give each item an event of its own."),
)
_COMMON_CAUSE = (
    Text("speaks of a common cause, which the figures do not take in."),
    Text("If there is one, give it as an event or under common_causes, and reword this text."),
)
_UNFINISHED = Text("says that the logic or its data may not be complete."), _AS_LOGIC
_SCALE = (
    Text("may give the unit of the numbers, which are read as they stand."),
    Text("Write the unit after each number, as in λ = 2 FPMH."),
)
_LINK = Text("names events or gates, and may say something of the logic."), _AS_LOGIC
_LOGIC = Text("may be a vote, a negation or a mark of repetition, and is not used."), _AS_LOGIC


class _Judge:
    def __init__(self, project: Project) -> None:
        self._project = project

    def reason(self, remark: Remark) -> _Reason | None:
        """Why it could bear on a result, and what to do about it."""
        if remark.kind in (Kind.PROPERTY, Kind.EXTRA):
            return self._of_a_property(remark)
        text = _LIKE_A_COUNT.sub(self._unless_a_code, "\n".join(remark.lines))
        words = hints.PAPERWORK.sub("·", wording.plain_words(text))
        if not words:
            return None
        if remark.kind is Kind.NAME:
            return self._of_a_name(remark, words)
        if remark.kind in (Kind.COMMENT, Kind.STATEMENT):
            return self._of_a_comment(remark, words)
        if remark.kind in (Kind.LABEL, Kind.PROSE):
            return self._of_a_label(remark, words)
        if remark.kind is Kind.POSTSCRIPT:
            is_code = any(len(line.strip("()[] .")) <= _LONGEST_FLAG for line in remark.lines)
            is_new = not all(map(self._has_interval, self._events(remark.about)))
            return _FLAG if is_code and is_new else None
        if remark.kind in (Kind.ABOVE, Kind.BOTH, Kind.HEADING):
            return self._of_a_gate(remark, words)
        named = self._names_in(remark.lines)
        events = self._events([*remark.about, *named])
        if remark.kind is Kind.LEGEND and not named:
            # It may give a colour its meaning, and colours are not read.
            lacks_one = not any(map(self._has_interval, self._project.events.values()))
            unknown_time = self._has_new_time(words, self._project.events.values())
            return _LATENT if _of_latency(words) and (lacks_one or unknown_time) else None
        return self._of_a_note(remark, words, events, named)

    def _unless_a_code(self, match: re.Match[str]) -> str:
        """Among events named X1, X2 and so on, X2 does not mean two of a kind."""
        is_code = all(name in self._project.events for name in (match[0], f"{match[0][0]}1"))
        return "event" if is_code else match[0]

    def _of_a_name(self, remark: Remark, words: str) -> _Reason | None:
        if not self._used.issuperset(remark.about):
            return _COMMON_CAUSE if wording.speaks_of_common_cause(words) else None
        events = self._events(remark.about)
        is_waiting = any(e.arises_over_time and not self._has_interval(e) for e in events)
        return _LATENT if is_waiting and wording.speaks_of_latency(words) else None

    def _of_a_comment(self, remark: Remark, words: str) -> _Reason | None:
        """One that is about no event in particular counts only if the project has no such thing."""
        is_comment, project = remark.kind is Kind.COMMENT, self._project
        named = self._names_in(remark.lines)
        own = self._events([*remark.about, *named])
        if remark.key and not own:  # A parameter may serve a calculation instead.
            return None
        events = [event for event in own or project.events.values() if event.is_failure]
        is_waiting = bool(events) and not any(map(self._has_interval, events))
        if is_waiting and _of_latency(words, in_a_name=not remark.key):
            return _LATENT
        is_dependent = (own or is_comment) and wording.speaks_of_common_cause(words)
        if is_dependent and events and not self._has_common_cause(events):
            return _COMMON_CAUSE
        if not is_comment:
            return None
        is_code = hints.KEY_AND_NUMBER.search(words) and "=" in words
        is_timed = is_waiting and (own or hints.FLIGHT.search(words))
        tests = (
            # A template says what to add.
            (hints.UNFINISHED.search(words.removeprefix("add ")), _UNFINISHED),
            (remark.about and _of_many(words), _COUNT),
            (is_code and words.endswith(";") and self._has_new_figure(words, events), _FIGURE),
            (named and "->" in words and words.endswith(";"), _LINK),
            (words.startswith(("|", "&")) and not self._used.issuperset(named), _LINK),
            (is_timed and self._has_new_time(words, events), _FIGURE),
            (_gives_a_unit(words, bool(remark.about)), _SCALE),
        )
        return next((reason for holds, reason in tests if holds), None)

    def _has_common_cause(self, events: Sequence[Event]) -> bool:
        """Whether a group, or an event that stands in several places, may be what is meant."""
        uses = Counter(
            part.name
            for gate in self._project.gates.values()
            for part in gate.logic.walk()
            if isinstance(part, Reference)
        )
        is_named = (wording.speaks_of_common_cause(f"{e.name} {e.label}") for e in events)
        is_shared = any(uses[event.name] > 1 for event in events)
        return bool(self._project.common_causes) or is_shared or any(is_named)

    def _of_a_label(self, remark: Remark, words: str) -> _Reason | None:
        events = self._events(remark.about)
        waiting = not all(map(self._has_interval, events))
        is_timed = (waiting or remark.kind is not Kind.PROSE) and (
            _of_latency(words) or any(hints.FOR_LIFE.search(n.casefold()) for n in remark.lines)
        )
        is_idle = waiting and hints.ON_DEMAND.search(words)
        if waiting and (is_timed or (is_idle and any(e.arises_over_time for e in events))):
            return _LATENT
        if remark.kind is Kind.PROSE:
            is_label = any(remark.lines == (event.label,) for event in events)
            return _COUNT if is_label and _of_many(words) else None
        alone = map(_number_on, remark.lines[1:])
        if (
            self._has_new_figure(words, events)
            or hints.KEY_AND_NUMBER.search(words)
            or ((waiting or is_timed) and self._has_new_time(words, events))
            or (waiting and any(_SHORTEST_INTERVAL <= number < 1e6 for number in alone))
        ):
            return _FIGURE
        return _COUNT if _of_many(words) else None

    def _of_a_gate(self, remark: Remark, words: str) -> _Reason | None:
        # "Goes unnoticed" describes an effect, where events have keys for their own latency.
        is_effect = remark.kind is Kind.HEADING and not (
            hints.DORMANT.search(words) or wording.speaks_of_checks(words, in_a_name=True)
        )
        if _of_latency(words) and not is_effect:
            events = self._events(remark.about)
            failures = [event for event in events if event.is_failure]
            if not any(map(self._has_interval, failures)):
                return _LATENT
            if remark.kind is not Kind.HEADING and self._has_new_time(words, events):
                return _FIGURE
        if remark.kind is Kind.HEADING:
            return None
        if hints.KEY_AND_NUMBER.search(words):
            return _FIGURE
        if _of_many(words):
            return _COUNT
        is_vote = hints.VOTE.search(words) or hints.EITHER.search(words)
        return _LOGIC if remark.kind is Kind.BOTH and is_vote else None

    def _of_a_note(
        self, remark: Remark, words: str, events: Sequence[Event], named: Sequence[str]
    ) -> _Reason | None:
        is_mark = remark.kind is Kind.MARK
        known = events or list(self._project.events.values())
        is_timed = _of_latency(words, in_a_name=not (is_mark or events))
        is_linked = wording.speaks_of_a_link(words)
        tests = (
            (is_timed and not (events and all(map(self._has_interval, events))), _LATENT),
            (wording.speaks_of_common_cause(words) or hints.SHARING.search(words), _COMMON_CAUSE),
            (hints.UNFINISHED.search(words), _UNFINISHED),
            (hints.SCALE.search(words), _SCALE),
            (self._has_new_figure(words, events) or self._has_new_time(words, known), _FIGURE),
            (hints.KEY_AND_NUMBER.search(words) or hints.SHARE.search(words), _FIGURE),
            (_of_many(words), _COUNT),
            (is_mark and (bare_number(words.rstrip(" %")) is not None or len(words) < 3), _FIGURE),
            (hints.VOTE.search(words) or (is_mark and hints.NEGATION.search(words)), _LOGIC),
            ((is_mark or remark.about) and has_repeat_mark(words), _LOGIC),
            (is_linked and (named or remark.about or is_mark), _LINK),
            (not self._used.issuperset(named), _LINK),
            (remark.kind is Kind.PAGE and not {*named}.isdisjoint(remark.lines), _LINK),
        )
        return next((reason for holds, reason in tests if holds), None)

    def _of_a_property(self, remark: Remark) -> _Reason | None:
        title = wording.plain_words(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", remark.key))
        value = wording.plain_words(" ".join(remark.lines))
        events = self._events(remark.about)
        waiting = not events or not all(map(self._has_interval, events))
        is_no = not TRUTH.get(value, True) or value in ("n", "none", "n/a", "-")
        is_titled = _of_latency(title, in_a_name=False) or bool(hints.INTERVAL.search(title))
        if hints.DETECTION.search(title) and not wording.speaks_of_latency(title):
            is_unclear = remark.kind is Kind.PROPERTY and not hints.AT_ONCE.search(value)
            is_late = is_no or is_unclear or _of_latency(value, in_a_name=False)
            return _LATENT if waiting and is_late else None
        if is_no and (is_titled or wording.speaks_of_common_cause(title)):
            return None
        others = {*self._names_in(remark.lines)} - {*remark.about}
        if hints.KNOWN_TITLE.fullmatch(title) and not is_titled:
            is_twin = remark.kind is Kind.PROPERTY and len(value) > 1 and others >= {*remark.lines}
            return _LATENT if waiting and _of_latency(value) else _LINK if is_twin else None
        number = bare_number(value.rstrip(" %"))
        is_new = number is not None and number not in self._numbers(events)
        is_new = is_new or self._has_new_figure(value, events) or self._has_new_time(value, events)
        tests: list[tuple[object, _Reason]] = [
            (waiting and (is_titled or _of_latency(value)) and not is_no, _LATENT),
            # Event lists give a probability that is worked out from the rate beside it.
            (is_new and (is_titled or (_is_a_key(title) and title != "probability")), _KEY),
            (is_new and wording.speaks_of_common_cause(f"{title} {value}"), _COMMON_CAUSE),
            (_of_many(f"{title} {value}") and number is not None, _COUNT),
            (hints.UNIT.fullmatch(title) and hints.SCALE.search(value), _SCALE),
        ]
        if remark.kind is Kind.PROPERTY:
            tests += (
                (wording.speaks_of_common_cause(f"{title} {value}"), _COMMON_CAUSE),
                (is_new, _FIGURE),
                (waiting and _of_latency(value, in_a_name=False), _LATENT),
                (value in TRUTH or (len(value) < 3 and number is None and value != "-"), _FLAG),
                (_of_many(value), _COUNT),
                (hints.VOTE.search(value) or has_repeat_mark(f"({title}) ({value})"), _LOGIC),
                (others, _LINK),
                (_is_a_key(title), _KEY),
            )
        return next((reason for holds, reason in tests if holds), None)

    def may_be_an_interval(self, remark: Remark) -> bool:
        """Whether reading the property as one would give a project that loads."""
        event = self._project.events.get(remark.about[0]) if len(remark.about) == 1 else None
        value = " ".join(remark.lines)
        if not (remark.can_be_read and event and event.key_locations.get("rate")):
            return False
        is_free = event.check_interval is None and not (event.exposure or event.phases)
        return is_free and value.isdecimal() and int(value[:9]) >= _SHORTEST_INTERVAL

    def _has_interval(self, event: Event) -> bool:
        """Whether the event says how long it stays failed, or has no need to."""
        is_modelled = bool(event.data_from) and event.data_from not in self._project.fmes
        return event.check_interval is not None or is_modelled or not event.is_failure

    def _numbers(self, events: Iterable[Event]) -> set[float]:
        """The figures that the project has already, which a text may well repeat."""
        flight = self._project.flight
        found: list[object] = [flight.length, flight.life_hours, flight.hours_per_year]
        for event in events:
            found += event.probability, event.check_interval, event.exposure, event.rate
            found += event.mtbf, event.fit, event.frequency
            found.append(event.weibull and event.weibull.replacement_interval)
        return {n.count if isinstance(n, Interval) else n for n in found if isinstance(n, float)}

    def _has_new_figure(self, words: str, events: Iterable[Event]) -> bool:
        figures = list(wording.small_numbers(words))
        known = self._numbers(events) if figures else ()
        return any(not any(math.isclose(n, own) for own in known) for n in figures)

    def _has_new_time(self, words: str, events: Iterable[Event]) -> bool:
        times = {number for number, _ in wording.times(words)}
        return bool(times) and not times <= self._numbers(events)

    def _events(self, names: Iterable[str]) -> list[Event]:
        """The events among these names, and under them."""
        project, seen = self._project, dict.fromkeys(names)
        if project.gates.keys().isdisjoint(seen):
            return list(filter(None, map(project.events.get, seen)))
        pending = list(seen)
        for name in pending:
            below = project.gates[name].logic.names() if name in project.gates else ()
            pending += (item for item in below if item not in seen)
            seen.update(dict.fromkeys(below))
        return [project.events[name] for name in seen if name in project.events]

    @cached_property
    def _used(self) -> set[str]:
        project = self._project
        used = {name for gate in project.gates.values() for name in gate.logic.names()}
        used |= {*project.gates, *project.diagrams, *project.tops, *project.condition_tops()}
        # Which blocks a diagram has is known only once it is spelt out.
        return used | {*project.events} if project.diagrams else used

    @cached_property
    def _by_words(self) -> dict[tuple[str, ...], str]:
        project = self._project
        names = (*project.events, *project.gates, *project.diagrams)
        return {_words_of(name): name for name in names}

    def _names_in(self, lines: Sequence[str]) -> list[str]:
        return list(dict.fromkeys(name for line in lines for name in self._names_on(line)))

    def _names_on(self, line: str) -> Iterator[str]:
        words = _WORD.findall(line)
        for start, first in enumerate(words):
            is_a_letter = len(first) == 1 and start and words[start - 1].casefold() in _LETTERED
            for size in range(1, _MOST_WORDS_IN_A_NAME + 1) if not is_a_letter else ():
                if name := self._by_words.get(_words_of(" ".join(words[start : start + size]))):
                    yield name


_LETTERED = ("issue", "rev", "revision", "draft", "annex", "appendix", "dal", "ред", "приложение")
"""After these, a letter is no event's name."""


def _words_of(text: str) -> tuple[str, ...]:
    """A name of one word keeps its case, or event A would be every "a"."""
    words = _WORD.findall(text)
    return tuple(words) if len(words) == 1 else tuple(map(caseless, words))


def _of_latency(words: str, in_a_name: bool = True) -> bool:
    return wording.speaks_of_latency(words) or wording.speaks_of_checks(words, in_a_name)


def _gives_a_unit(words: str, follows_an_event: bool) -> bool:
    """With a number of its own, it says the same in another unit."""
    is_about_data = follows_an_event or hints.DATA.search(words)
    return bool(is_about_data and hints.SCALE.search(words) and not re.search(r"\d", words))


def _of_many(words: str) -> bool:
    return any(count > 1 for count in wording.counts(words)) or bool(
        hints.ONE_OF_MANY.search(words)
    )


def _number_on(line: str) -> float:
    """The number that ends a line such as ``5000`` or ``Ti 5000``, unless it is for the record."""
    title, _, last = wording.plain_words(line).rpartition(" ")
    is_plain = len(title.split()) < 2 and not hints.KNOWN_TITLE.fullmatch(title.rstrip(":"))
    return (bare_number(last) or 0) if is_plain else 0


def _is_a_key(title: str) -> bool:
    key = title.replace(" ", "_")
    return key in _EVENT_KEYS or ("_" in key and did_you_mean(key, _EVENT_KEYS) is not None)
