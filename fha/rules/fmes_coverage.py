"""``fmes-coverage``: every FMES effect that matters to safety is a basic event, at its rate.

ARP4761 asks this of an SSA, so that no failure that the FMEA found is missing from the trees.
"""

import math
from collections.abc import Iterator
from functools import partial

from fha.review.findings import Finding, Level
from fha.review.safety_case import SafetyCase
from fha.review.tracing import TracedLine, traced_lines
from fta.foundation.figures import Figure
from fta.foundation.text import Text
from fta.foundation.wording import some_of

_SAME_RATE = 5e-3
"""A sum that was copied with three significant digits still agrees."""

_finding = partial(Finding, rule="fmes-coverage", level=Level.WARNING, condition=None)


def check(case: SafetyCase) -> Iterator[Finding]:
    if loose := [row.name for row in case.project.fmea.values() if not row.effect]:
        yield _finding(
            subject=", ".join(loose),
            message=Text(
                "These FMEA rows have no effect, and so are in no FMES line: {rows}.",
                rows=some_of(loose),
            ),
            remedy=Text("State each one's effect, or write: no safety effect."),
        )
    for traced in traced_lines(case):
        if traced.line.matters_to_safety or traced.conditions:
            yield from _coverage(traced)
            yield from _rates(case, traced)


def _coverage(traced: TracedLine) -> Iterator[Finding]:
    if not traced.conditions:
        yield _finding(
            subject=traced.line.name,
            events=tuple(event.name for event in traced.events),
            message=Text("FMES line {line} is in no condition's tree.", line=traced.line.name),
            remedy=Text(
                "Add an event with data_from: {line} to a tree, or give the line severity: none.",
                line=traced.line.name,
            ),
            figure=traced.line.rate,
        )


def _rates(case: SafetyCase, traced: TracedLine) -> Iterator[Finding]:
    line = traced.line
    stated, summed, rate = line.entry.rate, line.summed_rate, line.rate
    if rate is None:
        unknown = [row.name for row in line.rows if row.rate is None] or [line.name]
        yield _finding(
            subject=line.name,
            message=Text("FMES line {line} has no rate.", line=line.name),
            remedy=Text("Give a rate to {rows}.", rows=some_of(unknown)),
        )
        return
    if None not in (stated, summed) and not _same(stated, summed):
        yield _finding(
            subject=line.name,
            message=Text(
                "FMES line {line} states a rate of {stated}, and its FMEA rows add up to "
                "{summed}. The higher is used.",
                line=line.name,
                stated=stated,
                summed=summed,
            ),
            remedy=Text("Complete the FMEA, or remove the line's own rate."),
            figure=summed,
            limit=stated,
        )
    for event in traced.events:
        if case.fmes.find(event.data_from):
            continue
        own = (case.written_events[event.name] if event.data_from else event).rate_per_hour
        if _same(own, rate):
            continue
        yield _finding(
            subject=line.name,
            events=(event.name,),
            message=Text(
                "FMES line {line} has a rate of {rate}, and its event {event} has {own}.",
                line=line.name,
                rate=Figure(rate, own),
                event=event.name,
                own=Text("no rate") if own is None else own,
            ),
            remedy=Text("Give the event data_from: {line} in place of its data.", line=line.name),
            figure=rate,
            limit=own,
        )


def _same(one: float | None, other: float | None) -> bool:
    return one is not None and other is not None and math.isclose(one, other, rel_tol=_SAME_RATE)
