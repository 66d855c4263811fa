"""The built-in laws of Open-PSA MEF, as the probability of being unavailable at a time.

Each takes its arguments in the order of the format, and raises ``ValueError`` for a bad one.
"""

import math
from typing import NamedTuple

from fta.foundation.text import Text


def _require(condition: bool, wording: Text) -> None:
    if not condition:
        raise ValueError(wording)


def _within(rate: float, time: float) -> float:
    return -math.expm1(-rate * time)


def exponential(rate: float, time: float) -> float:
    _require(min(rate, time) >= 0, Text("its rate and time must be 0 or more"))
    return _within(rate, time)


def glm(on_demand: float, rate: float, repair_rate: float, time: float) -> float:
    """A repairable item that may also fail to start."""
    _require(min(rate, repair_rate, time) >= 0, Text("its rates and time must be 0 or more"))
    _require(0 <= on_demand <= 1, Text("its probability on demand must be from 0 to 1"))
    both = rate + repair_rate
    steady = rate / both if both else 0.0
    return steady * _within(both, time) + on_demand * math.exp(-both * time)


def weibull(scale: float, shape: float, delay: float, time: float) -> float:
    _require(min(scale, shape) > 0, Text("its scale and shape must be above 0"))
    _require(min(delay, time) >= 0, Text("its times must be 0 or more"))
    return -math.expm1(-((max(time - delay, 0) / scale) ** shape))


def periodic_test(*arguments: float) -> float:
    """An item whose failures are found by tests: in the form with 4, 5 or 11 arguments."""
    _require(min(arguments) >= 0, Text("its arguments must be 0 or more"))
    if len(arguments) == 11:
        return _Tested(*arguments[:-1]).unavailable(arguments[-1])
    if len(arguments) == 5:
        rate, repair_rate, period, first, time = arguments
        return _Tested(rate, 0, repair_rate, period, first).unavailable(time)
    rate, period, first, time = arguments
    _require(period > 0, Text("its test interval must be above 0"))
    if time <= first:
        return _within(rate, time)
    # At the very time of a test, the item is taken just before it.
    return _within(rate, (time - first) % period or period)


class _State(NamedTuple):
    working: float
    hidden: float
    in_repair: float


_Step = tuple[_State, ...]
"""Where an item ends up from each of the three states."""


def _after(state: _State, step: _Step) -> _State:
    return _State(
        *(math.fsum(p * row[to] for p, row in zip(state, step, strict=True)) for to in range(3))
    )


def _joined(first: _Step, second: _Step) -> _Step:
    return tuple(_after(row, second) for row in first)


class _Tested(NamedTuple):
    """A Markov chain over working, failed unnoticed and in repair."""

    rate: float
    rate_in_test: float
    repair_rate: float
    period: float
    first_test: float
    broken_by_test: float = 0
    test_hours: float = 0
    available_in_test: float = 1
    coverage: float = 1
    bad_restart: float = 0

    def unavailable(self, time: float) -> float:
        _require(self.period > 0, Text("its test interval must be above 0"))
        _require(self.test_hours <= self.period, Text("a test must end before the next one starts"))
        chances = (self.broken_by_test, self.coverage, self.bad_restart)
        _require(max(chances) <= 1, Text("its probabilities must be from 0 to 1"))
        if time <= self.first_test:
            return _within(self.rate, time)
        state = self._waiting(self.first_test)[0]
        periods, rest = divmod(time - self.first_test, self.period)
        test = self._whole_test()
        step = _joined(test, self._waiting(self.period - self.test_hours))
        for bit in reversed(f"{int(periods):b}"):
            state = _after(state, step) if bit == "1" else state
            step = _joined(step, step)
        if rest > self.test_hours:
            state = _after(_after(state, test), self._waiting(rest - self.test_hours))
            return min(1.0, state.hidden + state.in_repair)
        test = self._testing(rest)
        under_test = 0 if self.available_in_test else state.working * test[0].working
        state = _after(state, test)
        return min(1.0, state.hidden + state.in_repair + under_test)

    def _waiting(self, hours: float) -> _Step:
        working = _State(math.exp(-self.rate * hours), _within(self.rate, hours), 0)
        return working, _State(0, 1, 0), self._repairing(hours)

    def _testing(self, hours: float) -> _Step:
        fails = self.broken_by_test + (1 - self.broken_by_test) * _within(self.rate_in_test, hours)
        found, missed = self.coverage, 1 - self.coverage
        working = _State(1 - fails, fails * missed, fails * found)
        return working, _State(0, missed, found), self._repairing(hours)

    def _whole_test(self) -> _Step:
        """The format has a bad restart after a test too, where SCRAM has it only after a repair."""
        (working, hidden, in_repair), *others = self._testing(self.test_hours)
        spoilt = working * self.bad_restart
        return _State(working - spoilt, hidden + spoilt, in_repair), *others

    def _repairing(self, hours: float) -> _State:
        """The repair ends at some moment, and the item then has the rest of the time to fail."""
        gap = abs(self.repair_rate - self.rate)
        span = _within(gap, hours) / gap if gap else hours
        slower = min(self.rate, self.repair_rate)
        working = (1 - self.bad_restart) * self.repair_rate * span * math.exp(-slower * hours)
        hidden = max(0.0, _within(self.repair_rate, hours) - working)
        return _State(working, hidden, math.exp(-self.repair_rate * hours))
