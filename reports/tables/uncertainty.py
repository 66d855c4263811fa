"""How far the figures spread, given the uncertainty of the data."""

from fha.analysis.tops import Analysis
from fha.analysis.unquantified import reported_tops
from fta.foundation.text import Text
from reports.table import Cell, Column, Link, Table, table
from reports.tables.units import per_hour

_INDEPENDENT = Text(
    "Each uncertain number is drawn independently, but for the members of a common cause group. "
    "Like events whose data have one source should share a parameter, or the mean and the 95th "
    "percentile of their AND are too low."
)


def uncertainty_table(analysis: Analysis) -> Table:
    columns = [
        Column(Text("Top")),
        Column(Text("Mean {unit}", unit=per_hour(analysis.project))),
        Column(Text("Standard error of the mean")),
        Column(Text("5th percentile")),
        Column(Text("Median")),
        Column(Text("95th percentile")),
        Column(Text("Condition"), optional=True),
        Column(Text("Chance of meeting the objective"), optional=True),
    ]
    rows: list[list[Cell]] = []
    notes: list[Text] = []
    for name, top in reported_tops(analysis).items():
        if spread := top.uncertainty:
            figures = spread.mean, spread.standard_error
            percentiles = spread.percentile_5, spread.median, spread.percentile_95
            chances: list[tuple[Cell, Cell]] = [*spread.chance_of_meeting.items()]
            rows += (
                [Link(name), *figures, *percentiles, *own] for own in chances or [(None, None)]
            )
            method = Text(
                "From {samples} random samples with seed {seed}. Numbers without an uncertainty "
                "keep their values.",
                samples=spread.samples,
                seed=spread.seed,
            )
            notes += method, _INDEPENDENT, *spread.notes
    return table("uncertainty", Text("Uncertainty"), columns, rows, dict.fromkeys(notes))
