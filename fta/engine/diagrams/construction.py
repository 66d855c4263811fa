"""Builds the BDD of a circuit under one variable order, in steps that can be stopped and resumed.

The circuit becomes a list of instructions, gate by gate from the inputs up. A vote is built by
counting: "at least k of the first i inputs" for each useful k.

Invariant: ``cells`` holds every function that is still needed, so all other nodes are garbage.
"""

from array import array
from collections.abc import Callable, Iterator

from fta.engine.diagrams.bdd import AND, OR, Bdd
from fta.engine.diagrams.flat import FlatDiagram, integers
from fta.engine.diagrams.variable_orders import Order
from fta.engine.effort import OutOfStepsError, OutOfTimeError, OverLimitError
from fta.engine.preprocess.circuit import PLAIN, Circuit

_FEWEST_TO_COLLECT = 1 << 22

NOT, INPUT = 2, 3

Instruction = tuple[int, int, int, int]
"""An operation, the cell for its result, and the cells of its operands (for INPUT, a level)."""


class Construction:
    """Runs instructions on ``cells``, which hold every function that is still needed.

    Cell x is for literal x of the logic, and those after them are for the gate in hand. Of the
    two literals of a node, the one that is false at rest is built, and the other only on demand.
    So coherent logic never needs a NOT. If the operations give their results ``from_below``, a NOT
    would turn that round, so each literal that counts is built from the inputs up.
    """

    def __init__(
        self,
        circuit: Circuit,
        order: Order,
        bdd: Bdd,
        from_below: bool = False,
        before_gate: Callable[[int], None] | None = None,
    ) -> None:
        self.circuit, self.order = circuit, order
        self.bdd = bdd
        self.done = 0
        """The instructions that have been carried out, which is the same count in every order."""
        self.steps_when_done = 0
        most_votes = max(
            (len(literals) for votes, literals in circuit.nodes if votes > 1), default=0
        )
        self.cells = integers(2 * len(circuit.nodes) + most_votes + 2)
        self._collect_at = _FEWEST_TO_COLLECT
        self._collected_after = -1
        self._program = _instructions(circuit, order, bdd, self.cells, from_below, before_gate)
        self._next = next(self._program, None)

    def advance(self, steps: int) -> bool:
        """Go on for up to this many steps in all. True once the diagram is finished."""
        self.bdd.allow(steps)
        while self._next is not None:
            try:
                self._carry_out(*self._next)
            except OutOfStepsError:
                return False
            except OutOfTimeError:
                raise
            except OverLimitError:
                if self._collected_after == self.done:
                    raise
                self._collect()
                if self.bdd.size > 0.8 * self.bdd.most_nodes:
                    raise
                continue
            self.done += 1
            self.steps_when_done = self.bdd.steps
            self._next = next(self._program, None)
            if self.bdd.size > self._collect_at and self._next:
                self._collect()
        return True

    def diagram(self) -> FlatDiagram:
        return self.bdd.flatten([self.cells[root] for root in self.circuit.roots])

    def _carry_out(self, operation: int, target: int, first: int, second: int) -> None:
        cells = self.cells
        if operation <= OR:
            cells[target] = self.bdd.apply(operation, cells[first], cells[second])
        elif operation == NOT:
            cells[target] = self.bdd.negate(cells[first])
        else:
            cells[target] = self.bdd.node(first, 1, 0)

    def _collect(self) -> None:
        self.bdd.collect_garbage(self.cells)
        self._collect_at = max(_FEWEST_TO_COLLECT, 3 * self.bdd.size)
        self._collected_after = self.done


def _instructions(
    circuit: Circuit,
    order: Order,
    bdd: Bdd,
    cells: "array[int]",
    from_below: bool,
    before_gate: Callable[[int], None] | None,
) -> Iterator[Instruction]:
    """The instructions that build the roots.

    This is no method of ``Construction``: a generator that referred to its owner would make a
    cycle, and a losing order would keep its nodes until the garbage collector ran.
    """
    rest, uses = circuit.at_rest(), circuit.uses()
    signs = circuit.signs() if from_below else [PLAIN << value for value in rest]
    built = {2 * node for node in range(circuit.inputs + 1)}

    def on_demand(literals: list[int]) -> Iterator[Instruction]:
        for literal in literals:
            if literal not in built:
                built.add(literal)
                yield NOT, literal, literal ^ 1, 0

    for level, node in enumerate(order):
        yield INPUT, 2 * node, level, 0
    for node in circuit.gates:
        if before_gate:
            before_gate(node)
        votes, written = circuit.nodes[node]
        for negated in (side for side in (0, 1) if signs[node] & PLAIN << side):
            literals = [literal ^ negated for literal in written]
            yield from on_demand(literals)
            # From the bottom of the order up, a step mostly adds nodes above the last result.
            literals.sort(key=lambda literal: bdd.top_variable(cells[literal]), reverse=True)
            needed = len(literals) - votes + 1 if negated else votes
            yield from _vote(cells, 2 * len(circuit.nodes), 2 * node + negated, needed, literals)
            built.add(2 * node + negated)
        for literal in written:
            uses[literal >> 1] -= 1
            if not uses[literal >> 1]:
                cells[literal] = cells[literal ^ 1] = 0
    yield from on_demand(list(circuit.roots))


def _vote(
    cells: "array[int]", tally: int, target: int, votes: int, operands: list[int]
) -> Iterator[Instruction]:
    """Cell ``tally`` + k holds that at least k of the operands so far are true."""
    if votes in (1, len(operands)):
        cells[target] = cells[operands[0]]
        for operand in operands[1:]:
            yield OR if votes == 1 else AND, target, target, operand
        return
    cells[tally] = 1
    for seen, operand in enumerate(operands, 1):
        still_useful = max(1, votes - (len(operands) - seen))
        for count in range(min(seen, votes), still_useful - 1, -1):
            yield AND, target, operand, tally + count - 1
            yield OR, tally + count, tally + count, target
    cells[target] = cells[tally + votes]
    cells[tally : tally + votes + 1] = integers(votes + 1)
