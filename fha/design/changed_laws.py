"""The laws in which a variant differs from its project, so that only those are evaluated again."""

from dataclasses import replace

from fha.expansion.tree import fault_tree
from fha.model.project import Project
from fta.foundation.problems import Problem, raise_errors
from fta.foundation.records import FrozenMap
from fta.model.laws import Law
from fta.model.tree import FaultTree

_NOT_ONLY_LAWS = ("flight", "conditions", "basis", "use_allowance", "gates")


class Laws:
    def __init__(self, project: Project, whole: bool = False) -> None:
        """With ``whole``, the laws are those that bring each member of a group to its full data."""
        self._whole = whole
        self._project = project
        self._is_dynamic = any(gate.logic.is_dynamic() for gate in project.gates.values())
        self._all_groups = tuple(project.common_causes)
        self._trees = {self._all_groups: fault_tree(project, [])}

    def changed_in(self, variant: Project) -> dict[str, Law] | None:
        """The new laws by event, or None if the variant differs in more than those."""
        base = self._project
        # A law does not say all that a state model needs, such as a dormancy.
        if self._is_dynamic or any(
            getattr(variant, key) is not getattr(base, key) for key in _NOT_ONLY_LAWS
        ):
            return None
        # Spelling the groups out takes most of the time, so those that look untouched are left.
        touched = tuple(
            name
            for name, group in variant.common_causes.items()
            if group is not base.common_causes[name]
            or any(variant.events.get(m) is not base.events.get(m) for m in group.members)
        )
        laws = self._with_groups(variant, touched)
        # Had a member of such a group changed after all, it would be a gate of the whole tree.
        if laws and not laws.keys() <= self._trees[self._all_groups].events.keys():
            return self._with_groups(variant, self._all_groups)
        return laws

    def _with_groups(self, variant: Project, groups: tuple[str, ...]) -> dict[str, Law] | None:
        if groups not in self._trees:
            self._trees[groups] = _tree(self._project, groups)
        old, new = self._trees[groups], _tree(variant, groups)
        if (old.events.keys(), old.exclusive, old.gates) != (
            new.events.keys(),
            new.exclusive,
            new.gates,
        ):
            return None
        laws = {}
        for name, event in new.events.items():
            before = old.events[name]
            if event is not before and vars(event) != vars(before):
                law = (self._whole and event.whole_law) or event.law(variant.flight)
                if law is None or (event.kind, event.frequency) != (before.kind, before.frequency):
                    return None
                laws[name] = law
        return laws


def _tree(project: Project, groups: tuple[str, ...]) -> FaultTree:
    problems: list[Problem] = []
    chosen = FrozenMap({name: project.common_causes[name] for name in groups})
    tree = fault_tree(replace(project, common_causes=chosen), problems)
    raise_errors(problems)
    return tree
