"""What the solver answers for a top that depends on order."""

import math
import time
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from fta.dynamic.envelope import Envelope
from fta.dynamic.figures import Engine, Figures, Setting, between
from fta.dynamic.logic import Logic, in_order
from fta.dynamic.sequences import drawn_too_early, family_of, orders_in
from fta.engine.sets.cut_sets import CutSets
from fta.foundation.records import EMPTY, FrozenMap
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.model.assumptions import event_notes
from fta.model.dynamic import Ties
from fta.model.formula import Operator
from fta.model.laws import FAILED, WORKING, Law, Steady
from fta.model.tree import FaultTree
from fta.results import (
    CutSet,
    GateResult,
    Importance,
    Options,
    PerFlightHour,
    Probability,
    TopResult,
)

_MODEL_SHARE = 0.6
_MOST_SETS_WEIGHED = 200
_MOST_SETS_COMPARED = 5000


class DynamicTop:
    """``tree`` is that of ``ties``, with an event for each chance of a dependency."""

    def __init__(
        self, ties: Ties, tree: FaultTree, top: str, setting: Setting, share: float = _MODEL_SHARE
    ) -> None:
        self._ties, self._top, self._setting, self._flight = ties, top, setting, setting.flight
        self._logic = logic = Logic(ties, tree, top)
        self._seconds = setting.limits.seconds * share
        self._missing = tuple(
            name
            for name, event in logic.events.items()
            if event.state is None and event.law(self._flight) is None
        )

    @cached_property
    def envelope(self) -> Envelope:
        return Envelope(self._logic)

    @cached_property
    def lingering(self) -> list[str]:
        """The latent events that a trigger can leave failed after it is repaired itself."""
        return self.envelope.lingering(self._flight)

    @cached_property
    def outlasting(self) -> list[str]:
        """The latent events of a sequence that, once failed, need less than their cut sets say."""
        names = self.envelope.outlasting(self._flight)
        if not names:
            return []
        family = self.cut_sets()
        if not family.complete or family.count > _MOST_SETS_COMPARED:
            return names
        known = set(map(frozenset, family))
        return [
            name
            for name in names
            if not (own := self.cut_sets([name])).complete
            or not known.issuperset(map(frozenset, own))
        ]

    @cached_property
    def drawn_too_early(self) -> list[str]:
        return drawn_too_early(self._logic)

    def figures(self, laws: Mapping[str, Law] = EMPTY, deadline: float = math.inf) -> GateResult:
        laws = {name: law for name, law in laws.items() if name in self._logic.events}
        if any(name not in laws for name in self._missing):
            return GateResult(self._top, Probability(), PerFlightHour())
        result = self._figures.with_laws(laws, min(deadline, time.monotonic() + self._seconds))
        bounds = result.probability.bounds
        if result.probability.exact is not None or bounds is None or self.lingering:
            return result
        ceiling = self._plain.figures(self.envelope.top, laws).probability.bounds or bounds
        return between(self._top, bounds[0], min(bounds[1], ceiling[1]), self._flight)

    def history(self) -> Sequence[float]:
        """Empty unless the figure is exact, and is that of the parts as they are written."""
        if (exact := self.figures().probability.exact) is None:
            return []
        engine, top = self._figures.engine()
        return engine.history(top) if engine.figures(top).probability.exact == exact else []

    def cut_sets(self, given: Collection[str] = ()) -> CutSets:
        """The ``given`` events have failed already, whatever a sequence has them wait for."""
        if self.envelope.waits.keys().isdisjoint(given):
            engine, top = self._family
        else:
            engine, top = family_of(self._logic, self.envelope, self._plain, self._setting, given)
        return engine.cut_sets(top)

    def most_probable(self, family: CutSets, count: int) -> tuple[CutSet, ...]:
        engine, top = self._family
        return self._weighed(engine.most_probable(top, family, count))

    def analyze(self, options: Options) -> TopResult:
        own = self.figures()
        result = TopResult(self._top, own.probability, own.per_flight_hour)
        weighed: tuple[CutSet, ...] = ()
        if options.cut_sets:
            result, weighed = self._with_cut_sets(result, options)
        else:
            plain = self._plain.analyze(self.envelope.top, Options(cut_sets=False))
            result = replace(result, notes=plain.notes)
        importance = self._importance(own, weighed) if options.importance else ()
        return replace(
            result,
            gates=FrozenMap(self._gates()) if options.gates else EMPTY,
            importance=importance,
            missing_data=self._missing,
            notes=tuple(dict.fromkeys([*self._notes(options), *result.notes])),
            warnings=tuple(self._warnings(own, options.importance and not importance)),
        )

    @cached_property
    def _figures(self) -> Figures:
        return Figures(self._logic, self._setting, self._seconds)

    @cached_property
    def _plain(self) -> Engine:
        return self._setting.engine(self.envelope.tree)

    @cached_property
    def _family(self) -> tuple[Engine, str]:
        return family_of(self._logic, self.envelope, self._plain, self._setting)

    @cached_property
    def _whole(self) -> Engine:
        """For the static gates and the events of the tree."""
        return self._setting.engine(self._logic.tree)

    def _deadline(self) -> float:
        return time.monotonic() + self._seconds / 4

    def _with_cut_sets(
        self, result: TopResult, options: Options
    ) -> tuple[TopResult, tuple[CutSet, ...]]:
        """Also all the sets with their probabilities, where they are few enough to weigh."""
        engine, top = self._family
        wanted = options.listed
        if options.importance and self.cut_sets().count <= _MOST_SETS_WEIGHED:
            wanted = _MOST_SETS_WEIGHED
        asked = Options(listed=max(wanted, options.listed), limits=options.limits)
        # A latent event that a trigger leaves failed can lift a set above any cut-off.
        cut_off = None if self.lingering else options.cut_off
        plain = engine.analyze(top, replace(asked, cut_off=cut_off, max_order=options.max_order))
        assert plain.cut_sets is not None
        weighed = self._weighed(plain.cut_sets.listed)
        summary = replace(plain.cut_sets, listed=weighed[: options.listed])
        result = replace(result, cut_sets=summary, notes=plain.notes)
        chances = [own.probability for own in weighed if own.probability is not None]
        if summary.count is None or len(chances) < summary.count or self._missing:
            return result, ()
        total = math.fsum(chances)
        probability = replace(result.probability, rare_event=total)
        hourly = replace(result.per_flight_hour, rare_event=total / self._flight.length)
        whole = weighed if summary.complete else ()
        return replace(result, probability=probability, per_flight_hour=hourly), whole

    def _weighed(self, sets: Sequence[CutSet]) -> tuple[CutSet, ...]:
        """Each with its order, and with the top's probability if only its events can fail."""
        logic, deadline, found = self._logic, self._deadline(), []
        others = [name for name, event in logic.events.items() if event.state is None]
        for own in sets:
            chance = None
            if not self._missing and time.monotonic() < deadline:
                laws: dict[str, Law] = {n: WORKING for n in others if n not in own.events}
                bounds = self.figures(laws, deadline).probability.bounds
                chance = bounds[1] if bounds else None
            found.append(replace(own, probability=chance, order=orders_in(logic, own.events)))
        return tuple(sorted(found, key=lambda own: -(own.probability or 0)))

    def _importance(self, own: GateResult, sets: Sequence[CutSet]) -> tuple[Importance, ...]:
        """An event inside a part is solved again, as failed and as unable to fail by itself."""
        whole, deadline = own.probability.exact, self._deadline()
        if whole is None:
            return ()
        engine, top = self._figures.engine()
        outside = engine.analyze(top, Options(cut_sets=False, importance=True))
        known = {i.event: i for i in outside.importance if outside.probability.exact == whole}
        total, found = math.fsum(cut_set.probability or 0 for cut_set in sets), []
        for name, event in self._logic.events.items():
            if event.state is not None or name not in self._logic.tree.events:
                continue
            if (entry := known.get(name) or self._effect(name, whole, deadline)) is None:
                return ()
            share = math.fsum(s.probability or 0 for s in sets if name in s.events)
            found.append(replace(entry, fussell_vesely=share / total if total else None))
        return tuple(sorted(found, key=lambda i: (-float(f"{i.criticality or 0:.9e}"), i.event)))

    def _effect(self, name: str, whole: float, deadline: float) -> Importance | None:
        laws: tuple[Steady, ...] = (FAILED, WORKING)
        failed, working = (self.figures({name: law}, deadline).probability.exact for law in laws)
        if failed is None or working is None or time.monotonic() > deadline:
            return None
        alone = self._setting.engine(self._logic.as_tree({}, [name])).figures(name)
        return Importance(
            event=name,
            probability=alone.probability.exact,
            birnbaum=(failed - working) / self._flight.length,
            criticality=(whole - working) / whole if whole else None,
            fussell_vesely=None,
            diagnostic=None,
            risk_achievement_worth=failed / whole if whole else None,
            risk_reduction_worth=(whole / working if working else math.inf) if whole else None,
        )

    def _gates(self) -> dict[str, GateResult]:
        """Each gate is solved as a top of its own."""
        logic, ties = self._logic, self._ties
        names = [n for n in in_order(logic.steps, [self._top]) if n in logic.tree.gates]
        found, share = dict[str, GateResult](), (1 - _MODEL_SHARE) / (len(names) or 1)
        for name in reversed(names):
            if name == self._top:
                found[name] = self.figures()
            elif ties.gates_of(name):
                found[name] = DynamicTop(ties, logic.tree, name, self._setting, share).figures()
            elif name not in found:
                found |= self._whole.analyze(name, Options(cut_sets=False, gates=True)).gates
        return {name: found[name] for name in names}

    def _notes(self, options: Options) -> Iterator[Text]:
        logic = self._logic
        yield Text(
            "The figures follow the order of failures and the use of spares, flight by flight: "
            "{gates}.",
            gates=some_of(gate.name for gate in self._ties.gates_of(self._top)),
        )
        real = [event for name, event in logic.events.items() if name in logic.tree.events]
        waiting = [event for event in real if event.name not in logic.awake]
        if hot := [e.name for e in waiting if e.dormancy is None and e.rate_per_hour]:
            yield Text(
                "These spares have no dormancy, so they fail at their full rate while they wait: "
                "{events}.",
                events=some_of(hot),
            )
        ageing = (event for event in waiting if event.rate_per_hour and event.dormancy != 0)
        if unchecked := [event.name for event in ageing if event.check_interval is None]:
            yield Text(
                "These spares have no check interval, so a failure while they wait is taken to be "
                "found before the next flight: {events}.",
                events=some_of(unchecked),
            )
        spares = [n for s in logic.of_kind(Operator.SPARE).values() for n in s.inputs[1:]]
        below = set(in_order(logic.steps, spares)) & logic.awake
        if used := [e.name for e in real if e.name in below and e.dormancy not in (None, 1)]:
            yield Text(
                "These spares are also used elsewhere, so they fail at their full rate from the "
                "start: {events}.",
                events=some_of(used),
            )
        if any(e.dormancy not in (None, 1) for e in waiting):
            yield Text("The figure of a spare alone, or of a gate in it, is that of one in use.")
        if not self._missing and any(own.order_left_open for own in self._figures.own.solutions):
            yield Text("Where failures come at one instant, the worst of their orders is taken.")
        if options.cut_sets:
            yield Text(
                "Cut sets are ranked without credit for order or dormancy. A listed set has the "
                "probability of the top when only its events can fail. There is a rare-event sum "
                "only if all sets have one."
            )
        if options.prime_implicants:
            yield Text("Prime implicants are not given for dynamic gates.")
        yield from event_notes(real, self._flight)

    def _warnings(self, own: GateResult, lacks_importance: bool) -> Iterator[Text]:
        top = self._top
        if self._missing:
            yield Text(
                "{top} has no probability, because these events have no data: {events}.",
                top=top,
                events=some_of(self._missing),
            )
            return
        if own.probability.exact == 0:
            yield Text(
                "{top} can never occur with these data and in the order that its gates ask for. A "
                "fixed probability comes before every other failure of a flight.",
                top=top,
            )
        elif own.probability.exact is None and (obstacles := self._figures.obstacles()):
            yield Text(
                "{top} has guaranteed bounds only, since its state model cannot hold {names}. It "
                "needs constant rates over the whole flight, and no monitor, common cause or "
                "exclusive mode.",
                top=top,
                names=some_of(dict.fromkeys(obstacles)),
            )
        elif own.probability.exact is None:
            yield Text(
                "{top} has guaranteed bounds only. Its state model, its cycle of checks or the "
                "search for its worst order is too large for {seconds} s and {megabytes} MB.",
                top=top,
                seconds=self._setting.limits.seconds,
                megabytes=self._setting.limits.megabytes,
            )
        if lacks_importance:
            yield Text(
                "{top} has no importance measures, which need its exact figure with each event "
                "failed and sound.",
                top=top,
            )
