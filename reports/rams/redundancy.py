"""The worksheets of standby groups, switches, structural schemes and Markov models."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import astuple

from fta.foundation.figures import Figure
from fta.foundation.text import Text
from rams.calculations.markov import MarkovResult
from rams.calculations.project import RamsResults
from rams.calculations.scheme import SchemeResult
from reports.rams.layout import details, notes_of, shown, summary
from reports.table import Cell, Column, Status, Table, Tone

_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_MODES = {"hot": Text("Hot"), "warm": Text("Warm"), "cold": Text("Cold")}
_METHODS = {
    "closed-form": Text("Closed form"),
    "markov": Text("Markov model"),
    "simulation": Text("Simulation"),
}
_EQUIVALENT = Text("The equivalent rate is the constant one that gives the same reliability.")
_SURVIVAL = (
    Column(Text("Time, h")),
    Column(Text("Reliability")),
    Column(Text("Probability of failure")),
    Column(Text("Equivalent rate per hour")),
    Column(Text("MTTF, h")),
)


def standby_tables(results: RamsResults) -> Iterator[Table]:
    yield summary(
        "standby",
        Text("Standby groups"),
        results.standby.values(),
        [
            Column(Text("Kind of standby")),
            Column(Text("Units needed")),
            Column(Text("Spare units")),
            Column(Text("Changeover failure"), detail=True, optional=True),
            *_SURVIVAL,
            Column(Text("Rate at the end, per hour"), detail=True, optional=True),
            Column(Text("Solved by")),
        ],
        lambda r: [
            *(_MODES[r.mode], r.needed, r.spares, r.switch_failure or None, r.hours),
            *(shown(r, "reliability", r.reliability), r.unreliability),
            *(shown(r, "rate", r.rate), shown(r, "mttf", r.mttf)),
            *(r.hazard_rate, _METHODS[r.method]),
        ],
        Text("All units start sound, fail independently and are not repaired."),
        _EQUIVALENT,
    )
    impossible = Status(Text("No switch will do"), Tone.BAD)
    yield summary(
        "switches",
        Text("Switches for redundant pairs"),
        results.switches.values(),
        [
            Column(Text("Unit's reliability")),
            Column(Text("Required reliability")),
            Column(Text("Reliability with a perfect switch")),
            Column(Text("Switch in the spare's branch, at least")),
            Column(Text("Switch in series, at least")),
        ],
        lambda r: [
            *(r.unit_reliability, Figure(r.required, r.best), Figure(r.best, r.required)),
            *(impossible if need is None else need for need in (r.in_spare_branch, r.in_series)),
        ],
    )


def _typeset(equation: str) -> str:
    """An equation as people write it: λ_K + λ_O²·t. A name in braces stays as it is."""

    def sign(match: re.Match[str]) -> str:
        if match[1]:
            return match[1].translate(_SUPERSCRIPTS)
        return {"*": "·", "lambda_": "λ_", " - ": " − "}.get(match[0], match[0])

    return re.sub(r"\{[^}]*\}|\*\*(\d+)|\*|\blambda_| - ", sign, equation)


def _variants(result: SchemeResult) -> Iterator[list[Cell]]:
    for v in result.variants:
        repaired = v.restoration
        best = v.top == result.best_variant and len(result.variants) > 1
        yield [
            *(v.top, result.hours, shown(result, "reliability", v.reliability), v.unreliability),
            *(shown(result, "rate", v.rate), shown(result, "mttf", v.mttf)),
            shown(result, "availability", repaired.availability) if repaired else None,
            repaired.mttr if repaired else None,
            ", ".join(v.weak_links),
            Status(Text("Yes"), Tone.GOOD) if best else None,
        ]


def scheme_tables(results: RamsResults) -> Iterator[Table]:
    schemes, variant = results.schemes.values(), Column(Text("Variant"))
    yield details(
        "schemes",
        Text("Structural schemes"),
        schemes,
        [
            variant,
            *_SURVIVAL,
            Column(Text("Availability"), optional=True),
            Column(Text("MTTR, h"), detail=True, optional=True),
            Column(Text("Weak link")),
            Column(Text("Lowest rate"), optional=True),
        ],
        _variants,
        Text("All elements start sound and fail independently. Only availability counts repair."),
        _EQUIVALENT,
        *notes_of(schemes),
    )
    yield details(
        "equations",
        Text("Reliability equations"),
        schemes,
        [
            variant,
            Column(Text("Reliability")),
            Column(Text("Rate to leading order")),
            Column(Text("Its value per hour")),
        ],
        lambda r: (
            [v.top, _typeset(e.reliability), _typeset(e.leading_order_rate), e.leading_order_value]
            for v in r.variants
            if (e := v.equations)
        ),
        Text("The leading-order form holds while each rate times the time t is small."),
    )
    yield details(
        "elements",
        Text("Limits of improvement"),
        schemes,
        [
            variant,
            Column(Text("Scheme element")),
            Column(Text("Probability of failure")),
            Column(Text("Birnbaum importance"), detail=True),
            Column(Text("Scheme's reliability if it never fails"), detail=True),
            Column(Text("Scheme's rate if it never fails")),
            Column(Text("Most gain, times")),
            Column(Text("Wanted gain, times")),
            Column(Text("Element's rate for the wanted gain")),
        ],
        lambda r: (
            [
                *(v.top, e.name, e.unreliability, e.birnbaum, e.best_reliability, e.best_rate),
                *(e.gain, r.improve_by),
                Text("Out of reach") if e.needed_rate is None else e.needed_rate,
            ]
            for v in r.variants
            for e in v.elements
        ),
    )


def _states(result: MarkovResult) -> Iterator[list[Cell]]:
    for state in result.states:
        kind = Status(Text("Failed state"), Tone.NEUTRAL) if state.failed else None
        yield [state.name, kind, state.effectiveness, *astuple(state.probability)]


def _moves(result: MarkovResult) -> Iterator[Iterable[Cell]]:
    for state in result.states:
        yield from ([state.name, to, rate, None, None] for to, rate in state.to.items())
    for check in result.checks:
        yield from ([*move, None, check.name, check.interval] for move in check.restores.items())


def markov_tables(results: RamsResults) -> Iterator[Table]:
    models = results.markov.values()
    yield summary(
        "markov",
        Text("Markov models"),
        models,
        [
            *_SURVIVAL,
            Column(Text("Mean availability"), detail=True),
            Column(Text("Long-run availability")),
            Column(Text("Mean effectiveness retained")),
            Column(Text("Long-run effectiveness retained"), detail=True),
        ],
        lambda r: [
            *(r.hours, shown(r, "reliability", r.reliability), r.unreliability),
            *(shown(r, "rate", r.rate), shown(r, "mttf", r.mttf)),
            *(r.availability.mean, shown(r, "availability", r.availability.steady)),
            *(shown(r, "effectiveness", r.effectiveness.mean), r.effectiveness.steady),
        ],
        Text("Reliability and MTTF count to the first entry into a failed state."),
        _EQUIVALENT,
    )
    yield details(
        "states",
        Text("Markov states"),
        models,
        [
            Column(Text("Model state")),
            Column(Text("Kind")),
            Column(Text("Effectiveness retained")),
            Column(Text("Probability at the end")),
            Column(Text("Mean probability")),
            Column(Text("Long-run probability")),
        ],
        _states,
    )
    yield details(
        "transitions",
        Text("Markov transitions"),
        models,
        [
            Column(Text("From state")),
            Column(Text("To state")),
            Column(Text("Transition rate per hour")),
            Column(Text("Periodic check"), optional=True),
            Column(Text("Check interval, h"), optional=True),
        ],
        _moves,
    )
