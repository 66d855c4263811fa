"""The importance of every event, from the derivatives of one polynomial.

With B = dQ/dp, a top's probability in a flight is Q - pB with the event working, and Q + (1 - p)B
with it failed. A difference that cancels is evaluated anew.

Invariant: Q is linear in the probability p of each independent event.

Source: Dutuit and Rauzy, "Efficient algorithms to assess component and gate importance in fault
tree analysis" (2001).
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from fta.engine.quantify.averaging import Slopes, Timeline
from fta.engine.quantify.exclusion import conditional_laws
from fta.engine.quantify.polynomial import Polynomial
from fta.engine.sets.cut_sets import CutSets
from fta.model.laws import FAILED, WORKING, Law
from fta.results import Importance

_CANCELLED = 1e-5
"""A difference this far below its terms has too few digits left, and is evaluated anew."""


class _Effect(NamedTuple):
    """Means over flights: the top with the event failed and working, and what follows."""

    failed: float
    working: float
    difference: float
    loss: float
    """Of the top, with the event working."""
    together: float
    """The chance of both the event and the top."""


def importance(
    function: Polynomial,
    timeline: Timeline,
    exclusive: Sequence[Sequence[str]],
    family: CutSets | None,
    coherent: bool,
    flight_hours: float,
) -> tuple[Importance, ...]:
    """The measures of each event, by falling criticality. ``family`` has every cut set."""
    top = _Top(function, timeline, exclusive)
    whole = top.whole
    total, sums = timeline.slopes(family.diagram) if family else (0.0, {})
    found = []
    for name, computed in top.effects():
        # What the derivatives give for such an event is only rounding.
        idle = coherent and (computed.difference < 0 or (family and name not in family.events))
        effect = _Effect(whole, whole, 0.0, 0.0, computed.together) if idle else computed
        reduction = whole / effect.working if effect.working else math.inf
        found.append(
            Importance(
                event=name,
                probability=sums[name].p if sums else timeline.mean_product([name]),
                birnbaum=effect.difference / flight_hours,
                criticality=min(1.0, effect.loss / whole) if whole else None,
                fussell_vesely=min(1.0, sums[name].pb / total) if total else None,
                diagnostic=min(1.0, max(0.0, effect.together / whole)) if whole else None,
                risk_achievement_worth=effect.failed / whole if whole else None,
                risk_reduction_worth=reduction if whole else None,
            )
        )
    # Rounded, so that events of equal importance stand in the order of their names.
    return tuple(sorted(found, key=lambda i: (-float(f"{i.criticality or 0:.9e}"), i.event)))


class _Top:
    def __init__(
        self, function: Polynomial, timeline: Timeline, exclusive: Sequence[Sequence[str]]
    ) -> None:
        self._function, self._events = function, timeline
        self._group_of = {name: group for group in exclusive for name in group}
        given = conditional_laws(timeline.laws, exclusive)
        self._variables = timeline.changed(given, same_flights=True)
        self.whole, self._slopes = self._variables.slopes(function)

    def effects(self) -> Iterator[tuple[str, _Effect]]:
        for name, slopes in self._slopes.items():
            group = self._group_of.get(name)
            yield name, self._of_mode(name, group) if group else self._of_independent(name, slopes)

    def _with(self, laws: Mapping[str, Law]) -> Timeline:
        return self._variables.changed(laws, same_flights=True)

    def _of_independent(self, name: str, slopes: Slopes) -> _Effect:
        b, pb, ppb, pq, _ = slopes
        failed, working, together = self.whole + b - pb, self.whole - pb, pq + pb - ppb
        if failed < _CANCELLED * max(self.whole, -b):
            failed, together = self._failed(name, self._with({name: FAILED}))
        if working < _CANCELLED * self.whole:
            working = self._with({name: WORKING}).mean(self._function)
        return _Effect(failed, working, b, pb if working else self.whole, together)

    def _of_mode(self, name: str, group: Sequence[str]) -> _Effect:
        """Its variable is not the event itself, so the derivative does not apply."""
        others = {mode: self._events.laws[mode] for mode in group} | {name: WORKING}
        without = self._with(others | conditional_laws(others, [group]))
        alone = self._with(dict.fromkeys(group, WORKING) | {name: FAILED})
        (failed, together), working = self._failed(name, alone), without.mean(self._function)
        return _Effect(failed, working, failed - working, self.whole - working, together)

    def _failed(self, name: str, alone: Timeline) -> tuple[float, float]:
        """The top given the event, which has failed in ``alone``, and the chance of both."""
        failed = alone.mean(self._function)
        if name in self._events.varying:
            weights = self._events.product([name], alone.horizon.distinct) * alone.shares()
            return failed, float((alone.values(self._function) * weights).sum())
        return failed, self._events.mean_product([name]) * failed
