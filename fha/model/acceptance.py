"""Findings that the project accepts, each with its written justification."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated

from fta.foundation.problems import Message, Problem
from fta.foundation.records import NON_NEGATIVE, Prose, Record
from fta.foundation.text import Text

RULE_NAMES = (
    "probability",
    "own-objective",
    "missing-analysis",
    "single-failure",
    "latent-probability",
    "residual-risk",
    "limit-latency",
    "latent-pair",
    "fault-tolerance",
    "footing",
    "unchecked-failure",
    "unchecked-monitor",
    "fixed-probability",
    "inhibit-condition",
    "favourable-assumption",
    "order-factor",
    "class-total",
    "dal",
    "independence",
    "scenario",
    "fmes-coverage",
    "classification",
    "uncovered-function",
    "missing-phase",
    "missing-effect",
    "duplicate-condition",
    "unlinked-condition",
    "incomplete-check",
)
"""What a finding's ``rule`` can be, and so what a project can accept."""


@dataclass(frozen=True, kw_only=True)
class Acceptance(Record):
    """Covers the findings of one rule that name some of these events, and no others."""

    NOUN = Text("accepted finding")

    name: str
    rule: str
    condition: str = ""
    """Left out, it covers every condition."""
    subject: str = ""
    events: tuple[str, ...] = ()
    figure: Annotated[float | None, NON_NEGATIVE] = None
    """The figure that was accepted. A worse one is not covered."""
    limit: Annotated[float | None, NON_NEGATIVE] = None
    """The limit that it was accepted against. Another class or basis may set a stricter one."""
    justification: Prose

    def check(self) -> Iterator[Problem]:
        if not self.justification:
            message = Message(
                "missing-value",
                "{title} has no justification. Write why the finding is acceptable.",
                title=self.title,
            )
            yield Problem(self.at("justification"), message)
