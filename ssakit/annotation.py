"""Results written into a copy of the user's own FHA workbook."""

from hashlib import sha256
from pathlib import Path

from fha.model.project import Project
from fta.foundation.problems import InputError, Location, Message, Problem
from importers.attachments import read_attachment
from reports.files.output import write_files
from reports.language import Language
from reports.workbook.annotation import annotated
from ssakit import arguments
from ssakit.api import check
from ssakit.arguments import MEMORY_LIMIT, TIME_LIMIT, File
from ssakit.assessments import Assessment
from ssakit.projects import warn_of


def annotate(
    project: Project,
    book: File,
    output: File,
    *,
    lang: str = "en",
    time_limit: float = TIME_LIMIT,
    memory_limit: float = MEMORY_LIMIT,
) -> Assessment:
    """Write a copy of ``book`` with the results beside its rows. It returns as ``check`` does.

    ``book`` is one of the files that ``project`` was loaded from.
    """
    arguments.require_project(project)
    source, target = arguments.path("book", book), arguments.path("output", output)
    language = Language(lang)
    data = _as_it_was_read(project, source)
    if any(_is_same(target, Path(file.path)) for file in project.inputs):
        message = Message("cannot-write", "this is an input. Name another file.")
        raise InputError(Problem(Location(str(target)), message))
    result = check(project, time_limit=time_limit, memory_limit=memory_limit)
    copy, warnings = annotated(result, source, data, language)
    if target.suffix.lower() != source.suffix.lower():
        message = Message(
            "bad-argument", "the copy's name must end in {suffix} too.", suffix=source.suffix
        )
        raise InputError(Problem(Location(str(target)), message))
    warn_of(warnings)
    write_files({target: copy})
    return result


def _is_same(one: Path, other: Path) -> bool:
    """A link, or a name in another case, may be the same file."""
    return one.resolve() == other.resolve() or (
        one.exists() and other.exists() and one.samefile(other)
    )


def _as_it_was_read(project: Project, book: Path) -> bytes:
    """Results of an earlier state of the book would stand beside the wrong rows."""
    data = read_attachment(book).data
    known = {file.sha256 for file in project.inputs if _is_same(Path(file.path), book)}
    if sha256(data).hexdigest() not in known:
        message = Message(
            "bad-argument", "the project was not read from this file as it now is. Load it again."
        )
        raise InputError(Problem(Location(str(book)), message))
    return data
