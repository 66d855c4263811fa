"""Probabilities flight by flight, as sums of products in which nothing is subtracted."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from fha.design.verify.boolean_function import Decision
from fha.design.verify.deadline import Deadline, TooLargeError
from fha.design.verify.spelling import Group, Occurrence
from fha.design.verify.timing import Flights, Series, cycle_of
from fha.design.verify.written import Cause, Item, Written

MOST_FLIGHTS = 20_000_000
_MOST_NUMBERS = 20_000_000
"""That are held at once."""


class Figures(NamedTuple):
    """Per flight hour."""

    average: float
    worst: float
    onset: float


def _blocks(
    written: Written, groups: Sequence[Group], numbers_each: int
) -> Iterator[tuple[Flights, Series]]:
    """The distinct flights of the life, or else of one whole cycle, each with its weight."""
    cycle = cycle_of({period for group in groups for period in group.periods})
    count = written.life or cycle
    if (distinct := min(count, cycle)) > MOST_FLIGHTS:
        raise TooLargeError
    numbers_each += 2 * sum(len(group.outcomes) for group in groups)
    size = min(16_384, max(1, _MOST_NUMBERS // (numbers_each + 1)))
    rounds, rest = divmod(count, distinct)
    for first in range(0, distinct, size):
        flights = np.arange(first, min(distinct, first + size), dtype=np.int64)
        yield flights, (rounds + (flights < rest)) / count


def figures(written: Written, function: Decision, deadline: Deadline) -> Figures:
    average = worst = onset = 0.0
    for flights, weights in _blocks(written, function.groups, len(function.choices)):
        both = [group.chances(flights) for group in function.groups]
        start, end = (
            _probability(function, [each[at] for each in both], deadline) for at in (0, 1)
        )
        average += float(np.sum(weights * end))
        onset += float(np.sum(weights * (end - start)))
        worst = max(worst, float(np.max(end)))
    return Figures(average / written.hours, worst / written.hours, onset / written.hours)


def at_ends(function: Decision, flights: Flights, deadline: Deadline) -> Series:
    """The probability at the end of each of these flights."""
    ends = [group.chances(flights)[1] for group in function.groups]
    return np.zeros(len(flights)) + np.asarray(_probability(function, ends, deadline), np.float64)


def _probability(function: Decision, chances: Sequence[Series], deadline: Deadline) -> Any:
    if chances and chances[0].shape[1] == 1:
        rows = [each[:, 0].tolist() for each in chances]
    else:
        rows = [list(each) for each in chances]
    values: list[Any] = [0.0, 1.0]
    for place, branches in function.choices:
        value = 0.0
        for chance, branch in zip(rows[place], branches, strict=True):
            if branch:
                value = value + chance * values[branch]
        values.append(value)
        if not len(values) % 1024:
            deadline.check()
    deadline.check()
    return values[function.root]


def of_cause(written: Written, cause: Cause, hidden_in: tuple[Item, ...]) -> tuple[float, float]:
    """Its mean and its highest probability, if it lasts until a check of any of these items."""
    group, mean, worst = Occurrence(cause, (hidden_in,) if hidden_in else ()), 0.0, 0.0
    for flights, weights in _blocks(written, [group], 0):
        present = group.chances(flights)[1][1]
        mean, worst = mean + float(weights @ present), max(worst, float(present.max()))
    return mean, worst


def of_sets(
    written: Written, function: Decision, sets: Collection[frozenset[Cause]], deadline: Deadline
) -> Mapping[frozenset[Cause], float]:
    """The mean probability per flight of each set, where each group stands for one cause."""
    means = dict.fromkeys(sets, 0.0)
    for flights, weights in _blocks(written, function.groups, 0):
        chance = {
            cause: row
            for group in function.groups
            for family, row in zip(group.least_causes, group.chances(flights)[1], strict=True)
            for members in family
            for cause in members
        }
        for members in sets:
            deadline.check()
            means[members] += float(math.prod((chance[c] for c in members), start=weights).sum())
    return means
