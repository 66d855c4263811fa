"""The pieces of hardware and software that events belong to."""

from collections.abc import Mapping
from dataclasses import dataclass

from fha.model.dal import Dal
from fha.model.severity import Severity
from fta.foundation.records import EMPTY, Prose, Record
from fta.foundation.text import Text


@dataclass(frozen=True, kw_only=True)
class Item(Record):
    """What holds for all the events that name this item."""

    NOUN = Text("item")
    SHORT_FORM = "dal"

    name: str
    label: Prose = ""
    dal: Dal | None = None
    """The assurance level that it is developed to."""
    severity: Severity | None = None
    """The worst effect of its development errors alone, where no tree shows that."""
    exclusive_modes: bool = False
    """At most one of its failures is present at a time."""
    attributes: Mapping[str, tuple[str, ...]] = EMPTY
    """Added to those of each of its events."""
