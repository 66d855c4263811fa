"""Rates from a parts count (Gevak, 2025, section 3), and from the failures seen in service."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from fta.foundation.problems import Message
from fta.foundation.records import NON_NEGATIVE, POSITIVE
from rams.methods.ranges import refusal, require, require_whole
from rams.records.base import CONFIDENCE


def part_rate(base_rate: float, factors: Iterable[float] = ()) -> float:
    """λ = λb·ΠK: a base rate, times its stress, load and environment factors."""
    factors = list(factors)
    require(POSITIVE, base_rate=base_rate, factor=factors)
    return math.prod(factors, start=float(base_rate))


def parts_count(parts: Iterable[tuple[float, float]]) -> float:
    """Λ = ΣNλ, over pairs of a quantity and a rate, for a unit that any part fails."""
    pairs = list(parts)
    require(NON_NEGATIVE, quantity=(n for n, _ in pairs), rate=(rate for _, rate in pairs))
    return math.fsum(quantity * rate for quantity, rate in pairs)


class FieldRate(NamedTuple):
    """The estimate n/T, its two-sided interval, and its one-sided upper bound."""

    estimate: float
    interval: tuple[float, float]
    upper_bound: float


def field_rate(
    failures: int, hours: float, confidence: float = 0.9, *, ended_at_failure: bool = False
) -> FieldRate:
    """A constant rate from ``failures`` in ``hours`` of service, with chi-square bounds.

    A bound is χ²(p, ν)/2T. Below, ν = 2n. Above, ν = 2n + 2, or 2n where the record ended at
    the last failure.
    """
    from scipy.special import gammaincinv

    require_whole(NON_NEGATIVE, failures=failures)
    require(POSITIVE, hours=hours)
    require(CONFIDENCE, confidence=confidence)
    if ended_at_failure and not failures:
        raise refusal(
            Message("conflict", "failures is 0, so the record cannot have ended at a failure.")
        )

    def bound(count: int, probability: float) -> float:
        # χ²(p, 2n)/2 is the p-quantile of the gamma distribution of shape n.
        return float(gammaincinv(count, probability)) / hours if count else 0.0

    above = failures if ended_at_failure else failures + 1
    tail = (1 - confidence) / 2
    interval = bound(failures, tail), bound(above, 1 - tail)
    return FieldRate(failures / hours, interval, bound(above, confidence))
