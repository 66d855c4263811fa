"""What an analysis reports of a top's cut sets and prime implicants.

Invariant: whatever a cut-off, an order limit or the limits of time and memory leave out gets a
note.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from fta.engine.effort import Effort, OverLimitError
from fta.engine.quantify.averaging import Timeline
from fta.engine.sets.cut_sets import CutSets
from fta.engine.sets.min_cut_bound import min_cut_upper_bound
from fta.engine.sets.prime_implicants import ABSENT, literal_laws, prime_implicants
from fta.engine.sets.ranking import most_probable
from fta.engine.tops.evaluation import Evaluation
from fta.foundation.records import FrozenMap
from fta.foundation.text import Text
from fta.results import CutSet, CutSetSummary, Options, readable_count


class Summary(NamedTuple):
    sets: CutSetSummary | None = None
    notes: tuple[Text, ...] = ()
    rare_event: float | None = None
    min_cut_upper_bound: float | None = None


def of_cut_sets(own: Evaluation, options: Options) -> Summary:
    timeline, whole = None if own.missing else own.timeline, own.cut_sets(options.cut_off)
    family, summary, notes = _within_limits(whole, timeline, options)
    if not whole.complete:
        notes += _cut_short(whole)
        if not family.count and not _reaches(whole, options.cut_off if timeline else None):
            return Summary(replace(summary, count=None), tuple(notes))
    elif family.count < whole.count:
        notes.append(
            Text(
                "The count and the rare-event sum cover {kept} of {all} cut sets, so that sum "
                "can be too low. The exact figures cover them all.",
                kept=readable_count(family.count),
                all=readable_count(whole.count),
            )
        )
    if timeline is None:
        return Summary(summary, tuple(notes))
    if not own.can_sum(family):
        notes.append(Text("The time limit does not allow the rare-event sum over so many flights."))
        return Summary(summary, tuple(notes))
    # It is no bound for events that exclude each other, nor for a part of the sets.
    bounds = summary.complete and not own.structure.exclusive and not own.initiators
    bound = min_cut_upper_bound(family, timeline) if options.importance and bounds else None
    return Summary(summary, tuple(notes), timeline.mean(family.diagram), bound)


def of_prime_implicants(own: Evaluation, options: Options) -> Summary:
    structure = own.structure
    if own.top in structure.incoherent and (structure.exclusive or own.initiators):
        note = Text("Prime implicants are not given beside exclusive events or initiators.")
        return Summary(notes=(note,))
    try:
        if not structure.plain.exact:
            raise OverLimitError
        with own.allowance.spending(1, Text("finding its prime implicants")) as effort:
            whole = prime_implicants(structure.plain, structure.variables, effort)
    except OverLimitError:
        return Summary(
            notes=(
                Text("The prime implicants are out of reach within the limits of time and memory."),
            )
        )
    timeline = None if own.missing else own.data.timeline(literal_laws(own.laws))
    _, summary, notes = _within_limits(structure.possible(whole), timeline, options)
    return Summary(summary, tuple(notes))


def _within_limits(
    whole: CutSets, timeline: Timeline | None, options: Options
) -> tuple[CutSets, CutSetSummary, list[Text]]:
    """The sets within the order limit and the cut-off. Each limit adds its note."""
    family, notes = whole, []
    if options.max_order is not None:
        family = family.having(family.variables, at_most=options.max_order)
        notes.append(
            Text("Cut sets of more than {order} events are left out.", order=options.max_order)
        )
    if options.cut_off and timeline is None:
        notes.append(Text("The cut-off is not applied, because some events have no data."))
    elif options.cut_off and timeline:
        effort = Effort(
            Text("applying the cut-off"), options.limits.seconds, options.limits.megabytes
        )
        family = family.above(timeline.norms(math.inf), options.cut_off, effort)
        notes.append(
            Text(
                "Cut sets below {cut_off} per flight are left out, with each latent event "
                "taken at its worst flight.",
                cut_off=options.cut_off,
            )
        )
    listed, proved = most_probable(family, timeline, options.listed)
    if not proved:
        notes.append(
            Text(
                "Many cut sets are about equally probable, so some that are not "
                "listed may outrank the listed ones. Their figures are exact."
            )
        )
    if family.count and not family.by_order:
        notes.append(Text("The cut sets are too many and too large to count by order."))
    complete = whole.complete and family.count == whole.count
    by_order = FrozenMap(family.by_order)
    return (
        family,
        CutSetSummary(family.count, by_order, tuple(map(_parted, listed)), complete),
        notes,
    )


def _parted(literals: CutSet) -> CutSet:
    events = tuple(name for name in literals.events if not name.startswith(ABSENT))
    absent = tuple(name[1:] for name in literals.events if name.startswith(ABSENT))
    return CutSet(events, literals.probability, absent)


def _reaches(family: CutSets, cut_off: float | None) -> bool:
    """Whether an incomplete family is known to have every set above the cut-off."""
    reached = family.complete_from
    return cut_off is not None and reached is not None and reached <= cut_off


def _cut_short(family: CutSets) -> Iterator[Text]:
    yield Text(
        "The time or memory ran out before all the cut sets were found. The count and the "
        "rare-event sum cover those that were, so both can be too low."
    )
    if family.complete_from is not None:
        yield Text(
            "Every cut set that reaches {cut_off} per flight was found.",
            cut_off=family.complete_from,
        )
    if family.complete_failures > 0:
        yield Text(
            "Every cut set of up to {count} failures was found.", count=family.complete_failures
        )
