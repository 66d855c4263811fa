"""PDF and PNG through typst, in the fonts that come with the program."""

import subprocess
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from fta.foundation.problems import NOWHERE, InputError, Message, Problem
from reports.files.output import temporary_folder
from reports.files.provenance import created
from reports.style.lettering import FONTS, covers

if TYPE_CHECKING:
    import typst

PAPERS = ("a4", "letter")
"""Those on which a report is set."""

_DOCUMENTS_TO_FORGET = 12
_PICTURE = """
#set page(width: auto, height: auto, margin: 0pt, fill: white)
#image("picture.svg")
"""
_APART = """
import sys, typst
folder, fonts, with_system, seconds = sys.argv[1:]
fonts = typst.Fonts(include_system_fonts=with_system == "1", font_paths=[fonts])
compiler = typst.Compiler(folder + "/main.typ", root=folder, font_paths=fonts)
sys.stdout.buffer.write(compiler.compile(format="pdf", timestamp=int(seconds), pdf_tags=False))
"""


def svg_to_png(picture: str, ppi: float) -> bytes:
    return typeset(_PICTURE, {"picture.svg": picture}, {}, "png", ppi)


def typeset(
    source: str,
    files: Mapping[str, str],
    inputs: Mapping[str, str],
    form: Literal["pdf", "png"] = "pdf",
    ppi: float | None = None,
) -> bytes:
    """Compile our own ``source``, which can read ``files`` and nothing else.

    Users' text must come in ``files`` or ``inputs``, as data: in ``source`` it would be code.
    """
    import typst

    fonts = _fonts(with_system=_needs_more_fonts(files))
    with _folder_of(source, files) as folder:
        compiler = typst.Compiler(
            folder / "main.typ", root=folder, font_paths=fonts, sys_inputs=dict(inputs)
        )
        # Tags take as long as all the rest, and much more memory, in a document of tables.
        result = compiler.compile(format=form, ppi=ppi, timestamp=created(), pdf_tags=False)
    _free_memory()
    assert isinstance(result, bytes), "only a picture of several pages is a list"
    return result


def typeset_apart(source: str, files: Mapping[str, str]) -> bytes:
    """The same PDF as ``typeset`` gives, from a process whose end returns all its memory."""
    with _folder_of(source, files) as folder:
        words = [folder, FONTS, int(_needs_more_fonts(files)), int(created().timestamp())]
        # With -P, no module is looked for in the user's folder.
        command = [sys.executable, "-P", "-c", _APART, *map(str, words)]
        done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, check=False)
    if done.returncode == 1:
        raise RuntimeError(done.stderr.decode(errors="replace"))
    if done.returncode:
        message = Message(
            "over-limit",
            "the typesetter was stopped, perhaps for lack of memory. Close other programs.",
        )
        raise InputError(Problem(NOWHERE, message))
    return done.stdout


@contextmanager
def _folder_of(source: str, files: Mapping[str, str]) -> Iterator[Path]:
    with temporary_folder() as folder:
        for file, text in {**files, "main.typ": source}.items():
            (folder / file).write_bytes(text.encode())
        yield folder


def _needs_more_fonts(files: Mapping[str, str]) -> bool:
    return not all(map(covers, files.values()))


def _free_memory() -> None:
    """Typst keeps what it has set until that has gone unused for ten more documents."""
    import typst

    for _ in range(_DOCUMENTS_TO_FORGET):
        typst.Compiler(b"", font_paths=_fonts(with_system=False)).compile()


@cache
def _fonts(with_system: bool) -> "typst.Fonts":
    """The machine's fonts would make its pages unlike another's, so they are a last resort."""
    import typst

    return typst.Fonts(include_system_fonts=with_system, font_paths=[FONTS])
