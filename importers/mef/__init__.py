"""The Open-PSA Model Exchange Format (MEF): its fault trees and their data."""

from collections.abc import Iterable, Sequence

from fha.model.project import Project
from importers.event_remarks import watched
from importers.reading import Reading, Source
from importers.xml_document import root_tag


def recognises(source: Source) -> bool:
    """XFTA writes the same format under ``open-psa``."""
    return root_tag(source) in ("opsa-mef", "open-psa")


def read(sources: Sequence[Source], reading: Reading) -> Iterable[Project]:
    """All the files are one model, in which a name may be used before or outside its file."""
    from importers.mef.model import read_model

    return watched(read_model(sources, reading), reading)
