"""What a reader could not account for. While a doubt stands, the project does not pass."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Annotated, NamedTuple, Self

from fta.foundation.problems import Location, Message, Problem
from fta.foundation.records import Mark, Record
from fta.foundation.text import Text
from fta.foundation.wording import some_texts

_PLAIN_WORDS = re.compile(r"[^\W\d_][\w ]*")
_MOST_PLACES = 4


class Choice(NamedTuple):
    """A line of the ``reading`` section that settles a doubt, and when it is the right one."""

    theirs: str
    ours: str
    case: Text
    """A clause that follows "If": ``it is only a remark``."""

    @property
    def line(self) -> str:
        """What to paste into a project file."""
        return f"reading: {{{_in_yaml(self.theirs)}: {_in_yaml(self.ours)}}}"

    def as_text(self) -> Text:
        return Text("If {case}, add the line {line}", case=self.case, line=self.line)


def _in_yaml(text: str) -> str:
    if _PLAIN_WORDS.fullmatch(text) and text.casefold() != "null":
        return text
    return json.dumps(text, ensure_ascii=False)


@dataclass(frozen=True, kw_only=True)
class Doubt(Record):
    """Something in a file that could bear on a result, and was not understood.

    A saved project keeps only ``text``, since the thing itself is not in that file.
    """

    NOUN = Text("doubt")
    SHORT_FORM = "text"

    text: str
    """Its place and what it might mean, in English."""
    seen: Annotated[Text | None, Mark.DERIVED] = field(default=None, compare=False)
    advice: Annotated[Text | None, Mark.DERIVED] = field(default=None, compare=False)
    choices: Annotated[tuple[Choice, ...], Mark.DERIVED] = field(default=(), compare=False)

    @classmethod
    def about(
        cls, location: Location, seen: Text, advice: Text | None, choices: Sequence[Choice]
    ) -> Self:
        # A saved project does not depend on the folder that it was read from.
        place = location._replace(file=re.split(r"[\\/]", location.file)[-1])
        text = " ".join(f"{place}: {seen}".split())
        return cls(text=text, seen=seen, advice=advice, choices=tuple(choices), location=location)

    @property
    def subject(self) -> str:
        """What a ``reading`` line calls the thing, or else its place."""
        return self.choices[0].theirs if self.choices else self.text.partition(": ")[0]

    @property
    def what(self) -> Text:
        """What was seen, and what it might mean."""
        return self.seen or Text(
            "this project was saved while a doubt stood: {text}", text=self.text
        )

    @property
    def message(self) -> Text:
        """The same after its place."""
        place = self.location.as_text()
        return Text("{event}: {text}", event=place, text=self.what) if place else self.what

    @property
    def remedy(self) -> Text:
        if self.seen is None:
            return Text("Put right what it names, if need be, and then delete it from the doubts.")
        sentences = [self.advice] if self.advice else []
        sentences += (Text("{choice}.", choice=choice) for choice in self.choices)
        if self.choices:
            theirs, ours, _ = self.choices[-1]
            sentences.append(
                Text(
                    "Such a line goes in a project file. In a Settings sheet, put "
                    '"Reading: {theirs}" beside "{ours}"; for one run, give --map.',
                    theirs=theirs,
                    ours=ours,
                )
            )
        return sum(sentences[1:], sentences[0])

    @property
    def problem(self) -> Problem:
        """The warning that every command gives as it reads the files."""
        message = Message("unread-input", "{one} {other}", one=self.what, other=self.remedy)
        return Problem(self.location, message, "warning")


def doubt_notes(doubts: Sequence[Doubt]) -> tuple[Text, ...]:
    """What stands beside every figure."""
    if not doubts:
        return ()
    places = dict.fromkeys(doubt.location.as_text() or doubt.text for doubt in doubts)
    note = Text(
        "The figures may be wrong, and the project cannot pass: some of the input was not "
        "understood (unread-input). See {places}.",
        places=some_texts(places, _MOST_PLACES),
    )
    return (note,)
