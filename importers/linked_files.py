"""Files that an input names. Each lies in or below the model's folder, or the user gave it too."""

import os
import re
from pathlib import Path, PureWindowsPath

from fta.foundation.problems import InputError, Location, Message, Problem
from fta.foundation.text import Text
from importers.reading import Reading

_ADDRESS = re.compile(r"[A-Za-z][A-Za-z0-9+.-]+://")


def linked_path(
    name: str, location: Location, folder: Path, reading: Reading, remedy: Text | None = None
) -> Path:
    """The file that ``name`` means, where it is written at ``location``.

    Models move between machines, so the name may have backslashes, another case of letters,
    or the folders of its author's disk. Such a file is looked for beside the one that names it.
    """
    if _ADDRESS.match(name.strip()):
        message = Message(
            "bad-file",
            "{name} is an address, and none is fetched. Save it as a file beside the model.",
            name=name,
        )
        raise InputError(Problem(location, message))
    written = PureWindowsPath(name.strip())
    beside = Path(location.file).parent
    path = beside / written.as_posix()
    if written.anchor:
        if given := _given(path, reading):
            return given
        path = beside / written.name
    try:
        if "\0" in name or not path.resolve().is_relative_to(folder.resolve()):
            if given := _given(path, reading):
                return given
            message = Message(
                "bad-file",
                "{name} lies outside the model's folder, so it is not read.",
                name=name,
            ) + (remedy or Text("Move it there, or give it as one more input file."))
            raise InputError(Problem(location, message))
        if path.is_file():
            return path
        twins = [p for p in path.parent.iterdir() if p.name.casefold() == path.name.casefold()]
        if len(twins) == 1 and twins[0].is_file() and not twins[0].is_symlink():
            return twins[0]
    except (OSError, RuntimeError):  # A loop of links is a RuntimeError before Python 3.13.
        pass
    message = Message(
        "bad-file",
        "the file '{name}' is not found. Put it at {path}, or correct the name.",
        name=name,
        path=path,
    )
    raise InputError(Problem(location, message))


def _given(path: Path, reading: Reading) -> Path | None:
    """Compares only the spelling: on Windows, even resolving a path can reach a server."""
    wanted, inputs = _spelling(path), (Path(file.path) for file in reading.inputs)
    return next((file for file in inputs if _spelling(file) == wanted), None)


def _spelling(path: Path) -> str:
    return os.path.normcase(os.path.normpath(Path.cwd() / path))
