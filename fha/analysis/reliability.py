"""A project's reliability, availability and maintainability calculations, worked out."""

from typing import TYPE_CHECKING

from fha.expansion.tree import fault_tree
from fha.model.project import Project
from fta.model.formula import Reference
from fta.model.tree import FaultTree, Gate

if TYPE_CHECKING:
    from rams.calculations.project import RamsResults


def unchecked_tree(project: Project) -> FaultTree:
    """The project's tree for a time without checks or repairs, as a structural scheme has.

    A covered failure and one that its monitor missed differ only in when they are repaired. With
    no repair they are one event, whose rate would otherwise count twice.
    """
    tree = fault_tree(project, [])
    return tree.updated(
        Gate(name=name, logic=Reference(covered))
        for name, event in tree.events.items()
        if name == f"{event.part_of}.missed" and (covered := f"{event.part_of}.covered") in tree
    )


def rams_results(project: Project) -> "RamsResults":
    from rams.calculations.project import calculate

    return calculate(project, unchecked_tree(project), project.flight)
