"""Keeps the results up with the files.

Invariant: results are handed out only together with the revision that they belong to.
"""

import threading
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple, cast

from fha.model.tabular import sections
from fta.foundation.problems import InputError, Problem
from fta.foundation.text import Text
from ssakit.editor.analysis.analyst import EDITED, Analyst, Edit, OutdatedError, Request
from ssakit.editor.analysis.results import Detail, Results
from ssakit.editor.analysis.worker import StoppedError, Worker
from ssakit.editor.files.documents import Keys
from ssakit.editor.model.draft import Draft

FEWEST_PIECES = 8
"""A project in fewer pieces is read again whole, which takes no longer than changing it."""
_LEAST_PATIENCE = 3.0
_TOPS_KEPT = 3


class Snapshot(NamedTuple):
    """The project at one moment. ``is_whole`` says that its YAML documents hold all of it."""

    revision: int
    draft: Draft
    digests: Mapping[str, str]
    is_whole: bool


@dataclass(frozen=True)
class Checked:
    revision: int = -1
    results: Results = field(default_factory=Results)
    details: Mapping[str, Detail] = field(default_factory=dict)


@dataclass(frozen=True)
class Standing:
    """``valid`` is the latest check that had figures, and ``before`` the one before that."""

    latest: Checked = field(default_factory=Checked)
    valid: Checked = field(default_factory=Checked)
    before: Checked = field(default_factory=Checked)
    cancelled: int = -1
    """The revision whose analysis the user stopped."""
    progress: Text | None = None


class Follower:
    """A thread that has each new snapshot checked, and calls ``announce`` with each result."""

    def __init__(self, request: Request, first: Snapshot, announce: Callable[[], None]) -> None:
        self.standing = Standing()
        self._worker, self._announce = Worker(request), announce
        self._wanted, self._tops = first, list[str]()
        self._held: Snapshot | None = None
        """The valid project that the worker holds."""
        self._read = first
        """What the worker last read from the files, and so where its line numbers point."""
        self._edited: dict[Keys, None] = {}
        self._patience, self._is_closed = _LEAST_PATIENCE, False
        self._news = threading.Condition()
        self._thread = threading.Thread(target=self._run, daemon=True)
        self._thread.start()

    def follow(self, snapshot: Snapshot) -> None:
        with self._news:
            self._wanted = snapshot
            self._news.notify_all()

    def show(self, top: str) -> None:
        """Have the details of this tree worked out, now and after each check."""
        with self._news:
            if top:
                self._tops = list(dict.fromkeys([top, *self._tops]))[:_TOPS_KEPT]
                self._news.notify_all()

    def cancel(self, is_cancelled: bool = True) -> None:
        with self._news:
            revision = self._wanted.revision if is_cancelled else -1
            self._set(cancelled=revision, progress=None)

    def wait(self, seconds: float) -> None:
        """Give the analysis this long to catch up."""
        with self._news:
            self._news.wait_for(lambda: not self._has_work(), seconds)

    def close(self) -> None:
        with self._news:
            self._is_closed = True
            self._news.notify_all()
        self._thread.join()

    def _set(self, **changes: Any) -> None:
        with self._news:
            self.standing = replace(self.standing, **changes)
            self._news.notify_all()
        self._announce()

    def _missing_tops(self) -> list[str]:
        latest = self.standing.latest
        return [top for top in self._tops if top not in latest.details and latest.results.outcome]

    def _has_work(self) -> bool:
        revision = self._wanted.revision
        if self.standing.cancelled == revision:
            return False
        return self.standing.latest.revision != revision or bool(self._missing_tops())

    def _run(self) -> None:
        while True:
            with self._news:
                self._news.wait_for(lambda: self._is_closed or self._has_work())
                snapshot, tops = self._wanted, self._missing_tops()
            if self._is_closed:
                return self._worker.stop()
            try:
                if self.standing.latest.revision != snapshot.revision:
                    self._check(snapshot)
                else:
                    self._add_detail(snapshot, tops[0])
            except StoppedError:
                self._held = None
            except OutdatedError:
                time.sleep(0.05)  # The watcher is about to bring the newer files.

    def _call(self, snapshot: Snapshot, method: Callable[..., Any], *arguments: object) -> Any:
        """Work on an older snapshot goes on for about as long as it would take to start afresh."""
        deadline = time.monotonic() + self._patience

        def wanted() -> bool:
            if self._is_closed or self.standing.cancelled == self._wanted.revision:
                return False
            return self._wanted.revision == snapshot.revision or time.monotonic() < deadline

        return self._worker.call(
            method, *arguments, wanted=wanted, hear=lambda state: self._set(progress=state)
        )

    def _results(self, snapshot: Snapshot) -> Results:
        started, held = time.monotonic(), self._held
        edit = held and _edit_between(held, snapshot)
        try:
            answer = self._call(snapshot, Analyst.check, snapshot.digests, edit)
        except InputError as error:
            self._held = None
            return Results(error.problems, places=((),) * len(error.problems))
        results, was_read = cast(tuple[Results, bool], answer)
        read, edited = snapshot, dict[Keys, None]()
        if edit and not was_read:
            paths = ((key, name) for key, names in edit.elements.items() for name in names)
            read, edited = self._read, dict.fromkeys(paths) | self._edited
        if results.outcome:
            self._held, self._read, self._edited = snapshot, read, edited
            if held is None:
                self._patience = max(_LEAST_PATIENCE, time.monotonic() - started)
        places = tuple(_place(problem, read.draft, edited) for problem in results.problems)
        return replace(results, places=places)

    def _check(self, snapshot: Snapshot) -> None:
        checked = Checked(snapshot.revision, self._results(snapshot))
        if checked.results.outcome:
            self._set(latest=checked, valid=checked, before=self.standing.valid, progress=None)
        else:
            self._set(latest=checked, progress=None)

    def _add_detail(self, snapshot: Snapshot, top: str) -> None:
        try:
            if self._held is None and not (again := self._results(snapshot)).outcome:
                raise InputError(*again.problems)
            detail = self._call(snapshot, Analyst.detail, top)
        except InputError as error:
            self._held = None
            detail = Detail({}, notes=tuple(problem.text for problem in error.problems))
        latest = self.standing.latest
        checked = replace(latest, details={**latest.details, top: detail})
        self._set(latest=checked, valid=checked, progress=None)


def _edit_between(held: Snapshot, now: Snapshot) -> Edit | None:
    """None unless only elements differ, each in one YAML file, and by the editor's own hand.

    Every change outside the editor brings a new ``imported``.
    """
    old, new = held.draft, now.draft
    if not (held.is_whole and now.is_whole) or old.imported is not new.imported:
        return None
    if len(new.pieces) < FEWEST_PIECES:
        return None
    elements: dict[str, dict[str, Any]] = {}
    for path in new.differences(old):
        if path[0] not in sections() or len(path) < 2:
            return None
        before, after = (draft.section(path[0]).get(path[1], ()) for draft in (old, new))
        if len(before) > 1 or len(after) > 1:
            return None
        elements.setdefault(path[0], {})[path[1]] = after[0] if after else None
    known = set(old.pieces)
    return Edit(elements, tuple(each.head + each.text for each in new.pieces if each not in known))


def _place(problem: Problem, read: Draft, edited: Mapping[Keys, None]) -> Keys:
    """The value or the element that a problem is about."""
    at = problem.location
    if at == EDITED:
        named = (path for path in edited if problem.text.names_any({path[1]}))
        return next(named, next(iter(edited), ()))
    if (document := read.documents.get(Path(at.file))) and at.line and at.column:
        return document.path_at(at.line, at.column)
    return read.imported.paths.get(at, ())
