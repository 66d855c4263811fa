"""Keeps the detected and the undetected outcome of one failure from meeting in an AND.

Their Boolean bounds overlap a little, but in truth one of the two is always false. So a gate that
brings them together becomes "itself without the one, or itself without the other", and is still
true whenever it should be.
"""

from collections import Counter
from collections.abc import Collection, Mapping
from functools import partial

from fha.expansion.blindness import OUTCOMES
from fta.model.formula import Formula
from fta.model.substitution import Additions, Logic, any_of, substituted
from fta.model.tree import FaultTree

_MOST_IN_A_GATE = 6
"""Each one doubles the gate. Past this many, the overlap stays, on the safe side."""


def with_outcomes_apart(
    tree: FaultTree, written: Collection[str], overlapping: Collection[str]
) -> FaultTree:
    """``written`` names the user's gates, and ``overlapping`` the monitored events."""
    used = {name for gate in written for name in tree.inputs.get(gate, ())}
    both = [name for name in overlapping if all(f"{name}.{o}" in used for o in OUTCOMES)]
    if not both:
        return tree
    below = {f"{name}.{o}": frozenset([(name, o)]) for name in both for o in OUTCOMES}
    for name in tree.under(*written):
        if name not in written or name not in tree.gates:
            continue
        below[name] = _outcomes(tree.gates[name].logic, below)
        meeting = _meeting(tree.gates[name].logic, below)
        for event in meeting if len(meeting) <= _MOST_IN_A_GATE else ():
            additions, gate, cases = Additions(tree), tree.gates[name], []
            for outcome in OUTCOMES:
                leaf = partial(_without, f"{event}.{outcome}")
                value_of = additions.variant(tree.under(name)[:-1], f"not-{outcome}", leaf)
                cases.append(substituted(gate.logic, value_of))
            tree = additions.reached_from([additions.gate_with(gate, any_of(*cases))])
    return tree


def _without(outcome: str, name: str, _: bool) -> Logic | None:
    return False if name == outcome else None


def _outcomes(
    formula: Formula, below: Mapping[str, frozenset[tuple[str, str]]]
) -> frozenset[tuple[str, str]]:
    return frozenset().union(*(below.get(name, ()) for name in formula.names()))


def _meeting(logic: Formula, below: Mapping[str, frozenset[tuple[str, str]]]) -> list[str]:
    """The events whose two outcomes come into one AND or vote by different inputs."""
    found = set()
    for operation in logic.operations():
        if (operation.threshold or 0) > 1:
            inputs = [_outcomes(item, below) for item in operation.inputs]
            ways = Counter(event for own in inputs for event in {event for event, _ in own})
            kinds = Counter(event for event, _ in frozenset().union(*inputs))
            found |= {event for event, count in kinds.items() if count > 1 and ways[event] > 1}
    return sorted(found)
