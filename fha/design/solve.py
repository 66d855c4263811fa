"""The longest interval, or the highest rate, at which a project still passes.

Passing is not always monotone: checks that line up make latent failures old together. So every
value is tried by a full check, and the search also looks beyond and below its first answer.
"""

import math
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal

from fha.assessment import Assessment, all_notes
from fha.check import check
from fha.design.figures import require_trees
from fha.editing.changes import Variation, parameter_uses, revalidated
from fha.model.project import Project
from fha.model.tabular import options
from fha.review.findings import Finding
from fta.foundation import progress
from fta.foundation.problems import NOWHERE, InputError, Message, Problem
from fta.foundation.records import Named, Record, given
from fta.foundation.spelling import did_you_mean
from fta.foundation.text import Text
from fta.model.flight import LONGEST_CYCLE_HOURS
from fta.results import USUAL_LIMITS, Limits

_DIGITS = 4
_FIRST_MANTISSA = 1000
_STEPS_IN_A_DECADE = 9 * _FIRST_MANTISSA
_LOOKS_AROUND = (0.002, 0.005, 0.01, 0.02, 0.035, 0.05, 0.075, 0.1, 0.15, 0.2, 0.3, 0.5)
_SAFER_WHEN_HIGHER = ("mtbf", "coverage", "scale")


@dataclass(frozen=True)
class Trial:
    """One value and its full check. ``blockers`` are the findings that count against it."""

    value: float
    blockers: tuple[Finding, ...]

    @property
    def passes(self) -> bool:
        return not self.blockers


@dataclass(frozen=True)
class Solution:
    """``value`` is the least safe one that passes, or None. ``beyond`` is the next, which fails."""

    project: Project
    target: str
    value: float | None
    highest: bool
    """Whether the answer is an upper limit, as for a rate, or a lower one, as for an MTBF."""
    beyond: Trial | None
    trials: tuple[Trial, ...]
    notes: tuple[Text, ...]

    @property
    def limited_by(self) -> tuple[Finding, ...]:
        return self.beyond.blockers if self.beyond else ()


def solve(
    project: Project,
    target: str,
    choices: Collection[float] = (),
    between: tuple[float, float] | None = None,
    conditions: Collection[str] = (),
    errors_only: bool = False,
    limits: Limits = USUAL_LIMITS,
    strict: bool = False,
    look_below: bool = True,
    above: float = 0,
) -> Solution:
    """Find the limit of ``target`` among ``choices``, or else on a grid of four digits.

    Without ``look_below``, the answer is the same, but no safer value is tried after it.
    The range starts no lower than ``above``, if that lies inside it.
    """
    require_trees(project)
    variation = Variation(project, [target])
    key = _key_of(variation)
    low, high = between or _usual_range(project, key, target, required=not choices)
    low = above if low < above < high else low
    if not 0 < low < high:
        message = Message(
            "bad-argument",
            "the range {low:g} to {high:g} must rise, and start above 0.",
            low=low,
            high=high,
        )
        raise InputError(Problem(NOWHERE, message))
    values = sorted(map(float, choices or (low, high)))
    highest = _is_an_upper_limit(variation, key, (values[0], values[-1]), limits)
    safest_first = values if highest else values[::-1]
    search = _Search(variation, conditions, errors_only, safest_first[0], limits, strict)
    if choices:
        for value in safest_first:
            search.passes(value)
    else:
        _search_grid(search.passes, low, high, highest, whole=key.endswith("interval"))
        found = search.answer(highest)
        if key.endswith("interval") and found and look_below:
            for value in _lined_up(project, low, found):
                search.passes(value)
    progress.report(None)
    return search.solution(highest)


def _is_an_upper_limit(
    variation: Variation, key: str, ends: tuple[float, float], limits: Limits
) -> bool:
    """A rate of repair is safer when higher, so where there are models the figures must tell."""
    if variation.project.has_calculations:
        checks = (check(revalidated(variation.apply([value])), limits) for value in ends)
        low, high = (sum(c.figure or 0 for c in found.conditions) for found in checks)
        if low != high:
            return low < high
    return key not in _SAFER_WHEN_HIGHER


def _key_of(variation: Variation) -> str:
    """The key that is varied or, for a parameter, the first key that uses it."""
    address, project = variation.addresses[0], variation.project
    if float not in options(address.annotation):
        message = Message(
            "bad-argument",
            "{targets} is not a number. Name a rate, interval or parameter.",
            targets=variation.targets[0],
        )
        raise InputError(Problem(NOWHERE, message))
    if address.path[0] != "parameters":
        return address.path[-1]
    for section, *name in parameter_uses(project)[address.path[1]]:
        element = getattr(project, section)[name[0]] if name else None
        if isinstance(element, Record):
            for key, value in given(element).items():
                if isinstance(value, Named) and value.parameter == address.path[1]:
                    return key
    return ""


def _usual_range(project: Project, key: str, target: str, required: bool) -> tuple[float, float]:
    hours = project.flight.length
    if key.endswith("interval"):
        return hours, project.flight.life_hours or max(LONGEST_CYCLE_HOURS, 2 * hours)
    ranges = dict.fromkeys(("rate", "probability"), (1e-15, 1.0)) | {
        "coverage": (1e-3, 1.0),
        "dormancy": (1e-6, 1.0),
        "fit": (1e-6, 1e9),
        "mtbf": (1.0, 1e15),
        "scale": (1.0, 1e15),
        "exposure": (hours * 1e-6, hours),
    }
    if required and key not in ranges:
        message = Message(
            "bad-argument",
            "there is no usual range for {target}. Give one, or the values to choose from.",
            target=target,
        )
        raise InputError(Problem(NOWHERE, message))
    return ranges.get(key, (1.0, 2.0))


def _step_of(value: float) -> int:
    """The place of a value among all numbers of four digits."""
    mantissa, _, exponent = f"{value:.{_DIGITS - 1}e}".replace(".", "").partition("e")
    return int(exponent) * _STEPS_IN_A_DECADE + int(mantissa) - _FIRST_MANTISSA


def _value_at(step: int) -> float:
    exponent, offset = divmod(step, _STEPS_IN_A_DECADE)
    return float(Decimal(offset + _FIRST_MANTISSA).scaleb(exponent - _DIGITS + 1))


def _search_grid(
    passes: Callable[[float], bool], low: float, high: float, highest: bool, whole: bool
) -> None:
    """Bisect to an edge, look past it, and start again from any value there that passes."""
    sign = 1 if highest else -1

    def place(value: float) -> int:
        return sign * (math.floor(value) if whole else _step_of(value))

    def value_of(at: int) -> float:
        return min(high, max(low, float(sign * at) if whole else _value_at(sign * at)))

    good, end = sorted((sign * (sign * place(low) - 1), sign * (sign * place(high) + 1)))
    if not passes(value_of(good)) or passes(value_of(end)):
        return
    bad = end
    while True:
        while bad - good > 1:
            middle = (good + bad) // 2
            good, bad = (middle, bad) if passes(value_of(middle)) else (good, middle)
        edge = value_of(good)
        further = sorted({min(end, place(edge * (1 + share) ** sign)) for share in _LOOKS_AROUND})
        passing = [at for at in further if at > good and passes(value_of(at))]
        if not passing:
            return
        good = passing[-1]
        bad = next((at for at in further if at > good), end)


def _lined_up(project: Project, low: float, answer: float) -> Iterable[float]:
    """Shorter intervals that line up with another check, and so are the likeliest to fail."""
    others = {event.hours_between_checks(project.flight) for event in project.events.values()}
    ratios = (1, 2, 3, 4, 1 / 2, 1 / 4)
    near = {other * ratio for other in others if other for ratio in ratios}
    return sorted(value for value in near if max(low, answer / 2) <= value < answer)[-12:]


def _standing_at(answer: Assessment | None) -> Iterable[Text]:
    """What a check of the answer reports, though it did not count against it."""
    if answer and not answer.passed:
        yield Text("The project as a whole does not pass at this value.")
    if answer and answer.warnings:
        rules = tuple(dict.fromkeys(finding.rule_text for finding in answer.warnings))
        yield Text("Warnings stand at this value: {rules}.", rules=rules)


class _Search:
    def __init__(
        self,
        variation: Variation,
        conditions: Collection[str],
        errors_only: bool,
        safest: float,
        limits: Limits,
        strict: bool,
    ) -> None:
        self._strict = strict
        self._errors_only = errors_only
        self._variation = variation
        self._conditions = set(conditions)
        known = {n for c in variation.project.judged_conditions() for n in (c.name, c.written_name)}
        if unknown := sorted(self._conditions - known):
            name = unknown[0]
            message = Message(
                "undefined-name", "there is no condition {name}.", name=name
            ) + did_you_mean(name, known)
            raise InputError(Problem(NOWHERE, message))
        self._conditions |= {
            c.name for c in variation.project.judged_conditions() if c.part_of in conditions
        }
        self._first = check(revalidated(variation.apply([safest])), limits)
        # A warning that even the safest value gets is not this value's doing.
        self._standing = {f.key for f in self._first.warnings if not f.advisory}
        self._trials: dict[float, Trial] = {}

    def _check(self, value: float) -> Assessment:
        variant = revalidated(self._variation.apply([value]))
        solver = self._first.analysis.solver
        return check(variant, solver.limits, solver, self._strict)

    def passes(self, value: float) -> bool:
        if value not in self._trials:
            progress.report(Text("trying {value:g}", value=value))
            assessment = self._check(value)
            blockers = assessment.blockers(self._conditions or None)
            if not (self._errors_only or self._strict):
                blockers += tuple(filter(self._sets_a_limit, assessment.warnings))
            self._trials[value] = Trial(value, blockers)
        return self._trials[value].passes

    def _sets_a_limit(self, finding: Finding) -> bool:
        if self._conditions and finding.condition not in self._conditions:
            return False
        return not finding.advisory and finding.key not in self._standing

    def answer(self, highest: bool) -> float | None:
        passing = [trial.value for trial in self._trials.values() if trial.passes]
        return (max if highest else min)(passing, default=None)

    def solution(self, highest: bool) -> Solution:
        trials = sorted(self._trials.values(), key=lambda t: t.value, reverse=not highest)
        value = self.answer(highest)
        position = -1 if value is None else trials.index(self._trials[value])
        assessment = None if value is None else self._check(value)
        return Solution(
            project=self._variation.project,
            target=self._variation.targets[0],
            value=value,
            highest=highest,
            beyond=next(iter(trials[position + 1 :]), None),
            trials=tuple(trials),
            notes=(
                *_standing_at(assessment),
                *self._notes(trials[: max(position, 0)]),
                *all_notes(assessment or self._first),
            ),
        )

    def _notes(self, safer: Sequence[Trial]) -> Iterable[Text]:
        if failing := tuple(trial.value for trial in safer if not trial.passes):
            yield Text(
                "Passing is not monotone here: these seemingly safer values fail: {values}.",
                values=failing,
            )
        yield Text(
            "Values tried, each by a full check: {count}. Passing need not be monotone, so "
            "check any other value before you use it.",
            count=len(self._trials),
        )
        if self._errors_only:
            yield Text("Warnings do not count.")
        if self._conditions:
            names = tuple(sorted(self._conditions))
            yield Text("Only these conditions count: {conditions}.", conditions=names)
