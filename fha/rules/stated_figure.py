"""A probability that a table has beside a top gate is compared with the result.

It is never used. If it is the higher, its author may have counted something that the model lacks.
This is our own check: no regulation states it.
"""

import re
from collections.abc import Iterator
from contextlib import suppress

from fha.review.findings import Finding, Level
from fha.review.safety_case import SafetyCase
from fha.serialization.numbers import NumberError, parse_number
from fta.foundation.text import Text

_OF_A_FIGURE = re.compile(r"(?i)prob|unavail|rate|^[pqλω]\b|вероятн|неготовн|интенсивн")
_ROUNDED = 1.1


def check(case: SafetyCase) -> Iterator[Finding]:
    for result, top in case.with_trees():
        gate = case.project.gates.get(top)
        if gate is None or result.top is None or not (own := result.top.probability.exact):
            continue
        # It may be per flight or per hour, and of the average flight or the worst.
        hourly, hours = result.top.per_flight_hour, case.project.flight.length
        figures = [own, own / hours, hourly.worst or own, (hourly.worst or own / hours) * hours]
        for title, text in gate.extra.items():
            with suppress(NumberError):
                stated = parse_number(text) if _OF_A_FIGURE.search(title) else own
                if not min(figures) / _ROUNDED <= stated <= max(figures) * _ROUNDED:
                    yield Finding(
                        rule="favourable-assumption",
                        level=Level.WARNING if stated > own else Level.NOTE,
                        condition=result.id,
                        subject="stated",
                        advisory=True,
                        message=Text(
                            "{title} beside gate {gate} is {text}, but its probability comes to "
                            "{figure:.3g} per flight. The typed figure is not used.",
                            title=title,
                            gate=top,
                            text=text,
                            figure=own,
                        ),
                        remedy=Text("Find out which of the two is out of date."),
                    )
