"""The FMES and the FMEA, through which a verdict is traced down to the part."""

from fha.assessment import Assessment
from fha.model.categories import class_term
from fta.foundation.text import Text
from reports.table import Cell, Column, Link, Table, own_titles, table


def fmes_table(assessment: Assessment) -> Table:
    columns = [
        Column(Text("FMES line")),
        Column(Text("Effect"), optional=True),
        Column(Text("Rate per hour")),
        Column(Text("Detection"), optional=True),
        Column(Text("FMEA rows"), optional=True),
        Column(Text("Events")),
        Column(Text("Failure conditions")),
    ]
    rows: list[list[Cell]] = [
        [
            line.name,
            line.entry.effect,
            line.rate,
            line.detection,
            ", ".join(row.name for row in line.rows),
            Link(events[0].name) if len(events) == 1 else ", ".join(e.name for e in events),
            ", ".join(conditions) or (None if line.matters_to_safety else Text("No safety effect")),
        ]
        for line, events, conditions in assessment.fmes
    ]
    return table("fmes", Text("FMES"), columns, rows)


def fmea_table(assessment: Assessment) -> Table:
    modes = assessment.project.fmea.values()
    own_columns = own_titles(mode.extra for mode in modes)
    scaled = any(mode.share != 1 or mode.quantity != 1 for mode in modes)
    columns = [
        Column(Text("ID")),
        Column(Text("Component"), optional=True),
        Column(Text("Failure mode"), optional=True),
        Column(Text("Component's rate per hour"), optional=True),
        Column(Text("Share of the mode"), optional=True),
        Column(Text("Quantity"), optional=True),
        Column(Text("Rate per hour")),
        Column(Text("Phase"), detail=True, optional=True),
        Column(Text("Effect")),
        Column(Text("FMES line"), optional=True),
        Column(Text("Classification"), detail=True, optional=True),
        Column(Text("Detection"), optional=True),
        Column(Text("Source"), detail=True, optional=True),
        Column(Text("Notes"), detail=True, optional=True),
        *(Column(title, detail=True) for title in own_columns),
    ]
    lines = {row.name: traced.line for traced in assessment.fmes for row in traced.line.rows}
    rows: list[list[Cell]] = []
    for mode in modes:
        line = lines.get(mode.name)
        rows.append(
            [
                mode.name,
                mode.item,
                mode.mode,
                *((mode.rate, mode.share, mode.quantity) if scaled else (None,) * 3),
                mode.mode_rate,
                ", ".join(mode.phase),
                line.effect if line else None,
                line.name if line and line.name != line.effect else None,
                class_term(mode.severity, assessment.basis) if mode.severity else None,
                mode.detection,
                mode.source,
                mode.remarks,
                *(mode.extra.get(title) for title in own_columns),
            ]
        )
    return table("fmea", Text("FMEA"), columns, rows)
