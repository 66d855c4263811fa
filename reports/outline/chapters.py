"""The chapters, in the order that ARP4761 gives a system safety assessment."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from fha.assessment import Assessment
from fha.model.document import Attachment
from fha.model.doubts import doubt_notes
from fta.foundation.records import EMPTY
from fta.foundation.text import Text
from reports.charts.files import chart_picture
from reports.charts.matrix import matrix_charts
from reports.charts.objectives import objective_charts
from reports.drawing.pages import Page
from reports.files.provenance import hashes, tool
from reports.language import Language
from reports.outline.blocks import (
    GALLERY_GAP,
    Block,
    Drawings,
    Facts,
    Gallery,
    Outline,
    Paragraph,
    Section,
)
from reports.outline.conclusion import conclusion
from reports.outline.method import method
from reports.outline.passages import paragraphs, passages
from reports.outline.subjects import SPLIT_BY_TOP, Subjects
from reports.rams.catalogue import rams_plots
from reports.table import Column, Link, Status, Table, table
from reports.tables.fha import standings
from reports.tables.summary import Topic, summary_facts

_CHECKS = (
    (
        "latent",
        Text("Latent failures"),
        ("latent", "maintenance", "monitors"),
        Text("No latent failure was found in a hazardous or catastrophic condition."),
    ),
    (
        "common-causes",
        Text("Common causes"),
        ("common_cause", "independence", "scenarios"),
        Text("The project has no common cause groups, claims of independence or scenarios."),
    ),
    ("levels", Text("Assurance levels"), ("dal_",), Text("The project assigns no levels.")),
    ("fmes", Text("FMES"), ("fmes", "fmea"), Text("The project has no FMEA.")),
    (
        "findings",
        Text("Open and accepted findings"),
        ("findings", "accepted"),
        Text("There are no findings."),
    ),
)
"""The chapters after the trees: the prefixes of their tables' names, and what is said if none."""
_STUDIES = {
    "budget": Text("Derived safety requirements"),
    "dispatch": Text("Dispatch"),
    "verify": Text("Verification"),
}
_DATA = ("events", "parameters", "gates")


class _Shelf:
    """The tables that no chapter has taken yet."""

    def __init__(self, tables: Sequence[Table]) -> None:
        self._tables = list(tables)

    def named(self, *names: str) -> list[Table]:
        return self._take([t for name in names for t in self._tables if t.name == name])

    def starting(self, *prefixes: str) -> list[Table]:
        return self._take([each for each in self._tables if each.name.startswith(prefixes)])

    def _take(self, taken: list[Table]) -> list[Table]:
        self._tables = [each for each in self._tables if not any(each is t for t in taken)]
        return taken


def outline(
    assessment: Assessment,
    tables: Sequence[Table],
    pages: Sequence[Page],
    language: Language,
    rooms: tuple[float, float],
    general: tuple[Text | str, ...] = (),
    files: Mapping[str, Attachment] = EMPTY,
) -> Outline:
    """Every table and drawing has a place, whatever its name.

    Charts are made for the width of an upright page and of a wide one, which are the ``rooms``.
    ``general`` are the notes on every figure, and ``files`` the user's pictures.
    """
    room = rooms[1]
    small, half = ((each - GALLERY_GAP) / 2 - 2 for each in rooms)
    subjects = Subjects(assessment, {t.name: t for t in tables}, pages, language, small, general)
    shelf = _Shelf(tables)
    shelf.named("summary", *SPLIT_BY_TOP)
    summary = {topic: Facts(tuple(own), True) for topic, own in summary_facts(assessment).items()}
    fha, tops = shelf.named("fha"), shelf.named("tops")
    sheets = tuple(page for page in pages if page.kind == "functions")
    functions = (Drawings(sheets, sheets),) if sheets else ()
    system: tuple[Block, ...] = (
        *_system(assessment),
        *(() if assessment.conditions else functions),
    )
    stated = tuple(row for row in summary[Topic.BASIS].rows if row[0] != Text("Assumptions"))
    doubts = doubt_notes(assessment.project.doubts)
    basis: tuple[Block, ...] = (
        Facts(stated, paired=True),
        *map(Paragraph, doubts),
        *shelf.named("assumptions"),
        *_inputs(assessment),
    )
    closing = tuple(conclusion(assessment, shelf.named("statement", "actions")))

    chapters = [
        Section("system", Text("System description"), system),
        Section("basis", Text("Basis and assumptions"), basis),
    ]
    if assessment.conditions:
        charts = (
            *objective_charts(assessment, language, room - 2),
            *matrix_charts(assessment, language, room - 2),
        )
        compliance: tuple[Block, ...] = (
            summary[Topic.OUTCOME],
            *(Gallery((chart,)) for chart in charts),
            *(replace(t, title=Text("Results and verdicts")) for t in shelf.named("compliance")),
            *shelf.named("class_totals", "categories", "claims", "short_sets"),
        )
        hazards: tuple[Block, ...] = (*(_linked(each, assessment) for each in fha), *functions)
        chapters += [
            Section("fha", Text("Functional hazard assessment"), hazards),
            Section("compliance", Text("Compliance summary"), compliance),
            Section("conditions", Text("Failure conditions"), (), tuple(subjects.conditions())),
        ]
    title = Text("Other fault trees") if assessment.conditions else Text("Fault trees")
    # Each top's own section repeats its row, so the table is needed only to compare them.
    compared = [each for each in tops if len(each.rows) > 1 and not assessment.conditions]
    overview: tuple[Block, ...] = (*compared, *subjects.other_drawings())
    chapters.append(Section("trees", title, overview, tuple(subjects.other_tops())))
    for key, title, prefixes, if_empty in _CHECKS:
        blocks: list[Block] = [*shelf.starting(*prefixes)]
        if assessment.conditions:
            blocks = blocks or [Paragraph(if_empty)]
        elif not any(isinstance(block, Table) and block.rows for block in blocks):
            continue
        chapters.append(Section(key, title, tuple(blocks)))
    data = shelf.named(*_DATA)
    plots = tuple(chart_picture(plot, language, half) for plot in rams_plots(assessment.project))
    met = [summary[Topic.RELIABILITY]] if summary[Topic.RELIABILITY].rows else []
    rams: tuple[Block, ...] = (*met, *shelf.starting("rams_"), *([Gallery(plots)] if plots else []))
    chapters += [
        Section("rams", Text("Reliability, availability and maintainability"), rams),
        *(Section(key, name, tuple(shelf.starting(f"{key}:"))) for key, name in _STUDIES.items()),
        Section("further", Text("Further results"), tuple(shelf.starting(""))),
        Section("data", Text("Event data and sources"), tuple(data)),
        Section("method", Text("Method"), tuple(method(assessment))),
        Section("conclusion", Text("Conclusion"), closing),
    ]
    own = passages(assessment.project.document, files)
    chapters = [replace(c, sections=(*c.sections, *own.pop(c.key, ()))) for c in chapters]
    # Text for a chapter that this project does not have goes with the description.
    homeless = (section for sections in own.values() for section in sections)
    chapters[0] = replace(chapters[0], sections=(*chapters[0].sections, *homeless))
    filled = tuple(chapter for chapter in chapters if chapter.blocks or chapter.sections)
    return Outline(assessment, language, filled, tuple(pages))


def _linked(fha: Table, assessment: Assessment) -> Table:
    """Each ID leads to its condition's section, and each verdict says what speaks against it."""
    statuses = standings(assessment)
    rows = (
        (Link(str(name)), *(statuses[str(name)] if isinstance(c, Status) else c for c in cells))
        for name, *cells in fha.rows
    )
    return replace(fha, rows=tuple(rows))


def _system(assessment: Assessment) -> Iterator[Block]:
    description = assessment.project.description.strip()
    if description:
        yield from paragraphs(description)
    elif assessment.conditions and not assessment.project.document.passages:
        yield Paragraph(Text("The project gives no description of the system."))


def _inputs(assessment: Assessment) -> Iterator[Table]:
    rows = hashes(assessment.project)
    note = Text("Computed by {tool}.", tool=tool())
    if not assessment.project.inputs:
        note = Text("Computed by {tool}, from a model that was not read from files.", tool=tool())
    yield table(
        "inputs", Text("Input files"), [Column(Text("File")), Column("SHA-256")], rows, [note]
    )
