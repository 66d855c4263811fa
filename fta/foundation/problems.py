"""Faults in a user's input, each with its place and remedy, kept apart from our own bugs."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple, Self

from fta.foundation.codes import Code
from fta.foundation.text import Text


class Location(NamedTuple):
    """A file, and in it a line or another place such as ``Events!B4``.

    ``column`` counts from 1: the characters of a line of text, or the cells of a row.
    """

    file: str = ""
    line: int | None = None
    place: Text | str = ""
    column: int | None = None

    def as_text(self) -> Text | str:
        start = ":".join(str(part) for part in (self.file, self.line) if part)
        if start and self.place:
            return Text("{file}:{place}", file=start, place=self.place)
        return start or self.place

    def __str__(self) -> str:
        return str(self.as_text())


NOWHERE = Location()


class Message(Text):
    """The words of a problem, with the code of its kind. Words may change, and codes never do."""

    __slots__ = ("code",)

    def __init__(self, code: Code, template: str, /, **values: object) -> None:
        super().__init__(template, **values)
        self.code = code

    def of(self, subject: Text | str) -> Self:
        """The whole sentence, where this one goes on from its subject: ``has no rate``."""
        return self.inside(Text("{subject} {predicate}", subject=subject, predicate=self))

    def under(self, heading: Text | str) -> Self:
        """This message after a heading and a colon."""
        return self.inside(Text("{event}: {text}", event=heading, text=self))

    def after(self, clause: Text) -> Self:
        """The whole sentence, where this one is its last clause: ``which is not a number``."""
        return self.inside(Text("{clause}, {rest}", clause=clause, rest=self))


class MessageError(ValueError):
    """A fault that is found where its place is not known. The catcher makes a problem of it."""

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message


@dataclass(frozen=True)
class Problem:
    """One fault. An error stops the work; a warning and a note do not."""

    location: Location
    text: Message
    level: Literal["error", "warning", "note"] = "error"

    @property
    def code(self) -> Code:
        return self.text.code

    @property
    def message(self) -> str:
        """The text in English."""
        return str(self.text)

    def as_text(self) -> Text:
        """With its place and, unless it is an error, its level."""
        text = self.text
        if self.level != "error":
            text = text.under(Text("warning") if self.level == "warning" else Text("note"))
        return text.under(place) if (place := self.location.as_text()) else text

    def __str__(self) -> str:
        return str(self.as_text())

    def __repr__(self) -> str:
        return f"<Problem {self.code}: {self}>"


class InputError(Exception):
    """The input cannot be used. ``problems`` holds every error that was found."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class InputWarning(UserWarning):
    """What a command would print as a warning: something was assumed, skipped or left out."""

    problem: Problem | None = None

    @classmethod
    def of(cls, problem: Problem) -> Self:
        warning = cls(str(replace(problem, level="error")))  # Its class says that it is a warning.
        warning.problem = problem
        return warning


class LimitError(InputError):
    """The input is valid, but asks for more than a stated limit allows."""


def in_file_order(problems: Iterable[Problem]) -> tuple[Problem, ...]:
    """Sort by file and line, dropping repeats."""
    return tuple(
        sorted(dict.fromkeys(problems), key=lambda p: (p.location.file, p.location.line or 0))
    )


def has_errors(problems: Iterable[Problem]) -> bool:
    return any(problem.level == "error" for problem in problems)


def raise_errors(problems: Iterable[Problem]) -> None:
    """Raise all the errors among ``problems`` at once, if there are any."""
    errors = in_file_order(problem for problem in problems if problem.level == "error")
    if errors:
        raise InputError(*errors)
