"""From a part of a top, and the laws of its events, to a network."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Set
from typing import assert_never

from fta.dynamic.logic import in_order
from fta.dynamic.network import Kind, Network, Node, Restriction
from fta.dynamic.parts import Part, Partition
from fta.model.events import Event
from fta.model.flight import Flight
from fta.model.formula import Operator
from fta.model.laws import WORKING, Latent, Law, Steady


def has_plain_law(event: Event, flight: Flight) -> bool:
    """Whether it has one rate for the whole flight, or a fixed probability, and is all itself."""
    if event.computed_law or event.weibull or event.part_of or event.phase_rates:
        return False
    if event.frequency is not None:
        return False
    if event.probability is not None or event.is_development_error:
        return True
    plain = Event(name=event.name, rate=event.rate_per_hour, check_interval=event.check_interval)
    return event.law(flight) == plain.law(flight)


def obstacles(partition: Partition, part: Part, flight: Flight) -> list[str]:
    """The events and gates that keep a part from having a state model."""
    logic, steps = partition.logic, partition.steps
    modes = {name for group in logic.tree.exclusive for name in group}
    found = {name for name in part.names & steps.keys() if not steps[name].operator.is_monotone}
    events = {name: logic.events[name] for name in part.names & logic.events.keys()}
    found |= {n for n, event in events.items() if n in modes or not has_plain_law(event, flight)}
    for restriction in logic.restrictions:
        if part.names.issuperset(restriction.inputs):
            gates = set(in_order(steps, restriction.inputs)) & steps.keys()
            found |= {name for name in gates if steps[name].operator.is_dynamic}
            held = in_order(steps, restriction.inputs[restriction.operator is Operator.SEQUENCE :])
            found |= {name for name in held if name in events and events[name].probability}
    return sorted({events[name].part_of or name if name in events else name for name in found})


class Builder:
    """``unordered`` are the inputs of a ``pand`` that need not wait for the one before."""

    def __init__(
        self,
        partition: Partition,
        part: Part,
        flight: Flight,
        laws: Mapping[str, Law],
        unordered: Set[str] = frozenset(),
    ) -> None:
        self._logic, self._steps, self._part = partition.logic, partition.steps, part
        self._flight, self._laws, self._unordered = flight, laws, unordered
        self._triggers = {e: own for e, own in partition.triggers.items() if e in part.names}
        self._restrictions = [r for r in self._logic.restrictions if r.inputs[0] in part.names]
        self._heads = [
            *part.outputs,
            *(trigger for own in self._triggers.values() for trigger in own),
            *(name for restriction in self._restrictions for name in restriction.inputs),
            *(
                name
                for name in self._steps
                if name in part.names and self._is(name, Operator.SPARE)
            ),
            *(name for pair in self._logic.coins for name in pair if name in part.names),
        ]
        self._uses = Counter(self._heads)
        self._uses.update(i for n in part.names & self._steps.keys() for i in self._steps[n].inputs)
        self._nodes: list[Node] = []
        self._numbers: dict[str, int] = {}

    def network(self, monotone: bool) -> Network:
        numbers = self._numbers
        order = in_order(self._steps, [*self._heads, *self._triggers])
        ors = (self._steps[name] for name in order if self._is(name, Operator.OR))
        merged = {item for step in ors for item in step.inputs if self._merges(item)}
        for name in order:
            if name not in merged:
                numbers[name] = self._add(
                    self._gate(name) if name in self._steps else self._event(name)
                )
        links = ((numbers[t], numbers[event]) for event, own in self._triggers.items() for t in own)
        return Network(
            tuple(self._nodes),
            tuple([numbers[name] for name in self._part.outputs]),
            tuple(sorted(set(links))),
            tuple(
                [(numbers[t], numbers[coin]) for t, coin in self._logic.coins if coin in numbers]
            ),
            tuple(
                Restriction(operator is Operator.SEQUENCE, tuple([numbers[n] for n in inputs]))
                for operator, inputs, _ in self._restrictions
            ),
            monotone,
        )

    def _is(self, name: str, operator: Operator) -> bool:
        return name in self._steps and self._steps[name].operator is operator

    def _merges(self, name: str) -> bool:
        """Whether an input of an OR is an event or an OR that nothing else can tell apart."""
        return self._uses[name] == 1 and (name not in self._steps or self._is(name, Operator.OR))

    def _add(self, node: Node) -> int:
        self._nodes.append(node)
        return len(self._nodes) - 1

    def _awake(self, name: str) -> bool:
        logic = self._logic
        return name in logic.awake or (name not in logic.steps and name not in logic.events)

    def _event(self, name: str) -> Node:
        event, hours = self._logic.events[name], self._flight.length
        law = self._laws.get(name) or event.law(self._flight) or WORKING
        if event.state or (isinstance(law, Steady) and law.start == 1):
            return Node(Kind.EVENT, given=True)
        interval = event.hours_between_checks(self._flight) or 0.0
        if isinstance(law, Latent):
            rate, interval = law.rate, law.check_interval
        else:
            assert isinstance(law, Steady), "has_plain_law admits no other"
            if event.probability is not None:
                return Node(Kind.EVENT, chance=law.end)
            rate = (event.rate_per_hour or 0.0) if name not in self._laws else _hazard(law) / hours
        waits = bool(rate) and not self._awake(name) and event.dormancy not in (None, 1)
        return Node(
            Kind.EVENT,
            awake=not waits,
            rate=float(rate),
            dormancy=float(event.dormancy or 0) if waits else 1.0,
            interval=float(interval) if rate or name in self._triggers else 0.0,
        )

    def _gate(self, name: str) -> Node:
        step, awake = self._steps[name], self._awake(name)
        if step.operator is Operator.OR:
            return Node(Kind.VOTE, tuple(self._alternatives(name)), 1, awake)
        inputs = tuple([self._numbers[item] for item in step.inputs])
        match step.operator:
            case Operator.SPARE:
                return Node(Kind.SPARE, inputs, awake=awake)
            case Operator.ORDERED_AND:
                pairs = zip(inputs, inputs[1:], step.inputs[1:], strict=False)
                firsts = [
                    a if n in self._unordered else self._first(a, b, awake) for a, b, n in pairs
                ]
                inputs = (*firsts, inputs[-1])
            case Operator.PRIORITY_OR:
                inputs = tuple([self._first(inputs[0], b, awake) for b in inputs[1:]]) or inputs
            case Operator.ATLEAST:
                return Node(Kind.VOTE, inputs, step.votes, awake)
            case Operator.AND | Operator.INHIBIT | Operator.PRIORITY_AND:
                pass
            case (
                Operator.NOT
                | Operator.XOR
                | Operator.DEPENDENCY
                | Operator.PROBABLE_DEPENDENCY
                | Operator.SEQUENCE
                | Operator.EXCLUSION
            ):
                raise AssertionError("an obstacle or a constraint is no node")
            case _:
                assert_never(step.operator)
        return Node(Kind.VOTE, inputs, len(inputs), awake)

    def _first(self, one: int, other: int, awake: bool) -> int:
        return self._add(Node(Kind.FIRST, (one, other), awake=awake))

    def _alternatives(self, gate: str) -> Iterator[int]:
        """The inputs of an OR. Its own events that differ only in their rates become one."""
        alike: dict[Node, list[tuple[str, Node]]] = defaultdict(list)
        pending = list(reversed(self._steps[gate].inputs))
        while pending:
            if not self._merges(name := pending.pop()):
                yield self._numbers[name]
            elif name in self._steps:
                pending += reversed(self._steps[name].inputs)
            else:
                node = self._event(name)
                alike[node._replace(rate=0.0, chance=float(node.chance > 0))].append((name, node))
        for kind, members in alike.items():
            chance = 0.0
            for _, node in members:
                chance += (1 - chance) * node.chance
            rate = math.fsum(node.rate for _, node in members)
            yield (number := self._add(kind._replace(rate=rate, chance=chance)))
            self._numbers |= {name: number for name, _ in members}


def _hazard(law: Steady) -> float:
    return -math.log1p(-law.end) if law.end < 0.5 else -math.log(law.survival or math.ulp(0.0))
