"""The smallest parts of a top that need a state model, and the static logic above them.

A part is the dynamic gates that share anything, with all that lies under them. The rest of the
tree may use several of its gates and events. Those are its outputs, which the engine gets with
their joint chances: the first as an event, and each other as one event for each state of those
before it. So a part need not grow until it is a module.

Invariant: parts share no event, so they are independent of each other and of the events outside.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from fta.dynamic.envelope import stays_hidden
from fta.dynamic.logic import Logic, Step, in_order
from fta.foundation.graphs import overlapping
from fta.model.flight import Flight
from fta.model.formula import Operator

MOST_OUTPUTS = 6


class Part(NamedTuple):
    names: frozenset[str]
    outputs: tuple[str, ...]


class Partition:
    def __init__(self, logic: Logic, flight: Flight) -> None:
        self.logic = logic
        tied = [name for name, step in logic.steps.items() if step.operator.is_dynamic]
        tied += (name for restriction in logic.restrictions for name in restriction.inputs)
        tied += (name for name in logic.triggers if stays_hidden(logic.events[name], flight))
        if not all(step.operator.is_monotone for step in logic.steps.values()):
            # A monitor or a common cause may overstate a trigger, which NOT would make too low.
            for name, triggers in logic.triggers.items():
                below = (logic.events.get(n) for n in in_order(logic.steps, triggers))
                tied += [name] if any(event and event.part_of for event in below) else []
        self._inside: set[str] = set()
        while more := set(in_order(logic.steps, tied)) - self._inside:
            self._inside |= more
            tied = [trigger for name in more for trigger in logic.triggers.get(name, ())]
        self.triggers = {e: own for e, own in logic.triggers.items() if e in self._inside}
        # Any other dependent event is failed just while its trigger is, and so is an OR.
        plain = {e: own for e, own in logic.triggers.items() if e not in self._inside}
        self.steps, names = logic.widened(logic.steps, plain)
        self.top = names.get(logic.top, logic.top)
        self.parts = self._found()
        while wide := [part for part in self.parts if len(part.outputs) > MOST_OUTPUTS]:
            self.grow(wide[0])

    @property
    def monotone(self) -> bool:
        """Whether no output stands under NOT or XOR."""
        above = self.above()
        negated = (
            n
            for name in above
            if not self.steps[name].operator.is_monotone
            for n in self.steps[name].inputs
        )
        outputs = {name for part in self.parts for name in part.outputs}
        return outputs.isdisjoint(in_order(self.steps, list(negated)))

    def above(self) -> list[str]:
        """The gates outside the parts that the top uses, each after its inputs."""
        return self._above({name for part in self.parts for name in part.names})

    def grow(self, part: Part) -> None:
        """Take in the lowest gate that uses one of its outputs."""
        gate = next(n for n in self.above() if not part.names.isdisjoint(self.steps[n].inputs))
        self._inside.update(in_order(self.steps, [gate]))
        self.parts = self._found()

    def _above(self, inside: set[str]) -> list[str]:
        steps = {name: step for name, step in self.steps.items() if name not in inside}
        return [name for name in in_order(steps, [self.top]) if name in steps]

    def _links(self) -> Iterator[Iterable[str]]:
        for name in self._inside:
            inputs = self.steps[name].inputs if name in self.steps else ()
            yield name, *inputs, *self.triggers.get(name, ())
        yield from (restriction.inputs for restriction in self.logic.restrictions)

    def _found(self) -> list[Part]:
        groups = overlapping(self._links())
        least = self._parts(groups)
        # A gate that uses only one part can lessen its outputs, and what the model must keep.
        owner = {name: i for i, part in enumerate(least) for name in part.names if part.outputs[1:]}
        groups = [set(part.names) for part in least]
        for name in self._above(self._inside):
            step, by_owner = self.steps[name], defaultdict(list)
            for item in step.inputs:
                by_owner[owner.get(item, -1)].append(item)
            for number, items in by_owner.items():
                joined = name
                if number < 0 or not step.operator.is_monotone:
                    continue
                if len(by_owner) > 1:
                    if len(items) < 2 or step.operator not in (Operator.AND, Operator.OR):
                        continue
                    self.steps[joined := self.logic.new_name(name)] = Step(step.operator, (*items,))
                    rest = (item for item in self.steps[name].inputs if item not in items)
                    self.steps[name] = Step(step.operator, (joined, *rest))
                owner[joined] = number
                groups[number].add(joined)
        pairs = zip(least, self._parts(groups, ordered=False), strict=True)
        return self._parts([set(min(pair, key=lambda p: len(p.outputs)).names) for pair in pairs])

    def _parts(self, groups: list[set[str]], ordered: bool = True) -> list[Part]:
        """Those that the top uses. ``ordered`` puts them in the order in which it does."""
        owner = {name: number for number, group in enumerate(groups) for name in group}
        used = (item for name in self._above(set(owner)) for item in self.steps[name].inputs)
        outputs: dict[int, list[str]] = defaultdict(list)
        for name in dict.fromkeys([*used, self.top]):
            if name in owner:
                outputs[owner[name]].append(name)
        numbers = outputs if ordered else range(len(groups))
        return [Part(frozenset(groups[number]), tuple(outputs[number])) for number in numbers]
