"""How much each event matters to each top."""

import math

from fha.analysis.tops import Analysis
from fha.analysis.unquantified import reported_tops
from fta.foundation.text import Text
from fta.results import Importance
from reports.table import Cell, Column, Link, Table, table
from reports.tables.trees import frequency_notes


def _measures(item: Importance) -> list[Cell]:
    measures = (
        item.probability,
        item.fussell_vesely,
        item.criticality,
        item.birnbaum,
        item.diagnostic,
        item.risk_achievement_worth,
        item.risk_reduction_worth,
    )
    return list(map(_rounded, measures))


def _rounded(value: float | None) -> Cell:
    if value is None:
        return None
    return "∞" if value == math.inf else float(f"{value:.6g}")


def importance_table(analysis: Analysis) -> Table:
    columns = [
        Column(Text("Top")),
        Column(Text("Event")),
        Column(Text("Description"), detail=True, optional=True),
        Column(Text("Probability per flight"), detail=True),
        Column(Text("Fussell-Vesely")),
        Column(Text("Criticality importance")),
        Column(Text("Birnbaum")),
        Column(Text("Diagnostic importance")),
        Column(Text("Risk achievement worth")),
        Column(Text("Risk reduction worth")),
    ]
    events = analysis.solver.tree.events
    rows: list[list[Cell]] = [
        [
            Link(top.name),
            Link(item.event),
            events[item.event].label,
            *_measures(item),
        ]
        for top in reported_tops(analysis).values()
        for item in top.importance
    ]
    note = Text(
        "Fussell-Vesely is the share of the rare-event sum that comes from cut sets with the "
        "event. The other measures are exact. Birnbaum is the top's average figure with the "
        "event failed, less that with it working."
    )
    notes = [note, *(n for top in analysis.tops.values() for n in frequency_notes(analysis, top))]
    return table("importance", Text("Importance of events"), columns, rows, notes if rows else ())
