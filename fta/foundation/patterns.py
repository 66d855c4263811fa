"""Regular expressions that cost nothing at start-up."""

import re
from typing import Any, cast


class _Deferred:
    def __init__(self, source: str, flags: int) -> None:
        self.pattern, self._flags = source, flags

    def __getattr__(self, name: str) -> Any:
        found = getattr(re.compile(self.pattern, self._flags), name)
        setattr(self, name, found)
        return found


def pattern(source: str, flags: int = 0) -> re.Pattern[str]:
    """As ``re.compile``, but compiled when one of its methods is first called."""
    return cast(re.Pattern[str], _Deferred(source, flags))
