"""A project judged against its basis."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cached_property

from fha.analysis.tops import Analysis
from fha.model.basis import Basis
from fha.model.conditions import Condition
from fha.model.project import Project
from fha.model.severity import Severity
from fha.review import assurance, consequences, independence, latency, tracing
from fha.review.findings import Finding, Level
from fha.review.safety_case import SafetyCase
from fha.review.verdicts import (
    ConditionResult,
    Verdict,
    judge,
    judged_hours,
    judged_probability,
    with_whole_members,
)
from fha.rules import RULES
from fha.rules.accepted import with_acceptances
from fha.rules.class_total import ClassTotal, class_totals
from fta.foundation.garbage_collection import collector_paused
from fta.foundation.records import altered
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.model.events import Event
from fta.model.laws import WORKING

_OF_VERDICTS = ("probability", "missing-analysis")


class Outcome(StrEnum):
    """How a whole project stands. Only ``MET`` is without reservation."""

    MET = "met"
    MET_WITH_WARNINGS = "met-with-warnings"
    MET_WITH_ACCEPTED_ERRORS = "met-with-accepted-errors"
    """Warnings may stand as well."""
    NOT_MET = "not-met"


@dataclass(frozen=True)
class Assessment:
    """Verdicts and findings, with the analysis that they rest on.

    The lists that only reports need are worked out when they are first read.
    """

    analysis: Analysis
    basis: Basis
    conditions: tuple[ConditionResult, ...]
    findings: tuple[Finding, ...]
    """Those that are not accepted, the errors first."""
    accepted: tuple[Finding, ...]
    case: SafetyCase = field(compare=False, repr=False)
    strict: bool = False
    """Whether a warning that stands keeps the project from passing."""

    @property
    def project(self) -> Project:
        return self.analysis.project

    def blockers(self, conditions: Collection[str] | None = None) -> tuple[Finding, ...]:
        """What keeps these conditions, or else the project, from passing. Every tool asks this.

        A finding that names no condition counts against all. An open condition has the finding
        ``missing-analysis``, which counts even where it is accepted.
        """
        counted = (Level.ERROR, Level.WARNING) if self.strict else (Level.ERROR,)
        found = [finding for finding in self.findings if finding.level in counted]
        found += (finding for finding in self.accepted if finding.rule == "missing-analysis")
        return tuple(
            finding
            for finding in found
            if conditions is None or finding.condition is None or finding.condition in conditions
        )

    @property
    def passed(self) -> bool:
        """No finding is an error, and no condition is open. If ``strict``, no warning stands."""
        return not self.blockers()

    @property
    def warnings(self) -> tuple[Finding, ...]:
        """The warnings that stand: those that are not accepted."""
        return tuple(finding for finding in self.findings if finding.level is Level.WARNING)

    @property
    def outcome(self) -> Outcome:
        if not self.passed:
            return Outcome.NOT_MET
        if any(finding.level is Level.ERROR for finding in self.accepted):
            return Outcome.MET_WITH_ACCEPTED_ERRORS
        return Outcome.MET_WITH_WARNINGS if self.warnings else Outcome.MET

    @property
    def open_actions(self) -> tuple[Finding, ...]:
        """The questions of 25.1309(b)(5)(i) that no acceptance has answered."""
        return tuple(finding for finding in self.findings if finding.rule == "fault-tolerance")

    @property
    def claims(self) -> tuple[ConditionResult, ...]:
        """The conditions that a claim of simplicity or similarity closes."""
        return tuple(result for result in self.conditions if result.claim)

    @property
    def notes(self) -> tuple[Text, ...]:
        """The assumptions that affect every verdict."""
        if self.project.basis or not self.conditions:
            return self.analysis.notes
        default = Text("No basis is given, so {basis} is used.", basis=self.basis.name)
        return (*self.analysis.notes, default)

    @property
    def written_events(self) -> Mapping[str, Event]:
        """The events before monitors and common causes split them, each with its data."""
        return self.case.written_events

    def conditions_of(self, *names: str) -> tuple[str, ...]:
        """The conditions whose trees have any of these events or gates."""
        return tuple(result.id for result in self.case.results_with(names))

    @cached_property
    def single_failures(self) -> Mapping[str, int]:
        """For each catastrophic condition, how many of its cut sets have at most one failure."""
        trees = self.case.with_trees(Severity.CATASTROPHIC)
        return {
            result.id: self.case.sets_of_at_most(top, 1).count
            for result, top in trees
            if self.case.has_all_sets(top, failures=1)
        }

    @cached_property
    def latent_failures(self) -> tuple[latency.LatentFailure, ...]:
        return latency.latent_failures(self.case)

    @cached_property
    def independence_claims(self) -> tuple[independence.IndependenceClaim, ...]:
        return independence.independence_claims(self.case)

    @cached_property
    def scenarios(self) -> tuple[consequences.ScenarioResult, ...]:
        return tuple(consequences.scenario_results(self.case))

    @cached_property
    def function_levels(self) -> tuple[assurance.FunctionLevel, ...]:
        return assurance.function_levels(self.case)

    @cached_property
    def item_levels(self) -> tuple[assurance.ItemLevel, ...]:
        return assurance.item_levels(self.case)

    @cached_property
    def fmes(self) -> tuple[tracing.TracedLine, ...]:
        return tuple(tracing.traced_lines(self.case))

    @cached_property
    def class_totals(self) -> tuple[ClassTotal, ...]:
        return tuple(class_totals(self.case))


@collector_paused()
def assess(analysis: Analysis, strict: bool = False) -> Assessment:
    """Judge every condition and apply every rule. The analysis must cover each case's top."""
    project = analysis.project
    basis = project.resolved_basis()
    conditions = tuple(
        judged(condition, analysis, basis) for condition in project.judged_conditions()
    )
    case = SafetyCase(project, basis, conditions, analysis.solver)
    findings = [
        altered(finding, paragraph=basis.paragraphs.get(finding.rule, ""))
        for finding in with_acceptances(case, _findings(case))
    ]
    levels = list(Level)
    findings.sort(key=lambda finding: levels.index(finding.level))
    standing = tuple(finding for finding in findings if finding.acceptance is None)
    accepted = tuple(finding for finding in findings if finding.acceptance is not None)
    return Assessment(analysis, basis, conditions, standing, accepted, case, strict)


def _findings(case: SafetyCase) -> list[Finding]:
    """Those of every rule. Phases that are judged together repeat no finding of one of them."""
    findings = [finding for rule in RULES for finding in rule(case)]
    whole = {result.id: (result.condition.written_name, result.severity) for result in case.results}
    joined = {result.id for result in case.results if result.condition.joins}

    def substance(finding: Finding) -> object:
        about = finding.rule, finding.subject, frozenset(finding.events), finding.figure
        return whole.get(finding.condition or ""), about

    said = {substance(f) for f in findings if joined and f.condition not in joined}
    return [
        f
        for f in findings
        if f.condition not in joined or f.rule in _OF_VERDICTS or substance(f) not in said
    ]


def all_notes(assessment: Assessment) -> tuple[Text, ...]:
    """The assumptions behind every verdict, and then those behind some."""
    return (*assessment.notes, *condition_notes(assessment))


def conditions_by_note(assessment: Assessment) -> dict[Text, list[str]]:
    """Each assumption behind some verdicts, with the IDs of their conditions."""
    bears_on = defaultdict(list)
    for result in assessment.conditions:
        for note in result.notes:
            bears_on[note].append(result.id)
    return bears_on


def condition_notes(assessment: Assessment) -> list[Text]:
    """The same as sentences."""
    notes = conditions_by_note(assessment).items()
    return [Text("{event}: {text}", event=some_of(ids), text=note) for note, ids in notes]


def judged(condition: Condition, analysis: Analysis, basis: Basis) -> ConditionResult:
    top = analysis.tops[condition.top] if condition.top else None
    quantified = True
    if top and top.probability.exact == 0:
        tree = analysis.solver.tree
        events = (
            tree.events[name] for name in analysis.solver.below(top.name) if name in tree.events
        )
        if errors := [event.name for event in events if event.is_development_error]:
            family = analysis.solver.cut_sets(top.name)
            impossible = family.complete and not family.count
            quantified = impossible or family.having(errors, at_most=0).count > 0
    result = judge(condition, top, analysis.project, basis, quantified)
    if result.verdict is Verdict.NOT_REQUIRED and quantified and _known_to_miss(result, analysis):
        return replace(result, verdict=Verdict.OPEN)
    return with_whole_members(result, analysis.solver, judged_hours(condition, analysis.project))


def _known_to_miss(result: ConditionResult, analysis: Analysis) -> bool:
    """Whether a tree with no figure may be above its limit by the data that it does have.

    An event without data must not turn a missed objective into one that needs no figure.
    """
    if result.top is None or result.limit is None:
        return False
    absent = dict.fromkeys(result.top.missing_data, WORKING)
    chance = judged_probability(analysis.solver.figures(result.top.name, absent))
    return (
        chance is None or chance / judged_hours(result.condition, analysis.project) > result.limit
    )
