"""The figures and cut sets of the trees."""

from collections.abc import Iterator

from fha.analysis.tops import Analysis
from fha.analysis.unquantified import reported_figures, reported_tops
from fta.foundation.figures import lower_bound, upper_bound
from fta.foundation.text import Text
from fta.results import CutSetSummary, GateResult, TopResult, readable_count
from reports.table import Cell, Column, Link, Table, table
from reports.tables.units import per_hour


def _figure_columns(analysis: Analysis) -> list[Column]:
    unit = per_hour(analysis.project)
    return [
        Column(Text("Probability per flight")),
        Column(Text("Average {unit}", unit=unit)),
        Column(Text("Worst {unit}", unit=unit)),
        Column(Text("Onset {unit}", unit=unit)),
        Column(Text("Lower bound {unit}", unit=unit), optional=True),
        Column(Text("Upper bound {unit}", unit=unit), optional=True),
    ]


def _partial_notes(top: TopResult, sets: CutSetSummary | None) -> Iterator[Text]:
    if sets and not sets.complete:
        yield Text(
            "{top}: a cut-off, an order limit or a lack of time or memory leaves out some sets. "
            "The counts and shares are of the rest.",
            top=top.name,
        )


def frequency_notes(analysis: Analysis, top: TopResult) -> Iterator[Text]:
    if top.name in analysis.frequencies:
        yield Text(
            "{top}: a figure that includes an initiator is a frequency, taken to be per flight.",
            top=top.name,
        )


def _figures(result: GateResult) -> list[Cell]:
    hourly = result.per_flight_hour
    bounds: list[Cell] = [None, None]
    if hourly.bounds and hourly.average is None:
        bounds = [lower_bound(hourly.bounds[0]), upper_bound(hourly.bounds[1])]
    return [result.probability.exact, hourly.average, hourly.worst, hourly.onset, *bounds]


def tops_table(analysis: Analysis) -> Table:
    columns = [
        Column(Text("Top")),
        Column(Text("Description"), detail=True, optional=True),
        *_figure_columns(analysis),
        Column(Text("Rare-event sum {unit}", unit=per_hour(analysis.project)), optional=True),
        Column(Text("Min-cut upper bound per flight"), optional=True),
        Column(Text("Minimal cut sets"), optional=True),
        Column(Text("Prime implicants"), optional=True),
        Column(Text("Notes"), detail=True, optional=True),
    ]
    rows: list[list[Cell]] = [
        [
            Link(top.name),
            analysis.solver.tree[top.name].label,
            *_figures(top),
            top.per_flight_hour.rare_event,
            None if (bound := top.probability.min_cut_upper_bound) is None else upper_bound(bound),
            readable_count(top.cut_sets.count) if top.cut_sets else None,
            readable_count(top.prime_implicants.count) if top.prime_implicants else None,
            (*top.warnings, *top.notes),
        ]
        for top in reported_tops(analysis).values()
    ]
    return table("tops", Text("Top events"), columns, rows, analysis.notes if rows else ())


def gates_table(analysis: Analysis) -> Table:
    columns = [
        Column(Text("Gate")),
        Column(Text("Description"), detail=True, optional=True),
        Column(Text("Logic"), detail=True),
        *_figure_columns(analysis),
    ]
    results = {name: reported_figures(analysis, gate) for name, gate in analysis.gates.items()}
    rows: list[list[Cell]] = [
        [name, gate.label, str(gate.logic), *_figures(results[name])]
        for name, gate in analysis.solver.tree.gates.items()
        if name in results
    ]
    notes = [
        *analysis.notes,
        Text("The notes on a top event apply to its gates too. A blank figure is not known."),
        *(note for top in analysis.tops.values() for note in frequency_notes(analysis, top)),
    ]
    return table("gates", Text("Gates"), columns, rows, notes if rows else ())


def orders_table(analysis: Analysis) -> Table:
    columns = [Column(Text("Top")), Column(Text("Order")), Column(Text("Minimal cut sets"))]
    rows: list[list[Cell]] = [
        [Link(top.name), order, readable_count(count)]
        for top in analysis.tops.values()
        if top.cut_sets
        for order, count in top.cut_sets.by_order.items()
    ]
    notes = (note for top in analysis.tops.values() for note in _partial_notes(top, top.cut_sets))
    return table("orders", Text("Cut sets by order"), columns, rows, notes if rows else ())


def cut_sets_table(analysis: Analysis) -> Table:
    columns = [
        Column(Text("Top")),
        Column(Text("No.")),
        Column(Text("Order"), detail=True),
        Column(Text("Events")),
        Column(Text("Sequence"), optional=True),
        Column(Text("Description"), detail=True, optional=True),
        Column(Text("Probability per flight"), optional=True),
        Column(Text("Average {unit}", unit=per_hour(analysis.project)), optional=True),
        Column(Text("Share, %"), optional=True),
    ]
    events, hours = analysis.solver.tree.events, analysis.project.flight.length
    rows: list[list[Cell]] = []
    notes: list[Text] = []
    for top in reported_tops(analysis).values():
        if top.cut_sets is None:
            continue
        listed, total = top.cut_sets.listed, top.probability.rare_event
        for number, cut_set in enumerate(listed, 1):
            chance = cut_set.probability
            rows.append(
                [
                    Link(top.name),
                    number,
                    len(cut_set.events),
                    " & ".join(cut_set.events) or Text("(no event is needed)"),
                    "; ".join(cut_set.order),
                    tuple(label for name in cut_set.events if (label := events[name].label)),
                    chance,
                    None if chance is None else chance / hours,
                    float(f"{100 * chance / total:.4g}") if chance is not None and total else None,
                ]
            )
        if top.cut_sets.has_more:
            notes.append(
                Text(
                    "{top}: the first {listed} of {count} cut sets are listed.",
                    top=top.name,
                    listed=len(listed),
                    count=readable_count(top.cut_sets.count),
                )
            )
        notes += (*_partial_notes(top, top.cut_sets), *frequency_notes(analysis, top))
    return table("cut_sets", Text("Cut sets"), columns, rows, notes)


def prime_implicants_table(analysis: Analysis) -> Table:
    columns = [
        Column(Text("Top")),
        Column(Text("No.")),
        Column(Text("Events")),
        Column(Text("Probability per flight"), optional=True),
    ]
    rows: list[list[Cell]] = [
        [
            Link(top.name),
            number,
            " & ".join([*implicant.events, *(f"~{name}" for name in implicant.absent)])
            or Text("(no event is needed)"),
            implicant.probability,
        ]
        for top in reported_tops(analysis).values()
        if top.prime_implicants
        for number, implicant in enumerate(top.prime_implicants.listed, 1)
    ]
    notes: list[Text] = []
    for top in analysis.tops.values():
        if (sets := top.prime_implicants) and sets.has_more:
            notes.append(
                Text(
                    "{top}: the first {listed} of {count} prime implicants are listed.",
                    top=top.name,
                    listed=len(sets.listed),
                    count=readable_count(sets.count),
                )
            )
        notes += _partial_notes(top, sets)
    return table("prime_implicants", Text("Prime implicants"), columns, rows, notes)
