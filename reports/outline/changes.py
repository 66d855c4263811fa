"""The summary of what has changed since an earlier revision."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from fha.assessment import Assessment
from fha.model.tabular import russian_titles
from fta.foundation.text import Text
from reports.files.provenance import stamp
from reports.language import Language
from reports.outline.blocks import Block, Facts, Paragraph, first_rows
from reports.table import Cell, Table
from reports.tables.summary import outcome

_MOST_ROWS = 300
_WORDS = {
    "revision": Text("Revision"),
    "name": Text("Project"),
    "description": Text("Description"),
    "label": Text("Description"),
    "assumptions": Text("Assumptions"),
    "basis": Text("Basis"),
    "parameters": Text("Parameters"),
    "value": Text("Value"),
    "functions": Text("Function"),
    "conditions": Text("Failure conditions"),
    "gates": Text("Gates"),
    "logic": Text("Logic"),
    "events": Text("Events"),
    "common_causes": Text("Common cause groups"),
    "check_interval": Text("Check interval, h"),
    "probability": Text("Fixed probability"),
    "coverage": Text("Coverage"),
    "dormancy": Text("Dormancy factor"),
    "monitor": Text("Monitor"),
    "source": Text("Source"),
}


def in_words(edits: Table, language: Language) -> Table:
    """The table of edits with the titles of a workbook in place of the format's own keys."""
    titles = russian_titles() if language.code == "ru" else {"keys": {}, "sheets": {}}

    def word(key: str) -> str:
        known = _WORDS.get(key) or titles["sheets"].get(key) or titles["keys"].get(key)
        return language(known or key)

    def worded(keys: Cell) -> str:
        first, dot, rest = str(keys).partition(".")
        return word(first) + (f": {rest}" if dot else "")

    rows = ((worded(section), name, worded(key), *rest) for section, name, key, *rest in edits.rows)
    return replace(edits, rows=tuple(rows))


def changes(old: Assessment, new: Assessment, tables: Sequence[Table]) -> Iterator[Block]:
    """``tables`` are those of the command diff."""
    yield Paragraph(
        Text(
            "A bar in the margin marks each row, paragraph and figure that differs from the "
            "earlier revision. What was removed shows only here."
        )
    )
    earlier: tuple[Text | str, ...] = (*filter(None, [old.project.revision]), stamp(old.project))
    yield Facts(
        (
            (Text("Earlier revision"), earlier),
            (Text("Earlier outcome"), outcome(old)),
            (Text("Outcome"), outcome(new)),
        )
    )
    yield from (first_rows(each, _MOST_ROWS) for each in reversed(tables) if each.says_something)
