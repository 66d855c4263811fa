"""Standby groups and Markov models as states and rates, from their records.

It shares no formula with ``rams``: the state of a group is the list of its sound units.
"""

from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from typing import Any, NamedTuple

from fha.design.verify.deadline import TooLargeError
from fha.design.verify.timing import EVERY_FLIGHT
from rams.records.redundancy import Markov, Standby

_MOST_STATES = 500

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


class _Unit(NamedTuple):
    working: float
    waiting: float
    is_spare: bool


class _Group(NamedTuple):
    sound: tuple[_Unit, ...]
    jammed: bool = False


def _following(state: _Group, record: Standby) -> Iterator[tuple[_Group, float]]:
    """The first units that are sound work, and the others wait."""
    sound, jammed = state
    for at, unit in enumerate(sound):
        rest = sound[:at] + sound[at + 1 :]
        if at >= record.needed:
            yield _Group(rest, jammed), unit.waiting
        elif record.switch_failure and len(sound) > record.needed:
            yield _Group(rest, True), unit.working * record.switch_failure
            yield _Group(rest, jammed), unit.working * (1 - record.switch_failure)
        else:
            yield _Group(rest, jammed), unit.working


def of_group(record: Standby, rate_of: RateOf, check: Fraction) -> Chain:
    """``check`` renews the group. If it is that of the spares, each flight renews the rest."""
    evident = record.spare_check_interval is not None

    def unit_of(at: int, unit: Any) -> _Unit:
        rate = 1 / unit.weibull.scale if getattr(unit, "weibull", None) else rate_of(unit)
        stated = [each for each in (unit.standby_rate, record.standby_rate) if each is not None]
        waiting = rate * (1 if record.mode == "hot" else record.dormancy or 0)
        return _Unit(rate, stated[0] if stated else waiting, evident and at >= record.needed)

    def is_lost(state: _Group) -> bool:
        return state.jammed or len(state.sound) < record.needed

    listed = record.units.values() or [record] * (record.needed + (record.spares or 0))
    units = tuple(unit_of(at, unit) for at, unit in enumerate(listed))
    states = [_Group(units)]
    place = {states[0]: 0}

    def number(state: _Group) -> int:
        # Where one check renews everything, what is left of a lost group does not matter.
        state = _Group(()) if is_lost(state) and not evident else state
        if place.setdefault(state, len(states)) == len(states):
            states.append(state)
        if len(states) > _MOST_STATES:
            raise TooLargeError
        return place[state]

    rates: list[dict[int, float]] = []
    repaired = []
    for state in states:
        row: dict[int, float] = {}
        rates.append(row)
        for target, rate in _following(state, record):
            row[number(target)] = row.get(number(target), 0.0) + rate
        spares = (unit for unit in state.sound if unit.is_spare)
        repaired.append(number(_Group((*units[: record.needed], *spares))) if evident else 0)
    checks = [(EVERY_FLIGHT, tuple(repaired))] * evident + [(check, (0,) * len(states))]
    fewest = len(units) - record.needed + 1
    if record.switch_failure:
        # A changeover that fails is a failure too, unless it always does.
        fewest = min(fewest, 1 + (record.switch_failure < 1))
    failed = frozenset(at for at, state in enumerate(states) if is_lost(state))
    return Chain(tuple(rates), failed, tuple(checks), fewest)
