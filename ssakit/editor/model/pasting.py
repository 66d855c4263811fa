"""Rows from a spreadsheet, read by the same reader as a workbook's."""

from collections.abc import Container
from pathlib import Path
from typing import Any, NamedTuple

from fha.editing.merging import merge
from fha.model.project import Project
from fha.model.tabular import sections
from fta.foundation.problems import InputError, Problem, has_errors
from fta.foundation.records import Record, given, keys_of
from fta.foundation.text import Text
from importers import tables
from importers.reading import Reading, Settings, Source
from importers.tables.formats.delimited import has_header
from reports.export.sheets import template, worded
from reports.language import ENGLISH
from ssakit.editor.files.documents import Keys
from ssakit.editor.model.draft import Draft
from ssakit.editor.model.elements import changes_of
from ssakit.editor.model.schema import written
from ssakit.editor.refusal import RefusedError


class Pasted(NamedTuple):
    """``doubts`` are about what was not understood. A row is never written without it."""

    elements: dict[Keys, dict[str, Any]]
    problems: list[Problem]
    doubts: list[Text]

    @property
    def is_usable(self) -> bool:
        return bool(self.elements) and not self.doubts and not has_errors(self.problems)


def usual_columns(section: str) -> dict[str, str]:
    """The keys and titles that rows without titles are taken to stand under: the workbook's."""
    columns = template().get(section, {}).get("columns", {})
    return {key: worded(column[1], ENGLISH) for key, column in columns.items() if ": " not in key}


def read_rows(text: str, section: str, draft: Draft) -> Pasted:
    """The elements in tab-separated text that was pasted into the table of ``section``."""
    if not has_header(text) and (columns := usual_columns(section)):
        width = max((line.count("\t") for line in text.splitlines()), default=0) + 1
        text = "\t".join([*columns.values()][:width]) + "\n" + text
    answers = {k: v for k, v in draft.entries(("reading",)).items() if isinstance(v, str)}
    reading = Reading(Settings(mapping=answers))
    source = Source(Path(f"{section}.tsv"), text.encode("utf-8", "replace"), reading)
    project = Project()
    try:
        project = merge([project, *tables.read([source], reading)], [])
        for review in reading.reviews:
            project = review(project)
    except InputError as error:
        reading.problems += error.problems
    elements: dict[Keys, dict[str, Any]] = {
        (key, name): _stated(record, draft.entries((key, name)))
        for key in sections()
        for name, record in getattr(project, key).items()
    }
    return Pasted(elements, reading.problems, [doubt.message for doubt in reading.doubts])


def _stated(record: Record, existing: Container[str]) -> dict[str, Any]:
    """Its keys. A default that the row spells out must replace what the element has now."""
    keys = dict(given(record))
    for key in record.key_locations.keys() & keys_of(type(record)).keys() - keys.keys():
        if key in existing and getattr(record, key) not in (None, "", (), {}):
            keys[key] = getattr(record, key)
    return {key: written(value) for key, value in keys.items() if key != "name"}


def with_rows(draft: Draft, pasted: Pasted) -> Draft:
    """The draft with these elements. One that it has already keeps the keys that they lack."""
    if not pasted.is_usable:
        raise RefusedError(Text("The rows were not all understood. Mend them, and paste again."))
    changes: dict[Keys, Any] = {}
    for path, keys in pasted.elements.items():
        if path[1] not in draft.section(path[0]):
            changes[path] = keys
            continue
        for key, value in keys.items():
            if draft.value((*path, key)) != value:
                changes |= changes_of((*path, key), value)
    return draft.changed(changes)
