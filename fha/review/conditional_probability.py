"""The probability per flight of a top, given that some events are failed.

Where the exact figure is out of reach, its upper bound stands in. None stands for not known.
"""

import itertools
import math
from collections import defaultdict
from collections.abc import Mapping, Sequence, Set

from fha.expansion.monitors import outcome_gates
from fha.review.safety_case import SafetyCase
from fha.review.verdicts import judged_probability
from fta.model.conditioning import orders_settled_by
from fta.model.laws import CERTAIN, FAILED, WORKING, Law
from fta.results import Options

_MOST_MODE_COMBINATIONS = 64
_MOST_SOLVED_ONE_BY_ONE = 12
"""One pass for all the events of a tree costs about as much as this many figures."""


def probability_with(case: SafetyCase, top: str, failed: Set[str]) -> float | None:
    """With all these events failed. Of modes that exclude each other, the worst one is taken."""
    choices = _alternatives(case, top, failed)
    if math.prod(map(len, choices)) > _MOST_MODE_COMBINATIONS:
        return None
    laws: dict[str, Law] = dict.fromkeys(filter(failed.__contains__, case.below(top)), FAILED)
    for name in filter(case.modes_with.__contains__, case.below(top)):
        if not failed.isdisjoint(case.modes_with[name]):
            laws[name] = WORKING
    settled = orders_settled_by(case.solver.tree, case.events_under(top), failed)
    laws |= dict.fromkeys(settled, FAILED)
    worst = 0.0
    for chosen in itertools.product(*choices):
        modes = {name: FAILED if name in chosen else WORKING for c in choices for name in c}
        chance = _probability(case, top, laws | modes)
        if chance is None:
            return None
        worst = max(worst, chance)
    return 1.0 if worst > CERTAIN else worst


def probabilities_with_each(
    case: SafetyCase, top: str, names: Sequence[str]
) -> Mapping[str, float | None]:
    """With each of these events failed alone. Many are solved in one pass."""
    if len(names) > _MOST_SOLVED_ONE_BY_ONE:
        result = case.solver.analyze(top, Options(cut_sets=False, importance=True))
        whole, hours = result.probability.exact or 0.0, case.project.flight.length
        if whole:
            failed = {i.event: whole * (i.risk_achievement_worth or 0) for i in result.importance}
        else:
            # A top that never occurs has no ratios, and its Birnbaum measure is all that is added.
            failed = {i.event: i.birnbaum * hours for i in result.importance}
        orders = (name for event in case.events_under(top) for name in event.order_of)
        ordered = set(case.solver.tree.under(*orders))
        return {
            name: probability_with(case, top, {name}) if name in ordered else failed.get(name)
            for name in names
        }
    return {name: probability_with(case, top, {name}) for name in names}


def _probability(case: SafetyCase, top: str, laws: Mapping[str, Law]) -> float | None:
    (average,) = case.solver.averages(top, [laws])
    if average is None:
        return judged_probability(case.solver.figures(top, laws))
    return average * case.project.flight.length


def _alternatives(case: SafetyCase, top: str, failed: Set[str]) -> list[list[str]]:
    """The failed events that are modes of one thing, and so are not all present at once."""
    below = set(case.below(top))
    choices = defaultdict(list)
    for name in sorted(below.intersection(failed)):
        whole = case.events[name].part_of
        if name in case.modes_with:
            choices[case.modes_with[name]].append(name)
        elif whole and outcome_gates(whole)[0] in below:
            choices[whole,].append(name)
    return list(choices.values())
