"""The rules on a catastrophic condition's cut sets of two failures (25.1309(b)(5)).

``residual-risk``: the active partners of each latent failure sum to at most 1e-5 per flight hour.
``limit-latency``: the latent partners of each active failure sum to at most 1e-3, each taken in
its worst flight. Neither takes credit for an operating or environmental condition in the set.

``latent-pair`` notes the sets in which both failures are latent, as neither sum covers them.
"""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from fha.model.severity import Severity
from fha.review.findings import MOST_FINDINGS_EACH, Finding, Level
from fha.review.latency import level_under, worst_flight
from fha.review.safety_case import SafetyCase
from fha.rules.incomplete import unseen_sets
from fha.rules.models import pairs_inside
from fta.engine.sets.cut_sets import CutSets
from fta.foundation.figures import Figure
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.model.flight import ROUNDING

_FEW_ENOUGH_TO_LIST = 500
_SETS_LISTED_PER_SUBJECT = 4


def check(case: SafetyCase) -> Iterator[Finding]:
    for result, top in case.with_trees(Severity.CATASTROPHIC):
        latent, failures = set(case.latent(top)), case.failures(top)
        if latent or any(event.hidden for event in case.events_under(top)):
            for rule in ("residual-risk", "limit-latency"):
                yield from unseen_sets(case, rule, level_under(case, Level.ERROR), result, 2)
            yield from pairs_inside(case, result, top)
        if not latent:
            continue
        pairs = case.sets_of_at_most(top, 2).having(failures, at_least=2)
        if not pairs.count:
            continue
        mixed = pairs.having(latent, at_least=1, at_most=1)
        hidden = sorted(mixed.events & latent)
        active = sorted((mixed.events & failures) - latent)
        yield from _residual_risk(case, result.id, mixed, hidden, active)
        yield from _limit_latency(case, result.id, mixed, hidden, active)
        if (both := pairs.having(latent, at_least=2)).count:
            events = tuple(sorted(both.events & failures))
            yield Finding(
                rule="latent-pair",
                level=Level.NOTE,
                condition=result.id,
                events=events,
                message=Text(
                    "Some cut sets have just two failures, both latent, which the limits on "
                    "residual risk and latency do not cover: {events}.",
                    events=some_of(events),
                ),
                remedy=Text("Monitor one failure of each pair, or add a third barrier."),
            )


def _residual_risk(
    case: SafetyCase, condition: str, pairs: CutSets, hidden: Sequence[str], active: Sequence[str]
) -> Iterator[Finding]:
    limit = case.basis.latent.residual_risk
    hourly = {name: case.solver.event_figures(name).per_flight_hour.average for name in active}
    over = _over_the_limit(pairs, hidden, hourly, limit)
    for name, partners, total in itertools.islice(over, MOST_FINDINGS_EACH):
        yield Finding(
            rule="residual-risk",
            level=level_under(case, Level.ERROR),
            condition=condition,
            subject=name,
            events=(name, *partners),
            message=Text(
                "With {event} failed unnoticed, the single failures that cause the condition "
                "({partners}) add up to {figure} per flight hour, above the limit of {limit}.",
                event=name,
                partners=some_of(partners),
                figure=Figure(total, limit),
                limit=limit,
            ),
            remedy=Text(
                "Lower their rates by a factor of {factor}, detect {event} before each flight, "
                "or add a third barrier. A shorter interval does not help.",
                factor=Figure(total / limit),
                event=name,
            ),
            figure=total,
            limit=limit,
        )
    if next(over, None):
        yield _more(case, "residual-risk", condition, hidden, hourly, limit)


def _limit_latency(
    case: SafetyCase, condition: str, pairs: CutSets, hidden: Sequence[str], active: Sequence[str]
) -> Iterator[Finding]:
    limit = case.basis.latent.limit_latency
    worst = {name: worst_flight(case, name) for name in hidden}
    over = _over_the_limit(pairs, active, worst, limit)
    for name, partners, total in itertools.islice(over, MOST_FINDINGS_EACH):
        yield Finding(
            rule="limit-latency",
            level=level_under(case, Level.ERROR),
            condition=condition,
            subject=name,
            events=(name, *partners),
            message=Text(
                "The latent failures that leave {event} as a single failure ({partners}) add up "
                "to {figure} in the worst flight, above the limit of {limit}.",
                event=name,
                partners=some_of(partners),
                figure=Figure(total, limit),
                limit=limit,
            ),
            remedy=Text(
                "Shorten their check intervals, or lower their rates, by a factor of about "
                "{factor}.",
                factor=Figure(total / limit),
            ),
            figure=total,
            limit=limit,
        )
    if next(over, None):
        yield _more(case, "limit-latency", condition, active, worst, limit)


def _more(
    case: SafetyCase,
    rule: str,
    condition: str,
    subjects: Sequence[str],
    figures: Mapping[str, float | None],
    limit: float,
) -> Finding:
    """Stands for the findings that are too many to list. Its figure is above each of theirs."""
    total = math.fsum(figure or 0.0 for figure in figures.values())
    return Finding(
        rule=rule,
        level=level_under(case, Level.ERROR),
        condition=condition,
        events=(*subjects, *figures),
        message=Text(
            "More failures break this rule than are listed. All their partners add up to {figure}.",
            figure=Figure(total, limit),
        ),
        remedy=Text("Cure those that are listed, and check again."),
        figure=total,
        limit=limit,
    )


def _over_the_limit(
    pairs: CutSets, subjects: Sequence[str], figures: Mapping[str, float | None], limit: float
) -> Iterator[tuple[str, tuple[str, ...], float]]:
    """Each subject whose partners add up to more than the limit, with them and their sum.

    Every set has one subject and one partner. The subjects are halved until their partners are
    within the limit all together, or the same for all, or their sets are few, so that a million
    pairs are not listed.
    A partner without data adds nothing here: it leaves the condition open.
    """

    def total(names: Sequence[str]) -> float:
        return math.fsum(figures[name] or 0.0 for name in names)

    everyone = sorted(name for name in pairs.events if name in figures)
    if total(everyone) <= limit * ROUNDING:
        return
    plain = len(pairs.events) == len(subjects) + len(everyone)
    if len(subjects) == 1 or (plain and pairs.count == len(subjects) * len(everyone)):
        shared = tuple(everyone), total(everyone)
        yield from ((subject, *shared) for subject in subjects)
    elif pairs.count <= max(_FEW_ENOUGH_TO_LIST, _SETS_LISTED_PER_SUBJECT * len(subjects)):
        wanted = set(subjects)
        partners: dict[str, set[str]] = defaultdict(set)
        for members in pairs:
            (subject,) = wanted.intersection(members)
            partners[subject].update(name for name in members if name in figures)
        for subject in subjects:
            if (own := total(names := sorted(partners[subject]))) > limit * ROUNDING:
                yield subject, tuple(names), own
    else:
        middle = len(subjects) // 2
        for half in (subjects[:middle], subjects[middle:]):
            yield from _over_the_limit(pairs.having(half, at_least=1), half, figures, limit)
