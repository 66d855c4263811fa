"""The spread of an uncertain number."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from typing import Annotated

from fta.foundation.problems import Message, Problem
from fta.foundation.records import NON_NEGATIVE, POSITIVE, Range, Record
from fta.foundation.text import Text

Z_95 = 1.6448536269514722
"""The 95th percentile of the standard normal distribution: a lognormal's error factor is e^(Zσ)."""
_ONE_OR_MORE = Range(1, math.inf, Text("1 or more"))


class Distribution(StrEnum):
    LOGNORMAL = "lognormal"
    GAMMA = "gamma"
    BETA = "beta"
    UNIFORM = "uniform"


_KEYS = {
    Distribution.LOGNORMAL: ("error_factor",),
    Distribution.GAMMA: ("shape",),
    Distribution.BETA: ("shape",),
    Distribution.UNIFORM: ("low", "high"),
}


@dataclass(frozen=True, kw_only=True)
class Uncertainty(Record):
    """How a number spreads. The number itself is the mean, unless ``low`` and ``high`` say more."""

    NOUN = Text("uncertainty")
    SHORT_FORM = "error_factor"

    distribution: Distribution = Distribution.LOGNORMAL
    error_factor: Annotated[float | None, _ONE_OR_MORE] = None
    """The 95th percentile over the median."""
    shape: Annotated[float | None, POSITIVE] = None
    """The k of a gamma distribution, or the alpha of a beta one."""
    low: Annotated[float | None, NON_NEGATIVE] = None
    high: Annotated[float | None, NON_NEGATIVE] = None

    def check(self) -> Iterator[Problem]:
        needed = _KEYS[self.distribution]
        kind = Text("a {distribution} distribution", distribution=self.distribution)
        for key in ("error_factor", "shape", "low", "high"):
            given = getattr(self, key) is not None
            if key in needed and not given:
                yield Problem(
                    self.location,
                    Message(
                        "missing-value",
                        "uncertainty: {kind} needs {key}. Add it.",
                        kind=kind,
                        key=key,
                    ),
                )
            elif given and key not in needed:
                yield Problem(
                    self.at(key),
                    Message(
                        "conflict",
                        "uncertainty: {kind} takes {needed}, not {key}. Remove {key}, or name "
                        "another distribution.",
                        kind=kind,
                        needed=" and ".join(needed),
                        key=key,
                    ),
                )
        if self.low is not None and self.high is not None and self.low > self.high:
            message = Message(
                "out-of-range",
                "uncertainty: low is {low:g}, above high, {high:g}. Swap them.",
                low=self.low,
                high=self.high,
            )
            yield Problem(self.at("low"), message)
