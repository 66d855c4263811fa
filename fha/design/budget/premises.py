"""The requirements on what the budgets take as given: lives, orders, conditions, the flight."""

from collections.abc import Iterator
from decimal import ROUND_CEILING

from fha.assessment import Assessment
from fha.design.budget.fitting import three_digits
from fha.design.budget.requirement import Requirement
from fta.foundation.text import Text
from fta.model.dynamic import is_constraint
from fta.model.events import Event, EventKind
from fta.model.laws import worst_probability


def premises(assessment: Assessment) -> Iterator[Requirement]:
    orders = (event for event in assessment.case.events.values() if event.order_of)
    for event in (*assessment.written_events.values(), *orders):
        if conditions := assessment.conditions_of(event.name):
            for kind, text, limit in _of_event(event, assessment):
                yield Requirement(kind, event.name, text, conditions, limit)
    yield from _of_dynamic_gates(assessment)
    flight = assessment.project.flight
    conditions = tuple(result.id for result in assessment.conditions if result.top)
    text = Text("The average flight shall last {limit} h.", limit=flight.length)
    yield Requirement("flight", "flight.hours", text, conditions, flight.length)
    if limit := flight.life_hours:
        text = Text("The aircraft's life shall be at most {limit} flight hours.", limit=limit)
        yield Requirement("life", "flight.life_hours", text, conditions, limit)


def _of_dynamic_gates(assessment: Assessment) -> Iterator[Requirement]:
    for name, event in assessment.written_events.items():
        limit = event.dormancy
        if limit is not None and limit < 1 and (conditions := assessment.conditions_of(name)):
            text = Text(
                "While {event} waits as a spare, its rate shall be at most {limit} of that in use.",
                event=name,
                limit=limit,
            )
            yield Requirement("dormancy", name, text, conditions, limit)
    for name, gate in assessment.project.gates.items():
        if is_constraint(gate) and (conditions := assessment.conditions_of(name)):
            text = Text(
                "Failures shall depend on each other as {gate} says: {logic}.",
                gate=name,
                logic=str(gate.logic),
            )
            yield Requirement("dependence", name, text, conditions)


def _of_event(event: Event, assessment: Assessment) -> Iterator[tuple[str, Text, float | None]]:
    name, flight = event.name, assessment.project.flight
    if event.order_of:
        text = Text(
            "The order {order} shall occur in at most {limit} of the cases in which all of them "
            "fail.",
            order=event.label,
            limit=event.probability,
        )
        yield "order", text, event.probability
    elif event.state is not None:
        text = Text("The house event {event} shall be {state}.", event=name, state=event.state_text)
        yield "house", text, None
    elif (limit := event.frequency) is not None:
        text = Text("The frequency of {event} shall be at most {limit}.", event=name, limit=limit)
        yield "frequency", text, limit
    elif event.weibull:
        text = Text(
            "{event} shall wear no faster than by a Weibull law of shape {shape} and scale "
            "{scale} h.",
            event=name,
            shape=event.weibull.shape,
            scale=event.weibull.scale,
        )
        yield "wear", text, None
        if renewal := event.weibull.replacement_interval:
            limit = flight.length if renewal == "flight" else renewal
            text = Text(
                "The item behind {event} shall be replaced at least every {limit} flight hours.",
                event=name,
                limit=limit,
            )
            yield "life", text, limit
    elif event.kind is EventKind.CONDITION and (law := event.law(flight)):
        limit = event.probability
        if limit is None:
            limit = three_digits(worst_probability(law, flight), ROUND_CEILING)
        text = Text(
            "The probability of {event} shall be at most {limit} per flight.",
            event=name,
            limit=limit,
        )
        yield "condition", text, limit
