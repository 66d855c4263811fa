"""The sheets of the fault trees, with their headings and notes."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from fha.analysis.tops import Analysis
from fha.model.conditions import Condition
from fha.review.verdicts import judge, judged_hours
from fta.foundation.figures import Figure
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.results import TopResult
from reports.drawing.captions import valued
from reports.drawing.frame import Draft, Paper, room_above
from reports.drawing.highlight import Highlight, highlight_of
from reports.drawing.legend import CITED, CUT_TEXT, entries, legend
from reports.drawing.nodes import Node, Nodes, acting_on
from reports.drawing.paging import Pager, Room, Sheet
from reports.drawing.painting import Painter
from reports.drawing.symbols import Symbol
from reports.language import Language
from reports.tables.units import per_hour

_NARROWEST_LEGEND = 470.0
"""In a document, where a narrow drawing stands on an upright page."""

Citing = Callable[[Sequence[Text]], Sequence[Text | str]]


def tree_drafts(
    analysis: Analysis,
    nodes: Nodes,
    paper: Paper,
    language: Language,
    highlight: bool,
    cite: Citing | None = None,
) -> Iterator[Draft]:
    """The sheets of every top, numbered from 1."""
    # What acts on a tree from outside it follows that tree, unless another shows it.
    shown = set(analysis.solver.tree.under(*analysis.tops))
    beside = {
        gate: top
        for top in reversed(list(analysis.tops))
        for gate in acting_on(analysis, top)
        if gate not in shown
    }
    pager = Pager(nodes, [*analysis.tops, *beside], language)

    def room(below: Sequence[Node], notes: Sequence[Text]) -> Room:
        """What is left by the longest legend that a sheet of this tree can have."""
        key = list(entries(below, {Symbol.TRANSFER, *(node.symbol for node in below)}))
        if any(node.inputs for node in below[1:]):
            key.append(CITED)
        return room_above(legend(key, [*notes, CUT_TEXT], paper.room.width, language), paper)

    sheets: list[Sheet] = []
    notes: list[list[Text]] = []
    lit: dict[str, frozenset[str]] = {}
    for top in analysis.tops.values():
        lit[top.name], shading = highlight_of(top, nodes) if highlight else Highlight()
        own = notes_of(analysis, top)
        first = [*shading, *own]
        later = [*shading, see_notes(len(sheets) + 1)] if own else list(shading)
        below = pager.coming(top.name)
        paged = pager.sheets(top.name, room(below, first), room(below, later))
        for gate in (gate for gate, owner in beside.items() if owner == top.name):
            left = room([node for other in beside for node in pager.coming(other)], later)
            for sheet in pager.sheets(gate, left, left):
                (part, *more), last = sheet.parts, paged[-1]
                if more or last.parts[0].head.node.key not in beside or not last.take(part, left):
                    paged.append(Sheet(top.name, sheet.shelves))
        sheets += paged
        notes += [first, *[later] * (len(paged) - 1)]

    conditions: dict[str, list[Condition]] = defaultdict(list)
    for condition in analysis.project.judged_conditions():
        conditions[condition.top].append(condition)
    results = {top: _results(analysis, nodes[top], conditions[top]) for top in analysis.tops}
    painter = Painter(sheets, 1, language)
    for number, (sheet, own) in enumerate(zip(sheets, notes, strict=True), 1):
        items = sheet.items
        drawn = {Symbol.TRANSFER if item.is_transfer else item.node.symbol for item in items}
        key = list(entries([replace(item.node, repeats=frozenset()) for item in items], drawn))
        if any(painter.is_cited(item) and not item.is_head for item in items):
            key.append(CITED)
        cut = [CUT_TEXT] if any(item.box.is_cut for item in items) else []
        heads = tuple(part.head.node.name for part in sheet.parts)
        is_first = sheet.parts[0].head.node.key == sheet.top
        drawing = painter.paint(sheet, number, lit[sheet.top])
        under = min(paper.room.width, max(drawing.width, _NARROWEST_LEGEND))
        yield Draft(
            kind="tree",
            subject=sheet.top,
            title=language(_title(nodes[sheet.top], is_first)),
            subtitle=language(
                _conditions(nodes[sheet.top], conditions[sheet.top])
                if is_first
                else some_of(heads, 12)
            ),
            results=tuple(map(language, results[sheet.top])),
            drawing=drawing,
            legend=legend(key, [*own, *cut], paper.room.width, language),
            cited_legend=cite and legend(key, cite([*own, *cut]), under, language),
            heads=heads,
            gates=frozenset(item.node.key for item in items if item.rows),
            continues_on=frozenset(painter.home(item) for item in items if item.is_transfer),
            names=frozenset(item.node.name for item in items if item.node.name),
        )


def notes_of(analysis: Analysis, top: TopResult) -> list[Text]:
    """All that the figures of a tree rest on."""
    general = () if top.probability.bounds is None else analysis.notes
    return [*top.warnings, *top.notes, *general]


def see_notes(sheet: int) -> Text:
    return Text("The notes on sheet {number} apply.", number=sheet)


def _title(top: Node, is_first: bool) -> Text:
    if not is_first:
        return Text("Fault tree {top}, continued", top=top.name)
    title = Text("Fault tree {top}", top=top.name)
    return Text("{title}: {label}", title=title, label=top.label) if top.label else title


def _conditions(top: Node, conditions: Sequence[Condition]) -> Text:
    """The failure conditions that rest on a top."""
    named = tuple(
        Text("{name} ({severity})", name=each.name, severity=each.severity.text)
        if each.severity
        else each.name
        for each in conditions
    )
    if len(conditions) == 1 and conditions[0].description not in ("", top.label):
        return Text("{title}: {label}", title=named, label=conditions[0].description)
    return Text("{names}", names=named)


def _results(analysis: Analysis, top: Node, conditions: Sequence[Condition]) -> tuple[Text, ...]:
    """The figure that a verdict rests on, with the digits that keep it apart from its objective."""
    project, chance = analysis.project, analysis.tops[top.name].probability
    if chance.bounds is None or "P" not in top.figure.split():
        return ()
    hours = min(
        (judged_hours(condition, project) for condition in conditions),
        default=project.flight.length,
    )
    low, high = (bound / hours for bound in chance.bounds)
    classes = project.resolved_basis().classes.values()
    objectives = [
        *(each.objective for each in classes),
        *(c.objective for c in conditions if c.objective),
    ]
    nearest = min(objectives, key=lambda objective: abs(objective - high), default=None)
    exact = None if chance.exact is None else Figure(chance.exact / hours, nearest)
    result = Text("{figure} {unit}", figure=valued("Q", exact, (low, high)), unit=per_hour(project))
    basis = project.resolved_basis()
    asked = (judge(each, None, project, basis).objective for each in conditions if each.severity)
    if strictest := min(filter(None, asked), default=None):
        result = Text("{result}; objective {objective}", result=result, objective=strictest)
    return result, Text("the top event's P divided by {hours} h", hours=float(hours))
