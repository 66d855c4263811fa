"""``latent-probability``: a significant latent failure is checked often enough (25.1309(b)(4)).

Its rate times its interval is at most 1e-3. The FAA, unlike EASA, excuses one with which the
condition still meets its objective. Without a constant rate, the worst flight stands in.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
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
    for result, _ in case.with_trees(Severity.HAZARDOUS, joined=True):
        yield from case.kept(breaches, result)


def breaches(case: SafetyCase, result: ConditionResult, top: str) -> Iterator[Finding]:
    limit, level = case.basis.latent.probability, level_under(case, Level.WARNING)
    inside = {
        event.name: found
        for event in case.events_under(top)
        if (found := too_latent("latent-probability", level, result.id, event, limit))
    }
    for name, met in _that_matter(case, result, list(inside)):
        yield replace(inside[name], advisory=met)
    exposures = {name: _exposure(case, name) for name in case.latent(top) if name not in inside}
    too_likely = [name for name, each in exposures.items() if each.figure > limit * ROUNDING]
    for name, met in _that_matter(case, result, too_likely):
        whole, rate, figure, own = exposures[name]
        values = {"event": whole, "figure": Figure(figure, limit), "limit": limit}
        if met:
            message = Text(
                "The latent failure {event} reaches {figure} between checks, above the limit of "
                "{limit}. The objective is met with it failed, but this basis does not excuse "
                "that.",
                **values,
            )
        else:
            message = Text(
                "The latent failure {event} reaches {figure} between checks, above the "
                "limit of {limit}, and the objective is not shown to be met with it failed.",
                **values,
            )
        yield Finding(
            rule="latent-probability",
            level=level,
            condition=result.id,
            events=(whole,),
            message=message,
            remedy=_remedy(whole, rate, limit, case.project.flight.length),
            figure=figure,
            limit=limit,
            advisory=met or own <= limit * ROUNDING,
        )


class _Exposure(NamedTuple):
    """A latent failure, its constant rate if it has one, and the figure that the rule limits."""

    name: str
    rate: float | None
    figure: float
    own: float
    """The figure without the other latent part of a monitored failure."""


def _exposure(case: SafetyCase, name: str) -> _Exposure:
    """A member of a common cause group is judged on all its failures, alone or with others.

    Behind a lost monitor, the uncovered failures are hidden as well as the missed ones. So the two
    count together, and a lower coverage cannot share a figure out below the limit.
    """
    flight, whole = case.project.flight, case.members_alone.get(name, name)
    parts = case.solver.tree.inputs.get(whole, (name,))
    if any(constant_rate(case.events[part], flight) is None for part in parts):
        rate, own = None, math.fsum(worst_flight(case, part) or 0 for part in parts)
    else:
        rate = math.fsum(constant_rate(case.events[part], flight) or 0 for part in parts)
        own = rate * min(case.hours_hidden[name], flight.life_hours or math.inf)
    owner = case.events[name].part_of
    if whole == f"{owner}.missed" and (rest := _uncovered(case, owner)):
        return _Exposure(whole, None, own + _exposure(case, rest).own, own)
    return _Exposure(whole, rate, own, own)


def _uncovered(case: SafetyCase, owner: str) -> str | None:
    """The latent event that stands for a monitored failure's uncovered part, if it has one."""
    part = f"{owner}.uncovered"
    names = (part, *case.solver.tree.inputs.get(part, ()))
    return next((n for n in names if n in case.hours_hidden and case.events[n].part_of), None)


def _that_matter(
    case: SafetyCase, result: ConditionResult, names: list[str]
) -> Iterator[tuple[str, bool]]:
    """Those that bear on the condition and are not excused, and if it is met with each failed."""
    exempt = case.basis.latent.exempt_if_met
    top, hours = result.condition.top, judged_hours(result.condition, case.project)

    def met(chance: float | None) -> bool:
        return chance is not None and result.limit is not None and chance / hours <= result.limit

    # Where a failure can only raise the figure, one look at them all failed may clear each.
    at_once = exempt and len(names) > 1 and case.only_worsened_by(top, names)
    if at_once and met(probability_with(case, top, set(names))):
        return
    for name, chance in probabilities_with_each(case, top, names).items():
        if exempt and met(chance):
            continue
        # Under NOT, an event can raise the figure without being in any minimal cut set.
        raises = chance is not None and chance / hours > (result.figure or 0) * ROUNDING
        if raises or name in case.failure_sets(top).events or not case.has_all_sets(top):
            yield name, met(chance)


def _remedy(name: str, rate: float | None, limit: float, flight_hours: float) -> Text:
    if rate is None or (hours := math.floor(limit * ROUNDING / rate)) <= flight_hours:
        return Text("Check {event} more often, monitor it, or lower its rate.", event=name)
    return Text(
        "Check {event} at least every {hours} h, monitor it, or lower its rate.",
        event=name,
        hours=hours,
    )
