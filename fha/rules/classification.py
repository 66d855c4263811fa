"""``classification``: a condition is classed no lower than one that it causes alone.

It causes the other alone where it says so under ``causes``, or where the two are linked and the
trees show that its top is enough for the other's. This is our own check: no regulation states it.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from fha.model.categories import class_term
from fha.model.conditions import Condition
from fha.model.phases import means_every_phase
from fha.review.findings import Finding, Level
from fha.review.safety_case import SafetyCase
from fha.review.verdicts import ConditionResult
from fha.rules.incomplete import cut_short
from fta.foundation.spelling import folded
from fta.foundation.text import Text
from fta.model.flight import ROUNDING
from fta.model.formula import Operation, Operator, Reference, negation
from fta.model.tree import Gate
from fta.results import TopResult
from fta.solver import Solver


def check(case: SafetyCase) -> Iterator[Finding]:
    results_of = defaultdict(list)
    for result in case.conditions:
        results_of[result.condition.written_name].append(result)
    for result in case.conditions:
        own = result.condition
        for parent in (other for name in own.parents for other in results_of[name]):
            if result.severity.at_least(parent.severity):
                continue
            if not _phases_meet(own, parent.condition):
                continue
            alone = parent.condition.written_name in own.causes or _is_enough(case, result, parent)
            if alone is None:
                yield cut_short("classification", Level.WARNING, result.id)
            elif alone:
                yield Finding(
                    rule="classification",
                    level=Level.WARNING,
                    condition=result.id,
                    subject=parent.id,
                    message=Text(
                        "The condition alone causes {other} ({theirs}), but has a lower class "
                        "({ours}).",
                        other=parent.id,
                        theirs=class_term(parent.severity, case.basis),
                        ours=class_term(result.severity, case.basis),
                    ),
                    remedy=Text(
                        "Raise its class, or show what else {other} needs.", other=parent.id
                    ),
                )


def _phases_meet(one: Condition, other: Condition) -> bool:
    ours, theirs = ({folded(phase) for phase in c.phase} for c in (one, other))
    return means_every_phase(ours) or means_every_phase(theirs) or bool(ours & theirs)


def _is_likelier(case: SafetyCase, one: TopResult, other: TopResult) -> bool:
    """Only over a given life are two tops averaged over the same flights."""
    ours, theirs = one.probability.bounds, other.probability.bounds
    if ours is None or theirs is None or case.project.flight.life_hours is None:
        return False
    return ours[0] > theirs[1] * ROUNDING


def _is_enough(case: SafetyCase, lower: ConditionResult, higher: ConditionResult) -> bool | None:
    """Whether the one can occur, and never without the other. None where that is out of reach."""
    if not lower.top or not higher.top or _is_likelier(case, lower.top, higher.top):
        return False
    cause, effect = lower.top.name, higher.top.name
    if set(case.below(cause)).isdisjoint(case.below(effect)):
        return False
    if case.solver.is_dynamic(cause) or case.solver.is_dynamic(effect):
        return True if cause == effect else None
    whole, names = case.solver.tree, {*case.below(cause), *case.below(effect)}
    without = negation(Reference(effect))
    escape = Gate(
        name=whole.free_name("escape"), logic=Operation(Operator.AND, (Reference(cause), without))
    )
    tree = replace(
        whole,
        events={name: whole.events[name] for name in sorted(names) if name in whole.events},
        gates={name: whole.gates[name] for name in sorted(names) if name in whole.gates},
        exclusive=tuple(sorted({case.modes_with[name] for name in case.modes_with.keys() & names})),
    )
    solver = Solver(tree.updated([escape]), case.project.flight, case.solver.limits)
    escapes, causes = solver.cut_sets(escape.name), case.solver.cut_sets(cause)
    if escapes.count or (causes.complete and not causes.count):
        return False
    return True if escapes.complete else None
