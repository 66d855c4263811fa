"""Equipment that waits unpowered (Zhadnov and Iofin, 2015, formulas 2 to 9)."""

import math
from collections.abc import Callable, Iterable

from fta.foundation.problems import Message
from fta.foundation.records import NON_NEGATIVE, POSITIVE
from rams.methods.ranges import refusal, require
from rams.methods.survival import Survival, exponential, series
from rams.records.prediction import STORAGE_CELSIUS

PLACE_FACTORS = {"heated": 1.0, "unheated": 1.2, "shelter": 1.4}
LAW_STARTS_AT_CELSIUS = 40


def temperature_factor(
    celsius: float, *, a: float, b: float, nt: float, g: float, b1: float = 0.0, j: float = 1.0
) -> float:
    """Kt = A·exp(B(T/Nt)^G)·exp(B1(T/273)^J) from 40 to 60 °C, with T = t + 273, and 1 below."""
    require(STORAGE_CELSIUS, celsius=celsius)
    require(POSITIVE, a=a, nt=nt)
    if celsius < LAW_STARTS_AT_CELSIUS:
        return 1.0
    kelvin = celsius + 273
    try:
        return a * math.exp(b * (kelvin / nt) ** g + b1 * (kelvin / 273) ** j)
    except OverflowError:
        raise refusal(
            Message("out-of-range", "the temperature law overflows. Check its constants.")
        ) from None


def dormant_rate(
    base_rate: float,
    k_storage: float,
    k_temperature: float = 1.0,
    k_environment: float = 1.0,
    k_quality: float = 1.0,
) -> float:
    """λx = λb·Kx·Kt·K·Kq, where K is the factor of the place or, in transit, the environment."""
    require(NON_NEGATIVE, base_rate=base_rate)
    require(POSITIVE, k_storage=k_storage, k_temperature=k_temperature)
    require(POSITIVE, k_environment=k_environment, k_quality=k_quality)
    return base_rate * k_storage * k_temperature * k_environment * k_quality


def mixed_rate(periods: Iterable[tuple[float, float]]) -> float:
    """Σλτ/Στ, over pairs of a rate and its hours."""
    pairs = list(periods)
    require(NON_NEGATIVE, rate=(rate for rate, _ in pairs), hours=(hours for _, hours in pairs))
    total = math.fsum(hours for _, hours in pairs)
    require(POSITIVE, total_hours=total)
    return math.fsum(rate * hours for rate, hours in pairs) / total


def duty_cycle_rate(
    operating_rate: float, operating_hours: float, storage_rate: float, storage_hours: float
) -> float:
    """Kλ + (1 - K)λx per calendar hour, where K is the share of the time at work."""
    return mixed_rate([(operating_rate, operating_hours), (storage_rate, storage_hours)])


def storage_then_use(storage_rate: float, storage_hours: float, use: Survival) -> Survival:
    """exp(-Λτ)·R: every unit, spares too, survives storage, and then the use succeeds."""
    return series([exponential(storage_rate, storage_hours), use])


def mean_life(
    periods: Iterable[tuple[float, float]], use: Callable[[float], Survival], hours: float
) -> float:
    """∫P dτ, over the storage ``periods`` (rate, hours) in their order, then ``hours`` of use."""
    from scipy.integrate import quad

    require(POSITIVE, hours=hours)
    total, alive = 0.0, 1.0
    for rate, length in periods:
        stored = exponential(rate, length)
        total += alive * (stored.unreliability / rate if rate else length)
        alive *= stored.reliability
    # The break points keep a fall that is over long before `hours` from being stepped over.
    points = [hours * 10.0**-power for power in range(1, 7)]
    working = quad(lambda t: use(t).reliability, 0, hours, points=points, epsabs=0, full_output=1)
    return total + alive * float(working[0])
