"""A column of a table, and the key that it gives."""

from typing import NamedTuple

from importers.tables.sections import EXTRA, KeyPath
from importers.vocabulary.units import NO_UNIT, Unit


class Column(NamedTuple):
    """A column, and the key that it gives. One that we do not know is an entry of ``extra``."""

    title: str
    path: KeyPath
    unit: Unit = NO_UNIT
    stated: bool = False
    """The user said what it is, by a mapping or a title such as ``Extra: Owner``."""
    rival_of: str = ""
    """The key that it could also have been, had another column not got it."""
    tied: bool = False
    shapes: bool = False
    """It gave a tree its shape, and is kept as the user's own besides."""

    @property
    def key(self) -> str:
        return ": ".join(self.path)

    @property
    def is_extra(self) -> bool:
        return self.path[0] == EXTRA and len(self.path) > 1
