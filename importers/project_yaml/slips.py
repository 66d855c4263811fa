"""Valid YAML that says something else than its author meant."""

import re
from collections.abc import Iterator, Sequence

from fha.model.doubts import Choice
from fha.serialization.nodes import Entries, Items, Node, Scalar
from fta.foundation.problems import Message, Problem
from fta.foundation.text import Text
from fta.foundation.wording import quoted
from importers.answers import EXTRA
from importers.reading import Reading

_CUT = re.compile(r"[^\s#][ \t]+(#(?:\d|[^\W\d]\w?\b|\ ?\w+\ *[|&]).*)")
"""A comment that starts as the number of a part does, or goes on as logic does."""
_PATH = re.compile(r'"[^"\n]*?(?:\b[A-Za-z]:\\(?![\\"])|(?<!\\)\\[abefnrtv0]\w*\.[a-z]{3,4}\b)')
_PROSE = re.compile(
    "label|description|effect|source|assumptions?|argument|justification|revision|extra|document"
    "|detection|crew_action|remarks|reading|settled|doubts|name"
)
_NUMBER = re.compile(r"[-+.,0-9eE]+")


def check_slips(text: str, documents: Sequence[Node], reading: Reading) -> None:
    """A `` #`` that cuts a value short, and backslashes that became control characters."""
    if not (_CUT.search(text) or _PATH.search(text)):
        return
    lines = text.split("\n")
    values = dict.fromkeys(pair for document in documents for pair in _values(document))
    scalars = sorted(values, key=lambda p: (p[0].location.line or 0, p[0].location.column or 0))
    ends = [scalar.location.line for scalar, _ in scalars[1:]] + [len(lines) + 1]
    for (scalar, is_prose), end in zip(scalars, ends, strict=False):
        first = (scalar.location.line or 1) - 1
        own = lines[first : max((end or 1) - 1, first + 1)]
        own[0] = own[0][(scalar.location.column or 1) - 1 :]
        if _PATH.match(own[0]) and re.search(r"[\x00-\x1f]", scalar.text):
            message = Message(
                "assumed",
                "between double quotes, a backslash and a letter make a control character, such as "
                "a new line or a tab. Put a path in single quotes.",
            )
            reading.problems.append(Problem(scalar.location, message, "warning"))
        elif not own[0].startswith(("'", '"', "|", ">")) and not _NUMBER.fullmatch(scalar.text):
            _check_comment(scalar, own, is_prose, reading)


def _check_comment(scalar: Scalar, lines: list[str], is_prose: bool, reading: Reading) -> None:
    words = scalar.text.split()
    for line in lines if words else ():
        cut = _CUT.search(line)
        if not cut or not line[: cut.start(1)].rstrip().endswith(words[-1]):
            continue
        comment = cut[1].strip()
        seen = Text(
            "{comment} is a comment to YAML, so the value ends after {value}.",
            comment=quoted(comment),
            value=quoted(words[-1]),
        )
        advice = Text("If it belongs to the value, put the whole value in quotes.")
        if not is_prose:
            choice = Choice(comment, EXTRA, Text("it is only a remark"))
            reading.doubt(scalar.location, seen, choice, advice=advice)
        elif comment[1].isdigit():
            message = Message("left-out", "{one} {other}", one=seen, other=advice)
            reading.problems.append(Problem(scalar.location, message, "warning"))
        return


def _values(node: Node, is_prose: bool = False) -> Iterator[tuple[Scalar, bool]]:
    """Each value, and whether it is only for people."""
    if isinstance(node, Entries):
        for key, value in node.entries:
            yield from _values(value, is_prose or bool(_PROSE.fullmatch(key.text)))
    elif isinstance(node, Items):
        for item in node.items:
            yield from _values(item, is_prose)
    else:
        yield node, is_prose
