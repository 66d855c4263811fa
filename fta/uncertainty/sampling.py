"""A top's figure for each sample of its events' data."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, NamedTuple

from fta.foundation import progress
from fta.foundation.text import Text
from fta.model.events import Event
from fta.model.flight import Flight
from fta.model.laws import Chances, Varying
from fta.solver import Solver

if TYPE_CHECKING:
    from fta.model.laws import Flights, Series


class Drawn(NamedTuple):
    """The samples of one of an event's ``DATA_KEYS``."""

    key: str
    values: "Series"


def sampled(solver: Solver, top: str, data: Mapping[str, Drawn], count: int) -> "Series":
    """The mean probability per flight in each sample. The top must have an exact figure."""
    import numpy as np

    flight, events = solver.flight, solver.tree.events
    own = {name: data[name] for name in solver.below(top) if name in data}
    if not own:
        return np.full(count, solver.figures(top).probability.exact)
    if solver.is_steady(top):
        laws = {name: _Samples.of(events[name], drawn, flight) for name, drawn in own.items()}
        return np.minimum(solver.side_by_side(top, laws, count), 1.0)
    found = np.empty(count)
    for sample in range(count):
        progress.report(
            Text("{top}, sample {sample:,} of {count:,}", top=top, sample=sample + 1, count=count)
        )
        changed = {
            name: law
            for name, (key, values) in own.items()
            if (law := with_number(events[name], key, float(values[sample])).law(flight))
        }
        found[sample] = solver.averages(top, [changed])[0]
    return found * flight.length


def with_number(event: Event, key: str, value: float) -> Event:
    changes: dict[str, Any] = {key: value}
    return replace(event, **changes)


@dataclass(frozen=True, eq=False)
class _Samples(Varying):
    """The samples of a steady event, which stand where a latent one has its flights."""

    end: "Series"
    survival: "Series"
    flight_hours: float

    @staticmethod
    def of(event: Event, drawn: Drawn, flight: Flight) -> "_Samples":
        import numpy as np

        key, values = drawn
        if key == "probability":
            return _Samples(values, 1 - values, flight.length)
        rate = 1 / values if key == "mtbf" else values / 1e9 if key == "fit" else values
        hazard = rate * event.hours_at_risk(flight)
        return _Samples(-np.expm1(-hazard), np.exp(-hazard), flight.length)

    @property
    def intervals(self) -> tuple[float, ...]:
        return (len(self.end) * self.flight_hours,)

    def chances(self, flights: "Flights") -> Chances:
        return Chances(flights * 0.0, self.end[flights], self.survival[flights])
