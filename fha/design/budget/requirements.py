"""The derived safety requirements: all that the budgets need in order to hold."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from decimal import ROUND_CEILING
from hashlib import sha256

from fha.assessment import Assessment
from fha.design.budget.fitting import Allocation, three_digits
from fha.design.budget.premises import premises
from fha.design.budget.requirement import Requirement
from fha.model.conditions import Function
from fha.model.items import Item
from fha.review.latent_time import hours_hidden
from fha.review.verdicts import judged_hours
from fta.foundation.text import Text
from fta.foundation.wording import some_texts
from fta.model.events import Event
from fta.model.formula import Formula, Operation, Reference
from fta.model.tree import Gate


def requirements(allocation: Allocation) -> tuple[Requirement, ...]:
    assessment = allocation.assessment
    ceilings = _ceilings(assessment)
    found = (
        *_gates(allocation, ceilings),
        *_events(assessment, ceilings),
        *_common_causes(assessment),
        *_independence(assessment),
        *_levels(assessment),
        *premises(assessment),
    )
    return tuple(_in_words(each, assessment) for each in dict.fromkeys(found))


def _described(name: str, assessment: Assessment, kind: str = "") -> Text | str:
    """The name after its description, so that a supplier can read it without the tree."""
    project, tree = assessment.project, assessment.analysis.solver.tree
    element: Function | Item | Gate | Event | None = tree.gates.get(name) or tree.events.get(name)
    if kind == "level":
        element = project.functions.get(name) or project.items.get(name)
    label = " ".join(element.label.split()) if element else ""
    return Text("“{label}” ({name})", label=label, name=name) if label else name


def _in_words(requirement: Requirement, assessment: Assessment) -> Requirement:
    if requirement.kind == "independence":
        return requirement
    values = dict(requirement.text.values)
    if slot := next((key for key, value in values.items() if value == requirement.subject), None):
        values[slot] = _described(requirement.subject, assessment, requirement.kind)
    return replace(requirement, text=Text(requirement.text.template, **values))


def _ceilings(assessment: Assessment) -> dict[str, float]:
    """The strictest objective per hour of each top, and of all that causes one through ORs."""
    case, ceilings = assessment.case, dict[str, float]()
    for result in assessment.conditions:
        if result.top is None or result.limit is None:
            continue
        share = judged_hours(result.condition, case.project) / case.project.flight.length
        limit = result.limit * share
        pending: list[Formula] = [Reference(result.top.name)]
        while pending:
            match pending.pop():
                case Operation(inputs=inputs, threshold=1):
                    pending += inputs
                case Reference(name=name) if limit < ceilings.get(name, math.inf):
                    ceilings[name] = limit
                    if gate := case.solver.tree.gates.get(name):
                        pending.append(gate.logic)
    return ceilings


def _gates(allocation: Allocation, ceilings: Mapping[str, float]) -> Iterator[Requirement]:
    """A gate's budget is its exact figure with every event at its own, rounded up.

    None is above an objective. A top with no budget under it, or above it, gets its objective.
    """
    assessment = allocation.assessment
    project, case = assessment.project, assessment.case
    results = {n: r for top in assessment.analysis.tops.values() for n, r in top.gates.items()}
    results |= assessment.analysis.tops
    tops = [top for top in project.condition_tops() if top in ceilings]
    budgeted = {r.condition.top for r in case.results_with(e.event for e in allocation.events)}
    joined = {r.condition.top: (r.id,) for r in assessment.conditions if r.condition.joins}
    held = budgeted.union(*(case.below(top) for top in budgeted))
    for name in dict.fromkeys((*project.gates, *project.diagrams, *tops)):
        figure = results[name].per_flight_hour.average if name in results else None
        if name in tops and (name not in held or figure is None):
            figure = ceilings[name]
        if figure and (conditions := joined.get(name) or assessment.conditions_of(name)):
            limit = min(three_digits(figure, ROUND_CEILING), ceilings.get(name, math.inf))
            text = Text(
                "The average probability of {gate} shall be at most {limit} per hour.",
                gate=name,
                limit=limit,
            )
            yield Requirement("gate", name, text, conditions, limit)


def _within(assessment: Assessment, name: str, value: float, ceiling: float | None) -> float:
    """An event's rate or probability, lowered if that event alone misses an objective."""
    figure = assessment.analysis.solver.figures(name).per_flight_hour.average if ceiling else None
    if ceiling is None or figure is None or figure <= ceiling:
        return value
    # The rate is scaled by the hazard, which a probability near 1 understates.
    hours = assessment.project.flight.length
    if assessment.written_events[name].probability is None and figure * hours < 1:
        figure = -math.log1p(-figure * hours) / hours
    return three_digits(value * ceiling / figure)


def _events(assessment: Assessment, ceilings: Mapping[str, float]) -> Iterator[Requirement]:
    """Fixed data are requirements too, since the other budgets rest on them."""
    for name, event in assessment.written_events.items():
        conditions = assessment.conditions_of(name)
        if not (event.is_failure and conditions):
            continue
        if (limit := event.rate_per_hour) is not None:
            limit = _within(assessment, name, limit, ceilings.get(name))
            text = Text(
                "The rate of {event} shall be at most {limit} per hour.", event=name, limit=limit
            )
            yield Requirement("rate", name, text, conditions, limit)
        elif (limit := event.probability) is not None:
            limit = _within(assessment, name, limit, ceilings.get(name))
            text = Text(
                "The probability of {event} shall be at most {limit} per flight.",
                event=name,
                limit=limit,
            )
            yield Requirement("probability", name, text, conditions, limit)
        elif event.data_from and event.computed_law is not None:
            text = Text(
                "{event} shall have the structure, the rates and the checks of the model {name}.",
                event=name,
                name=event.data_from,
            )
            yield Requirement("model", name, text, conditions)
        # A Markov model's own checks may be far more frequent than its longest-hidden state's.
        if (
            event.data_from not in assessment.project.markov
            and (limit := hours_hidden(event, assessment.project.flight))
            and event.check_interval != "life"
        ):
            text = Text(
                "A check shall reveal {event} at least every {limit} flight hours.",
                event=name,
                limit=limit,
            )
            yield Requirement("interval", name, text, conditions, limit)
        if event.exposure is not None or event.phases:
            limit = event.hours_at_risk(assessment.project.flight)
            text = Text(
                "The time at risk of {event} shall be at most {limit} h in a flight.",
                event=name,
                limit=limit,
            )
            yield Requirement("exposure", name, text, conditions, limit)
        if limit := event.coverage:
            text = Text(
                "Monitoring shall detect at least {limit} of the failures of {event}.",
                event=name,
                limit=limit,
            )
            yield Requirement("coverage", name, text, conditions, limit)


def _common_causes(assessment: Assessment) -> Iterator[Requirement]:
    for name, group in assessment.project.common_causes.items():
        if conditions := assessment.conditions_of(*group.members):
            text = Text(
                "The common causes of {members} shall be no worse than {model}.",
                members=some_texts(_described(each, assessment) for each in group.members),
                model=group.model,
            )
            yield Requirement("common-cause", name, text, conditions, group.beta)


def _independence(assessment: Assessment) -> Iterator[Requirement]:
    for claim in assessment.independence_claims:
        inputs = tuple(_described(name, assessment) for name in claim.inputs)
        text = Text(claim.requirement.template, inputs=inputs)
        aspect = sha256("\n".join(sorted(claim.inputs)).encode()).hexdigest()[:6]
        yield Requirement("independence", claim.gate, text, claim.conditions, aspect=aspect)


def _levels(assessment: Assessment) -> Iterator[Requirement]:
    # The levels that were given stand if they are all there and valid. Otherwise, a proposal.
    items = assessment.item_levels
    valid = all(item.given for item in items) and all(f.rule != "dal" for f in assessment.findings)
    needs = [
        (f.function.name, f.needed, f.conditions, "function") for f in assessment.function_levels
    ]
    needs += [(i.name, i.given if valid else i.option_1, i.conditions, "item") for i in items]
    for name, level, conditions, aspect in needs:
        if level:
            text = Text(
                "{name} shall be developed to assurance level {level} or higher.",
                name=name,
                level=level.value,
            )
            yield Requirement("level", name, text, conditions, aspect=aspect)
