"""Drawings for scripts and notebooks."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from fha.analysis import tops as analysis
from fha.analysis.tops import warnings_of
from fha.model.project import Project
from fta.results import Limits, Options
from reports.drawing import pages
from reports.drawing.dot import dot_body
from reports.drawing.files import Destination, nothing_to_draw, write_drawings
from reports.drawing.nodes import tree_nodes
from reports.files.names import FileNames
from reports.frames import image_tag
from reports.language import Language
from ssakit import arguments
from ssakit.arguments import MEMORY_LIMIT, TIME_LIMIT, File, Names
from ssakit.projects import last_solver, warn_of

if TYPE_CHECKING:
    from graphviz import Digraph


@dataclass(frozen=True, repr=False)
class Drawing:
    """Sheets that display in a notebook."""

    _pages: tuple[pages.Page, ...]
    _analysis: analysis.Analysis
    _language: Language
    _paper: str | None
    _highlight: bool
    _functions: bool

    @property
    def sheets(self) -> dict[str, str]:
        """The SVG text of each sheet, by its file name."""
        return {f"{page.stem}.svg": page.svg for page in self._pages}

    def save(self, path: File, *, format: str | None = None) -> None:
        """Write an .svg, .pdf, .png or .dot file, or a folder of files in that ``format``."""
        write_drawings(
            self._analysis,
            Destination.of(arguments.path("path", path), format),
            self._language,
            paper=self._paper,
            highlight=self._highlight,
            functions=self._functions,
        )

    def __repr__(self) -> str:
        return f"<Drawing: {', '.join(self.sheets)}>"

    def _repr_html_(self) -> str:
        return "".join(image_tag(page.picture.encode()) for page in self._pages)


def draw(
    project: Project,
    top: Names | None = None,
    *,
    lang: str = "en",
    paper: str | None = None,
    highlight: bool = False,
    time_limit: float = TIME_LIMIT,
    memory_limit: float = MEMORY_LIMIT,
) -> Drawing:
    """The tree or diagram of one ``top``, of several, or else of every top and the functions.

    ``paper`` is a4, letter, a3 or fit. ``highlight`` marks the most probable cut set.
    """
    tops, language = arguments.tops(project, top), Language(lang)
    solved = _solved(project, tops, highlight, arguments.limits(time_limit, memory_limit))
    sheets = pages.draw(solved, language, paper or "a4", highlight, functions=tops is None)
    if not sheets:
        raise nothing_to_draw(project)
    return Drawing(sheets, solved, language, paper, highlight, tops is None)


def to_graphviz(
    project: Project,
    top: Names | None = None,
    *,
    lang: str = "en",
    highlight: bool = False,
    time_limit: float = TIME_LIMIT,
    memory_limit: float = MEMORY_LIMIT,
) -> "Digraph":
    """The tree of one ``top``, of several, or else of every top, as one Graphviz graph.

    It has the figures and notes of a ``.dot`` drawing. Rendering it needs the Graphviz programs.
    """
    import graphviz

    tops, language = arguments.tops(project, top), Language(lang)
    solved = _solved(project, tops, highlight, arguments.limits(time_limit, memory_limit))
    if not solved.tops:
        raise nothing_to_draw(project)
    names = list(solved.tops)
    body = dot_body(solved, tree_nodes(solved, language), names, language, highlight)
    # Graphviz names its output files after the graph.
    name = FileNames().take(names[0]) if len(names) == 1 else "trees"
    return graphviz.Digraph(name, body=body)


def _solved(
    project: Project, tops: Sequence[str] | None, highlight: bool, limits: Limits
) -> analysis.Analysis:
    options = Options(gates=True, cut_sets=highlight, listed=1, limits=limits)
    solved = analysis.analyze(project, options, tops, last_solver(project))
    warn_of(warnings_of(solved), depth=2)
    return solved
