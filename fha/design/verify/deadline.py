"""The limits of the second route."""

import math
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from fta.foundation.text import Text


class TooLargeError(Exception):
    """The second route cannot finish within its limits."""


class NotModelledError(Exception):
    """The project has something that the second route has no meaning for."""

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.remark = Text("The second route does not model {name}.", name=name)


class Deadline:
    """A limit on processor time, so that a busy computer confirms as much as an idle one."""

    def __init__(self, seconds: float = math.inf) -> None:
        self._end = time.process_time() + seconds

    def check(self) -> None:
        if time.process_time() > self._end:
            raise TooLargeError

    @contextmanager
    def enforced(self) -> Iterator[None]:
        """Check at every call, for a library that has no limit. Windows has no alarm signal."""

        def watch(_frame: object, event: str, _argument: object) -> None:
            if event == "call":
                self.check()

        previous = sys.getprofile()
        sys.setprofile(watch)
        try:
            yield
        except RecursionError:
            raise TooLargeError from None
        finally:
            sys.setprofile(previous)
