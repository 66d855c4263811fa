"""The figures of a batch of samples, which are the same in whichever process they are made."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from fha.editing.intervals import with_intervals
from fha.expansion.tree import fault_tree
from fha.model.project import Project
from fha.uncertainty.sources import Source, Use
from fta.foundation import progress
from fta.foundation.problems import Problem, raise_errors
from fta.foundation.records import FrozenMap
from fta.foundation.text import Text
from fta.model.events import DATA_KEYS, Event
from fta.model.parameters import bind_parameters
from fta.results import Limits
from fta.solver import Solver
from fta.uncertainty.sampling import Drawn, sampled, with_number
from fta.uncertainty.variates import draws

if TYPE_CHECKING:
    from fta.model.laws import Series


class Batch(NamedTuple):
    number: int
    size: int


class Figures(NamedTuple):
    per_flight: dict[str, "Series"]
    per_flight_hour: dict[str, "Series"]
    clipped: set[str]
    """The sources that had draws outside their range."""


class Job(NamedTuple):
    project: Project
    tops: Sequence[str]
    sources: Sequence[Source]
    seed: int
    limits: Limits

    def run(self, batch: Batch, solver: Solver | None = None) -> Figures:
        project = self.project
        solver = solver or Solver(fault_tree(project, []), project.flight, self.limits)
        values, clipped = [], set()
        for source in self.sources:
            name = f"{'parameter' if source.is_parameter else 'event'} {source.name}"
            drawn = draws(source.spread, source.mean, name, self.seed, *batch)
            values.append(drawn.clip(*source.limits))
            if (values[-1] != drawn).any():
                clipped.add(source.name)
        if not self._are_plain(solver):
            return Figures(*self._rebuilding(solver, values, batch.size), clipped)
        data = {
            use.record.name: Drawn(use.key, own)
            for source, own in zip(self.sources, values, strict=True)
            for use in source.uses
            if isinstance(use.record, Event)
        }
        found = {top: sampled(solver, top, data, batch.size) for top in self.tops}
        return Figures(
            found, {top: own / solver.flight.length for top, own in found.items()}, clipped
        )

    def _are_plain(self, solver: Solver) -> bool:
        """Whether each draw only sets the number of events from which nothing else is derived."""
        events, calculated = solver.tree.events, self.project.events.values()

        def is_plain(use: Use) -> bool:
            if not isinstance(use.record, Event) or use.key not in DATA_KEYS:
                return False
            event = events.get(use.record.name)
            return bool(
                event
                and not event.computed_law
                and getattr(event, use.key) == getattr(use.record, use.key)
            )

        if any(event.data_from for event in calculated):
            return False  # A calculation may read any event.
        return all(is_plain(use) for source in self.sources for use in source.uses)

    def _rebuilding(
        self, solver: Solver, values: Sequence["Series"], size: int
    ) -> tuple[dict[str, "Series"], dict[str, "Series"]]:
        """The slow way, which suits everything: each sample is spelt out as a project."""
        import numpy as np

        found, hours = np.empty((len(self.tops), size)), np.empty(size)
        for sample in range(size):
            progress.report(Text("sample {sample:,} of {size:,}", sample=sample + 1, size=size))
            problems: list[Problem] = []
            variant = self._variant([float(own[sample]) for own in values])
            tree = fault_tree(variant, problems)
            raise_errors(problems)
            own, hours[sample] = (
                Solver(tree, variant.flight, self.limits, solver),
                variant.flight.length,
            )
            found[:, sample] = [own.averages(top, [{}])[0] for top in self.tops]
        return _by_top(self.tops, found * hours), _by_top(self.tops, found)

    def _variant(self, values: Sequence[float]) -> Project:
        project = self.project
        events, parameters = dict(project.events), dict(project.parameters)
        for source, value in zip(self.sources, values, strict=True):
            if source.is_parameter:
                parameters[source.name] = replace(parameters[source.name], value=value)
                continue
            for record, key, _ in source.uses:
                assert isinstance(record, Event)
                events[record.name] = with_number(record, key, value)
        variant = replace(project, events=FrozenMap(events), parameters=FrozenMap(parameters))
        if any(source.is_parameter for source in self.sources):
            return with_intervals(bind_parameters(variant, parameters, []), [])
        return variant


def _by_top(tops: Sequence[str], rows: "Series") -> dict[str, "Series"]:
    return dict(zip(tops, rows, strict=True))
