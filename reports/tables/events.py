"""The data of every event, with its source."""

from fha.analysis.tops import Analysis
from fha.model.attributes import attributes_in
from fha.model.project import Project
from fta.foundation.records import Named, given, parts
from fta.foundation.text import Text
from fta.model.assumptions import house_note
from fta.model.events import Event
from reports.table import Cell, Column, Table, own_titles, table


def events_table(analysis: Analysis) -> Table:
    events, flight = analysis.solver.tree.events.values(), analysis.project.flight
    own_columns = own_titles(event.extra for event in events)
    columns = [
        Column(Text("Event")),
        Column(Text("Description"), optional=True),
        Column(Text("Kind")),
        Column(Text("Rate per hour"), optional=True),
        Column(Text("Fixed probability"), optional=True),
        Column(Text("Check interval, h"), optional=True),
        Column(Text("Hours at risk in a flight"), optional=True),
        Column(Text("Dormancy factor"), optional=True),
        Column(Text("Probability per flight")),
        Column(Text("Hardware or software"), detail=True, optional=True),
        Column(Text("Attributes"), detail=True, optional=True),
        Column(Text("Source"), optional=True),
        Column(Text("Notes"), optional=True),
        *(Column(title, detail=True) for title in own_columns),
    ]
    rows: list[list[Cell]] = []
    for event in events:
        chance = analysis.solver.event_figures(event.name).probability.exact
        timed = event.rate_per_hour is not None or event.weibull is not None
        rows.append(
            [
                event.name,
                event.label,
                event.kind.text,
                event.rate_per_hour,
                event.probability,
                event.hours_between_checks(flight),
                event.hours_at_risk(flight) if timed else None,
                event.dormancy,
                None if event.is_development_error else chance,
                event.item,
                tuple(map(str, attributes_in(event.attributes))),
                event.source,
                _notes(event, has_data=chance is not None),
                *(event.extra.get(title) for title in own_columns),
            ]
        )
    return table("events", Text("Events"), columns, rows)


def parameters_table(project: Project) -> Table:
    columns = [
        Column(Text("Parameter")),
        Column(Text("Description"), optional=True),
        Column(Text("Value")),
        Column(Text("Source"), optional=True),
    ]
    rows: list[list[Cell]] = [
        [parameter.name, parameter.label, parameter.value, parameter.source]
        for parameter in project.parameters.values()
    ]
    return table("parameters", Text("Parameters"), columns, rows)


def _notes(event: Event, has_data: bool) -> tuple[Text | str, ...]:
    notes: list[Text | str] = [*event.notes, *filter(None, [event.assumption])]
    if event.state is not None:
        notes.append(house_note(event))
    elif not has_data:
        notes.append(Text("No data."))
    if event.data_from:
        notes.append(Text("Data from {name}.", name=event.data_from))
    if event.frequency is not None:
        notes.append(Text("Frequency: {frequency}.", frequency=event.frequency))
    if event.phases:
        notes.append(Text("Phases: {phases}.", phases=event.phases))
    if event.weibull:
        law = event.weibull
        notes.append(
            Text("Weibull: shape {shape}, scale {scale} h.", shape=law.shape, scale=law.scale)
        )
        if isinstance(law.replacement_interval, int | float):
            notes.append(Text("Replaced every {hours} h.", hours=law.replacement_interval))
    numbers = parts(given(event))
    if names := tuple(number.parameter for number in numbers if isinstance(number, Named)):
        notes.append(Text("Parameters: {names}.", names=names))
    return tuple(notes)
