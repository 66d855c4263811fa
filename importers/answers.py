"""What the user has said about their files: the ``reading`` section, and ``--map``."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from fha.model.severity import Severity
from fta.foundation.problems import NOWHERE, Location, Message, Problem
from fta.foundation.records import FrozenMap
from fta.foundation.spelling import caseless
from fta.foundation.text import Text

EXTRA, SKIP = "extra", "skip"
SAME, SEPARATE, NEGATION = "same", "separate", "not"
FOR_DRAWINGS = (SAME, SEPARATE, NEGATION)
"""The answers that mean nothing in a table."""


class Answer(NamedTuple):
    """One pair. A pair of ``--map`` has no location."""

    theirs: str
    ours: str
    location: Location = NOWHERE

    def as_text(self) -> Text:
        if self.location == NOWHERE:
            return Text('--map "{theirs}={ours}"', theirs=self.theirs, ours=self.ours)
        return Text('the reading "{theirs}: {ours}"', theirs=self.theirs, ours=self.ours)


class Answers:
    """The pairs of all the files of one load. ``--map`` wins over a file."""

    def __init__(self, mapping: Mapping[str, str]) -> None:
        self._given = {caseless(t): Answer(t, o.strip()) for t, o in mapping.items()}
        self._stated: dict[str, Answer] = {}
        self._used: set[str] = set()

    def __iter__(self) -> Iterator[Answer]:
        return iter((self._stated | self._given).values())

    def add(self, lines: Iterable[Answer], problems: list[Problem]) -> None:
        """Take in the lines of a file's ``reading`` section."""
        for line in lines:
            first = self._stated.setdefault(caseless(line.theirs), line)
            if caseless(first.ours) != caseless(line.ours):
                message = Message(
                    "conflict",
                    "{line} contradicts {other} at {location}. Keep one of them.",
                    line=line,
                    other=first,
                    location=first.location,
                )
                problems.append(Problem(line.location, message))

    def about(self, theirs: str) -> str:
        """What the user says that this stands for, or nothing. Case and spacing do not count."""
        key = caseless(theirs)
        answer = self._given.get(key) or self._stated.get(key)
        return answer.ours if answer else ""

    def use(self, theirs: str) -> None:
        """Record that the pair with this left-hand side has been applied."""
        self._used.add(caseless(theirs))

    @property
    def stated(self) -> Mapping[str, str]:
        """The ``reading`` sections, joined."""
        return FrozenMap({line.theirs: line.ours for line in self._stated.values()})

    @property
    def applied(self) -> Mapping[str, str]:
        return FrozenMap({a.theirs: a.ours for a in self if caseless(a.theirs) in self._used})

    def unused(self, settled: Iterable[str]) -> Iterator[Problem]:
        """A warning for each pair that does nothing, and did nothing before the project was saved.

        A scale of severities may well list a class that no row has.
        """
        earlier = set(map(caseless, settled))
        for answer in self:
            key = caseless(answer.theirs)
            served = key in self._used or (key in earlier and key not in self._given)
            if not served and not Severity.named(answer.ours):
                message = Message(
                    "left-out",
                    "{pair} matches no column or sheet, and settles no doubt. Check its spelling.",
                    pair=answer,
                )
                yield Problem(answer.location, message, "warning")
