"""What a calculation gives the event that names it."""

import math
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import replace

from fta.foundation.problems import InputError, Message, Problem, has_errors, raise_errors
from fta.foundation.records import fault, keys_of
from fta.foundation.spelling import in_latin
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.model.events import Event, Hidden
from fta.model.flight import Flight
from fta.model.laws import Law, Steady
from fta.model.tree import FaultTree
from rams.models import exact_group, model_of
from rams.rates import Rates
from rams.records.base import stated
from rams.records.prediction import Prediction
from rams.records.redundancy import Markov, Standby
from rams.references import SUPPLIERS, collected, located, named, references
from rams.sections import RamsSections


def with_calculated_data(
    tree: FaultTree,
    sections: RamsSections,
    flight: Flight,
    problems: list[Problem],
    also_used: Collection[str],
) -> FaultTree:
    """The tree with its data. The faults of the calculations go to ``problems``."""
    tree = tree.updated(_models_as_events(tree, sections, also_used, problems))
    problems += _split_predictions(sections)
    for section in keys_of(RamsSections):
        for record in getattr(sections, section).values():
            for user, key in references(record):
                with collected(problems):
                    named(sections, user, key)
    if has_errors(problems):
        return tree  # The numbers are not fit to compute with.
    rates, events = Rates(sections), []
    for prediction in sections.predictions.values():
        with collected(problems):
            rates.lines(prediction)
    for event in tree.events.values():
        known = any(event.data_from in getattr(sections, section) for section in SUPPLIERS)
        if known and not has_errors(event.check_against(flight)):
            faults: list[Problem] = []
            with collected(faults), located(event, "data_from"):
                events.append(_filled(event, rates, flight))
            if faults:
                # A sweep does not validate each case again, so the event itself tells why.
                why = Text("{event}: {text}", event=event.name, text=faults[0].message)
                events.append(replace(event, notes=(*event.notes, why)))
            problems += faults
    return tree.updated(_copies_noted(events))


def _copies_noted(events: list[Event]) -> Iterator[Event]:
    """Two events of one model are two like systems. Meant as one, their AND is far too low."""
    users = defaultdict(list)
    for event in events:
        if event.computed_law is not None:
            users[event.data_from].append(event.name)
    for event in events:
        if len(names := users[event.data_from]) > 1:
            note = Text(
                "{events} are separate copies of {name}, which fail independently.",
                events=some_of(names),
                name=event.data_from,
            )
            yield replace(event, notes=(*event.notes, note))
        else:
            yield event


def _split_predictions(sections: RamsSections) -> Iterator[Problem]:
    """A slip in a parts list's column of assemblies would take parts out of a unit's rate."""
    first: dict[str, Prediction] = {}
    for name, prediction in sections.predictions.items():
        plain = " ".join(unicodedata.normalize("NFKC", name).rstrip(".,;: ").split())
        twin = first.setdefault(in_latin(plain), prediction)
        if twin is not prediction:
            where = next(iter(prediction.parts.values()), prediction)
            message = Message(
                "lookalike-names",
                "{title} looks like {name} spelt another way, which would split its parts. Spell "
                "the two alike, or give them clearly different names.",
                title=prediction.title,
                name=twin.name,
            )
            yield Problem(where.location, message)


def _models_as_events(
    tree: FaultTree, sections: RamsSections, also_used: Collection[str], problems: list[Problem]
) -> Iterator[Event]:
    models: list[Standby | Markov] = [*sections.standby.values(), *sections.markov.values()]
    for model in models:
        name = model.name
        if name not in tree and (name in also_used or name in tree.used):
            yield Event(name=name, label=model.label, data_from=name, location=model.location)
        elif name in tree and getattr(tree[name], "data_from", None) != name:
            message = Message(
                "duplicate-name",
                "has the name of the {title} at {location}.",
                title=tree[name].title,
                location=tree[name].location,
            )
            problems.append(fault(model, "", message + Text("Rename one of them.")))


def _filled(event: Event, rates: Rates, flight: Flight) -> Event:
    source = named(rates.sections, event, "data_from", SUPPLIERS)
    if isinstance(source, Standby | Markov) and (keys := stated(event, "coverage", "uncertainty")):
        key = keys[0]
        message = Message(
            "conflict",
            "has {key}, which cannot apply to the whole {title}.",
            key=key,
            title=source.title,
        )
        raise InputError(
            fault(event, key, message + Text("Remove it, or write the units as events."))
        )
    if isinstance(source, Standby):
        event = _from_group(event, source, rates, flight)
    elif isinstance(source, Markov):
        event = _from_model(event, source, rates, flight)
    else:
        rate = rates.given_by(source)
        origin = Text("{event} takes its rate from {name}.", event=event.name, name=source.name)
        event = replace(event, rate=rate, notes=(*event.notes, origin))
    return replace(event, notes=(*event.notes, *rates.assumptions(source), *rates.notes(source)))


def _from_group(event: Event, record: Standby, rates: Rates, flight: Flight) -> Event:
    group, interval = exact_group(record, rates), event.hours_between_checks(flight)
    law: Law
    hidden = None
    share = event.hours_at_risk(flight) / flight.length
    if spares_hidden := _hours_of_hidden_spares(event, record, flight):
        from rams.methods.flight_law import flight_law, hidden_failures

        interval = spares_hidden
        model = group.at_risk_for(share).with_latent_spares(flight.length, interval)
        law, hidden = flight_law(model, flight), hidden_failures(model, flight)
        note = Text(
            "{event} is the standby group {name}. Its main units are repaired after each flight, "
            "and a failed spare stays hidden until its check, every {hours} h.",
            event=event.name,
            name=record.name,
            hours=float(interval),
        )
    elif interval is None:
        reliability, unreliability = group.reliability(event.hours_at_risk(flight))
        law = Steady(unreliability, reliability)
        note = Text(
            "{event} is the standby group {name}, with every unit, spares too, known to be sound "
            "before each flight.",
            event=event.name,
            name=record.name,
        )
    else:
        from rams.methods.flight_law import flight_law, hidden_failures

        model = group.at_risk_for(share).checked_every(interval)
        law, hidden = flight_law(model, flight), hidden_failures(model, flight)
        note = Text(
            "{event} is the standby group {name}, whose failures stay hidden until its check, "
            "every {hours} h.",
            event=event.name,
            name=record.name,
            hours=interval,
        )
    notes = [*event.notes, note]
    if group.spares:
        notes.append(
            Text("The units of {name} are taken to have no common cause.", name=record.name)
        )
    if group.spares and not group.switch_failure:
        notes.append(Text("The changeover of {name} is taken never to fail.", name=record.name))
    elif group.spares:
        # A changeover that would fail is a latent failure, which any working unit then calls on.
        probability, rate, _ = hidden or Hidden(0.0, 0.0)
        working = math.fsum(unit.rate for unit in group.units[: group.needed])
        hidden = Hidden(min(1.0, probability + group.switch_failure), max(rate, working), interval)
    return replace(
        event,
        computed_law=law,
        notes=(*notes, *_hidden_notes(event, hidden)),
        fewest_failures=group.fewest_failures,
        hidden=hidden,
    )


def _hours_of_hidden_spares(event: Event, record: Standby, flight: Flight) -> float | None:
    """The interval of the spares' check, if a failed one outlasts a flight."""
    if record.spare_check_interval is None:
        return None
    if event.check_interval is not None:
        message = Message(
            "conflict",
            "has check_interval, which hides the failures of all the units, and {title} has "
            "spare_check_interval. Keep one of them.",
            title=record.title,
        )
        raise InputError(fault(event, "check_interval", message))
    spares = Event(
        name=record.name,
        check_interval=record.spare_check_interval,
        location=record.at("spare_check_interval"),
    )
    raise_errors(list(spares.check_against(flight)))
    return spares.hours_between_checks(flight)


def _from_model(event: Event, record: Markov, rates: Rates, flight: Flight) -> Event:
    from rams.methods.flight_law import flight_law, hidden_failures, left_after_checks

    if keys := stated(event, "check_interval", "exposure", "phases"):
        key = keys[0]
        message = Message(
            "conflict",
            "has {key}, but its Markov model runs all flight, with its own checks.",
            key=key,
        )
        raise InputError(fault(event, key, message + Text("Remove {key}.", key=key)))
    model = model_of(record, rates, flight)
    with located(record, "checks"):
        law, hidden = flight_law(model, flight), hidden_failures(model, flight)
    notes = [
        Text(
            "{event} occurs in a flight if the Markov model {name} is in a failed state at any "
            "moment of it.",
            event=event.name,
            name=record.name,
        )
    ]
    if lasting := left_after_checks(model):
        notes.append(
            Text(
                "No check renews these states of {name}, so they carry over through the whole "
                "life: {states}.",
                name=record.name,
                states=some_of(lasting),
            )
        )
    if record.fewest_failures > 1:
        notes.append(
            Text(
                "{name} is stated to need at least {count} separate failures.",
                name=record.name,
                count=record.fewest_failures,
            )
        )
    elif (steps := model.fewest_steps() or 0) > 1:
        notes.append(
            Text(
                "{name} counts as a single failure. If the {count} steps of its shortest way to "
                "fail are separate failures, state that with fewest_failures.",
                name=record.name,
                count=steps,
            )
        )
    return replace(
        event,
        computed_law=law,
        notes=(*event.notes, *notes, *_hidden_notes(event, hidden)),
        fewest_failures=record.fewest_failures,
        hidden=hidden,
    )


def _hidden_notes(event: Event, hidden: Hidden | None) -> Iterator[Text]:
    if hidden:
        yield Text(
            "The latent failures inside {event} together reach {figure} in the worst flight.",
            event=event.name,
            figure=hidden.probability,
        )
