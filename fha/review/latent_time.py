"""Tells latent failures from those that are found before each flight."""

from fta.model.events import Event
from fta.model.flight import Flight
from fta.model.laws import Adjusted, Latent, Steady, Wear
from fta.model.shares import Share


def hours_hidden(event: Event, flight: Flight) -> float | None:
    """How long a failure can stay hidden, or None for one that is found before each flight."""
    law = event.computed_law
    if not event.is_failure or isinstance(law, Steady):
        return None
    while isinstance(law, Share):
        law = law.whole
    if law is None or isinstance(law, Adjusted):
        return event.hours_between_checks(flight)
    if isinstance(law, Latent | Wear):
        return law.check_interval if law.check_interval > flight.length else None
    import numpy as np

    # Any other law hides a failure if one can be present at the start of an early flight.
    if not law.chances(np.arange(3, dtype=np.int64)).start.any():
        return None
    return max(law.intervals, default=flight.life_hours or flight.length)
