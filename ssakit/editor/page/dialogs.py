"""The questions that an edit asks before it is made."""

from collections.abc import Callable, Iterator, Mapping
from itertools import islice

from fha.model.acceptance import Acceptance
from fha.model.tabular import sections
from fta.foundation.records import keys_of
from fta.foundation.spelling import caseless
from fta.foundation.text import Text
from ssakit.editor.analysis.results import Entry, Results
from ssakit.editor.model.draft import NO_YAML, Draft
from ssakit.editor.model.elements import free_name
from ssakit.editor.model.pasting import read_rows, usual_columns
from ssakit.editor.model.references import IN_LOGIC
from ssakit.editor.model.schema import field_text, written
from ssakit.editor.page.fields import control, titled
from ssakit.editor.page.inspector import type_options
from ssakit.editor.page.listing import description, matching
from ssakit.editor.page.scene import Html, Scene

_ASKED_TOO = {
    "events": ("kind", "rate", "check_interval"),
    "conditions": ("severity",),
    "common_causes": ("beta",),
    "scenarios": ("events",),
}
NAME_STARTS = {"events": "E", "gates": "G", "conditions": "FC-", "accepted": "JUST-"}
_MOST_MATCHES = 9
_MOST_PREVIEWED = 8
_KEYS = (
    ("← ↑ → ↓", Text("Go from node to node, or from row to row")),
    ("Space", Text("Fold or open a gate")),
    ("Enter, Esc", Text("Go to the form, and back to the tree")),
    ("E, G, R", Text("Add an event, add a gate, or reuse one")),
    ("T", Text("Change the type of a gate")),
    ("X, V", Text("Cut a branch, and put it under another gate")),
    ("Shift+←, Shift+→", Text("Change the order of the inputs")),
    ("F2, Delete", Text("Rename everywhere, or delete")),
    ("L, /, N", Text("Choose a table, search it, or add a row")),
    ("1, 2, 3", Text("Show the findings, the cut sets or the notes")),
    ("Ctrl+Z, Ctrl+Y", Text("Undo and redo")),
)


def entry_of(results: Results, finding: str) -> Entry | None:
    return next((entry for entry in results.entries if entry.id == finding), None)


def dialog(scene: Scene) -> Html | None:
    make = _DIALOGS.get(scene.view.dialog)
    return make(scene) if make else None


def _dialog(
    scene: Scene,
    title: Text,
    do: Mapping[str, object] | None,
    *content: object,
    verb: Text | None = None,
) -> Html:
    tag = scene.tag
    close = scene.button(
        Text("Cancel") if verb else Text("Close"), view={"dialog": "", "refusal": ""}
    )
    form = tag(
        "form",
        tag("h2", title),
        tag("div", content),
        tag("p.problem.error", scene.view.refusal, role="alert", hidden=not scene.view.refusal),
        tag("footer", close, verb and tag("button.primary", verb)),
        data_submit=do,
        autocomplete="off",
    )
    return tag("dialog", form, id=f"dialog-{scene.view.dialog}")


def _asking(scene: Scene, title: Text | str, inner: Html) -> Html:
    return scene.tag("label.field", scene.tag("span", title), inner)


def _new_keys(scene: Scene, section: str) -> Iterator[Html]:
    """Its ID, its description and whatever else it cannot do without."""
    keys = keys_of(sections()[section])
    usual = free_name(scene.draft, section, NAME_STARTS.get(section, "N"))
    yield _asking(
        scene, Text("ID"), scene.tag("input", name="name", placeholder=usual, autofocus=True)
    )
    prose = [key.name for key in keys.values() if key.prose][:1]
    required = [key.name for key in keys.values() if key.required]
    for key in dict.fromkeys([*prose, *required, *_ASKED_TOO.get(section, ())]):
        if key not in ("name", "logic"):
            path = (section, "", key)
            needed = key in (*required, "severity")
            inner = control(scene, path, "", name=key, required=needed)
            yield _asking(scene, titled(scene, path)[0], inner)


def _new_element(scene: Scene) -> Html:
    section = scene.view.section
    title = Text("Add: {noun}", noun=sections()[section].NOUN)
    do = {"action": "add_element", "section": section}
    return _dialog(scene, title, do, _new_keys(scene, section), verb=Text("Add"))


def _new_event(scene: Scene) -> Html:
    do = {"action": "add_event"}
    return _dialog(scene, Text("Add an event"), do, _new_keys(scene, "events"), verb=Text("Add"))


def _new_gate(scene: Scene) -> Html:
    tag = scene.tag
    kind = _asking(
        scene, Text("Type of gate"), tag("select", type_options(scene, "or", 0), name="type")
    )
    above = bool(scene.view.top) and tag(
        "label.check",
        tag("input", type="checkbox", name="above"),
        Text("Put it above the selected node, which becomes its input"),
    )
    content = (_new_keys(scene, "gates"), kind, above)
    return _dialog(scene, Text("Add a gate"), {"action": "add_gate"}, content, verb=Text("Add"))


def reusable(draft: Draft, query: str) -> list[tuple[str, str, str]]:
    """The section, the element and the name in logic of each match. An ID counts for most."""
    wanted, found = caseless(query), []
    for section in IN_LOGIC:
        for name in islice(matching(draft, section, query.removesuffix(".undetected")), 500):
            found.append((section, name, name))
            if section == "events" and draft.text((section, name, "coverage")):
                found += [(section, name, f"{name}.{part}") for part in ("undetected", "detected")]
        if query in draft.section(section):
            found.append((section, query, query))
    ranked = sorted(
        dict.fromkeys(found),
        key=lambda each: (
            each[2] != query,
            caseless(each[2]) != wanted,
            wanted not in caseless(each[2]),
        ),
    )
    return ranked[:_MOST_MATCHES]


def _reuse(scene: Scene) -> Html:
    tag, query = scene.tag, scene.view.query
    search = tag(
        "input.wide",
        type="search",
        name="query",
        value=query,
        data_live="query",
        placeholder=Text("An ID, or words of a description"),
        aria_label=Text("Search"),
        autofocus=True,
    )
    matches = [
        scene.button(
            [
                tag("b", used),
                tag("span.class", sections()[section].NOUN),
                tag("div.words", description(scene.draft, (section, name))),
            ],
            do={"action": "reuse", "name": used},
            style="match",
        )
        for section, name, used in reusable(scene.draft, query)
    ]
    listed = tag("div.matches", matches or tag("p.hint", Text("Nothing matches.")))
    return _dialog(scene, Text("Reuse an event or a subtree"), {"action": "reuse"}, search, listed)


def _rename(scene: Scene) -> Html | None:
    if not (element := scene.view.element(scene.draft)):
        return None
    name = scene.tag("input", name="name", value=element[1], required=True, autofocus=True)
    title = Text("Rename {name} everywhere", name=element[1])
    do = {"action": "rename", "path": element}
    return _dialog(scene, title, do, _asking(scene, Text("ID"), name), verb=Text("Rename"))


def _accept(scene: Scene) -> Html | None:
    entry, tag = entry_of(scene.results, scene.view.finding), scene.tag
    title, do = Text("Accept this finding"), {"action": "accept"}
    box = tag("textarea", id="reason", name="justification", rows=4, required=True, autofocus=True)
    reason = tag("label.field.long", tag("span", Text("Why it is acceptable")), box)
    if not (entry and entry.acceptance):
        return _dialog(scene, title, None, tag("p", Text("This finding no longer stands.")), reason)
    said = tag("p.live", tag("b", entry.finding.condition), " ", entry.finding.message)
    if scene.can_write:
        return _dialog(scene, title, do, said, reason, verb=Text("Accept"))
    advice = Text(
        "Copy these two rows into the workbook's sheet of accepted findings, write the "
        "justification, and save."
    )
    return _dialog(
        scene,
        title,
        None,
        said,
        tag("p", advice),
        _as_rows(scene, entry.acceptance),
        tag("p.hint", NO_YAML),
    )


def _as_rows(scene: Scene, acceptance: Acceptance) -> Html:
    values = written(acceptance) | {
        "name": free_name(scene.draft, "accepted", NAME_STARTS["accepted"])
    }
    paths = [("accepted", "", key) for key in keys_of(Acceptance)]
    titles = (titled(scene, path)[0] for path in paths)
    cells = (field_text(values.get(path[-1]), path) for path in paths)
    text = "\t".join(titles) + "\n" + "\t".join(cells)
    return scene.tag("textarea.rows", text, readonly=True, rows=3, wrap="off", autofocus=True)


def _settle(scene: Scene) -> Html | None:
    entry, tag = entry_of(scene.results, scene.view.finding), scene.tag
    if not (entry and entry.choices):
        return None
    title, said = Text("Settle this doubt"), tag("p", entry.finding.message)
    if not scene.can_write:
        return _dialog(
            scene, title, None, said, tag("p", entry.finding.remedy), tag("p.hint", NO_YAML)
        )
    offered = (
        tag(
            "label.check",
            tag("input", type="radio", name="choice", value=str(number), required=True),
            tag("span", Text("If {case}", case=choice.case), tag("code", choice.line)),
        )
        for number, choice in enumerate(entry.choices)
    )
    return _dialog(scene, title, {"action": "settle"}, said, offered, verb=Text("Settle"))


def _paste(scene: Scene) -> Html:
    view, tag = scene.view, scene.tag
    box = tag(
        "textarea.rows",
        "\n" + view.query,
        name="text",
        rows=5,
        wrap="off",
        data_live="query",
        data_lines=True,
        autofocus=True,
        aria_label=Text("Paste rows from Excel"),
    )
    hint = Text("Copy the rows with their titles.")
    if columns := usual_columns(view.section):
        titles = tuple(titled(scene, (view.section, "", key))[0] for key in columns)
        hint += Text("Without titles, the columns are taken to be: {titles}.", titles=titles)
    preview = _preview(scene) if view.query.strip() else tag("p.hint", hint)
    do = {"action": "paste", "section": view.section}
    return _dialog(
        scene, Text("Paste rows from Excel"), do, box, tag("div.preview", preview), verb=Text("Add")
    )


def _preview(scene: Scene) -> Iterator[Html]:
    tag, draft = scene.tag, scene.draft
    pasted = read_rows(scene.view.query, scene.view.section, draft)
    yield from (tag("p.problem.error", doubt) for doubt in pasted.doubts[:_MOST_PREVIEWED])
    for problem in [each for each in pasted.problems if each.level != "note"][:_MOST_PREVIEWED]:
        yield tag(f"p.problem.{problem.level}", problem.as_text())
    shown = dict(islice(pasted.elements.items(), _MOST_PREVIEWED))
    columns = dict.fromkeys((path[0], "", key) for path, keys in shown.items() for key in keys)
    titles = tag("tr", tag("th", Text("ID")), (tag("th", titled(scene, c)[0]) for c in columns))
    rows = (
        tag(
            "tr",
            tag("td", tag("b", path[1])),
            (tag("td", field_text(keys.get(c[2]), c)) for c in columns),
        )
        for path, keys in shown.items()
    )
    if shown:
        yield tag("table.figures", tag("thead", titles), tag("tbody", rows))
        known = sum(path[1] in draft.section(path[0]) for path in pasted.elements)
        counts = Text(
            "New: {new}. Changed: {known}.", new=len(pasted.elements) - known, known=known
        )
        yield tag("p.hint", counts)


def _help(scene: Scene) -> Html:
    tag = scene.tag
    rows = (tag("tr", tag("td", tag("kbd", keys)), tag("td", text)) for keys, text in _KEYS)
    mouse = Text("Drag a node onto a gate to move it there. Drag the background to scroll.")
    return _dialog(scene, Text("Keys"), None, tag("table.figures", rows), tag("p.hint", mouse))


_DIALOGS: Mapping[str, Callable[[Scene], Html | None]] = {
    "element": _new_element,
    "event": _new_event,
    "gate": _new_gate,
    "reuse": _reuse,
    "rename": _rename,
    "accept": _accept,
    "settle": _settle,
    "paste": _paste,
    "help": _help,
}
