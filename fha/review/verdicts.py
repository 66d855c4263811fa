"""Each failure condition's figure, set against its objective (25.1309(b)).

The figure is the average probability per flight hour of AMC 25.1309, Appendix 3. The allowance,
and the figure per flight for a condition of one phase, are those of AC 25.1309-1B.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import StrEnum

from fha.model.basis import Basis
from fha.model.categories import Category, category_of
from fha.model.conditions import Condition
from fha.model.project import Project
from fha.model.severity import Severity
from fha.model.statements import is_statement
from fta.foundation.figures import Figure, lower_bound, upper_bound
from fta.foundation.text import Text
from fta.model.flight import ROUNDING
from fta.model.laws import Law
from fta.results import GateResult, TopResult
from fta.solver import Solver


class Verdict(StrEnum):
    MET = "met"
    NOT_MET = "not-met"
    OPEN = "open"
    """An analysis is needed and missing."""
    NOT_REQUIRED = "not-required"

    @property
    def text(self) -> Text:
        return {
            Verdict.MET: Text("Met"),
            Verdict.NOT_MET: Text("Not met"),
            Verdict.OPEN: Text("Open"),
            Verdict.NOT_REQUIRED: Text("Not required"),
        }[self]


_CLAIMS: dict[str | None, Text] = {
    "simplicity": Text("Simple and conventional system"),
    "similarity": Text("Similar to a system in service"),
}


@dataclass(frozen=True, kw_only=True)
class ConditionResult:
    """A condition's verdict. ``notes`` has every assumption behind its figure."""

    condition: Condition
    severity: Severity
    objective: float | None
    limit: float | None
    """The objective, times any allowance that the project asks for."""
    per_flight_hour: float | None
    bounds: tuple[float, float] | None
    """What the figure lies between, for a tree too large to give ``per_flight_hour``."""
    category: Category | None
    """The probability category that the figure reaches. The categories are per flight hour."""
    verdict: Verdict
    top: TopResult | None
    notes: tuple[Text, ...]
    with_whole_members: float | None = None
    """Where groups divide a probability, the figure with each member at its full data."""

    @property
    def id(self) -> str:
        return self.condition.name

    @property
    def claim(self) -> Text | None:
        """What closes it in place of a figure, where that is simplicity or similarity."""
        if self.top or self.verdict is Verdict.OPEN or not is_statement(self.condition.argument):
            return None
        return _CLAIMS.get(self.condition.rests_on)

    @property
    def figure(self) -> float | None:
        """The result, or else its upper bound."""
        return self.bounds[1] if self.bounds else self.per_flight_hour

    @property
    def margin(self) -> float | None:
        """The objective over the result: above 1 where the result is within the objective."""
        if self.objective is None or not self.figure:
            return None
        return self.objective / self.figure


def judged_probability(result: GateResult) -> float | None:
    """The probability per flight, or else its upper bound."""
    exact, bounds = result.probability.exact, result.probability.bounds
    return bounds[1] if exact is None and bounds else exact


def whole_laws(solver: Solver, top: str) -> dict[str, Law]:
    """The laws under a top that bring the members of its groups up to their own data."""
    events = map(solver.tree.events.get, solver.below(top))
    return {event.name: event.whole_law for event in events if event and event.whole_law}


def with_whole_members(result: ConditionResult, solver: Solver, hours: float) -> ConditionResult:
    """Leave a condition open that is met only because its groups divide a probability."""
    if result.verdict is not Verdict.MET or result.top is None or result.limit is None:
        return result
    if not (laws := whole_laws(solver, result.top.name)):
        return result
    chance = judged_probability(solver.figures(result.top.name, laws))
    figure = (1.0 if chance is None else chance) / hours
    verdict = Verdict.MET if figure <= result.limit * ROUNDING else Verdict.OPEN
    note = Text(
        "Dividing a probability leaves each member of a common cause group under its own data. "
        "With the members at their full data, the figure is {figure}.",
        figure=Figure(figure, result.limit),
    )
    return replace(result, verdict=verdict, with_whole_members=figure, notes=(*result.notes, note))


def judged_hours(condition: Condition, project: Project) -> float:
    """What the probability per flight is divided by."""
    return 1.0 if condition.per_flight else project.flight.length


def footing_of(condition: Condition) -> Text:
    return Text("per flight") if condition.per_flight else Text("per flight hour")


def judge(
    condition: Condition,
    top: TopResult | None,
    project: Project,
    basis: Basis,
    quantified: bool = True,
) -> ConditionResult:
    """The verdict on one condition. It rests on the average probability per flight hour.

    A tree that is not ``quantified`` needs a development error, so its figure of 0 means nothing.
    """
    severity = condition.severity
    assert severity is not None, "validation requires a severity"
    criteria = basis.classes.get(severity)
    own = _own_objective(condition, project, basis)
    objective = limit = own or (criteria.objective if criteria else None)
    if project.use_allowance and own is None and criteria:
        limit = criteria.objective * criteria.allowance
    exact, span = None, None
    if top and quantified:
        hours = judged_hours(condition, project)
        exact = top.probability.exact if condition.per_flight else top.per_flight_hour.average
        if exact is not None:
            span = exact, exact
        elif top.probability.bounds:
            span = top.probability.bounds[0] / hours, top.probability.bounds[1] / hours
    if span is None or limit is None:
        verdict = Verdict.OPEN if _needs_figure(condition, severity) else Verdict.NOT_REQUIRED
    else:
        verdict = _verdict(*span, limit)
    result = ConditionResult(
        condition=condition,
        severity=severity,
        objective=objective,
        limit=limit,
        per_flight_hour=exact,
        bounds=span if exact is None else None,
        category=category_of(span[1], basis) if span and basis.per == "flight hour" else None,
        verdict=verdict,
        top=top,
        notes=(*top.notes, *top.warnings) if top else (),
    )
    return replace(result, notes=(*result.notes, *_assumptions(result, project, basis)))


def _verdict(lowest: float, highest: float, limit: float) -> Verdict:
    """Bounds decide only where both lie on one side of the limit. An exact figure is both."""
    if highest <= limit:
        return Verdict.MET
    return Verdict.NOT_MET if lowest > limit else Verdict.OPEN


def _own_objective(condition: Condition, project: Project, basis: Basis) -> float | None:
    """A phase in another class takes its condition's objective only where that is stricter."""
    if not condition.part_of or condition.objective is None:
        return condition.objective
    written = project.conditions[condition.part_of]
    stated = not condition.joins and written.by_phase[condition.phase[0]].objective
    severity = condition.severity
    assert severity is not None
    if stated or severity is written.severity or severity not in basis.classes:
        return condition.objective
    stricter = condition.objective < basis.classes[severity].objective
    return condition.objective if stricter else None


def _assumptions(result: ConditionResult, project: Project, basis: Basis) -> Iterator[Text]:
    condition, criteria = result.condition, basis.classes.get(result.severity)
    if criteria and result.objective != criteria.objective:
        yield Text(
            "The condition has its own objective, in place of the {objective} of the basis.",
            objective=criteria.objective,
        )
    if result.claim:
        yield Text(
            "The condition rests on a qualitative claim, with no figure and no check of single "
            "or latent failures: {claim}.",
            claim=result.claim,
        )
    if condition.joins:
        yield Text(
            "These phases have one class, so they are also judged together, as the OR of {tops}.",
            tops=condition.joins,
        )
    if result.figure is None:
        return
    if condition.per_flight:
        yield Text("The figure is the probability per flight, divided by one hour.")
    if condition.part_of and condition.top == project.conditions[condition.part_of].top:
        yield Text("The figure is that of the whole flight, with no credit for the phase's length.")
    if result.bounds:
        yield Text(
            "The exact figure is out of reach. It lies between {low} and {high}, and the result "
            "and margin shown are those of the upper bound.",
            low=lower_bound(result.bounds[0], result.limit),
            high=upper_bound(result.bounds[1], result.limit),
        )
    if criteria and result.verdict is Verdict.MET and result.figure > (result.objective or 0):
        yield Text(
            "The result exceeds the objective, but by no more than the allowed factor of {factor}.",
            factor=criteria.allowance,
        )


def _needs_figure(condition: Condition, severity: Severity) -> bool:
    argued = is_statement(condition.argument)
    if severity.at_least(Severity.HAZARDOUS):
        return bool(condition.top) or not (argued and condition.rests_on)
    stated = severity is Severity.MAJOR or condition.objective is not None
    return stated and not argued
