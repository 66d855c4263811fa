"""One project that is open: its files, its history and its analysis. All tabs share it."""

import threading
import traceback
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from fha.editing.merging import merge
from fha.model.project import Project
from fha.serialization.nodes import Node
from fta.foundation.garbage_collection import collector_paused
from fta.foundation.text import Text
from importers.loading import read_parts
from importers.reading import Reading
from ssakit.editor.analysis.analyst import Request
from ssakit.editor.analysis.errands import Errands
from ssakit.editor.analysis.follower import Follower, Snapshot
from ssakit.editor.files.disk import WatchedFile, replace_files
from ssakit.editor.files.documents import Document, Keys
from ssakit.editor.model.draft import Draft, Imported
from ssakit.editor.refusal import RefusedError

YAML_SUFFIXES = (".yaml", ".yml")
_MOST_STEPS = 500
_BETWEEN_LOOKS = 0.1
_GUIDE_THE_READING = ("reading", "flight", "parameters")


class Step(NamedTuple):
    """One edit: the documents on its other side, and the tab that made it."""

    documents: Mapping[Path, Document]
    tab: str


class Change(NamedTuple):
    """What made the latest revision. A change outside the editor has no tab."""

    tab: str = ""
    files: tuple[str, ...] = ()
    paths: tuple[Keys, ...] = ()


@dataclass
class _Noting(Reading):
    """Keeps the documents that it binds."""

    documents: list[Node] = field(default_factory=list)

    def bind(self, document: Node) -> Project:
        self.documents.append(document)
        return super().bind(document)


class Session:
    """Hold ``lock`` to use it. ``listener`` hears, in any thread, that there is news for a page."""

    def __init__(self, request: Request, output: Path) -> None:
        self.request, self.output = request, output
        self.lock = threading.RLock()
        self.listener: Callable[[], None] = lambda: None
        self.revision = self.news = 0
        self.change = Change()
        self._counting = threading.Lock()
        self._undo: list[Step] = []
        self._redo: list[Step] = []
        self._files = {path: WatchedFile(path) for path in request.paths}
        self._unreadable: set[Path] = set()
        self.draft = self._read(Draft({}), request.paths)
        self.follower = Follower(request, self.snapshot, self._announce)
        self.errands = Errands(request, self._announce)
        self._closing = threading.Event()
        self._watcher = threading.Thread(target=self._watch, daemon=True)
        self._watcher.start()

    @property
    def snapshot(self) -> Snapshot:
        digests = {str(path): file.digest for path, file in self._files.items()}
        is_whole = not self._unreadable and self._files.keys() == self.draft.documents.keys()
        return Snapshot(self.revision, self.draft, digests, is_whole)

    def close(self) -> None:
        self._closing.set()
        self._watcher.join()
        self.errands.close()
        self.follower.close()

    def _announce(self) -> None:
        with self._counting:
            self.news += 1
        self.listener()

    def _watch(self) -> None:
        while not self._closing.wait(_BETWEEN_LOOKS):
            try:
                with self.lock:
                    self.look()
            except Exception:  # The watching must go on, or old figures would stand as current.
                traceback.print_exc()

    def look(self) -> None:
        """Take in whatever was changed outside the editor."""
        if changed := [path for path, file in self._files.items() if file.has_changed()]:
            self.revision += 1
            self._announce()  # The figures are out of date from now on, however long reading takes.
            earlier, self.draft = self.draft, self._read(self.draft, changed)
            if not earlier.documents.keys().isdisjoint(changed):
                self._undo.clear()  # Going back would undo that change too.
                self._redo.clear()
            names = tuple(path.name for path in changed)
            self._moved_on(Change("", names, tuple(self.draft.differences(earlier))))

    def _moved_on(self, change: Change) -> None:
        self.change = change
        self.follower.follow(self.snapshot)
        self._announce()

    @collector_paused()
    def _read(self, draft: Draft, changed: Sequence[Path]) -> Draft:
        """A YAML file that cannot be read just now shows as it last was."""
        documents, encoding, read = dict(draft.documents), self.request.settings.encoding, set()
        self._unreadable |= documents.keys() & changed  # Nothing is written over what is unread.
        for path in changed:
            is_own = path in self.request.paths and path.suffix.lower() in YAML_SUFFIXES
            data = self._files[path].data
            if is_own and data is not None and (document := Document.of(data, encoding)):
                documents[path] = document
                read.add(path)
        ordered = {path: documents[path] for path in self.request.paths if path in documents}
        draft = Draft(ordered, self._imported(ordered))
        self._unreadable -= read
        return draft

    def _imported(self, documents: Mapping[Path, Document]) -> Imported:
        if len(documents) == len(self.request.paths):
            return Imported(Project())
        reading = _Noting(self.request.settings)
        parts = read_parts(self.request.paths, reading)
        for linked in {Path(file.path) for file in reading.inputs} - self._files.keys():
            self._files[linked] = WatchedFile(linked)
        tables = [each for each in reading.documents if Path(each.location.file) not in documents]
        others = [part for part in parts if Path(part.location.file) not in documents]
        return Imported(merge([Project(), *others], []), tables)

    def edit(self, draft: Draft, tab: str) -> None:
        """Save a changed copy of the present draft. When this returns, it is on the disk."""
        step = Step(self.draft.documents, tab)
        if self._save(draft.documents, tab):
            self._undo = [*self._undo[-_MOST_STEPS:], step]
            self._redo.clear()

    def can_undo(self, tab: str, forwards: bool = False) -> bool:
        """One tab never takes back what another did."""
        steps = self._redo if forwards else self._undo
        return bool(steps) and steps[-1].tab == tab

    def undo(self, tab: str, forwards: bool = False) -> None:
        if not self.can_undo(tab, forwards):
            raise RefusedError(Text("This tab has no step to take back or to repeat."))
        steps, opposite = (self._redo, self._undo) if forwards else (self._undo, self._redo)
        now = Step(self.draft.documents, tab)
        self._save(steps[-1].documents, tab)
        steps.pop()
        opposite.append(now)

    def _save(self, documents: Mapping[Path, Document], tab: str) -> bool:
        encoding, contents = self.request.settings.encoding, {}
        if self._unreadable:
            raise RefusedError(
                Text(
                    "{file} cannot be read just now, so the page shows it as it was. Mend it in a "
                    "text editor first.",
                    file=min(self._unreadable).name,
                )
            )
        for path, document in documents.items():
            is_new = document is not self.draft.documents[path]
            if is_new and (data := document.to_bytes(encoding)) != self._files[path].data:
                contents[self._files[path]] = data
        if not contents:
            return False
        replace_files(contents)
        self.revision += 1
        earlier, self.draft = self.draft, replace(self.draft, documents=documents)
        paths = tuple(self.draft.differences(earlier))
        if not self.snapshot.is_whole and any(path[0] in _GUIDE_THE_READING for path in paths):
            self.draft = replace(self.draft, imported=self._imported(documents))
        self._moved_on(Change(tab, tuple(file.path.name for file in contents), paths))
        return True
