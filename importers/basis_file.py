"""Another certification basis for a project: a built-in one, or a YAML file of its own."""

from dataclasses import replace
from pathlib import Path

from fha.model.basis import Basis, basis_of
from fha.model.project import Project
from fta.foundation.problems import InputError, Message, Problem, raise_errors
from importers.project_yaml.syntax import parse_yaml
from importers.reading import Reading, Settings


def with_basis(
    project: Project, basis: str | Path, encoding: str | None = None
) -> tuple[Project, list[Problem]]:
    """The project under this basis, and the warnings from reading its file."""
    is_file = Path(basis).suffix.lower() in (".yaml", ".yml")
    found, problems = _read(Path(basis), encoding) if is_file else (str(basis), [])
    changed = replace(project, basis=found)
    changed.resolved_basis()  # An unknown name is refused before any work starts.
    return changed, problems


def _read(path: Path, encoding: str | None) -> tuple[Basis, list[Problem]]:
    reading = Reading(Settings(encoding=encoding))
    source = reading.open(path)
    documents = parse_yaml(source.text, source.at(), reading.problems)
    raise_errors(reading.problems)
    if len(documents) != 1:
        message = Message(
            "syntax",
            "the file must hold one basis. Give it a name and classes with their objectives.",
        )
        raise InputError(Problem(source.at(), message))
    return basis_of(documents[0]), reading.problems
