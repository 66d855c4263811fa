"""Every calculation of a project."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, fields, replace
from typing import TypeVar

from fta.foundation.problems import Problem, raise_errors
from fta.foundation.records import FrozenMap
from fta.model.flight import Flight
from fta.model.tree import FaultTree
from rams.calculations.allocation import AllocationResult, share_out
from rams.calculations.built_in_test import BuiltInTestResult, solve_test
from rams.calculations.context import Context
from rams.calculations.maintainability import RepairResult, SparesResult, size_stock, solve_repair
from rams.calculations.markov import MarkovResult, solve_model
from rams.calculations.prediction import (
    FieldResult,
    PredictionResult,
    StorageResult,
    estimate,
    predict,
    store,
)
from rams.calculations.result import Result
from rams.calculations.scheme import SchemeResult, solve_scheme
from rams.calculations.standby import StandbyResult, SwitchResult, size_switch, solve_group
from rams.records.base import Entry, stated
from rams.records.redundancy import Switch
from rams.references import collected, located
from rams.sections import RamsSections

E = TypeVar("E", bound=Entry)
R = TypeVar("R", bound=Result)


@dataclass(frozen=True, kw_only=True)
class RamsResults:
    """The results of each section, by the calculation's name."""

    predictions: Mapping[str, PredictionResult]
    field_data: Mapping[str, FieldResult]
    storage: Mapping[str, StorageResult]
    allocations: Mapping[str, AllocationResult]
    standby: Mapping[str, StandbyResult]
    switches: Mapping[str, SwitchResult]
    schemes: Mapping[str, SchemeResult]
    markov: Mapping[str, MarkovResult]
    built_in_tests: Mapping[str, BuiltInTestResult]
    repairs: Mapping[str, RepairResult]
    spares: Mapping[str, SparesResult]

    def __iter__(self) -> Iterator[Result]:
        for section in fields(RamsResults):
            yield from getattr(self, section.name).values()

    @property
    def passed(self) -> bool:
        """Every stated requirement is shown to be met."""
        return all(requirement.met for result in self for requirement in result.requirements)


def calculate(sections: RamsSections, tree: FaultTree, flight: Flight) -> RamsResults:
    """Work out a valid project's calculations, or raise ``InputError`` with all their faults."""
    context, problems = Context(sections, tree, flight), list[Problem]()

    def each(records: Mapping[str, E], solve: Callable[[E, Context], R]) -> Mapping[str, R]:
        results = {}
        for name, record in records.items():
            with collected(problems), located(record):
                result = solve(record, context)
                notes = [*result.notes, *context.rates.notes(record)]
                if _lasts_one_flight(record):
                    notes += flight.notes
                results[name] = replace(
                    result, label=record.label, notes=tuple(dict.fromkeys(notes))
                )
        return FrozenMap(results)

    results = RamsResults(
        predictions=each(sections.predictions, predict),
        field_data=each(sections.field_data, estimate),
        storage=each(sections.storage, store),
        allocations=each(sections.allocations, share_out),
        standby=each(sections.standby, solve_group),
        switches=each(sections.switches, size_switch),
        schemes=each(sections.schemes, solve_scheme),
        markov=each(sections.markov, solve_model),
        built_in_tests=each(sections.built_in_tests, solve_test),
        repairs=each(sections.repairs, solve_repair),
        spares=each(sections.spares, size_stock),
    )
    raise_errors(problems)
    return results


def _lasts_one_flight(record: Entry) -> bool:
    timeless = isinstance(record, Switch) and record.reliability is not None
    return hasattr(record, "hours") and not stated(record, "hours") and not timeless
