"""Prime implicants: the least that must occur, and must not occur.

The primes of ite(x, F, G) are those of F & G, then x joined to the other primes of F, and ~x
joined to the other primes of G.

Invariant: each event has two variables, its occurrence and its absence, and no set has both.

Source: Coudert and Madre, "Implicit and incremental computation of primes and essential primes of
Boolean functions" (1992).
"""

from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

from fta.engine.deep_stack import with_deep_stack
from fta.engine.diagrams.bdd import AND, Bdd
from fta.engine.diagrams.cache import Diagram, Solved
from fta.engine.diagrams.flat import FlatDiagram
from fta.engine.diagrams.zbdd import Zbdd
from fta.engine.effort import Effort, OverLimitError
from fta.engine.preprocess.modules import Module
from fta.engine.quantify.polynomial import FIRST_EVENT, ONE, Assembly, family_at
from fta.engine.sets.cut_sets import CutSets
from fta.model.laws import Chances, Law, Steady, Varying

if TYPE_CHECKING:
    from fta.model.laws import Flights

ABSENT = "\0"
"""Before an event's name, this makes the name of its absence."""

_Literal = tuple[str | Module, int]
"""A source, and 1 for its absence."""


def prime_implicants(solved: Solved, events: tuple[str, ...], effort: Effort) -> CutSets:
    """Those of a module stand in for it, and those of its complement for its absence."""
    top: _Literal = solved.places[0][0], 0
    needed, families = {top}, {}
    for module, bdd in reversed(list(solved.diagrams.items())):
        literals = [(module.sources[node - 1], side) for node in bdd.order for side in (0, 1)]
        for side in (side for side in (0, 1) if (module, side) in needed):
            flat = with_deep_stack(len(literals), effort, partial(_primes, bdd, side, effort))
            families[module, side] = flat, literals
            needed.update(literals[variable] for variable in set(flat.variable[2:]))
    assembly = Assembly(2 * len(events))
    slots: dict[_Literal, int] = {
        (name, side): FIRST_EVENT + 4 * number + 2 * side
        for number, name in enumerate(events)
        for side in (0, 1)
    }
    for literal, (flat, literals) in reversed(families.items()):
        factors = [slots.get(own, 0) for own in literals]
        slots[literal] = assembly.include(flat, factors, [ONE] * len(factors))[0]
    cells, first, _ = assembly.polynomial([])
    names = tuple(mark + name for name in events for mark in ("", ABSENT))
    return CutSets(family_at(cells, first, slots[top]), names)


def _primes(diagram: Diagram, negated: int, effort: Effort) -> FlatDiagram:
    """A ZBDD in which variable 2v is that v occurs, and 2v + 1 that it is absent."""
    bdd, zbdd, flat = Bdd(effort), Zbdd(effort), diagram.flat
    bdd.most_nodes = zbdd.most_nodes = most = max(64, effort.most_nodes // 4)
    nodes = [negated, 1 - negated]
    for variable, high, low in zip(flat.variable[2:], flat.high[2:], flat.low[2:], strict=True):
        nodes.append(bdd.node(variable, nodes[high], nodes[low]))
    known = {0: 0, 1: 1}

    def primes(function: int) -> int:
        if function not in known:
            if len(known) > most:
                raise OverLimitError
            variable, high, low = bdd.parts(function)
            if diagram.monotone[variable]:
                either_way = primes(high if negated else low)
            else:
                either_way = primes(bdd.apply(AND, high, low))
            without = zbdd.node(
                2 * variable + 1, zbdd.difference(primes(low), either_way), either_way
            )
            known[function] = zbdd.node(
                2 * variable, zbdd.difference(primes(high), either_way), without
            )
        return known[function]

    return zbdd.flatten([primes(nodes[flat.roots[0]])])


def literal_laws(laws: dict[str, Law]) -> dict[str, Law]:
    """The laws of a family of prime implicants, from those of the events."""
    both: dict[str, Law] = {}
    for name, law in laws.items():
        both[name] = law
        both[ABSENT + name] = (
            _Absence(law) if isinstance(law, Varying) else Steady(law.survival, law.end)
        )
    return both


@dataclass(frozen=True)
class _Absence(Varying):
    law: Varying

    @property
    def intervals(self) -> tuple[float, ...]:
        return self.law.intervals

    def chances(self, flights: "Flights") -> Chances:
        start, end, survival = self.law.chances(flights)
        return Chances(1 - start, survival, end)
