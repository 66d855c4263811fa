"""Reliability, availability and maintainability: a project's calculations, and plain formulas.

Rates are per hour, and times are in hours. A number outside a formula's range raises
``InputError``, which names it.
"""

from dataclasses import dataclass, fields, replace
from typing import Any

from fha.analysis.reliability import rams_results, unchecked_tree
from fha.model.project import Project
from fta.foundation.problems import InputError, Message, Problem
from rams.calculations.context import Context
from rams.calculations.project import RamsResults
from rams.calculations.scheme import symbolic
from rams.catalogue import ListedPart, part_catalogue
from rams.methods.allocation import allocate
from rams.methods.built_in_test import operational_reliability, state_times
from rams.methods.maintainability import best_check_interval, series_restoration, spares_needed
from rams.methods.markov import MarkovModel, PeriodicCheck
from rams.methods.prediction import field_rate, part_rate
from rams.methods.simulation import simulate_standby
from rams.methods.standby import required_switch, standby_mttf, standby_reliability
from rams.methods.storage import dormant_rate, mixed_rate, temperature_factor
from rams.methods.survival import Survival, exponential, h_of_m, parallel, series
from rams.methods.unequal_standby import Unit
from reports.plot import Plot
from reports.rams import curves, published, results
from reports.table import Table
from ssakit import arguments
from ssakit.arguments import Names
from ssakit.logic import Logic
from ssakit.results import Result

__all__ = [
    "MarkovModel",
    "PeriodicCheck",
    "Survival",
    "Unit",
    "allocate",
    "best_check_interval",
    "calculate",
    "catalogue",
    "dormant_rate",
    "equations",
    "exponential",
    "field_rate",
    "h_of_m",
    "mixed_rate",
    "operational_reliability",
    "parallel",
    "part_rate",
    "required_switch",
    "series",
    "series_restoration",
    "simulate_standby",
    "spares_needed",
    "standby_mttf",
    "standby_reliability",
    "state_times",
    "temperature_factor",
]


@dataclass(frozen=True, kw_only=True, repr=False)
class Calculations(Result, RamsResults):
    """``passed``, and each section's results by name: ``standby["PUMPS"].mttf``."""

    project: Project

    @property
    def passed(self) -> bool:
        return super().passed and not self.project.doubts

    def _tables(self) -> list[Table]:
        first, *others = results.tables(self)
        return [replace(first, notes=(*first.notes, *self.project.figure_notes)), *others]

    def _charts(self) -> list[Plot]:
        return list(curves.plots(self))

    def to_json(self) -> dict[str, Any]:
        return results.to_json(self) | {"notes": [str(note) for note in self.project.figure_notes]}


@dataclass(frozen=True, repr=False)
class Catalogue(Result):
    """The part types and subsystem targets that a project can name."""

    project: Project
    _parts: tuple[ListedPart, ...]

    def _tables(self) -> list[Table]:
        return published.tables(self._parts)

    def to_json(self) -> dict[str, Any]:
        return published.to_json(self._parts)


def calculate(project: Project) -> Calculations:
    """Work out every calculation of a project, and set the results beside their requirements."""
    arguments.require_project(project)
    if not project.has_calculations:
        sections = ", ".join(section.name for section in fields(RamsResults))
        message = Message(
            "nothing-to-do",
            "there is nothing to calculate. Add one of these sections: {sections}.",
            sections=sections,
        )
        raise InputError(Problem(project.whole_file, message))
    return Calculations(project=project, **vars(rams_results(project)))


def catalogue(project: Project | None = None) -> Catalogue:
    """The published part types and subsystem targets, with any part types of the project."""
    project = Project() if project is None else project
    arguments.require_project(project)
    return Catalogue(project, part_catalogue(project.part_types.values()).lines)


def equations(project: Project, top: Names) -> Any:
    """The reliability of a diagram or gate, and its rate to leading order: two SymPy expressions.

    A list of tops gives a dictionary by name.
    """
    tops = arguments.tops(project, top) or ()
    context = Context(project, unchecked_tree(project), project.flight)
    found = {name: symbolic(context.scheme(name)) for name in tops}
    return found.popitem()[1] if isinstance(top, str | Logic) else found


def __dir__() -> list[str]:
    return __all__
