"""What every output says of its origin: the tool, the basis, the inputs and the time."""

import json
import os
import weakref
from datetime import UTC, datetime
from functools import cache
from hashlib import sha256
from pathlib import Path, PurePath

from fha.model.project import Project
from fha.serialization.plain import to_plain
from fta.foundation.problems import NOWHERE, InputError, Message, Problem
from fta.foundation.text import Text

_FILES_IN_A_LINE = 2
_SHORT_HASH = 12
_SHORT_NAME = 32
_LAST_HASH: list[tuple[weakref.ref[Project] | None, str]] = [(None, "")]


@cache
def tool() -> str:
    from importlib.metadata import version

    return f"ssakit {version('ssakit')}"


def created() -> datetime:
    """Now, or the time that SOURCE_DATE_EPOCH gives for a reproducible run."""
    seconds = os.environ.get("SOURCE_DATE_EPOCH", "").strip()
    if not seconds:
        return datetime.now(UTC).replace(microsecond=0)
    try:
        return datetime.fromtimestamp(int(seconds), UTC)
    except (ValueError, OverflowError, OSError):
        message = Message(
            "bad-argument",
            "SOURCE_DATE_EPOCH is {seconds}. Give the seconds since 1970, or unset it.",
            seconds=seconds,
        )
        raise InputError(Problem(NOWHERE, message)) from None


def input_paths(project: Project) -> set[Path]:
    """The files that no output may replace, resolved."""
    return {Path(file.path).resolve() for file in project.inputs}


def stamp(project: Project) -> Text:
    """One line for the foot of a page. ``full_stamp`` has what it leaves out."""
    files: list[Text | str] = [
        f"{_shortened(PurePath(file.path).name)} {file.sha256[:_SHORT_HASH]}"
        for file in project.inputs[:_FILES_IN_A_LINE]
    ]
    if more := len(project.inputs) - len(files):
        files.append(Text("and {count} more", count=more))
    if _differs_from_its_files(project):
        files.append(Text("model {hash}", hash=model_hash(project)[:_SHORT_HASH]))
    return Text("{origin} · SHA-256: {files}", origin=_origin(project), files=tuple(files))


def full_stamp(project: Project) -> tuple[Text, ...]:
    """The tool and the basis, then a line for each input with its whole hash."""
    lines = (Text("{file} · SHA-256: {hash}", file=name, hash=own) for name, own in hashes(project))
    return (_origin(project), *lines)


def hashes(project: Project) -> list[tuple[Text | str, str]]:
    """Of each input and, where those are not all that it comes from, of the model itself."""
    files: list[tuple[Text | str, str]] = [
        (PurePath(f.path).name, f.sha256) for f in project.inputs
    ]
    if _differs_from_its_files(project):
        files.append((Text("the model"), model_hash(project)))
    return files


def _differs_from_its_files(project: Project) -> bool:
    return bool(project.notes) or not project.inputs


def model_hash(project: Project) -> str:
    """The SHA-256 of all that saving would keep. The last is remembered, as each sheet asks."""
    last, known = _LAST_HASH[0]
    if last is None or last() is not project:
        known = sha256(json.dumps(to_plain(project), default=str).encode()).hexdigest()
        _LAST_HASH[0] = weakref.ref(project), known
    return known


def _origin(project: Project) -> Text:
    basis = _shortened(project.resolved_basis().name)
    return Text("{tool} · basis {basis}", tool=tool(), basis=basis)


def _shortened(name: str) -> str:
    half = _SHORT_NAME // 2
    return name if len(name) <= _SHORT_NAME else f"{name[: half - 1]}…{name[-half:]}"
