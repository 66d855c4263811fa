"""The catalogues of part types and subsystem targets."""

from collections.abc import Iterable
from typing import Any

from fta.foundation.text import Text
from rams.catalogue import ListedPart, subsystem_catalogue
from reports.rams.layout import citations, worksheet
from reports.table import Cell, Column, Table

_PER = {"part": Text("part"), "metre": Text("metre"), "cycle": Text("cycle")}


def tables(parts: Iterable[ListedPart]) -> list[Table]:
    parts, subsystems = list(parts), subsystem_catalogue().lines
    marks, notes = citations(part.origin for part in parts)
    part_columns = [
        Column(Text("Part type")),
        Column(Text("Description")),
        Column(Text("Group of parts"), detail=True),
        Column(Text("Base rate per hour")),
        Column(Text("Rate is per")),
        Column(Text("K load"), detail=True),
        Column(Text("Fix, h"), detail=True),
        Column(Text("Source")),
    ]
    part_rows: list[list[Cell]] = [
        [
            *(p.name, p.label, p.group_label, p.rate, _PER[p.per]),
            *(p.typical_load, p.repair_hours, marks[p.origin]),
        ]
        for p in parts
    ]
    target_columns = [
        Column(Text("Subsystem")),
        Column(Text("Description")),
        Column(Text("MTBF for loss of the mission, h")),
        Column(Text("MTBF for loss of the aircraft, h")),
        Column(Text("MTBF for a catastrophe, h")),
    ]
    target_rows: list[list[Cell]] = [[s.name, s.label, *s.targets.values()] for s in subsystems]
    origins = dict.fromkeys(Text("{origin}.", origin=s.origin) for s in subsystems)
    return [
        worksheet("part_types", Text("Part types"), part_columns, part_rows, notes),
        worksheet("subsystems", Text("Subsystem targets"), target_columns, target_rows, origins),
    ]


def to_json(parts: Iterable[ListedPart]) -> dict[str, Any]:
    return {
        "part_types": {
            part.name: {
                "label": part.english,
                "label_ru": part.russian,
                "group": part.group,
                "rate": part.rate,
                "per": part.per,
                "typical_load": part.typical_load,
                "repair_hours": part.repair_hours,
                "source": str(part.origin),
            }
            for part in parts
        },
        "subsystems": {
            line.name: {
                "label": line.english,
                "label_ru": line.russian,
                "mtbf": line.targets,
                "source": str(line.origin),
            }
            for line in subsystem_catalogue().lines
        },
    }
