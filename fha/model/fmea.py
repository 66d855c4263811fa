"""The rows of a failure modes and effects analysis, and the references of its summary."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Annotated, Literal

from fha.model.severity import Severity
from fta.foundation.problems import Message, Problem
from fta.foundation.records import EMPTY, NON_NEGATIVE, POSITIVE, PROBABILITY, Prose, Record
from fta.foundation.text import Text
from fta.model.flight import Flight


@dataclass(frozen=True, kw_only=True)
class FailureMode(Record):
    """One row of an FMEA. Rows with the same ``effect`` make one line of the FMES."""

    NOUN = Text("FMEA row")

    name: str
    item: str = ""
    mode: Prose = ""
    rate: Annotated[float | None, NON_NEGATIVE] = None
    """Per hour, of one item: in this mode, or in all its modes where ``share`` is given."""
    share: Annotated[float, PROBABILITY] = 1.0
    quantity: Annotated[float, POSITIVE] = 1.0
    phase: tuple[str, ...] = ()
    effect: str = ""
    severity: Severity | None = None
    detection: Prose = ""
    check_interval: Annotated[Literal["life"] | float | None, POSITIVE] = None
    """Where the mode is latent. The event that the row feeds takes the longest of its rows."""
    remarks: Prose = ""
    source: Prose = ""
    extra: Mapping[str, str] = EMPTY
    """The user's own columns, carried through to the report."""

    def check_against(self, flight: Flight) -> Iterator[Problem]:
        """The faults that show only beside the flight."""
        if self.check_interval == "life" and flight.life_hours is None:
            message = Message(
                "missing-value",
                "{title} is latent for the aircraft's life, which is not given. Give the flight "
                "its life_hours.",
                title=self.title,
            )
            yield Problem(self.at("check_interval"), message)

    @property
    def mode_rate(self) -> float | None:
        """What the row adds to its FMES line."""
        return None if self.rate is None else self.rate * self.share * self.quantity


@dataclass(frozen=True, kw_only=True)
class FmesEntry(Record):
    """Gives an effect a reference. With a ``rate``, it can stand without any FMEA row."""

    NOUN = Text("FMES line")
    SHORT_FORM = "effect"

    name: str
    effect: str = ""
    rate: Annotated[float | None, NON_NEGATIVE] = None
    severity: Severity | None = None
    detection: Prose = ""
