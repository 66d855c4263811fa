"""A drawn block diagram as a network of links."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property

from fta.foundation.problems import Message, Problem
from fta.foundation.records import FrozenMap
from fta.foundation.text import Text
from fta.foundation.wording import quoted, some_texts
from fta.model.blocks.diagram import SHOWS_CHOICES, BlockDiagram
from fta.model.blocks.structure import END, START, Shows
from fta.model.blocks.syntax import quote
from fta.model.formula import Operator
from importers.sketch.answered import answered_caption
from importers.sketch.captions import Caption
from importers.sketch.definitions import Definitions
from importers.sketch.direction import is_junction
from importers.sketch.model import Arrow, Connector, Outline, Shape, Sketch, neighbours_of

_ENDS = dict.fromkeys(("in", "input", "start", "source", "вход", "начало"), START) | dict.fromkeys(
    ("out", "output", "end", "sink", "выход", "конец"), END
)
_ALSO_PARTS = ("input", "output", "source", "sink")
_STATEMENT = re.compile(r"\bshows ?[:=] ?(\S+(?: paths)?)", re.I)
_TITLES = {
    Shows.SUCCESS: re.compile(r"reliability block diagram|\bRBD\b|схема над[её]жности", re.I),
    Shows.FAILURE: re.compile(r"dependence diagram", re.I),
}


def statements(sketch: Sketch, loose: list[Shape]) -> set[str]:
    """What a page says that it shows: in so many words, or else by its title."""
    texts = [sketch.name, sketch.properties.get("label", "")]
    texts += (line for shape in loose for line in shape.lines)
    said = [match[1] for text in texts for match in _STATEMENT.finditer(text)]
    said += [value for key, value in sketch.properties.items() if key.casefold() == "shows"]
    titled = {
        str(shows)
        for shows, title in _TITLES.items()
        if any(title.search(text.replace("_", " ")) for text in texts)
    }
    return {word.casefold().strip(" .,()").replace(" ", "-") for word in said} or titled


def is_statement(shape: Shape) -> bool:
    text = " ".join(shape.lines)
    return any(pattern.search(text) for pattern in (_STATEMENT, *_TITLES.values()))


def end_of(shape: Shape, caption: Caption) -> str | None:
    """``START`` or ``END``, if the shape is one."""
    if caption.role or caption.data:
        return _ENDS.get(caption.role)
    return _ENDS.get(" ".join(shape.lines).casefold()) or _ENDS.get(shape.identifier.casefold())


def read_network(
    sketch: Sketch, captions: Mapping[Shape, Caption], said: set[str], definitions: Definitions
) -> None:
    """Define the diagram of a page, under the page's name."""

    def refuse(message: Message) -> None:
        title = Text("the block diagram {name}", name=quoted(sketch.name))
        definitions.problems.append(Problem(sketch.location, message.of(title)))

    ends = Counter(end_of(shape, caption) for shape, caption in captions.items())
    if sketch.name in definitions.diagrams:
        refuse(Message("duplicate-name", "has the name of another. Rename one of them."))
    elif len(said) != 1 or not said <= {*Shows}:
        refuse(
            Message(
                "missing-value",
                "does not say clearly what it shows. In draw.io add a text, and in DOT a graph "
                "attribute, such as shows=success. It may show {shows_choices}.",
                shows_choices=SHOWS_CHOICES,
            )
        )
    elif not ends[START] or not ends[END]:
        refuse(
            Message(
                "bad-drawing",
                "needs a shape with the text {start} where it starts, and {end} where it ends.",
                start=START,
                end=END,
            )
        )
    elif ends[START] > 1 or ends[END] > 1:
        end = START if ends[START] > 1 else END
        twins = some_texts(s.title for s, c in captions.items() if end_of(s, c) == end)
        refuse(
            Message(
                "bad-drawing",
                "has several shapes for its end {end}: {twins}. Keep one, and rename any block.",
                end=end,
                twins=twins,
            )
        )
    else:
        network = _Network(sketch, captions, Shows(said.pop()), definitions)
        definitions.diagrams[sketch.name] = network.diagram()


class _Network:
    def __init__(
        self,
        sketch: Sketch,
        captions: Mapping[Shape, Caption],
        shows: Shows,
        definitions: Definitions,
    ) -> None:
        self._sketch = sketch
        self._captions = captions
        self._shows = shows
        self._definitions = definitions
        self._taken = {START, END, *(caption.name for caption in captions.values())}
        self._numbers: Counter[str] = Counter()
        self._blocks: dict[str, str] = {}
        self._junctions: dict[str, Shape] = {}
        self._neighbours = neighbours_of(sketch.connectors)
        self._places = {shape: self._place(shape, caption) for shape, caption in captions.items()}
        self._ends = {place: s.bounds for s, place in self._places.items() if place in (START, END)}
        self._inputs: dict[Shape, set[str]] = defaultdict(set)

    def _report(self, item: Shape | Connector, message: Message, *, warning: bool = False) -> None:
        problem = Problem(item.location, message.of(item.title))
        self._definitions.problems.append(replace(problem, level="warning") if warning else problem)

    def _spare(self, stem: str) -> str:
        self._numbers[stem] += 1
        name = f"{stem}#{self._numbers[stem]}"
        return self._spare(stem) if name in self._taken else name

    def _place(self, shape: Shape, caption: Caption) -> str:
        if end := end_of(shape, caption):
            if not caption.role and caption.text.casefold() in _ALSO_PARTS:
                self._report(
                    shape,
                    Message("assumed", "is taken as the end {end}, which never fails.", end=end),
                    warning=True,
                )
            return end
        blank_circle = shape.outline is Outline.CIRCLE and not shape.lines and not caption.data
        if caption.gate and caption.gate.operator is not Operator.ATLEAST:
            self._report(
                shape,
                Message(
                    "bad-drawing", "is a gate in a block diagram. Draw it on a page of its own."
                ),
            )
        if caption.gate or is_junction(shape, caption) or (blank_circle and not caption.coded):
            # Messages about the network give this name, so it must lead to the shape.
            where = f"@{shape.bounds.left:.0f}/{shape.bounds.top:.0f}" if shape.bounds else ""
            place = self._spare(
                shape.identifier or ("vote" if caption.gate else "junction") + where
            )
            self._junctions[place] = shape
            if caption.data:
                self._report(
                    shape,
                    Message(
                        "bad-drawing", "cannot fail, but has data. Draw a block in series with it."
                    ),
                )
            elif caption.gate and caption.text and not shape.identifier:
                self._report(
                    shape,
                    Message("assumed", "is taken as a vote, which never fails."),
                    warning=True,
                )
            return place
        return self._block(shape, caption)

    def _block(self, shape: Shape, caption: Caption) -> str:
        if not caption.name:
            self._report(
                shape,
                Message("missing-value", "has no name. Type one in it, or make it a small circle."),
            )
        name = self._definitions.event(shape, caption) if caption.name else ""
        place = self._spare(name) if name in self._blocks or name in (START, END) else name
        self._blocks[place] = name
        return place

    def diagram(self) -> BlockDiagram:
        links = [self._link(connector) for connector in self._sketch.connectors]
        votes = dict(self._votes())
        plain = [c for c in self._sketch.connectors if c.arrow is Arrow.NONE]
        if plain:
            way = (
                Text(
                    "from {start} towards {end}; those across that way, and around a block between "
                    "two junctions, both ways",
                    start=START,
                    end=END,
                )
                if plain[0].start.bounds
                else Text(
                    "as they are written; those around a block between two junctions, both ways"
                )
                if plain[0].ordered
                else Text("both ways")
            )
            message = Message(
                "assumed",
                "diagram {name}: lines with no arrow are taken to lead {way}.",
                name=self._sketch.name,
                way=way,
            )
            self._definitions.problems.append(Problem(plain[0].location, message, "note"))
        return BlockDiagram(
            name=self._sketch.name,
            shows=self._shows,
            links=tuple(dict.fromkeys(links)),
            junctions=tuple(place for place in self._junctions if place not in votes),
            votes=FrozenMap(votes),
            places=FrozenMap((p, quote(name)) for p, name in self._blocks.items() if p != name),
            location=self._sketch.location,
        )

    def _link(self, connector: Connector) -> str:
        if [*self._sides(connector).values()] in ([1, 1], [-1, -1]):
            self._report(
                connector,
                Message(
                    "bad-drawing", "joins the same side of two blocks. Join them at a junction."
                ),
            )
        start, end, two_way = connector.start, connector.end, connector.arrow is not Arrow.FORWARD
        if connector.arrow is Arrow.NONE and (step := self._step(connector)):
            start, end, two_way = (start, end, False) if step > 0 else (end, start, False)
        chain = [self._places[start], self._places[end]]
        if connector.lines and not any(place in self._blocks for place in chain):
            shape = Shape(location=connector.location, outline=Outline.BOX, lines=connector.lines)
            caption = answered_caption(shape, self._definitions.reading)
            self._definitions.problems += caption.problems
            chain.insert(1, self._block(shape, caption))
            self._definitions.blocks[connector] = shape, caption
        elif connector.lines:
            text = quoted(" ".join(connector.lines))
            self._report(
                connector,
                Message("left-out", "has the text {text}, which is not a block.", text=text),
                warning=True,
            )
        self._inputs[end].add(chain[-2])
        return (" <-> " if two_way else " -> ").join(map(quote, chain))

    def _step(self, connector: Connector) -> float:
        """Above 0 where a plain line leads from start to end, below where back, and 0 for both.

        Were every line two-way, a path could enter a block at its output and so pass by another.
        """
        start, end = connector.ends
        if self._is_free(start, end):
            return 0
        if not (start.bounds and end.bounds):
            return connector.ordered
        if sides := self._sides(connector):
            return sides.get(start, 0) - sides.get(end, 0)
        axis, sign = self._way
        ahead = end.bounds[axis] >= start.bounds[axis + 2]
        behind = start.bounds[axis] >= end.bounds[axis + 2]
        return (ahead - behind) * sign

    @cached_property
    def _way(self) -> tuple[int, int]:
        """The axis, 0 for x and 1 for y, and the sign of the way from the start to the end."""
        first, last = self._ends[START], self._ends[END]
        way = (last.x - first.x, last.y - first.y) if first and last else (1, 0)
        axis = int(abs(way[1]) > abs(way[0]))
        return axis, 1 if way[axis] > 0 else -1

    def _sides(self, connector: Connector) -> dict[Shape, int]:
        """For each block that it is fixed to: -1 at the block's input, and 1 at its output."""
        axis, sign = self._way
        return {
            shape: round(sign * side[axis])
            for shape, side in connector.sides.items()
            if shape in connector.ends
            and self._places[shape] in self._blocks
            and 0.9 < abs(side[axis]) < 1.1
        }

    def _is_free(self, *ends: Shape) -> bool:
        """Whether a line joins two junctions, directly or by way of one block."""

        def is_plain_junction(shape: Shape) -> bool:
            return self._places[shape] in self._junctions and not self._captions[shape].gate

        def is_between_junctions(shape: Shape) -> bool:
            sides = self._neighbours[shape]
            is_block = self._places[shape] in self._blocks
            return is_block and len(sides) == 2 and all(map(is_plain_junction, sides))

        return all(is_plain_junction(shape) or is_between_junctions(shape) for shape in ends)

    def _votes(self) -> Iterator[tuple[str, int]]:
        for place, shape in self._junctions.items():
            gate, inputs = self._captions[shape].gate, self._inputs[shape]
            if gate is None or gate.operator is not Operator.ATLEAST:
                continue
            if gate.out_of not in (0, len(inputs)):
                message = Message(
                    "bad-logic",
                    "votes among {out_of} links, but {count} lead into it.",
                    out_of=gate.out_of,
                    count=len(inputs),
                )
                self._report(shape, message + Text("Correct one."))
            elif gate.counts_working and self._shows is not Shows.SUCCESS:
                self._report(
                    shape,
                    Message(
                        "ambiguous", "counts working blocks in a diagram of failures. Write it ≥k."
                    ),
                )
            yield place, gate.votes
