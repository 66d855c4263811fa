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
from fta.model.substitution import Additions, Logic, all_of, any_of, substituted
from fta.model.tree import FaultTree, Gate


def with_sure_absences(
    tree: FaultTree, written: Mapping[str, Gate], sure: Mapping[str, Logic]
) -> FaultTree:
    """``sure`` has the lower bound of each name that is too high, and ``written`` is the user's."""
    if not sure and all(
        o.order_factor == 1 for g in written.values() for o in g.logic.operations()
    ):
        return tree
    negating = [name for name, gate in written.items() if gate.logic.has_negation()]
    additions, changed, lower = Additions(tree), list[Gate](), dict[str, Logic]()

    def value_of(name: str, plain: bool) -> Logic:
        return Reference(name) if plain else lower.get(name, Reference(name))

    for name in tree.under(*negating):
        if name in sure:
            lower[name] = _sure(tree[name], sure[name], additions)
        elif name in written and (gate := tree.gates.get(name)):
            high, low = (substituted(gate.logic, value_of, plain) for plain in (True, False))
            if high is not gate.logic:
                changed.append(additions.gate_with(gate, high))
            if has_simultaneous_inputs(tree, gate):
                lower[name] = _sure(gate, False, additions)
            elif high is not gate.logic or low is not gate.logic:
                lower[name] = additions.named(gate, "sure", low)
    return additions.reached_from(changed) if changed else tree


def _sure(element: Gate | Event, logic: Logic, additions: Additions) -> Logic:
    """The bound. A false house event keeps the element itself, and a note, under each top."""
    note = Text(
        "Under NOT, {name} counts only where it is certain, so the figure may be above the truth.",
        name=element.name,
    )
    doubt = Event(
        name=f"{element.name}.credited",
        kind=EventKind.HOUSE,
        state=False,
        notes=(note,),
        location=element.location,
    )
    never = all_of(Reference(element.name), additions.add(doubt))
    return additions.named(element, "sure", any_of(logic, never))
