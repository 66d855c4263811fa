"""The significant latent failures, and the monitors that keep others from being latent."""

from fha.assessment import Assessment
from fha.expansion.monitors import is_monitored, split_rates
from fha.model.categories import class_term
from fta.foundation.figures import Figure
from fta.foundation.text import Text
from reports.table import Cell, Column, Link, Table, table


def latent_table(assessment: Assessment) -> Table:
    columns = [
        Column(Text("Event")),
        Column(Text("Description"), optional=True),
        Column(Text("Rate per hour"), optional=True),
        Column(Text("Check interval, h")),
        Column(Text("Probability in the worst flight")),
        Column(Text("Worst class")),
        Column(Text("Failure conditions")),
    ]
    limit = assessment.basis.latent.probability
    rows: list[list[Cell]] = [
        [
            Link(failure.event.name),
            failure.event.label,
            failure.event.rate_per_hour,
            failure.interval,
            None if failure.worst_flight is None else Figure(failure.worst_flight, limit),
            class_term(failure.severity, assessment.basis),
            ", ".join(result.id for result in failure.conditions),
        ]
        for failure in assessment.latent_failures
    ]
    note = Text(
        "Each is in a cut set of a hazardous or catastrophic condition, so its check is a "
        "candidate for a certification maintenance requirement."
    )
    notes = [note] if rows else []
    above = any((failure.worst_flight or 0) > limit for failure in assessment.latent_failures)
    if above and assessment.basis.latent.exempt_if_met:
        exemption = Text(
            "A failure above {limit} is exempt from that limit where the objective is still met "
            "with it failed.",
            limit=limit,
        )
        notes.append(exemption)
    if any(".missed" in failure.event.name for failure in assessment.latent_failures):
        notes.append(Text("The missed part of a failure counts only while its monitor is failed."))
    return table("latent", Text("Latent failures"), columns, rows, notes)


def monitors_table(assessment: Assessment) -> Table:
    columns = [
        Column(Text("Event")),
        Column(Text("Description"), optional=True),
        Column(Text("Coverage")),
        Column(Text("Covered rate per hour"), optional=True),
        Column(Text("Uncovered rate per hour"), optional=True),
        Column(Text("Check interval, h"), optional=True),
        Column(Text("Monitor")),
        Column(Text("Monitor's rate per hour"), optional=True),
        Column(Text("Monitor's check interval, h"), optional=True),
    ]
    flight = assessment.project.flight
    rows: list[list[Cell]] = []
    for event in filter(is_monitored, assessment.written_events.values()):
        monitor = assessment.written_events.get(event.monitor)
        rows.append(
            [
                Link(event.name),
                event.label,
                event.coverage or 0.0,
                *split_rates(event),
                event.hours_between_checks(flight),
                Link(event.monitor) if event.monitor else Text("Taken never to fail"),
                monitor.rate_per_hour if monitor else None,
                monitor.hours_between_checks(flight) if monitor else None,
            ]
        )
    return table("monitors", Text("Monitors"), columns, rows)
