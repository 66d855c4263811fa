"""A network solved within its limits: exactly, or with a share of the chances left unknown."""

import math
import time
from typing import NamedTuple

import numpy as np

from fta.dynamic.exploration import Search
from fta.dynamic.flights import History, Schedule, history, schedule
from fta.dynamic.machine import Machine
from fta.dynamic.network import Network
from fta.dynamic.symmetry import exchanges
from fta.dynamic.worst_order import worst_history
from fta.engine.effort import Effort, OverLimitError
from fta.foundation.text import Text
from fta.model.flight import MAX_FLIGHTS, Flight, in_flights

_MOVES_WORTH_A_SYMMETRY = 5_000
_FIRST_TRY = 30_000
_NEGLIGIBLE = 1e-10
"""Beside the chance of an output, an unknown share below this is added to it as rounding."""
_MOST_FLIGHTS_WITHOUT_A_LIFE = 1_000_000


class Solution(NamedTuple):
    history: History
    order_left_open: bool = False
    has_choices: bool = False
    """The worst order had to be searched for, which suits only one output that harms the top."""

    @property
    def is_exact(self) -> bool:
        return not self.history.end[:, -1].any()


def unsolved(outputs: int) -> Solution:
    unknown = np.eye((1 << outputs) + 1)[-1:]
    return Solution(History(unknown, unknown))


def solved(network: Network, flight: Flight, seconds: float, megabytes: float) -> Solution:
    """The search is tried at growing sizes, and the last one that was solved in time stands."""
    effort = Effort(Text("solving a state model"), seconds)
    last_call = time.monotonic() + seconds / 2
    best = unsolved(len(network.outputs))
    try:
        plan = schedule(network.intervals, flight.length, _flights(network, flight))
        machine = Machine(network, effort)
        search = Search(machine, plan.checks, [])
        while not search.finished and search.moves < _MOVES_WORTH_A_SYMMETRY:
            search.advance()
        if not search.finished and (found := exchanges(machine, effort)):
            search = Search(machine, plan.checks, found)
        goal, stopped = _FIRST_TRY, False
        while not (best.is_exact or stopped):
            while not (search.finished or stopped) and search.moves < goal:
                effort.tick(search.visited)
                search.advance()
                stopped = time.monotonic() > last_call or search.megabytes > megabytes
            best = _of(search, machine, plan, effort)
            stopped |= search.finished or (best.has_choices and not _suits_choices(network))
            goal = 5 * search.moves
    except OverLimitError:
        pass
    return best


def _suits_choices(network: Network) -> bool:
    return network.monotone and len(network.outputs) == 1


def _flights(network: Network, flight: Flight) -> int:
    """After a whole cycle, every check has just been made, and all is as at delivery."""
    cycle = math.lcm(*(in_flights(hours, flight.length).numerator for hours in network.intervals))
    most = _MOST_FLIGHTS_WITHOUT_A_LIFE
    if flight.life_hours is not None:
        cycle, most = (
            min(cycle, math.ceil(in_flights(flight.life_hours, flight.length))),
            MAX_FLIGHTS,
        )
    if cycle > most:
        raise OverLimitError
    return cycle


def _of(search: Search, machine: Machine, plan: Schedule, effort: Effort) -> Solution:
    chain, outputs = search.chain(), len(machine.network.outputs)
    if not chain.has_choices:
        found = history(chain, plan, effort)
    elif _suits_choices(machine.network):
        found = worst_history(chain, plan, effort)
    else:
        found = unsolved(outputs).history
    if outputs == 1 and (found.end[:, -1] <= _NEGLIGIBLE * found.end[:, 1]).all():
        for chances in found:
            chances[:, 1] += chances[:, -1]
            chances[:, -1] = 0
    return Solution(found, machine.order_left_open, chain.has_choices)
