"""Structural schemes: each variant's figures and equations, and what its elements mean to it."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

from fta.foundation.problems import InputError, LimitError, Message
from fta.foundation.records import Named, fault
from fta.foundation.spelling import did_you_mean
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.model.conditioning import order_notes
from rams.calculations.context import Context
from rams.calculations.result import Result, cross_check, judged
from rams.calculations.standby import curve_times
from rams.methods.maintainability import Restoration
from rams.methods.scheme import Influence, StructuralScheme, Wearing, needed_unreliability
from rams.methods.simulation import Simulated, simulate_scheme
from rams.methods.survival import Survival, mean_time, of_hazard
from rams.records.redundancy import Scheme

if TYPE_CHECKING:
    from sympy import Expr


@dataclass(frozen=True, kw_only=True)
class ElementResult:
    """``gain`` is the factor by which the scheme's rate falls if this element never fails.

    ``needed_rate`` is the element's own equivalent rate at which the scheme's falls by
    ``improve_by``, or None where this element alone cannot do that.
    """

    name: str
    unreliability: float
    birnbaum: float
    best_reliability: float
    best_rate: float
    gain: float
    needed_rate: float | None


@dataclass(frozen=True, kw_only=True)
class Equations:
    reliability: str
    leading_order_rate: str
    leading_order_value: float
    cut_sets: tuple[tuple[str, ...], ...]


@dataclass(frozen=True, kw_only=True)
class VariantResult:
    """``rate`` is the constant one that gives the same reliability, and ``mtbf`` its inverse."""

    top: str
    reliability: float
    unreliability: float
    rate: float
    mtbf: float
    mttf: float
    restoration: Restoration | None
    equations: Equations | None
    weak_links: tuple[str, ...]
    elements: tuple[ElementResult, ...]
    simulation: Simulated | None
    curve: tuple[tuple[float, float], ...]
    """Hours, and the unreliability then."""


@dataclass(frozen=True, kw_only=True)
class SchemeResult(Result):
    """The first of ``variants`` is the scheme's own top, which the requirements are about."""

    hours: float
    improve_by: float
    variants: tuple[VariantResult, ...]
    best_variant: str


def solve_scheme(record: Scheme, context: Context) -> SchemeResult:
    hours = context.hours(record.hours)
    tops = dict.fromkeys([record.top or record.name, *record.variants])
    schemes = [context.scheme(top) for top in tops]
    if isinstance(record.repair_hours, Mapping):
        known = {name for scheme in schemes for name in scheme.lives}
        if unknown := sorted(record.repair_hours.keys() - known):
            name = unknown[0]
            message = Message(
                "undefined-name",
                "has repair_hours for {name}, which is none of its elements.",
                name=name,
            )
            raise InputError(fault(record, "repair_hours", message + did_you_mean(name, known)))
    variants = [_variant(scheme, record, hours) for scheme in schemes]
    own, figures = variants[0], {}
    if own.restoration:
        figures["availability"] = Survival(
            own.restoration.availability, own.restoration.unavailability
        )
    survival = Survival(own.reliability, own.unreliability)
    notes = (
        note for pair in zip(schemes, variants, strict=True) for note in _notes(*pair, context)
    )
    return SchemeResult(
        name=record.name,
        hours=hours,
        improve_by=record.improve_by,
        variants=tuple(variants),
        best_variant=min(variants, key=lambda variant: variant.rate).top,
        requirements=judged(
            record.required, reliability=survival, rate=own.rate, mttf=own.mttf, **figures
        ),
        notes=tuple(dict.fromkeys(notes)),
    )


def _variant(scheme: StructuralScheme, record: Scheme, hours: float) -> VariantResult:
    survival, repair = scheme.reliability(hours), record.repair_hours
    elements = [
        _element(name, influence, survival, hours, record.improve_by)
        for name, influence in scheme.influences(hours).items()
    ]
    elements.sort(key=lambda element: -element.gain)
    most = max((element.gain for element in elements), default=1.0)
    restoration, simulated, times = None, None, curve_times(hours)
    if repair is not None:
        each = repair if isinstance(repair, Mapping) else dict.fromkeys(scheme.lives, repair)
        restoration = scheme.restoration(each)
    if settings := record.simulation:
        simulated = simulate_scheme(
            scheme, hours, runs=settings.runs, seed=settings.seed, confidence=settings.confidence
        )
    return VariantResult(
        top=scheme.top,
        reliability=survival.reliability,
        unreliability=survival.unreliability,
        rate=survival.hazard / hours,
        mtbf=mean_time(survival.hazard / hours),
        mttf=scheme.mttf(),
        restoration=restoration,
        equations=_equations(scheme, hours),
        weak_links=tuple(
            sorted(e.name for e in elements if most > 1 and math.isclose(e.gain, most))
        ),
        elements=tuple(elements),
        simulation=simulated,
        curve=tuple(zip(times, scheme.unreliabilities(times), strict=True)),
    )


def _element(
    name: str, influence: Influence, now: Survival, hours: float, factor: float
) -> ElementResult:
    best = influence.if_perfect
    needed = needed_unreliability(influence, of_hazard(now.hazard / factor))
    reachable = needed is not None and needed < influence.unreliability
    gain = 1.0
    if best.hazard < now.hazard:
        gain = now.hazard / best.hazard if best.hazard else math.inf
    return ElementResult(
        name=name,
        unreliability=influence.unreliability,
        birnbaum=influence.birnbaum,
        best_reliability=best.reliability,
        best_rate=best.hazard / hours,
        gain=gain,
        needed_rate=-math.log1p(-needed) / hours if needed and reachable else None,
    )


def _aliases(scheme: StructuralScheme) -> dict[str, str]:
    """Elements that take one rate from one parameter or calculation share its name."""
    aliases = {}
    for name in scheme.lives:
        event = scheme.tree.events[name]
        shared = event.rate.parameter if isinstance(event.rate, Named) else event.data_from
        if shared and shared not in scheme.lives:
            aliases[name] = shared
    users = Counter(aliases.values())
    alike = Counter((alias, scheme.lives[name]) for name, alias in aliases.items())
    return {n: a for n, a in aliases.items() if 1 < users[a] == alike[a, scheme.lives[n]]}


def _constant_rates(scheme: StructuralScheme) -> dict[str, float]:
    lives = scheme.lives.items()
    return {
        name: life.rate for name, life in lives if isinstance(life, Wearing) and life.shape == 1
    }


def symbolic(scheme: StructuralScheme) -> "tuple[Expr, Expr]":
    """The reliability and the leading-order rate. Raises ``LimitError`` if they are too long."""
    from rams.methods import equations

    if len(scheme.lives) > equations.MOST_ELEMENTS:
        raise equations.too_large()
    family, aliases = scheme.cut_sets, _aliases(scheme)
    if not family.complete or family.count > equations.MOST_CUT_SETS:
        raise equations.too_large()
    rateless = scheme.lives.keys() - _constant_rates(scheme)
    exact = equations.reliability_equation(family, aliases)
    return exact, equations.leading_order_rate(family, aliases, rateless)


def _equations(scheme: StructuralScheme, hours: float) -> Equations | None:
    from rams.methods.equations import written

    try:
        exact, leading = symbolic(scheme)
    except LimitError:
        return None
    cuts = tuple(sorted(scheme.cut_sets, key=lambda cut: (len(cut), cut)))
    rates = _constant_rates(scheme)
    first_order = {
        name: rates[name] * hours if name in rates else life(hours).unreliability
        for name, life in scheme.lives.items()
    }
    return Equations(
        reliability=written(exact),
        leading_order_rate=written(leading),
        leading_order_value=math.fsum(math.prod(first_order[n] for n in c) for c in cuts) / hours,
        cut_sets=cuts,
    )


def _notes(scheme: StructuralScheme, result: VariantResult, context: Context) -> Iterator[Text]:
    events = [scheme.tree.events[name] for name in scheme.lives]
    timed = [
        event.name
        for event in events
        if event.check_interval or event.exposure or event.phases or event.hidden
    ]
    if timed:
        yield Text(
            "A scheme starts with all elements sound and runs without checks, so the check "
            "intervals and exposures of these play no part: {events}. Their per-flight figure "
            "is that of the fault tree.",
            events=some_of(timed),
        )
    for group in context.tree.exclusive:
        if len(present := tuple(name for name in group if name in scheme.lives)) > 1:
            yield Text("The modes {events} are taken as independent.", events=present)
    yield from order_notes(context.tree, context.tree.under(scheme.top))
    for event in events:
        if event.assumption:
            yield Text("{event}: {text}", event=event.name, text=event.assumption)
        if event.computed_law is None:
            yield from event.notes
    if math.isinf(result.mttf):
        yield Text("{top} may never fail, so it has no finite MTTF.", top=scheme.top)
    if result.equations is None:
        yield Text("{top} is too large for an equation that can be read.", top=scheme.top)
    yield from cross_check(result.simulation, Survival(result.reliability, result.unreliability))
