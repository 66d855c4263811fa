"""The numbers that set the law of one event and nothing else, and so are quick to vary."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cached_property

from fha.design.evaluator import Evaluator
from fha.expansion.items import is_exclusive_mode
from fha.model.project import Project
from fta.foundation import progress
from fta.foundation.problems import has_errors
from fta.foundation.records import altered, check_records
from fta.model.events import Event
from fta.model.laws import Law, Steady
from fta.results import Options
from rams.event_data import supplier_names

_IMPORTANCE = Options(cut_sets=False, importance=True)
_MOST_ONE_BY_ONE = 24
"""One pass for all the events of a top costs about as much as this many figures."""

Change = tuple[str, Law]
"""An event, and the law in place of its own."""


class PlainNumbers:
    def __init__(self, project: Project, evaluator: Evaluator) -> None:
        self._project, self._evaluator = project, evaluator

    @cached_property
    def events(self) -> Mapping[str, Event]:
        """Those that are not split, and from whose data no other event's are derived."""
        project, tree = self._project, self._evaluator.solver.tree
        if supplier_names(project) or any(g.logic.is_dynamic() for g in project.gates.values()):
            return {}
        tied = {name for group in project.common_causes.values() for name in group.members}
        tied.update(tree.under(*(e.monitor for e in project.events.values() if e.monitor)))
        return {
            name: event
            for name, event in project.events.items()
            if name in tree.events and name not in tied and event.coverage is None
            if not (event.data_from or event.phase_rates or tree.events[name].computed_law)
            if event.frequency is None and not is_exclusive_mode(event, project.items)
            if event.law(project.flight)
        }

    def has(self, target: str) -> bool:
        """Whether it is a number of one of ``events``, and names nothing else."""
        name, project = target.rpartition(".")[0], self._project
        others = project.fmea, project.fmes, project.common_causes
        is_alone = target not in project.parameters and not any(name in each for each in others)
        return is_alone and name in self.events

    def own_law(self, name: str) -> Law:
        law = self.events[name].law(self._project.flight)
        assert law is not None
        return law

    def law(self, name: str, key: str, value: float) -> Law | None:
        """None if the event cannot have this value."""
        event, flight = altered(self.events[name], **{key: value}), self._project.flight
        faults = [*check_records(event), *event.check_against(flight)]
        return None if has_errors(faults) else event.law(flight)

    def averages(self, changes: Sequence[Change]) -> list[dict[str, float | None]]:
        """For each change, the average per flight hour of each top that has its event."""
        found: list[dict[str, float | None]] = [{} for _ in changes]
        places = defaultdict(list)
        for place, (name, _) in enumerate(changes):
            places[name].append(place)
        for top in dict.fromkeys(subject.top for subject in self._evaluator.subjects):
            own = [p for name in self._evaluator.solver.below(top) for p in places.get(name, ())]
            with progress.working_on(top):
                averages = self._of_top(top, [changes[place] for place in own])
            for place, average in zip(own, averages, strict=True):
                found[place][top] = average
        return found

    def _of_top(self, top: str, changes: Sequence[Change]) -> list[float | None]:
        """A top is linear in a chance that is the same in every flight, so one pass gives those."""
        solver, found = self._evaluator.solver, dict[int, float | None]()
        if len(changes) > _MOST_ONE_BY_ONE:
            result = solver.analyze(top, _IMPORTANCE)
            slopes = {entry.event: entry.birnbaum for entry in result.importance}
            average = result.per_flight_hour.average or 0.0
            for place, (name, new) in enumerate(changes):
                old = self.own_law(name)
                if name in slopes and isinstance(new, Steady) and isinstance(old, Steady):
                    figure = average + (new.end - old.end) * slopes[name]
                    if figure > average / 1000:  # Or else too many digits have cancelled.
                        found[place] = figure
        rest = [place for place in range(len(changes)) if place not in found]
        variants = [dict([changes[place]]) for place in rest]
        found.update(zip(rest, self._evaluator.averages(top, variants), strict=True))
        return [found[place] for place in range(len(changes))]
