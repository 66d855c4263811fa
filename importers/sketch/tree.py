"""A drawn fault tree or gate diagram as gates and events."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from fha.model.doubts import Choice
from fha.serialization.numbers import NumberError, parse_number
from fta.foundation.problems import Message, MessageError, Problem
from fta.foundation.records import FrozenMap, Named
from fta.foundation.text import Text
from fta.foundation.wording import some_of, some_texts
from fta.model.formula import Formula, Operation, Operator, Reference, negation
from fta.model.tree import Gate
from importers.answers import EXTRA, SAME
from importers.sketch.captions import NEGATIONS, Caption, is_code
from importers.sketch.definitions import Definitions
from importers.sketch.direction import inputs_of, is_junction
from importers.sketch.model import EVENT_SYMBOLS, Connector, Outline, Shape, Sketch
from importers.vocabulary.gates import GateKind

_MOST_LEVELS_IN_A_GATE = 20
_RESULTS = {"probability", "rate", "mtbf", "fit", "kind"}
"""What people type on a gate to record its result."""
_KINDS = {Outline.DIAMOND: "undeveloped", Outline.HOUSE: "house"}


class _Value(NamedTuple):
    """What a shape gives to the shapes above it."""

    formula: Formula
    levels: int = 0


class _ShapeError(MessageError):
    """A shape makes no sense. The message continues a sentence that names it."""


def read_tree(
    sketch: Sketch,
    captions: Mapping[Shape, Caption],
    definitions: Definitions,
    spare_names: Iterator[str],
    negated: Iterable[Connector],
) -> None:
    """Define the gates and events of a page. A gate that needs a name gets a spare one."""
    problems = definitions.problems
    inputs = inputs_of(sketch.connectors, captions, problems)
    try:
        order = list(TopologicalSorter(inputs).static_order())
    except CycleError as error:
        loop = error.args[1][1:]
        message = Message(
            "cycle",
            "the connectors make a loop through {listed}. Open it.",
            listed=some_texts(s.title for s in loop),
        )
        problems.append(Problem(loop[0].location, message))
        return
    tree = _Tree(inputs, order, dict(captions), definitions, spare_names)
    tree.read({frozenset(connector.ends) for connector in negated})


class _Tree:
    def __init__(
        self,
        inputs: dict[Shape, list[Shape]],
        order: list[Shape],
        captions: dict[Shape, Caption],
        definitions: Definitions,
        spare_names: Iterator[str],
    ) -> None:
        self._captions = captions
        self._definitions = definitions
        self._spare_names = spare_names
        self._inputs: dict[Shape, list[Shape]] = {}
        self._values: dict[Shape, _Value] = {}
        self._transfers: set[Shape] = set()
        self._negated: set[frozenset[Shape]] = set()
        for shape in order:
            self._inputs[shape] = self._past_junctions(inputs[shape])
        self._uses = Counter(item for items in inputs.values() for item in set(items))
        for shape in order:
            if is_junction(shape, captions[shape]):
                self._leave_out_junction(shape)
        self._order = [shape for shape in order if shape in self._inputs]
        self._uses = Counter(item for items in self._inputs.values() for item in items)
        self._above = {item: shape for shape, items in self._inputs.items() for item in items}

    def _report(self, shape: Shape, message: Message, *, warning: bool = False) -> None:
        problem = Problem(shape.location, message.of(shape.title))
        self._definitions.problems.append(replace(problem, level="warning") if warning else problem)

    def _past_junctions(self, drawn: list[Shape]) -> list[Shape]:
        found: list[Shape] = []
        for item in drawn:
            found += self._inputs[item] if is_junction(item, self._captions[item]) else [item]
        return list(dict.fromkeys(found))

    def _leave_out_junction(self, shape: Shape) -> None:
        inputs, uses = self._inputs.pop(shape), self._uses[shape]
        if not inputs or not uses:
            self._report(
                shape,
                Message(
                    "bad-drawing", "leads to no event or gate. Connect it, or delete its branch."
                ),
            )
        elif shape.hollow and len(inputs) == uses == 1:
            self._report(
                shape,
                Message(
                    "ambiguous", "looks like a negation. Use a NOT gate, or delete the circle."
                ),
            )
        elif len(inputs) > 1 and uses > 1:
            self._report(
                shape,
                Message(
                    "bad-drawing", "joins several inputs to several gates. Give each its own line."
                ),
            )

    def read(self, negated: set[frozenset[Shape]]) -> None:
        """``negated`` has the ends of each connector that negates what it carries."""
        self._negated = negated
        for shape in self._order:
            try:
                self._values[shape] = self._value(shape)
            except _ShapeError as error:
                self._report(shape, error.message)
                self._values[shape] = _Value(Reference(next(self._spare_names)))
            self._definitions.stands_for(shape, tuple(self._values[shape].formula.names()))
        tops = [shape for shape in self._order if not self._uses[shape]]
        if len(tops) > 1:
            for top in tops:
                caption = self._captions[top]
                acts = (
                    caption.gate and caption.gate.operator and caption.gate.operator.is_constraint
                )
                if (
                    caption.gate
                    and self._inputs[top]
                    and not (caption.text or caption.coded or acts)
                ):
                    self._report(
                        top,
                        Message(
                            "bad-drawing",
                            "leads nowhere. Connect its output, or name it if it is a top.",
                        ),
                    )

    def _value(self, shape: Shape) -> _Value:
        caption, inputs = self._captions[shape], self._inputs[shape]
        gate = caption.gate
        if gate is None and shape.outline is Outline.HEXAGON and inputs:
            gate = GateKind(Operator.INHIBIT)
        if gate:
            logic = self._logic(shape, gate)
            return self._named(
                shape, _Value(logic, 1 + max(self._values[i].levels for i in inputs))
            )
        if len(inputs) > 1:
            raise _ShapeError(
                Message(
                    "bad-drawing",
                    "has {count} inputs but no gate: {listed}. Put a gate between them, or write "
                    "AND or OR on a line of its text.",
                    count=len(inputs),
                    listed=some_texts((i.title for i in inputs), 4),
                )
            )
        if not inputs:
            return self._leaf(shape)
        if self._uses[shape] and not shape.lines and not caption.coded:
            raise _ShapeError(
                Message(
                    "ambiguous", "has no text, so it could be a gate. Name it, or write NOT in it."
                )
            )
        if self._is_symbol_of(inputs[0]):
            return self._input(shape, inputs[0])
        return self._named(shape, self._input(shape, inputs[0]))

    def _input(self, shape: Shape, item: Shape) -> _Value:
        value = self._values[item]
        is_negated = frozenset((shape, item)) in self._negated
        return value._replace(formula=negation(value.formula)) if is_negated else value

    def _box_above(self, shape: Shape) -> Shape | None:
        """The description that belongs to this shape alone."""
        box = self._above.get(shape)
        if box is None or self._uses[shape] > 1 or len(self._inputs[box]) > 1:
            return None
        is_box = box.outline not in (Outline.HEXAGON, Outline.TRIANGLE)
        return box if is_box and not self._captions[box].gate else None

    def _is_symbol_of(self, shape: Shape) -> bool:
        """Whether a leaf only shows the kind, code or data of the event in the box above it."""
        caption, box = self._captions[shape], self._box_above(shape)
        if box is None or self._inputs[shape] or caption.gate or shape.outline not in EVENT_SYMBOLS:
            return False
        only_a_code = caption.coded and not caption.label and not self._captions[box].coded
        return not caption.name or (bool(shape.identifier) and not shape.lines) or only_a_code

    def _leaf(self, shape: Shape) -> _Value:
        caption, outline = self._captions[shape], shape.outline
        shapes = [shape]
        if self._is_symbol_of(shape):
            box = self._above[shape]
            upper = self._captions[box]
            shapes.append(box)
            if any(upper.data.get(key, value) != value for key, value in caption.data.items()):
                raise _ShapeError(
                    Message(
                        "conflict",
                        "and {title} give different data for one event. Keep one.",
                        title=box.title,
                    )
                )
            data, extra = upper.data | caption.data, upper.extra | caption.extra
            if caption.coded:
                caption = replace(caption, label=upper.label or upper.name, data=data, extra=extra)
            else:
                shape, caption = box, replace(upper, data=data, extra=extra)
        if outline is Outline.TRIANGLE or caption.role == "transfer":
            return self._transfer(shape, caption)
        if not caption.name:
            raise _ShapeError(
                Message("missing-value", "has no name. Type one in it, or connect its inputs.")
            )
        negated = caption.name.startswith(NEGATIONS) and is_code(caption.name)
        if caption.label.startswith(NEGATIONS) and is_code(caption.label):
            raise _ShapeError(
                Message(
                    "ambiguous", "may be a negated event. Put a NOT gate above the event itself."
                )
            )
        data = dict(caption.data)
        if outline in _KINDS and (outline is Outline.DIAMOND or not data.keys() - {"state"}):
            data.setdefault("kind", _KINDS[outline])
        name = caption.name[1:] if negated else caption.name
        event = Reference(self._definitions.event(shape, replace(caption, name=name, data=data)))
        for own in shapes:
            self._definitions.stands_for(own, (event.name,), is_event=True)
        return _Value(negation(event) if negated else event)

    def _transfer(self, shape: Shape, caption: Caption) -> _Value:
        box = self._box_above(shape)
        name = caption.name or (self._captions[box].name if box else "")
        if not name:
            raise _ShapeError(
                Message(
                    "missing-value", "is a transfer with no name. Type the name of its gate in it."
                )
            )
        if shape.identifier and caption.label and not caption.coded:
            name = caption.label
        self._transfers.add(shape)
        self._definitions.transfer(name, shape)
        self._doubt_data(shape, [key for key in caption.data if key not in _RESULTS])
        return _Value(Reference(name))

    def _doubt_data(self, shape: Shape, keys: list[str]) -> None:
        if keys:
            self._definitions.reading.doubt(
                shape.location,
                Text(
                    "{title} is computed from other shapes, so its {data} is not used.",
                    title=shape.title,
                    data=some_of(keys),
                ),
                Choice(shape.key, EXTRA, Text("it is only a remark")),
                advice=Text("If it matters, type it into the events that it is about."),
            )

    def _named(self, shape: Shape, value: _Value) -> _Value:
        """Make a gate of the value if it has a name, or needs one."""
        caption, box = self._captions[shape], self._box_above(shape)
        if caption.data:
            message = Message(
                "left-out",
                "has inputs, so it is computed, and its {data} is not used.",
                data=some_of(caption.data),
            )
            self._report(shape, message, warning=True)
            # With no gate below, it is more likely an event that a line was drawn to.
            below = self._captions[self._inputs[shape][0]]
            is_event = not (caption.gate or below.gate or self._inputs[shape][0] in self._transfers)
            unused = [k for k, v in caption.data.items() if is_event and below.data.get(k) != v]
            self._doubt_data(shape, unused or [k for k in caption.data if k not in _RESULTS])
        name = caption.name
        only_a_symbol = caption.gate and shape.identifier and not (caption.coded or caption.label)
        if box and self._captions[box].name and (only_a_symbol or not name):
            return value
        if not name and self._uses[shape] == 1 and value.levels < _MOST_LEVELS_IN_A_GATE:
            return value
        gate = Gate(
            name=name or next(self._spare_names),
            label=caption.label,
            logic=value.formula,
            extra=FrozenMap(caption.extra),
            location=shape.location,
        )
        transfer = not caption.gate and self._inputs[shape][0] in self._transfers
        self._definitions.gate(gate, shape, caption, above_a_transfer=transfer)
        return _Value(Reference(gate.name))

    def _logic(self, shape: Shape, gate: GateKind) -> Formula:
        inputs = self._inputs[shape]
        if gate.operator is None:
            raise _ShapeError(
                Message(
                    "unsupported",
                    "may be a dynamic gate. If it is, write SPARE gate, POR gate, SEQ gate or "
                    "MUTEX gate, and give a spare its dormancy. If not, rename it.",
                )
            )
        if not inputs:
            raise _ShapeError(Message("bad-logic", "is a gate with no inputs. Connect them."))
        if all(item.bounds for item in inputs):
            across = not shape.facing or abs(shape.facing[1]) > abs(shape.facing[0])
            inputs = sorted(inputs, key=lambda s: _position(s)[0 if across else 1])
        if gate.operator is Operator.INHIBIT and len(inputs) == 2:
            inputs = self._condition_last(shape, inputs)
        formulas = tuple(self._input(shape, item).formula for item in inputs)
        self._check_distinct(shape, inputs)
        if len(inputs) == 1 and gate.operator is not Operator.NOT and shape.symbol != "buffer":
            self._report(
                shape,
                Message("assumed", "has only one input. Check that none is missing."),
                warning=True,
            )
        self._doubt_votes(shape, gate, len(inputs))
        votes = _votes(gate, len(inputs)) if gate.operator is Operator.ATLEAST else 0
        if gate.caution:
            self._report(shape, gate.caution, warning=True)
        logic = Operation(gate.operator, formulas, votes, self._order_factor(shape, gate))
        if gate.operator.is_dynamic and gate.operator.is_ordered:
            message = Message(
                "assumed", "is read as {logic}. Check the order of its inputs.", logic=str(logic)
            )
            self._report(shape, message, warning=True)
        return negation(logic) if gate.negated else logic

    def _doubt_votes(self, shape: Shape, gate: GateKind, inputs: int) -> None:
        caption, doubt = self._captions[shape], self._definitions.reading.doubt
        if caption.text in map(str, range(2, inputs)) and not gate.votes:
            doubt(
                shape.location,
                Text("{title} is not taken as a vote.", title=shape.title),
                Choice(caption.text, EXTRA, Text("the number only names the gate")),
                advice=Text("For a vote, write it like 2/{count}.", count=inputs),
            )
        if caption.is_misspelt:
            doubt(
                shape.location,
                Text("{title} says at most one, and is taken as an OR.", title=shape.title),
                Choice(f"{shape.key} / OR", SAME, Text("it is an OR")),
                advice=Text("An OR is written ≥1, and exactly one is written =1."),
            )

    def _check_distinct(self, gate: Shape, inputs: list[Shape]) -> None:
        """Two inputs with one name are surely meant as two failures, which one name would hide."""
        seen = Counter(self._input(gate, item).formula for item in inputs)
        for item in (item for item in inputs if self._captions[item].name):
            if (count := seen.pop(self._input(gate, item).formula, 0)) > 1:
                message = Message(
                    "ambiguous",
                    "is {count} of the inputs of {title}, and one text is one event. Give each its "
                    "own text, or its own code, such as E1: or E2:.",
                    count=count,
                    title=gate.title,
                )
                self._report(item, message)

    def _condition_last(self, gate: Shape, inputs: list[Shape]) -> list[Shape]:
        def likeness(item: Shape) -> tuple[bool, bool, bool]:
            beside = gate.bounds and gate.bounds.top < _position(item)[1] < gate.bounds.bottom
            is_marked = self._captions[item].data.get("kind") == "condition"
            return is_marked, bool(beside), not self._inputs[item]

        first, last = sorted(inputs, key=likeness)
        if likeness(first)[:2] == likeness(last)[:2]:
            message = Message(
                "assumed",
                "is taken to have {title} as its condition. Give that kind=condition.",
                title=last.title,
            )
            self._report(gate, message, warning=True)
        return [first, last]

    def _order_factor(self, shape: Shape, gate: GateKind) -> float:
        text = self._captions[shape].factor
        if gate.operator is Operator.PROBABLE_DEPENDENCY:
            if not text:
                raise _ShapeError(Message("missing-value", "needs its chance. Add factor=0.3."))
        elif text and gate.operator is not Operator.PRIORITY_AND:
            raise _ShapeError(
                Message("conflict", "has a factor, which only a priority AND has. Remove it.")
            )
        try:
            return parse_number(text or "1")
        except NumberError:
            return Named(math.nan, text)


def _position(shape: Shape) -> tuple[float, float]:
    return (shape.bounds.x, shape.bounds.y) if shape.bounds else (0, 0)


def _votes(gate: GateKind, inputs: int) -> int:
    if not gate.votes:
        raise _ShapeError(
            Message("missing-value", "does not say how many inputs must fail. Write it like 2/3.")
        )
    if gate.out_of not in (0, inputs):
        raise _ShapeError(
            Message(
                "bad-logic",
                "votes among {out_of} inputs, but has {inputs}. Correct one.",
                out_of=gate.out_of,
                inputs=inputs,
            )
        )
    return gate.failures
