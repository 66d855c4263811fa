"""The FHA, or any other section, as a table to choose from."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from fha.model.categories import class_term
from fha.model.tabular import holds_number, sections
from fha.review.findings import Level
from fta.foundation.spelling import caseless
from fta.foundation.text import Text
from reports.export.sheets import template, title_of, worded
from reports.language import Language
from ssakit.editor.files.documents import Keys
from ssakit.editor.model.draft import Draft
from ssakit.editor.model.schema import field_text, type_of
from ssakit.editor.page.scene import Html, Scene, identifier
from ssakit.editor.page.view import ROWS_AT_ONCE, condition_path

_DESCRIBING = ("label", "description", "mode", "justification", "effect")
_FIRST = ("conditions", "events", "gates", "parameters", "common_causes", "functions")


class _Row(NamedTuple):
    name: str
    """Of the element, or of a phase of a condition."""
    path: Keys


def section_title(section: str, language: Language) -> str:
    known = template().get(section)
    return worded(known["title"], language) if known else title_of("sheets", section, language)


def description(draft: Draft, path: Keys) -> str:
    entries = draft.entries(path)
    return next((text for key in _DESCRIBING if isinstance(text := entries.get(key), str)), "")


def matching(draft: Draft, section: str, query: str) -> Iterator[str]:
    """The names of the elements in which every word of the query is written."""
    words = caseless(query).split()
    for name, said in draft.section(section).items():
        text = f"{name} {said}".casefold().replace("ё", "е") if words else ""
        if all(word in text for word in words):
            yield name


def listing(scene: Scene) -> Html:
    view, tag, draft = scene.view, scene.tag, scene.draft
    found = list(islice(_rows(scene), view.rows + 1))
    rows, selected = found[: view.rows], view.element(draft)
    is_fha = view.section == "conditions"
    titles = [Text("Classification"), scene.unit, Text("Verdict")] if is_fha else []
    here = next((n for n, row in enumerate(rows) if _is_current(scene, row, selected)), -1)
    more = scene.button(Text("Show more"), view={"rows": view.rows + ROWS_AT_ONCE}, style="link")
    empty = (
        Text("Nothing matches.") if view.filter else Text("Add a row, or paste rows from Excel.")
    )
    return tag(
        "section",
        _bar(scene),
        tag(
            "div.scroller",
            tag(
                "table.rows.fha" if is_fha else "table.rows",
                titles and tag("thead", tag("tr", (tag("th", title) for title in titles))),
                tag("tbody", (_row(scene, row, n == here) for n, row in enumerate(rows))),
            ),
            len(found) > len(rows) and more,
            not rows and tag("p.hint", empty),
            id="rows",
            tabindex=0,
            data_paste=scene.can_write,
        ),
        (
            scene.shortcut(key, do=_showing(rows[here + step]))
            for key, step in (("ArrowUp", -1), ("ArrowDown", 1))
            if 0 <= here + step < len(rows)
        ),
        here >= 0
        and scene.shortcut("Delete", do={"action": "remove", "path": rows[here].path[:2]}),
        id="listing",
        data_pane=True,
    )


def _bar(scene: Scene) -> Html:
    view, tag, draft = scene.view, scene.tag, scene.draft
    order = sorted(
        dict.fromkeys([*_FIRST, *sections()]),
        key=lambda s: s not in _FIRST and not draft.section(s),
    )

    def option(section: str) -> Html:
        count = len(draft.section(section))
        title = section_title(section, scene.language) + (f" ({count})" if count else "")
        return tag("option", title, value=section, selected=section == view.section)

    return tag(
        "div.bar",
        tag(
            "select",
            map(option, order),
            id="section",
            data_choose={"action": "list"},
            data_key="L",
            aria_label=Text("Table"),
        ),
        tag(
            "input",
            id=identifier("filter", view.section),
            type="search",
            value=view.filter,
            placeholder=Text("Search"),
            aria_label=Text("Search"),
            data_live="filter",
            data_key="/",
        ),
        scene.can_write
        and [
            scene.button(["+ ", Text("Row")], view={"dialog": "element"}, key="N", id="new-row"),
            scene.button(
                Text("Paste"),
                view={"dialog": "paste", "query": ""},
                hint=Text("Paste rows from Excel"),
                id="paste-rows",
            ),
        ],
    )


def _rows(scene: Scene) -> Iterator[_Row]:
    section, draft = scene.view.section, scene.draft
    parts: dict[str, list[str]] = {}
    for judged in scene.results.verdicts if section == "conditions" else ():
        if "+" in judged and len(path := condition_path(draft, judged)) > 2:
            parts.setdefault(path[1], []).append(judged)
    for name in matching(draft, section, scene.view.filter):
        yield _Row(name, (section, name))
        if section == "conditions":
            phases = [f"{name}/{phase}" for phase in draft.entries((section, name, "by_phase"))]
            for judged in dict.fromkeys([*phases, *parts.get(name, ())]):
                yield _Row(judged, condition_path(draft, judged))


def _is_current(scene: Scene, row: _Row, selected: Keys) -> bool:
    return row.name == scene.view.condition if row.path[0] == "conditions" else row.path == selected


def _showing(row: _Row) -> dict[str, object]:
    return {"action": "show", "path": (row.path[0], row.name)}


def _row(scene: Scene, row: _Row, is_current: bool) -> Html:
    tag, is_fha = scene.tag, row.path[0] == "conditions"
    severity = scene.draft.bound((*row.path, "severity")) if is_fha else None
    is_changed = row.path in scene.change.paths and scene.change.tab != scene.view.tab
    marks = [scene.level_of(row.path), "current" * is_current, "changed" * is_changed]
    return tag(
        ".".join(["tr", *marks, "phase" * (len(row.path) > 2)]),
        tag(
            "td.name",
            is_fha and _errors(scene, row.name),
            tag("b", row.name),
            " ",
            description(scene.draft, row.path),
        ),
        is_fha and tag("td.class", severity and class_term(severity, scene.basis)),
        _verdict(scene, row.name) if is_fha else tag("td.number", _numbers(scene.draft, row.path)),
        id=identifier("row", row),
        data_do=_showing(row),
        data_row=row.name,
    )


def _errors(scene: Scene, name: str) -> Html | None:
    count = scene.errors.get(name)
    text = Text("{event}: {text}", event=Level.ERROR.plural, text=count)
    return scene.tag("span.errors.live", text) if count else None


def _numbers(draft: Draft, path: Keys) -> str:
    entries = draft.entries(path).items()
    numbers = [(k, v) for k, v in entries if holds_number(type_of((*path, k))) or k == "data_from"]
    return "; ".join(field_text(value, (*path, key)) for key, value in numbers[:2])


def _movement(old: float, new: float, language: Language) -> str:
    """The direction and the size of a change: by a factor if it is large, else in per cent."""
    if not (old and new):
        return "▲" if new else "•"
    ratio = max(new / old, old / new)
    size = f"×{language(float(f'{ratio:.2g}'))}"
    if ratio < 2:
        size = f"{language(float(f'{100 * abs(new - old) / old:.2g}'))}%"
    return f"▲ {size}" if new > old else f"▼ {size.replace('×', '÷')}"


def _verdict(scene: Scene, name: str) -> list[Html]:
    tag, now, before = scene.tag, scene.results.verdicts.get(name), scene.before.verdicts.get(name)
    if now is None:
        return [tag("td.number"), tag("td")]
    figure = was = None
    if now.figure:
        figure = scene.button(
            ["≤ " * now.is_bound, now.figure],
            do={"action": "tornado", "condition": name},
            style="link",
            hint=Text("What matters most"),
            tabindex=-1,
        )
    if before and before.figure and str(before.figure) != str(now.figure) and scene.is_current:
        is_better = now.figure is not None and now.figure.value < before.figure.value
        arrow = _movement(
            before.figure.value, now.figure.value if now.figure else 0, scene.language
        )
        text = Text("was {figure}", figure=before.figure)
        was = tag(f"span.was.{'better' if is_better else 'worse'}", arrow, title=text)
    has_moved = before and before.status != now.status and scene.is_current
    return [
        tag("td.number.live", was, figure),
        tag(f"td.verdict.live.{'moved' if has_moved else ''}", scene.chip(now.status)),
    ]
