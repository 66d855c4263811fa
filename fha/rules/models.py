"""The latent rules inside an event that stands for a standby group or a Markov model.

They are those of 25.1309(b)(4) and (b)(5), as in ``latent_probability`` and ``latent_pairs``.

A model does not say which failure each hidden state is, so its hidden states count together.
That can only overstate a figure. Each transition counts as one failure.
"""

from collections.abc import Iterator

from fha.review.findings import Finding, Level
from fha.review.latency import level_under
from fha.review.safety_case import SafetyCase
from fha.review.verdicts import ConditionResult, footing_of, judged_hours
from fha.rules.incomplete import unseen_model
from fta.foundation.figures import Figure
from fta.foundation.text import Text
from fta.model.events import Event
from fta.model.flight import ROUNDING


def too_latent(
    rule: str, level: Level, condition: str, model: Event, limit: float
) -> Finding | None:
    """A finding, if the model's hidden failures together are more probable than the limit."""
    if model.hidden is None or model.hidden.probability <= limit * ROUNDING:
        return None
    return Finding(
        rule=rule,
        level=level,
        condition=condition,
        subject=model.name if rule == "limit-latency" else "",
        events=(model.name,),
        message=Text(
            "The latent failures inside {event} together reach {figure} in the worst flight, "
            "above the limit of {limit}.",
            event=model.name,
            figure=Figure(model.hidden.probability, limit),
            limit=limit,
        ),
        remedy=Text("Check them more often, lower their rates, or write them as separate events."),
        figure=model.hidden.probability,
        limit=limit,
    )


def models_that_are_pairs(case: SafetyCase, top: str) -> list[Event]:
    """The models with a latent failure inside, in which two failures may cause the top."""
    models = [e for e in case.events_under(top) if e.hidden and e.fewest_failures <= 2]
    if not models:
        return []
    alone = case.failure_sets(top).having(case.failures(top), at_most=1).events
    return [model for model in models if model.name in alone]


def pairs_inside(case: SafetyCase, result: ConditionResult, top: str) -> Iterator[Finding]:
    """``residual-risk`` and ``limit-latency``, where a model may hold a pair of failures."""
    level, limit = level_under(case, Level.ERROR), case.basis.latent.limit_latency
    for model in models_that_are_pairs(case, top):
        yield from _residual_risk(case, result, model)
        if found := too_latent("limit-latency", level, result.id, model, limit):
            yield found
    # One failure inside a model and one outside would be a pair that no sum sees.
    for model in case.events_under(top):
        if model.hidden and model.fewest_failures == 1:
            pairs = case.failure_sets(top).having(case.failures(top), at_least=2, at_most=2)
            if model.name in pairs.events:
                together = pairs.having([model.name], at_least=1).events & case.failures(top)
                partners = sorted(together - {model.name})
                for rule in ("residual-risk", "limit-latency"):
                    yield unseen_model(rule, level, result.id, model.name, partners)


def _residual_risk(case: SafetyCase, result: ConditionResult, model: Event) -> Iterator[Finding]:
    assert model.hidden is not None
    limit, hours = case.basis.latent.residual_risk, judged_hours(result.condition, case.project)
    figure = model.hidden.residual_rate * (case.project.flight.length / hours)
    if figure <= limit * ROUNDING:
        return
    yield Finding(
        rule="residual-risk",
        level=level_under(case, Level.ERROR),
        condition=result.id,
        subject=model.name,
        events=(model.name,),
        message=Text(
            "With one latent failure inside {event}, the single failures that cause the condition "
            "add up to {figure} {footing}, above the limit of {limit}.",
            event=model.name,
            figure=Figure(figure, limit),
            footing=footing_of(result.condition),
            limit=limit,
        ),
        remedy=Text("Lower their rates, detect it before each flight, or add a third barrier."),
        figure=figure,
        limit=limit,
    )
