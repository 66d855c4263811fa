"""What the project holds, as far as that tells a remark from something that was missed."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import cached_property

from fha.editing.intervals import with_intervals
from fha.model.fmes import Fmes
from fha.model.project import Project
from fha.serialization.intervals import parse_interval
from fha.serialization.numbers import NumberError
from fta.foundation.problems import InputError
from fta.foundation.records import Interval
from fta.foundation.spelling import folded, skeleton
from fta.model.events import Event
from fta.model.formula import Operator
from importers.tables.accounting.phrases import in_digits
from importers.tables.recognition.contents import words_in
from importers.vocabulary.wording import times
from rams.event_data import supplier_names

ROUNDED = 1.06
"""Two figures of two digits may differ by this much, and be one."""
_IN_A_YEAR = {"day": 365, "week": 365 / 7, "month": 12, "year": 1}
_WORD = re.compile(r"\w(?:[\w./-]*\w)?")


def alike(first: float, second: float) -> bool:
    return first <= second * ROUNDED and second <= first * ROUNDED


class Known:
    """The joined project, and what only the tables tell of it."""

    def __init__(self, project: Project) -> None:
        self.project = with_intervals(project, [])
        self.flight = self.project.flight
        self.events = self.project.events
        self.evident: set[str] = set()
        """The events whose own cell says that they are checked every flight."""
        self.has_bare_columns = False
        """Whether the title of some column of numbers gives no unit."""
        self.fmes = Fmes(self.project)
        self._under: dict[str, set[str]] = {}
        self._listed: dict[str, list[str]] = {}

    @cached_property
    def _names(self) -> dict[str, str]:
        project = self.project
        names = (*project.events, *project.gates, *project.diagrams, *supplier_names(project))
        return {skeleton(name): name for name in names} | {name: name for name in names}

    @cached_property
    def _labels(self) -> dict[str, str]:
        return {folded(e.label): e.name for e in self.events.values() if " " in e.label}

    def listed_in(self, text: str) -> list[str]:
        """The events and gates in a cell that is mostly a list of them, by name or by label."""
        if text not in self._listed:
            self._listed[text] = self._list(text)
        return self._listed[text]

    def _list(self, text: str) -> list[str]:
        if len(text) > 2000:
            return []
        if whole := self._name(text) or self._labels.get(folded(text)):
            return [whole]
        words = words_in(text)
        names = [name for name in map(self._name, words) if name]
        return names if 2 * len(names) > len(words) else []

    def _name(self, word: str) -> str | None:
        return self._names.get(word) or (self._names.get(skeleton(word)) if word[2:] else None)

    def named_in(self, text: str) -> list[str]:
        """Those that running text names. A sentence that starts with "A" names none."""
        words = (m[0] for m in _WORD.finditer(text) if m.start() or m[0] not in "AАВСКОУИ")
        return list(dict.fromkeys(w for w in words if self._names.get(w) == w and not w.isdigit()))

    def under(self, name: str) -> set[str]:
        """All that is anywhere below a gate."""
        if name not in self._under:
            found, waiting = set[str](), [name]
            while waiting:
                if gate := self.project.gates.get(waiting.pop()):
                    waiting += (new := set(gate.logic.names()) - found)
                    found |= new
            self._under[name] = found
        return self._under[name]

    def is_tied(self, name: str, other: str) -> bool:
        """Whether the project has already what a mention of one by the other may mean."""
        if name == other or name in self.under(other) or other in self.under(name):
            return True
        monitors = {self.events[n].monitor for n in (name, other) if n in self.events}
        groups = self.project.common_causes.values()
        return bool(monitors & {name, other}) or any({name, other} <= {*g.members} for g in groups)

    def sharing(self, needs: Mapping[str, str]) -> list[str]:
        """Events with the same need on two sides of a redundancy, which nothing ties yet."""
        for operation in (o for g in self.project.gates.values() for o in g.logic.operations()):
            if operation.operator is Operator.OR:
                continue
            sides = [
                {name for top in side.names() for name in (top, *self.under(top))}
                for side in operation.inputs
            ]
            # What two sides share may be that very need.
            if sum(map(len, sides)) > len(set[str]().union(*sides)):
                continue
            seen: dict[str, str] = {}
            for side in sides:
                own = {needs[name]: name for name in sorted(side & needs.keys())}
                for need in sorted(own.keys() & seen.keys()):
                    if not self.is_tied(own[need], seen[need]):
                        return [seen[need], own[need]]
                seen |= own
        return []

    @cached_property
    def grouped(self) -> set[str]:
        return {name for group in self.project.common_causes.values() for name in group.members}

    @cached_property
    def monitors(self) -> set[str]:
        return {event.monitor for event in self.events.values() if event.monitor}

    @cached_property
    def used(self) -> set[str]:
        project = self.project
        names = {name for gate in project.gates.values() for name in gate.logic.names()}
        return names | {*project.condition_tops(), *project.tops}

    @cached_property
    def used_skeletons(self) -> set[str]:
        """What a name that only looks like a used one comes to."""
        return set(map(skeleton, self.used))

    @cached_property
    def _by_kinship(self) -> dict[object, list[Event]]:
        kin: dict[object, list[Event]] = {}
        for event in self.events.values():
            if line := self.fmes.find(event.data_from):
                kin.setdefault(("line", line.name), []).append(event)
            else:
                for mark in {folded(event.name), folded(event.label), _digits(event.rate_per_hour)}:
                    kin.setdefault(mark, []).extend([event] if mark else [])
        return kin

    def feeds(self, row: str) -> list[Event]:
        """The events that take their rate from an FMEA row."""
        mode = self.project.fmea.get(row)
        line = self.fmes.find(mode.effect) if mode else None
        return self._by_kinship.get(("line", line.name), []) if line else []

    def events_of(self, section: str, name: str) -> list[Event]:
        """Those that a record bears on. An event may have been copied from an FMEA row by hand."""
        if section == "events":
            return [self.events[name]] if name in self.events else []
        if section == "gates":
            return [self.events[n] for n in sorted(self.under(name)) if n in self.events]
        if section == "fmes":
            return self._by_kinship.get(("line", name), [])
        if section != "fmea" or not (mode := self.project.fmea.get(name)):
            return []
        line = self.fmes.find(mode.effect)
        words = (name, mode.effect, mode.mode, f"{mode.item} {mode.mode}", mode.item)
        marks = (*map(folded, words), _digits(mode.mode_rate), _digits(line and line.rate))
        return self.feeds(name) or [e for mark in marks for e in self._by_kinship.get(mark, ())]

    def interval(self, event: Event) -> float | None:
        """The hours for which it is taken to stay unseen, if the project says."""
        line = self.fmes.find(event.data_from)
        given = (
            [event.check_interval, *(row.check_interval for row in line.rows)]
            if line
            else [event.check_interval]
        )
        hours = [math.inf if each == "life" else each for each in given if each is not None]
        if event.exposure is not None and event.exposure > self.flight.length:
            hours.append(event.exposure)
        return max(hours, default=self.flight.length if event.name in self.evident else None)

    def lacks_interval(self, event: Event) -> bool:
        """Whether it counts for one flight only because nothing says otherwise."""
        return event.is_failure and event.arises_over_time and self.interval(event) is None

    def rate(self, event: Event) -> float | None:
        line = self.fmes.find(event.data_from)
        return line.rate if line else event.rate_per_hour

    def highest_probability(self, event: Event) -> float:
        """The most that a suite could have worked out from what was read."""
        hours = max(self.interval(event) or 0, event.exposure or 0, self.flight.length)
        return event.probability or (self.rate(event) or 0) * hours

    def restates(self, number: float, event: Event) -> bool:
        """Whether a number is the event's rate in other terms, or follows from it."""
        rate, most = self.rate(event), self.highest_probability(event)
        figures = [most, most / 2, -math.expm1(-most)]
        figures += (
            (rate, 1 / rate, rate * 1e6, rate * 1e9, rate * self.flight.length) if rate else ()
        )
        return any(alike(number, figure) for figure in figures)

    def intervals_in(self, text: str) -> Iterator[tuple[Interval, float | None]]:
        """Each length of time, with its flight hours where the utilisation gives them."""
        for number, unit in times(in_digits(text)):
            with suppress(NumberError):
                if interval := parse_interval(f"{number:.6f} {unit}"):
                    count, yearly = interval.count, self.flight.hours_per_year
                    interval = Interval.unconverted(count, interval.period, f"{count:g} {unit}")
                    if interval.period in _IN_A_YEAR:
                        yield interval, yearly and count * yearly / _IN_A_YEAR[interval.period]
                    else:
                        yield (
                            interval,
                            count * (1 if interval.period == "hour" else self.flight.length),
                        )

    def outlasts(self, text: str, events: Iterable[Event], least: float = 0) -> bool:
        """Whether the text has a time beyond that for which one of the events stays unseen."""
        hours = [
            math.inf if h is None else h
            for _, h in self.intervals_in(text)
            if h is None or h > least
        ]
        for event in events if hours else ():
            own, rate = self.interval(event), self.rate(event)
            # Calendar time with no utilisation cannot be set beside the hours that were given.
            others = (
                h for h in hours if not (rate and alike(h, 1 / rate)) and (h < math.inf or not own)
            )
            if event.arises_over_time and any(
                h > (own or self.flight.length) * ROUNDED for h in others
            ):
                return True
        return False

    def limit(self, name: str) -> float | None:
        """What the basis allows the worst class of a condition, per flight hour."""
        condition = self.project.conditions.get(name)
        with suppress(InputError):
            classes = self.project.resolved_basis().classes
            judged = condition.judged_conditions() if condition else ()
            limits = (
                c.objective for key, c in classes.items() if key in {j.severity for j in judged}
            )
            return min(limits, default=None)
        return None


def _digits(rate: float | None) -> str:
    return f"{rate:.2e}" if rate else ""
