"""A DOT graph as shapes and connectors.

No custom says which of Graphviz's shapes is an AND: a house is one in some files and an OR in
others. So a gate is known only by its text, its name, its picture or an attribute.
"""

import html
import re
from pathlib import PurePosixPath

from fha.serialization.binding import clean_name
from fta.foundation.problems import Message, Problem
from fta.foundation.wording import some_of
from importers.dot.syntax import Edge, Graph, Html, Node
from importers.sketch.model import Arrow, Connector, Outline, Shape, Sketch, is_legend
from importers.vocabulary.gates import gate_kind
from importers.vocabulary.markup import html_lines, plain_lines

_OUTLINES = {
    "circle": Outline.CIRCLE,
    "doublecircle": Outline.CIRCLE,
    "ellipse": Outline.CIRCLE,
    "oval": Outline.CIRCLE,
    "diamond": Outline.DIAMOND,
    "house": Outline.HOUSE,
    "triangle": Outline.TRIANGLE,
    "point": Outline.DOT,
    "plaintext": Outline.TEXT,
    "plain": Outline.TEXT,
    "none": Outline.TEXT,
    "note": Outline.TEXT,
}
_APPEARANCE = re.compile(
    "area|class|color|colorscheme|comment|distortion|fillcolor|fixedsize|font.*|gradientangle|group"
    "|height|href|id|image.*|label.*|layer|margin|nojustify|ordering|orientation|penwidth|pin|pos"
    "|peripheries|rank|rects|regular|root|samplepoints|shape.*|showboxes|sides|skew|sortv|style"
    "|target|tooltip|URL|vertices|width|xlabel|xlp|z|_.*"
)
"""The attributes of a node that Graphviz draws by."""


def sketch_of(graph: Graph, file_name: str, problems: list[Problem]) -> Sketch:
    legend = {
        name: None
        for subgraph in graph.subgraphs
        if is_legend(subgraph.name) or is_legend(subgraph.attributes.get("label", ""))
        for name in subgraph.nodes
    }
    edges = [
        edge
        for edge in graph.edges
        if not _is_invisible(edge.attributes) and not (edge.tail in legend and edge.head in legend)
    ]
    linked = {name for edge in edges for name in (edge.tail, edge.head)}
    if left_out := [name for name in legend if name not in linked]:
        message = Message(
            "left-out",
            "the legend is not part of the logic: {left_out}.",
            left_out=some_of(left_out),
        )
        problems.append(Problem(graph.nodes[left_out[0]].location, message, "note"))
    shapes = {
        name: _shape(name, node)
        for name, node in graph.nodes.items()
        if name in linked or not (name in legend or _is_invisible(node.attributes))
    }
    connectors = [_connector(edge, graph, shapes) for edge in edges]
    unnamed = graph.name in ("", "G", "g")
    return Sketch(
        location=graph.location,
        name=clean_name(file_name if unnamed else graph.name),
        shapes=list(shapes.values()),
        connectors=connectors,
        properties=graph.attributes,
    )


def _is_invisible(attributes: dict[str, str]) -> bool:
    return "invis" in attributes.get("style", "")


def _lines(text: str, name: str = "", *, record: bool = False) -> tuple[str, ...]:
    if isinstance(text, Html):
        return html_lines(text.replace("\n", " "))
    if record:
        text = re.sub(r"(?<!\\)(?:<\w*>|[{}|])", "\n", text)
    escapes = {"n": "\n", "l": "\n", "r": "\n", "N": name}
    return plain_lines(html.unescape(re.sub(r"\\(.)", lambda m: escapes.get(m[1], m[1]), text)))


def _shape(name: str, node: Node) -> Shape:
    attributes = node.attributes
    form = attributes.get("shape", "").lower()
    outline = Outline.DOT if _is_invisible(attributes) else _OUTLINES.get(form, Outline.BOX)
    label = attributes.get("label", "\\N")
    lines = _lines(label, name, record=form.endswith("record"))
    lines = (*lines, *_lines(attributes.get("xlabel", ""), name))
    picture = PurePosixPath(attributes.get("image") or attributes.get("shapefile", "")).stem
    is_gate = gate_kind(picture) is not None
    return Shape(
        location=node.location,
        outline=Outline.GATE if is_gate else outline,
        lines=lines,
        properties={k: str(v) for k, v in attributes.items() if not _APPEARANCE.fullmatch(k)},
        identifier=" ".join(_lines(name)),
        symbol=picture if is_gate else "",
    )


def _heads(edge: Edge, graph: Graph) -> tuple[bool, bool]:
    """Whether there is an arrowhead at the tail, and at the head."""
    get = edge.attributes.get
    way = get("dir", "forward" if graph.directed else "none")
    return (
        way in ("back", "both") and get("arrowtail") != "none",
        way in ("forward", "both") and get("arrowhead") != "none",
    )


def _connector(edge: Edge, graph: Graph, shapes: dict[str, Shape]) -> Connector:
    back, forth = _heads(edge, graph)
    start, end = (edge.head, edge.tail) if back and not forth else (edge.tail, edge.head)
    texts = (edge.attributes.get(key, "") for key in ("label", "xlabel", "headlabel", "taillabel"))
    lines = tuple(line for text in texts for line in _lines(text))
    has_bubble = "odot" in (edge.attributes.get("arrowhead"), edge.attributes.get("arrowtail"))
    return Connector(
        location=edge.location,
        start=shapes[start],
        end=shapes[end],
        arrow=(Arrow.NONE, Arrow.FORWARD, Arrow.BOTH)[back + forth],
        dashed=bool(re.search("dashed|dotted", edge.attributes.get("style", ""))),
        ordered=graph.directed,
        lines=(*lines, "NOT") if has_bubble else lines,
    )
