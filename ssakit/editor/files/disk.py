"""The project's files on disk: noticing that one has changed, and replacing one safely.

A few files are watched by asking for their status. Unlike the system's notifications, that also
works on a shared drive.
"""

import hashlib
import os
import shutil
import time
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from fta.foundation.text import Text
from importers.reading import MAX_FILE_BYTES
from ssakit.editor.refusal import RefusedError

_COARSEST_CLOCK = 2.5
"""Some file systems give two writes within this many seconds the same time."""
_TRIES = 5


class WatchedFile:
    """``data`` is what the file held when it was last looked at, or None if it was not there."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.data: bytes | None = None
        self.digest = ""
        self._status: object = ()
        self.has_changed()

    def has_changed(self) -> bool:
        """Look again, and say whether the content is another."""
        try:
            found = self.path.stat()
            status: object = found.st_mtime_ns, found.st_ctime_ns, found.st_size, found.st_ino
            is_recent = abs(time.time() - found.st_mtime) < _COARSEST_CLOCK
        except OSError:
            status, is_recent = None, False
        if status == self._status and not is_recent:
            return False
        data = self.read()
        # A file that another program holds is tried again.
        self._status = () if data is None and status else status
        if data == self.data:
            return False
        self.holds(data)
        return True

    def read(self) -> bytes | None:
        try:
            with self.path.open("rb") as file:
                return file.read(min(os.fstat(file.fileno()).st_size, MAX_FILE_BYTES) + 1)
        except OSError:
            return None

    def holds(self, data: bytes | None) -> None:
        self.data = data
        self.digest = "" if data is None else hashlib.sha256(data).hexdigest()


def replace_files(contents: Mapping[WatchedFile, bytes]) -> None:
    """Give each file its new content, whole and on the disk, or else leave all as they were.

    A file is replaced only while it still holds what was last seen in it.
    """
    done: dict[WatchedFile, bytes | None] = {}
    try:
        for file, data in contents.items():
            before = file.data
            _replace(file, data)
            done[file] = before
    except RefusedError:
        for file, before in done.items():
            with suppress(RefusedError):
                _replace(file, before or b"")
        raise


def _replace(file: WatchedFile, data: bytes) -> None:
    path = file.path.resolve()  # A link stays a link.
    scratch = path.with_name(f".{path.name}.ssakit-{os.getpid()}")
    try:
        if path.exists() and not os.access(path, os.W_OK):
            raise _unwritable(file, Text("it is read-only"))
        path.parent.mkdir(parents=True, exist_ok=True)
        scratch.unlink(missing_ok=True)
        with scratch.open("xb") as new:
            if path.exists():
                shutil.copymode(path, scratch)
            new.write(data)
            new.flush()
            os.fsync(new.fileno())
        for left in reversed(range(_TRIES)):
            if file.read() != file.data or (file.data is None and path.exists()):
                raise RefusedError(
                    Text(
                        "{file} was just changed elsewhere. Look at the change, and try again.",
                        file=file.path.name,
                    )
                )
            try:
                scratch.replace(path)
                break
            except PermissionError:  # Windows refuses while any program reads the file.
                if not left:
                    raise
                time.sleep(0.05)
    except OSError as error:
        raise _unwritable(file, error.strerror or "") from None
    finally:
        with suppress(OSError):
            scratch.unlink(missing_ok=True)
    file.holds(data)


def _unwritable(file: WatchedFile, cause: Text | str) -> RefusedError:
    return RefusedError(
        Text(
            "{file} cannot be written: {cause}. Put that right, and try again.",
            file=file.path.name,
            cause=cause,
        )
    )
