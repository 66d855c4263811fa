"""The static tree that a dynamic top cannot fail without. It gives cut sets, and an upper bound.

Give each event a clock that rings at its full rate, and call the event *rung* from then until its
repair. Dormancy, sequences and exclusions only make an event ignore a ring, so what has failed by
itself is rung. From the events up, whatever has failed is true in the envelope:

- ``pand`` needs all its inputs, and ``por`` its first. The plain AND is no bound for ``por``.
- A spare gate needs its first input, and each spare failed or held by another gate. A gate holds a
  spare only while its own first input is failed. So the plain AND is no bound for shared spares.
- A dependent event has rung, or its trigger has been failed since the event's last repair. The
  trigger's envelope is then still true, unless one of its events was repaired in between. Where
  that can happen, the event is *lingering*, and the envelope is no bound.
- NOT and XOR stand only above dynamic gates. Over anything that order affects, NOT is taken as
  true, and XOR as OR.
"""

from collections import defaultdict
from collections.abc import Collection
from functools import cached_property
from itertools import pairwise
from typing import assert_never

from fta.dynamic.logic import ALWAYS, NEVER, Logic, Step, Steps, in_order
from fta.model.events import Event, EventKind
from fta.model.flight import Flight, in_flights
from fta.model.formula import Operator
from fta.model.laws import Varying
from fta.model.tree import FaultTree


def stays_hidden(event: Event, flight: Flight) -> bool:
    return bool(event.hours_between_checks(flight)) or isinstance(event.computed_law, Varying)


class Envelope:
    """One that is ``for_cut_sets`` has what must have failed at some time, and so bounds no figure.

    There, an event in a sequence needs the one before it, and a made-up event says which gate
    holds a shared spare. The ``given`` events have failed already, and so wait for nothing.
    """

    def __init__(
        self, logic: Logic, for_cut_sets: bool = False, given: Collection[str] = ()
    ) -> None:
        self._logic = logic
        self._users: dict[str, list[str]] = defaultdict(list)
        for name, step in logic.of_kind(Operator.SPARE).items():
            for spare in dict.fromkeys(step.inputs):
                self._users[spare].append(name)
        self._causes: dict[str, list[str]] = dict(logic.triggers)
        self._steps: Steps = {}
        self._with_holders = for_cut_sets
        self.holders: dict[str, dict[str, str]] = defaultdict(dict)
        """For each shared spare, those events by gate. At most one of them is true."""
        affected = {*logic.triggers, *(logic.events.keys() | logic.steps.keys()) - logic.awake}
        affected.update(in_order(logic.steps, [n for r in logic.restrictions for n in r.inputs]))
        for name in in_order(logic.steps, list(logic.steps)):
            if name in logic.steps:
                step = logic.steps[name]
                if step.operator.is_dynamic or not affected.isdisjoint(step.inputs):
                    affected.add(name)
                self._steps[name] = self._static(name, step) if name in affected else step
        top = self._in_sequence(given).get(logic.top, logic.top) if for_cut_sets else logic.top
        self._steps, self._names = logic.widened(self._steps, self._causes)
        self.top = self._names.get(top, top)

    @cached_property
    def tree(self) -> FaultTree:
        names = (name for by_gate in self.holders.values() for name in by_gate.values())
        more = (Event(name=name, kind=EventKind.CONDITION, probability=1.0) for name in names)
        return self._logic.as_tree(self._steps, [self.top], more)

    def lingering(self, flight: Flight) -> list[str]:
        """The dependent events that can stay failed after a part of their trigger is repaired."""
        return self._left_behind(self._logic.triggers, flight)

    def _left_behind(self, earlier: dict[str, list[str]], flight: Flight) -> list[str]:
        logic, found = self._logic, []
        coins = {coin for _, coin in logic.coins}
        for name, before in earlier.items():
            if stays_hidden(event := logic.events[name], flight):
                below = in_order(self._steps, [self._names.get(n, n) for n in before])
                causes = [logic.events[n] for n in below if n in logic.events and n not in coins]
                if not all(e.state is not None or _outlasts(e, event, flight) for e in causes):
                    found.append(name)
        return found

    def outlasting(self, flight: Flight) -> list[str]:
        """The events of a sequence that can stay failed after what they waited for is repaired."""
        return self._left_behind(self.waits, flight)

    @cached_property
    def waits(self) -> dict[str, list[str]]:
        """For each event that a sequence holds back, what must have failed before it."""
        logic, waits = self._logic, defaultdict(list)
        sequences = (r.inputs for r in logic.restrictions if r.operator is Operator.SEQUENCE)
        for before, name in (pair for inputs in sequences for pair in pairwise(inputs)):
            has_rate = name in logic.events and logic.events[name].rate_per_hour
            if has_rate and name not in in_order(logic.steps, [before]):
                waits[name].append(before)
        return dict(waits)

    def _in_sequence(self, given: Collection[str]) -> dict[str, str]:
        """Put each such event in an AND with what it waits for, and give the names of those."""
        logic = self._logic
        waits = {name: earlier for name, earlier in self.waits.items() if name not in given}
        names = {name: logic.new_name(name) for name in waits}
        self._steps = {name: step.renamed(names) for name, step in self._steps.items()}
        self._causes = {
            names.get(name, name): [names.get(cause, cause) for cause in causes]
            for name, causes in self._causes.items()
        }
        for name, earlier in waits.items():
            needs = {logic.new_name(name): [names.get(before, before)] for before in earlier}
            self._steps |= dict.fromkeys(needs, NEVER)
            self._steps[names[name]] = Step(Operator.AND, (name, *needs))
            self._causes |= needs
        return names

    def _static(self, name: str, step: Step) -> Step:
        match step.operator:
            case Operator.ORDERED_AND:
                return Step(Operator.AND, step.inputs)
            case Operator.PRIORITY_OR:
                return Step(Operator.OR, step.inputs[:1])
            case Operator.SPARE:
                lost = (self._unavailable(spare, name) for spare in step.inputs[1:])
                return Step(Operator.AND, (step.inputs[0], *lost))
            case Operator.NOT:
                return ALWAYS
            case Operator.XOR:
                return Step(Operator.OR, step.inputs)
            case (
                Operator.AND
                | Operator.OR
                | Operator.ATLEAST
                | Operator.INHIBIT
                | Operator.PRIORITY_AND
            ):
                return step
            case (
                Operator.DEPENDENCY
                | Operator.PROBABLE_DEPENDENCY
                | Operator.SEQUENCE
                | Operator.EXCLUSION
            ):
                raise AssertionError("a constraint is no step")
            case _:
                assert_never(step.operator)

    def _unavailable(self, spare: str, gate: str) -> str:
        logic, ways = self._logic, []
        for rival in (user for user in self._users[spare] if user != gate):
            first = logic.steps[rival].inputs[0]
            needs: tuple[str, ...] = () if first == spare else (first,)
            if self._with_holders and needs:
                needs += (self.holders[spare].setdefault(rival, logic.new_name(rival)),)
            ways.append(logic.new_name(rival))
            self._steps[ways[-1]] = Step(Operator.AND, needs)
        if not ways:
            return spare
        self._steps[name := logic.new_name(spare)] = Step(Operator.OR, (spare,))
        self._causes[name] = ways
        return name


def _outlasts(cause: Event, event: Event, flight: Flight) -> bool:
    """Whether ``cause`` is never repaired without ``event``."""
    if cause.computed_law or event.computed_law:
        return False
    ours, theirs = (own.hours_between_checks(flight) for own in (cause, event))
    if ours is None or theirs is None or cause.weibull:
        return False
    return in_flights(ours, flight.length) % in_flights(theirs, flight.length) == 0
