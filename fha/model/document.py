"""How the report is issued: its number, its signatories, its template and its own text."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple

from fta.foundation.problems import Message, Problem
from fta.foundation.records import EMPTY, Prose, Record
from fta.foundation.text import Text

Chapter = Literal[
    "system",
    "basis",
    "fha",
    "compliance",
    "conditions",
    "trees",
    "latent",
    "common-causes",
    "levels",
    "fmes",
    "findings",
    "rams",
    "data",
    "method",
    "conclusion",
    "sheets",
]
Study = Literal["budget", "dispatch", "verify"]
"""A design tool whose results a report can include."""


@dataclass(frozen=True, kw_only=True)
class Revision(Record):
    """One line of the revision history."""

    NOUN = Text("revision")
    SHORT_FORM = "description"

    name: str
    date: str = ""
    description: Prose = ""
    author: Prose = ""


@dataclass(frozen=True, kw_only=True)
class Passage(Record):
    """The user's own text and pictures, under the title ``name``."""

    NOUN = Text("passage")
    SHORT_FORM = "text"

    name: str
    text: Prose = ""
    pictures: Mapping[str, str] = EMPTY
    """The caption of each file."""
    chapter: Chapter = "system"
    """It ends this chapter."""

    def check(self) -> Iterator[Problem]:
        if not (self.text or self.pictures):
            message = Message(
                "missing-value", "{title} is empty. Give it text or pictures.", title=self.title
            )
            yield Problem(self.location, message)


@dataclass(frozen=True, kw_only=True)
class Document(Record):
    """Document control. Nothing here bears on a figure, a verdict or a finding."""

    NOUN = Text("document")

    number: str = ""
    kind: Literal["fha", "pssa", "ssa"] = "ssa"
    date: str = ""
    """Of issue. Without it, the day on which the report is written."""
    organisation: Prose = ""
    logo: str = ""
    marking: str = ""
    template: str = ""
    frame: Literal["none", "eskd"] = "none"
    signatories: Mapping[str, str] = EMPTY
    """Who signs, by role."""
    history: Mapping[str, Revision] = EMPTY
    references: Mapping[str, str] = EMPTY
    """The title of each document, by its number."""
    abbreviations: Mapping[str, str] = EMPTY
    chapters: tuple[Chapter, ...] = ()
    """Without a choice, all that suit the kind."""
    include: tuple[Study, ...] = ()
    passages: Mapping[str, Passage] = EMPTY


NO_DOCUMENT = Document()


class Attachment(NamedTuple):
    """A file that a document names: its template, its logo or a picture."""

    path: str
    data: bytes
