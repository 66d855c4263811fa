"""From the gates of a fault tree to a circuit.

Each operator becomes votes and negations, and each house event a constant. Exclusive modes become
independent variables, each of which counts only if no earlier mode of its group is true.

Invariant: for every state of the events, each root has the value of its gate.
"""

from collections.abc import Sequence
from typing import assert_never

from fta.engine.preprocess.circuit import FALSE, TRUE, Circuit, CircuitBuilder
from fta.model.formula import Formula, Operation, Operator, Reference
from fta.model.tree import FaultTree


def translated(
    tree: FaultTree,
    inputs: Sequence[str],
    gates: Sequence[str],
    roots: Sequence[str],
    exclusive: Sequence[Sequence[str]] = (),
) -> Circuit:
    """The logic of ``roots``, with house events folded in. Each gate comes after those it uses.

    In each ``exclusive`` group, an input means "this event, given none before it".
    """
    builder = CircuitBuilder(len(inputs))
    literals = {name: 2 * node for node, name in enumerate(inputs, 1)}
    for group in exclusive:
        earlier = FALSE
        for name in group:
            own = literals[name]
            literals[name] = builder.all_of([own, earlier ^ 1])
            earlier = builder.any_of([own, earlier])

    def named(name: str) -> int:
        if name in literals:
            return literals[name]
        return TRUE if tree.events[name].state else FALSE

    def literal_of(formula: Formula) -> int:
        if isinstance(formula, Reference):
            return named(formula.name)
        assert isinstance(formula, Operation)
        return _gate(builder, formula, [literal_of(item) for item in formula.inputs])

    for name in gates:
        literals[name] = literal_of(tree.gates[name].logic)
    return builder.circuit([named(root) for root in roots])


def _gate(builder: CircuitBuilder, operation: Operation, inputs: list[int]) -> int:
    match operator := operation.operator.static:
        case Operator.OR:
            return builder.any_of(inputs)
        case Operator.NOT:
            return inputs[0] ^ 1
        case Operator.ATLEAST:
            return builder.at_least(operation.votes, inputs)
        case Operator.XOR:
            one, other = inputs
            return builder.any_of(
                [builder.all_of([one, other ^ 1]), builder.all_of([one ^ 1, other])]
            )
        case Operator.AND | Operator.INHIBIT | Operator.PRIORITY_AND:
            return builder.all_of(inputs)
        case _:
            assert_never(operator)
