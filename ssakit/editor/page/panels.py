"""The findings, the cut sets, the notes, and the answers of the design tools."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any

from fha.review.findings import Level
from fta.foundation.problems import Problem
from fta.foundation.text import Text
from reports.table import Status, Table, Tone, cell_text, is_number
from ssakit.editor.analysis.results import Detail, Entry
from ssakit.editor.files.documents import Keys
from ssakit.editor.model.draft import short_place
from ssakit.editor.page.scene import Html, Scene, identifier
from ssakit.editor.page.view import ROWS_AT_ONCE

_TONES = {Level.ERROR: Tone.BAD, Level.WARNING: Tone.CAUTION, Level.NOTE: Tone.NEUTRAL}
_NEEDLESS_IN_CUT_SETS = (Text("Top"), Text("No."), Text("Probability per flight"))


def panels(scene: Scene) -> Html:
    view, tag = scene.view, scene.tag
    standing = sum(not entry.finding.acceptance for entry in scene.results.entries)
    count = (standing if scene.is_current else 0) + len(scene.problems)
    noted = len(_notes_of(scene))
    tabs = {
        "findings": (
            [Text("Findings"), f" ({count})" * (scene.is_checked and count > 0)],
            _findings,
        ),
        "cut-sets": ([Text("Cut sets")], _cut_sets),
        "notes": ([Text("Notes"), f" ({noted})" * (scene.is_current and noted > 0)], _notes),
    }
    if scene.errand:
        tabs["answer"] = [Text("Answer")], _answer
    chosen = view.panel if view.panel in tabs else "findings"
    buttons = (
        scene.button(label, view={"panel": name}, key=str(n), style="current" * (name == chosen))
        for n, (name, (label, _)) in enumerate(tabs.items(), 1)
    )
    content = tag("div.scroller", tabs[chosen][1](scene), id=f"panel-{chosen}")
    return tag("section", tag("nav", buttons), content, id="panels")


def _findings(scene: Scene) -> Iterator[object]:
    view, tag, entries = scene.view, scene.tag, scene.results.entries
    problems = sorted(scene.problems, key=lambda pair: pair[0].level)[: view.findings]
    errors = [pair for pair in problems if pair[0].level == "error"]
    yield from (_problem(scene, *pair) for pair in errors)
    known = {entry.id for entry in scene.before.entries if not entry.finding.acceptance}
    is_compared = scene.is_current and scene.before.outcome is not None
    gone = len(known - {entry.id for entry in entries if not entry.finding.acceptance})
    if entries and view.condition:
        only = Text("Only those of {name}", name=view.condition)
        style = f"link.toggle.{'on' * view.only_own}"
        yield scene.button(only, view={"only_own": not view.only_own}, style=style)
    if is_compared and gone:
        yield tag("p.resolved.live", Text("Resolved by the last change: {count}", count=gone))
    shown = [e for e in entries if not view.only_own or e.finding.condition == view.condition]
    for number, entry in enumerate(shown[: view.findings]):
        yield _finding(scene, entry, number, is_compared and entry.id not in known)
    yield from (_problem(scene, *pair) for pair in problems[len(errors) :])
    if max(len(shown), len(scene.problems)) > view.findings:
        more = {"findings": view.findings + ROWS_AT_ONCE}
        yield scene.button(Text("Show more"), view=more, style="link")
    if scene.is_current and not shown and not problems:
        yield tag("p.hint.live", Text("There are no findings."))


def _problem(scene: Scene, problem: Problem, place: Keys) -> Html:
    tag, level = scene.tag, Level(problem.level)
    is_written = bool(place) and not scene.draft.imported.location(place)
    where = ": ".join(place[1:3] or place) if is_written else short_place(problem.location)
    return tag(
        f"article.problem-card.{'' if scene.is_checked else 'outdated'}",
        tag("header", scene.chip(Status(level.text, _TONES[level])), tag("b", where)),
        tag("p", problem.text),
        data_do={"action": "show", "path": place} if place else None,
        tabindex=0,
    )


def _finding(scene: Scene, entry: Entry, number: int, is_new: bool) -> Html:
    tag, finding = scene.tag, entry.finding
    accepted, is_open = finding.acceptance, entry.id == scene.view.finding
    status = Status(Text("Accepted"), Tone.NEUTRAL) if accepted else None
    accept = entry.acceptance and scene.button(
        Text("Accept…"),
        view={"dialog": "accept", "finding": entry.id},
        style="link",
        disabled=not scene.is_current,
    )
    settle = bool(entry.choices) and scene.button(
        Text("Settle…"), view={"dialog": "settle", "finding": entry.id}, style="link"
    )
    return tag(
        f"article.finding.live.{'current' * is_open}",
        tag(
            "header",
            scene.chip(status or Status(finding.level.text, _TONES[finding.level])),
            tag("b", finding.condition),
            tag("span.rule", finding.rule_text, title=finding.paragraph or None),
            is_new and not accepted and tag("span.new", Text("new")),
            accept or settle,
        ),
        tag("p", finding.message),
        is_open and not accepted and tag("p.remedy", finding.remedy),
        is_open
        and accepted
        and tag(
            "p.remedy",
            scene.button(
                accepted.name,
                do={"action": "show", "path": ("accepted", accepted.name)},
                style="link",
            ),
            " ",
            accepted.justification,
        ),
        id=identifier("finding", entry.id, number),
        data_do={"action": "light", "finding": entry.id},
        data_rule=finding.rule,
        tabindex=0,
    )


def table_of(
    scene: Scene,
    table: Table,
    leaving: Collection[Text] = (),
    attributes: Sequence[Mapping[str, Any]] = (),
) -> Iterator[Html]:
    """A result table where room is short. ``attributes`` are those of its rows."""
    tag, table = scene.tag, table.brief()
    kept = [n for n, column in enumerate(table.columns) if column.title not in leaving]
    rows = (
        tag(
            "tr",
            (
                tag("td.number" if is_number(row[n]) else "td", cell_text(row[n], scene.language))
                for n in kept
            ),
            **(attributes[number] if attributes else {}),
        )
        for number, row in enumerate(table.rows)
    )
    if table.rows:
        titles = tag("tr", (tag("th", table.columns[n].title) for n in kept))
        yield tag("table.figures", tag("thead", titles), tag("tbody", rows))
    yield from (tag("p.hint", note) for note in table.notes)


def _cut_sets(scene: Scene) -> Iterator[object]:
    detail, earlier = scene.detail, scene.earlier_detail
    if not scene.view.top:
        yield scene.tag("p.hint", Text("This condition has no tree yet."))
    elif detail is None:
        yield scene.tag("p.hint", Text("The cut sets come with the figures."))
    elif detail.cut_sets is None:
        yield from (scene.tag("p.hint", note) for note in detail.notes)
    else:
        known = earlier and set(_gists(earlier))
        attributes = [
            {
                "data_do": {"action": "light", "events": members},
                "tabindex": 0,
                "data_marks": "lit " * (members == scene.view.lit)
                + "moved" * bool(known and gist not in known),
            }
            for gist, members in zip(_gists(detail), detail.members, strict=True)
        ]
        yield scene.tag(
            "div.live", table_of(scene, detail.cut_sets, _NEEDLESS_IN_CUT_SETS, attributes)
        )


def _gists(detail: Detail) -> Iterator[tuple[object, ...]]:
    """Each cut set's events and probability, without its rank and its share of the whole."""
    rows = detail.cut_sets.rows if detail.cut_sets else ()
    for row, members in zip(rows, detail.members, strict=True):
        yield members, next((f"{cell:.3e}" for cell in row if isinstance(cell, float)), "")


def _notes_of(scene: Scene) -> list[Text]:
    """The assumptions behind the figures of the tree on show."""
    source = scene.results.verdicts.get(scene.view.condition) or scene.detail
    return list(dict.fromkeys([*(source.notes if source else ()), *scene.results.notes]))


def _notes(scene: Scene) -> Iterator[object]:
    verdict, notes = scene.results.verdicts.get(scene.view.condition), _notes_of(scene)
    if verdict and verdict.figure:
        yield scene.tag(
            "p.hint", Text("What the figure of {name} rests on:", name=scene.view.condition)
        )
    yield scene.tag("ul.notes.live", (scene.tag("li", note) for note in notes))
    if not notes:
        yield scene.tag("p.hint.live", Text("There are no notes."))


def _answer(scene: Scene) -> Iterator[object]:
    tag, errand = scene.tag, scene.errand
    assert errand is not None, "the panel is offered only once there is an errand"
    yield tag("h3", errand.title)
    if errand.answer is None:
        cancel = scene.button(Text("Cancel"), do={"action": "cancel_errand"}, style="link")
        yield tag("p.busy", errand.progress or Text("Calculating…"), " ", cancel)
        return
    answer, is_current = errand.answer, errand.revision == scene.revision
    if not is_current:
        yield tag("p.problem.warning", Text("The project has changed since this was asked."))
    can_use = (
        is_current and scene.can_write and not scene.draft.imported.location(errand.target or ("",))
    )
    links = [{"data_do": {"action": "show", "path": at or [""]}} for at in answer.places]
    yield tag(
        f"div.answer.{'live' if is_current else 'outdated'}",
        (
            tag("p.problem.error" if errand.has_failed else "p.lead", note)
            for note in answer.notes[:1]
        ),
        can_use
        and answer.value is not None
        and scene.button(Text("Use this value"), do={"action": "use_answer"}, style="primary"),
        answer.table and table_of(scene, answer.table, [Text("Condition")], links),
        (tag("p.hint", note) for note in answer.notes[1:]),
    )
