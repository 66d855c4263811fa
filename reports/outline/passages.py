"""The user's own text and pictures."""

import re
from collections.abc import Iterator, Mapping

from fha.model.document import Attachment, Document
from fta.foundation.problems import InputError, Location, Message, Problem
from reports.outline.blocks import Block, Illustration, Paragraph, Section
from reports.typesetting import can_show

_SUFFIXES = {"image/png": "png", "image/jpeg": "jpg"}
_USUAL_DPI = 96


def paragraphs(text: str) -> Iterator[Paragraph]:
    """A blank line starts a paragraph."""
    return map(Paragraph, filter(None, re.split(r"\n\s*\n", text.strip())))


def illustration(file: Attachment, caption: str = "") -> Illustration:
    from docx.image.image import Image

    try:
        image = Image.from_blob(file.data)
        suffix = _SUFFIXES[image.content_type]
        scale = 72 / max(image.horz_dpi, _USUAL_DPI)
        size = image.px_width * scale, image.px_height * scale
    except Exception:  # The reader of headers has no error of its own for most damage.
        suffix, size = "", (0, 0)
    if not (all(size) and can_show(file.data, suffix)):
        message = Message("bad-file", "this is no whole PNG or JPEG picture. Save it as one.")
        raise InputError(Problem(Location(file.path), message))
    return Illustration(caption, file.data, suffix, size)


def passages(document: Document, files: Mapping[str, Attachment]) -> dict[str, list[Section]]:
    """The sections that end each chapter, by its key. A picture needs its file in ``files``."""
    found: dict[str, list[Section]] = {}
    for number, passage in enumerate(document.passages.values(), 1):
        pictures = passage.pictures.items()
        blocks: tuple[Block, ...] = (
            *paragraphs(passage.text),
            *(illustration(files[name], caption) for name, caption in pictures if name in files),
        )
        section = Section(f"passage-{number}", passage.name, blocks)
        found.setdefault(passage.chapter, []).append(section)
    return found
