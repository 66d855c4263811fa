"""What each zonal or particular-risk scenario does to the failure conditions."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from fha.model.scenarios import Scenario
from fha.model.severity import Severity
from fha.review.conditional_probability import probability_with
from fha.review.safety_case import SafetyCase
from fha.review.verdicts import ConditionResult
from fta.engine.sets.cut_sets import CutSets

# The heaviest set then needs the fewest further failures, and of those the fewest conditions.
_FAILURE_WEIGHT = 0.95
_CONDITION_WEIGHT = 1 - 1e-6


class Consequence(NamedTuple):
    """A condition that a scenario bears on, with the least that it then still needs."""

    result: ConditionResult
    failed: tuple[str, ...]
    """The scenario's events in this condition's tree."""
    failures_left: tuple[str, ...] | None
    """The fewest further failures that cause it. None where its cut sets are out of reach."""
    given: tuple[str, ...]
    """The operating and environmental conditions that those need."""

    @property
    def occurs(self) -> bool:
        return self.failures_left == ()


class ScenarioResult(NamedTuple):
    """``probabilities`` has each affected condition's chance per flight, given the scenario."""

    scenario: Scenario
    failed: tuple[str, ...]
    consequences: tuple[Consequence, ...]
    probabilities: Mapping[str, float | None]


def consequences(
    case: SafetyCase, failed: tuple[str, ...], least: Severity
) -> Iterator[Consequence]:
    """What these events, all failed, do to each condition of this class or a worse one."""
    everywhere = set(failed)
    for result, top in case.with_trees(least):
        if hit := frozenset(everywhere.intersection(case.below(top))):
            yield from case.kept(_consequence, result, None, hit)


def _consequence(
    case: SafetyCase, result: ConditionResult, top: str, hit: frozenset[str]
) -> Iterator[Consequence]:
    family, errors = case.solver.cut_sets_given(top, hit), case.errors(top)
    family = family.having(errors - hit, at_most=0) if errors else family
    # Under NOT, an event can matter without being in any minimal cut set.
    if family.complete and (case.only_worsened_by(top, ()) or not family.count):
        hit &= family.events
    if not hit:
        return
    failures = case.failures(top)
    rest = _least_left(family, failures, hit)
    left = tuple(name for name in rest if name in failures)
    given = tuple(name for name in rest if name not in failures)
    known = family.complete or (family.count > 0 and not left)
    yield Consequence(result, tuple(sorted(hit)), left if known else None, given if known else ())


def _least_left(family: CutSets, failures: set[str], hit: frozenset[str]) -> list[str]:
    weights = {
        name: _FAILURE_WEIGHT if name in failures else _CONDITION_WEIGHT
        for name in family.variables
    }
    _, members = next(family.heaviest(weights | dict.fromkeys(hit, 1.0)), (0, ()))
    return [name for name in members if name not in hit]


def scenario_results(case: SafetyCase) -> Iterator[ScenarioResult]:
    for scenario in case.project.scenarios.values():
        failed = case.targets.of(scenario)
        found, everywhere = tuple(consequences(case, failed, Severity.NONE)), set(failed)
        probabilities = {
            c.result.id: probability_with(case, c.result.condition.top, everywhere) for c in found
        }
        yield ScenarioResult(scenario, failed, found, probabilities)
