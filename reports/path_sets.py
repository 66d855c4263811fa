"""Minimal path sets as a table and as JSON. Scripts rely on the JSON's fields."""

from collections.abc import Mapping
from typing import Any

from fta.foundation.text import Text
from fta.path_sets import PathSets
from reports.table import Column, Link, Table, table


def path_sets_json(tops: Mapping[str, PathSets]) -> dict[str, Any]:
    return {
        "tops": [
            {
                "name": top.name,
                "path_sets": {
                    "count": top.count,
                    "by_order": {str(order): count for order, count in top.by_order.items()},
                    "listed": [{"events": list(events)} for events in top.listed],
                    "complete": top.complete,
                },
                "notes": [str(note) for note in top.notes],
            }
            for top in tops.values()
        ]
    }


def path_sets_table(tops: Mapping[str, PathSets]) -> Table:
    columns = [
        Column(Text("Top")),
        Column(Text("No.")),
        Column(Text("Order")),
        Column(Text("Events that must not occur")),
    ]
    rows = (
        (Link(top.name), number, len(events), ", ".join(events) or Text("(none)"))
        for top in tops.values()
        for number, events in enumerate(top.listed, 1)
    )
    notes = (
        Text("{top}: {note}", top=top.name, note=note)
        for top in tops.values()
        for note in (_count(top), *top.notes)
    )
    return table("path_sets", Text("Minimal path sets"), columns, rows, notes)


def _count(top: PathSets) -> Text:
    return Text(
        "{listed} of {count} path sets are listed.", listed=len(top.listed), count=top.count
    )
