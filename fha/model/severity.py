"""The classes of failure conditions."""

import tomllib
from collections.abc import Iterable
from enum import StrEnum
from functools import cache
from pathlib import Path

from fta.foundation.spelling import folded
from fta.foundation.text import Text


class Severity(StrEnum):
    """From worst to least. ``Severity(name)`` also takes the names in severity_names.toml."""

    CATASTROPHIC = "catastrophic"
    HAZARDOUS = "hazardous"
    MAJOR = "major"
    MINOR = "minor"
    NONE = "none"

    @classmethod
    def _missing_(cls, value: object) -> "Severity | None":
        return _other_names().get(_folded(str(value)))

    @classmethod
    def named(cls, name: str) -> "Severity | None":
        """The class of this name, if there is one."""
        return cls._missing_(name)

    def at_least(self, other: "Severity") -> bool:
        """Whether this class is ``other`` or a worse one."""
        return _RANKS[self] <= _RANKS[other]

    @staticmethod
    def worst(classes: Iterable["Severity"]) -> "Severity":
        return min(classes, key=_RANKS.__getitem__)

    @property
    def text(self) -> Text:
        return {
            Severity.CATASTROPHIC: Text("Catastrophic"),
            Severity.HAZARDOUS: Text("Hazardous"),
            Severity.MAJOR: Text("Major"),
            Severity.MINOR: Text("Minor"),
            Severity.NONE: Text("No safety effect"),
        }[self]


_RANKS = {severity: rank for rank, severity in enumerate(Severity)}


def _folded(name: str) -> str:
    return folded(name.replace("-", " "))


@cache
def _other_names() -> dict[str, Severity]:
    path = Path(__file__).with_name("severity_names.toml")
    names = tomllib.loads(path.read_text(encoding="utf-8"))
    return {_folded(name): Severity(key) for key in names for name in (key, *names[key])}
