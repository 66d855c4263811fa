"""The DOT language. Graphviz's own parser does not say on which line a node stands."""

import re
from collections import ChainMap
from collections.abc import Iterator, Mapping, MutableMapping
from dataclasses import dataclass, field
from itertools import pairwise, product
from typing import NamedTuple

from fta.foundation.problems import InputError, LimitError, Location, Message, Problem
from fta.foundation.text import Text

MAX_NESTING = 100
MAX_EDGES = 500_000

_TOKEN = re.compile(
    r"(?P<gap>[ \t\n\f\v\xa0]+|//.*|\#.*|/\*(?s:.*?)\*/)"
    r'|"(?P<string>(?:[^"\\]|\\(?s:.))*+)"'
    r"|(?P<sign>->|--|[{}\[\]=;,:+<])"
    r"|(?P<word>(?:[0-9]+\.?[0-9]*|\.[0-9]+)[eE][-+][0-9]+|-?[0-9]*\.[0-9]+"
    r"|-?[\w\x80-\x9f\xa1-\U0010ffff]+)"
)
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")
_ANGLE = re.compile("[<>]")


class Html(str):
    """A value that was written in angle brackets."""

    __slots__ = ()


@dataclass
class Node:
    location: Location
    attributes: dict[str, str]
    written: set[str] = field(default_factory=set)
    """The keys that its own statements give, and no default."""
    replaced: list[tuple[str, str]] = field(default_factory=list)
    """Each key and value that a later statement wrote over."""
    missed: dict[str, str] = field(default_factory=dict)
    """The defaults under which it is listed, but which came after its first mention."""
    ports: dict[str, None] = field(default_factory=dict)

    def write(self, attributes: Mapping[str, str]) -> None:
        own = self.attributes
        self.replaced += ((k, own[k]) for k in attributes if k in self.written)
        self.written.update(attributes)
        own.update(attributes)


class Edge(NamedTuple):
    location: Location
    tail: str
    head: str
    attributes: dict[str, str]


class Subgraph(NamedTuple):
    name: str
    attributes: dict[str, str]
    nodes: dict[str, None]


@dataclass
class Graph:
    location: Location
    name: str
    directed: bool
    attributes: dict[str, str] = field(default_factory=dict)
    nodes: dict[str, Node] = field(default_factory=dict)
    edges: list[Edge] = field(default_factory=list)
    subgraphs: list[Subgraph] = field(default_factory=list)


class _Token(NamedTuple):
    kind: str
    """``id``, ``end``, or else the sign or keyword itself."""
    text: str
    line: int
    column: int


class _Scope(NamedTuple):
    """A graph or subgraph that is being read, with the defaults for its nodes and edges."""

    body: Subgraph
    node: ChainMap[str, str]
    edge: ChainMap[str, str]
    depth: int


def parse_dot(text: str, file: Location) -> list[Graph]:
    """The graphs of a file. In their strings, only an escaped quote or line end is resolved."""
    return _Parser(list(_tokens(text, file)), file).graphs()


def _tokens(text: str, file: Location) -> Iterator[_Token]:
    offset, line, line_start = 0, 1, 0
    while offset < len(text):
        column = offset - line_start + 1
        match = _TOKEN.match(text, offset)
        end = _end_of_html(text, offset) if text[offset] == "<" else match.end() if match else 0
        if not match or not end:
            opened = text[offset] in '"<' or text.startswith("/*", offset)
            fault = (
                Text("is never closed. Close it.")
                if opened
                else Text("needs double quotes around it.")
            )
            found = text[offset : offset + 20].partition("\n")[0]
            raise InputError(
                Problem(
                    file._replace(line=line, column=column),
                    Message("syntax", "the text at {found} {fault}", found=found, fault=fault),
                )
            )
        spelling = text[offset:end]
        if spelling[0] == "<":
            yield _Token("id", Html(spelling[1:-1]), line, column)
        elif match.lastgroup == "string":
            yield _Token("id", re.sub(r"(?s)\\(.)", _unescaped, match["string"]), line, column)
        elif match.lastgroup == "sign" or spelling.lower() in _KEYWORDS:
            yield _Token(spelling.lower(), spelling, line, column)
        elif match.lastgroup == "word":
            yield _Token("id", spelling, line, column)
        if "\n" in spelling:
            line, line_start = line + spelling.count("\n"), offset + spelling.rindex("\n") + 1
        offset = end
    yield _Token("end", "", line, offset - line_start + 1)


def _unescaped(escape: re.Match[str]) -> str:
    return {'"': '"', "\n": ""}.get(escape[1], escape[0])


def _end_of_html(text: str, start: int) -> int:
    depth = 0
    for angle in _ANGLE.finditer(text, start):
        depth += 1 if angle[0] == "<" else -1
        if depth == 0:
            return angle.end()
    return 0


def _single(graph: Graph) -> list[Edge]:
    """In a strict graph, a second statement of an edge only adds to its attributes."""
    edges: dict[tuple[str, ...], Edge] = {}
    for edge in graph.edges:
        ends = (edge.tail, edge.head) if graph.directed else tuple(sorted((edge.tail, edge.head)))
        first = edges.get(ends, edge)
        edges[ends] = first._replace(attributes=first.attributes | edge.attributes)
    return list(edges.values())


class _Parser:
    def __init__(self, tokens: list[_Token], file: Location) -> None:
        self._tokens = tokens
        self._next = 0
        self._file = file
        self._graph = Graph(file, "", directed=True)
        self._named: dict[tuple[int, str], _Scope] = {}
        """A subgraph that is opened again in the same parent keeps its nodes and defaults."""

    def _here(self) -> Location:
        token = self._tokens[self._next]
        return self._file._replace(line=token.line, column=token.column)

    def _peek(self) -> str:
        return self._tokens[self._next].kind

    def _accept(self, *kinds: str) -> bool:
        found = self._peek() in kinds
        self._next += found
        return found

    def _expect(self, kind: str, wording: Text | str) -> str:
        token = self._tokens[self._next]
        if not self._accept(kind):
            message = Message(
                "syntax",
                "the DOT has {text} where {wording} should be. Correct it.",
                text=Text("the end of the file") if token.kind == "end" else token.text,
                wording=wording,
            )
            raise InputError(Problem(self._here(), message))
        return token.text

    def _id(self, wording: Text | str) -> str:
        pieces = [self._expect("id", wording)]
        while self._accept("+"):
            pieces.append(self._expect("id", Text("a string")))
        return pieces[0] if len(pieces) == 1 else "".join(pieces)

    def graphs(self) -> list[Graph]:
        graphs = []
        while not self._accept("end"):
            location = self._here()
            strict = self._accept("strict")
            self._named.clear()
            directed = not self._accept("graph") and bool(self._expect("digraph", "digraph"))
            name = self._id(Text("a name")) if self._peek() == "id" else ""
            self._graph = Graph(location, name, directed)
            self._body(
                _Scope(Subgraph(name, self._graph.attributes, {}), ChainMap(), ChainMap(), 0)
            )
            self._accept(";")
            if strict:
                self._graph.edges = _single(self._graph)
            graphs.append(self._graph)
        return graphs

    def _body(self, scope: _Scope) -> None:
        if scope.depth > MAX_NESTING:
            message = Message(
                "over-limit",
                "subgraphs are nested over the limit of {most} deep. Flatten them.",
                most=MAX_NESTING,
            )
            raise LimitError(Problem(self._here(), message))
        self._expect("{", "{")
        defaults: dict[str, MutableMapping[str, str]] = {
            "graph": scope.body.attributes,
            "node": scope.node,
            "edge": scope.edge,
        }
        while not self._accept("}"):
            kind = self._peek()
            if self._accept(*defaults):
                defaults[kind].update(self._attributes())
            elif kind == "id" and self._tokens[self._next + 1].kind == "=":
                scope.body.attributes.update([self._attribute()])
            elif not self._accept(";"):
                self._nodes_or_edges(scope)

    def _attribute(self) -> tuple[str, str]:
        key = self._id(Text("an attribute or ]"))
        self._expect("=", "=")
        return key, self._id(Text("a value"))

    def _attributes(self) -> dict[str, str]:
        attributes: dict[str, str] = {}
        while self._accept("["):
            while not self._accept("]"):
                attributes.update([self._attribute()])
                self._accept(",", ";")
        return attributes

    def _nodes_or_edges(self, scope: _Scope) -> None:
        graph, location, is_list = self._graph, self._here(), self._peek() == "id"
        groups = [self._group(scope)]
        while self._peek() in ("->", "--"):
            arrow = "->" if graph.directed else "--"
            self._expect(arrow, arrow)
            groups.append(self._group(scope))
        attributes = self._attributes()
        # In "A -> {B C}", the braces only list the ends of edges.
        is_declared = scope.depth == 0 or scope.body.name or scope.node.maps[0]
        for name in groups[0] if len(groups) == 1 and is_list else ():
            node = graph.nodes[name]
            node.missed.update(scope.node if is_declared else {})
            if attributes:
                node.write(attributes)
                node.location = location
        attributes = {**scope.edge, **attributes}
        for tails, heads in pairwise(groups):
            if len(graph.edges) + len(tails) * len(heads) > MAX_EDGES:
                message = Message(
                    "over-limit",
                    "the graph has over the limit of {most} edges. Split it.",
                    most=MAX_EDGES,
                )
                raise LimitError(Problem(location, message))
            graph.edges += (Edge(location, *ends, attributes) for ends in product(tails, heads))

    def _group(self, scope: _Scope) -> list[str]:
        """The nodes of a subgraph, or of a list with commas."""
        if self._accept("subgraph") or self._peek() == "{":
            name = self._id(Text("a name")) if self._peek() == "id" else ""
            key = id(scope.body), name
            inner = self._named.get(key)
            if inner is None:
                defaults = scope.node.new_child(), scope.edge.new_child()
                inner = _Scope(Subgraph(name, {}, {}), *defaults, scope.depth + 1)
                self._graph.subgraphs.append(inner.body)
            if name:
                self._named[key] = inner
            self._body(inner)
            names = list(inner.body.nodes)
        else:
            names = [self._node(scope)]
            while self._accept(","):
                names.append(self._node(scope))
        scope.body.nodes.update(dict.fromkeys(names))
        return names

    def _node(self, scope: _Scope) -> str:
        location = self._here()
        name = str(self._id(Text("a node or }}")))
        if name not in self._graph.nodes:
            self._graph.nodes[name] = Node(location, dict(scope.node))
        while self._accept(":"):
            self._graph.nodes[name].ports[self._id(Text("a port"))] = None
        return name
