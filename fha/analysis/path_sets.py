"""The minimal path sets of a project's trees and diagrams."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from fha.expansion.tree import fault_tree, top_names
from fha.model.doubts import doubt_notes
from fha.model.project import Project
from fta.foundation.problems import NOWHERE, InputError, Message, Problem, raise_errors
from fta.foundation.records import FrozenMap, check_records
from fta.foundation.text import Text
from fta.path_sets import PathSets, path_sets
from fta.results import USUAL_LIMITS, Limits, Options


@dataclass(frozen=True, repr=False)
class Paths:
    project: Project
    tops: Mapping[str, PathSets]


def paths(
    project: Project,
    top: str | Sequence[str] | None = None,
    *,
    listed: int = 10,
    limits: Limits = USUAL_LIMITS,
) -> Paths:
    """The minimal path sets of ``top``, of several tops, or else of every top."""
    tree = fault_tree(project, [])
    names = top_names(project, tree) if top is None else [top] if isinstance(top, str) else top
    unknown = (
        tree.undefined(NOWHERE, Text("the analysis"), name) for name in names if name not in tree
    )
    raise_errors([*check_records(Options(listed=listed, limits=limits)), *unknown])
    if not names:
        message = Message(
            "nothing-to-do",
            "there is no diagram or tree. Add one, or give the file that has it too.",
        )
        raise InputError(Problem(project.whole_file, message))
    found = (path_sets(tree, name, listed, limits) for name in names)
    doubts = doubt_notes(project.doubts)
    return Paths(project, FrozenMap({p.name: replace(p, notes=(*p.notes, *doubts)) for p in found}))
