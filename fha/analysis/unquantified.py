"""Takes out the zeros that come from solving with every development error absent."""

from dataclasses import replace
from typing import TypeVar

from fha.analysis.tops import Analysis
from fta.foundation.records import FrozenMap
from fta.results import (
    CutSetSummary,
    GateResult,
    Importance,
    PerFlightHour,
    Probability,
    TopResult,
)

R = TypeVar("R", bound=GateResult)


def reported_tops(analysis: Analysis) -> dict[str, TopResult]:
    """The results as readers and scripts get them, with None in place of each such zero."""
    errors = {name for name, e in analysis.solver.tree.events.items() if e.is_development_error}
    if not errors:
        return dict(analysis.tops)
    return {name: _top(analysis, top, errors) for name, top in analysis.tops.items()}


def reported_figures(analysis: Analysis, result: R) -> R:
    if analysis.is_unquantified(result.name, result.probability.exact):
        return replace(result, probability=Probability(), per_flight_hour=PerFlightHour())
    return result


def _top(analysis: Analysis, top: TopResult, errors: set[str]) -> TopResult:
    unknown = analysis.is_unquantified(top.name, top.probability.exact)
    return replace(
        reported_figures(analysis, top),
        cut_sets=_sets(top.cut_sets, errors),
        prime_implicants=_sets(top.prime_implicants, errors),
        gates=FrozenMap({n: reported_figures(analysis, gate) for n, gate in top.gates.items()}),
        importance=tuple(_of_error(i) if i.event in errors else i for i in top.importance),
        uncertainty=None if unknown else top.uncertainty,
    )


def _sets(sets: CutSetSummary | None, errors: set[str]) -> CutSetSummary | None:
    if sets is None:
        return None
    listed = (
        s if errors.isdisjoint(s.events) else replace(s, probability=None) for s in sets.listed
    )
    return replace(sets, listed=tuple(listed))


def _of_error(item: Importance) -> Importance:
    """Only what follows from making the error is known."""
    return replace(
        item,
        probability=None,
        fussell_vesely=None,
        criticality=None,
        diagnostic=None,
        risk_reduction_worth=None,
    )
