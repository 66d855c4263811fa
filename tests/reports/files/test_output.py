import errno
import itertools
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from reporting import contents

from fta.foundation.problems import InputError
from reports.files.output import write_files

OLD = {"a.xlsx": b"old a", "b.pdf": b"old b", "stale.svg": b"old c"}
NEW = {"a.xlsx": b"new a", "trees/new.svg": b"new c", "b.pdf": b"new b"}

SIGNALLED = f"""
import os, sys
from pathlib import Path
from reports.files.output import write_files

def write_bytes(path, data, write=Path.write_bytes):
    if data == b"new b":
        write(path, data[:2])
        os.kill(os.getpid(), int(sys.argv[2]))
    write(path, data)

Path.write_bytes = write_bytes
folder = Path(sys.argv[1])
write_files({{folder / name: data for name, data in {NEW}.items()}}, [folder / "stale.svg"])
"""


@pytest.fixture
def folder(tmp_path):
    for name, data in OLD.items():
        (tmp_path / name).write_bytes(data)
    return tmp_path


def write_new(folder):
    write_files({folder / name: data for name, data in NEW.items()}, [folder / "stale.svg"])


def fail_once(monkeypatch, method, at, error):
    original, calls = getattr(Path, method), itertools.count()

    def failing(path, *arguments):
        if next(calls) != at:
            return original(path, *arguments)
        if method == "write_bytes":
            original(path, b"half")
        raise error

    monkeypatch.setattr(Path, method, failing)


@pytest.mark.parametrize("at", range(len(NEW)))
@pytest.mark.parametrize("method", ["write_bytes", "replace"])
def test_a_full_disk_at_any_step_leaves_all_as_it_was(folder, monkeypatch, method, at):
    fail_once(monkeypatch, method, at, OSError(errno.ENOSPC, "No space left on device"))
    with pytest.raises(InputError, match="the disk is full"):
        write_new(folder)
    assert contents(folder) == OLD
    assert not (folder / "trees").exists()


def test_a_file_that_windows_has_locked_is_named(folder, monkeypatch):
    fail_once(monkeypatch, "replace", 0, PermissionError(errno.EACCES, "Access is denied"))
    with pytest.raises(InputError, match=r"a\.xlsx.*open in Excel"):
        write_new(folder)
    assert contents(folder) == OLD


def test_the_earlier_files_come_back_on_a_disk_without_hard_links(folder, monkeypatch):
    def refuse(*_):
        raise OSError(errno.EPERM, "Operation not permitted")

    monkeypatch.setattr(Path, "hardlink_to", refuse)
    fail_once(monkeypatch, "replace", 2, OSError(errno.EIO, "Input/output error"))
    with pytest.raises(InputError):
        write_new(folder)
    assert contents(folder) == OLD


def signalled(folder, name):
    if os.name != "posix":
        pytest.skip("the signals are those of POSIX")
    command = [sys.executable, "-c", SIGNALLED, folder, str(getattr(signal, name).value)]
    assert subprocess.run(command, capture_output=True, check=False).returncode < 0


@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP"])
def test_a_request_to_stop_waits_until_the_files_are_in_order(folder, name):
    signalled(folder, name)
    assert contents(folder) == NEW


def test_a_kill_leaves_the_earlier_files_and_the_next_run_clears_up(folder):
    signalled(folder, "SIGKILL")
    assert {n: data for n, data in contents(folder).items() if ".ssakit-" not in n} == OLD
    write_new(folder)
    assert contents(folder) == NEW


def test_a_scratch_file_that_is_locked_keeps_no_other_from_being_swept(folder, monkeypatch):
    """Windows deletes no link to a file that another program has open."""
    locked = []

    def unlink(path, missing_ok=False, unlink=Path.unlink):
        if path.suffix == ".old" and not locked:
            locked.append(path)
            raise PermissionError(errno.EACCES, "in use")
        unlink(path, missing_ok)

    monkeypatch.setattr(Path, "unlink", unlink)
    write_files({folder / name: b"new" for name in OLD})
    assert list(folder.glob(".ssakit-*")) == locked
