"""The files that a project's document names. Only a report reads them."""

from collections.abc import Iterator
from pathlib import Path

from fha.model.document import Attachment, Document
from fha.model.project import Project
from fta.foundation.problems import InputError, Location, Problem, raise_errors
from fta.foundation.text import Text
from importers.linked_files import linked_path
from importers.reading import Reading, Settings


def read_attachment(path: Path) -> Attachment:
    return Attachment(str(path), Reading(Settings()).open(path).data)


def attachments(project: Project, with_template: bool) -> dict[str, Attachment]:
    """Each by its name as written. A project that was read from files names those beside them."""
    found: dict[str, Attachment] = {}
    problems: list[Problem] = []
    read = {file.path for file in project.inputs}
    remedy = Text("Move it there. A template can also be given with --template.")
    for name, location in _named(project.document, with_template):
        try:
            path = Path(name)
            if location.file in read:
                folder = Path(location.file).parent
                path = linked_path(name, location, folder, Reading(Settings()), remedy)
            found[name] = read_attachment(path)
        except InputError as error:
            problems += error.problems
    raise_errors(problems)
    return found


def _named(document: Document, with_template: bool) -> Iterator[tuple[str, Location]]:
    for key, name in (("template", document.template), ("logo", document.logo)):
        if name and (with_template or key != "template"):
            yield name, document.at(key)
    for passage in document.passages.values():
        yield from ((name, passage.at("pictures")) for name in passage.pictures)
