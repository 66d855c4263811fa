"""The numbers and cut sets of a project's trees, before any regulation is applied."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from fha.expansion.tree import fault_tree, top_names
from fha.model.project import Project
from fta.foundation.garbage_collection import collector_paused
from fta.foundation.problems import NOWHERE, Message, Problem, raise_errors
from fta.foundation.records import FrozenMap, check_records
from fta.foundation.text import Text
from fta.model.events import Event
from fta.results import GateResult, Options, TopResult
from fta.solver import Solver


@dataclass(frozen=True)
class Analysis:
    """The results for each top, by its name."""

    project: Project
    tops: Mapping[str, TopResult]
    solver: Solver = field(compare=False, repr=False)

    @property
    def notes(self) -> tuple[Text, ...]:
        """The assumptions that affect every figure."""
        return (*self.project.flight.notes, *self.project.figure_notes)

    @cached_property
    def gates(self) -> Mapping[str, GateResult]:
        """One result for each top and each gate that has any, for all that show them.

        A shared gate may be only bounded under one top, or be averaged over other flights there.
        """
        results: dict[str, GateResult] = {}
        for top in self.tops.values():
            for name, result in top.gates.items():
                if name not in results or result.probability.exact is not None:
                    results[name] = result
        return results | dict(self.tops)

    @cached_property
    def frequencies(self) -> frozenset[str]:
        """The initiators and the gates above them."""
        return self._above(lambda event: event.frequency is not None)

    def is_unquantified(self, name: str, probability: float | None) -> bool:
        """Whether this is a 0 that may come from leaving the development errors out."""
        return probability == 0 and name in self._erring

    @cached_property
    def _erring(self) -> frozenset[str]:
        return self._above(lambda event: event.is_development_error)

    def _above(self, is_source: Callable[[Event], bool]) -> frozenset[str]:
        tree = self.solver.tree
        found = {name for name, event in tree.events.items() if is_source(event)}
        for name in tree.under(*self.tops) if found else ():
            if not found.isdisjoint(tree.inputs.get(name, ())):
                found.add(name)
        if found:
            dynamic = filter(self.solver.is_dynamic, self.tops)
            found.update([top for top in dynamic if not found.isdisjoint(self.solver.below(top))])
        return frozenset(found)


@collector_paused()
def analyze(
    project: Project,
    options: Options,
    tops: Sequence[str] | None = None,
    like: Solver | None = None,
) -> Analysis:
    """Solve these gates or events of a valid project, or else all its tops.

    Where only numbers differ from the tree of ``like``, its diagrams are used again.
    """
    tree = fault_tree(project, [])
    names = top_names(project, tree) if tops is None else tops
    unknown = (
        tree.undefined(NOWHERE, Text("the analysis"), name) for name in names if name not in tree
    )
    raise_errors([*check_records(options), *unknown])
    solver = Solver(tree, project.flight, options.limits, like)
    results = FrozenMap({name: solver.analyze(name, options) for name in names})
    return Analysis(project, results, solver)


def warnings_of(result: Analysis) -> list[Problem]:
    warnings = (warning for top in result.tops.values() for warning in top.warnings)
    return [
        Problem(NOWHERE, Message("figure-warning", "{value}", value=w), "warning") for w in warnings
    ]
