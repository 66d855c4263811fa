"""Tables as pandas DataFrames, and as HTML for a notebook."""

from base64 import b64encode
from collections.abc import Mapping
from html import escape
from typing import TYPE_CHECKING

from fha.serialization.plain import to_plain
from fta.foundation.figures import Figure
from fta.foundation.records import Record, given, keys_of
from reports.language import ENGLISH, Language
from reports.table import Cell, Status, Table, cell_text, is_number, yes_or_no

if TYPE_CHECKING:
    from pandas import DataFrame

_MOST_ROWS_SHOWN = 60
_LONGEST_UNBROKEN = 24
_TRUTHS = {yes_or_no(truth).text: truth for truth in (True, False)}


def data_frame(table: Table, language: Language) -> "DataFrame":
    """Numbers and truths keep their types, and a blank is missing. Notes are in ``attrs``."""
    import pandas as pd

    def value(cell: Cell) -> object:
        if isinstance(cell, Figure):
            return cell.value
        if isinstance(cell, Status) and cell.text in _TRUTHS:
            return _TRUTHS[cell.text]
        return cell if isinstance(cell, int | float) else cell_text(cell, language) or None

    titles = [language(column.title) for column in table.columns]
    frame = pd.DataFrame([[value(cell) for cell in row] for row in table.rows], columns=titles)
    frame.attrs["notes"] = [language(note) for note in table.notes]
    return frame


def section_frame(section: Mapping[str, Record]) -> "DataFrame":
    """A section of a project as it would be saved: a row for each name, a column for each key."""
    import pandas as pd

    rows = [
        {key: to_plain(value) for key, value in given(element).items() if key != "name"}
        for element in section.values()
    ]
    keys = keys_of(type(next(iter(section.values())))) if section else {}
    columns = [key for key in keys if any(key in row for row in rows)]
    return pd.DataFrame(rows, index=pd.Index(list(section), name="name"), columns=columns)


def image_tag(svg: bytes) -> str:
    """An SVG as an image, so that its styles and ids stay out of the notebook's page."""
    return f'<p><img src="data:image/svg+xml;base64,{b64encode(svg).decode()}"></p>'


def notebook_html(table: Table) -> str:
    """What a terminal shows, with text to the left and no number or name split at its hyphen."""
    table = table.brief()
    rows = table.rows[:_MOST_ROWS_SHOWN]
    notes = [ENGLISH(note) for note in table.notes]
    if len(rows) < len(table.rows):
        notes.append(f"The first {len(rows)} of {len(table.rows)} rows are shown.")
    sides = ["right" if any(map(is_number, cells)) else "left" for cells in zip(*rows, strict=True)]
    body = ""
    if rows:
        titles = (ENGLISH(column.title) for column in table.columns)
        head = "".join(_tag("th", title, side) for title, side in zip(titles, sides, strict=True))
        lines = (
            "".join(
                _tag("td", cell_text(cell, ENGLISH), side)
                for cell, side in zip(row, sides, strict=True)
            )
            for row in rows
        )
        cells = "".join(f"<tr>{line}</tr>" for line in lines)
        body = f'<table style="table-layout:auto"><thead><tr>{head}</tr></thead>{cells}</table>'
    footer = f"<p><small>{'<br>'.join(map(escape, notes))}</small></p>" if notes else ""
    # Without the class, a notebook would typeset the text between two dollar signs.
    return (
        f'<div class="mathjax_ignore"><h4>{escape(ENGLISH(table.title))}</h4>{body}{footer}</div>'
    )


def _tag(name: str, text: str, side: str) -> str:
    whole = name == "td" and max(map(len, text.split("\n"))) <= _LONGEST_UNBROKEN
    style = f"text-align:{side}" + (";white-space:nowrap" if whole else "")
    return f'<{name} style="{style}">{"<br>".join(map(escape, text.splitlines()))}</{name}>'
