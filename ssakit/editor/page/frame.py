"""The whole page: the bar at its head, and the four parts under it."""

from collections.abc import Iterator
from dataclasses import replace

from fta.foundation.text import Text
from reports.table import Status, Tone
from ssakit.editor.model.branches import Branch
from ssakit.editor.page.dialogs import dialog, entry_of
from ssakit.editor.page.inspector import inspector
from ssakit.editor.page.listing import description, listing
from ssakit.editor.page.panels import panels
from ssakit.editor.page.scene import Html, Scene
from ssakit.editor.page.tree import Drawing
from ssakit.editor.page.view import SETTINGS, View

_OTHER_LANGUAGE = {"en": ("ru", "Русский"), "ru": ("en", "English")}


def page(scene: Scene) -> tuple[Html, View]:
    """The page, and the view with what was chosen for it while the tree was drawn."""
    tag = scene.tag
    if scene.is_current and scene.view.finding and not entry_of(scene.results, scene.view.finding):
        scene.view = replace(scene.view, lit=())
    if (question := dialog(scene)) is None:
        scene.view = replace(scene.view, dialog="")
    drawing = Drawing(scene) if scene.view.top else None
    scene.view = drawing.view if drawing else scene.view
    html = tag(
        f"div.{'current' if scene.is_current else 'stale'}",
        _head(scene),
        tag(
            "p.lost",
            Text(
                "The editor has stopped. All that it showed as saved is in the files, and the "
                "figures here may be out of date. Run ssakit edit again."
            ),
            id="lost",
            role="alert",
        ),
        tag("main", listing(scene), panels(scene), _stage(scene, drawing), inspector(scene)),
        question,
        id="page",
        data_title=f"{_name(scene)} – ssakit",
    )
    return html, scene.view


def _name(scene: Scene) -> str:
    return scene.draft.text(("name",)) or scene.paths[0].name


def _outcome(scene: Scene) -> Iterator[object]:
    """Only the outcome of the files as they are now is ever shown."""
    if scene.is_current and scene.results.outcome:
        yield scene.chip(scene.results.outcome)
    elif scene.is_checked:
        yield scene.chip(Status(Text("No figures until the errors are put right"), Tone.BAD))
    elif scene.is_cancelled:
        yield scene.chip(Status(Text("Cancelled: the figures are out of date"), Tone.CAUTION))
    else:
        yield scene.chip(Status(Text("Calculating…"), Tone.NEUTRAL))


def _analysis(scene: Scene) -> Iterator[object]:
    """The way to stop the analysis while it runs, and to start it again."""
    lacks_detail = scene.is_current and scene.view.top and scene.detail is None
    if scene.is_checked and not lacks_detail:
        return
    if scene.is_cancelled:
        yield scene.button(Text("Calculate"), do={"action": "calculate"}, id="calculate")
    else:
        yield scene.button(Text("Cancel"), do={"action": "cancel"}, id="cancel", style="late")
        yield scene.tag("span.progress", scene.standing.progress)


def _head(scene: Scene) -> Html:
    tag, button = scene.tag, scene.button
    code, language = _OTHER_LANGUAGE[scene.view.lang]
    files = "\n".join(map(str, scene.paths))
    saved = Text("Saved") if scene.can_write else Text("Watching the files")
    undo, redo = scene.can_undo
    return tag(
        "header",
        tag("h1", _name(scene), title=files),
        tag("span", _outcome(scene), id="outcome", role="status"),
        tag("span.chip.neutral", Text("Out of date"), id="unknown"),
        tag("span.analysis", _analysis(scene)),
        tag(
            "span",
            tag("span.saved", saved, title=files),
            tag("span.saving", Text("Saving…")),
            tag("span.typing", Text("Not saved yet")),
            id="saving",
        ),
        scene.can_write
        and [
            button(
                "↶",
                do={"action": "undo"},
                key="Ctrl+Z",
                hint=Text("Undo"),
                disabled=not undo,
                id="undo",
                aria_label=Text("Undo"),
            ),
            button(
                "↷",
                do={"action": "redo"},
                key="Ctrl+Y",
                hint=Text("Redo"),
                disabled=not redo,
                id="redo",
                aria_label=Text("Redo"),
            ),
            scene.shortcut("Ctrl+Shift+Z", do={"action": "redo"}, disabled=not redo),
        ],
        button(Text("Settings"), view={"kind": SETTINGS, "spot": "", "name": ""}, id="settings"),
        button(
            language, view={"lang": code, "notice": "", "refusal": ""}, id="language", lang=code
        ),
        button("?", view={"dialog": "help"}, key="?", hint=Text("Keys"), aria_label=Text("Keys")),
        button(Text("Write the package"), do={"action": "report"}, style="primary", id="report"),
        id="head",
    )


def _stage(scene: Scene, drawing: Drawing | None) -> Html:
    view, tag = scene.view, scene.tag
    if drawing:
        content = drawing.svg()
    elif view.condition:
        content = tag(
            "div.start",
            tag("p", Text("This condition has no tree yet.")),
            scene.can_write
            and scene.button(Text("Add its top gate"), view={"dialog": "gate"}, style="primary"),
        )
    else:
        first = {"dialog": "element", "section": "conditions"}
        content = tag(
            "div.start",
            tag("p", Text("A project starts with a failure condition, and then its tree.")),
            scene.can_write
            and scene.button(Text("Add a failure condition"), view=first, style="primary"),
        )
    zoom = (
        scene.button(sign, key=key, hint=hint, aria_label=hint, data_zoom=step)
        for sign, key, hint, step in (
            ("−", "-", Text("Smaller"), "0.8"),
            ("+", "+", Text("Larger"), "1.25"),
            (Text("Fit"), "0", Text("Fit"), "0"),
        )
    )
    return tag(
        "section",
        tag("div.bar", _tools(scene) if scene.can_write else _caption(scene)),
        tag(
            "div.scroller",
            content,
            id="tree",
            tabindex=0,
            data_top=view.top,
            aria_label=Text("Tree"),
        ),
        _badge(scene),
        tag("div.zoom", drawing and zoom, id="zoom"),
        tag("div.messages", _messages(scene), id="messages"),
        drawing and drawing.shortcuts(),
        id="stage",
    )


def _badge(scene: Scene) -> Html | None:
    """The verdict on the tree, for when another table has taken the place of the FHA."""
    view, tag = scene.view, scene.tag
    verdict = scene.results.verdicts.get(view.condition)
    if verdict is None or view.section == "conditions":
        return None
    figure = verdict.figure and tag(
        "span.number", "≤ " * verdict.is_bound, verdict.figure, " ", scene.unit
    )
    return tag(
        "p.badge.live", tag("b", view.condition), figure, scene.chip(verdict.status), id="badge"
    )


def _caption(scene: Scene) -> Html:
    words = description(scene.draft, ("conditions", scene.view.condition))
    return scene.tag(
        "p.caption", scene.tag("b", scene.view.condition or scene.view.top), " ", words
    )


def _tools(scene: Scene) -> Iterator[Html]:
    view, button = scene.view, scene.button
    branch: Branch | None = view.branch(scene.draft)
    has_tree, is_input = bool(view.top or view.condition), bool(branch and branch.parent)
    for name, key, label, hint in (
        ("event", "E", ["+ ", Text("Event")], Text("Add an event")),
        ("gate", "G", ["+ ", Text("Gate")], Text("Add a gate")),
        ("reuse", "R", [Text("Reuse")], Text("Reuse an event or a subtree")),
    ):
        opening = {"dialog": name, "query": ""}
        yield button(
            label, view=opening, key=key, hint=hint, disabled=not has_tree, id=f"add-{name}"
        )
    if view.cut:
        yield button(Text("Put here"), do={"action": "move"}, key="V", style="primary", id="move")
        yield scene.shortcut("Escape", view={"cut": []})
    else:
        hint = Text("Cut a branch, and put it under another gate")
        yield button(
            Text("Move"), do={"action": "cut"}, key="X", hint=hint, disabled=not is_input, id="cut"
        )
    for sign, step, key in (("←", -1, "Shift+ArrowLeft"), ("→", 1, "Shift+ArrowRight")):
        has_room = branch and branch.parent and 0 <= branch.index + step < len(branch.parent.inputs)
        hint = Text("Change the order of the inputs")
        do = {"action": "shift", "step": step}
        yield button(sign, do=do, key=key, hint=hint, aria_label=hint, disabled=not has_room)
    element = view.element(scene.draft)
    remove = {"action": "prune"} if branch else {"action": "remove", "path": element}
    hint = Text("Delete {name}", name=view.name or str(branch.formula if branch else ""))
    yield button(
        Text("Delete"),
        do=remove,
        key="Delete",
        hint=hint,
        disabled=not (branch or element),
        id="delete",
    )


def _messages(scene: Scene) -> Iterator[Html]:
    view, tag = scene.view, scene.tag
    if scene.detail and scene.detail.acting:
        links = (
            scene.button(name, do={"action": "show", "path": ("gates", name)}, style="link")
            for name in scene.detail.acting
        )
        yield tag("p.acting", Text("Acting on this tree from outside:"), links, id="acting")
    for kind, text in (("refusal", "" if view.dialog else view.refusal), ("notice", view.notice)):
        if text:
            close = scene.button("×", view={kind: ""}, style="link", aria_label=Text("Close"))
            yield tag(f"p.{kind}", tag("span", text), close, id=kind, role="alert")
