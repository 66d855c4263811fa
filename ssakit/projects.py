"""The project as a script holds it: an immutable value that derives changed copies."""

import sys
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Annotated, Any, Self

from fha.model import project
from fta.foundation.problems import NOWHERE, InputError, InputWarning, Location, Message, Problem
from fta.foundation.records import Mark, given, keys_of
from fta.foundation.spelling import did_you_mean
from fta.foundation.text import Text
from fta.solver import Solver
from ssakit import arguments
from ssakit.arguments import File
from ssakit.logic import Logic

if TYPE_CHECKING:
    from pandas import DataFrame


class _LastSolver:
    """Shared by a project and its copies, so that they reuse diagrams. It is never saved."""

    solver: Solver | None = None

    def __reduce__(self) -> tuple[type[Self], tuple[()]]:
        return type(self), ()


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Project(project.Project):
    """Comes from ``load`` or ``build``. Its attributes are the sections of the project format."""

    _last: Annotated[_LastSolver, Mark.DERIVED] = field(default_factory=_LastSolver)

    @classmethod
    def _of(cls, plain: project.Project) -> Self:
        return cls(**vars(plain))

    def with_values(self, values: Mapping[Any, object] | None = None, /, **named: object) -> Self:
        """A copy with these values, named as for ``--set``: ``{"PUMP.rate": 2e-6}``.

        A parameter's name changes every use of it, and an event's bare name changes its data.
        None removes a key.
        """
        from fha.editing.changes import with_values
        from ssakit.building import plain

        wanted = arguments.by_name("values", {} if values is None else values) | named
        for target, value in wanted.items():
            if isinstance(value, Logic):
                remedy = "Give logic as text, or use with_elements, which brings its events along."
                raise arguments.wrong_type(target, "a number or text", value, remedy)
        changed = with_values(self, {target: plain(value, []) for target, value in wanted.items()})
        _warn_of_new(self, changed)
        return self._of(changed)

    def with_elements(self, *elements: Logic | Iterable[Logic], **sections: object) -> Self:
        """A copy with these elements, given as to ``build``, added or replaced whole.

        None removes one: ``with_elements(conditions={"FC-2": None})``.
        """
        from ssakit.building import with_elements

        changed = with_elements(self, elements, sections, _caller())
        _warn_of_new(self, changed)
        return self._of(changed)

    def table(self, section: str = "events") -> "DataFrame":
        """A section as it is written, with a row for each name and a column for each key.

        ``build`` and ``with_elements`` take such a DataFrame back.
        """
        from reports.frames import section_frame

        sections = [key for key in keys_of(Project) if isinstance(getattr(self, key), dict)]
        if section not in sections:
            remedy = did_you_mean(str(section), sections) or Text(
                "There are: {sections}.", sections=", ".join(sections)
            )
            raise InputError(
                Problem(
                    NOWHERE,
                    Message("undefined-name", "a project has no table {section}.", section=section)
                    + remedy,
                )
            )
        return section_frame(getattr(self, section))

    def save(self, path: File, *, lang: str = "en") -> None:
        """Write .yaml, .xlsx or Open-PSA .xml, with a warning for whatever that cannot hold."""
        from reports.export import save

        warn_of(save(self, arguments.path("path", path), lang))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, project.Project):
            return NotImplemented
        # How their files were read is no part of what two projects say.
        return given(self) | {"settled": None} == given(other) | {"settled": None}

    __hash__ = project.Project.__hash__

    def __repr__(self) -> str:
        sizes = [f"{key}: {len(v)}" for key, v in given(self).items() if isinstance(v, dict)]
        return f"<Project{f' {self.name!r}' if self.name else ''} ({', '.join(sizes) or 'empty'})>"


def build(*elements: Logic | Iterable[Logic], **sections: object) -> Project:
    """A project from gates and events, and from sections as in a project file.

    Whatever an expression uses comes along with it. A section is a dictionary by name, or a
    DataFrame with a row for each name and a column for each key.

    >>> from ssakit import event, gate
    >>> loss = gate("LOSS", event("PUMP", rate=1e-5) & event("VALVE", rate=1e-6))
    >>> build(flight=5, conditions={"FC-1": {"severity": "hazardous", "top": loss}})
    <Project (conditions: 1, gates: 1, events: 2)>
    """
    from ssakit.building import with_elements

    empty = Project(location=_caller())
    built = with_elements(empty, elements, sections, empty.location)
    warn_of(built.warnings)
    return Project._of(built)


def _caller() -> Location:
    """The line of the user's script that called the public function which calls this."""
    frame = sys._getframe(2)
    return Location(frame.f_code.co_filename, frame.f_lineno)


def warn_of(problems: Iterable[Problem], depth: int = 1) -> None:
    """Issue each as a warning on the line that called the public function, ``depth`` calls up."""
    for problem in problems:
        if problem.level == "warning":
            warnings.warn(InputWarning.of(problem), stacklevel=depth + 2)


def _warn_of_new(old: project.Project, new: project.Project) -> None:
    known = {problem.message for problem in old.warnings}
    warn_of((problem for problem in new.warnings if problem.message not in known), depth=2)


def last_solver(source: project.Project) -> Solver | None:
    """The solver that last worked on this project or on one that it shares an origin with."""
    return source._last.solver if isinstance(source, Project) else None


def keep_solver(source: project.Project, solver: Solver) -> None:
    if isinstance(source, Project):
        source._last.solver = solver
