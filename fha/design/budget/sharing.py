"""The first split of a probability between the inputs of each gate."""

import math
from collections.abc import Mapping, Sequence
from typing import assert_never

from fta.model.formula import Formula, Operation, Operator, Reference
from fta.model.tree import FaultTree

_LEAST_SHARE = 0.01
"""What the free inputs of an OR get where the fixed ones seem to take it all."""


class Sharing:
    """Splits probabilities per flight down a tree. What two parents share gets the stricter.

    ``fixed`` has the probability of every event that gets no budget.
    """

    def __init__(
        self, tree: FaultTree, fixed: Mapping[str, float], weights: Mapping[str, float]
    ) -> None:
        self._tree = tree
        self._known = dict(fixed)
        self._weights = weights
        self._shares: dict[str, float] = {}

    def split(self, objectives: Mapping[str, float]) -> Mapping[str, float]:
        """The share of each gate and event that has something free in it."""
        order = self._tree.under(*objectives)
        gates = [self._tree.gates[name] for name in order if name in self._tree.gates]
        for gate in gates:
            if (estimate := self._estimate(gate.logic)) is not None:
                self._known[gate.name] = estimate
        self._shares = dict(objectives)
        for gate in reversed(gates):
            if gate.name in self._shares and gate.name not in self._known:
                self._give(gate.logic, self._shares[gate.name])
        return self._shares

    def _estimate(self, formula: Formula) -> float | None:
        """Roughly the probability of a formula with nothing free in it; otherwise None."""
        if isinstance(formula, Reference):
            return self._known.get(formula.name)
        assert isinstance(formula, Operation)
        inputs = [self._estimate(item) for item in formula.inputs]
        known = [value for value in inputs if value is not None]
        if len(known) < len(inputs):
            return None
        match formula.operator:
            case Operator.NOT:
                return 1 - known[0]
            case Operator.OR | Operator.XOR:
                return min(1.0, sum(known))
            case Operator.ATLEAST | Operator.AND | Operator.INHIBIT | Operator.PRIORITY_AND:
                return math.prod(sorted(known, reverse=True)[: formula.threshold])
            case Operator.ORDERED_AND | Operator.SPARE | Operator.SEQUENCE:
                return math.prod(known)
            case Operator.PRIORITY_OR:
                return known[0]
            case Operator.DEPENDENCY | Operator.PROBABLE_DEPENDENCY | Operator.EXCLUSION:
                return 0.0
            case _:
                assert_never(formula.operator)

    def _give(self, formula: Formula, share: float) -> None:
        if isinstance(formula, Reference):
            self._shares[formula.name] = min(share, self._shares.get(formula.name, 1.0))
            return
        assert isinstance(formula, Operation)
        estimates = [(item, self._estimate(item)) for item in formula.inputs]
        free = [item for item, estimate in estimates if estimate is None]
        fixed = [estimate for _, estimate in estimates if estimate is not None]
        weights = [
            self._weights.get(i.name, 1.0) if isinstance(i, Reference) else 1.0 for i in free
        ]
        for item, part in zip(free, _parts(formula, share, fixed, weights), strict=False):
            self._give(item, min(1.0, part))


def _parts(
    operation: Operation, share: float, fixed: Sequence[float], weights: Sequence[float]
) -> list[float]:
    """The share of each free input, or no shares where the inputs need none."""
    left = max(share - sum(fixed), share * _LEAST_SHARE)
    alternatives = [left * weight / sum(weights) for weight in weights]
    match operation.operator:
        case Operator.NOT:
            return []  # A failure under NOT only makes the gate less likely.
        case Operator.DEPENDENCY | Operator.PROBABLE_DEPENDENCY | Operator.EXCLUSION:
            return []
        case Operator.OR | Operator.XOR | Operator.PRIORITY_OR:
            return alternatives
        case Operator.ATLEAST:
            if operation.votes == 1:
                return alternatives
            ways = math.log(math.comb(len(operation.inputs), operation.votes))
            each = share ** (1 / operation.votes) * math.exp(-ways / operation.votes)
        case (
            Operator.AND
            | Operator.INHIBIT
            | Operator.PRIORITY_AND
            | Operator.ORDERED_AND
            | Operator.SPARE
            | Operator.SEQUENCE
        ):
            others = math.prod(fixed)
            each = (share / others) ** (1 / len(weights)) if others else 1.0
        case _:
            assert_never(operation.operator)
    mean_weight = math.exp(sum(map(math.log, weights)) / len(weights))
    return [each * weight / mean_weight for weight in weights]
