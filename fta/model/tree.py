"""The Boolean model: events, and gates over them."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Set
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from typing import assert_never

from fta.foundation.graphs import depth_first, reached
from fta.foundation.problems import Location, Message, Problem
from fta.foundation.records import EMPTY, FrozenMap, Prose, Record
from fta.foundation.spelling import did_you_mean
from fta.foundation.text import Text
from fta.model.events import Event
from fta.model.formula import Formula, Operation, Operator


@dataclass(frozen=True, kw_only=True)
class Gate(Record):
    """A named Boolean expression."""

    NOUN = Text("gate")
    SHORT_FORM = "logic"

    name: str
    label: Prose = ""
    logic: Formula
    extra: Mapping[str, str] = EMPTY

    def check(self) -> Iterator[Problem]:
        for operation in self.logic.operations():
            if fault := _fault_of(operation):
                yield Problem(self.at("logic"), fault.under(self.title))
            elif operation.votes and len(set(operation.inputs)) < len(operation.inputs):
                message = Message(
                    "assumed",
                    "{title}: a vote has the same input twice, and counts it twice.",
                    title=self.title,
                )
                yield Problem(self.at("logic"), message, "warning")


def _fault_of(operation: Operation) -> Message | None:
    count, operator = len(operation.inputs), operation.operator
    if count == 0:
        return Message(
            "bad-logic", "{operator} has no inputs. Give it at least one.", operator=operator
        )
    match operator:
        case Operator.ATLEAST if (
            named := operation.named_votes
        ) is not None and not operation.votes:
            if math.isnan(named):
                return None  # That it is no parameter has its own error.
            return Message(
                "bad-logic",
                "the count of the vote, {parameter}, is {value:g}. Give it a whole number from 1 "
                "to {count}.",
                parameter=named.parameter,
                value=float(named),
                count=count,
            )
        case Operator.ATLEAST if not 1 <= operation.votes <= count:
            return Message(
                "bad-logic",
                "a vote of at least {votes} out of {count} is impossible. Give a number from 1 to "
                "{count}.",
                votes=operation.votes,
                count=count,
            )
        case Operator.XOR if count != 2:
            return Message(
                "bad-logic",
                "xor takes two inputs, not {count}. For an odd number of failures, nest it; for "
                "exactly one, write atleast(1, ...) & ~atleast(2, ...).",
                count=count,
            )
        case Operator.INHIBIT if count != 2:
            return Message(
                "bad-logic",
                "inhibit takes an input and its condition, not {count} inputs.",
                count=count,
            )
        case Operator.NOT if count != 1:
            return Message("bad-logic", "not takes one input, not {count}.", count=count)
        case Operator.PROBABLE_DEPENDENCY if count > 1 and not math.isnan(operation.order_factor):
            if 0 <= operation.order_factor <= 1:
                return None
            return Message(
                "out-of-range",
                "the probability of pdep is {chance:g}, but must be from 0 to 1.",
                chance=operation.order_factor,
            )
        case Operator.DEPENDENCY | Operator.PROBABLE_DEPENDENCY if count == 1:
            return Message(
                "bad-logic",
                "{operator} takes a trigger, and then at least one event that it fails.",
                operator=operator,
            )
        case Operator.SPARE | Operator.SEQUENCE | Operator.EXCLUSION if (
            len(set(operation.inputs)) < count
        ):
            return Message(
                "bad-logic", "{operator} has the same input twice. Keep one.", operator=operator
            )
        case (
            Operator.OR
            | Operator.NOT
            | Operator.XOR
            | Operator.ATLEAST
            | Operator.AND
            | Operator.INHIBIT
            | Operator.PRIORITY_AND
            | Operator.ORDERED_AND
            | Operator.PRIORITY_OR
            | Operator.SPARE
            | Operator.DEPENDENCY
            | Operator.PROBABLE_DEPENDENCY
            | Operator.SEQUENCE
            | Operator.EXCLUSION
        ):
            pass
        case _:
            assert_never(operator)
    if not 0 < operation.order_factor <= 1 and not math.isnan(operation.order_factor):
        return Message(
            "out-of-range",
            "the order factor is {order_factor:g}, but must be above 0 and at most 1.",
            order_factor=operation.order_factor,
        )
    return None


@dataclass(frozen=True)
class FaultTree:
    """Events and gates in one namespace. Any gate or event can be analysed as a top.

    Events are independent, except that at most one of each ``exclusive`` group occurs.
    """

    events: Mapping[str, Event] = EMPTY
    gates: Mapping[str, Gate] = EMPTY
    exclusive: tuple[tuple[str, ...], ...] = ()

    def __contains__(self, name: str) -> bool:
        return name in self.gates or name in self.events

    def __getitem__(self, name: str) -> Gate | Event:
        return self.gates.get(name) or self.events[name]

    @cached_property
    def inputs(self) -> Mapping[str, tuple[str, ...]]:
        """The names that each gate uses."""
        return {name: gate.logic.names() for name, gate in self.gates.items()}

    @cached_property
    def used(self) -> frozenset[str]:
        """The names that some gate uses."""
        return frozenset(chain.from_iterable(self.inputs.values()))

    def above(self, names: Set[str]) -> set[str]:
        """These names, and every gate that has one of them under it."""
        first = [gate for gate, inputs in self.inputs.items() if not names.isdisjoint(inputs)]
        users = defaultdict(list)
        for gate, inputs in self.inputs.items() if first else ():
            for name in filter(self.gates.__contains__, inputs):
                users[name].append(gate)
        return reached(first, users.__getitem__).union(names)

    def under(self, *tops: str) -> list[str]:
        """The tops and all below them, depth first, each once and after its own inputs."""
        return depth_first(tops, self.inputs.get)

    def updated(self, elements: Iterable[Gate | Event]) -> "FaultTree":
        """A copy with these gates and events added, each in place of any namesake."""
        events, gates = dict(self.events), dict(self.gates)
        for element in elements:
            if isinstance(element, Gate):
                events.pop(element.name, None)
                gates[element.name] = element
            else:
                gates.pop(element.name, None)
                events[element.name] = element
        return replace(self, events=FrozenMap(events), gates=FrozenMap(gates))

    def free_name(self, wanted: str) -> str:
        """``wanted``, made longer if the tree already has that name."""
        while wanted in self:
            wanted += "'"
        return wanted

    def undefined(self, location: Location, user: Text | str, name: str) -> Problem:
        """The error for ``user``, such as ``gate LOSS``, which uses a name that is not here."""
        nearest = did_you_mean(name, chain(self.events, self.gates))
        remedy = nearest or Text("Add it to the events or the gates.")
        return Problem(
            location,
            Message(
                "undefined-name", "{user} uses {name}, which is not defined.", user=user, name=name
            )
            + remedy,
        )

    def check(self, unreadable: frozenset[str] = frozenset()) -> Iterator[Problem]:
        """Undefined names and cycles. ``unreadable`` names already have an error of their own."""
        unknown = self.used.difference(self.events, self.gates, unreadable)
        missing = [
            (self.gates[gate], name)
            for gate, names in self.inputs.items()
            for name in filter(unknown.__contains__, names)
        ]
        for gate, name in missing:
            yield self.undefined(gate.at("logic"), gate.title, name)
        for cycle in self._cycles():
            yield Problem(
                self.gates[cycle[0]].at("logic"),
                Message(
                    "cycle",
                    "gate {cycle} depends on itself through the cycle {other_cycle}. Remove one of "
                    "these links.",
                    cycle=cycle[0],
                    other_cycle=" -> ".join(cycle),
                ),
            )

    def _cycles(self) -> Iterator[list[str]]:
        """One cycle for each knot of gates that depend on each other."""
        is_gate = self.gates.__contains__
        used = {gate: list(filter(is_gate, names)) for gate, names in self.inputs.items()}
        position = {name: index for index, name in enumerate(depth_first(used, used.get))}
        if all(position[n] < position[gate] for gate, names in used.items() for n in names):
            return
        import networkx as nx

        graph = nx.DiGraph((gate, n) for gate, names in used.items() for n in names)
        for knot in nx.strongly_connected_components(graph):
            first = max(knot, key=position.__getitem__)
            if len(knot) > 1 or graph.has_edge(first, first):
                step = next(name for name in self.inputs[first] if name in knot)
                yield [first, *nx.shortest_path(graph, step, first)]
