"""PDF and PNG through typst, in the fonts that come with the program."""

import subprocess
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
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

Files = Mapping[str, str | bytes]
Form = Literal["pdf", "png"]

_DOCUMENTS_TO_FORGET = 12
_PICTURE = """
#set page(width: auto, height: auto, margin: 0pt, fill: none)
#for name in sys.inputs.names.split() { page(image(name)) }
"""
_APART = """
import sys, typst
folder, fonts, with_system, seconds = sys.argv[1:]
fonts = typst.Fonts(include_system_fonts=with_system == "1", font_paths=[fonts])
compiler = typst.Compiler(folder + "/main.typ", root=folder, font_paths=fonts)
sys.stdout.buffer.write(compiler.compile(format="pdf", timestamp=int(seconds), pdf_tags=False))
"""


def svg_to_png(picture: str, ppi: float) -> bytes:
    return svgs_to_pngs([picture], ppi)[0]


def svgs_to_pngs(pictures: Sequence[str], ppi: float) -> list[bytes]:
    files = {f"{number}.svg": picture for number, picture in enumerate(pictures)}
    return _typeset(_PICTURE, files, {"names": " ".join(files)}, "png", ppi) if files else []


def can_show(picture: bytes, suffix: str) -> bool:
    import typst

    name = f"picture.{suffix}"
    try:
        typeset(_PICTURE, {name: picture}, {"names": name}, "png", 1)
    except typst.TypstError:
        return False
    return True


def missing_letters(text: str) -> str:
    """Those that no font on this machine has, and that would print as empty boxes."""
    wanted = {ord(letter) for letter in set(text) if letter.isprintable() and not covers(letter)}
    if not wanted:
        return ""
    from fontTools.ttLib import TTFont, TTLibError

    for face in _fonts(with_system=True).fonts():
        if face.path and wanted:
            with (
                suppress(OSError, TTLibError, KeyError),
                TTFont(face.path, fontNumber=face.index, lazy=True) as font,
            ):
                wanted -= (font.getBestCmap() or {}).keys()
    return "".join(map(chr, sorted(wanted)))


def typeset(
    source: str,
    files: Files,
    inputs: Mapping[str, str],
    form: Form = "pdf",
    ppi: float | None = None,
) -> bytes:
    """Compile our own ``source``, which can read ``files`` and nothing else.

    Users' text must come in ``files`` or ``inputs``, as data: in ``source`` it would be code.
    """
    (result,) = _typeset(source, files, inputs, form, ppi)
    return result


def _typeset(
    source: str, files: Files, inputs: Mapping[str, str], form: Form, ppi: float | None
) -> list[bytes]:
    """A PDF, or a picture of each page."""
    import typst

    fonts = _fonts(with_system=_needs_more_fonts(files))
    with _folder_of(source, files) as folder:
        compiler = typst.Compiler(
            folder / "main.typ", root=folder, font_paths=fonts, sys_inputs=dict(inputs)
        )
        # Tags take as long as all the rest, and much more memory, in a document of tables.
        result = compiler.compile(format=form, ppi=ppi, timestamp=created(), pdf_tags=False)
    _free_memory()
    assert result is not None, "there is no file to write to"
    return result if isinstance(result, list) else [result]


def typeset_apart(source: str, files: Files) -> bytes:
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
def _folder_of(source: str, files: Files) -> Iterator[Path]:
    with temporary_folder() as folder:
        for file, data in {**files, "main.typ": source}.items():
            (folder / file).write_bytes(data.encode() if isinstance(data, str) else data)
        yield folder


def _needs_more_fonts(files: Files) -> bool:
    return not all(covers(data) for data in files.values() if isinstance(data, str))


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
