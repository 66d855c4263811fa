"""What the user says a column's title, a sheet's name or a severity in a table means."""

from collections.abc import Iterator

from fha.model.severity import Severity
from fta.foundation.problems import Message, Problem
from fta.foundation.spelling import did_you_mean
from fta.foundation.text import Text
from importers.answers import FOR_DRAWINGS, Answer, Answers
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
    """The pairs of ``reading`` and ``--map``. What one is about shows in its right-hand side."""

    def __init__(self, answers: Answers) -> None:
        self._answers = answers
        self._pairs = {_key(a.theirs): a for a in answers if squeezed(a.ours) not in FOR_DRAWINGS}

    def _target(self, text: str) -> str:
        return self._pairs.get(_key(text), Answer("", "")).ours if self._pairs else ""

    def _use(self, text: str) -> None:
        self._answers.use(self._pairs[_key(text)].theirs)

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
        self._use(title)
        return meaning

    def skips(self, *names: str) -> bool:
        """Whether the sheet with one of these names is to be left out."""
        skipped = [name for name in names if squeezed(self._target(name)) == SKIP]
        for name in skipped:
            self._use(name)
        return bool(skipped)

    def section(self, *names: str) -> Section | None:
        """What the sheet with one of these names holds."""
        for name in names:
            if (target := self._target(name)) and (section := section_called(target)):
                self._use(name)
                return section
        return None

    def severity(self, text: str) -> Severity | None:
        if (target := self._target(text)) and (severity := Severity.named(target)):
            self._use(text)
            return severity
        return None

    def unknown_targets(self) -> Iterator[Problem]:
        known = all_sections().values()
        for pair in self._pairs.values():
            ours = pair.ours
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
                message = Message(
                    "bad-argument", "in {pair}, {ours} is unknown.", pair=pair, ours=ours
                )
                yield Problem(pair.location, message + remedy)
