"""The project format, written as YAML."""

import re
from collections.abc import Iterator, Sequence

from fha.model.project import FORMAT, Project
from fha.serialization.nodes import Entries, Node, Scalar
from fta.foundation.problems import InputError, Message, Problem
from fta.foundation.records import keys_of
from importers.reading import Reading, Source

_KEYS = "|".join(["format", *keys_of(Project)])
_STARTS_WITH_A_KEY = re.compile(rf"""(?:\s|#.*\n|---|%YAML.*\n|\{{)*+["']?(?:{_KEYS})["']?\s*:""")
_FIRST_KEY = re.compile(r"(?:\s|#.*\n|---)*+[\w-]+:\s")


def recognises(source: Source) -> bool:
    """A file that starts with one of our keys, or one named .yaml that starts with any key."""
    suffix = source.path.suffix.lower()
    if _STARTS_WITH_A_KEY.match(source.preview):
        return suffix != ".md"
    return suffix in (".yaml", ".yml") and (
        bool(_FIRST_KEY.match(source.preview))
        or bool(re.search(f"(?m)^({_KEYS}):", source.preview))
    )


def read(sources: Sequence[Source], reading: Reading) -> Iterator[Project]:
    from importers.project_yaml.syntax import parse_yaml

    broken: list[Problem] = []
    for source in sources:
        try:
            for document in parse_yaml(source.text, source.at(), reading.problems):
                yield reading.bind(without_format(document))
        except InputError as error:
            broken += error.problems
    if broken:
        raise InputError(*broken)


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
