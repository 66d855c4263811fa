"""Numbers as people read them: short, but never rounded onto a limit that they differ from."""

from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Context

_USUAL_DIGITS = 4
_ALL_DIGITS = 17
_NOISE = 1e-13
"""Sums over many flights leave this much on a ratio or a probability that is truly 1."""


@dataclass(frozen=True)
class Figure:
    """A number, and the limit that a reader will compare it with.

    >>> print(Figure(1.00004e-9, limit=1e-9), Figure(0.999985), Figure(2500.0))
    1.00004e-09 0.99999 2500
    """

    value: float
    limit: float | None = None
    least_digits: int = _USUAL_DIGITS

    @property
    def digits(self) -> int:
        """The significant digits that keep the value apart from its limit and from 1."""
        if self.limit is None and not 0.999 < self.value < 1.001:
            return self.least_digits
        one = 1.0 if abs(self.value - 1) > _NOISE else None
        others = [other for other in (self.limit, one) if other not in (None, self.value)]
        for digits in range(self.least_digits, _ALL_DIGITS):
            style = f".{digits - 1}e"
            if all(format(self.value, style) != format(other, style) for other in others):
                return digits
        return _ALL_DIGITS

    @property
    def scientific(self) -> bool:
        """Whether the number is too small or too large to write out."""
        return self.value != 0 and not 1e-2 <= abs(self.value) < 1e7

    def __str__(self) -> str:
        if self.scientific:
            return with_exponent(self.value, self.digits)
        whole_digits = len(str(int(abs(self.value))))
        return f"{self.value:.{max(self.digits, whole_digits)}g}"


def lower_bound(value: float, limit: float | None = None) -> Figure:
    """A figure rounded down, so that it is still a lower bound as it is read."""
    return _rounded(Figure(value, limit), ROUND_FLOOR)


def upper_bound(value: float, limit: float | None = None) -> Figure:
    """A figure rounded up, so that it is still an upper bound as it is read.

    >>> print(lower_bound(1.23456e-9), upper_bound(1.23412e-9), upper_bound(9.99994e-10, 1e-9))
    1.234e-09 1.235e-09 9.99994e-10
    """
    return _rounded(Figure(value, limit), ROUND_CEILING)


def _rounded(figure: Figure, direction: str) -> Figure:
    # The noise in a double's last digits is no reason to show 0.02 as 0.02001.
    value, limit = float(f"{figure.value:.14g}"), figure.limit
    if value == limit:
        return figure
    apart = [other for other in (limit, 1.0) if other is not None and other != value]
    whole_digits = 0 if figure.scientific else len(str(int(abs(value))))
    for digits in range(max(figure.digits, whole_digits), _ALL_DIGITS):
        bound = float(Context(digits, direction).create_decimal(repr(value)))
        low, high = sorted((value, bound))
        if not any(low <= other <= high for other in apart):
            return Figure(bound, limit, digits)
    return figure


def with_exponent(value: float, digits: int) -> str:
    """The number to this many digits, without zeros at their end: 1.5e-06."""
    mantissa, mark, exponent = f"{value:.{digits - 1}e}".partition("e")
    return mantissa.rstrip("0").rstrip(".") + mark + exponent
