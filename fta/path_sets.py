"""Minimal path sets, which are the minimal cut sets of the dual tree."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import islice
from typing import assert_never

from fta.foundation.records import FrozenMap
from fta.foundation.text import Text
from fta.model.assumptions import house_note
from fta.model.dynamic import refuse_dynamic
from fta.model.events import Event
from fta.model.flight import Flight
from fta.model.formula import Formula, Operation, Operator, negation
from fta.model.tree import FaultTree, Gate
from fta.results import USUAL_LIMITS, Limits
from fta.solver import Solver


@dataclass(frozen=True)
class PathSets:
    """The least sets of events which, if none of them occurs, keep a top from occurring."""

    name: str
    count: int
    by_order: Mapping[int, int]
    listed: tuple[tuple[str, ...], ...]
    """The smallest sets first."""
    complete: bool
    """False if the limits ran out, so that the counts cover only the sets that were found."""
    notes: tuple[Text, ...]


def path_sets(
    tree: FaultTree, top: str, listed: int = 10, limits: Limits = USUAL_LIMITS
) -> PathSets:
    """Count the minimal path sets of a gate, diagram or event, and list the first few."""
    refuse_dynamic(tree, top, Text("path sets"))
    below = [tree[name] for name in tree.under(top)]
    family = Solver(FaultTree().updated(map(_dual, below)), Flight(), limits).cut_sets(top)
    notes = [*_assumptions(tree, below)]
    if not family.complete:
        notes.append(Text("The time or memory ran out, so some path sets are missing."))
    first = sorted(islice(family, listed), key=lambda events: (len(events), events))
    return PathSets(
        top, family.count, FrozenMap(family.by_order), tuple(first), family.complete, tuple(notes)
    )


def _dual(element: Gate | Event) -> Gate | Event:
    """The element that stands for this one not occurring."""
    if isinstance(element, Gate):
        return replace(element, logic=element.logic.rewrite(_dual_operation))
    if element.state is not None:
        return replace(element, state=not element.state)
    return Event(name=element.name, location=element.location)


def _dual_operation(part: Formula) -> Formula:
    if not isinstance(part, Operation):
        return part
    match operator := part.operator.static:
        case Operator.NOT:
            return part
        case Operator.XOR:
            return negation(part)
        case Operator.ATLEAST:
            return replace(part, votes=len(part.inputs) - part.votes + 1)
        case Operator.OR:
            return Operation(Operator.AND, part.inputs)
        case Operator.AND | Operator.INHIBIT | Operator.PRIORITY_AND:
            return Operation(Operator.OR, part.inputs)
        case _:
            assert_never(operator)


def _assumptions(tree: FaultTree, below: list[Gate | Event]) -> Iterator[Text]:
    gates = [element for element in below if isinstance(element, Gate)]
    operators = {operation.operator for gate in gates for operation in gate.logic.operations()}
    if any(gate.logic.has_negation() for gate in gates):
        yield Text(
            "The tree uses NOT or XOR. A path set keeps the top from occurring when all other "
            "events occur, and may fail to when some do not."
        )
    if Operator.PRIORITY_AND in operators:
        yield Text("Path sets take a priority AND as a plain AND.")
    names = {element.name for element in below}
    if any(len(names.intersection(group)) > 1 for group in tree.exclusive):
        yield Text("Path sets take no credit for events that exclude each other.")
    for event in below:
        if isinstance(event, Event) and event.state is not None:
            yield house_note(event)
