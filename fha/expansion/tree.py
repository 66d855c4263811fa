"""From the project as written to the one Boolean model that the engine solves."""

from collections.abc import Container

from fha.expansion.fmes_rates import with_fmes_rates
from fha.expansion.items import with_exclusive_modes, with_item_data
from fha.expansion.monitors import groups_by_part, with_monitors, with_owners_of_parts
from fha.model.project import Project
from fta.foundation.problems import Problem
from fta.model.blocks.gates import blocks_of, with_diagrams
from fta.model.common_cause import with_common_causes
from fta.model.conditioning import mark_inhibit_conditions
from fta.model.tree import FaultTree
from rams.event_data import with_rams_data


def fault_tree(
    project: Project, problems: list[Problem], unwatched: Container[str] = ()
) -> FaultTree:
    """The project's events and gates, with everything that stands for more of them spelt out.

    Validation calls this too, so each step must put up with undefined names and bad numbers.
    ``unwatched`` names the monitored events whose monitors are never repaired.
    """
    tree = tree_with_data(project, problems)
    tree = with_diagrams(tree, project.diagrams, problems)
    tree = with_item_data(tree, project.items)
    tree = with_monitors(tree, project, problems, unwatched)
    groups = groups_by_part(project, tree, problems)
    tree = with_common_causes(tree, groups, project.flight, problems)
    tree = with_owners_of_parts(tree, project, groups)
    tree = with_exclusive_modes(tree, project.items, groups.values())
    # Last, because it changes only what the rules count, and must not change a figure.
    return mark_inhibit_conditions(tree)


def tree_with_data(project: Project, problems: list[Problem]) -> FaultTree:
    """The tree as it is written, with the data that events take from the FMES and calculations."""
    tree = with_fmes_rates(FaultTree(project.events, project.gates), project)
    named = [*project.tops, *project.condition_tops(), *blocks_of(project.diagrams)]
    return with_rams_data(tree, project, project.flight, problems, named)


def top_names(project: Project, tree: FaultTree) -> tuple[str, ...]:
    """The top of each condition, and the project's ``tops`` or else each gate that none uses."""
    named = project.condition_tops()
    unused = [name for name in (*project.gates, *project.diagrams) if name not in tree.used]
    return tuple(dict.fromkeys([*named, *(project.tops or unused)]))
