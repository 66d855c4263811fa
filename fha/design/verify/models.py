"""Standby groups and Markov models as states and rates, from their records.

It shares no formula with ``rams``: the state of a group is the list of its sound units.
"""

from collections.abc import Callable, Hashable, Mapping
from fractions import Fraction
from typing import Any, NamedTuple

from fha.design.verify.deadline import TooLargeError
from rams.records.redundancy import Markov, Standby

_MOST_STATES = 500
_LOST = "lost"

RateOf = Callable[[Any], float]
"""The constant rate of a record, which may come from a prediction."""


class Chain(NamedTuple):
    """State 0 is the first. Each check is its period, and the state that it makes of each state."""

    rates: tuple[Mapping[int, float], ...]
    failed: frozenset[int]
    checks: tuple[tuple[Fraction, tuple[int, ...]], ...]
    fewest_failures: int

    @property
    def renews(self) -> bool:
        """Whether all the checks together make it new."""
        states = set(range(len(self.rates)))
        for _, moves in self.checks:
            states = {moves[state] for state in states}
        return states == {0}


def of_model(record: Markov, rate_of: RateOf, period: Callable[[Any], Fraction]) -> Chain:
    place = {name: n for n, name in enumerate(dict.fromkeys([record.start, *record.states]))}
    rates = tuple(
        {place[to]: step.times * rate_of(step) for to, step in record.states[name].to.items()}
        for name in place
    )
    checks = tuple(
        (
            period(check.interval),
            tuple(place[check.restores.get(name, name)] if check.restores else 0 for name in place),
        )
        for check in record.checks.values()
    )
    failed = frozenset(place[name] for name in place if record.states[name].failed)
    return Chain(rates, failed, checks, record.fewest_failures)


def of_group(record: Standby, rate_of: RateOf, period: Fraction) -> Chain:
    def both_rates(unit: Any) -> tuple[float, float]:
        rate = 1 / unit.weibull.scale if getattr(unit, "weibull", None) else rate_of(unit)
        for waiting in (unit.standby_rate, record.standby_rate):
            if waiting is not None:
                return rate, waiting
        return rate, rate * (1 if record.mode == "hot" else record.dormancy or 0)

    listed = record.units.values() or [record] * (record.needed + (record.spares or 0))
    states: list[Any] = [tuple(map(both_rates, listed)), _LOST]
    place: dict[Hashable, int] = {state: n for n, state in enumerate(states)}
    rates: list[dict[int, float]] = []
    for sound in states:
        rates.append(row := {})
        for at, (working, waiting) in enumerate(() if sound is _LOST else sound):
            rest = sound[:at] + sound[at + 1 :]
            ways = [(rest, waiting)]
            if at < record.needed:
                jams = record.switch_failure
                ways = [((), working * jams), (rest, working * (1 - jams))]
            for left, rate in ways:
                target = left if len(left) >= record.needed else _LOST
                if target not in place:
                    place[target] = len(states)
                    states.append(target)
                row[place[target]] = row.get(place[target], 0.0) + rate
        if len(states) > _MOST_STATES:
            raise TooLargeError
    fewest = len(listed) - record.needed + 1
    if record.switch_failure:
        # A changeover that fails is a failure too, unless it always does.
        fewest = min(fewest, 1 + (record.switch_failure < 1))
    return Chain(tuple(rates), frozenset([1]), ((period, (0,) * len(states)),), fewest)
