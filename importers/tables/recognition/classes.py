"""The severity class that a cell names."""

import re
from functools import lru_cache

from fha.model.severity import Severity
from importers.tables.sections import squeezed

NUMERAL = re.compile(
    r"(?i)(?:cat(?:egory)?\.?|class|level|категория|класс)? ?(?:\d|[ivx]{1,3}|[a-e])"
)


@lru_cache(maxsize=256)
def named_severity(text: str) -> Severity | None:
    """The class that a cell names, perhaps twice or beside its number: ``II (Hazardous)``."""
    for parts in ([text], re.split(r"[()\[\]:=,\n]|\s[-–—/]\s|(?<=[\dIV])[-–.]", text)):
        named = [part.strip() for part in parts if part.strip()]
        words = [part for part in named if not NUMERAL.fullmatch(part)]
        if len(words) < len(named) and "cat" in map(squeezed, words):
            return None  # Beside a number, that is short for category.
        try:
            (only,) = {Severity(word) for word in words}
        except ValueError:
            continue
        return only
    return None
