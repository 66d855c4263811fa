"""From the project as written to the one Boolean model that the engine solves."""

import operator
from collections.abc import Container

from fha.expansion.absence import with_sure_absences
from fha.expansion.cofactors import with_outcomes_apart
from fha.expansion.competition import overstated_modes, with_exclusive_modes
from fha.expansion.fmes_rates import with_fmes_rates
from fha.expansion.items import with_item_data
from fha.expansion.monitors import outcome_gates, parts_of, with_monitors
from fha.expansion.phase_rates import with_mean_rates
from fha.expansion.shocks import with_shocks
from fha.model.project import Project
from fha.model.workings import Expansion
from fta.foundation.problems import Problem
from fta.foundation.records import keys_of
from fta.model.blocks.gates import blocks_of, with_diagrams
from fta.model.common_cause import sound_groups
from fta.model.conditioning import mark_inhibit_conditions
from fta.model.dynamic import is_constraint
from fta.model.tree import FaultTree
from rams.event_data import with_rams_data


def fault_tree(
    project: Project, problems: list[Problem], unwatched: Container[str] = ()
) -> FaultTree:
    """The project's events and gates, with everything that stands for more of them spelt out.

    Validation calls this too, so each step must put up with undefined names and bad numbers.
    ``unwatched`` names the monitored events whose monitors are never repaired.
    """
    sections, last = [getattr(project, key) for key in keys_of(Project)], project.workings.expansion
    # A section that is a plain dictionary could be changed in place.
    if unwatched or dict in map(type, sections):
        return _spelt_out(project, problems, unwatched)
    if last is None or not all(map(operator.is_, sections, last.sections)):
        own: list[Problem] = []
        last = project.workings.expansion = Expansion(sections, _spelt_out(project, own, ()), own)
    problems += last.problems
    return last.tree


def _spelt_out(project: Project, problems: list[Problem], unwatched: Container[str]) -> FaultTree:
    tree = tree_with_data(project, problems)
    tree = with_diagrams(tree, project.diagrams, problems)
    tree = with_item_data(tree, project.items, project.workings)
    tree = _with_dependence(tree, project, problems, unwatched)
    # Last, because it changes only what the rules count, and must not change a figure.
    return mark_inhibit_conditions(tree)


def _with_dependence(
    tree: FaultTree, project: Project, problems: list[Problem], unwatched: Container[str]
) -> FaultTree:
    """Monitors, common causes and exclusive modes, as logic over independent events.

    Each step keeps every gate true whenever it is true in the state model of docs/method.md.
    """
    flight, written = project.flight, tree.gates
    groups = sound_groups(tree, project.common_causes, flight, problems)
    members = {member for group in groups for member in group.members}
    if parts := parts_of(tree, project, problems, unwatched):
        tree = tree.updated(part for own in parts.values() for part in own.values())
    tree = with_shocks(tree, groups, parts, flight, problems)
    tree, sure = with_monitors(tree, parts, project, members, unwatched)
    for name in overstated_modes(tree, project.items, members):
        sure |= dict.fromkeys((name, *outcome_gates(name)) if name in parts else [name], False)
    tree = with_exclusive_modes(tree, project.items, members, flight)
    tree = with_sure_absences(tree, written, sure)
    return with_outcomes_apart(tree, written, [n for n in parts if outcome_gates(n)[0] in sure])


def tree_with_data(project: Project, problems: list[Problem]) -> FaultTree:
    """The tree as it is written, with the data that events take from the FMES and calculations."""
    tree = with_fmes_rates(FaultTree(project.events, project.all_gates), project)
    tree = with_mean_rates(tree, project.flight)
    named = [*project.tops, *project.condition_tops(), *blocks_of(project.diagrams)]
    named += (event.monitor for event in project.events.values() if event.monitor)
    return with_rams_data(tree, project, project.flight, problems, named)


def top_names(project: Project, tree: FaultTree) -> tuple[str, ...]:
    """The top of each condition, and the project's ``tops`` or else each gate that none uses."""
    named = project.condition_tops()
    unused = [name for name in (*project.gates, *project.diagrams) if name not in tree.used]
    unused = [n for n in unused if n not in project.gates or not is_constraint(project.gates[n])]
    return tuple(dict.fromkeys([*named, *(project.tops or unused)]))
