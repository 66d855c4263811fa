"""OpenFTA: trees in .fta files, and their events in .ped databases."""

import re
from collections.abc import Iterable, Sequence

from fha.model.doubts import Choice
from fha.model.project import Project
from fta.foundation.text import Text
from importers.answers import EXTRA
from importers.event_remarks import watched
from importers.reading import Reading, Source

_TREE = re.compile(r"\s*[^\n]+\n\s*S +\S+ +0\s*\n\s*[0-9]")
_DATABASE = re.compile(rb"[^;\n]+;[^;\n]*;[BUECN][D\0];.*;[L\0];")


def recognises(source: Source) -> bool:
    return is_database(source) or is_tree(source)


def is_tree(source: Source) -> bool:
    named = source.path.suffix.lower() == ".fta" and source.preview.strip()
    return bool(named or _TREE.match(source.preview[:4096]))


def is_database(source: Source) -> bool:
    """Without its suffix, only OpenFTA's own zero bytes tell a database from a table."""
    start = source.data[:4096]
    return source.path.suffix.lower() == ".ped" or bool(b"\0" in start and _DATABASE.match(start))


def read(sources: Sequence[Source], reading: Reading) -> Iterable[Project]:
    """The files that were given, and the trees and databases that they name."""
    from importers.openfta.database import DORMANT
    from importers.openfta.model import read_model

    databases = [source for source in sources if is_database(source)]
    part = read_model([s for s in sources if s not in databases], databases, reading)
    for event in part.events.values():
        if event.assumption == DORMANT:
            reading.doubt(
                event.location,
                Text("{title} is marked dormant, and has no check interval.", title=event.title),
                Choice(event.name, EXTRA, Text("its figure or --set allows for that")),
                advice=Text("Give a rate its check_interval with --set."),
            )
    return watched([part], reading)
