"""Drawings for scripts and notebooks."""

from dataclasses import dataclass

from fha.analysis import tops as analysis
from fha.analysis.tops import warnings_of
from fha.model.project import Project
from fta.foundation.problems import InputError, Location, Problem
from fta.results import Options
from reports.drawing import pages
from reports.drawing.files import Destination, write_drawings
from reports.frames import image_tag
from reports.language import Language
from ssakit import arguments
from ssakit.arguments import MEMORY_LIMIT, TIME_LIMIT, File, Names
from ssakit.projects import last_solver, warn_of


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
    tops, limits = arguments.tops(project, top), arguments.limits(time_limit, memory_limit)
    options = Options(gates=True, cut_sets=highlight, listed=1, limits=limits)
    solved, language = (
        analysis.analyze(project, options, tops, last_solver(project)),
        Language(lang),
    )
    sheets = pages.draw(solved, language, paper or "a4", highlight, functions=tops is None)
    if not sheets:
        message = "there is no tree to draw. Add gates, or name an event as the top."
        raise InputError(Problem(Location(project.location.file), message))
    warn_of(warnings_of(solved))
    return Drawing(sheets, solved, language, paper, highlight, tops is None)
