"""Sets the results of the main route against those of the second."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain

from fha.assessment import Assessment
from fha.design.verify import boolean_function, findings, ordered_comparison
from fha.design.verify.cut_sets import MOST_CUT_SETS, has_part_in
from fha.design.verify.deadline import Deadline, NotModelledError, TooLargeError
from fha.design.verify.ordered_route import Reach
from fha.design.verify.record import (
    TOLERANCE,
    Agreement,
    Confirmation,
    Verification,
    close,
    no_lower,
)
from fha.design.verify.route import Route, counted
from fha.design.verify.written import Written
from fha.model.project import Project
from fha.model.severity import Severity
from fha.review.verdicts import ConditionResult, Verdict
from fta.foundation import progress
from fta.foundation.figures import lower_bound, upper_bound
from fta.foundation.problems import NOWHERE, InputError, Message, Problem
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.model.formula import Reference
from fta.results import TopResult

_ROUNDING = 1e-12
"""The onset is a difference of two figures, so it keeps their rounding error."""
_OF_SETS = ("cut_sets", "single_failures", "residual_risk", "limit_latency")


def require_second_route(project: Project, seconds: float) -> None:
    """Refuse, before any long work, a verification that could not confirm anything."""
    if not seconds > 0:
        message = Message(
            "bad-argument", "the time limit is {seconds:g}, but must be above 0.", seconds=seconds
        )
    elif not (project.gates or project.diagrams or project.tops or project.condition_tops()):
        message = Message(
            "nothing-to-do",
            "there is no tree to verify. Add gates, or give the file that has them too.",
        )
    else:
        return
    raise InputError(Problem(NOWHERE, message))


def verify(assessment: Assessment, seconds: float, with_pyeda: bool = True) -> Verification:
    """Recompute the results of every top, spending at most ``seconds`` on each."""
    project = assessment.project
    written = Written(project)
    confirmations: list[Confirmation] = []
    by_states: list[str] = []
    solved: set[str] = set()
    reach, by_order = Reach(project), list[str]()
    for top in assessment.analysis.tops.values():
        progress.report(Text("verifying {name}", name=top.name))
        if reach.is_dynamic(Reference(top.name)):
            confirmations += ordered_comparison.confirmations(assessment, written, top, seconds)
            by_order.append(top.name)
            continue
        check = _TopCheck(assessment, top)
        confirmations += check.run(written, seconds, with_pyeda)
        by_states += [top.name] if check.is_bound else []
        solved |= check.models
    progress.report(None)
    notes = list(_notes(project, by_states, solved))
    if by_order:
        notes.append(
            Text(
                "Under {tops}, order matters. There the second route has a state model of its own, "
                "and no cut set may be missing. The findings, the onset and the figures of single "
                "cut sets are not compared.",
                tops=some_of(by_order),
            )
        )
    return Verification(project, tuple(confirmations), tuple(notes))


def _notes(project: Project, by_states: list[str], solved: set[str]) -> Iterator[Text]:
    yield from project.figure_notes
    yield Text(
        "The second route starts from the project as written, and builds its diagrams with OxiDD. "
        "Figures must agree to a relative {tolerance}.",
        tolerance=TOLERANCE,
    )
    if by_states:
        yield Text(
            "Under {tops}, failures depend on each other, or their checks seldom line up. There a "
            "figure must be no lower than the state model's, and no cut set or finding may be "
            "missing. The onset, the rare-event sum and the figures of single cut sets are not "
            "compared.",
            tops=some_of(by_states),
        )
    yield Text(
        "The reading of the files is not verified, nor are findings other than those on single "
        "failures and latent pairs."
    )
    models = project.standby.keys() | project.markov.keys()
    events = project.events.values()
    if supplied := [e.name for e in events if e.data_from and e.data_from not in models]:
        yield Text("The laws of {events} are taken as given.", events=some_of(supplied))
    if solved:
        yield Text(
            "The models of {events} were solved again from their rates, flight by flight.",
            events=some_of(sorted(solved)),
        ) + Text("The latent pairs that they are part of are not verified.")


class _TopCheck:
    _route: Route

    def __init__(self, assessment: Assessment, top: TopResult) -> None:
        self._assessment, self._top = assessment, top
        self._solver = assessment.analysis.solver
        self._conditions = [c for c in assessment.conditions if c.condition.top == top.name]
        self._hours = assessment.project.flight.length
        self.models: set[str] = set()
        self.is_bound = False
        """The main route's figure may be above the true one."""

    def run(self, written: Written, seconds: float, with_pyeda: bool) -> Iterator[Confirmation]:
        name, numeric = self._top.name, not self._top.missing_data
        steps: list[tuple[str, str, Callable[[], Iterable[Confirmation]]]] = []
        steps += [(name, "figures", self._figures)] * numeric
        steps += (
            (result.id, "findings", partial(self._findings, result))
            for result in self._conditions
            if result.severity is Severity.CATASTROPHIC and not result.condition.joins
        )
        if self._top.cut_sets is not None:
            steps += [(name, "cut_sets", self._cut_sets)]
            steps += [(name, "cut_set_figures", self._cut_set_figures)] * numeric
        too_large = Text("Too large to confirm within {seconds} s.", seconds=float(seconds))
        remark = None
        try:
            self._route = Route(written, name, Deadline(seconds))
            self.is_bound = not self._route.is_exact
            self.models = {name for name, item in self._route.spelling.items.items() if item.chain}
        except TooLargeError:
            remark = too_large
        except NotModelledError as error:
            remark = error.remark
        for subject, quantity, step in steps:
            try:
                if remark:
                    raise TooLargeError
                yield from list(step())
            except TooLargeError:
                unknown = Agreement.NOT_CONFIRMED
                yield Confirmation(subject, quantity, unknown, remark=remark or too_large)
        if with_pyeda and not remark:
            function = self._route.function
            if again := boolean_function.by_pyeda(self._route.spelling, function):
                yield self._entry("diagram", again == function, None, None)

    def _entry(
        self,
        quantity: str,
        agrees: bool,
        reported: float | str | None,
        recomputed: float | str | None,
        remark: Text | None = None,
        subject: str = "",
    ) -> Confirmation:
        agreement = Agreement.CONFIRMED if agrees else Agreement.DISAGREES
        spelling = self._route.spelling
        # The second route's own logic is only a bound, so what lies below it may still be right.
        is_true = quantity == "diagram" or (quantity in _OF_SETS and spelling.has_true_sets)
        if spelling.too_large and not is_true:
            remark = Text("Too many states: recomputed as a bound.")
            if not agrees or spelling.has_negation or recomputed is Verdict.NOT_MET:
                agreement = Agreement.NOT_CONFIRMED
        subject = subject or self._top.name
        return Confirmation(subject, quantity, agreement, reported, recomputed, remark)

    def _figure(
        self, quantity: str, reported: float, own: float, subject: str = ""
    ) -> Confirmation:
        if close(reported, own) or not self.is_bound or not no_lower(reported, own):
            return self._entry(quantity, close(reported, own), reported, own, subject=subject)
        remark = Text("In the state model this cannot occur.")
        if own and reported < own * 1.0001:
            remark = Text("Above the state model by less than {share}%.", share=0.01)
        elif own:
            remark = Text("Above the state model by {share}%.", share=100 * (reported / own - 1))
        return self._entry(quantity, True, reported, own, remark, subject)

    def _figures(self) -> Iterator[Confirmation]:
        if self._route.written.initiators.intersection(self._route.spelling.items):
            remark = Text("The second route does not compute frequencies.")
            yield Confirmation(self._top.name, "figures", Agreement.NOT_CONFIRMED, remark=remark)
            return
        average, worst, onset = self._route.figures
        hourly = self._top.per_flight_hour
        for quantity, reported, own in (
            ("probability", self._top.probability.exact, average * self._hours),
            ("average", hourly.average, average),
            ("worst", hourly.worst, worst),
        ):
            if reported is not None:
                yield self._figure(quantity, reported, own)
        if hourly.onset is not None and not self.is_bound:
            agrees = close(hourly.onset, onset, _ROUNDING * average)
            yield self._entry("onset", agrees, hourly.onset, onset)
        if hourly.average is None:
            low, high = hourly.bounds or (1.0, 0.0)
            inside = no_lower(high, average) and (self.is_bound or no_lower(average, low))
            span = f"{lower_bound(low)} to {upper_bound(high)}"
            yield self._entry("bounds", inside, span, average)
        for result in self._conditions:
            figure = average * self._hours if result.condition.per_flight else average
            yield from self._verdict(result, figure)

    def _verdict(self, result: ConditionResult, figure: float) -> Iterator[Confirmation]:
        if result.per_flight_hour is not None:
            yield self._figure("result", result.per_flight_hour, figure, result.id)
        if result.limit is None or result.verdict not in (Verdict.MET, Verdict.NOT_MET):
            return
        verdict = Verdict.MET if figure <= result.limit else Verdict.NOT_MET
        agrees = verdict is result.verdict or close(result.limit, figure)
        if not agrees and self.is_bound and (result.figure or 0) > result.limit >= figure:
            remark = Text(
                "The reported figure errs on the safe side, and that decides the verdict."
            )
            unknown = Agreement.NOT_CONFIRMED
            yield Confirmation(result.id, "verdict", unknown, result.verdict, verdict, remark)
        else:
            yield self._entry("verdict", agrees, result.verdict, verdict, subject=result.id)

    def _sources(self, events: Iterable[str]) -> frozenset[str]:
        known = self._solver.tree.events
        kept = (name for name in events if not (name in known and known[name].order_of))
        return counted(map(self._route.source_of, kept))

    def _findings(self, result: ConditionResult) -> Iterator[Confirmation]:
        assessment = self._assessment
        own = [
            f for f in chain(assessment.findings, assessment.accepted) if f.condition == result.id
        ]
        hours = 1.0 if result.condition.per_flight else self._hours
        if not assessment.case.has_all_sets(self._top.name, failures=2):
            raise TooLargeError
        for quantity, *both, wrong in findings.counts(
            self._route, own, assessment.basis, hours, self._sources
        ):
            remark = (
                Text("The routes differ on {events}.", events=some_of(wrong)) if wrong else None
            )
            yield self._entry(quantity, not wrong, both[0], both[1], remark, result.id)

    def _cut_sets(self) -> Iterator[Confirmation]:
        summary, route = self._top.cut_sets, self._route
        assert summary is not None
        family = self._solver.cut_sets(self._top.name)
        if family.count > MOST_CUT_SETS or (self.is_bound and not family.complete):
            raise TooLargeError
        own, reported = (
            Counter(map(route.sources, route.cut_sets)),
            Counter(map(self._sources, family)),
        )
        if self.is_bound:
            wrong = [names for names in own if not has_part_in(names, reported)]
            agrees = all(self._sources(each.events) in reported for each in summary.listed)
        else:
            wrong = [*(reported - own), *(own - reported if summary.complete else ())]
            agrees = all(self._sources(each.events) in own for each in summary.listed)
            if summary.complete:
                agrees &= summary.by_order == Counter(map(len, route.cut_sets))
        agrees &= not wrong and (summary.count == family.count or not summary.complete)
        names = sorted(" & ".join(sorted(names)) for names in wrong)
        remark = Text("The routes differ on {events}.", events=some_of(names)) if wrong else None
        if agrees and self.is_bound and summary.count != len(route.cut_sets):
            remark = Text("None is missing. The routes split events into different parts.")
        yield self._entry("cut_sets", agrees, summary.count, len(route.cut_sets), remark)

    def _cut_set_figures(self) -> Iterator[Confirmation]:
        summary, reported = self._top.cut_sets, self._top.per_flight_hour.rare_event
        assert summary is not None
        if self.is_bound:
            return
        if summary.count is None or summary.count > MOST_CUT_SETS:
            raise TooLargeError
        if self._route.written.initiators.intersection(self._route.spelling.items):
            return
        means = self._route.chances_of(self._route.cut_sets)
        if summary.complete and reported is not None:
            total = sum(means.values()) / self._hours
            yield self._entry("rare_event", close(reported, total), reported, total)
        by_sources = defaultdict(list)
        for causes, mean in means.items():
            by_sources[self._route.sources(causes)].append(mean)
        right = sum(
            (chance := cut_set.probability) is not None
            and any(close(chance, mean) for mean in by_sources[self._sources(cut_set.events)])
            and (close(chance, rank) or not summary.complete)
            for cut_set, rank in zip(summary.listed, sorted(means.values())[::-1], strict=False)
        )
        listed = len(summary.listed)
        yield self._entry("cut_set_figures", right == listed, listed, right)
