"""Tells whoever listens what long work is under way."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Listener = Callable[[str], None]

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    """Send ``listener`` each state of the work inside. An empty one means that none goes on."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


@contextmanager
def working_on(subject: str) -> Iterator[None]:
    """Put ``subject`` before each state of the work inside, and wipe the last one afterwards."""
    outer, heard = _listener.get(), False
    if outer is None:
        yield
        return

    def listener(state: str) -> None:
        nonlocal heard
        heard = True
        outer(f"{subject}: {state}" if state else "")

    try:
        with listening(listener):
            yield
    finally:
        if heard:
            outer("")


def report(state: str) -> None:
    if listener := _listener.get():
        listener(state)
