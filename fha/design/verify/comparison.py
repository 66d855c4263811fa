"""Sets the engine's results against those of the second route."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from enum import StrEnum
from functools import cached_property
from importlib.util import find_spec
from typing import Any

from fha.assessment import Assessment
from fha.design.verify.deadline import TooLargeError, time_limit
from fha.expansion.tree import fault_tree, top_names
from fha.model.project import Project
from fha.review.verdicts import ConditionResult, Verdict
from fta.foundation import progress
from fta.foundation.figures import lower_bound, upper_bound
from fta.foundation.problems import NOWHERE, InputError, Message, Problem
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.model.events import Event
from fta.results import TopResult
from rams.records.redundancy import Markov, Standby

TOLERANCE = 1e-9
_ROUNDING = 1e-14
"""The onset is a difference of two figures, so it keeps their rounding error."""


class Agreement(StrEnum):
    CONFIRMED = "confirmed"
    DISAGREES = "disagrees"
    NOT_CONFIRMED = "not-confirmed"


@dataclass(frozen=True)
class Confirmation:
    """One result of a top or a condition, as reported and as recomputed."""

    subject: str
    quantity: str
    agreement: Agreement
    reported: float | str | None = None
    recomputed: float | str | None = None
    remark: Text | None = None


@dataclass(frozen=True)
class Verification:
    project: Project
    confirmations: tuple[Confirmation, ...]
    notes: tuple[Text, ...]

    def count(self, agreement: Agreement) -> int:
        return sum(entry.agreement is agreement for entry in self.confirmations)

    @property
    def agrees(self) -> bool:
        """Nothing disagrees. Some results may still have been too large to confirm."""
        return self.count(Agreement.DISAGREES) == 0


def require_second_route(project: Project, seconds: float) -> None:
    """Refuse, before any long work, a verification that could not confirm anything."""
    if find_spec("pyeda") is None:
        message = Message(
            "missing-package",
            "verify needs PyEDA, which is not installed. Run `pip install pyeda`, which needs a C "
            "compiler.",
        )
    elif not seconds > 0:
        message = Message(
            "bad-argument", "the time limit is {seconds:g}, but must be above 0.", seconds=seconds
        )
    elif not top_names(project, fault_tree(project, [])):
        message = Message(
            "nothing-to-do",
            "there is no tree to verify. Add gates, or give the file that has them too.",
        )
    else:
        return
    raise InputError(Problem(NOWHERE, message))


def verify(assessment: Assessment, seconds: float) -> Verification:
    """Recompute the results of every top, spending at most ``seconds`` on each."""
    confirmations: list[Confirmation] = []
    project, tree = assessment.project, assessment.analysis.solver.tree
    for top in assessment.analysis.tops.values():
        progress.report(Text("verifying {name}", name=top.name))
        confirmations += _TopCheck(assessment, top).run(seconds)
    progress.report(None)
    notes = [
        Text(
            "The logic was rebuilt with PyEDA, and the probabilities with 50 decimal digits. "
            "Figures must agree to a relative {tolerance}.",
            tolerance=TOLERANCE,
        ),
        Text(
            "Both routes start from the same model. The reading of the files, the expansion of "
            "diagrams, monitors and common causes, and the findings are not verified."
        ),
    ]
    events = tree.events.values()
    if supplied := [
        e.name for e in events if (e.computed_law or e.data_from) and not _model_of(e, project)
    ]:
        notes.append(Text("The laws of {events} are taken as given.", events=some_of(supplied)))
    if models := [event.name for event in events if _model_of(event, project)]:
        notes.append(
            Text(
                "The models of {events} were solved again from their rates, flight by flight.",
                events=some_of(models),
            )
        )
    return Verification(project, tuple(confirmations), tuple(notes))


def _model_of(event: Event, project: Project) -> Standby | Markov | None:
    name = event.data_from or ""
    return project.standby.get(name) or project.markov.get(name)


def _recomputed(event: Event, project: Project) -> Event:
    """Taking a model's law as given would confirm a condition that is that model by itself."""
    record = _model_of(event, project)
    if record is None:
        return event
    from fha.design.verify.models import RecomputedLaw
    from rams.rates import Rates

    law: Any = RecomputedLaw(event, record, Rates(project).of, project.flight)
    return replace(event, computed_law=law)


def _close(reported: float, recomputed: Decimal, slack: float = 0.0) -> bool:
    value = float(recomputed)
    return abs(reported - value) <= TOLERANCE * abs(value) + slack


class _TopCheck:
    def __init__(self, assessment: Assessment, top: TopResult) -> None:
        self._assessment = assessment
        self._tree = assessment.analysis.solver.tree
        self._top = top
        self._conditions = [c for c in assessment.conditions if c.condition.top == top.name]

    def run(self, seconds: float) -> list[Confirmation]:
        from fha.design.verify import arithmetic, boolean_function

        top, project = self._top, self._assessment.project
        events = [
            self._tree.events[n] for n in self._tree.under(top.name) if n in self._tree.events
        ]
        numeric = not top.missing_data
        pending = ["figures", "cut_sets", "cut_set_figures"] if numeric else ["cut_sets"]
        done: list[Confirmation] = []
        if any(event.frequency is not None for event in events):
            remark = Text("The second route does not compute frequencies.")
            return [Confirmation(top.name, "figures", Agreement.NOT_CONFIRMED, remark=remark)]
        try:
            with time_limit(seconds):
                function = boolean_function.decision(self._tree, top.name)
                if numeric:
                    drawn = [_recomputed(e, project) for e in events if e.state is None]
                    flights = arithmetic.Flights(drawn, project.flight)
                    done += self._figures(*flights.figures(function))
                    pending.pop(0)
                sets = boolean_function.minimal_cut_sets(function)
                done.append(self._cut_sets(sets))
                pending.pop(0)
                if numeric:
                    done += self._cut_set_figures(flights.cut_sets(sets))
                    pending.pop(0)
        except TooLargeError:
            remark = Text("Too large to confirm within {seconds} s.", seconds=float(seconds))
            done += (
                Confirmation(top.name, quantity, Agreement.NOT_CONFIRMED, remark=remark)
                for quantity in pending
            )
        return done

    @cached_property
    def _hours(self) -> Decimal:
        return Decimal(self._assessment.project.flight.length)

    def _entry(
        self, quantity: str, agrees: bool, *both: float | str | None, subject: str = ""
    ) -> Confirmation:
        agreement = Agreement.CONFIRMED if agrees else Agreement.DISAGREES
        return Confirmation(subject or self._top.name, quantity, agreement, both[0], both[1])

    def _figures(self, average: Decimal, worst: Decimal, onset: Decimal) -> Iterator[Confirmation]:
        hourly = self._top.per_flight_hour
        for quantity, reported, value, slack in (
            ("probability", self._top.probability.exact, average * self._hours, 0.0),
            ("average", hourly.average, average, 0.0),
            ("worst", hourly.worst, worst, 0.0),
            ("onset", hourly.onset, onset, _ROUNDING * float(average)),
        ):
            if reported is not None:
                yield self._entry(quantity, _close(reported, value, slack), reported, float(value))
        if hourly.average is None:
            low, high = hourly.bounds or (1.0, 0.0)
            inside = low * (1 - TOLERANCE) <= average <= high * (1 + TOLERANCE)
            yield self._entry(
                "bounds", inside, f"{lower_bound(low)} to {upper_bound(high)}", float(average)
            )
        for result in self._conditions:
            figure = average * self._hours if result.condition.per_flight else average
            yield from self._verdict(result, figure)

    def _verdict(self, result: ConditionResult, figure: Decimal) -> Iterator[Confirmation]:
        if result.per_flight_hour is not None:
            agrees = _close(result.per_flight_hour, figure)
            yield self._entry(
                "result", agrees, result.per_flight_hour, float(figure), subject=result.id
            )
        if result.limit is not None and result.verdict in (Verdict.MET, Verdict.NOT_MET):
            verdict = Verdict.MET if float(figure) <= result.limit else Verdict.NOT_MET
            agrees = verdict is result.verdict
            yield self._entry("verdict", agrees, result.verdict, verdict, subject=result.id)

    def _cut_sets(self, sets: frozenset[frozenset[str]]) -> Confirmation:
        summary = self._top.cut_sets
        assert summary is not None, "verification needs an analysis with cut sets"
        family = self._assessment.analysis.solver.cut_sets(self._top.name)
        agrees = family.count <= len(sets) and all(frozenset(events) in sets for events in family)
        if summary.complete:
            agrees &= family.count == summary.count == len(sets)
            agrees &= summary.by_order == Counter(map(len, sets))
        agrees &= all(frozenset(cut_set.events) in sets for cut_set in summary.listed)
        return self._entry("cut_sets", agrees, summary.count, len(sets))

    def _cut_set_figures(self, means: dict[frozenset[str], Decimal]) -> Iterator[Confirmation]:
        summary, reported = self._top.cut_sets, self._top.per_flight_hour.rare_event
        assert summary is not None
        if summary.complete and reported is not None:
            total = sum(means.values(), Decimal(0)) / self._hours
            yield self._entry("rare_event", _close(reported, total), reported, float(total))
        ranked = sorted(means.values(), reverse=True)
        right = sum(
            cut_set.probability is not None
            and _close(cut_set.probability, means.get(frozenset(cut_set.events), Decimal(-1)))
            and (_close(cut_set.probability, rank) or not summary.complete)
            for cut_set, rank in zip(summary.listed, ranked, strict=False)
        )
        yield self._entry(
            "cut_set_figures", right == len(summary.listed), len(summary.listed), right
        )
