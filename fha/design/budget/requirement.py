"""One derived safety requirement."""

from dataclasses import dataclass

from fta.foundation.text import Text


@dataclass(frozen=True)
class Requirement:
    """One thing that the budgets rest on.

    ``kind`` is gate, rate, probability, frequency, wear, life, model, interval, exposure,
    coverage, common-cause, independence, level, condition, house, order, dormancy, dependence or
    flight.
    """

    kind: str
    subject: str
    text: Text
    conditions: tuple[str, ...]
    limit: float | None = None
    aspect: str = ""
    """What tells it from others of its kind on the same subject."""

    @property
    def key(self) -> str:
        """Such as ``rate:PUMP``. It depends on no figure, no order and no other requirement."""
        return ":".join(filter(None, (self.kind, self.subject, self.aspect)))
