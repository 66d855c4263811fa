"""What a verification found."""

from dataclasses import dataclass
from enum import StrEnum

from fha.model.project import Project
from fta.foundation.text import Text

TOLERANCE = 1e-9


class Agreement(StrEnum):
    CONFIRMED = "confirmed"
    DISAGREES = "disagrees"
    NOT_CONFIRMED = "not-confirmed"


@dataclass(frozen=True)
class Confirmation:
    """One result of a top or a condition, as reported and as recomputed."""

    subject: str
    quantity: str
    agreement: Agreement
    reported: float | str | None = None
    recomputed: float | str | None = None
    remark: Text | None = None


@dataclass(frozen=True)
class Verification:
    project: Project
    confirmations: tuple[Confirmation, ...]
    notes: tuple[Text, ...]

    def count(self, agreement: Agreement) -> int:
        return sum(entry.agreement is agreement for entry in self.confirmations)

    @property
    def agrees(self) -> bool:
        """Nothing disagrees. Some results may still have been too large to confirm."""
        return self.count(Agreement.DISAGREES) == 0


def close(reported: float, recomputed: float, slack: float = 0.0) -> bool:
    return abs(reported - recomputed) <= TOLERANCE * abs(recomputed) + slack


def no_lower(reported: float, recomputed: float) -> bool:
    return reported >= recomputed * (1 - TOLERANCE)
