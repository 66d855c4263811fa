"""One line on a terminal that shows what long work is under way."""

import shutil
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from fta.foundation.progress import listening
from fta.foundation.text import Text
from ssakit.cli import console

_QUIET_SECONDS = 1.0
_SECONDS_BETWEEN = 0.2


class _Line:
    def __init__(self) -> None:
        self._started = time.monotonic()
        self._due = self._started + _QUIET_SECONDS
        self._width = 0
        self._language = console.language()

    def show(self, state: Text | None) -> None:
        now = time.monotonic()
        if state and now >= self._due:
            self._due = now + _SECONDS_BETWEEN
            line = Text("{seconds} s  {state}", seconds=round(now - self._started), state=state)
            text = "".join(filter(str.isprintable, self._language(line)))
            self._write(text[: shutil.get_terminal_size().columns - 1])
        elif not state and self._width:
            self._write("")

    def _write(self, text: str) -> None:
        # Spaces wipe the last line, as old Windows consoles know no escape codes.
        sys.stderr.write(f"\r{' ' * self._width}\r{text}")
        sys.stderr.flush()
        self._width = len(text)


@contextmanager
def progress_line() -> Iterator[None]:
    """Show the progress of the work inside, if standard error is a terminal."""
    if not sys.stderr.isatty():
        yield
        return
    line = _Line()
    try:
        with listening(line.show):
            yield
    finally:
        line.show(None)
