"""The checks on the FHA itself. None is an error, as an FHA grows with its design.

ARP4761 has an FHA give each function its conditions, and each condition its phase and effect.
"""

from collections import defaultdict
from collections.abc import Iterator

from fha.model.conditions import Condition
from fha.model.severity import Severity
from fha.review.findings import Finding, Level
from fha.review.safety_case import SafetyCase
from fha.rules import stated_figure
from fta.foundation.spelling import folded, skeleton
from fta.foundation.text import Text


def check(case: SafetyCase) -> Iterator[Finding]:
    yield from _functions_without_conditions(case)
    for result in case.conditions:
        yield from _blanks(result.condition)
    yield from _duplicates(case)
    yield from _unlinked(case)
    yield from stated_figure.check(case)


def _functions_without_conditions(case: SafetyCase) -> Iterator[Finding]:
    functions = case.project.functions.values()
    covered = {result.condition.function for result in case.conditions}
    covered |= {function.parent for function in functions}
    for function in functions:
        if function.name not in covered:
            yield Finding(
                rule="uncovered-function",
                level=Level.WARNING,
                condition=None,
                subject=function.name,
                message=Text("Function {name} has no failure condition.", name=function.name),
                remedy=Text("Assess its loss and its malfunction, even if they have no effect."),
            )


def _blanks(condition: Condition) -> Iterator[Finding]:
    if not condition.phase:
        yield Finding(
            rule="missing-phase",
            level=Level.NOTE,
            condition=condition.name,
            message=Text("The condition names no flight phase."),
            remedy=Text("Give the phases in which its class holds, or write: all."),
        )
    if not condition.effect:
        yield Finding(
            rule="missing-effect",
            level=Level.NOTE,
            condition=condition.name,
            message=Text("The condition states no effect."),
            remedy=Text("State the effect on the aircraft, crew and occupants behind its class."),
        )


def _duplicates(case: SafetyCase) -> Iterator[Finding]:
    """Two conditions with exactly one ID are refused when they are read."""
    ids: dict[str, str] = {}
    rows: dict[tuple[object, ...], str] = {}
    for condition in case.project.conditions.values():
        name, phases = condition.name, (*condition.phase, *condition.by_phase)
        row = (condition.function, folded(condition.description), frozenset(map(folded, phases)))
        if (twin := ids.setdefault(skeleton(name), name)) != name:
            message = Text(
                "The ID differs from {other} only in case, spacing or letters that look alike.",
                other=twin,
            )
        elif condition.description and (twin := rows.setdefault(row, name)) != name:
            message = Text(
                "The condition has the same function, description and phases as {other}.",
                other=twin,
            )
        else:
            continue
        yield Finding(
            rule="duplicate-condition",
            level=Level.WARNING,
            condition=name,
            subject=twin,
            message=message,
            remedy=Text("Join the two, or make them plainly different."),
        )


def _unlinked(case: SafetyCase) -> Iterator[Finding]:
    """Only where the project holds both levels of the FHA."""
    by_level = defaultdict(list)
    for condition in case.project.conditions.values():
        by_level[condition.level].append(condition)
    if by_level["aircraft"]:
        for condition in by_level["system"]:
            classes = (c.severity for c in condition.judged_conditions())
            if not condition.parents and any(s and s.at_least(Severity.MAJOR) for s in classes):
                yield Finding(
                    rule="unlinked-condition",
                    level=Level.NOTE,
                    condition=condition.name,
                    message=Text("The system condition is linked to no aircraft condition."),
                    remedy=Text("Name one under causes or contributes_to."),
                )
