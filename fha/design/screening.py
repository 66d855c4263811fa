"""Every failure's effect on a top from one pass, where there are too many to check each in full."""

from dataclasses import replace

from fha.assessment import Assessment
from fha.model.severity import Severity
from fha.review.verdicts import ConditionResult, judge
from fta.results import Options, PerFlightHour, Probability


class Screening:
    """A top's figure with an event failed is its own, times that event's risk achievement worth."""

    def __init__(self, baseline: Assessment, top: str) -> None:
        self._baseline = baseline
        self._top = baseline.analysis.solver.analyze(top, Options(cut_sets=False, importance=True))
        self._worth = {entry.event: entry.risk_achievement_worth for entry in self._top.importance}
        self._failures = baseline.case.failures(top)
        self._singles = baseline.case.sets_of_at_most(top, 1).events
        self._pairs = baseline.case.sets_of_at_most(top, 2)

    def result(self, before: ConditionResult, failed: str) -> ConditionResult:
        """It has no figure, and so is open, where the top has no exact one above 0."""
        project, worth = self._baseline.project, self._worth.get(failed)
        exact = self._top.probability.exact
        figure = None if worth is None or exact is None else min(1.0, exact * worth)
        hourly = PerFlightHour(average=None if figure is None else figure / project.flight.length)
        top = replace(self._top, probability=Probability(exact=figure), per_flight_hour=hourly)
        return judge(before.condition, top, project, self._baseline.basis)

    def left_to_other_rules(self, severity: Severity) -> frozenset[str]:
        """The failures that may leave a latent pair, or a set of development errors, behind."""
        case, top = self._baseline.case, self._top.name
        family = case.solver.cut_sets(top)
        if not family.complete:
            return frozenset(self._failures)
        found = family.having(self._failures, at_most=1).having(case.errors(top), at_least=1).events
        if severity is Severity.CATASTROPHIC and case.basis.latent.binding:
            latent = {*case.latent(top), *(e.name for e in case.events_under(top) if e.hidden)}
            found |= family.having(self._failures, at_most=3).having(latent, at_least=1).events
        return found

    def new_single_failures(self, failed: str) -> tuple[str, ...]:
        if failed not in self._pairs.events or self._pairs.orders.stop <= 2:
            return ()
        having = self._pairs.having([failed], at_least=1)
        return tuple(sorted((having.events & self._failures) - self._singles - {failed}))
