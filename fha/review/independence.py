"""The independence that the AND gates of a design claim (ARP4761, common mode analysis)."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from fha.model.attributes import Attribute
from fha.model.severity import Severity
from fha.review.safety_case import SafetyCase
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.model.formula import Formula, Operation, Operator


class IndependenceClaim(NamedTuple):
    """The requirement that the inputs of an AND or a vote do not fail for one reason.

    The figures allow for ``shared_events``, and make no allowance for ``shared_attributes``.
    """

    name: str
    gate: str
    inputs: tuple[str, ...]
    severity: Severity
    conditions: tuple[str, ...]
    shared_events: tuple[str, ...]
    shared_attributes: tuple[Attribute, ...]

    @property
    def requirement(self) -> Text:
        inputs = some_of(self.inputs, most=30)
        if self.shared_events:
            return Text(
                "{inputs} shall have no common cause other than the shared events.", inputs=inputs
            )
        return Text("{inputs} shall have no common cause.", inputs=inputs)


def independence_claims(case: SafetyCase) -> tuple[IndependenceClaim, ...]:
    """One for each AND and vote over failures under a hazardous or catastrophic condition."""
    served = defaultdict(list)
    for result, top in case.with_trees(Severity.HAZARDOUS):
        for name in case.below(top):
            served[name].append(result)
    reach = _Reach(case, served)
    claims = []
    for name, gate in case.solver.tree.gates.items():
        operations = filter(_needs_several, gate.logic.operations()) if name in served else ()
        branches = ([f for f in o.inputs if reach.of(f) & _Reach.FAULT] for o in operations)
        claimed = [inputs for inputs in branches if len(inputs) > 1]
        for number, inputs in enumerate(claimed, 1):
            shared = list(reach.shared_by(inputs))
            claims.append(
                IndependenceClaim(
                    name=f"{name}/{number}" if len(claimed) > 1 else name,
                    gate=name,
                    inputs=tuple(map(str, inputs)),
                    severity=Severity.worst(result.severity for result in served[name]),
                    conditions=tuple(result.id for result in served[name]),
                    shared_events=tuple(item for item in shared if isinstance(item, str)),
                    shared_attributes=tuple(item for item in shared if isinstance(item, Attribute)),
                )
            )
    return tuple(claims)


def _needs_several(operation: Operation) -> bool:
    return (operation.threshold or 1) > 1


class _Reach:
    """What lies under each gate, as the bits of an integer, which keeps a deep tree linear.

    Only attributes, and events that can be reached in two ways, get a bit.
    """

    FAULT = 1
    """Set where there is any failure or development error."""

    def __init__(self, case: SafetyCase, names_after_inputs: Iterable[str]) -> None:
        tree, names = case.solver.tree, list(names_after_inputs)
        gates = [tree.gates[name] for name in names if name in tree.gates]
        uses = Counter(getattr(part, "name", None) for gate in gates for part in gate.logic.walk())
        for gate in reversed(gates):
            if uses[gate.name] > 1:
                uses.update(tree.inputs[gate.name])
        events = [tree.events[name] for name in names if name in tree.events]
        faults = [event.name for event in events if event.is_failure or event.is_development_error]
        holders: list[tuple[str | Attribute, list[str]]] = [
            *((name, [name]) for name in faults if uses[name] > 1),
            *case.attributes.shared(names).items(),
        ]
        self._things = [thing for thing, _ in holders]
        self._bits = dict.fromkeys(faults, self.FAULT)
        for position, (_, members) in enumerate(holders, 1):
            for name in members:
                self._bits[name] = self._bits.get(name, 0) | 1 << position
        for gate in gates:
            self._bits[gate.name] = self.of(gate.logic)

    def of(self, formula: Formula) -> int:
        """An input under NOT is one that works, and so claims nothing."""
        if not isinstance(formula, Operation):
            return self._bits.get(formula.names()[0], 0)
        bits = 0
        if formula.operator is not Operator.NOT:
            for item in formula.inputs:
                bits |= self.of(item)
        return bits

    def shared_by(self, inputs: Iterable[Formula]) -> Iterator[str | Attribute]:
        """The events and attributes that are under more than one of these inputs."""
        seen = twice = 0
        for bits in map(self.of, inputs):
            twice |= seen & bits
            seen |= bits
        twice >>= 1
        while twice:
            lowest = twice & -twice
            yield self._things[lowest.bit_length() - 1]
            twice ^= lowest
