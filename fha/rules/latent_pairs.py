"""The rules on a catastrophic condition's cut sets of two failures (25.1309(b)(5)).

``residual-risk``: the partners of each latent failure sum to at most 1e-5 per flight hour, or per
flight where the condition is judged so.
``limit-latency``: the latent partners of each failure sum to at most 1e-3, each taken in its worst
flight. Neither takes credit for an operating or environmental condition in the set.

Where both failures are latent, each is the other's active partner in turn. So making a failure
latent adds to the sums, and takes nothing from them. ``latent-pair`` notes those sets.

``fault-tolerance`` asks of each pair why a third barrier is impractical.
"""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from fha.model.severity import Severity
from fha.review.findings import MOST_FINDINGS_EACH, Finding, Level
from fha.review.latency import arising_in_a_flight, level_under, worst_flight
from fha.review.safety_case import SafetyCase
from fha.review.verdicts import ConditionResult, footing_of, judged_hours
from fha.rules.incomplete import unseen_sets
from fha.rules.models import models_that_are_pairs, pairs_inside
from fta.engine.sets.cut_sets import CutSets
from fta.foundation.figures import Figure
from fta.foundation.records import EMPTY
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.model.flight import ROUNDING

_FEW_ENOUGH_TO_LIST = 500
_SETS_LISTED_PER_SUBJECT = 4


def check(case: SafetyCase) -> Iterator[Finding]:
    for result, _ in case.with_trees(Severity.CATASTROPHIC, joined=True):
        yield from case.kept(_findings, result)


def _findings(case: SafetyCase, result: ConditionResult, top: str) -> Iterator[Finding]:
    latent = case.latent(top)
    if not latent and not any(event.hidden for event in case.events_under(top)):
        return
    for rule in ("residual-risk", "limit-latency"):
        yield from unseen_sets(case, rule, level_under(case, Level.ERROR), result, 2)
    yield from breaches(case, result, top)
    if result.condition.joins:
        return
    yield from pairs_inside(case, result, top)
    pairs = _pairs(case, top)
    if case.basis.latent.binding:
        yield from _fault_tolerance(case, result.id, top, pairs)
    if (both := pairs.having(latent, at_least=2)).count:
        events = tuple(sorted(both.events & case.failures(top)))
        yield Finding(
            rule="latent-pair",
            level=Level.NOTE,
            condition=result.id,
            events=events,
            message=Text(
                "Some cut sets have just two failures, both latent, so each is judged as the "
                "active one in turn: {events}.",
                events=some_of(events),
            ),
            remedy=Text("Monitor one failure of each pair, or add a third barrier."),
        )


def breaches(case: SafetyCase, result: ConditionResult, top: str) -> Iterator[Finding]:
    """Where one of the two sums is above its limit."""
    pairs = _pairs(case, top)
    failures = sorted(pairs.events & case.failures(top))
    hidden = [name for name in failures if name in case.hours_hidden]
    yield from _residual_risk(case, result, pairs, hidden, failures)
    yield from _limit_latency(case, result.id, pairs, hidden, failures)


def _pairs(case: SafetyCase, top: str) -> CutSets:
    """The cut sets of two failures, of which either is latent."""
    failures = case.failures(top)
    pairs = case.sets_of_at_most(top, 2).having(failures, at_least=2)
    return pairs.having(failures.intersection(case.hours_hidden), at_least=1)


def _fault_tolerance(
    case: SafetyCase, condition: str, top: str, pairs: CutSets
) -> Iterator[Finding]:
    """One question for each latent failure and its partners, and for each model that is a pair."""
    failures = sorted(pairs.events & case.failures(top))
    hidden = [name for name in failures if name in case.hours_hidden]
    each = _over_the_limit(pairs, hidden, dict.fromkeys(failures, 1.0), 0.0)
    asked = [
        (name, (name, *others)) for name, others, _ in itertools.islice(each, MOST_FINDINGS_EACH)
    ]
    if next(each, None):
        asked.append(("", tuple(failures)))
    asked += ((model.name, (model.name,)) for model in models_that_are_pairs(case, top))
    for subject, events in asked:
        yield Finding(
            rule="fault-tolerance",
            level=Level.NOTE,
            condition=condition,
            subject=subject,
            events=events,
            message=Text(
                "Two failures, of which one is latent, cause the condition: {events}. "
                "25.1309(b)(5)(i) asks why more fault tolerance is impractical.",
                events=some_of(events),
            ),
            remedy=Text(
                "Answer under accepted, or add a third barrier. Until then it is an open action."
            ),
        )


def _twins(case: SafetyCase, failures: Sequence[str]) -> dict[str, str]:
    """In one flight, the missed failures of an event are its covered ones over again."""
    return {
        name: name.replace(f"{owner}.missed", f"{owner}.covered", 1)
        for name in failures
        if (owner := case.events[name].part_of) and name.startswith(f"{owner}.missed")
    }


def _residual_risk(
    case: SafetyCase,
    result: ConditionResult,
    pairs: CutSets,
    hidden: Sequence[str],
    failures: Sequence[str],
) -> Iterator[Finding]:
    limit, condition = case.basis.latent.residual_risk, result.id
    hours = judged_hours(result.condition, case.project)
    hourly = {name: (arising_in_a_flight(case, name) or 0.0) / hours for name in failures}
    over = _over_the_limit(pairs, hidden, hourly, limit, _twins(case, failures))
    for name, partners, total in itertools.islice(over, MOST_FINDINGS_EACH):
        yield Finding(
            rule="residual-risk",
            level=level_under(case, Level.ERROR),
            condition=condition,
            subject=name,
            events=(name, *partners),
            message=Text(
                "With {event} failed unnoticed, the single failures that cause the condition "
                "({partners}) add up to {figure} {footing}, above the limit of {limit}.",
                footing=footing_of(result.condition),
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
    case: SafetyCase, condition: str, pairs: CutSets, hidden: Sequence[str], failures: Sequence[str]
) -> Iterator[Finding]:
    limit = case.basis.latent.limit_latency
    worst = {name: worst_flight(case, name) for name in hidden}
    active = [name for name in failures if name not in worst]
    apart = itertools.chain(
        _over_the_limit(pairs.having(hidden, at_most=1), active, worst, limit),
        _over_the_limit(pairs.having(hidden, at_least=2), hidden, worst, limit),
    )
    joint = {each[0]: each for each in _twins_over_the_limit(case, pairs, failures, worst, limit)}
    over = itertools.chain(joint.values(), (each for each in apart if each[0] not in joint))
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
        yield _more(case, "limit-latency", condition, failures, worst, limit)


def _twins_over_the_limit(
    case: SafetyCase,
    pairs: CutSets,
    failures: Sequence[str],
    worst: Mapping[str, float | None],
    limit: float,
) -> Iterator[tuple[str, tuple[str, ...], float]]:
    """Twins are one failure, so where each has partners that the other lacks, they add up."""
    present = set(failures)
    for missed, covered in _twins(case, failures).items():
        if covered in present:
            one, other = (
                pairs.having([name], at_least=1).events & worst.keys() - {missed, covered}
                for name in (missed, covered)
            )
            total = math.fsum(worst[name] or 0.0 for name in one | other)
            if one - other and other - one and total > limit * ROUNDING:
                yield covered, tuple(sorted(one | other)), total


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
        events=tuple(dict.fromkeys((*subjects, *figures))),
        message=Text(
            "More failures break this rule than are listed. All their partners add up to {figure}.",
            figure=Figure(total, limit),
        ),
        remedy=Text("Cure those that are listed, and check again."),
        figure=total,
        limit=limit,
    )


def _over_the_limit(
    pairs: CutSets,
    subjects: Sequence[str],
    figures: Mapping[str, float | None],
    limit: float,
    twins: Mapping[str, str] = EMPTY,
) -> Iterator[tuple[str, tuple[str, ...], float]]:
    """Each subject whose partners add up to more than the limit, with them and their sum.

    Every set has two failures and a subject. A failure with a figure is the other's partner. The
    subjects are halved until their partners are within the limit all together, or the same for
    all, or their sets are few, so that a million pairs are not listed.
    A partner without data adds nothing here: it leaves the condition open. Nor does one whose
    twin is a partner too.
    """

    def total(names: Sequence[str]) -> float:
        present = set(names) if twins else ()
        return math.fsum(figures[name] or 0.0 for name in names if twins.get(name) not in present)

    everyone = sorted(name for name in pairs.events if name in figures)
    if total(everyone) <= limit * ROUNDING:
        return
    wanted = set(subjects)
    others = [name for name in everyone if name not in wanted]
    # Each subject then makes a set with each of the others, and with nothing else.
    plain = pairs.events == {*subjects, *others} and pairs.most_among(wanted) == 1
    if len(subjects) == 1 or (plain and pairs.count == len(subjects) * len(others)):
        if (shared := total(others)) > limit * ROUNDING:
            yield from ((subject, tuple(others), shared) for subject in subjects)
    elif pairs.count <= max(_FEW_ENOUGH_TO_LIST, _SETS_LISTED_PER_SUBJECT * len(subjects)):
        partners: dict[str, set[str]] = defaultdict(set)
        for members in pairs.unordered():
            for subject in wanted.intersection(members):
                partners[subject].update(n for n in members if n in figures and n != subject)
        for subject in subjects:
            if (own := total(names := sorted(partners[subject]))) > limit * ROUNDING:
                yield subject, tuple(names), own
    else:
        middle = len(subjects) // 2
        for half in (subjects[:middle], subjects[middle:]):
            yield from _over_the_limit(pairs.having(half, at_least=1), half, figures, limit, twins)
