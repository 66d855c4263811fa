"""Room for recursion as deep as a diagram has variables.

BDD operations recurse once for each variable, and a large tree has more variables than the usual
stack has room for. Such work runs on a thread with a large stack.

Invariant: the caller waits for that thread, and gets its result or its exception as if from a
plain call.
"""

import sys
import threading
from collections.abc import Callable
from contextvars import copy_context
from typing import TypeVar

from fta.engine import is_compiled
from fta.engine.effort import Effort

T = TypeVar("T")

_STACK_BYTES = 255 * 2**20  # Windows allows just under 256 MiB.
_SHALLOW = 1200 if is_compiled() else 200
_starting = threading.Lock()


def with_deep_stack(levels: int, effort: Effort, work: Callable[[], T]) -> T:
    """Run ``work``, which may recurse through ``levels`` variables, on a stack that holds it."""
    if levels <= _SHALLOW:
        return work()
    results: list[T] = []
    errors: list[BaseException] = []

    def run() -> None:
        try:
            results.append(work())
        except BaseException as error:
            errors.append(error)

    thread = threading.Thread(target=copy_context().run, args=[run], daemon=True)
    with _starting:
        sys.setrecursionlimit(max(sys.getrecursionlimit(), 4 * levels + 1000))
        usual = threading.stack_size(_STACK_BYTES)
        try:
            thread.start()
        finally:
            threading.stack_size(usual)
    try:
        while thread.is_alive():
            thread.join(0.1)  # An endless wait would not hear Ctrl-C on Windows.
    except BaseException:
        effort.stop()
        raise
    if errors:
        raise errors.pop()
    return results[0]
