"""Deviates as the uncertainty of an event or a parameter, where that says exactly the same."""

import math

from fta.model.uncertainty import Z_95, Distribution, Uncertainty
from importers.mef.expressions import Value


def uncertainty_of(value: Value) -> Uncertainty | None:
    """The spread of a deviate of plain numbers, if it is of a kind that a project can hold."""
    if any(argument.random for argument in value.arguments):
        return None
    numbers = [float(argument.number) for argument in value.arguments]
    if value.operation == "lognormal-deviate":
        return _lognormal(*numbers[1:])
    if value.operation == "gamma-deviate":
        return Uncertainty(distribution=Distribution.GAMMA, shape=numbers[0])
    if value.operation == "beta-deviate":
        return Uncertainty(distribution=Distribution.BETA, shape=numbers[0])
    if value.operation == "uniform-deviate" and min(numbers) >= 0:
        return Uncertainty(distribution=Distribution.UNIFORM, low=numbers[0], high=numbers[1])
    return None


def _lognormal(spread: float, level: float | None = None) -> Uncertainty | None:
    """``spread`` is the error factor at ``level``, or else the deviation of the logarithm."""
    if level == 0.95:
        return Uncertainty(error_factor=spread)
    if level is not None:
        from statistics import NormalDist

        if level <= 0.5:
            return None
        spread = math.log(spread) / NormalDist().inv_cdf(level)
    return Uncertainty(error_factor=math.exp(Z_95 * spread)) if 0 <= spread < 100 else None
