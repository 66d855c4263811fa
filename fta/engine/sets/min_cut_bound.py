"""The min-cut upper bound, 1 - product of (1 - p) over all cut sets, without listing them.

The logarithm of the product is -(S1 + S2/2 + S3/3 + ...), where Sk is the sum of p**k over the
sets. That is the rare-event sum with every event's probability raised to the power k.

Invariant: it bounds the top only for a complete family of independent events.

Source: Esary and Proschan, "Coherent structures of non-identical components" (1963).
"""

import math
from itertools import islice, takewhile
from typing import Any

from fta.engine.quantify.averaging import Timeline
from fta.engine.sets.cut_sets import CutSets

_HEAVY = 0.25
"""The series is slow for sets that are this probable, so they are taken one by one."""
_MOST_HEAVY = 1000
_CERTAIN_SUM = 40
_PRECISION = 1e-12


def min_cut_upper_bound(family: CutSets, timeline: Timeline) -> float | None:
    """Its mean over flights. None where too many sets are probable for the bound to be of use."""
    if not timeline.varying and timeline.mean(family.diagram) > _CERTAIN_SUM:
        return 1.0
    ranked = list(islice(family.heaviest(timeline.norms(math.inf)), 1))
    if ranked and ranked[0][0] >= _HEAVY:
        ranked = list(islice(family.heaviest(timeline.norms(math.inf)), _MOST_HEAVY))
    heavy = list(takewhile(lambda entry: entry[0] >= _HEAVY, ranked))
    if len(heavy) == _MOST_HEAVY:
        return None
    largest = ranked[len(heavy)][0] if len(heavy) < len(ranked) else 0.0
    terms = math.ceil(math.log(_PRECISION) / math.log(largest)) if largest else 1
    chances = [timeline.product(events, timeline.horizon.distinct) for _, events in heavy]
    hazard: Any = 0.0
    for power, total in enumerate(timeline.power_sums(family.diagram, terms), 1):
        hazard = hazard + (total - sum(chance**power for chance in chances)) / power
    if timeline.varying:
        import numpy as np

        bound = -np.expm1(-np.maximum(hazard, 0))
    else:
        bound = -math.expm1(-max(hazard, 0))
    for chance in chances:
        bound = bound + (1 - bound) * chance
    return min(1.0, float((bound * timeline.shares()).sum() if timeline.varying else bound))
