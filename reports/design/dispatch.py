"""A dispatch analysis as tables and typed fields."""

from dataclasses import dataclass

from fha.assessment import Assessment
from fha.design.dispatch import Dispatch, Effect
from fta.foundation.figures import Figure, lower_bound
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from reports.design.fields import FindingEntry, finding_entries
from reports.table import Cell, Column, Link, Status, Table, Tone, table, yes_or_no
from reports.tables.fha import result_figure, shown_verdict
from reports.tables.units import per_hour


def tables(dispatch: Dispatch) -> list[Table]:
    return [_summary(dispatch), _details(dispatch)]


def _summary(dispatch: Dispatch) -> Table:
    columns = [
        Column(Text("Failed before the flight")),
        Column(Text("Description"), optional=True),
        Column(Text("Its conditions still pass")),
        Column(Text("No longer pass")),
    ]
    rows: list[list[Cell]] = [
        [
            departure.event.name,
            departure.event.label,
            yes_or_no(departure.passes),
            ", ".join(e.after.id for e in departure.effects if e.no_longer_passes),
        ]
        for departure in dispatch.departures
    ]
    return table("dispatch", Text("Dispatch"), columns, rows, dispatch.notes)


def _details(dispatch: Dispatch) -> Table:
    columns = [
        Column(Text("Failed before the flight")),
        Column(Text("Condition")),
        Column(Text("Classification"), detail=True),
        Column(Text("Objective {unit}", unit=per_hour(dispatch.project))),
        Column(Text("With nothing failed")),
        Column(Text("With it failed")),
        Column(Text("Average with the time limit"), optional=True),
        Column(Text("Longest time limit, h"), optional=True),
        Column(Text("Verdict")),
        Column(Text("New single failures")),
        Column(Text("New errors")),
        Column(Text("Notes"), detail=True, optional=True),
    ]
    rows: list[list[Cell]] = [
        [
            departure.event.name,
            Link(effect.after.id),
            effect.after.severity.text,
            effect.after.objective,
            *(result_figure(r) for r in (effect.before, effect.after)),
            effect.credit and Figure(effect.credit.average, effect.after.limit),
            effect.credit and lower_bound(effect.credit.longest_hours),
            _verdict(effect, dispatch.baseline),
            some_of(effect.new_single_failures, 40),
            tuple(dict.fromkeys(finding.rule_text for finding in effect.new_errors)),
            effect.after.notes,
        ]
        for departure in dispatch.departures
        for effect in departure.effects
    ]
    return table("dispatch_figures", Text("Dispatch figures"), columns, rows)


def _verdict(effect: Effect, baseline: Assessment) -> Status:
    if effect.is_the_state:
        return Status(Text("Is the state of dispatch"), Tone.NEUTRAL)
    if effect.credit and effect.credit.suffices and not baseline.project.doubts:
        return Status(Text("Met only with the time limit"), Tone.CAUTION)
    return shown_verdict(effect.after.verdict, baseline)


@dataclass(frozen=True)
class EffectEntry:
    id: str
    objective: float | None
    per_flight_hour: float | None
    bounds: tuple[float, float] | None
    verdict: str
    no_longer_passes: bool
    new_single_failures: tuple[str, ...]
    new_findings: tuple[FindingEntry, ...]
    with_time_limit: float | None
    longest_hours: float | None


@dataclass(frozen=True)
class DepartureEntry:
    event: str
    passed: bool
    conditions: tuple[EffectEntry, ...]


@dataclass(frozen=True)
class DispatchFields:
    departures: tuple[DepartureEntry, ...]
    notes: tuple[str, ...]


def fields(dispatch: Dispatch) -> DispatchFields:
    departures = (
        DepartureEntry(each.event.name, each.passes, tuple(map(_effect_entry, each.effects)))
        for each in dispatch.departures
    )
    return DispatchFields(tuple(departures), tuple(map(str, dispatch.notes)))


def _effect_entry(effect: Effect) -> EffectEntry:
    return EffectEntry(
        id=effect.after.id,
        objective=effect.after.objective,
        per_flight_hour=effect.after.per_flight_hour,
        bounds=effect.after.bounds,
        verdict=effect.after.verdict.value,
        no_longer_passes=effect.no_longer_passes,
        new_single_failures=effect.new_single_failures,
        new_findings=finding_entries(effect.new_errors),
        with_time_limit=effect.credit.average if effect.credit else None,
        longest_hours=effect.credit.longest_hours if effect.credit else None,
    )
