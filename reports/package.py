"""The files of a report."""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from fha.assessment import Assessment
from fha.design.diff import diff
from fha.model.document import Attachment, Study
from fha.model.project import Project
from fha.serialization.plain import to_plain
from fta.foundation import progress
from fta.foundation.problems import NOWHERE, InputError, Location, Message, Problem
from fta.foundation.records import EMPTY, given, keys_of
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.results import Options
from rams.sections import RamsSections
from reports import pdf, word
from reports.authority.assumptions import Assumptions
from reports.authority.catalogue import for_an_authority
from reports.authority.studies import studies
from reports.design.diff import tables as diff_tables
from reports.document_language import document_language
from reports.drawing.files import drawing_files
from reports.drawing.pages import draw
from reports.files.manifest import MANIFEST, EarlierReport, manifest
from reports.files.output import refuse_open_files, write_files
from reports.files.provenance import created, input_paths
from reports.html import web_page
from reports.language import Language
from reports.outline.blocks import Block, Outline
from reports.outline.changes import changes, in_words
from reports.outline.chapters import outline
from reports.outline.passages import illustration
from reports.pdf.volumes import divided
from reports.printing.contents import printed
from reports.printing.planning import Planner
from reports.printing.sheet import rooms_of
from reports.printing.volume import Issue
from reports.table import Table
from reports.tables.catalogue import all_tables
from reports.typesetting import PAPERS, missing_letters
from reports.word.template import warnings_of
from reports.workbook import workbook

OPTIONS = Options(listed=100, gates=True, importance=True)
"""What a report needs of the analysis."""

_IMPORTANT_IN_ALL = 20_000
_IMPORTANT_IN_A_TOP = 40
_FIXED_NAMES = ("ssa.xlsx", "ssa.pdf", "ssa.docx", "index.html", MANIFEST)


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
    _refuse_to_replace(input_paths(project), folder, _FIXED_NAMES)
    EarlierReport(folder).refuse_to_replace_others(_FIXED_NAMES)
    refuse_open_files(folder / name for name in _FIXED_NAMES)


def _refuse_to_replace(inputs: set[Path], folder: Path, names: Iterable[str]) -> None:
    for path in (folder / name for name in names if inputs):
        if path.resolve() in inputs:
            message = Message(
                "cannot-write", "the report would replace this input. Choose another folder."
            )
            raise InputError(Problem(Location(str(path)), message))


class Extras(NamedTuple):
    """What a report takes beside its project."""

    files: Mapping[str, Attachment] = EMPTY
    """Those that the project's document names."""
    template: Attachment | None = None
    include: tuple[Study, ...] = ()
    since: Assessment | None = None


class _Contents(NamedTuple):
    tables: list[Table]
    outline: Outline
    drawings: dict[str, bytes]


def _contents(assessment: Assessment, language: Language, paper: str, extras: Extras) -> _Contents:
    analysis, document = assessment.analysis, assessment.project.document
    language, assumptions = document_language(language, analysis), Assumptions(assessment)
    progress.report(Text("drawing the trees"))
    pages = draw(analysis, language, paper, cite=assumptions.cite)
    drawings = drawing_files(analysis, pages, language)
    # The framed sheets are files now, and in a large report take much memory.
    pages = tuple(replace(page, svg="") for page in pages)
    asked = studies((*document.include, *extras.include), assessment)
    tables = for_an_authority(
        [*_tables(assessment), *asked.tables], assessment, assumptions, asked.actions
    )
    progress.report(Text("laying out the report"))
    upright, wide, _ = rooms_of(paper, framed=False)
    general = assumptions.cite(analysis.notes)
    widths = upright.width, wide.width
    whole = outline(assessment, tables, pages, language, widths, general, extras.files)
    return _Contents(tables, whole, drawings)


def _issue(contents: _Contents, paper: str, extras: Extras) -> tuple[Issue, list[Table]]:
    """The document, and the tables of what has changed."""
    whole, tables = contents.outline, []
    name = whole.assessment.project.document.logo
    logo = illustration(extras.files[name]) if name else None
    summary: list[Block] = []
    earlier = None
    if extras.since:
        old, new = extras.since, whole.assessment
        found = diff_tables(diff(old.project, new.project, new.analysis.solver.limits))
        worded = (in_words(t, whole.language) if t.name == "changes" else t for t in found)
        tables = [each for each in worded if each.says_something]
        summary = list(changes(old, new, tables))
        then = _contents(old, Language(whole.language.code), paper, Extras(include=extras.include))
        planner = Planner(then.outline, rooms_of(paper, framed=False))
        planner.plans([printed(then.outline)])
        earlier = planner.said
    return Issue(whole, divided(printed(whole, summary)), paper, logo, earlier), tables


def package_files(
    assessment: Assessment, language: Language, paper: str, extras: Extras
) -> tuple[dict[str, bytes], list[Problem]]:
    """Every file of the report, by its path within the folder, and any warnings."""
    project, template = assessment.project, extras.template
    framed = project.document.frame == "eskd"
    # Typst does not hold Python's lock, so it sets the documents on other cores meanwhile.
    setter = ThreadPoolExecutor(max_workers=2)
    try:
        contents = _contents(assessment, language, paper, extras)
        issue, changed = _issue(contents, paper, extras)
        in_word = word.volumes(issue, template)
        volumes = {
            v.name: setter.submit(pdf.document, v)
            for v in issue.volumes(rooms_of(paper, framed), "pdf")
        }
        volumes |= {v.name: setter.submit(word.document, v, template) for v in in_word}
        progress.report(Text("writing the workbook"))
        tables = [*contents.tables, *changed]
        files = {"ssa.xlsx": workbook(tables, contents.outline.language, project, paper)}
        progress.report(Text("writing the web page"))
        files["index.html"] = web_page(contents.outline)
        for name, volume in volumes.items():
            progress.report(Text("setting {name}", name=name))
            files[name] = volume.result()
    finally:
        setter.shutdown(cancel_futures=True)
        progress.report(None)
    warnings = [
        *_unprintable(project),
        *(warnings_of(template, in_word[0].control) if template else ()),
    ]
    return files | {f"trees/{name}": data for name, data in contents.drawings.items()}, warnings


def _unprintable(project: Project) -> Iterator[Problem]:
    if letters := missing_letters(json.dumps(to_plain(project), ensure_ascii=False, default=str)):
        message = Message(
            "left-out",
            "no font on this machine has these letters, so the PDF shows empty boxes for them: "
            "{letters}. Install a font that has them, or write them in another way.",
            letters=some_of(f"{letter} (U+{ord(letter):04X})" for letter in letters),
        )
        yield Problem(project.whole_file, message, "warning")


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
    assessment: Assessment, folder: Path, language: Language, paper: str, extras: Extras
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
    files, warnings = package_files(assessment, language, paper, extras)
    earlier = EarlierReport(folder)
    earlier.refuse_to_replace_others(files)
    attached = filter(None, (extras.template, *extras.files.values()))
    _refuse_to_replace({Path(file.path).resolve() for file in attached}, folder, files)
    stale, edited = earlier.stale(files)
    files[MANIFEST] = manifest(files)
    write_files({folder / name: data for name, data in files.items()}, stale)
    message = Message(
        "left-out", "this file is no longer part of the report, but is kept because it was edited."
    )
    return [*warnings, *(Problem(Location(str(path)), message, "warning") for path in edited)]
