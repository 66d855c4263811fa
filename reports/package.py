"""The files of a report."""

from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import groupby
from pathlib import Path

from fha.assessment import Assessment
from fha.model.project import Project
from fta.foundation import progress
from fta.foundation.problems import NOWHERE, InputError, Location, Message, Problem
from fta.foundation.records import given, keys_of
from fta.foundation.text import Text
from fta.results import Options
from rams.sections import RamsSections
from reports.drawing.files import drawing_files
from reports.drawing.pages import draw
from reports.files.manifest import MANIFEST, EarlierReport, manifest
from reports.files.output import refuse_open_files, write_files
from reports.files.provenance import created, input_paths
from reports.html import web_page
from reports.language import Language
from reports.outline.chapters import outline
from reports.pdf import documents, text_width
from reports.table import Table
from reports.tables.catalogue import all_tables
from reports.typesetting import PAPERS
from reports.workbook import workbook

OPTIONS = Options(listed=100, gates=True, importance=True)
"""What a report needs of the analysis."""

_IMPORTANT_IN_ALL = 20_000
_IMPORTANT_IN_A_TOP = 40
_FIXED_NAMES = ("ssa.xlsx", "ssa.pdf", "index.html", MANIFEST)


def check_request(project: Project, folder: Path, paper: str) -> None:
    """Refuse a report that could not be written. This is quick, so can precede the analysis."""
    if paper not in PAPERS:
        message = Message(
            "bad-argument",
            "a report cannot be set on the paper {paper}. Use one of: {papers}.",
            paper=paper,
            papers=", ".join(PAPERS),
        )
        raise InputError(Problem(NOWHERE, message))
    created()
    paths = [folder / name for name in _FIXED_NAMES]
    inputs = input_paths(project)
    for path in paths:
        if path.resolve() in inputs:
            message = Message(
                "cannot-write", "the report would replace this input. Choose another folder."
            )
            raise InputError(Problem(Location(str(path)), message))
    EarlierReport(folder).refuse_to_replace_others(_FIXED_NAMES)
    refuse_open_files(paths)


def package_files(assessment: Assessment, language: Language, paper: str) -> dict[str, bytes]:
    """Every file of the report, by its path within the folder."""
    progress.report(Text("drawing the trees"))
    pages = draw(assessment.analysis, language, paper)
    drawings = drawing_files(assessment.analysis, pages, language)
    # The framed sheets are files now, and in a large report take much memory.
    pages = tuple(replace(page, svg="") for page in pages)
    progress.report(Text("laying out the report"))
    tables = _tables(assessment)
    contents = outline(assessment, tables, pages, language, text_width(paper))
    # Typst does not hold Python's lock, so it sets the document on a second core meanwhile.
    setter = ThreadPoolExecutor(max_workers=1)
    try:
        volumes = {name: setter.submit(job) for name, job in documents(contents, paper).items()}
        progress.report(Text("writing the workbook"))
        files = {"ssa.xlsx": workbook(tables, language, assessment.project, paper)}
        progress.report(Text("writing the web page"))
        files["index.html"] = web_page(contents)
        for name, volume in volumes.items():
            progress.report(Text("setting {name}", name=name))
            files[name] = volume.result()
    finally:
        setter.shutdown(cancel_futures=True)
        progress.report(None)
    return files | {f"trees/{name}": data for name, data in drawings.items()}


def _tables(assessment: Assessment) -> list[Table]:
    """The tables of trees know nothing of objectives, but are read beside them."""
    limits: dict[str, list[float]] = defaultdict(list)
    for result in assessment.conditions:
        if result.top and result.objective and result.limit:
            limits[result.top.name] += {result.objective, result.limit}
    of_trees = ("tops", "gates", "cut_sets")
    tables = (t.beside(limits) if t.name in of_trees else t for t in all_tables(assessment))
    return [_most_important(t) if t.name == "importance" else t for t in tables]


def _most_important(importance: Table) -> Table:
    """The table has a row for each event under each top, so grows faster than the project."""
    tops = [list(rows) for _, rows in groupby(importance.rows, lambda row: row[0])]
    most = max(_IMPORTANT_IN_A_TOP, _IMPORTANT_IN_ALL // max(1, len(tops)))
    if len(importance.rows) <= _IMPORTANT_IN_ALL or all(len(rows) <= most for rows in tops):
        return importance
    note = Text(
        "The workbook lists the first {count} events of each top. The command analyze "
        "--importance gives all of them.",
        count=most,
    )
    kept = tuple(row for rows in tops for row in rows[:most])
    return replace(importance, rows=kept, notes=(note, *importance.notes))


def write_package(
    assessment: Assessment, folder: Path, language: Language, paper: str = "a4"
) -> list[Problem]:
    """Write the report into ``folder``, in place of any earlier one. Returns any warnings."""
    project = assessment.project
    calculations = given(project).keys() & keys_of(RamsSections)
    if not (assessment.conditions or assessment.analysis.tops or calculations):
        message = Message(
            "nothing-to-do",
            "there is nothing to report. Add conditions or gates, or give their file too.",
        )
        raise InputError(Problem(project.whole_file, message))
    check_request(project, folder, paper)
    files = package_files(assessment, language, paper)
    earlier = EarlierReport(folder)
    earlier.refuse_to_replace_others(files)
    stale, edited = earlier.stale(files)
    files[MANIFEST] = manifest(files)
    write_files({folder / name: data for name, data in files.items()}, stale)
    message = Message(
        "left-out", "this file is no longer part of the report, but is kept because it was edited."
    )
    return [Problem(Location(str(path)), message, "warning") for path in edited]
