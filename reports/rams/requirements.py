"""Every stated requirement beside its result, and the simulations."""

from collections.abc import Iterator

from fta.foundation.figures import Figure, lower_bound, upper_bound
from fta.foundation.text import Text
from rams.calculations.project import RamsResults
from rams.methods.simulation import Simulated
from reports.rams.layout import details, worksheet
from reports.table import Cell, Column, Status, Table, Tone

_FIGURES = {
    "rate": Text("Rate per hour"),
    "mtbf": Text("MTBF, h"),
    "mttf": Text("MTTF, h"),
    "mttr": Text("MTTR, h"),
    "reliability": Text("Reliability"),
    "availability": Text("Availability"),
    "effectiveness": Text("Effectiveness retained"),
    "best_reliability": Text("Reliability with a perfect switch"),
    "stock_sufficiency": Text("Probability that the stock lasts"),
}
_VERDICTS = {
    True: Status(Text("Met"), Tone.GOOD),
    False: Status(Text("Not met"), Tone.BAD),
    None: Status(Text("Undecided"), Tone.CAUTION),
}


def requirements_table(results: RamsResults) -> Table:
    columns = [
        Column(Text("Unit"), optional=True),
        Column(Text("Measure")),
        Column(Text("Required value")),
        Column(Text("Computed value")),
        Column(Text("Verdict")),
    ]
    undecided = any(r.met is None for result in results for r in result.requirements)
    note = Text("A requirement is undecided while it lies inside the interval of its simulation.")
    return details(
        "requirements",
        Text("Reliability requirements"),
        list(results),
        columns,
        lambda result: (
            [
                r.subject,
                _FIGURES[r.figure],
                Figure(r.required, r.value),
                Figure(r.value, r.required),
                _VERDICTS[r.met],
            ]
            for r in result.requirements
        ),
        *([note] if undecided else []),
    )


def _simulated(results: RamsResults) -> Iterator[tuple[str, Simulated | None]]:
    yield from ((name, result.simulation) for name, result in results.standby.items())
    for name, scheme in results.schemes.items():
        for variant in scheme.variants:
            yield name if name == variant.top else f"{name}: {variant.top}", variant.simulation
    yield from ((name, result.simulation) for name, result in results.markov.items())


def simulations_table(results: RamsResults) -> Table:
    columns = [
        Column(Text("Calculation")),
        Column(Text("Measure")),
        Column(Text("Estimate")),
        Column(Text("Interval from")),
        Column(Text("Interval to")),
        Column(Text("Confidence")),
        Column(Text("Runs")),
        Column(Text("Seed")),
    ]
    rows: list[list[Cell]] = [
        [
            name,
            figure,
            found.value,
            lower_bound(found.low),
            upper_bound(found.high),
            run.confidence,
            run.runs,
            run.seed,
        ]
        for name, run in _simulated(results)
        if run
        for figure, found in (
            (Text("Probability of failure"), run.unreliability),
            (Text("MTTF, h"), run.mttf),
        )
        if found
    ]
    note = Text("The intervals are Clopper-Pearson for a probability, and Student's for a mean.")
    return worksheet("simulations", Text("Simulations"), columns, rows, [note])
