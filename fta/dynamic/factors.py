"""The exact order factor of a priority AND whose factor was typed, where that is cheap."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from fta.dynamic.building import has_plain_law
from fta.dynamic.figures import Figures, Setting
from fta.dynamic.logic import Logic
from fta.foundation.text import Text
from fta.model.dynamic import Ties, typed_orders
from fta.model.events import Event
from fta.model.flight import Flight
from fta.model.formula import Operation, Operator
from fta.model.tree import FaultTree, Gate

_MOST_EVENTS = 8
_SECONDS = 2.0
_ROUNDING = 1.01
"""People type 0.5 for what is 0.5001, and 0.33 for a third."""


class OrderFactor(NamedTuple):
    gate: str
    typed: float
    exact: float
    is_too_low: bool

    @property
    def text(self) -> Text:
        if self.is_too_low:
            return Text(
                "The order factor of {gate}, {typed}, is too low: the exact one is {exact}.",
                gate=self.gate,
                typed=self.typed,
                exact=self.exact,
            )
        return Text(
            "The exact order factor of {gate} is {exact}.", gate=self.gate, exact=self.exact
        )


def exact_factors(tree: FaultTree, gate: Gate, setting: Setting) -> Iterator[OrderFactor]:
    """The gate in its exact order, over the plain AND of its inputs."""
    for typed in typed_orders(gate.logic):
        below = [tree[name] for name in tree.under(*typed.names())]
        if not _is_cheap(tree, typed, below, setting.flight):
            continue
        name = tree.free_name(gate.name)
        trees = [
            FaultTree().updated([*below, Gate(name=name, logic=logic)])
            for logic in (
                Operation(Operator.ORDERED_AND, typed.inputs),
                replace(typed, order_factor=1.0),
                typed,
            )
        ]
        logic = Logic(Ties(trees[0]), trees[0], name)
        exact = Figures(logic, setting, _SECONDS).own.result.probability.exact
        plain, shown = (setting.engine(own).figures(name).probability.exact for own in trees[1:])
        if exact is not None and shown is not None and plain:
            factor = float(typed.order_factor)
            yield OrderFactor(gate.name, factor, exact / plain, exact > shown * _ROUNDING)


def _is_cheap(
    tree: FaultTree, typed: Operation, below: Sequence[Gate | Event], flight: Flight
) -> bool:
    """It also takes rates, since a fixed probability has no moment of failing."""
    events = [event for event in below if isinstance(event, Event) and event.state is None]
    formulas = [*typed.inputs, *(gate.logic for gate in below if isinstance(gate, Gate))]
    modes = {name for group in tree.exclusive for name in group}
    return (
        len(events) <= _MOST_EVENTS
        and not any(f.has_negation() or typed_orders(f) for f in formulas)
        and all(
            e.rate_per_hour and e.name not in modes and has_plain_law(e, flight) for e in events
        )
    )
