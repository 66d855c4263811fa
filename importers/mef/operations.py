"""The operations of MEF expressions on plain numbers. A deviate stands for its mean."""

import math
import operator
from collections.abc import Callable, Container
from functools import reduce
from itertools import pairwise
from typing import NamedTuple

from fta.foundation.problems import Message, MessageError
from fta.foundation.text import Text
from importers.mef import laws


class AmbiguityError(MessageError):
    """Tools differ on an operation's value. The message continues a sentence that names it."""


class Operation(NamedTuple):
    """``counts`` are the numbers of arguments that it takes."""

    counts: Container[int]
    compute: Callable[..., float]


_SOME = range(1, 2**31)


def _folded(step: Callable[[float, float], float]) -> Operation:
    return Operation(_SOME, lambda *values: reduce(step, values))


def _lognormal_mean(first: float, second: float, level: float | None = None) -> float:
    """From the mean, error factor and level, or from the mean and deviation of the logarithm."""
    if level is None:
        return math.exp(first + second**2 / 2)
    if first <= 0 or second < 1 or not 0 < level < 1:
        raise ValueError(
            Text("it needs a mean above 0, an error factor of 1 or more, a level below 1")
        )
    return first


def _positive(mean: Callable[[float, float], float]) -> Operation:
    def checked(first: float, second: float) -> float:
        if min(first, second) <= 0:
            raise ValueError(Text("both its arguments must be above 0"))
        return mean(first, second)

    return Operation((2,), checked)


def _histogram_mean(start: float, *bins: float) -> float:
    """Each bin is its upper bound and a number: a value to the format, but a weight to SCRAM.

    A file does not say which it means, and either mean may be the lower by any factor.
    """
    spans, heights = list(pairwise((start, *bins[::2]))), bins[1::2]
    if min(heights) < 0 or any(low >= high for low, high in spans):
        raise ValueError(Text("its bounds must rise, and its bins hold 0 or more"))
    widths = (high - low for low, high in spans)
    of_values = math.fsum(map(operator.mul, widths, heights)) / (spans[-1][1] - start)
    middles = ((low + high) / 2 for low, high in spans)
    of_weights = math.fsum(map(operator.mul, middles, heights)) / math.fsum(heights)
    if not math.isclose(of_values, of_weights):
        raise AmbiguityError(
            Message(
                "ambiguous",
                "whose mean is {of_values:g} as the format defines it, but {of_weights:g} as SCRAM "
                "reads it. Give the one that you mean as a number.",
                of_values=of_values,
                of_weights=of_weights,
            )
        )
    return of_values


_FUNCTIONS = "acos asin atan cos cosh exp log log10 sin sinh tan tanh sqrt ceil floor"
_COMPARISONS = {
    "eq": operator.eq,
    "df": operator.ne,
    "lt": operator.lt,
    "gt": operator.gt,
    "leq": operator.le,
    "geq": operator.ge,
}

DEVIATES = {
    "uniform-deviate": Operation((2,), lambda low, high: (low + high) / 2),
    "normal-deviate": Operation((2,), lambda mean, _: mean),
    "lognormal-deviate": Operation((2, 3), _lognormal_mean),
    "gamma-deviate": _positive(operator.mul),
    "beta-deviate": _positive(lambda alpha, beta: alpha / (alpha + beta)),
    "histogram": Operation(range(3, 2**31, 2), _histogram_mean),
}
LAWS = {
    "exponential": Operation((2,), laws.exponential),
    "GLM": Operation((4,), laws.glm),
    "Weibull": Operation((4,), laws.weibull),
    "periodic-test": Operation((4, 5, 11), laws.periodic_test),
}
OPERATIONS = {
    **DEVIATES,
    **LAWS,
    **{name: Operation((1,), getattr(math, name)) for name in _FUNCTIONS.split()},
    **{name: Operation((2,), compare) for name, compare in _COMPARISONS.items()},
    "pi": Operation((0,), lambda: math.pi),
    "neg": Operation((1,), operator.neg),
    "abs": Operation((1,), abs),
    "add": _folded(operator.add),
    "sub": _folded(operator.sub),
    "mul": _folded(operator.mul),
    "div": _folded(operator.truediv),
    "min": _folded(min),
    "max": _folded(max),
    "mean": Operation(_SOME, lambda *values: math.fsum(values) / len(values)),
    "mod": Operation((2,), lambda left, right: math.fmod(int(left), int(right))),
    "pow": Operation((2,), math.pow),
    "not": Operation((1,), operator.not_),
    "and": Operation(_SOME, lambda *values: all(values)),
    "or": Operation(_SOME, lambda *values: any(values)),
}
