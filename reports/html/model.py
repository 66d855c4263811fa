"""What the page's script knows of the trees: enough to find a name and to light up a cut set."""

from collections import defaultdict
from typing import assert_never

from fta.model.formula import Formula, Operation, Operator, Reference
from reports.outline.blocks import Drawings, Outline
from reports.style.lettering import legible


def page_model(outline: Outline) -> dict[str, object]:
    """Each element is its name, label, sheets and logic. It comes after all that it uses."""
    assessment = outline.assessment
    tree = assessment.analysis.solver.tree
    names = tree.under(*tree.gates, *tree.events)
    places = {name: place for place, name in enumerate(names)}
    sheets = defaultdict(list)
    for page in outline.pages:
        if page.kind != "functions":
            for name in page.names:
                sheets[name].append(page.number)

    def logic(formula: Formula) -> object:
        if isinstance(formula, Reference):
            return places[formula.name]
        assert isinstance(formula, Operation)
        return [*_true_counts(formula), *map(logic, formula.inputs)]

    def label(name: str) -> str:
        """A name that the page shows in other words is found by those too."""
        shown = outline.language(name)
        return tree[name].label if shown == name else f"{shown} {tree[name].label}"

    elements = [
        [
            legible(name),
            legible(label(name)),
            sheets[name],
            logic(tree.gates[name].logic) if name in tree.gates else bool(tree.events[name].state),
        ]
        for name in names
    ]
    homes = {
        page.number: [section.key, legible(page.subject)]
        for _, section in outline.numbered()
        for block in section.blocks
        if isinstance(block, Drawings)
        for page in block.pages
    }
    conditions = [
        [legible(result.id), legible(result.condition.description), outline.anchors[result.id]]
        for result in assessment.conditions
    ]
    return {"elements": elements, "homes": homes, "conditions": conditions}


def _true_counts(operation: Operation) -> tuple[int, int]:
    """The fewest and the most true inputs with which it holds. The script needs no operators."""
    count = len(operation.inputs)
    match operation.operator:
        case Operator.NOT:
            return 0, 0
        case Operator.XOR:
            return 1, 1
        case Operator.OR:
            return 1, count
        case Operator.ATLEAST:
            return operation.votes, count
        case Operator.AND | Operator.INHIBIT | Operator.PRIORITY_AND:
            return count, count
        case Operator.ORDERED_AND | Operator.SPARE | Operator.SEQUENCE:
            return count, count
        case Operator.PRIORITY_OR:
            return 1, count
        case Operator.DEPENDENCY | Operator.PROBABLE_DEPENDENCY | Operator.EXCLUSION:
            return count + 1, count
        case _:
            assert_never(operation.operator)
