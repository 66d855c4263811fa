"""The parts that an outline is made of."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import PurePath

from fha.assessment import Assessment
from fta.foundation.text import Text
from fta.foundation.wording import spans
from reports.charts.chart import Picture
from reports.drawing.pages import Page
from reports.language import Language
from reports.table import Cell, Status, Table

GALLERY_GAP = 16.0

_CUT = Text("Only the first {shown} rows are shown here. The workbook has {count}.")
_KINDS = {
    "fha": Text("Functional hazard assessment"),
    "pssa": Text("Preliminary system safety assessment"),
    "ssa": Text("System safety assessment"),
}


@dataclass(frozen=True)
class Paragraph:
    text: Text | str
    title: Text | None = None
    refers: tuple[str, ...] = ()
    """The tables, by name, and the sheets, as ``sheet-3``, that a document cites after it."""


@dataclass(frozen=True)
class Facts:
    """Named values. ``paired`` ones are short enough to stand two in a line."""

    rows: tuple[tuple[Text | str, Cell], ...]
    paired: bool = False
    refers: tuple[tuple[Text, str], ...] = ()
    """What a document cites after the value of a name."""


@dataclass(frozen=True)
class Gallery:
    """Charts of one width, side by side where they fit."""

    pictures: tuple[Picture, ...]


@dataclass(frozen=True)
class Drawings:
    """``pages`` are printed here. ``reached`` are all that show the subject, from its top down.

    Row n of ``cut_sets`` is made of the events ``members[n]``.
    """

    pages: tuple[Page, ...]
    reached: tuple[Page, ...]
    cut_sets: Table | None = None
    members: tuple[tuple[str, ...], ...] = ()


@dataclass(frozen=True)
class Illustration:
    """The user's own picture, with its size in points."""

    caption: str
    data: bytes
    suffix: str
    size: tuple[float, float]


Block = Paragraph | Facts | Table | Gallery | Drawings | Illustration


@dataclass(frozen=True)
class Section:
    """``key`` is safe as an anchor. A link to any of the ``names`` leads here."""

    key: str
    title: Text | str
    blocks: tuple[Block, ...] = ()
    sections: tuple["Section", ...] = ()
    status: Status | None = None
    names: tuple[str, ...] = ()

    def needs_title(self, table: Table) -> bool:
        """Whether the section's own title does not already say what this table of it is."""
        return not (table is self.blocks[0] and table.name == self.key)


@dataclass(frozen=True)
class Outline:
    assessment: Assessment
    language: Language
    chapters: tuple[Section, ...]
    pages: tuple[Page, ...]

    @property
    def kind(self) -> Text:
        if self.assessment.conditions:
            return _KINDS[self.assessment.project.document.kind]
        return Text("Fault tree analysis") if self.assessment.analysis.tops else Text("Analysis")

    @property
    def title(self) -> str:
        """The project's name, or else that of its first file, or else the kind of report."""
        project = self.assessment.project
        name = project.name or (PurePath(project.inputs[0].path).stem if project.inputs else "")
        return " ".join(name.split()) or self.language(self.kind)

    def numbered(self) -> Iterator[tuple[str, Section]]:
        return numbered(self.chapters)

    @cached_property
    def anchors(self) -> Mapping[str, str]:
        """The key of the section that describes each name."""
        pairs = [(name, section.key) for _, section in self.numbered() for name in section.names]
        return dict(reversed(pairs))


def numbered(chapters: Iterable[Section]) -> Iterator[tuple[str, Section]]:
    """Every chapter and section in order, with a number such as 5 or 5.2."""
    for first, chapter in enumerate(chapters, 1):
        yield str(first), chapter
        for second, section in enumerate(chapter.sections, 1):
            yield f"{first}.{second}", section


def first_rows(table: Table, most: int) -> Table:
    """The table, cut short if need be, with a note that says so."""
    if len(table.rows) <= most:
        return table
    earlier = [n for n in table.notes if isinstance(n, Text) and n.template == _CUT.template]
    count = dict(earlier[0].values)["count"] if earlier else len(table.rows)
    notes = (note for note in table.notes if note not in earlier)
    return replace(
        table, rows=table.rows[:most], notes=(Text(_CUT.template, shown=most, count=count), *notes)
    )


def sheet_numbers(numbers: Iterable[int]) -> str:
    return ", ".join(spans(numbers, "–"))
