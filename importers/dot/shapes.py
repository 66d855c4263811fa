"""A DOT graph as shapes and connectors.

No custom says which of Graphviz's shapes is an AND: a house is one in some files and an OR in
others. So a gate is known only by its text, its name, its picture or an attribute.
"""

import html
import re
from collections.abc import Iterator, Mapping
from pathlib import PurePosixPath

from fha.serialization.binding import clean_name
from fta.foundation.problems import Message, Problem
from fta.foundation.text import Text
from fta.foundation.wording import quoted, some_of
from importers.dot.syntax import Edge, Graph, Html, Node
from importers.remarks import Kind
from importers.sketch.model import (
    Arrow,
    Aside,
    Connector,
    Outline,
    Shape,
    Sketch,
    is_legend,
    is_notes,
)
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
_LAYOUT = re.compile(
    r".*(?:color|sep|port|clip|URL|href|target|tooltip|label|_lp)|arrow.*|same.*|l(?:head|tail|p)"
    "|dir|weight|constraint|minlen|len|decorate|rank.*|splines|layout|overlap.*|size|ratio|dpi|pad"
    "|page.*|center|compound|concentrate|newrank|clusterrank|cluster|charset|rotate|landscape|bb"
    "|lheight|lwidth|outputorder|pack.*|mode|model|start|epsilon|maxiter|K|.*limit1?|searchsize"
    "|remincross|forcelabels|resolution|scale|normalize|xdotversion|stylesheet|truecolor|layers"
    "|viewport|dimen|dim|quantum|shows"
)
"""The further attributes of an edge or a graph that Graphviz draws by."""
_COMPASS = ("n", "ne", "e", "se", "s", "sw", "w", "nw", "c", "_")
_PLAIN_HEADS = re.compile(
    "(?:none|dot|(?:e|half)?(?:empty|open)|invempty|[oe]?[lr]?(?:normal|vee|inv|diamond))*"
)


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
        asides=[*_asides(graph, shapes), *map(_of_an_edge, edges, connectors)],
    )


def _own(attributes: Mapping[str, str]) -> dict[str, str]:
    """Those that the author made up."""
    drawn_by = (_APPEARANCE, _LAYOUT)
    return {k: str(v) for k, v in attributes.items() if not any(p.fullmatch(k) for p in drawn_by)}


def _texts(attributes: Mapping[str, str], *keys: str) -> tuple[str, ...]:
    return tuple(line for key in keys for line in _lines(attributes.get(key, "")))


def _of_an_edge(edge: Edge, connector: Connector) -> Aside:
    lines = _texts(edge.attributes, "tooltip", "comment")
    return Aside(edge.location, connector.title, Kind.MARK, lines, _own(edge.attributes))


def _asides(graph: Graph, shapes: Mapping[str, Shape]) -> Iterator[Aside]:
    lines = _texts(graph.attributes, "label", "tooltip", "comment")
    title = Text("the graph {text}", text=quoted(" ".join(lines) or graph.name))
    yield Aside(graph.location, title, Kind.NOTE, lines, _own(graph.attributes))
    explained: set[str] = set()
    for subgraph in graph.subgraphs:
        lines = _texts(subgraph.attributes, "label", "tooltip", "comment")
        name = next((n for n in (*lines[:1], subgraph.name) if is_legend(n)), "")
        at = next((graph.nodes[node].location for node in subgraph.nodes), graph.location)
        if name:
            explained |= subgraph.nodes.keys()
            left_out = (_shape(n, graph.nodes[n]) for n in subgraph.nodes if n not in shapes)
            lines = tuple(line for shape in left_out for line in _all_of(shape))
            title = Text("{text}, which is left out,", text=quoted(name))
            yield Aside(at, title, Kind.NOTE if is_notes(name) else Kind.LEGEND, lines, key=name)
            continue
        # A subgraph's name is not drawn, but cluster_latent says what its author had in mind.
        lines = lines or tuple(
            filter(None, [subgraph.name.removeprefix("cluster").strip("_0123456789")])
        )
        title = Text("the group or layer {text}", text=quoted(" ".join(lines)))
        members = tuple(shapes[node] for node in subgraph.nodes if node in shapes)
        yield Aside(at, title, Kind.NOTE, lines, _own(subgraph.attributes), shapes=members)
    for name, node in graph.nodes.items():
        if name in shapes and (lines := _texts(node.attributes, "tooltip", "comment")):
            text, shape = quoted(" ".join(lines)), shapes[name]
            title = Text("the tooltip {text} of {title}", text=text, title=shape.title)
            yield Aside(node.location, title, Kind.NOTE, lines, shapes=(shape,))
        elif name not in shapes and name not in explained:
            title = Text("{text}, which is left out,", text=quoted(name))
            yield Aside(node.location, title, Kind.NOTE, _all_of(_shape(name, node)), key=name)


def _all_of(shape: Shape) -> tuple[str, ...]:
    return (*shape.lines, *(f"{key} = {value}" for key, value in shape.properties.items()))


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
        fields=tuple(port for port in node.ports if port not in _COMPASS),
        lost=tuple(_lost(node)),
    )


def _lost(node: Node) -> Iterator[tuple[str, str]]:
    missed = (pair for pair in node.missed.items() if pair[0] not in node.written)
    for key, value in dict.fromkeys((*node.replaced, *missed)):
        is_text = key in ("label", "xlabel") and key in node.written
        if (is_text or not _APPEARANCE.fullmatch(key)) and value != node.attributes.get(key, ""):
            yield key, str(value)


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
    heads = (edge.attributes.get(key, "") for key in ("arrowhead", "arrowtail"))
    mark = next((head for head in heads if not _PLAIN_HEADS.fullmatch(head)), "")
    return Connector(
        location=edge.location,
        start=shapes[start],
        end=shapes[end],
        arrow=(Arrow.NONE, Arrow.FORWARD, Arrow.BOTH)[back + forth],
        dashed=bool(re.search("dashed|dotted", edge.attributes.get("style", ""))),
        ordered=graph.directed,
        lines=lines,
        mark=mark,
        has_bubble="odot" in mark,
    )
