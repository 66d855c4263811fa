"""The form of whatever is selected."""

from collections.abc import Iterator

from fha.model.project import Project
from fha.model.tabular import sections
from fta.foundation.text import Text
from fta.model.formula import Operation, Operator
from reports.drawing.nodes import gate_symbol
from reports.drawing.symbols import SHAPES
from ssakit.editor.files.documents import Keys
from ssakit.editor.model.branches import Branch
from ssakit.editor.model.draft import short_place
from ssakit.editor.model.grafting import gate_types
from ssakit.editor.model.references import users
from ssakit.editor.model.schema import type_of
from ssakit.editor.page.fields import record_fields
from ssakit.editor.page.scene import Html, Scene, identifier
from ssakit.editor.page.view import SETTINGS

_MOST_USERS = 12


def inspector(scene: Scene) -> Html:
    view, tag = scene.view, scene.tag
    element, branch = view.element(scene.draft), view.branch(scene.draft)
    content: list[object]
    if view.kind == SETTINGS:
        content = [_heading(scene, "", Text("Settings")), record_fields(scene, (), Project)]
    elif element:
        content = list(_element(scene, element, branch))
    elif branch and not branch.name:
        heading = _heading(scene, "", Text("Part of {gate}", gate=branch.gate))
        content = [heading, _gate_type(scene, branch), tag("p.hint", str(branch.formula))]
    else:
        content = list(_undefined(scene, view.name))
    return tag("aside", tag("div", content, id=identifier("form", element, view.kind)), id="form")


def _heading(scene: Scene, noun: Text | str, name: Text | str, *buttons: object) -> Html:
    tag = scene.tag
    return tag("header", tag("div", tag("small", noun), tag("h2", name)), buttons)


def _undefined(scene: Scene, name: str) -> Iterator[object]:
    yield _heading(scene, Text("Not defined"), name)
    yield scene.tag("p.hint", Text("The logic uses this name, but nothing has it yet."))
    for section, label in (("events", Text("Make it an event")), ("gates", Text("Make it a gate"))):
        do = {"action": "define", "section": section}
        yield scene.button(label, do=do, disabled=not scene.can_write)


def _element(scene: Scene, element: Keys, branch: Branch | None) -> Iterator[object]:
    draft, tag, kind = scene.draft, scene.tag, sections()[element[0]]
    source, files = draft.imported.location(element), draft.files_of(element)
    rename = scene.button(Text("Rename"), view={"dialog": "rename"}, key="F2", style="link")
    yield _heading(scene, kind.NOUN, element[1], not source and rename)
    if source:
        yield tag(
            "p.hint", Text("From {place}. Change it there, and save.", place=short_place(source))
        )
    elif len(scene.paths) > 1:
        yield tag("p.hint", ", ".join(file.name for file in files))
    for problem, place in scene.troubles.get(element, ()):
        if len(place) == 2 or type_of(place) is None:
            stray = {"action": "remove_key", "path": place}
            remove = len(place) > 2 and scene.button(Text("Remove"), do=stray, style="link")
            yield tag(f"p.problem.{problem.level}", problem.text, " ", remove)
    if element[0] == "conditions":
        yield _result(scene)
    if branch and branch.logic is not None:
        yield _gate_type(scene, branch)
    yield record_fields(scene, element, kind)
    if others := [path for path in users(draft, element) if len(path) == 2 and path != element]:
        links = (
            scene.button(path[1], do={"action": "show", "path": path}, style="link")
            for path in others[:_MOST_USERS]
        )
        yield tag("p.users", tag("span", Text("Used by")), links, len(others) > _MOST_USERS and "…")


def _result(scene: Scene) -> Html | None:
    view, tag = scene.view, scene.tag
    verdict = scene.results.verdicts.get(view.condition)
    if verdict is None or verdict.figure is None:
        return None
    figure = ["≤ " * verdict.is_bound, verdict.figure]
    facts = [
        (Text("Result {unit}", unit=scene.unit), figure),
        (Text("Objective"), verdict.objective),
    ]
    do = {"action": "tornado", "condition": view.condition}
    return tag(
        "div.result.live",
        ([tag("small", title), tag("b.number", value)] for title, value in facts if value),
        scene.button(Text("What matters most"), do=do, style="link"),
        scene.chip(verdict.status),
    )


def type_options(scene: Scene, chosen: str, inputs: int) -> Iterator[Html]:
    """The types that a gate with so many inputs can be given."""
    for name, example in gate_types().items():
        if example.operator is not Operator.NOT or inputs == 1:
            title = SHAPES[gate_symbol(example.operator)].title
            if example.operator.is_dynamic:
                # Some of these share a symbol, and differ in how they are written.
                title = Text("{event}: {text}", event=str(example), text=title)
            yield scene.tag("option", title, value=name, selected=name == chosen)


def _gate_type(scene: Scene, branch: Branch) -> Iterator[Html]:
    tag, logic = scene.tag, branch.logic
    is_fixed = not scene.can_write or bool(
        scene.draft.imported.location(("gates", branch.gate, "logic"))
    )
    chosen = logic.operator.value if isinstance(logic, Operation) else Operator.OR.value
    select = tag(
        "select",
        type_options(scene, chosen, len(branch.inputs)),
        id="gate-type",
        data_choose={"action": "set_type"},
        data_key="T",
        disabled=is_fixed,
    )
    yield tag("div.field", tag("label", Text("Type of gate"), for_="gate-type"), select)
    if (
        isinstance(logic, Operation)
        and logic.operator is Operator.ATLEAST
        and logic.named_votes is None
    ):
        counts = sorted({*range(1, len(branch.inputs) + 1), logic.votes})
        items = (tag("option", str(n), selected=n == logic.votes) for n in counts)
        do = {"action": "set_votes"}
        select = tag("select", items, id="votes", data_choose=do, disabled=is_fixed)
        yield tag("div.field", tag("label", Text("Inputs that must fail"), for_="votes"), select)
