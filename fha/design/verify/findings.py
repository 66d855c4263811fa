"""The single failures and the latent pairs of a catastrophic condition, found again."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from fha.design.verify import arithmetic
from fha.design.verify.cut_sets import has_part_in
from fha.design.verify.record import TOLERANCE, close, no_lower
from fha.design.verify.route import Route
from fha.design.verify.written import Cause, Item, Written
from fha.model.basis import Basis
from fha.review.findings import MOST_FINDINGS_EACH, Finding

Sources = Callable[[Iterable[str]], frozenset[str]]


class Count(NamedTuple):
    """The findings of one rule. ``wrong`` names those that are missing, or that should not be."""

    quantity: str
    reported: int
    recomputed: int
    wrong: Sequence[str]


def counts(
    route: Route, findings: Sequence[Finding], basis: Basis, hours: float, sources: Sources
) -> Iterator[Count]:
    """``findings`` are those of one condition, whose probability is divided by ``hours``."""
    written = route.written
    singles = [each for each in findings if each.rule == "single-failure"]
    own = {route.sources(s) for s in route.small_sets if sum(map(written.failures_in, s)) < 2}
    reported = {sources(finding.events) for finding in singles}
    missing = {names for names in own if not has_part_in(names, reported)}
    if len(singles) > MOST_FINDINGS_EACH:
        missing = {names for names in missing if not names <= max(reported, key=len)}
    elif route.spelling.is_boolean:
        missing |= reported - own
    wrong = sorted(" & ".join(sorted(names)) for names in missing)
    yield Count("single_failures", len(reported), len(own), wrong)

    # What the main route takes for a single failure, on the safe side, is in none of its pairs.
    alone = frozenset[str]().union(*(() if route.spelling.is_boolean else reported))
    pairs, with_models = [], False
    for causes in route.small_sets:
        pair = [cause for cause in causes if written.failures_in(cause)]
        if any(cause.members[0].chain for cause in pair):
            with_models = True
        elif len(pair) == 2 and alone.isdisjoint(route.sources(pair)):
            pairs.append(pair)
    exact = route.is_exact and not with_models
    for quantity, rule, limit, sums in zip(
        ("residual_risk", "limit_latency"),
        ("residual-risk", "limit-latency"),
        (basis.latent.residual_risk, basis.latent.limit_latency),
        _sums(route, pairs, hours),
        strict=True,
    ):
        of_rule = [each for each in findings if each.rule == rule and each.figure is not None]
        yield Count(quantity, *_compared(route, of_rule, sums, limit, exact))


def _sums(
    route: Route, pairs: Sequence[Sequence[Cause]], hours: float
) -> tuple[dict[Cause, float], dict[Cause, float]]:
    """The sums over each latent failure's partners, and over each failure's latent partners."""
    partners = defaultdict(set)
    for one, other in pairs:
        partners[one].add(other)
        partners[other].add(one)
    written, items = route.written, route.spelling.items
    arising, worst = {}, {}
    for cause in partners:
        route.deadline.check()
        struck = [
            (m, c) for m, c in zip(cause.members, cause.covered, strict=True) if m.name in items
        ]
        room = math.prod(_room_left(written, item) for item, _ in struck)
        arising[cause] = room * arithmetic.of_cause(written, cause, ())[0]
        if all(item.is_latent and not covered for item, covered in struck):
            worst[cause] = (
                room * arithmetic.of_cause(written, cause, tuple(m for m, _ in struck))[1]
            )
    residual = {c: math.fsum(arising[p] for p in partners[c]) / hours for c in worst}
    latency = {c: math.fsum(worst.get(p, 0.0) for p in partners[c]) for c in partners}
    return residual, latency


def _room_left(written: Written, item: Item) -> float:
    """No more than the chance that none of an item's rival modes is present."""
    rivals = [name for name in written.modes[item.modes] if name != item.name] if item.modes else []
    return math.prod(
        1 - arithmetic.of_cause(written, cause, (written.item(name),))[1]
        for name in rivals
        for cause in written.causes(name)
    )


def _compared(
    route: Route, findings: Sequence[Finding], sums: dict[Cause, float], limit: float, exact: bool
) -> tuple[int, int, list[str]]:
    own: dict[str, float] = defaultdict(float)
    for cause, total in sums.items():
        own[cause.source] = max(own[cause.source], total)
    reported: dict[str, float] = defaultdict(float)
    for finding in findings:
        source = route.source_of(finding.subject)
        reported[source] = max(reported[source], finding.figure or 0.0)
    # A finding with no subject stands for all those that are too many to list.
    rest = reported.pop("", 0.0)
    over = [name for name, total in own.items() if total > limit * (1 + 2 * TOLERANCE)]
    wrong = {name for name in over if not no_lower(reported.get(name, rest), own[name])}
    if exact:
        wrong |= {name for name, figure in reported.items() if not close(figure, own[name])}
    return len(reported), len(over), sorted(wrong)
