"""The one entry point to the engine: from a fault tree and a flight to results."""

import math
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, TypeVar

from fta.engine.effort import OverLimitError
from fta.engine.quantify.averaging import Mean
from fta.engine.quantify.exclusion import TooProbableError
from fta.engine.sets.cut_sets import CutSets
from fta.engine.sets.ranking import most_probable
from fta.engine.tops import summaries
from fta.engine.tops.evaluation import Evaluation, exact_result
from fta.engine.tops.event_laws import EventLaws
from fta.engine.tops.forest import Forest
from fta.engine.tops.importance import importance
from fta.engine.tops.structure import Structure
from fta.foundation import progress
from fta.foundation.problems import InputError, LimitError, Message, Problem
from fta.foundation.records import EMPTY, FrozenMap
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.model.conditioning import order_notes, with_order_events
from fta.model.differences import differences
from fta.model.dynamic import Ties, typed_orders
from fta.model.events import Event
from fta.model.flight import Flight
from fta.model.laws import Law
from fta.model.tree import FaultTree
from fta.results import (
    USUAL_LIMITS,
    CutSet,
    GateResult,
    Importance,
    Limits,
    Options,
    PerFlightHour,
    Probability,
    TopResult,
)

if TYPE_CHECKING:
    from fta.dynamic.factors import OrderFactor
    from fta.dynamic.figures import Setting
    from fta.dynamic.tops import DynamicTop
    from fta.model.laws import Series

T = TypeVar("T")
_Fact = Callable[[Event, Flight], T | None]

_NOT_ASKED = summaries.Summary()


class Solver:
    """Answers questions about a valid tree, and keeps the diagrams that it builds.

    ``tree`` is the tree as solved: it also has an event for each order factor, and for each chance
    of a dependency. A top that depends on order is answered by ``fta.dynamic``. If ``like`` has the
    same limits, its work is used again: the diagrams of every module that has kept its shape and,
    for the same flight, the figures of every top under which nothing differs.
    """

    def __init__(
        self,
        tree: FaultTree,
        flight: Flight,
        limits: Limits = USUAL_LIMITS,
        like: "Solver | None" = None,
    ) -> None:
        self.limits = limits
        self._written = tree
        self.tree = with_order_events(tree)
        self._ties = Ties(self.tree)
        if self._ties.chances:
            self.tree = self.tree.updated(self._ties.chances.values())
        self._dynamic_tops: dict[str, DynamicTop] = {}
        self._factors: dict[str, list[OrderFactor]] = {}
        self.flight = flight
        self._data = EventLaws(self.tree, flight)
        self._evaluations: dict[str, Evaluation] = {}
        self._forest: Forest = Forest(self.tree)
        self._structures: dict[str, Structure] = {}
        self._facts: dict[_Fact[Any], dict[str, Any]] = {}
        self._earlier_facts: dict[_Fact[Any], dict[str, Any]] = {}
        self._changed: set[str] = set()
        if like is not None and like.limits == limits:
            self._take_over(like)

    def _take_over(self, like: "Solver") -> None:
        changed, rewired = differences(like.tree, self.tree)
        if like.tree is not like._written or self.tree is not self._written:
            changed |= differences(like._written, self._written).names
        stale: set[str] = set()
        if rewired:
            self._forest.cache = like._forest.cache
            stale = self._forest.take_over(like._forest, rewired)
            for top, structure in list(like._structures.items()):
                if top not in stale:
                    self._structures[top] = structure.moved_to(self._forest)
        else:
            self._forest, self._structures = like._forest, like._structures
        if like.flight != self.flight:
            return
        self._earlier_facts, self._changed = like._facts, changed
        stale |= self.tree.above(changed)
        self._data.take_over(like._data, stale)
        for top, earlier in list(like._evaluations.items()):
            if top in stale or top not in self._structures or self.is_dynamic(top):
                continue
            if kept := earlier.moved_to(self._structures[top], self._data):
                self._evaluations[top] = kept

    def answers(self, top: str) -> dict[Hashable, Any]:
        """A place for what is worked out from a top. It is emptied by any edit under the top."""
        return {} if self.is_dynamic(top) else self._evaluation(top).answers

    def events_with(self, fact: "_Fact[T]") -> Mapping[str, T]:
        """Each event of which ``fact`` gives something, with that. It may read nothing else."""
        if fact not in self._facts:
            events, flight = self.tree.events, self.flight
            found: dict[str, Any]
            if (earlier := self._earlier_facts.get(fact)) is None:
                found = {n: own for n, event in events.items() if (own := fact(event, flight))}
            else:
                known = earlier | {
                    n: fact(events[n], flight) for n in self._changed & events.keys()
                }
                found = {name: known[name] for name in filter(known.get, events)}
            self._facts[fact] = found
        return self._facts[fact]

    def analyze(self, top: str, options: Options) -> TopResult:
        """The figures and cut sets of a gate or an event."""
        answers = {} if options.importance else self.answers(top)  # Those are too large to keep.
        if options not in answers:
            answers[options] = self._result(top, options)
        result: TopResult = answers[options]
        return result

    def _result(self, top: str, options: Options) -> TopResult:
        if dynamic := self._dynamic(top):
            result = dynamic.analyze(options)
            written = [name for name in self.below(top) if name in self._written]
            notes = [*order_notes(self._written, written), *result.notes]
            warnings = list(result.warnings)
            for factor in self.order_factors(top):
                (warnings if factor.is_too_low else notes).append(factor.text)
            return replace(result, notes=tuple(dict.fromkeys(notes)), warnings=tuple(warnings))
        if options.cut_sets or options.prime_implicants or options.gates or options.importance:
            return self._analyze(top, options)
        with self._solving(top) as own:
            structure = own.structure
            structure.may_give_way = not own.missing and own.is_steady
            try:
                if structure.exact or not structure.gave_way or own.eliminated:
                    return self._analyze(top, options)
            finally:
                structure.may_give_way = False
                if structure.gave_way:  # Whatever is asked next gets a race to the end.
                    del self._structures[top], self._evaluations[top]
                    self._forest.cache.forget_unbuilt()
        with self._solving(top) as own:
            own.eliminated = None
        return self._analyze(top, options)

    def _analyze(self, top: str, options: Options) -> TopResult:
        with self._solving(top) as own:
            figures = own.figures
            cut_sets = summaries.of_cut_sets(own, options) if options.cut_sets else _NOT_ASKED
            primes = _NOT_ASKED
            if options.prime_implicants:
                primes = summaries.of_prime_implicants(own, options)
            gates = self._gates(top) if options.gates and own.structure.gates else EMPTY
            notes = (*self._assumptions(own), *cut_sets.notes, *primes.notes)
            total = cut_sets.rare_event
            return TopResult(
                name=top,
                probability=replace(
                    figures.probability,
                    rare_event=total,
                    min_cut_upper_bound=cut_sets.min_cut_upper_bound,
                ),
                per_flight_hour=replace(
                    figures.per_flight_hour,
                    rare_event=None if total is None else total / self.flight.length,
                ),
                cut_sets=cut_sets.sets,
                prime_implicants=primes.sets,
                gates=FrozenMap(gates),
                importance=self._importance(own) if options.importance else (),
                missing_data=own.missing,
                notes=tuple(dict.fromkeys(notes)),
                warnings=tuple(self._warnings(own, options)),
            )

    def figures(self, top: str, laws: Mapping[str, Law] = EMPTY) -> GateResult:
        """The figures alone, with ``laws`` in place of those events' own."""
        if dynamic := self._dynamic(top):
            return dynamic.figures(laws)
        with self._solving(top) as own:
            below = {name: law for name, law in laws.items() if name in own.laws}
            return own.figures_with(below) if below else own.figures

    def averages(self, top: str, variants: Sequence[Mapping[str, Law]]) -> list[float | None]:
        """The average per flight hour under each set of laws, as ``figures`` gives it."""
        if dynamic := self._dynamic(top):
            return [dynamic.figures(laws).per_flight_hour.average for laws in variants]
        with self._solving(top) as own:
            keys = [tuple([e for e in laws.items() if e[0] in own.laws]) for laws in variants]
            found = {}
            for done, key in enumerate(distinct := dict.fromkeys(keys)):
                progress.report(
                    Text("variant {done:,} of {count:,}", done=done + 1, count=len(distinct))
                )
                found[key] = own.figures_with(dict(key), onset=False).per_flight_hour.average
            return [found[key] for key in keys]

    def is_steady(self, top: str) -> bool:
        """Whether ``top`` has an exact diagram, and is a probability that no flight changes."""
        if self.is_dynamic(top):
            return False
        with self._solving(top) as own:
            return own.exact and not own.timeline.varying and not own.initiators

    def side_by_side(self, top: str, laws: Mapping[str, Law], count: int) -> "Series":
        """The probability of a steady top with each of the first ``count`` chances of ``laws``."""
        with self._solving(top) as own:
            return own.side_by_side(laws, count)

    def cut_sets(self, top: str) -> CutSets:
        """Every minimal cut set of ``top``, unless the family says that it is not complete."""
        if dynamic := self._dynamic(top):
            return dynamic.cut_sets()
        with self._solving(top) as own:
            return own.cut_sets()

    def most_probable(self, top: str, family: CutSets, count: int) -> tuple[CutSet, ...]:
        """The first ``count`` sets of a family that was selected from ``cut_sets(top)``."""
        if dynamic := self._dynamic(top):
            return dynamic.most_probable(family, count)
        with self._solving(top) as own:
            return most_probable(family, None if own.missing else own.timeline, count)[0]

    def history(self, top: str) -> Sequence[float]:
        """The exact probability at the end of each flight, up to where the pattern repeats."""
        if dynamic := self._dynamic(top):
            return dynamic.history()
        with self._solving(top) as own:
            return own.history()

    def event_figures(self, name: str) -> GateResult:
        """The figures of one event alone, without building a diagram."""
        laws = self._data.laws([name])
        if name in self._data.missing:
            return GateResult(name, Probability(), PerFlightHour())
        timeline = self._data.timeline(laws)
        end = Mean(timeline.mean_product([name]), timeline.norms(math.inf)[name])
        return exact_result(name, end, None, self.flight.length)

    def below(self, top: str) -> list[str]:
        """The top and all that bears on it: also triggers, and gates that share its spares."""
        if top in self._structures and not self._ties.gates:
            return self._structures[top].below
        return self._ties.scope(top)

    def is_dynamic(self, top: str) -> bool:
        """Whether a gate that depends on order bears on ``top``."""
        return bool(self._ties.gates_of(top))

    def lingering(self, top: str) -> Sequence[str]:
        """The latent events that a trigger can leave failed, which no cut set shows as latent."""
        return dynamic.lingering if (dynamic := self._dynamic(top)) else ()

    def outlasting(self, top: str) -> Sequence[str]:
        """The latent events of a sequence that, once failed, need less than their cut sets say."""
        return dynamic.outlasting if (dynamic := self._dynamic(top)) else ()

    def drawn_too_early(self, top: str) -> Sequence[str]:
        """The fixed probabilities that cannot come as late as a priority AND wants them."""
        return dynamic.drawn_too_early if (dynamic := self._dynamic(top)) else ()

    def cut_sets_given(self, top: str, failed: frozenset[str]) -> CutSets:
        """The cut sets where an outside cause fails these events, which no sequence holds back."""
        return dynamic.cut_sets(failed) if (dynamic := self._dynamic(top)) else self.cut_sets(top)

    def order_factors(self, top: str) -> list["OrderFactor"]:
        """Each typed order factor under ``top`` beside the exact one, where that is cheap."""
        found = []
        for name in self._written.under(top) if self._typed else ():
            if name in self._typed:
                from fta.dynamic.factors import exact_factors

                if name not in self._factors:
                    gate = self._written.gates[name]
                    self._factors[name] = list(exact_factors(self._written, gate, self._setting))
                found += self._factors[name]
        return found

    @cached_property
    def _typed(self) -> set[str]:
        gates = self._written.gates if self.tree is not self._written else {}
        return {name for name, gate in gates.items() if typed_orders(gate.logic)}

    def _dynamic(self, top: str) -> "DynamicTop | None":
        if top not in self._dynamic_tops and self.is_dynamic(top):
            from fta.dynamic.tops import DynamicTop

            self._dynamic_tops[top] = DynamicTop(self._ties, self.tree, top, self._setting)
        return self._dynamic_tops.get(top)

    @cached_property
    def _setting(self) -> "Setting":
        from fta.dynamic.figures import Setting

        return Setting(
            self.flight, self.limits, partial(Solver, flight=self.flight, limits=self.limits)
        )

    def _gates(self, top: str) -> Mapping[str, GateResult]:
        with self._solving(top) as own:
            return own.gates(self._gates)

    def _importance(self, own: Evaluation) -> tuple[Importance, ...]:
        if own.figures.probability.exact is None or not own.exact:
            return ()
        structure = own.structure
        family = structure.cut_sets if structure.families.exact else None
        return importance(
            structure.function,
            own.timeline,
            structure.exclusive,
            family if family and own.can_sum(family) else None,
            own.top not in structure.incoherent and not structure.exclusive,
            self.flight.length,
        )

    def _assumptions(self, own: Evaluation) -> Iterator[Text]:
        structure = own.structure
        below = structure.below if self.tree is self._written else self._written.under(own.top)
        yield from order_notes(self._written, list(filter(self._written.gates.get, below)))
        yield from (each.text for each in self.order_factors(own.top) if not each.is_too_low)
        if own.top in structure.incoherent:
            yield Text(
                "The tree uses NOT or XOR. Its cut sets list only the events that occur, and it "
                "has no onset figure."
            )
        for group in structure.exclusive:
            yield Text("Events {events} exclude each other.", events=group)
        yield from self._data.notes(below)
        yield from own.notes

    def _warnings(self, own: Evaluation, options: Options) -> Iterator[Text]:
        top = own.top
        yield from (each.text for each in self.order_factors(top) if each.is_too_low)
        if own.missing:
            yield Text(
                "{top} has no probability, because these events have no data: {events}.",
                top=top,
                events=some_of(own.missing),
            )
        elif own.figures.probability.bounds is None:
            yield Text(
                "{top} has no exact figure and no bounds, because a frequency above 1 is not a "
                "probability: {events}. Its rare-event sum is a frequency.",
                top=top,
                events=some_of(name for name, value in own.initiators.items() if value > 1),
            )
        elif own.figures.probability.exact is None:
            yield Text(
                "{top} is too large to solve exactly in {seconds} s and {megabytes} MB, so it has "
                "guaranteed bounds instead. A higher time or memory limit narrows them.",
                top=top,
                seconds=self.limits.seconds,
                megabytes=self.limits.megabytes,
            )
        if options.importance and own.figures.probability.bounds and not own.exact:
            yield Text("{top} has no importance measures, which need its exact diagram.", top=top)
        if own.structure.constant is False:
            yield Text("{top} can never occur, whatever fails. Check its logic.", top=top)
        elif own.structure.constant:
            yield Text("{top} always occurs, even with no failure. Check its logic.", top=top)

    def _evaluation(self, top: str) -> Evaluation:
        if top not in self._structures:
            self._structures[top] = Structure(self._forest, top, self.limits)
        if top not in self._evaluations:
            self._evaluations[top] = Evaluation(top, self._structures[top], self._data, self.limits)
        return self._evaluations[top]

    @contextmanager
    def _solving(self, top: str) -> Iterator[Evaluation]:
        own = self._evaluation(top)
        try:
            with progress.working_on(top):
                yield own
        except TooProbableError as error:
            message = Message(
                "out-of-range",
                "events {args} exclude each other, but their probabilities add up to more than 1. "
                "Check their data.",
                args=", ".join(error.args),
            )
            raise InputError(Problem(self.tree[error.args[0]].location, message)) from None
        except MemoryError:
            message = Message(
                "over-limit",
                "the computer ran out of memory on {top}. Give a lower --memory-limit, so that the "
                "analysis turns to bounds in time.",
                top=top,
            )
            raise LimitError(Problem(self.tree[top].location, message)) from None
        except OverLimitError:
            message = Message(
                "over-limit",
                "too many cut sets of {top} reach the cut-off to pick them out within the limits. "
                "Raise the cut-off, or leave it out.",
                top=top,
            )
            raise LimitError(Problem(self.tree[top].location, message)) from None
