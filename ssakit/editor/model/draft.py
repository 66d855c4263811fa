"""The project as its files have it, whether or not it is valid."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path, PurePath
from typing import Any, Self

from fha.model.project import Project
from fha.model.tabular import sections
from fha.serialization.binding import NOTHING, Binder
from fha.serialization.nodes import Entries, Node, node_of
from fta.foundation.problems import NOWHERE, Location, Problem
from fta.foundation.records import Record, given
from fta.foundation.text import Text
from ssakit.editor.files.documents import Document, Keys, Piece, value_at, with_value
from ssakit.editor.model.schema import (
    expanded,
    expanded_at,
    is_mapping,
    record_in,
    type_of,
    written,
)
from ssakit.editor.refusal import RefusedError

Changes = Mapping[Keys, Any]
"""New values by their paths. None removes one."""


class Imported:
    """What the files that are only watched say: workbooks, drawings and other tools' trees.

    ``tables`` are as they were before they became records, with the cell of every single value.
    """

    def __init__(self, project: Project, tables: Sequence[Node] = ()) -> None:
        self.project, self._tables = project, tables

    @cached_property
    def data(self) -> dict[str, Any]:
        return dict(written(replace(self.project, doubts=())))

    def location(self, path: Keys) -> Location | None:
        """The cell or line behind a value, if one of these files gives it."""
        if expanded_at(self.data, path) is None:
            return None
        if len(path) > 2 and is_mapping(type_of(path[:-1])):
            cells = (found for table in self._tables if (found := _location_in(table, path)))
            if cell := next(cells, None):
                return cell
        holder: Any = self.project
        location = NOWHERE
        for step in path:
            if isinstance(holder, Record):
                location, holder = holder.at(step), getattr(holder, step, None)
            elif isinstance(holder, dict):
                holder = holder.get(step)
                location = holder.location if isinstance(holder, Record) else location
        return location

    @cached_property
    def paths(self) -> Mapping[Location, Keys]:
        """The element or key at each place."""
        found: dict[Location, Keys] = {}
        for section in given(self.project).keys() & sections().keys():
            for name, record in getattr(self.project, section).items():
                found |= {at: (section, name, key) for key, at in record.key_locations.items()}
                found[record.location] = section, name
        return found


def _location_in(node: Node, path: Keys) -> Location | None:
    for step in path:
        entries = node.entries if isinstance(node, Entries) else ()
        if (inner := next((value for key, value in entries if key.text == step), None)) is None:
            return None
        node = inner
    return node.location


@dataclass(frozen=True, eq=False)
class Draft:
    """Its values are text, lists and dictionaries. It never changes, and gives changed copies."""

    documents: Mapping[Path, Document]
    imported: Imported = field(default_factory=lambda: Imported(Project()))
    _sections: dict[str, dict[str, list[Any]]] = field(default_factory=dict, init=False)

    @cached_property
    def pieces(self) -> list[Piece]:
        return [piece for document in self.documents.values() for piece in document.pieces]

    def section(self, section: str) -> Mapping[str, Sequence[Any]]:
        """Each element's name, with what each file that has it says."""
        if section not in self._sections:
            elements: dict[str, list[Any]] = {}
            for data in (*(piece.data for piece in self.pieces), self.imported.data):
                if isinstance(entries := expanded_at(data, (section,)), dict):
                    for name, element in entries.items():
                        elements.setdefault(name, []).append(element)
            self._sections[section] = elements
        return self._sections[section]

    def section_of(self, name: str, among: Sequence[str]) -> str:
        """The first of these sections that has the name, or else nothing."""
        return next((section for section in among if name in self.section(section)), "")

    def value(self, path: Keys) -> Any:
        """The value at ``path``, joined from all the files, or None."""
        if path[0] in sections() and len(path) > 1:
            said = self.section(path[0]).get(path[1], ())
            layers = [{path[0]: {path[1]: element}} for element in said]
        else:
            layers = [*(piece.data for piece in self.pieces), self.imported.data]
        found = [value for data in layers if (value := expanded_at(data, path)) is not None]
        if len(found) > 1 and all(isinstance(value, dict) for value in found):
            keys = dict.fromkeys(key for value in found for key in value)
            return {key: self.value((*path, key)) for key in keys}
        if len(found) > 1 and len(path) == 1 and all(isinstance(value, list) for value in found):
            return list({str(item): item for value in found for item in value}.values())
        return found[0] if found else None

    def entries(self, path: Keys) -> dict[str, Any]:
        """The keys of the record or mapping at ``path``."""
        value = self.value(path)
        return value if isinstance(value, dict) else {}

    def text(self, path: Keys) -> str:
        value = self.value(path)
        return value.strip() if isinstance(value, str) else ""

    def bound(self, path: Keys) -> Any:
        """The value at ``path`` in its own type, or None if it is absent or has a fault."""
        value = self.value(path)
        if value is None:
            return None
        problems: list[Problem] = []
        is_element = len(path) == 2 and path[0] in sections()
        node = node_of({path[1]: value} if is_element else value, NOWHERE)
        typed = Binder(problems).bind_value(type_of(path[:1] if is_element else path), node, "")
        return None if problems else typed.get(path[1]) if is_element else typed

    def files_of(self, path: Keys) -> list[Path]:
        """The YAML files that give this value."""
        holders = set(self._holders(path))
        return [file for file, doc in self.documents.items() if not holders.isdisjoint(doc.pieces)]

    def _holders(self, path: Keys) -> list[Piece]:
        return [piece for piece in self.pieces if expanded_at(piece.data, path) is not None]

    def refuse_imported(self, path: Keys) -> None:
        if location := self.imported.location(path):
            raise RefusedError(
                Text(
                    "{what} comes from {place}, which the editor only watches. Change it there and "
                    "save, and the page will follow.",
                    what=": ".join(path),
                    place=short_place(location),
                )
            )

    def changed(self, changes: Changes, near: Keys = ()) -> Self:
        """A copy with these values. A new element goes into the file of the one at ``near``."""
        wanted: dict[Piece, dict[str, Any]] = {}
        touched: dict[Piece, dict[Keys, None]] = {}
        for path, value in changes.items():
            self.refuse_imported(path)
            for piece in self._holders(path) or ([] if value is None else [self._home(path, near)]):
                data = wanted.get(piece, piece.data)
                where, what = _as_written(data, path, value)
                wanted[piece] = with_value(data, where, what)
                touched.setdefault(piece, {})[where] = None
        return self._with(
            {
                piece: piece.put_all(
                    {
                        path: value_at(wanted[piece], path)
                        for path in paths
                        if not any(path[:depth] in paths for depth in range(len(path)))
                    }
                )
                for piece, paths in touched.items()
            }
        )

    def renamed(self, path: Keys, name: str) -> Self:
        """A copy in which the element at ``path`` has another name, and nothing else changes."""
        self.refuse_imported(path)

        def with_name(piece: Piece) -> Piece:
            if isinstance(names := piece.data[path[0]], list):
                return piece.put(path[:1], [name if each == path[1] else each for each in names])
            return piece.renamed(path, name)

        return self._with({piece: with_name(piece) for piece in self._holders(path)})

    def _with(self, pieces: Mapping[Piece, Piece]) -> Self:
        documents = {file: doc.with_pieces(pieces) for file, doc in self.documents.items()}
        return replace(self, documents=documents)

    def _home(self, path: Keys, near: Keys) -> Piece:
        """Where a value goes that no file gives yet: as close to its like as can be."""
        if not self.documents:
            raise RefusedError(NO_YAML)
        for depth in range(len(path) - 1, 1, -1):
            if holders := self._holders(path[:depth]):
                return holders[0]
        files = (near and self.files_of(near)) or self.files_of(path[:1]) or [*self.documents]
        # A file that holds only trees leaves their events to the one that has the others.
        own = self.documents[files[0]].pieces
        for pieces in (own, self.pieces):
            if holders := [piece for piece in pieces if piece.data.get(path[0])]:
                return holders[-1]
        return next((piece for piece in own if path[0] in piece.data), own[-1])

    def differences(self, earlier: "Draft") -> list[Keys]:
        """The elements, and the project's other keys, that the YAML files now give otherwise."""
        old, new = set(earlier.pieces), set(self.pieces)
        before = _stated([piece for piece in earlier.pieces if piece not in new])
        after = _stated([piece for piece in self.pieces if piece not in old])
        return [path for path in after | before if before.get(path) != after.get(path)]


NO_YAML = Text(
    "The editor writes only YAML files, and this project has none. To keep additions beside a "
    "workbook, name one as well: ssakit edit book.xlsx additions.yaml"
)


def short_place(location: Location) -> Text | str:
    return location._replace(file=PurePath(location.file).name).as_text()


def _stated(pieces: Sequence[Piece]) -> dict[Keys, list[Any]]:
    found: dict[Keys, list[Any]] = {}
    for piece in pieces:
        for path, value in parts_of(piece.data):
            found.setdefault(path, []).append(value)
    return found


def parts_of(data: Mapping[str, Any]) -> Iterator[tuple[Keys, Any]]:
    """Each element of a document, and each of its other keys."""
    for key, value in data.items():
        if key in sections() and isinstance(entries := expanded_at(data, (key,)), dict):
            yield from (((key, name), element) for name, element in entries.items())
        else:
            yield (key,), value


def _as_written(data: dict[str, Any], path: Keys, value: Any) -> tuple[Keys, Any]:
    """The change to make in ``data``, which may have a short form on the way to ``path``."""
    shallowest = 3 if path[0] in sections() else 1
    while value is None and len(path) > shallowest and len(expanded_at(data, path[:-1]) or ()) == 1:
        path = path[:-1]  # A record inside another goes with its last key.
    for depth in range(1, len(path)):
        outer, short = path[:depth], value_at(data, path[:depth])
        if short is None or isinstance(short, dict) or short == "":
            continue
        kind = record_in(type_of(outer))
        stays_short = value is not None and value not in NOTHING and not isinstance(value, dict)
        if kind and path[depth:] == (kind.SHORT_FORM,) and stays_short:
            return outer, value
        return outer, with_value(expanded(short, type_of(outer)), path[depth:], value)
    return path, value
