"""The pages of a file as a part of a project. Every shape is used, reported or doubted."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import count

from fha.model.doubts import Choice
from fha.model.project import Project
from fta.foundation.problems import InputError, Location, Message, Problem, has_errors, raise_errors
from fta.foundation.text import Text
from fta.foundation.wording import quoted, some_of, some_texts
from fta.model.blocks.structure import END, START
from fta.model.formula import Operator
from importers.answers import SKIP
from importers.reading import Reading, Source
from importers.remarks import Remark, record_doubts
from importers.sketch.answered import answered_caption, bare_number_fault
from importers.sketch.captions import Caption
from importers.sketch.definitions import Definitions
from importers.sketch.leftovers import (
    doubt_dashed_lines,
    negated_connectors,
    remarks_of,
    results_on,
    whole_page,
)
from importers.sketch.model import EVENT_SYMBOLS, Bounds, Outline, Shape, Sketch, hull
from importers.sketch.network import end_of, is_statement, read_network, statements
from importers.sketch.repeats import Drawn, with_repeats
from importers.sketch.second_thoughts import doubt_shapes, doubt_side_paths
from importers.sketch.tree import read_tree
from importers.stated_results import StatedResult, doubt_higher_results
from importers.vocabulary.gates import gate_kind

_NO_LOGIC = Text(
    "no fault tree or block diagram. A tree needs gate symbols, or shapes with AND or OR as their "
    "text; a block diagram needs shapes with the texts {start} and {end}.",
    start=START,
    end=END,
)


@dataclass
class Drawings:
    """What is left to judge of the drawings, once all the files are joined."""

    reading: Reading
    remarks: list[Remark] = field(default_factory=list)
    drawn: list[Drawn] = field(default_factory=list)
    results: list[StatedResult] = field(default_factory=list)

    @classmethod
    def of(cls, reading: Reading) -> "Drawings":
        """The one for this load, since a repeat may stand in a drawing of another format."""
        if not any(isinstance(review, cls) for review in reading.reviews):
            reading.reviews.append(cls(reading))
        return next(review for review in reading.reviews if isinstance(review, cls))

    def __call__(self, project: Project) -> Project:
        project = with_repeats(self.drawn, project, self.reading)
        record_doubts(self.remarks, project, self.reading)
        doubt_higher_results(self.results, project, self.reading)
        return project


def read_each(
    sources: Sequence[Source],
    reading: Reading,
    parts: Callable[[Source, list[Problem]], Iterator[Project]],
) -> Iterator[Project]:
    """The parts of each file. The errors of all the files are raised together."""
    broken: list[Problem] = []
    for source in sources:
        problems: list[Problem] = []
        try:
            yield from parts(source, problems)
        except InputError as error:
            broken += error.problems
        reading.problems += (problem for problem in problems if problem.level != "error")
    if broken:
        raise InputError(*broken)


def parts_of(
    sketches: Sequence[Sketch], file: Location, problems: list[Problem], reading: Reading
) -> list[Project]:
    """Raises ``InputError`` if any page has an error, or if ``problems`` brings one."""
    captions = {s: answered_caption(s, reading) for sketch in sketches for s in sketch.shapes}
    definitions = Definitions(captions.values(), problems, reading)
    taken = {caption.name for caption in captions.values()}
    numbers = count(1)
    without_logic, remarks = [], list[Remark]()
    for sketch in sketches:
        spare_names = (name for n in numbers if (name := f"{sketch.name}.{n}") not in taken)
        if _read_page(sketch, captions, definitions, spare_names):
            remarks += remarks_of(sketch, captions, definitions)
        else:
            without_logic.append(sketch)
            remarks += whole_page(sketch)
    in_use = (pair for pair in captions.items() if definitions.names_of(pair[:1]))
    problems += bare_number_fault([*in_use, *definitions.blocks.values()])
    if len(without_logic) == len(sketches):
        problems.append(
            Problem(
                file, Message("nothing-to-do", "the drawing has {no_logic}", no_logic=_NO_LOGIC)
            )
        )
    else:
        for sketch in (sketch for sketch in without_logic if sketch.shapes):
            message = Message(
                "left-out",
                "{name} is left out, since it has {no_logic}",
                name=quoted(sketch.name),
                no_logic=_NO_LOGIC,
            )
            problems.append(Problem(sketch.location, message, "warning"))
    parts = definitions.parts()
    raise_errors(problems)
    doubt_shapes([s for s in sketches if s not in without_logic], captions, definitions)
    drawings = Drawings.of(reading)
    drawings.remarks += remarks
    drawings.drawn += definitions.drawn
    for sketch in sketches:
        drawings.results += results_on(sketch, captions, definitions)
    return parts


def _read_page(
    sketch: Sketch,
    all_captions: Mapping[Shape, Caption],
    definitions: Definitions,
    spare_names: Iterator[str],
) -> bool:
    """Whether the page has logic."""
    problems = definitions.problems
    notes = {shape for shape in sketch.shapes if all_captions[shape].role == "note"}
    sketch = replace(
        sketch, connectors=[c for c in sketch.connectors if notes.isdisjoint((c.start, c.end))]
    )
    connected = {shape for c in sketch.connectors for shape in (c.start, c.end)}
    captions = {shape: all_captions[shape] for shape in sketch.shapes if shape in connected}
    loose = [shape for shape in sketch.shapes if shape not in connected]
    said = statements(sketch, loose)
    ends = {end_of(shape, caption) for shape, caption in captions.items()}
    gates = (all_captions[s].gate for s in sketch.shapes if s in connected or not _is_remark(s))
    operators = {gate.operator for gate in gates if gate}
    is_network = operators <= {Operator.ATLEAST} and bool(said or ends >= {START, END})
    is_tree = operators or any(s.outline in (Outline.HEXAGON, Outline.TRIANGLE) for s in captions)
    has_data = any(all_captions[s].data and not all_captions[s].bare_number for s in sketch.shapes)
    if not (is_network or is_tree or has_data):
        return False
    problems += sketch.problems
    known = len(problems)
    for shape, caption in captions.items():
        problems += caption.problems
        understood = caption.gate or caption.role or "kind" in caption.data
        if shape.outline is Outline.UNKNOWN and not (understood or end_of(shape, caption)):
            message = Message(
                "bad-drawing",
                "{title} has the unknown form {symbol}. Use a box or a gate symbol, or give it a "
                "property type, such as basic, block, and, or, or note.",
                title=shape.title,
                symbol=shape.symbol,
            )
            problems.append(Problem(shape.location, message))
    unused = [shape for shape in loose if not (is_network and is_statement(shape))]
    problems += _left_out(unused, all_captions, hull(captions))
    if dashed := [connector for connector in sketch.connectors if connector.dashed]:
        message = Message(
            "assumed",
            "dashed lines count like the others: {listed}.",
            listed=some_texts((c.title for c in dashed), 3),
        )
        problems.append(Problem(dashed[0].location, message, "warning"))
    reading = definitions.reading
    doubt_dashed_lines(sketch.connectors, captions, reading)
    negated = [*negated_connectors(sketch.connectors, captions, reading, in_a_tree=not is_network)]
    for location, title, key in sketch.stray_lines:
        reading.doubt(
            location,
            Text("{title}, but may be meant to join two connectors.", title=title),
            Choice(key, SKIP, Text("it is no part of the logic")),
            advice=Text("If it is a connector, attach both its ends."),
        )
    if is_network:
        read_network(sketch, captions, said, definitions)
        doubt_side_paths(sketch, definitions)
        return True
    problems += _texts_on_connectors(sketch)
    read_tree(sketch, captions, definitions, spare_names, negated)
    if not is_tree and not has_errors(problems[known:]):
        # A row of blocks without its ends would otherwise be a chain of names for the last one.
        message = Message(
            "bad-drawing",
            "{name} has failure data, but {no_logic}",
            name=quoted(sketch.name),
            no_logic=_NO_LOGIC,
        )
        problems.append(Problem(sketch.location, message))
    return True


def _is_remark(shape: Shape) -> bool:
    return shape.outline is Outline.TEXT or shape.properties.get("type") == "note"


def _left_out(
    loose: list[Shape], captions: Mapping[Shape, Caption], logic: Bounds | None
) -> Iterator[Problem]:
    """A title is no loss, but an event that was meant to be connected would lower the result."""
    remarks = []
    for shape in loose:
        caption = captions[shape]
        is_logic = (
            caption.gate
            or (caption.data and not caption.bare_number)
            or shape.outline in EVENT_SYMBOLS
        )
        is_harmless = shape.outline is Outline.TEXT or _is_title_or_border(shape, logic)
        if caption.role == "note" or (is_harmless and not is_logic):
            remarks.append(shape)
            continue
        remedy = (
            Text("Type it into its shape") if shape.outline is Outline.TEXT else Text("Connect it")
        )
        yield Problem(
            shape.location,
            Message(
                "bad-drawing",
                "{title} is not connected. {remedy}, or delete it. If it is no part of the logic, "
                "make it a note, or move it into a frame, layer or cluster named Legend.",
                title=shape.title,
                remedy=remedy,
            ),
        )
    if remarks:
        titles = some_texts((shape.title for shape in remarks), len(remarks))
        yield Problem(
            remarks[0].location,
            Message("left-out", "not part of the logic: {titles}.", titles=titles),
            "warning",
        )


def _is_title_or_border(shape: Shape, logic: Bounds | None) -> bool:
    if shape.bounds is None or logic is None:
        return False
    corners = ((logic.left, logic.top), (logic.right, logic.bottom))
    return shape.bounds.bottom <= logic.top or not any(shape.bounds.distance(*c) for c in corners)


def _texts_on_connectors(sketch: Sketch) -> Iterator[Problem]:
    remarks = []
    for connector in sketch.connectors:
        if gate := next(filter(gate_kind, connector.lines), None):
            message = Message(
                "bad-drawing",
                "{title} is marked {gate}. Draw that gate as a shape of its own.",
                title=connector.title,
                gate=gate,
            )
            yield Problem(connector.location, message)
        elif connector.lines:
            remarks.append(connector)
    if remarks:
        texts = some_of(dict.fromkeys(quoted(" ".join(c.lines)) for c in remarks))
        message = Message(
            "left-out", "text on connectors is not part of the logic: {texts}.", texts=texts
        )
        yield Problem(remarks[0].location, message, "warning")
