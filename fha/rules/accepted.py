"""Sets the accepted findings apart, and reports each acceptance that no longer serves."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from fha.model.acceptance import Acceptance
from fha.model.statements import is_statement
from fha.review.findings import Finding, Level
from fha.review.safety_case import SafetyCase
from fha.rules.incomplete import refusal, with_figures
from fta.foundation.figures import Figure
from fta.foundation.spelling import folded
from fta.foundation.text import Text
from fta.foundation.wording import some_of

_MONITORED_PARTS = (".covered", ".uncovered", ".missed")


def with_acceptances(case: SafetyCase, findings: Sequence[Finding]) -> list[Finding]:
    """The findings, each accepted one with its ``acceptance``, and a note on each unused one."""
    findings = with_figures(case, findings)
    if not case.project.accepted:
        return list(findings)
    candidates = defaultdict(list)
    for acceptance in case.project.accepted.values():
        candidates[acceptance.rule, acceptance.condition].append(acceptance)
    phases = {result.id: result.condition.part_of for result in case.results}
    unused = dict(case.project.accepted)
    marked = []
    for finding, figure in zip(findings, whole_figures(case, findings), strict=True):
        scopes = dict.fromkeys(
            (finding.condition or "", phases.get(finding.condition or "", ""), "")
        )
        matching = [
            acceptance
            for scope in scopes
            for acceptance in candidates.get((finding.rule, scope), ())
            if _is_about(case, acceptance, finding)
        ]
        for acceptance in matching:
            unused.pop(acceptance.name, None)
        lapses = [_lapse(case, replace(finding, figure=figure), one) for one in matching]
        marked.append(_judged(finding, matching, lapses))
    return marked + [
        Finding(
            rule="unused-acceptance",
            level=Level.NOTE,
            condition=None,
            subject=name,
            message=Text("Accepted finding {name} matches no finding.", name=name),
            remedy=Text("Remove it, or give it the finding's condition, subject and events."),
        )
        for name in unused
    ]


def whole_figures(case: SafetyCase, findings: Sequence[Finding]) -> list[float | None]:
    """Each finding's figure. Where a single failure is split into parts, that is their sum."""
    parts, groups = defaultdict(list), _pieces_of_shocks(case) if case.project.accepted else {}
    for place, finding in enumerate(findings):
        if finding.rule == "single-failure" and finding.figure is not None:
            wholes = (groups.get(name) or case.written_name(name) for name in finding.events)
            parts[finding.condition, frozenset(wholes)].append(place)
    figures = [finding.figure for finding in findings]
    for places in parts.values():
        total = math.fsum(figures[place] or 0.0 for place in places)
        for place in places:
            figures[place] = total
    return figures


def _pieces_of_shocks(case: SafetyCase) -> dict[str, tuple[str]]:
    """The group of each common cause that coverages or unlike checks cut into pieces.

    A lower coverage moves a figure from one piece to another, which must not bring it into cover.
    """
    found = {}
    for group in case.project.common_causes.values():
        members = [case.written_events[name] for name in group.members]
        checks = {member.hours_between_checks(case.project.flight) for member in members}
        if len(checks) > 1 or any(member.coverage is not None for member in members):
            parts = (m + part for m in group.members for part in ("", *_MONITORED_PARTS))
            causes = (name for part in parts for name in case.solver.tree.inputs.get(part, ()))
            for name in causes:
                if name in case.events and case.written_name(name) not in case.written_events:
                    found[name] = (group.name,)
    return found


def _is_about(case: SafetyCase, acceptance: Acceptance, finding: Finding) -> bool:
    """Whether it has the finding's subject, and some of its events or else none."""
    subject, events = finding.subject, finding.lasting_events
    # A subject that is the finding's first event needs no repeating.
    wanted = {subject, ""} if subject in events else {subject}
    if folded(acceptance.subject) not in map(folded, wanted):
        return False
    if not events:
        return not acceptance.events or finding.rule == "probability"
    return len(_uncovered(case, acceptance, finding)) < len(events)


def _uncovered(case: SafetyCase, acceptance: Acceptance, finding: Finding) -> list[str]:
    covered = set(acceptance.events)
    return [
        name
        for name in finding.lasting_events
        if covered.isdisjoint((name, case.written_name(name)))
    ]


def _judged(finding: Finding, matching: list[Acceptance], lapses: list[Text | None]) -> Finding:
    if None in lapses:
        return replace(finding, acceptance=matching[lapses.index(None)])
    if not lapses:
        return finding
    return replace(finding, message=Text("{one} {other}", one=finding.message, other=lapses[0]))


def _lapse(case: SafetyCase, finding: Finding, acceptance: Acceptance) -> Text | None:
    """Why an acceptance that is about this finding does not count, if it does not."""
    name = acceptance.name
    if not is_statement(acceptance.justification):
        return Text(
            "Accepted finding {name} does not count, because a pointer or a placeholder is no "
            "justification.",
            name=name,
        )
    if refused := refusal(finding, name):
        return refused
    if others := _uncovered(case, acceptance, finding):
        return Text(
            "Accepted finding {name} does not cover {events}.", name=name, events=some_of(others)
        )
    return None if finding.figure is None else _worsening(finding.figure, finding.limit, acceptance)


def _worsening(value: float, limit: float | None, acceptance: Acceptance) -> Text | None:
    name, figure = acceptance.name, Figure(value, limit)
    if limit is not None and None in (acceptance.figure, acceptance.limit):
        return Text(
            "Accepted finding {name} does not count until it states the figure, {figure}, and "
            "the limit, {limit}.",
            name=name,
            figure=figure,
            limit=limit,
        )
    if acceptance.figure is None:
        return Text(
            "Accepted finding {name} does not count until it states the figure, {figure}.",
            name=name,
            figure=figure,
        )
    if figure.value > acceptance.figure and not _as_printed(figure, acceptance.figure):
        return Text(
            "It was accepted as {name} at {accepted}, and is now worse: {figure}.",
            name=name,
            accepted=acceptance.figure,
            figure=Figure(figure.value, acceptance.figure),
        )
    stated = acceptance.limit or 0.0
    if limit is not None and limit < stated and not _as_printed(Figure(limit), stated):
        return Text(
            "It was accepted as {name} against a limit of {accepted}, which is now {limit}.",
            name=name,
            accepted=stated,
            limit=limit,
        )
    return None


def _as_printed(figure: Figure, stated: float) -> bool:
    """A number that was copied as a report prints it still counts, though it was rounded."""
    return math.isclose(float(str(figure)), stated, rel_tol=1e-12)
