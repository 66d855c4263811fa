"""Zonal and particular-risk scenarios."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from fta.foundation.problems import Message, Problem
from fta.foundation.records import EMPTY, Prose, Record
from fta.foundation.text import Text


@dataclass(frozen=True, kw_only=True)
class Scenario(Record):
    """One cause that fails the named events, and every event with one of these attributes."""

    NOUN = Text("scenario")
    SHORT_FORM = "events"

    name: str
    label: Prose = ""
    events: tuple[str, ...] = ()
    attributes: Mapping[str, tuple[str, ...]] = EMPTY

    def check(self) -> Iterator[Problem]:
        if not self.events and not any(self.attributes.values()):
            yield Problem(
                self.location,
                Message(
                    "missing-value",
                    "{title} fails nothing. Give it events, or attributes such as {{zone: wheel "
                    "well}}.",
                    title=self.title,
                ),
            )
