"""The fields of a record, made from its annotations, so that a new key needs no new form."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

from fha.model.acceptance import RULE_NAMES
from fha.model.basis import basis_names
from fha.model.categories import class_term
from fha.model.project import Project
from fha.model.severity import Severity
from fha.model.tabular import SETTINGS, holds_number, options, russian_titles, sections, words_of
from fta.foundation.records import Key, Record, keys_of
from fta.foundation.text import Text
from reports.export.sheets import choices, heading, template
from ssakit.editor.files.documents import Keys
from ssakit.editor.model.draft import short_place
from ssakit.editor.model.references import named_by, users
from ssakit.editor.model.schema import (
    field_text,
    has_lines,
    is_mapping,
    record_in,
    type_of,
    written,
)
from ssakit.editor.page.listing import description
from ssakit.editor.page.scene import Html, Scene, identifier

_OF_THE_PROGRAM = ("settled",)
"""Keys that only a saved project has, as a record of how it was read."""
_SOLVABLE = ("rate", "mtbf", "fit", "probability", "coverage", "exposure", "scale")
_MOST_OFFERED = 400
_LETTERS_IN_A_LINE = 40


def titled(scene: Scene, path: Keys) -> tuple[str, str]:
    """The title and the note that a workbook gives this key."""
    if is_mapping(type_of(path[:-1])):
        return path[-1], ""
    is_element = path[0] in sections()
    section, kind = (path[0], sections()[path[0]]) if is_element else (SETTINGS, Project)
    found = heading(section, kind, path[2:] if is_element else path, scene.language)
    if len(found.path) > 1 and (": " in found.title or not found.note):
        found = heading("", kind, path[-1:], scene.language)
    return _translated(scene, "form_keys", path[-1], found.title), found.note


def _translated(scene: Scene, table: str, name: str, usual: str) -> str:
    """The Russian for what has none in a workbook, such as the keys inside a cell."""
    lacks_it = scene.view.lang == "ru" and usual.isascii()
    return russian_titles()[table].get(name, usual) if lacks_it else usual


def record_fields(scene: Scene, path: Keys, kind: type[Record]) -> Iterator[Html]:
    """The usual keys and those that are given, and then the others, folded away."""
    keys = [
        key
        for key in keys_of(kind).values()
        if (key.name not in (*sections(), *_OF_THE_PROGRAM) if kind.IS_ROOT else key.name != "name")
    ]
    listed = template().get(path[0] if path else SETTINGS, {}).get("columns", {})
    usual = {title.partition(": ")[0] for title in listed} if len(path) in (0, 2) else set()
    is_watched = not scene.can_write or (len(path) > 1 and not scene.draft.files_of(path[:2]))

    def is_shown(key: Key) -> bool:
        if scene.draft.value((*path, key.name)) is not None:
            return True
        is_plain = kind.IS_ROOT or not (record_in(key.type) or is_mapping(key.type))
        return not is_watched and (key.required or not usual or (key.name in usual and is_plain))

    yield from (field(scene, (*path, key.name), key.prose) for key in keys if is_shown(key))
    if scene.can_write and (others := [key for key in keys if not is_shown(key)]):
        yield scene.tag(
            "details.more",
            scene.tag("summary", Text("More keys")),
            (field(scene, (*path, key.name), key.prose) for key in others),
            id=identifier("more", path[:1], path[2:]),
        )


def field(scene: Scene, path: Keys, is_prose: bool = False) -> Html:
    tag, annotation, value = scene.tag, type_of(path), scene.draft.value(path)
    title, note = titled(scene, path)
    kind = record_in(annotation)
    if (kind or is_mapping(annotation)) and (value is None or isinstance(value, dict)):
        inside = record_fields(scene, path, kind) if kind else _entries(scene, path)
        return tag(
            "details.group",
            tag("summary", title, title=note or None),
            _problems(scene, path),
            inside,
            id=identifier("group", path),
            open=bool(value) or path == ("flight",),
        )
    text, source = field_text(value, path), scene.draft.imported.location(path)
    is_long = is_prose or has_lines(path) or "\n" in text or path[-1] in ("logic", "blocks")
    is_long &= path[-1] not in ("name", "revision")
    is_fixed = bool(source) or not scene.can_write
    is_long |= is_fixed and len(text) > _LETTERS_IN_A_LINE // 2
    return tag(
        f"div.field.{'long' if is_long else ''}",
        tag("label", title, for_=identifier(path), title=note or None),
        control(scene, path, text, is_long, id=identifier(path), data_path=path, readonly=is_fixed),
        tag(
            "div.under",
            source and tag("span.source", short_place(source._replace(file="")), title=source.file),
            source
            and not source.place
            and tag("span.source", short_place(source._replace(line=None))),
            _tools(scene, path, text),
        ),
        _problems(scene, path),
        id=identifier("field", path),
    )


def control(scene: Scene, path: Keys, text: str, is_long: bool = False, **attributes: Any) -> Html:
    """The drop-down, line or box in which the value at ``path`` is typed."""
    tag, annotation = scene.tag, type_of(path)
    if words := words_of(annotation):
        usual = zip(words, choices(annotation, scene.language), strict=True)
        titles = [_translated(scene, "form_words", word, title) for word, title in usual]
        if Severity in options(annotation):
            titles = [scene.language(class_term(each, scene.basis)) for each in Severity]
        typed = scene.draft.bound(path) if text else None
        chosen = text if typed is None else written(typed)
        if bool in options(annotation):
            words = ("true", "false")
        offered = {"": "", **dict(zip(words, titles, strict=True))}
        if (holder := record_in(type_of(path[:-1]))) and keys_of(holder)[
            path[-1]
        ].default is not None:
            offered[""] = offered.get(written(keys_of(holder)[path[-1]].default), "")
        offered.setdefault(chosen, chosen)
        if attributes.get("readonly"):
            return tag("textarea", offered[chosen], rows=1, **attributes)
        items = (tag("option", t, value=w, selected=w == chosen) for w, t in offered.items())
        return tag("select", items, data_was=text, **attributes)
    if is_long:
        rows = sum(len(line) // _LETTERS_IN_A_LINE + 1 for line in text.split("\n"))
        return tag("textarea", text, rows=min(rows, 8), data_lines=has_lines(path), **attributes)
    names = list(islice(_offers(scene, path), _MOST_OFFERED))
    listed = identifier("offers", path) if names and not attributes.get("readonly") else None
    line = tag(
        "input", value=text, list=listed, autocomplete="off", spellcheck="false", **attributes
    )
    items = (tag("option", value=name) for name in names)
    return Html(line + (tag("datalist", items, id=listed) if listed else ""))


def _offers(scene: Scene, path: Keys) -> Iterator[str]:
    if path == ("basis",):
        yield from basis_names()
    elif path[-1] in ("phase", "phases"):
        yield from scene.draft.entries(("flight", "phases"))
    elif path[-1] == "rule":
        yield from RULE_NAMES
    elif path[-1] != "subject" and path[0] != "parameters":
        for section in named_by(path):
            yield from scene.draft.section(section)


def _entries(scene: Scene, path: Keys) -> Iterator[Html]:
    tag = scene.tag
    yield from (field(scene, (*path, name)) for name in scene.draft.entries(path))
    if scene.can_write:
        yield tag(
            "form.entry",
            tag(
                "input",
                name="name",
                placeholder=Text("Name"),
                aria_label=Text("Name"),
                required=True,
            ),
            tag(
                "input",
                name="text",
                placeholder=Text("Value"),
                aria_label=Text("Value"),
                required=True,
            ),
            tag("button", "+", aria_label=Text("Add")),
            data_submit={"action": "add_entry", "path": path},
            id=identifier("entry", path),
            autocomplete="off",
        )


def _problems(scene: Scene, path: Keys) -> Iterator[Html]:
    for problem, place in scene.troubles.get(path[:2], ()):
        if place == path:
            yield scene.tag(f"p.problem.{problem.level}", problem.text)


def _tools(scene: Scene, path: Keys, text: str) -> Iterator[Html]:
    """Under a name, the way to its element. Under a number, the search for its limit."""
    if not text:
        return
    if not holds_number(type_of(path)):
        if path[-1] != "logic" and (section := scene.draft.section_of(text, named_by(path))):
            label = f"→ {description(scene.draft, (section, text)) or text}"
            show = {"action": "show", "path": (section, text)}
            yield scene.button(label, do=show, style="link", tabindex=-1)
        return
    draft, keys, target = scene.draft, [path[-1]], path
    if text in draft.section("parameters"):
        target = ("parameters", text, "value")
        show = {"action": "show", "path": target}
        yield scene.button(f"= {draft.text(target)}", do=show, style="link", tabindex=-1)
    elif path[0] == "parameters" and path[2:] == ("value",):
        named = (draft.entries(user).items() for user in users(draft, path[:2])[:_MOST_OFFERED])
        keys = [key for pairs in named for key, value in pairs if value == path[1]][:1]
    solve = {"action": "solve", "path": target}
    if any(key.endswith("interval") for key in keys):
        hint = Text("The longest interval at which every rule passes")
        yield scene.button(Text("Longest interval"), do=solve, style="link", hint=hint)
    elif any(key in _SOLVABLE for key in keys):
        hint = Text("The worst value at which every rule passes")
        yield scene.button(Text("Find the limit"), do=solve, style="link", hint=hint)
