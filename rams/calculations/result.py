"""What every result has: its name, its assumptions, and its figures beside their requirements."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from fta.foundation.text import Text
from rams.methods.simulation import Simulated
from rams.methods.survival import Survival

_UPPER_LIMITS = ("rate", "mttr")
_ROUNDING = 1e-13
"""A figure that meets its requirement exactly must not miss it through rounding."""


@dataclass(frozen=True)
class Requirement:
    """``met`` is None where the confidence interval of a simulation holds the required value."""

    figure: str
    required: float
    value: float
    met: bool | None
    subject: str = ""
    """The member of the calculation that it is about, if not the whole."""


@dataclass(frozen=True, kw_only=True)
class Result:
    name: str
    label: str = ""
    requirements: tuple[Requirement, ...] = ()
    notes: tuple[Text, ...] = ()


def _meets(figure: str, required: float, value: float | Survival) -> bool:
    if isinstance(value, Survival):
        # Near 1 only the complements differ, and the required one is as exact as it was written.
        slack = 1e-16 if required < 1 else 0.0
        return value.unreliability <= (1 - required) * (1 + _ROUNDING) + slack
    if figure in _UPPER_LIMITS:
        return value <= required * (1 + _ROUNDING)
    return value >= required * (1 - _ROUNDING)


def compared(
    figure: str, required: float, value: float | Survival, subject: str = ""
) -> Requirement:
    shown = value.reliability if isinstance(value, Survival) else value
    return Requirement(figure, float(required), shown, _meets(figure, required, value), subject)


def judged(required: Mapping[Any, float], **figures: float | Survival) -> tuple[Requirement, ...]:
    """Each required figure beside the result of the same name."""
    return tuple(compared(figure, limit, figures[figure]) for figure, limit in required.items())


def judged_by_simulation(
    required: Mapping[Any, float], simulated: Simulated, hours: float
) -> tuple[Requirement, ...]:
    """A requirement is met, or not, only if both ends of the confidence interval say so."""

    def at(unreliability: float, mttf: float) -> tuple[Requirement, ...]:
        survival = Survival(1 - unreliability, unreliability)
        return judged(required, reliability=survival, rate=survival.hazard / hours, mttf=mttf)

    chance, life = simulated.unreliability, simulated.mttf
    assert life is not None, "a standby group always fails in the end"
    ends = at(chance.cautious, life.value), at(chance.high, life.low), at(chance.low, life.high)
    return tuple(
        Requirement(r.figure, r.required, r.value, worst.met if worst.met == best.met else None)
        for r, worst, best in zip(*ends, strict=True)
    )


def cross_check(simulated: Simulated | None, exact: Survival) -> tuple[Text, ...]:
    """Say so where the exact figure is outside the simulation's interval."""
    chance = simulated.unreliability if simulated else None
    if chance is None or chance.low <= exact.unreliability <= chance.high:
        return ()
    return (
        Text(
            "The exact figure is outside the interval of the simulation. Chance does that now and "
            "then: try another seed, or more runs."
        ),
    )
