"""A project saved as a file that can be read again: YAML, a workbook, or Open-PSA MEF."""

from pathlib import Path

from fha.model.project import Project
from fta.foundation.problems import InputError, Location, Message, Problem
from reports.files.output import write_files

SUFFIXES = (".yaml", ".yml", ".xlsx", ".xml")


def check_suffix(path: Path) -> None:
    if path.suffix.lower() not in SUFFIXES:
        message = Message(
            "bad-argument",
            "the name does not tell the format. End it in .yaml, .xlsx or .xml (Open-PSA).",
        )
        raise InputError(Problem(Location(str(path)), message))


def save(project: Project, path: Path, lang: str = "en") -> list[Problem]:
    """Write the format that the suffix names. The result says what that format cannot hold.

    ``lang`` is the language of a workbook's titles and notes.
    """
    check_suffix(path)
    problems: list[Problem] = []
    if path.suffix.lower() == ".xml":
        from reports.export.mef import mef_document

        data, problems = mef_document(project)
    elif path.suffix.lower() == ".xlsx":
        from reports.export.workbook import project_workbook

        data = project_workbook(project, lang)
    else:
        from reports.export.project_yaml import yaml_document

        data = yaml_document(project).encode("utf-8")
    write_files({path: data})
    return problems
