"""The derived safety requirements: all that the budgets need in order to hold."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import ROUND_CEILING

from fha.assessment import Assessment
from fha.design.budget.fitting import Allocation, three_digits
from fha.review.latent_time import hours_hidden
from fta.foundation.text import Text
from fta.foundation.wording import some_of


@dataclass(frozen=True)
class Requirement:
    """One thing that the budgets rest on.

    ``kind`` is gate, rate, probability, model, interval, exposure, coverage, common-cause,
    independence or level.
    """

    kind: str
    subject: str
    text: Text
    conditions: tuple[str, ...]
    limit: float | None = None


def requirements(allocation: Allocation) -> tuple[Requirement, ...]:
    assessment = allocation.assessment
    found = (*_gates(assessment), *_events(assessment), *_common_causes(assessment))
    return (*found, *_independence(assessment), *_levels(assessment))


def _gates(assessment: Assessment) -> Iterator[Requirement]:
    """A gate's budget is its exact figure with every event at its own, rounded up."""
    project = assessment.project
    results = {n: r for top in assessment.analysis.tops.values() for n, r in top.gates.items()}
    for name in (*project.gates, *project.diagrams):
        figure = results[name].per_flight_hour.average if name in results else None
        if figure and (conditions := assessment.conditions_of(name)):
            limit = three_digits(figure, ROUND_CEILING)
            text = Text(
                "The average probability of {gate} shall be at most {limit} per hour.",
                gate=name,
                limit=limit,
            )
            yield Requirement("gate", name, text, conditions, limit)


def _events(assessment: Assessment) -> Iterator[Requirement]:
    """Fixed data are requirements too, since the other budgets rest on them."""
    for name, event in assessment.written_events.items():
        conditions = assessment.conditions_of(name)
        if not (event.is_failure and conditions):
            continue
        if (limit := event.rate_per_hour) is not None:
            text = Text(
                "The rate of {event} shall be at most {limit} per hour.", event=name, limit=limit
            )
            yield Requirement("rate", name, text, conditions, limit)
        elif (limit := event.probability) is not None:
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
                members=some_of(group.members),
                model=group.model,
            )
            yield Requirement("common-cause", name, text, conditions, group.beta)


def _independence(assessment: Assessment) -> Iterator[Requirement]:
    for claim in assessment.independence_claims:
        yield Requirement("independence", claim.gate, claim.requirement, claim.conditions)


def _levels(assessment: Assessment) -> Iterator[Requirement]:
    # The levels that were given stand if they are all there and valid. Otherwise, a proposal.
    items = assessment.item_levels
    valid = all(item.given for item in items) and all(f.rule != "dal" for f in assessment.findings)
    needs = [(f.function.name, f.needed, f.conditions) for f in assessment.function_levels]
    needs += [(i.name, i.given if valid else i.option_1, i.conditions) for i in items]
    for name, level, conditions in needs:
        if level:
            text = Text(
                "{name} shall be developed to assurance level {level} or higher.",
                name=name,
                level=level.value,
            )
            yield Requirement("level", name, text, conditions)
