"""The slow things that the user asks for: a design tool, or the package. One runs at a time."""

import threading
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from fta.foundation.problems import InputError
from fta.foundation.text import Text
from ssakit.editor.analysis.analyst import Analyst, Answer, OutdatedError, Request
from ssakit.editor.analysis.follower import Snapshot
from ssakit.editor.analysis.worker import StoppedError, Worker
from ssakit.editor.files.documents import Keys
from ssakit.editor.refusal import RefusedError


@dataclass(frozen=True)
class Errand:
    """It runs until it has an ``answer``. ``target`` is where the answer's value belongs."""

    title: Text
    revision: int
    target: Keys = ()
    progress: Text | None = None
    answer: Answer | None = None
    has_failed: bool = False


class Errands:
    """They have a worker of their own, so that the verdicts follow the edits meanwhile."""

    def __init__(self, request: Request, announce: Callable[[], None]) -> None:
        self.latest: Errand | None = None
        self._worker, self._announce = Worker(request), announce
        self._thread: threading.Thread | None = None
        self._is_wanted = False
        self._method: object = None

    def start(
        self, errand: Errand, snapshot: Snapshot, method: Callable[..., Answer], *arguments: object
    ) -> None:
        if self._method is Analyst.report and self.latest and not self.latest.answer:
            raise RefusedError(Text("The package is being written. Wait for it, or cancel it."))
        self.cancel()
        self.latest, self._is_wanted, self._method = errand, True, method
        work = (method, snapshot.digests, *arguments)
        self._thread = threading.Thread(target=self._run, args=work, daemon=True)
        self._thread.start()

    def cancel(self) -> None:
        self._is_wanted = False
        if self._thread:
            self._thread.join()

    def close(self) -> None:
        self.cancel()
        self._worker.stop()

    def _set(self, **changes: Any) -> None:
        self.latest = self.latest and replace(self.latest, **changes)
        self._announce()

    def _run(self, method: Callable[..., Answer], *arguments: object) -> None:
        try:
            answer = self._worker.call(
                method,
                *arguments,
                wanted=lambda: self._is_wanted,
                hear=lambda state: self._set(progress=state),
            )
        except InputError as error:
            reasons = tuple(problem.as_text() for problem in error.problems)
        except OutdatedError:
            reasons = (Text("The project changed as this began. Ask again."),)
        except StoppedError:
            reasons = (Text("Cancelled."),)
        else:
            return self._set(answer=answer)
        return self._set(answer=Answer(notes=reasons), has_failed=True)
