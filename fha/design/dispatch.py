"""Each item taken as failed before the flight: the table behind a minimum equipment list."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache, partial

from fha.analysis.tops import Analysis
from fha.assessment import Assessment, all_notes, assess
from fha.check import check
from fha.design.figures import require_trees, upper_bound_notes
from fha.design.screening import Screening
from fha.expansion.monitors import watched_by
from fha.expansion.tree import fault_tree
from fha.model.project import Project
from fha.model.severity import Severity
from fha.review.findings import Finding
from fha.review.verdicts import ConditionResult, Verdict
from fta.foundation import progress
from fta.foundation.problems import NOWHERE, InputError, Message, Problem
from fta.foundation.records import FrozenMap
from fta.foundation.spelling import did_you_mean
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.model.conditioning import orders_settled_by, with_order_events
from fta.model.dynamic import Ties
from fta.model.events import Event, EventKind
from fta.model.tree import FaultTree
from fta.results import USUAL_LIMITS, Limits, Options
from fta.solver import Solver

MOST_WORK_IN_FULL = 5_000_000


@dataclass(frozen=True)
class Effect:
    """What one failure before the flight does to one condition."""

    before: ConditionResult
    after: ConditionResult
    new_single_failures: tuple[str, ...]
    """The failures that now cause the condition alone, and did not before."""
    new_errors: tuple[Finding, ...]
    passed_before: bool
    passes: bool

    @property
    def no_longer_passes(self) -> bool:
        return self.passed_before and not self.passes


@dataclass(frozen=True)
class Departure:
    """A flight that begins with ``event`` failed, and the conditions that this affects."""

    event: Event
    effects: tuple[Effect, ...]

    @property
    def passes(self) -> bool:
        return all(effect.passes for effect in self.effects)


@dataclass(frozen=True)
class Dispatch:
    project: Project
    departures: tuple[Departure, ...]
    baseline: Assessment
    shortcuts: tuple[Text, ...] = ()

    @property
    def notes(self) -> tuple[Text, ...]:
        method = Text(
            "Each event is taken as failed in every flight, and all else is as in the project. "
            "No credit is taken for a limited time of dispatch."
        )
        notes = [method, *self.shortcuts]
        if not self.baseline.passed:
            notes.append(Text("The project does not pass even with nothing failed."))
        events = (departure.event for departure in self.departures)
        whole = {*self.project.standby, *self.project.markov}
        if models := [event.name for event in events if event.data_from in whole]:
            notes.append(
                Text(
                    "Each of these models is failed as a whole: {events}. To see dispatch with "
                    "one unit out, take a spare or a state out of the model.",
                    events=some_of(models),
                )
            )
        effects = (effect for departure in self.departures for effect in departure.effects)
        notes += upper_bound_notes(r.id for e in effects for r in (e.before, e.after) if r.bounds)
        if any(event.order_of for event in self.baseline.case.events.values()):
            notes.append(Text("An order factor counts as 1 once one of its inputs is failed."))
        return (*notes, *all_notes(self.baseline))


def dispatch(
    project: Project, items: Collection[str] = (), limits: Limits = USUAL_LIMITS
) -> Dispatch:
    """Fail each of these events or items in turn, or else every failure under a condition."""
    require_trees(project)
    baseline = check(project, limits)
    tree = baseline.analysis.solver.tree
    # A monitor that stays failed also bears on trees which its repair after each flight hides.
    widest = fault_tree(project, [], watched_by(project, project.events))
    affected: dict[str, list[ConditionResult]] = {}
    ties = Ties(widest)
    for result in baseline.conditions:
        if result.top:
            for name in ties.scope(result.top.name):
                affected.setdefault(name, []).append(result)
    # A common cause is no item of equipment: it is neither written nor a part of one that is.
    events = [
        event
        for event in tree.events.values()
        if event.can_fail and event.name in affected
        if event.part_of or event.name in baseline.written_events
    ]
    if items:
        known = {name for event in events for name in _names_of(event)}
        if unknown := sorted(set(items) - known):
            name = unknown[0]
            message = Message(
                "undefined-name", "{name} is not a failure under any condition.", name=name
            ) + did_you_mean(name, known)
            raise InputError(Problem(NOWHERE, message))
        events = [event for event in events if not _names_of(event).isdisjoint(items)]
    if not items and _work(baseline, events, affected) > MOST_WORK_IN_FULL:
        return _screened(baseline, events, affected)
    departures = []
    for number, event in enumerate(events, 1):
        progress.report(Text("item {number} of {count}", number=number, count=len(events)))
        departures.append(Departure(event, tuple(_effects(baseline, event, affected[event.name]))))
    progress.report(None)
    return Dispatch(project, tuple(departures), baseline)


def _work(
    baseline: Assessment, events: list[Event], affected: Mapping[str, list[ConditionResult]]
) -> int:
    """Roughly, the gates and events that the full checks would go through."""
    tops = (result.condition.top for event in events for result in affected[event.name])
    whole = len(events) * len(baseline.case.events)
    return whole + sum(len(baseline.case.below(top)) for top in tops)


def _screened(
    baseline: Assessment, events: list[Event], affected: Mapping[str, list[ConditionResult]]
) -> Dispatch:
    project, tree = baseline.project, baseline.analysis.solver.tree
    # Failing one of these changes the data of other events, which one pass cannot follow.
    involved = {event.monitor for event in project.events.values()}
    involved.update(tree.under(*(name for e in tree.events.values() for name in e.order_of)))
    tops = (r.condition.top for r in baseline.conditions if r.top)
    for top in filter(baseline.case.solver.is_dynamic, tops):
        involved.update(baseline.case.written_names(baseline.case.below(top)))
    left_out = {e.name: None for e in events if (e.part_of or e.name) in involved}
    passing = {r.id for r in baseline.conditions if not baseline.blockers([r.id])}
    screening = cache(partial(Screening, baseline))

    def effect(before: ConditionResult, failed: str) -> Effect:
        after = screening(before.condition.top).result(before, failed)
        singles = screening(before.condition.top).new_single_failures(failed)
        passed = before.id in passing
        met = after.verdict in (Verdict.MET, Verdict.NOT_REQUIRED)
        barred = bool(singles) and before.severity is Severity.CATASTROPHIC
        return Effect(before, after, singles, (), passed, passed and met and not barred)

    @cache
    def unsure(top: str, severity: Severity) -> frozenset[str]:
        return screening(top).left_to_other_rules(severity)

    departures = []
    for event in (event for event in events if event.name not in left_out):
        each = Departure(event, tuple(effect(r, event.name) for r in affected[event.name]))
        results = affected[event.name] if each.passes else []
        if any(event.name in unsure(r.condition.top, r.severity) for r in results):
            left_out[event.name] = None
        else:
            departures.append(each)
    notes = [
        Text(
            "There are too many items to check each in full, so only the objectives and single "
            "failures are judged. Name an item to apply every rule."
        )
    ]
    if left_out:
        notes.append(
            Text("These are assessed only when named: {events}.", events=some_of(left_out))
        )
    return Dispatch(project, tuple(departures), baseline, tuple(notes))


def _names_of(event: Event) -> set[str]:
    return {event.name, event.part_of, event.item} - {""}


def _with_failed(tree: FaultTree, failed: str) -> FaultTree:
    """The event as a true house event, and the modes that it excludes as false ones."""
    excluded = {name for group in tree.exclusive if failed in group for name in group}
    houses = (Event(name=n, kind=EventKind.HOUSE, state=n == failed) for n in {failed, *excluded})
    orders = (
        replace(tree.events[name], probability=1.0, computed_law=None)
        for name in orders_settled_by(tree, tree.events.values(), {failed})
    )
    groups = tuple(group for group in tree.exclusive if failed not in group)
    return replace(tree.updated([*houses, *orders]), exclusive=groups)


def _single_failures(assessment: Assessment, top: str) -> frozenset[str]:
    return assessment.case.sets_of_at_most(top, 1).events & assessment.case.failures(top)


def _effects(
    baseline: Assessment, event: Event, results: list[ConditionResult]
) -> Iterator[Effect]:
    project, old_solver = baseline.project, baseline.analysis.solver
    written = {result.condition.written_name for result in results}
    conditions = FrozenMap({n: c for n, c in project.conditions.items() if n in written})
    part = replace(project, conditions=conditions)
    tree = old_solver.tree
    if unwatched := watched_by(project, {event.part_of or event.name}):
        tree = with_order_events(fault_tree(project, [], unwatched))
    solver = Solver(_with_failed(tree, event.name), project.flight, old_solver.limits)
    names = part.condition_tops()
    tops = FrozenMap({name: solver.analyze(name, Options(cut_sets=False)) for name in names})
    assessment = assess(Analysis(part, tops, solver))
    after = {result.id: result for result in assessment.conditions}
    known = {finding.key for finding in baseline.blockers()}
    for result in results:
        top, errors = result.condition.top, assessment.blockers([result.id])
        passed = not baseline.blockers([result.id])
        # A failure can hide an error, such as its own lack of data, but cannot cure one.
        yield Effect(
            result,
            after[result.id],
            tuple(sorted(_single_failures(assessment, top) - _single_failures(baseline, top))),
            tuple(finding for finding in errors if finding.key not in known),
            passed_before=passed,
            passes=passed and not errors,
        )
