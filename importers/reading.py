"""What every importer is given: the files, the user's settings and a place for problems."""

import hashlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from fha.model.doubts import Choice, Doubt
from fha.model.project import InputFile, Project
from fha.serialization.binding import Binder
from fha.serialization.nodes import Node
from fta.foundation.problems import InputError, LimitError, Location, Message, Problem
from fta.foundation.records import EMPTY
from fta.foundation.spelling import caseless
from fta.foundation.text import Text
from importers.answers import EXTRA, SKIP, Answers
from importers.decoding import decode

MAX_FILE_BYTES = 200 * 2**20
STAND_IN = "stand-in"
"""Among an event's ``key_locations``, it marks a box that may be another file's gate."""


@dataclass(frozen=True, kw_only=True)
class Settings:
    """What the user said about how to read the files."""

    hours: float | None = None
    encoding: str | None = None
    mapping: Mapping[str, str] = EMPTY
    """What a column's title, a sheet's name or a severity in the user's tables stands for."""


class Source:
    """One input file."""

    def __init__(self, path: Path, data: bytes, reading: "Reading") -> None:
        self.path = path
        self.data = data
        self._reading = reading

    def at(
        self, line: int | None = None, place: Text | str = "", column: int | None = None
    ) -> Location:
        return Location(str(self.path), line, place, column)

    @cached_property
    def text(self) -> str:
        reading = self._reading
        return decode(self.data, str(self.path), reading.settings.encoding, reading.problems)

    @cached_property
    def preview(self) -> str:
        """The text for telling the format: empty for a binary file, and never a complaint."""
        try:
            text = decode(self.data, "", self._reading.settings.encoding, [])
        except InputError:
            return self.data.decode("latin-1") if b"\0" not in self.data else ""
        return "" if "\0" in text else text


@dataclass
class Reading:
    """The state of one load. An importer records each problem here and goes on where it can."""

    settings: Settings
    problems: list[Problem] = field(default_factory=list)
    unreadable: set[str] = field(default_factory=set)
    """Names whose definition has an error, so that their uses raise no second one."""
    is_whole: bool = True
    """False once a whole file or sheet is lost to an error, and with it names that nobody knows."""
    clues: list[Problem] = field(default_factory=list)
    """Warnings to show even if the load fails, because they may explain its errors."""
    inputs: list[InputFile] = field(default_factory=list)
    flight_hours: float = 1.0
    """The mission time for foreign formats, from the settings or the files read so far."""
    doubts: list[Doubt] = field(default_factory=list)
    reviews: list[Callable[[Project], Project]] = field(default_factory=list)
    """What can be judged only beside all the files. Each gets the project before validation."""

    @cached_property
    def answers(self) -> Answers:
        """``--map``, and the ``reading`` sections of all the files."""
        return Answers(self.settings.mapping)

    def doubt(
        self, location: Location, seen: Text, *choices: Choice, advice: Text | None = None
    ) -> str:
        """Record something that could bear on a result, unless the user has settled it.

        ``seen`` says what it is and might mean, and ``advice`` how to mend the file. Returns the
        ``ours`` of the choice that the user has made, or else nothing. ``extra`` and ``skip``
        stand for each other.
        """
        for choice in choices:
            both = {caseless(self.answers.about(choice.theirs)), caseless(choice.ours)}
            if len(both) == 1 or both == {EXTRA, SKIP}:
                self.answers.use(choice.theirs)
                return choice.ours
        self.doubts.append(Doubt.about(location, seen, advice, choices))
        return ""

    def open(self, path: Path) -> Source:
        """Read a file, and record it as an input of the project."""
        location = Location(str(path))
        try:
            if path.is_dir():
                raise InputError(
                    Problem(
                        location, Message("bad-file", "this is a folder. Name the files in it.")
                    )
                )
            with path.open("rb") as file:
                data = file.read(MAX_FILE_BYTES + 1)
        except OSError as error:
            message = Message(
                "bad-file",
                "the file cannot be read: {strerror}. Check the path.",
                strerror=error.strerror,
            )
            raise InputError(Problem(location, message)) from None
        if len(data) > MAX_FILE_BYTES:
            message = Message(
                "over-limit",
                "the file is over the limit of {most} MB. Split it.",
                most=MAX_FILE_BYTES >> 20,
            )
            raise LimitError(Problem(location, message))
        self.inputs.append(InputFile(str(path), hashlib.sha256(data).hexdigest()))
        return Source(path, data, self)

    def bind(self, document: Node) -> Project:
        """The part of a project that a document in the project format describes."""
        binder = Binder(self.problems)
        part = binder.bind(Project, document)
        self.unreadable |= binder.unreadable
        return part or Project()
