"""The warnings on what a figure or a rule takes for granted in the design's favour.

Each is lifted by stating the missing fact, or by an acceptance. These are our own checks: no
regulation states them.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

from fha.model.severity import Severity
from fha.review.findings import Finding, Level
from fha.review.latency import level_under
from fha.review.safety_case import SafetyCase
from fha.review.verdicts import ConditionResult
from fha.rules import latent_pairs, latent_probability
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.model.events import Event
from fta.model.formula import Operator

_Warn = Callable[..., Finding]


def check(case: SafetyCase) -> Iterator[Finding]:
    modes = _modes_that_never_fail_alone(case)
    for result, top in case.with_trees():
        if result.limit is not None:
            yield from case.kept(_findings, result)
            if modes:
                yield from _modes_under_not(case, result, top, modes)


def _modes_that_never_fail_alone(case: SafetyCase) -> set[str]:
    project = case.project
    exclusive = {name for name, item in project.items.items() if item.exclusive_modes}
    groups = (group for group in project.common_causes.values() if not group.shares().get(1))
    members = {name for group in groups for name in group.members}
    return {
        name for name in members & project.events.keys() if project.events[name].item in exclusive
    }


def _modes_under_not(
    case: SafetyCase, result: ConditionResult, top: str, modes: set[str]
) -> Iterator[Finding]:
    """Such a mode is computed as if no rival could keep it away, which NOT turns into a credit."""
    names = tuple(name for name in case.below(top) if name in modes)
    if names and case.has_negation(top):
        yield Finding(
            rule="favourable-assumption",
            level=Level.ERROR,
            condition=result.id,
            subject="modes",
            events=names,
            message=Text(
                "{events} are exclusive modes that fail only by a common cause, in a tree with "
                "NOT or XOR. The figure can be too low.",
                events=some_of(names),
            ),
            remedy=Text("Write the common cause as an event of its own."),
        )


def _findings(case: SafetyCase, result: ConditionResult, top: str) -> Iterator[Finding]:
    warn = partial(Finding, level=Level.WARNING, condition=result.id, advisory=True)
    yield from _monitoring(case, top, case.monitored, warn)
    yield from _data(case, top, warn)
    yield from _order_factors(case, top, warn)
    yield from _drawn_too_early(case, top, warn)
    yield from _flight(case, result, top, warn)
    if result.severity.at_least(Severity.HAZARDOUS):
        yield from _fixed_probabilities(case, result, top, warn)
    if result.severity is Severity.CATASTROPHIC:
        yield from _inhibit_conditions(case, result, top, warn)


def _order_factors(case: SafetyCase, top: str, warn: _Warn) -> Iterator[Finding]:
    for factor in (factor for factor in case.solver.order_factors(top) if factor.is_too_low):
        yield warn(
            rule="order-factor",
            subject=factor.gate,
            message=factor.text,
            remedy=Text("Write order=exact in place of the factor."),
            figure=factor.exact,
            limit=factor.typed,
        )


def _drawn_too_early(case: SafetyCase, top: str, warn: _Warn) -> Iterator[Finding]:
    if names := case.solver.drawn_too_early(top):
        yield warn(
            rule="favourable-assumption",
            level=Level.ERROR,  # A whole branch of the tree may be left out.
            advisory=False,
            subject="order",
            events=tuple(names),
            message=Text(
                "A priority AND wants {events} after a failure, but a fixed probability is drawn "
                "as the flight begins. The figure leaves out the two coming in one flight.",
                events=some_of(names),
            ),
            remedy=Text("Give each a rate, or put it in a plain AND."),
        )


def _has_no_check(event: Event) -> bool:
    """Whether it is taken as found before each flight, only because nothing says otherwise."""
    stated = (event.check_interval, event.probability, event.frequency, event.hidden)
    return event.is_failure and all(value is None for value in stated)


def _monitoring(
    case: SafetyCase, top: str, monitored: Sequence[Event], warn: _Warn
) -> Iterator[Finding]:
    below = set(case.below(top)) if monitored else set()
    unchecked, perfect, monitors = [], [], set[str]()
    for event in monitored:
        name, by_outcome = event.name, f"{event.name}.undetected" in below
        if not by_outcome and name not in below:
            continue
        if (event.monitor or event.coverage != 1) and _has_no_check(case.written_events[name]):
            unchecked.append(name)
        if event.monitor:
            monitors.update(case.written_names(case.below(event.monitor)))
        elif event.coverage and (by_outcome or event.hours_between_checks(case.project.flight)):
            perfect.append(name)
    if unchecked:
        yield warn(
            rule="unchecked-failure",
            events=tuple(sorted(unchecked)),
            message=Text(
                "Some failures of {events} go undetected, and nothing says when they are found. "
                "The figure takes them to be found before the next flight.",
                events=some_of(sorted(unchecked)),
            ),
            remedy=Text(
                "Give each a check_interval: the flight's length, if it is checked so often."
            ),
        )
    written = (case.written_events[n] for n in sorted(monitors) if n in case.written_events)
    # One that is itself monitored is among those above.
    if lost := tuple(e.name for e in written if e.coverage is None and _has_no_check(e)):
        yield warn(
            rule="unchecked-monitor",
            events=lost,
            message=Text(
                "Nothing says when the loss of a monitor is found: {events}. The figure takes it "
                "to be found before the next flight.",
                events=some_of(lost),
            ),
            remedy=Text(
                "Give each a check_interval: the flight's length, if it is checked so often."
            ),
        )
    if perfect:
        yield warn(
            rule="favourable-assumption",
            subject="monitor",
            events=tuple(sorted(perfect)),
            message=Text(
                "The figure takes the monitors of {events} never to fail.",
                events=some_of(sorted(perfect)),
            ),
            remedy=Text("Name the loss of each monitor with the key monitor."),
        )


def _data(case: SafetyCase, top: str, warn: _Warn) -> Iterator[Finding]:
    warn = partial(warn, rule="favourable-assumption")
    names = {event.part_of or event.name for event in case.events_under(top)}
    events = list(filter(None, map(case.written_events.get, names)))
    if zero := sorted(e.name for e in events if 0 in (e.rate_per_hour, e.probability, e.frequency)):
        yield warn(
            subject="zero",
            events=tuple(zero),
            message=Text(
                "These events have data of 0, and so never occur: {events}.", events=some_of(zero)
            ),
            remedy=Text("Give their data, or record under accepted why they cannot occur."),
        )
    flight = case.project.flight
    if worn := sorted(e.name for e in events if e.weibull and _is_spared_wear(e, case)):
        yield warn(
            subject="wear",
            events=tuple(worn),
            message=Text(
                "The figure takes {events} to age only in their hours at risk.",
                events=some_of(worn),
            ),
            remedy=Text("Remove their exposure or phases, or record under accepted why they rest."),
        )
    if flight.hours_in_no_phase and (phased := sorted(e.name for e in events if e.phases)):
        yield warn(
            subject="phases",
            events=tuple(phased),
            message=Text(
                "{hours} h of the flight belong to no phase, and the figure takes {events} not to "
                "be at risk then.",
                hours=flight.hours_in_no_phase,
                events=some_of(phased),
            ),
            remedy=Text("Make the phases add up to the flight."),
        )


def _is_spared_wear(event: Event, case: SafetyCase) -> bool:
    """Whether its age depends on its hours at risk, and would raise its hazard."""
    flight, law = case.project.flight, event.weibull
    assert law is not None
    ages = law.shape > 1 and law.replacement_interval != "flight"
    return ages and event.hours_at_risk(flight) < flight.length


def _flight(case: SafetyCase, result: ConditionResult, top: str, warn: _Warn) -> Iterator[Finding]:
    warn = partial(warn, rule="favourable-assumption")
    if result.figure == 0:
        family = case.solver.cut_sets(top)
        if family.complete and not family.count:
            yield warn(
                subject="logic",
                message=Text("{top} can never occur, whatever fails. Check its logic.", top=top),
                remedy=Text("Mend the tree, or record under accepted why it cannot occur."),
            )
    flight = case.project.flight
    if (
        result.figure
        and flight.hours is None
        and not flight.phases
        and case.basis.per == "flight hour"
    ):
        # Per hour, failures that must come in one flight grow with its length.
        evident = case.failures(top).difference(case.hours_hidden)
        timed = [name for name in evident if case.events[name].arises_over_time]
        if case.solver.cut_sets(top).most_among(timed) > (0 if result.condition.per_flight else 1):
            yield warn(
                subject="flight",
                message=Text(
                    "No flight length is given, and a flight of more than one hour gives a "
                    "higher figure."
                ),
                remedy=Text("Give the flight its hours."),
            )


def _latent_breaches(case: SafetyCase, result: ConditionResult, top: str) -> Iterator[Finding]:
    yield from latent_probability.breaches(case, result, top)
    if result.severity is Severity.CATASTROPHIC:
        yield from latent_pairs.breaches(case, result, top)


def _added(supposed: Iterable[Finding], actual: Iterable[Finding]) -> list[Finding]:
    known = {finding.key for finding in actual}
    return [finding for finding in supposed if finding.key not in known]


def _fixed_probabilities(
    case: SafetyCase, result: ConditionResult, top: str, warn: _Warn
) -> Iterator[Finding]:
    """A fixed probability is drawn anew in each flight, though it often stands for a latent one."""
    fixed = {name for name in case.failures(top) if not case.events[name].arises_over_time}
    fixed.difference_update(result.top.missing_data if result.top else ())
    if not fixed:
        return
    supposed = _latent_breaches(case.supposing(latent=fixed), result, top)
    broken = _added(supposed, _latent_breaches(case, result, top))
    if names := sorted(fixed.intersection(name for f in broken for name in f.events)):
        yield warn(
            rule="fixed-probability",
            level=level_under(case, Level.WARNING),
            events=tuple(names),
            message=Text(
                "A failure with a fixed probability escapes the latent rules. If latent, {events} "
                "would break {rules}.",
                events=some_of(names),
                rules=tuple(dict.fromkeys(finding.rule_text for finding in broken)),
            ),
            remedy=Text(
                "Give each a rate and any check_interval, or kind: condition if it is no failure."
            ),
            figure=max(case.events[n].probability or case.events[n].frequency or 0 for n in names),
        )


def _inhibit_conditions(
    case: SafetyCase, result: ConditionResult, top: str, warn: _Warn
) -> Iterator[Finding]:
    """The condition of an inhibit gate counts as a failure if it has a rate, but may be a gust."""
    gates = (case.solver.tree.gates.get(name) for name in case.below(top))
    operations = (each for gate in gates if gate for each in gate.logic.operations())
    named = [n for o in operations if o.operator is Operator.INHIBIT for n in o.inputs[-1].names()]
    doubtful = case.failures(top).intersection(case.solver.tree.under(*named)) if named else set()
    if not doubtful:
        return
    supposed = case.supposing(conditions=doubtful)
    # Those sets are no single failures as they stand.
    singles = supposed.sets_of_at_most(top, 1).having(case.failures(top), at_least=2)
    rules, names = [Text("single-failure")] if singles.count else [], singles.events & doubtful
    if case.basis.latent.binding and case.latent(top):
        found = (latent_pairs.breaches(each, result, top) for each in (supposed, case))
        if broken := _added(*found):
            rules += dict.fromkeys(finding.rule_text for finding in broken)
            names |= supposed.sets_of_at_most(top, 2).events & doubtful
    if rules:
        yield warn(
            rule="inhibit-condition",
            events=tuple(sorted(names)),
            message=Text(
                "The condition of an inhibit gate counts as a failure if it has a rate: {events}. "
                "If it is an external condition, the design breaks {rules}.",
                events=some_of(case.written_names(sorted(names))),
                rules=tuple(rules),
            ),
            remedy=Text("Give it kind: condition. If it is a failure, write an AND gate."),
        )
