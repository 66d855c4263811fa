"""Writes files so that each appears whole or not at all, and a failure leaves all as it was."""

import errno
import os
import re
import shutil
import signal
import tempfile
import zlib
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from fta.foundation.problems import InputError, Location, Message, Problem
from fta.foundation.text import Text

_SCRATCH = re.compile(r"\.ssakit-([0-9a-f]{8})-\d+\.(?:new|old)")
_CLOSE_IT = Text("Close it, and run the command again.")
_PROGRAMS = {
    ".xlsx": Text("Excel or another program"),
    ".xlsm": Text("Excel or another program"),
    ".docx": Text("Word or another program"),
}
_REQUESTS_TO_STOP = [s for s in signal.Signals if s.name in ("SIGINT", "SIGTERM", "SIGHUP")]


def write_files(files: Mapping[Path, bytes], remove: Collection[Path] = ()) -> None:
    """Write every file beside its place first, and move them in only once all are complete.

    The files to ``remove`` go in the same step. If any step fails, the earlier files come back.
    """
    paths = [*files, *remove]
    refuse_open_files(paths)
    new_folders: list[Path] = []
    changed: list[Path] = []
    path = Path()
    with _uninterrupted():
        try:
            _sweep(paths)
            for path, data in files.items():
                new_folders += reversed([folder for folder in path.parents if not folder.exists()])
                path.parent.mkdir(parents=True, exist_ok=True)
                _scratch(path, "new").write_bytes(data)
            for path in paths:
                _keep_a_copy(path)
            for path in paths:
                if path in files:
                    _scratch(path, "new").replace(path)
                else:
                    path.unlink(missing_ok=True)
                changed.append(path)
        except OSError as error:
            _restore(changed)
            raise InputError(Problem(Location(str(path)), _explained(error, path))) from None
        finally:
            _sweep(paths)
            for folder in reversed(new_folders):
                with suppress(OSError):
                    folder.rmdir()  # Only an empty one goes.


def refuse_open_files(paths: Iterable[Path]) -> None:
    """Refuse a file that an office program has open: saving it would undo our work."""
    for path in (path for path in paths if path.suffix.lower() in _PROGRAMS):
        for lock in (f"~${path.name}", f".~lock.{path.name}#"):
            if os.path.lexists(path) and os.path.lexists(path.parent / lock):
                message = Message(
                    "cannot-write",
                    "the file is open in {program}. {close_it} If nobody has it open, delete the "
                    "file {lock} beside it.",
                    program=_PROGRAMS[path.suffix.lower()],
                    close_it=_CLOSE_IT,
                    lock=lock,
                )
                raise InputError(Problem(Location(str(path)), message))


@contextmanager
def temporary_folder() -> Iterator[Path]:
    """A folder for work in progress, in which a full disk is a plain message."""
    try:
        with tempfile.TemporaryDirectory(prefix="ssakit-", ignore_cleanup_errors=True) as name:
            yield Path(name)
    except OSError as error:
        message = Message(
            "cannot-write",
            "the temporary folder cannot be written: {strerror}. Make room in it. Nothing was "
            "changed.",
            strerror=error.strerror,
        )
        raise InputError(Problem(Location(tempfile.tempdir or ""), message)) from None


def _key(path: Path) -> str:
    return f"{zlib.crc32(os.fsencode(path.name)):08x}"


def _scratch(path: Path, role: str) -> Path:
    return path.parent / f".ssakit-{_key(path)}-{os.getpid()}.{role}"


def _sweep(paths: Collection[Path]) -> None:
    """Delete the scratch files of these paths, also those that a killed run left."""
    keys = {(path.parent, _key(path)) for path in paths}
    for folder in {folder for folder, _ in keys}:
        with suppress(OSError):
            for file in folder.iterdir():
                if (match := _SCRATCH.fullmatch(file.name)) and (folder, match[1]) in keys:
                    # On Windows, the link to a file that is open or read-only cannot be deleted.
                    with suppress(OSError):
                        file.unlink()


def _keep_a_copy(path: Path) -> None:
    if path.is_dir():
        raise IsADirectoryError(errno.EISDIR, "a folder has that name")
    if path.exists():
        try:
            _scratch(path, "old").hardlink_to(path)
        except OSError:  # Memory sticks and some shared drives have no hard links.
            shutil.copyfile(path, _scratch(path, "old"))


def _restore(changed: Iterable[Path]) -> None:
    for path in changed:
        with suppress(OSError):
            if _scratch(path, "old").exists():
                _scratch(path, "old").replace(path)
            else:
                path.unlink()


def _explained(error: OSError, path: Path) -> Message:
    if error.errno == errno.ENOSPC:
        cause = Text("the disk is full. Make room, or choose another place.")
    elif isinstance(error, PermissionError) and os.path.lexists(path):
        program = _PROGRAMS.get(path.suffix.lower(), Text("another program"))
        cause = Text(
            "it is open in {program}, or is read-only. {close_it}",
            program=program,
            close_it=_CLOSE_IT,
        )
    elif isinstance(error, FileExistsError | NotADirectoryError):
        cause = Text("a file stands where its folder should be. Choose another place.")
    else:
        cause = Text("{strerror}. Choose another place.", strerror=error.strerror)
    return Message(
        "cannot-write", "the file cannot be written: {cause} Nothing was changed.", cause=cause
    )


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Put off Ctrl+C and a request to terminate until the files are in order."""
    received: list[int] = []
    handlers = {}
    with suppress(ValueError):  # Only the main thread is told of signals.
        for number in _REQUESTS_TO_STOP:
            handlers[number] = signal.signal(number, lambda caught, _: received.append(caught))
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler or signal.SIG_DFL)
        if received:
            signal.raise_signal(received[0])
