"""The development assurance levels of functions and items."""

from fha.assessment import Assessment
from fha.model.categories import class_term
from fha.model.dal import Dal
from fta.foundation.text import Text
from reports.table import Cell, Column, Table, table


def _level(level: Dal | None) -> str | None:
    return level.value if level else None


def function_levels_table(assessment: Assessment) -> Table:
    columns = [
        Column(Text("Function")),
        Column(Text("Description"), optional=True),
        Column(Text("Part of"), optional=True),
        Column(Text("Failure conditions")),
        Column(Text("Worst class")),
        Column(Text("Level needed"), optional=True),
        Column(Text("Level given"), optional=True),
    ]
    rows: list[list[Cell]] = [
        [
            level.function.name,
            level.function.label,
            level.function.parent,
            ", ".join(level.conditions),
            class_term(level.severity, assessment.basis) if level.severity else None,
            _level(level.needed),
            _level(level.function.dal),
        ]
        for level in assessment.function_levels
    ]
    return table("dal_functions", Text("Functions and their levels"), columns, rows)


def item_levels_table(assessment: Assessment) -> Table:
    columns = [
        Column(Text("Hardware or software")),
        Column(Text("Description"), optional=True),
        Column(Text("Development errors"), optional=True),
        Column(Text("Failure conditions"), optional=True),
        Column(Text("Level for its own worst effect")),
        Column(Text("Level given")),
        Column(Text("Proposal 1")),
        Column(Text("Proposal 2")),
    ]
    rows: list[list[Cell]] = [
        [
            item.name,
            item.label,
            ", ".join(item.errors),
            ", ".join(item.conditions),
            *map(_level, (item.alone, item.given, item.option_1, item.option_2)),
        ]
        for item in assessment.item_levels
    ]
    note = Text(
        "Each proposal is a valid assignment in which no item can go lower. The first keeps one "
        "item of a set high, and the second shares the work between two. Use one of them whole. "
        "Both hold only if the items are independent."
    )
    return table("dal_items", Text("Items and their levels"), columns, rows, [note] if rows else ())
