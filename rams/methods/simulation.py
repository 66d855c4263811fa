"""Seeded simulation, for what has no closed form and as a check on what has."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from scipy.special import betaincinv, stdtrit

from fta.dynamic.chains import Array
from fta.foundation.problems import NOWHERE, LimitError, Message, Problem
from fta.foundation.records import NON_NEGATIVE, POSITIVE
from fta.model.formula import Formula, Operation, Reference
from rams.methods.markov import MarkovModel
from rams.methods.ranges import refusal, require, require_whole
from rams.methods.scheme import Fixed, StructuralScheme, Wearing
from rams.methods.unequal_standby import Unit, check_group
from rams.records.base import CONFIDENCE, RUNS

MOST_DRAWS = 200_000_000
_CELLS_AT_ONCE = 1 << 21
_CELLS_PER_PASS = 2000
"""What one pass over the runs costs, however few of them are left."""


@dataclass(frozen=True)
class Estimate:
    """A simulated figure, and its two-sided confidence interval."""

    value: float
    low: float
    high: float

    @property
    def cautious(self) -> float:
        """The value or, where no run counted towards it, the upper bound in place of 0."""
        return self.value or self.high


@dataclass(frozen=True)
class Simulated:
    """``unreliability`` has the exact Clopper-Pearson interval, and ``mttf`` Student's."""

    runs: int
    seed: int
    confidence: float
    unreliability: Estimate
    mttf: Estimate | None


def _within_limit(draws: float) -> None:
    if draws > MOST_DRAWS:
        message = Message(
            "over-limit",
            "the simulation needs more than {most:,} steps. Ask for fewer runs or fewer hours, or "
            "leave it out.",
            most=MOST_DRAWS,
        )
        raise LimitError(Problem(NOWHERE, message))


def batches(hours: float, runs: int, seed: int, confidence: float, width: int) -> Iterator[int]:
    """Check the settings, and split the runs so that ``width`` numbers for each fit in memory."""
    require(POSITIVE, hours=hours)
    require_whole(RUNS, runs=runs)
    require_whole(NON_NEGATIVE, seed=seed)
    require(CONFIDENCE, confidence=confidence)
    _within_limit(runs * width)
    size = max(1, _CELLS_AT_ONCE // width)
    return (min(size, runs - done) for done in range(0, runs, size))


def summary(lives: Sequence[Array], hours: float, seed: int, confidence: float) -> Simulated:
    """The figures of these times to failure. An infinite one leaves the MTTF unknown."""
    times = np.concatenate(lives)
    runs, failures, tail = len(times), int((times <= hours).sum()), (1 - confidence) / 2
    low = betaincinv(failures, runs - failures + 1, tail) if failures else 0.0
    high = betaincinv(failures + 1, runs - failures, 1 - tail) if failures < runs else 1.0
    mttf = None
    if np.isfinite(times).all():
        scale = float(times.max()) or 1.0  # Their squares could overflow.
        mean, spread = float((times / scale).mean()) * scale, (times / scale).std(ddof=1) * scale
        reach = float(stdtrit(runs - 1, 1 - tail) * spread) / math.sqrt(runs)
        mttf = Estimate(mean, max(0.0, mean - reach), mean + reach)
    unreliability = Estimate(failures / runs, float(low), float(high))
    return Simulated(runs, seed, confidence, unreliability, mttf)


def draw_lives(random: np.random.Generator, size: int, rate: float, shape: float = 1.0) -> Array:
    """Times to failure under R = exp(-(rate·t)^shape)."""
    if not rate:
        return np.full(size, np.inf)
    with np.errstate(over="ignore"):
        return np.asarray(random.standard_exponential(size) ** (1 / shape) / rate)


def simulate_standby(
    units: Sequence[Unit],
    hours: float,
    *,
    needed: int = 1,
    switch_failure: float = 0.0,
    runs: int = 100_000,
    seed: int = 1,
    confidence: float = 0.95,
) -> Simulated:
    """The first ``needed`` units work, and each failure calls in the next sound spare."""
    check_group(units, needed, switch_failure)
    sizes = batches(hours, runs, seed, confidence, needed * (len(units) - needed + 1))
    random, lives = np.random.default_rng(seed), []
    for size in sizes:
        ends = np.array([draw_lives(random, size, u.rate, u.shape) for u in units[:needed]])
        lost, every = np.zeros(size, dtype=bool), np.arange(size)
        for rate, standby_rate, shape in units[needed:]:
            place = ends.argmin(axis=0)
            now, end = ends[place, every], draw_lives(random, size, rate, shape)
            if standby_rate is None:
                sound = end > now
            else:
                sound, end = draw_lives(random, size, standby_rate) > now, now + end
            lost |= sound & (random.random(size) < switch_failure)
            ends[place, every] = np.where(sound & ~lost, end, now)
        lives.append(ends.min(axis=0))
    return summary(lives, hours, seed, confidence)


def simulate_markov(
    model: MarkovModel,
    hours: float,
    *,
    runs: int = 100_000,
    seed: int = 1,
    confidence: float = 0.95,
) -> Simulated:
    """Follow each run, jump by jump, to its first failed state or to ``hours``."""
    width = len(model.states)
    sizes = batches(hours, runs, seed, confidence, width)
    model = model.until_failure
    cumulative = model.rates.cumsum(axis=1)
    leaving = cumulative[:, -1]
    stops = [(float(at), due) for at, due in model.checks_due(Fraction(0), Fraction(str(hours)))]
    # The mean number of jumps is known, so a hopeless request is refused before it starts.
    jumps = hours * float(np.dot(list(model.mean_probabilities(hours).values()), leaving))
    _within_limit(runs * (jumps * width + len(stops)))
    restored = [moves.argmax(axis=1) for moves in model.moves]
    random, lives, work = np.random.default_rng(seed), [], 0
    for size in sizes:
        state, begin = np.full(size, model.start), 0.0
        for stop, due in [*stops, (hours, [])]:
            moving, left = np.arange(size), np.full(size, stop - begin)
            while len(moving):
                work += _CELLS_PER_PASS
                _within_limit(work)
                with np.errstate(divide="ignore"):
                    left = left - random.standard_exponential(len(left)) / leaving[state[moving]]
                moving, left = moving[left > 0], left[left > 0]
                pick = random.random(len(moving)) * leaving[state[moving]]
                state[moving] = (cumulative[state[moving]] > pick[:, None]).argmax(axis=1)
            for index in due:
                state = restored[index][state]
            begin = stop
        lives.append(np.where(model.down[state], 0.0, np.inf))
    result = summary(lives, hours, seed, confidence)
    return Simulated(runs, seed, confidence, result.unreliability, None)


def simulate_scheme(
    scheme: StructuralScheme,
    hours: float,
    *,
    runs: int = 100_000,
    seed: int = 1,
    confidence: float = 0.95,
) -> Simulated:
    """Draw each element's time to failure, and follow the gates. It does not use the engine."""
    tree = scheme.tree
    order = tree.under(scheme.top)
    sizes = batches(hours, runs, seed, confidence, len(order))
    random, lives = np.random.default_rng(seed), []
    times: dict[str, Array] = {}

    def drawn(name: str, size: int) -> Array:
        life = scheme.lives.get(name) or Fixed(float(bool(tree.events[name].state)))
        if isinstance(life, Wearing):
            return draw_lives(random, size, life.rate, life.shape)
        if isinstance(life, Fixed):
            return np.where(random.random(size) < life.probability, 0.0, np.inf)
        raise refusal(
            Message(
                "unsupported",
                "{name} is a model of its own, which cannot be drawn. Simulate that one.",
                name=name,
            )
        )

    def occurs(formula: Formula) -> Array:
        if isinstance(formula, Reference):
            return times[formula.name]
        assert isinstance(formula, Operation)
        inputs = np.sort([occurs(item) for item in formula.inputs], axis=0)
        assert formula.threshold is not None, "a scheme refuses NOT and XOR"
        return np.array(inputs[formula.threshold - 1])

    for size in sizes:
        for name in order:
            times[name] = (
                occurs(tree.gates[name].logic) if name in tree.gates else drawn(name, size)
            )
        lives.append(times[scheme.top])
    return summary(lives, hours, seed, confidence)
