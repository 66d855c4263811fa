"""The function tree: the project, its functions and their parts, and their failure conditions."""

from collections import defaultdict
from collections.abc import Iterator

from fha.model.categories import class_term
from fha.model.project import Project
from fta.foundation.text import Text
from reports.drawing.frame import Draft, Paper, room_above
from reports.drawing.legend import CUT_TEXT, Entry, legend
from reports.drawing.nodes import Node, Nodes
from reports.drawing.paging import Pager
from reports.drawing.painting import Painter
from reports.drawing.symbols import GATE_FILL
from reports.language import Language
from reports.style.canvas import WHITE

_ROOT = "project"
_KEY = (
    Entry(Text("Function"), fill=GATE_FILL),
    Entry(Text("Failure condition"), fill=WHITE),
)


def function_drafts(
    project: Project, first_number: int, paper: Paper, language: Language
) -> Iterator[Draft]:
    """The sheets of the function tree, or none if the project names no function."""
    nodes = _nodes(project, language)
    if not nodes[_ROOT].inputs:
        return
    room = room_above(legend(_KEY, [CUT_TEXT], paper.room.width, language), paper)
    sheets = Pager(nodes, [_ROOT], language).sheets(_ROOT, room, room)
    painter = Painter(sheets, first_number, language)
    for number, sheet in enumerate(sheets, first_number):
        title = Text("Function tree") if sheet is sheets[0] else Text("Function tree, continued")
        cut = [CUT_TEXT] if any(item.box.is_cut for item in sheet.items) else []
        yield Draft(
            kind="functions",
            subject="",
            title=language(title),
            subtitle=language(Text("The functions, their parts and their failure conditions")),
            drawing=painter.paint(sheet, number, frozenset()),
            legend=legend(_KEY, cut, paper.room.width, language),
        )


def _nodes(project: Project, language: Language) -> Nodes:
    """A function and a condition may have the same name, so each key starts with its kind."""
    nodes: dict[str, Node] = {}
    below: dict[str, list[str]] = defaultdict(list)
    for function in project.functions.values():
        parent = f"function {function.parent}" if function.parent else _ROOT
        below[parent].append(f"function {function.name}")
    conditions = [condition for condition in project.judged_conditions() if condition.function]
    # A condition may spell out its function, in place of naming one that is defined.
    for text in dict.fromkeys(
        c.function for c in conditions if c.function not in project.functions
    ):
        below[_ROOT].append(f"function {text}")
    basis = project.resolved_basis()
    for condition in conditions:
        key = f"condition {condition.name}"
        below[f"function {condition.function}"].append(key)
        severity = language(class_term(condition.severity, basis)) if condition.severity else ""
        nodes[key] = Node(
            key=key, name=condition.name, label=condition.description, figure=severity, tint=WHITE
        )
    for name in dict.fromkeys(
        [*project.functions, *(condition.function for condition in conditions)]
    ):
        key, defined = f"function {name}", project.functions.get(name)
        level = defined.dal if defined else None
        nodes[key] = Node(
            key=key,
            name=name,
            label=defined.label if defined else "",
            figure=language(Text("Level {level}", level=level.value)) if level else "",
            inputs=tuple(below[key]),
            tint=GATE_FILL,
        )
    name = project.name or language(Text("Project"))
    nodes[_ROOT] = Node(key=_ROOT, name=name, inputs=tuple(below[_ROOT]))
    return nodes
