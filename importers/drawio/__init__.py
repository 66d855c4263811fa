"""Fault trees, gate diagrams and block diagrams drawn in draw.io (diagrams.net)."""

from collections.abc import Iterator, Sequence

from fha.model.project import Project
from fta.foundation.problems import Problem
from importers.reading import Reading, Source
from importers.xml_document import root_tag

PNG_SIGNATURE = b"\x89PNG\r\n\x1a\n"


def recognises(source: Source) -> bool:
    """Any PNG or SVG counts, so that one with no diagram in it is told how to get one."""
    is_png = source.data.startswith(PNG_SIGNATURE)
    return is_png or is_web_page(source) or root_tag(source) in ("mxfile", "mxGraphModel", "svg")


def is_web_page(source: Source) -> bool:
    """Whether draw.io saved it as HTML."""
    return b' data-mxgraph="' in source.data and source.preview.lstrip().startswith("<")


def read(sources: Sequence[Source], reading: Reading) -> Iterator[Project]:
    from importers.drawio.container import pages_of
    from importers.drawio.wiring import sketch_of
    from importers.sketch.pages import parts_of, read_each

    def parts(source: Source, problems: list[Problem]) -> Iterator[Project]:
        sketches = [sketch_of(page) for page in pages_of(source, problems)]
        yield from parts_of(sketches, source.at(), problems, reading)

    return read_each(sources, reading, parts)
