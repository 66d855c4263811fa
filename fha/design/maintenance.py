"""Candidate maintenance requirements: the checks that find significant latent failures.

Failures whose interval is one parameter are found by one task.
"""

from collections.abc import Iterator
from typing import NamedTuple

from fha.assessment import Assessment
from fha.design.solve import Solution, solve
from fha.model.severity import Severity
from fha.review.latency import LatentFailure
from fta.foundation.problems import InputError
from fta.foundation.records import Named

MOST_WORK = 20_000
"""The tasks, times the gates and events under all conditions. Each task takes dozens of checks."""


class Task(NamedTuple):
    """``target`` is what ``solve`` varies. A check inside a model, or one never made, has none."""

    name: str
    target: str
    failures: tuple[LatentFailure, ...]
    longest: Solution | None

    @property
    def interval(self) -> float | None:
        return max(filter(None, (failure.interval for failure in self.failures)), default=None)

    @property
    def severity(self) -> Severity:
        return Severity.worst(failure.severity for failure in self.failures)

    @property
    def conditions(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(r.id for failure in self.failures for r in failure.conditions))


def tasks(assessment: Assessment) -> Iterator[Task]:
    grouped: dict[tuple[str, str], list[LatentFailure]] = {}
    for failure in assessment.latent_failures:
        grouped.setdefault(_task_of(failure, assessment), []).append(failure)
    case = assessment.case
    size = sum(len(case.below(top)) for _, top in case.with_trees())
    exact = all(result.bounds is None for result in assessment.conditions)
    affordable = exact and size * len(grouped) <= MOST_WORK
    for (name, target), failures in grouped.items():
        longest = _longest(assessment, target, failures) if target and affordable else None
        yield Task(name, target, tuple(failures), longest)


def _task_of(failure: LatentFailure, assessment: Assessment) -> tuple[str, str]:
    events = assessment.project.events
    name = failure.event.part_of or failure.event.name
    interval = failure.event.check_interval
    if isinstance(interval, Named):
        return interval.parameter, interval.parameter
    own = name in events and interval is not None and events[name].check_interval == interval
    return name, f"{name}.check_interval" if own else ""


def _longest(assessment: Assessment, target: str, failures: list[LatentFailure]) -> Solution | None:
    """The search starts at the present interval, if that passes with no warning on its length."""
    names = {name for each in failures for name in (each.event.name, each.event.part_of)}
    too_long = (f for f in assessment.warnings if f.rule == "latent-probability")
    passes = assessment.passed and not any(names.intersection(f.events) for f in too_long)
    present = max(
        failure.event.hours_between_checks(assessment.project.flight) or 0 for failure in failures
    )
    try:
        return solve(
            assessment.project,
            target,
            limits=assessment.analysis.solver.limits,
            look_below=False,
            above=float(present) if passes else 0,
        )
    except InputError:  # Some interval in the range makes the project invalid.
        return None
