"""Every cut set of one or two failures, member by member."""

from collections.abc import Iterator

from fha.assessment import Assessment
from fha.review.short_sets import ShortSets, failures_in, short_sets
from fta.foundation.text import Text
from fta.model.events import Event
from fta.results import readable_count
from reports.table import Cell, Column, Link, Table, table
from reports.tables.units import per_hour

SHORT_SETS = "short_sets"


def short_sets_table(assessment: Assessment) -> Table:
    """A set's number and figure stand in the row of its first member."""
    case, flight = assessment.case, assessment.project.flight
    columns = [
        Column(Text("Condition")),
        Column(Text("No.")),
        Column(Text("Failures in the set")),
        Column(Text("Average {unit}", unit=per_hour(assessment.project)), optional=True),
        Column(Text("Event")),
        Column(Text("Description"), optional=True),
        Column(Text("Evident or latent")),
        Column(Text("Rate per hour"), optional=True),
        Column(Text("Fixed probability"), optional=True),
        Column(Text("Check interval, h"), optional=True),
    ]
    rows: list[list[Cell]] = []
    notes: list[Text] = []
    for found in short_sets(case):
        top = found.result.condition.top
        for number, cut_set in enumerate(found.listed, 1):
            events = [case.events[name] for name in cut_set.events]
            chance = None if any(e.is_development_error for e in events) else cut_set.probability
            head: list[Cell] = [
                number,
                failures_in(case, top, cut_set.events),
                None if chance is None else chance / flight.length,
            ]
            if not events:
                nothing = Text("(no event is needed)")
                rows.append([Link(found.result.id), *head, nothing, *[None] * 5])
            for event in events:
                hidden = event.hidden.hours if event.hidden else case.hours_hidden.get(event.name)
                latency = _latency(event, bool(hidden or event.hidden))
                data = [event.rate_per_hour, event.probability, hidden]
                member: list[Cell] = [Link(event.name), event.label, latency, *data]
                rows.append([Link(found.result.id), *head, *member])
                head = [None] * len(head)
        notes += _notes(found)
    if rows:
        method = Text(
            "Operating conditions and development errors are listed, but are not counted as "
            "failures. A set with a development error has no probability."
        )
        notes.append(method)
    return table(SHORT_SETS, Text("Cut sets of one or two failures"), columns, rows, notes)


def _latency(event: Event, hidden: bool) -> Text:
    if not event.can_fail:
        return event.kind.text
    if hidden:
        return Text("Latent")
    return Text("Evident") if event.arises_over_time else Text("Given for each flight")


def _notes(found: ShortSets) -> Iterator[Text]:
    name = found.result.id
    if not found.all_found:
        yield Text("{top}: the limits may have left out sets of one or two failures.", top=name)
    elif not found.total:
        yield Text("{top}: no cut set has fewer than three failures.", top=name)
    if len(found.listed) < found.total:
        yield Text(
            "{top}: the first {listed} of {count} cut sets are listed.",
            top=name,
            listed=len(found.listed),
            count=readable_count(found.total),
        )
