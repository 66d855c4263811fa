"""The evidence that closes an assumption or a claim of independence."""

from collections.abc import Iterator
from dataclasses import dataclass

from fta.foundation.problems import Message, Problem
from fta.foundation.records import Prose, Record
from fta.foundation.text import Text


@dataclass(frozen=True, kw_only=True)
class Closure(Record):
    """It answers no finding: only an acceptance does that."""

    NOUN = Text("closure")

    name: str
    assumption: str = ""
    """Its whole text, so that an assumption which is reworded is open again."""
    claim: str = ""
    """The gate whose inputs are independent."""
    inputs: tuple[str, ...] = ()
    """Those that the evidence covers. If they are given, the claim opens when it gains another."""
    evidence: Prose

    def check(self) -> Iterator[Problem]:
        if bool(self.assumption) == bool(self.claim):
            message = Message(
                "conflict" if self.claim else "missing-value",
                "{title} must name either an assumption or a claim.",
                title=self.title,
            )
            yield Problem(self.location, message)
        if not self.evidence:
            message = Message(
                "missing-value",
                "{title} has no evidence. Name the report or the test that closes it.",
                title=self.title,
            )
            yield Problem(self.at("evidence"), message)
