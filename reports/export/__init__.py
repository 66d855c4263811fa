"""A project saved as a file that can be read again: YAML, a workbook, or Open-PSA MEF."""

from dataclasses import replace
from pathlib import Path

from fha.model.project import Project
from fta.foundation.problems import InputError, Location, Message, Problem
from fta.foundation.records import FrozenMap
from fta.foundation.wording import some_of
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
        data, problems = _workbook(project, lang)
    else:
        from reports.export.project_yaml import yaml_document

        data = yaml_document(project).encode("utf-8")
    write_files({path: data})
    return problems


def _workbook(project: Project, lang: str) -> tuple[bytes, list[Problem]]:
    from reports.export.sheets import clashing_readings
    from reports.export.workbook import project_workbook
    from reports.language import Language

    if not (clashing := clashing_readings(project, Language(lang))):
        return project_workbook(project, lang), []
    kept = FrozenMap({key: ours for key, ours in project.reading.items() if key not in clashing})
    message = Message(
        "not-exported",
        "these lines of the reading are left out, since they would apply to the workbook's own "
        "titles: {listed}.",
        listed=some_of(clashing),
    )
    data = project_workbook(replace(project, reading=kept), lang)
    return data, [Problem(Location(), message, "warning")]
