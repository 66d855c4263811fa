"""Sets the results for a top that depends on order against those of the second route."""

from collections.abc import Iterator

from fha.assessment import Assessment
from fha.design.verify.cut_sets import MOST_CUT_SETS, has_part_in
from fha.design.verify.deadline import Deadline, NotModelledError, TooLargeError
from fha.design.verify.ordered_route import OrderedRoute
from fha.design.verify.record import Agreement, Confirmation, close, no_lower
from fha.design.verify.route import counted
from fha.design.verify.written import Written
from fha.review.verdicts import Verdict
from fta.foundation.figures import lower_bound, upper_bound
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.results import TopResult


def confirmations(
    assessment: Assessment, written: Written, top: TopResult, seconds: float
) -> Iterator[Confirmation]:
    steps = [("figures", _figures)] * (not top.missing_data)
    steps += [("cut_sets", _cut_sets)] * (top.cut_sets is not None)
    route, deadline = None, Deadline(seconds)
    for quantity, step in steps:
        try:
            if top.missing_data:
                raise NotModelledError(top.missing_data[0])
            route = route or OrderedRoute(written, top.name, deadline)
            yield from list(step(assessment, route, top))
        except TooLargeError:
            remark = Text("Too large to confirm within {seconds} s.", seconds=float(seconds))
            yield Confirmation(top.name, quantity, Agreement.NOT_CONFIRMED, remark=remark)
        except NotModelledError as error:
            yield Confirmation(top.name, quantity, Agreement.NOT_CONFIRMED, remark=error.remark)


def _figures(assessment: Assessment, route: OrderedRoute, top: TopResult) -> Iterator[Confirmation]:
    (low, high), worst = route.figures
    hours, hourly = assessment.project.flight.length, top.per_flight_hour
    for quantity, reported, (least, most), scale in (
        ("probability", top.probability.exact, (low, high), 1.0),
        ("average", hourly.average, (low, high), hours),
        ("worst", hourly.worst, worst, hours),
    ):
        if reported is not None:
            agreement, remark = _judged(reported, least / scale, most / scale, route.is_exact)
            yield Confirmation(top.name, quantity, agreement, reported, most / scale, remark)
    if top.probability.exact is None and (bounds := top.probability.bounds):
        agreement = Agreement.CONFIRMED if no_lower(bounds[1], high) else Agreement.NOT_CONFIRMED
        if not no_lower(bounds[1], low) or (route.is_exact and not no_lower(high, bounds[0])):
            agreement = Agreement.DISAGREES
        span = f"{lower_bound(bounds[0] / hours)} to {upper_bound(bounds[1] / hours)}"
        yield Confirmation(top.name, "bounds", agreement, span, high / hours)
    for result in assessment.conditions:
        judged = result.verdict in (Verdict.MET, Verdict.NOT_MET)
        if result.condition.top == top.name and result.limit is not None and judged:
            limit = result.limit * (1.0 if result.condition.per_flight else hours)
            best, own = (Verdict.MET if each <= limit else Verdict.NOT_MET for each in (low, high))
            agreement = Agreement.DISAGREES
            if own is result.verdict or close(limit, high):
                agreement = Agreement.CONFIRMED
            elif best is result.verdict or (own is Verdict.MET and not route.is_exact):
                agreement = Agreement.NOT_CONFIRMED
            yield Confirmation(result.id, "verdict", agreement, result.verdict, own)


def _judged(reported: float, low: float, high: float, exact: bool) -> tuple[Agreement, Text | None]:
    if close(reported, high):
        return Agreement.CONFIRMED, None
    if reported > high and not exact:
        return Agreement.CONFIRMED, Text("The reported figure errs on the safe side.")
    if no_lower(reported, low) and reported < high:
        remark = Text("The worst order changes with time, and the second route only bounds it.")
        return Agreement.NOT_CONFIRMED, remark
    return Agreement.DISAGREES, None


def _cut_sets(
    assessment: Assessment, route: OrderedRoute, top: TopResult
) -> Iterator[Confirmation]:
    solver = assessment.analysis.solver
    family, events = solver.cut_sets(top.name), solver.tree.events
    if family.count > MOST_CUT_SETS or not family.complete:
        raise TooLargeError
    # An order factor and the chance of a dependency are no written events.
    made = {n for n in family.events - assessment.project.events.keys() if not events[n].can_fail}
    reported = {counted(route.source_of(n) for n in names if n not in made) for names in family}
    wrong = sorted(" & ".join(sorted(n)) for n in route.cut_sets if not has_part_in(n, reported))
    agreement = Agreement.DISAGREES if wrong else Agreement.CONFIRMED
    remark = Text("The routes differ on {events}.", events=some_of(wrong)) if wrong else None
    if not wrong and reported != route.cut_sets:
        remark = Text("None is missing. Some reported sets cannot come about with these data.")
    yield Confirmation(top.name, "cut_sets", agreement, family.count, len(route.cut_sets), remark)
