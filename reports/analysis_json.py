"""An analysis as JSON. Scripts rely on these fields: add to them, never change them."""

import math
from typing import Any

from fha.analysis.tops import Analysis
from fha.analysis.unquantified import reported_tops
from fta.results import CutSetSummary, GateResult, TopResult, readable_count

_MOST_DIGITS = 4000
"""Python neither writes nor reads a much longer integer."""


def analysis_json(analysis: Analysis) -> dict[str, Any]:
    return {
        "flight_hours": analysis.project.flight.length,
        "tops": [_top(top) for top in reported_tops(analysis).values()],
        "notes": [str(note) for note in analysis.notes],
    }


def _figures(result: GateResult) -> dict[str, Any]:
    probability, hourly = result.probability, result.per_flight_hour
    return {
        "name": result.name,
        "probability": {
            "exact": probability.exact,
            "rare_event": probability.rare_event,
            "bounds": probability.bounds and list(probability.bounds),
        },
        "per_flight_hour": {
            "average": hourly.average,
            "worst": hourly.worst,
            "onset": hourly.onset,
            "rare_event": hourly.rare_event,
            "bounds": hourly.bounds and list(hourly.bounds),
        },
    }


def _sets(sets: CutSetSummary) -> dict[str, Any]:
    return {
        "count": readable_count(sets.count, _MOST_DIGITS),
        "complete": sets.complete,
        "by_order": {str(n): readable_count(c, _MOST_DIGITS) for n, c in sets.by_order.items()},
        "listed": [
            {"events": list(cut_set.events), "probability": cut_set.probability}
            | ({"order": list(cut_set.order)} if cut_set.order else {})
            for cut_set in sets.listed
        ],
    }


def _top(top: TopResult) -> dict[str, Any]:
    fields = _figures(top)
    fields["probability"]["min_cut_upper_bound"] = top.probability.min_cut_upper_bound
    fields["cut_sets"] = top.cut_sets and _sets(top.cut_sets)
    if top.prime_implicants:
        fields["prime_implicants"] = sets = _sets(top.prime_implicants)
        for entry, implicant in zip(sets["listed"], top.prime_implicants.listed, strict=True):
            entry["absent"] = list(implicant.absent)
    if top.importance:
        fields["importance"] = [
            {key: "Infinity" if value == math.inf else value for key, value in vars(item).items()}
            for item in top.importance
        ]
    if spread := top.uncertainty:
        fields["uncertainty"] = vars(spread) | {
            "chance_of_meeting": dict(spread.chance_of_meeting),
            "notes": [str(note) for note in spread.notes],
        }
    if top.gates:
        fields["gates"] = [_figures(gate) for gate in top.gates.values()]
    fields["missing_data"] = list(top.missing_data)
    fields["notes"] = [str(note) for note in (*top.warnings, *top.notes)]
    return fields
