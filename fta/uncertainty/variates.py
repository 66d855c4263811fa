"""Seeded draws from the spread of a number."""

import hashlib
import math
from typing import TYPE_CHECKING

from fta.foundation.problems import Message
from fta.model.uncertainty import Z_95, Distribution, Uncertainty

if TYPE_CHECKING:
    from fta.model.laws import Series


def fault_of(spread: Uncertainty, mean: float) -> Message | None:
    """Why a number cannot have this spread, or nothing."""
    if spread.distribution is Distribution.BETA and mean >= 1:
        return Message(
            "out-of-range",
            "a beta distribution needs a mean below 1, not {mean:g}. Name another one.",
            mean=mean,
        )
    if spread.low is not None and spread.high is not None:
        if not spread.low <= mean <= spread.high:
            return Message(
                "out-of-range",
                "{mean:g} is outside {low:g} to {high:g}. Mend one of them.",
                mean=mean,
                low=spread.low,
                high=spread.high,
            )
    elif mean < 0:
        return Message(
            "out-of-range",
            "a {distribution} distribution needs a mean of 0 or more, not {mean:g}.",
            distribution=spread.distribution,
            mean=mean,
        )
    return None


def draws(
    spread: Uncertainty, mean: float, name: str, seed: int, batch: int, count: int
) -> "Series":
    """Each name has its own stream, so that a change elsewhere leaves its draws as they were."""
    import numpy as np

    stream = int.from_bytes(hashlib.sha256(name.encode(errors="replace")).digest()[:16])
    random = np.random.default_rng([seed, batch, stream])
    if spread.low is not None and spread.high is not None:
        return random.uniform(spread.low, spread.high, count)
    if mean == 0:
        return np.zeros(count)
    if spread.error_factor is not None:
        sigma = math.log(spread.error_factor) / Z_95
        return mean * random.lognormal(-(sigma**2) / 2, sigma, count)
    assert spread.shape is not None, "validation requires it"
    if spread.distribution is Distribution.GAMMA:
        return random.gamma(spread.shape, mean / spread.shape, count)
    return random.beta(spread.shape, spread.shape * (1 - mean) / mean, count)
