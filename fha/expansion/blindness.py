"""When a monitor is blind: the Boolean bounds on its loss that a monitored failure needs.

``ever``      is true if the monitor is lost at any moment of the flight.
``surely``    is true only if it was lost before the flight began.
``held``      is true if it was lost before the flight began. Only lanes need it.

Lanes are events that are, through their monitors, among their own monitors. "Missed while the
monitor is lost" then defines itself, so a lane's failure in this flight is told from an earlier
one. An earlier one is still there only if its monitor stayed lost through the last repairs:

    X.held = the latent part of X.uncovered | X.missed & held(M)

The true states satisfy this equation, so each round of it, started from "true", is still above
them. Where each lane's monitor is simply the next lane, the start is lower. If all are missed, the
first of them to fail had a failed monitor at that moment, so all failed in one common cause.
"""

from collections.abc import Container, Mapping

from fha.expansion.items import is_exclusive_mode
from fha.model.project import Project
from fta.foundation.text import Text
from fta.model.common_cause import is_computable
from fta.model.events import Event, EventKind
from fta.model.formula import Reference
from fta.model.laws import Earlier, Latent, LateShare, Steady
from fta.model.substitution import Additions, Logic, all_of, any_of, none_of
from fta.model.tree import FaultTree

OUTCOMES = ("detected", "undetected")
_MOST_ROUNDS = 8


def owners_of(monitored: Mapping[str, Event]) -> dict[str, str]:
    """For each name by which logic uses a monitored event, that event."""
    parts = {f"{name}.{outcome}": name for name in monitored for outcome in OUTCOMES}
    return parts | {name: name for name in monitored}


def lanes_of(tree: FaultTree, monitored: Mapping[str, Event]) -> dict[str, frozenset[str]]:
    """For each event that is among its own monitors, all the events of that knot."""
    owners = owners_of(monitored)
    below = {m: tree.under(m) for m in {event.monitor for event in monitored.values()} if m}
    links = [
        (name, owners[used])
        for name, event in monitored.items()
        for used in below.get(event.monitor, ())
        if used in owners
    ]
    if not links:
        return {}
    import networkx as nx

    graph = nx.DiGraph(links)
    knots = map(frozenset, nx.strongly_connected_components(graph))
    return {n: knot for knot in knots for n in knot if len(knot) > 1 or graph.has_edge(n, n)}


class Blindness:
    """Of a tree that has the parts of the ``monitored`` events, and not yet their gates."""

    def __init__(
        self,
        tree: FaultTree,
        monitored: Mapping[str, Event],
        parts: Container[str],
        project: Project,
    ) -> None:
        self.additions = Additions(tree)
        self.lanes = lanes_of(tree, monitored)
        self._tree, self._monitored, self._parts = tree, monitored, parts
        self._project, self._flight = project, project.flight
        self._owners = owners_of(monitored)
        self._late: dict[str, Reference] = {}
        self._surely: dict[str, Logic] = {}
        self._held: dict[frozenset[str], dict[str, Logic]] = {}

    def part(self, event: Event, part: str) -> Logic:
        name = f"{event.name}.{part}"
        return Reference(name) if name in self._parts else False

    def ever(self, event: Event) -> Logic:
        """A loss that rests on something being absent may pass, so it counts without that."""
        lanes, brief = self.lanes.get(event.name, ()), not self.part(event, "missed")

        def leaf(name: str, plain: bool) -> Logic | None:
            if plain:
                in_lane = self._owners.get(name) in lanes and name.endswith(".undetected")
                return Reference(self._owners[name]) if in_lane else None
            found = self._tree.events.get(name)
            if name in self._owners:
                return False
            if found is None or found.state is not None:
                return None
            return None if brief and found.probability is not None else False

        below = self._tree.under(event.monitor)
        return self.additions.variant(below, "ever", leaf)(event.monitor, True)

    def surely(self, event: Event) -> Logic:
        """A fixed probability is drawn before the flight. Of the rest, only latent events count."""
        if event.monitor not in self._surely:
            below = self._tree.under(event.monitor)
            value_of = self.additions.variant(below, "before", self._before)
            self._surely[event.monitor] = value_of(event.monitor, True)
        return self._surely[event.monitor]

    def _before(self, name: str, plain: bool) -> Logic | None:
        found = self._tree.events.get(name)
        written = self._project.events.get(name) or found
        if name in self._owners or (written and is_exclusive_mode(written, self._project.items)):
            return not plain
        if found is None or found.state is not None:
            gate = self._tree.gates.get(name)
            operations = gate.logic.operations() if gate else ()
            return (not plain) if any(o.operator.is_ordered for o in operations) else None
        if found.part_of in self._monitored or not is_computable(found, self._flight):
            return not plain
        if found.probability is not None or not plain:
            return None
        law = found.law(self._flight)
        if isinstance(law, Earlier) and any(isinstance(other, Steady) for other in law.outside):
            return None
        if not isinstance(law, Latent) or found.computed_law:
            return False
        if name not in self._late:
            self._late[name] = self.additions.add(self._lateness(found))
        return all_of(Reference(name), none_of(self._late[name]))

    def _lateness(self, event: Event) -> Event:
        hours = event.hours_between_checks(self._flight)
        assert hours is not None
        note = Text(
            "{name} is the chance that {event}, if it is failed, failed in this flight. Until "
            "then it still detected.",
            name=f"{event.name}.late",
            event=event.name,
        )
        return Event(
            name=f"{event.name}.late",
            kind=EventKind.CONDITION,
            computed_law=LateShare(hours, self._flight.length),
            order_of=(event.name,),
            notes=(note,),
            location=event.location,
        )

    def held(self, event: Event) -> Logic:
        """For a lane."""
        knot = self.lanes[event.name]
        if knot not in self._held:
            self._held[knot] = self._rounds([self._monitored[name] for name in sorted(knot)])
        return self._held[knot][event.name]

    def _rounds(self, lanes: list[Event]) -> dict[str, Logic]:
        names = [lane.name for lane in lanes]
        blind: dict[str, Logic] = dict.fromkeys(names, True)
        rounds = min(max(1, len(lanes) - 1), _MOST_ROUNDS)
        if rounds == len(lanes) - 1 and all(lane.monitor in blind for lane in lanes):
            causes = (set(self._tree.inputs.get(f"{name}.missed", ())) for name in names)
            shared = any_of(*map(Reference, sorted(set.intersection(*causes))))
            blind = dict.fromkeys(names, shared)
        below = self._tree.under(*(lane.monitor for lane in lanes))
        uncovered = self._tree.under(*(f"{n}.uncovered" for n in names))
        lasting = self.additions.variant(uncovered, "held", self._lasting)
        held: dict[str, Logic] = {}

        def leaf(name: str, plain: bool) -> Logic | None:
            owner = self._owners.get(name)
            if owner is None or not plain:
                return self._lasting(name, plain)
            if name == f"{owner}.detected":
                return False
            return held.get(owner, Reference(f"{owner}.undetected"))

        for _ in range(rounds):
            for lane in lanes:
                own = self.part(lane, "uncovered") and lasting(f"{lane.name}.uncovered", True)
                logic = any_of(own, all_of(self.part(lane, "missed"), blind[lane.name]))
                held[lane.name] = self.additions.named(lane, "held", logic)
            value_of = self.additions.variant(below, "held", leaf)
            blind = {lane.name: value_of(lane.monitor, True) for lane in lanes}
        return blind

    def _lasting(self, name: str, plain: bool) -> Logic | None:
        """An evident failure is repaired before the flight."""
        found = self._tree.events.get(name)
        if name in self._owners:
            return False
        if found is None or found.state is not None:
            return None
        if not plain:
            return False
        law = found.law(self._flight) if is_computable(found, self._flight) else None
        return False if isinstance(law, Steady) and found.arises_over_time else None
