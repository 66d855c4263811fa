"""The most probable cut sets, by their mean probability over flights.

A mean of products is not a product of means, so the sets cannot be ranked by their events' means.
They are drawn in the order of an upper bound that is such a product.

Invariant: no set that was not drawn outranks the last one kept, unless the result says so.

Source: Hölder's inequality gives the bound.
"""

import heapq
from itertools import islice

from fta.engine.quantify.averaging import Timeline
from fta.engine.sets.cut_sets import CutSets
from fta.results import CutSet

_SPARE_WORK = 1 << 28
"""For candidates beyond those asked for, in events times flights."""
_WORK_PER_EVENT = 3000
_TIE = 1 + 1e-12


def most_probable(
    family: CutSets, timeline: Timeline | None, count: int
) -> tuple[tuple[CutSet, ...], bool]:
    """The first ``count`` sets, and whether it is proved that no other set outranks them.

    Without numbers the smallest sets come first. With them, a mean of products is not a
    product of means, so candidates are drawn in the order of an upper bound that is one
    (Hölder's inequality), until that bound falls below the last set kept.
    """
    count = min(count, family.count)
    if timeline is None or count == 0:
        return tuple(CutSet(events, None) for events in islice(family, count)), True
    power = max(1, family.most_among(timeline.varying))
    best: list[tuple[float, tuple[str, ...]]] = []
    spare = _SPARE_WORK
    for bound, events in family.heaviest(timeline.norms(power)):
        if len(best) == count:
            if bound <= best[0][0] * _TIE:
                break
            spare -= len(events) * (_WORK_PER_EVENT + timeline.period(events))
            if spare < 0:
                break
        keep = heapq.heappush if len(best) < count else heapq.heappushpop
        keep(best, (timeline.mean_product(events), events))
    best.sort(key=lambda entry: (-float(f"{entry[0]:.12e}"), len(entry[1]), entry[1]))
    return tuple(CutSet(events, probability) for probability, events in best), spare >= 0
