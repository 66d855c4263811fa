"""A system's requirement, shared as an analogue's failures are (Gevak, 2025, section 2.2)."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from fta.foundation.problems import Message
from fta.foundation.records import POSITIVE
from fta.model.flight import ROUNDING
from rams.methods.ranges import refusal, require
from rams.methods.survival import Survival, exponential

STAGE_MTBF = 2500.0
"""The empirical hours between failures of one stage of airborne radio equipment."""


class Share(NamedTuple):
    """What one unit must reach. The ``first_order`` figures are the textbook's."""

    share: float
    mtbf: float
    reliability: float
    first_order_mtbf: float
    first_order_reliability: float


def synthetic_mtbf(stages: float) -> float:
    """The analogue of a unit that has none in service: 2500 h over its number of stages."""
    require(POSITIVE, stages=stages)
    return STAGE_MTBF / stages


def improvement_factor(mtbf: float, analogue_mtbf: float, hours: float) -> float:
    """K = (1 - Ra)/(1 - R): how many times less often than its analogue a system is to fail."""
    require(POSITIVE, mtbf=mtbf, analogue_mtbf=analogue_mtbf, hours=hours)
    analogue, system = exponential(1 / analogue_mtbf, hours), exponential(1 / mtbf, hours)
    return analogue.unreliability / system.unreliability


def allocate(
    mtbf: float, analogues: Sequence[float], hours: float, analogue_mtbf: float | None = None
) -> list[Share]:
    """Share a series system's ``mtbf`` between units whose analogues have these MTBFs.

    Each unit gets its analogue's share of the rate, so the units together give just ``mtbf``.
    The textbook divides each probability of failure by K instead. That agrees to first order,
    but units that just meet it can miss the system's requirement.
    """
    require(POSITIVE, mtbf=mtbf, analogue=analogues, hours=hours)
    if not analogues:
        raise refusal(Message("missing-value", "analogues is empty. Give one for each unit."))
    listed = 1 / math.fsum(1 / analogue for analogue in analogues)
    whole = listed if analogue_mtbf is None else analogue_mtbf
    if whole > listed * ROUNDING:
        raise refusal(
            Message(
                "out-of-range",
                "analogue_mtbf is {whole:g} h, but the analogues of the units alone give "
                "{listed:g} h. Give at most that.",
                whole=whole,
                listed=listed,
            )
        )
    factor = improvement_factor(mtbf, whole, hours)
    shares = []
    for analogue in analogues:
        share = whole / analogue
        allowed = exponential(1 / analogue, hours).unreliability / factor
        reliability = exponential(share / mtbf, hours).reliability
        shares.append(Share(share, mtbf / share, reliability, hours / allowed, 1 - allowed))
    return shares


def system_estimate(system: Survival, unit: Survival, achieved: Survival) -> Survival:
    """The system, if all of it beats its requirement as this ``unit`` has beaten its own."""
    require(POSITIVE, unit_unreliability=unit.unreliability)
    failing = min(1.0, system.unreliability * achieved.unreliability / unit.unreliability)
    return Survival(1 - failing, failing)
