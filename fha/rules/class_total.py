"""``class-total``: all the conditions of a class add up to no more than the basis allows.

Of the built-in bases, only that of АП-25 sets such totals, and its figures are unconfirmed.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

from fha.model.categories import class_term
from fha.model.severity import Severity
from fha.review.findings import Finding, Level
from fha.review.safety_case import SafetyCase
from fha.review.verdicts import Verdict
from fta.foundation.figures import Figure
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.model.flight import ROUNDING


class ClassTotal(NamedTuple):
    """The sum over a class. The conditions in ``without_figure`` add nothing to it."""

    severity: Severity
    total: float
    limit: float
    without_figure: tuple[str, ...]

    @property
    def within_limit(self) -> bool:
        return self.total <= self.limit * ROUNDING

    @property
    def verdict(self) -> Verdict:
        if not self.within_limit:
            return Verdict.NOT_MET
        return Verdict.OPEN if self.without_figure else Verdict.MET


def class_totals(case: SafetyCase) -> Iterator[ClassTotal]:
    """One for each class that has conditions and a limit on their sum."""
    for severity, criteria in case.basis.classes.items():
        results = [result for result in case.conditions if result.severity is severity]
        if criteria.total is not None and results:
            # Phases of one condition that share its tree each show the whole flight's figure.
            figures = {(r.condition.written_name, r.condition.top): r.figure for r in results}
            total = math.fsum(figure or 0.0 for figure in figures.values())
            unknown = tuple(result.id for result in results if result.figure is None)
            yield ClassTotal(severity, total, criteria.total, unknown)


def check(case: SafetyCase) -> Iterator[Finding]:
    for total in class_totals(case):
        if total.within_limit:
            continue
        results = [result for result in case.conditions if result.severity is total.severity]
        results.sort(key=lambda result: -(result.figure or 0))
        yield Finding(
            rule="class-total",
            level=Level.WARNING,
            condition=None,
            subject=total.severity.value,
            message=Text(
                "{severity}: the conditions of this class add up to {figure} per hour, above the "
                "limit of {limit}.",
                severity=class_term(total.severity, case.basis),
                figure=Figure(total.total, total.limit),
                limit=total.limit,
            ),
            remedy=Text(
                "Lower the most probable of them: {conditions}.",
                conditions=some_of((result.id for result in results), most=3),
            ),
            figure=total.total,
            limit=total.limit,
        )
