"""Results go to standard output, and warnings to standard error."""

import errno
import io
import json
import os
import shutil
import sys
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TYPE_CHECKING, Any, TextIO

from fta.foundation.problems import NOWHERE, InputError, InputWarning, Message, Problem
from fta.foundation.text import Text
from reports.language import ENGLISH, Language

if TYPE_CHECKING:
    from reports.table import Table


_language: ContextVar[Language] = ContextVar("language", default=ENGLISH)


@contextmanager
def speaking(chosen: Language) -> Iterator[None]:
    """Show everything inside in this language."""
    token = _language.set(chosen)
    try:
        yield
    finally:
        _language.reset(token)


def language() -> Language:
    return _language.get()


def prepare_streams() -> None:
    """A console that lacks a letter shows its escape instead of failing."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def _print(text: str, stream: TextIO) -> None:
    """If the reader has gone, the command still ends with its own status."""
    try:
        print(text, file=stream, flush=True)
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        # Windows reports a closed pipe as an invalid argument.
        if stream is sys.stdout and error.errno not in (errno.EPIPE, errno.EINVAL):
            message = Message(
                "cannot-write",
                "the results cannot be written: {strerror}. Send them elsewhere.",
                strerror=error.strerror,
            )
            raise InputError(Problem(NOWHERE, message)) from None


def show(text: Text | str) -> None:
    _print(language()(text), sys.stdout)


def show_json(data: object) -> None:
    """JSON in ASCII, which reads the same under every code page."""
    show(json.dumps(data, indent=2, allow_nan=False))


def _width() -> int:
    return shutil.get_terminal_size((120, 24)).columns


def show_tables(tables: Iterable["Table"]) -> None:
    from reports.terminal import render_table

    for table in tables:
        if table.says_something:
            show(render_table(table, _width(), language()))


def show_notes(notes: Sequence[Text | str]) -> None:
    from reports.terminal import render_note

    if notes:
        show("\n".join(render_note(language()(note), _width()) for note in notes) + "\n")


def show_problems(problems: Iterable[Problem]) -> None:
    """An error or a warning ends in its code, and in its column where that is known."""
    for problem in problems:
        from reports.terminal import printable

        text = problem.as_text()
        if problem.level != "note":
            # A cell's place names its column already.
            column = None if problem.location.place else problem.location.column
            marks = (problem.code, Text("column {number}", number=column))
            text = Text("{problem} [{marks}]", problem=text, marks=marks if column else marks[0])
        _print(printable(language()(text)), sys.stderr)


@contextmanager
def showing_warnings() -> Iterator[None]:
    """Show each ``InputWarning`` of the scripts' functions as the problem that it stands for."""
    with warnings.catch_warnings(action="always", category=InputWarning):
        usual = warnings.showwarning

        def show_warning(message: Warning | str, *rest: Any, **named: Any) -> None:
            if isinstance(message, InputWarning) and message.problem:
                show_problems([message.problem])
            else:
                usual(message, *rest, **named)

        warnings.showwarning = show_warning
        yield
