"""Each item taken as failed before the flight: the table behind a minimum equipment list."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache, partial

from fha.analysis.tops import Analysis
from fha.assessment import Assessment, all_notes, assess
from fha.check import check
from fha.design.dispatch_time import MOST_OVER_THE_LIMIT, TimeCredit, time_credit
from fha.design.figures import require_trees, upper_bound_notes
from fha.design.inoperative import Equipment, Inoperative
from fha.design.screening import Screening
from fha.expansion.monitors import watched_by
from fha.expansion.tree import fault_tree
from fha.model.project import Project
from fha.model.severity import Severity
from fha.review.findings import Finding
from fha.review.verdicts import ConditionResult, Verdict
from fta.foundation import progress
from fta.foundation.problems import NOWHERE, InputError, Message, Problem
from fta.foundation.records import POSITIVE, FrozenMap
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.model.conditioning import orders_settled_by, with_order_events
from fta.model.dynamic import Ties
from fta.model.events import Event, EventKind
from fta.model.tree import FaultTree
from fta.results import USUAL_LIMITS, Limits, Options
from fta.solver import Solver

MOST_WORK_IN_FULL = 5_000_000

_CERTAIN = 1 - 1e-9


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
    credit: TimeCredit | None = None
    """What a time limit makes of a figure that misses its objective."""
    is_the_state: bool = False
    """The condition is minor at worst, and is just what the flight is known to begin with."""

    @property
    def no_longer_passes(self) -> bool:
        return self.passed_before and not self.passes


@dataclass(frozen=True)
class Departure:
    """A flight that begins with ``event`` failed, and the conditions that this affects."""

    event: Inoperative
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
    hours: float | None = None

    @property
    def _method(self) -> Text:
        method = Text(
            "Each item is taken as failed in every flight, in the worst of its ways, and all else "
            "is as in the project."
        )
        if self.hours is None:
            return method + Text("No credit is taken for a limited time of dispatch.")
        return method + Text(
            "It is repaired within {hours} flight hours. A missed objective passes if the average "
            "over all flights meets it, and the figure with the item out is at most {factor} times "
            "the objective. The other rules get no such credit, and each item takes the whole "
            "margin for itself.",
            hours=self.hours,
            factor=MOST_OVER_THE_LIMIT,
        )

    @property
    def notes(self) -> tuple[Text, ...]:
        notes = [self._method, *self.shortcuts]
        if not self.baseline.passed:
            notes.append(Text("The project does not pass even with nothing failed."))
        written = self.baseline.written_events
        names = dict.fromkeys(name for each in self.departures for name in each.event.written)
        events = (written[name] for name in names if name in written)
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
    project: Project,
    items: Collection[str] = (),
    limits: Limits = USUAL_LIMITS,
    hours: float | None = None,
) -> Dispatch:
    """Fail each of these in turn, or else every failure and item under a condition.

    ``A+B`` fails two together. ``hours`` is the time within which each is repaired.
    """
    if hours is not None and hours not in POSITIVE:
        message = Message(
            "bad-argument", "the time is {hours:g}, but must be above 0.", hours=hours
        )
        raise InputError(Problem(NOWHERE, message))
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
    equipment = Equipment(baseline, events)
    things = equipment.named(items) if items else equipment.each()
    if not items and _work(baseline, events, affected) > MOST_WORK_IN_FULL:
        return _screened(baseline, things, affected, hours)
    departures = tuple(_in_full(baseline, things, affected, hours))
    return Dispatch(project, departures, baseline, hours=hours)


def _in_full(
    baseline: Assessment,
    things: list[Inoperative],
    affected: Mapping[str, list[ConditionResult]],
    hours: float | None,
) -> Iterator[Departure]:
    for number, thing in enumerate(things, 1):
        progress.report(Text("item {number} of {count}", number=number, count=len(things)))
        touched = {result.id for part in thing.parts for result in affected[part]}
        results = [result for result in baseline.conditions if result.id in touched]
        yield Departure(thing, _worst_effects(baseline, thing, results, hours))
    progress.report(None)


def _worst_effects(
    baseline: Assessment, thing: Inoperative, results: list[ConditionResult], hours: float | None
) -> tuple[Effect, ...]:
    """For each condition, the effect of the way of failing that is worst for it."""
    case = baseline.case
    singly = not all(case.only_worsened_by(result.condition.top, ()) for result in results)
    ways = thing.ways(case.solver.tree.exclusive, singly)
    effects = zip(*(_effects(baseline, thing, way, results) for way in ways), strict=True)
    return tuple(
        max(
            (_excused(effect, thing, hours) for effect in own),
            key=lambda effect: (not effect.passes, effect.after.figure or 0),
        )
        for own in effects
    )


def _excused(effect: Effect, thing: Inoperative, hours: float | None) -> Effect:
    """Only a missed objective is ever excused, and only where the condition passed before."""
    after = effect.after
    if after.verdict is not Verdict.NOT_MET or not effect.passed_before:
        return effect
    others = tuple(finding for finding in effect.new_errors if finding.rule != "probability")
    barred = bool(
        others or (effect.new_single_failures and after.severity is Severity.CATASTROPHIC)
    )
    excused = replace(effect, new_errors=others, passes=not barred)
    chance = after.top.probability.exact if after.top else None
    if (chance or 0) >= _CERTAIN and not after.severity.at_least(Severity.MAJOR):
        note = Text(
            "The flight is known to begin in this condition, so its objective does not apply."
        )
        known = replace(after, verdict=Verdict.NOT_REQUIRED, notes=(note, *after.notes))
        return replace(excused, after=known, is_the_state=True)
    credit = None if hours is None else time_credit(effect.before, after, thing.rate, hours)
    return replace(excused if credit and credit.suffices else effect, credit=credit)


def _work(
    baseline: Assessment, events: list[Event], affected: Mapping[str, list[ConditionResult]]
) -> int:
    """Roughly, the gates and events that the full checks would go through."""
    tops = (result.condition.top for event in events for result in affected[event.name])
    whole = len(events) * len(baseline.case.events)
    return whole + sum(len(baseline.case.below(top)) for top in tops)


def _screened(
    baseline: Assessment,
    things: list[Inoperative],
    affected: Mapping[str, list[ConditionResult]],
    hours: float | None,
) -> Dispatch:
    project, tree = baseline.project, baseline.analysis.solver.tree
    # Failing one of these changes the data of other events, which one pass cannot follow.
    involved = {event.monitor for event in project.events.values()}
    involved.update(tree.under(*(name for e in tree.events.values() for name in e.order_of)))
    tops = (r.condition.top for r in baseline.conditions if r.top)
    for top in filter(baseline.case.solver.is_dynamic, tops):
        involved.update(baseline.case.written_names(baseline.case.below(top)))
    tied = {t.name for t in things if len(t.parts) > 1 or t.written[0] in involved}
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

    departures = {}
    for thing in (thing for thing in things if thing.name not in tied):
        (part,) = thing.parts
        effects = (_excused(effect(result, part), thing, hours) for result in affected[part])
        each = Departure(thing, tuple(effects))
        results = affected[part] if each.passes else []
        if not any(part in unsure(r.condition.top, r.severity) for r in results):
            departures[thing.name] = each
    note = Text(
        "There are too many items to check each in full. Where the objectives and single failures "
        "settle whether an item passes, no other finding is listed. Name an item to see them all."
    )
    rest = [thing for thing in things if thing.name not in departures]
    departures |= {each.event.name: each for each in _in_full(baseline, rest, affected, hours)}
    return Dispatch(project, tuple(departures[t.name] for t in things), baseline, (note,), hours)


def _with_failed(tree: FaultTree, failed: frozenset[str]) -> FaultTree:
    """The events as true house events, and the modes that they exclude as false ones."""
    settled = [group for group in tree.exclusive if not failed.isdisjoint(group)]
    names = sorted(failed.union(*settled))
    houses = (Event(name=name, kind=EventKind.HOUSE, state=name in failed) for name in names)
    orders = (
        replace(tree.events[name], probability=1.0, computed_law=None)
        for name in orders_settled_by(tree, tree.events.values(), failed)
    )
    groups = tuple(group for group in tree.exclusive if group not in settled)
    return replace(tree.updated([*houses, *orders]), exclusive=groups)


def _single_failures(assessment: Assessment, top: str) -> frozenset[str]:
    return assessment.case.sets_of_at_most(top, 1).events & assessment.case.failures(top)


def _effects(
    baseline: Assessment, thing: Inoperative, failed: frozenset[str], results: list[ConditionResult]
) -> Iterator[Effect]:
    project, old_solver = baseline.project, baseline.analysis.solver
    written = {result.condition.written_name for result in results}
    conditions = FrozenMap({n: c for n, c in project.conditions.items() if n in written})
    part = replace(project, conditions=conditions)
    tree = old_solver.tree
    if unwatched := watched_by(project, thing.written):
        tree = with_order_events(fault_tree(project, [], unwatched))
    solver = Solver(_with_failed(tree, failed), project.flight, old_solver.limits, old_solver)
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
