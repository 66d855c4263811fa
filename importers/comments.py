"""The comments of the text formats. One may say what the format has no word for."""

import re
from collections.abc import Iterator, Mapping, Sequence

from fha.model.project import Project
from fta.foundation.text import Text
from fta.foundation.wording import quoted
from importers.reading import Reading, Source

_STRING = r'"(?:[^"\\\n]|\\.)*+"'
_SLASHES = r"//(.*)|/\*((?s:.*?))\*/"
_CONTAINER = r"<define-(?:fault-tree|component)\b[^<>]*>"
_SYNTAX = {
    "importers.project_yaml": rf"{_STRING}|(?<!\w)'[^'\n]*'|(?<!\S)#(.*)",
    "importers.dot": rf"{_STRING}|{_SLASHES}|#(.*)",
    "importers.galileo": rf"{_STRING}|{_SLASHES}",
    "importers.cafta": r"(?m)^[ \t]*\*\*(.*)",
    "importers.mef": rf"<!--((?s:.*?))-->|{_CONTAINER}\s*<label>([^<]*)",
}
"""For each format, a pattern whose groups are comments. It passes over what is in quotes.

The label of an MEF container belongs to no element, and so counts as one.
"""


def doubt_comments(
    by_format: Mapping[str, Sequence[Source]], reading: Reading, project: Project
) -> Project:
    found = [
        (source, *comment)
        for name, sources in by_format.items()
        for source in (sources if name in _SYNTAX else ())
        for comment in _comments(source.preview, _SYNTAX[name])
    ]
    if not found:
        return project
    from importers.remarks import Kind, Remark, record_doubts

    remarks = []
    for source, line, text, code in found:
        names = (a or b for a, b in re.findall(r'"([^"]+)"|([\w.-]*\w)', code))
        about = tuple(name for name in names if name in project.events or name in project.gates)
        title = Text("the comment {text}", text=quoted(text))
        remarks.append(Remark(source.at(line), title, Kind.COMMENT, (text,), "", about))
    record_doubts(remarks, project, reading)
    return project


def _comments(text: str, syntax: str) -> Iterator[tuple[int, str, str]]:
    """Each comment's line and words, and what stands before it on that line."""
    line, counted = 1, 0
    for match in re.finditer(syntax, text):
        if match.lastindex and (words := " ".join(match[match.lastindex].split())):
            start = match.start()
            line, counted = line + text.count("\n", counted, start), start
            yield line, words, text[text.rfind("\n", 0, start) + 1 : start]
