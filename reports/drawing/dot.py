"""A whole tree in the DOT language, with attributes from which its logic can be read back."""

from collections.abc import Iterator, Mapping, Sequence

from fha.analysis.tops import Analysis
from fta.foundation.text import Text
from fta.model.tree import Gate
from reports.drawing.boxes import LABEL
from reports.drawing.highlight import Highlight, highlight_of
from reports.drawing.nodes import Node, Nodes, acting_on, reach
from reports.drawing.symbols import LATENT_FILL, LIT_FILL, LIT_PEN, SHAPES, Symbol
from reports.drawing.trees import notes_of
from reports.files.provenance import full_stamp
from reports.language import Language
from reports.style.lettering import legible

_LINE = 110.0
_NOTE_LINE = 420.0
_MOST_LINES = 40
_LONGEST_STRING = 2000
"""Graphviz refuses a quoted string of more than 16,384 bytes, but joins strings with +."""

_SHAPES: dict[Symbol | None, str] = {
    Symbol.BASIC: "ellipse",
    Symbol.UNDEVELOPED: "diamond",
    Symbol.HOUSE: "house",
    Symbol.CONDITION: "egg",
    Symbol.INHIBIT: "hexagon",
}


def dot_text(
    analysis: Analysis, nodes: Nodes, top: str, language: Language, highlight: bool
) -> str:
    """The tree of one top, as a whole file."""
    body = "".join(dot_body(analysis, nodes, [top], language, highlight))
    return f"digraph {_quoted(top)} {{\n{body}}}\n"


def dot_body(
    analysis: Analysis, nodes: Nodes, tops: Sequence[str], language: Language, highlight: bool
) -> list[str]:
    """The statements of one graph, a line each. Every gate and event stands in it once."""
    lit: set[str] = set()
    notes: list[Text] = []
    for result in (analysis.tops[top] for top in tops):
        own, shading = highlight_of(result, nodes) if highlight else Highlight()
        lit.update(own)
        notes += (*shading, *notes_of(analysis, result))
    said = dict.fromkeys(map(language, (*notes, *full_stamp(analysis.project))))
    footer = [line for note in said for line in LABEL.wrap(note, _NOTE_LINE)]
    graph = {"ssakit": "tree", "ordering": "out", "fontname": "Arial", "fontsize": "9"}
    doubts = enumerate(analysis.project.doubts, 1)
    graph |= {f"ssakit_doubt_{number}": doubt.text for number, doubt in doubts}
    lines = [
        f"  graph [{_listed(graph)}, label={_label(footer)}];",
        '  node [fontname="Arial", fontsize=10, style="filled"];',
        '  edge [dir="none"];',
    ]
    heads = [*tops, *(gate for top in tops for gate in acting_on(analysis, top))]
    below = {node.key: node for top in heads for node in reach(nodes, top) if node.name}.values()
    for node in below:
        fill = LATENT_FILL if node.latent else SHAPES[node.symbol or Symbol.OR].fill
        look = {"shape": _SHAPES.get(node.symbol, "box"), "fillcolor": fill}
        if node.key in lit:
            look |= {"fillcolor": LIT_FILL, "color": LIT_PEN.colour, "penwidth": "2"}
        label = _label(list(_caption(node, nodes, language)))
        data = _listed({**_meaning(node), **look})
        lines.append(f"  {_quoted(node.key)} [{data}, label={label}];")
    lines += [
        f"  {_quoted(node.key)} -> {_quoted(key)};"
        for node in below
        for key in node.below
        if nodes[key].name
    ]
    return [f"{line}\n" for line in lines]


def _caption(node: Node, nodes: Nodes, language: Language) -> Iterator[str]:
    if not node.nested:
        yield from LABEL.wrap(node.label, _LINE, _MOST_LINES)
        yield node.name
    if node.inputs and node.symbol is not None:
        vote = (node.inscription or "".join(node.data)) if node.symbol is Symbol.VOTE else ""
        yield language(Text("At least {vote}", vote=vote) if vote else SHAPES[node.symbol].title)
        yield from () if vote else node.data
    if node.side is not None and not nodes[node.side].name:
        yield nodes[node.side].figure
    yield from filter(None, (node.figure, *(() if node.inputs else node.data)))


def _meaning(node: Node) -> dict[str, str]:
    """What ``importers.dot`` reads. Graphviz passes over attributes that it does not know."""
    element = node.element
    if element is None:
        return {}
    meaning = {"ssakit_name": element.name, "ssakit_label": element.label}
    if isinstance(element, Gate):
        return meaning | {"ssakit_logic": str(element.logic)}
    state = "" if element.state is None else str(element.state).lower()
    return meaning | {"ssakit_kind": element.kind.value, "ssakit_state": state}


def _listed(attributes: Mapping[str, str]) -> str:
    return ", ".join(f"{key}={_quoted(value)}" for key, value in attributes.items() if value)


def _quoted(text: str) -> str:
    text = legible(text)
    starts = range(0, len(text) or 1, _LONGEST_STRING)
    parts = (text[start : start + _LONGEST_STRING] for start in starts)
    escaped = (p.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") for p in parts)
    return " + ".join(f'"{part}"' for part in escaped)


def _label(lines: list[str]) -> str:
    """Graphviz reads HTML entities even in a plain label."""
    return _quoted("\n".join(lines).replace("&", "&amp;"))
