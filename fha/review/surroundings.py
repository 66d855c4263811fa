"""All that a rule may read about one top, besides the gates and events under it.

A finding is used again after an edit only if both are as they were. A rule that comes to read
anything else must have it added here, or name it when it asks ``SafetyCase.kept``.
"""

from collections import defaultdict
from collections.abc import Mapping
from functools import cached_property

from fha.model.project import Project
from fta.model.events import Event
from fta.solver import Solver


class Surroundings:
    """The events as they are written, and the other parts and the monitor of each split one."""

    def __init__(
        self,
        project: Project,
        solver: Solver,
        written: Mapping[str, Event],
        members_alone: Mapping[str, str],
    ) -> None:
        self._project, self._solver = project, solver
        self._written, self._members_alone = written, members_alone
        self._families: dict[str, object] = {}

    def of(self, top: str) -> object:
        """A value that is equal in two projects only if a rule finds the same there."""
        below = self._solver.below(top)
        owners = sorted({self._owners[name] for name in self._owners.keys() & below})
        return list(map(self._written.get, below)), list(map(self._family, owners))

    @cached_property
    def _owners(self) -> dict[str, str]:
        """The written event behind each part and each outcome, also for its own name."""
        tree = self._solver.tree
        found = {name: event.part_of for name, event in tree.events.items() if event.part_of}
        for name in tree.gates.keys() - self._project.gates.keys():
            if (
                owner := name if name in self._written else name.rpartition(".")[0]
            ) in self._written:
                found[name] = owner
        events = self._project.events.items()
        return {name: name for name, event in events if event.coverage is not None} | found

    @cached_property
    def _parts(self) -> Mapping[str, list[str]]:
        found = defaultdict(list)
        for name, owner in self._owners.items():
            found[owner].append(name)
        return found

    def _family(self, owner: str) -> object:
        if owner not in self._families:
            tree, own = self._solver.tree, self._project.events.get(owner)
            parts = sorted(self._parts[owner])
            wholes = [self._members_alone.get(name, name) for name in parts]
            inputs = (n for name in (*parts, *wholes) for n in tree.inputs.get(name, ()))
            watching = self._solver.below(own.monitor) if own and own.monitor else []
            elements = [tree[n] for n in (*parts, *wholes, *inputs, *watching) if n in tree]
            written = [self._written.get(getattr(e, "part_of", "") or e.name) for e in elements]
            self._families[owner] = own, self._written.get(owner), elements, written
        return self._families[owner]
