"""What the page's script knows of the trees: enough to find a name and to light up a cut set."""

from collections import defaultdict

from fta.model.formula import Formula, Operation, Reference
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
        return [formula.operator.value, formula.votes, *map(logic, formula.inputs)]

    elements = [
        [
            legible(name),
            legible(tree[name].label),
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
