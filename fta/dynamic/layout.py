"""What the states of a network consist of, and what can be known of it before any is visited."""

from collections import defaultdict
from functools import cached_property
from itertools import count
from typing import NamedTuple

from fta.dynamic.network import Kind, Network, Restriction
from fta.foundation.graphs import overlapping, reached


class Conflict(NamedTuple):
    """Things that can fall due at one instant, and whose order can then matter."""

    members: list[int]
    one_by_one: bool = True
    together: bool = False


class Layout:
    """The columns of a state. Node i has failed in column i, and is *live* in column n + i.

    A live node can still fail, and that can still matter. One that is neither failed nor live
    will not fail in this flight, or else nothing looks at it any more.
    """

    def __init__(self, network: Network) -> None:
        self.network, self.nodes, self.n = network, network.nodes, len(network.nodes)
        nodes, column = self.nodes, count(2 * self.n)
        self.events, self.spares = network.of_kind(Kind.EVENT), network.of_kind(Kind.SPARE)
        self.firsts = network.of_kind(Kind.FIRST)
        self.drawn = [event for event in self.events if nodes[event].chance]
        self.triggers: dict[int, list[int]] = defaultdict(list)
        for trigger, event in network.dependencies:
            self.triggers[event].append(trigger)
        self.users: dict[int, list[int]] = defaultdict(list)
        for gate in self.spares:
            for spare in nodes[gate].inputs[1:]:
                self.users[spare].append(gate)
        self.using = {
            gate: [(spare, next(column)) for spare in nodes[gate].inputs[1:]]
            for gate in self.spares
        }
        self.free = {spare: next(column) for spare in self.users}
        """The spare works, and no gate has it."""
        below = {gate: network.under(*nodes[gate].inputs) for gate in self.spares}
        slow = {e for e in self.events if nodes[e].rate and nodes[e].dormancy < 1}
        slow = {event for event in slow if not nodes[event].awake}
        nested = [g for g in self.spares if not nodes[g].awake and slow & below[g]]
        self.awake = {sleeper: next(column) for sleeper in sorted([*slow, *nested])}
        self.wakers = {i: [gate for gate in self.spares if i in below[gate]] for i in self.awake}
        self.undrawn = next(column)
        """The flight has not begun, and its fixed probabilities are still to be drawn."""
        self.width = self.undrawn + 1

    @cached_property
    def restricting(self) -> dict[int, list[tuple[Restriction, list[int]]]]:
        """For each event, the restrictions that can hold it back, and the gates up to them."""
        found = defaultdict(list)
        for restriction in self.network.restrictions:
            held = self.network.under(*restriction.inputs[restriction.in_order :])
            gates = sorted(
                i for i in self.network.under(*restriction.inputs) if i not in self.events
            )
            for event in held.intersection(self.events):
                found[event].append((restriction, gates))
        return dict(found)

    @cached_property
    def renewed_whole(self) -> bool:
        """Whether everything is repaired at the same moments, so that no failure outlasts one."""
        failing = {node.interval for node in self.nodes if node.rate or node.chance}
        failing |= {self.nodes[event].interval for event in self.triggers}
        return len(failing) < 2

    @cached_property
    def lasting(self) -> set[int]:
        """The nodes whose state a repair of other events can leave behind."""
        if self.renewed_whole:
            return set()
        nodes = self.nodes
        latent = {event for event in self.events if nodes[event].interval}
        failed = reached(
            latent | {e for e in self.events if nodes[e].given}, self._next.__getitem__
        )
        return {
            *latent,
            *(gate for gate in self.firsts if failed.issuperset(nodes[gate].inputs)),
            *(gate for gate in self.spares if nodes[gate].inputs[0] in failed),
            *(coin for trigger, coin in self.network.coins if trigger in failed),
        }

    @cached_property
    def rivals(self) -> list[Conflict]:
        """The spare gates that share spares."""
        groups = overlapping(self.users.values())
        return [Conflict(sorted(group)) for group in groups if len(group) > 1]

    @cached_property
    def conflicts(self) -> list[Conflict]:
        """The dependent events that bear on one gate or restriction that minds their order."""
        nodes, network = self.nodes, self.network
        triggers = {trigger for trigger, _ in network.dependencies}
        minding = {*self.firsts, *self.restricting, *(g for c in self.rivals for g in c.members)}
        # A spare that is taken just before it fails has woken, which its triggers can show.
        minding |= {g for g in self.spares if triggers & network.under(*nodes[g].inputs[1:])}
        effects = {event: reached([event], self._next.__getitem__) for event in self.triggers}
        causes = ([e for e in effects if node in effects[e]] for node in minding)
        # A gate below these could, by failing, keep the top from it or change what follows.
        risky = network.under(
            *triggers,
            *self.spares,
            *(nodes[gate].inputs[1] for gate in self.firsts),
        )
        found = []
        for group in (group for group in overlapping(causes) if len(group) > 1):
            touched = set[int]().union(*(effects[event] for event in group))
            tie_is_worst = (
                network.monotone
                and triggers.isdisjoint(touched)
                and all(nodes[i].kind is Kind.FIRST and i not in risky for i in touched & minding)
            )
            together = group.isdisjoint(self.restricting)
            found.append(Conflict(sorted(group), not tie_is_worst, together))
        return found

    @cached_property
    def _next(self) -> list[list[int]]:
        """For each node, those that its failure bears on directly."""
        found: list[list[int]] = [[] for _ in self.nodes]
        for index, node in enumerate(self.nodes):
            for item in node.inputs:
                found[item].append(index)
        for trigger, event in self.network.dependencies:
            found[trigger].append(event)
        for gates in self.users.values():
            for gate in gates:
                found[gate] += gates
        for event, restrictions in self.restricting.items():
            for restriction, _ in restrictions:
                for item in restriction.inputs:
                    found[item].append(event)
        return found
