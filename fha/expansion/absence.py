"""Keeps a figure from being too low where logic counts on something being absent.

Monitors, competing modes and order factors are spelt out so that they are true too often. Under a
NOT that would make the top true too seldom. There each is replaced by ``NAME.sure``, which is true
only if the real thing is. A gate that is used both ways gets a second copy.

Invariant: every gate is true whenever its written logic is true in the state model.
"""

from collections.abc import Mapping

from fta.foundation.text import Text
from fta.model.conditioning import has_simultaneous_inputs
from fta.model.events import Event, EventKind
from fta.model.formula import Reference
from fta.model.substitution import Additions, Logic, any_of, substituted
from fta.model.tree import FaultTree, Gate


def with_sure_absences(
    tree: FaultTree, written: Mapping[str, Gate], sure: Mapping[str, Logic]
) -> FaultTree:
    """``sure`` has the lower bound of each name that is too high, and ``written`` is the user's."""
    negating = [name for name, gate in written.items() if gate.logic.has_negation()]
    factors = (o.order_factor != 1 for gate in written.values() for o in gate.logic.operations())
    if not negating or not (sure or any(factors)):
        return tree
    additions, changed = Additions(tree), dict[str, Gate | Event]()

    def leaf(name: str, plain: bool) -> Logic | None:
        if plain:
            return Reference(name)  # Its own gate is mended in its turn.
        if name in written and has_simultaneous_inputs(tree, written[name]):
            return _sure(tree[name], False, additions)
        if name in sure:
            return _sure(tree[name], sure[name], additions)
        return None if name in written else Reference(name)

    value_of = additions.variant(tree.under(*negating), "sure", leaf)
    for name in negating:
        gate = tree.gates.get(name)
        if gate and (logic := substituted(gate.logic, value_of)) is not gate.logic:
            changed[name] = additions.gate_with(gate, logic)
    return additions.reached_from(list(changed.values())) if changed else tree


def _sure(element: Gate | Event, logic: Logic, additions: Additions) -> Logic:
    """The bound, with a house event that carries its note to each top above."""
    note = Text(
        "Under NOT, {name} counts only where it is certain, so the figure may be above the truth.",
        name=element.name,
    )
    doubt = Event(
        name=f"{element.name}.{'doubtful' if logic else 'sure'}",
        label=element.label,
        kind=EventKind.HOUSE,
        state=False,
        notes=(note,),
        location=element.location,
    )
    return additions.named(element, "sure", any_of(logic, additions.add(doubt)))
