"""The candidate maintenance requirements, by task."""

from fha.assessment import Assessment
from fha.design.maintenance import Task, tasks
from fha.model.categories import class_term
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from reports.table import Cell, Column, Status, Table, Tone, table

_MOST_NAMES = 30


def maintenance_table(assessment: Assessment) -> Table:
    project = assessment.project
    columns = [
        Column(Text("Task")),
        Column(Text("Description"), optional=True),
        Column(Text("Failures that it finds")),
        Column(Text("Worst class")),
        Column(Text("Failure conditions")),
        Column(Text("Check interval, h")),
        Column(Text("Longest interval that passes, h")),
        Column(Text("Limited by"), optional=True),
    ]
    found = list(tasks(assessment))
    rows: list[list[Cell]] = []
    for task in found:
        named = project.parameters.get(task.target) or project.events.get(task.name)
        written = dict.fromkeys(f.event.part_of or f.event.name for f in task.failures)
        rows.append(
            [
                task.name,
                named.label if named else None,
                some_of(written, _MOST_NAMES),
                class_term(task.severity, assessment.basis),
                some_of(task.conditions, _MOST_NAMES),
                task.interval,
                *_longest(task),
            ]
        )
    notes = []
    if any(task.longest for task in found):
        notes.append(
            Text(
                "Each longest interval holds with all the others as they are, so do not extend two "
                "at once without a new check. At it no rule gives an error or a new warning. "
                "Checks that line up can make a shorter interval fail."
            )
        )
    if any(task.longest is None for task in found):
        notes.append(
            Text(
                "An interval is not searched for in a very large project, or inside a model. The "
                "command solve finds it."
            )
        )
    return table("maintenance", Text("Candidate maintenance requirements"), columns, rows, notes)


def _longest(task: Task) -> tuple[Cell, Cell]:
    if task.longest is None:
        return Status(Text("Not searched for"), Tone.NEUTRAL), None
    limits = dict.fromkeys(
        Text("{event}: {text}", event=f.condition, text=f.rule_text) if f.condition else f.rule_text
        for f in task.longest.limited_by
    )
    if task.longest.value is None:
        return Status(Text("None passes"), Tone.BAD), tuple(limits)[:3]
    return task.longest.value, tuple(limits)[:3] or Text("The end of the range searched")
