"""``latent-probability``: a significant latent failure is checked often enough (25.1309(b)(4)).

Its rate times its interval is at most 1e-3, unless the condition still meets its objective with
the failure present. Without a constant rate, the probability in the worst flight stands in.
"""

import math
from collections.abc import Iterator
from functools import cache, partial
from typing import NamedTuple

from fha.model.severity import Severity
from fha.review.conditional_probability import probabilities_with_each, probability_with
from fha.review.findings import Finding, Level
from fha.review.latency import constant_rate, level_under, worst_flight
from fha.review.safety_case import SafetyCase
from fha.review.verdicts import ConditionResult, judged_hours
from fha.rules.models import too_latent
from fta.foundation.figures import Figure
from fta.foundation.text import Text
from fta.model.flight import ROUNDING


def check(case: SafetyCase) -> Iterator[Finding]:
    limit, flight = case.basis.latent.probability, case.project.flight
    level = level_under(case, Level.WARNING)
    exposure = cache(partial(_exposure, case))
    for result, top in case.with_trees(Severity.HAZARDOUS):
        inside = {
            event.name: found
            for event in case.events_under(top)
            if (found := too_latent("latent-probability", level, result.id, event, limit))
        }
        yield from (inside[name] for name in _that_matter(case, result, list(inside)))
        too_likely = [
            name
            for name in case.latent(top)
            if name not in inside and exposure(name).figure > limit * ROUNDING
        ]
        for name in _that_matter(case, result, too_likely):
            whole, rate, figure = exposure(name)
            yield Finding(
                rule="latent-probability",
                level=level,
                condition=result.id,
                events=(whole,),
                message=Text(
                    "The latent failure {event} reaches {figure} between checks, above the "
                    "limit of {limit}, and the objective is not shown to be met with it failed.",
                    event=whole,
                    figure=Figure(figure, limit),
                    limit=limit,
                ),
                remedy=_remedy(whole, rate, limit, flight.length),
                figure=figure,
                limit=limit,
            )


class _Exposure(NamedTuple):
    """A latent failure, its constant rate if it has one, and the figure that the rule limits."""

    name: str
    rate: float | None
    figure: float


def _exposure(case: SafetyCase, name: str) -> _Exposure:
    """A member of a common cause group is judged on all its failures, alone or with others."""
    flight, whole = case.project.flight, case.members_alone.get(name, name)
    parts = case.solver.tree.inputs.get(whole, (name,))
    if any(constant_rate(case.events[part], flight) is None for part in parts):
        return _Exposure(whole, None, math.fsum(worst_flight(case, part) or 0 for part in parts))
    rate = math.fsum(constant_rate(case.events[part], flight) or 0 for part in parts)
    return _Exposure(
        whole, rate, rate * min(case.hours_hidden[name], flight.life_hours or math.inf)
    )


def _that_matter(case: SafetyCase, result: ConditionResult, names: list[str]) -> Iterator[str]:
    """Those that bear on the condition, and with which failed its objective may be missed."""
    top, hours = result.condition.top, judged_hours(result.condition, case.project)

    def met(chance: float | None) -> bool:
        return chance is not None and result.limit is not None and chance / hours <= result.limit

    # Where a failure can only raise the figure, one look at them all failed may clear each.
    at_once = len(names) > 1 and case.only_worsened_by(top, names)
    if at_once and met(probability_with(case, top, set(names))):
        return
    for name, chance in probabilities_with_each(case, top, names).items():
        if met(chance):
            continue
        # Under NOT, an event can raise the figure without being in any minimal cut set.
        raises = chance is not None and chance / hours > (result.figure or 0) * ROUNDING
        if raises or name in case.failure_sets(top).events or not case.has_all_sets(top):
            yield name


def _remedy(name: str, rate: float | None, limit: float, flight_hours: float) -> Text:
    if rate is None or (hours := math.floor(limit * ROUNDING / rate)) <= flight_hours:
        return Text("Check {event} more often, monitor it, or lower its rate.", event=name)
    return Text(
        "Check {event} at least every {hours} h, monitor it, or lower its rate.",
        event=name,
        hours=hours,
    )
