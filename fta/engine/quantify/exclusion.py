"""Events that exclude each other, put in terms of independent variables.

The variable of each mode stands for that mode, given that no earlier one of its group occurred. By
the chain rule, its probability is p / (1 - the sum of the earlier ones).

Invariant: each mode keeps its own probability, and no two occur together.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from fta.model.flight import ROUNDING
from fta.model.laws import Chances, Law, Steady, Varying

if TYPE_CHECKING:
    from fta.model.laws import Flights


class TooProbableError(Exception):
    """Its arguments are events that exclude each other, but add up to more than 1."""


def conditional_laws(laws: Mapping[str, Law], groups: Sequence[Sequence[str]]) -> dict[str, Law]:
    """The laws of the diagram's variables, where they differ from those of the events."""
    given: dict[str, Law] = {}
    for group in groups:
        for place, name in enumerate(group[1:], 2):
            modes = tuple(laws[mode] for mode in group[:place])
            if any(isinstance(law, Varying) for law in modes):
                given[name] = _LastMode(modes, tuple(group))
            else:
                start, end, survival = _given_no_other(modes, group)
                given[name] = Steady(end, survival, start)
    return given


@dataclass(frozen=True)
class _LastMode(Varying):
    modes: tuple[Law, ...]
    group: tuple[str, ...]

    @property
    def intervals(self) -> tuple[float, ...]:
        return tuple({h for law in self.modes if isinstance(law, Varying) for h in law.intervals})

    def chances(self, flights: "Flights") -> Chances:
        now = [law.chances(flights) if isinstance(law, Varying) else law for law in self.modes]
        return Chances(*_given_no_other(now, self.group))


def _given_no_other(modes: Sequence[Any], group: Sequence[str]) -> tuple[Any, Any, Any]:
    """The chances of the last mode. Each mode is a ``Steady`` law, or ``Chances``."""
    too_much = sum(mode.end for mode in modes) > ROUNDING
    if too_much if isinstance(too_much, bool) else too_much.any():
        raise TooProbableError(*group)
    first, *between, last = modes
    start = _share(last.start, 1 - first.start - sum(mode.start for mode in between))
    end = _share(last.end, first.survival - sum(mode.end for mode in between))
    return start, end, 1 - end


def _share(own: Any, left: Any) -> Any:
    if isinstance(own + left, float):
        return own / left if left > own else float(own > 0)
    import numpy as np

    return np.divide(own, left, out=np.zeros_like(own + left) + (own > 0), where=left > own)
