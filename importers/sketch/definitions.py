"""The events, gates and diagrams of all the pages of a file, where one name is one thing."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from fha.model.doubts import Choice
from fha.model.project import Project
from fha.serialization.binding import Binder
from fha.serialization.nodes import node_of
from fta.foundation.problems import Message, Problem
from fta.foundation.records import FrozenMap
from fta.foundation.spelling import folded, skeleton
from fta.foundation.text import Text
from fta.foundation.wording import quoted, some_of, some_texts
from fta.model.blocks.diagram import BlockDiagram
from fta.model.events import Event
from fta.model.formula import Formula, Operation, Reference
from fta.model.tree import Gate
from importers.answers import SAME
from importers.reading import STAND_IN, Reading
from importers.sketch.captions import NEGATIONS, Caption, is_code
from importers.sketch.model import Connector, Shape
from importers.sketch.repeats import Drawn

_NUMBERED_CODE = re.compile(r"[\w.-]*[0-9](?=:)")


class Definitions:
    def __init__(
        self, captions: Iterable[Caption], problems: list[Problem], reading: Reading
    ) -> None:
        self.problems = problems
        self.reading = reading
        self.blocks: dict[Connector, tuple[Shape, Caption]] = {}
        """The block that the text of a connector makes, in a block diagram."""
        self.drawn: list[Drawn] = []
        self._names: dict[Shape, tuple[str, ...]] = {}
        self._event_shapes: set[Shape] = set()
        self._gate_captions: dict[str, tuple[Shape, Caption]] = {}
        self._transferred: dict[str, Shape] = {}
        self.diagrams: dict[str, BlockDiagram] = {}
        self._leaves: dict[str, list[tuple[Shape, Caption]]] = defaultdict(list)
        self._gates: dict[str, list[Gate]] = defaultdict(list)
        self._transfers: list[Gate] = []
        self._by_text: dict[str, str] = {}
        named = [c for c in captions if c.text and (c.coded or not c.label)]
        named.sort(key=lambda caption: caption.coded)
        self._owners = {caption.text: caption for caption in named}

    def event(self, shape: Shape, caption: Caption) -> str:
        """Record a leaf, and return its name. It may turn out to be a gate drawn elsewhere.

        Whoever reads the picture takes two shapes with the same text for the same event.
        """
        name, owner = caption.name, self._owners.get(caption.text)
        if not caption.coded and owner and not owner.name.startswith(NEGATIONS):
            name, caption = owner.name, replace(caption, label=owner.label)
        elif shape.identifier and caption.label and not caption.coded:
            name = self._by_text.setdefault(caption.label, name)
        self._leaves[name].append((shape, caption))
        self.stands_for(shape, (name,), is_event=True)
        return name

    def gate(
        self, gate: Gate, shape: Shape, caption: Caption, *, above_a_transfer: bool = False
    ) -> None:
        (self._transfers if above_a_transfer else self._gates[gate.name]).append(gate)
        self._gate_captions.setdefault(gate.name, (shape, caption))

    def transfer(self, name: str, shape: Shape) -> None:
        self._transferred.setdefault(name, shape)

    def stands_for(self, shape: Shape, names: tuple[str, ...], *, is_event: bool = False) -> None:
        """Record the events or gates that a shape is, or is computed from."""
        self._names.setdefault(shape, names)
        if is_event:
            self._event_shapes.add(shape)

    def names_of(self, shapes: Iterable[Shape]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(n for shape in shapes for n in self._names.get(shape, ())))

    def is_event(self, shape: Shape) -> bool:
        return shape in self._event_shapes

    def parts(self) -> list[Project]:
        """Copies of an event that differ go into parts of their own, to be merged like files."""
        detours = set()
        for box in self._transfers:
            if self._leads_back(box):
                detours |= {*box.logic.names()} - {box.name}
            else:
                self._gates[box.name].append(box)
        gates = {name: self._one_gate(drawn) for name, drawn in self._gates.items()}
        # The triangle of a transfer that is no longer needed would be a top of its own.
        for name in detours - {name for gate in gates.values() for name in gate.logic.names()}:
            del gates[name]
        self._join_by_text(gates)
        self.problems += self._lookalikes(gates)
        layers: list[dict[str, Event]] = [{}]
        for name, leaves in self._leaves.items():
            is_logic = name in gates or name in self.diagrams
            if is_logic:
                self._doubt_figures(name, leaves)
                continue
            self.drawn.append(_drawn(name, *leaves[0])._replace(copies=len(leaves)))
            self.problems += _repeats(name, leaves)
            copies = dict.fromkeys(self._bound(name, shape, caption) for shape, caption in leaves)
            layers += ({} for _ in range(len(copies) - len(layers)))
            for layer, copy in zip(layers, copies, strict=False):
                layer[name] = copy
        self.drawn += (_drawn(n, *pair) for n, pair in self._gate_captions.items() if n in gates)
        logic = Project(gates=FrozenMap(gates), diagrams=FrozenMap(self.diagrams))
        return [logic, *(Project(events=FrozenMap(layer)) for layer in layers)]

    def _join_by_text(self, gates: dict[str, Gate]) -> None:
        """A node or a transfer with the text of a gate stands for that gate, whatever its name."""
        labels: dict[str, list[Gate]] = defaultdict(list)
        for gate in gates.values():
            labels[gate.label].append(gate)
        copies = [(text, name, self._leaves[name][0][0]) for text, name in self._by_text.items()]
        copies += ((n, n, s) for n, s in self._transferred.items() if n not in self._leaves)
        for text, name, shape in copies:
            if len(labels[text]) != 1 or name in gates or name in self.diagrams:
                continue
            original = labels[text][0].name
            if _lies_under(name, original, gates):
                continue
            gates[name] = Gate(name=name, logic=Reference(original), location=shape.location)
            message = Message(
                "assumed",
                "{title} is taken to be gate {labels}, which has its text.",
                title=shape.title,
                labels=original,
            )
            self.problems.append(Problem(shape.location, message, "warning"))

    def _doubt_figures(self, name: str, leaves: list[tuple[Shape, Caption]]) -> None:
        """A copy of a gate may bear the gate's figure, or be another failure with its own."""
        typed = [c.data for _, c in self._gate_captions.values() if c.text == leaves[0][1].text]
        for shape, caption in leaves:
            data = {key: value for key, value in caption.data.items() if key != "kind"}
            if data and data not in typed:
                self.reading.doubt(
                    shape.location,
                    Text(
                        "{title} has the text of a gate and is taken to be that gate, so its "
                        "{data} is not used.",
                        title=shape.title,
                        data=some_of(data),
                    ),
                    Choice(f"{caption.text or name} / gate", SAME, Text("it is that gate")),
                    advice=Text("If it is another failure, give it a text of its own."),
                )

    def _lookalikes(self, gates: dict[str, Gate]) -> Iterator[Problem]:
        """A shared event that is taken for two would lower the result."""
        first = {skeleton(name): (name, name) for name in (*gates, *self.diagrams)}
        for name, ((shape, caption), *_) in self._leaves.items():
            seen = name if caption.coded or not caption.label else caption.label
            code = _NUMBERED_CODE.match(seen)
            other, text = first.setdefault(skeleton(code[0] if code else seen), (name, seen))
            if other != name and name not in gates:
                yield Problem(
                    shape.location,
                    Message(
                        "lookalike-names",
                        "{title} and {text} look alike, but would be two events. Spell them the "
                        "same if they are one, or else tell them apart.",
                        title=shape.title,
                        text=quoted(text),
                    ),
                )

    def _leads_back(self, box: Gate) -> bool:
        """Whether a transfer leads to another copy of the box that stands above it."""
        target = box.logic.names()[0]
        beyond = self._gates.get(target, ())
        return target == box.name or any(gate.logic == Reference(box.name) for gate in beyond)

    def _one_gate(self, drawn: list[Gate]) -> Gate:
        first = drawn[0]
        if len(drawn) > 1 and len({_canonical(gate.logic) for gate in drawn}) > 1:
            message = Message(
                "duplicate-name",
                "{name} is the name of {count} gates with different inputs. Give each its own "
                "text, or start each with its own code, such as G1: or G2:.",
                name=quoted(first.name),
                count=len(drawn),
            )
            self.problems.append(Problem(drawn[1].location, message))
        return first

    def _bound(self, name: str, shape: Shape, caption: Caption) -> Event:
        keys = {"name": name, "label": caption.label, **caption.data, "extra": caption.extra}
        faults: list[Problem] = []
        event = Binder(faults).bind(Event, node_of(keys, shape.location))
        self.problems += (replace(p, text=p.text.under(shape.title)) for p in faults)
        if event and caption.data:
            return event
        # With no data it may be a gate of another file, which the loader then puts in its place.
        mark = FrozenMap({STAND_IN: shape.location})
        return replace(event or Event(name=name), location=shape.location, key_locations=mark)


def _drawn(name: str, shape: Shape, caption: Caption) -> Drawn:
    return Drawn(name, shape, caption.label or name, caption.coded)


def _lies_under(name: str, top: str, gates: dict[str, Gate]) -> bool:
    found, pending = {top}, [top]
    for item in pending:
        below = {*gates[item].logic.names()} - found if item in gates else set()
        found |= below
        pending += below
    return name in found


def _repeats(name: str, leaves: list[tuple[Shape, Caption]]) -> Iterator[Problem]:
    shape, caption = leaves[-1]
    labels = {folded(c.label): s for s, c in leaves if c.label}
    if len(labels) > 1:
        titles = some_texts((shape.title for shape in labels.values()), 3)
        message = Message(
            "duplicate-name",
            "{name} is the code of events with different texts: {titles}. Make the texts the same "
            "if they are one event, or else start each with its own code.",
            name=name,
            titles=titles,
        )
        yield Problem(shape.location, message)
    identifiers = dict.fromkeys(shape.identifier for shape, _ in leaves if shape.identifier)
    if len(leaves) > 1 and not caption.coded and (identifiers or not is_code(name)):
        which = f" ({some_of(identifiers)})" if identifiers else ""
        yield Problem(
            shape.location,
            Message(
                "assumed",
                "{title} is drawn {count} times{which}, and is taken as one event. If these are "
                "different failures, give each its own text.",
                title=shape.title,
                count=len(leaves),
                which=which,
            ),
            "warning",
        )


def _canonical(formula: Formula) -> Formula:
    """The same for two drawings of a gate that differ only in the order of their inputs."""

    def in_order(part: Formula) -> Formula:
        if isinstance(part, Operation) and not part.operator.is_ordered:
            return replace(part, inputs=tuple(sorted(part.inputs, key=str)))
        return part

    return formula.rewrite(in_order)
