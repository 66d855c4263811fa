"""The cut sets above a cut-off, for a circuit whose whole family is out of reach.

A pruned BDD is right for every state of the events that weighs enough. Each subset of such a state
weighs enough too, so the BDD's minimal solutions of that weight are exactly the minimal cut sets
of that weight, also under NOT.

Rare failures are given more weight than they have, so that all single failures and then all pairs
come first. The rules need those, however improbable they are.

Invariant: every set is a true minimal cut set, and the family says down to where it is complete.
"""

import math
from array import array
from collections.abc import Collection, Mapping
from typing import NamedTuple

from fta.engine.diagrams.cache import Diagram, Solved, minimal_cut_sets
from fta.engine.diagrams.construction import Construction
from fta.engine.diagrams.flat import integers
from fta.engine.diagrams.pruned_bdd import PrunedBdd
from fta.engine.diagrams.refinement import Round, refined
from fta.engine.diagrams.variable_orders import Order
from fta.engine.effort import Effort, OutOfStepsError
from fta.engine.preprocess.modules import Module, merged, modules_under
from fta.engine.quantify.linking import FamilyAssembly
from fta.engine.quantify.polynomial import ZERO, Polynomial, extreme_products
from fta.engine.sets.cut_sets import CutSets

_SLACK = 1 + 1e-9
_STEPS_WITHOUT_CUT_OFF = 10_000_000
_LAST_EXPONENT = 300
_WITHOUT_DATA = 0.01


class _Found(NamedTuple):
    family: Polynomial
    """Over the sources of the hard module."""
    floor: float
    failures: int


def truncated_cut_sets(
    families: Solved,
    events: tuple[str, ...],
    chances: Mapping[str, float] | None,
    failures: Collection[str],
    cut_off: float | None,
    effort: Effort,
) -> CutSets:
    """Down to ``cut_off``, or else as far as a moderate effort goes. The family says how far.

    ``chances`` has each event's worst flight.
    """
    places = merged(families.places, lambda module: module not in families.diagrams)
    *below, hard = modules_under(places)
    assembly = FamilyAssembly({module: families.diagrams[module] for module in below}, events)
    sources = assembly.polynomial(hard.sources)
    own = chances or dict.fromkeys(events, _WITHOUT_DATA)
    # An initiator's frequency can lift a set over the cut-off, which no weight up to 1 can.
    lift = math.prod(chance for chance in own.values() if chance > 1)
    goal = cut_off / lift if cut_off and chances else None

    def trial(number: int, order: Order, steps: int) -> Round[_Found]:
        floor = 0.1 if number == 1 else max(100.0 ** (1 - number), min(goal or 0, 0.01))
        least = floor ** (1 / min(number, 2)) * _SLACK
        weights = [min(1, max(own[e], least)) if e in failures else 1 for e in events]
        _, most = extreme_products(sources, weights)
        heaviest = [most[slot] for slot in sources.roots]
        family, taken, pruned = _heavy_sets(hard, order, heaviest, floor, steps, effort)
        lightest = min(*weights, 1 / _SLACK)
        found = _Found(family, floor if pruned else 0, int(math.log(floor) / math.log(lightest)))
        enough = floor <= goal if goal else taken > _STEPS_WITHOUT_CUT_OFF
        finished = not pruned or (enough and number > 1) or 2 * number > _LAST_EXPONENT
        return Round(found, taken, 0 if finished else 1)

    found = refined(hard.circuit, effort, trial)
    if found is None:
        return CutSets(assembly.family(ZERO), events, complete=False)
    family = assembly.family(assembly.include(found.family, hard.sources))
    if not found.floor:
        return CutSets(family, events)
    reached = found.floor * lift if chances else None
    if goal and found.floor <= goal:
        reached = cut_off
    return CutSets(family, events, False, min(found.failures, len(events)), reached)


def _heavy_sets(
    hard: Module, order: Order, weights: list[float], floor: float, steps: int, effort: Effort
) -> tuple[Polynomial, int, bool]:
    """The sets over the module's sources, the steps taken, and whether any set may be missing."""
    occurs = array("d", [weights[node - 1] for node in order])
    bdd = PrunedBdd(effort, occurs, array("d", [1.0]) * len(order), floor / _SLACK**2, False)
    construction = Construction(hard.circuit, order, bdd, from_below=True)
    if not construction.advance(steps):
        raise OutOfStepsError
    function, taken, pruned = construction.diagram(), bdd.steps, bdd.pruned
    del construction, bdd
    zbdd = minimal_cut_sets(Diagram(function, order, integers(len(order))), effort)
    names = tuple(map(str, range(len(weights))))
    alone = Module(hard.circuit, names)
    assembly = FamilyAssembly({alone: zbdd}, names)
    family = CutSets(assembly.family(assembly.slots[alone]), names)
    if pruned:
        family = family.above(dict(zip(names, weights, strict=True)), floor / _SLACK, effort)
    return family.diagram, taken, pruned
