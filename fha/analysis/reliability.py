"""A project's reliability, availability and maintainability calculations, worked out."""

from dataclasses import replace
from typing import TYPE_CHECKING

from fha.expansion.tree import fault_tree
from fha.model.project import Project
from fta.foundation.records import FrozenMap
from fta.model.tree import FaultTree

if TYPE_CHECKING:
    from rams.calculations.project import RamsResults


def unchecked_tree(project: Project) -> FaultTree:
    """The project's tree for a time without checks or repairs, as a structural scheme has.

    The parts that stand for a failure in an earlier flight differ from the others only in when
    they are repaired. With no repair, their rates would count twice. The other parts keep their
    intervals, so that a scheme can say that it does not use them.
    """
    models, checked = {*project.standby, *project.markov}, fault_tree(project, []).events
    events = {
        name: event if event.data_from in models else replace(event, check_interval=None)
        for name, event in project.events.items()
    }
    tree = fault_tree(replace(project, events=FrozenMap(events)), [])
    return tree.updated(
        replace(event, notes=checked[name].notes, check_interval=checked[name].check_interval)
        for name, event in tree.events.items()
        if name in checked and event.computed_law is None and checked[name].computed_law is None
    )


def rams_results(project: Project) -> "RamsResults":
    from rams.calculations.project import calculate

    return calculate(project, unchecked_tree(project), project.flight)
