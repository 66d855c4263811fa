"""What a printed document holds: its front matter, the chosen chapters, and the drawing sheets."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from fta.foundation.text import Text
from reports.outline.blocks import (
    Block,
    Drawings,
    Outline,
    Paragraph,
    Section,
    first_rows,
    numbered,
)
from reports.table import Column, Table, table

Numbered = tuple[str, Section]
"""Front matter has no number."""

_ALWAYS = ("basis", "findings", "conclusion", "budget", "dispatch", "verify", "further")
"""No choice leaves out an assumption, a finding or an open action, or what was asked for."""
_OF_AN_FHA = ("system", "fha")
_MOST_ROWS = {"cut_sets": 10, "importance": 5, "short_sets": 1000}
_SAID_ELSEWHERE = {
    "fha": (Text("Margin"), Text("Probability category"), Text("Findings"), Text("Tree")),
    "compliance": (Text("Evidence"),),
    "findings": (Text("Subject"), Text("Events"), Text("Figure"), Text("Limit")),
    "accepted": (Text("Events"), Text("Limit")),
    "cut_sets": (Text("Order"),),
    "importance": (Text("Description"), Text("Probability per flight")),
}
"""Columns that the page has no room for."""
_NEVER_FOLDED = (
    Text("Failure condition"),
    Text("Phase"),
    Text("Effect"),
    Text("Detection"),
    Text("Crew action"),
)


def printed(outline: Outline, changes: Sequence[Block] = ()) -> list[Numbered]:
    document = outline.assessment.project.document
    sheets = tuple(Drawings((page,), (page,)) for page in outline.pages)
    every = [*outline.chapters]
    if sheets:
        every.append(Section("sheets", Text("Drawing sheets"), sheets))
    choice = document.chapters or (_OF_AN_FHA if document.kind == "fha" else ())
    wanted = {*choice, *_ALWAYS, *(passage.chapter for passage in document.passages.values())}
    chosen = [chapter for chapter in every if not choice or chapter.key in wanted]
    if left_out := tuple(
        chapter.title for chapter in every if choice and chapter.key not in wanted
    ):
        note = Text(
            "This document leaves out these chapters, which the workbook and the web page have: "
            "{titles}. Its outcome covers them too.",
            titles=left_out,
        )
        last = next(each for each in reversed(chosen) if each.key in ("conclusion", "basis"))
        noted = replace(last, blocks=(*last.blocks, Paragraph(note)))
        chosen = [noted if each is last else each for each in chosen]
    front = [("", section) for section in _front_matter(outline, changes)]
    return [*front, *((number, _for_print(section)) for number, section in numbered(chosen))]


def _front_matter(outline: Outline, changes: Sequence[Block]) -> Iterator[Section]:
    document = outline.assessment.project.document
    history = table(
        "history",
        Text("Revision history"),
        [
            Column(Text("Revision")),
            Column(Text("Date"), optional=True),
            Column(Text("Change")),
            Column(Text("Author"), optional=True),
        ],
        (
            (each.name, each.date, each.description, each.author)
            for each in document.history.values()
        ),
    )
    references = table(
        "references",
        Text("References"),
        [Column(Text("Document")), Column(Text("Title"), optional=True)],
        document.references.items(),
    )
    abbreviations = table(
        "abbreviations",
        Text("Abbreviations"),
        [Column(Text("Abbreviation")), Column(Text("Meaning"))],
        document.abbreviations.items(),
    )
    for each in (history, references, abbreviations):
        if each.rows:
            yield Section(each.name, each.title, (each,))
    if changes:
        yield Section("changes", Text("Summary of changes"), tuple(changes))


def _for_print(section: Section) -> Section:
    blocks: list[Block] = []
    for block in section.blocks:
        if isinstance(block, Drawings) and section.key != "sheets":
            if block.cut_sets:
                blocks.append(_table_for_print(block.cut_sets))
            elif block.pages and not section.names:
                first = block.pages[0]
                text = Text("{title}: sheet {number}.", title=first.title, number=first.number)
                blocks.append(Paragraph(text, refers=(f"sheet-{first.number}",)))
        else:
            blocks.append(_table_for_print(block) if isinstance(block, Table) else block)
    return replace(section, blocks=tuple(blocks))


def _table_for_print(whole: Table) -> Table:
    shown = whole.without(*_SAID_ELSEWHERE.get(whole.name, ()))
    if whole.name == "fha":
        columns = (
            replace(c, detail=c.detail and c.title not in _NEVER_FOLDED) for c in shown.columns
        )
        shown = replace(shown, columns=tuple(columns))
    if whole.name == "short_sets":
        # A set stands out where only its first row names the condition.
        rows = (row if row[1] else (None, *row[1:]) for row in shown.rows)
        shown = replace(shown, rows=tuple(rows))
    return first_rows(shown, _MOST_ROWS.get(whole.name, len(whole.rows)))
