"""The figures of many variants of one project, for a sweep or a tornado."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from fha.analysis.tops import analyze
from fha.assessment import Assessment, condition_notes
from fha.check import check
from fha.design.changed_laws import Laws
from fha.design.figures import at_most, has_a_figure, is_bounded, upper_bound_notes
from fha.editing.changes import Variation, revalidated, shown
from fha.model.project import Project
from fha.review.verdicts import ConditionResult, Verdict, whole_laws
from fta.foundation.problems import InputError, Message, Problem
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.model.laws import Law
from fta.results import Limits, Options
from fta.solver import Solver


@dataclass(frozen=True)
class Subject:
    """What a sweep follows: a condition or, in a project without any, a top."""

    name: str
    top: str
    limit: float | None = None
    per_flight: bool = False


@dataclass(frozen=True)
class Point:
    """One variant: a value for each target, and a figure per flight hour for each subject."""

    values: tuple[float | str, ...]
    figures: tuple[float | None, ...]
    objectives_met: bool
    passed: bool | None = None
    """The outcome of every rule, where the sweep was asked to apply them."""


def _subject(result: ConditionResult) -> Subject:
    condition = result.condition
    return Subject(result.id, condition.top, result.limit, condition.per_flight)


def _verdict_notes(assessment: Assessment) -> Iterator[Text]:
    """What it does not mean when a point meets its objectives."""
    results = assessment.conditions
    if unjudged := [
        c.id
        for c in results
        if c.verdict is Verdict.OPEN and (c.limit is None or not has_a_figure(c))
    ]:
        yield Text(
            "These conditions are open, and are not judged here: {conditions}.",
            conditions=some_of(unjudged),
        )
    if allowed := [c.id for c in results if c.limit != c.objective]:
        yield Text(
            "These conditions are judged against the objective times its allowed factor: "
            "{conditions}.",
            conditions=some_of(allowed),
        )


class Evaluator:
    """Evaluates variants of one project. Those that change only laws share one pass."""

    def __init__(self, project: Project, limits: Limits) -> None:
        self._project = project
        self._laws = Laws(project)
        self._by_condition = bool(project.condition_tops())
        if self._by_condition:
            assessment = check(project, limits)
            analysis = assessment.analysis
            self.subjects = tuple(_subject(c) for c in assessment.conditions if has_a_figure(c))
            notes, own = (
                [*assessment.notes, *_verdict_notes(assessment)],
                condition_notes(assessment),
            )
        else:
            analysis = analyze(project, Options(cut_sets=False, limits=limits))
            self.subjects = tuple(Subject(name, name) for name in analysis.tops)
            notes = list(analysis.notes)
            own = [note for top in analysis.tops.values() for note in (*top.warnings, *top.notes)]
        if not self.subjects:
            raise InputError(
                Problem(
                    project.location,
                    Message("nothing-to-do", "there is no tree to vary. Add gates."),
                )
            )
        self.solver: Solver = analysis.solver
        judged = {subject.top for subject in self.subjects if subject.limit is not None}
        self._whole = {n: law for top in judged for n, law in whole_laws(self.solver, top).items()}
        self._whole_laws = Laws(project, whole=True) if self._whole else None
        self._bounded = {name for name, top in analysis.tops.items() if is_bounded(top)}
        notes += upper_bound_notes(s.name for s in self.subjects if s.top in self._bounded)
        if own:
            notes += [Text("The notes that follow are for the project's own values."), *own]
        self.notes = tuple(dict.fromkeys(notes))

    def points(
        self, variation: Variation, task: Sequence[Sequence[object]], rules: bool = False
    ) -> list[Point]:
        labels = [tuple(map(shown, values)) for values in task]
        variants = [variation.apply(values) for values in task]
        return [
            replace(point, values=values)
            for point, values in zip(self.evaluate(variants, rules), labels, strict=True)
        ]

    def evaluate(self, variants: Sequence[Project], rules: bool = False) -> list[Point]:
        """A point for each changed copy of the project, without its values."""
        laws = [None if rules else self._laws.changed_in(variant) for variant in variants]
        quick = [changed for changed in laws if changed is not None]
        averages = {top: self.averages(top, quick) for top in {s.top for s in self.subjects}}
        rows = zip(*(averages[subject.top] for subject in self.subjects), strict=True)
        return [
            self._checked(variant, rules) if changed is None else self._quick(variant, next(rows))
            for variant, changed in zip(variants, laws, strict=True)
        ]

    def _quick(self, variant: Project, averages: Sequence[float | None]) -> Point:
        """As in a check, the objectives must also be met with each member at its full data."""
        point = self._judged(averages)
        if self._whole_laws is None or not point.objectives_met:
            return point
        laws = [self._whole | (self._whole_laws.changed_in(variant) or {})]
        whole = self._judged([self.averages(subject.top, laws)[0] for subject in self.subjects])
        return replace(point, objectives_met=whole.objectives_met)

    def averages(self, top: str, variants: Sequence[Mapping[str, Law]]) -> list[float | None]:
        """Per flight hour, under each set of laws. An upper bound stands in where it must."""
        if top in self._bounded:
            return [at_most(self.solver.figures(top, laws)) for laws in variants]
        return self.solver.averages(top, variants)

    def _judged(self, averages: Sequence[float | None]) -> Point:
        hours = self._project.flight.length
        figures = tuple(
            average * hours if subject.per_flight and average is not None else average
            for subject, average in zip(self.subjects, averages, strict=True)
        )
        return Point((), figures, _within(figures, [s.limit for s in self.subjects]))

    def _checked(self, variant: Project, rules: bool) -> Point:
        variant = revalidated(variant)
        if not self._by_condition:
            names = [subject.top for subject in self.subjects]
            options = Options(cut_sets=False, limits=self.solver.limits)
            tops = analyze(variant, options, names, self.solver).tops
            averages = (
                at_most(top) if name in self._bounded else top.per_flight_hour.average
                for name, top in tops.items()
            )
            return Point((), tuple(averages), True)
        assessment: Assessment = check(variant, self.solver.limits, self.solver)
        by_name = {result.id: result for result in assessment.conditions}
        results = [by_name[subject.name] for subject in self.subjects]
        figures = tuple(
            result.figure if subject.top in self._bounded else result.per_flight_hour
            for subject, result in zip(self.subjects, results, strict=True)
        )
        met = _within(figures, [result.limit for result in results])
        met = met and not any(result.verdict is Verdict.OPEN for result in results)
        return Point((), figures, met, assessment.passed if rules else None)


def _within(figures: Sequence[float | None], limits: Sequence[float | None]) -> bool:
    pairs = zip(figures, limits, strict=True)
    return all(limit is None or (figure is not None and figure <= limit) for figure, limit in pairs)
