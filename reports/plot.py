"""Line plots and bar charts, defined once and drawn by ``reports.charts``."""

from collections.abc import Sequence
from dataclasses import dataclass

from fta.foundation.text import Text


@dataclass(frozen=True)
class Curve:
    label: Text | str
    x: Sequence[float]
    y: Sequence[float]


@dataclass(frozen=True)
class Band:
    """The range that a curve stays in, where it has too many turns to draw."""

    label: Text | str
    x: Sequence[float]
    low: Sequence[float]
    high: Sequence[float]


@dataclass(frozen=True)
class Plot:
    """``name`` is the same in every language. ``limits`` are labelled horizontal lines."""

    name: str
    title: Text
    x_title: Text | str
    y_title: Text | str
    curves: tuple[Curve, ...]
    limits: tuple[tuple[Text, float], ...] = ()
    band: Band | None = None
    log_x: bool = False
    log_y: bool = False
    from_zero: bool = False
    notes: tuple[Text | str, ...] = ()


@dataclass(frozen=True)
class Bar:
    """A bar up to ``value``. One with a ``start`` is a range, as in a tornado chart."""

    label: Text | str
    value: float
    start: float | None = None


@dataclass(frozen=True)
class Bars:
    """Horizontal bars, in the order given. ``limits`` are labelled vertical lines.

    A range is drawn in two colours, on either side of the ``baseline``.
    """

    name: str
    title: Text
    x_title: Text | str
    bars: tuple[Bar, ...]
    baseline: float | None = None
    limits: tuple[tuple[Text, float], ...] = ()
    notes: tuple[Text | str, ...] = ()
