"""Standby groups of unlike units, or with a switch that can fail, as Markov models."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from fta.foundation.problems import NOWHERE, LimitError, Message, Problem
from fta.foundation.records import NON_NEGATIVE, POSITIVE, PROBABILITY
from rams.methods.ranges import refusal, require, require_whole
from rams.methods.standby import check_standby_rate
from rams.records.base import UNITS
from rams.records.redundancy import MOST_STATES

if TYPE_CHECKING:
    from rams.methods.markov import MarkovModel

LOST = "lost"


class Unit(NamedTuple):
    """At work, R = exp(-(rate·t)^shape). A shape other than 1 is a Weibull law of scale 1/rate.

    While it waits, a unit fails at the constant ``standby_rate`` and does not age. With None it
    is a hot spare, which fails and ages as if at work.
    """

    rate: float
    standby_rate: float | None = 0.0
    shape: float = 1.0


def check_group(units: Sequence[Unit], needed: int, switch_failure: float) -> None:
    require_whole(UNITS, needed=needed)
    require(PROBABILITY, switch_failure=switch_failure)
    if needed > len(units):
        raise refusal(
            Message(
                "out-of-range",
                "needed is {needed}, but must be at most the {count} units.",
                needed=needed,
                count=len(units),
            )
        )
    for rate, standby_rate, shape in units:
        require(POSITIVE, rate=rate, shape=shape)
        require(NON_NEGATIVE, standby_rate=standby_rate or 0.0)
        if shape == 1:
            check_standby_rate(rate, standby_rate or 0.0)


def standby_model(
    units: Sequence[Unit], needed: int = 1, switch_failure: float = 0.0
) -> "MarkovModel":
    """The first ``needed`` sound units work. A changeover that fails loses the group."""
    from rams.methods.markov import MarkovModel

    check_group(units, needed, switch_failure)
    if any(unit.shape != 1 for unit in units):
        raise refusal(
            Message(
                "unsupported",
                "a Markov model needs constant rates. Simulate units of another shape.",
            )
        )
    # A state is the sound units in order of use. Like units share a number, and so their states.
    kinds = list(dict.fromkeys(units))
    start = tuple(map(kinds.index, units))
    transitions: dict[str, dict[str, float]] = {}
    pending = [start]
    while pending:
        sound = pending.pop()
        if str(sound) in transitions:
            continue
        if len(transitions) + 1 >= MOST_STATES:
            raise _too_many_states()
        row = transitions[str(sound)] = {LOST: 0.0}
        for place, kind in enumerate(sound):
            rate, waiting, _ = kinds[kind]
            working = place < needed
            rate = rate if working or waiting is None else waiting
            losing = 1.0 if len(sound) == needed else switch_failure * working
            row[LOST] += rate * losing
            if rate and losing < 1:
                rest = sound[:place] + sound[place + 1 :]
                if str(rest) not in row:
                    pending.append(rest)
                row[str(rest)] = row.get(str(rest), 0.0) + rate * (1 - losing)
    return MarkovModel(transitions, str(start), [LOST])


class _State(NamedTuple):
    """The sound units in order of use, and whether a changeover has failed."""

    main: tuple[Unit, ...]
    spares: tuple[Unit, ...]
    stuck: bool = False


def latent_spares_model(
    units: Sequence[Unit], needed: int, switch_failure: float, flight_hours: float, interval: float
) -> "MarkovModel":
    """The first ``needed`` units are repaired after each flight, and the spares at their check.

    Units go on failing once the group is lost, since a spare's failure outlasts that flight.
    """
    from rams.methods.markov import MarkovModel, PeriodicCheck

    start = _State(tuple(units[:needed]), tuple(units[needed:]))
    names, pending = {start: "0"}, [start]

    def name_of(state: _State) -> str:
        if state not in names:
            if len(names) >= MOST_STATES:
                raise _too_many_states()
            names[state] = str(len(names))
            pending.append(state)
        return names[state]

    transitions: dict[str, dict[str, float]] = {}
    after_flight = {}
    while pending:
        main, spares, stuck = state = pending.pop()
        row = transitions[names[state]] = {}
        after_flight[names[state]] = name_of(_State(start.main, spares))
        sound = (*main, *spares)
        for place, (rate, waiting, _) in enumerate(sound):
            working = place < needed
            rest, count = sound[:place] + sound[place + 1 :], len(main) - (place < len(main))
            sticking = switch_failure if working and len(sound) > needed else 0.0
            for share, is_stuck in ((1 - sticking, stuck), (sticking, True)):
                if step := share * (rate if working or waiting is None else waiting):
                    target = name_of(_State(rest[:count], rest[count:], is_stuck))
                    row[target] = row.get(target, 0.0) + step
    lost = [n for s, n in names.items() if s.stuck or len(s.main) + len(s.spares) < needed]
    renewal = PeriodicCheck(interval, dict.fromkeys(transitions, names[start]))
    checks = [PeriodicCheck(flight_hours, after_flight), renewal]
    return MarkovModel(transitions, names[start], lost, checks)


def _too_many_states() -> LimitError:
    message = Message(
        "over-limit",
        "the group has more than {most} states, too many to solve exactly.",
        most=MOST_STATES,
    )
    return LimitError(Problem(NOWHERE, message))
