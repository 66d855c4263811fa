"""Which end of each connector in a tree is the cause, and which the effect.

Trees grow down, up or sideways, their arrows point either way, and many have none. So each custom
is tried on a whole connected part of the page, and the one that looks most like a tree wins. A
connector is never turned on its own to make a faulty drawing fit: the fault is reported.
"""

from collections import Counter, defaultdict, deque
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from fta.foundation.problems import Message, Problem
from fta.foundation.text import Text
from fta.foundation.wording import some_texts
from fta.model.formula import Operator
from importers.sketch.captions import Caption
from importers.sketch.model import (
    EVENT_SYMBOLS,
    Arrow,
    Connector,
    Outline,
    Point,
    Shape,
    neighbours_of,
)

_FLOWS = ((0, -1), (1, 0), (0, 1), (-1, 0))
"""The ways from the events to the top, the usual ones first."""
_SIDED = (Outline.HEXAGON, Outline.DOT)

_Custom = Callable[[Connector], Shape | None]
"""A way to draw, as the rule that picks the cause among the ends of a connector, if it can."""


class _Trial(NamedTuple):
    misfit: int
    """The tops, the guesses, and the shapes with a number of inputs that does not suit them."""
    doubt: float
    """Settles a tie."""
    causes: dict[Connector, Shape]
    guessed: list[Connector]
    tops: set[Shape]


def is_junction(shape: Shape, caption: Caption) -> bool:
    return caption.role == "junction" or (shape.outline is Outline.DOT and not caption.gate)


def inputs_of(
    connectors: Sequence[Connector], captions: Mapping[Shape, Caption], problems: list[Problem]
) -> dict[Shape, list[Shape]]:
    """The inputs of each connected shape, in the order of the connectors.

    Junctions that are joined to each other are one wire, and the first of them stands for it.
    """
    inner = {c: None for c in connectors if all(is_junction(s, captions[s]) for s in c.ends)}
    nodes = {shape: shape for shape in captions} | _firsts(list(inner))
    firsts = _firsts(connectors)
    parts: dict[Shape, list[Connector]] = defaultdict(list)
    for connector in connectors:
        if connector not in inner:
            parts[firsts[connector.start]].append(connector)
    inputs: dict[Shape, list[Shape]] = {node: [] for node in nodes.values()}
    for own in parts.values():
        for connector, cause in _Part(own, nodes, captions).causes(problems).items():
            inputs[nodes[connector.other(cause)]].append(nodes[cause])
    return inputs


def _depths(
    top: Shape, neighbours: Mapping[Shape, list[Shape]], ends: frozenset[Shape] = frozenset()
) -> dict[Shape, int]:
    depths, pending = {top: 0}, deque([top])
    while pending:
        shape = pending.popleft()
        for other in neighbours[shape]:
            if other not in depths and other not in ends:
                depths[other] = depths[shape] + 1
                pending.append(other)
    return depths


def _firsts(connectors: Sequence[Connector]) -> dict[Shape, Shape]:
    """For each shape, the first that it is connected with."""
    neighbours, firsts = neighbours_of(connectors), dict[Shape, Shape]()
    for shape in neighbours:
        if shape not in firsts:
            firsts |= dict.fromkeys(_depths(shape, neighbours), shape)
    return firsts


def _along(flow: Point, shape: Shape) -> tuple[float, float]:
    """Where the centre of a shape lies on the way to the top, and half its length that way."""
    assert shape.bounds
    (x, y), box = flow, shape.bounds
    return x * box.x + y * box.y, abs(x) * (box.x - box.left) + abs(y) * (box.y - box.top)


def _behind(flow: Point, connector: Connector) -> Shape | None:
    (start, start_half), (end, end_half) = (_along(flow, shape) for shape in connector.ends)
    if abs(start - end) <= max(start_half, end_half):
        return None
    return connector.start if start < end else connector.end


def _behind_the_gate(flow: Point, connector: Connector) -> Shape | None:
    causes = {_behind(shape.facing, connector) for shape in connector.ends if shape.facing}
    causes.discard(None)
    return causes.pop() if len(causes) == 1 else _behind(flow, connector)


class _Part:
    """Shapes that are all connected."""

    def __init__(
        self,
        connectors: list[Connector],
        nodes: Mapping[Shape, Shape],
        captions: Mapping[Shape, Caption],
    ) -> None:
        self._connectors = connectors
        self._nodes = nodes
        self._captions = captions
        self._neighbours = neighbours_of(connectors)
        self._shapes = list(dict.fromkeys(nodes[shape] for shape in self._neighbours))
        self._has_places = all(shape.bounds for shape in self._neighbours)

    def causes(self, problems: list[Problem]) -> dict[Connector, Shape]:
        """The cause at each connector."""
        trials = [*self._by_places()] if self._has_places else [*self._as_written()]
        best = min(trials, key=lambda trial: trial[:2])
        gates = [shape for shape in self._shapes if self._captions[shape].gate]
        is_tied = any(t[:2] == best[:2] and t.causes != best.causes for t in trials)
        if is_tied and gates and not self._has_places:
            message = Message(
                "bad-drawing",
                "nothing shows which side of {title} is its output. Give the events their data, or "
                "shape=circle.",
                title=gates[0].title,
            )
            problems.append(Problem(gates[0].location, message))
        problems += self._guesses(best)
        problems += self._forks(best)
        problems += self._contrary_arrows(best)
        return best.causes

    def _by_places(self) -> Iterator[_Trial]:
        facings = Counter(shape.facing for shape in self._shapes if shape.facing)
        trials = [self._tried(partial(_behind_the_gate, f)) for f, _ in facings.most_common(1)]
        for flow in _FLOWS:
            trial = self._tried(partial(_behind, flow))
            trials.append(trial._replace(doubt=self._raggedness(flow)))
        best = min(trials, key=lambda trial: trial[:2])
        yield best
        # Arrows may explain an input that is drawn too high, but not put another shape on top.
        if all(connector.arrow is Arrow.FORWARD for connector in self._connectors):
            for trial in self._by_order():
                if trial.misfit < best.misfit and trial.tops <= best.tops:
                    yield trial

    def _raggedness(self, flow: Point) -> float:
        """How far the inputs of each shape are from standing in a row."""
        rows = defaultdict(list)
        for connector in self._connectors:
            if cause := _behind(flow, connector):
                rows[connector.other(cause)].append(_along(flow, cause)[0])
        return sum(max(row) - min(row) for row in rows.values())

    def _by_order(self) -> Iterator[_Trial]:
        for custom in (lambda c: c.end, lambda c: c.start):
            trial = self._tried(custom)
            effects = {connector.other(cause) for connector, cause in trial.causes.items()}
            yield trial._replace(doubt=sum(map(self._looks_basic, effects)))

    def _looks_basic(self, shape: Shape) -> bool:
        caption = self._captions[shape]
        return not caption.gate and (shape.outline in EVENT_SYMBOLS or bool(caption.data))

    def _as_written(self) -> Iterator[_Trial]:
        """An undirected graph whose edges follow no order hangs from its first node."""
        trials = list(self._by_order())
        yield from trials
        if any(c.ordered for c in self._connectors) or min(t.misfit for t in trials) == 1:
            return
        top = min(self._shapes, key=lambda shape: shape.location.line or 0)
        depths = _depths(top, self._neighbours, frozenset(filter(self._looks_basic, self._shapes)))
        # In a ring, the nearer of two shapes need not be the effect.
        within = sum(c.start in depths and c.end in depths for c in self._connectors)
        if within == len(depths) - 1 and all(depths.keys() & c.ends for c in self._connectors):
            yield self._tried(lambda c: max(c.ends, key=lambda s: depths.get(s, len(depths))))

    def _beside(self, connector: Connector) -> tuple[Shape, bool]:
        """The cause among two shapes that stand side by side, and whether that is sure."""
        for shape in connector.ends:
            other = connector.other(shape)
            if len(self._neighbours[shape]) > 1 or is_junction(shape, self._captions[shape]):
                continue
            if shape.outline is Outline.TRIANGLE and not self._captions[other].gate:
                return other, True
            gate = self._captions[other].gate
            takes_one = (
                bool(gate.operator and gate.operator.is_ordered)
                if gate
                else other.outline in _SIDED
            )
            return shape, takes_one
        return max(connector.ends, key=lambda shape: _along((0, 1), shape)[0]), False

    def _tried(self, custom: _Custom) -> _Trial:
        causes, guessed = {}, []
        for connector in self._connectors:
            cause = connector.cause or custom(connector)
            causes[connector], sure = (cause, True) if cause else self._beside(connector)
            guessed += [] if sure else [connector]
        outputs = self._outputs(causes)
        inputs = Counter(effect for effects in outputs.values() for effect in effects)
        tops = {shape for shape in self._shapes if not outputs[shape]}
        misfit = len(guessed) + len(tops)
        for shape in self._shapes:
            caption, count = self._captions[shape], inputs[shape]
            if caption.gate:
                misfit += count < (1 if caption.gate.operator is Operator.NOT else 2)
            elif is_junction(shape, caption):
                misfit += count == 0 or not outputs[shape]
            else:
                misfit += count > (2 if shape.outline is Outline.HEXAGON else 1)
        return _Trial(misfit, 0, causes, guessed, tops)

    def _outputs(self, causes: Mapping[Connector, Shape]) -> dict[Shape, dict[Shape, Connector]]:
        outputs: dict[Shape, dict[Shape, Connector]] = {shape: {} for shape in self._shapes}
        for connector, cause in causes.items():
            outputs[self._nodes[cause]][self._nodes[connector.other(cause)]] = connector
        return outputs

    def _guesses(self, trial: _Trial) -> Iterator[Problem]:
        for connector in trial.guessed:
            cause = trial.causes[connector]
            pair = Text(
                "{title} stands beside {other_title}",
                title=cause.title,
                other_title=connector.other(cause).title,
            )
            if len(self._neighbours[cause]) == 1:
                yield Problem(
                    cause.location,
                    Message("assumed", "{pair}, and is taken as its input.", pair=pair),
                    "warning",
                )
            else:
                message = Message(
                    "bad-drawing",
                    "{pair}, so either could be the input. Move the input below the other.",
                    pair=pair,
                )
                yield Problem(connector.location, message)

    def _forks(self, trial: _Trial) -> Iterator[Problem]:
        """An input that is drawn too high, or with its arrow turned, looks like a second output."""
        arrows = {self._way(c, cause) for c, cause in trial.causes.items()}
        has_arrows = arrows in ({True}, {False})
        outputs = self._outputs(trial.causes)
        for shape, effects in outputs.items():
            if not self._captions[shape].gate or len(effects) < 2:
                continue
            boxes = [effect for effect in effects if not self._captions[effect].gate]
            is_plain = has_arrows and all(outputs[box] for box in boxes)
            if is_plain or all(connector.cause for connector in effects.values()):
                if len(boxes) > 1:
                    titles = some_texts(box.title for box in boxes)
                    message = Message(
                        "assumed",
                        "{title} is one gate under {titles}, so they are one event.",
                        title=shape.title,
                        titles=titles,
                    )
                    yield Problem(shape.location, message, "warning")
                continue
            message = Message(
                "bad-drawing",
                "{title} seems to be an input of {listed}. If one of them is its input, put that "
                "below it, with its arrow like the others. If not, give the gate one box, and "
                "connect them to that.",
                title=shape.title,
                listed=some_texts(e.title for e in effects),
            )
            yield Problem(shape.location, message, "error" if boxes else "warning")
        tops = [shape for shape in self._shapes if shape in trial.tops]
        if len(tops) > 1:
            message = Message(
                "bad-drawing",
                "one tree has {count} tops: {listed}.",
                count=len(tops),
                listed=some_texts(top.title for top in tops),
            )
            yield Problem(tops[1].location, message + Text("Check the connectors."), "warning")

    def _way(self, connector: Connector, cause: Shape) -> bool | None:
        """Whether its arrow points to the effect, if it has one."""
        has_one = connector.arrow is Arrow.FORWARD or connector.ordered
        return cause is connector.start if has_one else None

    def _contrary_arrows(self, trial: _Trial) -> Iterator[Problem]:
        up, down = (
            [c for c, cause in trial.causes.items() if self._way(c, cause) is way]
            for way in (True, False)
        )
        if fewer := min(up, down, key=len):
            message = Message(
                "assumed",
                "some arrows point against the others, and are read as if they were turned round: "
                "{listed}. Check them.",
                listed=some_texts((connector.title for connector in fewer), 3),
            )
            yield Problem(fewer[0].location, message, "warning")
