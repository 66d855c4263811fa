"""How the state of a network changes: by a failure, by the draws before a flight, and by repairs.

A failure runs up through the gates at one instant. Only then do the events that depend on it
fail. Where several of those, or several claims on a spare, fall due together, every order is
followed, so one move can have several outcomes.

Invariant: within a flight, a node that has failed stays failed, and one that is not live stays so.

Source: Volk, Junges and Katoen, "Fast dynamic fault tree analysis by model checking techniques"
(2018), for dropping what no longer matters. The repairs are our own.
"""

from collections.abc import Callable, Collection, Mapping, Sequence

import numpy as np

from fta.dynamic.chains import Array
from fta.dynamic.layout import Conflict, Layout
from fta.dynamic.network import Kind, Network
from fta.dynamic.rows import Indices, Rows, at_least
from fta.engine.effort import Effort, OverLimitError

_MOST_ROWS = 1 << 21

State = list[int]
"""The columns of some rows."""


class Machine(Layout):
    def __init__(self, network: Network, effort: Effort) -> None:
        super().__init__(network)
        self._effort = effort
        self._gates = [(i, node) for i, node in enumerate(self.nodes) if node.kind]
        self._watched = {*network.outputs, *self.lasting}
        self._passive = [e for e in self.events if not self.nodes[e].rate]
        self.order_left_open = False
        """Whether it has met things that fall due together, and whose order can matter."""

    def new(self) -> Rows:
        """At delivery."""
        blank = Rows([0] * self.n + [1] * self.n + [0] * (self.width - 2 * self.n), np.arange(1))
        return self.repaired(blank, self.network.intervals)

    def failures(self, rows: Rows) -> tuple[Indices, Array, Rows]:
        """Each next failure: the row that it starts from, its rate, and its outcomes."""
        s, n, nodes = rows.columns, self.n, self.nodes
        moves = []
        for event in self.events:
            if nodes[event].rate and (able := self._allowed(s, event, s[n + event])):
                awake = able & s[self.awake[event]] if event in self.awake else able
                moves.append((event, nodes[event].rate, awake))
                moves.append((event, nodes[event].rate * nodes[event].dormancy, able ^ awake))
        moves = [move for move in moves if move[1] and move[2]]
        after, places, sources = rows.copies([0, *(selection for _, _, selection in moves)])
        for (event, _, _), place in zip(moves, places[1:], strict=True):
            self._fail(after.columns, event, place)
        after.origins = np.arange(len(sources))
        rates = np.repeat([m[1] for m in moves], [m[2].bit_count() for m in moves])
        return sources, rates, self._settled(after)

    def draws(self, rows: Rows) -> tuple[Indices, Array, Rows]:
        """The same for each way in which a flight can begin, with its chance."""
        chances = np.ones(len(rows.origins))
        rows = Rows(list(rows.columns), np.arange(len(chances)))
        for event in self.drawn:
            chance, live = self.nodes[event].chance, rows.columns[self.n + event]
            rows, places, copied = rows.copies([rows.every ^ live, live, live * (chance < 1)])
            self._within_limits(rows)
            self._fail(rows.columns, event, places[1])
            factors = np.repeat([1, chance, 1 - chance], [place.bit_count() for place in places])
            chances = chances[copied] * factors
        rows.columns[self.undrawn] = 0
        sources, rows.origins = rows.origins, np.arange(len(chances))
        return sources, chances, self._settled(rows)

    def repaired(self, rows: Rows, due: Collection[float]) -> Rows:
        """After a flight, with the checks of these intervals made.

        A gate gives its spare back once its first input works. An event stays failed while its
        trigger is.
        """
        old, every, n, nodes = rows.columns, rows.every, self.n, self.nodes
        kept = [0] * n + [every] * n + [0] * (len(old) - 2 * n)
        kept[self.undrawn] = every if self.drawn else 0
        for event in self.events:
            stays = event in self.lasting and nodes[event].interval not in due
            self._fail(kept, event, every if nodes[event].given else old[event] * stays)
        for gate in self.lasting.intersection(self.spares):
            for _, using in self.using[gate]:
                kept[using] = old[using]
        late = {i: every ^ (old[i] | old[n + i]) for i in self.lasting.intersection(self.firsts)}
        while True:
            s, before = self._at_rest(kept, late, every), list(kept)
            for gate in self.spares:
                for _, using in self.using[gate]:
                    kept[using] &= s[nodes[gate].inputs[0]]
            for trigger, coin in (pair for pair in self.network.coins if nodes[pair[1]].chance):
                kept[coin] &= s[trigger]
                kept[n + coin] = every ^ (
                    s[trigger] & ~old[n + coin] if coin in self.lasting else 0
                )
            if kept == before:
                return self._settled(Rows(s, rows.origins))

    def _at_rest(self, kept: State, late: Mapping[int, int], every: int) -> State:
        """The gates worked out afresh, with the least set of events that triggers keep failed."""
        kept = list(kept)
        for spare, free in self.free.items():
            kept[free] = every
            for gate in self.spares:
                if self.nodes[gate].inputs[0] == spare:
                    kept[free] = 0
                kept[free] &= (
                    ~kept[using] if (using := dict(self.using[gate]).get(spare)) else every
                )
        while True:
            self._evaluate(s := list(kept), every, late)
            held = {e: due for e, due in self._due(s, every).items() if e not in self.restricting}
            if not held:
                return s
            for event, due in held.items():
                self._fail(kept, event, due)

    def _settled(self, rows: Rows) -> Rows:
        """With all that follows at the same instant."""
        n = self.n
        while True:
            s, every = rows.columns, rows.every
            self._evaluate(s, every, {})
            if needs := {g: need for g in self.spares if (need := self._needs(s, g) & s[n + g])}:
                rows = self._in_every_order(rows, needs, self.rivals, self._claim)
                continue
            for gate in self.firsts:
                s[n + gate] &= ~s[self.nodes[gate].inputs[1]]
            self._wake(s, every)
            self._drop_the_impossible(s, every)
            self._drop_the_irrelevant(s)
            if not (due := self._due(s, every)):
                return rows
            rows = self._in_every_order(rows, due, self.conflicts, self._fail)

    def _in_every_order(
        self,
        rows: Rows,
        due: Mapping[int, int],
        conflicts: Sequence[Conflict],
        act: Callable[[State, int, int], None],
    ) -> Rows:
        """One step. The rows in which a conflict arises are copied for each way to begin it."""
        for conflict in conflicts:
            members = [member for member in conflict.members if member in due]
            clash = at_least(2, [due[member] for member in members], rows.every)
            self.order_left_open |= bool(clash)
            if clash and conflict.one_by_one:
                ways = [*(due[member] & clash for member in members), clash * conflict.together]
                after, places, copied = rows.copies([*ways, rows.every ^ clash])
                self._within_limits(after)
                for member, place in zip(members, places, strict=False):
                    flags = np.packbits(rows.flags(due[member])[copied], bitorder="little")
                    together = int.from_bytes(flags.tobytes(), "little") & places[-2]
                    act(after.columns, member, place | together)
                return after.distinct()
        for member, selection in due.items():
            act(rows.columns, member, selection)
        return rows

    def _within_limits(self, rows: Rows) -> None:
        self._effort.tick(len(rows.origins))
        if len(rows.origins) > _MOST_ROWS:
            raise OverLimitError

    def _fail(self, s: State, node: int, selection: int) -> None:
        s[node] |= selection
        s[self.n + node] &= ~selection

    def _evaluate(self, s: State, every: int, late: Mapping[int, int]) -> None:
        """``late`` has, for a FIRST, the rows in which its second input came first before."""
        n = self.n
        for index, node in self._gates:
            if not s[n + index]:
                continue
            if node.kind is Kind.VOTE:
                now = at_least(node.votes, [s[item] for item in node.inputs], every)
            elif node.kind is Kind.FIRST:
                s[n + index] &= ~(late.get(index, 0) & s[node.inputs[1]])
                now = s[node.inputs[0]]
            else:
                left = 0
                for spare, using in self.using[index]:
                    s[using] &= ~s[spare]
                    s[self.free[spare]] &= ~s[spare]
                    left |= s[self.free[spare]]
                now = self._needs(s, index) & ~left
            now &= s[n + index]
            s[index] |= now
            s[n + index] ^= now

    def _needs(self, s: State, gate: int) -> int:
        needs = s[self.nodes[gate].inputs[0]]
        for _, using in self.using[gate]:
            needs &= ~s[using]
        return needs

    def _claim(self, s: State, gate: int, selection: int) -> None:
        for spare, using in self.using[gate]:
            taken = selection & s[self.free[spare]]
            s[using] |= taken
            s[self.free[spare]] ^= taken
            selection ^= taken

    def _wake(self, s: State, every: int) -> None:
        if not self.awake:
            return
        awake = [0] * self.n
        for index in reversed(range(self.n)):
            node = self.nodes[index]
            if index in self.awake:
                awake[index] = s[self.awake[index]] = s[self.awake[index]] | awake[index]
            if node.kind is Kind.SPARE:
                own = every if node.awake else awake[index]
                awake[node.inputs[0]] |= own
                for spare, using in self.using[index]:
                    awake[spare] |= own & s[using]
            elif awake[index]:
                for item in node.inputs:
                    awake[item] |= awake[index]

    def _due(self, s: State, every: int) -> dict[int, int]:
        """The events that a trigger now fails."""
        found = {}
        for event, triggers in self.triggers.items():
            due = s[self.n + event] & at_least(1, [s[trigger] for trigger in triggers], every)
            if due := self._allowed(s, event, due):
                found[event] = due
        return found

    def _allowed(self, s: State, event: int, selection: int) -> int:
        """Those of these rows in which no restriction forbids the event."""
        for restriction, gates in self.restricting.get(event, ()) if selection else ():
            then = {event: selection}
            for gate in gates:
                inputs = [then.get(item, s[item]) for item in self.nodes[gate].inputs]
                now = at_least(self.nodes[gate].votes, inputs, selection)
                then[gate] = s[gate] | now & s[self.n + gate]
            values = [then.get(item, s[item]) for item in restriction.inputs]
            several = 0 if restriction.in_order else at_least(2, values, selection)
            for place, item in enumerate(restriction.inputs):
                early = ~values[place - 1] if restriction.in_order and place else several
                selection &= ~(values[place] & ~s[item] & early)
        return selection

    def _drop_the_impossible(self, s: State, every: int) -> None:
        n, nodes = self.n, self.nodes
        for event in self._passive:
            if s[n + event]:
                able = s[self.undrawn] if nodes[event].chance else 0
                for trigger in self.triggers.get(event, ()):
                    able |= s[trigger] | s[n + trigger]
                s[n + event] &= able
        for index, node in self._gates:
            if not s[n + index]:
                continue
            if node.kind is Kind.VOTE:
                possible = [s[item] | s[n + item] for item in node.inputs]
                s[n + index] &= at_least(node.votes, possible, every)
            elif index not in self.lasting:
                s[n + index] &= s[node.inputs[0]] | s[n + node.inputs[0]]

    def _drop_the_irrelevant(self, s: State) -> None:
        """Clear all that no output, and nothing that outlasts the flight, can still feel."""
        n = self.n
        seen, done = [0] * n, [0] * n
        for index in self._watched:
            seen[index] = -1
        again = True
        while again:
            again = False
            for index in reversed(range(n)):
                if (live := seen[index] & s[n + index]) != done[index]:
                    done[index], again = live, True
                    self._look_from(s, index, live, seen)
        for index in range(n):
            s[index] &= seen[index]
        s[n : 2 * n] = done
        for gate in self.spares:
            for _, using in self.using[gate]:
                s[using] &= done[gate]
        for spare, free in self.free.items():
            s[free] &= at_least(1, [done[gate] for gate in self.users[spare]], 0)
        for sleeper, awake in self.awake.items():
            s[awake] &= done[sleeper]

    def _look_from(self, s: State, index: int, live: int, seen: State) -> None:
        """Mark all that the future of a live node depends on directly."""
        node, n = self.nodes[index], self.n
        if node.kind is Kind.SPARE:
            seen[node.inputs[0]] |= live
            for spare, using in self.using[index]:
                free = live & s[self.free[spare]]
                seen[spare] |= free | live & s[using]
                for rival in self.users[spare]:
                    seen[rival] |= free & s[n + rival]
        else:
            for item in node.inputs or self.triggers.get(index, ()):
                seen[item] |= live
        for restriction, _ in self.restricting.get(index, ()):
            for item in restriction.inputs:
                seen[item] |= live
        if index in self.awake:
            for gate in self.wakers[index]:
                seen[gate] |= live & ~s[self.awake[index]] & s[n + gate]
