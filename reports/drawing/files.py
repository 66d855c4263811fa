"""The drawings as files."""

import json
import math
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from fha.analysis.tops import Analysis
from fha.model.project import Project
from fta.foundation.problems import InputError, Location, Message, Problem
from fta.foundation.text import Text
from reports.drawing.dot import dot_text
from reports.drawing.nodes import tree_nodes
from reports.drawing.pages import Page, draw
from reports.files.names import FileNames, numbered
from reports.files.output import write_files
from reports.files.provenance import input_paths
from reports.language import Language
from reports.style.lettering import legible
from reports.typesetting import svg_to_png, typeset

FORMATS = ("svg", "pdf", "png", "dot")

_PIXELS_PER_INCH = 200
_MOST_PIXELS = 60e6


class Destination(NamedTuple):
    """Where drawings go. With a ``stem``, the files are named after it and not after their tops."""

    folder: Path
    format: str
    stem: str | None = None

    @staticmethod
    def of(path: Path, format: str | None = None) -> "Destination":
        """``path`` is a file if its suffix is that of a format, and otherwise a folder."""
        suffix = path.suffix.lower().removeprefix(".")
        choices = ", ".join(FORMATS)
        if format not in (None, *FORMATS):
            message = Message(
                "bad-argument",
                "the format {format} is unknown. Use one of: {choices}.",
                format=format,
                choices=choices,
            )
        elif path.is_dir() or not (suffix.isalpha() and len(suffix) <= len("xlsx")):
            return Destination(path, format or FORMATS[0])
        elif suffix not in FORMATS:
            message = Message(
                "bad-argument",
                "drawings cannot be saved as .{suffix}. Name a folder, or use: {choices}.",
                suffix=suffix,
                choices=choices,
            )
        elif format in (None, suffix):
            return Destination(path.parent, suffix, path.stem)
        else:
            message = Message(
                "bad-argument",
                "the name ends in .{suffix}, but the format is {format}. Keep one of them.",
                suffix=suffix,
                format=format,
            )
        raise InputError(Problem(Location(str(path)), message))


def drawing_files(
    analysis: Analysis, pages: Sequence[Page], language: Language
) -> dict[str, bytes]:
    """The drawings of a report, by file name: SVG for each sheet, and DOT for each top."""
    stems = {page.subject: page.stem for page in reversed(pages) if page.kind == "tree"}
    sheets = {f"{page.stem}.svg": page.svg.encode() for page in pages}
    return sheets | _dot_files(analysis, [stems[top] for top in analysis.tops], language)


def write_drawings(
    analysis: Analysis,
    destination: Destination,
    language: Language,
    *,
    paper: str | None = None,
    highlight: bool = False,
    functions: bool = True,
) -> list[Path]:
    """Write the drawings in one format, and return their files."""
    folder, form, stem = destination
    if form == "dot":
        names, tops = FileNames(), analysis.tops
        stems = numbered(stem, len(tops)) if stem else [names.take(top) for top in tops]
        files = _dot_files(analysis, stems, language, highlight)
    else:
        paper = paper or ("fit" if stem and form != "pdf" else "a4")
        pages = draw(analysis, language, paper, highlight, functions=functions, stem=stem)
        if form == "pdf" and pages:
            title = analysis.project.name or language(Text("Drawings"))
            files = {f"{stem or 'drawings'}.pdf": _pdf(pages, title)}
        else:
            files = {
                f"{page.stem}.{form}": page.svg.encode() if form == "svg" else _png(page)
                for page in pages
            }
    if not files:
        raise nothing_to_draw(analysis.project)
    inputs = input_paths(analysis.project)
    for path in (folder / name for name in files):
        if path.resolve() in inputs:
            message = Message(
                "cannot-write",
                "the drawing would replace this input. Choose another name or folder.",
            )
            raise InputError(Problem(Location(str(path)), message))
    write_files({folder / name: data for name, data in files.items()})
    return [folder / name for name in files]


def nothing_to_draw(project: Project) -> InputError:
    message = Message(
        "nothing-to-do", "there is no tree to draw. Add gates, or give the file that has them too."
    )
    return InputError(Problem(project.whole_file, message))


def _dot_files(
    analysis: Analysis, stems: Sequence[str], language: Language, highlight: bool = False
) -> dict[str, bytes]:
    nodes = tree_nodes(analysis, language)
    return {
        f"{stem}.dot": dot_text(analysis, nodes, top, language, highlight).encode()
        for stem, top in zip(stems, analysis.tops, strict=True)
    }


def _png(page: Page) -> bytes:
    square_inches = math.prod(page.sheet_size) / 72**2
    return svg_to_png(page.svg, min(_PIXELS_PER_INCH, math.sqrt(_MOST_PIXELS / square_inches)))


def _pdf(pages: Sequence[Page], title: str) -> bytes:
    """The sheets in one file, with a bookmark for each and a link on every transfer."""
    sheets = [{"title": legible(page.title), "links": page.sheet_links} for page in pages]
    files = {f"{page.number}.svg": page.svg for page in pages} | {"sheets.json": json.dumps(sheets)}
    source = Path(__file__).with_name("sheets.typ").read_text(encoding="utf-8")
    return typeset(source, files, {"title": legible(title)})
