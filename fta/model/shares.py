"""An event that stands for a share of another's failures."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from fta.foundation.records import altered
from fta.model.events import Event
from fta.model.flight import Flight
from fta.model.laws import Chances, Law, Steady, Varying

if TYPE_CHECKING:
    from fta.model.laws import Flights

Split = Literal["rate", "probability"]


def share_of(event: Event, share: float, split: Split, flight: Flight) -> Event:
    """The event with its rate, or else its probability in every flight, times ``share``."""
    law, rate = event.law(flight), event.rate_per_hour
    if law is None:
        return event
    if event.probability is not None and event.computed_law is None:
        return altered(event, probability=event.probability * share)
    if rate is not None:
        event = altered(event, rate=rate * share, mtbf=None, fit=None)
        if split == "rate" and event.computed_law is None:
            return event
    return altered(event, computed_law=law_share(law, share, split))


def law_share(law: Law, share: float, split: Split) -> Law:
    """A share s of the probability p is sp. A share of the rate gives 1 - (1 - p)^s."""
    if isinstance(law, Varying):
        return Share(law, share, split)
    if split == "probability":
        return Steady(law.end * share, 1 - share + law.survival * share, law.start * share)

    def of_hazard(failed: float) -> float:
        return -math.expm1(share * math.log1p(-failed)) if failed < 1 else 1.0

    end = of_hazard(law.end) if law.end < 0.5 else 1 - law.survival**share
    return Steady(end, law.survival**share, of_hazard(law.start))


@dataclass(frozen=True)
class Share(Varying):
    """A share of the hazard of another law, or of its probability."""

    whole: Varying
    share: float
    split: Split

    @property
    def intervals(self) -> tuple[float, ...]:
        return self.whole.intervals

    @property
    def rises_smoothly(self) -> bool:
        return self.whole.rises_smoothly

    def chances(self, flights: "Flights") -> Chances:
        import numpy as np

        start, end, survival = self.whole.chances(flights)
        if self.split == "probability":
            rest = 1 - self.share
            return Chances(start * self.share, end * self.share, rest + survival * self.share)
        if not self.share:  # No share of a certain failure is 0, where the logarithms give NaN.
            return Chances(start * 0, end * 0, survival * 0 + 1)
        with np.errstate(divide="ignore"):
            before = self.share * np.log1p(-start)
            after = self.share * np.where(end < 0.5, np.log1p(-end), np.log(survival))
        return Chances(-np.expm1(before), -np.expm1(after), np.exp(after))
