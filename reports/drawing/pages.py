"""The whole set of drawings, as numbered sheets."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from urllib.parse import quote

from fha.analysis.tops import Analysis
from fta.foundation.text import Text
from reports.drawing.blocks.sheets import diagram_drafts
from reports.drawing.frame import Draft, Kind, TitleBlock, framed, paper_named, unframed
from reports.drawing.functions import function_drafts
from reports.drawing.nodes import tree_nodes
from reports.drawing.trees import Citing, tree_drafts
from reports.files.names import FileNames, numbered
from reports.files.provenance import full_stamp, stamp
from reports.language import ENGLISH, Language
from reports.style.canvas import Link, Point


@dataclass(frozen=True, kw_only=True)
class Page:
    """One sheet. Transfers cite ``number``, which runs through the whole set."""

    number: int
    stem: str
    """Its file's name, without the suffix."""
    kind: Kind
    subject: str
    """The name of its top or its block diagram."""
    title: str
    heads: tuple[str, ...]
    """The gates that start on it."""
    names: frozenset[str]
    """Every gate and event on it."""
    svg: str
    """The whole sheet, with its heading and title block."""
    picture: str
    """The drawing and its legend alone, as SVG, for a document that has its own frame."""
    size: Point
    """Of the picture, in points."""
    links: tuple[Link, ...]
    """The areas of the picture that lead to other sheets."""
    sheet_links: tuple[Link, ...]
    """The same areas on the whole sheet."""
    sheet_size: Point
    continues_on: tuple[int, ...]


def draw(
    analysis: Analysis,
    language: Language = ENGLISH,
    paper: str = "a4",
    highlight: bool = False,
    *,
    functions: bool = True,
    stem: str | None = None,
    cite: Citing | None = None,
) -> tuple[Page, ...]:
    """The analysed trees, the block diagrams among them, and the tree of the ``functions``.

    ``highlight`` marks the most probable cut set of each top. With a ``stem``, the files are named
    after it and not after their tops. ``cite`` shortens the notes of each ``Page.picture``.
    """
    project, size = analysis.project, paper_named(paper)
    nodes = tree_nodes(analysis, language)
    drafts = list(tree_drafts(analysis, nodes, size, language, highlight, cite))
    drafts += list(diagram_drafts(analysis, nodes, drafts, size, language))
    if functions:
        drafts += function_drafts(project, len(drafts) + 1, size, language)
    stems = _stems(drafts) if stem is None else numbered(stem, len(drafts))
    files = [quote(f"{name}.svg") for name in stems]
    revision = Text("revision {revision}", revision=project.revision) if project.revision else ""
    named = ", ".join(filter(None, (project.name, language(revision))))
    origin, whole_origin = language(stamp(project)), "\n".join(map(language, full_stamp(project)))
    pages = []
    for number, (draft, name) in enumerate(zip(drafts, stems, strict=True), 1):
        count = language(Text("Sheet {number} of {count}", number=number, count=len(drafts)))
        sheet, bare = framed(draft, size, TitleBlock(named, origin, count)), unframed(draft, size)
        pages.append(
            Page(
                number=number,
                stem=name,
                kind=draft.kind,
                subject=draft.subject,
                title=draft.title,
                heads=draft.heads,
                names=draft.names,
                svg=sheet.svg(draft.title, whole_origin, files),
                picture=bare.svg(draft.title),
                size=(bare.width, bare.height),
                links=tuple(bare.links),
                sheet_links=tuple(sheet.links),
                sheet_size=(sheet.width, sheet.height),
                continues_on=tuple(sorted(draft.continues_on - {number})),
            )
        )
    return tuple(pages)


def _stems(drafts: Sequence[Draft]) -> list[str]:
    """The first sheet of each tree is named first, so that it keeps its top's own name."""
    names, stems = FileNames(), []
    firsts: dict[tuple[Kind, str], str] = {}
    for kind, subject in dict.fromkeys((draft.kind, draft.subject) for draft in drafts):
        wanted = {"tree": subject, "blocks": f"{subject}-blocks", "functions": "functions"}
        firsts[kind, subject] = names.take(wanted[kind])
    for key, sheets in groupby(drafts, lambda draft: (draft.kind, draft.subject)):
        first, *later = numbered(firsts[key], len(list(sheets)))
        stems += [first, *map(names.take, later)]
    return stems


def sheets_of(pages: Sequence[Page], top: str) -> tuple[Page, ...]:
    """The sheets of a top's tree, and then those of other trees that its transfers lead to."""
    found = [page for page in pages if page.kind == "tree" and page.subject == top]
    seen = {page.number for page in found}
    for page in found:
        found += [pages[number - 1] for number in page.continues_on if number not in seen]
        seen.update(page.continues_on)
    return tuple(found)
