"""Keeps the detected and the undetected outcome of one failure from meeting in an AND.

Their Boolean bounds overlap a little, but in truth one of the two is always false. So a gate that
brings them together becomes "itself without the one, or itself without the other", and is still
true whenever it should be.
"""

from collections.abc import Collection
from functools import partial

from fha.expansion.blindness import OUTCOMES
from fha.expansion.meetings import meetings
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
    marks = {f"{name}.{o}": frozenset([(name, o)]) for name in both for o in OUTCOMES}
    for name, meeting in meetings(tree, written, marks).items():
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
