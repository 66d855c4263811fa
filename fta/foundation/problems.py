"""Faults in a user's input, each with its place and remedy, kept apart from our own bugs."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple


class Location(NamedTuple):
    """A file, and in it a line or another place such as ``Events!B4``."""

    file: str = ""
    line: int | None = None
    place: str = ""

    def __str__(self) -> str:
        return ":".join(str(part) for part in self if part)


NOWHERE = Location()


@dataclass(frozen=True)
class Problem:
    """One fault. An error stops the work; a warning and a note do not."""

    location: Location
    message: str
    level: Literal["error", "warning", "note"] = "error"

    def __str__(self) -> str:
        level = "" if self.level == "error" else self.level
        return ": ".join(part for part in (str(self.location), level, self.message) if part)


class InputError(Exception):
    """The input cannot be used. ``problems`` holds every error that was found."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class InputWarning(UserWarning):
    """What a command would print as a warning: something was assumed, skipped or left out."""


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
