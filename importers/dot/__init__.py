"""Fault trees, gate diagrams and block diagrams in the DOT language of Graphviz."""

import re
from collections.abc import Iterator, Sequence

from fha.model.project import Project
from fta.foundation.problems import Problem
from importers.reading import Reading, Source

_HEADER = re.compile(
    r"""(?:\s|//.*+|\#.*+|/\*(?s:.*?)\*/)*+(?:strict\s+)?(?:di)?graph\b\s*+"""
    r"""(?:"(?:[^"\\]|\\.)*+"|[^\s{"]*+)(?:\s|//.*+|/\*(?s:.*?)\*/)*+\{""",
    re.IGNORECASE,
)


def recognises(source: Source) -> bool:
    return bool(_HEADER.match(source.preview))


def read(sources: Sequence[Source], reading: Reading) -> Iterator[Project]:
    from importers.dot.own import is_own, own_document
    from importers.dot.shapes import sketch_of
    from importers.dot.syntax import parse_dot
    from importers.sketch.pages import parts_of, read_each

    def parts(source: Source, problems: list[Problem]) -> Iterator[Project]:
        graphs = parse_dot(source.text, source.at())
        yield from (reading.bind(own_document(g, problems)) for g in graphs if is_own(g))
        if sketches := [sketch_of(g, source.path.stem, problems) for g in graphs if not is_own(g)]:
            yield from parts_of(sketches, source.at(), problems, reading)

    return read_each(sources, reading, parts)
