"""The project as its author wrote it: items, the causes that fail them, and logic over both."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from fractions import Fraction
from functools import cached_property
from itertools import combinations, pairwise
from typing import Any, NamedTuple, assert_never, cast

import numpy as np

from fha.design.verify import models, networks
from fha.design.verify.deadline import NotModelledError
from fha.design.verify.logic import FALSE, TRUE, Logic
from fha.design.verify.timing import (
    EVERY_FLIGHT,
    Flights,
    Onset,
    Series,
    Wear,
    Window,
    age,
    period_of,
)
from fha.model.fmes import Fmes
from fha.model.project import Project
from fta.model.events import Event, EventKind
from fta.model.formula import Formula, Operation, Operator, Reference
from rams.rates import Rates
from rams.references import RATES


class View(Enum):
    FAILED = "failed"
    DETECTED = "detected"
    UNDETECTED = "undetected"
    STRUCK = "struck"
    """Of a common cause: the members that it failed are all still failed."""


class Leaf(NamedTuple):
    name: str
    view: View


@dataclass(frozen=True)
class Item:
    """Something that is sound or failed. The draw that decides an order factor is one too."""

    name: str
    onset: Onset
    checks: tuple[Fraction, ...] = (EVERY_FLIGHT,)
    """The periods of all that repairs it."""
    coverage: float | None = None
    monitor: str = ""
    modes: str = ""
    """What it is one of the exclusive modes of."""
    chain: models.Chain | None = None
    is_failure: bool = True
    is_error: bool = False

    @property
    def is_latent(self) -> bool:
        return min(self.checks) > 1


@dataclass(frozen=True, eq=False)
class Cause:
    """One way to fail: of an item alone or of several together, covered or not for each."""

    source: str
    """The item, or the common cause, of which this is a share."""
    members: tuple[Item, ...]
    covered: tuple[bool, ...]
    onset: Onset
    rate_share: float = 1.0
    probability_share: float = 1.0

    def chances(self, flights: Flights, earlier: Flights) -> tuple[Series, Series, Series, Series]:
        """Present and absent at the start of each flight, and the same at its end.

        It has had ``earlier`` flights to build up in.
        """
        share = self.probability_share
        if (fixed := self.onset.probability) is not None:
            none, chance = np.zeros(len(flights)), fixed * share * self.rate_share
            return none, none + 1, none + chance, none + (1 - chance)
        start, end = (
            self.rate_share * self.onset.hazard(flights, earlier, t) for t in (False, True)
        )
        return (
            -share * np.expm1(-start),
            1 - share + share * np.exp(-start),
            -share * np.expm1(-end),
            1 - share + share * np.exp(-end),
        )

    def hazard(self, flights: Flights) -> Series:
        """Its rate times its hours at risk, in each of these flights."""
        hazard = self.rate_share * self.onset.hazard(flights, flights * 0, True)
        if self.probability_share == 1:
            return hazard
        earlier = np.max([flights_hidden(item, flights) for item in self.members], axis=0)
        _, absent, _, _ = self.chances(flights, earlier)
        sound = np.exp(-self.rate_share * self.onset.hazard(flights, earlier, False))
        return -np.log1p(self.probability_share * sound * np.expm1(-hazard) / absent)


def flights_hidden(item: Item, flights: Flights) -> Flights:
    """The flights since an item was last checked, before each of these."""
    return cast(Flights, np.min([age(flights, period) for period in item.checks], axis=0))


def _shares(group: Any) -> dict[int, float]:
    """By the size of a set of members, what one such set takes of each member's data."""
    count = len(group.members)
    if group.phi:
        return dict(enumerate(group.phi, 1))
    if group.beta is not None:
        totals = {1: 1 - group.beta, count: group.beta}
    elif group.mgl:
        totals, reached = {}, 1.0
        for size, more in enumerate([*group.mgl, 0.0], 1):
            totals[size], reached = reached * (1 - more), reached * more
    else:
        whole = sum(size * alpha for size, alpha in enumerate(group.alpha, 1))
        totals = {size: size * alpha / whole for size, alpha in enumerate(group.alpha, 1)}
    return {size: total / math.comb(count - 1, size - 1) for size, total in totals.items()}


class Written:
    """Each part of the project is read when it is first asked for."""

    def __init__(self, project: Project) -> None:
        self.project = project
        self.hours = project.flight.length
        life = project.flight.life_hours
        self.life = math.ceil(period_of(life, self.hours)) if life else None
        """In flights."""
        self.logic = Logic()
        self.shocks: dict[str, tuple[str, ...]] = {}
        """The members of each common cause that has been read."""
        self.together: set[int] = set()
        """The priority ANDs with an order factor of which two inputs may share something."""
        self.order_factors: set[str] = set()
        self.initiators = {name for name, e in project.events.items() if e.frequency is not None}
        self._items: dict[str, Item] = {}
        self._causes: dict[str, list[Cause]] = {}
        self._expressions: dict[str, int] = {}
        self._joins = {c.top: c.joins for c in project.judged_conditions() if c.joins}
        self._groups = {m: g for g in project.common_causes.values() for m in g.members}

    def expression(self, name: str) -> int:
        """The logic of a gate, diagram or event."""
        pending = [name]
        while pending:
            if pending[-1] in self._expressions:
                pending.pop()
            elif unread := [n for n in self._inputs(pending[-1]) if n not in self._expressions]:
                pending += reversed(unread)
            else:
                self._expressions[pending[-1]] = self._read(pending[-1])
        return self._expressions[name]

    def _inputs(self, name: str) -> Sequence[str]:
        if name in self.project.gates:
            return self.project.gates[name].logic.names()
        if name in self._joins:
            return self._joins[name]
        return self.project.diagrams[name].names() if name in self.project.diagrams else ()

    def _read(self, name: str) -> int:
        project = self.project
        if name in project.gates:
            return self._of_formula(project.gates[name].logic, name)
        if name in self._joins:
            return self.logic.any_of(map(self.expression, self._joins[name]))
        if name in project.diagrams:
            return networks.failure(project.diagrams[name], self.logic, self.expression)
        if name in project.events and (state := project.events[name].state) is not None:
            return TRUE if state else FALSE
        if name in project.events or name in project.standby or name in project.markov:
            return self.logic.leaf(Leaf(name, View.FAILED))
        whole, _, view = name.rpartition(".")
        if whole not in project.events or view not in ("detected", "undetected"):
            raise NotModelledError(name)
        return self.logic.leaf(Leaf(whole, View(view)))

    def _of_formula(self, formula: Formula, gate: str) -> int:
        if isinstance(formula, Reference):
            return self._expressions[formula.name]
        assert isinstance(formula, Operation)
        logic, inputs = self.logic, [self._of_formula(item, gate) for item in formula.inputs]
        match operator := formula.operator.static:
            case Operator.NOT:
                return logic.negation(inputs[0])
            case Operator.OR:
                return logic.any_of(inputs)
            case Operator.AND | Operator.INHIBIT:
                return logic.all_of(inputs)
            case Operator.ATLEAST:
                return logic.at_least(int(formula.votes), inputs)
            case Operator.XOR:
                return logic.all_of([logic.any_of(inputs), logic.negation(logic.all_of(inputs))])
            case Operator.PRIORITY_AND:
                return self._in_order(inputs, formula.order_factor, gate)
            case _:
                assert_never(operator)

    def _in_order(self, inputs: list[int], factor: float, gate: str) -> int:
        """The factor is a draw, which does not count where one cause alone gives every input."""
        logic, both = self.logic, self.logic.all_of(inputs)
        if factor == 1:
            return both
        name = f"{gate}.order"
        while name in self._items or name in self.project.events:
            name += "'"
        self._items[name] = Item(name, Onset(probability=factor), is_failure=False)
        self.order_factors.add(name)
        counts = Counter(
            source for item in inputs for source in sorted({*self._sources_under(item)})
        )
        ways = [self._alone(source, inputs) for source, n in counts.items() if n == len(inputs) > 1]
        whole = logic.all_of([both, logic.any_of([logic.leaf(Leaf(name, View.FAILED)), *ways])])
        # A house event may have hidden what the inputs share.
        switched = any(event.state is not None for event in self.project.events.values())
        if switched or max(counts.values(), default=0) > 1:
            self.together.add(whole)
        return whole

    def _alone(self, source: str, inputs: list[int]) -> int:
        """This source is present, and would turn every input true with no other failure."""
        members = self.shocks.get(source, (source,))
        if not self.item(members[0]).is_failure:
            return FALSE

        def kept(leaf: Any) -> int:
            if leaf.view is View.STRUCK:
                return self.logic.leaf(leaf) if leaf.name == source else FALSE
            stays = leaf.name in members or not self.item(leaf.name).is_failure
            return self.logic.leaf(leaf) if stays else FALSE

        def at_rest(leaf: Any) -> int:
            return FALSE if leaf.view is View.STRUCK or leaf.name in members else kept(leaf)

        logic = self.logic
        present = logic.leaf(Leaf(source, View.STRUCK if source in self.shocks else View.FAILED))
        after = logic.copy_of(logic, logic.all_of(inputs), kept)
        before = logic.copy_of(logic, logic.any_of(inputs), at_rest)
        return logic.all_of([present, after, logic.negation(before)])

    def leaves(self, root: int) -> list[Leaf]:
        return cast(list[Leaf], self.logic.leaves(root))

    def _sources_under(self, root: int) -> Iterator[str]:
        for name, view in self.leaves(root):
            if view is not View.STRUCK:
                yield from (cause.source for cause in self.causes(name))
                yield name

    def item(self, name: str) -> Item:
        if name not in self._items:
            event = self.project.events.get(name) or Event(name=name, data_from=name)
            self._items[name] = self._item(event)
        return self._items[name]

    def _period(self, hours: Any) -> Fraction:
        if hours is None or hours == "flight":
            return EVERY_FLIGHT
        return period_of(self.project.flight.life_hours if hours == "life" else hours, self.hours)

    def _item(self, event: Event) -> Item:
        project, source = self.project, event.data_from or ""
        owner = project.items.get(event.item)
        fails = event.kind in (EventKind.BASIC, EventKind.UNDEVELOPED)
        item = Item(
            event.name,
            Onset(self._windows(event, 1.0)),
            checks=(self._period(event.check_interval),),
            coverage=event.coverage,
            monitor=event.monitor,
            modes=event.item if owner and owner.exclusive_modes and fails else "",
            is_failure=fails,
        )
        if event.kind is EventKind.DEVELOPMENT_ERROR:
            return replace(item, onset=Onset(probability=0.0), is_error=True)
        if event.frequency is not None:
            return replace(item, onset=Onset(probability=min(1.0, event.frequency)))
        if event.probability is not None:
            return replace(item, onset=Onset(probability=event.probability))
        if (law := event.weibull) is not None:
            renewal = self._period(law.replacement_interval or "life")
            onset = replace(item.onset, wear=Wear(law.shape, law.scale, renewal))
            return replace(item, onset=onset, checks=(*item.checks, renewal))
        if source in project.markov:
            chain = models.of_model(project.markov[source], self._rates.of, self._period)
            return replace(item, chain=chain, checks=tuple(period for period, _ in chain.checks))
        if source in project.standby:
            group = project.standby[source]
            check = self._period(group.spare_check_interval or event.check_interval)
            chain = models.of_group(group, self._rates.of, check)
            return replace(item, chain=chain, checks=tuple(period for period, _ in chain.checks))
        rate, by_phase = self._rate(event), event.phase_rates
        if by_phase:
            windows = [
                Window(*span, by_phase.get(p, rate or 0)) for p, span in self._phases.items()
            ]
            if (used := math.fsum(project.flight.phases.values())) < self.hours:
                windows.append(Window(used, self.hours - used, rate or 0))
            return replace(item, onset=Onset(tuple(windows)))
        item = replace(item, onset=Onset(self._windows(event, rate or 0)))
        rows = line.rows if (line := self._fmes.find(source)) else ()
        longest = max((self._period(r.check_interval) for r in rows), default=0)
        if longest > item.checks[0]:
            # A latent row of the FMEA makes the event latent, at risk in every hour.
            whole = Onset((Window(0.0, self.hours, rate or 0),))
            return replace(item, onset=whole, checks=(Fraction(longest),))
        return item

    def _rate(self, event: Event) -> float | None:
        if event.mtbf is not None:
            return 1 / event.mtbf
        if event.fit is not None:
            return event.fit * 1e-9
        if not event.data_from:
            return event.rate
        for section in RATES:
            if source := getattr(self.project, section).get(event.data_from):
                return self._rates.given_by(source)
        line = self._fmes.find(event.data_from)
        return line.rate if line else None

    def _windows(self, event: Event, rate: float) -> tuple[Window, ...]:
        """An exposure is put at the worst time: late for what is monitored, and else early."""
        if event.phases:
            return tuple(Window(*self._phases[phase], rate) for phase in sorted({*event.phases}))
        hours = event.exposure or self.hours
        return (Window(max(0.0, self.hours - hours) if event.monitor else 0.0, hours, rate),)

    @cached_property
    def _phases(self) -> dict[str, tuple[float, float]]:
        phases, begins = {}, 0.0
        for name, hours in self.project.flight.phases.items():
            phases[name], begins = (begins, hours), begins + hours
        return phases

    @cached_property
    def _rates(self) -> Rates:
        return Rates(self.project)

    @cached_property
    def _fmes(self) -> Fmes:
        return Fmes(self.project)

    @cached_property
    def modes(self) -> dict[str, list[str]]:
        """The failures of each item whose modes exclude each other."""
        found = defaultdict(list)
        for event in self.project.events.values():
            owner = self.project.items.get(event.item)
            if owner and owner.exclusive_modes and self.item(event.name).modes:
                found[event.item].append(event.name)
        return found

    def failures_in(self, cause: Cause) -> int:
        """How many failures the rules count it as. What is certain is none."""
        item = cause.members[0]
        if item.chain:
            return item.chain.fewest_failures
        enables = any(member.name in self._enabling for member in cause.members)
        return int(item.is_failure and item.onset.probability != 1 and not enables)

    @cached_property
    def _enabling(self) -> set[str]:
        """The events with no rate that stand in or under the condition of an inhibit gate."""
        gates = (gate.logic.operations() for gate in self.project.gates.values())
        inhibits = (each for gate in gates for each in gate if each.operator is Operator.INHIBIT)
        pending, seen = [name for each in inhibits for name in each.inputs[1].names()], set()
        for name in pending:
            if name not in seen:
                seen.add(name)
                pending += self._inputs(name)
        events = self.project.events
        names = {name if name in events else name.rpartition(".")[0] for name in seen}
        return {name for name in names & events.keys() if not events[name].arises_over_time}

    def causes(self, name: str) -> list[Cause]:
        """All that can fail an item."""
        if name in self._causes:
            return self._causes[name]
        if (group := self._groups.get(name)) is None:
            item = self.item(name)
            self._causes[name] = list(_by_coverage(Cause(name, (item,), (), item.onset)))
            return self._causes[name]
        members = [self.item(member) for member in group.members]
        self._causes |= {member: [] for member in group.members}
        key = "probability_share" if group.split == "probability" else "rate_share"
        for size, share in _shares(group).items():
            for struck in combinations(members, size) if share else ():
                names = tuple(item.name for item in struck)
                source = names[0] if size == 1 else f"{group.name}[{', '.join(names)}]"
                if size > 1:
                    self.shocks[source] = names
                whole = Cause(source, struck, (), struck[0].onset, **{key: share})
                for cause in _by_coverage(whole):
                    for member in names:
                        self._causes[member].append(cause)
        return self._causes[name]


def _by_coverage(whole: Cause) -> Iterator[Cause]:
    """One draw decides for all the members: each is covered if the draw is below its coverage."""
    coverages = [item.coverage or 0.0 for item in whole.members]
    for low, high in pairwise(sorted({0.0, 1.0, *coverages})):
        covered = tuple(high <= coverage for coverage in coverages)
        yield replace(whole, covered=covered, rate_share=whole.rate_share * (high - low))
