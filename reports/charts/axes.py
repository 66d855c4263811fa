"""Scales with round ticks."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from fta.foundation.figures import with_exponent
from reports.charts.chart import GRID, LEADING, SIZE, Chart, fitted
from reports.language import Language
from reports.style import palette
from reports.style.lettering import width

_FINEST_SPAN = 1e-11
"""Values that differ by less than this part of their size are drawn as equal."""
_LARGEST = 1e300


def drawable(value: float, log: bool) -> bool:
    return 1 / _LARGEST < value < _LARGEST if log else abs(value) < _LARGEST


@dataclass(frozen=True)
class Scale:
    """An axis from the first tick to the last. A logarithmic one holds their exponents."""

    ticks: tuple[float, ...]
    log: bool

    @staticmethod
    def covering(values: Iterable[float], log: bool, most_ticks: int) -> "Scale":
        """
        >>> Scale.covering([0, 0.87], False, 6).ticks
        (0.0, 0.2, 0.4, 0.6, 0.8, 1.0)
        >>> Scale.covering([3e-9, 2e-7], True, 6).ticks
        (-9.0, -8.0, -7.0, -6.0)
        """
        shown = [math.log10(v) if log else v for v in values if drawable(v, log)]
        low, high = min(shown, default=0.0), max(shown, default=0.0)
        if high - low <= max(_FINEST_SPAN * max(abs(low), abs(high)), 1 / _LARGEST):
            spread = 0.5 if log else max(abs(low) / 10, 1 / _LARGEST) if low else 1.0
            low, high = low - spread if log or low != 0 else low, high + spread
        rough = max((high - low) / (max(most_ticks, 3) - 1), 1.0 if log else 0.0)
        power = math.floor(math.log10(rough))
        digit = next(digit for digit in (1, 2, 5, 10) if digit * 10.0**power >= rough * (1 - 1e-9))
        step = digit * 10.0**power
        first, last = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
        multiples = range(first, max(last, first + 1) + 1)
        return Scale(tuple(float(f"{n * digit}e{power}") for n in multiples), log)

    def part(self, value: float) -> float:
        """From 0 at the first tick to 1 at the last."""
        place = math.log10(value) if self.log else value
        return (place - self.ticks[0]) / (self.ticks[-1] - self.ticks[0])

    def labels(self, language: Language) -> list[tuple[float, str]]:
        """The place of each tick, from 0 to 1, and its number."""
        largest = max(map(abs, self.ticks))
        texts = []
        for tick in self.ticks:
            if self.log:
                plain = self.ticks[0] >= -2 and self.ticks[-1] <= 6
                texts.append(f"{10**tick:.12g}" if plain else f"1e{int(tick):+03d}")
            elif tick == 0 or 1e-2 <= largest < 1e7:
                texts.append(f"{tick:.14g}")
            else:
                texts.append(with_exponent(tick, 14))
        last = len(texts) - 1
        shown = (language.number(text) for text in texts)
        return [
            (index / last, text.removeprefix("1·") if self.log else text)
            for index, text in enumerate(shown)
        ]


@dataclass(frozen=True)
class Across:
    """A horizontal axis, between two places on a canvas."""

    scale: Scale
    left: float
    right: float

    def __call__(self, value: float) -> float:
        return self.left + self.scale.part(value) * (self.right - self.left)

    def draw(self, canvas: Chart, high: float, title: str, language: Language) -> None:
        """A grid of this height from where the canvas has got to, with the numbers under it."""
        top, bottom = canvas.y, canvas.y + high
        taken = -math.inf
        for part, label in self.scale.labels(language):
            x = self.left + part * (self.right - self.left)
            canvas.line([(x, top), (x, bottom + 2)], GRID)
            half = width(label, SIZE) / 2
            middle = min(max(x, half), canvas.width - half)
            if middle - half > taken + 3:
                canvas.text(middle, bottom + LEADING + 1, label, "middle", colour=palette.MUTED)
                taken = middle + half
        canvas.line([(self.left, bottom), (self.right, bottom)], palette.MUTED)
        canvas.y = bottom + LEADING + 3
        for line in fitted(title, self.right - self.left, 3):
            canvas.y += LEADING
            canvas.text((self.left + self.right) / 2, canvas.y, line, "middle")
        canvas.y += 2
