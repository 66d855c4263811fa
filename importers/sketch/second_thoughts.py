"""Shapes and connectors that read well one way, and that their author may have meant another."""

from collections.abc import Iterator, Mapping, Sequence

from fha.model.doubts import Choice
from fta.foundation.text import Text
from fta.foundation.wording import quoted, some_of
from fta.model.formula import Operator
from importers.answers import SAME
from importers.sketch.captions import Caption
from importers.sketch.definitions import Definitions
from importers.sketch.model import Shape, Sketch
from importers.vocabulary import roles
from importers.vocabulary.wording import plain_words

_AS_READ = Text("it is read rightly")


def doubt_shapes(
    sketches: Sequence[Sketch], captions: Mapping[Shape, Caption], definitions: Definitions
) -> None:
    """``sketches`` are the pages with logic."""
    drawn_once = {item.shape for item in definitions.drawn if item.copies == 1}
    for sketch in sketches:
        is_tree = sketch.name not in definitions.diagrams
        for shape in sketch.shapes:
            is_event = definitions.is_event(shape)
            found = [*_lost_values(shape, is_event)]
            if is_tree:
                found += _vote_of_working(shape, captions[shape])
            if is_tree and is_event:
                found += _fields(shape)
            if is_event and shape in drawn_once and len(sketches) > 1:
                found += _link(shape)
            for topic, seen, advice in found:
                choice = Choice(f"{shape.key} / {topic}", SAME, _AS_READ)
                definitions.reading.doubt(shape.location, seen, choice, advice=advice)


_Thought = tuple[str, Text, Text]


def _lost_values(shape: Shape, is_event: bool) -> Iterator[_Thought]:
    for key, value in shape.lost:
        # A default for the events is no loss to a gate that is listed among them.
        if is_event or key in shape.properties or key == "label":
            seen = Text(
                "{title} does not get {text}: in DOT, the last value wins, and a default holds "
                "only for nodes that are first named after it.",
                title=shape.title,
                text=quoted(f"{key} = {value}"),
            )
            yield key, seen, Text("Give the value once, on the node itself.")


def _vote_of_working(shape: Shape, caption: Caption) -> Iterator[_Thought]:
    gate = caption.gate
    if not gate or gate.operator is not Operator.ATLEAST or gate.counts_working:
        return
    is_symmetric = 2 * gate.votes == gate.out_of + 1
    lines = map(plain_words, shape.lines)
    if not is_symmetric and any(map(roles.VOTE_OF_WORKING.search, lines)):
        seen = Text(
            "{title} is taken to count failures, but its text may count the inputs that work.",
            title=shape.title,
        )
        yield "vote", seen, Text("Write the number of inputs that must fail.")


def _fields(shape: Shape) -> Iterator[_Thought]:
    if len(shape.fields) > 1:
        seen = Text(
            "{title} is one event, but its fields {names} are connected as if they were several.",
            title=shape.title,
            names=some_of(shape.fields),
        )
        yield "fields", seen, Text("If they are, give each a node of its own.")


def _link(shape: Shape) -> Iterator[_Thought]:
    if shape.links_to_a_page:
        seen = Text(
            "{title} is taken as an event, but links to a page, as a transfer does.",
            title=shape.title,
        )
        yield "link", seen, Text("If it is one, give it the name of the gate that it stands for.")


def doubt_side_paths(sketch: Sketch, definitions: Definitions) -> None:
    """In a block diagram, a supply that is drawn as one more way in would count as redundancy."""
    for connector in sketch.connectors:
        text = " ".join(connector.lines)
        if connector not in definitions.blocks and roles.NO_PATH.search(plain_words(text)):
            definitions.reading.doubt(
                connector.location,
                Text(
                    "{title} counts as a way through the diagram, but its text {text} may mean "
                    "a supply or a signal.",
                    title=connector.title,
                    text=quoted(text),
                ),
                Choice(f"{connector.key} / path", SAME, _AS_READ),
                advice=Text("Draw what a block cannot work without in series with it."),
            )
