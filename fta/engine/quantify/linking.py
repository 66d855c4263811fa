"""Joins the diagrams of modules into one polynomial over the events.

A module is independent of the rest, so the slot of its root serves as the probability of its
variable in its parent.

Invariant: each module is included once, after the modules that it uses.
"""

from collections.abc import Mapping, Sequence

from fta.engine.diagrams.cache import Diagram
from fta.engine.preprocess.modules import Module
from fta.engine.quantify.polynomial import FIRST_EVENT, ONE, Assembly, Polynomial, family_at

Diagrams = Mapping[Module, Diagram]
"""Each module comes after those that it uses."""


def linked_function(
    diagrams: Diagrams,
    events: Sequence[str | Module],
    roots: Sequence[tuple[str | Module, int]],
    complements: Sequence[Module] = (),
) -> Polynomial:
    """The probability of each root, and then that of the ``complements`` being false, from BDDs.

    Where a module counts by being absent, its complement gets a diagram too: 1 - p would lose the
    digits of a module that is nearly certain.
    """
    negated: set[str | Module] = set(complements)
    for module, (_, order, monotone) in reversed(list(diagrams.items())):
        if module in negated:
            negated.update(module.sources)
        elif not all(monotone):
            negated.update(module.sources[n - 1] for i, n in enumerate(order) if not monotone[i])
    assembly, occurs = Assembly(len(events)), _slots(events)
    absent = {name: slot + 1 for name, slot in occurs.items()}
    slots: dict[str | Module, list[int]] = {}
    for module, (flat, order, _) in diagrams.items():
        sources = [module.sources[node - 1] for node in order]
        weights = [occurs[s] for s in sources], [absent[s] for s in sources]
        slots[module] = assembly.include(flat, *weights)
        occurs[module] = slots[module][0]
        if module in negated:
            absent[module] = assembly.include(flat, *weights, negated=True)[0]
        else:
            absent[module] = assembly.complement(occurs[module])
    found = [slots[source][root] if root else occurs[source] for source, root in roots]
    return assembly.polynomial([*found, *(absent[module] for module in complements)])


class FamilyAssembly:
    """Families of cut sets, from ZBDDs. ``slots`` has that of each event and module."""

    def __init__(self, diagrams: Diagrams, events: Sequence[str]) -> None:
        self._assembly, self.slots = Assembly(len(events)), _slots(events)
        for module, (flat, order, _) in diagrams.items():
            factors = [self.slots[module.sources[node - 1]] for node in order]
            self.slots[module] = self._assembly.include(flat, factors, [ONE] * len(factors))[0]

    def include(self, family: Polynomial, sources: Sequence[str | Module]) -> int:
        """Add a family whose events stand for these sources, and return its slot."""
        return self._assembly.substitute(family, [self.slots[source] for source in sources])

    def polynomial(self, sources: Sequence[str | Module]) -> Polynomial:
        return self._assembly.polynomial([self.slots[source] for source in sources])

    def family(self, slot: int) -> Polynomial:
        cells, first, _ = self._assembly.polynomial([])
        return family_at(cells, first, slot)


def _slots(events: Sequence[str | Module]) -> dict[str | Module, int]:
    return dict(zip(events, range(FIRST_EVENT, FIRST_EVENT + 2 * len(events), 2), strict=True))
