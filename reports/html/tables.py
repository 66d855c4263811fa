"""Tables and cells as HTML. Every string passes through ``escaped``."""

import json
import math
from collections.abc import Sequence
from html import escape

from markupsafe import Markup

from fha.model.categories import class_term
from fha.model.severity import Severity
from fta.foundation.figures import Figure
from fta.foundation.text import Text
from reports.outline.blocks import Facts, Outline
from reports.style.columns import alignments
from reports.style.lettering import escaped, legible
from reports.table import Cell, Link, Status, Table, Tone, cell_text

_TONE_RANKS = {Tone.BAD: 0, Tone.CAUTION: 1, Tone.GOOD: 2, Tone.NEUTRAL: 3}
_SENTENCES = (Text("Notes"), Text("Findings"))
"""Columns that lie off the screen, where narrow ones would make the rows tall."""
_PROSE = 40
"""A cell of more letters than this asks for a wide column."""
_ESSAY = 130
_LONG_WORD = 32


class Cells:
    """A name that has no section of its own is looked up by the page's search."""

    def __init__(self, outline: Outline) -> None:
        self._language, self._anchors = outline.language, dict(outline.anchors)
        basis = outline.assessment.basis
        self._ranks: dict[Cell, int] = {class_term(s, basis): n for n, s in enumerate(Severity)}
        # A link to a top goes straight to its drawing.
        conditions = {result.id for result in outline.assessment.conditions}
        firsts = {p.subject: p.number for p in reversed(outline.pages) if p.kind == "tree"}
        for name in firsts.keys() & self._anchors.keys() - conditions:
            self._anchors[name] += f"?sheet={firsts[name]}"

    def content(self, cell: Cell) -> Markup:
        return Markup(self._content(cell, cell_text(cell, self._language)))

    def facts(self, facts: Facts) -> Markup:
        """The short ones come first, so that they can stand in two columns."""
        short: list[str] = []
        long: list[str] = []
        for key, cell in facts.rows:
            text = cell_text(cell, self._language)
            pair = f"<dt>{escaped(self._language(key))}</dt><dd>{self._content(cell, text)}</dd>"
            if len(text) > _PROSE or isinstance(cell, tuple):
                long.append(f'<div class="long">{pair}</div>')
            else:
                short.append(f"<div>{pair}</div>")
        return Markup("".join((*short, *long)))

    def head(self, table: Table) -> Markup:
        titles = (escaped(self._language(column.title)) for column in table.columns)
        return Markup(
            "".join(
                f'<th scope="col" class="{kind}"><button type="button">{title}</button></th>'
                for title, kind in zip(titles, _kinds(table), strict=True)
            )
        )

    def body(self, table: Table, members: Sequence[Sequence[str]] = ()) -> Markup:
        """Row n can be picked as the cut set of ``members[n]``."""
        kinds = _kinds(table)
        rows = []
        for index, row in enumerate(table.rows):
            extra = ""
            if members:
                names = json.dumps([legible(name) for name in members[index]], ensure_ascii=False)
                extra = f' tabindex="0" data-events="{escape(names)}"'
            rows.append(f"<tr{extra}>{''.join(map(self._cell, row, kinds))}</tr>\n")
        return Markup("".join(rows))

    def _content(self, cell: Cell, text: str) -> str:
        shown = escaped(text)
        if isinstance(cell, Status):
            return f'<span class="status {cell.tone.name.lower()}">{shown}</span>'
        if isinstance(cell, Link):
            key = self._anchors.get(cell.name)
            return f'<a href="#{key}">{shown}</a>' if key else f'<a href="#" data-find>{shown}</a>'
        return shown

    def _cell(self, cell: Cell, column: str) -> str:
        text = cell_text(cell, self._language)
        kind = ""
        if len(text) > _PROSE:
            kind = "essay" if len(text) > _ESSAY else "prose"
            if column.startswith("notes"):
                kind += " notes"
            if any(len(word) > _LONG_WORD for word in text.split()):
                kind += " any"
        elif column == "right":
            kind = column
        elif len(text) > _PROSE / 2:
            kind = "phrase"
        rank = self._ranks.get(cell, _rank(cell, text))
        attributes = f' class="{kind}"' if kind else ""
        if rank is not None:
            attributes += f' data-rank="{rank}"'
        return f"<td{attributes}>{self._content(cell, text)}</td>"


def _kinds(table: Table) -> list[str]:
    """The class of each column in page.css."""
    columns = zip(table.columns, alignments(table), strict=True)
    return ["notes left" if each.title in _SENTENCES else align for each, align in columns]


def _rank(cell: Cell, text: str) -> float | str | None:
    """What a cell sorts by, where that is not its text. Verdicts, like classes, go worst first."""
    value = cell.value if isinstance(cell, Figure) else cell
    if text == "∞" or value == math.inf:
        return "Infinity"
    if isinstance(value, int | float):
        return value if isinstance(value, int) else float(value)
    return _TONE_RANKS[cell.tone] if isinstance(cell, Status) else None
