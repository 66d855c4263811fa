"""``footing``: the verdict does not hang on a doubtful choice of per flight or per flight hour.

AC 25.1309-1B, 7.6.1, takes a condition of one flight phase per flight, divided by one hour.
"""

from collections.abc import Iterator

from fha.model.phases import means_every_phase
from fha.review.findings import Finding, Level
from fha.review.safety_case import SafetyCase
from fha.review.verdicts import ConditionResult, Verdict, judged_hours
from fta.foundation.figures import Figure
from fta.foundation.spelling import folded
from fta.foundation.text import Text


def check(case: SafetyCase) -> Iterator[Finding]:
    for result, _ in case.with_trees(joined=True):
        if result.figure is None or result.limit is None or result.verdict is Verdict.OPEN:
            continue
        limit, per_flight = result.limit, result.condition.per_flight
        a_flight = result.figure * judged_hours(result.condition, case.project)
        an_hour = a_flight / case.project.flight.length
        if (a_flight <= limit) == (an_hour <= limit):
            continue
        if _phases_are_a_part(case, result) == _events_are_brief(case, result) == per_flight:
            continue
        if per_flight:
            remedy = Text(
                "Its phases or events last all flight. Remove per_flight, or record under "
                "accepted why it applies."
            )
        else:
            remedy = Text(
                "Its phases or events are only a part of the flight. Give it per_flight: true, or "
                "record under accepted why the average applies."
            )
        yield Finding(
            rule="footing",
            level=Level.WARNING,
            condition=result.id,
            message=Text(
                "The probability is {hourly} per flight hour and {whole} per flight, so the "
                "choice between them decides the verdict against {limit}.",
                hourly=Figure(an_hour, limit),
                whole=Figure(a_flight, limit),
                limit=limit,
            ),
            remedy=remedy,
            figure=max(a_flight, an_hour),
            limit=limit,
            advisory=True,
        )


def _phases_are_a_part(case: SafetyCase, result: ConditionResult) -> bool:
    named = set(map(folded, result.condition.phase))
    flown = set(map(folded, case.project.flight.phases))
    return not means_every_phase(named) and not (flown and flown <= named)


def _events_are_brief(case: SafetyCase, result: ConditionResult) -> bool:
    """Whether the most probable cut set is one that a longer flight does not make likelier.

    It has a failure that is at risk in a part of the flight, or else only fixed probabilities.
    """
    top, flight = result.condition.top, case.project.flight
    leading = case.solver.most_probable(top, case.solver.cut_sets(top), 1)
    events = [case.events[name] for cut_set in leading for name in cut_set.events]
    timed = [e for e in events if e.probability is None and e.frequency is None]
    return not timed or any(event.hours_at_risk(flight) < flight.length for event in timed)
