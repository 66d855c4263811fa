"""Budgets that meet every objective by exact calculation."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from decimal import ROUND_FLOOR, Context

from fha.analysis.tops import analyze
from fha.assessment import Assessment, all_notes, assess
from fha.check import check
from fha.design.budget.sharing import Sharing
from fha.design.budget.unknowns import Unknown, driven_events, unknowns, with_budgets
from fha.design.figures import has_a_figure, require_trees
from fha.editing.changes import revalidated
from fha.model.project import Project
from fha.review.findings import Level
from fha.review.verdicts import ConditionResult, Verdict
from fta.foundation import progress
from fta.foundation.problems import NOWHERE, InputError, Message, Problem
from fta.foundation.spelling import did_you_mean
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.results import USUAL_LIMITS, Limits, Options
from fta.solver import Solver

MOST_LIKELY = 0.1
"""No event's budget is above this probability per flight, however little it matters."""
_NEGLIGIBLE = 1e-30
_ROUNDS_OF_GROWTH = 6
_MOST_ROUNDS = 80
_MATTERS = 0.02


@dataclass(frozen=True)
class EventBudget:
    """The most that ``key``, a rate per hour or a probability per flight, may be."""

    event: str
    key: str
    budget: float
    present: float | None

    @property
    def met(self) -> bool | None:
        """Whether the present value, if there is one, is within the budget."""
        return None if self.present is None else self.present <= self.budget


@dataclass(frozen=True)
class Allocation:
    """``assessment`` is the full check with every event at its budget, and has the gates' too."""

    project: Project
    events: tuple[EventBudget, ...]
    assessment: Assessment
    notes: tuple[Text, ...]

    @property
    def confirmed(self) -> bool:
        """Every condition that has a tree meets its objective at these budgets."""
        results = (result for result in self.assessment.conditions if has_a_figure(result))
        return all(r.verdict in (Verdict.MET, Verdict.NOT_REQUIRED) for r in results)


def allocate(
    project: Project,
    fixed: Collection[str] = (),
    free: Collection[str] = (),
    weights: Mapping[str, float] | None = None,
    proportional: bool = False,
    limits: Limits = USUAL_LIMITS,
) -> Allocation:
    """Find the budgets. A weight of 2 gives a gate or event twice the share of its neighbours."""
    require_trees(project)
    chosen = unknowns(project, fixed, free)
    driven = driven_events(project, chosen)
    floor = check(revalidated(with_budgets(project, dict.fromkeys(chosen, _NEGLIGIBLE))), limits)
    notes = []
    conditions = []
    for result in (r for r in floor.conditions if r.top and r.limit is not None):
        if result.top and result.top.missing_data:
            names = some_of(result.top.missing_data)
            message = Message(
                "missing-value",
                "{names} must have data, or be free to get a budget. Give the data.",
                names=names,
            )
            raise InputError(Problem(result.condition.location, message))
        if result.figure is None:
            continue  # Only development errors cause it, and those have levels, not budgets.
        if result.verdict is Verdict.MET:
            conditions.append(result)
        else:
            template = Text(
                "No budget can meet the objective of {condition}: its fixed events alone give "
                "{figure}.",
                condition=result.id,
                figure=result.figure,
            )
            notes.append(template)
    solver = floor.analysis.solver
    values, ceilings = _first_split(solver, conditions, driven, weights or {})
    if not values and not notes:
        message = Message(
            "nothing-to-do", "no event under a condition with an objective is free to get a budget."
        )
        raise InputError(Problem(NOWHERE, message + Text("Name some as free.")))
    if proportional:
        values = _from_present(values, weights or {})
    # Events under no objective keep their own data, or their lack of it.
    values = _fitted(project, solver, values, ceilings, driven, {r.id for r in conditions})
    budgeted = revalidated(with_budgets(project, values))
    options = Options(cut_sets=False, gates=True, limits=limits)
    assessment = assess(analyze(budgeted, options, like=solver))
    budgets = (
        EventBudget(name, unknown.key, value, unknown.present)
        for unknown, value in values.items()
        for name in unknown.events
    )
    return Allocation(project, tuple(budgets), assessment, (*notes, *all_notes(assessment)))


def _first_split(
    solver: Solver,
    conditions: list[ConditionResult],
    driven: Mapping[str, Unknown],
    weights: Mapping[str, float],
) -> tuple[dict[Unknown, float], dict[Unknown, float]]:
    """Each unknown's first value and its ceiling. The solver has them all negligible."""
    tree, hours = solver.tree, solver.flight.length
    for name, weight in weights.items():
        if name not in tree or not weight > 0:
            remedy = None if name in tree else did_you_mean(name, [*tree.gates, *tree.events])
            message = Message(
                "bad-argument",
                "a weight needs a gate or event and a number above 0, unlike {name}.",
                name=name,
            )
            raise InputError(Problem(NOWHERE, message + remedy))
    objectives: dict[str, float] = {}
    for result in conditions:
        assert result.limit is not None
        top, per_flight = result.condition.top, result.condition.per_flight
        objectives[top] = min(objectives.get(top, 1.0), result.limit * (1 if per_flight else hours))
    chances = {
        name: float(tree.events[name].state or solver.event_figures(name).probability.exact or 0)
        for name in tree.under(*objectives)
        if name in tree.events
    }
    fixed = {name: chance for name, chance in chances.items() if name not in driven}
    shares = Sharing(tree, fixed, weights).split(objectives)
    values: dict[Unknown, float] = {}
    ceilings: dict[Unknown, float] = {}
    for name, chance in chances.items():
        if name in driven and chance:
            unknown, per_chance = driven[name], _NEGLIGIBLE / chance
            ceilings[unknown] = min(ceilings.get(unknown, MOST_LIKELY), MOST_LIKELY * per_chance)
            values[unknown] = min(values.get(unknown, 1.0), shares.get(name, 1.0) * per_chance)
    return values, ceilings


def _from_present(
    values: Collection[Unknown], weights: Mapping[str, float]
) -> dict[Unknown, float]:
    if lacking := [unknown.events[0] for unknown in values if not unknown.present]:
        message = Message(
            "missing-value",
            "a proportional budget needs present data, which {lacking} lack.",
            lacking=some_of(lacking),
        )
        raise InputError(Problem(NOWHERE, message + Text("Give the data, or share by the tree.")))
    return {u: (u.present or 0) * min(weights.get(name, 1.0) for name in u.events) for u in values}


def _fitted(
    project: Project,
    solver: Solver,
    values: dict[Unknown, float],
    ceilings: Mapping[Unknown, float],
    driven: Mapping[str, Unknown],
    conditions: Collection[str],
) -> dict[Unknown, float]:
    """Scale the values: both ways at first, to use the objectives, and then only down."""
    options = Options(cut_sets=False, importance=True, limits=solver.limits)
    tops = project.condition_tops()
    for round_number in range(_MOST_ROUNDS):
        progress.report(
            Text("fitting budgets, round {round_number}", round_number=round_number + 1)
        )
        values = {u: three_digits(min(value, ceilings[u])) for u, value in values.items()}
        assessment = assess(analyze(with_budgets(project, values), options, tops, solver))
        factors = _factors(assessment, conditions, driven)
        if round_number >= _ROUNDS_OF_GROWTH:
            factors = {u: factor for u, factor in factors.items() if factor < 1 and u in values}
            if not factors or round_number == _MOST_ROUNDS - 1:
                break
        values = {u: max(_NEGLIGIBLE, value * factors.get(u, 1.0)) for u, value in values.items()}
    progress.report(None)
    return values


def _factors(
    assessment: Assessment, conditions: Collection[str], driven: Mapping[str, Unknown]
) -> dict[Unknown, float]:
    """For each unknown, the strictest scaling that a condition or a rule asks for."""
    factors: dict[Unknown, float] = {}

    def ask(unknown: Unknown, factor: float) -> None:
        factors[unknown] = min(factor, factors.get(unknown, factor))

    for result in assessment.conditions:
        if not (result.id in conditions and result.top and result.limit and result.per_flight_hour):
            continue
        # Criticality is d ln Q / d ln p, so one Newton step in logarithms divides by its sum.
        slopes: dict[Unknown, float] = defaultdict(float)
        for entry in result.top.importance:
            if entry.event in driven:
                slopes[driven[entry.event]] += max(0.0, entry.criticality or 0.0)
        room = result.limit / max(result.per_flight_hour, result.with_whole_members or 0)
        step = min(100.0, max(0.01, min(100.0, room) ** min(50.0, 1 / (sum(slopes.values()) or 1))))
        largest = max(slopes.values(), default=0)
        for unknown, slope in slopes.items():
            ask(unknown, step if room >= 1 or slope >= _MATTERS * largest else 1.0)
    for finding in assessment.findings:
        judged = finding.rule != "probability" and finding.level is not Level.NOTE
        if judged and finding.figure and finding.limit and finding.figure > finding.limit:
            causes = [name for name in finding.events if name != finding.subject] or finding.events
            for unknown in {driven[name] for name in causes if name in driven}:
                ask(unknown, 0.999 * finding.limit / finding.figure)
    return factors


def three_digits(value: float, rounding: str = ROUND_FLOOR) -> float:
    return float(Context(prec=3, rounding=rounding).create_decimal(f"{value:.12e}"))
