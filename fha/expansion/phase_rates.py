"""Gives an event with a rate for each phase the one rate that has the same effect."""

import math
from dataclasses import replace

from fta.foundation.text import Text
from fta.model.flight import Flight
from fta.model.tree import FaultTree


def with_mean_rates(tree: FaultTree, flight: Flight) -> FaultTree:
    """The top is judged at a flight's end, so only the sum of rate times hours matters."""
    changed = []
    for event in tree.events.values():
        if (
            event.phase_rates
            and not event.rate_is_mean
            and (rate := event.rate_in(flight)) is not None
        ):
            note = Text(
                "{event} has a rate for each phase. Over the flight they come to {rate} per hour.",
                event=event.name,
                rate=rate,
            )
            if math.isfinite(rate):
                mean = replace(event, rate=rate, mtbf=None, fit=None, rate_is_mean=True)
                changed.append(replace(mean, notes=(*event.notes, note)))
    return tree.updated(changed) if changed else tree
