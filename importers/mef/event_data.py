"""The expression of a basic event, as the nearest data that an ``Event`` can hold."""

from dataclasses import replace

from fta.foundation.records import Named
from fta.model.events import Event
from importers.mef.expressions import Growth, Value
from importers.mef.operations import LAWS
from importers.mef.spread import uncertainty_of


def with_data(event: Event, value: Value, mission_time: float, folded: list[Value]) -> Event:
    """The event with a rate where the value is one, and otherwise with a probability.

    Its ``assumption`` tells whatever of the expression is lost on the way, and ``folded``
    gains the values that it depends on without naming them.
    """
    remarks = []
    rate, time = value.arguments if value.operation == "exponential" else (value, value)
    if (rate.growth, time.growth) != (Growth.NONE, Growth.PROPORTIONAL):
        kept: Value | None = value
        folded += value.folded
        event = replace(event, probability=value.number)
        law = f"{value.operation} law" if value.operation in LAWS else "expression"
        if value.growth is not Growth.NONE:
            event = replace(event, mission_hours=mission_time)
            remarks.append(f"Its {law} is evaluated at a mission time of {mission_time:g} h.")
        elif value.operation in LAWS:
            hours = value.arguments[-1].number
            remarks.append(f"Its {law} is evaluated at its own time of {hours:g} h.")
    elif time.number == mission_time and not time.random:
        kept = rate
        folded += (*rate.folded, *(part for part in value.folded if part is not rate))
        event = replace(event, rate=rate.number)
    else:
        kept, times = None, time.number / mission_time
        folded.append(value)
        event = replace(event, rate=rate.number * times)
        remarks.append(
            f"Its rate of {rate.number:g} per hour acts for {times:g} times the mission time, "
            "and is multiplied by that."
        )
    if value.random:
        uncertainty = uncertainty_of(kept) if kept else None
        if uncertainty is None:
            remarks.append("Its deviates are taken at their means, with no uncertainty.")
        elif kept and not isinstance(kept.number, Named):  # A parameter carries its own.
            event = replace(event, uncertainty=uncertainty)
    if value.units:
        remarks.append(f"Its values in {', '.join(sorted(value.units))} are not converted.")
    if remarks:
        return replace(event, assumption=" ".join(filter(None, [event.assumption, *remarks])))
    return event
