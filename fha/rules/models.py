"""The latent rules inside an event that stands for a standby group or a Markov model.

They are those of 25.1309(b)(4) and (b)(5), as in ``latent_probability`` and ``latent_pairs``.

A model does not say which failure each hidden state is, so its hidden states count together.
That can only overstate a figure. Each transition counts as one failure.
"""

from collections.abc import Iterator

from fha.review.findings import Finding, Level
from fha.review.latency import level_under
from fha.review.safety_case import SafetyCase
from fha.review.verdicts import ConditionResult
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


def pairs_inside(case: SafetyCase, result: ConditionResult, top: str) -> Iterator[Finding]:
    """``residual-risk`` and ``limit-latency``, where a model may hold a pair of failures."""
    level, limits = level_under(case, Level.ERROR), case.basis.latent
    for model in case.events_under(top):
        if model.hidden is None or model.fewest_failures > 2:
            continue
        family, failures = case.failure_sets(top), case.failures(top)
        if model.name in family.having(failures, at_most=1).events:
            if model.hidden.residual_rate > limits.residual_risk * ROUNDING:
                yield _residual_risk(level, result.id, model, limits.residual_risk)
            if found := too_latent("limit-latency", level, result.id, model, limits.limit_latency):
                yield found
        # One failure inside the model and one outside would be a pair that no sum sees.
        pairs = family.having(failures, at_least=2, at_most=2)
        if model.fewest_failures == 1 and model.name in pairs.events:
            for rule in ("residual-risk", "limit-latency"):
                yield unseen_model(rule, level, result.id, model.name)


def _residual_risk(level: Level, condition: str, model: Event, limit: float) -> Finding:
    assert model.hidden is not None
    return Finding(
        rule="residual-risk",
        level=level,
        condition=condition,
        subject=model.name,
        events=(model.name,),
        message=Text(
            "With one latent failure inside {event}, the single failures that cause the condition "
            "add up to {figure} per flight hour, above the limit of {limit}.",
            event=model.name,
            figure=Figure(model.hidden.residual_rate, limit),
            limit=limit,
        ),
        remedy=Text("Lower their rates, detect it before each flight, or add a third barrier."),
        figure=model.hidden.residual_rate,
        limit=limit,
    )
