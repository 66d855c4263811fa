"""Results go to standard output, and warnings to standard error."""

import errno
import io
import json
import os
import shutil
import sys
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, TextIO

from fta.foundation.problems import NOWHERE, InputError, Problem
from reports.language import ENGLISH, Language

if TYPE_CHECKING:
    from reports.table import Table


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
            message = f"the results cannot be written: {error.strerror}. Send them elsewhere."
            raise InputError(Problem(NOWHERE, message)) from None


def show(text: str) -> None:
    _print(text, sys.stdout)


def show_json(data: object) -> None:
    """JSON in ASCII, which reads the same under every code page."""
    show(json.dumps(data, indent=2, allow_nan=False))


def _width() -> int:
    return shutil.get_terminal_size((120, 24)).columns


def show_tables(tables: Iterable["Table"], language: Language = ENGLISH) -> None:
    from reports.terminal import render_table

    for table in tables:
        if table.says_something:
            show(render_table(table, _width(), language))


def show_notes(notes: Sequence[str]) -> None:
    from reports.terminal import render_note

    if notes:
        show("\n".join(render_note(note, _width()) for note in notes) + "\n")


def show_problems(problems: Iterable[Problem | str]) -> None:
    for problem in problems:
        from reports.terminal import printable

        _print(printable(str(problem)), sys.stderr)
