"""Files of kinds that we know and do not read. Each is named, with the way forward."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from fha.model.project import Project
from fta.foundation.problems import InputError, Message, Problem
from fta.foundation.text import Text
from importers.reading import Reading, Source

_OPENING = 20_000
_AS_TABLES = Text("Export its gates and events to Excel or CSV, or as Open-PSA XML.")
_REDRAW = Text("Write the tree in Graphviz DOT or as a project, or draw it in draw.io.")


class _Kind(NamedTuple):
    """Known by the end of its name, or else by a pattern in its text."""

    name: Text
    way: Text
    suffixes: str
    pattern: str = ""


_KINDS = (
    _Kind(
        Text("a CAFTA model"),
        Text("In CAFTA, export the tree as an FTREX file (.ftp), and give that."),
        ".caf .rr",
    ),
    _Kind(
        Text("a SAPHIRE file"),
        Text("Put its gates and its events in two tables, in Excel or CSV."),
        ".sra .mard .ftl .ftd .bei .bed .etl",
        r"\A(?:\*.*\n)*[\w-]+ *, *[\w-]+ *=\s*\n\s*\S+ +(?:AND|OR|TRAN|[0-9]+/[0-9]+) ",
    ),
    _Kind(Text("a RiskSpectrum project"), _AS_TABLES, ".rpp .rsa .rsd"),
    _Kind(Text("an Isograph project"), _AS_TABLES, ".rwb .rwbx .awb .awbx"),
    _Kind(Text("a Windchill (Relex) project"), _AS_TABLES, ".rfp"),
    _Kind(
        Text("a tree for PFTA or SFTA"),
        Text("Write its gates and events as a project, or as two tables."),
        "",
        r"(?m)^Gate: *\S+\s*\n(?:- .*\n)*?- (?:type|inputs):",
    ),
    _Kind(
        Text("a dynamic fault tree in Storm's JSON"),
        Text("Give the same tree in the Galileo format (.dft)."),
        "",
        r'\A\s*\{(?=(?s:.*?)"nodes"\s*:)(?s:.*?)"(?:toplevel|classes)"\s*:',
    ),
    _Kind(
        Text("a Mermaid diagram"),
        _REDRAW,
        ".mmd .mermaid",
        r"\A(?:\s|%%.*\n|```mermaid|---\n(?s:.*?)\n---)*+"
        r"(?:flowchart|graph) +(?:T[BD]|BT|LR|RL)\b",
    ),
    _Kind(
        Text("a PlantUML diagram"), _REDRAW, ".puml .plantuml", r"\A\s*@start(?:uml|wbs|mindmap)"
    ),
    _Kind(
        Text("a Visio drawing"),
        Text("Open it in draw.io, save it as .drawio, and check what ssakit reads from that."),
        ".vsd .vsdx .vdx",
    ),
    _Kind(
        Text("a GraphML drawing"),
        Text("Open it in draw.io, save it as .drawio, and check what ssakit reads from that."),
        ".graphml",
        r"<graphml\b",
    ),
    _Kind(
        Text("a PDF document"),
        Text("Give the workbook, Word document or drawing that it was printed from."),
        ".pdf",
        r"\A%PDF-",
    ),
)


def _kind_of(source: Source) -> _Kind | None:
    suffix = source.path.suffix.lower()
    if named := next((kind for kind in _KINDS if suffix in kind.suffixes.split()), None):
        return named
    start = source.data[:_OPENING].decode("utf-8-sig", "replace").replace("\r\n", "\n")
    has_a_table = re.search(r"(?m)^ *\|? *:?-{3,}:? *\|", start)
    known = (kind for kind in _KINDS if kind.pattern and re.search(kind.pattern, start))
    return None if has_a_table else next(known, None)


def recognises(source: Source) -> bool:
    return _kind_of(source) is not None


def read(sources: Sequence[Source], reading: Reading) -> Iterable[Project]:
    problems = []
    for source in sources:
        kind = _kind_of(source)
        assert kind
        message = Message(
            "unsupported", "this is {kind}, which ssakit does not read.", kind=kind.name
        )
        problems.append(Problem(source.at(), message + kind.way))
    raise InputError(*problems)
