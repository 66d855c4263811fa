"""What the user says a column's title, a sheet's name or a severity in a table means."""

from collections.abc import Iterator, Mapping

from fha.model.severity import Severity
from fta.foundation.problems import NOWHERE, Message, Problem
from fta.foundation.spelling import did_you_mean
from fta.foundation.text import Text
from importers.tables.sections import (
    EXTRA,
    SKIP,
    Section,
    all_sections,
    section_called,
    squeezed,
)
from importers.tables.titles import MAPPED, Meaning, meanings
from importers.vocabulary.units import NO_UNIT, split_unit


def _key(text: str) -> str:
    return squeezed(text) or text.strip()


class UserMapping:
    """The pairs of ``--map``. What a pair is about shows in its right-hand side."""

    def __init__(self, pairs: Mapping[str, str]) -> None:
        self._pairs = {_key(theirs): (theirs, ours.strip()) for theirs, ours in pairs.items()}
        self._used: set[str] = set()

    def _target(self, text: str) -> str:
        return self._pairs.get(_key(text), ("", ""))[1] if self._pairs else ""

    def column(self, title: str, section: Section) -> Meaning | None:
        """The column's key. A unit beside the key wins over one in the title."""
        target = self._target(title)
        if squeezed(target) == EXTRA:
            meaning = Meaning(MAPPED, (EXTRA, title))
        elif target and (known := meanings(target, section, True)):
            meaning = known[0]._replace(rank=MAPPED)
            if meaning.unit == NO_UNIT and section.quantity(meaning.path):
                meaning = meaning._replace(unit=split_unit(title)[1])
        else:
            return None
        self._used.add(_key(title))
        return meaning

    def skips(self, *names: str) -> bool:
        """Whether the sheet with one of these names is to be left out."""
        skipped = {_key(name) for name in names if squeezed(self._target(name)) == SKIP}
        self._used |= skipped
        return bool(skipped)

    def section(self, *names: str) -> Section | None:
        """What the sheet with one of these names holds."""
        for name in names:
            if (target := self._target(name)) and (section := section_called(target)):
                self._used.add(_key(name))
                return section
        return None

    def severity(self, text: str) -> Severity | None:
        if (target := self._target(text)) and (severity := Severity.named(target)):
            self._used.add(_key(text))
            return severity
        return None

    def unknown_targets(self) -> Iterator[Problem]:
        known = all_sections().values()
        for theirs, ours in self._pairs.values():
            if not (
                squeezed(ours) == SKIP
                or Severity.named(ours)
                or section_called(ours)
                or any(meanings(ours, section, True) for section in known)
            ):
                keys = {path[0] for section in known for path in section.keys.values()}
                remedy = did_you_mean(ours, [*keys, *Severity, *all_sections(), SKIP]) or (
                    Text(
                        "Give a key such as rate, a severity, a section such as events, extra or "
                        "skip."
                    )
                )
                yield Problem(
                    NOWHERE,
                    Message(
                        "bad-argument",
                        'in --map "{theirs}={ours}", {ours} is unknown.',
                        theirs=theirs,
                        ours=ours,
                    )
                    + remedy,
                )

    def unused(self) -> Iterator[Problem]:
        """A scale of severities may well list a class that no row has."""
        for key, (theirs, ours) in self._pairs.items():
            if key not in self._used and not Severity.named(ours):
                message = Message(
                    "left-out",
                    '--map "{theirs}={ours}" matches no column or sheet. Check its spelling.',
                    theirs=theirs,
                    ours=ours,
                )
                yield Problem(NOWHERE, message, "warning")
