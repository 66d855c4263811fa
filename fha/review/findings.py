"""What a rule reports."""

from dataclasses import dataclass
from enum import StrEnum

from fha.model.acceptance import Acceptance
from fta.foundation.text import Text

MOST_FINDINGS_EACH = 200
"""Of one rule on one condition. One more finding then stands for all the rest."""


class Level(StrEnum):
    ERROR = "error"
    WARNING = "warning"
    NOTE = "note"

    @property
    def text(self) -> Text:
        return {
            Level.ERROR: Text("Error"),
            Level.WARNING: Text("Warning"),
            Level.NOTE: Text("Note"),
        }[self]

    @property
    def plural(self) -> Text:
        return {
            Level.ERROR: Text("Errors"),
            Level.WARNING: Text("Warnings"),
            Level.NOTE: Text("Notes"),
        }[self]


@dataclass(frozen=True, kw_only=True)
class Finding:
    """One place where a rule does not hold. An error fails the check."""

    rule: str
    level: Level
    condition: str | None
    subject: str = ""
    """What it is about besides a condition and events: an attribute, a function, an FMES line."""
    events: tuple[str, ...] = ()
    message: Text
    remedy: Text | None = None
    figure: float | None = None
    limit: float | None = None
    paragraph: str = ""
    acceptance: Acceptance | None = None
    advisory: bool = False
    """A warning that asks for a judgement, and so sets no limit when a value is searched for."""

    @property
    def rule_text(self) -> Text:
        """The rule's name, to which a translation adds its own words."""
        return Text(self.rule)

    @property
    def lasting_events(self) -> tuple[str, ...]:
        """Its events, but for a missed objective's leading cut set, which rates can change."""
        return () if self.rule == "probability" else self.events

    @property
    def key(self) -> tuple[str, str | None, str, tuple[str, ...]]:
        """What tells it from other findings, and stays the same when only numbers change."""
        return self.rule, self.condition, self.subject, self.lasting_events
