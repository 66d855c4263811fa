"""An ``Analyst`` in a process of its own, which can be ended at any moment."""

import gc
import multiprocessing
import os
import signal
import threading
import time
import traceback
from collections.abc import Callable
from multiprocessing.process import BaseProcess
from typing import Any

from fta.foundation import progress
from fta.foundation.problems import NOWHERE, InputError, Message, Problem
from fta.foundation.text import Text
from ssakit.editor.analysis.analyst import Analyst, OutdatedError, Request
from ssakit.editor.refusal import OUR_BUG

_PATIENCE = 0.05
_BETWEEN_REPORTS = 0.5


class StoppedError(Exception):
    """The work was ended before its answer."""


class Worker:
    """One thread at a time uses it. The process starts with the first call after each stop."""

    def __init__(self, request: Request) -> None:
        self._request = request
        self._process: BaseProcess | None = None
        self._pipe: Any = None

    def call(
        self,
        method: Callable[..., Any],
        *arguments: object,
        wanted: Callable[[], bool],
        hear: progress.Listener,
    ) -> Any:
        """Run a method of the analyst, for as long as its answer is ``wanted``."""
        if self._process is None:
            context = multiprocessing.get_context("spawn")
            self._pipe, theirs = context.Pipe()
            self._process = context.Process(target=_serve, args=(theirs, self._request))
            self._process.start()
            theirs.close()
        try:
            self._pipe.send((method, arguments))
            while wanted():
                if self._pipe.poll(_PATIENCE):
                    is_answer, content = self._pipe.recv()
                    if isinstance(content, Exception):
                        raise content
                    if is_answer:
                        return content
                    hear(content)
        except (EOFError, OSError):
            self.stop()
            message = Message(
                "over-limit",
                "the analysis ended before its answer. The memory may have run out: give a lower "
                "--memory-limit.",
            )
            raise InputError(Problem(NOWHERE, message)) from None
        self.stop()
        raise StoppedError

    def stop(self) -> None:
        if process := self._process:
            self._process = None
            process.terminate()
            process.join()
            self._pipe.close()


def _serve(pipe: Any, request: Request) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the server, which then ends this.
    threading.Thread(target=_end_with_the_server, daemon=True).start()
    gc.set_threshold(100_000, 20, 20)
    analyst, told = Analyst(request), 0.0

    def tell(state: Text | None) -> None:
        nonlocal told
        if state and time.monotonic() > told + _BETWEEN_REPORTS:
            told = time.monotonic()
            pipe.send((False, state))

    while True:
        try:
            method, arguments = pipe.recv()
        except (EOFError, OSError):
            return
        told = time.monotonic()
        try:
            with progress.listening(tell):
                answer = method(analyst, *arguments)
        except (InputError, OutdatedError) as error:
            answer = error
        except Exception:
            traceback.print_exc()
            answer = InputError(Problem(NOWHERE, Message("unsupported", "{value}", value=OUR_BUG)))
        pipe.send((True, answer))


def _end_with_the_server() -> None:
    if server := multiprocessing.parent_process():
        server.join()
        os._exit(0)
