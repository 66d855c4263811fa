"""A section for each failure condition and each top: its facts, charts, trees and cut sets."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from fha.assessment import Assessment
from fta.foundation.text import Text
from fta.results import TopResult
from reports.charts.files import chart_picture
from reports.charts.tops import contributors, saw_tooth
from reports.drawing.pages import Page, sheets_of
from reports.language import Language
from reports.outline.blocks import (
    Block,
    Drawings,
    Facts,
    Gallery,
    Section,
    first_rows,
    sheet_numbers,
)
from reports.table import Cell, Link, Table, table
from reports.tables.fha import standings

SPLIT_BY_TOP = ("cut_sets", "orders", "importance")
_MOST_IMPORTANT = 10
_MOST_FINDINGS = 10
_LONGEST_TITLE = 160
_WIDER_ALONE = 1.8
_EMPTY = (None, "", ())


class Subjects:
    """Deals the tables' rows out to sections. A top is set out once, where it is first met."""

    def __init__(
        self,
        assessment: Assessment,
        tables: Mapping[str, Table],
        pages: Sequence[Page],
        language: Language,
        chart_width: float,
        general: tuple[Text | str, ...],
    ) -> None:
        """``general`` are the notes that hold for every figure."""
        self._general = general
        self._assessment, self._analysis = assessment, assessment.analysis
        self._pages, self._language, self._chart_width = pages, language, chart_width
        self._parts = {
            name: _split(tables[name]) if name in tables else {}
            for name in ("fha", "tops", *SPLIT_BY_TOP)
        }
        self._findings = [_by_condition(tables[n]) for n in ("findings", "accepted") if n in tables]
        self._listed_findings = {name for each in self._findings for name in each}
        self._own_pages: dict[str, list[Page]] = defaultdict(list)
        for page in pages:
            if page.kind != "functions":
                self._own_pages[page.subject].append(page)
        self._shown_under: dict[str, str] = {}

    def conditions(self) -> Iterator[Section]:
        statuses = standings(self._assessment)
        for number, result in enumerate(self._assessment.conditions, 1):
            top, name = result.top, result.id
            description = result.condition.description
            said = self._facts("fha", name)
            facts = [(k, statuses[name] if k == Text("Verdict") else cell) for k, cell in said]
            if name in self._listed_findings:
                facts = [fact for fact in facts if fact[0] != Text("Findings")]
            first_use = top is not None and top.name not in self._shown_under
            blocks: list[Block] = []
            if top and first_use:
                self._shown_under[top.name] = name
                facts += _not_among(facts, self._facts_of(top))
            elif top:
                facts.append((Text("The tree is set out under"), Link(self._shown_under[top.name])))
            title = _title(name, description)
            blocks.append(Facts(_without(facts, title), True, self._first_sheet(top)))
            if top and first_use:
                blocks += self._charts(top, None if result.condition.per_flight else result.limit)
            blocks += (first_rows(f[name], _MOST_FINDINGS) for f in self._findings if name in f)
            if top and first_use:
                blocks += self._analysis_of(top)
            names = (name, top.name) if top and first_use else (name,)
            status = statuses[name]
            yield Section(f"condition-{number}", title, tuple(blocks), status=status, names=names)

    def other_tops(self) -> Iterator[Section]:
        """The tops that no condition has set out."""
        for number, top in enumerate(self._analysis.tops.values(), 1):
            if top.name not in self._shown_under:
                title = _title(top.name, self._analysis.solver.tree[top.name].label)
                facts = Facts(_without(self._facts_of(top), title), True, self._first_sheet(top))
                blocks = (facts, *self._charts(top, None), *self._analysis_of(top))
                yield Section(f"top-{number}", title, blocks, names=(top.name,))

    def other_drawings(self) -> Iterator[Drawings]:
        """Those of diagrams that are only parts of a top."""
        for subject, pages in self._own_pages.items():
            if subject not in self._analysis.tops:
                yield Drawings(tuple(pages), tuple(pages))

    def _facts(self, table_name: str, name: str) -> list[tuple[Text | str, Cell]]:
        part = self._parts[table_name].get(name)
        if part is None:
            return []
        cells = zip(part.columns, part.rows[0], strict=True)
        facts = [(column.title, cell) for column, cell in cells]
        facts.append((Text("For all figures"), self._general))
        return [(title, cell) for title, cell in facts if cell not in _EMPTY]

    def _first_sheet(self, top: TopResult | None) -> tuple[tuple[Text, str], ...]:
        reached = self._reached(top) if top else ()
        return tuple((Text("Drawing sheets"), f"sheet-{page.number}") for page in reached[:1])

    def _facts_of(self, top: TopResult) -> list[tuple[Text | str, Cell]]:
        sheets = sheet_numbers(page.number for page in self._reached(top))
        return [*self._facts("tops", top.name), (Text("Drawing sheets"), sheets)]

    def _reached(self, top: TopResult) -> tuple[Page, ...]:
        pages = (*sheets_of(self._pages, top.name), *self._own_pages.get(top.name, ()))
        return tuple({page.number: page for page in pages}.values())

    def _charts(self, top: TopResult, objective: float | None) -> Iterator[Gallery]:
        made = (contributors(self._analysis, top), saw_tooth(self._analysis, top, objective))
        if charts := [chart for chart in made if chart]:
            room = self._chart_width * (1 if len(charts) > 1 else _WIDER_ALONE)
            yield Gallery(tuple(chart_picture(chart, self._language, room) for chart in charts))

    def _analysis_of(self, top: TopResult) -> Iterator[Block]:
        cut_sets = self._parts["cut_sets"].get(top.name)
        members = tuple(each.events for each in top.cut_sets.listed) if top.cut_sets else ()
        assert not cut_sets or len(cut_sets.rows) == len(members), "a row is one cut set"
        own = tuple(self._own_pages.get(top.name, ()))
        if cut_sets and top.cut_sets:
            cut_sets = self._compact(cut_sets, top.cut_sets.by_order)
        yield Drawings(own, self._reached(top), cut_sets, members)
        importance = self._parts["importance"].get(top.name)
        if importance and len(importance.rows) > 1:
            yield first_rows(importance, _MOST_IMPORTANT)

    def _compact(self, cut_sets: Table, by_order: Mapping[int, int]) -> Table:
        """The descriptions of a set's events run on in one line, and a note has the orders."""
        rows = tuple(
            tuple("; ".join(map(self._language, c)) if isinstance(c, tuple) else c for c in row)
            for row in cut_sets.rows
        )
        counts = tuple(
            Text("{count} of order {order}", count=count, order=order)
            for order, count in by_order.items()
        )
        orders = Text("Minimal cut sets by order: {counts}.", counts=counts)
        return replace(cut_sets, rows=rows, notes=(*cut_sets.notes, orders))


def _title(name: str, description: str) -> str:
    title = " ".join(f"{name} — {description}".split()) if description else name
    return title if len(title) <= _LONGEST_TITLE else title[: _LONGEST_TITLE - 1] + "…"


def _without(
    facts: Sequence[tuple[Text | str, Cell]], title: str
) -> tuple[tuple[Text | str, Cell], ...]:
    """The facts, less the description where the title already gives it."""
    return tuple(
        (key, cell)
        for key, cell in facts
        if not (isinstance(cell, str) and title.endswith(f" — {cell}"))
    )


def _not_among(
    known: Sequence[tuple[Text | str, Cell]],
    more: Sequence[tuple[Text | str, Cell]],
) -> list[tuple[Text | str, Cell]]:
    """A top's facts, less its label and those that the condition already gives."""
    keys = {Text("Description"), *(key for key, _ in known)}
    return [(key, cell) for key, cell in more if key not in keys]


def _split(whole: Table) -> dict[str, Table]:
    """A table for each name in the first column, without that column, and with its own notes."""
    rows = defaultdict(list)
    for first, *rest in whole.rows:
        rows[first.name if isinstance(first, Link) else str(first)].append(rest)
    notes: dict[object, list[Text | str]] = defaultdict(list)
    for note in whole.notes:
        notes[dict(note.values).get("top") if isinstance(note, Text) else None].append(note)
    columns = whole.columns[1:]
    return {
        name: table(whole.name, whole.title, columns, own, (*notes[name], *notes[None]))
        for name, own in rows.items()
    }


def _by_condition(findings: Table) -> dict[str, Table]:
    """The findings of each condition, in brief."""
    titles = [column.title for column in findings.columns]
    if Text("Condition") not in titles:
        return {}
    index = titles.index(Text("Condition"))
    columns = (findings.columns[index], *findings.columns[:index], *findings.columns[index + 1 :])
    rows = tuple((row[index], *row[:index], *row[index + 1 :]) for row in findings.rows)
    parts = _split(replace(findings, columns=columns, rows=rows, notes=()))
    return {name: part.brief().without(Text("Remedy")) for name, part in parts.items()}
