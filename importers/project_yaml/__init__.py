"""The project format, written as YAML."""

import re
from collections.abc import Iterator, Sequence

from fha.model.doubts import Choice
from fha.model.project import FORMAT, Project
from fha.serialization.binding import clean_name
from fha.serialization.nodes import Entries, Node, Scalar
from fta.foundation.problems import InputError, Message, Problem
from fta.foundation.records import keys_of
from fta.foundation.text import Text
from importers.answers import EXTRA, Answer
from importers.event_remarks import watched
from importers.reading import Reading, Source

_KEYS = "|".join(["format", *keys_of(Project)])
_STARTS_WITH_A_KEY = re.compile(rf"""(?:\s|#.*\n|---|%YAML.*\n|\{{)*+["']?(?:{_KEYS})["']?\s*:""")
_FIRST_KEY = re.compile(r"(?:\s|#.*\n|---)*+[\w-]+:\s")
_READING = re.compile(r"""reading["']?\s*:""")


def recognises(source: Source) -> bool:
    """A file that starts with one of our keys, or one named .yaml that starts with any key."""
    suffix = source.path.suffix.lower()
    if _STARTS_WITH_A_KEY.match(source.preview):
        return suffix != ".md"
    return suffix in (".yaml", ".yml") and (
        bool(_FIRST_KEY.match(source.preview))
        or bool(re.search(f"(?m)^({_KEYS}):", source.preview))
    )


def stated_reading(source: Source) -> Iterator[Answer]:
    from importers.project_yaml.syntax import parse_yaml

    if not _READING.search(source.preview):
        return
    try:
        documents = parse_yaml(source.preview, source.at(), [])
    except InputError:
        return
    for key, section in (pair for d in documents if isinstance(d, Entries) for pair in d.entries):
        if key.text == "reading" and isinstance(section, Entries):
            for theirs, ours in section.entries:
                if isinstance(ours, Scalar):
                    yield Answer(clean_name(theirs.text), clean_name(ours.text), theirs.location)


def read(sources: Sequence[Source], reading: Reading) -> Iterator[Project]:
    from importers.project_yaml.slips import check_slips
    from importers.project_yaml.syntax import parse_yaml

    broken: list[Problem] = []
    for source in sources:
        problems: list[Problem] = []
        try:
            documents = parse_yaml(source.text, source.at(), problems)
            check_slips(source.text, documents, reading)
            parts = (reading.bind(_with_one_reading(without_format(d))) for d in documents)
            yield from watched(parts, reading)
        except InputError as error:
            broken += error.problems
        for problem in problems:
            if problem.code == "unread-input":
                advice = Text("Write one, with the anchor that is to win first: <<: [*a, *b].")
                choice = Choice("<<", EXTRA, Text("the first is meant to win"))
                reading.doubt(problem.location, problem.text, choice, advice=advice)
            else:
                reading.problems.append(problem)
    if broken:
        raise InputError(*broken)


def _with_one_reading(document: Node) -> Node:
    """Each doubt gives a ``reading`` line to paste, so that key alone may be repeated."""
    if not isinstance(document, Entries):
        return document
    entries = [pair for pair in document.entries if pair[0].text != "reading"]
    lines: dict[str, tuple[Scalar, Node]] = {}
    for key, section in document.entries:
        if key.text == "reading" and isinstance(section, Entries):
            lines |= {clean_name(line[0].text): line for line in section.entries}
        elif key.text == "reading" and not (isinstance(section, Scalar) and not section.text):
            return Entries([*entries, (key, section)], document.location)  # Binding refuses it.
    at = document.location
    if lines:
        entries.append((Scalar("reading", at), Entries(list(lines.values()), at)))
    return Entries(entries, at)


def without_format(document: Node) -> Node:
    """The document without its ``format`` key, once that is known to be one we can read."""
    if not isinstance(document, Entries):
        return document
    for key, value in document.entries:
        if key.text == "format" and not (
            isinstance(value, Scalar) and value.text.strip() in (f"{FORMAT}", f"{FORMAT}.0")
        ):
            message = Message(
                "unsupported",
                "this release reads format {format}, and the file has another. Upgrade ssakit, or "
                "write format: {format}.",
                format=FORMAT,
            )
            raise InputError(Problem(key.location, message))
    entries = [(key, value) for key, value in document.entries if key.text != "format"]
    return Entries(entries, document.location)
