"""Minimal path sets for scripts."""

from typing import TYPE_CHECKING, Any

from fha.analysis import path_sets as plain
from fha.model.project import Project
from ssakit import arguments
from ssakit.arguments import MEMORY_LIMIT, TIME_LIMIT, Names
from ssakit.results import Result

if TYPE_CHECKING:
    from reports.table import Table


class Paths(Result, plain.Paths):
    """The minimal path sets of diagrams and trees: ``tops[name]``."""

    def _tables(self) -> "list[Table]":
        from reports.path_sets import path_sets_table

        return [path_sets_table(self.tops)]

    def to_json(self) -> dict[str, Any]:
        from reports.path_sets import path_sets_json

        return path_sets_json(self.tops)


def paths(
    project: Project,
    top: Names | None = None,
    *,
    listed: int = 10,
    time_limit: float = TIME_LIMIT,
    memory_limit: float = MEMORY_LIMIT,
) -> Paths:
    """The minimal path sets of one ``top``, of several, or else of every top."""
    tops, limits = arguments.tops(project, top), arguments.limits(time_limit, memory_limit)
    most = arguments.whole("listed", listed)
    return Paths._of(plain.paths(project, tops, listed=most, limits=limits))
