"""A result that its author typed on a gate, against the one that we compute.

If theirs is the higher, they have probably counted something that the files do not say.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from fha.model.doubts import Choice
from fha.model.project import Project
from fha.serialization.numbers import NumberError, parse_number
from fta.foundation.figures import Figure
from fta.foundation.problems import InputError, Location
from fta.foundation.text import Text
from importers.answers import EXTRA
from importers.reading import Reading
from importers.vocabulary import hints, wording

_SLACK = 1.1
"""A sum of cut sets, as most tools give it, is a little above the exact figure."""
_ODDS = re.compile(r"\b1 (?:in|на) ([1-9]\d{0,2}(?:[ ,]?\d{3}){1,5})\b")
_SECONDS = 10.0


class StatedResult(NamedTuple):
    location: Location
    title: Text
    key: str
    """What a ``reading`` line calls it."""
    gate: str
    value: float
    is_rate: bool = False


def stated_results(
    location: Location, title: Text, gate: str, text: str, data: Mapping[str, str]
) -> Iterator[StatedResult]:
    """Those among a gate's data, and any small number in its text that is no objective."""
    key = f"{gate} / figure"
    words = hints.ALLOWED.sub("·", hints.PAPERWORK.sub("·", wording.plain_words(text)))
    odds = (1 / float(re.sub("[ ,]", "", count)) for count in _ODDS.findall(words))
    for value in (*wording.small_numbers(words), *odds):
        yield StatedResult(location, title, key, gate, value)
    for name in ("probability", "rate", "fit", "mtbf"):
        try:
            number = parse_number(data.get(name, "0"))
        except NumberError:
            continue
        if number > 0:
            value = {"fit": number / 1e9, "mtbf": 1 / number}.get(name, number)
            yield StatedResult(location, title, key, gate, value, name != "probability")


def doubt_higher_results(
    results: Sequence[StatedResult], project: Project, reading: Reading
) -> None:
    """Ours is taken at the worst flight, since theirs may be."""
    results = [result for result in results if result.gate in project.gates]
    if not results:
        return
    from fha.analysis.tops import analyze
    from fha.editing.validation import validated
    from fta.results import Limits, Options

    names = list(dict.fromkeys(result.gate for result in results))
    try:
        project = validated(project)
        tops = analyze(
            project, Options(cut_sets=False, limits=Limits(seconds=_SECONDS)), names
        ).tops
    except InputError:
        return  # The load, or the analysis that follows it, reports the same fault.
    for result in results:
        figures = tops[result.gate].per_flight_hour
        per_hour = figures.worst if figures.worst is not None else figures.average
        if per_hour is None and figures.bounds and not tops[result.gate].missing_data:
            per_hour = figures.bounds[1]
        if per_hour is None:
            continue
        ours = per_hour * (1 if result.is_rate else project.flight.length)
        if _before_rounding(result.value) > ours * _SLACK:
            reading.doubt(
                result.location,
                Text(
                    "{title} bears the figure {typed}, but its inputs give only {ours}. Its author "
                    "may have counted something that was not read.",
                    title=result.title,
                    typed=Figure(result.value),
                    ours=Figure(ours),
                ),
                Choice(result.key, EXTRA, Text("that figure is a budget, or is out of date")),
                advice=Text("Look for a missing input, check interval or flight length."),
            )


def _before_rounding(value: float) -> float:
    """The least number that rounds to this one.

    >>> _before_rounding(2.5e-5), _before_rounding(1e-8)
    (2.45e-05, 9.5e-09)
    """
    typed = Decimal(f"{value:.6g}").normalize()
    digits = typed.as_tuple().digits
    step = Decimal(1).scaleb(typed.adjusted() - len(digits) + (digits != (1,)))
    return float(typed - step / 2)
