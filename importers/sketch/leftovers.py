"""All that a page says besides its logic and data, to be judged as a remark or a doubt."""

from collections.abc import Iterator, Mapping, Sequence

from fha.model.doubts import Choice
from fta.foundation.text import Text
from fta.foundation.wording import quoted
from fta.model.formula import Operator
from importers.answers import EXTRA, NEGATION, SAME
from importers.reading import Reading
from importers.remarks import Kind, Remark, key_of
from importers.sketch.captions import Caption
from importers.sketch.definitions import Definitions
from importers.sketch.direction import is_junction
from importers.sketch.model import Aside, Connector, Outline, Shape, Sketch, hull
from importers.stated_results import StatedResult, stated_results
from importers.vocabulary.quantities import bare_number

_BESIDE = 60
"""A text that is no farther from the shapes, in points, may be a mark on one of them."""


def remarks_of(
    sketch: Sketch, captions: Mapping[Shape, Caption], definitions: Definitions
) -> Iterator[Remark]:
    """Those of a page with logic, once that has been read."""
    links = [c for c in sketch.connectors if all(captions[s].role != "note" for s in c.ends)]
    connected = {shape for connector in links for shape in connector.ends}
    for shape in sketch.shapes:
        if shape in connected:
            yield from _of_a_shape(shape, captions[shape], definitions)
    yield from _of_loose_shapes(sketch, captions, connected, definitions)
    for connector in sketch.connectors:
        if connector in definitions.blocks:
            yield from _of_a_shape(*definitions.blocks[connector], definitions)
        elif connector.lines:
            text = quoted(" ".join(connector.lines))
            title = Text("the text {text} on {title}", text=text, title=connector.title)
            yield Remark(connector.location, title, Kind.MARK, connector.lines)
    for aside in sketch.asides:
        yield from remarks_in(aside, definitions.names_of(aside.shapes))


def results_on(
    sketch: Sketch, captions: Mapping[Shape, Caption], definitions: Definitions
) -> Iterator[StatedResult]:
    """The figures that are typed on the gates of a page, and on the transfers to them."""
    for shape in sketch.shapes:
        caption, names = captions[shape], definitions.names_of([shape])
        if definitions.is_event(shape):
            continue
        if len(names) > 1:
            # A bare symbol gives its value to the box above it.
            ends = (c.other(shape) for c in sketch.connectors if shape in c.ends)
            names = tuple({*definitions.names_of(ends)} - {*names})
        if len(names) == 1:
            text = "; ".join(caption.words)
            yield from stated_results(shape.location, shape.title, names[0], text, caption.data)


def remarks_in(aside: Aside, about: tuple[str, ...] = ()) -> Iterator[Remark]:
    if aside.lines:
        yield Remark(aside.location, aside.title, aside.kind, aside.lines, aside.key, about)
    for key, value in aside.properties.items():
        if value.strip():
            title = _property(key, value, aside.title)
            yield Remark(aside.location, title, Kind.PROPERTY, (value,), key, about)


def whole_page(sketch: Sketch) -> Iterator[Remark]:
    """Those of a page in which no logic was found."""
    lines = [line for shape in sketch.shapes for line in shape.lines]
    lines += (line for connector in sketch.connectors for line in connector.lines)
    lines += (f"{k} = {v}" for shape in sketch.shapes for k, v in shape.properties.items())
    title = Text("the page {name}, which is left out,", name=quoted(sketch.name))
    is_table = any(bare_number(line) is not None for line in lines)
    kind = Kind.PAGE if sketch.connectors or is_table else Kind.NOTE
    yield Remark(sketch.location, title, kind, tuple(lines), sketch.name)
    for aside in sketch.asides:
        yield from remarks_in(aside)


def _property(key: str, value: str, owner: Text) -> Text:
    return Text("the property {text} of {title}", text=quoted(f"{key} = {value}"), title=owner)


def _of_a_shape(shape: Shape, caption: Caption, definitions: Definitions) -> Iterator[Remark]:
    about = definitions.names_of([shape])
    is_event = definitions.is_event(shape)
    if is_event:
        kind = Kind.LABEL
    elif is_junction(shape, caption):
        kind = Kind.MARK
    else:
        kind = Kind.BOTH if caption.gate and caption.gate.operator is Operator.AND else Kind.ABOVE
    described = () if caption.label in caption.text else (caption.label,)
    is_unnamed_dot = kind is Kind.MARK and caption.text == shape.identifier
    if not is_unnamed_dot:
        yield Remark(shape.location, shape.title, kind, (*caption.words, *described), "", about)
    if caption.postscript and is_event:
        key = key_of((*caption.words, *described))
        yield Remark(shape.location, shape.title, Kind.POSTSCRIPT, caption.postscript, key, about)
    for key in ("source", "assumption"):
        if value := caption.data.get(key):
            title = _property(key, value, shape.title)
            yield Remark(shape.location, title, Kind.PROSE, (value,), "", about)
    for key, value in caption.extra.items():
        title, is_own = _property(key, value, shape.title), is_event and bool(caption.data)
        yield Remark(shape.location, title, Kind.PROPERTY, (value,), key, about, is_own)


def _of_loose_shapes(
    sketch: Sketch,
    captions: Mapping[Shape, Caption],
    connected: set[Shape],
    definitions: Definitions,
) -> Iterator[Remark]:
    logic = hull(connected)
    for shape in (shape for shape in sketch.shapes if shape not in connected):
        pointed_at = [c.other(shape) for c in sketch.connectors if shape in c.ends]
        box = shape.bounds
        among = box and logic and box.y > logic.top and logic.distance(box.x, box.y) <= _BESIDE
        kind = Kind.MARK if among else Kind.NOTE
        properties = {k: v for k, v in shape.properties.items() if k != "type"}
        aside = Aside(shape.location, shape.title, kind, shape.lines, properties)
        yield from remarks_in(aside, definitions.names_of(pointed_at))


def negated_connectors(
    connectors: Sequence[Connector],
    captions: Mapping[Shape, Caption],
    reading: Reading,
    *,
    in_a_tree: bool,
) -> Iterator[Connector]:
    """Those whose end is taken as a negation. Each end that is no plain arrow is a doubt."""
    for connector in (connector for connector in connectors if connector.mark):
        can_be = in_a_tree and not any(is_junction(s, captions[s]) for s in connector.ends)
        presumed = can_be and connector.has_bubble
        seen = Text(
            "{title} bears a mark ({mark}) that may be a negation.",
            title=connector.title,
            mark=connector.mark,
        )
        choices = [Choice(connector.key, EXTRA, Text("it means nothing"))]
        if can_be:
            choices.insert(0, Choice(connector.key, NEGATION, Text("it is a negation")))
        answer = reading.doubt(
            connector.location,
            seen + (Text("For now it is taken as one.") if presumed else None),
            *choices,
            advice=Text("Draw a negation as a NOT gate, and a plain line with a plain arrow."),
        )
        if answer == NEGATION or (presumed and not answer):
            yield connector


def doubt_dashed_lines(
    connectors: Sequence[Connector], captions: Mapping[Shape, Caption], reading: Reading
) -> None:
    """Among solid lines, a dashed one may be an option or a remark, and earn no credit."""

    def is_usually_dashed(shape: Shape) -> bool:
        gate = captions[shape].gate
        is_harmless = gate is not None and gate.operator in (Operator.INHIBIT, Operator.OR)
        return is_harmless or shape.outline in (Outline.HEXAGON, Outline.TRIANGLE)

    if all(connector.dashed for connector in connectors):
        return
    for connector in connectors:
        if connector.dashed and not any(map(is_usually_dashed, connector.ends)):
            reading.doubt(
                connector.location,
                Text("{title} is dashed, and may not be meant as logic.", title=connector.title),
                Choice(f"{connector.key} / dashed", SAME, Text("it counts like the solid lines")),
                advice=Text("If it does not count, delete it."),
            )
