"""The list of a report's files, by which the next run tells its own files from the user's.

It has the form that ``sha256sum --check`` reads.
"""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from fta.foundation.problems import InputError, Location, Message, Problem

MANIFEST = "ssa.sha256"

_LINE = re.compile(r"([0-9a-f]{64})  (.+)")
_OPTIONAL = re.compile(r"ssa-\d+\.(?:pdf|docx)|trees/[^/\\:\0]+\.(?:svg|dot)")
"""The only names that are ever removed, whatever the list says."""
_STAMP = re.compile(r"ssakit \d\S* ·".encode())
_LARGEST_PROPERTIES = 1 << 20


def manifest(files: Mapping[str, bytes]) -> bytes:
    return "".join(f"{sha256(data).hexdigest()}  {name}\n" for name, data in files.items()).encode()


class EarlierReport:
    """What an earlier run left in a folder. Names are relative to that folder."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        lines = _contents(folder / MANIFEST).decode(errors="replace").splitlines()
        self._hashes = {match[2]: match[1] for line in lines if (match := _LINE.fullmatch(line))}

    def refuse_to_replace_others(self, names: Iterable[str]) -> None:
        """A file may be replaced only if we wrote it, even if the list of those is lost."""
        for name in names:
            path = self._folder / name
            listed = name in self._hashes or (name == MANIFEST and self._hashes)
            if not listed and _contents(path) and not _is_stamped(path):
                message = Message(
                    "cannot-write",
                    "the report would replace this file, which ssakit did not write. Move it, or "
                    "choose another folder.",
                )
                raise InputError(Problem(Location(str(path)), message))

    def stale(self, wanted: Iterable[str]) -> tuple[list[Path], list[Path]]:
        """The files that are no longer wanted: those as we wrote them, and edited ones."""
        kept = {name.casefold(): name for name in wanted}
        untouched: list[Path] = []
        edited: list[Path] = []
        for name, known in self._hashes.items():
            path = self._folder / name
            if _OPTIONAL.fullmatch(name) and _contents(path):
                twin = self._folder / kept.get(name.casefold(), MANIFEST)
                # On Windows and macOS, a name in another case is the same file.
                if not (twin.exists() and twin.samefile(path)):
                    same = sha256(_contents(path)).hexdigest() == known
                    (untouched if same else edited).append(path)
        return untouched, edited


def _contents(path: Path) -> bytes:
    with suppress(OSError):
        if path.is_file():
            return path.read_bytes()
    return b""


def _is_stamped(path: Path) -> bool:
    if path.suffix not in (".xlsx", ".docx"):
        return bool(_STAMP.search(_contents(path)))
    with suppress(OSError, BadZipFile, KeyError), ZipFile(path) as book:
        return bool(_STAMP.search(book.open("docProps/core.xml").read(_LARGEST_PROPERTIES)))
    return False
