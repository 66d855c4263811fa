"""Tells whoever listens what long work is under way."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from fta.foundation.text import Text

Listener = Callable[[Text | None], None]

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    """Send ``listener`` each state of the work inside. None means that none goes on."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


@contextmanager
def working_on(subject: Text | str) -> Iterator[None]:
    """Put ``subject`` before each state of the work inside, and wipe the last one afterwards."""
    outer, heard = _listener.get(), False
    if outer is None:
        yield
        return

    def listener(state: Text | None) -> None:
        nonlocal heard
        heard = True
        outer(Text("{event}: {text}", event=subject, text=state) if state else None)

    try:
        with listening(listener):
            yield
    finally:
        if heard:
            outer(None)


def report(state: Text | None) -> None:
    if listener := _listener.get():
        listener(state)
