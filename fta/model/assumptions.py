"""What the figures of a top take for granted about its events."""

from collections.abc import Iterable, Iterator

from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.model.events import Event
from fta.model.flight import Flight
from fta.model.laws import Wear
from fta.model.shares import Share


def event_notes(events: Iterable[Event], flight: Flight) -> Iterator[Text]:
    events = list(events)
    yield from _initiator_notes([event.name for event in events if event.frequency is not None])
    for event in events:
        yield from event.notes
        if 0 in (event.rate_per_hour, event.probability, event.frequency):
            yield Text("{event} has data of 0, so it never occurs.", event=event.name)
        if event.phases and flight.hours_in_no_phase:
            yield Text(
                "{hours} h of the flight belong to no phase, and events with phases are not at "
                "risk then.",
                hours=flight.hours_in_no_phase,
            )
        if event.assumption:
            yield Text("{event}: {text}", event=event.name, text=event.assumption)
        if event.state is not None:
            yield house_note(event)
        law = event.law(flight) if event.weibull else event.computed_law
        while isinstance(law, Share):
            law = law.whole
        if isinstance(law, Wear) and law.replacement_interval > law.flight_hours:
            yield Text(
                "{event} wears by a Weibull law for up to {hours} flight hours. A repair "
                "does not make it new.",
                event=event.name,
                hours=law.replacement_interval,
            )
            if law.hours_at_risk < law.flight_hours:
                yield Text(
                    "{event} ages only in its {hours} h at risk in each flight. If it wears all "
                    "flight, the figure may be too low.",
                    event=event.name,
                    hours=float(law.hours_at_risk),
                )


def house_note(event: Event) -> Text:
    return Text("House event {event} is {state}.", event=event.name, state=event.state_text)


def _initiator_notes(names: list[str]) -> Iterator[Text]:
    if names:
        yield Text(
            "The figures take the frequency of {events} to be per flight.", events=some_of(names)
        )
    if len(names) > 1:
        yield Text(
            "The exact figure treats the initiators as independent events, which is too low for "
            "a frequency. The rare-event sum adds them up."
        )


def length_notes(old: Flight, new: Flight, events: Iterable[Event]) -> Iterator[Text]:
    """What follows a change of the flight's length, and what does not."""
    if new.length == old.length:
        return
    for phase, length in new.phases.items():
        if length != old.phases.get(phase):
            yield Text(
                "For a flight of {hours} h, phase {phase} is taken to last {length} h.",
                hours=float(new.length),
                phase=phase,
                length=float(length),
            )
    if kept := [event.name for event in events if event.exposure is not None]:
        yield Text(
            "For a flight of {hours} h, these events keep their exposure: {events}.",
            hours=float(new.length),
            events=some_of(kept),
        )
